//! Gives the workers the obligations nearest the cursor, and remembers their verdicts.
//!
//! A verdict is filed under its problem and never under a place in the text, so it cannot go stale.
//! Each problem first gets a small budget, so that a few hard ones do not hold up the rest.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_engine::pool::{Priority, Ticket};
use tlaps_engine::prover::{Prover, Sealed};
use tlaps_engine::run::show_sequent;
use tlaps_engine::strategy::Options;
use tlaps_engine::verdict::{Reason, Verdict};
use tlaps_logic::Term;
use tlaps_obligations::Task;

use super::state::{Key, State};

/// The share of the budget for a first try.
const FIRST_TRY: f64 = 0.1;
/// The share for a claim that is most likely false, and on which a failure wastes all of it.
const LONG_SHOT: f64 = 0.02;
/// A second try waits for the first tries this many bytes farther from the cursor.
const SECOND_TRY_DELAY: u64 = 10_000;
/// How many verdicts are kept for text that has gone, since an undo may bring it back.
const SPARE_VERDICTS: usize = 256;

/// Takes a verdict, with the number of its job, back to [`Scheduler::finish`].
pub type Courier = Arc<dyn Fn(Key, u64, Verdict) + Send + Sync>;

pub struct Scheduler {
    pub prover: Prover,
    /// How many obligations have been given to a worker.
    pub attempted: u64,
    options: Options,
    courier: Courier,
    records: FxHashMap<Key, Record>,
    jobs: FxHashMap<Key, Job>,
    jobs_issued: u64,
    /// The problems whose failures in the cache do not count.
    retried: FxHashSet<Key>,
}

pub struct Failure {
    pub verdict: Verdict,
    pub sequent: String,
}

enum Record {
    Proved,
    NeedsSecondTry,
    Failed(Failure),
}

pub enum Standing<'a> {
    Waiting,
    Running,
    Proved,
    Failed(&'a Failure),
}

struct Job {
    number: u64,
    ticket: Option<Ticket>,
    is_first_try: bool,
    sealed: Sealed,
}

/// An obligation that should be proved.
pub struct Wanted<'a> {
    pub key: Key,
    pub task: &'a Task,
    /// From the cursor. At 0, it does not wait for a worker to come free.
    pub distance: u64,
    /// It is no obligation of the text, and gets one short try.
    pub is_long_shot: bool,
}

impl Scheduler {
    pub fn new(prover: Prover, options: Options, courier: Courier) -> Scheduler {
        let (records, jobs, retried) = Default::default();
        Scheduler { prover, attempted: 0, options, courier, records, jobs, jobs_issued: 0, retried }
    }

    pub fn examine(&self, task: &Task, is_legal: bool) -> State {
        if task.passes_expansion_limit() {
            return State::TooLarge;
        }
        let sealed = Sealed::new(&task.problem());
        let symbols = || sealed.problem().sequent.formulas().flat_map(Term::symbols);
        // The resolver puts this name for an expression that has errors.
        if !is_legal && symbols().any(|symbol| &**symbol.name() == "?") {
            return State::Blocked;
        }
        if self.prover.recall(&sealed).is_some() {
            return State::Proved;
        }
        let mut names = DefaultHasher::new();
        symbols().for_each(|symbol| symbol.name().hash(&mut names));
        State::Open(Key { fingerprint: sealed.fingerprint(), names: names.finish() })
    }

