//! Applying operators to arguments: arities, operators as arguments, and levels.

use std::sync::Arc;

use tlaps_logic::{Head, Level, Op, Term};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{self, ExpressionKind, SubscriptForm};

use super::entry::{BoundNames, Node, Operator, Shape, Value, terms, with_leading};
use super::{Resolver, count_of, without_parentheses};
use crate::levels::{self, Argument, Demand, Signature, describe};
use crate::{Diagnostic, MAX_DEPTH, MAX_EXPANSION};

/// A resolved argument. The term of an operator is a lambda.
#[derive(Clone)]
pub struct Operand {
    pub node: Node,
    pub signature: Option<Arc<Signature>>,
}

impl Operand {
    pub fn of(operator: &Operator) -> Operand {
        let signature = (!operator.formals().is_empty()).then(|| operator.signature.clone());
        Operand { node: Node::leaf(operator.term(), operator.signature.own_levels()), signature }
    }

    pub fn faulty(arity: usize) -> Operand {
        let parameters = vec![tlaps_logic::Parameter::value("a"); arity];
        Operand {
            node: Node::constant(Term::lambda(parameters, Node::faulty().term)),
            signature: None,
        }
    }

    pub fn argument(&self) -> Argument<'_> {
        Argument { levels: &self.node.levels, signature: self.signature.as_deref() }
    }
}

