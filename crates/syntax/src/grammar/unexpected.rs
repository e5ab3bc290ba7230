//! Words the error for a token that the grammar has no place for.

use crate::Diagnostic;
use crate::token::{Kind, Token};

const CODE: &str = "unexpected-token";
const EXPRESSION: &str = "an expression";

/// The parser stopped at `tokens[index]`, or at their end, wanting the terminals `expected`.
pub fn explain(text: &str, tokens: &[Token], index: usize, expected: &[String]) -> Diagnostic {
    let (before, rest) = tokens.split_at(index);
    let previous = before.iter().rfind(|token| !token.kind.is_virtual());
    let found = rest.iter().find(|token| !token.kind.is_virtual());
    let wanted = match previous {
        Some(_) => summarize(expected),
        None => "a definition, a declaration or a theorem".to_owned(),
    };
    if let Some(&found) = found.filter(|found| previous.is_none() || !ends_early(rest[0], **found))
    {
        let message = match found.kind {
            Kind::BareSymbol if wanted == EXPRESSION => {
                format!("{} lacks an operand", quote(text, found))
            }
            _ => format!("expected {wanted}, found {}", quote(text, found)),
        };
        let is_keyword = found.text(text).bytes().all(|byte| byte.is_ascii_uppercase());
        let keyword =
            (is_keyword && wanted.starts_with("a name")).then_some("a keyword cannot be a name");
        let help = guess(before, rest).or(keyword).map(str::to_owned);
        return Diagnostic { help, ..Diagnostic::error(CODE, found.span, message) };
    }
    let last = *previous.unwrap_or(&tokens[0]);
    let error = Diagnostic::error(
        CODE,
        last.span,
        format!("expected {wanted} after {}", quote(text, last)),
    );
    match found.filter(|found| !found.starts_definition) {
        Some(found) => error.with_related(found.span, "the bullet's item ends before this"),
        None => error,
    }
}

/// Whether the fault is that something stops short, rather than in the token found.
fn ends_early(next: Token, found: Token) -> bool {
    found.starts_line && matches!(next.kind, Kind::End | Kind::NextBullet | Kind::DefinitionStart)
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
    let terminals: Vec<&str> = expected.iter().map(|quoted| &quoted[1..quoted.len() - 1]).collect();
    if terminals.contains(&"IF") {
        return EXPRESSION.to_owned();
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

/// Help for the mistakes that show in the tokens before and from the place of the error.
fn guess(before: &[Token], rest: &[Token]) -> Option<&'static str> {
    use Kind::*;
    let kind = |token: Option<&Token>| token.map(|token| token.kind);
    let is_record_with_arrow = |tokens: &[Token]| {
        tokens.iter().map(|token| token.kind).eq([OpenBracket, Identifier, Arrow])
    };
    Some(match (kind(before.last()), kind(rest.first())?, kind(rest.get(1))) {
        (Some(Local), _, _) | (_, Local, _) => {
            "LOCAL goes only before a module's own definition or INSTANCE"
        }
        (_, Lambda, _) => "LAMBDA can only be an operator's argument or a substitution",
        (_, Prove, _) if kind(before.first()) == Some(Assumption) => {
            "ASSUME ... PROVE must follow THEOREM or a step label"
        }
        (_, Defines, _) => "`==` defines a name; equality is `=`",
        (_, Identifier, Some(Equals)) if rest[0].starts_line => "a definition is written with `==`",
        (Some(Comma), CloseParenthesis | CloseBracket | CloseBrace | CloseAngle, _) => {
            "remove the last comma"
        }
        (_, Arrow, _) => "implication is `=>`",
        (_, Comma, _) if before.windows(3).any(is_record_with_arrow) => {
            "the fields of a record are written with `|->`"
        }
        _ => return None,
    })
}
