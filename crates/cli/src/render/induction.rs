//! The report of `induct` for people: the grid, the counterexample and the answer.

use tlaps_engine::induct::{Answer, Check, Exploration, Inference, Report, Status, Trace};

use super::behaviour::{note_changes, table, with_constants};
use super::counted;
use crate::terminal::printable;

/// States are shown side by side if that fits in this many columns.
const WIDTH: usize = 110;
/// How much of a conjunct the legend shows.
const LONGEST_FORMULA: usize = 70;

pub fn report(report: &Report) -> String {
    let mut sections = vec![premises(report), grid(&report.checks)];
    sections.extend(reasons(&report.checks).filter(|_| report.counterexample.is_none()));
    sections
        .extend(report.counterexample.as_ref().map(|trace| counterexample(trace, report.answer)));
    let is_open = matches!(report.answer, Answer::NotInductive | Answer::Unknown);
    if is_open && !report.explorations.is_empty() {
        sections.push(report.explorations.iter().map(exploration).collect());
    }
    sections.extend(report.inference.as_ref().map(inference));
    if is_open && !report.untyped.is_empty() {
        let names = report.untyped.join(", ");
        sections.push(format!(
            "No conjunct gives a type to {names}. Add a type invariant with --inv, or let --infer find one.\n"
        ));
    }
    if is_open && !report.usable.is_empty() {
        let names = report.usable.join(", ");
        sections.push(format!("Theorems of the module say that these always hold, and --use takes them as given: {names}.\n"));
    }
    sections.extend(report.warnings.iter().map(|warning| format!("warning: {warning}.\n")));
    sections.push(format!("{}: {}\n", report.answer.name(), conclusion(report)));
    printable(&sections.join("\n"))
}

fn premises(report: &Report) -> String {
    let used = match &report.used[..] {
        [] => String::new(),
        names => format!("Taken as given: {}\n", names.join(", ")),
    };
    format!("Specification: {}\n{used}", report.specification)
}

/// What stopped each unknown cell that had its full share of effort.
fn reasons(checks: &[Check]) -> Option<String> {
    let line = |check: &Check| {
        let reason =
            check.reason.as_ref().filter(|it| !matches!(it.name, "skipped" | "interrupted"))?;
        Some(format!("{} under {}: {}.\n", check.conjunct, check.action, reason.explanation))
    };
    let lines: Vec<String> = checks.iter().filter_map(line).collect();
    let others = checks.iter().filter(|check| check.reason.is_some()).count() - lines.len();
    let rest = (others > 0)
        .then(|| format!("Little effort went into {}.\n", counted(others, "other unknown cell")));
    (!lines.is_empty()).then(|| lines.into_iter().chain(rest).collect())
}

/// A row for each action and a numbered column for each conjunct.
fn grid(checks: &[Check]) -> String {
    let mut columns: Vec<&Check> = Vec::new();
    for check in checks {
        if !columns.iter().any(|column| column.conjunct == check.conjunct) {
            columns.push(check);
        }
    }
    let numbers = (1..=columns.len()).map(|number| number.to_string());
    let mut rows: Vec<Vec<String>> = vec![[String::new()].into_iter().chain(numbers).collect()];
    for row in checks.chunk_by(|a, b| a.row == b.row) {
        let marks = columns.iter().map(|column| {
            let statuses =
                row.iter().filter(|check| check.conjunct == column.conjunct).map(|c| c.status);
            statuses.max().map_or("", mark).to_owned()
        });
        rows.push([row[0].action.clone()].into_iter().chain(marks).collect());
    }
    let entry = |(at, column): (usize, &&Check)| {
        let Check { conjunct, formula, .. } = column;
        let more = if formula.chars().count() > LONGEST_FORMULA { " ..." } else { "" };
        vec![(at + 1).to_string(), conjunct.clone(), format!("{formula:.LONGEST_FORMULA$}{more}")]
    };
    let legend: Vec<Vec<String>> = columns.iter().enumerate().map(entry).collect();
    format!("{}\n{}\n  . proved   X refuted   ? unknown\n", table(&legend), table(&rows))
}

fn mark(status: Status) -> &'static str {
    match status {
        Status::Proved => ".",
        Status::Refuted => "X",
        Status::Unknown => "?",
    }
}

fn counterexample(trace: &Trace, answer: Answer) -> String {
    let (broken, constants) = (&trace.broken, with_constants(&trace.constants()));
    let (title, states) = match (answer, &trace.actions[..]) {
        (Answer::Violated, []) => {
            (format!("An initial state{constants} breaks {broken}"), behaviour(trace))
        }
        (Answer::Violated, steps) => {
            let steps = counted(steps.len(), "step");
            (format!("A behaviour of {steps}{constants} breaks {broken}"), behaviour(trace))
        }
        (_, []) => {
            let rows: Vec<_> = equations(trace, 0).into_iter().map(|line| vec![line]).collect();
            (format!("The invariant allows a state{constants} that breaks {broken}"), table(&rows))
        }
        (_, [action, ..]) => (format!("A step {action}{constants} breaks {broken}"), step(trace)),
    };
    format!("{title}:\n\n{states}\n{broken} is\n  {}\n", trace.formula.replace('\n', "\n  "))
}

