//! `tlaps-rs explain`: what the prover is given for one step, and what it tries.

use std::sync::atomic::AtomicBool;

use clap::Args;
use serde::Serialize;
use tlaps_engine::pool::Explain;
use tlaps_engine::prover::Prover;
use tlaps_engine::run::{JSON_VERSION, show_sequent};
use tlaps_engine::suggest::{Conclusion, Trial};
use tlaps_engine::verdict::{Attempt, Reason, Verdict};
use tlaps_logic::{Definition, Name};
use tlaps_obligations::{Obligation, Outline, Provenance, Role, Step, Task, Theorem, Work};
use tlaps_semantics::Analysis;

use super::check::load_legal;
use crate::arguments::{Common, Format};
use crate::exit::Exit;
use crate::place::{Heading, Place};
use crate::terminal::{self, printable};

#[derive(Args)]
pub struct Arguments {
    /// Any line of a step's statement, or of its BY or OBVIOUS
    #[arg(value_name = "FILE:LINE", value_parser = Place::parse_with_line)]
    place: Place,

    /// Also print each query to the solver, in SMT-LIB
    #[arg(long)]
    smt: bool,

    /// Do not try a failing step again with definitions and steps that it does not cite
    #[arg(long)]
    as_cited: bool,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    common: Common,
}

#[derive(Serialize)]
struct Document {
    version: u32,
    obligations: Vec<Explanation>,
}

#[derive(Serialize)]
struct Explanation {
    #[serde(flatten)]
    heading: Heading,
    /// What it is for, unless that is the step itself.
    description: Option<String>,
    /// Absent for a step with no obligation of its own.
    status: Option<&'static str>,
    method: Option<&'static str>,
    reason: Option<&'static str>,
    detail: Option<String>,
    sequent: String,
    /// The hypotheses, counted from 1, that are not constant and are known at all times.
    boxed: Vec<usize>,
    usable: Vec<Name>,
    /// The steps in scope that are not usable.
    hidden: Vec<Name>,
    expanded: Vec<Name>,
    unexpanded: Vec<Name>,
    /// Those on the obligation as it is cited.
    attempts: Vec<Attempt>,
    uncited: Vec<String>,
    failing_conjuncts: Vec<String>,
    missing_facts: Vec<String>,
    missing_definitions: Vec<Name>,
    counterexample: Option<serde_json::Value>,
    #[serde(skip)]
    exit: Exit,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let analysis = match load_legal(&self.place.path, &self.common, self.format) {
            Ok(analysis) => analysis,
            Err(exit) => return exit,
        };
        let obligations = self.explanations(&Outline::of(&analysis), &analysis);
        let has = |exit| obligations.iter().any(|it| it.exit == exit);
        let exit = if obligations.is_empty() {
            terminal::complain("there is no theorem or step on that line");
            Exit::NothingSelected
        } else {
            [Exit::Unproved, Exit::Incomplete]
                .into_iter()
                .find(|it| has(*it))
                .unwrap_or(Exit::Success)
        };
        if self.format == Format::Json {
            terminal::print_json(&Document { version: JSON_VERSION, obligations });
        } else {
            let texts: Vec<String> = obligations.iter().map(|it| self.describe(it)).collect();
            terminal::print(&printable(&texts.join("\n")));
        }
        exit
    }

    fn explanations(&self, outline: &Outline, analysis: &Analysis) -> Vec<Explanation> {
        let (prover, mut explanations) = (self.common.prover(), Vec::new());
        for (theorem, step) in self.place.steps(outline, &analysis.source) {
            if step.obligations.is_empty() {
                explanations.push(Explanation::new(theorem, step, None));
            }
            for obligation in &step.obligations {
                let mut explanation = Explanation::new(theorem, step, Some(obligation));
                self.decide(&prover, analysis, obligation, &mut explanation);
                explanations.push(explanation);
            }
        }
        explanations
    }

    /// Runs the prover afresh, since the cache keeps no attempts.
    fn decide(
        &self,
        prover: &Prover,
        analysis: &Analysis,
        obligation: &Obligation,
        explanation: &mut Explanation,
    ) {
        let verdict = match &obligation.work {
            Work::Omitted | Work::Missing => {
                (explanation.status, explanation.exit) = (Some("omitted"), Exit::Incomplete);
                return;
            }
            Work::Mismatch(why) => Verdict::unknown(Reason::Mismatch, why.clone()),
            Work::Prove(task) => {
                let job = Explain { problem: task.problem(), options: self.common.options() };
                let answer = prover.pool().run(&job).answer;
                let (verdict, attempts) = answer.unwrap_or_else(|fault| (fault.into(), Vec::new()));
                let shown =
                    |it: Attempt| Attempt { smt_lib: it.smt_lib.filter(|_| self.smt), ..it };
                explanation.attempts = attempts.into_iter().map(shown).collect();
                let trial = Trial::new(task.clone(), self.common.options(), self.as_cited);
                let retried = || trial.run(prover, 0, &AtomicBool::new(false));
                match (!verdict.is_proved()).then(retried).flatten() {
                    Some(found) => explanation.note(found, analysis, obligation.span.end),
                    None => verdict,
                }
            }
        };
        explanation.record(verdict);
    }

    fn describe(&self, it: &Explanation) -> String {
        let purpose = it.description.as_ref().map_or(String::new(), |text| format!(" ({text})"));
        let mut text = format!("{}{purpose}\n\n", it.heading.text(&self.place.path));
        text += &indented(&it.sequent);
        let boxed: Vec<Name> = it.boxed.iter().map(|number| number.to_string().into()).collect();
        let lists = [
            ("Boxed hypotheses", &boxed),
            ("Usable by name", &it.usable),
            ("Hidden steps", &it.hidden),
            ("Expanded", &it.expanded),
            ("Not expanded", &it.unexpanded),
        ];
        text += "\n";
        for (heading, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
            text += &format!("{heading}: {}\n", names.join(", "));
        }
        for Attempt { description, outcome, resource_units, smt_lib } in &it.attempts {
            text += &format!("Tried {description}: {outcome}");
            text += &if *resource_units > 0 {
                format!(" ({resource_units} units)\n")
            } else {
                "\n".into()
            };
            text.extend(smt_lib.iter().map(|query| format!("\n{}\n", indented(query))));
        }
        let findings = [
            ("Proved with these, which it does not cite", it.uncited.join(", ")),
            ("It is proved with these expanded", it.missing_definitions.join(", ")),
            ("Failing conjuncts of the goal", it.failing_conjuncts.join("\n")),
            ("It would be proved if these were known", it.missing_facts.join("\n")),
        ];
        for (heading, finding) in findings.iter().filter(|(_, finding)| !finding.is_empty()) {
            text += &format!("{heading}:\n{}", indented(finding));
        }
        text += &match (it.status, it.method.or(it.reason)) {
            (None, _) => "It has no obligation of its own.\n".into(),
            (Some(status), None) => format!("Result: {status}\n"),
            (Some(status), Some(how)) => format!("Result: {status} ({how})\n"),
        };
        text + &it.detail.as_deref().map(indented).unwrap_or_default()
    }
}

