//! Tests for membership that follow the form of the set, so that it need not be listed.

use tlaps_logic::Op;

use super::{Compiler, Id, Kind, Shape};
use crate::value::{Class, Value};

impl Compiler {
    /// `element \in set`, in a form from which an action can still draw the element.
    pub(super) fn within(&mut self, element: Id, set: Id) -> Id {
        let test = self.membership(element, set, true);
        match self.shape(element).kind {
            Kind::Register(slot) if slot >= self.width() => {
                self.make(Kind::Within, &[element, test, set])
            }
            _ => test,
        }
    }

    /// If `is_strict`, it is an error for the element to be of another class than the set's are.
    pub(super) fn membership(&mut self, element: Id, set: Id, is_strict: bool) -> Id {
        let shape = self.shape(set).clone();
        let parts = self.parts(element, set, &shape, is_strict);
        match parts {
            Some((op, parts)) => self.simplified(op, &parts),
            None => {
                self.make(if is_strict { Kind::Op(Op::In) } else { Kind::Among }, &[element, set])
            }
        }
    }

    /// A connective and its operands.
    fn parts(&mut self, x: Id, set: Id, shape: &Shape, is_strict: bool) -> Option<(Op, Vec<Id>)> {
        let Kind::Op(op) = shape.kind else { return None };
        let is = |this: &mut Compiler, class| this.make(Kind::Is { class, is_strict }, &[x]);
        let all = match (op, &shape.args[..]) {
            (Op::Int | Op::Real, _) => vec![is(self, Class::Integer)],
            (Op::Strings, _) => vec![is(self, Class::String)],
            (Op::Booleans, _) => vec![is(self, Class::Boolean)],
            (Op::Nat, _) => {
                let zero = self.constant(Value::small(0));
                vec![is(self, Class::Integer), self.op(Op::LessEq, &[zero, x])]
            }
            (Op::Range, [low, high]) if self.listed(set).is_none() => {
                let bounds = [self.op(Op::LessEq, &[*low, x]), self.op(Op::LessEq, &[x, *high])];
                vec![is(self, Class::Integer), bounds[0], bounds[1]]
            }
            (Op::Seq, [items]) => {
                let is_sequence = self.make(Kind::IsSequence, &[x]);
                let fit = self.each(Kind::AllValues, x, *items, is_strict);
                vec![is(self, Class::Function), is_sequence, fit]
            }
            (Op::FunctionSet, [domain, range]) => {
                let has_domain = self.make(Kind::HasDomain, &[x, *domain]);
                let fit = self.each(Kind::AllValues, x, *range, is_strict);
                vec![is(self, Class::Function), has_domain, fit]
            }
            (Op::RecordSet, [fields, sets @ ..]) => {
                let names = self.fold(*fields)?;
                [vec![is(self, Class::Function)], self.fields(x, names, sets, is_strict)].concat()
            }
            (Op::Product, sets) => {
                let mut indices: Vec<Value> = (1..=sets.len()).map(Value::count).collect();
                let indices = self.machine.arena.set(&mut indices);
                let indices = self.machine.keeper.keep(indices);
                [vec![is(self, Class::Function)], self.fields(x, indices, sets, is_strict)].concat()
            }
            (Op::PowerSet, [whole]) => {
                vec![is(self, Class::Set), self.each(Kind::Op(Op::Forall), x, *whole, is_strict)]
            }
            _ if self.listed(set).is_some() => return None,
            (Op::SetOf, elements) => {
                let same = elements.iter().map(|element| self.make(Kind::Same, &[x, *element]));
                return Some((Op::Or, same.collect()));
            }
            (Op::Union, sets) => {
                return Some((
                    Op::Or,
                    sets.iter().map(|it| self.membership(x, *it, false)).collect(),
                ));
            }
            (Op::Intersection, sets) => {
                sets.iter().map(|it| self.membership(x, *it, is_strict)).collect()
            }
            (Op::Difference, [whole, part]) => {
                let is_removed = self.membership(x, *part, false);
                vec![self.membership(x, *whole, is_strict), self.op(Op::Not, &[is_removed])]
            }
            (Op::Filter, [whole, condition]) => {
                let passes = self.binding(Kind::Let, &shape.binds, &[x, *condition]);
                vec![self.membership(x, *whole, is_strict), passes]
            }
            (Op::If, [condition, then, otherwise]) => {
                let [then, otherwise] =
                    [then, otherwise].map(|it| self.membership(x, *it, is_strict));
                return Some((Op::If, vec![*condition, then, otherwise]));
            }
            (Op::BigUnion, [sets]) => return self.in_some(x, *sets),
            _ => return None,
        };
        Some((Op::And, all))
    }

    /// Whether the set may be far larger than the work of testing a few elements.
    pub(super) fn is_better_tested(&mut self, set: Id) -> bool {
        use Op::*;
        matches!(
            self.shape(set).kind,
            Kind::Op(Filter | FunctionSet | RecordSet | PowerSet | Product)
        ) && self.listed(set).is_none()
    }

    /// The value of a constant set that is small enough to list.
    fn listed(&mut self, set: Id) -> Option<Value> {
        self.fold(set).filter(|value| value.as_set().is_some())
    }

    /// That each element or value of `container` is in `set`.
    fn each(&mut self, kind: Kind, container: Id, set: Id, is_strict: bool) -> Id {
        let slot = self.new_register();
        let element = self.register(slot);
        let test = self.membership(element, set, is_strict);
        self.binding(kind, &[slot], &[container, test])
    }

    fn fields(&mut self, function: Id, domain: Value, sets: &[Id], is_strict: bool) -> Vec<Id> {
        let expected = self.constant(domain);
        let mut all = vec![self.make(Kind::HasDomain, &[function, expected])];
        for (field, set) in domain.items().iter().zip(sets) {
            let (field, slot) = (self.constant(*field), self.new_register());
            let (value, bound) = (self.op(Op::Apply, &[function, field]), self.register(slot));
            let test = self.membership(bound, *set, is_strict);
            all.push(self.binding(Kind::Let, &[slot], &[value, test]));
        }
        all
    }

    /// `element \in UNION sets`.
    fn in_some(&mut self, element: Id, sets: Id) -> Option<(Op, Vec<Id>)> {
        let shape = self.shape(sets).clone();
        let tests = match (&shape.kind, &shape.args[..]) {
            (Kind::Op(Op::SetOf), sets) => {
                sets.iter().map(|it| self.membership(element, *it, false)).collect()
            }
            (Kind::Op(Op::Image), [domains @ .., set]) => {
                // The element may read the registers that the image binds, so it gets its own.
                let slot = self.new_register();
                let bound = self.register(slot);
                let mut test = self.membership(bound, *set, false);
                for (slot, domain) in shape.binds.iter().zip(domains).rev() {
                    test = self.binding(Kind::Op(Op::Exists), &[*slot], &[*domain, test]);
                }
                vec![self.binding(Kind::Let, &[slot], &[element, test])]
            }
            _ => return None,
        };
        Some((Op::Or, tests))
    }
}
