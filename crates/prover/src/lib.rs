//! Decides sequents: the strategy, the pool of workers that runs it, and the cache of its results.

pub mod cache;
mod certificate;
pub mod pool;
pub mod prover;
pub mod refute;
pub mod strategy;
pub mod verdict;
