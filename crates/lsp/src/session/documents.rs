//! Opening, changing and closing documents, and keeping their analyses up to date.

use std::sync::Arc;
use std::time::Instant;

use tlaps_obligations::Outline;
use tlaps_syntax::LineIndex;
use tower_lsp_server::ls_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};

use super::state::{DISK_INTERVAL, Session};
use crate::places::{self, file_path};
use crate::proving::{Plan, carry_over};
use crate::workspace::{Document, EVERYTHING, View};

impl Session {
    pub fn open(&mut self, item: TextDocumentItem) {
        let Some(path) = file_path(&item.uri) else { return };
        let is_library = self.workspace.library.contains(&path);
        let document = Document::new(item, self.workspace.library.origin(path), is_library);
        self.focus.get_or_insert_with(|| document.uri.clone());
        self.workspace.documents.insert(document.uri.clone(), document);
        self.is_stale = true;
    }

    /// A change older than the text is ignored.
    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let Some(document) =
            self.workspace.documents.get_mut(&uri).filter(|it| it.version <= version)
        else {
            return;
        };
        for change in params.content_changes {
            match change.range {
                Some(range) => {
                    let span = places::span(&LineIndex::new(&document.text), range);
                    document.text.replace_range(span.range(), &change.text);
                }
                None => document.text = change.text,
            }
        }
        (document.version, document.is_edited) = (version, true);
        (self.focus, self.is_stale) = (Some(uri), true);
    }

    pub fn close(&mut self, uri: &Uri) {
        let Some(mut document) = self.workspace.documents.shift_remove(uri) else { return };
        document.origin.path().into_iter().for_each(|path| self.database.clear_text(path));
        document.plan = None;
        self.outbox.show_diagnostics(uri, None, Vec::new());
        self.publish_markers(&document);
        self.drop_searches();
        if self.workspace.invariant.as_ref().is_some_and(|it| it.uri == *uri) {
            self.close_invariant();
        }
        self.focus.take_if(|focus| focus == uri);
        self.publish_step();
        self.is_stale = true;
    }

    /// With every edit so far taken into account.
    pub fn view(&mut self, uri: &Uri) -> Option<View<'_>> {
        self.analyse();
        self.workspace.view(uri)
    }

    pub fn look_at_disk(&mut self) {
        self.next_look_at_disk = Instant::now() + DISK_INTERVAL;
        self.is_stale |= self.database.refresh();
    }

    /// Brings every document up to date, and publishes the diagnostics that need no prover.
    pub(super) fn analyse(&mut self) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        for document in self.workspace.documents.values().filter(|document| document.is_edited) {
            if let Some(path) = document.origin.path() {
                self.database.set_text(path, document.text.clone());
            }
        }
        for index in self.focus_first() {
            if self.guarded(|session| session.analyse_document(index)).is_none() {
                self.workspace.documents[index].publish_now();
            }
        }
        self.follow_invariant();
        self.publish_errors_of_imports();
        self.report_progress();
    }

    /// The old plan is taken first, so that a bug cannot leave its statuses on the new text.
    fn analyse_document(&mut self, index: usize) {
        let document = &mut self.workspace.documents[index];
        let (previous, is_edited) = (document.plan.take(), std::mem::take(&mut document.is_edited));
        let analysis = self.database.analyse_origin(document.origin.clone());
        match &previous {
            Some(plan) if !is_edited && Arc::ptr_eq(&plan.analysis, &analysis) => {
                return document.plan = previous;
            }
            Some(plan) => document.follow(&plan.analysis),
            None => document.complaints.clear(),
        }
        if is_edited {
            document.algorithm = tlaps_pluscal::analyse(&document.text);
        }
        document.shown_diagnostics = None;
        self.publish_diagnostics(index, &analysis);
        self.drop_searches();
        let document = &mut self.workspace.documents[index];
        let outline = if document.is_library { Outline::default() } else { Outline::of(&analysis) };
        let carry = |new: &mut Plan| previous.iter().for_each(|old| carry_over(old, new));
        document.adopt(Plan::new(analysis, outline, carry), previous);
        document.demand = (!self.setup.on_demand).then_some(EVERYTHING);
    }
}
