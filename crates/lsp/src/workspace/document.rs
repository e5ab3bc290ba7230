//! One open file.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tlaps_checker::Refutation;
use tlaps_engine::suggest::Edit;
use tlaps_logic::Term;
use tlaps_semantics::{Analysis, Origin};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{Diagnostic, TextDocumentItem, Uri};

use crate::places::Difference;
use crate::proving::Plan;

pub const EVERYTHING: Span = Span::new(0, u32::MAX);

/// How long a status may wait to be published, so that many go out together.
const BATCH: Duration = Duration::from_millis(80);
/// How long the statuses of a new text wait for all its obligations to be examined, since those
/// that are not would flicker.
const PATIENCE: Duration = Duration::from_millis(150);

/// Past this many, most are about text that has gone.
const MOST_REFUTATIONS: usize = 256;

pub struct Document {
    pub uri: Uri,
    pub origin: Origin,
    pub version: i32,
    pub text: String,
    /// A copy of a bundled or archived module, which is read and not proved.
    pub is_library: bool,
    /// The database has yet to see `text`.
    pub is_edited: bool,
    /// Absent before the first analysis, and if the last met a bug.
    pub plan: Option<Plan>,
    pub algorithm: Option<tlaps_pluscal::Analysis>,
    pub cursor: u32,
    /// The part of the text that should be proved.
    pub demand: Option<Span>,
    /// When its statuses must next be published.
    pub due: Option<Instant>,
    /// Until when a plan that is partly examined is kept back.
    patience: Option<Instant>,
    /// The analysis before this one. The database drops its own copy while a keystroke waits.
    retired: Option<Arc<Analysis>>,
    /// The diagnostics of proofs, as last worked out. Their ranges come from the spans.
    pub complaints: Vec<(Span, Diagnostic)>,
    pub shown_diagnostics: Option<Vec<Diagnostic>>,
    /// By the span of the step.
    pub fixes: FxHashMap<Span, Fix>,
    /// What the model checker found against each claim that it has looked at.
    pub refutations: FxHashMap<Term, Option<Refutation>>,
}

/// How the search for a step's missing facts and DEFs stands.
pub enum Fix {
    Searching,
    Found(Remedy),
    NotFound,
}

pub struct Remedy {
    /// For the code action.
    pub title: String,
    /// The gist of what it writes, as TLA+.
    pub text: String,
    pub reason: Option<String>,
    pub edits: Vec<Edit>,
}

impl Document {
    pub fn new(item: TextDocumentItem, origin: Origin, is_library: bool) -> Document {
        Document {
            uri: item.uri,
            origin,
            version: item.version,
            text: item.text,
            is_library,
            is_edited: true,
            plan: None,
            algorithm: None,
            cursor: 0,
            demand: None,
            due: None,
            patience: None,
            retired: None,
            complaints: Vec::new(),
            shown_diagnostics: None,
            fixes: FxHashMap::default(),
            refutations: FxHashMap::default(),
        }
    }

    /// Takes the plan of a new analysis in place of `previous`.
    pub fn adopt(&mut self, plan: Plan, previous: Option<Plan>) {
        self.plan = Some(plan);
        self.fixes.clear();
        if self.refutations.len() > MOST_REFUTATIONS {
            self.refutations.clear();
        }
        self.move_cursor(self.cursor);
        self.patience.get_or_insert_with(|| Instant::now() + PATIENCE);
        self.retired = previous.map(|plan| plan.analysis);
        self.publish_soon();
    }

    pub fn publish_soon(&mut self) {
        self.due.get_or_insert_with(|| Instant::now() + BATCH);
    }

    pub fn publish_now(&mut self) {
        self.due = Some(Instant::now());
    }

    /// Says whether it is time to publish, and if so takes that as done.
    pub fn take_turn(&mut self) -> bool {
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

    pub fn move_cursor(&mut self, offset: u32) {
        if let Some(plan) = &mut self.plan {
            self.cursor = plan.snapped(offset);
            plan.aim_at(self.cursor);
        }
    }

    /// Until the proofs are looked at again, their diagnostics move with the text.
    pub fn follow(&mut self, old: &Analysis) {
        if old.source.text() == self.text || self.is_library {
            return;
        }
        let difference = Difference::between(old.source.text(), &self.text);
        // After a pasted line, the step of interest is the one before the line break.
        let inserted = &self.text[difference.new.range()];
        let blanks =
            if inserted.trim().is_empty() { 0 } else { inserted.len() - inserted.trim_end().len() };
        self.cursor = difference.new.end - blanks as u32;
        self.complaints
            .retain_mut(|(span, _)| difference.moved(*span).map(|it| *span = it).is_some());
    }
}
