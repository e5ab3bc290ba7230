//! Finds text that has just been begun after a whole unit, step or BY.
//!
//! Until its first word is complete, such text seems to belong to the piece before it. That piece
//! would then be lost for as long as the user is typing.

use crate::Span;
use crate::token::{Kind, Token};

/// The words that may follow a statement or the facts of a BY.
const PROOF_WORDS: [&str; 5] = ["BY", "DEF", "OBVIOUS", "OMITTED", "PROOF"];

/// The index in `piece` at which the new text starts, if that is what the `error` is about.
pub fn start(text: &str, piece: &[Token], columns: &[u32], error: Span) -> Option<usize> {
    let last_line = piece.iter().rposition(|token| token.starts_line).unwrap_or(0);
    let written = |index: usize| piece[index].text(text);
    let last = piece.len() - 1;
    let is_proof_word =
        piece[last].span == error && PROOF_WORDS.iter().any(|word| word.starts_with(written(last)));
    let is_label = written(last_line) == "<"
        && piece[last_line + 1..].iter().all(|token| token.kind == Kind::Number);
    // Further right, it is more likely the same formula with an operator left out.
    let is_unit = piece[last_line].span == error
        && piece[last_line].kind == Kind::Identifier
        && columns[last_line] <= columns[0];
    let start = if is_label || is_unit { last_line } else { is_proof_word.then_some(last)? };
    (start > 0).then_some(start)
}
