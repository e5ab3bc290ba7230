//! The shape of a tree, for telling whether two layouts of the same tokens mean the same.

use std::mem::{Discriminant, discriminant};

use crate::ast::{ExpressionKind, Junction, Node};

/// The nodes in pre-order, with their depths, and with like junctions merged. Between trees of
/// the same tokens, equal outlines mean equal formulas.
#[derive(Debug, PartialEq, Eq)]
pub struct Outline(Vec<(usize, Shape)>);

#[derive(Debug, PartialEq, Eq)]
enum Shape {
    Junction(Junction),
    Other(Option<Discriminant<ExpressionKind>>),
}

impl Outline {
    pub fn of(root: Node) -> Outline {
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
        Outline(outline)
    }
}

fn junction(expression: &ExpressionKind) -> Option<Junction> {
    match expression {
        ExpressionKind::Bullets { junction, .. } => Some(*junction),
        ExpressionKind::Operation { operator, .. } if operator.text == r"/\" => Some(Junction::And),
        ExpressionKind::Operation { operator, .. } if operator.text == r"\/" => Some(Junction::Or),
        _ => None,
    }
}
