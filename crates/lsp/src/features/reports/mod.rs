//! What the editor is shown of proofs.

pub mod details;
pub mod diagnostics;
mod explanation;
pub mod goal;
pub mod induction;
pub mod markers;
mod table;
