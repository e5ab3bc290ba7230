//! Converts between spans and origins, and the protocol's ranges and URIs.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use tlaps_engine::suggest::Edit;
use tlaps_semantics::{Origin, Site, Source};
use tlaps_syntax::{LineIndex, Span};
use tower_lsp_server::ls_types::{Location, Position, Range, TextEdit, Uri};

pub fn position(source: &Source, offset: u32) -> Position {
    let found = source.lines().utf16_position(offset);
    Position::new(found.line - 1, found.column - 1)
}

pub fn range(source: &Source, span: Span) -> Range {
    Range::new(position(source, span.start), position(source, span.end))
}

/// Past the end of a line or of the text, gives that end.
pub fn offset(lines: &LineIndex, position: Position) -> u32 {
    let (line, column) = (position.line.saturating_add(1), position.character.saturating_add(1));
    lines.utf16_offset(tlaps_syntax::Position { line, column })
}

pub fn span(lines: &LineIndex, range: Range) -> Span {
    let (start, end) = (offset(lines, range.start), offset(lines, range.end));
    Span::new(start.min(end), start.max(end))
}

/// The line of `offset`, without the blanks at its ends.
pub fn trimmed_line(source: &Source, offset: u32) -> Span {
    let line = source.lines().line_span(source.lines().position(offset).line);
    let text = source.text()[line.range()].trim_end();
    let end = line.start + text.len() as u32;
    Span::new(end - text.trim_start().len() as u32, end)
}

pub fn text_edits(source: &Source, edits: &[Edit]) -> Vec<TextEdit> {
    edits.iter().map(|edit| TextEdit::new(range(source, edit.span), edit.text.clone())).collect()
}

pub fn file_path(uri: &Uri) -> Option<PathBuf> {
    uri.as_str().starts_with("file:").then(|| uri.to_file_path())?.map(PathBuf::from)
}

/// Whether two origins are one file, however its folder is spelled.
pub fn is_same_file(a: &Origin, b: &Origin) -> bool {
    let folder = |path: &Path| path.parent()?.canonicalize().ok();
    a == b
        || a.path().zip(b.path()).is_some_and(|(a, b)| {
            a.file_name() == b.file_name() && folder(a).is_some_and(|it| folder(b) == Some(it))
        })
}

/// Copies of the modules that are no files, since editors open only files.
#[derive(Clone)]
pub struct Library {
    pub folder: Option<PathBuf>,
}

impl Library {
    pub fn contains(&self, path: &Path) -> bool {
        self.folder.as_ref().is_some_and(|folder| path.starts_with(folder))
    }

    pub fn origin(&self, path: PathBuf) -> Origin {
        let module = path.file_stem().and_then(|name| tlaps_library::find(name.to_str()?));
        let module = module.filter(|it| self.folder.iter().any(|root| it.path_in(root) == path));
        module.map_or(Origin::File(path), |it| Origin::Bundled(it.name))
    }

    pub fn location(&self, site: &Site) -> Option<Location> {
        Some(Location::new(self.uri(&site.source)?, range(&site.source, site.span)))
    }

    pub fn uri(&self, source: &Source) -> Option<Uri> {
        Uri::from_file_path(match source.origin() {
            Origin::File(path) => std::path::absolute(path).ok()?,
            Origin::Bundled(name) => tlaps_library::find(name)?.path_in(self.folder.as_ref()?),
            Origin::Archive { archive, entry } => self.extract(archive, entry, source.text())?,
        })
    }

    fn extract(&self, archive: &Path, entry: &str, text: &str) -> Option<PathBuf> {
        let mut hasher = DefaultHasher::new();
        archive.hash(&mut hasher);
        let folder = self.folder.as_ref()?.join(format!("archive-{:016x}", hasher.finish()));
        let file = folder.join(Path::new(entry).file_name()?);
        if !fs::read(&file).is_ok_and(|found| found == text.as_bytes()) {
            fs::create_dir_all(&folder).and_then(|()| fs::write(&file, text)).ok()?;
        }
        Some(file)
    }
}

/// The one stretch in which two versions of a text differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Difference {
    pub old: Span,
    pub new: Span,
}

impl Difference {
    pub fn between(old: &str, new: &str) -> Difference {
        let same = |(a, b): &(u8, u8)| a == b;
        let start = new.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(same).count());
        let from_end = old[start..].bytes().rev().zip(new[start..].bytes().rev());
        let new_end = new.ceil_char_boundary(new.len() - from_end.take_while(same).count());
        let old_end = old.len() - (new.len() - new_end);
        let span = |end: usize| Span::new(start as u32, end as u32);
        Difference { old: span(old_end), new: span(new_end) }
    }

    /// Where a span of the old text is in the new, if the change leaves it alone.
    pub fn moved(&self, span: Span) -> Option<Span> {
        let shift = |offset: u32| offset - self.old.end + self.new.end;
        match (span.end <= self.old.start, span.start >= self.old.end) {
            (true, _) => Some(span),
            (_, true) => Some(Span::new(shift(span.start), shift(span.end))),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_never_splits_a_character() {
        for (old, new) in [("a∧b", "a∨b"), ("∈", "∈∈"), ("é", "©"), ("xy", ""), ("xx", "xx")]
        {
            let Difference { old: removed, new: added } = Difference::between(old, new);
            let mut edited = old.to_owned();
            edited.replace_range(removed.range(), &new[added.range()]);
            assert_eq!(edited, new);
        }
    }

    #[test]
    fn spans_move_with_the_text() {
        let difference = Difference::between("one two three", "one 2 three");
        assert_eq!(difference.moved(Span::new(0, 3)), Some(Span::new(0, 3)));
        assert_eq!(difference.moved(Span::new(4, 7)), None);
        assert_eq!(difference.moved(Span::new(8, 13)), Some(Span::new(6, 11)));
    }
}
