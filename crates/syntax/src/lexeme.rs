//! The lexer's view of a text, for the tools that work on tokens and not on the tree.

use crate::lexer::{tokenize, tokens_from};
use crate::operators::Operator;
use crate::token::{Kind, Token};
use crate::{Diagnostic, Span, errors};

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub span: Span,
    pub class: Class,
    token: Token,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name,
    /// A reserved word that is no operator, or `WF_` or `SF_`.
    Keyword,
    Quantifier,
    Number,
    String,
    /// `<1>a`, with any dots.
    Step,
    Operator,
    Open,
    /// Also `]_` and `>>_`.
    Close,
    /// Four or more dashes or equals signs.
    Rule,
    Punctuation,
    /// No token of TLA+, such as `;` or a string that is not closed.
    Invalid,
}

/// The lexemes from offset `from` to the end of `text`. Comments are left out.
pub fn lexemes(text: &str, from: u32) -> impl Iterator<Item = Lexeme> {
    let lexeme = |token: Token| Lexeme { span: token.span, class: class(token.kind), token };
    tokens_from(text, from as usize).map(lexeme)
}

/// From the header of the first module to its closing line, or to the end if it has none.
pub fn module_span(text: &str) -> Option<Span> {
    let tokens = tokenize(text)?;
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

impl Lexeme {
    pub fn operator(&self) -> Option<&'static Operator> {
        (self.class == Class::Operator).then(|| self.token.operator())
    }

    /// Why it is invalid, if it is.
    pub fn error(&self, text: &str) -> Option<Diagnostic> {
        match self.token.kind {
            Kind::Invalid(flaw) => Some(errors::flaw(text, flaw, self.span)),
            _ => None,
        }
    }
}

fn class(kind: Kind) -> Class {
    use Kind::*;
    match kind {
        Identifier => Class::Name,
        Number | Decimal => Class::Number,
        String => Class::String,
        StepName | StepLabel => Class::Step,
        Quantifier | TemporalQuantifier => Class::Quantifier,
        OpenParenthesis | OpenBracket | OpenBrace | OpenAngle => Class::Open,
        CloseParenthesis | CloseBracket | CloseBrace | CloseAngle => Class::Close,
        CloseBracketSubscript | CloseAngleSubscript => Class::Close,
        Dashes | ModuleEnd => Class::Rule,
        Arrow | At | Bang | Colon | Comma | Defines | Dot => Class::Punctuation,
        DoubleColon | Gets | MapsTo | Underscore => Class::Punctuation,
        Invalid(_) => Class::Invalid,
        _ if kind.is_operator() => Class::Operator,
        _ => Class::Keyword,
    }
}
