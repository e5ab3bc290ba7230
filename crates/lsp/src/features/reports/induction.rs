//! The result of checking an invariant for inductiveness.

use std::fmt;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use tlaps_engine::induct::{Answer, Check, Report, Status};
use tower_lsp_server::ls_types::Uri;

use super::table::Table;
use crate::workspace::InvariantCheck;

/// The parameter of `tlaps-rs/induction`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Induction {
    uri: Uri,
    invariant: String,
    /// As `induct` names it, or `running` before the first answer.
    verdict: &'static str,
    message: String,
    /// Why the answer may not hold of the present text.
    outdated: Option<&'static str>,
    can_strengthen: bool,
    /// Each action that is not proved to keep some conjunct, with that conjunct.
    open: Vec<(String, String)>,
    grid: Option<Grid>,
    counterexample: Option<Table>,
}

/// Whether each action keeps each conjunct.
#[derive(Serialize)]
struct Grid {
    /// Each name with its formula.
    conjuncts: Vec<(String, String)>,
    /// Each action with a cell for each conjunct.
    rows: Vec<(String, Vec<Option<&'static str>>)>,
}

impl Induction {
    pub fn of(check: &InvariantCheck) -> Induction {
        let name = &check.name;
        let outdated = match (&check.version, check.current()) {
            (None, _) => Some("The specification has errors."),
            (_, None) => check.answered.as_ref().map(|_| "Checking again."),
            _ => None,
        };
        let running = Induction {
            uri: check.uri.clone(),
            invariant: name.clone(),
            verdict: "running",
            message: format!("Checking whether {name} is inductive."),
            outdated,
            can_strengthen: can_strengthen(check),
            open: Vec::new(),
            grid: None,
            counterexample: None,
        };
        let report = match &check.answered {
            None => return running,
            Some((_, Ok(report))) => report,
            Some((_, Err(error))) => {
                let message = format!("Cannot check {name}: {error}.");
                return Induction { verdict: "unknown", message, ..running };
            }
        };
        let open = report.checks.iter().filter(|check| check.status != Status::Proved);
        Induction {
            verdict: report.answer.name(),
            message: message(name, report),
            open: open.map(|check| (check.action.clone(), check.conjunct.clone())).collect(),
            grid: Grid::of(&report.checks),
            counterexample: report.counterexample.as_ref().map(Table::of_trace),
            ..running
        }
    }
}

pub fn can_strengthen(check: &InvariantCheck) -> bool {
    check.current().is_some_and(|report| report.as_ref().is_ok_and(is_weak))
}

/// A few words for the invariant's lens.
pub fn headline(check: &InvariantCheck) -> String {
    let report = match check.current() {
        None if check.version.is_none() => return "Waiting for errors to be mended".into(),
        None => return "Checking inductiveness…".into(),
        Some(Err(_)) => return "Cannot be checked".into(),
        Some(Ok(report)) => report,
    };
    let refuted = report.checks.iter().find(|check| check.status == Status::Refuted);
    match (report.answer, refuted) {
        (Answer::Inductive, _) if !report.warnings.is_empty() => "Inductive, with a warning".into(),
        (Answer::Inductive, _) => "✓ Inductive".into(),
        (Answer::Violated, _) => "✗ Not an invariant".into(),
        (Answer::NotInductive, Some(Check { action, conjunct, .. })) => {
            format!("✗ Not inductive: {action} breaks {conjunct}")
        }
        (Answer::NotInductive, None) => "✗ Not inductive".into(),
        (Answer::Unknown, _) => "? Neither proved nor refuted".into(),
    }
}

fn message(name: &str, report: &Report) -> String {
    let broken = report.counterexample.as_ref().map_or(name, |trace| &trace.broken);
    let of = &report.specification;
    let mut text = match report.answer {
        Answer::Inductive => format!("{name} is an inductive invariant of {of}."),
        Answer::Violated => {
            format!("{name} is not an invariant of {of}: this behaviour breaks {broken}.")
        }
        Answer::NotInductive => {
            format!("{name} is not inductive for {of}: this step breaks {broken}.")
        }
        Answer::Unknown => {
            format!("{name} could be neither proved inductive for {of} nor refuted.")
        }
    };
    if is_weak(report) && !report.untyped.is_empty() {
        text += &format!(" It lacks a type invariant for {}.", report.untyped.join(", "));
    }
    report.warnings.iter().fold(text, |text, warning| format!("{text} Warning: {warning}."))
}

/// No lemma can help an invariant that a behaviour breaks.
fn is_weak(report: &Report) -> bool {
    matches!(report.answer, Answer::NotInductive | Answer::Unknown)
}

impl Grid {
    fn of(checks: &[Check]) -> Option<Grid> {
        let conjuncts: IndexSet<_> = checks.iter().map(|it| (&it.conjunct, &it.formula)).collect();
        let mut rows = IndexMap::new();
        for check in checks {
            let empty = || (check.action.clone(), vec![None; conjuncts.len()]);
            let (_, cells) = rows.entry(check.row).or_insert_with(empty);
            cells[conjuncts.get_index_of(&(&check.conjunct, &check.formula))?] =
                Some(check.status.name());
        }
        let conjuncts = conjuncts.into_iter().map(|(name, it)| (name.clone(), it.clone()));
        let rows: Vec<_> = rows.into_values().collect();
        (!rows.is_empty()).then(|| Grid { conjuncts: conjuncts.collect(), rows })
    }
}

impl fmt::Display for Induction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.counterexample.iter().try_for_each(|table| table.fmt(f))
    }
}
