//! Work that waits for a prover: looking for a fix, trimming a proof, checking an invariant.
//!
//! Each errand has a thread and workers of its own, so cancelling it disturbs nothing else. Any
//! change of the text cancels them all.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;
use tlaps_engine::induct::{self, Answer, Request};
use tlaps_engine::pool::STACK_SIZE;
use tlaps_engine::prover::Prover;
use tlaps_engine::suggest::{Advice, Suggester, Suggestion};
use tlaps_obligations::{Proof, Step, Theorem};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{MessageType, Uri};

use super::{Session, new_prover};
use crate::protocol::editor::Dialect;
use crate::proving::{State, Status};
use crate::views::induction::Induction;

/// How long the cursor must rest on a failed step before a fix is looked for.
const REST: Duration = Duration::from_millis(300);

const INDUCTION: &str = "tlaps-rs/induction";

#[derive(Default)]
pub struct Errands {
    pub search_due: Option<Instant>,
    /// The search that nobody asked for, with its step.
    search: Option<(Uri, Span, Errand)>,
    edit: Option<Errand>,
    /// It stays for as long as its result is shown.
    induction: Option<Errand>,
}

/// Dropping it cancels it.
struct Errand {
    prover: std::sync::Weak<Prover>,
    cancelled: Arc<AtomicBool>,
}

impl Drop for Errand {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
        self.prover.upgrade().into_iter().for_each(|prover| prover.pool().cancel_all());
    }
}

impl Errands {
    pub fn cancel(&mut self) {
        (self.search, self.edit) = (None, None);
    }
}

impl Session {
    pub(super) fn drop_errands(&mut self) {
        self.errands.cancel();
        if self.errands.induction.take().is_some() && self.editor.dialect == Dialect::Own {
            self.editor.notify(INDUCTION, [Value::Null]);
        }
        self.search_soon();
    }

    pub fn is_searching(&self, uri: &Uri, step: Span) -> bool {
        self.errands.search.as_ref().is_some_and(|(it, span, _)| it == uri && *span == step)
    }

    pub(super) fn search_soon(&mut self) {
        self.errands.search_due = Some(Instant::now() + REST);
    }

    /// Looks for a fix of the step at the cursor, if it needs one.
    pub(super) fn search_if_due(&mut self) {
        if self.errands.search_due.take_if(|due| *due <= Instant::now()).is_none() {
            return;
        }
        let Some((uri, span)) = self.step_in_need() else { return self.errands.search = None };
        if self.is_searching(&uri, span) {
            return;
        }
        let for_result = uri.clone();
        let errand = self.suggest(&uri, span.start, repair, move |session, found| {
            session.errands.search = None;
            session.documents[&for_result].fixes.insert(span, found);
            session.publish_step();
        });
        self.errands.search = errand.map(|errand| (uri, span, errand));
        self.publish_step();
    }

    fn step_in_need(&self) -> Option<(Uri, Span)> {
        let document = self.documents.get(self.focus.as_ref()?)?;
        let plan = document.plan.as_ref()?;
        let (_, step, index) = plan.step_at(document.cursor)?;
        let is_in_need = |state: &State| match state {
            State::Open(_) => Status::of(state, &self.scheduler) == Status::Failed,
            State::Missing => self.shown_step.is_some() && !self.setup.on_demand,
            _ => false,
        };
        let mut own = plan.items[plan.steps[index].items.clone()].iter();
        let is_wanted = document.demand.is_some()
            && matches!(step.proof, Proof::Leaf(_) | Proof::Missing)
            && !document.fixes.contains_key(&step.span)
            && own.any(|item| is_in_need(&item.state));
        is_wanted.then(|| (document.uri.clone(), step.span))
    }

    pub(super) fn fix(&mut self, uri: &Uri, offset: u32) {
        let none = "Found no facts or definitions to add. The step may need steps of its own.";
        let document = &self.documents[uri];
        let step = document.plan.as_ref().and_then(|plan| plan.step_at(offset));
        match step.and_then(|(_, step, _)| document.fixes.get(&step.span)) {
            Some(found) => self.apply(uri, found.as_ref(), none),
            None => self.edit_step(uri, offset, repair, none),
        }
    }

