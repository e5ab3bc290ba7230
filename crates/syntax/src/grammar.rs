//! Runs the generated parser on one piece.

mod build;
mod leaves;
mod precedence;
mod unexpected;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, reason = "the code is generated")]
    pieces,
    "/grammar/pieces.rs"
);

use lalrpop_util::ParseError;

use crate::Diagnostic;
use crate::ast::{Name, StepKind, UnitKind, Usables};
use crate::layout::Layout;
use crate::token::Token;

pub use leaves::name;

pub enum Piece {
    Header(Name),
    Extends(Vec<Name>),
    Unit(UnitKind),
    Step(StepKind),
    By(Usables),
}

/// What the grammar's actions need to know.
pub struct Context<'a> {
    pub text: &'a str,
    /// The tokens of the piece.
    pub tokens: &'a [Token],
    /// The level that `<*>` stands for.
    pub step_level: u32,
}

/// Parses a piece, giving the first error of either the layout or the grammar.
pub fn parse(context: &Context, layout: &Layout) -> Result<Box<Piece>, Box<Diagnostic>> {
    let tokens = (0..).zip(&layout.tokens).map(|(index, &token)| Ok((index, token, index)));
    let layout_error = layout.error.iter().map(|error| Err(Box::new(error.clone())));
    let outcome = pieces::PieceParser::new().parse(context, tokens.chain(layout_error));
    outcome.map_err(|error| {
        let (index, expected) = match error {
            ParseError::User { error } => return error,
            ParseError::UnrecognizedToken { token, expected } => (token.0 as usize, expected),
            ParseError::UnrecognizedEof { expected, .. } => (layout.tokens.len(), expected),
            ParseError::ExtraToken { token } => (token.0 as usize, Vec::new()),
            ParseError::InvalidToken { location } => (location as usize, Vec::new()),
        };
        Box::new(unexpected::explain(context.text, &layout.tokens, index, &expected))
    })
}
