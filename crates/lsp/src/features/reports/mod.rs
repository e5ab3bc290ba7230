//! What the editor is shown of proofs.

mod conjuncts;
pub mod details;
pub mod diagnostics;
mod explanation;
pub mod goal;
pub mod induction;
pub mod markers;
pub mod search;
mod table;
