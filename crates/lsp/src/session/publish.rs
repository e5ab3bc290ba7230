//! Tells the editor what has changed.

use std::time::Instant;

use serde_json::{Value, json};
use tlaps_semantics::Analysis;
use tower_lsp_server::ls_types::Uri;

use super::{Document, Session};
use crate::places::is_same_file;
use crate::protocol::editor::Dialect;
use crate::views::markers::Markers;
use crate::views::{details, diagnostics, goal};

impl Session {
    pub fn resend(&mut self, uri: &Uri) {
        if let Some(document) = self.documents.get_mut(uri) {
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
            if !self.documents[index].take_turn() {
                continue;
            }
            if let Some(view) = self.view_of(&self.documents[index]) {
                let analysis = view.plan.analysis.clone();
                self.documents[index].complaints = diagnostics::complaints(&view);
                self.publish_diagnostics(index, &analysis);
            }
            self.publish_markers(&self.documents[index]);
            has_published = true;
        }
        if has_published {
            self.publish_step();
            self.report_progress();
            self.errands.search_due.get_or_insert_with(Instant::now);
        }
    }

    pub(super) fn publish_diagnostics(&mut self, index: usize, analysis: &Analysis) {
        let document = &mut self.documents[index];
        let found = analysis.diagnostics.iter().map(|it| diagnostics::of_text(it, &self.library));
        let failed = document.complaints.iter().map(|it| it.diagnostic(&analysis.source));
        let all: Vec<_> = found.chain(failed).take(diagnostics::MOST_SHOWN).collect();
        if document.shown_diagnostics.as_ref() != Some(&all) {
            self.editor.show_diagnostics(&document.uri, Some(document.version), all.clone());
            document.shown_diagnostics = Some(all);
        }
    }

    /// The errors of imported files that are not open.
    pub(super) fn publish_errors_of_imports(&mut self) {
        let mut blamed = Vec::new();
        let plans = self.documents.values().flat_map(|document| &document.plan);
        let imports = plans.flat_map(|plan| plan.analysis.dependencies());
        for import in imports.filter(|import| !import.is_legal()) {
            let is_open = |it: &Document| is_same_file(&it.origin, import.source.origin());
            if let Some(uri) = self.library.uri(&import.source).filter(|it| !blamed.contains(it))
                && !self.documents.values().any(is_open)
            {
                let found = import.diagnostics.iter().take(diagnostics::MOST_SHOWN);
                let found = found.map(|it| diagnostics::of_text(it, &self.library));
                self.editor.show_diagnostics(&uri, None, found.collect());
                blamed.push(uri);
            }
        }
        for uri in std::mem::replace(&mut self.blamed_imports, blamed) {
            if !self.blamed_imports.contains(&uri) && !self.documents.contains_key(&uri) {
                self.editor.show_diagnostics(&uri, None, Vec::new());
            }
        }
    }

    pub(super) fn publish_markers(&self, document: &Document) {
        let is_busy = self.scheduler.is_busy() || !self.is_examined();
        let markers = Markers::of(document.plan.as_ref(), &self.scheduler);
        match self.editor.dialect {
            Dialect::Tlapm => {
                self.editor.notify("tlaplus/tlaps/proofStepMarkers", (&document.uri, markers.all));
            }
            Dialect::Own => {
                let status =
                    markers.status(&document.uri, document.version, is_busy, &self.scheduler);
                self.editor.notify("tlaps-rs/status", status);
            }
        }
    }

    /// Says how the step at the cursor stands, if the editor has ever asked and that has changed.
    pub(super) fn publish_step(&mut self) {
        if self.shown_step.is_none() {
            return;
        }
        let document = self.focus.as_ref().and_then(|uri| self.documents.get(uri));
        let view = document.and_then(|document| self.view_of(document));
        let (method, describe): (_, fn(&_, u32) -> Value) = match self.editor.dialect {
            Dialect::Tlapm => ("tlaplus/tlaps/currentProofStep", details::at),
            Dialect::Own => ("tlaps-rs/goal", goal::at),
        };
        let step = view.map_or(Value::Null, |view| describe(&view, view.document.cursor));
        if self.shown_step.as_ref() != Some(&step) {
            self.editor.notify(method, [&step]);
            self.shown_step = Some(step);
        }
    }
}
