//! Words and names, as the features read and write them.

use tlaps_semantics::DeclarationKind;

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub fn is_identifier(text: &str) -> bool {
    text.chars().all(is_word_character) && text.chars().any(|it| it.is_ascii_alphabetic())
}

pub fn noun(kind: DeclarationKind) -> &'static str {
    match kind {
        DeclarationKind::Module => "module",
        DeclarationKind::Constant => "constant",
        DeclarationKind::Variable => "variable",
        DeclarationKind::Definition => "definition",
        DeclarationKind::Pragma => "pragma",
        DeclarationKind::Instance => "instance",
        DeclarationKind::Assumption => "assumption",
        DeclarationKind::Theorem => "theorem",
        DeclarationKind::Step => "step",
        DeclarationKind::New => "NEW symbol",
        DeclarationKind::Parameter => "parameter",
        DeclarationKind::Bound => "bound variable",
        DeclarationKind::Label => "label",
    }
}

/// The text on one line, cut to `width` characters.
pub fn abridged(text: &str, width: usize) -> String {
    let words = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars()));
    let mut characters = words.skip(1);
    let start: String = characters.by_ref().take(width).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// The kind of line end that the text has.
pub fn line_break(text: &str) -> &'static str {
    if text.contains("\r\n") { "\r\n" } else { "\n" }
}

/// `text` as a block of Markdown. The fence is longer than any in the text, which so stays text.
pub fn fenced(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}tlaplus\n{text}\n{fence}")
}
