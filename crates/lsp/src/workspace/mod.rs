//! The open documents and all that is known of them, and a read-only view of one.

mod document;
mod invariant;
mod view;

pub use document::{Document, EVERYTHING, Fix, Remedy};
pub use invariant::{InvariantCheck, SpecificationVersion, specification_is_sound};
pub use view::{View, Workspace};
