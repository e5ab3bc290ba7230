//! The predicates and quantified sets that the specification itself mentions.

use indexmap::IndexSet;
use tlaps_logic::{Level, Op, Symbol, SymbolKind, Term};

use crate::system::System;

const MOST_FORMULAS: usize = 5_000;

#[derive(Default)]
pub(super) struct Atoms {
    /// State predicates with no connective at the head. They may mention `bound`.
    pub predicates: IndexSet<Term>,
    /// Each variable that an action or quantifier binds, with its set.
    pub bound: Vec<(Symbol, Term)>,
    seen: IndexSet<Term>,
}

impl Atoms {
    pub fn of(system: &System) -> Atoms {
        let mut atoms = Atoms::default();
        for action in &system.actions {
            atoms.bound.extend(action.parameters.iter().cloned());
            atoms.formula(&action.formula);
        }
        let properties = system.claims(|property| &property.always);
        system.conjuncts.iter().chain(&properties).for_each(|claim| atoms.formula(&claim.formula));
        atoms
    }

    fn formula(&mut self, formula: &Term) {
        if self.seen.len() > MOST_FORMULAS || !self.seen.insert(formula.clone()) {
            return;
        }
        match (formula.as_op(), formula.args(), formula.unfolded()) {
            (
                Some(Op::Not | Op::And | Op::Or | Op::Implies | Op::Equiv | Op::If | Op::Case),
                args,
                _,
            ) => {
                args.iter().for_each(|arg| self.formula(arg));
            }
            (Some(Op::Forall | Op::Exists), [set, lambda], _) => {
                let variable = Symbol::fresh(&lambda.parameters()[0].name, SymbolKind::Constant, 0);
                self.bound.push((variable.clone(), set.clone()));
                self.formula(&lambda.call(&[Term::symbol(&variable)]));
            }
            (Some(Op::Eq), [left, right], _) if left.is(Op::Prime) => {
                self.additions(&left.args()[0], right);
                self.arithmetic(left.args()[0].clone(), right);
            }
            (.., Some(body)) if formula.as_definition().is_some_and(|d| !d.is_bundled()) => {
                self.formula(&body);
            }
            _ if formula.level() <= Level::State => drop(self.predicates.insert(formula.clone())),
            _ => {}
        }
    }

    /// From `a' = [a EXCEPT ![i] = b[i] + 1]`, the predicate `a[i] = b[i] + 1`.
    fn arithmetic(&mut self, place: Term, new: &Term) {
        match (new.as_op(), new.args()) {
            (Some(Op::Except), [_, at, value]) => self.arithmetic(place.at(at.clone()), value),
            (Some(Op::Plus | Op::Minus), operands) if !operands.contains(&place) => {
                self.formula(&place.equals(new.clone()));
            }
            _ => {}
        }
    }

    /// From `messages' = messages \cup {m}`, the predicate `m \in messages`.
    fn additions(&mut self, set: &Term, new: &Term) {
        let added = new.flatten(Op::Union).into_iter().filter(|part| part.is(Op::SetOf));
        for element in added.flat_map(|part| part.args().to_vec()) {
            self.formula(&element.member_of(set.clone()));
        }
    }
}
