//! Gives the workers the questions of the obligations nearest the cursor.
//!
//! An obligation's first question has a small budget, and goes before the later questions of its
//! neighbours, so that a few hard ones do not hold up the rest.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_engine::pool::{Priority, Ticket};
use tlaps_engine::prover::{Decision, Prover};
use tlaps_engine::strategy::Options;
use tlaps_engine::suggest::{Question, Uncited};
use tlaps_logic::Term;
use tlaps_obligations::Task;

use super::state::{State, TrialId};
use super::trials::{Failure, Key, Stage, TrialSettings, Trials};

/// The share of the budget for a claim that is most likely false, and so will use all of it.
const LONG_SHOT: f64 = 0.02;
/// A later question waits for the first ones this many bytes farther from the cursor.
const LATER_QUESTION_DELAY: u64 = 10_000;

/// Takes a decision, with the number of its job, back to [`Scheduler::finish`].
pub type Courier = Arc<dyn Fn(Key, u64, Decision) + Send + Sync>;

pub struct Scheduler {
    pub prover: Prover,
    /// How many obligations have been given to a worker.
    pub attempted: u64,
    settings: TrialSettings,
    courier: Courier,
    trials: Trials,
    jobs: FxHashMap<Key, Job>,
    jobs_issued: u64,
    /// The questions whose failures in the cache do not count.
    retried: FxHashSet<Key>,
}

pub enum Standing<'a> {
    Waiting,
    Running,
    /// With what it was given beyond its citations.
    Proved(&'a Uncited),
    Failed(&'a Failure),
}

struct Job {
    number: u64,
    ticket: Option<Ticket>,
}

/// An obligation that should be proved.
pub struct Wanted {
    pub trial: TrialId,
    /// From the cursor. At 0, it does not wait for a worker to come free.
    pub distance: u64,
}

impl Scheduler {
    pub fn new(prover: Prover, options: Options, as_cited: bool, courier: Courier) -> Scheduler {
        let (trials, jobs, retried) = Default::default();
        let settings = TrialSettings { options, as_cited, is_long_shot: false };
        Scheduler { prover, attempted: 0, settings, courier, trials, jobs, jobs_issued: 0, retried }
    }

    /// A long shot gets one short try.
    pub fn examine(&mut self, task: &Task, is_legal: bool, is_long_shot: bool) -> State {
        if task.passes_expansion_limit() {
            return State::TooLarge;
        }
        let mentions_errors = !is_legal && task.sequent().formulas().any(has_errors);
        if mentions_errors && task.problem().sequent.formulas().any(has_errors) {
            return State::Blocked;
        }
        let options = Options { stretch: self.settings.options.stretch * LONG_SHOT };
        let settings = match is_long_shot {
            true => TrialSettings { options, as_cited: true, is_long_shot },
            // The definitions that have errors are not expanded, and must stay so.
            false => TrialSettings {
                as_cited: self.settings.as_cited || mentions_errors,
                ..self.settings
            },
        };
        let trial = self.trials.begin(task, settings, &self.prover);
        match self.standing(trial) {
            Standing::Proved(uncited) if uncited.is_empty() => State::Proved,
            _ => State::Open(trial),
        }
    }

    pub fn standing(&self, trial: TrialId) -> Standing<'_> {
        let Some(entry) = self.trials.get(trial) else { return Standing::Waiting };
        match &entry.stage {
            Stage::Proved(uncited) => Standing::Proved(uncited),
            Stage::Failed(failure) => Standing::Failed(failure),
            _ if entry.awaited().is_some_and(|it| self.jobs.contains_key(&it)) => Standing::Running,
            _ => Standing::Waiting,
        }
    }

    pub fn failure(&self, state: &State) -> Option<&Failure> {
        match self.standing(state.trial()?) {
            Standing::Failed(failure) => Some(failure),
            _ => None,
        }
    }

    /// What an obligation needed beyond its citations, if anything.
    pub fn uncited(&self, state: &State) -> Option<&Uncited> {
        match self.standing(state.trial()?) {
            Standing::Proved(uncited) if !uncited.is_empty() => Some(uncited),
            _ => None,
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// Starts the nearest of `wanted`. If that list `is_complete`, stops the jobs that are not in it.
    pub fn dispatch(&mut self, wanted: Vec<Wanted>, is_complete: bool) {
        let with_question = |mut it: Wanted| {
            let entry = self.trials.get(it.trial)?;
            if it.distance > 0 && entry.asked.len() > 1 {
                it.distance += LATER_QUESTION_DELAY;
            }
            Some((entry.awaited()?, it))
        };
        let mut wanted: Vec<(Key, Wanted)> = wanted.into_iter().filter_map(with_question).collect();
        wanted.sort_by_key(|(_, it)| it.distance);
        let distance = |key: &Key| wanted.iter().find(|it| it.0 == *key).map(|it| it.1.distance);
        let mut busy: Vec<(u64, Key)> =
            self.jobs.keys().map(|key| (distance(key).unwrap_or(u64::MAX), *key)).collect();
        busy.sort_by_key(|(distance, _)| *distance);
        while let Some((_, key)) = busy.pop_if(|(far, _)| is_complete && *far == u64::MAX) {
            self.cancel(key);
        }
        let workers = self.prover.pool().limits().workers.get();
        for (key, it) in &wanted {
            if self.jobs.contains_key(key) {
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
                self.start(*key, it);
            }
            displaced.into_iter().for_each(|key| self.cancel(key));
            if !has_room && it.distance > 0 {
                return;
            }
        }
    }

    fn start(&mut self, key: Key, wanted: &Wanted) {
        let Some(entry) = self.trials.get(wanted.trial) else { return };
        let Some(Question { sealed, options }) = entry.question() else { return };
        if self.retried.remove(&key) {
            self.prover.forget(&sealed);
        }
        self.jobs_issued += 1;
        let (number, courier) = (self.jobs_issued, self.courier.clone());
        let priority = -(wanted.distance as Priority);
        let ticket =
            self.prover.submit(&sealed, options, priority, move |it| courier(key, number, it));
        let is_new = entry.asked.len() == 1 && !entry.settings.is_long_shot;
        self.attempted += u64::from(is_new && ticket.is_some());
        self.jobs.insert(key, Job { number, ticket });
    }

    fn cancel(&mut self, key: Key) {
        if let Some(ticket) = self.jobs.remove(&key).and_then(|job| job.ticket) {
            self.prover.pool().cancel(ticket);
        }
    }

    /// Gives the trials that it has moved on. The end of a job that has been cancelled is ignored.
    pub fn finish(&mut self, key: Key, number: u64, decision: Decision) -> Vec<TrialId> {
        if self.jobs.get(&key).is_none_or(|job| job.number != number) {
            return Vec::new();
        }
        self.jobs.remove(&key);
        self.trials.answer(key, decision, &self.prover)
    }

    /// Lets an obligation that failed be tried again.
    pub fn retry(&mut self, trial: TrialId) {
        self.retried.extend(self.trials.retry(trial, &self.prover));
    }

    pub fn forget_all_but(&mut self, live: impl Iterator<Item = TrialId>) {
        self.trials.forget_all_but(live);
    }
}

/// The resolver puts a symbol named `?` for an expression that has errors.
fn has_errors(formula: &Term) -> bool {
    formula.symbols().iter().any(|symbol| &**symbol.name() == "?")
}