    pub(super) fn trim(&mut self, uri: &Uri, offset: u32) {
        let none = "Found nothing that this proof can do without.";
        self.edit_step(uri, offset, |suggester, _, step| suggester.unused(step), none);
    }

    fn edit_step(&mut self, uri: &Uri, offset: u32, search: Search, none: &'static str) {
        let for_result = uri.clone();
        self.errands.search = None;
        self.errands.edit = self.suggest(uri, offset, search, move |session, found| {
            session.apply(&for_result, found.as_ref(), none);
        });
        if self.errands.edit.is_none() {
            self.editor.say(MessageType::INFO, "There is no proof step here.");
        }
    }

    fn apply(&self, uri: &Uri, found: Option<&Suggestion>, none: &str) {
        match found.zip(self.view_of(&self.documents[uri])) {
            Some((found, view)) => self.editor.apply(view.file_edit(&found.edits)),
            None => self.editor.say(MessageType::INFO, none),
        }
    }

    fn suggest(
        &self,
        uri: &Uri,
        offset: u32,
        search: Search,
        then: impl FnOnce(&mut Session, Option<Suggestion>) + Send + 'static,
    ) -> Option<Errand> {
        let plan = self.documents.get(uri)?.plan.as_ref()?;
        let start = plan.step_at(offset)?.1.span.start;
        let (analysis, outline) = (plan.analysis.clone(), plan.outline.clone());
        let options = self.setup.options;
        let work = move |prover: &Prover, cancelled: &AtomicBool| {
            let (theorem, step) = outline.step_at(start)?;
            let suggester =
                Suggester { analysis: &analysis, prover, options, priority: 0, cancelled };
            search(&suggester, theorem, step)
        };
        self.errand(work, then)
    }

    /// Checks the definition named at `offset`.
    pub(super) fn induct(&mut self, uri: &Uri, offset: u32) {
        let Some(plan) = &self.documents[uri].plan else { return };
        let Some(module) = plan.analysis.module.clone().filter(|_| plan.analysis.is_legal()) else {
            return self.editor.say(MessageType::WARNING, "The module has errors.");
        };
        let Some(name) = plan.analysis.occurrence_at(offset).map(|it| it.declaration.name.clone())
        else {
            return self.editor.say(MessageType::INFO, "Put the cursor on an invariant's name.");
        };
        let (invariants, options) = (vec![name.to_string()], self.setup.options);
        let request = Request { invariants, options, ..Request::default() };
        if self.editor.dialect == Dialect::Own {
            self.editor.notify(INDUCTION, [Induction::running(&name)]);
        }
        let work = move |prover: &Prover, _: &AtomicBool| induct::induct(&module, &request, prover);
        self.errands.induction = self.errand(work, move |session, report| {
            let holds = report.as_ref().is_ok_and(|it| it.answer == Answer::Inductive);
            let shown = Induction::finished(&name, &report);
            let kind = if holds { MessageType::INFO } else { MessageType::WARNING };
            match session.editor.dialect {
                Dialect::Own => session.editor.notify(INDUCTION, [shown]),
                Dialect::Tlapm => session.editor.say(kind, shown.to_string()),
            }
        });
    }

    /// `then` runs only if no file has changed meanwhile.
    fn errand<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Prover, &AtomicBool) -> T + Send + 'static,
        then: impl FnOnce(&mut Session, T) + Send + 'static,
    ) -> Option<Errand> {
        let (prover, cancelled) = (Arc::new(new_prover(&self.setup)), Arc::<AtomicBool>::default());
        let errand = Errand { prover: Arc::downgrade(&prover), cancelled: cancelled.clone() };
        let inbox = self.inbox.clone();
        let thread = thread::Builder::new().name("errand".into()).stack_size(STACK_SIZE);
        let started = thread.spawn(move || {
            let result = work(&prover, &cancelled);
            inbox.tell(move |session| {
                session.analyse();
                if !cancelled.load(Ordering::Relaxed) {
                    then(session, result);
                }
            });
        });
        started.ok().map(|_| errand)
    }
}

type Search = fn(&Suggester, &Theorem, &Step) -> Option<Suggestion>;

fn repair(suggester: &Suggester, theorem: &Theorem, step: &Step) -> Option<Suggestion> {
    match suggester.repair(theorem, step) {
        Advice::Found(suggestion) => Some(suggestion),
        _ => None,
    }
}
