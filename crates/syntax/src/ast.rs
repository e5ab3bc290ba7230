//! The syntax tree. It keeps what was written and resolves nothing.
//!
//! No path from the root is longer than [`crate::MAX_NESTING`] expressions and proofs.

mod expression;
mod node;
mod proof;
mod unit;

pub use expression::*;
pub use node::Node;
pub use proof::*;
pub use unit::*;

use crate::Span;

/// An identifier, an operator symbol or a step name.
///
/// An operator has the canonical spelling of [`crate::operators`], whichever synonym was
/// written. A step name has its level filled in and no dots: `<*>a.` may be `<2>a`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub text: String,
    pub span: Span,
}
