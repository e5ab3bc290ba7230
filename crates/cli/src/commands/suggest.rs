//! `tlaps-rs suggest`: find what failing or absent proofs need, and put it in the file if asked.

use std::sync::atomic::AtomicBool;

use clap::Args;
use serde::Serialize;
use tlaps_engine::prover::Prover;
use tlaps_engine::run::JSON_VERSION;
use tlaps_engine::strategy::Options;
use tlaps_engine::suggest::{Advice, Edit, Suggester, Suggestion, edited, write_edits};
use tlaps_logic::Problem;
use tlaps_obligations::{Outline, Proof, Step, Theorem, Work};
use tlaps_semantics::Analysis;

use super::check::load_legal;
use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::place::{Heading, Place, all_steps};
use crate::render::counted;
use crate::terminal::{self, printable};

#[derive(Args)]
pub struct Arguments {
    /// A module, or the step on one of its lines with the steps below it
    #[arg(value_name = "FILE[:LINE]", value_parser = Place::parse)]
    place: Place,

    /// Edit the file
    #[arg(long)]
    write: bool,

    /// Look for the facts and DEFs that passing proofs do not need, instead
    #[arg(long)]
    unused: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Serialize)]
struct Document {
    version: u32,
    steps: Vec<Entry>,
    written: bool,
}

#[derive(Serialize)]
struct Entry {
    #[serde(flatten)]
    heading: Heading,
    /// Absent if nothing was found.
    proof: Option<String>,
    facts: Vec<String>,
    definitions: Vec<String>,
    undischarged: Vec<Assumption>,
    #[serde(skip)]
    edits: Vec<Edit>,
    /// How many steps of the file come before it.
    #[serde(skip)]
    ordinal: usize,
}

