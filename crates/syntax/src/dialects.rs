//! Warns where SANY and tlapm group the same text differently.
//!
//! SANY gives SUBSET and UNION the precedence 10-13. tlapm gives them 8, and lets them take the
//! set operators, `..` and `...` that follow. We read it as SANY does, except before `..`.

use crate::Diagnostic;
use crate::ast::{Expression, ExpressionKind, Module, Name};

const PREFIXES: [&str; 2] = ["SUBSET", "UNION"];
const REGROUPED: [&str; 4] = [r"\cup", r"\cap", r"\", "..."];

/// `SUBSET 1..n` is `SUBSET (1..n)`, as in the book. SANY's `(SUBSET 1)..n` means nothing.
pub fn takes_interval(prefix: &str, infix: &str) -> bool {
    infix == ".." && PREFIXES.contains(&prefix)
}

pub fn warnings(text: &str, module: &Module) -> impl Iterator<Item = Diagnostic> {
    module.expressions().filter_map(move |expression| match operation(expression)? {
        (infix, [left, _]) if REGROUPED.contains(&infix.text.as_str()) => {
            Some(warning(text, open_prefix(left)?, infix))
        }
        (prefix, [operand]) => {
            let (infix, _) = operation(operand)?;
            takes_interval(&prefix.text, &infix.text).then(|| warning(text, prefix, infix))
        }
        _ => None,
    })
}

fn operation(expression: &Expression) -> Option<(&Name, &[Expression])> {
    match &expression.kind {
        ExpressionKind::Operation { operator, operands } => Some((operator, operands)),
        _ => None,
    }
}

/// A SUBSET or UNION whose operand ends where `expression` does.
fn open_prefix(expression: &Expression) -> Option<&Name> {
    let first = operation(expression);
    let spine = std::iter::successors(first, |(_, operands)| operation(operands.last()?));
    spine.map(|(operator, _)| operator).find(|it| PREFIXES.contains(&it.text.as_str()))
}

fn warning(text: &str, prefix: &Name, infix: &Name) -> Diagnostic {
    let (first, second) = (&prefix.text, &text[infix.span.range()]);
    let (sany, tlaps) = (format!("({first} a) {second} b"), format!("{first} (a {second} b)"));
    let message = match takes_interval(first, second) {
        true => format!("this is read as `{tlaps}`, as in TLAPS; SANY and TLC read `{sany}`"),
        false => format!("this is read as `{sany}`, as in SANY; TLAPS reads `{tlaps}`"),
    };
    Diagnostic::warning("grouped-differently", prefix.span.to(infix.span), message)
        .with_help("add the parentheses that you mean")
}
