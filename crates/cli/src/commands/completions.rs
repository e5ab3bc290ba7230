//! `tlaps-rs completions`: a completion script for a shell.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::CommandLine;
use crate::exit::Exit;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> Exit {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut CommandLine::command(), "tlaps-rs", &mut script);
        terminal::print(&String::from_utf8_lossy(&script));
        Exit::Success
    }
}
