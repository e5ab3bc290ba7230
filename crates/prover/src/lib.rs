//! Decides sequents: the strategy, the pool of workers that runs it, and the cache of its results.

pub mod cache;
pub mod pool;
pub mod prover;
pub mod refute;
pub mod strategy;
pub mod verdict;
