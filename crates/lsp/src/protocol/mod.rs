//! Reads the editor's messages and answers its requests.

mod capabilities;
mod frames;
mod server;
pub mod transport;
