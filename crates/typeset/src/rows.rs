//! Cuts a text into rows: the tokens of one line, or a comment of several lines.

use tlaps_pluscal::{Highlight, highlights};
use tlaps_syntax::{Class, LineIndex, Span, lexemes};

const TAB_WIDTH: usize = 8;
/// TeX cannot measure a much longer line, so the rest goes on a further row.
const WIDEST_ROW: usize = 240;

pub struct Row {
    pub line: u32,
    pub follows_blank: bool,
    /// A rule, a header or prose is alone in its row.
    pub items: Vec<Item>,
}

pub struct Item {
    pub kind: Kind,
    /// Of a comment, the inside: its delimiters are blanked, and every line has its indentation.
    pub text: String,
    pub column: usize,
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token(Class),
    /// A keyword of PlusCal.
    Statement,
    /// A label of PlusCal, where it is declared.
    Label,
    /// `---- MODULE Name ----`, whose text is the name.
    Header,
    /// A comment of one line.
    Note,
    Prose,
    /// Text before or after the module.
    Outside,
}

impl Item {
    pub fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::Note | Kind::Prose | Kind::Outside)
    }

    fn is_alone(&self) -> bool {
        matches!(self.kind, Kind::Token(Class::Rule) | Kind::Header | Kind::Prose | Kind::Outside)
    }
}

pub fn read(text: &str, module: Span) -> Vec<Row> {
    let mut reader = Reader {
        text,
        lines: LineIndex::new(text),
        rows: vec![],
        last_line: 0,
        at: (0, 0),
        shift: 0,
    };
    let mut offset = 0;
    for (span, kind) in tokens(text, module) {
        let gap = Span::new(offset, span.start);
        match module.start < gap.end && gap.start < module.end {
            true => reader.comments(gap),
            false => reader.add(gap, Kind::Outside),
        }
        reader.add(span, kind);
        offset = span.end;
    }
    reader.add(Span::new(offset, text.len() as u32), Kind::Outside);
    join_notes(reader.rows)
}

/// Those of the module and of its algorithm, in order.
fn tokens(text: &str, module: Span) -> Vec<(Span, Kind)> {
    let mut tokens: Vec<(Span, Kind)> = Vec::new();
    for lexeme in lexemes(&text[..module.end as usize], module.start) {
        match tokens[..] {
            [.., (start, Kind::Token(Class::Rule)), (word, _), (_, Kind::Token(Class::Name))]
                if lexeme.class == Class::Rule && &text[word.range()] == "MODULE" =>
            {
                tokens.truncate(tokens.len() - 3);
                tokens.push((start.to(lexeme.span), Kind::Header));
            }
            _ => tokens.push((lexeme.span, Kind::Token(lexeme.class))),
        }
    }
    let algorithm = highlights(text).into_iter().filter(|(_, it)| *it != Highlight::Comment);
    let algorithm = algorithm.filter_map(|(span, highlight)| {
        let word = &text[span.range()];
        let kind = match highlight {
            Highlight::Keyword if !word.starts_with(char::is_uppercase) => Kind::Statement,
            Highlight::Label if text[span.end as usize..].trim_start().starts_with(':') => {
                Kind::Label
            }
            _ => Kind::Token(lexemes(word, 0).next()?.class),
        };
        Some((span, kind))
    });
    // An algorithm is set as one only if it is all in one gap between the module's tokens.
    let mut algorithm: Vec<(Span, Kind)> = algorithm.collect();
    let index = algorithm
        .first()
        .map_or(0, |(first, _)| tokens.partition_point(|(it, _)| it.end <= first.start));
    let next = tokens.get(index).map_or(u32::MAX, |(span, _)| span.start);
    if algorithm.last().is_some_and(|(last, _)| last.end > next) {
        algorithm.clear();
    }
    tokens.splice(index..index, algorithm);
    tokens
}

struct Reader<'a> {
    text: &'a str,
    lines: LineIndex,
    rows: Vec<Row>,
    last_line: u32,
    /// An offset and its column.
    at: (usize, usize),
    /// The columns of the current line that are on earlier rows.
    shift: usize,
}

