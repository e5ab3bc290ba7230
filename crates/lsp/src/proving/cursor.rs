//! The point of a proof that a cursor is at, also on the blank lines between and after steps.

use tlaps_obligations::{Proof, Step, Task, Theorem};

use super::plan::Plan;
use crate::places::trimmed_line;

pub struct ProofPoint<'a> {
    pub theorem: &'a Theorem,
    /// The steps around it, outermost first. It is empty at the theorem itself.
    pub enclosing: Vec<&'a Step>,
    pub step: &'a Step,
    /// The step is done with, and the point is where the next one would go.
    pub is_after: bool,
}

impl Plan {
    /// Nothing outside proofs, and after one that is complete.
    pub fn point_at(&self, offset: u32) -> Option<ProofPoint<'_>> {
        let line = trimmed_line(&self.analysis.source, offset);
        let inside = self.step_at(offset).map(|(_, step, _)| step).filter(|step| {
            step.steps().first().is_none_or(|first| self.snapped(offset) < first.span.start)
        });
        let limit = inside.map_or(line.end, |step| step.span.start);
        let mut point = self.last_begun(limit)?;
        if inside.is_some() {
            return Some(point);
        }
        if self.has_left_proofs(point.theorem.root.span.end, line.end) {
            return None;
        }
        if !matches!(point.step.proof, Proof::Missing) {
            point = self.past(point)?;
        }
        Some(point)
    }

    /// The innermost of the last steps that start at or before `offset`.
    pub fn last_begun(&self, offset: u32) -> Option<ProofPoint<'_>> {
        let theorem = self.outline.theorems.iter().rfind(|it| it.root.span.start <= offset)?;
        let (mut enclosing, mut step) = (Vec::new(), &theorem.root);
        while let Some(inner) = step.steps().iter().rfind(|it| it.span.start <= offset) {
            enclosing.push(std::mem::replace(&mut step, inner));
        }
        Some(ProofPoint { theorem, enclosing, step, is_after: false })
    }

    /// Where the proof goes on after the step. A QED step finishes the step that it is in.
    pub fn past<'a>(&self, mut point: ProofPoint<'a>) -> Option<ProofPoint<'a>> {
        while self.is_qed(point.step) {
            point.step = point.enclosing.pop()?;
        }
        (!point.enclosing.is_empty()).then_some(ProofPoint { is_after: true, ..point })
    }

    /// Whether something that is no part of a proof begins between the two offsets.
    fn has_left_proofs(&self, from: u32, to: u32) -> bool {
        let between = self.analysis.source.text().get(from as usize..to as usize).unwrap_or("");
        let mut units = self.analysis.syntax.module.iter().flat_map(|module| &module.units);
        between.contains("====") || units.any(|unit| (from..to).contains(&unit.span.start))
    }
}

impl ProofPoint<'_> {
    /// What must be shown here, and from what. A BY's citations are taken as made.
    pub fn task(&self) -> Task {
        if self.is_after { self.step.after.clone() } else { task_of(self.step) }
    }

    /// The task of the step before this point in its proof, or else of the step that it proves.
    pub fn previous_task(&self) -> Option<Task> {
        let parent = self.enclosing.last()?;
        let mut earlier = parent.steps().iter().filter(|it| it.span.start < self.step.span.start);
        let previous = if self.is_after { Some(self.step) } else { earlier.next_back() };
        Some(task_of(previous.unwrap_or(parent)))
    }

    /// Whether the step has a BY, or could be given one.
    pub fn takes_citations(&self) -> bool {
        !self.is_after && !matches!(self.step.proof, Proof::Steps(_) | Proof::NotNeeded)
    }
}

fn task_of(step: &Step) -> Task {
    let context = match &step.proof {
        Proof::Leaf(leaf) => step.context.citing(leaf),
        _ => step.context.clone(),
    };
    Task { context, goal: step.goal.clone() }
}
