//! Runs the model checker: on request, and unasked on each theorem that is not proved.

use tlaps_checker::Setup;
use tlaps_logic::Term;
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::state::Session;
use crate::editor::Dialect;
use crate::features::reports::search::SearchReport;
use crate::features::searches::{Resources, Snapshot, model};
use crate::proving::{Status, Statuses};
use crate::workspace::{View, specification_is_sound};

impl Session {
    /// With no `name`, the specification is the one that `model-check` would take.
    pub(super) fn check_model(&mut self, uri: &Uri, name: Option<String>) {
        let for_result = uri.clone();
        let work = move |resources: &Resources, Snapshot { analysis, .. }| {
            let report = model::check(resources, &analysis, name.clone());
            SearchReport::of_model(
                for_result,
                &analysis,
                name.as_deref().unwrap_or("Model"),
                &report,
            )
        };
        self.search(uri, "Checking the model", work, Session::show_finding);
    }

    pub(super) fn show_finding(&mut self, found: SearchReport) {
        let kind = if found.verdict == "ok" { MessageType::INFO } else { MessageType::WARNING };
        match self.workspace.abilities.dialect {
            Dialect::Own => self.outbox.notify("tlaps-rs/finding", [found]),
            Dialect::Tlapm => self.outbox.say(kind, found.to_string()),
        }
    }

    /// One theorem at a time. The answer is filed under what it is about, so edits need not stop it.
    pub(super) fn look_for_false_theorem(&mut self) {
        if self.searches.false_theorem.is_some() {
            return;
        }
        let Some(view) = self.focus.as_ref().and_then(|uri| self.workspace.view(uri)) else {
            return;
        };
        let (Some((claim, formula)), Some(module)) =
            (suspect(&view), view.analysis().module.clone())
        else {
            return;
        };
        let uri = view.document.uri.clone();
        let work = move |resources: &Resources| model::counterexample(resources, &module, &formula);
        self.searches.false_theorem = self.in_background(
            work,
            |_, _| {},
            move |session, found| {
                session.searches.false_theorem = None;
                if let Some(document) = session.workspace.documents.get_mut(&uri) {
                    document.refutations.insert(claim, found.flatten());
                    document.publish_soon();
                }
            },
        );
    }
}

/// The claim and formula of a theorem `Spec => F` that fails or lacks a proof, and has not been
/// looked at.
fn suspect(view: &View) -> Option<(Term, Term)> {
    let is_wanted = view.document.demand.is_some() && specification_is_sound(view.analysis());
    let module = view.analysis().module.as_ref().filter(|_| is_wanted)?;
    let statuses = Statuses::of(view.plan, view.scheduler());
    let theorems = view.plan.outline.theorems.iter().zip(&view.plan.theorems);
    let open = theorems
        .filter(|(_, it)| matches!(statuses.steps[it.root], Status::Failed | Status::Missing));
    open.map(|(theorem, _)| theorem).find_map(|theorem| {
        let (claim, formula) = (view.claim(theorem), &theorem.fact.formula);
        let is_new = !view.document.refutations.contains_key(&claim);
        let is_checkable = || {
            theorem.fact.module == module.name && Setup::of_theorem(module, "", formula).is_some()
        };
        (is_new && is_checkable()).then(|| (claim, formula.clone()))
    })
}
