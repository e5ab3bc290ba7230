//! The inside of a worker process: one thread runs the jobs, and another holds it to its limits.

use std::io;
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::parent_id;
use std::panic;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use tlaps_smt::{prepare_solver, solver_time, solver_version};

use super::usage::{cpu_time, peak_memory, thread_cpu_time};
use super::wire::{self, Reply, Request};
use super::{Fault, STACK_SIZE, Usage, job};

/// A program that uses a pool must call [`serve`] when this is its first argument.
pub const WORKER_ARGUMENT: &str = "--worker";

/// Budgets and the evidence of soundness are for this version alone.
const PINNED_Z3: &str = "5.4.1";

const TICK: Duration = Duration::from_millis(25);
const TICKS_BETWEEN_REPORTS: u32 = 20;

struct Worker {
    connection: UnixStream,
    /// Locked to send a reply too, so that a job gets one answer and replies do not interleave.
    current: Mutex<Option<Current>>,
}

#[derive(Clone, Copy)]
struct Current {
    started: Instant,
    cpu_time_before: Duration,
    solver_time_before: Duration,
    time_limit: Duration,
    memory_limit: u64,
}

/// Runs the jobs that arrive on standard input, until the pool goes away.
pub fn serve() -> ! {
    leave_interrupts_to_the_parent();
    let Ok(input) = io::stdin().as_fd().try_clone_to_owned() else { leave() };
    let worker = Arc::new(Worker { connection: input.into(), current: Mutex::default() });
    let (for_hook, for_jobs, watchdog) = (worker.clone(), worker.clone(), thread::current());
    panic::set_hook(Box::new(move |panic| {
        let fault = Fault::Bug(panic.to_string().replace('\n', " "));
        for_hook.finish(Err(fault));
        leave()
    }));
    let builder = thread::Builder::new().name("prover".into()).stack_size(STACK_SIZE);
    if builder.spawn(move || for_jobs.run_jobs(&watchdog)).is_err() {
        leave()
    }
    worker.watch()
}

impl Worker {
    fn current(&self) -> MutexGuard<'_, Option<Current>> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run_jobs(&self, watchdog: &Thread) {
        // The pool is busy with the module at first, and with each answer after that.
        prepare_solver();
        while let Ok(Request { kind, job, time_limit, memory_limit }) =
            wire::receive(&self.connection)
        {
            *self.current() = Some(Current {
                started: Instant::now(),
                cpu_time_before: cpu_time(),
                solver_time_before: solver_time(),
                time_limit,
                memory_limit,
            });
            watchdog.unpark();
            let version = solver_version();
            assert!(version.starts_with(PINNED_Z3), "loaded Z3 {version}, and not {PINNED_Z3}");
            let unreadable = || Fault::Crash(format!("could not read a job of kind {kind}"));
            self.finish(job::run_encoded(&kind, &job).ok_or_else(unreadable));
            prepare_solver();
        }
        leave()
    }

    fn finish(&self, answer: Result<Vec<u8>, Fault>) {
        let mut current = self.current();
        if let Some(job) = current.take() {
            self.reply(&job, Some(answer));
        }
    }

    fn reply(&self, job: &Current, answer: Option<Result<Vec<u8>, Fault>>) {
        let time = cpu_time() - job.cpu_time_before;
        let elapsed = job.started.elapsed().max(Duration::from_nanos(1));
        let solver_share = (solver_time() - job.solver_time_before).div_duration_f64(elapsed);
        let usage = Usage { solver_time: time.mul_f64(solver_share), peak_memory: peak_memory() };
        let reply = Reply { answer, time, usage };
        if wire::send(&self.connection, &reply).is_err() {
            leave()
        }
    }

    fn watch(&self) -> ! {
        let parent = parent_id();
        let mut reported_work = Duration::ZERO;
        loop {
            for _ in 0..TICKS_BETWEEN_REPORTS {
                while self.current().is_none() {
                    thread::park();
                }
                thread::sleep(TICK);
                if parent_id() != parent {
                    leave()
                }
                self.enforce_limits();
            }
            // Silence is how the pool learns that the job is stuck without using any CPU time.
            let work = cpu_time().saturating_sub(thread_cpu_time());
            if let Some(job) = &*self.current()
                && work > reported_work + Duration::from_millis(1)
            {
                reported_work = work;
                self.reply(job, None);
            }
        }
    }

    fn enforce_limits(&self) {
        let current = self.current();
        let Some(job) = &*current else { return };
        let fault = if peak_memory() > job.memory_limit {
            Fault::Memory(job.memory_limit)
        } else if cpu_time() - job.cpu_time_before > job.time_limit {
            Fault::Timeout(job.time_limit)
        } else {
            return;
        };
        self.reply(job, Some(Err(fault)));
        leave()
    }
}

/// Ctrl-C reaches the whole process group. Blocking the signal also keeps it from Z3's handler.
fn leave_interrupts_to_the_parent() {
    // SAFETY: the set is initialised before use, and no other thread exists yet.
    unsafe {
        let mut signals = std::mem::zeroed();
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGINT);
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, std::ptr::null_mut());
    }
}

/// Exits without running Z3's destructors, which another thread may be inside.
fn leave() -> ! {
    signal_hook::low_level::exit(0)
}
