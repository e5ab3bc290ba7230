//! Words the error for a token that the grammar has no place for.

use crate::Diagnostic;
use crate::token::{Kind, Token};

const CODE: &str = "unexpected-token";

/// The parser stopped at `tokens[index]`, or at their end, wanting the terminals `expected`.
pub fn explain(text: &str, tokens: &[Token], index: usize, expected: &[String]) -> Diagnostic {
    let (before, rest) = tokens.split_at(index);
    let previous = before.iter().rfind(|token| !token.kind.is_virtual());
    let found = rest.iter().find(|token| !token.kind.is_virtual());
    let wanted = summarize(expected);
    match (previous, found) {
        (None, Some(found)) => {
            let message = format!(
                "expected a definition, a declaration or a theorem, found {}",
                quote(text, *found)
            );
            let error = Diagnostic::error(CODE, found.span, message);
            Diagnostic {
                help: guess(text, None, *found, tokens),
                ..error
            }
        }
        (Some(previous), Some(found)) if !ends_early(rest[0], *found) => {
            let message = match found.kind {
                Kind::BareSymbol => format!("{} lacks an operand", quote(text, *found)),
                _ => format!("expected {wanted}, found {}", quote(text, *found)),
            };
            let error = Diagnostic::error(CODE, found.span, message);
            Diagnostic {
                help: guess(text, Some(*previous), *found, tokens),
                ..error
            }
        }
        _ => {
            let last = *previous.unwrap_or(&tokens[0]);
            let error = Diagnostic::error(
                CODE,
                last.span,
                format!("expected {wanted} after {}", quote(text, last)),
            );
            match found.filter(|found| found.starts_line && !found.starts_definition) {
                Some(found) => error.with_related(
                    found.span,
                    "this is not to the right of the bullet, so it ends the item",
                ),
                None => error,
            }
        }
    }
}

/// Whether the fault is that something stops short, rather than in the token found.
fn ends_early(next: Token, found: Token) -> bool {
    found.starts_line
        && matches!(
            next.kind,
            Kind::End | Kind::NextBullet | Kind::DefinitionStart
        )
}

fn quote(text: &str, token: Token) -> String {
    let written = token.text(text);
    match written.char_indices().nth(30) {
        Some((cut, _)) => format!("`{}...`", &written[..cut]),
        None => format!("`{written}`"),
    }
}

/// Turns the grammar's terminals into a few words.
fn summarize(expected: &[String]) -> String {
    let terminals: Vec<&str> = expected
        .iter()
        .map(|quoted| &quoted[1..quoted.len() - 1])
        .collect();
    if terminals.contains(&"IF") {
        return "an expression".to_owned();
    }
    let after_operand = terminals.contains(&"infix") && terminals.contains(&".");
    let mut words: Vec<String> = Vec::new();
    for terminal in terminals {
        let word = match terminal {
            "infix" | "postfix" | "junction" | "prefix" | "symbol" | "bare symbol" => {
                "an operator".to_owned()
            }
            "(" | "[" | "." | "!" | "::" | "=" | r"\\in" if after_operand => continue,
            "name" | "number" | "selector" | "definition" => format!("a {terminal}"),
            _ if terminal.contains(char::is_lowercase) && !terminal.starts_with('\\') => continue,
            _ => format!("`{}`", terminal.replace(r"\\", r"\")),
        };
        if !words.contains(&word) {
            words.push(word);
        }
    }
    match words.split_last() {
        None => "nothing more".to_owned(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// Help for the mistakes that can be told from a few tokens.
fn guess(text: &str, previous: Option<Token>, found: Token, piece: &[Token]) -> Option<String> {
    let is_keyword = found.kind != Kind::Identifier
        && found
            .text(text)
            .bytes()
            .all(|byte| byte.is_ascii_uppercase());
    let help = match (previous.map(|token| token.kind), found.kind) {
        (Some(Kind::Local), _) | (_, Kind::Local) => {
            "LOCAL goes only before a module's own definition or INSTANCE"
        }
        (_, Kind::Lambda) => "LAMBDA can only be an operator's argument or a substitution",
        (_, Kind::Prove) if piece[0].kind == Kind::Assumption => {
            "ASSUME ... PROVE must follow THEOREM or a step label"
        }
        (_, Kind::Defines) => "`==` defines a name; equality is `=`",
        (_, Kind::Arrow) => "records and functions are written with `|->`, and implication is `=>`",

        (
            Some(Kind::Comma),
            Kind::CloseParenthesis | Kind::CloseBracket | Kind::CloseBrace | Kind::CloseAngle,
        ) => "remove the last comma",
        (Some(Kind::Constant | Kind::Variable | Kind::New | Kind::Quantifier), _) if is_keyword => {
            "a keyword cannot be a name"
        }
        (_, Kind::Identifier) if found.starts_line && is_followed_by_equals(piece, found) => {
            "a definition is written with `==`"
        }
        _ => return None,
    };
    Some(help.to_owned())
}

fn is_followed_by_equals(piece: &[Token], found: Token) -> bool {
    piece
        .windows(2)
        .any(|pair| pair[0].span == found.span && pair[1].kind == Kind::Equals)
}
