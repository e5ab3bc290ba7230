//! TLA+ text to a syntax tree with spans.
//!
//! The passes are `lexer`, `roles` and `pieces`; then `reader` puts each piece through `layout`
//! and `grammar`. None of them recurses.

pub mod ast;
mod diagnostic;
mod dialects;
mod errors;
mod grammar;
mod highlight;
mod layout;
mod lexeme;
mod lexer;
pub mod operators;
mod outline;
mod pieces;
mod reader;
mod roles;
mod source;
mod span;
mod token;

pub use diagnostic::{Diagnostic, Related, Severity};
pub use highlight::{Highlight, highlights};
pub use lexeme::{Class, Lexeme, lexemes, module_span};
pub use outline::Outline;
pub use source::{LineIndex, Position, decode};
pub use span::Span;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// How deeply expressions, proofs and modules may nest, taken together.
pub const MAX_NESTING: usize = 5_000;

/// The most characters in a numeral. Converting one takes quadratic time.
const MAX_NUMERAL_LENGTH: usize = 100_000;

/// What was understood of a text, and what was not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// The first module in the text. It is absent only if there is an error.
    pub module: Option<ast::Module>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads the first module in `text`, skipping the units and steps that have errors.
pub fn parse(text: &str) -> Parsed {
    let refuse = |error| Parsed { module: None, diagnostics: vec![error] };
    if text.len() > MAX_FILE_SIZE {
        return refuse(errors::too_large());
    }
    let Some(mut tokens) = lexer::tokenize(text) else {
        let error = Diagnostic::error("missing-module", Span::default(), "there is no module here");
        return refuse(error.with_help("a module starts with a line like `---- MODULE Name ----`"));
    };
    roles::assign(text, &mut tokens);
    reader::read(text, &tokens)
}
