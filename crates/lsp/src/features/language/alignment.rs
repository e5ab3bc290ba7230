//! Keeps bullet lists aligned when a name before them changes its length.
//!
//! Columns carry meaning: if only the first line of a list moved, it would be another formula.

use std::collections::BTreeMap;

use tlaps_engine::suggest::Edit;
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;
use tlaps_syntax::ast::{ExpressionKind, Module};

/// Adds changes of indentation to `edits`, which are in order and neither add nor remove a line.
pub fn keeping_alignment(analysis: &Analysis, mut edits: Vec<Edit>) -> Vec<Edit> {
    let (text, lines) = (analysis.source.text(), analysis.source.lines());
    // How far each line's text moves, before any edit in it.
    let mut shifts = BTreeMap::<u32, isize>::new();
    for list in bullet_lists(analysis) {
        let (first, last) = (lines.position(list.start).line, lines.position(list.end).line);
        let from = edits.partition_point(|edit| edit.span.start < lines.line_span(first).start);
        let before = edits[from..].iter().take_while(|edit| edit.span.end <= list.start);
        let growth = before.map(|edit| edit.text.len() as isize - edit.span.range().len() as isize);
        let shift = shifts.get(&first).copied().unwrap_or(0) + growth.sum::<isize>();
        shifts.extend((first + 1..=last).map(|line| (line, shift)));
    }
    for (line, shift) in shifts.into_iter().filter(|(_, shift)| *shift != 0) {
        let line = lines.line_span(line);
        let rest = text[line.range()].trim_start_matches([' ', '\t']);
        let start = line.end - rest.len() as u32;
        let spaces =
            text[Span::new(line.start, start).range()].bytes().rev().take_while(|it| *it == b' ');
        let removed = spaces.take((-shift).max(0) as usize).count() as u32;
        if !rest.is_empty() {
            let added = " ".repeat(shift.max(0) as usize);
            edits.push(Edit { span: Span::new(start - removed, start), text: added });
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}

/// Each comes before the lists inside it and after it.
fn bullet_lists(analysis: &Analysis) -> Vec<Span> {
    let expressions = analysis.syntax.module.iter().flat_map(Module::expressions);
    let lists = expressions.filter(|it| matches!(it.kind, ExpressionKind::Bullets { .. }));
    let mut lists: Vec<Span> = lists.map(|list| list.span).collect();
    lists.sort_by_key(|list| list.start);
    lists
}
