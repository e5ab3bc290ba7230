//! Runs jobs in long-lived worker processes, so that a crash, a hang or a memory blow-up costs
//! one job. A job whose worker is killed from outside is tried once more.
//!
//! A worker is this same program, started with [`WORKER_ARGUMENT`] when a job first needs it. One
//! thread of this process feeds each worker from a shared priority queue.

mod job;
mod process;
mod queue;
mod usage;
mod wire;
mod worker;

use std::num::NonZeroUsize;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use serde::{Deserialize, Serialize};

pub(crate) use job::Certify;
pub use job::{Explain, Job, Prove};
pub use usage::{cpu_time, ended_workers_cpu_time, peak_memory, thread_cpu_time};
pub use worker::{WORKER_ARGUMENT, serve};

use crate::verdict::{Reason, Verdict};
use process::{Exchange, Process};
use queue::{Queue, Task};
use wire::Request;

/// The stack that a thread needs to walk the deepest legal term. Only the part used is allocated.
pub const STACK_SIZE: usize = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub workers: NonZeroUsize,
    /// Resident bytes for each worker.
    pub memory: u64,
    /// CPU time for a job of ordinary effort. Budgets decide verdicts; this only backs them up.
    pub time: Duration,
    /// How far the workers give way to other work, as for `nice`. It is used on Linux only.
    pub niceness: i32,
}

impl Default for Limits {
    fn default() -> Limits {
        let workers = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Limits { workers, memory: 2 << 30, time: Duration::from_secs(120), niceness: 0 }
    }
}

/// Jobs with a higher priority start first, and equal ones in the order of their submission.
pub type Priority = i64;

/// Names a submitted job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ticket(u64);

/// The end of a job.
#[derive(Clone, Debug, PartialEq)]
pub struct Finished<Answer> {
    pub answer: Result<Answer, Fault>,
    /// The CPU time that a worker spent on it.
    pub time: Duration,
}

/// What workers have used, for benchmarks.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Usage {
    /// The part of the jobs' CPU time that went to Z3.
    pub solver_time: Duration,
    /// The most bytes that were resident.
    pub peak_memory: u64,
}

/// Why a job has no answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Fault {
    #[error("stopped before it finished")]
    Cancelled,
    #[error("the worker passed its limit of {:.1} s of CPU time", .0.as_secs_f64())]
    Timeout(Duration),
    #[error("the worker made no progress for {} s", .0.as_secs())]
    Hung(Duration),
    #[error("the worker passed its memory cap of {} MB", .0 >> 20)]
    Memory(u64),
    #[error("the worker {0}")]
    Crash(String),
    /// A panic, or a fault that the worker's own code raised.
    #[error("the worker {0}")]
    Bug(String),
}

static FIRST_BUG: std::sync::OnceLock<String> = std::sync::OnceLock::new();

/// What went wrong, if a worker of this process has met a bug of ours. That costs only its job.
pub fn first_bug() -> Option<&'static str> {
    FIRST_BUG.get().map(String::as_str)
}

impl From<Fault> for Verdict {
    fn from(fault: Fault) -> Verdict {
        let reason = match fault {
            Fault::Cancelled => return Verdict::unknown(Reason::Interrupted, None),
            Fault::Timeout(_) | Fault::Hung(_) => Reason::Timeout,
            Fault::Memory(_) => Reason::Memory,
            Fault::Crash(_) | Fault::Bug(_) => Reason::Crash,
        };
        Verdict::unknown(reason, fault.to_string())
    }
}

/// Share it between threads by reference or in an `Arc`. Dropping it cancels every job and ends
/// the workers.
pub struct Pool {
    shared: Arc<Shared>,
    feeders: Mutex<Vec<JoinHandle<()>>>,
}

struct Shared {
    limits: Limits,
    queue: Mutex<Queue>,
    changed: Condvar,
}

impl Pool {
    pub fn new(limits: Limits) -> Pool {
        let shared = Shared { limits, queue: Mutex::default(), changed: Condvar::new() };
        Pool { shared: Arc::new(shared), feeders: Mutex::default() }
    }

    pub fn limits(&self) -> Limits {
        self.shared.limits
    }

    /// Starts a worker ahead of the first job, if there is none.
    pub fn warm_up(&self) {
        self.hire(1);
    }

