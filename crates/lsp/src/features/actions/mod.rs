//! Code actions and lenses. Whatever they write is only text, and is checked like any other.

mod decompose;
mod exposed;
mod finishing;
pub mod lenses;
mod menu;
mod offer;
mod renumber;
mod skeleton;
mod slot;

pub use menu::{edits_titled, offered};
pub use offer::KINDS;
