//! Guesses the lemmas that make an invariant inductive. Nothing here is trusted: the guesses count
//! only once the prover has proved them.
//!
//! 1. `types` works out what kinds of value the variables have.
//! 2. `instance` makes a few small instances. `ground` turns each into a circuit, and random walks
//!    sample its reachable states.
//! 3. `learn` asks a SAT solver for a counterexample to induction, one claim and one action at a time.
//! 4. `separate` finds the cheapest lemma of the `language` that excludes the counterexample's first
//!    state and holds in every sample. That lemma becomes a further claim.
//!
//! Learning from counterexamples is the idea of IC3 (Bradley, 2011). Samples take the place of its
//! frames, as in endive (Schultz, Dardik and Tripakis, 2022) and DuoAI (Yao, Tao, Gu and Nieh, 2022).
//!
//! Every search is seeded and every budget is counted, so results repeat. Use a thread with a large
//! stack.

mod circuit;
mod ground;
mod instance;
mod language;
mod learn;
mod sat;
mod separate;
#[cfg(test)]
mod tests;
mod types;
mod typing;

use std::sync::atomic::{AtomicBool, Ordering};

use tlaps_eval::Value;
use tlaps_logic::{Definition, Symbol, Term};

pub use ground::{Ungroundable, is_formula};
pub use learn::{Guess, Learner, Refuter};

/// A transition system and what is claimed of it. No formula is temporal.
#[derive(Clone)]
pub struct Problem {
    pub constants: Vec<Symbol>,
    pub variables: Vec<Symbol>,
    pub assumptions: Vec<Term>,
    pub init: Term,
    /// Each step satisfies one of them.
    pub actions: Vec<Term>,
    /// State predicates that may be taken to hold in every state.
    pub known: Vec<Term>,
    /// The conjuncts of the invariant to strengthen.
    pub invariants: Vec<Term>,
    /// State predicates that the strengthened invariant must imply.
    pub consequences: Vec<Term>,
    /// Actions that each step from the strengthened invariant must satisfy.
    pub step_claims: Vec<Term>,
    /// The variables to find a type invariant for.
    pub untyped: Vec<Symbol>,
    /// Predicates and operators that may be of use in lemmas. They need not be true.
    pub hints: Vec<Term>,
    /// `Cardinality`, if lemmas may use it.
    pub cardinality: Option<Definition>,
}

/// How the caller steers a search.
#[derive(Clone, Copy)]
pub struct Control<'a> {
    /// Multiplies the budget.
    pub effort: f64,
    pub threads: usize,
    pub cancel: &'a AtomicBool,
    /// Is told what is being done, a phrase at a time.
    pub progress: &'a (dyn Fn(String) + Sync),
}

/// A state or a step of one small instance. It has not been checked against the formulas as written.
#[derive(Clone, Debug)]
pub struct Witness {
    pub constants: Vec<(Symbol, Value)>,
    /// The constants and definitions that stand for a value outside every set, with their values.
    pub outsiders: Vec<(Term, Value)>,
    /// For a step, the position of its action.
    pub action: Option<usize>,
    /// One or two, each in the order of the variables.
    pub states: Vec<Vec<Value>>,
}

/// Why no inductive invariant was found.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Obstacle {
    #[error(transparent)]
    Ungroundable(#[from] Ungroundable),
    #[error("no small instance satisfies the assumptions and has an initial state")]
    NoInstance,
    #[error("a sampled state breaks the invariant")]
    Violated(Witness),
    #[error(
        "no lemma of up to {variables} variables and about {tests} tests was found to exclude a \
         counterexample"
    )]
    NoLemma { variables: usize, tests: u32 },
    #[error("the budget ran out")]
    Budget,
    #[error("it was interrupted")]
    Cancelled,
}

impl Problem {
    fn formulas(&self) -> impl Iterator<Item = &Term> {
        let lists = [
            &self.assumptions,
            &self.actions,
            &self.known,
            &self.invariants,
            &self.consequences,
            &self.step_claims,
        ];
        lists.into_iter().flatten().chain([&self.init])
    }
}

impl Control<'_> {
    fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }
}
