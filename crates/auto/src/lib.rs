//! Finds a whole proof from a theorem's statement, with the invariants and lemmas that it needs.
//!
//! | The goal is | The method is in |
//! |---|---|
//! | false in a small instance | `refutation` |
//! | one `BY` away | `leaf` |
//! | not temporal | `structure` and `witnesses` |
//! | an invariant, a step relation or a refinement | `temporal`, `invariant` and `conditions` |
//! | about a premise with `\EE` | `hiding` |
//! | a leads-to or an eventuality | `liveness` |
//!
//! Nothing here is trusted. A proof is text, and counts as found only once the edited file has been
//! read again and its obligations proved as they are cited. Every budget is counted, so the same
//! input gives the same proof. Use a thread with a large stack.

mod conditions;
mod draft;
mod hiding;
mod invariant;
mod leaf;
mod liveness;
mod probe;
mod refutation;
mod scope;
mod search;
mod structure;
mod temporal;
mod theorems;
mod witnesses;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use tlaps_checker::Refutation;
use tlaps_logic::Name;
use tlaps_prover::prover::Prover;
use tlaps_prover::refute::Counterexample;
use tlaps_prover::strategy::Options;
use tlaps_semantics::Database;
use tlaps_suggest::Edit;

/// Which theorems to work on. The default is all of them.
#[derive(Clone, Debug, Default)]
pub struct Request {
    pub theorems: Vec<String>,
    /// Only the theorem whose statement or proof is on this line.
    pub line: Option<u32>,
}

/// What the search may spend, and how its caller follows and stops it.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub prover: &'a Prover,
    /// The budget that the proofs must pass within. It also scales that of the search.
    pub options: Options,
    pub cancel: &'a AtomicBool,
    /// Is told what is being done, a phrase at a time.
    pub progress: &'a (dyn Fn(String) + Sync),
}

#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// One for each selected theorem, in the order of the text.
    pub theorems: Vec<Finding>,
    /// What puts the proofs that were found in the file. In order, and not overlapping.
    pub edits: Vec<Edit>,
    /// The modules that the edits add to EXTENDS.
    pub extends: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub name: Option<Name>,
    pub line: u32,
    pub result: Found,
}

#[derive(Clone, Debug)]
pub enum Found {
    /// Its own proof passes.
    NothingToDo,
    /// The new lemmas, the theorem and its proof, which have been checked.
    Proof(String),
    /// A behaviour of a small instance breaks it.
    Behaviour(Refutation),
    /// It is false of these values.
    Counterexample(Counterexample),
    /// What there is of a proof. A comment stands in place of each part that is missing.
    Partial(String),
    Interrupted,
}

impl Found {
    pub fn is_proved(&self) -> bool {
        matches!(self, Found::NothingToDo | Found::Proof(_))
    }
}

impl Effort<'_> {
    fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    fn say(&self, news: impl Into<String>) {
        (self.progress)(news.into());
    }
}

/// The file must be legal. It is not written to, but its text in `database` is changed, so no clone
/// of that may be in use.
pub fn find_proofs(database: Database, path: &Path, request: &Request, effort: Effort) -> Findings {
    theorems::Work::new(database, path, effort).run(request)
}