    pub fn standing(&self, key: Key) -> Standing<'_> {
        match self.records.get(&key) {
            Some(Record::Proved) => Standing::Proved,
            Some(Record::Failed(failure)) => Standing::Failed(failure),
            _ if self.jobs.contains_key(&key) => Standing::Running,
            _ => Standing::Waiting,
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// Starts the nearest of `wanted`. If that list `is_complete`, stops the jobs that are not in it.
    pub fn dispatch(&mut self, mut wanted: Vec<Wanted>, is_complete: bool) {
        wanted.retain(|it| matches!(self.standing(it.key), Standing::Waiting | Standing::Running));
        wanted.retain(|it| !(it.is_long_shot && self.records.contains_key(&it.key)));
        for it in wanted.iter_mut().filter(|it| it.distance > 0) {
            it.distance += if self.records.contains_key(&it.key) { SECOND_TRY_DELAY } else { 0 };
        }
        wanted.sort_by_key(|it| it.distance);
        let distance = |key: &Key| wanted.iter().find(|it| it.key == *key).map(|it| it.distance);
        let mut busy: Vec<(u64, Key)> =
            self.jobs.keys().map(|key| (distance(key).unwrap_or(u64::MAX), *key)).collect();
        busy.sort_by_key(|(distance, _)| *distance);
        while let Some((_, key)) = busy.pop_if(|(far, _)| is_complete && *far == u64::MAX) {
            self.cancel(key);
        }
        let workers = self.prover.pool().limits().workers.get();
        for it in &wanted {
            if self.jobs.contains_key(&it.key) {
                continue;
            }
            // One job more than there are workers keeps them busy while the session is.
            let room = if it.distance == 0 { workers } else { workers + 1 };
            let mut displaced = Vec::new();
            while it.distance == 0
                && self.jobs.len() - displaced.len() >= room
                && let Some((_, key)) = busy.pop_if(|(far, _)| *far > 0)
            {
                displaced.push(key);
            }
            let has_room = self.jobs.len() - displaced.len() < room;
            if has_room {
                self.start(it);
            }
            displaced.into_iter().for_each(|key| self.cancel(key));
            if !has_room && it.distance > 0 {
                return;
            }
        }
    }

    fn start(&mut self, wanted: &Wanted) {
        let (key, sealed) = (wanted.key, Sealed::new(&wanted.task.problem()));
        let is_first_try = !self.records.contains_key(&key);
        let share = match is_first_try {
            true if wanted.is_long_shot => LONG_SHOT,
            true => FIRST_TRY,
            false => 1.0,
        };
        let stretch = self.options.stretch * share;
        if self.retried.contains(&key) {
            self.prover.forget(&sealed);
        }
        self.jobs_issued += 1;
        let (number, courier) = (self.jobs_issued, self.courier.clone());
        let priority = -(wanted.distance as Priority);
        let ticket = self.prover.submit(&sealed, Options { stretch }, priority, move |decision| {
            courier(key, number, decision.verdict);
        });
        self.attempted += u64::from(is_first_try && !wanted.is_long_shot && ticket.is_some());
        self.jobs.insert(key, Job { number, ticket, is_first_try, sealed });
    }

    fn cancel(&mut self, key: Key) {
        if let Some(ticket) = self.jobs.remove(&key).and_then(|job| job.ticket) {
            self.prover.pool().cancel(ticket);
        }
    }

    /// The end of a job that has been cancelled is ignored.
    pub fn finish(&mut self, key: Key, number: u64, verdict: Verdict) {
        if self.jobs.get(&key).is_none_or(|job| job.number != number) {
            return;
        }
        let Some(job) = self.jobs.remove(&key) else { return };
        let is_fault = |reason| matches!(reason, Reason::Crash | Reason::Memory | Reason::Timeout);
        let record = match verdict {
            Verdict::Proved(_) => Record::Proved,
            Verdict::Unknown(it) if job.is_first_try && !is_fault(it.reason) => {
                Record::NeedsSecondTry
            }
            verdict => {
                let sequent = show_sequent(&job.sealed.problem().sequent);
                Record::Failed(Failure { verdict, sequent })
            }
        };
        if !matches!(record, Record::NeedsSecondTry) {
            self.retried.remove(&key);
        }
        self.records.insert(key, record);
    }

    /// Lets a problem that failed be tried again.
    pub fn retry(&mut self, key: Key) {
        if matches!(self.records.get(&key), Some(Record::Failed(_))) {
            self.records.remove(&key);
            self.retried.insert(key);
        }
    }

    pub fn forget_all_but(&mut self, live: impl Iterator<Item = Key>) {
        let live: FxHashSet<Key> = live.collect();
        if self.records.keys().filter(|key| !live.contains(key)).count() > SPARE_VERDICTS {
            self.records.retain(|key, _| live.contains(key));
        }
    }
}
