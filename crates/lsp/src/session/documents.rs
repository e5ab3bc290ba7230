//! Open documents, and keeping their analyses up to date.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tlaps_engine::suggest::Suggestion;
use tlaps_obligations::Outline;
use tlaps_semantics::{Analysis, Origin};
use tlaps_syntax::{LineIndex, Span};
use tower_lsp_server::ls_types::{Diagnostic, DidChangeTextDocumentParams, TextDocumentItem, Uri};

use super::{DISK_INTERVAL, Session};
use crate::places::{self, Difference, file_path};
use crate::proving::Plan;
use crate::views::diagnostics::Complaint;

pub const EVERYTHING: Span = Span::new(0, u32::MAX);

/// How long a status may wait to be published, so that many go out together.
const BATCH: Duration = Duration::from_millis(80);
/// How long the statuses of a new text wait for all its obligations to be examined, since those
/// that are not would flicker.
const PATIENCE: Duration = Duration::from_millis(150);

pub struct Document {
    pub uri: Uri,
    pub origin: Origin,
    pub version: i32,
    pub text: String,
    /// A copy of a bundled or archived module, which is read and not proved.
    pub is_library: bool,
    /// The database has yet to see `text`.
    pub(super) is_edited: bool,
    /// Absent before the first analysis, and if the last met a bug.
    pub(super) plan: Option<Plan>,
    pub(super) cursor: u32,
    /// The part of the text that should be proved.
    pub(super) demand: Option<Span>,
    /// When its statuses must next be published.
    pub(super) due: Option<Instant>,
    /// Until when a plan that is partly examined is kept back.
    pub(super) patience: Option<Instant>,
    /// The analysis before this one. The database drops its own copy while a keystroke waits.
    retired: Option<Arc<Analysis>>,
    /// The diagnostics of proofs, as last worked out.
    pub(super) complaints: Vec<Complaint>,
    pub(super) shown_diagnostics: Option<Vec<Diagnostic>>,
    /// What the search for a fix found, by the span of the step.
    pub fixes: FxHashMap<Span, Option<Suggestion>>,
}

impl Document {
    pub(super) fn publish_soon(&mut self) {
        self.due.get_or_insert_with(|| Instant::now() + BATCH);
    }

    pub(super) fn publish_now(&mut self) {
        self.due = Some(Instant::now());
    }

    /// Says whether it is time to publish, and if so takes that as done.
    pub(super) fn take_turn(&mut self) -> bool {
        let is_examined = self.plan.as_ref().is_none_or(Plan::is_examined);
        let is_turn = match self.patience {
            Some(end) => is_examined || end <= Instant::now(),
            None => self.due.is_some_and(|due| due <= Instant::now()),
        };
        if is_turn {
            (self.due, self.patience) = (None, None);
        }
        is_turn
    }

    pub(super) fn move_cursor(&mut self, offset: u32) {
        if let Some(plan) = &mut self.plan {
            self.cursor = plan.snapped(offset);
            plan.aim_at(self.cursor);
        }
    }

    /// Until the proofs are looked at again, their diagnostics move with the text.
    fn follow(&mut self, old: &Analysis) {
        if old.source.text() == self.text || self.is_library {
            return;
        }
        let difference = Difference::between(old.source.text(), &self.text);
        // After a pasted line, the step of interest is the one before the line break.
        let inserted = &self.text[difference.new.range()];
        let blanks =
            if inserted.trim().is_empty() { 0 } else { inserted.len() - inserted.trim_end().len() };
        self.cursor = difference.new.end - blanks as u32;
        self.complaints.retain_mut(|complaint| {
            difference.moved(complaint.span).map(|span| complaint.span = span).is_some()
        });
    }
}

impl Session {
    pub fn open(&mut self, item: TextDocumentItem) {
        let Some(path) = file_path(&item.uri) else { return };
        let document = Document {
            uri: item.uri.clone(),
            is_library: self.library.contains(&path),
            origin: self.library.origin(path),
            version: item.version,
            text: item.text,
            is_edited: true,
            plan: None,
            cursor: 0,
            demand: None,
            due: None,
            patience: None,
            retired: None,
            complaints: Vec::new(),
            shown_diagnostics: None,
            fixes: FxHashMap::default(),
        };
        self.focus.get_or_insert_with(|| item.uri.clone());
        self.documents.insert(item.uri, document);
        self.is_stale = true;
    }

    /// A change older than the text is ignored.
    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let Some(document) = self.documents.get_mut(&uri).filter(|it| it.version <= version) else {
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
        let Some(mut document) = self.documents.shift_remove(uri) else { return };
        document.origin.path().into_iter().for_each(|path| self.database.clear_text(path));
        document.plan = None;
        self.editor.show_diagnostics(uri, None, Vec::new());
        self.publish_markers(&document);
        self.errands.cancel();
        self.focus.take_if(|focus| focus == uri);
        self.publish_step();
        self.is_stale = true;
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
        for document in self.documents.values().filter(|document| document.is_edited) {
            if let Some(path) = document.origin.path() {
                self.database.set_text(path, document.text.clone());
            }
        }
        for index in self.focus_first() {
            if self.guarded(|session| session.analyse_document(index)).is_none() {
                self.documents[index].publish_now();
            }
        }
        self.publish_errors_of_imports();
        self.report_progress();
    }

    /// The old plan is taken first, so that a bug cannot leave its statuses on the new text.
    fn analyse_document(&mut self, index: usize) {
        let document = &mut self.documents[index];
        let (previous, is_edited) = (document.plan.take(), std::mem::take(&mut document.is_edited));
        let analysis = self.database.analyse_origin(document.origin.clone());
        match &previous {
            Some(plan) if !is_edited && Arc::ptr_eq(&plan.analysis, &analysis) => {
                return document.plan = previous;
            }
            Some(plan) => document.follow(&plan.analysis),
            None => document.complaints.clear(),
        }
        document.shown_diagnostics = None;
        self.publish_diagnostics(index, &analysis);
        self.drop_errands();
        let document = &mut self.documents[index];
        let outline = if document.is_library { Outline::default() } else { Outline::of(&analysis) };
        document.plan = Some(Plan::new(analysis, outline, previous.as_ref()));
        document.demand = (!self.setup.on_demand).then_some(EVERYTHING);
        document.fixes.clear();
        document.move_cursor(document.cursor);
        document.patience.get_or_insert_with(|| Instant::now() + PATIENCE);
        document.retired = previous.map(|plan| plan.analysis);
        document.publish_soon();
    }
}
