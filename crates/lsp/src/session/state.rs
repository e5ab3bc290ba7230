//! All that the session owns, and the way to reach it from other threads.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use serde_json::Value;
use tlaps_semantics::Database;
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::background::Background;
use super::progress::Progress;
use crate::features::searches::Resources;
use crate::outbox::Outbox;
use crate::setup::Setup;
use crate::workspace::Workspace;

/// Editors watch only their workspace, and some watch nothing.
pub const DISK_INTERVAL: Duration = Duration::from_secs(2);
const BUG: &str = "tlaps-rs met a bug; please report it, with the server's log";

pub type Job = Box<dyn FnOnce(&mut Session) + Send>;

#[derive(Clone)]
pub struct Inbox(pub(super) Sender<Job>);

pub struct Session {
    pub outbox: Outbox,
    pub(super) workspace: Workspace,
    pub(super) setup: Setup,
    pub(super) inbox: Inbox,
    pub(super) database: Database,
    /// Some file has changed since the documents were analysed.
    pub(super) is_stale: bool,
    pub(super) next_look_at_disk: Instant,
    /// The document with the cursor.
    pub(super) focus: Option<Uri>,
    /// What was last said of the step at the cursor, once the editor has asked.
    pub(super) shown_step: Option<Value>,
    /// The files that are not open and have been given diagnostics.
    pub(super) blamed_imports: Vec<Uri>,
    pub(super) searches: Searches,
    pub(super) proving_progress: Progress,
    pub(super) search_progress: Progress,
}

/// What runs in the background, and when more is to be started.
#[derive(Default)]
pub(super) struct Searches {
    pub fix_due: Option<Instant>,
    /// The search for a fix that nobody asked for, with its step.
    pub fix: Option<(Uri, Span, Background)>,
    /// The one that the user asked for, with its title.
    pub requested: Option<(String, Background)>,
    pub invariant_due: Option<Instant>,
    pub invariant: Option<Background>,
    pub false_theorem: Option<Background>,
}

impl Inbox {
    pub fn tell(&self, job: impl FnOnce(&mut Session) + Send + 'static) {
        _ = self.0.send(Box::new(job));
    }
}

impl Session {
    /// A bug costs one job, and not the user's session.
    pub(super) fn guarded<T>(&mut self, job: impl FnOnce(&mut Session) -> T) -> Option<T> {
        let result = panic::catch_unwind(AssertUnwindSafe(|| job(self))).ok();
        if result.is_none() {
            self.outbox.say(MessageType::ERROR, BUG);
        }
        result
    }

    /// `told` gets the phrases of `work`, and `then` its result, or nothing after a bug. Neither
    /// runs once the handle has been dropped, which an edit that is waiting may yet do.
    pub(super) fn in_background<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Resources) -> T + Send + 'static,
        told: fn(&mut Session, String),
        then: impl FnOnce(&mut Session, Option<T>) + Send + 'static,
    ) -> Option<Background> {
        let (inbox, options) = (self.inbox.clone(), self.setup.options);
        Background::start(&self.setup, move |prover, cancelled| {
            let report = |job: Job| {
                let cancelled = cancelled.clone();
                inbox.tell(move |session| {
                    session.analyse();
                    if !cancelled.load(Ordering::Relaxed) {
                        job(session);
                    }
                });
            };
            let tell = |phrase| report(Box::new(move |session| told(session, phrase)));
            let resources = Resources { prover, options, cancelled: &cancelled, tell: &tell };
            let result = panic::catch_unwind(AssertUnwindSafe(|| work(&resources))).ok();
            report(Box::new(move |session| {
                if result.is_none() {
                    session.outbox.say(MessageType::ERROR, BUG);
                }
                then(session, result);
            }));
        })
    }

    pub(super) fn is_examined(&self) -> bool {
        self.workspace.documents.values().flat_map(|it| &it.plan).all(|plan| plan.is_examined())
    }

    /// The indices of the documents.
    pub(super) fn focus_first(&self) -> Vec<usize> {
        let documents = &self.workspace.documents;
        let mut order: Vec<usize> = (0..documents.len()).collect();
        order.sort_by_key(|index| self.focus.as_ref() != Some(&documents[*index].uri));
        order
    }
}
