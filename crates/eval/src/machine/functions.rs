//! Functions and recursion. A function is worked out only at the points where it is applied.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use tlaps_logic::Op;

use super::choices::Open;
use super::scope::Binding;
use super::{Machine, Scope, Set};
use crate::compare::{are_distinct, member};
use crate::compile::{Code, Kind, Node};
use crate::undecided::{Decided, Obstacle, specified};
use crate::value::{Value, position};

/// A value, or a function that is not worked out yet.
#[derive(Clone)]
pub(super) enum Lazy {
    Known(Value),
    Rule(Rc<Rule>),
    /// A function, an argument in its domain, and the new value there.
    Except(Rc<(Lazy, Value, Lazy)>),
    Open(Rc<Open>),
}

pub(super) struct Rule {
    domain: Set,
    body: Code,
    scope: Scope,
    /// For a recursive function, its values so far; `None` where one is being worked out.
    recursion: Option<RefCell<FxHashMap<Value, Option<Value>>>>,
}

/// Whether [`Machine::delayed`] evaluates nodes of this kind.
pub(super) fn is_lazy(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Bound(_)
            | Kind::Symbol(..)
            | Kind::RecursiveFunction { .. }
            | Kind::Op(
                Op::Function
                    | Op::Apply
                    | Op::Except
                    | Op::If
                    | Op::Case
                    | Op::Prime
                    | Op::Recursive(_)
            )
    )
}

impl Machine {
    pub(super) fn lazy(&mut self, node: &Node, scope: &Scope) -> Decided<Lazy> {
        // A constant table that is defined by recursion is worth remembering whole.
        let is_remembered = matches!(node.kind, Kind::RecursiveFunction { primitive: false });
        if !is_lazy(&node.kind) || is_remembered {
            return self.value(node, scope).map(Lazy::Known);
        }
        self.spend(1)?;
        self.delayed(node, scope).map_err(|failure| failure.blaming(&node.term))
    }

    pub(super) fn delayed(&mut self, node: &Node, scope: &Scope) -> Decided<Lazy> {
        let args = &*node.args;
        match node.kind {
            Kind::Symbol(slot, level) => self.symbol(node, slot, level, scope),
            Kind::Bound(index) => match scope.binding(index)? {
                Binding::Value(lazy) => Ok(lazy.clone()),
                Binding::Operator { group, index, outer } => {
                    self.call(group, *index, outer, args, scope)
                }
            },
            Kind::Op(Op::Recursive(index)) => {
                self.call(&args[0], index as usize, scope, &args[1..], scope)
            }
            Kind::Op(Op::Apply) => {
                let function = self.lazy(&args[0], scope)?;
                let argument = self.value(&args[1], scope)?;
                self.apply(&function, &argument)
            }
            Kind::Op(Op::Except) => self.except(args, scope),
            Kind::Op(Op::Prime) => self.lazy(&args[0], &scope.primed()?),
            Kind::Op(Op::If | Op::Case) => {
                let arm = self.arm(node, scope)?;
                self.lazy(arm, scope)
            }
            // Unless the recursion is primitive, the caller forces every point: one bad point
            // makes the whole CHOOSE fail.
            _ => {
                let recursive = matches!(node.kind, Kind::RecursiveFunction { .. });
                Ok(Lazy::Rule(Rc::new(Rule {
                    domain: self.set(&args[0], scope)?,
                    body: args[1].clone(),
                    scope: scope.clone(),
                    recursion: recursive.then(RefCell::default),
                })))
            }
        }
    }

    /// Calls a RECURSIVE operator. Only a recursion that ends gives a value.
    fn call(
        &mut self,
        group: &Code,
        index: usize,
        outer: &Scope,
        args: &[Code],
        caller: &Scope,
    ) -> Decided<Lazy> {
        let mut scope = outer.between(caller.now, caller.next);
        for index in 0..group.args.len() {
            let (group, outer) = (group.clone(), outer.clone());
            scope = scope.with_binding(Binding::Operator { group, index, outer });
        }
        for arg in args {
            scope = scope.with(self.value(arg, caller)?);
        }
        let body = &group.args[index];
        self.deeper(body.term.depth(), |m| m.value(body, &scope)).map(Lazy::Known)
    }

