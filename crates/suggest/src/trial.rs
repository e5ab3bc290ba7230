//! All that is asked of the prover about one obligation: as it is cited, then as if it had cited
//! more, and last why it fails.
//!
//! A [`Trial`] only says what to ask next, so a caller can have any number of them under way.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tlaps_logic::{Level, Problem};
use tlaps_obligations::Task;
use tlaps_prover::pool::Priority;
use tlaps_prover::prover::{Outcome, Prover, Sealed};
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::{Reason, Unknown, Verdict};

use crate::diagnosis::{Diagnosis, Inquiry};
use crate::uncited::{Plans, Uncited};

/// The share of the budget that stands for [`Options::FIRST_TACTIC_ONLY`].
pub(crate) const GLANCE: f64 = Options::FIRST_TACTIC_ONLY.stretch;
/// The share with which every tactic gets a short turn.
const SHORT: f64 = 0.05;
/// The share with which every tactic gets its usual first turn.
const FAIR: f64 = 0.15;
/// Below this `--stretch`, a glance could be more than the whole budget.
const LEAST_STRETCH_FOR_GLANCES: f64 = 0.1;

pub struct Trial {
    task: Task,
    options: Options,
    as_cited: bool,
    diagnoses: bool,
    has_skipped: bool,
    /// The first is under way.
    agenda: VecDeque<Attempt>,
    /// Additions that have a counterexample, as do all their subsets.
    refuted: Vec<Uncited>,
    /// The latest on the obligation as it is cited, or else the one that ended the trial.
    outcome: Option<Outcome>,
    uncited: Uncited,
    inquiry: Option<Inquiry>,
    time: Duration,
}

/// A problem for [`Prover::submit`].
pub struct Question {
    pub sealed: Sealed,
    pub options: Options,
}

pub struct Conclusion {
    /// Its time is that of the whole trial.
    pub outcome: Outcome,
    /// What the proof was given beyond its citations. It may not have needed all of it.
    pub uncited: Uncited,
    pub diagnosis: Diagnosis,
}

struct Attempt {
    uncited: Uncited,
    share: f64,
}

impl Trial {
    /// With `as_cited`, the obligation is never proved from more than it cites.
    pub fn new(task: Task, options: Options, as_cited: bool) -> Trial {
        // Temporal reasoning does not get quicker with a smaller budget.
        let is_whole = as_cited
            || options.stretch < LEAST_STRETCH_FOR_GLANCES
            || task.goal.level() == Level::Temporal;
        let share = if is_whole { 1.0 } else { GLANCE };
        Trial {
            task,
            options,
            as_cited,
            diagnoses: true,
            has_skipped: false,
            agenda: VecDeque::from([Attempt { uncited: Uncited::default(), share }]),
            refuted: Vec::new(),
            outcome: None,
            uncited: Uncited::default(),
            inquiry: None,
            time: Duration::ZERO,
        }
    }

    /// Does not ask why the obligation fails.
    pub fn without_diagnosis(self) -> Trial {
        Trial { diagnoses: false, ..self }
    }

    /// Waits for the prover. Once `cancelled` is set it asks no more, and gives nothing.
    pub fn run(
        mut self,
        prover: &Prover,
        priority: Priority,
        cancelled: &AtomicBool,
    ) -> Option<Conclusion> {
        while let Some(Question { sealed, options }) = self.question() {
            if cancelled.load(Ordering::Relaxed) {
                return None;
            }
            self.answer(prover.prove_all([sealed.problem()], options, priority).pop()?);
        }
        self.conclusion()
    }

    /// What is to be asked now, if anything. The first is the obligation as it is cited.
    pub fn question(&self) -> Option<Question> {
        let (problem, share): (Problem, f64) = match (self.agenda.front(), &self.inquiry) {
            (Some(it), _) if it.uncited.is_empty() => (self.task.problem(), it.share),
            (Some(it), _) => (it.uncited.added_to(&self.task).problem(), it.share),
            (None, inquiry) => inquiry.as_ref()?.question()?,
        };
        let options = Options { stretch: self.options.stretch * share };
        Some(Question { sealed: Sealed::new(&problem), options })
    }

