//! The parts of an algorithm that are worth a colour.

use tlaps_syntax::{Class, Span, lexemes};

use crate::parser::{is_keyword, parse};
use crate::places::Places;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Comment,
    Keyword,
    Label,
    Literal,
    /// Any other name.
    Name,
    /// An operator, a bracket or punctuation.
    Symbol,
}

/// Every token and comment of the algorithm, in order, even if it has errors. To TLA+ they are
/// all part of one comment. Empty if there is no algorithm.
pub fn highlights(text: &str) -> Vec<(Span, Highlight)> {
    let Some(places) = Places::find(text) else { return Vec::new() };
    let parsed = parse(text, &places, &mut Vec::new());
    let (mut found, mut previous) = (vec![(places.keyword, Highlight::Keyword)], places.keyword);
    for lexeme in lexemes(&text[..parsed.end as usize], places.keyword.end) {
        let (span, gap) = (lexeme.span, Span::new(previous.end, lexeme.span.start));
        if !text[gap.range()].trim().is_empty() {
            found.push((gap, Highlight::Comment));
        }
        let (word, before) = (&text[span.range()], &text[previous.range()]);
        let is_reserved =
            is_keyword(word) || word == "fair" || (before, word) == ("end", "algorithm");
        let highlight = match lexeme.class {
            Class::Name if before == "goto" || parsed.labels.binary_search(&span).is_ok() => {
                Highlight::Label
            }
            Class::Name if is_reserved && before != "." => Highlight::Keyword,
            Class::Name => Highlight::Name,
            Class::Number | Class::String => Highlight::Literal,
            _ if word.starts_with(char::is_uppercase) => Highlight::Keyword,
            _ => Highlight::Symbol,
        };
        found.push((span, highlight));
        previous = span;
    }
    found
}
