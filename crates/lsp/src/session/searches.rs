//! Runs the searches whose results hold for one version of the text. Any edit cancels them.

use std::time::{Duration, Instant};

use serde_json::json;
use tlaps_auto::Found;
use tlaps_obligations::Proof;
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::progress::Activity;
use super::state::Session;
use crate::editor::Dialect;
use crate::features::reports::search::SearchReport;
use crate::features::searches::{Proposal, Resources, Snapshot, citations, whole_proof};
use crate::proving::State;
use crate::workspace::Fix;

/// How long the cursor must rest on a failed step before a fix is looked for.
const REST: Duration = Duration::from_millis(300);

impl Session {
    /// The text has changed.
    pub(super) fn drop_searches(&mut self) {
        self.drop_fix_search();
        if let Some((title, _)) = &self.searches.requested {
            self.outbox
                .say(MessageType::INFO, format!("{title}: stopped, as the text has changed."));
            self.cancel_search();
        }
        self.search_for_fix_soon();
    }

    pub(super) fn drop_fix_search(&mut self) {
        if let Some((uri, span, _)) = self.searches.fix.take()
            && let Some(document) = self.workspace.documents.get_mut(&uri)
        {
            document.fixes.remove(&span);
        }
    }

    pub(super) fn search_for_fix_soon(&mut self) {
        self.searches.fix_due = Some(Instant::now() + REST);
    }

    /// Looks for a fix of the step at the cursor, if it needs one.
    pub(super) fn search_for_fix_if_due(&mut self) {
        if self.searches.fix_due.take_if(|due| *due <= Instant::now()).is_none() {
            return;
        }
        self.look_for_false_theorem();
        let wanted = self.step_in_need().filter(|_| self.searches.requested.is_none());
        if wanted == self.searches.fix.as_ref().map(|(uri, span, _)| (uri.clone(), *span)) {
            return;
        }
        self.drop_fix_search();
        let Some((uri, span)) = wanted else { return };
        let Some(snapshot) = self.workspace.view(&uri).as_ref().map(Snapshot::of) else { return };
        let work = move |resources: &Resources| citations::remedy(resources, &snapshot, span.start);
        let for_result = uri.clone();
        let search = self.in_background(
            work,
            |_, _| {},
            move |session, found| {
                session.searches.fix = None;
                let fix = found.flatten().map_or(Fix::NotFound, Fix::Found);
                session.workspace.documents[&for_result].fixes.insert(span, fix);
                session.publish_step();
            },
        );
        if let Some(search) = search {
            self.workspace.documents[&uri].fixes.insert(span, Fix::Searching);
            self.searches.fix = Some((uri, span, search));
            self.publish_step();
        }
    }

    fn step_in_need(&self) -> Option<(Uri, Span)> {
        let view = self.workspace.view(self.focus.as_ref()?)?;
        let (document, point) = (view.document, view.plan.point_at(view.document.cursor)?);
        let scheduler = view.scheduler();
        let is_in_need = |state: &State| match state {
            State::Open(_) => {
                scheduler.failure(state).is_some() || scheduler.uncited(state).is_some()
            }
            State::Missing => self.shown_step.is_some() && !self.setup.on_demand,
            _ => false,
        };
        let mut own = view.plan.items_of(view.plan.index_of(point.step)?).iter();
        let is_wanted = document.demand.is_some()
            && matches!(point.step.proof, Proof::Leaf(_) | Proof::Missing)
            && matches!(document.fixes.get(&point.step.span), None | Some(Fix::Searching))
            && own.any(|item| is_in_need(&item.state));
        is_wanted.then(|| (document.uri.clone(), point.step.span))
    }

    /// Starts a search that the user has asked for, in place of any other, and makes its edits.
    pub(super) fn search_for_edit(
        &mut self,
        uri: &Uri,
        title: &str,
        search: impl FnOnce(&Resources, Snapshot) -> Proposal + Send + 'static,
    ) {
        let uri = uri.clone();
        self.search(&uri.clone(), title, search, move |session, found| {
            session.propose(&uri, found)
        });
    }

    /// For the theorem on `line`.
    pub(super) fn find_proof(&mut self, uri: &Uri, line: u32) {
        let search =
            move |resources: &Resources, snapshot| whole_proof::find(resources, snapshot, line);
        let for_result = uri.clone();
        self.search(uri, "Finding a proof", search, move |session, found| {
            session.propose(&for_result, Proposal::edits(found.edits));
            for theorem in &found.theorems {
                if matches!(theorem.result, Found::NothingToDo) {
                    session.outbox.say(MessageType::INFO, "Its proof passes as it is.");
                } else if let Some(finding) = SearchReport::of_theorem(for_result.clone(), theorem)
                {
                    session.show_finding(finding);
                }
            }
        });
    }

    pub(super) fn search<T: Send + 'static>(
        &mut self,
        uri: &Uri,
        title: &str,
        search: impl FnOnce(&Resources, Snapshot) -> T + Send + 'static,
        then: impl FnOnce(&mut Session, T) + Send + 'static,
    ) {
        let Some(snapshot) = self.workspace.view(uri).as_ref().map(Snapshot::of) else { return };
        self.drop_fix_search();
        self.cancel_search();
        let work = move |resources: &Resources| search(resources, snapshot);
        let started = self.in_background(work, Session::show_search, move |session, found| {
            session.cancel_search();
            if let Some(found) = found {
                then(session, found);
            }
        });
        self.searches.requested = started.map(|search| (title.into(), search));
        self.show_search(String::new());
    }

    pub(super) fn cancel_search(&mut self) {
        if self.searches.requested.take().is_some() {
            self.show_search(String::new());
        }
    }

    fn show_search(&mut self, message: String) {
        let title = self.searches.requested.as_ref().map(|(title, _)| title.clone());
        if self.workspace.abilities.dialect == Dialect::Own {
            let activity = title.map(|title| json!({ "title": title, "message": message }));
            self.outbox.notify("tlaps-rs/activity", [activity]);
        } else if self.workspace.abilities.shows_progress {
            let activity = title.map(|title| Activity { title, message, percentage: None });
            let inbox = self.inbox.clone();
            self.search_progress.show(&self.outbox, activity, move || {
                inbox.tell(|session| {
                    session.search_progress.grant();
                    session.show_search(String::new());
                });
            });
        }
    }

    pub(super) fn propose(&self, uri: &Uri, Proposal { edits, remark }: Proposal) {
        if let Some(view) = self.workspace.view(uri).filter(|_| !edits.is_empty()) {
            self.outbox.apply(view.file_edit(&edits));
        }
        remark.into_iter().for_each(|remark| self.outbox.say(MessageType::INFO, remark));
    }
}
