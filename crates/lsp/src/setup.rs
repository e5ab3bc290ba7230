//! What the server is started with.

use std::io::{Read, Write};
use std::path::PathBuf;

use tlaps_engine::pool::Limits;
use tlaps_engine::strategy::Options;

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
    /// No step is proved from more than it cites.
    pub as_cited: bool,
    pub on_demand: bool,
}
