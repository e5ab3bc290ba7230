//! Guarded equations, and the check that a step of rewriting is an instance of one.

use tlaps_logic::{Op, Symbol, Term};

use crate::Simplifier;
use crate::matching::{Matcher, Solution};

/// `guard => left = right`, for all values of the unknowns.
pub struct Rule {
    pub(super) unknowns: Vec<Symbol>,
    guard: Term,
    pub(super) left: Term,
    pub(super) right: Term,
}

impl Rule {
    /// Reads a theorem `ASSUME NEW a \in S, ..., P PROVE left = right`.
    pub fn of(theorem: &Term) -> Option<Rule> {
        let (mut unknowns, mut guards, mut rest) = (Vec::new(), Vec::new(), theorem.clone());
        loop {
            rest = match (rest.as_op()?, rest.args()) {
                (Op::Forall, _) => {
                    let (unknown, bound, body) = rest.opened()?;
                    unknowns.push(unknown);
                    guards.extend(bound);
                    body
                }
                (Op::Implies, [guard, conclusion]) => {
                    guards.push(guard.clone());
                    conclusion.clone()
                }
                (Op::Eq, [left, right]) => {
                    let [left, right] = [left, right].map(|side| Simplifier::default().term(side));
                    return Some(Rule { unknowns, guard: Term::all(guards), left, right });
                }
                _ => return None,
            };
        }
    }

    /// The instance that says `left = right`, if there is one. It is made from the theorem by
    /// substitution alone, and keeps its guard for the solver to show.
    pub(super) fn instance(&self, left: &Term, right: &Term) -> Option<Term> {
        let mut matcher = Matcher::new(&self.unknowns, Solution::new());
        (matcher.matches(&self.left, left) && matcher.matches(&self.right, right)).then_some(())?;
        let statement = self.guard.clone().implies(self.left.clone().equals(self.right.clone()));
        Some(statement.replaced(|unknown| matcher.solution.get(unknown).cloned()))
    }
}
