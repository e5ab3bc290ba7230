//! Tokens to an [`Algorithm`], by recursive descent. One parser reads both syntaxes: the
//! P-syntax has `begin` and `end`, and the C-syntax has braces.

mod cursor;
mod declarations;
mod expressions;
mod statements;

use tlaps_syntax::{Diagnostic, Span};

use self::cursor::Parser;
pub use self::cursor::is_keyword;
use crate::Fallible;
use crate::ast::Algorithm;
use crate::places::Places;

pub struct Parsed {
    pub algorithm: Fallible<Algorithm>,
    /// The labels before any error.
    pub labels: Vec<Span>,
    /// Where the algorithm ends, or its comment if it has an error.
    pub end: u32,
}

pub fn parse(text: &str, places: &Places, warnings: &mut Vec<Diagnostic>) -> Parsed {
    let mut parser = Parser::new(text, places);
    let algorithm = parser.algorithm(places.is_fair);
    let end = if algorithm.is_ok() { parser.previous_span().end } else { places.comment_end };
    if algorithm.is_ok() && ["process", "fair", "procedure"].iter().any(|word| parser.is_at(word)) {
        let message = "this is not translated, because the algorithm has ended";
        let warning = Diagnostic::warning("after-algorithm", parser.span(), message);
        warnings.push(warning.with_related(parser.previous_span(), "it ends here"));
    }
    Parsed { algorithm, labels: parser.labels, end }
}
