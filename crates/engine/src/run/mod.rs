//! Turns modules into a report: picks obligations, has them proved and gathers the outcomes.
//!
//! The caller drives a [`Run`] by calling [`Run::advance`], so it can show progress or stop at any
//! moment. An obligation counts as interrupted until its outcome is in. Use a large stack.

mod foundations;
mod plan;
mod report;
mod selection;

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use rustc_hash::FxHashMap;
use tlaps_logic::{MAX_OPERATOR_SIZE, Problem};
use tlaps_semantics::{Analysis, Diagnostic};

pub use foundations::{Foundation, FoundationKind};
pub use report::*;
pub use selection::{Selection, Shard};

use tlaps_prover::pool::{Priority, Ticket, thread_cpu_time};
use tlaps_prover::prover::{Outcome, Prover, Sealed};
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::{Reason, Verdict};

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
    submitted: FxHashMap<Place, Option<Ticket>>,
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
        let submitted = FxHashMap::default();
        Run { prover, settings, report, unsubmitted, submitted, sender, outcomes }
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
            self.submit(place);
            return Event::Working;
        }
        if self.submitted.is_empty() {
            return Event::Done;
        }
        let received = self.outcomes.recv_timeout(LONGEST_WAIT);
        received.map_or(Event::Working, |(place, outcome)| self.record(place, outcome))
    }

    /// The obligations that workers are busy with.
    pub fn in_progress(&self) -> Vec<Place> {
        let running = self.prover.pool().running();
        let is_running = |ticket: &Option<Ticket>| ticket.is_some_and(|it| running.contains(&it));
        self.submitted.iter().filter(|(_, it)| is_running(it)).map(|(place, _)| *place).collect()
    }

    /// Gives up on one obligation, if it is with the workers.
    pub fn stop(&self, place: Place) {
        if let Some(Some(ticket)) = self.submitted.get(&place) {
            self.prover.pool().cancel(*ticket);
        }
    }

    /// Stops what is unfinished, keeps what is finished, and works out each theorem's status.
    pub fn finish(mut self) -> Report {
        while let Ok((place, outcome)) = self.outcomes.try_recv() {
            self.record(place, outcome);
        }
        self.report.interrupted = self.remaining() > 0;
        // Queued jobs go first, or each stopped worker would be replaced to take the next one.
        let running = self.prover.pool().running();
        let mut tickets: Vec<Ticket> = self.submitted.values().flatten().copied().collect();
        tickets.sort_by_key(|ticket| running.contains(ticket));
        tickets.into_iter().for_each(|ticket| self.prover.pool().cancel(ticket));
        self.report.conclude();
        self.report
    }

    fn submit(&mut self, place: Place) {
        let started = thread_cpu_time();
        let obligation = self.report.obligation(place);
        let Some(task) = &obligation.task else { return };
        if task.passes_expansion_limit() {
            return self.refuse(place);
        }
        let sealed = Sealed::new(&task.problem());
        if self.settings.refreshed_lines.as_ref().is_some_and(|it| it.contains(&obligation.line)) {
            self.prover.forget(&sealed);
        }
        self.report.obligation_mut(place).fingerprint = Some(sealed.fingerprint());
        let built = thread_cpu_time();
        if !self.settings.cached_only || self.prover.recall(&sealed).is_some() {
            let sender = self.sender.clone();
            let done = move |outcome| drop(sender.send((place, outcome)));
            let priority = expected_cost(sealed.problem());
            let ticket = self.prover.submit(&sealed, self.settings.options, priority, done);
            self.submitted.insert(place, ticket);
        }
        self.report.timings.building += built - started;
        self.report.timings.submitting += thread_cpu_time() - built;
    }

    fn refuse(&mut self, place: Place) {
        let why = format!("an operator here expands to over {MAX_OPERATOR_SIZE} term nodes");
        let site = self.report.obligation(place).site.clone();
        let error = tlaps_syntax::Diagnostic::error("expansion-too-large", site.span, &why)
            .with_help("expand fewer definitions, and prove lemmas about the others");
        let error = Diagnostic::from_syntax(&site.source, error);
        self.report.modules[place.module].diagnostics.push(error);
        let outcome = Outcome::at_sight(Verdict::unknown(Reason::Unsupported, why));
        self.submitted.insert(place, None);
        drop(self.sender.send((place, outcome)));
    }

    fn record(&mut self, place: Place, outcome: Outcome) -> Event {
        self.submitted.remove(&place);
        self.report.timings.proving += outcome.time;
        self.report.obligation_mut(place).record(outcome);
        Event::Finished(place)
    }
}

/// The longest jobs should start first, so that no worker is left alone with one at the end.
fn expected_cost(problem: &Problem) -> Priority {
    let size: Priority = problem.sequent.formulas().map(|it| Priority::from(it.size())).sum();
    size.saturating_mul(problem.hints.effort.into())
}