impl Resolver<'_> {
    /// Applies an operator, called `name` in messages, to an argument for each of its formals.
    pub(super) fn apply(
        &mut self,
        name: &str,
        operator: &Operator,
        arguments: &[&ast::Expression],
    ) -> Node {
        let formals = operator.formals().iter().zip(arguments);
        let operands: Vec<Operand> =
            formals.map(|(formal, it)| self.operand(it, formal.arity)).collect();
        let given: Vec<Argument> = operands.iter().map(Operand::argument).collect();
        let levels = match self.demands.apply(&operator.signature, &given) {
            Ok(levels) => levels,
            Err(violation) => {
                let subject = match arguments.len() {
                    1 => format!("the argument of `{name}`"),
                    _ => format!("argument {} of `{name}`", violation.position + 1),
                };
                let error =
                    self.report_violation(&subject, arguments[violation.position].span, &violation);
                if (violation.found, violation.highest) == (Level::Action, Level::State) {
                    error.help("an expression that has primes cannot be primed again");
                }
                return Node::faulty();
            }
        };
        let nodes: Vec<Node> = operands.into_iter().map(|operand| operand.node).collect();
        let term = match &operator.value {
            Value::Head(Head::Op(op)) if !self.check_actions(*op, name, &nodes, arguments) => {
                return Node::faulty();
            }
            Value::Head(head) => Term::new(head.clone(), terms(&nodes)),
            Value::Inline(lambda) => match self.budget.call(lambda, &terms(&nodes)) {
                Some(term) => term,
                None => return self.over_budget(arguments[0].span),
            },
        };
        let shape = if nodes.is_empty() { Shape::Leaf } else { Shape::Operands(nodes.into()) };
        Node { term, levels, shape }
    }

    pub(super) fn report_violation(
        &mut self,
        subject: &str,
        span: Span,
        violation: &levels::Violation,
    ) -> &mut Diagnostic {
        let (found, highest) = (describe(violation.found), describe(violation.highest));
        let message = if violation.is_given {
            format!("{subject} is applied there to {found}, but takes at most {highest}")
        } else if violation.highest == Level::Constant {
            format!("{subject} must be a constant, but is {found}")
        } else {
            format!("{subject} can be at most {highest}, but is {found}")
        };
        self.error("level-too-high", span, message)
    }

    /// Whether `node` meets the demand. If not, reports it as `subject`.
    pub(super) fn require(
        &mut self,
        node: &Node,
        demand: &Demand,
        subject: &str,
        span: Span,
    ) -> bool {
        let is_met = self.demands.impose(&node.levels, demand);
        if !is_met {
            let (found, highest) = (node.level(), demand.highest);
            let violation = levels::Violation { position: 0, found, highest, is_given: false };
            self.report_violation(subject, span, &violation);
        }
        is_met
    }

    /// An action is no temporal formula, though its level is lower. Says whether `op` respects that.
    pub(super) fn check_actions(
        &mut self,
        op: Op,
        name: &str,
        nodes: &[Node],
        written: &[&ast::Expression],
    ) -> bool {
        let Some(at) = nodes.iter().position(|node| node.level() == Level::Action) else {
            return true;
        };
        let temporal = nodes.iter().position(|node| node.level() == Level::Temporal);
        let (message, help) = match op {
            Op::Always if !is_subscripted(written[at], SubscriptForm::Square) => {
                ("`[]` cannot be applied to this action".into(), "write `[][A]_v`")
            }
            Op::Eventually if !is_subscripted(written[at], SubscriptForm::Angle) => {
                ("`<>` cannot be applied to this action".into(), "write `<><<A>>_v`")
            }
            Op::LeadsTo | Op::Guarantee => {
                (format!("`{name}` cannot be applied to an action"), TEMPORAL_FORMS)
            }
            Op::And | Op::Or | Op::Implies | Op::Equiv if temporal.is_some() => {
                (format!("`{name}` cannot join an action and a temporal formula"), TEMPORAL_FORMS)
            }
            _ => return true,
        };
        let other = temporal.map(|at| self.site(written[at].span));
        let error = self.error("action-in-temporal-formula", written[at].span, message).help(help);
        if let Some(other) = other {
            error.see(&other, "a temporal formula");
        }
        false
    }

    /// Resolves an argument that must take `arity` arguments itself.
    pub(super) fn operand(&mut self, argument: &ast::Expression, arity: usize) -> Operand {
        if arity == 0 {
            return Operand { node: self.expression(argument), signature: None };
        }
        let operand = match &without_parentheses(argument).kind {
            ExpressionKind::Lambda { parameters, body } => Some(self.lambda(parameters, body)),
            ExpressionKind::Reference(reference) => {
                self.bare_operator(reference).map(|it| Operand::of(&it))
            }
            _ => Some(Operand { node: self.expression(argument), signature: None }),
        };
        match operand {
            Some(operand) => self.with_arity(operand, arity, argument.span),
            None => Operand::faulty(arity),
        }
    }

    pub(super) fn with_arity(&mut self, operand: Operand, arity: usize, span: Span) -> Operand {
        if operand.node.is_faulty() {
            return Operand::faulty(arity);
        }
        let parameters = operand.node.term.parameters();
        let found = match parameters.len() {
            _ if parameters.iter().any(|it| it.arity > 0) => {
                "an operator that takes an operator".into()
            }
            count if count == arity => return operand,
            0 => "an expression".into(),
            count => format!("an operator of {}", count_of(count, "argument")),
        };
        let expected = match arity {
            0 => "an expression".into(),
            _ => format!("an operator of {}", count_of(arity, "argument")),
        };
        self.error("operator-argument", span, format!("expected {expected}, but this is {found}"));
        Operand::faulty(arity)
    }

    fn lambda(&mut self, parameters: &[ast::Name], body: &ast::Expression) -> Operand {
        let parameters = parameters.iter().map(|name| (name, 0));
        let (symbols, formals, body) =
            self.parameterised(parameters, body.span.end, |this, declared| {
                this.labels.bound.extend_from_slice(declared);
                this.expression(body)
            });
        let signature = Signature::new(body.levels.clone(), formals);
        let (term, levels) = (with_leading(&symbols, &body.term), signature.own_levels());
        let names = BoundNames { symbols: symbols.into(), formals: signature.formals[..].into() };
        let shape = Shape::Binder { domains: Arc::new([]), names, body: Arc::new(body) };
        Operand { node: Node { term, levels, shape }, signature: Some(Arc::new(signature)) }
    }

    /// Resolves operands that may be anything but temporal formulas.
    pub(super) fn values<'e>(
        &mut self,
        what: &str,
        values: impl IntoIterator<Item = &'e ast::Expression>,
    ) -> Vec<Node> {
        values.into_iter().map(|value| self.value(what, value)).collect()
    }

    pub(super) fn value(&mut self, what: &str, value: &ast::Expression) -> Node {
        self.limited(value, &Demand::at_most(Level::Action), what)
    }

    pub(super) fn limited(
        &mut self,
        expression: &ast::Expression,
        demand: &Demand,
        what: &str,
    ) -> Node {
        let node = self.expression(expression);
        if self.require(&node, demand, what, expression.span) { node } else { Node::faulty() }
    }

    pub(super) fn within_depth(&mut self, node: Node, span: Span) -> Node {
        if node.term.depth() <= MAX_DEPTH {
            return node;
        }
        let message = format!("with its definitions put in, this nests more than {MAX_DEPTH} deep");
        self.fail("too-deep", span, message)
    }

    pub(super) fn over_budget(&mut self, span: Span) -> Node {
        if !std::mem::replace(&mut self.analysis.is_too_large, true) {
            let message = "putting in LET definitions and instances makes this module too large";
            let help = format!(
                "at most {MAX_EXPANSION} terms are copied; definitions outside a LET are not copied"
            );
            self.error("expansion-too-large", span, message).help(help);
        }
        Node::faulty()
    }
}

const TEMPORAL_FORMS: &str = "an action becomes a temporal formula as `[][A]_v` or `<><<A>>_v`";

/// As in SANY, the form must be written in place: the name of a definition will not do.
fn is_subscripted(expression: &ast::Expression, expected: SubscriptForm) -> bool {
    match &without_parentheses(expression).kind {
        ExpressionKind::Subscripted { form, .. } => *form == expected,
        ExpressionKind::Label { body, .. } | ExpressionKind::Let { body, .. } => {
            is_subscripted(body, expected)
        }
        _ => false,
    }
}
