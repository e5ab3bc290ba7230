//! Values of expressions: arithmetic, sequences, CHOOSE and the native operators.

use std::sync::Arc;

use tlaps_logic::{Name, Op, Term};

use super::formulas::is_logical;
use super::functions::is_lazy;
use super::sets::is_set_former;
use super::{CURRENT, Machine, Place, Scope};
use crate::compare::{are_distinct, member};
use crate::compile::{Code, Kind, Native, Node};
use crate::undecided::{Decided, Obstacle, specified};
use crate::value::{Identity, ModelValue, Value};

impl Machine {
    pub fn value(&mut self, node: &Node, scope: &Scope) -> Decided<Value> {
        if let Kind::Literal(value) = &node.kind {
            return Ok(value.clone());
        }
        if let Some(value) = self.memo(node).and_then(|memo| memo.value.clone()) {
            return Ok(value);
        }
        let value = self.compute(node, scope).map_err(|failure| failure.blaming(&node.term))?;
        if let Some(mut memo) = self.memo(node) {
            memo.value = Some(value.clone());
        }
        Ok(value)
    }

    pub(super) fn values(&mut self, nodes: &[Code], scope: &Scope) -> Decided<Vec<Value>> {
        nodes.iter().map(|node| self.value(node, scope)).collect()
    }

    pub(super) fn integer(&mut self, node: &Node, scope: &Scope) -> Decided<i64> {
        match self.value(node, scope)? {
            Value::Int(n) => Ok(n),
            _ => Err(Obstacle::Unspecified.into()),
        }
    }

    fn compute(&mut self, node: &Node, scope: &Scope) -> Decided<Value> {
        self.spend(1)?;
        let args = &*node.args;
        match &node.kind {
            kind if is_lazy(kind) => {
                let lazy = self.delayed(node, scope)?;
                self.force(lazy)
            }
            kind if is_set_former(kind) => {
                let set = self.set(node, scope)?;
                Ok(Value::Set(self.elements(&set)?))
            }
            Kind::Table(domain) => Ok(Value::table(domain.clone(), self.values(args, scope)?)),
            Kind::Native(native) => self.native(*native, args, scope),
            Kind::Outside(name) => self.outsider(name, node, scope),
            Kind::Op(op) if is_logical(*op) => self.truth(node, scope).map(Value::Bool),
            Kind::Op(Op::Choose) => self.choose(args, scope),
            Kind::Op(Op::Negate) => arithmetic(Op::Minus, 0, self.integer(&args[0], scope)?),
            Kind::Op(
                op @ (Op::Plus | Op::Minus | Op::Times | Op::Quotient | Op::Remainder | Op::Power),
            ) => arithmetic(*op, self.integer(&args[0], scope)?, self.integer(&args[1], scope)?),
            Kind::Op(op) => self.sequence_operator(*op, args, scope),
            _ => Err(Obstacle::Unsupported.into()),
        }
    }

    fn sequence_operator(&mut self, op: Op, args: &[Code], scope: &Scope) -> Decided<Value> {
        let first = self.value(args.first().ok_or(Obstacle::Unsupported)?, scope)?;
        let items = specified(first.as_sequence())?;
        let result: Vec<Value> = match op {
            Op::Len => return Ok(Value::Int(items.len() as i64)),
            Op::Head => return specified(items.first().cloned()),
            Op::Tail => specified(items.get(1..))?.to_vec(),
            Op::Append => [items, &[self.value(&args[1], scope)?]].concat(),
            Op::Concat => [items, specified(self.value(&args[1], scope)?.as_sequence())?].concat(),
            Op::SubSeq => match (self.integer(&args[1], scope)?, self.integer(&args[2], scope)?) {
                (from, to) if from > to => Vec::new(),
                (from @ 1.., to) => specified(items.get(from as usize - 1..to as usize))?.to_vec(),
                _ => return Err(Obstacle::Unspecified.into()),
            },
            Op::SelectSeq => {
                self.kept(items, |m, item| m.truth(&args[1], &scope.with(item.clone())))?
            }
            _ => return Err(Obstacle::Unsupported.into()),
        };
        self.spend(result.len())?;
        Ok(Value::tuple(result))
    }

