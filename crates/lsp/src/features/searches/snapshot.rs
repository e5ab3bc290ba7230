//! What a search is given, and what it gives back.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tlaps_engine::prover::Prover;
use tlaps_engine::strategy::Options;
use tlaps_engine::suggest::{Edit, Suggester, edited};
use tlaps_obligations::Outline;
use tlaps_semantics::{Analysis, Database};
use tlaps_syntax::Span;

use crate::proving::{State, Status, is_unfinished};
use crate::workspace::View;

/// One version of a document.
pub struct Snapshot {
    pub analysis: Arc<Analysis>,
    pub outline: Arc<Outline>,
    /// The steps that have an obligation of their own that is not proved as it is cited, and
    /// have no errors.
    pub open_steps: Vec<Span>,
    pub(super) database: Database,
}

/// What one search may use.
pub struct Resources<'a> {
    pub prover: &'a Prover,
    pub options: Options,
    pub cancelled: &'a Arc<AtomicBool>,
    /// Takes a phrase on what is being done.
    pub tell: &'a (dyn Fn(String) + Sync),
}

/// Edits to make, and what the user should know. Either may be absent.
#[derive(Default)]
pub struct Proposal {
    pub edits: Vec<Edit>,
    pub remark: Option<String>,
}

impl Snapshot {
    pub fn of(view: &View) -> Snapshot {
        let plan = view.plan;
        let is_open = |state: &State| {
            Status::of(state, view.scheduler()) != Status::Proved
                || view.scheduler().uncited(state).is_some()
        };
        let open = plan.items.iter().filter(|item| !item.state.is_spoilt() && is_open(&item.state));
        Snapshot {
            analysis: plan.analysis.clone(),
            outline: plan.outline.clone(),
            open_steps: open.map(|item| plan.steps[item.step].span).collect(),
            database: view.workspace.scratch_database(),
        }
    }

    /// The module as it would be after `edits`. Nothing if they would bring in an error.
    pub fn after(&mut self, edits: &[Edit]) -> Option<Arc<Analysis>> {
        let (source, path) = (&self.analysis.source, self.analysis.source.origin().path()?);
        self.database.set_text(path, edited(source.text(), edits));
        let result = self.database.analyse(path);
        let errors = |analysis: &Analysis| {
            analysis.diagnostics.iter().filter(|it| it.is_error() && !is_unfinished(it)).count()
        };
        (errors(&result) <= errors(&self.analysis)).then_some(result)
    }
}

impl Resources<'_> {
    pub fn suggester<'a>(&'a self, analysis: &'a Analysis) -> Suggester<'a> {
        let Resources { prover, options, cancelled, .. } = *self;
        Suggester { analysis, prover, options, priority: 0, cancelled }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

impl Proposal {
    pub fn edits(edits: Vec<Edit>) -> Proposal {
        Proposal { edits, remark: None }
    }

    pub fn nothing(why: impl Into<String>) -> Proposal {
        Proposal { edits: Vec::new(), remark: Some(why.into()) }
    }
}
