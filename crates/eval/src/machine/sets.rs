//! Sets, kept as descriptions so that membership needs no list of their elements.

use std::rc::Rc;

use tlaps_logic::Op;

use super::{Machine, Scope};
use crate::compare::{are_distinct, member, sets_differ};
use crate::compile::{Code, Kind, Node};
use crate::undecided::{Decided, Obstacle, specified};
use crate::value::{Elements, Function, Value, sorted};

#[derive(Clone)]
pub(crate) enum Set {
    Finite(Elements),
    Range(i64, i64),
    Nat,
    Int,
    Strings,
    /// What an unbounded quantifier ranges over.
    Everything,
    Sequences(Rc<Set>),
    Subsets(Rc<Set>),
    /// The functions on a domain of distinct points, with a set of values for each point.
    Functions(Elements, Rc<[Set]>),
    Union(Rc<[Set]>),
    Filtered(Rc<(Set, Test)>),
    /// `{e : x \in S}`, where S may be infinite.
    Image(Rc<(Set, Code, Scope)>),
}

pub(crate) enum Test {
    In(Set),
    NotIn(Set),
    Holds(Code, Scope),
}

impl Set {
    /// Whether its form shows that it is finite.
    pub fn is_bounded(&self) -> bool {
        match self {
            Set::Finite(_) | Set::Range(..) => true,
            Set::Nat | Set::Int | Set::Strings | Set::Everything | Set::Sequences(_) => false,
            Set::Subsets(base) => base.is_bounded(),
            Set::Functions(_, parts) | Set::Union(parts) => parts.iter().all(Set::is_bounded),
            Set::Filtered(filtered) => filtered.0.is_bounded(),
            Set::Image(_) => false,
        }
    }

    /// Whether its form shows that it is infinite.
    pub(super) fn is_infinite(&self) -> bool {
        match self {
            Set::Nat | Set::Int | Set::Strings => true,
            Set::Subsets(base) => base.is_infinite(),
            Set::Union(parts) => parts.iter().any(Set::is_infinite),
            _ => false,
        }
    }

    /// Whether it is cheap to list, so that sets made from it may as well be lists.
    fn is_small(&self) -> bool {
        match self {
            Set::Range(low, high) => high.saturating_sub(*low) < 64,
            other => matches!(other, Set::Finite(_)),
        }
    }
}

/// Whether [`Machine::set`] evaluates nodes of this kind by itself.
pub(super) fn is_set_former(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Tables(_)
            | Kind::Op(
                Op::SetOf
                    | Op::Filter
                    | Op::Image
                    | Op::PowerSet
                    | Op::BigUnion
                    | Op::Union
                    | Op::Intersection
                    | Op::Difference
                    | Op::Strings
                    | Op::Domain
                    | Op::FunctionSet
                    | Op::Nat
                    | Op::Int
                    | Op::Range
                    | Op::Seq
            )
    )
}

impl Machine {
    pub fn set(&mut self, node: &Node, scope: &Scope) -> Decided<Set> {
        if let Some(set) = self.memo(node).and_then(|memo| memo.set.clone()) {
            return Ok(set);
        }
        let set = self.describe(node, scope).map_err(|failure| failure.blaming(&node.term))?;
        if let Some(mut memo) = self.memo(node) {
            memo.set = Some(set.clone());
        }
        Ok(set)
    }

    fn sets(&mut self, nodes: &[Code], scope: &Scope) -> Decided<Vec<Set>> {
        nodes.iter().map(|node| self.set(node, scope)).collect()
    }

    fn describe(&mut self, node: &Node, scope: &Scope) -> Decided<Set> {
        self.spend(1)?;
        let args = &*node.args;
        match &node.kind {
            Kind::Tables(domain) => {
                Ok(Set::Functions(domain.clone(), self.sets(args, scope)?.into()))
            }
            Kind::Op(op) if is_set_former(&node.kind) => self.form(*op, args, scope),
            Kind::Op(Op::Prime) => self.set(&args[0], &scope.primed()?),
            Kind::Op(Op::If) => {
                let arm = self.arm(node, scope)?;
                self.set(arm, scope)
            }
            _ => as_set(&self.value(node, scope)?),
        }
    }

