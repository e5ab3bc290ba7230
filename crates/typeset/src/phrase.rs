//! Writes the words of a comment, and tells the formulas among them from the prose.

use std::collections::HashSet;

use tlaps_syntax::{Class, lexemes};

use crate::{escape, formula};

/// The names that the module uses.
pub type Names<'a> = HashSet<&'a str>;

/// Prose uses these too, so they alone do not make a formula.
const EVERYDAY_SYMBOLS: [&str; 20] = [
    "-", "--", "/", "//", "'", "*", "**", "&", "%", "$", "#", "##", "..", "...", "|", r"\", "~",
    "??", "!!", "^",
];
/// A longer word is an address or the like, and must be able to break.
const LONGEST_FORMULA: usize = 60;

pub fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, &'a str, &'a str)> {
    let (before, rest) = text.split_once(open)?;
    let (inside, after) = rest.split_once(close)?;
    Some((before, inside, after))
}

/// Leaves out what is between `` `~ `` and `~'`, and the marks around `` `^ `` and `^'`.
pub fn without_hidden(comment: &str) -> String {
    let (mut shown, mut rest) = (String::new(), comment);
    while let Some((before, _, after)) = between(rest, "`~", "~'") {
        shown += before;
        rest = after;
    }
    (shown + rest).replace("`^", "").replace("^'", "")
}

pub fn write(text: &str, names: &Names) -> String {
    let words: Vec<Word> = text.split_whitespace().map(Word::new).collect();
    let mut latex = Vec::new();
    let mut is_quoted = false;
    for (index, word) in words.iter().enumerate() {
        let (previous, next) = (index.checked_sub(1).map(|at| &words[at]), words.get(index + 1));
        let closes = |it: &Word| it.after.contains(['\'', '`']);
        let opens = word.before.ends_with('`') && !word.before.ends_with("``");
        let mut ahead = words[index..].iter().take(LONGEST_FORMULA);
        let is_opened = opens && !is_quoted && ahead.any(closes);
        is_quoted |= is_opened;
        let is_closed = is_quoted && closes(word);
        let is_operand = previous.is_some_and(Word::is_operator) && word.before.is_empty()
            || next.is_some_and(Word::is_operator) && word.after.is_empty();
        let starts_sentence = previous.is_none_or(|it| it.after.contains('.'));
        let is_formula = word.is_tla()
            && (is_quoted
                || word.has_operator()
                || word.is_field(names)
                || word.core == "#"
                    && previous.is_some_and(|it| {
                        it.has_operator() || it.is_field(names) || names.contains(it.core)
                    })
                || names.contains(word.core)
                    && (is_operand || is_no_english(word.core, starts_sentence)));
        let before = if is_opened { &word.before[..word.before.len() - 1] } else { word.before };
        let after =
            if is_closed { word.after.replacen(['\'', '`'], "", 1) } else { word.after.into() };
        let core = if is_formula { formula::inline(word.core) } else { escape::text(word.core) };
        let [before, after] =
            [before.replace('"', "``"), after.replace('"', "''")].map(|it| escape::text(&it));
        latex.push(format!("{before}{core}{after}"));
        is_quoted &= !is_closed;
    }
    latex.join(" ")
}

/// What is between spaces, with the punctuation of prose taken off its ends.
struct Word<'a> {
    before: &'a str,
    core: &'a str,
    after: &'a str,
}

impl<'a> Word<'a> {
    fn new(word: &'a str) -> Word<'a> {
        let rest = word.trim_start_matches(['(', '"', '`']);
        let unclosed = rest.matches('(').count();
        let mut core = rest.trim_end_matches(['.', ',', ';', ':', '?', '!', ')', '"', '\'', '`']);
        // Those of `F(x)` and `x="a"` belong to the formula.
        while rest[core.len()..].starts_with(')')
            && core.matches(')').count() < unclosed.min(LONGEST_FORMULA)
            || rest[core.len()..].starts_with('"') && core.matches('"').count() % 2 == 1
        {
            core = &rest[..core.len() + 1];
        }
        let core = core.strip_suffix("'s").unwrap_or(core);
        Word { before: &word[..word.len() - rest.len()], core, after: &rest[core.len()..] }
    }

    /// Whether its tokens are all of it. `\input` is not `\in put`, nor `a\b` a difference.
    fn is_tla(&self) -> bool {
        let core = self.core;
        let mut end = 0;
        core.len() <= LONGEST_FORMULA
            && !core.contains("://")
            && lexemes(core, 0).all(|lexeme| {
                let range = lexeme.span.range();
                let is_cut = core[range.clone()].starts_with('\\')
                    && core[range.end..].starts_with(char::is_alphabetic);
                let is_next = std::mem::replace(&mut end, range.end) == range.start;
                is_next && !is_cut && !matches!(lexeme.class, Class::Invalid | Class::Rule)
            })
            && end == core.len()
    }

    fn has_operator(&self) -> bool {
        lexemes(self.core, 0).any(|lexeme| {
            let text = &self.core[lexeme.span.range()];
            let follows_name = lexeme.span.start > 0;
            match lexeme.class {
                Class::Operator if follows_name && self.core.ends_with('+') => false,
                Class::Operator => !EVERYDAY_SYMBOLS.contains(&text),
                Class::Quantifier | Class::Step => true,
                Class::Keyword => text.ends_with('_'),
                Class::Open if text == "(" => follows_name && !self.core.ends_with("(s)"),
                Class::Open => follows_name || text != "[",
                Class::Close => text.len() > 1,
                Class::Punctuation => text.contains(['-', '=']),
                _ => false,
            }
        })
    }

    /// `m.type`, but not `e.g`.
    fn is_field(&self, names: &Names) -> bool {
        self.core.contains('.')
            && self.core.len() > "e.g".len()
            && self.core.split('.').all(|it| names.contains(it))
    }

    fn is_operator(&self) -> bool {
        self.core.len() <= LONGEST_FORMULA
            && lexemes(self.core, 0).count() == 1
            && self.has_operator()
    }
}

/// Whether a name of the module, met in a comment, is unlikely to be an ordinary word.
fn is_no_english(name: &str, starts_sentence: bool) -> bool {
    let mut letters = name.chars();
    let is_capitalised = letters.next().is_some_and(char::is_uppercase);
    match name.len() {
        1 => !["a", "A", "I"].contains(&name) || name == "A" && !starts_sentence,
        _ => {
            is_capitalised && !starts_sentence
                || letters.any(|it| !it.is_lowercase())
                || !name.contains(|it| "aeiouyAEIOU".contains(it))
        }
    }
}
