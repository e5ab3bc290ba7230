//! Turns modules into a report: picks obligations, has them proved and gathers the outcomes.
//!
//! The caller drives a [`Run`] by calling [`Run::advance`], so it can show progress or stop at any
//! moment. An obligation counts as interrupted until its outcome is in. Use a large stack.

mod closure;
mod consequences;
mod falsehood;
mod foundations;
mod plan;
mod report;
mod selection;

use std::ops::{Range, RangeInclusive};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use rustc_hash::FxHashMap;
use tlaps_logic::{MAX_OPERATOR_SIZE, Problem};
use tlaps_semantics::{Analysis, Diagnostic};

pub use foundations::{Foundation, FoundationKind};
pub use report::*;
pub use selection::{Selection, Shard};

use tlaps_prover::pool::{Priority, Ticket, thread_cpu_time};
use tlaps_prover::prover::{Outcome, Prover};
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::{Reason, Verdict};
use tlaps_suggest::{Conclusion, Question, Trial, contradiction};

/// The longest that [`Run::advance`] waits for a worker.
const LONGEST_WAIT: Duration = Duration::from_millis(40);

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub selection: Selection,
    pub options: Options,
    /// Obligations on these lines are proved again even if they are cached.
    pub refreshed_lines: Option<RangeInclusive<u32>>,
    /// Start no worker: what is not cached stays interrupted.
    pub cached_only: bool,
    /// Give no obligation a definition or step that its proof does not cite.
    pub as_cited: bool,
}

/// Where an obligation is in a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub module: usize,
    pub obligation: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The obligation has its outcome. Those that need no prover have theirs from the start.
    Finished(Place),
    Working,
    Done,
}

pub struct Run<'a> {
    prover: &'a Prover,
    settings: &'a Settings,
    report: Report,
    unsubmitted: std::vec::IntoIter<Place>,
    submitted: FxHashMap<Place, (Trial, Option<Ticket>)>,
    /// The modules whose assumptions are still to be checked for a contradiction.
    unvetted: Range<usize>,
    /// A job can end just before it is cancelled, and its trial must not go on.
    stopped: Mutex<Vec<Place>>,
    sender: Sender<(Place, Outcome)>,
    outcomes: Receiver<(Place, Outcome)>,
}

