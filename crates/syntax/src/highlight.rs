//! The parts of a text that are worth a colour, as far as the lexer can tell.

use crate::Span;
use crate::lexer::tokenize;
use crate::token::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    /// Also the text before and after the module.
    Comment,
    Keyword,
    Literal,
    Step,
}

/// In the order of the text, and not overlapping.
pub fn highlights(text: &str) -> Vec<(Span, Highlight)> {
    let (mut found, mut end) = (Vec::new(), 0);
    let end_of_text = Span::new(text.len() as u32, text.len() as u32);
    let tokens = tokenize(text).into_iter().flatten();
    for (span, highlight) in
        tokens.map(|it| (it.span, of_token(it, text))).chain([(end_of_text, None)])
    {
        let gap = Span::new(end, span.start.max(end));
        if !text[gap.range()].trim().is_empty() {
            found.push((gap, Highlight::Comment));
        }
        found.extend(highlight.map(|highlight| (span, highlight)));
        end = end.max(span.end);
    }
    found
}

fn of_token(token: Token, text: &str) -> Option<Highlight> {
    match token.kind {
        Kind::Identifier => None,
        Kind::Number | Kind::Decimal | Kind::String => Some(Highlight::Literal),
        Kind::StepName | Kind::StepLabel => Some(Highlight::Step),
        _ => token.text(text).starts_with(char::is_uppercase).then_some(Highlight::Keyword),
    }
}
