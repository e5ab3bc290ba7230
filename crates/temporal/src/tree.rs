//! A formula in negation normal form, whose quantified parts gather witnesses and instances.

use indexmap::IndexSet;
use tlaps_logic::{Op, Term};

use crate::prefix::{Prefix, is_universal};
use crate::signed;

/// At which positions of a behaviour a formula is relied on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    First,
    Once,
    Repeatedly,
}

pub enum Tree {
    Leaf(Term),
    Join(Op, Vec<Tree>),
    Quantifier(usize),
}

pub struct Quantifier {
    pub formula: Term,
    pub holds: bool,
    pub when: When,
    pub prefix: Option<Prefix>,
    /// The images tried so far, or the formulas beside which a witness was taken.
    pub tried: IndexSet<Vec<Term>>,
    pub consequences: Vec<Tree>,
}

impl Quantifier {
    pub fn literal(&self) -> Term {
        signed(&self.formula, self.holds)
    }

    pub fn is_universal(&self) -> bool {
        self.formula.as_op().and_then(is_universal) == Some(self.holds)
    }

    pub fn has_late_witnesses(&self) -> bool {
        self.when == When::Repeatedly && !self.is_universal() && !self.tried.is_empty()
    }
}
