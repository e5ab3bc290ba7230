//! The one writer of proof text, for `induct`, `auto` and the editor's actions.
//!
//! A [`Writer`] lays out steps, and keeps the names that it introduces apart from those in scope.
//! [`Invariance`] writes the usual proof of an invariant or a refinement with it. Nothing here is
//! trusted: what it writes is checked like any other proof.

mod citation;
mod invariance;
mod writer;

pub use citation::{By, all_definitions};
pub use invariance::Invariance;
pub use writer::{Binding, Writer, hanging};
