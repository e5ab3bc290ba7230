//! The protocol's own progress report, for editors that have no other.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::ProgressToken;

use crate::outbox::Outbox;

/// One bar, which comes and goes.
pub struct Progress {
    prefix: &'static str,
    tokens_issued: u32,
    state: BarState,
}

/// What a bar should show.
pub struct Activity {
    pub title: String,
    pub message: String,
    pub percentage: Option<usize>,
}

#[derive(PartialEq)]
enum BarState {
    Absent,
    /// It stays so if the editor refuses.
    Requested,
    Granted,
    Shown,
}

impl Progress {
    pub fn new(prefix: &'static str) -> Progress {
        Progress { prefix, tokens_issued: 0, state: BarState::Absent }
    }

    /// A bar must be asked for first. `when_granted` is to call [`Progress::grant`], and this again.
    pub fn show(
        &mut self,
        outbox: &Outbox,
        activity: Option<Activity>,
        when_granted: impl FnOnce() + Send + 'static,
    ) {
        match (&self.state, activity) {
            (BarState::Absent, Some(_)) => {
                (self.tokens_issued, self.state) = (self.tokens_issued + 1, BarState::Requested);
                outbox.create_progress(self.token(), when_granted);
            }
            (
                BarState::Granted | BarState::Shown,
                Some(Activity { title, message, percentage }),
            ) => {
                let with_percentage = |mut value: Value| {
                    percentage.into_iter().for_each(|it| value["percentage"] = it.into());
                    value
                };
                if std::mem::replace(&mut self.state, BarState::Shown) == BarState::Granted {
                    let begin = json!({ "kind": "begin", "title": title, "cancellable": true });
                    self.send(outbox, with_percentage(begin));
                }
                self.send(outbox, with_percentage(json!({ "kind": "report", "message": message })));
            }
            (BarState::Shown, None) => {
                self.state = BarState::Absent;
                self.send(outbox, json!({ "kind": "end" }));
            }
            _ => {}
        }
    }

    pub fn grant(&mut self) {
        self.state = BarState::Granted;
    }

    pub fn token(&self) -> ProgressToken {
        ProgressToken::String(format!("{}/{}", self.prefix, self.tokens_issued))
    }

    fn send(&self, outbox: &Outbox, value: Value) {
        outbox.notify("$/progress", json!({ "token": self.token(), "value": value }));
    }
}
