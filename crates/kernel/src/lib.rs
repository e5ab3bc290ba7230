//! The only maker of a [`Theorem`].
//!
//! As in HOL Light, search may be as clever as it likes, since it cannot make a theorem. It holds
//! a [`Goal`] and picks steps. Each step gives a goal that implies the one before, and remembers
//! the sequent that the work began with. When a step closes a goal, the theorem is that sequent.
//! A tactic is an ordinary function from a goal to `Option<Theorem>`.
//!
//! This crate chooses nothing: it has no budgets, no order of attempts and no matching.

mod flat;
mod goal;
mod library;
mod theorem;

pub use flat::{Cases, FlatGoal, SolverRun};
pub use goal::Goal;
pub use library::Library;
pub use theorem::Theorem;

#[cfg(test)]
mod tests;
