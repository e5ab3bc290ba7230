//! Code actions and lenses. Whatever they write is only text, and is checked like any other.

mod decompose;
mod invariants;
mod renumber;
mod shapes;
mod skeleton;
mod writer;

use tlaps_engine::suggest::Edit;
use tlaps_obligations::{Proof, Step};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeLens, Range,
};

use crate::language::abridged;
use crate::protocol::command::Command;
use crate::proving::{State, Status};
use crate::session::View;
use writer::Writer;

pub const CHECK_KIND: &str = "tlaplus.tlaps.check-step.ca";

struct Rewrite {
    title: String,
    edits: Vec<Edit>,
}

pub fn offered(
    view: &View,
    range: Range,
    only: Option<Vec<CodeActionKind>>,
) -> Vec<CodeActionOrCommand> {
    let (span, mut actions) = (view.span(range), Vec::new());
    if let Some((theorem, step, index)) = view.plan.step_at(span.start) {
        let items = &view.plan.items[view.plan.steps[index].items.clone()];
        let (mut rewrites, mut search) = (Vec::new(), None);
        if !items.iter().any(|item| matches!(item.state, State::Broken | State::Blocked)) {
            let statuses = items.iter().map(|it| Status::of(&it.state, &view.session.scheduler));
            search = citations(view, step, statuses.min());
            if let Some(writer) = Writer::new(view.analysis(), step) {
                rewrites.extend(skeleton::written(writer.clone()));
                rewrites.extend(decompose::all(&writer));
            }
        }
        rewrites.extend(renumber::renumbered(view.analysis(), theorem));
        actions.extend(
            rewrites.into_iter().map(|it| edit(view, CodeActionKind::REFACTOR_REWRITE, it)),
        );
        actions.extend(search.into_iter().chain([check(view, span)]));
    }
    let is_wanted = |action: &CodeAction| {
        let kind = format!("{}.", action.kind.as_ref().map_or("", CodeActionKind::as_str));
        only.as_ref()
            .is_none_or(|all| all.iter().any(|it| kind.starts_with(&format!("{}.", it.as_str()))))
    };
    actions.into_iter().filter(is_wanted).map(Into::into).collect()
}

pub fn lenses(view: &View) -> Vec<CodeLens> {
    let lens = |name: Span| {
        let dialect = view.session.editor.dialect;
        let command = Command::Induct.offer(dialect, "Check inductiveness", &view.target(name));
        CodeLens { range: view.range(name), command: Some(command), data: None }
    };
    invariants::candidates(view.analysis()).into_iter().map(lens).collect()
}

/// Adding what a proof lacks, or dropping what it can do without. Both need a search.
fn citations(view: &View, step: &Step, status: Option<Status>) -> Option<CodeAction> {
    let (title, kind, name) = match (&step.proof, status?, view.document.fixes.get(&step.span)) {
        (_, _, Some(Some(fix))) => {
            let title = format!("Prove with {}", abridged(&fix.proof, 70));
            let action =
                edit(view, CodeActionKind::QUICKFIX, Rewrite { title, edits: fix.edits.clone() });
            return Some(CodeAction { is_preferred: Some(true), ..action });
        }
        (Proof::Steps(_) | Proof::NotNeeded, ..) | (_, _, Some(None)) => return None,
        (Proof::Leaf(leaf), Status::Proved, _) if leaf.span == leaf.keyword => return None,
        (_, Status::Proved, _) => {
            ("Drop the unused facts and DEFs", CodeActionKind::REFACTOR_REWRITE, Command::Trim)
        }
        _ => ("Add the missing facts and DEFs", CodeActionKind::QUICKFIX, Command::Fix),
    };
    Some(command(view, kind, title, name, step.statement_span))
}

fn check(view: &View, span: Span) -> CodeAction {
    let lines = view.range(view.plan.widened(span));
    let title = match (lines.start.line + 1, lines.end.line + 1) {
        (first, last) if first == last => format!("Check proof on line {first}"),
        (first, last) => format!("Check proofs on lines {first}-{last}"),
    };
    command(view, CodeActionKind::new(CHECK_KIND), &title, Command::Check, span)
}

fn command(
    view: &View,
    kind: CodeActionKind,
    title: &str,
    command: Command,
    span: Span,
) -> CodeAction {
    let command = Some(command.offer(view.session.editor.dialect, title, &view.target(span)));
    CodeAction { title: title.into(), kind: Some(kind), command, ..CodeAction::default() }
}

fn edit(view: &View, kind: CodeActionKind, Rewrite { title, edits }: Rewrite) -> CodeAction {
    let edit = Some(view.session.editor.workspace_edit(vec![view.file_edit(&edits)]));
    CodeAction { title, kind: Some(kind), edit, ..CodeAction::default() }
}
