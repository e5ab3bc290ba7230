//! The steps and obligations of one version of a document.
//!
//! Expanding and fingerprinting every obligation takes too long for a keystroke. So obligations
//! start out unexamined, and are examined one at a time, nearest the cursor first.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use tlaps_obligations::{Obligation, Outline, Step, Task, Theorem, Work};
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;

use super::{Key, Scheduler, carry};
use crate::places::trimmed_line;

pub struct Plan {
    pub analysis: Arc<Analysis>,
    pub outline: Arc<Outline>,
    /// In the order of the text, so a step comes before those of its proof.
    pub steps: Vec<PlannedStep>,
    pub items: Vec<Item>,
    /// The items of each theorem.
    pub(super) theorems: Vec<Range<usize>>,
    /// The next is last.
    unexamined: Vec<usize>,
}

pub struct PlannedStep {
    pub span: Span,
    pub statement: Span,
    pub parent: Option<usize>,
    /// Its own obligations, in their order.
    pub items: Range<usize>,
}

/// An obligation.
pub struct Item {
    pub span: Span,
    pub step: usize,
    pub task: Option<Task>,
    pub state: State,
}

#[derive(Clone, Debug, PartialEq)]
pub enum State {
    Unexamined,
    Proved,
    /// The scheduler knows how it stands.
    Open(Key),
    /// It mentions text that has errors, so a verdict would mean nothing.
    Blocked,
    /// Its own text has errors, which have their own diagnostics.
    Broken,
    /// The step does not fit its goal, for this reason.
    Mismatch(String),
    /// Its definitions expand past the limit.
    TooLarge,
    Omitted,
    Missing,
}

impl Plan {
    pub fn new(analysis: Arc<Analysis>, outline: Outline, previous: Option<&Plan>) -> Plan {
        let outline = Arc::new(outline);
        let errors = analysis.diagnostics.iter().filter(|it| it.is_error());
        let errors: Vec<u32> = errors.map(|error| error.site.span.start).collect();
        let mut plan = Plan {
            analysis,
            outline: outline.clone(),
            steps: Vec::new(),
            items: Vec::new(),
            theorems: Vec::new(),
            unexamined: Vec::new(),
        };
        for theorem in &outline.theorems {
            let first = plan.items.len();
            plan.add(&theorem.root, None, &errors);
            plan.theorems.push(first..plan.items.len());
        }
        if let Some(previous) = previous {
            carry::over(previous, &mut plan);
        }
        let is_unexamined = |index: &usize| plan.items[*index].state == State::Unexamined;
        plan.unexamined = (0..plan.items.len()).filter(is_unexamined).collect();
        plan
    }

    fn add(&mut self, step: &Step, parent: Option<usize>, errors: &[u32]) {
        let (index, first) = (self.steps.len(), self.items.len());
        let is_spoilt = |step: &Step| errors.iter().any(|error| step.span.touches(*error));
        let has_errors = is_spoilt(step);
        let is_inner_error = has_errors && step.steps().iter().any(is_spoilt);
        for Obligation { span, work, .. } in &step.obligations {
            let (state, task) = match work {
                // The step inside that has the error fails, and is counted, by itself.
                _ if is_inner_error && matches!(work, Work::Mismatch(_)) => continue,
                _ if has_errors => (State::Broken, None),
                Work::Prove(task) => (State::Unexamined, Some(task.clone())),
                Work::Mismatch(_) if parent.is_none() && !errors.is_empty() => {
                    (State::Blocked, None)
                }
                Work::Mismatch(reason) => (State::Mismatch(reason.clone()), None),
                Work::Omitted => (State::Omitted, None),
                Work::Missing => (State::Missing, None),
            };
            self.items.push(Item { span: *span, step: index, task, state });
        }
        if has_errors && !is_inner_error && step.obligations.is_empty() {
            self.items.push(Item {
                span: step.span,
                step: index,
                task: None,
                state: State::Broken,
            });
        }
        let (span, statement) = (step.span, step.statement_span);
        self.steps.push(PlannedStep { span, statement, parent, items: first..self.items.len() });
        step.steps().iter().for_each(|inner| self.add(inner, Some(index), errors));
    }

    pub fn is_examined(&self) -> bool {
        self.unexamined.is_empty()
    }

    pub fn aim_at(&mut self, cursor: u32) {
        let mut unexamined = std::mem::take(&mut self.unexamined);
        unexamined.sort_by_key(|index| Reverse(self.distance(&self.items[*index], cursor)));
        self.unexamined = unexamined;
    }

    pub fn examine_next(&mut self, scheduler: &Scheduler) {
        let Some(item) = self.unexamined.pop().map(|index| &mut self.items[index]) else { return };
        if let Some(task) = &item.task {
            item.state = scheduler.examine(task, self.analysis.is_legal());
        }
    }

    /// In bytes, and 0 inside the item's step.
    pub fn distance(&self, item: &Item, cursor: u32) -> u32 {
        let span = self.steps[item.step].span;
        span.start.saturating_sub(cursor).max(cursor.saturating_sub(span.end))
    }

    /// Moves an offset off the blanks at the ends of its line, which belong to the enclosing step.
    pub fn snapped(&self, offset: u32) -> u32 {
        let line = trimmed_line(&self.analysis.source, offset);
        offset.clamp(line.start, line.end)
    }

    /// The innermost step at `offset`, or else at the start of its line.
    pub fn step_at(&self, offset: u32) -> Option<(&Theorem, &Step, usize)> {
        let offsets = [self.snapped(offset), trimmed_line(&self.analysis.source, offset).start];
        let found = offsets.into_iter().filter_map(|offset| self.outline.step_at(offset));
        let (theorem, step) = found.min_by_key(|(_, step)| step.span.range().len())?;
        Some((theorem, step, self.steps.iter().rposition(|it| it.span == step.span)?))
    }

    /// From the step at the start of `span` to that at its end. Outside any step, the whole text.
    pub fn widened(&self, span: Span) -> Span {
        let whole = Span::new(0, self.analysis.source.text().len() as u32);
        let around = |offset| self.step_at(offset).map_or(whole, |(_, step, _)| step.span);
        around(span.start).to(around(span.end))
    }
}