impl Explanation {
    /// All but the verdict. With no problem to show, it shows the step's context and goal.
    fn new(theorem: &Theorem, step: &Step, obligation: Option<&Obligation>) -> Explanation {
        let task = match obligation.map(|it| &it.work) {
            Some(Work::Prove(task)) => task.clone(),
            _ => Task { context: step.context.clone(), goal: step.goal.clone() },
        };
        let (sequent, context) = (task.sequent(), &task.context);
        let boxed =
            (1..).zip(&sequent.hypotheses).filter(|(_, it)| it.boxed && !it.formula.is_constant());
        let steps = context.hidden().filter(|it| !matches!(it.provenance, Provenance::Module(_)));
        let mut hidden: Vec<Name> = steps.filter_map(|known| known.name.clone()).collect();
        let mut usable: Vec<Name> =
            context.usable().iter().filter_map(|it| it.name.clone()).collect();
        hidden.reverse();
        hidden.dedup();
        usable.dedup();
        let purpose = obligation.and_then(|it| {
            it.description.as_deref().or((it.role == Role::Side).then_some("a cited fact"))
        });
        Explanation {
            heading: Heading::new(theorem, step, obligation.map_or(step.span, |it| it.span).start),
            description: purpose.map(String::from),
            status: None,
            method: None,
            reason: None,
            detail: None,
            sequent: show_sequent(&sequent),
            boxed: boxed.map(|(number, _)| number).collect(),
            usable,
            hidden,
            expanded: context.expanded().map(Definition::name).cloned().collect(),
            unexpanded: task
                .unexpanded_definitions()
                .iter()
                .map(Definition::name)
                .cloned()
                .collect(),
            attempts: Vec::new(),
            uncited: Vec::new(),
            failing_conjuncts: Vec::new(),
            missing_facts: Vec::new(),
            missing_definitions: Vec::new(),
            counterexample: None,
            exit: Exit::Success,
        }
    }

    /// Takes down all of a conclusion but its verdict, with names as they are at `offset`.
    fn note(&mut self, conclusion: Conclusion, analysis: &Analysis, offset: u32) -> Verdict {
        let Conclusion { outcome, uncited, diagnosis } = conclusion;
        self.uncited = uncited.names(analysis, offset);
        self.failing_conjuncts =
            diagnosis.conjuncts.iter().map(|it| it.formula.to_string()).collect();
        self.missing_facts = diagnosis.missing.iter().map(|it| it.formula.to_string()).collect();
        self.missing_definitions = diagnosis.blamed.iter().map(Definition::name).cloned().collect();
        outcome.verdict
    }

    fn record(&mut self, verdict: Verdict) {
        match verdict {
            Verdict::Proved(method) => {
                (self.status, self.method) = (Some("proved"), Some(method.name()));
            }
            Verdict::Refuted(counterexample) => {
                (self.status, self.exit) = (Some("refuted"), Exit::Unproved);
                self.detail = Some(counterexample.to_string());
                self.counterexample = Some(counterexample.to_json());
            }
            Verdict::Unknown(unknown) => {
                (self.status, self.exit) = (Some("unknown"), Exit::Unproved);
                (self.reason, self.detail) = (Some(unknown.reason.name()), unknown.detail);
            }
        }
    }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}
