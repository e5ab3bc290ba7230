//! The grammar's actions that read the text of a token.

use num_bigint::BigUint;

use super::Context;
use super::build::{self, Built, Path};
use crate::ast::*;
use crate::token::{Kind, Token};
use crate::{Diagnostic, Span, lexer};

/// The name that an identifier or an operator stands for.
pub fn name(text: &str, token: Token) -> Name {
    let spelling = match token.text(text) {
        _ if token.kind != Kind::Identifier => token.operator().name(),
        "ℕ" => "Nat",
        "ℤ" => "Int",
        "ℝ" => "Real",
        other => other,
    };
    Name { text: spelling.to_owned(), span: token.span }
}

impl Context<'_> {
    pub(super) fn name(&self, token: Token) -> Name {
        name(self.text, token)
    }

    pub(super) fn step_name(&self, token: Token) -> Name {
        let written = token.text(self.text);
        let (level, name) = written[1..].split_once('>').unwrap_or_default();
        let level = match level {
            "*" => self.step_level,
            "+" => self.step_level.saturating_add(1),
            digits => digits.parse().unwrap_or(u32::MAX),
        };
        Name { text: format!("<{level}>{name}"), span: token.span }
    }

    pub(super) fn number(&self, token: Token) -> Expression {
        let kind = ExpressionKind::Number(self.natural(token));
        Expression { kind, span: token.span }
    }

    fn natural(&self, token: Token) -> BigUint {
        match token.text(self.text).as_bytes() {
            [b'\\', letter, digits @ ..] => value(digits, lexer::radix(*letter).unwrap_or(16)),
            digits => value(digits, 10),
        }
    }

    pub(super) fn decimal(&self, token: Token) -> Expression {
        let (whole, fraction) = token.text(self.text).split_once('.').unwrap_or_default();
        let digits = value([whole, fraction].concat().as_bytes(), 10);
        let kind = ExpressionKind::Decimal { digits, scale: fraction.len() as u32 };
        Expression { kind, span: token.span }
    }

    pub(super) fn string(&self, token: Token) -> Expression {
        let quoted = token.text(self.text);
        let mut characters = quoted[1..quoted.len() - 1].chars().peekable();
        let mut value = String::with_capacity(quoted.len());
        while let Some(character) = characters.next() {
            let escaped = characters.next_if(|&next| character == '\\' && next != '*');
            value.push(match escaped {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('f') => '\x0C',
                other => other.unwrap_or(character),
            });
        }
        Expression { kind: ExpressionKind::String(value), span: token.span }
    }

    pub(super) fn position(&self, token: Token) -> SelectorKind {
        SelectorKind::Position(self.natural(token).try_into().unwrap_or(usize::MAX))
    }

    pub(super) fn selector(&self, token: Token) -> SelectorKind {
        match token.text(self.text) {
            ":" => SelectorKind::Colon,
            "@" => SelectorKind::At,
            "<<" | "⟨" | "〈" => SelectorKind::Left,
            _ => SelectorKind::Right,
        }
    }

    pub(super) fn quantified(
        &self,
        start: Token,
        binders: Binders,
        body: Box<Expression>,
    ) -> Expression {
        let quantifier = match start.text(self.text) {
            r"\A" | r"\forall" | "∀" => Quantifier::Forall,
            r"\AA" | "∀∀" => Quantifier::TemporalForall,
            r"\EE" | "∃∃" => Quantifier::TemporalExists,
            _ => Quantifier::Exists,
        };
        build::node(start.span, body.span, ExpressionKind::Quantified { quantifier, binders, body })
    }

    pub(super) fn fairness(
        &self,
        start: Token,
        subscript: Expression,
        action: Expression,
        end: Span,
    ) -> Expression {
        let form = match start.text(self.text) {
            "WF_" => SubscriptForm::WeakFairness,
            _ => SubscriptForm::StrongFairness,
        };
        let kind = build::subscripted(start, form, action, subscript).kind;
        build::node(start.span, end, kind)
    }

    /// In `WF_v(A)` the grammar has read `v(A)` as a call.
    pub(super) fn fairness_of_call(&self, start: Token, mut call: Path) -> Built<Expression> {
        let end = call.span;
        match <[Expression; 1]>::try_from(call.undo_call()) {
            Ok([action]) => Ok(self.fairness(start, call.into(), action, end)),
            Err(_) => {
                let message = format!("`{}` takes one action", start.text(self.text));
                Err(Diagnostic::error("unexpected-token", start.span.to(end), message).into())
            }
        }
    }

    pub(super) fn assumption(
        &self,
        keyword: Token,
        name: Option<Name>,
        body: Expression,
    ) -> Assumption {
        let is_axiom = keyword.text(self.text) == "AXIOM";
        Assumption { keyword: keyword.span, is_axiom, name, body }
    }

    pub(super) fn assume_prove(
        &self,
        assume: Token,
        hypotheses: Vec<Hypothesis>,
        prove: Token,
        goal: Expression,
    ) -> Built<Box<AssumeProve>> {
        let boxed = assume.text(self.text) != "ASSUME";
        if boxed != (prove.text(self.text) != "PROVE") {
            let message = "`[]ASSUME` and `[]PROVE` go only with each other";
            let error = Diagnostic::error("unexpected-token", prove.span, message);
            return Err(error.with_related(assume.span, "the assumptions start here").into());
        }
        let span = assume.span.to(goal.span);
        Ok(Box::new(AssumeProve { label: None, boxed, hypotheses, goal, span }))
    }

    pub(super) fn level(&self, keyword: Token) -> NewKind {
        match keyword.text(self.text) {
            "STATE" => NewKind::State,
            "ACTION" => NewKind::Action,
            _ => NewKind::Temporal,
        }
    }

    pub(super) fn new_symbol(
        &self,
        start: Token,
        kind: NewKind,
        declaration: Declaration,
        domain: Option<Expression>,
    ) -> Hypothesis {
        let end = domain
            .as_ref()
            .map_or_else(|| self.declaration_end(&declaration), |domain| domain.span);
        Hypothesis::New(NewSymbol { kind, declaration, domain, span: start.span.to(end) })
    }

    /// The span of a declaration's last token.
    fn declaration_end(&self, declaration: &Declaration) -> Span {
        let name = self.tokens.partition_point(|token| token.span < declaration.name.span);
        let tokens_after_name = match (self.tokens[name].kind, declaration.arity) {
            (Kind::Postfix, _) | (_, 0) => 0,
            (Kind::Identifier, arity) => 2 * arity + 1,
            _ => 1,
        };
        self.tokens[name + tokens_after_name].span
    }
}

fn value(digits: &[u8], radix: u32) -> BigUint {
    BigUint::parse_bytes(digits, radix).expect("the lexer has checked the digits")
}
