//! `IsFiniteSet` and `Cardinality` of listed sets and intervals. For other sets, proofs cite
//! module FiniteSetTheorems.

use tlaps_logic::{Op, Term};

use super::*;

/// Comparing every pair of more items than this would swamp the solver.
const MOST_ITEMS: usize = 32;

pub fn counts_listed_set(term: &Term) -> bool {
    let counts =
        |name| term.as_definition().is_some_and(|definition| definition.is("FiniteSets", name));
    (counts("Cardinality") || counts("IsFiniteSet"))
        && matches!(term.args()[0].as_op(), Some(Op::SetOf | Op::Range | Op::Booleans))
}

pub(super) fn lemmas(term: &Term) -> Vec<Lemma> {
    if !counts_listed_set(term) {
        return Vec::new();
    }
    let set = &term.args()[0];
    let (guard, size) = match (set.as_op(), set.args()) {
        (Some(Op::Range), [first, last]) => {
            let size = plus(&minus(&as_int(last), &as_int(first)), &int(1));
            (is_int(first).and(is_int(last)), op(Op::If, [&below(&size, &int(0)), &int(0), &size]))
        }
        (Some(Op::Booleans), _) => (Term::boolean(true), int(2)),
        (_, items) if items.len() > MOST_ITEMS => return Vec::new(),
        // An item counts unless it equals an earlier one.
        (_, items) => {
            let counted = |at: usize| {
                op(
                    Op::If,
                    [&is_in(&items[at], &Term::op(Op::SetOf, &items[..at])), &int(0), &int(1)],
                )
            };
            (Term::boolean(true), (0..items.len()).fold(int(0), |sum, at| plus(&sum, &counted(at))))
        }
    };
    let is_count =
        term.as_definition().is_some_and(|definition| &**definition.name() == "Cardinality");
    vec![fact(guard.implies(if is_count { same(term, &size) } else { term.clone() }))]
}
