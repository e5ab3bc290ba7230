//! TLA+ text to a syntax tree with spans.

pub mod ast;
mod diagnostic;
pub mod operators;
mod source;
mod span;

pub use diagnostic::{Diagnostic, Related, Severity};
pub use source::{LineIndex, Position, decode};
pub use span::Span;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 32 << 20;

/// How deeply expressions, proofs and modules may nest, taken together.
pub const MAX_NESTING: usize = 5_000;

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
    let span = Span::new(0, text.len().min(1) as u32);
    let error = Diagnostic::error("unsupported", span, "this build has no parser");
    Parsed {
        module: None,
        diagnostics: vec![error],
    }
}
