//! Reads a piece whose bullet lists depend on how wide a tab is.
//!
//! The piece is ambiguous only if two widths give legal readings that mean different things.
//! A list and the infix `/\` that it turns into when misaligned mean the same.

use std::mem::{Discriminant, discriminant};

use crate::ast::{ExpressionKind, Junction, Node};
use crate::grammar::{self, Context, Piece};
use crate::layout::Layout;
use crate::token::Kind;
use crate::{Diagnostic, Span};

/// `layouts` has one layout for each width. Two of them differ at `span`.
pub fn parse(
    context: &Context,
    layouts: &[Layout],
    span: Span,
) -> Result<Box<Piece>, Box<Diagnostic>> {
    let mut readings = Vec::new();
    let mut first_error = None;
    for layout in layouts {
        match grammar::parse(context, layout) {
            Ok(piece) => readings.push((layout, piece)),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if readings.windows(2).any(|pair| outline(&pair[0].1) != outline(&pair[1].1)) {
        return Err(ambiguous(span).into());
    }
    // The width that aligns the most bullets is the one that the author saw.
    let aligned = |layout: &Layout| {
        layout.tokens.iter().filter(|token| token.kind == Kind::NextBullet).count()
    };
    match readings.into_iter().max_by_key(|(layout, _)| aligned(layout)) {
        Some((_, piece)) => Ok(piece),
        None => {
            let error = first_error.map_or_else(|| ambiguous(span), |error| *error);
            Err(error.with_related(span, "tabs make the column of this uncertain").into())
        }
    }
}

fn ambiguous(span: Span) -> Diagnostic {
    let message = "tabs make this bullet list ambiguous: its meaning depends on their width";
    Diagnostic::error("ambiguous-tabs", span, message).with_help("indent the list with spaces")
}

#[derive(PartialEq)]
enum Shape {
    Junction(Junction),
    Other(Option<Discriminant<ExpressionKind>>),
}

/// The nodes in pre-order, with their depths, and with like junctions merged. Two readings
/// have the same tokens, so equal outlines mean equal formulas.
fn outline(piece: &Piece) -> Vec<(usize, Shape)> {
    let root = match piece {
        Piece::Unit(unit) => Node::Unit(unit),
        Piece::Step(step) => Node::Step(step),
        Piece::By(usables) => Node::Usables(usables),
        Piece::Header(_) | Piece::Extends(_) => return Vec::new(),
    };
    let mut pending = vec![(root, 0, None)];
    let mut outline = Vec::new();
    while let Some((node, mut depth, mut enclosing)) = pending.pop() {
        let children = node.children();
        let kind = match node {
            Node::Expression(expression) => Some(&expression.kind),
            _ => None,
        };
        let junction = kind.and_then(junction);
        if junction.is_none() || (junction != enclosing && children.len() > 1) {
            outline.push((
                depth,
                junction.map_or(Shape::Other(kind.map(discriminant)), Shape::Junction),
            ));
            (depth, enclosing) = (depth + 1, junction);
        }
        pending.extend(children.into_iter().rev().map(|child| (child, depth, enclosing)));
    }
    outline
}

fn junction(expression: &ExpressionKind) -> Option<Junction> {
    match expression {
        ExpressionKind::Bullets { junction, .. } => Some(*junction),
        ExpressionKind::Operation { operator, .. } if operator.text == r"/\" => Some(Junction::And),
        ExpressionKind::Operation { operator, .. } if operator.text == r"\/" => Some(Junction::Or),
        _ => None,
    }
}
