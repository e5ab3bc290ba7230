//! The one thread that owns the documents, the database and the verdicts.
//!
//! It does the jobs in its inbox first, so a storm of edits costs few analyses. Then it analyses,
//! examines a few obligations, feeds the workers and publishes what is due.

mod commands;
mod documents;
mod errands;
mod progress;
mod publish;
mod view;

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};
use std::{io, thread};

use indexmap::IndexMap;
use serde_json::Value;
use tlaps_engine::cache::Cache;
use tlaps_engine::pool::STACK_SIZE;
use tlaps_engine::prover::Prover;
use tlaps_engine::verdict::Verdict;
use tlaps_semantics::{Database, SearchPath};
use tower_lsp_server::ls_types::{InitializeParams, MessageType, Uri};

pub use view::View;

use crate::Setup;
use crate::places::{Library, file_path};
use crate::protocol::editor::Editor;
use crate::proving::{Key, Scheduler, State, Wanted};
use documents::Document;
use errands::Errands;
use progress::Progress;

/// How long obligations are examined before the inbox gets a turn.
const SLICE: Duration = Duration::from_millis(4);
/// How long the inbox may keep the rest of the work waiting.
const LONGEST_DRAIN: Duration = Duration::from_millis(50);
/// Editors watch only their workspace, and some watch nothing.
const DISK_INTERVAL: Duration = Duration::from_secs(2);
/// Puts the obligations of other documents after those of the one with the cursor.
const ELSEWHERE: u64 = 1 << 40;

type Job = Box<dyn FnOnce(&mut Session) + Send>;

#[derive(Clone)]
pub struct Inbox(Sender<Job>);

pub struct Session {
    pub editor: Editor,
    pub library: Library,
    pub folders: Vec<PathBuf>,
    pub search_path: SearchPath,
    pub scheduler: Scheduler,
    pub documents: IndexMap<Uri, Document>,
    setup: Setup,
    inbox: Inbox,
    database: Database,
    /// Some file has changed since the documents were analysed.
    is_stale: bool,
    next_look_at_disk: Instant,
    /// The document with the cursor.
    focus: Option<Uri>,
    /// What was last said of the step at the cursor, once the editor has asked.
    shown_step: Option<Value>,
    /// The files that are not open and have been given diagnostics.
    blamed_imports: Vec<Uri>,
    errands: Errands,
    progress: Progress,
}

impl Inbox {
    pub fn tell(&self, job: impl FnOnce(&mut Session) + Send + 'static) {
        _ = self.0.send(Box::new(job));
    }
}

impl Session {
    pub fn start(editor: Editor, mut setup: Setup, params: &InitializeParams) -> io::Result<Inbox> {
        let (sender, jobs) = mpsc::channel();
        let (inbox, folders) = (Inbox(sender), workspace_folders(params));
        if let (Some(cache), Some(folder)) = (&mut setup.cache, folders.first()) {
            *cache = folder.join(&cache);
        }
        let mut session = Session {
            editor,
            library: Library { folder: setup.library.clone() },
            folders,
            search_path: SearchPath::new(&setup.include),
            scheduler: Scheduler::new(new_prover(&setup), setup.options, inbox.clone()),
            documents: IndexMap::new(),
            inbox: inbox.clone(),
            database: Database::new(SearchPath::new(&setup.include)),
            setup,
            is_stale: false,
            next_look_at_disk: Instant::now() + DISK_INTERVAL,
            focus: None,
            shown_step: None,
            blamed_imports: Vec::new(),
            errands: Errands::default(),
            progress: Progress::default(),
        };
        session.configure(params.initialization_options.as_ref().unwrap_or(&Value::Null));
        let builder = thread::Builder::new().name("session".into()).stack_size(STACK_SIZE);
        builder.spawn(move || session.run(&jobs))?;
        Ok(inbox)
    }

    fn run(&mut self, jobs: &Receiver<Job>) {
        loop {
            let first =
                jobs.recv_timeout(self.next_duty().saturating_duration_since(Instant::now()));
            let started = Instant::now();
            for job in first.into_iter().chain(jobs.try_iter()) {
                self.guarded(job);
                if started.elapsed() > LONGEST_DRAIN {
                    break;
                }
            }
            self.guarded(Session::work);
        }
    }

