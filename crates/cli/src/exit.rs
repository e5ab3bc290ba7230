//! Exit codes.

use tlaps_engine::run::Report;

use crate::terminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    /// The editor told the language server to exit, and not first to shut down.
    NotShutDown = 1,
    /// Illegal or unreadable input, or output that cannot be written.
    Illegal = 3,
    Unproved = 10,
    Incomplete = 11,
    NothingSelected = 12,
    Bug = 70,
    Interrupted = 130,
}

impl Exit {
    pub fn of(report: &Report, allow_omitted: bool) -> Exit {
        if report.interrupted {
            Exit::Interrupted
        } else if report.has_errors() {
            Exit::Illegal
        } else if report.summary.failed() > 0 {
            Exit::Unproved
        } else if report.summary.omitted > 0 && !allow_omitted {
            Exit::Incomplete
        } else if !report.unmatched.is_empty() {
            Exit::NothingSelected
        } else {
            Exit::Success
        }
    }
}

/// Ends the process at once: running Z3's destructors would only take time.
pub fn leave(exit: Exit) -> ! {
    let is_output_lost = !terminal::flush() && exit != Exit::Bug;
    let exit = if is_output_lost { Exit::Illegal } else { exit };
    signal_hook::low_level::exit(exit as i32)
}