#[derive(Serialize)]
struct Assumption {
    theorem: String,
    name: Option<String>,
    module: String,
    formula: String,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let analysis = match load_legal(&self.place.path, &self.common, self.format) {
            Ok(analysis) => analysis,
            Err(exit) => return exit,
        };
        let mut document = Document { version: JSON_VERSION, steps: Vec::new(), written: false };
        let exit = self.suggest(&analysis, &mut document);
        if self.format == Format::Json {
            terminal::print_json(&document);
        }
        exit
    }

    fn suggest(&self, analysis: &Analysis, document: &mut Document) -> Exit {
        let (outline, prover) = (Outline::of(analysis), self.common.prover());
        let selected = self.place.steps(&outline, &analysis.source);
        if selected.is_empty() && self.place.line.is_some() {
            terminal::complain("there is no theorem or step on that line");
            return Exit::NothingSelected;
        }
        let is_selected = |step: &Step| {
            let end = selected.partition_point(|(_, it)| it.span.start <= step.span.start);
            selected[..end].iter().rev().any(|(_, it)| step.span.end <= it.span.end)
        };
        let steps = all_steps(&outline).enumerate().filter(|(_, (_, step))| is_selected(step));
        document.steps = self.entries(analysis, &prover, steps.collect());
        let found = document.steps.iter().filter(|entry| entry.proof.is_some()).count();
        if self.write && found > 0 {
            if let Err(why) = self.write(analysis, &prover, &document.steps) {
                terminal::complain(format!("{} is unchanged: {why}", self.place.path.display()));
                return Exit::Illegal;
            }
            document.written = true;
        }
        self.say(&self.summary(found, document.steps.len()));
        if found < document.steps.len() { Exit::Unproved } else { Exit::Success }
    }

    /// Prints each as it is found, since a search takes a while.
    fn entries(
        &self,
        analysis: &Analysis,
        prover: &Prover,
        steps: Vec<(usize, (&Theorem, &Step))>,
    ) -> Vec<Entry> {
        let (options, cancelled) = (self.common.options(), &AtomicBool::new(false));
        let suggester = Suggester { analysis, prover, options, priority: 0, cancelled };
        let problems: Vec<Problem> = steps.iter().flat_map(|(_, it)| problems(it.1)).collect();
        // Most steps pass at once, and so are set aside in parallel.
        prover.prove_all(&problems, Options::FIRST_TACTIC_ONLY, 0);
        let mut entries = Vec::new();
        for (ordinal, (theorem, step)) in steps {
            let advice = match self.unused {
                true => suggester.unused(step).map_or(Advice::NotNeeded, Advice::Found),
                false => suggester.repair(theorem, step),
            };
            let suggestion = match advice {
                Advice::NotNeeded => continue,
                Advice::Found(suggestion) => Some(suggestion),
                Advice::NotFound => None,
            };
            let mut entry = Entry::new(theorem, step, ordinal, suggestion);
            if !self.unused {
                entry.undischarged = undischarged(&suggester, step);
            }
            self.say(&self.describe(&entry));
            entries.push(entry);
        }
        entries
    }

    /// Checks the new text as `prove` would, before it touches the file.
    fn write(&self, analysis: &Analysis, prover: &Prover, entries: &[Entry]) -> Result<(), String> {
        let (path, text) = (&self.place.path, analysis.source.text());
        let edits: Vec<Edit> = entries.iter().flat_map(|entry| entry.edits.clone()).collect();
        let mut database = self.common.database();
        database.set_text(path, edited(text, &edits));
        let after = database.analyse(path);
        let outline = Outline::of(&after);
        let steps: Vec<_> = all_steps(&outline).collect();
        for entry in entries.iter().filter(|entry| entry.proof.is_some()) {
            let is_proved = |(_, step): &(_, &Step)| {
                let problems: Vec<Problem> = problems(step).collect();
                let outcomes = prover.prove_all(&problems, self.common.options(), 0);
                matches!(step.proof, Proof::Leaf(_))
                    && outcomes.iter().all(|outcome| outcome.verdict.is_proved())
            };
            if !after.is_legal() || !steps.get(entry.ordinal).is_some_and(is_proved) {
                let line = entry.heading.line;
                return Err(format!("the step on line {line} would not pass as written"));
            }
        }
        write_edits(path, text, &edits).map_err(|error| error.to_string())
    }

    fn describe(&self, entry: &Entry) -> String {
        let definitions = entry.definitions.iter().map(|name| format!("DEF {name}"));
        let names: Vec<String> = entry.facts.iter().cloned().chain(definitions).collect();
        let verdict = match (&entry.proof, names.join(", ")) {
            (None, _) => "is not proved by any facts and DEFs that were tried".into(),
            (_, names) if names.is_empty() => "needs no facts or DEFs".into(),
            (_, names) if self.unused => format!("does not need {names}"),
            (_, names) => format!("needs {names}"),
        };
        let mut text = format!("{} {verdict}\n", entry.heading.text(&self.place.path));
        for Assumption { theorem, name, module, formula } in &entry.undischarged {
            let name =
                name.as_ref().map_or("an assumption".into(), |it| format!("assumption {it}"));
            text +=
                &format!("  {theorem} rests on {name} of {module}, not shown here: {formula}\n");
        }
        let proof = entry.proof.iter().flat_map(|proof| proof.lines());
        proof.fold(text, |text, line| format!("{text}    {line}\n"))
    }

    fn summary(&self, found: usize, wanted: usize) -> String {
        let counts = match (self.unused, wanted) {
            (true, 0) => return "No proof cites more than it needs.\n".into(),
            (false, 0) => return "No BY or OBVIOUS fails, and no proof is absent.\n".into(),
            (true, _) => format!("{} can be shorter", counted(found, "proof")),
            (false, _) => format!("Found a proof for {found} of {}", counted(wanted, "step")),
        };
        match (found, self.write) {
            (0, _) => format!("{counts}.\n"),
            (_, true) => format!("{counts}. Wrote {}.\n", self.place.path.display()),
            (_, false) => format!("{counts}. `--write` edits the file.\n"),
        }
    }

    fn say(&self, text: &str) {
        if self.format == Format::Human {
            terminal::print(&printable(text));
        }
    }
}

impl Entry {
    fn new(
        theorem: &Theorem,
        step: &Step,
        ordinal: usize,
        suggestion: Option<Suggestion>,
    ) -> Entry {
        let proof = suggestion.as_ref().map(|suggestion| suggestion.proof.clone());
        let Suggestion { facts, definitions, edits, .. } = suggestion.unwrap_or_default();
        Entry {
            heading: Heading::new(theorem, step, step.span.start),
            proof,
            facts,
            definitions,
            undischarged: Vec::new(),
            edits,
            ordinal,
        }
    }
}

fn problems(step: &Step) -> impl Iterator<Item = Problem> {
    step.obligations.iter().filter_map(|obligation| match &obligation.work {
        Work::Prove(task) => Some(task.problem()),
        _ => None,
    })
}

fn undischarged(suggester: &Suggester, step: &Step) -> Vec<Assumption> {
    let assumptions = suggester.undischarged(step).into_iter().map(|it| Assumption {
        theorem: it.theorem,
        name: it.assumption,
        module: it.module,
        formula: it.formula.to_string(),
    });
    assumptions.collect()
}
