//! Modules to resolved, level-checked definitions and proofs.
//!
//! [`Database::analyse`] loads a file and what it imports, checks names, arities and levels, and
//! turns every expression into a term of the core logic. It knows nothing of goals or provers.

mod analysis;
mod database;
mod diagnostic;
mod imports;
mod levels;
mod model;
mod resolve;
mod search;
mod source;

pub use analysis::{Analysis, Declaration, DeclarationKind, Occurrence};
pub use database::Database;
pub use diagnostic::{Diagnostic, Related};
pub use model::*;
pub use search::SearchPath;
pub use source::{Origin, Site, Source};

/// How deep a term may be, counting through the bodies of definitions.
pub const MAX_DEPTH: u32 = 20_000;

/// Enough stack for a thread that walks, or drops, terms of [`MAX_DEPTH`].
pub const STACK_SIZE: usize = 512 << 20;

/// How many term nodes LET and INSTANCE may copy in one file, beyond ten for each byte of it.
pub const MAX_EXPANSION: usize = 1_000_000;

/// How many files one module may import, directly or not.
pub const MAX_IMPORTS: usize = 1_000;
