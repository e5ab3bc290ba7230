//! Explores a finite instance of a specification, and gives the answers that TLC gives.
//!
//! | To | Use |
//! |---|---|
//! | Check a model | [`Setup::configured`] or [`Setup::small`], [`Model::new`], then [`Model::check`] or [`Model::simulate`] |
//! | Look briefly for a behaviour that breaks `Spec => F` | [`refute`] |
//! | Take steps from states of your own | [`Explorer`] |
//!
//! No proof rests on this crate. It follows TLC where TLA+ leaves a value open, as in CHOOSE.
//! Compiling and evaluating recurse on the term: call it on a thread with a stack of
//! [`tlaps_semantics::STACK_SIZE`].

mod code;
mod explorer;
mod expr;
mod liveness;
mod machine;
mod memo;
mod model;
mod natives;
mod refute;
mod report;
mod search;
mod value;

pub use explorer::{Explorer, Expression, Relation, State};
pub use machine::Cancel;
pub use model::{Behaviour, Model, Named, Overrides, Setup, SetupError};
pub use refute::{Refutation, refute};
pub use report::{
    Coverage, Failure, Progress, Report, StateGraph, Stop, Trace, Transition, Verdict,
};
pub use search::{Options, Simulation, Watcher};
pub use tlaps_eval::{Config, ConfigError, Value};
