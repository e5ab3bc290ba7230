//! One obligation's entry in a report.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use tlaps_logic::{Fingerprint, Name, Sequent};
use tlaps_obligations::{Obligation, Role, Step, Task, Theorem, Work};
use tlaps_semantics::Site;
use tlaps_suggest::Diagnosis;
use tlaps_syntax::Span;

use tlaps_prover::prover::Outcome;
use tlaps_prover::refute::Counterexample;
use tlaps_prover::verdict::{Reason, Verdict};

/// Shared subterms can make the text of a small sequent astronomically long.
const MOST_NODES_SHOWN: u64 = 50_000;

#[derive(Serialize)]
pub struct ObligationReport {
    pub theorem: Option<Name>,
    /// Absent for a theorem's own proof.
    pub step: Option<Name>,
    pub line: u32,
    pub column: u32,
    pub status: Status,
    /// Why it is unknown.
    #[serde(serialize_with = "serialize_reason")]
    pub reason: Option<Reason>,
    pub method: Option<&'static str>,
    pub cached: bool,
    /// It failed in an earlier run with the same budget, and was not tried again.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub remembered: bool,
    /// The CPU time of the worker.
    pub seconds: f64,
    /// The steps and definitions that it was proved with, though its proof does not cite them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub uncited: Vec<String>,
    /// What it is for, where its place does not tell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// More about why it is not proved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "serialize_counterexample")]
    pub counterexample: Option<Counterexample>,
    /// As TLA+, if the prover failed on it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sequent: Option<String>,
    /// The definitions in `sequent` that are not expanded.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unexpanded: Vec<Name>,
    #[serde(flatten, serialize_with = "serialize_diagnosis")]
    pub diagnosis: Diagnosis,
    #[serde(skip)]
    pub site: Site,
    /// The statement of its step or theorem.
    #[serde(skip)]
    pub statement: Span,
    #[serde(skip)]
    pub role: Role,
    /// It is omitted because no proof is written.
    #[serde(skip)]
    pub is_missing: bool,
    /// How many obligations come before it in its module's outline.
    #[serde(skip)]
    pub ordinal: usize,
    /// Absent if there is nothing to give a prover.
    #[serde(skip)]
    pub task: Option<Task>,
    #[serde(skip)]
    pub fingerprint: Option<Fingerprint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Proved,
    Refuted,
    Unknown,
    Omitted,
}

impl ObligationReport {
    pub(in crate::run) fn new(
        theorem: &Theorem,
        step: &Step,
        obligation: &Obligation,
        ordinal: usize,
    ) -> ObligationReport {
        let site = Site { source: theorem.fact.site.source.clone(), span: obligation.span };
        let (status, reason, detail, task) = match &obligation.work {
            Work::Prove(task) => (Status::Unknown, Some(Reason::Interrupted), None, Some(task)),
            Work::Omitted | Work::Missing => (Status::Omitted, None, None, None),
            Work::Mismatch(why) => (Status::Unknown, Some(Reason::Mismatch), Some(why), None),
        };
        let start = site.start();
        ObligationReport {
            theorem: theorem.fact.name.clone(),
            step: Some(step.label.clone()).filter(|label| !label.is_empty()),
            line: start.line,
            column: start.column,
            status,
            reason,
            method: None,
            cached: false,
            remembered: false,
            seconds: 0.0,
            description: obligation.description.clone(),
            detail: detail.cloned(),
            counterexample: None,
            sequent: None,
            unexpanded: Vec::new(),
            uncited: Vec::new(),
            diagnosis: Diagnosis::default(),
            site,
            statement: step.statement_span,
            role: obligation.role,
            is_missing: matches!(obligation.work, Work::Missing),
            ordinal,
            task: task.cloned(),
            fingerprint: None,
        }
    }

    pub(in crate::run) fn record(&mut self, outcome: Outcome, diagnosis: Diagnosis) {
        self.diagnosis = diagnosis;
        self.cached = outcome.cached && outcome.verdict.is_proved();
        self.remembered = outcome.cached && !self.cached;
        self.seconds = outcome.time.as_micros() as f64 / 1e6;
        self.reason = None;
        match outcome.verdict {
            Verdict::Proved(method) => {
                (self.status, self.method) = (Status::Proved, Some(method.name()));
            }
            Verdict::Refuted(counterexample) => {
                (self.status, self.counterexample) = (Status::Refuted, Some(counterexample));
            }
            Verdict::Unknown(unknown) => {
                (self.reason, self.detail) = (Some(unknown.reason), unknown.detail);
            }
        }
        if let Some(task) = self.task.as_ref().filter(|_| self.has_failed()) {
            self.sequent = Some(show_sequent(&task.sequent()));
            let unexpanded = task.unexpanded_definitions().into_iter();
            self.unexpanded = unexpanded.map(|definition| definition.name().clone()).collect();
        }
    }

    /// Whether it was seen through to the end, and is refuted or unknown.
    pub fn has_failed(&self) -> bool {
        matches!(self.status, Status::Refuted | Status::Unknown) && !self.is_interrupted()
    }

    pub fn is_interrupted(&self) -> bool {
        self.reason == Some(Reason::Interrupted)
    }
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Proved => "proved",
            Status::Refuted => "refuted",
            Status::Unknown => "unknown",
            Status::Omitted => "omitted",
        }
    }
}

/// The sequent as TLA+, or a comment if it is far too long to read.
pub fn show_sequent(sequent: &Sequent) -> String {
    let size: u64 = sequent.formulas().map(|formula| u64::from(formula.size())).sum();
    if size > MOST_NODES_SHOWN {
        return format!("\\* Too large to show: over {MOST_NODES_SHOWN} operators and names.");
    }
    sequent.to_string()
}

fn serialize_counterexample<S: Serializer>(
    counterexample: &Option<Counterexample>,
    to: S,
) -> Result<S::Ok, S::Error> {
    counterexample.as_ref().map(Counterexample::to_json).serialize(to)
}

/// The parts that are not empty, each as a list of TLA+ texts.
fn serialize_diagnosis<S: Serializer>(diagnosis: &Diagnosis, to: S) -> Result<S::Ok, S::Error> {
    let Diagnosis { conjuncts, missing, blamed } = diagnosis;
    let parts: [(&str, Vec<String>); 3] = [
        ("failing_conjuncts", conjuncts.iter().map(|it| it.formula.to_string()).collect()),
        ("missing_facts", missing.iter().map(|it| it.formula.to_string()).collect()),
        ("missing_definitions", blamed.iter().map(|it| it.name().to_string()).collect()),
    ];
    let mut map = to.serialize_map(None)?;
    for (key, texts) in parts.iter().filter(|(_, texts)| !texts.is_empty()) {
        map.serialize_entry(key, texts)?;
    }
    map.end()
}

fn serialize_reason<S: Serializer>(reason: &Option<Reason>, to: S) -> Result<S::Ok, S::Error> {
    reason.map(Reason::name).serialize(to)
}
