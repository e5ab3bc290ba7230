//! One worker process, as its pool sees it.

use std::io::{self, ErrorKind};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use rustix::process::Signal;

use super::wire::{self, Reply, Request};
use super::{Fault, Finished, Usage, WORKER_ARGUMENT};

/// A working worker reports twice a second, however loaded the machine is.
const LONGEST_SILENCE: Duration = Duration::from_secs(30);
const SHORTEST_PATIENCE: Duration = Duration::from_secs(2);

/// Z3 builds and frees some 20 MB of tables for each check. With these settings mimalloc keeps that
/// memory for a second, and has it in huge pages.
const ALLOCATOR_SETTINGS: [(&str, &str); 2] =
    [("MIMALLOC_PURGE_DELAY", "1000"), ("MIMALLOC_EAGER_COMMIT_DELAY", "0")];

/// Dropping it kills the worker.
pub struct Process {
    child: Child,
    connection: Arc<UnixStream>,
    was_killed: bool,
}

/// What came of giving a request to a worker.
pub struct Exchange {
    pub finished: Finished<Vec<u8>>,
    pub usage: Usage,
    /// A signal from outside ended the worker, which says nothing about the job.
    pub was_killed: bool,
}

/// Runs a request on the worker in `slot`, starting one if need be and dropping one that is spent.
/// `attach` is told the connection before it is used.
pub fn run(
    slot: &mut Option<Process>,
    request: &Request,
    attach: impl FnOnce(Arc<UnixStream>),
) -> Exchange {
    let (mut latest, mut was_killed) = (Reply::default(), false);
    let alive = slot.take().and_then(Process::if_alive);
    let answer = match alive.map_or_else(Process::start, Ok) {
        Err(error) => Err(Fault::Crash(format!("could not start: {error}"))),
        Ok(mut process) => {
            attach(process.connection.clone());
            let answer = process.exchange(request, &mut latest);
            was_killed = process.was_killed;
            // What one job leaves allocated must not count against the cap of a later one.
            if answer.is_ok() && latest.usage.peak_memory < request.memory_limit / 4 {
                *slot = Some(process);
            }
            answer
        }
    };
    if let Err(bug @ Fault::Bug(_)) = &answer {
        super::FIRST_BUG.get_or_init(|| bug.to_string());
    }
    Exchange { finished: Finished { answer, time: latest.time }, usage: latest.usage, was_killed }
}

impl Process {
    /// The worker's standard input is a socket that carries messages both ways, so that nothing
    /// that a library prints can corrupt them.
    pub fn start() -> io::Result<Process> {
        let (ours, theirs) = UnixStream::pair()?;
        let mut command = Command::new(own_program());
        command.arg(WORKER_ARGUMENT).stdin(OwnedFd::from(theirs)).stdout(Stdio::null());
        command.envs(ALLOCATOR_SETTINGS);
        Ok(Process { child: command.spawn()?, connection: Arc::new(ours), was_killed: false })
    }

    fn if_alive(mut self) -> Option<Process> {
        matches!(self.child.try_wait(), Ok(None)).then_some(self)
    }

    fn exchange(&mut self, request: &Request, latest: &mut Reply) -> Result<Vec<u8>, Fault> {
        let patience = request.time_limit.clamp(SHORTEST_PATIENCE, LONGEST_SILENCE);
        let connection = &*self.connection;
        let mut converse = || -> io::Result<_> {
            connection.set_read_timeout(Some(patience))?;
            connection.set_write_timeout(Some(patience))?;
            wire::send(connection, request)?;
            loop {
                *latest = wire::receive(connection)?;
                if let Some(answer) = latest.answer.take() {
                    return Ok(answer);
                }
            }
        };
        converse().unwrap_or_else(|error| match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => Err(Fault::Hung(patience)),
            _ => Err(self.death()),
        })
    }

    fn death(&mut self) -> Fault {
        let cause = self.cause_of_death();
        match self.child.wait().ok().and_then(|status| status.signal()) {
            Some(libc::SIGSEGV | libc::SIGABRT | libc::SIGILL | libc::SIGFPE) => Fault::Bug(cause),
            _ => Fault::Crash(cause),
        }
    }

    fn cause_of_death(&mut self) -> String {
        // A process that is already exiting keeps its own status.
        drop(self.child.kill());
        let status = match self.child.wait() {
            Ok(status) => status,
            Err(error) => return format!("was lost: {error}"),
        };
        let signal = status.signal().and_then(Signal::from_named_raw);
        self.was_killed = matches!(signal, Some(Signal::KILL | Signal::TERM | Signal::HUP));
        match signal {
            Some(Signal::KILL) => "was killed, perhaps for lack of memory".into(),
            _ => format!("died with {status}"),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

/// Linux can still run a program whose file an upgrade has replaced.
fn own_program() -> PathBuf {
    let path = std::env::current_exe().ok().filter(|path| path.exists());
    path.unwrap_or_else(|| "/proc/self/exe".into())
}
