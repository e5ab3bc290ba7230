//! What `induct` found out.

use serde_json::{Value as Json, json};

use super::{Exploration, Trace};

/// The version of the document that `induct --format json` prints.
const JSON_VERSION: u32 = 1;

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub answer: Answer,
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
    pub fn to_json(&self) -> Json {
        let check = |c: &Check| json!({ "action": c.action, "conjunct": c.conjunct, "status": c.status.name() });
        let inference = self.inference.as_ref().map(|inference| {
            let lemmas: Vec<&String> = inference.lemmas.iter().map(|l| &l.definition).collect();
            json!({ "lemmas": lemmas, "obstacle": inference.obstacle })
        });
        json!({
            "version": JSON_VERSION,
            "verdict": self.answer.name(),
            "checks": self.checks.iter().map(check).collect::<Json>(),
            "counterexample": self.counterexample.as_ref().map(Trace::to_json),
            "untyped": self.untyped,
            "explored": self.explorations.iter().map(Exploration::to_json).collect::<Json>(),
            "inference": inference,
            "proof": self.proof,
        })
    }
}
