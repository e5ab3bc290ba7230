//! Truth values, with Kleene's three-valued connectives and quantifiers.

use tlaps_logic::Op;

use super::functions::Lazy;
use super::{Machine, Scope, Set};
use crate::Value;
use crate::compare::order;
use crate::compile::{Code, Kind, Node};
use crate::undecided::{Decided, Obstacle, specified};

/// Whether the operator's value is always a Boolean, which [`Machine::truth`] works out.
pub(super) fn is_logical(op: Op) -> bool {
    matches!(
        op,
        Op::Not
            | Op::And
            | Op::Or
            | Op::Implies
            | Op::Equiv
            | Op::Eq
            | Op::Forall
            | Op::Exists
            | Op::In
            | Op::Subseteq
            | Op::Less
            | Op::LessEq
            | Op::Greater
            | Op::GreaterEq
            | Op::Enabled
            | Op::Compose
    )
}

impl Machine {
    pub fn truth(&mut self, node: &Node, scope: &Scope) -> Decided<bool> {
        let result = match node.kind {
            Kind::Op(op) if is_logical(op) => self.logical(op, &node.args, scope),
            Kind::Op(Op::Prime) => self.truth(&node.args[0], &scope.primed()?),
            _ => match self.value(node, scope)? {
                Value::Bool(value) => Ok(value),
                _ => Err(Obstacle::Unspecified.into()),
            },
        };
        result.map_err(|failure| failure.blaming(&node.term))
    }

    fn logical(&mut self, op: Op, args: &[Code], scope: &Scope) -> Decided<bool> {
        self.spend(1)?;
        match (op, args) {
            (Op::Not, [operand]) => Ok(!self.truth(operand, scope)?),
            (Op::And | Op::Or, _) => self.junction(op == Op::Or, args, |m, a| m.truth(a, scope)),
            (Op::Implies, [premise, conclusion]) => {
                let sides = [(premise, false), (conclusion, true)];
                self.junction(true, sides, |m, (side, wanted)| Ok(m.truth(side, scope)? == wanted))
            }
            (Op::Equiv, [a, b]) => Ok(self.truth(a, scope)? == self.truth(b, scope)?),
            (Op::Eq, [a, b]) => specified(self.value(a, scope)?.equals(&self.value(b, scope)?)),
            (Op::Forall | Op::Exists, _) => self.quantifier(op == Op::Exists, args, scope),
            (Op::In, [element, set]) => {
                let set = self.set(set, scope)?;
                if matches!(&set, Set::Finite(elements) if elements.is_empty()) {
                    return Ok(false);
                }
                let element = self.lazy(element, scope)?;
                self.has_lazy(&set, element)
            }
            (Op::Subseteq, [a, b]) => {
                let (a, b) = (self.set(a, scope)?, self.set(b, scope)?);
                self.over(false, &a, |m, element| m.contains(&b, element))
            }
            (Op::Enabled | Op::Compose, _) => self.some_state(args, scope),
            (_, [a, b]) => {
                let order = specified(order(&self.value(a, scope)?, &self.value(b, scope)?))?;
                Ok(match op {
                    Op::Less => order.is_lt(),
                    Op::LessEq => order.is_le(),
                    Op::Greater => order.is_gt(),
                    _ => order.is_ge(),
                })
            }
            _ => Err(Obstacle::Unsupported.into()),
        }
    }

    /// A disjunction if `decisive` is TRUE and a conjunction otherwise. One decisive operand
    /// settles it, whatever the others are, and is then the only reason for the result.
    pub(super) fn junction<T>(
        &mut self,
        decisive: bool,
        operands: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Machine, T) -> Decided<bool>,
    ) -> Decided<bool> {
        let (before, mut all_reasons, mut doubt) = (self.reasons, self.reasons, None);
        for operand in operands {
            self.reasons = before;
            match test(self, operand) {
                Ok(value) if value == decisive => return Ok(decisive),
                Ok(_) => {}
                Err(failure) if failure.obstacle == Obstacle::Exhausted => return Err(failure),
                Err(failure) => failure.merge_into(&mut doubt),
            }
            all_reasons |= self.reasons;
        }
        self.reasons = all_reasons;
        doubt.map_or(Ok(!decisive), Err)
    }

    fn quantifier(&mut self, exists: bool, args: &[Code], scope: &Scope) -> Decided<bool> {
        let set = self.range_of_binder(args, scope)?;
        let body = &args[args.len() - 1];
        self.over(exists, &set, |m, element| m.truth(body, &scope.with(element.clone())))
    }

    pub(super) fn range_of_binder(&mut self, args: &[Code], scope: &Scope) -> Decided<Set> {
        if args.len() == 2 { self.set(&args[0], scope) } else { Ok(Set::Everything) }
    }

    /// A junction over a set. A sample of an infinite set can settle it only by a decisive element.
    fn over(
        &mut self,
        decisive: bool,
        set: &Set,
        mut test: impl FnMut(&mut Machine, &Value) -> Decided<bool>,
    ) -> Decided<bool> {
        let listing = self.list(set)?;
        let result = self.junction(decisive, listing.elements.iter(), &mut test)?;
        if result == decisive || listing.complete {
            Ok(result)
        } else {
            self.over_naturals(decisive, set, test)
        }
    }

    /// Membership, reading a function point by point so that a search need not choose all of it.
    fn has_lazy(&mut self, set: &Set, element: Lazy) -> Decided<bool> {
        if let (Set::Functions(domain, ranges), false) = (set, matches!(element, Lazy::Known(_))) {
            let own = self.domain(&element)?;
            if self.elements(&own)? == *domain {
                return self.junction(false, domain.iter().zip(ranges.iter()), |m, (x, range)| {
                    let value = m.apply(&element, x)?;
                    m.has_lazy(range, value)
                });
            }
        }
        let value = self.force(element)?;
        self.contains(set, &value)
    }

    /// The arm that an IF or CASE takes. Overlapping arms must agree, since CASE is a CHOOSE.
    pub(super) fn arm<'a>(&mut self, node: &'a Node, scope: &Scope) -> Decided<&'a Code> {
        let args = &node.args;
        if matches!(node.kind, Kind::Op(Op::If)) {
            return Ok(&args[if self.truth(&args[0], scope)? { 1 } else { 2 }]);
        }
        let mut taken: Option<&Code> = None;
        for arm in args.chunks_exact(2) {
            if !self.truth(&arm[0], scope)? {
                continue;
            }
            if let Some(earlier) = taken.replace(&arm[1])
                && self.value(earlier, scope)? != self.value(&arm[1], scope)?
            {
                return Err(Obstacle::Unspecified.into());
            }
        }
        specified(taken.or(args.chunks_exact(2).remainder().first()))
    }
}
