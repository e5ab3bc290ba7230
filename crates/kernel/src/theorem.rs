//! Sequents that are known to be valid.

use std::sync::Arc;

use tlaps_logic::Sequent;

/// A valid sequent. It has no public constructor, no `Default` and no `Deserialize`.
#[derive(Clone, Debug)]
pub struct Theorem(Claim);

impl Theorem {
    pub fn sequent(&self) -> &Sequent {
        &self.0.0
    }
}

/// The sequent that a goal stands for.
#[derive(Clone, Debug)]
pub(crate) struct Claim(Arc<Sequent>);

impl Claim {
    pub fn new(sequent: Sequent) -> Claim {
        Claim(Arc::new(sequent))
    }

    /// The caller has shown that the sequent is valid.
    pub fn established(&self) -> Theorem {
        Theorem(self.clone())
    }

    /// Whether a tactic answered the question that it was asked.
    pub fn is_settled_by(&self, answer: Option<Theorem>) -> bool {
        answer.is_some_and(|Theorem(claim)| claim.0 == self.0)
    }
}