    fn form(&mut self, op: Op, args: &[Code], scope: &Scope) -> Decided<Set> {
        Ok(match op {
            Op::Nat => Set::Nat,
            Op::Int => Set::Int,
            Op::Strings => Set::Strings,
            Op::SetOf => Set::Finite(sorted(self.values(args, scope)?)),
            Op::Image => match (&self.sets(&args[..args.len() - 1], scope)?[..], args) {
                ([set], [_, body]) if !set.is_bounded() => {
                    Set::Image(Rc::new((set.clone(), body.clone(), scope.clone())))
                }
                (sets, _) => Set::Finite(sorted(self.image(sets, args, scope, Machine::value)?)),
            },
            Op::Range => {
                let range =
                    Set::Range(self.integer(&args[0], scope)?, self.integer(&args[1], scope)?);
                if range.is_small() { Set::Finite(self.elements(&range)?) } else { range }
            }
            Op::Seq => Set::Sequences(Rc::new(self.set(&args[0], scope)?)),
            Op::PowerSet => Set::Subsets(Rc::new(self.set(&args[0], scope)?)),
            Op::Domain => {
                let function = self.lazy(&args[0], scope)?;
                self.domain(&function)?
            }
            Op::FunctionSet => {
                let (domain, range) = (self.set(&args[0], scope)?, self.set(&args[1], scope)?);
                let domain = self.elements(&domain)?;
                specified(are_distinct(&domain).then_some(()))?;
                self.spend(domain.len())?;
                let ranges = domain.iter().map(|_| range.clone()).collect();
                Set::Functions(domain, ranges)
            }
            Op::Union => {
                let parts = self.sets(args, scope)?;
                self.union(parts)?
            }
            Op::BigUnion => {
                let parts = self.members_as_sets(&args[0], scope)?;
                self.union(parts)?
            }
            _ => self.filter(op, args, scope)?,
        })
    }

    fn members_as_sets(&mut self, node: &Node, scope: &Scope) -> Decided<Vec<Set>> {
        match node.kind {
            Kind::Op(Op::SetOf) => self.sets(&node.args, scope),
            Kind::Op(Op::Image) => {
                let sets = self.sets(&node.args[..node.args.len() - 1], scope)?;
                self.image(&sets, &node.args, scope, Machine::set)
            }
            _ => {
                let set = self.set(node, scope)?;
                self.elements(&set)?.iter().map(as_set).collect()
            }
        }
    }

    /// The last argument, evaluated by `evaluate` for each choice of elements from the sets.
    fn image<T>(
        &mut self,
        sets: &[Set],
        args: &[Code],
        scope: &Scope,
        evaluate: fn(&mut Machine, &Node, &Scope) -> Decided<T>,
    ) -> Decided<Vec<T>> {
        let body = args.last().ok_or(Obstacle::Unsupported)?;
        let mut scopes = vec![scope.clone()];
        for set in sets {
            let elements = self.elements(set)?;
            self.spend(scopes.len() * elements.len())?;
            let extended = scopes.iter().flat_map(|s| elements.iter().map(|x| s.with(x.clone())));
            scopes = extended.collect();
        }
        scopes.iter().map(|scope| evaluate(self, body, scope)).collect()
    }

    fn union(&mut self, parts: Vec<Set>) -> Decided<Set> {
        let is_small = parts.iter().all(Set::is_small);
        let union = Set::Union(parts.into());
        Ok(if is_small { Set::Finite(self.elements(&union)?) } else { union })
    }

    fn filter(&mut self, op: Op, args: &[Code], scope: &Scope) -> Decided<Set> {
        let first = self.set(&args[0], scope)?;
        let (base, test) = match op {
            Op::Filter => (first, Test::Holds(args[1].clone(), scope.clone())),
            Op::Difference => (first, Test::NotIn(self.set(&args[1], scope)?)),
            _ => match self.set(&args[1], scope)? {
                second if first.is_small() || !second.is_bounded() => (first, Test::In(second)),
                second => (second, Test::In(first)),
            },
        };
        let is_small = base.is_small();
        let filtered = Set::Filtered(Rc::new((base, test)));
        Ok(if is_small { Set::Finite(self.elements(&filtered)?) } else { filtered })
    }

