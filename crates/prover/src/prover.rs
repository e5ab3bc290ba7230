//! Decides problems by the cheapest route: at sight, from memory, from the cache, or in a worker.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Fingerprint, Problem};

use crate::cache::Cache;
use crate::certificate::{self, Certificate};
use crate::pool::{Certify, Limits, Pool, Priority, Prove, Ticket};
use crate::strategy::Options;
use crate::verdict::{Method, Verdict};

/// Share it between threads by reference or in an `Arc`.
pub struct Prover {
    pool: Pool,
    memory: Arc<Memory>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub verdict: Verdict,
    /// An earlier run came to it.
    pub cached: bool,
    /// The CPU time that a worker spent on it.
    pub time: Duration,
}

/// Another name for [`Decision`].
pub type Outcome = Decision;

impl Decision {
    /// A verdict that needed neither a worker nor the cache.
    pub fn at_sight(verdict: Verdict) -> Decision {
        Decision { verdict, cached: false, time: Duration::ZERO }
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

#[derive(Default)]
struct Memory {
    cache: Option<Cache>,
    /// Each with whether it is from an earlier run.
    proved: Mutex<FxHashMap<Fingerprint, (Method, bool)>>,
    /// Problems whose next submission ignores an earlier failure.
    retried: Mutex<FxHashSet<Fingerprint>>,
    retries_all: AtomicBool,
    cache_error: Mutex<Option<io::Error>>,
}

impl Prover {
    pub fn new(limits: Limits, cache: Option<Cache>) -> Prover {
        let memory = Memory { cache, ..Memory::default() };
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

    /// The decision, if it is known without a worker that the problem is proved.
    pub fn recall(&self, sealed: &Sealed) -> Option<Decision> {
        if let Some(verdict) = certificate::at_sight(&sealed.problem.sequent) {
            return Some(Decision::at_sight(verdict));
        }
        let known = lock(&self.memory.proved).get(&sealed.fingerprint).copied();
        let stored = || Some((self.memory.cache.as_ref()?.recall(sealed.fingerprint)?, true));
        let (method, cached) = known.or_else(stored)?;
        let verdict =
            Certificate::stored(sealed.fingerprint, method).verdict_on(sealed.fingerprint);
        Some(Decision { cached, ..Decision::at_sight(verdict) })
    }

    /// From now on, a problem that failed in an earlier run is tried again.
    pub fn retry_failures(&self) {
        self.memory.retries_all.store(true, Ordering::Relaxed);
    }

    /// Drops what earlier runs found out about a problem.
    pub fn forget(&self, sealed: &Sealed) {
        lock(&self.memory.retried).insert(sealed.fingerprint);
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
        done: impl FnOnce(Decision) + Send + 'static,
    ) -> Option<Ticket> {
        if let Some(decision) = self.recall(sealed) {
            done(decision);
            return None;
        }
        if let Some(verdict) = self.memory.earlier_failure(sealed, options) {
            done(Decision { cached: true, ..Decision::at_sight(verdict) });
            return None;
        }
        let (memory, sealed) = (self.memory.clone(), sealed.clone());
        let Sealed { problem, fingerprint } = sealed.clone();
        let job = Certify(Prove { problem, options, fingerprint });
        Some(self.pool.submit(&job, priority, move |finished| {
            let verdict = match finished.answer {
                Ok(Ok(certificate)) => certificate.verdict_on(fingerprint),
                Ok(Err(failure)) => failure,
                Err(fault) => fault.into(),
            };
            memory.remember(&sealed, options, &verdict);
            done(Decision { verdict, cached: false, time: finished.time });
        }))
    }

    /// Decides the problems in parallel and waits. The decisions are in the same order.
    pub fn prove_all<'a>(
        &self,
        problems: impl IntoIterator<Item = &'a Problem>,
        options: Options,
        priority: Priority,
    ) -> Vec<Decision> {
        let (sender, receiver) = mpsc::channel();
        for (index, problem) in problems.into_iter().enumerate() {
            let sender = sender.clone();
            let done = move |decision| drop(sender.send((index, decision)));
            self.submit(&Sealed::new(problem), options, priority, done);
        }
        drop(sender);
        let mut decisions: Vec<(usize, Decision)> = receiver.into_iter().collect();
        decisions.sort_by_key(|(index, _)| *index);
        decisions.into_iter().map(|(_, decision)| decision).collect()
    }

    /// Why a result could not be stored, if that has happened since the last call.
    pub fn take_cache_error(&self) -> Option<io::Error> {
        lock(&self.memory.cache_error).take()
    }
}

impl Memory {
    fn remember(&self, sealed: &Sealed, options: Options, verdict: &Verdict) {
        let cache = self.cache.as_ref();
        let stored = match verdict {
            Verdict::Proved(method) => {
                let known = lock(&self.proved).insert(sealed.fingerprint, (*method, false));
                cache.filter(|_| known.is_none()).map(|it| it.store(sealed.fingerprint, *method))
            }
            failure => cache.map(|it| it.store_failure(&sealed.problem, options, failure)),
        };
        if let Some(Err(error)) = stored {
            *lock(&self.cache_error) = Some(error);
        }
    }

    fn earlier_failure(&self, sealed: &Sealed, options: Options) -> Option<Verdict> {
        let is_retried = self.retries_all.load(Ordering::Relaxed)
            || lock(&self.retried).remove(&sealed.fingerprint);
        self.cache.as_ref().filter(|_| !is_retried)?.recall_failure(&sealed.problem, options)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
