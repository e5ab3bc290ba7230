//! From a first-order branch to sorted solver terms, and from those to Z3's answer.
//!
//! Numbers that hypotheses vouch for become solver numbers, and set expressions are reduced away.
//! Everything else lives in one sort of all values, with lemmas only for the operators that occur.
//! No other crate calls Z3.

mod context;
mod encode;
mod ground;
mod ir;
mod knowledge;
mod lowering;
mod shape;
mod solver;
mod stopwatch;
mod supply;
mod tableau;
pub mod theory;
mod triggers;
mod universe;

pub use encode::{Encoding, Naming, encode};
pub use solver::{Checked, Query, SolverAnswer, SolverSettings};
pub use stopwatch::solver_time;
pub use supply::prepare_solver;
pub use triggers::Triggers;

/// Another name for [`SolverAnswer`].
pub type Outcome = SolverAnswer;
/// Another name for [`SolverSettings`].
pub type Search = SolverSettings;

/// The version of the linked Z3, such as `5.4.1.0`.
pub fn solver_version() -> &'static str {
    static VERSION: std::sync::LazyLock<String> = std::sync::LazyLock::new(context::full_version);
    VERSION.split_whitespace().find(|word| word.contains('.')).unwrap_or("unknown")
}
