//! Runs and reports: what the front ends call.

pub mod algorithms;
pub mod run;

pub use tlaps_induct as induct;
pub use tlaps_prover::{cache, pool, prover, refute, strategy, verdict};
pub use tlaps_suggest as suggest;
