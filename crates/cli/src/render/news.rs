//! What a long search is doing, on standard error: every line on request, or else the latest one
//! on a terminal.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::terminal::{self, printable};

const TICK: Duration = Duration::from_millis(200);

/// `work` must drop the sender by the time that it returns.
pub fn with_news<T>(is_verbose: bool, work: impl FnOnce(Sender<String>) -> T) -> T {
    let (sender, receiver) = mpsc::channel::<String>();
    let show = move || {
        let style = ProgressStyle::with_template("{elapsed} {wide_msg}");
        let bar = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
        let mut latest = String::new();
        loop {
            match receiver.recv_timeout(TICK) {
                Ok(news) if is_verbose => terminal::print_error(&printable(&format!("{news}\n"))),
                Ok(news) => latest = printable(&news),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return bar.finish_and_clear(),
            }
            if !is_verbose && bar.elapsed() > TICK {
                bar.set_message(latest.clone());
            }
        }
    };
    thread::scope(|scope| {
        scope.spawn(show);
        work(sender)
    })
}
