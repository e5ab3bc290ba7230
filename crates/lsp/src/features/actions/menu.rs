//! Which code actions a place has.

use tlaps_engine::suggest::Edit;
use tlaps_obligations::{Proof, Step, Theorem};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{CodeActionKind, CodeActionOrCommand, Range};

use super::offer::{CHECK, Effect, Offer, QUICK_FIX, REWRITE, Rewrite};
use super::slot::ProofSlot;
use super::{decompose, finishing, renumber, skeleton};
use crate::editor::Command;
use crate::proving::{State, Status, Statuses};
use crate::workspace::{EVERYTHING, Fix, View};

pub fn offered(
    view: &View,
    range: Range,
    only: Option<Vec<CodeActionKind>>,
) -> Vec<CodeActionOrCommand> {
    let is_wanted = |offer: &Offer| {
        let is_kind = |it: &CodeActionKind| {
            format!("{}.", offer.kind).starts_with(&format!("{}.", it.as_str()))
        };
        only.as_ref().is_none_or(|all| all.iter().any(is_kind))
    };
    let span = view.span(range);
    let wanted = offers(view, span).into_iter().filter(is_wanted);
    wanted.filter_map(|offer| offer.for_editor(view, span)).collect()
}

/// What the action with this title would write.
pub fn edits_titled(view: &View, span: Span, title: &str) -> Option<Vec<Edit>> {
    match offers(view, span).into_iter().find(|offer| offer.title == title)?.effect {
        Effect::Edit(edits) => Some(edits),
        Effect::Run(..) => None,
    }
}

fn offers(view: &View, span: Span) -> Vec<Offer> {
    let finishing = finishing::all(view, span.start).into_iter();
    let mut offers: Vec<Offer> = finishing.map(|it| it.offer(QUICK_FIX)).collect();
    let Some((theorem, step, index)) = view.plan.step_at(span.start) else { return offers };
    let (items, mut rewrites, mut search) = (view.plan.items_of(index), Vec::new(), None);
    if !items.iter().any(|item| item.state.is_spoilt()) {
        let statuses = items.iter().map(|it| Status::of(&it.state, view.scheduler()));
        let lacks_citations = items.iter().any(|it| view.scheduler().uncited(&it.state).is_some());
        search = citations(
            view,
            step,
            if lacks_citations { Some(Status::Failed) } else { statuses.min() },
        );
        if let Some(slot) = ProofSlot::of(view.analysis(), step) {
            rewrites.extend(skeleton::written(&slot));
            rewrites.extend(decompose::all(&slot));
        }
    }
    rewrites.extend(renumber::renumbered(view.analysis(), theorem));
    offers.extend(rewrites.into_iter().map(|it| it.offer(REWRITE)));
    offers.extend(search.into_iter().chain(fixes_of_many(view, theorem)));
    let status = Statuses::of(view.plan, view.scheduler()).steps;
    let root = view.plan.index_of(&theorem.root).map(|root| status[root]);
    if matches!(root, Some(Status::Failed | Status::Missing | Status::Omitted)) {
        offers.extend(Offer::to_find_proof(view, theorem));
    }
    offers.push(check(view, span));
    offers
}

/// Adding what a proof lacks, or dropping what it can do without. Both need a search.
fn citations(view: &View, step: &Step, status: Option<Status>) -> Option<Offer> {
    let (title, kind, name) = match (&step.proof, status?, view.document.fixes.get(&step.span)) {
        (_, _, Some(Fix::Found(fix))) => {
            let offer =
                Rewrite { title: fix.title.clone(), edits: fix.edits.clone() }.offer(QUICK_FIX);
            return Some(Offer { is_preferred: true, ..offer });
        }
        (Proof::Steps(_) | Proof::NotNeeded, ..) | (_, _, Some(Fix::NotFound)) => return None,
        (Proof::Leaf(leaf), Status::Proved, _) if leaf.span == leaf.keyword => return None,
        (_, Status::Proved, _) => ("Drop the unused facts and DEFs", REWRITE, Command::Trim),
        _ => ("Add the missing facts and DEFs", QUICK_FIX, Command::Fix),
    };
    Some(Offer::to_run(kind, title, name, step.statement_span))
}

/// Each is offered where it would look at more steps than the one before.
fn fixes_of_many(view: &View, theorem: &Theorem) -> Vec<Offer> {
    let needs_work = |state: &State| {
        matches!(Status::of(state, view.scheduler()), Status::Failed | Status::Missing)
            || view.scheduler().uncited(state).is_some()
    };
    let open_within = |span: Span| {
        let items = view.plan.items.iter().filter(|item| span.touches(item.span.start));
        let sound = items.filter(|item| !item.state.is_spoilt());
        sound.filter(|item| needs_work(&item.state)).count()
    };
    let (here, anywhere) = (open_within(theorem.root.span), open_within(EVERYTHING));
    let offer = |title, name| Offer::to_run(QUICK_FIX, title, name, theorem.root.statement_span);
    let in_theorem = (here > 1).then(|| offer("Fix all in this theorem", Command::FixTheorem));
    let in_file =
        (here > 0 && anywhere > here).then(|| offer("Fix all in this file", Command::FixFile));
    in_theorem.into_iter().chain(in_file).collect()
}

fn check(view: &View, span: Span) -> Offer {
    let lines = view.range(view.plan.widened(span));
    let title = match (lines.start.line + 1, lines.end.line + 1) {
        (first, last) if first == last => format!("Check proof on line {first}"),
        (first, last) => format!("Check proofs on lines {first}-{last}"),
    };
    Offer::to_run(CHECK, &title, Command::Check, span)
}