    pub(super) fn passes(&mut self, test: &Test, value: &Value) -> Decided<bool> {
        match test {
            Test::In(set) => self.contains(set, value),
            Test::NotIn(set) => Ok(!self.contains(set, value)?),
            Test::Holds(body, scope) => self.truth(body, &scope.with(value.clone())),
        }
    }

    pub(super) fn contains(&mut self, set: &Set, value: &Value) -> Decided<bool> {
        match (set, value) {
            (Set::Finite(elements), _) => {
                let is_compound = matches!(value, Value::Set(_) | Value::Function(_));
                self.spend(if is_compound { elements.len() } else { 0 })?;
                specified(member(value, elements))
            }
            (Set::Union(parts), _) => {
                self.junction(true, parts.iter(), |m, s| m.contains(s, value))
            }
            (Set::Filtered(filtered), _) => self.junction(false, [true, false], |m, in_base| {
                if in_base { m.contains(&filtered.0, value) } else { m.passes(&filtered.1, value) }
            }),
            (Set::Image(image), _) => self.has_origin(image, value),
            (Set::Everything, _) | (Set::Int, Value::Int(_)) | (Set::Strings, Value::Str(_)) => {
                Ok(true)
            }
            (_, Value::Model(_)) => match (set, value.floor()) {
                (_, None) => Ok(false),
                (Set::Nat | Set::Int, _) => Ok(true),
                (Set::Range(_, high), Some(floor)) if *high <= floor => Ok(false),
                _ => Err(Obstacle::Unspecified.into()),
            },
            (Set::Nat, Value::Int(n)) => Ok(*n >= 0),
            (Set::Range(low, high), Value::Int(n)) => Ok(low <= n && n <= high),
            (Set::Subsets(base), Value::Set(elements)) => self.contains_all(base, elements),
            (Set::Sequences(base), Value::Function(function)) => match value.as_sequence() {
                Some(items) => self.contains_all(base, items),
                None => specified(is_no_sequence(function).then_some(false)),
            },
            (Set::Functions(domain, ranges), Value::Function(f)) if *domain == f.domain => {
                self.spend(domain.len())?;
                self.junction(false, ranges.iter().zip(&f.values), |m, (s, y)| m.contains(s, y))
            }
            (Set::Functions(domain, _), Value::Function(function)) => {
                specified(sets_differ(domain, &function.domain).then_some(false))
            }
            _ => Err(Obstacle::Unspecified.into()),
        }
    }

    /// Tries each part of the value as its origin, which suits a set of records or tuples.
    fn has_origin(
        &mut self,
        (set, body, scope): &(Set, Code, Scope),
        value: &Value,
    ) -> Decided<bool> {
        let mut parts = Vec::new();
        value.visit(&mut |part| parts.push(part.clone()));
        let is_found = self.junction(true, parts, |m, part| {
            Ok(m.contains(set, &part)? && m.value(body, &scope.with(part))? == *value)
        })?;
        if is_found { Ok(true) } else { Err(Obstacle::Infinite.into()) }
    }

    fn contains_all(&mut self, set: &Set, values: &[Value]) -> Decided<bool> {
        self.spend(values.len())?;
        self.junction(false, values, |m, value| m.contains(set, value))
    }
}

/// Every value is a set, but TLA+ does not say what the elements of a number or function are.
fn as_set(value: &Value) -> Decided<Set> {
    match value {
        Value::Set(elements) => Ok(Set::Finite(elements.clone())),
        _ => Err(Obstacle::Unspecified.into()),
    }
}

/// Given that its domain does not have the form `1..n`, whether it cannot equal that either.
fn is_no_sequence(function: &Function) -> bool {
    function.domain.iter().all(|x| matches!(x, Value::Int(_)))
        || function.domain.iter().any(|x| matches!(x, Value::Model(_)) && x.floor().is_none())
}