    /// The items that pass a test, which must be decided for each.
    pub(super) fn kept(
        &mut self,
        items: &[Value],
        mut test: impl FnMut(&mut Machine, &Value) -> Decided<bool>,
    ) -> Decided<Vec<Value>> {
        self.spend(items.len())?;
        let mut kept = Vec::new();
        for item in items {
            if test(self, item)? {
                kept.push(item.clone());
            }
        }
        Ok(kept)
    }

    /// Only a CHOOSE with exactly one candidate has a known value. Taking the least of several
    /// depends on the set of candidates alone, so it is one of the meanings that TLA+ allows.
    fn choose(&mut self, args: &[Code], scope: &Scope) -> Decided<Value> {
        let set = self.range_of_binder(args, scope)?;
        let (elements, body) = (self.elements(&set)?, &args[args.len() - 1]);
        let candidates = self.kept(&elements, |m, x| m.truth(body, &scope.with(x.clone())))?;
        let has_least = self.chooses_least && !candidates.iter().any(Value::has_large_number);
        let is_settled = candidates.len() == 1 || has_least && are_distinct(&candidates);
        specified(candidates.into_iter().next().filter(|_| is_settled))
    }

    fn outsider(&mut self, name: &Name, node: &Node, scope: &Scope) -> Decided<Value> {
        let excluded = &node.args[0];
        let set = self.set(excluded, scope)?;
        let (identity, choice) = if set.is_bounded() {
            (Identity::Outside(Value::Set(self.elements(&set)?)), None)
        } else if node.memo.is_some() && !self.rests_on_outsider(&excluded.term) {
            (Identity::OutsideInfinite(excluded.term.to_string().into()), Some(node.term.clone()))
        } else {
            return Err(Obstacle::Infinite.into());
        };
        Ok(Value::Model(Arc::new(ModelValue { name: name.clone(), identity, choice })))
    }

    /// Whether a symbol of the set has a value that holds the outsider of an infinite set. Then that
    /// outsider might be an element of this set, or be what is chosen outside it, or both.
    fn rests_on_outsider(&mut self, set: &Term) -> bool {
        set.symbols().iter().any(|symbol| {
            let place = Place { state: CURRENT, slot: self.compiler.slot(symbol) };
            let whole = self.states[CURRENT].get(place.slot).into_iter().flatten();
            let entries = self.tables.get(&place).into_iter().flatten().map(|(_, value)| value);
            whole.chain(entries).any(Value::has_outsider_of_infinite_set)
        })
    }

    fn native(&mut self, native: Native, args: &[Code], scope: &Scope) -> Decided<Value> {
        match native {
            Native::Cardinality => {
                let set = self.set(&args[0], scope)?;
                let elements = self.elements(&set)?;
                specified(are_distinct(&elements).then_some(Value::Int(elements.len() as i64)))
            }
            Native::IsFiniteSet => match self.set(&args[0], scope)? {
                set if set.is_bounded() => Ok(Value::Bool(true)),
                set if set.is_infinite() => Ok(Value::Bool(false)),
                _ => Err(Obstacle::Infinite.into()),
            },
            Native::Merge => {
                let [Value::Function(f), Value::Function(g)] = &self.values(args, scope)?[..]
                else {
                    return Err(Obstacle::Unspecified.into());
                };
                self.spend(f.domain.len() + g.domain.len())?;
                specified(g.domain.iter().try_for_each(|x| member(x, &f.domain).map(drop)))?;
                Ok(Value::function(f.pairs().chain(g.pairs()).map(|(x, y)| (x.clone(), y.clone()))))
            }
        }
    }
}

/// Specifying Systems, 18.4: the divisor is positive, and `0^0` has no value.
fn arithmetic(op: Op, a: i64, b: i64) -> Decided<Value> {
    let result = match op {
        Op::Plus => a.checked_add(b),
        Op::Minus => a.checked_sub(b),
        Op::Times => a.checked_mul(b),
        Op::Quotient if b > 0 => Some(a.div_euclid(b)),
        Op::Remainder if b > 0 => Some(a.rem_euclid(b)),
        // A negative exponent gives a real number.
        Op::Power if a != 0 || b > 0 => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
        _ => return Err(Obstacle::Unspecified.into()),
    };
    Ok(Value::Int(result.ok_or(Obstacle::Unsupported)?))
}
