//! What `induct` found out.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};
use tlaps_logic::Term;
use tlaps_semantics::Module;

use crate::grid::Cell;
use crate::system::System;
use crate::{Exploration, Trace};

/// The version of the document that `induct --format json` prints.
const JSON_VERSION: u32 = 1;

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub answer: Answer,
    /// The name of the specification that was used, or its formula.
    pub specification: String,
    /// The theorems that were taken as given.
    pub used: Vec<String>,
    /// Theorems of the module about other invariants of this specification, which were not.
    pub usable: Vec<String>,
    pub warnings: Vec<String>,
    pub is_interrupted: bool,
    /// Row by row: the initial predicate, each action, and then what the invariant implies.
    pub checks: Vec<Check>,
    pub counterexample: Option<Trace>,
    /// The variables that no conjunct puts in a set.
    pub untyped: Vec<String>,
    pub explorations: Vec<Exploration>,
    pub inference: Option<Inference>,
    /// A whole module.
    pub proof: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Answer {
    /// A checked behaviour from an initial state breaks the invariant or a property.
    Violated,
    /// A checked step leaves the invariant.
    NotInductive,
    #[default]
    Unknown,
    /// Proved, for all values of the constants that the assumptions allow.
    Inductive,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    /// Tells apart actions of one name.
    pub row: usize,
    pub action: String,
    pub conjunct: String,
    /// The conjunct as TLA+, on one line.
    pub formula: String,
    pub status: Status,
    /// What stopped it, if the status is unknown.
    pub reason: Option<Reason>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    /// `skipped`, or a reason that `prove` gives.
    pub name: &'static str,
    pub explanation: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Proved,
    Unknown,
    Refuted,
}

#[derive(Clone, Debug)]
pub struct Inference {
    /// If there is an obstacle, these are true of the explored states but are not proved.
    pub lemmas: Vec<Lemma>,
    pub counterexamples: usize,
    /// Why it gave up.
    pub obstacle: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Lemma {
    pub name: String,
    /// `name == formula`, as TLA+.
    pub definition: String,
    /// Whether the definition is to be added, and is not the module's own.
    pub is_new: bool,
    /// A use of the definition.
    pub formula: Term,
}

impl Reason {
    pub(crate) fn of(cell: &Cell) -> Reason {
        use tlaps_prover::verdict::Reason::*;
        let failure = cell
            .failure
            .as_ref()
            .filter(|it| cell.tried == 1.0 || !matches!(it.reason, Budget | Incomplete));
        let Some(failure) = failure else {
            return Reason {
                name: "skipped",
                explanation: "it got little effort, since another cell had failed".into(),
            };
        };
        let explanation = match failure.reason {
            Budget => "the prover's budget ran out; --stretch gives it more",
            Incomplete => {
                "the prover ran out of things to try; a conjunct, an ASSUME or a theorem for --use may be missing"
            }
            Unsupported | Mismatch => "the prover cannot reason about it",
            Timeout => "the prover passed its time limit",
            Memory => "the prover passed its memory limit",
            Crash => "the prover crashed",
            Interrupted => "it was interrupted",
        };
        let detail = failure.detail.as_ref().map(|it| format!(" ({it})")).unwrap_or_default();
        Reason { name: failure.reason.name(), explanation: format!("{explanation}{detail}") }
    }
}

impl Answer {
    pub fn name(self) -> &'static str {
        match self {
            Answer::Violated => "violated",
            Answer::NotInductive => "not-inductive",
            Answer::Unknown => "unknown",
            Answer::Inductive => "inductive",
        }
    }
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Proved => "proved",
            Status::Refuted => "refuted",
            Status::Unknown => "unknown",
        }
    }
}

impl Report {
    /// What is known before anything is checked.
    pub(crate) fn about(module: &Module, system: &System) -> Report {
        let used: Vec<String> =
            system.facts.iter().chain(&system.theorems).map(|it| it.name.clone()).collect();
        let is_other = |predicate: &Term| {
            !system.invariants.contains(predicate) && !system.known.contains(predicate)
        };
        let predicates =
            system.proved_invariants(module).into_iter().flat_map(|it| it.1).filter(is_other);
        let usable: IndexSet<String> =
            predicates.filter_map(|it| Some(it.as_definition()?.name().to_string())).collect();
        let unread = system.unread.iter().filter(|_| system.may_forbid_steps());
        let warning = |part| {
            format!(
                "the part `{part}` of the specification is not used, and may rule out a counterexample"
            )
        };
        let (usable, warnings) = (usable.into_iter().collect(), unread.map(warning).collect());
        Report { specification: system.title(), used, usable, warnings, ..Report::default() }
    }

    pub fn to_json(&self) -> Json {
        let check = |c: &Check| {
            let mut check =
                json!({ "action": c.action, "conjunct": c.conjunct, "status": c.status.name() });
            c.reason.iter().for_each(|reason| check["reason"] = reason.name.into());
            check
        };
        let inference = self.inference.as_ref().map(|inference| {
            let lemmas: Vec<&String> = inference.lemmas.iter().map(|l| &l.definition).collect();
            json!({ "lemmas": lemmas, "obstacle": inference.obstacle })
        });
        json!({
            "version": JSON_VERSION,
            "verdict": self.answer.name(),
            "specification": self.specification,
            "used": self.used,
            "warnings": self.warnings,
            "interrupted": self.is_interrupted,
            "checks": self.checks.iter().map(check).collect::<Json>(),
            "counterexample": self.counterexample.as_ref().map(Trace::to_json),
            "untyped": self.untyped,
            "explored": self.explorations.iter().map(Exploration::to_json).collect::<Json>(),
            "inference": inference,
            "proof": self.proof,
        })
    }
}
