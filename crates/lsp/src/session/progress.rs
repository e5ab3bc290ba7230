//! The protocol's own progress report, for editors that have no other.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::ProgressToken;

use super::Session;
use crate::proving::Status;

#[derive(Default)]
pub struct Progress {
    tokens_issued: u32,
    stage: Stage,
}

#[derive(Default, PartialEq)]
enum Stage {
    #[default]
    Absent,
    /// It stays so if the editor refuses.
    Requested,
    Shown,
}

impl Session {
    pub(super) fn report_progress(&mut self) {
        match (&self.progress.stage, self.scheduler.is_busy()) {
            (Stage::Absent, true) if self.editor.shows_progress => {
                self.progress.tokens_issued += 1;
                self.progress.stage = Stage::Requested;
                let inbox = self.inbox.clone();
                self.editor
                    .create_progress(self.token(), move || inbox.tell(Session::begin_progress));
            }
            (Stage::Shown, true) => {
                let (done, all) = self.share_done();
                let (message, percentage) = (format!("{done}/{all}"), 100 * done / all.max(1));
                let report =
                    json!({ "kind": "report", "message": message, "percentage": percentage });
                self.send_progress(report);
            }
            (Stage::Shown, false) => {
                self.progress.stage = Stage::Absent;
                self.send_progress(json!({ "kind": "end" }));
            }
            _ => {}
        }
    }

    fn begin_progress(&mut self) {
        self.progress.stage = Stage::Shown;
        let begin =
            json!({ "kind": "begin", "title": "Proving", "cancellable": true, "percentage": 0 });
        self.send_progress(begin);
        self.documents.values_mut().for_each(|document| document.publish_soon());
        self.report_progress();
    }

    fn share_done(&self) -> (usize, usize) {
        let (mut done, mut all) = (0, 0);
        for document in self.documents.values() {
            let (Some(plan), Some(demand)) = (&document.plan, document.demand) else { continue };
            for item in plan.items.iter().filter(|item| demand.touches(item.span.start)) {
                let status = Status::of(&item.state, &self.scheduler);
                done += usize::from(!matches!(status, Status::Pending | Status::Progress));
                all += 1;
            }
        }
        (done, all)
    }

    fn token(&self) -> ProgressToken {
        ProgressToken::String(format!("tlaps-rs/{}", self.progress.tokens_issued))
    }

    fn send_progress(&self, value: Value) {
        self.editor.notify("$/progress", json!({ "token": self.token(), "value": value }));
    }
}
