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
use crate::undecided::{Obstacle, Outcome, specified};
use crate::value::{Value, position};

/// A value, or a function that is not worked out yet.
#[derive(Clone)]
pub(super) enum Shape {
    Known(Value),
    Rule(Rc<Rule>),
    /// A function, an argument in its domain, and the new value there.
    Except(Rc<(Shape, Value, Shape)>),
    Open(Rc<Open>),
}

pub(super) struct Rule {
    domain: Set,
    body: Code,
    scope: Scope,
    /// For a recursive function, its values so far; `None` where one is being worked out.
    recursion: Option<RefCell<FxHashMap<Value, Option<Value>>>>,
}

/// Whether [`Machine::shaped`] evaluates nodes of this kind.
pub(super) fn is_shaped(kind: &Kind) -> bool {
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
    pub(super) fn shape(&mut self, node: &Node, scope: &Scope) -> Outcome<Shape> {
        // A constant table that is defined by recursion is worth remembering whole.
        let is_remembered = matches!(node.kind, Kind::RecursiveFunction { primitive: false });
        if !is_shaped(&node.kind) || is_remembered {
            return self.value(node, scope).map(Shape::Known);
        }
        self.spend(1)?;
        self.shaped(node, scope).map_err(|failure| failure.blaming(&node.term))
    }

    pub(super) fn shaped(&mut self, node: &Node, scope: &Scope) -> Outcome<Shape> {
        let args = &*node.args;
        match node.kind {
            Kind::Symbol(slot, level) => self.symbol(node, slot, level, scope),
            Kind::Bound(index) => match scope.binding(index)? {
                Binding::Value(shape) => Ok(shape.clone()),
                Binding::Operator { group, index, outer } => {
                    self.call(group, *index, outer, args, scope)
                }
            },
            Kind::Op(Op::Recursive(index)) => {
                self.call(&args[0], index as usize, scope, &args[1..], scope)
            }
            Kind::Op(Op::Apply) => {
                let function = self.shape(&args[0], scope)?;
                let argument = self.value(&args[1], scope)?;
                self.apply(&function, &argument)
            }
            Kind::Op(Op::Except) => self.except(args, scope),
            Kind::Op(Op::Prime) => self.shape(&args[0], &scope.primed()?),
            Kind::Op(Op::If | Op::Case) => {
                let arm = self.arm(node, scope)?;
                self.shape(arm, scope)
            }
            // Unless the recursion is primitive, the caller forces every point: one bad point
            // makes the whole CHOOSE fail.
            _ => {
                let recursive = matches!(node.kind, Kind::RecursiveFunction { .. });
                Ok(Shape::Rule(Rc::new(Rule {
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
    ) -> Outcome<Shape> {
        let mut scope = outer.between(caller.now, caller.next);
        for index in 0..group.args.len() {
            let (group, outer) = (group.clone(), outer.clone());
            scope = scope.with_binding(Binding::Operator { group, index, outer });
        }
        for arg in args {
            scope = scope.with(self.value(arg, caller)?);
        }
        let body = &group.args[index];
        self.deeper(body.term.depth(), |m| m.value(body, &scope)).map(Shape::Known)
    }

    fn except(&mut self, args: &[Code], scope: &Scope) -> Outcome<Shape> {
        let function = self.shape(&args[0], scope)?;
        let argument = self.value(&args[1], scope)?;
        let domain = self.domain(&function)?;
        if !self.contains(&domain, &argument)? {
            return Ok(function);
        }
        let Shape::Known(Value::Function(table)) = &function else {
            let value = self.shape(&args[2], scope)?;
            return Ok(Shape::Except(Rc::new((function, argument, value))));
        };
        self.spend(table.values.len())?;
        let at = specified(position(&table.domain, &argument))?;
        // Another form in the domain may be the same argument.
        specified(member(&argument, &table.domain[..at]))?;
        specified(member(&argument, &table.domain[at + 1..]))?;
        let mut values = table.values.clone();
        values[at] = self.value(&args[2], scope)?;
        Ok(Shape::Known(Value::table(table.domain.clone(), values)))
    }

    pub(super) fn domain(&mut self, function: &Shape) -> Outcome<Set> {
        match function {
            Shape::Known(Value::Function(table)) => Ok(Set::Finite(table.domain.clone())),
            Shape::Known(_) => Err(Obstacle::Unspecified.into()),
            Shape::Rule(rule) => Ok(rule.domain.clone()),
            Shape::Except(parts) => self.domain(&parts.0),
            Shape::Open(open) => Ok(Set::Finite(open.domain.clone())),
        }
    }

    pub(super) fn apply(&mut self, function: &Shape, argument: &Value) -> Outcome<Shape> {
        match function {
            Shape::Known(Value::Function(table)) => {
                specified(table.get(argument).cloned().map(Shape::Known))
            }
            Shape::Known(_) => Err(Obstacle::Unspecified.into()),
            Shape::Rule(rule) if self.contains(&rule.domain, argument)? => {
                self.apply_rule(rule, argument)
            }
            Shape::Rule(_) => Err(Obstacle::Unspecified.into()),
            Shape::Except(parts) if specified(parts.1.equals(argument))? => Ok(parts.2.clone()),
            Shape::Except(parts) => self.apply(&parts.0, argument),
            Shape::Open(open) => self.apply_open(open, argument),
        }
    }

    fn apply_rule(&mut self, rule: &Rc<Rule>, argument: &Value) -> Outcome<Shape> {
        let Some(values) = &rule.recursion else {
            return self.shape(&rule.body, &rule.scope.with(argument.clone()));
        };
        if let Some(known) = values.borrow().get(argument) {
            return specified(known.clone().map(Shape::Known));
        }
        values.borrow_mut().insert(argument.clone(), None);
        let itself = Binding::Value(Shape::Rule(rule.clone()));
        let scope = rule.scope.with_binding(itself).with(argument.clone());
        let result = self.deeper(rule.body.term.depth(), |m| m.value(&rule.body, &scope));
        values.borrow_mut().remove(argument);
        let value = result?;
        values.borrow_mut().insert(argument.clone(), Some(value.clone()));
        Ok(Shape::Known(value))
    }

    pub(super) fn force(&mut self, shape: Shape) -> Outcome<Value> {
        if let Shape::Known(value) = shape {
            return Ok(value);
        }
        let domain = self.domain(&shape)?;
        let domain = self.elements(&domain)?;
        self.spend(domain.len())?;
        if matches!(&shape, Shape::Rule(rule) if rule.recursion.is_some()) {
            specified(are_distinct(&domain).then_some(()))?;
        }
        let mut values = Vec::with_capacity(domain.len());
        for argument in domain.iter() {
            let value = match &shape {
                Shape::Rule(rule) => self.apply_rule(rule, argument)?,
                _ => self.apply(&shape, argument)?,
            };
            values.push(self.force(value)?);
        }
        Ok(Value::table(domain, values))
    }
}
