//! Features that wait for the prover. They run on a thread of their own, on a snapshot.

pub mod citations;
pub mod fix_all;
pub mod model;
mod snapshot;
pub mod strengthen;
mod type_invariant;
pub mod whole_proof;

pub use snapshot::{Proposal, Resources, Snapshot};
