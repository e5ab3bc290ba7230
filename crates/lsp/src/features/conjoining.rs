//! Adds conjuncts to a definition, and their names to each DEF that names it.

use tlaps_engine::suggest::Edit;
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;
use tlaps_syntax::ast::{
    DefinitionKind, Expression, ExpressionKind, Junction, Module, Node, Unit, UnitKind, Usable,
};

use super::words::line_break;

const BULLET: &str = r"/\ ";

/// The top-level definition of `name` in this file, with its body.
pub fn written<'a>(analysis: &'a Analysis, name: &str) -> Option<(&'a Unit, &'a Expression)> {
    analysis.syntax.module.as_ref()?.units.iter().find_map(|unit| match &unit.kind {
        UnitKind::Definition { definition, .. } if definition.name.text == name => {
            match &definition.kind {
                DefinitionKind::Operator { body, .. } => Some((unit, body)),
                _ => None,
            }
        }
        _ => None,
    })
}

/// In the order of the text. Nothing if the body cannot become an item of a bullet list as it is.
pub fn conjoin(analysis: &Analysis, name: &str, conjuncts: &[String]) -> Option<Vec<Edit>> {
    let (text, lines) = (analysis.source.text(), analysis.source.lines());
    let (_, body) = written(analysis, name)?;
    let (start, last) = (lines.position(body.span.start), lines.position(body.span.end).line);
    let indent = " ".repeat(start.column as usize - 1);
    let mut edits = Vec::new();
    if !matches!(body.kind, ExpressionKind::Bullets { junction: Junction::And, .. }) {
        edits.push(insertion(body.span.start, BULLET.into()));
        for line in (start.line + 1..=last).map(|line| lines.line_span(line)) {
            match &text[line.range()] {
                it if it.trim().is_empty() => {}
                // A line further left would end the item.
                it if !it.starts_with(&indent) => return None,
                _ => edits.push(insertion(line.start, " ".repeat(BULLET.len()))),
            }
        }
    }
    let line_end = lines.line_span(last).end;
    let ends_in_comment = text[body.span.end as usize..line_end as usize].trim().starts_with(r"\*");
    let items = conjuncts.iter().map(|it| format!("{}{indent}{BULLET}{it}", line_break(text)));
    edits.push(insertion(if ends_in_comment { line_end } else { body.span.end }, items.collect()));
    for end in expansions(analysis, name) {
        edits.push(insertion(end, format!(", {}", conjuncts.join(", "))));
    }
    edits.sort_by_key(|edit| edit.span);
    Some(edits)
}

/// Where `name` ends, each time that it follows a DEF.
fn expansions<'a>(analysis: &'a Analysis, name: &'a str) -> impl Iterator<Item = u32> {
    let nodes = analysis.syntax.module.iter().flat_map(Module::nodes);
    let definitions = nodes.flat_map(|node| match node {
        Node::Usables(usables) => usables.definitions.as_slice(),
        _ => &[],
    });
    definitions.filter_map(move |usable| match usable {
        Usable::Expression(it) if &analysis.source.text()[it.span.range()] == name => {
            Some(it.span.end)
        }
        _ => None,
    })
}

pub fn insertion(at: u32, text: String) -> Edit {
    Edit { span: Span::new(at, at), text }
}
