//! Strategy, worker pool, cache, induction and suggestions.

pub mod cache;
pub mod induct;
pub mod pool;
pub mod prover;
pub mod refute;
pub mod run;
pub mod strategy;
pub mod suggest;
pub mod verdict;
