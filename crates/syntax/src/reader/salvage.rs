//! Guesses which names a piece with a syntax error was meant to introduce.

use crate::ast::Name;
use crate::grammar;
use crate::token::{Kind, Token};

/// The name in a faulty header, which is empty if there is none.
pub fn module_name(text: &str, header: &[Token]) -> Name {
    match header.iter().find(|token| token.kind == Kind::Identifier) {
        Some(&token) => grammar::name(text, token),
        None => Name { text: String::new(), span: header[1].span },
    }
}

pub fn introduced_names(text: &str, piece: &[Token]) -> Vec<Name> {
    let body = match piece[0].kind {
        Kind::Local | Kind::StepLabel => &piece[1..],
        _ => piece,
    };
    let names: Vec<Token> = match body {
        [] => Vec::new(),
        [first, rest @ ..] => match first.kind {
            _ if first.starts_definition => defined_names(body),
            Kind::Define => defined_names(rest),
            Kind::Extends | Kind::Variable | Kind::Constant | Kind::Recursive => {
                let is_name =
                    |token: &Token| token.kind == Kind::Identifier || token.kind.is_operator();
                rest.iter().copied().filter(is_name).collect()
            }
            Kind::Theorem | Kind::Assumption => match rest {
                [name, defines, ..]
                    if (name.kind, defines.kind) == (Kind::Identifier, Kind::Defines) =>
                {
                    vec![*name]
                }
                _ => Vec::new(),
            },
            Kind::Take | Kind::Pick => {
                let binders = body.split(|token| token.kind == Kind::Colon).next();
                names_after(binders.unwrap_or(body), &[first.kind, Kind::Comma, Kind::OpenAngle])
            }
            _ => names_after(body, &[Kind::New, Kind::Constant, Kind::Variable, Kind::Level]),
        },
    };
    names.into_iter().map(|token| grammar::name(text, token)).collect()
}

/// The names of the definitions that are not under a LET.
fn defined_names(tokens: &[Token]) -> Vec<Token> {
    let mut let_depth = 0_usize;
    let mut names = Vec::new();
    for pair in tokens.windows(2) {
        match pair[0].kind {
            Kind::Let => let_depth += 1,
            Kind::In => let_depth = let_depth.saturating_sub(1),
            _ if pair[0].starts_definition && let_depth == 0 => {
                names.push(if pair[1].kind.is_operator() { pair[1] } else { pair[0] });
            }
            _ => {}
        }
    }
    names
}

fn names_after(tokens: &[Token], leaders: &[Kind]) -> Vec<Token> {
    let is_name =
        |pair: &&[Token]| leaders.contains(&pair[0].kind) && pair[1].kind == Kind::Identifier;
    tokens.windows(2).filter(is_name).map(|pair| pair[1]).collect()
}
