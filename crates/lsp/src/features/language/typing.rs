//! What follows a keystroke. Enter lines up with a bullet list or numbers the next step, and a
//! number that was offered gives way to whatever shows that it is not wanted.

use tlaps_engine::suggest::Edit;
use tlaps_obligations::{Proof, Step};
use tlaps_syntax::ast::{Expression, ExpressionKind, Module};
use tlaps_syntax::{Highlight, Span, highlights};
use tower_lsp_server::ls_types::TextEdit;

use crate::features::words::is_word_character;
use crate::places::{text_edits, trimmed_line};
use crate::proving::{ProofPoint, State};
use crate::workspace::View;

/// How far a proof stands to the right of its step.
const INDENT: usize = 2;

pub fn after(view: &View, offset: u32, typed: &str) -> Vec<TextEdit> {
    let line = view.analysis().source.lines().position(offset).line;
    let edits = match typed {
        "\n" if line > 1 => after_enter(view, line),
        " " => Vec::from_iter(without_unwanted_label(view, line)),
        _ => Vec::new(),
    };
    text_edits(&view.analysis().source, &edits)
}

fn after_enter(view: &View, line: u32) -> Vec<Edit> {
    let lines = view.analysis().source.lines();
    let (above, here) = (lines.line_span(line - 1), lines.line_span(line));
    if !view.text(here).trim().is_empty() {
        return Vec::new();
    }
    if let Some(edit) = without_unwanted_label(view, line - 1) {
        let indent = edit.text.clone();
        return vec![edit, Edit { span: here, text: indent }];
    }
    let start_with = |text: String| (view.text(here) != text).then_some(Edit { span: here, text });
    let previous = view.text(above);
    if split_label(previous.trim_start()).is_some_and(|(_, rest)| rest == " ") {
        // A second Enter leaves a blank line, and takes the number along.
        let cleared = Edit { span: above, text: String::new() };
        return [cleared].into_iter().chain(start_with(previous.into())).collect();
    }
    let is_unused_indent = !previous.is_empty() && previous.trim().is_empty();
    let cleared = is_unused_indent.then(|| Edit { span: above, text: String::new() });
    cleared.into_iter().chain(line_start(view, above).and_then(start_with)).collect()
}

/// What the line below `above` should start with, where we know better than the editor.
fn line_start(view: &View, above: Span) -> Option<String> {
    if view.text(above).trim().is_empty() {
        let is_in_steps =
            view.plan.point_at(above.start).is_some_and(|it| !it.enclosing.is_empty());
        return (!is_in_steps && !is_in_comment(view, above.end)).then(String::new);
    }
    let end = code_end(view, above)?;
    if let Some(list) = list_with_item_ending_at(view, end) {
        return Some(indent_to(view, list.span.start));
    }
    let point = view.plan.last_begun(end).filter(|point| point.step.span.end == end)?;
    let (step, index) = (point.step, view.plan.index_of(point.step)?);
    let has_errors =
        view.plan.items_of(index).iter().any(|it| matches!(it.state, State::Broken(_)));
    match step.proof {
        _ if has_errors || view.plan.is_bare_label(step) => None,
        Proof::Missing if step.label.is_empty() => None,
        Proof::Missing => Some(indent_to(view, step.span.start) + &" ".repeat(INDENT)),
        _ => Some(view.plan.past(point).map_or_else(String::new, |next| next_label(view, &next))),
    }
}

/// Where the last token of the line ends. Nothing if it has none, or if a comment goes on below it.
fn code_end(view: &View, line: Span) -> Option<u32> {
    let end = trimmed_line(&view.analysis().source, line.start).end;
    let code_end = comment_around(view, end).map_or(end, |comment| comment.start);
    (code_end > line.start && !is_in_comment(view, end)).then_some(code_end)
}

/// The stretch between two tokens that holds a comment and the character before `offset`.
fn comment_around(view: &View, offset: u32) -> Option<Span> {
    let all = highlights(view.analysis().source.text()).into_iter();
    let mut comments = all.filter(|(_, kind)| *kind == Highlight::Comment).map(|(span, _)| span);
    comments.find(|span| span.start < offset && offset <= span.end)
}

