//! Features that wait for the prover. They run on a thread of their own, on a snapshot.

pub mod citations;
pub mod fix_all;
mod snapshot;
pub mod strengthen;

pub use snapshot::{Effort, Proposal, Snapshot};
