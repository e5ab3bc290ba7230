//! What there is to say about a report's errors, failures and gaps, in words that all formats share.

use tlaps_engine::run::{ObligationReport, Report, Status};
use tlaps_engine::suggest::Diagnosis;
use tlaps_engine::verdict::Reason;
use tlaps_obligations::Role;
use tlaps_semantics::{Diagnostic, Related, Site};
use tlaps_syntax::Severity;

const MOST_DEFINITIONS_NAMED: usize = 12;

/// A diagnostic, or an obligation that is not proved.
pub struct Finding {
    pub diagnostic: Diagnostic,
    /// Preformatted blocks, each with its heading.
    pub exhibits: Vec<(&'static str, String)>,
}

/// Everything that needs attention. A gap is an error unless gaps are allowed.
pub fn findings(report: &Report, allow_omitted: bool) -> impl Iterator<Item = Finding> {
    let obligations = report.obligations().filter(|obligation| !obligation.is_interrupted());
    let obligations = obligations.filter_map(move |it| Finding::of_obligation(it, allow_omitted));
    report.diagnostics().map(Finding::from).chain(obligations)
}

impl From<&Diagnostic> for Finding {
    fn from(diagnostic: &Diagnostic) -> Finding {
        Finding { diagnostic: diagnostic.clone(), exhibits: Vec::new() }
    }
}

impl Finding {
    /// Nothing if it is proved.
    pub fn of_obligation(obligation: &ObligationReport, allow_omitted: bool) -> Option<Finding> {
        let subject = subject(obligation);
        let (code, message) = match obligation.status {
            Status::Proved => return None,
            Status::Refuted => {
                ("refuted", format!("{subject} does not follow from the usable facts"))
            }
            Status::Unknown => ("unproved", format!("{subject} is not proved")),
            Status::Omitted if obligation.is_missing => {
                ("missing-proof", format!("{subject} has no proof"))
            }
            Status::Omitted => ("omitted-proof", format!("the proof of {subject} is omitted")),
        };
        let is_allowed = allow_omitted && obligation.status == Status::Omitted;
        let statement = Site { span: obligation.statement, ..obligation.site.clone() };
        let related = (!statement.span.touches(obligation.site.span.start))
            .then(|| Related { site: statement, label: "the statement".into() });
        let diagnostic = Diagnostic {
            severity: if is_allowed { Severity::Warning } else { Severity::Error },
            code,
            message,
            site: obligation.site.clone(),
            label: cause(obligation),
            related: related.into_iter().collect(),
            help: advice(obligation),
        };
        Some(Finding { diagnostic, exhibits: exhibits(obligation) })
    }

    /// The message and the label, on one line.
    pub fn headline(&self) -> String {
        let Diagnostic { message, label, .. } = &self.diagnostic;
        let label = label.as_deref().and_then(|label| label.lines().next());
        label.map_or_else(|| message.clone(), |label| format!("{message}: {label}"))
    }

    /// All that comes after the headline, as plain text.
    pub fn details(&self) -> String {
        let exhibits = self.exhibits.iter().map(|(heading, text)| format!("{heading}:\n{text}"));
        let help = self.diagnostic.help.iter().map(|help| format!("Help: {help}"));
        exhibits.chain(help).collect::<Vec<_>>().join("\n\n")
    }

