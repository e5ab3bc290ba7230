//! What a search has to show, other than an edit.

use std::fmt;

use serde::Serialize;
use tlaps_auto::Found;
use tlaps_checker::{Report, Stop, Verdict};
use tlaps_semantics::Analysis;
use tower_lsp_server::ls_types::Uri;

use super::explanation::FALSE_THEOREM;
use super::table::Table;

/// The parameter of `tlaps-rs/finding`.
#[derive(Serialize)]
pub struct SearchReport {
    uri: Uri,
    title: String,
    /// As `model-check` names it, or `false` for a theorem, or `unknown` if nothing is decided.
    pub verdict: &'static str,
    message: String,
    counterexample: Option<Table>,
    /// As TLA+.
    text: Option<String>,
}

impl SearchReport {
    /// Why no proof was found. Nothing if one was.
    pub fn of_theorem(uri: Uri, theorem: &tlaps_auto::Finding) -> Option<SearchReport> {
        let (verdict, message, counterexample, text) = match &theorem.result {
            Found::NothingToDo | Found::Proof(_) | Found::Interrupted => return None,
            Found::Behaviour(it) => {
                ("false", FALSE_THEOREM, Some(Table::of_behaviour(&it.constants, &it.trace)), None)
            }
            Found::Counterexample(it) => {
                ("false", "The theorem is false.", Some(Table::of_counterexample(it, &[])), None)
            }
            Found::Partial(text) => (
                "unknown",
                "Found no whole proof. This is how far it got.",
                None,
                Some(text.clone()),
            ),
        };
        let title = theorem.name.as_deref().unwrap_or("Theorem").into();
        Some(SearchReport { uri, title, verdict, message: message.into(), counterexample, text })
    }

    pub fn of_model(
        uri: Uri,
        analysis: &Analysis,
        name: &str,
        report: &Result<Report, String>,
    ) -> Self {
        let (verdict, message) = match report {
            Ok(report) if matches!(report.verdict, Verdict::Incomplete(_)) => {
                ("unknown", message(analysis, report))
            }
            Ok(report) => (report.verdict.name(), message(analysis, report)),
            Err(error) => ("unknown", format!("Cannot check the model: {error}.")),
        };
        let counterexample = report.as_ref().ok().and_then(|report| {
            Some(Table::of_behaviour(&report.constants, report.counterexample.as_ref()?))
        });
        SearchReport { uri, title: name.into(), verdict, message, counterexample, text: None }
    }
}

fn message(analysis: &Analysis, report: &Report) -> String {
    let property = report.property.as_deref().unwrap_or("a property");
    let constants = report.constants.iter().map(|(name, value)| format!(", {name} = {value}"));
    let explored = format!("{} states{}", report.progress.states, constants.collect::<String>());
    let checked =
        if report.checked.is_empty() { "nothing".into() } else { report.checked.join(", ") };
    let text = match report.verdict {
        Verdict::Ok => format!("No error in {explored}. Checked: {checked}."),
        Verdict::Safety | Verdict::Liveness => format!("This behaviour breaks {property}."),
        Verdict::Deadlock => "This behaviour ends in a deadlock.".into(),
        Verdict::Assumption => format!("The model makes {property} false."),
        Verdict::Error => {
            let site = report.failure.as_ref().and_then(|failure| failure.site(analysis));
            let place =
                site.map(|it| format!(" at line {} of {}", it.start().line, it.source.origin()));
            let why = report.failure.as_ref().map_or("", |failure| &failure.message);
            format!("Evaluation failed{}: {why}.", place.unwrap_or_default())
        }
        Verdict::Incomplete(stop) => {
            let why = match stop {
                Stop::Narrowed => "a step chooses from an infinite set",
                Stop::Memory => "memory ran out",
                _ => "the search was cut short",
            };
            format!("No error in {explored}, but {why}. Checked: {checked}.")
        }
    };
    report.warnings.iter().fold(text, |text, warning| format!("{text} Warning: {warning}."))
}

impl fmt::Display for SearchReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.text.iter().try_for_each(|text| write!(f, "\n{text}"))?;
        self.counterexample.iter().try_for_each(|table| table.fmt(f))
    }
}
