//! The language server.
//!
//! `protocol` turns messages into jobs for one thread, the `session`, which owns every document
//! and never waits for a prover. `proving` says what to prove and what is known, and `views` shows
//! it. `language` and `actions` are functions of one analysed text.

mod actions;
mod language;
mod places;
mod protocol;
mod proving;
mod session;
mod views;

use std::io::{Read, Write};
use std::path::PathBuf;

use tlaps_engine::pool::Limits;
use tlaps_engine::strategy::Options;

pub use protocol::transport::serve;

pub struct Connection {
    pub input: Box<dyn Read + Send>,
    pub output: Box<dyn Write + Send>,
    /// Gets a copy of every message.
    pub log: Option<Box<dyn Write + Send>>,
}

/// What the command line says.
#[derive(Clone)]
pub struct Setup {
    pub include: Vec<PathBuf>,
    pub limits: Limits,
    pub options: Options,
    /// If it is relative, it lies in the editor's first workspace folder.
    pub cache: Option<PathBuf>,
    /// A folder that holds the bundled modules as files, for the editor to open.
    pub library: Option<PathBuf>,
    pub on_demand: bool,
}
