//! The steps and obligations of one version of a document.
//!
//! Expanding and fingerprinting every obligation takes too long for a keystroke. So obligations
//! start out unexamined, and are examined one at a time, nearest the cursor first.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use tlaps_obligations::{Obligation, Outline, Proof, Step, Task, Theorem, Work};
use tlaps_semantics::{Analysis, Diagnostic};
use tlaps_syntax::Span;

use super::scheduler::{Scheduler, Standing};
use super::state::{State, TrialId};
use super::vacuity;
use crate::places::trimmed_line;

pub struct Plan {
    pub analysis: Arc<Analysis>,
    pub outline: Arc<Outline>,
    /// In the order of the text, so a step comes before those of its proof.
    pub steps: Vec<PlannedStep>,
    pub items: Vec<Item>,
    /// In the order of the outline.
    pub theorems: Vec<PlannedTheorem>,
    /// The next is last. Numbers past those of the items stand for the theorems' contradictions.
    unexamined: Vec<usize>,
}

pub struct PlannedTheorem {
    /// Its place among the steps.
    pub root: usize,
    /// Those of all its steps.
    pub items: Range<usize>,
    /// The claim that its assumptions contradict each other, which is tried once it is proved.
    pub contradiction: Option<Item>,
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

impl Plan {
    /// `carry` may fill in what is known already.
    pub fn new(analysis: Arc<Analysis>, outline: Outline, carry: impl FnOnce(&mut Plan)) -> Plan {
        let outline = Arc::new(outline);
        let errors = analysis.diagnostics.iter().filter(|it| it.is_error());
        let (gaps, errors): (Vec<_>, Vec<_>) = errors.partition(|it| is_unfinished(it));
        let mut plan = Plan {
            analysis: analysis.clone(),
            outline: outline.clone(),
            steps: Vec::new(),
            items: Vec::new(),
            theorems: Vec::new(),
            unexamined: Vec::new(),
        };
        for theorem in &outline.theorems {
            let (root, first) = (plan.steps.len(), plan.items.len());
            plan.add(&theorem.root, None, &errors, &gaps);
            let contradiction = vacuity::contradiction(theorem).map(|task| Item {
                span: theorem.root.statement_span,
                step: root,
                task: Some(task),
                state: State::Unexamined,
            });
            let items = first..plan.items.len();
            plan.theorems.push(PlannedTheorem { root, items, contradiction });
        }
        carry(&mut plan);
        let is_unexamined =
            |it: &usize| plan.item(*it).is_some_and(|it| it.state == State::Unexamined);
        plan.unexamined =
            (0..plan.items.len() + plan.theorems.len()).filter(is_unexamined).collect();
        plan
    }

    /// `gaps` are the errors that only say that the text goes on.
    fn add(
        &mut self,
        step: &Step,
        parent: Option<usize>,
        errors: &[&Diagnostic],
        gaps: &[&Diagnostic],
    ) {
        let (index, first) = (self.steps.len(), self.items.len());
        let error = first_within(step, errors);
        let is_inner_error =
            error.is_some() && step.steps().iter().any(|it| first_within(it, errors).is_some());
        let broken = error.map(|error| match self.is_bare_label(step) {
            true => State::Missing,
            false => State::Broken(error.message.clone()),
        });
        let mut obligations = step.obligations.as_slice();
        // A theorem that holds any error ends with an obligation that says so.
        if parent.is_none() && error.is_none() && first_within(step, gaps).is_some() {
            obligations = &obligations[..obligations.len().saturating_sub(1)];
        }
        let lacks_qed = step.steps().last().is_some_and(|last| !self.is_qed(last));
        for Obligation { span, work, .. } in obligations {
            let (state, task) = match (work, &broken) {
                // The step inside that has the error fails, and is counted, by itself.
                (Work::Mismatch(_), _) if is_inner_error => continue,
                (_, Some(broken)) => (broken.clone(), None),
                (Work::Prove(task), _) => (State::Unexamined, Some(task.clone())),
                (Work::Mismatch(_), _) if lacks_qed => (State::Unfinished, None),
                (Work::Mismatch(_), _) if parent.is_none() && !errors.is_empty() => {
                    (State::Blocked, None)
                }
                (Work::Mismatch(reason), _) => (State::Mismatch(reason.clone()), None),
                (Work::Omitted, _) => (State::Omitted, None),
                (Work::Missing, _) => (State::Missing, None),
            };
            self.items.push(Item { span: *span, step: index, task, state });
        }
        if let Some(state) = broken.filter(|_| !is_inner_error && obligations.is_empty()) {
            self.items.push(Item { span: step.span, step: index, task: None, state });
        }
        let (span, statement) = (step.span, step.statement_span);
        self.steps.push(PlannedStep { span, statement, parent, items: first..self.items.len() });
        step.steps().iter().for_each(|inner| self.add(inner, Some(index), errors, gaps));
    }

