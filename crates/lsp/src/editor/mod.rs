//! The editor at the other end: what it can do, and the commands that it may send.

mod abilities;
mod command;

pub use abilities::{Abilities, Dialect, FileEdit};
pub use command::{Command, Target};
