//! Cuts the tokens into pieces that are parsed one by one, so an error spoils only its own.
//!
//! A piece is a module's first or last line, a unit or a step without its proof, a BY with
//! its facts, or one of the words PROOF, OBVIOUS and OMITTED.

use std::ops::Range;

use crate::token::{Kind, Token};

/// The pieces in order. They cover every token but the final `EndOfText`.
pub fn split(tokens: &[Token], columns: &[u32]) -> Vec<Range<usize>> {
    let closed_lets = find_closed_lets(tokens);
    let mut pieces = Vec::new();
    let mut start = 0;
    while tokens[start].kind != Kind::EndOfText {
        let end = match tokens[start].kind {
            Kind::Dashes if tokens[start + 1].kind == Kind::Module => header_end(tokens, start),
            Kind::Dashes | Kind::ModuleEnd | Kind::Proof | Kind::Obvious | Kind::Omitted => {
                start + 1
            }
            _ => piece_end(tokens, columns, &closed_lets, start),
        };
        pieces.push(start..end);
        start = end;
    }
    pieces
}

/// A header ends with its second row of dashes or, failing that, with its line.
fn header_end(tokens: &[Token], start: usize) -> usize {
    let mut end = start + 2;
    if tokens[end].kind == Kind::Identifier && tokens[end + 1].kind == Kind::Dashes {
        return end + 2;
    }
    while !tokens[end].starts_line && !matches!(tokens[end].kind, Kind::ModuleEnd | Kind::EndOfText)
    {
        end += 1;
    }
    end
}

fn piece_end(tokens: &[Token], columns: &[u32], closed_lets: &[usize], start: usize) -> usize {
    let first = tokens[start].kind;
    let second = tokens[start + 1];
    let is_define_step =
        first == Kind::StepLabel && (second.kind == Kind::Define || second.starts_definition);
    let (mut let_depth, mut has_unclosed_let) = (0_usize, false);
    let mut index = start;
    loop {
        match tokens[index].kind {
            Kind::Let if closed_lets.binary_search(&index).is_ok() => let_depth += 1,
            Kind::Let => has_unclosed_let = true,
            Kind::In => let_depth = let_depth.saturating_sub(1),
            _ => {}
        }
        let previous = tokens[index].kind;
        index += 1;
        let token = tokens[index];
        let is_boundary = if token.starts_definition || token.kind == Kind::Recursive {
            // Where IN is missing, indentation is the only clue.
            let in_let = let_depth > 0 || (has_unclosed_let && columns[index] > columns[start]);
            !(in_let || is_define_step || previous == Kind::Local)
        } else {
            starts_piece(previous, token.kind, let_depth > 0 || is_define_step)
        };
        if is_boundary {
            return index;
        }
    }
}

fn starts_piece(previous: Kind, kind: Kind, among_definitions: bool) -> bool {
    use Kind::*;
    match kind {
        Constant | Variable => !matches!(previous, New | Assume | Comma | Local),
        Instance => !matches!(previous, Defines | Local | StepLabel),
        Use | Hide => !matches!(previous, StepLabel | Local),
        Assumption | Theorem => previous != Local,
        Local => !among_definitions,
        _ => always_starts_piece(kind),
    }
}

fn always_starts_piece(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Dashes | ModuleEnd | EndOfText | Extends)
        || matches!(kind, StepLabel | Proof | By | Obvious | Omitted)
}

/// The sorted indices of each LET that has an IN.
fn find_closed_lets(tokens: &[Token]) -> Vec<usize> {
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Let => open.push(index),
            Kind::In => closed.extend(open.pop()),
            kind if kind == Kind::Theorem || always_starts_piece(kind) => open.clear(),
            _ => {}
        }
    }
    closed.sort_unstable();
    closed
}
