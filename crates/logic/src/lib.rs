//! The core logic: terms, levels, substitution and sequents.
//!
//! Terms are hash-consed and bound variables are de Bruijn indices, so two terms are equal exactly
//! when they differ in bound names only. A term needs no environment: a use of a definition
//! carries the definition. This crate knows nothing of source text or solvers.

mod binder;
mod binding;
mod build;
mod canonical;
mod capture;
mod definition;
mod expand;
mod instance;
mod intern;
mod next_state;
mod op;
mod pack;
mod print;
mod sequent;
mod stuttering;
mod summary;
mod symbol;
mod term;

pub use binder::Parameter;
pub use definition::Definition;
pub use expand::{Expansion, MAX_OPERATOR_SIZE};
pub use instance::Instantiation;
pub use intern::Interner;
pub use next_state::Elimination;
pub use op::Op;
pub use pack::Fingerprint;
pub use sequent::{Hints, Hypothesis, Problem, Sequent};
pub use summary::Features;
pub use symbol::{Level, Name, Symbol, SymbolKind};
pub use term::{Head, Term};