    /// Queues a job. `done` is called exactly once, on any thread; it should only pass the result
    /// on, to a channel say, because a worker waits meanwhile.
    pub fn submit<J: Job>(
        &self,
        job: &J,
        priority: Priority,
        done: impl FnOnce(Finished<J::Answer>) + Send + 'static,
    ) -> Ticket {
        let limits = self.shared.limits;
        let time_limit = Duration::try_from_secs_f64(limits.time.as_secs_f64() * job.effort());
        let request = Request {
            kind: J::KIND.into(),
            job: wire::encode(job),
            time_limit: time_limit.unwrap_or(Duration::MAX),
            memory_limit: limits.memory,
        };
        let deliver = Box::new(move |Finished { answer, time }: Finished<Vec<u8>>| {
            let unreadable = |_| Fault::Crash("sent an unreadable answer".into());
            let answer = answer.and_then(|bytes| postcard::from_bytes(&bytes).map_err(unreadable));
            let settles_twins = answer.as_ref().is_ok_and(J::settles_twins);
            done(Finished { answer, time });
            settles_twins
        });
        let task = Task { request, priority, twin_key: job.twin_key(), deliver };
        let (ticket, unfinished) = {
            let mut queue = self.shared.queue();
            (queue.push(task), queue.unfinished())
        };
        self.shared.changed.notify_one();
        self.hire(unfinished);
        ticket
    }

    /// Runs one job ahead of all that are queued, and waits for it.
    pub fn run<J: Job>(&self, job: &J) -> Finished<J::Answer> {
        let (sender, receiver) = std::sync::mpsc::channel();
        self.submit(job, Priority::MAX, move |finished| drop(sender.send(finished)));
        receiver.recv().expect("every job is delivered")
    }

    /// Ends a queued or running job with [`Fault::Cancelled`]. Does nothing to a finished one.
    pub fn cancel(&self, ticket: Ticket) {
        let task = self.shared.queue().cancel(ticket);
        task.into_iter().for_each(Task::deliver_cancelled);
    }

    pub fn cancel_all(&self) {
        let tasks = self.shared.queue().cancel_all();
        tasks.into_iter().for_each(Task::deliver_cancelled);
    }

    /// The jobs that workers are busy with.
    pub fn running(&self) -> Vec<Ticket> {
        self.shared.queue().running()
    }

    /// Moves a job that is still queued.
    pub fn set_priority(&self, ticket: Ticket, priority: Priority) {
        self.shared.queue().set_priority(ticket, priority);
    }

    /// Summed over the workers.
    pub fn usage(&self) -> Usage {
        self.shared.queue().usage
    }

    fn hire(&self, wanted: usize) {
        let mut feeders = self.feeders.lock().unwrap_or_else(PoisonError::into_inner);
        if feeders.len() < wanted.min(self.shared.limits.workers.get()) {
            let shared = self.shared.clone();
            let builder = thread::Builder::new().name("feeder".into()).stack_size(STACK_SIZE / 4);
            match builder.spawn(move || shared.feed_worker()) {
                Ok(feeder) => feeders.push(feeder),
                Err(error) => assert!(!feeders.is_empty(), "cannot start a thread: {error}"),
            }
        }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        self.shared.queue().closed = true;
        self.cancel_all();
        self.shared.changed.notify_all();
        let feeders = self.feeders.get_mut().unwrap_or_else(PoisonError::into_inner);
        // A callback may hold the last reference, and a thread cannot wait for itself.
        for feeder in feeders.drain(..).filter(|f| f.thread().id() != thread::current().id()) {
            drop(feeder.join());
        }
    }
}

impl Shared {
    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn feed_worker(&self) {
        if cfg!(target_os = "linux") {
            // It affects this thread, and the workers that it starts. Failing to is no matter.
            _ = rustix::process::nice(self.limits.niceness);
        }
        let mut process = Process::start().ok();
        let mut peak_memory = 0;
        while let Some((ticket, task)) = self.next_task() {
            let mut run =
                || process::run(&mut process, &task.request, |it| self.queue().attach(ticket, it));
            let mut exchange = run();
            if exchange.was_killed && !self.queue().is_cancelled(ticket) {
                exchange = run();
            }
            let Exchange { mut finished, usage, .. } = exchange;
            {
                let mut queue = self.queue();
                queue.usage.solver_time += usage.solver_time;
                queue.usage.peak_memory += usage.peak_memory.saturating_sub(peak_memory);
                peak_memory = peak_memory.max(usage.peak_memory);
                if queue.detach(ticket) {
                    // Cancelling broke the connection, even if an answer came first.
                    process = None;
                    finished.answer = finished.answer.or(Err(Fault::Cancelled));
                }
            }
            self.deliver(ticket, task, finished);
        }
    }

    fn next_task(&self) -> Option<(Ticket, Task)> {
        let mut queue = self.queue();
        while !queue.closed {
            if let Some(next) = queue.start_next() {
                return Some(next);
            }
            queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
        }
        None
    }

    fn deliver(&self, ticket: Ticket, task: Task, finished: Finished<Vec<u8>>) {
        let for_twins = Finished { answer: finished.answer.clone(), time: Duration::ZERO };
        let settles_twins = (task.deliver)(finished);
        let twins = self.queue().finish(ticket, settles_twins);
        for twin in twins {
            (twin.deliver)(for_twins.clone());
        }
        if !settles_twins {
            self.changed.notify_all();
        }
    }
}
