//! Groups a flat chain of operators and operands by precedence ranges.
//!
//! Of two operators that compete for an operand, the one whose range lies wholly above the
//! other's gets it. If the ranges overlap the chain is illegal, unless it is the same
//! left-associative operator twice (Lamport, *Specifying Systems*, section 15.2.1).

use super::build::{self, Built};
use crate::ast::{Expression, ExpressionKind};
use crate::dialects::takes_interval;
use crate::operators::{Fixity, Operator};
use crate::token::Token;
use crate::{Diagnostic, Span};

const PRODUCT: &str = r"\X";

/// A chain that ends in an operator.
#[derive(Default)]
pub struct Awaiting {
    pending: Vec<Pending>,
}

/// A chain that ends in an operand.
pub struct Chain {
    pending: Vec<Pending>,
    operand: Expression,
}

/// An operator with all its operands but the last.
struct Pending {
    operator: Token,
    operands: Vec<Expression>,
}

impl Awaiting {
    pub fn prefix(mut self, operator: Token) -> Awaiting {
        self.pending.push(Pending { operator, operands: Vec::with_capacity(1) });
        self
    }

    pub fn operand(self, operand: Expression) -> Chain {
        Chain { pending: self.pending, operand }
    }

    /// Ends the chain with a construct that has taken the rest of the expression.
    pub fn finish_with(self, text: &str, last: Expression) -> Built<Expression> {
        if let Some(before) = self.pending.last() {
            check_label(text, before.operator, &last)?;
        }
        Ok(self.operand(last).finish())
    }
}

impl Chain {
    /// Applies `.field` or `[arguments]`, which bind tighter than any operator.
    pub fn extend(self, end: Span, wrap: impl FnOnce(Box<Expression>) -> ExpressionKind) -> Chain {
        let operand = build::node(self.operand.span, end, wrap(Box::new(self.operand)));
        Chain { pending: self.pending, operand }
    }

    pub fn postfix(self, text: &str, operator: Token) -> Built<Chain> {
        let Chain { pending, operand } = self.yield_to(text, operator)?;
        let operand = Pending { operator, operands: Vec::with_capacity(1) }.complete(operand);
        Ok(Chain { pending, operand })
    }

    pub fn infix(self, text: &str, operator: Token) -> Built<Awaiting> {
        let Chain { mut pending, operand } = self.yield_to(text, operator)?;
        match pending.last_mut() {
            Some(last) if continues_product(last.operator, operator) => last.operands.push(operand),
            _ => {
                let mut operands = Vec::with_capacity(2);
                operands.push(operand);
                pending.push(Pending { operator, operands });
            }
        }
        Ok(Awaiting { pending })
    }

    pub fn finish(self) -> Expression {
        let complete = |operand, pending: Pending| pending.complete(operand);
        self.pending.into_iter().rfold(self.operand, complete)
    }

    /// Completes the operators that bind tighter than `next`.
    fn yield_to(mut self, text: &str, next: Token) -> Built<Chain> {
        while let Some(last) = self.pending.pop() {
            let (left, right) = (last.operator.operator(), next.operator());
            if left.high < right.low
                || continues_product(last.operator, next)
                || takes_interval(left.name(), right.name())
            {
                self.pending.push(last);
                break;
            }
            let associates =
                last.operator.row == next.row && left.fixity == Fixity::LeftAssociative;
            if left.low <= right.high && !associates {
                return Err(conflict(text, last.operator, next).into());
            }
            self.operand = last.complete(self.operand);
        }
        Ok(self)
    }
}

impl Pending {
    fn complete(self, last: Expression) -> Expression {
        let Pending { operator, mut operands } = self;
        let span = operands.first().map_or(last.span, |first| first.span.to(last.span));
        operands.push(last);
        let kind = match operator.operator().name() {
            PRODUCT => ExpressionKind::Product(operands),
            _ => ExpressionKind::Operation { operator: build::symbol(operator), operands },
        };
        build::node(span, operator.span, kind)
    }
}

fn continues_product(left: Token, right: Token) -> bool {
    left.row == right.row && left.operator().name() == PRODUCT
}

fn conflict(text: &str, first: Token, second: Token) -> Diagnostic {
    let (left, right) = (first.text(text), second.text(text));
    let message = if first.row == second.row {
        format!("`{right}` is not associative, so a chain of them needs parentheses")
    } else {
        format!("`{left}` and `{right}` need parentheses: neither binds tighter than the other")
    };
    let before = match first.operator().fixity {
        Fixity::Prefix => left.to_owned(),
        _ => format!("a {left}"),
    };
    let after = match second.operator().fixity {
        Fixity::Postfix => right.to_owned(),
        _ => format!(" {right} c"),
    };
    Diagnostic::error("precedence-conflict", second.span, message)
        .with_label(range(second.operator()))
        .with_related(first.span, range(first.operator()))
        .with_help(format!("write `({before} b){after}` or `{before} (b{after})`"))
}

fn range(operator: &Operator) -> String {
    format!("precedence {}-{}", operator.low, operator.high)
}

/// A label takes all that follows it, and that must not change the grouping.
fn check_label(text: &str, before: Token, labelled: &Expression) -> Built<()> {
    let ExpressionKind::Label { name, body, .. } = &labelled.kind else {
        return Ok(());
    };
    let mut body = body;
    while let ExpressionKind::Label { body: inner, .. } = &body.kind {
        body = inner;
    }
    let outermost = match &body.kind {
        ExpressionKind::Operation { operator, .. } => Operator::find(&operator.text),
        ExpressionKind::Product(_) => Operator::find(PRODUCT),
        _ => None,
    };
    let competes =
        |inner: &Operator| inner.fixity != Fixity::Prefix && inner.low <= before.operator().high;
    if !outermost.is_some_and(competes) {
        return Ok(());
    }
    let message = format!("the label `{}` changes how this expression is grouped", name.text);
    let error = Diagnostic::error("label-changes-grouping", labelled.span, message)
        .with_label("the label takes all of this")
        .with_related(before.span, format!("without it, `{}` would not", before.text(text)))
        .with_help("put parentheses around the label and what it is meant to name");
    Err(error.into())
}
