//! The language server. Each module uses only those above it in this list:
//!
//! - `places` converts between our spans and the protocol's ranges.
//! - `editor` says what the editor can do, and which commands it may send.
//! - `proving` says what a document must prove and what is known of that.
//! - `workspace` holds the open documents, and gives a read-only view of one.
//! - `features` are plain functions of a view.
//! - `outbox` sends messages to the editor.
//! - `session` is the one thread that owns the workspace. It never waits for a prover.
//! - `protocol` turns the editor's messages into jobs for the session.

mod editor;
mod features;
mod outbox;
mod places;
mod protocol;
mod proving;
mod session;
mod setup;
mod workspace;

pub use protocol::transport::{Ending, serve, serve_until_exit};
pub use setup::{Connection, Setup};