    fn statement(&self, step: &Step) -> &str {
        &self.analysis.source.text()[step.statement_span.range()]
    }

    pub fn is_qed(&self, step: &Step) -> bool {
        let is_gap = |it: char| !it.is_ascii_alphanumeric() && it != '_';
        let mut words = self.statement(step).rsplit(is_gap);
        words.next() == Some("QED") && !matches!(step.proof, Proof::NotNeeded)
    }

    /// A step whose statement has not been begun.
    pub fn is_bare_label(&self, step: &Step) -> bool {
        !step.label.is_empty() && self.statement(step).trim_end_matches('.') == &*step.label
    }

    /// A step's own obligations.
    pub fn items_of(&self, step: usize) -> &[Item] {
        &self.items[self.steps[step].items.clone()]
    }

    pub fn index_of(&self, step: &Step) -> Option<usize> {
        self.steps.iter().rposition(|it| it.span == step.span)
    }

    pub fn is_examined(&self) -> bool {
        self.unexamined.is_empty()
    }

    pub fn aim_at(&mut self, cursor: u32) {
        let mut unexamined = std::mem::take(&mut self.unexamined);
        let distance = |index: usize| self.items.get(index).map(|it| self.distance(it, cursor));
        unexamined.sort_by_key(|index| Reverse(distance(*index).unwrap_or(u32::MAX)));
        self.unexamined = unexamined;
    }

    pub fn examine_next(&mut self, scheduler: &mut Scheduler) {
        let Some(index) = self.unexamined.pop() else { return };
        let is_long_shot = index >= self.items.len();
        let item = match index.checked_sub(self.items.len()) {
            Some(theorem) => self.theorems[theorem].contradiction.as_mut(),
            None => self.items.get_mut(index),
        };
        if let Some(Item { task: Some(task), state, .. }) = item {
            *state = scheduler.examine(task, self.analysis.is_legal(), is_long_shot);
        }
    }

    fn item(&self, index: usize) -> Option<&Item> {
        match index.checked_sub(self.items.len()) {
            Some(theorem) => self.theorems[theorem].contradiction.as_ref(),
            None => self.items.get(index),
        }
    }

    /// All whose verdicts it shows.
    pub fn trials(&self) -> impl Iterator<Item = TrialId> {
        let contradictions = self.theorems.iter().flat_map(|theorem| &theorem.contradiction);
        self.items.iter().chain(contradictions).filter_map(|item| item.state.trial())
    }

    /// Those of the theorems that are proved.
    pub fn contradictions_to_try(&self, scheduler: &Scheduler) -> Vec<&Item> {
        let is_proved = |item: &Item| match item.state {
            State::Open(trial) => matches!(scheduler.standing(trial), Standing::Proved(_)),
            _ => item.state == State::Proved,
        };
        let proved =
            self.theorems.iter().filter(|it| self.items[it.items.clone()].iter().all(is_proved));
        proved.flat_map(|theorem| &theorem.contradiction).collect()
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
        Some((theorem, step, self.index_of(step)?))
    }

    /// From the step at the start of `span` to that at its end. Outside any step, the whole text.
    pub fn widened(&self, span: Span) -> Span {
        let whole = Span::new(0, self.analysis.source.text().len() as u32);
        let around = |offset| self.step_at(offset).map_or(whole, |(_, step, _)| step.span);
        around(span.start).to(around(span.end))
    }
}

/// Whether an error only says that more text must follow, and so spoils nothing before it.
pub fn is_unfinished(error: &Diagnostic) -> bool {
    matches!(error.code, "missing-qed" | "missing-module-end")
}

fn first_within<'a>(step: &Step, errors: &[&'a Diagnostic]) -> Option<&'a Diagnostic> {
    errors.iter().copied().find(|error| step.span.touches(error.site.span.start))
}
