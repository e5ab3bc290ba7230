//! Proof trees to sequents.
//!
//! [`Outline::of`] walks the proofs of a resolved file and says what each step must show, and from
//! what. It runs no prover. The walk expands next to nothing: a [`Task`] shares its [`Context`]
//! with its neighbours and becomes a problem only when asked, on any thread with a large stack.

mod boxed;
mod citations;
mod context;
mod enabled;
mod expanded;
mod known;
mod list;
mod module;
mod outline;
mod pragmas;
mod rules;
mod shape;
mod steps;
mod task;
mod uncited;
mod walk;

pub use boxed::is_box_like;
pub use context::Context;
pub use known::{Known, Provenance};
pub use outline::{Cited, Leaf, Obligation, Outline, Proof, Role, Step, Theorem, Work};
pub use pragmas::Pragma;
pub use rules::{
    InvarianceCondition, InvarianceRow, Occasion, RuleError, invariance_conditions, rule_names,
};
pub use task::Task;