fn is_in_comment(view: &View, offset: u32) -> bool {
    comment_around(view, offset).is_some_and(|comment| {
        let so_far = view.text(Span::new(comment.start, offset));
        so_far.matches("(*").count() > so_far.matches("*)").count()
    })
}

/// The innermost one.
fn list_with_item_ending_at<'a>(view: &'a View, end: u32) -> Option<&'a Expression> {
    let expressions = view.analysis().syntax.module.iter().flat_map(Module::expressions);
    let lists = expressions.filter(|expression| match &expression.kind {
        ExpressionKind::Bullets { items, .. } => items.iter().any(|item| item.span.end == end),
        _ => false,
    });
    lists.max_by_key(|list| list.span.start)
}

/// With its indentation, and with a dot unless the proof's steps have none.
fn next_label(view: &View, point: &ProofPoint) -> String {
    let siblings = point.enclosing.last().map_or(&[][..], |parent| parent.steps());
    let number = |step: &Step| step.label.split_once('>')?.1.parse::<u32>().ok();
    let earlier = siblings.iter().filter(|it| it.span.start <= point.step.span.start);
    let last = earlier.filter_map(|step| Some((number(step)?, step))).max_by_key(|it| it.0);
    let mut numbers = last.map_or(1, |(number, _)| u64::from(number) + 1)..;
    let next = numbers.find(|it| !siblings.iter().filter_map(number).any(|n| u64::from(n) == *it));
    let has_dot = last.is_none_or(|(_, step)| {
        split_label(view.text(step.statement_span)).is_none_or(|(label, _)| label.ends_with('.'))
    });
    let level = point.step.label.split_inclusive('>').next().unwrap_or_default();
    let (indent, dot) = (indent_to(view, point.step.span.start), if has_dot { "." } else { "" });
    format!("{indent}{level}{}{dot} ", next.unwrap_or_default())
}

/// Drops the label that starts a line if a second label follows it, or the rest of a BY. Neither
/// can be legal. What is left is indented as it should be.
fn without_unwanted_label(view: &View, line: u32) -> Option<Edit> {
    let whole = view.analysis().source.lines().line_span(line);
    let (_, rest) = split_label(view.text(whole).trim_start())?;
    let rest = rest.trim_start();
    let span = Span::new(whole.start, whole.end - rest.len() as u32);
    let before = view.plan.last_begun(whole.start.checked_sub(1)?)?;
    let text = match split_label(rest) {
        Some((label, _)) if label.ends_with(['.', '>']) => {
            let level = label.split_inclusive('>').next()?;
            let mut open = before.enclosing.iter().chain([&before.step]);
            match open.find(|step| step.label.starts_with(level)) {
                Some(sibling) => indent_to(view, sibling.span.start),
                None => indent_to(view, before.step.span.start) + &" ".repeat(INDENT),
            }
        }
        None if rest.starts_with("DEF ") || rest.starts_with("DEFS ") => match &before.step.proof {
            Proof::Leaf(leaf) => indent_to(view, leaf.keyword.end) + " ",
            _ => indent_to(view, before.step.span.start) + &" ".repeat(INDENT),
        },
        _ => return None,
    };
    (!is_in_comment(view, span.end)).then_some(Edit { span, text })
}

/// `<2>a.` and what follows it.
fn split_label(text: &str) -> Option<(&str, &str)> {
    let after_level = text.strip_prefix('<')?.trim_start_matches(|it: char| it.is_ascii_digit());
    let name = after_level.strip_prefix('>').filter(|_| after_level.len() + 1 < text.len())?;
    let rest = name.trim_start_matches(is_word_character).trim_start_matches('.');
    Some(text.split_at(text.len() - rest.len()))
}

/// Blanks that reach the column of `offset`, with a tab wherever its line has one.
fn indent_to(view: &View, offset: u32) -> String {
    let lines = view.analysis().source.lines();
    let start = lines.line_span(lines.position(offset).line).start;
    view.text(Span::new(start, offset))
        .chars()
        .map(|it| if it == '\t' { it } else { ' ' })
        .collect()
}