/// The two states side by side, with `*` at the variables that change.
fn step(trace: &Trace) -> String {
    let values = trace.variables().zip(trace.states[0].iter().zip(trace.states[1].iter()));
    let mut rows = vec![["", "", "before", "after"].map(String::from).to_vec()];
    for (name, (before, after)) in values {
        let mark = if before == after { "" } else { "*" };
        rows.push(vec![mark.into(), name.into(), before.to_string(), after.to_string()]);
    }
    let side_by_side = table(&rows);
    if side_by_side.lines().all(|line| line.chars().count() <= WIDTH) {
        return side_by_side;
    }
    let stacked = rows[1..].iter().flat_map(|row| {
        let after = vec![row[0].clone(), format!("{}'", row[1]), row[3].clone()];
        [vec![String::new(), row[1].clone(), row[2].clone()]]
            .into_iter()
            .chain((row[0] == "*").then_some(after))
    });
    table(&stacked.collect::<Vec<_>>())
}

/// The first and last states in full, and what each step between them changes.
fn behaviour(trace: &Trace) -> String {
    let mut rows = Vec::new();
    let mut add = |label: String, lines: Vec<String>| {
        let labels = [label].into_iter().chain(std::iter::repeat(String::new()));
        rows.extend(labels.zip(lines).map(|(label, line)| vec![label, line]));
    };
    add("initially".into(), equations(trace, 0));
    for (index, action) in trace.actions.iter().enumerate() {
        let mut changes = Vec::new();
        for (at, name) in trace.variables().enumerate() {
            note_changes(
                name,
                &trace.states[index][at],
                &trace.states[index + 1][at],
                &mut changes,
            );
        }
        changes.resize(changes.len().max(1), "(no change)".into());
        let line = changes.join(", ");
        add(format!("{}. {action}", index + 1), if line.len() < 70 { vec![line] } else { changes });
    }
    if !trace.actions.is_empty() {
        add("finally".into(), equations(trace, trace.actions.len()));
    }
    table(&rows)
}

fn equations(trace: &Trace, index: usize) -> Vec<String> {
    let values = trace.variables().zip(trace.states[index].iter());
    values.map(|(name, value)| format!("{name} = {value}")).collect()
}

fn exploration(Exploration { constants, states, doubt }: &Exploration) -> String {
    let (states, constants) = (counted(*states, "reachable state"), with_constants(constants));
    match doubt {
        None => format!("Nothing is false in any of the {states}{constants}.\n"),
        Some(doubt) => format!("Nothing is false in {states}{constants}, but {doubt}.\n"),
    }
}

fn inference(inference: &Inference) -> String {
    let lemmas = counted(inference.lemmas.len(), "lemma");
    let counterexamples = counted(inference.counterexamples, "counterexample");
    let title = match &inference.obstacle {
        None => format!("Inferred {lemmas} from {counterexamples}."),
        Some(obstacle) => format!(
            "Inference stopped after {counterexamples}: {obstacle}.\n\
             It had {lemmas}, true of the states that it explored but not proved."
        ),
    };
    let definitions = inference.lemmas.iter().map(|lemma| match lemma.is_new {
        true => format!("\n{}\n", lemma.definition),
        false => format!("\n{}, as the module defines it\n", lemma.name),
    });
    format!("{title}\n{}", definitions.collect::<String>())
}

fn conclusion(report: &Report) -> &'static str {
    let is_explored = report.explorations.iter().any(|exploration| exploration.states > 0);
    let has_constants = report.counterexample.iter().any(|trace| !trace.constants().is_empty());
    match report.answer {
        _ if report.is_interrupted => "it was interrupted.",
        Answer::Inductive if report.inference.iter().any(|it| !it.lemmas.is_empty()) => {
            "proved with the lemmas, for all values of the constants."
        }
        Answer::Inductive => "proved for all values of the constants.",
        Answer::Violated if has_constants => {
            "the specification can reach this state, with constants that its ASSUMEs allow."
        }
        Answer::Violated => "the specification can reach this state.",
        Answer::NotInductive if !is_explored => {
            "no instance could be explored to see whether it is false; give one with --config."
        }
        Answer::NotInductive if report.inference.is_some() => {
            "add a lemma that rules out the state before this step, and run --infer again."
        }
        Answer::NotInductive => "it may be true but too weak; --infer tries to strengthen it.",
        Answer::Unknown if report.counterexample.is_some() && !report.warnings.is_empty() => {
            "the counterexample is to a part of the specification only."
        }
        Answer::Unknown if report.counterexample.is_some() => {
            "the invariant does not imply the property."
        }
        Answer::Unknown => {
            "neither proved nor refuted; is an ASSUME missing? --stretch tries harder."
        }
    }
}
