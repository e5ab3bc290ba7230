//! A proof assistant for TLA+.

mod arguments;
mod commands;
mod configuration;
mod exit;
mod inputs;
mod interrupt;
mod place;
mod render;
mod terminal;

use std::ffi::OsString;
use std::path::Path;
use std::thread;

use clap::Parser;
use tlaps_engine::pool::{self, STACK_SIZE, WORKER_ARGUMENT};
use tlaps_engine::run::Report;

use crate::commands::{Command, CommandLine, tlapm};
use crate::exit::Exit;

/// Reading a module is mostly small allocations, and the editor does it at every keystroke.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const PLEASE_REPORT: &str = "this is a bug in tlaps-rs; please report it, with the input";

fn main() {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_some_and(|argument| argument == WORKER_ARGUMENT) {
        pool::serve();
    }
    let is_called_tlapm =
        arguments.first().and_then(|it| Path::new(it).file_stem()).is_some_and(|it| it == "tlapm");
    let command = match is_called_tlapm {
        true => Command::Tlapm(tlapm::Arguments::parse_from(&arguments)),
        false => CommandLine::parse_from(&arguments).command,
    };
    let is_server = matches!(command, Command::Lsp(..));
    let after_bug = if matches!(command, Command::Tlapm(_)) { Exit::Illegal } else { Exit::Bug };
    let exit = on_large_stack(|| command.run()).unwrap_or_else(|message| {
        terminal::complain(PLEASE_REPORT);
        if asks_for_json(&arguments) {
            terminal::print_json(&bug_report(&message));
        }
        after_bug
    });
    // An editor's session goes on after a bug, and ends as its client asks.
    if let Some(bug) = pool::first_bug().filter(|_| !is_server) {
        terminal::complain(format!("{bug}\n{PLEASE_REPORT}"));
        exit::leave(after_bug)
    }
    exit::leave(exit)
}

/// Gives the message if `work` panics.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, String> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        thread.map_err(|error| format!("cannot start a thread: {error}"))?.join().map_err(|panic| {
            let literal = panic.downcast_ref::<&str>().map(|text| text.to_string());
            literal.or_else(|| panic.downcast_ref::<String>().cloned()).unwrap_or_default()
        })
    })
}

fn asks_for_json(arguments: &[OsString]) -> bool {
    arguments.iter().any(|argument| argument == "--format=json")
        || arguments.windows(2).any(|pair| pair == ["--format", "json"])
}

fn bug_report(message: &str) -> serde_json::Value {
    let mut document =
        serde_json::json!(Report { unmatched: Vec::new(), ..Report::new(Vec::new()) });
    document["error"] = message.into();
    document
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_json_document() {
        let message = on_large_stack(|| assert_eq!("this".len(), 5, "broken")).unwrap_err();
        let document = bug_report(&message);
        assert_eq!(document["version"], 1);
        assert_eq!(document["summary"]["proved"], 0);
        assert!(document["error"].as_str().unwrap().contains("broken"));
    }
}
