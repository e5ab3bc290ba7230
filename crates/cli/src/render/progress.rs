//! A progress bar on standard error, if that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tlaps_engine::run::ObligationReport;

/// A run that is quicker shows no bar.
const DELAY: Duration = Duration::from_millis(150);

/// Dropping it erases the bar.
pub struct Progress {
    bar: ProgressBar,
    is_shown: bool,
    failures: usize,
}

impl Progress {
    pub fn new(obligations: usize) -> Progress {
        let bar =
            ProgressBar::with_draw_target(Some(obligations as u64), ProgressDrawTarget::hidden());
        Progress { bar, is_shown: false, failures: 0 }
    }

    pub fn count(&mut self, obligation: &ObligationReport) {
        if obligation.has_failed() {
            self.failures += 1;
            self.bar.set_message(format!(", {} not proved", self.failures));
        }
        self.bar.inc(1);
        self.tick();
    }

    pub fn tick(&mut self) {
        if !self.is_shown && self.bar.elapsed() > DELAY {
            let style =
                ProgressStyle::with_template("Proving [{bar:30}] {pos}/{len}, {elapsed}{msg}");
            self.bar.set_style(style.expect("the template is valid").progress_chars("=> "));
            self.bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(10));
            self.is_shown = true;
        }
        self.bar.tick();
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