    /// Takes the outcome of the last question.
    pub fn answer(&mut self, outcome: Outcome) {
        self.time += outcome.time;
        let Some(Attempt { uncited, share }) = self.agenda.pop_front() else {
            let Some(inquiry) = &mut self.inquiry else { return };
            return match inquiry.addition() {
                Some(uncited) if outcome.verdict.is_proved() && !self.as_cited => {
                    self.end(outcome, uncited);
                }
                _ => inquiry.answer(&outcome.verdict),
            };
        };
        let reason = match &outcome.verdict {
            Verdict::Proved(_) => return self.end(outcome, uncited),
            Verdict::Refuted(_) => None,
            Verdict::Unknown(Unknown { reason, .. }) => Some(*reason),
        };
        let is_as_cited = uncited.is_empty();
        match reason {
            None => self.refuted.push(uncited),
            // More facts only make the decision diagrams larger.
            Some(Reason::Budget) if is_as_cited && self.task.goal.level() == Level::Temporal => {
                return self.end(outcome, uncited);
            }
            Some(Reason::Incomplete | Reason::Budget | Reason::Unsupported) => {}
            Some(Reason::Interrupted) => return self.end(outcome, Uncited::default()),
            // A glance has no share of the time that `--stretch` adds.
            Some(Reason::Timeout) if share == GLANCE => {}
            Some(_) if is_as_cited => return self.end(outcome, uncited),
            Some(_) => {}
        }
        let is_first = self.outcome.is_none();
        // A counterexample with more hypotheses is one with fewer too.
        let is_refuted = |it: &Outcome| matches!(it.verdict, Verdict::Refuted(_));
        if (is_as_cited || reason.is_none()) && !self.outcome.as_ref().is_some_and(is_refuted) {
            self.outcome = Some(outcome);
        }
        if is_first && !self.as_cited {
            self.plan(share);
        }
        let (task, refuted) = (&self.task, &self.refuted);
        self.agenda.retain(|it| !refuted.iter().any(|more| more.includes(&it.uncited)));
        while self.agenda.front().is_some_and(|it| it.uncited.swamps(task)) {
            self.agenda.pop_front();
        }
        if self.agenda.is_empty() && self.diagnoses {
            self.inquiry =
                self.outcome.as_ref().map(|it| Inquiry::new(task, &it.verdict, !self.as_cited));
        }
    }

    /// Leaves the last question unanswered, for a caller that only looks in the cache.
    pub fn skip(&mut self) {
        if self.agenda.pop_front().is_some_and(|it| it.uncited.is_empty())
            && !std::mem::replace(&mut self.has_skipped, true)
            && !self.as_cited
        {
            self.plan(0.0);
        }
    }

    /// Nothing if the obligation has not been seen through as it is cited.
    pub fn conclusion(self) -> Option<Conclusion> {
        let mut outcome = self.outcome.filter(|_| self.agenda.is_empty())?;
        outcome.time = self.time;
        let diagnosis =
            self.inquiry.map(|it| it.conclude(&mut outcome.verdict)).unwrap_or_default();
        Some(Conclusion { outcome, uncited: self.uncited, diagnosis })
    }

    fn end(&mut self, outcome: Outcome, uncited: Uncited) {
        self.agenda.clear();
        self.inquiry = None;
        (self.outcome, self.uncited) = (Some(outcome), uncited);
    }

    /// After the first failure, which had the share `spent` of the budget. Attempts that fail
    /// quickly come first, so an addition may prove what more budget would have.
    fn plan(&mut self, spent: f64) {
        let Plans { types, others, persistent } = Plans::of(&self.task);
        let with = |plans: &[Uncited], share: f64| {
            Vec::from_iter(plans.iter().map(|it| Attempt { uncited: it.clone(), share }))
        };
        let as_cited =
            |share: f64| (spent < share).then_some(Attempt { uncited: Uncited::default(), share });
        let glance = if self.options.stretch < LEAST_STRETCH_FOR_GLANCES { 1.0 } else { GLANCE };
        self.agenda.extend(with(&types, glance));
        self.agenda.extend(as_cited(SHORT).filter(|_| !others.is_empty()));
        self.agenda.extend(with(&others, glance));
        self.agenda.extend(as_cited(1.0));
        self.agenda.extend(with(&persistent, FAIR).into_iter().filter(|_| glance == GLANCE));
    }
}
