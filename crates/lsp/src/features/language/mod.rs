//! What can be said of a text without proving anything.

pub mod alignment;
pub mod completion;
pub mod hover;
pub mod references;
pub mod rename;
pub mod structure;
pub mod tokens;
pub mod typing;
