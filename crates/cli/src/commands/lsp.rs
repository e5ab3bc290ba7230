//! `tlaps-rs lsp`: the language server.

use std::fs::File;
use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use tlaps_engine::pool::Limits;
use tlaps_lsp::{Connection, Setup};

use super::tlapm::installation::export_library;
use crate::arguments::Common;
use crate::exit::Exit;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    /// Prove only what the editor asks for
    #[arg(long)]
    on_demand: bool,

    /// Talk on standard input and output, which is the default
    #[arg(long)]
    stdio: bool,

    /// Connect to an editor that listens on this port of this machine
    #[arg(long, visible_alias = "port", value_name = "PORT")]
    socket: Option<u16>,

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
            on_demand: self.on_demand,
        };
        match self.connection().and_then(|connection| tlaps_lsp::serve(connection, setup)) {
            Ok(()) => Exit::Success,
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