    fn next_duty(&self) -> Instant {
        if self.is_stale || !self.is_examined() {
            return Instant::now();
        }
        let publications = self.documents.values().filter_map(|document| document.due);
        publications.chain(self.errands.search_due).fold(self.next_look_at_disk, Instant::min)
    }

    fn work(&mut self) {
        if self.next_look_at_disk <= Instant::now() {
            self.look_at_disk();
        }
        self.analyse();
        self.examine();
        self.dispatch();
        self.search_if_due();
        self.publish_what_is_due();
    }

    /// A bug costs one job, and not the user's session.
    fn guarded<T>(&mut self, job: impl FnOnce(&mut Session) -> T) -> Option<T> {
        let result = panic::catch_unwind(AssertUnwindSafe(|| job(self))).ok();
        if result.is_none() {
            let message = "tlaps-rs met a bug; please report it, with the server's log";
            self.editor.say(MessageType::ERROR, message);
        }
        result
    }

    fn is_examined(&self) -> bool {
        self.documents.values().flat_map(|it| &it.plan).all(|plan| plan.is_examined())
    }

    fn examine(&mut self) {
        let started = Instant::now();
        for index in self.focus_first() {
            let document = &mut self.documents[index];
            let Some(plan) = document.plan.as_mut().filter(|it| !it.is_examined()) else {
                continue;
            };
            while !plan.is_examined() && started.elapsed() < SLICE {
                plan.examine_next(&self.scheduler);
            }
            document.publish_soon();
            if self.is_examined() {
                let plans = self.documents.values().flat_map(|document| &document.plan);
                let keys = plans.flat_map(|plan| &plan.items).filter_map(|it| open_key(&it.state));
                self.scheduler.forget_all_but(keys);
            }
        }
    }

    fn focus_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.documents.len()).collect();
        order.sort_by_key(|index| self.focus.as_ref() != Some(&self.documents[*index].uri));
        order
    }

    fn dispatch(&mut self) {
        let mut wanted = Vec::new();
        for document in self.documents.values() {
            let (Some(plan), Some(demand)) = (&document.plan, document.demand) else { continue };
            let base = if self.focus.as_ref() == Some(&document.uri) { 0 } else { ELSEWHERE };
            for item in plan.items.iter().filter(|item| demand.touches(item.span.start)) {
                if let (Some(key), Some(task)) = (open_key(&item.state), &item.task) {
                    let distance = base + u64::from(plan.distance(item, document.cursor));
                    wanted.push(Wanted { key, task, distance });
                }
            }
        }
        let (was_busy, is_complete) = (self.scheduler.is_busy(), self.is_examined());
        self.scheduler.dispatch(wanted, is_complete);
        if was_busy != self.scheduler.is_busy() {
            self.documents.values_mut().for_each(Document::publish_soon);
        }
    }

    pub fn record(&mut self, key: Key, job: u64, verdict: Verdict) {
        self.scheduler.finish(key, job, verdict);
        for document in self.documents.values_mut() {
            let Some(plan) = &document.plan else { continue };
            let mut items = plan.items.iter().filter(|item| item.state == State::Open(key));
            if items.any(|item| plan.distance(item, document.cursor) == 0) && plan.is_examined() {
                document.publish_now();
            } else {
                document.publish_soon();
            }
        }
        if let Some(error) = self.scheduler.prover.take_cache_error()
            && let Some(folder) = self.setup.cache.take()
        {
            let message = format!("Cannot write to the cache in {}: {error}", folder.display());
            self.editor.say(MessageType::WARNING, message);
        }
    }
}

fn new_prover(setup: &Setup) -> Prover {
    Prover::new(setup.limits, setup.cache.as_deref().map(Cache::new))
}

fn open_key(state: &State) -> Option<Key> {
    match state {
        State::Open(key) => Some(*key),
        _ => None,
    }
}

#[expect(deprecated, reason = "some editors send only the root")]
fn workspace_folders(params: &InitializeParams) -> Vec<PathBuf> {
    match &params.workspace_folders {
        Some(folders) => folders.iter().filter_map(|folder| file_path(&folder.uri)).collect(),
        None => params.root_uri.iter().filter_map(file_path).collect(),
    }
}
