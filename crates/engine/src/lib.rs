//! Strategy, worker pool, cache, induction and suggestions.