    fn except(&mut self, args: &[Code], scope: &Scope) -> Decided<Lazy> {
        let function = self.lazy(&args[0], scope)?;
        let argument = self.value(&args[1], scope)?;
        let domain = self.domain(&function)?;
        if !self.contains(&domain, &argument)? {
            return Ok(function);
        }
        let Lazy::Known(Value::Function(table)) = &function else {
            let value = self.lazy(&args[2], scope)?;
            return Ok(Lazy::Except(Rc::new((function, argument, value))));
        };
        self.spend(table.values.len())?;
        let at = specified(position(&table.domain, &argument))?;
        // Another form in the domain may be the same argument.
        specified(member(&argument, &table.domain[..at]))?;
        specified(member(&argument, &table.domain[at + 1..]))?;
        let mut values = table.values.clone();
        values[at] = self.value(&args[2], scope)?;
        Ok(Lazy::Known(Value::table(table.domain.clone(), values)))
    }

    pub(super) fn domain(&mut self, function: &Lazy) -> Decided<Set> {
        match function {
            Lazy::Known(Value::Function(table)) => Ok(Set::Finite(table.domain.clone())),
            Lazy::Known(_) => Err(Obstacle::Unspecified.into()),
            Lazy::Rule(rule) => Ok(rule.domain.clone()),
            Lazy::Except(parts) => self.domain(&parts.0),
            Lazy::Open(open) => Ok(Set::Finite(open.domain.clone())),
        }
    }

    pub(super) fn apply(&mut self, function: &Lazy, argument: &Value) -> Decided<Lazy> {
        match function {
            Lazy::Known(Value::Function(table)) => {
                specified(table.get(argument).cloned().map(Lazy::Known))
            }
            Lazy::Known(_) => Err(Obstacle::Unspecified.into()),
            Lazy::Rule(rule) if self.contains(&rule.domain, argument)? => {
                self.apply_rule(rule, argument)
            }
            Lazy::Rule(_) => Err(Obstacle::Unspecified.into()),
            Lazy::Except(parts) if specified(parts.1.equals(argument))? => Ok(parts.2.clone()),
            Lazy::Except(parts) => self.apply(&parts.0, argument),
            Lazy::Open(open) => self.apply_open(open, argument),
        }
    }

    fn apply_rule(&mut self, rule: &Rc<Rule>, argument: &Value) -> Decided<Lazy> {
        let Some(values) = &rule.recursion else {
            return self.lazy(&rule.body, &rule.scope.with(argument.clone()));
        };
        if let Some(known) = values.borrow().get(argument) {
            return specified(known.clone().map(Lazy::Known));
        }
        values.borrow_mut().insert(argument.clone(), None);
        let itself = Binding::Value(Lazy::Rule(rule.clone()));
        let scope = rule.scope.with_binding(itself).with(argument.clone());
        let result = self.deeper(rule.body.term.depth(), |m| m.value(&rule.body, &scope));
        values.borrow_mut().remove(argument);
        let value = result?;
        values.borrow_mut().insert(argument.clone(), Some(value.clone()));
        Ok(Lazy::Known(value))
    }

    pub(super) fn force(&mut self, lazy: Lazy) -> Decided<Value> {
        if let Lazy::Known(value) = lazy {
            return Ok(value);
        }
        let domain = self.domain(&lazy)?;
        let domain = self.elements(&domain)?;
        self.spend(domain.len())?;
        if matches!(&lazy, Lazy::Rule(rule) if rule.recursion.is_some()) {
            specified(are_distinct(&domain).then_some(()))?;
        }
        let mut values = Vec::with_capacity(domain.len());
        for argument in domain.iter() {
            let value = match &lazy {
                Lazy::Rule(rule) => self.apply_rule(rule, argument)?,
                _ => self.apply(&lazy, argument)?,
            };
            values.push(self.force(value)?);
        }
        Ok(Value::table(domain, values))
    }
}
