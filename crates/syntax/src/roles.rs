//! Settles, from their neighbours, what tokens with several uses stand for.
//!
//! Marks where definitions start, and tells step labels from references, prefix from infix
//! minus, operators from their names, and field names from keywords.

use crate::token::{Kind, Token};

/// `tokens` starts with a module header and ends with `EndOfText`.
pub fn assign(text: &str, tokens: &mut [Token]) {
    mark_definitions(tokens);
    for index in 1..tokens.len() - 1 {
        let (previous, next) = (tokens[index - 1], tokens[index + 1]);
        let token = &mut tokens[index];
        if is_field_name(previous, *token, next) && is_word(token.text(text)) {
            token.kind = Kind::Identifier;
        } else if token.kind.is_operator() && !token.starts_definition {
            assign_operator(previous, token, next);
        } else if token.kind != Kind::Assume || token.text(text) == "ASSUME" {
            token.kind = role(previous.kind, token.kind);
        }
    }
}

fn role(previous: Kind, kind: Kind) -> Kind {
    use Kind::*;
    match (previous, kind) {
        (Bang, OpenAngle | CloseAngle | Colon | At) => Selector,
        (StepLabel, Case) => CaseStep,
        (Proof | Qed | Obvious | Omitted, StepName) => StepLabel,
        (_, StepName) if previous.ends_operand() => StepLabel,
        (Theorem | Defines | StepLabel | Suffices | Assume | Comma | DoubleColon, Assume) => Assume,
        (_, Assume) => Assumption,
        _ => kind,
    }
}

/// Any word can name a field, a keyword too: `r.STATE`, `[NEW |-> 1]`.
fn is_field_name(previous: Token, token: Token, next: Token) -> bool {
    match previous.kind {
        Kind::Dot => !token.starts_line,
        Kind::OpenBracket | Kind::Comma => matches!(next.kind, Kind::MapsTo | Kind::Colon),
        _ => false,
    }
}

fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn assign_operator(previous: Token, token: &mut Token, next: Token) {
    let name = token.operator().name();
    if previous.kind == Kind::Bang {
        token.kind = Kind::Symbol;
    } else if previous.kind.ends_operand() {
        if name == "[]" {
            token.kind = Kind::CaseSeparator;
        }
    } else if next.kind == Kind::Bang {
        token.kind = Kind::Symbol;
    } else if !can_be_operand(next) {
        token.kind = Kind::BareSymbol;
    } else if name == "-" && next.kind != Kind::Underscore {
        token.set_operator(Kind::Prefix, "-.");
    } else if !matches!(token.kind, Kind::Prefix | Kind::Junction) || name == "-." {
        if next.kind == Kind::OpenParenthesis {
            token.kind = Kind::Symbol;
        } else if token.kind != Kind::Prefix {
            token.kind = Kind::BareSymbol;
        }
    }
}

fn can_be_operand(token: Token) -> bool {
    let starts_step = token.kind == Kind::StepName && token.starts_line;
    token.kind.starts_operand() && !token.starts_definition && !starts_step
}

/// Looks back from each `==` for the start of its left side.
fn mark_definitions(tokens: &mut [Token]) {
    let (mut parentheses, mut brackets) = (Vec::new(), Vec::new());
    let mut last_opener = None;
    for index in 0..tokens.len() {
        match tokens[index].kind {
            Kind::OpenParenthesis => parentheses.push(index),
            Kind::OpenBracket => brackets.push(index),
            Kind::CloseParenthesis => last_opener = parentheses.pop(),
            Kind::CloseBracket | Kind::CloseBracketSubscript => last_opener = brackets.pop(),
            Kind::Defines => {
                let start = left_side_start(&tokens[..index], last_opener);
                if let Some(start) = start.filter(|&start| !names_statement(&tokens[..start])) {
                    tokens[start].starts_definition = true;
                }
            }
            _ => {}
        }
    }
}

fn names_statement(before: &[Token]) -> bool {
    let keywords = [Kind::Theorem, Kind::Assume, Kind::Assumption];
    before.last().is_some_and(|token| keywords.contains(&token.kind))
}

fn left_side_start(before: &[Token], last_opener: Option<usize>) -> Option<usize> {
    let [.., third, second, last] = before else {
        return None;
    };
    let length = match (third.kind, second.kind, last.kind) {
        (_, _, Kind::CloseParenthesis | Kind::CloseBracket) => {
            let name = last_opener?.checked_sub(1)?;
            return (before[name].kind == Kind::Identifier).then_some(name);
        }
        (_, Kind::Identifier, Kind::Postfix) => return Some(before.len() - 2),
        (Kind::Identifier, infix, Kind::Identifier) if infix.is_infix() => 3,
        (_, Kind::Prefix, Kind::Identifier) => 2,
        (_, _, Kind::Identifier) => 1,
        _ => return None,
    };
    let start = before.len() - length;
    // An operator at the end of a line belongs to the unit before, if that needs an operand.
    let is_split = last.starts_line && !before[start].starts_line;
    let is_operand = before[..start].last().is_some_and(|token| awaits_operand(token.kind));
    let is_name_alone = is_split || (last.starts_line && is_operand);
    Some(if is_name_alone { before.len() - 1 } else { start })
}

fn awaits_operand(kind: Kind) -> bool {
    kind.is_infix() || matches!(kind, Kind::Defines | Kind::Comma | Kind::Def | Kind::Gets)
}
