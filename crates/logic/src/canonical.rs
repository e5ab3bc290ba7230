//! One spelling for a specification, however it was reached through definitions and instances.

use rustc_hash::FxHashMap;

use crate::{Definition, Elimination, Expansion, Level, Op, Term};

impl Term {
    /// An equivalent formula without definitions, fairness operators or ENABLED, where it can.
    pub fn canonical(&self) -> Term {
        let chosen = |d: &Definition| !d.is_bundled() || d.level() > Level::Constant;
        let expanded = Expansion::new(chosen).term(self);
        let mut spell_out = |term: Term| match term.as_op() {
            Some(Op::WeakFair | Op::StrongFair) => term.unabbreviated().unwrap_or(term),
            Some(Op::And) if term.level() == Level::Temporal => {
                Term::op(Op::And, term.flatten(Op::And))
            }
            _ => term,
        };
        let spelled = expanded.rewritten(&|_| false, &mut spell_out, &mut FxHashMap::default());
        let eliminated = Elimination::default().term(&spelled);
        eliminated.rewritten(&|_| false, &mut with_sorted_witnesses, &mut FxHashMap::default())
    }
}

/// Orders the variables of `\E a, b, ... : P` by their first occurrence in `P`. ENABLED binds
/// them in an order that depends on which were instantiated.
fn with_sorted_witnesses(term: Term) -> Term {
    let (mut body, mut count) = (&term, 0);
    while let Some((None, lambda)) = body.as_binder(Op::Exists) {
        (body, count) = (lambda.body(), count + 1);
    }
    if count < 2 {
        return term;
    }
    let loose = body.loose_variables().into_iter().map(|(index, _)| index);
    let order: Vec<u32> = loose.filter(|index| *index < count).collect();
    let place = |index| order.iter().position(|i| *i == index).map_or(index, |at| at as u32);
    (0..count).fold(body.renumbered(place), |body, _| Term::binder(Op::Exists, "v", None, body))
}
