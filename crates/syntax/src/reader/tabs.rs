//! Reads a piece whose bullet lists depend on how wide a tab is.
//!
//! The piece is ambiguous only if two widths give legal readings that mean different things.
//! A list and the infix `/\` that it turns into when misaligned mean the same.

use crate::ast::Node;
use crate::grammar::{self, Context, Piece};
use crate::layout::Layout;
use crate::token::Kind;
use crate::{Diagnostic, Outline, Span};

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

fn outline(piece: &Piece) -> Option<Outline> {
    Some(Outline::of(match piece {
        Piece::Unit(unit) => Node::Unit(unit),
        Piece::Step(step) => Node::Step(step),
        Piece::By(usables) => Node::Usables(usables),
        Piece::Header(_) | Piece::Extends(_) => return None,
    }))
}
