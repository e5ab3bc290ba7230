//! Converts between byte offsets and lines and columns.

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// The lines of a text, which LF, CRLF or CR may end. It does not keep the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    lines: Vec<Line>,
    wide_characters: Vec<WideCharacter>,
}

/// The offsets of a line, without its line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Line {
    start: u32,
    end: u32,
}

/// A character of more than one byte, and how much text there is up to its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct WideCharacter {
    start: u32,
    end: u32,
    characters: u32,
    utf16_units: u32,
}

/// Picks the unit that columns are counted in.
type Measure = fn(&WideCharacter) -> u32;

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        LineIndex {
            lines: find_lines(text.as_bytes()),
            wide_characters: find_wide_characters(text),
        }
    }

    pub fn line_count(&self) -> u32 {
        self.lines.len() as u32
    }

    /// The line with this number, without its line end. Numbers out of range are clamped.
    pub fn line_span(&self, line: u32) -> crate::Span {
        let line = self.lines[line.clamp(1, self.line_count()) as usize - 1];
        crate::Span::new(line.start, line.end)
    }

    /// Where `offset` is, with columns counted in characters.
    pub fn position(&self, offset: u32) -> Position {
        self.position_in(offset, |wide| wide.characters)
    }

    /// Where `offset` is, with columns counted in UTF-16 units, as editors count them.
    pub fn utf16_position(&self, offset: u32) -> Position {
        self.position_in(offset, |wide| wide.utf16_units)
    }

    /// The inverse of [`Self::position`]. Past the end of a line or the text, gives that end.
    pub fn offset(&self, position: Position) -> u32 {
        self.offset_in(position, |wide| wide.characters)
    }

    /// The inverse of [`Self::utf16_position`], clamped in the same way.
    pub fn utf16_offset(&self, position: Position) -> u32 {
        self.offset_in(position, |wide| wide.utf16_units)
    }

    fn position_in(&self, offset: u32, measure: Measure) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset);
        let Line { start, end } = self.lines[line - 1];
        let width = self.length_to(offset.min(end), measure) - self.length_to(start, measure);
        Position { line: line as u32, column: width + 1 }
    }

    fn offset_in(&self, position: Position, measure: Measure) -> u32 {
        let line = self.line_span(position.line);
        if position.line > self.line_count() {
            return line.end;
        }
        let before = self.length_to(line.start, measure);
        let length = before.saturating_add(position.column.saturating_sub(1));
        let (last, limit) = self.split_wide(|wide| measure(wide) <= length);
        let offset = last.end.saturating_add(length - measure(&last));
        offset.min(limit).min(line.end)
    }

    /// The length of the text before `offset`.
    fn length_to(&self, offset: u32, measure: Measure) -> u32 {
        let (last, limit) = self.split_wide(|wide| wide.end <= offset);
        measure(&last) + (offset.min(limit) - last.end)
    }

    /// The last wide character that `is_before` holds of, and where the next one starts.
    fn split_wide(&self, is_before: impl Fn(&WideCharacter) -> bool) -> (WideCharacter, u32) {
        let count = self.wide_characters.partition_point(is_before);
        let (before, after) = self.wide_characters.split_at(count);
        let limit = after.first().map_or(u32::MAX, |wide| wide.start);
        (before.last().copied().unwrap_or_default(), limit)
    }
}

fn find_lines(bytes: &[u8]) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut start = 0;
    while let Some(length) = bytes[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r')) {
        let end = start + length;
        lines.push(Line { start: start as u32, end: end as u32 });
        start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    lines.push(Line { start: start as u32, end: bytes.len() as u32 });
    lines
}

fn find_wide_characters(text: &str) -> Vec<WideCharacter> {
    if text.is_ascii() {
        return Vec::new();
    }
    let mut last = WideCharacter::default();
    let wide = text.char_indices().filter(|(_, character)| !character.is_ascii());
    wide.map(|(start, character)| {
        let start = start as u32;
        let gap = start - last.end;
        last = WideCharacter {
            start,
            end: start + character.len_utf8() as u32,
            characters: last.characters + gap + 1,
            utf16_units: last.utf16_units + gap + character.len_utf16() as u32,
        };
        last
    })
    .collect()
}
