//! Writes what unfinished text lacks: the module itself, a translation, a QED step, or the last line.

use tlaps_engine::suggest::Edit;
use tlaps_obligations::Proof;
use tlaps_syntax::Span;

use super::offer::Rewrite;
use crate::features::conjoining::insertion;
use crate::features::words::line_break;
use crate::features::{pluscal, templates};
use crate::workspace::View;

pub fn all(view: &View, offset: u32) -> Vec<Rewrite> {
    let translation = translation(view).map(|(_, rewrite)| rewrite);
    modules(view)
        .into_iter()
        .chain(translation)
        .chain(qed(view, offset))
        .chain(module_end(view))
        .collect()
}

/// For an empty file.
pub fn modules(view: &View) -> Vec<Rewrite> {
    let text = view.analysis().source.text();
    let span = Span::new(0, text.len() as u32);
    let templates = text.trim().is_empty().then(|| templates::all(view.analysis()));
    let rewrite = |it: templates::Template| Rewrite {
        edits: vec![Edit { span, text: it.text() }],
        title: it.title,
    };
    templates.into_iter().flatten().map(rewrite).collect()
}

/// With the place of the algorithm's keyword.
pub fn translation(view: &View) -> Option<(Span, Rewrite)> {
    let (keyword, edit) =
        (pluscal::in_need_of_translation(view)?, pluscal::translating(view).ok()?);
    Some((keyword, Rewrite { title: "Translate the PlusCal algorithm".into(), edits: vec![edit] }))
}

/// It cites the named steps of the innermost proof that lacks one.
fn qed(view: &View, offset: u32) -> Option<Rewrite> {
    let (source, point) = (&view.analysis().source, view.plan.point_at(offset)?);
    let mut around = point.enclosing.iter().chain([&point.step]).rev().map(|step| step.steps());
    let steps = around.find(|it| it.last().is_some_and(|last| !view.plan.is_qed(last)))?;
    let last = steps.last()?;
    if view.plan.is_bare_label(last) {
        return None;
    }
    let named = steps.iter().filter(|it| !it.label.ends_with('>'));
    let labels: Vec<&str> =
        named.filter(|it| !matches!(it.proof, Proof::NotNeeded)).map(|it| &*it.label).collect();
    let proof =
        if labels.is_empty() { "OBVIOUS".into() } else { format!("BY {}", labels.join(", ")) };
    let level = last.label.split_inclusive('>').next()?;
    let indent = " ".repeat(source.lines().position(last.span.start).column as usize - 1);
    let text = format!("\n{indent}{level} QED\n{indent}  {proof}");
    let line_end = source.lines().line_span(source.lines().position(last.span.end).line).end;
    let has_comment = view.text(Span::new(last.span.end, line_end)).trim().starts_with(r"\*");
    let at = if has_comment { line_end } else { last.span.end };
    let edits = vec![insertion(at, text.replace('\n', line_break(source.text())))];
    Some(Rewrite { title: format!("Add the step {level} QED"), edits })
}

fn module_end(view: &View) -> Option<Rewrite> {
    view.analysis().diagnostics.iter().find(|it| it.code == "missing-module-end")?;
    let text = view.analysis().source.text();
    let (end, new_line) = (line_break(text), !text.ends_with('\n'));
    let last_line = format!("{}===={end}", if new_line { end } else { "" });
    let edits = vec![insertion(text.len() as u32, last_line)];
    Some(Rewrite { title: "End the module with ====".into(), edits })
}
