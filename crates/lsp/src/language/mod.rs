//! What can be said of a text without proving anything.

pub mod alignment;
pub mod completion;
pub mod hover;
mod references;
pub mod rename;
pub mod structure;
pub mod tokens;

use tlaps_semantics::DeclarationKind;

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn is_identifier(text: &str) -> bool {
    text.chars().all(is_word_character) && text.chars().any(|it| it.is_ascii_alphabetic())
}

fn noun(kind: DeclarationKind) -> &'static str {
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
