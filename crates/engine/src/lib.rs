//! Strategy, worker pool, cache, induction and suggestions.

pub mod strategy;
pub mod verdict;
