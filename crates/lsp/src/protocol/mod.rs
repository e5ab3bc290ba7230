//! Messages in and out.

mod capabilities;
pub mod command;
pub mod editor;
mod frames;
mod server;
pub mod transport;
