//! Finds the paragraphs, lists and diagrams in a comment of several lines.

use crate::escape;
use crate::phrase::{self, Names};

/// A line is full, and so runs on, if the next word would have come this near the longest line.
const RAGGEDNESS: usize = 12;
/// Shorter lines are meant to stand alone, even if none is longer.
const SHORTEST_FULL_LINE: usize = 45;
/// These keep a paragraph within the sizes that TeX can measure.
const LONGEST_PARAGRAPH: usize = 4_000;
const DEEPEST_INDENT: usize = 40;
const DEEPEST_HANG: usize = 10;

struct Line<'a> {
    indent: usize,
    /// Empty for a blank line.
    words: &'a str,
    is_verbatim: bool,
}

pub fn paragraphs(comment: &str, names: &Names) -> String {
    let (comment, marked) = without_verbatim_marks(&phrase::without_hidden(comment));
    let lines = lines(&comment, &marked);
    let margin =
        lines.iter().filter(|it| !it.words.is_empty()).map(|it| it.indent).min().unwrap_or(0);
    let width = lines.iter().map(Line::end).filter(|end| *end <= 120).max().unwrap_or(0);
    let (mut latex, mut rest) = (String::new(), &lines[..]);
    while let [first, others @ ..] = rest {
        if first.words.is_empty() {
            let is_between =
                !latex.is_empty() && others.first().is_some_and(|it| !it.words.is_empty());
            latex += if is_between { "\\tlagap\n" } else { "" };
            rest = others;
            continue;
        }
        let runs_on =
            |(index, pair): (usize, &[Line])| pair[0].runs_into(&pair[1], index == 0, width);
        let length = 1 + rest.windows(2).enumerate().take_while(|it| runs_on(*it)).count();
        let (paragraph, after) = rest.split_at(length);
        let indent = first.indent - margin;
        let hang = paragraph.get(1).map_or(0, |second| second.indent.saturating_sub(first.indent));
        let words: Vec<char> =
            paragraph.iter().flat_map(|it| it.words.chars().chain([' '])).collect();
        for piece in words[..words.len() - 1].chunks(LONGEST_PARAGRAPH) {
            let (piece, indent) = (String::from_iter(piece), indent.min(DEEPEST_INDENT));
            let (indent, body) = match first.is_verbatim {
                true => (
                    0,
                    escape::verbatim(
                        &(" ".repeat(first.indent.min(120).saturating_sub(margin)) + &piece),
                    ),
                ),
                false => (indent, phrase::write(&piece, names)),
            };
            latex += &format!(
                "\\tlapar{{{indent}}}{{{}}}{{\\strut{{}}{body}}}\n",
                hang.min(DEEPEST_HANG)
            );
        }
        rest = after;
    }
    latex
}

/// Blanks each `` `. `` and `.'`, and tells which lines have a part between them.
fn without_verbatim_marks(comment: &str) -> (String, Vec<bool>) {
    let (mut plain, mut marked, mut rest) = (String::new(), vec![false], comment);
    while let Some((before, inside, after)) = phrase::between(rest, "`.", ".'") {
        marked.extend(before.matches('\n').map(|_| false));
        marked.pop();
        marked.extend(inside.split('\n').map(|_| true));
        plain += &format!("{before}  {inside}  ");
        rest = after;
    }
    (plain + rest, marked)
}

fn lines<'a>(comment: &'a str, marked: &[bool]) -> Vec<Line<'a>> {
    let line = |(index, line): (usize, &'a str)| {
        let (indent, words) = (line.len() - line.trim_start().len(), line.trim());
        Line { indent, words, is_verbatim: marked.get(index) == Some(&true) }
    };
    let mut lines: Vec<Line> = comment.split('\n').enumerate().map(line).collect();
    // A drawing or a table keeps its shape only if all its lines have one font.
    for group in lines.split_mut(|line| line.words.is_empty()) {
        let is_shaped = |line: &Line| is_drawing(line.words) || line.words.contains("    ");
        let shaped = group.iter().filter(|line| is_shaped(line)).count();
        if shaped >= 2 || group.iter().any(|line| is_drawing(line.words)) {
            let first = group.iter().position(is_shaped).unwrap_or(0);
            let last = group.iter().rposition(is_shaped).unwrap_or(0);
            group[first..=last].iter_mut().for_each(|line| line.is_verbatim = true);
        }
    }
    lines
}

fn is_drawing(line: &str) -> bool {
    ["----", "====", "____", "+--", "--+", "|  ", "  |"].iter().any(|part| line.contains(part))
        || line.chars().any(escape::is_box_drawing)
}

impl Line<'_> {
    fn end(&self) -> usize {
        self.indent + self.words.chars().count()
    }

    fn runs_into(&self, next: &Line, is_first: bool, width: usize) -> bool {
        let word = next.words.split(' ').next().unwrap_or_default();
        let is_full = self.end() + word.len() + RAGGEDNESS >= width
            && self.words.len() + word.len() >= SHORTEST_FULL_LINE;
        let is_under = match next.indent.checked_sub(self.indent) {
            Some(0) => true,
            // A list item or a term hangs out to the left of its text.
            Some(hang) => {
                is_first
                    && self.words.get(..hang).is_some_and(|label| {
                        label.ends_with(' ')
                            && (is_bullet(label.trim()) || label.trim().ends_with(':'))
                    })
            }
            None => false,
        };
        is_full
            && is_under
            && !word.is_empty()
            && !is_bullet(word)
            && !self.is_verbatim
            && !next.is_verbatim
    }
}

/// `-`, `3.`, `(a)`, `@type:`, `/\` or `<2>1`.
fn is_bullet(word: &str) -> bool {
    let number = word.trim_start_matches('(').strip_suffix(['.', ')', ':']);
    ["-", "*", "+", "•", r"/\", r"\/", r"\*"].contains(&word)
        || word.starts_with('@')
        || number.is_some_and(|it| it.len() == 1 || it.parse::<u8>().is_ok())
        || word.starts_with('<') && word.contains('>') && word.ends_with('.')
}
