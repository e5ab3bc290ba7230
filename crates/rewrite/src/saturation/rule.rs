//! Guarded equations, and the instance of one that a step of rewriting stands for.

use tlaps_logic::{Op, Symbol, Term};

use crate::matching::Matcher;
use crate::{Clause, Instance, Simplifier, Solution};

/// `guard => left = right`, for all values of the unknowns.
pub struct Rule {
    clause: Clause,
    pub(super) left: Term,
    pub(super) right: Term,
}

impl Rule {
    /// Reads a theorem `ASSUME NEW a \in S, ..., P PROVE left = right`.
    pub fn of(theorem: &Term) -> Option<Rule> {
        let clause = std::iter::successors(Some(Clause::whole(theorem)), Clause::opened).last()?;
        let [left, right] = clause.conclusion().args_of(Op::Eq)? else { return None };
        let [left, right] = [left, right].map(|side| Simplifier::default().term(side));
        Some(Rule { clause, left, right })
    }

    pub(super) fn unknowns(&self) -> &[Symbol] {
        self.clause.unknowns()
    }

    /// The instance that says `left = right`, if there is one. It keeps its guard for the solver
    /// to show.
    pub(super) fn instance(&self, left: &Term, right: &Term) -> Option<Instance> {
        let mut matcher = Matcher::new(self.unknowns(), Solution::new());
        (matcher.matches(&self.left, left) && matcher.matches(&self.right, right)).then_some(())?;
        self.clause.instance(&matcher.solution, &[])
    }
}