    pub fn plain_text(&self) -> String {
        format!("{}\n\n{}", self.headline(), self.details()).trim_end().to_owned()
    }
}

/// `path:line:column`.
pub fn location(site: &Site) -> String {
    let start = site.start();
    format!("{}:{}:{}", site.source.origin(), start.line, start.column)
}

/// `step <1>2 of Safety`, say.
pub fn title(theorem: Option<&str>, step: Option<&str>) -> String {
    match (step, theorem) {
        (Some(step), Some(theorem)) => format!("step {step} of {theorem}"),
        (Some(step), None) => format!("step {step}"),
        (None, Some(theorem)) => format!("theorem {theorem}"),
        (None, None) => "the theorem".into(),
    }
}

/// The title of its step, and what it is for.
pub fn subject(obligation: &ObligationReport) -> String {
    let whole = title(obligation.theorem.as_deref(), obligation.step.as_deref());
    match (&obligation.description, obligation.role) {
        (Some(description), _) => format!("{whole} ({description})"),
        (None, Role::Side) => format!("what {whole} cites"),
        (None, Role::Main) => whole,
    }
}

fn cause(obligation: &ObligationReport) -> Option<String> {
    if obligation.status == Status::Refuted {
        return Some("there is a counterexample".into());
    }
    if let Some(requirement) = obligation.diagnosis.missing.first() {
        return Some(requirement.to_string());
    }
    let usual = match obligation.reason? {
        Reason::Incomplete => "no method found a proof",
        Reason::Budget => "the prover ran out of budget",
        Reason::Unsupported => "the prover cannot reason about this",
        Reason::Mismatch => "the step does not fit its goal",
        Reason::Timeout => "the worker ran out of time",
        Reason::Memory => "the worker ran out of memory",
        Reason::Crash => "the worker died",
        Reason::Interrupted => "the run was stopped",
    };
    Some(short_detail(obligation).unwrap_or(usual).to_owned())
}

fn short_detail(obligation: &ObligationReport) -> Option<&str> {
    obligation.detail.as_deref().filter(|detail| !detail.contains('\n'))
}

fn exhibits(obligation: &ObligationReport) -> Vec<(&'static str, String)> {
    let long_detail = obligation.detail.as_ref().filter(|_| short_detail(obligation).is_none());
    let counterexample = obligation.counterexample.as_ref().map(ToString::to_string);
    let sequent = obligation.sequent.as_ref();
    let Diagnosis { conjuncts, missing, .. } = &obligation.diagnosis;
    let conjuncts = lines(conjuncts.iter().map(ToString::to_string));
    let missing = lines(missing.iter().map(|it| it.formula.to_string()));
    let exhibits = [
        ("Obligation", sequent),
        ("Failing conjuncts of the goal", conjuncts.as_ref()),
        ("It would be proved if these were known", missing.as_ref()),
        ("Counterexample", counterexample.as_ref()),
        ("Why", long_detail),
    ];
    exhibits
        .into_iter()
        .filter_map(|(heading, text)| Some((heading, text?.trim_end().to_owned())))
        .collect()
}

fn lines(texts: impl Iterator<Item = String>) -> Option<String> {
    texts.reduce(|before, text| format!("{before}\n{text}"))
}

fn advice(obligation: &ObligationReport) -> Option<String> {
    let mut lines = Vec::new();
    if let blamed @ [_, ..] = obligation.diagnosis.blamed.as_slice() {
        let names = blamed.iter().take(MOST_DEFINITIONS_NAMED).map(|it| &**it.name());
        let more = if blamed.len() > MOST_DEFINITIONS_NAMED { ", ..." } else { "" };
        let names = names.collect::<Vec<_>>().join(", ");
        lines.push(format!("it is proved with {names}{more} expanded; is a DEF missing?"));
    }
    let place = format!("{}:{}", obligation.site.source.origin(), obligation.line);
    match (obligation.status, obligation.reason) {
        (_, Some(Reason::Budget | Reason::Timeout)) => {
            lines.push("split the step, cite fewer facts, or raise `--stretch`".into());
        }
        (_, Some(Reason::Memory)) => lines.push("split the step, or raise `--memory-limit`".into()),
        (Status::Refuted, _) | (_, Some(Reason::Incomplete)) => {
            lines.push(format!("`tlaps-rs suggest {place}` looks for missing facts and DEFs"));
        }
        _ => {}
    }
    (!lines.is_empty()).then(|| lines.join("\n"))
}