impl Reader<'_> {
    /// Around an algorithm, a comment may lack its start or its end.
    fn comments(&mut self, gap: Span) {
        let mut rest = self.text[gap.range()].trim_start();
        while !rest.is_empty() {
            let length = match rest.starts_with(r"\*") {
                true => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                false => block_comment_length(rest),
            };
            let start = gap.end - rest.len() as u32;
            let is_long = rest[..length].trim_end().contains(['\n', '\r']);
            self.add(
                Span::new(start, start + length as u32),
                if is_long { Kind::Prose } else { Kind::Note },
            );
            rest = rest[length..].trim_start();
        }
    }

    fn add(&mut self, span: Span, kind: Kind) {
        let written = self.text[span.range()].trim();
        if written.is_empty() {
            return;
        }
        let start = span.end as usize - self.text[span.range()].trim_start().len();
        let (line, column) = (self.lines.position(start as u32).line, self.column(start));
        let end = self.column(start + written.len());
        let mut item = Item { kind, text: written.into(), column, end };
        if item.is_comment() {
            item.text = inside_of_comment(written, column.min(WIDEST_ROW));
        } else if kind == Kind::Header {
            item.text =
                lexemes(written, 0).nth(2).map_or("", |name| &written[name.span.range()]).into();
        }
        if kind == Kind::Note && item.text.len() > 2 * WIDEST_ROW {
            item.kind = Kind::Prose;
        }
        if item.is_comment() || item.text.len() <= WIDEST_ROW || item.is_alone() {
            self.push(item, line);
        } else {
            let characters: Vec<char> = written.chars().collect();
            for (index, piece) in characters.chunks(WIDEST_ROW).enumerate() {
                let (text, column) = (piece.iter().collect(), column + index * WIDEST_ROW);
                self.push(
                    Item {
                        kind: Kind::Token(Class::Invalid),
                        text,
                        column,
                        end: column + piece.len(),
                    },
                    line,
                );
            }
        }
        self.last_line = self.lines.position((start + written.len()) as u32).line;
    }

    fn push(&mut self, mut item: Item, line: u32) {
        let is_same_line = self.rows.last().is_some_and(|row| row.line == line);
        if !is_same_line {
            self.shift = 0;
        }
        let is_too_wide = item.end.saturating_sub(self.shift) > WIDEST_ROW && !item.is_comment();
        if is_too_wide || item.column.saturating_sub(self.shift) > WIDEST_ROW {
            self.shift = item.column;
        }
        (item.column, item.end) =
            (item.column.saturating_sub(self.shift), item.end.saturating_sub(self.shift));
        let follows_blank = !is_same_line && self.last_line > 0 && line > self.last_line + 1;
        match self.rows.last_mut() {
            Some(row)
                if is_same_line
                    && item.column > 0
                    && !item.is_alone()
                    && !row.items[0].is_alone() =>
            {
                row.items.push(item);
            }
            _ => self.rows.push(Row { line, follows_blank, items: vec![item] }),
        }
    }

    /// Offsets are asked for in order.
    fn column(&mut self, offset: usize) -> usize {
        let (from, column) = self.at;
        self.at = (offset, self.text[from..offset].chars().fold(column, advance));
        self.at.1
    }
}

fn advance(column: usize, character: char) -> usize {
    match character {
        '\n' | '\r' => 0,
        '\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        _ => column + 1,
    }
}

fn block_comment_length(text: &str) -> usize {
    let (mut depth, mut length) = (usize::from(!text.starts_with("(*")), 0);
    while let Some(pair) = text.as_bytes().get(length..length + 2) {
        match pair {
            b"*)" if depth == 1 => return length + 2,
            b"*)" => (depth, length) = (depth - 1, length + 2),
            b"(*" => (depth, length) = (depth + 1, length + 2),
            _ => length += 1,
        }
    }
    text.len()
}

/// Blanks the delimiters at the ends of each line, and the rows and columns of stars.
fn inside_of_comment(comment: &str, column: usize) -> String {
    let mut plain = " ".repeat(column);
    let mut at = column;
    for character in comment.replace("\r\n", "\n").chars() {
        let next = advance(at, character);
        match character {
            '\n' | '\r' => plain.push('\n'),
            _ if character.is_whitespace() => plain.extend(std::iter::repeat_n(' ', next - at)),
            _ => plain.push(character),
        }
        at = next;
    }
    let mut later = plain.lines().skip(1).map(str::trim).filter(|line| !line.is_empty());
    let has_margin = later.all(|line| line.starts_with('*'));
    let line = |line: &str| {
        let words = line.trim_start();
        let opened = words.strip_prefix("(*").or(words.strip_prefix(r"\*"));
        let margin =
            Some(words).filter(|_| has_margin && !words.trim_start_matches('*').starts_with(')'));
        let inside = opened.or(margin).map_or(words, |rest| rest.trim_start_matches('*'));
        let indent = " ".repeat(line.len() - inside.len());
        let closed = inside
            .trim_end()
            .strip_suffix(')')
            .filter(|it| it.ends_with('*') || it.is_empty() && opened.is_some());
        let inside = closed.map_or(inside, |rest| rest.trim_end_matches('*'));
        if inside.trim_matches([' ', '*']).is_empty() {
            String::new()
        } else {
            indent + inside.trim_end()
        }
    };
    plain.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// Comments that have lines to themselves, one under the other, are one piece of prose.
fn join_notes(rows: Vec<Row>) -> Vec<Row> {
    let is_comment = |row: &Row| matches!(&row.items[..], [Item { kind: Kind::Note, .. }]);
    let (mut joined, mut is_open): (Vec<Row>, bool) = (Vec::new(), false);
    for row in rows {
        let was_open = std::mem::replace(&mut is_open, is_comment(&row));
        match joined.last_mut().map(|last| &mut last.items[0]) {
            Some(last)
                if was_open
                    && is_open
                    && !row.follows_blank
                    && last.column == row.items[0].column =>
            {
                last.kind = Kind::Prose;
                last.text += &format!("\n{}", row.items[0].text);
            }
            _ => joined.push(row),
        }
    }
    // A row of stars leaves nothing, but a blank line before it still counts.
    let mut follows_blank = false;
    joined.retain_mut(|row| {
        row.items.retain(|item| !item.is_comment() || !item.text.trim().is_empty());
        row.follows_blank |= follows_blank;
        follows_blank = row.follows_blank && row.items.is_empty();
        !row.items.is_empty()
    });
    joined
}
