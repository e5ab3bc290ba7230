//! Starts the session, and keeps it and the workers busy.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{io, thread};

use indexmap::IndexMap;
use serde_json::Value;
use tlaps_engine::pool::STACK_SIZE;
use tlaps_engine::prover::Decision;
use tlaps_semantics::{Database, SearchPath};
use tower_lsp_server::ls_types::{InitializeParams, MessageType};

use super::background::new_prover;
use super::progress::Progress;
use super::state::{DISK_INTERVAL, Inbox, Job, Searches, Session};
use crate::editor::Abilities;
use crate::outbox::Outbox;
use crate::places::{Library, file_path};
use crate::proving::{Key, Scheduler, Wanted};
use crate::setup::Setup;
use crate::workspace::{Document, Workspace};

/// How long obligations are examined before the inbox gets a turn.
const SLICE: Duration = Duration::from_millis(4);
/// How long the inbox may keep the rest of the work waiting.
const LONGEST_DRAIN: Duration = Duration::from_millis(50);
/// Puts the obligations of other documents after those of the one with the cursor.
const ELSEWHERE: u64 = 1 << 40;
/// Puts the search for contradictory assumptions after every obligation.
const LAST: u64 = 2 * ELSEWHERE;

pub fn start(
    outbox: Outbox,
    abilities: Abilities,
    mut setup: Setup,
    params: &InitializeParams,
) -> io::Result<Inbox> {
    let (sender, jobs) = mpsc::channel();
    let (inbox, folders) = (Inbox(sender), workspace_folders(params));
    if let (Some(cache), Some(folder)) = (&mut setup.cache, folders.first()) {
        *cache = folder.join(&cache);
    }
    let for_verdicts = inbox.clone();
    let courier = Arc::new(move |key, job, decision| {
        for_verdicts.tell(move |session| session.record(key, job, decision));
    });
    let workspace = Workspace {
        abilities,
        library: Library { folder: setup.library.clone() },
        folders,
        search_path: SearchPath::new(&setup.include),
        scheduler: Scheduler::new(new_prover(&setup), setup.options, setup.as_cited, courier),
        documents: IndexMap::new(),
        invariant: None,
        translates_on_save: false,
    };
    let mut session = Session {
        outbox,
        workspace,
        inbox: inbox.clone(),
        database: Database::new(SearchPath::new(&setup.include)),
        setup,
        is_stale: false,
        next_look_at_disk: Instant::now() + DISK_INTERVAL,
        focus: None,
        shown_step: None,
        blamed_imports: Vec::new(),
        searches: Searches::default(),
        proving_progress: Progress::new("tlaps-rs"),
        search_progress: Progress::new("tlaps-rs/search"),
    };
    session.configure(params.initialization_options.as_ref().unwrap_or(&Value::Null));
    let builder = thread::Builder::new().name("session".into()).stack_size(STACK_SIZE);
    builder.spawn(move || session.run(&jobs))?;
    Ok(inbox)
}

impl Session {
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
        let publications = self.workspace.documents.values().filter_map(|document| document.due);
        let searches = self.searches.fix_due.into_iter().chain(self.searches.invariant_due);
        publications.chain(searches).fold(self.next_look_at_disk, Instant::min)
    }

    fn work(&mut self) {
        if self.next_look_at_disk <= Instant::now() {
            self.look_at_disk();
        }
        self.analyse();
        self.examine();
        self.dispatch();
        self.search_for_fix_if_due();
        self.check_invariant_if_due();
        self.publish_what_is_due();
    }

    fn examine(&mut self) {
        let started = Instant::now();
        for index in self.focus_first() {
            let document = &mut self.workspace.documents[index];
            let Some(plan) = document.plan.as_mut().filter(|it| !it.is_examined()) else {
                continue;
            };
            while !plan.is_examined() && started.elapsed() < SLICE {
                plan.examine_next(&mut self.workspace.scheduler);
            }
            document.publish_soon();
            if self.is_examined() {
                let plans = self.workspace.documents.values().flat_map(|document| &document.plan);
                self.workspace.scheduler.forget_all_but(plans.flat_map(|plan| plan.trials()));
            }
        }
    }

    fn dispatch(&mut self) {
        let is_complete = self.is_examined();
        let Workspace { documents, scheduler, .. } = &mut self.workspace;
        let mut wanted = Vec::new();
        for document in documents.values() {
            let (Some(plan), Some(demand)) = (&document.plan, document.demand) else { continue };
            let base = if self.focus.as_ref() == Some(&document.uri) { 0 } else { ELSEWHERE };
            let obligations = plan.items.iter().map(|item| (item, base, false));
            let long_shots =
                plan.contradictions_to_try(scheduler).into_iter().map(|item| (item, LAST, true));
            for (item, base, is_long_shot) in obligations.chain(long_shots) {
                if let Some(trial) = item.state.trial()
                    && (is_long_shot || demand.touches(item.span.start))
                {
                    let distance = base + u64::from(plan.distance(item, document.cursor));
                    wanted.push(Wanted { trial, distance });
                }
            }
        }
        let was_busy = scheduler.is_busy();
        scheduler.dispatch(wanted, is_complete);
        if was_busy != scheduler.is_busy() {
            documents.values_mut().for_each(Document::publish_soon);
        }
    }

    fn record(&mut self, key: Key, job: u64, decision: Decision) {
        let advanced = self.workspace.scheduler.finish(key, job, decision);
        for document in self.workspace.documents.values_mut() {
            let Some(plan) = &document.plan else { continue };
            let mut items = plan
                .items
                .iter()
                .filter(|item| item.state.trial().is_some_and(|it| advanced.contains(&it)));
            if items.any(|item| plan.distance(item, document.cursor) == 0) && plan.is_examined() {
                document.publish_now();
            } else {
                document.publish_soon();
            }
        }
        if let Some(error) = self.workspace.scheduler.prover.take_cache_error()
            && let Some(folder) = self.setup.cache.take()
        {
            let message = format!("Cannot write to the cache in {}: {error}", folder.display());
            self.outbox.say(MessageType::WARNING, message);
        }
    }
}

#[expect(deprecated, reason = "some editors send only the root")]
fn workspace_folders(params: &InitializeParams) -> Vec<PathBuf> {
    match &params.workspace_folders {
        Some(folders) => folders.iter().filter_map(|folder| file_path(&folder.uri)).collect(),
        None => params.root_uri.iter().filter_map(file_path).collect(),
    }
}
