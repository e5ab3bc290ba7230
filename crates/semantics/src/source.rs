//! Texts, where they come from, and places in them.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use tlaps_syntax::{LineIndex, Position, Span};

/// Where a module's text is kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// Spelled as it was first given, so not always absolute.
    File(PathBuf),
    /// An entry of a jar or zip archive.
    Archive { archive: PathBuf, entry: String },
    /// A module of the bundled library, by name.
    Bundled(&'static str),
}

/// One version of a file's text.
pub struct Source {
    origin: Origin,
    text: String,
    lines: OnceLock<LineIndex>,
}

/// A stretch of some source.
#[derive(Clone, Debug)]
pub struct Site {
    pub source: Arc<Source>,
    pub span: Span,
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Origin::File(path) => Some(path),
            _ => None,
        }
    }

    /// The name that the module inside must have.
    pub(crate) fn module_name(&self) -> Option<&str> {
        match self {
            Origin::File(path) => path.file_stem()?.to_str(),
            Origin::Archive { entry, .. } => Path::new(entry).file_stem()?.to_str(),
            Origin::Bundled(name) => Some(name),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::File(path) => write!(f, "{}", path.display()),
            Origin::Archive { archive, entry } => write!(f, "{}!/{entry}", archive.display()),
            Origin::Bundled(name) => write!(f, "<bundled>/{name}.tla"),
        }
    }
}

impl Source {
    pub(crate) fn new(origin: Origin, text: String) -> Arc<Source> {
        let lines = OnceLock::new();
        Arc::new(Source { origin, text, lines })
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    pub fn is_bundled(&self) -> bool {
        matches!(self.origin, Origin::Bundled(_))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.origin)
    }
}

impl Site {
    pub fn start(&self) -> Position {
        self.source.lines().position(self.span.start)
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.span.range()]
    }
}

/// Sites are compared by origin and span, whatever the version of the text.
impl PartialEq for Site {
    fn eq(&self, other: &Site) -> bool {
        self.span == other.span && self.source.origin == other.source.origin
    }
}

impl Eq for Site {}
