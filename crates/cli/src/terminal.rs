//! Standard output and error. Write through here: `println!` panics on a closed pipe.

use std::env;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use serde::Serialize;

static OUTPUT_IS_LOST: AtomicBool = AtomicBool::new(false);

pub fn print(text: &str) {
    let mut output = io::stdout().lock();
    let written = output.write_all(text.as_bytes()).and_then(|()| output.flush());
    // A reader that closes the pipe has all that it wants.
    if let Err(error) = written
        && error.kind() != ErrorKind::BrokenPipe
        && !OUTPUT_IS_LOST.swap(true, Ordering::Relaxed)
    {
        complain(format_args!("cannot write the output: {error}"));
    }
}

/// On one line.
pub fn print_json(document: &impl Serialize) {
    print(&(serde_json::to_string(document).expect("a report has only string keys") + "\n"));
}

pub fn print_error(text: &str) {
    drop(io::stderr().write_all(text.as_bytes()));
}

/// Tells of a problem that has no place in any module.
pub fn complain(message: impl Display) {
    print_error(&format!("tlaps-rs: {}\n", printable(&message.to_string())));
}

/// Says whether all the output that somebody wanted has been written.
pub fn flush() -> bool {
    print("");
    !OUTPUT_IS_LOST.load(Ordering::Relaxed)
}

/// Whether standard output takes colours.
pub fn has_colour() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_forced = is_set("CLICOLOR_FORCE") && env::var_os("CLICOLOR_FORCE") != Some("0".into());
    let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    !is_set("NO_COLOR") && (is_forced || io::stdout().is_terminal() && !is_dumb)
}

/// Replaces the characters that a terminal would obey by as many bytes of `?`, keeping offsets.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            shown.extend(std::iter::repeat_n('?', character.len_utf8()));
        } else {
            shown.push(character);
        }
    }
    shown
}
