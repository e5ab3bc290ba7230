//! Decides problems by the cheapest route: at sight, from memory, from the cache, or in a worker.

use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use rustc_hash::FxHashMap;
use tlaps_logic::{Fingerprint, Problem};

use crate::cache::Cache;
use crate::pool::{Limits, Pool, Priority, Prove, Ticket};
use crate::strategy::{Options, is_immediate};
use crate::verdict::{Method, Verdict};

/// Share it between threads by reference or in an `Arc`.
pub struct Prover {
    pool: Pool,
    memory: Arc<Memory>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub verdict: Verdict,
    /// It was proved by an earlier run.
    pub cached: bool,
    /// The CPU time that a worker spent on it.
    pub time: Duration,
}

impl Outcome {
    /// A verdict that needed neither a worker nor the cache.
    pub fn at_sight(verdict: Verdict) -> Outcome {
        Outcome { verdict, cached: false, time: Duration::ZERO }
    }
}

/// A problem as the prover takes it: sealed, and with its fingerprint.
#[derive(Clone, Debug)]
pub struct Sealed {
    problem: Problem,
    fingerprint: Fingerprint,
}

impl Sealed {
    pub fn new(problem: &Problem) -> Sealed {
        let problem = problem.sealed();
        Sealed { fingerprint: problem.fingerprint(), problem }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }
}

struct Memory {
    cache: Option<Cache>,
    /// Each with whether it is from an earlier run.
    proved: Mutex<FxHashMap<Fingerprint, (Method, bool)>>,
    cache_error: Mutex<Option<io::Error>>,
}

impl Prover {
    pub fn new(limits: Limits, cache: Option<Cache>) -> Prover {
        let memory = Memory { cache, proved: Mutex::default(), cache_error: Mutex::default() };
        Prover { pool: Pool::new(limits), memory: Arc::new(memory) }
    }

    /// For cancelling, and for other kinds of job.
    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// Starts a worker now, if the cache is sure to be of no help.
    pub fn warm_up(&self) {
        if self.memory.cache.as_ref().is_none_or(Cache::is_cold) {
            self.pool.warm_up();
        }
    }

    /// From now on, what has been proved so far counts as cached.
    pub fn begin_run(&self) {
        lock(&self.memory.proved).values_mut().for_each(|(_, earlier)| *earlier = true);
    }

    /// The outcome, if it is known without a worker.
    pub fn recall(&self, sealed: &Sealed) -> Option<Outcome> {
        if is_immediate(&sealed.problem.sequent) {
            return Some(Outcome::at_sight(Verdict::Proved(Method::Match)));
        }
        let known = lock(&self.memory.proved).get(&sealed.fingerprint).copied();
        let stored = || Some((self.memory.cache.as_ref()?.recall(sealed.fingerprint)?, true));
        let (method, cached) = known.or_else(stored)?;
        Some(Outcome { cached, ..Outcome::at_sight(Verdict::Proved(method)) })
    }

    /// Drops what earlier runs found out about a problem.
    pub fn forget(&self, sealed: &Sealed) {
        let mut proved = lock(&self.memory.proved);
        if proved.get(&sealed.fingerprint).is_none_or(|(_, earlier)| *earlier) {
            proved.remove(&sealed.fingerprint);
            self.memory.cache.iter().for_each(|cache| cache.forget(sealed.fingerprint));
        }
    }

    /// Calls `done` exactly once, as [`Pool::submit`] does. There is no ticket if it has been
    /// called already.
    pub fn submit(
        &self,
        sealed: &Sealed,
        options: Options,
        priority: Priority,
        done: impl FnOnce(Outcome) + Send + 'static,
    ) -> Option<Ticket> {
        if let Some(outcome) = self.recall(sealed) {
            done(outcome);
            return None;
        }
        let Sealed { problem, fingerprint } = sealed.clone();
        let memory = self.memory.clone();
        let job = Prove { problem, options, fingerprint };
        Some(self.pool.submit(&job, priority, move |finished| {
            let verdict = finished.answer.unwrap_or_else(Verdict::from);
            if let Verdict::Proved(method) = verdict {
                memory.remember(fingerprint, method);
            }
            done(Outcome { verdict, cached: false, time: finished.time });
        }))
    }

    /// Decides the problems in parallel and waits. The outcomes are in the same order.
    pub fn prove_all<'a>(
        &self,
        problems: impl IntoIterator<Item = &'a Problem>,
        options: Options,
        priority: Priority,
    ) -> Vec<Outcome> {
        let (sender, receiver) = mpsc::channel();
        for (index, problem) in problems.into_iter().enumerate() {
            let sender = sender.clone();
            let done = move |outcome| drop(sender.send((index, outcome)));
            self.submit(&Sealed::new(problem), options, priority, done);
        }
        drop(sender);
        let mut outcomes: Vec<(usize, Outcome)> = receiver.into_iter().collect();
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    /// Why a result could not be stored, if that has happened since the last call.
    pub fn take_cache_error(&self) -> Option<io::Error> {
        lock(&self.memory.cache_error).take()
    }
}

impl Memory {
    fn remember(&self, fingerprint: Fingerprint, method: Method) {
        let is_new = lock(&self.proved).insert(fingerprint, (method, false)).is_none();
        if let Some(cache) = self.cache.as_ref().filter(|_| is_new)
            && let Err(error) = cache.store(fingerprint, method)
        {
            *lock(&self.cache_error) = Some(error);
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
