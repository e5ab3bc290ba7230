//! Tells the editor what has changed.

use std::time::Instant;

use serde_json::{Value, json};
use tlaps_semantics::Analysis;
use tower_lsp_server::ls_types::{Diagnostic, Uri};

use super::progress::Activity;
use super::state::Session;
use crate::editor::Dialect;
use crate::features::pluscal;
use crate::features::reports::markers::Markers;
use crate::features::reports::{details, diagnostics, goal};
use crate::places::{is_same_file, range};
use crate::proving::Status;
use crate::workspace::Document;

impl Session {
    pub fn resend(&mut self, uri: &Uri) {
        if let Some(document) = self.workspace.documents.get_mut(uri) {
            document.shown_diagnostics = None;
            document.publish_soon();
        }
    }

    pub(super) fn resend_step(&mut self) {
        self.shown_step = Some(json!("never sent"));
        self.publish_step();
    }

    pub(super) fn publish_what_is_due(&mut self) {
        let mut has_published = false;
        for index in self.focus_first() {
            if !self.workspace.documents[index].take_turn() {
                continue;
            }
            if let Some(view) = self.workspace.view(&self.workspace.documents[index].uri) {
                let analysis = view.plan.analysis.clone();
                self.workspace.documents[index].complaints = diagnostics::of_proofs(&view);
                self.publish_diagnostics(index, &analysis);
            }
            self.publish_markers(&self.workspace.documents[index]);
            has_published = true;
        }
        if has_published {
            self.publish_step();
            self.report_progress();
            self.searches.fix_due.get_or_insert_with(Instant::now);
        }
    }

    pub(super) fn publish_diagnostics(&mut self, index: usize, analysis: &Analysis) {
        let document = &mut self.workspace.documents[index];
        let of_algorithm = pluscal::diagnostics(document, analysis);
        let found = of_algorithm.iter().chain(&analysis.diagnostics);
        let found = found.map(|it| diagnostics::of_text(it, &self.workspace.library));
        let failed = document
            .complaints
            .iter()
            .map(|(span, it)| Diagnostic { range: range(&analysis.source, *span), ..it.clone() });
        let all: Vec<_> = found.chain(failed).take(diagnostics::MOST_SHOWN).collect();
        if document.shown_diagnostics.as_ref() != Some(&all) {
            self.outbox.show_diagnostics(&document.uri, Some(document.version), all.clone());
            document.shown_diagnostics = Some(all);
        }
    }

    /// The errors of imported files that are not open.
    pub(super) fn publish_errors_of_imports(&mut self) {
        let mut blamed = Vec::new();
        let plans = self.workspace.documents.values().flat_map(|document| &document.plan);
        let imports = plans.flat_map(|plan| plan.analysis.dependencies());
        for import in imports.filter(|import| !import.is_legal()) {
            let is_open = |it: &Document| is_same_file(&it.origin, import.source.origin());
            if let Some(uri) =
                self.workspace.library.uri(&import.source).filter(|it| !blamed.contains(it))
                && !self.workspace.documents.values().any(is_open)
            {
                let found = import.diagnostics.iter().take(diagnostics::MOST_SHOWN);
                let found = found.map(|it| diagnostics::of_text(it, &self.workspace.library));
                self.outbox.show_diagnostics(&uri, None, found.collect());
                blamed.push(uri);
            }
        }
        for uri in std::mem::replace(&mut self.blamed_imports, blamed) {
            if !self.blamed_imports.contains(&uri) && !self.workspace.documents.contains_key(&uri) {
                self.outbox.show_diagnostics(&uri, None, Vec::new());
            }
        }
    }

    pub(super) fn publish_markers(&self, document: &Document) {
        let is_busy = self.workspace.scheduler.is_busy() || !self.is_examined();
        let markers =
            self.workspace.view(&document.uri).as_ref().map(Markers::of).unwrap_or_default();
        match self.workspace.abilities.dialect {
            Dialect::Tlapm => {
                self.outbox.notify("tlaplus/tlaps/proofStepMarkers", (&document.uri, markers.all));
            }
            Dialect::Own => {
                let status = markers.status(
                    &document.uri,
                    document.version,
                    is_busy,
                    &self.workspace.scheduler,
                );
                self.outbox.notify("tlaps-rs/status", status);
            }
        }
    }

    pub(super) fn report_progress(&mut self) {
        if !self.workspace.abilities.shows_progress {
            return;
        }
        let activity = self.workspace.scheduler.is_busy().then(|| {
            let (done, all) = self.share_done();
            let (message, percentage) = (format!("{done}/{all}"), Some(100 * done / all.max(1)));
            Activity { title: "Proving".into(), message, percentage }
        });
        let inbox = self.inbox.clone();
        self.proving_progress.show(&self.outbox, activity, move || {
            inbox.tell(|session| {
                session.proving_progress.grant();
                session.report_progress();
            });
        });
    }

    fn share_done(&self) -> (usize, usize) {
        let (mut done, mut all) = (0, 0);
        for document in self.workspace.documents.values() {
            let (Some(plan), Some(demand)) = (&document.plan, document.demand) else { continue };
            for item in plan.items.iter().filter(|item| demand.touches(item.span.start)) {
                let status = Status::of(&item.state, &self.workspace.scheduler);
                done += usize::from(!matches!(status, Status::Pending | Status::Progress));
                all += 1;
            }
        }
        (done, all)
    }

    /// Says how the step at the cursor stands, if the editor has ever asked and that has changed.
    pub(super) fn publish_step(&mut self) {
        if self.shown_step.is_none() {
            return;
        }
        let view = self.focus.as_ref().and_then(|uri| self.workspace.view(uri));
        let (method, describe): (_, fn(&_, u32) -> Value) = match self.workspace.abilities.dialect {
            Dialect::Tlapm => ("tlaplus/tlaps/currentProofStep", details::at),
            Dialect::Own => ("tlaps-rs/goal", goal::at),
        };
        let step = view.map_or(Value::Null, |view| describe(&view, view.document.cursor));
        if self.shown_step.as_ref() != Some(&step) {
            self.outbox.notify(method, [&step]);
            self.shown_step = Some(step);
        }
    }
}
