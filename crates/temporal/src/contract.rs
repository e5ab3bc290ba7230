//! The meaning of `E -+-> M` where the two sides are safety properties (Specifying Systems, 16.2.4).
//!
//! A prefix can be extended to satisfy `I /\ []P /\ [][A]_v` exactly if it satisfies `I`, `P` and
//! `[A]_v` so far, since it may go on by stuttering. The empty prefix can exactly if some state
//! satisfies `I /\ P`. So `M` must start well if `E` can; and if `E` starts well, each step must be
//! one of `M`, up to and including the first that is not one of `E`.

use tlaps_logic::{Op, Term};
use tlaps_spec::Partial;

/// `start /\ (armed => kept holds of each step, up to and including the first that breaks relied)`.
pub struct Contract {
    /// Some state satisfies `armed`.
    pub can_start: Term,
    pub promised_start: Term,
    pub armed: Term,
    pub relied: Term,
    pub kept: Term,
}

impl Contract {
    /// One that follows from the formula if it `holds`, and otherwise one that implies it.
    ///
    /// `-+->` gets weaker with a stronger `E` or a weaker `M`. So `M` may lose its other conjuncts in
    /// the first case, and `E` in the second.
    pub fn of(formula: &Term, holds: bool) -> Option<Contract> {
        let [assumption, guarantee] = formula.args_of(Op::Guarantee)? else { return None };
        let [assumption, guarantee] = [assumption, guarantee].map(Partial::of);
        if !(if holds { &assumption } else { &guarantee }).is_safety() {
            return None;
        }
        let (assumption, guarantee) = (assumption.read, guarantee.read);
        Some(Contract {
            can_start: assumption.can_start(),
            promised_start: guarantee.initial_predicate(),
            armed: assumption.initial_predicate(),
            relied: assumption.each_step(),
            kept: guarantee.each_step(),
        })
    }

    pub fn start(&self) -> Term {
        self.can_start.clone().or(self.armed.clone()).implies(self.promised_start.clone())
    }

    /// The predicates and actions that it is made of.
    pub fn parts(self) -> [Term; 5] {
        [self.can_start, self.promised_start, self.armed, self.relied, self.kept]
    }
}
