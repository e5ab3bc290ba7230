//! The result of checking an invariant for inductiveness.

use std::fmt;

use serde::Serialize;
use tlaps_engine::induct::{Answer, Error, Report, Status};

use super::table::Table;

/// The parameter of `tlaps-rs/induction`.
#[derive(Serialize)]
pub struct Induction {
    invariant: String,
    /// As `induct` names it, or `running`.
    verdict: &'static str,
    message: String,
    /// Each action that is not proved to keep some conjunct, with that conjunct.
    open: Vec<(String, String)>,
    counterexample: Option<Table>,
}

impl Induction {
    pub fn running(name: &str) -> Induction {
        Induction {
            invariant: name.into(),
            verdict: "running",
            message: format!("Checking whether {name} is inductive."),
            open: Vec::new(),
            counterexample: None,
        }
    }

    pub fn finished(name: &str, report: &Result<Report, Error>) -> Induction {
        let report = match report {
            Ok(report) => report,
            Err(error) => {
                let message = format!("Cannot check {name}: {error}.");
                return Induction { verdict: "unknown", message, ..Induction::running(name) };
            }
        };
        let broken = report.counterexample.as_ref().map_or(name, |trace| &trace.broken);
        let message = match report.answer {
            Answer::Inductive => format!("{name} is inductive."),
            Answer::NotInductive => format!("{name} is not inductive: this step breaks {broken}."),
            Answer::Violated => {
                format!("{name} is not an invariant: this behaviour breaks {broken}.")
            }
            Answer::Unknown => format!("{name} could be neither proved inductive nor refuted."),
        };
        let open = report.checks.iter().filter(|check| check.status != Status::Proved);
        Induction {
            invariant: name.into(),
            verdict: report.answer.name(),
            message,
            open: open.map(|check| (check.action.clone(), check.conjunct.clone())).collect(),
            counterexample: report.counterexample.as_ref().map(Table::of_trace),
        }
    }
}

impl fmt::Display for Induction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.counterexample.iter().try_for_each(|table| table.fmt(f))
    }
}
