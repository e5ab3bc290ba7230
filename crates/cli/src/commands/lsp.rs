//! `tlaps-rs lsp`: the language server.

use std::fs::File;
use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use clap::{Args, ValueHint};
use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};
use tlaps_engine::pool::Limits;
use tlaps_lsp::{Connection, Ending, Setup};

use super::tlapm::installation::export_library;
use crate::arguments::Common;
use crate::exit::{self, Exit};
use crate::terminal;

const LOOK_INTERVAL: Duration = Duration::from_millis(500);

#[derive(Args)]
pub struct Arguments {
    /// Prove only what the editor asks for
    #[arg(long)]
    on_demand: bool,

    /// Prove each step only from what it cites
    #[arg(long)]
    as_cited: bool,

    /// Talk on standard input and output, which is the default
    #[arg(long)]
    stdio: bool,

    /// Connect to an editor that listens on this port of this machine
    #[arg(long, visible_alias = "port", value_name = "PORT")]
    socket: Option<u16>,

    /// End when the editor's process does
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process: Option<u32>,

    /// Log every message
    #[arg(long)]
    log_io: bool,

    /// Where the log goes [default: standard error]
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    log_to: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let library = export_library().inspect_err(|error| {
            terminal::complain(format!("warning: cannot write out the bundled modules: {error}"));
        });
        let setup = Setup {
            include: self.common.include.clone(),
            // With a worker on every core, a keystroke must still come first.
            limits: Limits { niceness: 5, ..self.common.limits() },
            options: self.common.options(),
            cache: (!self.common.no_cache).then(|| self.common.cache_dir.clone()),
            library: library.ok(),
            as_cited: self.as_cited,
            on_demand: self.on_demand,
        };
        self.client_process.into_iter().for_each(end_with);
        match self.connection().and_then(|it| tlaps_lsp::serve_until_exit(it, setup)) {
            Ok(Ending::Orderly) => Exit::Success,
            Ok(Ending::ExitWithoutShutdown) => Exit::NotShutDown,
            Err(error) => {
                terminal::complain(format!("cannot talk to the editor: {error}"));
                Exit::Illegal
            }
        }
    }

    fn connection(&self) -> io::Result<Connection> {
        let log = self.log_io.then(|| self.log());
        let Some(port) = self.socket else {
            let (input, output) = (Box::new(io::stdin()), Box::new(io::stdout()));
            return Ok(Connection { input, output, log });
        };
        let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
        stream.set_nodelay(true)?;
        Ok(Connection { input: Box::new(stream.try_clone()?), output: Box::new(stream), log })
    }

    /// A log that cannot be written is no reason to leave the editor without a server.
    fn log(&self) -> Box<dyn Write + Send> {
        let Some(path) = &self.log_to else { return Box::new(io::stderr()) };
        match File::options().create(true).append(true).open(path) {
            Ok(file) => Box::new(file),
            Err(error) => {
                terminal::complain(format!("warning: cannot write {}: {error}", path.display()));
                Box::new(io::stderr())
            }
        }
    }
}

/// A process that cannot be seen at the start is in another container, and is not watched.
fn end_with(process: u32) {
    let Some(process) = i32::try_from(process).ok().and_then(Pid::from_raw) else { return };
    let exists = move || test_kill_process(process) != Err(Errno::SRCH);
    if exists() {
        thread::spawn(move || {
            while exists() {
                thread::sleep(LOOK_INTERVAL);
            }
            exit::leave(Exit::NotShutDown)
        });
    }
}
