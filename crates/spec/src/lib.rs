//! The one reading of a specification, for the proof rules, `induct`, the model checker and the
//! editor.
//!
//! | To take apart | Use | The parts are |
//! |---|---|---|
//! | A temporal formula | [`Specification::read`] | conjoined |
//! | An action | [`Action::split`], or [`Case`] for more control | disjoined |
//! | An invariant | [`Conjunct::split`] | conjoined |
//!
//! The proof rules trust this crate: the parts are always equivalent to the whole. Names and titles
//! are only for people.

mod action;
mod case;
mod conjunct;
mod enabled;
mod fairness;
mod specification;
mod temporal;

pub use action::Action;
pub use case::{Case, MAX_CASES};
pub use conjunct::Conjunct;
pub use enabled::{distributed_enabled, implied_by_enabled};
pub use fairness::Fairness;
pub use specification::{NextState, Partial, Specification};
pub use temporal::{always_predicate, always_step, temporal_conjuncts, through_definitions};
