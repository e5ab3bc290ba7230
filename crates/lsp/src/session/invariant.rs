//! Keeps the check of one invariant up to date while the user types.

use std::time::{Duration, Instant};

use tlaps_engine::induct::Answer;
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::state::Session;
use crate::editor::Dialect;
use crate::features::reports::induction::Induction;
use crate::features::searches::{Resources, strengthen};
use crate::workspace::{InvariantCheck, SpecificationVersion};

/// How long the specification must stay as it is before it is checked again.
const REST: Duration = Duration::from_millis(400);

impl Session {
    pub(super) fn watch_invariant(&mut self, uri: &Uri, name: String) {
        let version =
            self.workspace.view(uri).and_then(|view| SpecificationVersion::of(view.analysis()));
        if version.is_none() {
            self.outbox.say(MessageType::WARNING, "The module has errors.");
        }
        self.workspace.invariant =
            Some(InvariantCheck { uri: uri.clone(), name, answered: None, version });
        (self.searches.invariant, self.searches.invariant_due) = (None, Some(Instant::now()));
        self.publish_invariant();
    }

    pub(super) fn close_invariant(&mut self) {
        (self.searches.invariant, self.searches.invariant_due) = (None, None);
        self.workspace.invariant = None;
        self.publish_invariant();
    }

    /// After an analysis. An edit of a proof changes nothing here.
    pub(super) fn follow_invariant(&mut self) {
        let Some(check) = &mut self.workspace.invariant else { return };
        let plan = self.workspace.documents.get(&check.uri).and_then(|it| it.plan.as_ref());
        let version = plan.and_then(|plan| SpecificationVersion::of(&plan.analysis));
        if version != check.version {
            check.version = version;
            self.searches.invariant = None;
            self.searches.invariant_due = Some(Instant::now() + REST);
            self.publish_invariant();
        }
    }

    pub(super) fn check_invariant_if_due(&mut self) {
        if self.searches.invariant_due.take_if(|due| *due <= Instant::now()).is_some() {
            self.check_invariant();
        }
    }

    fn check_invariant(&mut self) -> Option<()> {
        let check = self.workspace.invariant.as_ref().filter(|it| it.current().is_none())?;
        let (name, version) = (check.name.clone(), check.version.clone()?);
        let module = self.workspace.view(&check.uri)?.analysis().module.clone()?;
        let work = move |resources: &Resources| strengthen::check(resources, &module, &name, None);
        self.searches.invariant = self.in_background(
            work,
            |_, _| {},
            move |session, report| {
                let (Some(check), Some(report)) = (&mut session.workspace.invariant, report) else {
                    return session.close_invariant();
                };
                let holds = report.as_ref().is_ok_and(|it| it.answer == Answer::Inductive);
                let is_first = check.answered.replace((version, report)).is_none();
                // Later answers show in the lens, without a message at each.
                if is_first && session.workspace.abilities.dialect == Dialect::Tlapm {
                    let kind = if holds { MessageType::INFO } else { MessageType::WARNING };
                    session.outbox.say(kind, Induction::of(check).to_string());
                }
                session.publish_invariant();
            },
        );
        Some(())
    }

    fn publish_invariant(&self) {
        if self.workspace.abilities.dialect == Dialect::Own {
            let shown = self.workspace.invariant.as_ref().map(Induction::of);
            self.outbox.notify("tlaps-rs/induction", [shown]);
        }
        self.outbox.refresh_lenses();
    }
}