impl<'a> Run<'a> {
    /// Lists the selected obligations of the legal modules, and proves nothing yet.
    pub fn plan(modules: &[Arc<Analysis>], prover: &'a Prover, settings: &'a Settings) -> Run<'a> {
        prover.begin_run();
        let started = thread_cpu_time();
        let mut report = plan::report(modules, &settings.selection);
        report.timings.outlining = thread_cpu_time() - started;
        let tasks = report.places().filter(|place| report.obligation(*place).task.is_some());
        let unsubmitted = tasks.collect::<Vec<_>>().into_iter();
        let (sender, outcomes) = mpsc::channel();
        let (submitted, stopped) = Default::default();
        let unvetted = 0..if settings.cached_only { 0 } else { report.modules.len() };
        Run {
            prover,
            settings,
            report,
            unsubmitted,
            submitted,
            unvetted,
            stopped,
            sender,
            outcomes,
        }
    }

    /// Its theorems and summary are filled in by [`Run::finish`].
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// How many obligations still wait for an outcome.
    pub fn remaining(&self) -> usize {
        self.unsubmitted.len() + self.submitted.len()
    }

    /// Does a little work, or waits a moment.
    pub fn advance(&mut self) -> Event {
        if let Ok((place, outcome)) = self.outcomes.try_recv() {
            return self.record(place, outcome);
        }
        if let Some(place) = self.unsubmitted.next() {
            return self.begin(place);
        }
        if self.submitted.is_empty() {
            return self.unvetted.next().map_or(Event::Done, |module| self.vet_assumptions(module));
        }
        let received = self.outcomes.recv_timeout(LONGEST_WAIT);
        received.map_or(Event::Working, |(place, outcome)| self.record(place, outcome))
    }

    /// The obligations that workers are busy with.
    pub fn in_progress(&self) -> Vec<Place> {
        let running = self.prover.pool().running();
        let is_running = |ticket: &Option<Ticket>| ticket.is_some_and(|it| running.contains(&it));
        self.submitted
            .iter()
            .filter(|(_, (_, it))| is_running(it))
            .map(|(place, _)| *place)
            .collect()
    }

    /// Gives up on one obligation, if it is with the workers.
    pub fn stop(&self, place: Place) {
        if let Some((_, ticket)) = self.submitted.get(&place) {
            self.stopped.lock().unwrap_or_else(PoisonError::into_inner).push(place);
            ticket.iter().for_each(|ticket| self.prover.pool().cancel(*ticket));
        }
    }

    /// Stops what is unfinished, keeps what is finished, and works out each theorem's status.
    pub fn finish(mut self) -> Report {
        while let Ok((place, outcome)) = self.outcomes.try_recv() {
            if let Some((trial, ticket)) = self.submitted.get_mut(&place) {
                trial.answer(outcome);
                *ticket = None;
            }
        }
        // Queued jobs go first, or each stopped worker would be replaced to take the next one.
        let running = self.prover.pool().running();
        let mut tickets: Vec<Ticket> = self.submitted.values().filter_map(|(_, it)| *it).collect();
        tickets.sort_by_key(|ticket| running.contains(ticket));
        tickets.into_iter().for_each(|ticket| self.prover.pool().cancel(ticket));
        self.report.interrupted = self.unsubmitted.len() > 0;
        for (place, (trial, _)) in std::mem::take(&mut self.submitted) {
            self.report.interrupted |= self.conclude(place, trial) == Event::Working;
        }
        self.report.conclude();
        self.report
    }

    fn begin(&mut self, place: Place) -> Event {
        let Some(task) = self.report.obligation(place).task.clone() else { return Event::Working };
        let started = thread_cpu_time();
        let is_too_large = task.passes_expansion_limit();
        self.report.timings.building += thread_cpu_time() - started;
        if is_too_large {
            return self.refuse(place);
        }
        self.ask(place, Trial::new(task, self.settings.options, self.settings.as_cited))
    }

    /// Submits the trial's next question, or else records its conclusion.
    fn ask(&mut self, place: Place, mut trial: Trial) -> Event {
        let started = thread_cpu_time();
        let Some(Question { sealed, options }) = trial.question() else {
            return self.conclude(place, trial);
        };
        let obligation = self.report.obligation_mut(place);
        let is_first = obligation.fingerprint.is_none();
        obligation.fingerprint.get_or_insert(sealed.fingerprint());
        if self.settings.refreshed_lines.as_ref().is_some_and(|it| it.contains(&obligation.line)) {
            self.prover.forget(&sealed);
        }
        let built = thread_cpu_time();
        self.report.timings.building += built - started;
        if self.settings.cached_only && self.prover.recall(&sealed).is_none() {
            trial.skip();
            return self.ask(place, trial);
        }
        let sender = self.sender.clone();
        let done = move |outcome| drop(sender.send((place, outcome)));
        // A trial that has begun is seen through first, so that its result comes soon.
        let priority = if is_first { expected_cost(sealed.problem()) } else { Priority::MAX - 1 };
        let ticket = self.prover.submit(&sealed, options, priority, done);
        self.submitted.insert(place, (trial, ticket));
        self.report.timings.submitting += thread_cpu_time() - built;
        Event::Working
    }

    fn vet_assumptions(&mut self, module: usize) -> Event {
        let ModuleReport { analysis, diagnostics, .. } = &mut self.report.modules[module];
        if let Some(module) = analysis.module.as_ref().filter(|_| analysis.is_legal()) {
            diagnostics.extend(contradiction(module, self.prover, 0).map(|it| it.warning(module)));
        }
        Event::Working
    }

    fn refuse(&mut self, place: Place) -> Event {
        let why = format!("an operator here expands to over {MAX_OPERATOR_SIZE} term nodes");
        let site = self.report.obligation(place).site.clone();
        let error = tlaps_syntax::Diagnostic::error("expansion-too-large", site.span, &why)
            .with_help("expand fewer definitions, and prove lemmas about the others");
        let error = Diagnostic::from_syntax(&site.source, error);
        self.report.modules[place.module].diagnostics.push(error);
        let outcome = Outcome::at_sight(Verdict::unknown(Reason::Unsupported, why));
        self.report.obligation_mut(place).record(outcome, Default::default());
        Event::Finished(place)
    }

    fn record(&mut self, place: Place, outcome: Outcome) -> Event {
        let Some((mut trial, _)) = self.submitted.remove(&place) else { return Event::Working };
        trial.answer(outcome);
        if self.stopped.get_mut().unwrap_or_else(PoisonError::into_inner).contains(&place) {
            self.conclude(place, trial);
            return Event::Finished(place);
        }
        self.ask(place, trial)
    }

    /// An obligation whose trial has no conclusion stays interrupted.
    fn conclude(&mut self, place: Place, trial: Trial) -> Event {
        let Some(Conclusion { outcome, uncited, diagnosis }) = trial.conclusion() else {
            return Event::Working;
        };
        self.report.timings.proving += outcome.time;
        let module = &mut self.report.modules[place.module];
        let obligation = &mut module.obligations[place.obligation];
        if !uncited.is_empty() {
            obligation.uncited = uncited.names(&module.analysis, obligation.site.span.end);
        }
        obligation.record(outcome, diagnosis);
        Event::Finished(place)
    }
}

/// The longest jobs should start first, so that no worker is left alone with one at the end.
fn expected_cost(problem: &Problem) -> Priority {
    let size: Priority = problem.sequent.formulas().map(|it| Priority::from(it.size())).sum();
    size.saturating_mul(problem.hints.effort.into())
}
