//! Where in a file the algorithm is, and where its translation goes.

use tlaps_syntax::{Diagnostic, LineIndex, MAX_FILE_SIZE, Span, lexemes, module_span};

use crate::{Edit, Fallible};

const BEGIN: &str = r"\* BEGIN TRANSLATION";
const END: &str = r"\* END TRANSLATION";

pub struct Places {
    pub keyword: Span,
    pub is_fair: bool,
    /// Where the `*)` of the comment around the algorithm starts. An algorithm outside the module
    /// needs no comment, and may reach to the translation or the end of the text.
    pub comment_end: u32,
    pub lines: LineIndex,
    /// The numbers of the lines that have the markers.
    begin: Option<u32>,
    end: Option<u32>,
}

/// The place of the translation.
pub struct Slot {
    /// The lines between the markers. Without markers, it is empty and at the start of a line.
    pub body: Span,
    markers: Option<[Span; 2]>,
}

impl Places {
    pub fn find(text: &str) -> Option<Places> {
        if text.len() > MAX_FILE_SIZE {
            return None;
        }
        let (keyword, is_fair) = find_keyword(text)?;
        let lines = LineIndex::new(text);
        let marker = |word, from| {
            let is_wanted = |line: &u32| is_marker(&text[lines.line_span(*line).range()], word);
            (from..=lines.line_count()).find(is_wanted)
        };
        let begin = marker("BEGIN", 1);
        let end = marker("END", begin.unwrap_or(1));
        let marker_below =
            begin.map(|it| lines.line_span(it).start).filter(|it| *it >= keyword.end);
        let limit = marker_below.map_or(text.len(), |offset| offset as usize);
        let comment_end = comment_end(&text[..limit], keyword.end as usize) as u32;
        Some(Places { keyword, is_fair, comment_end, lines, begin, end })
    }

    /// The lines of a translation that stands above the algorithm. Assertions do not count them,
    /// or else translating would change the translation.
    pub fn lines_of_translation_above(&self) -> u32 {
        let is_above = |(_, end): &(u32, u32)| self.lines.line_span(*end).end <= self.keyword.start;
        let above = self.begin.zip(self.end).filter(is_above);
        above.map_or(0, |(begin, end)| end.saturating_sub(begin + 1))
    }

    pub fn slot(&self, text: &str) -> Fallible<Slot> {
        let line = |number| self.lines.line_span(number);
        let error = |span, message: &str| {
            let help = format!("the translation goes between a line `{BEGIN}` and a line `{END}`");
            Err(Diagnostic::error("translation-markers", span, message).with_help(help).into())
        };
        match (self.begin, self.end) {
            (Some(begin), Some(end)) => {
                let body = Span::new(line(begin + 1).start, line(end).start);
                if line(begin).start < self.keyword.end && self.keyword.start < line(end).end {
                    return error(line(begin), "these markers enclose the algorithm");
                }
                Ok(Slot { body, markers: Some([line(begin), line(end)]) })
            }
            (Some(begin), None) => error(line(begin), "this translation has no end marker"),
            (None, Some(end)) => error(line(end), "this translation has no begin marker"),
            (None, None) => match self.after_comment(text) {
                Some(start) => Ok(Slot { body: Span::new(start, start), markers: None }),
                None => error(self.keyword, "there is no place for this algorithm's translation"),
            },
        }
    }

    /// The start of the first line after the algorithm that is in the module but in no comment.
    fn after_comment(&self, text: &str) -> Option<u32> {
        let module = module_span(text).filter(|module| module.start < self.keyword.start)?;
        let mut offset = self.comment_end as usize;
        while text[offset..].starts_with("*)") {
            offset += 2;
            let rest = text[offset..].split(['\n', '\r']).next()?;
            match rest.find("(*").filter(|at| !rest[..*at].contains(r"\*")) {
                Some(at) => offset = comment_end(text, offset + at + 2),
                None => {
                    let line = self.lines.position(offset as u32).line;
                    let start = self.lines.line_span(line + 1).start;
                    let is_free = lexemes(rest, 0).next().is_none() && start as usize > offset;
                    return (is_free && start < module.end).then_some(start);
                }
            }
        }
        None
    }
}

impl Slot {
    pub fn edit(&self, text: &str, translation: &str) -> Edit {
        let line_end = line_end_before(&text[..self.body.start as usize]);
        let body = translation.replace('\n', line_end);
        let Some([begin, end]) = self.markers else {
            return Edit {
                span: self.body,
                text: [BEGIN, line_end, &body, END, line_end].concat(),
            };
        };
        let markers = [begin, end].map(|line| &text[line.range()]);
        match markers.map(without_checksums) {
            plain if plain == markers => Edit { span: self.body, text: body },
            [first, last] => Edit { span: begin.to(end), text: first + line_end + &body + &last },
        }
    }
}

fn line_end_before(text: &str) -> &'static str {
    ["\r\n", "\r"].into_iter().find(|end| text.ends_with(end)).unwrap_or("\n")
}

/// A new translation makes them false. The TLA+ tools write them again when they next translate.
fn without_checksums(marker: &str) -> String {
    let hash = marker.find(" - the hash of the").map(|start| {
        let comment_end = marker.rfind("*)").filter(|end| *end > start);
        start..comment_end.map_or(marker.len(), |end| marker[..end].trim_end().len().max(start))
    });
    let pair = || {
        let start = marker.find("(chksum(")?;
        let last = start + marker[start..].rfind("chksum(")?;
        let (length, _) = marker[last..].match_indices(')').nth(1)?;
        // `chksum(tla) \in STRING` is the user's way of switching the check off.
        let has_value = marker[start..last + length].contains('"');
        has_value.then(|| marker[..start].trim_end().len()..last + length + 1)
    };
    let mut plain = marker.to_owned();
    if let Some(range) = hash.or_else(pair) {
        plain.replace_range(range, "");
    }
    plain
}

fn is_marker(line: &str, word: &str) -> bool {
    let words = line.trim_start_matches([' ', '\t', '\\', '(', '*']);
    let is_comment = line[..line.len() - words.len()].contains('*');
    let rest = words.strip_prefix(word).map(str::trim_start);
    is_comment && rest.is_some_and(|rest| rest.starts_with("TRANSLATION"))
}

/// Prose may mention the keyword, so a name must follow it, and `\*` must not start its line.
fn find_keyword(text: &str) -> Option<(Span, bool)> {
    text.match_indices("algorithm").find_map(|(start, word)| {
        let (before, after) = (&text[..start], &text[start + word.len()..]);
        let fair = before.trim_end().strip_suffix("--fair").filter(|_| !before.ends_with('r'));
        let before = fair.or(before.strip_suffix("--"))?;
        let is_disabled = before.trim_end_matches([' ', '\t', '(', '*']).ends_with('\\');
        let is_name = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '(' | '\\' | '{');
        let has_name =
            after.starts_with(char::is_whitespace) && after.trim_start().starts_with(is_name);
        let span = Span::new(before.len() as u32, (start + word.len()) as u32);
        (has_name && !is_disabled).then_some((span, fair.is_some()))
    })
}

/// Where the comment that is open at `from` has its `*)`.
fn comment_end(text: &str, from: usize) -> usize {
    let (mut depth, mut offset) = (0_usize, from);
    while let Some(pair) = text.as_bytes().get(offset..offset + 2) {
        match pair {
            b"*)" if depth == 0 => return offset,
            b"*)" => (depth, offset) = (depth - 1, offset + 2),
            b"(*" => (depth, offset) = (depth + 1, offset + 2),
            _ => offset += 1,
        }
    }
    text.len()
}
