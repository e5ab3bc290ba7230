//! The lenses: above specifications, possible invariants, theorems without a proof and algorithms
//! that need translating, and in an empty file.

use tlaps_logic::{Level, Op, Term};
use tlaps_obligations::Proof;
use tlaps_semantics::Analysis;
use tlaps_spec::Partial;
use tlaps_syntax::Span;
use tlaps_syntax::ast::UnitKind;
use tower_lsp_server::ls_types::CodeLens;

use super::exposed::Exposed;
use super::finishing;
use super::offer::{Offer, QUICK_FIX};
use crate::editor::Command;
use crate::features::reports::induction::{can_strengthen, headline};
use crate::workspace::View;

pub fn all(view: &View) -> Vec<CodeLens> {
    let modules = finishing::modules(view).into_iter();
    let mut offers: Vec<_> = modules.map(|it| (Span::default(), it.offer(QUICK_FIX))).collect();
    offers.extend(finishing::translation(view).map(|(span, it)| (span, it.offer(QUICK_FIX))));
    let model = |name| (name, Offer::to_run(QUICK_FIX, "Check model", Command::ModelCheck, name));
    offers.extend(definitions(view.analysis(), is_specification).into_iter().map(model));
    let unproved =
        view.plan.outline.theorems.iter().filter(|it| matches!(it.root.proof, Proof::Missing));
    offers.extend(
        unproved.filter_map(|it| Some((it.fact.site.span, Offer::to_find_proof(view, it)?))),
    );
    let check = view.workspace.invariant.as_ref().filter(|it| it.uri == view.document.uri);
    let mut names = invariants(view.analysis());
    // The lens of the invariant that is shown stays, whatever state its text is in.
    names.extend(check.and_then(|it| introduction(view.analysis(), &it.name)));
    names.sort();
    names.dedup();
    for name in names {
        let mut add = |title: &str, command| {
            offers.push((name, Offer::to_run(QUICK_FIX, title, command, name)));
        };
        let check = check.filter(|it| it.name == view.text(name));
        add(&check.map_or_else(|| "Check inductiveness".into(), headline), Command::Induct);
        if check.is_some_and(can_strengthen) {
            add("Strengthen", Command::Strengthen);
        }
    }
    let lens = |(span, offer): (Span, Offer)| {
        let command = Some(offer.as_command(view, span)?);
        Some(CodeLens { range: view.range(span), command, data: None })
    };
    offers.into_iter().filter_map(lens).collect()
}

/// Where `name` is defined, even if its definition does not parse.
fn introduction(analysis: &Analysis, name: &str) -> Option<Span> {
    let names = analysis.syntax.module.as_ref()?.units.iter().flat_map(|unit| match &unit.kind {
        UnitKind::Definition { definition, .. } => std::slice::from_ref(&definition.name),
        UnitKind::Error(names) => names.as_slice(),
        _ => &[],
    });
    names.filter(|it| it.text == name).map(|it| it.span).next()
}

/// The names of the state predicates that are no initial predicate, if there is a specification.
fn invariants(analysis: &Analysis) -> Vec<Span> {
    let Some(module) = &analysis.module else { return Vec::new() };
    let specification = module.lookup("Spec").map(|spec| Partial::of(&spec).read);
    let initial = match (specification.filter(|it| !it.steps.is_empty()), module.lookup("Init")) {
        (Some(specification), _) => specification.initial,
        (None, Some(init)) if module.lookup("Next").is_some() => vec![init],
        _ => return Vec::new(),
    };
    definitions(analysis, |term| !initial.contains(term) && is_state_predicate(term))
}

/// The names of those at the top level of this file that are wanted.
fn definitions(analysis: &Analysis, is_wanted: impl Fn(&Term) -> bool) -> Vec<Span> {
    let units = analysis.syntax.module.iter().flat_map(|module| &module.units);
    let names = units.filter_map(|unit| match &unit.kind {
        UnitKind::Definition { definition, .. } => Some(&definition.name),
        _ => None,
    });
    let meaning = |name: &str| analysis.module.as_ref()?.lookup(name);
    names
        .filter(|it| meaning(&it.text).is_some_and(|it| is_wanted(&it)))
        .map(|it| it.span)
        .collect()
}

fn is_specification(term: &Term) -> bool {
    let read =
        (term.level() == Level::Temporal && !term.is_lambda()).then(|| Partial::of(term).read);
    read.is_some_and(|it| !it.initial.is_empty() && !it.steps.is_empty())
}

fn is_state_predicate(term: &Term) -> bool {
    use Op::*;
    let is_boolean = |op| {
        matches!(op, Not | And | Or | Implies | Equiv | Forall | Exists | Eq | In | Subseteq)
            || matches!(op, Less | LessEq | Greater | GreaterEq)
    };
    term.level() == Level::State && Exposed::of(term).formula.as_op().is_some_and(is_boolean)
}
