//! How each obligation and step stands.

use serde::Serialize;

use super::plan::Plan;
use super::scheduler::{Scheduler, Standing};
use super::state::State;

/// A step has the least status of its obligations and steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Pending,
    Failed,
    Missing,
    Omitted,
    Progress,
    Proved,
}

#[derive(Clone, Copy, Default, Serialize)]
pub struct Counts {
    pub proved: usize,
    pub failed: usize,
    pub omitted: usize,
    pub missing: usize,
    pub pending: usize,
    pub progress: usize,
}

/// In the order of the plan.
pub struct Statuses {
    pub items: Vec<Status>,
    pub steps: Vec<Status>,
}

impl Status {
    pub fn of(state: &State, scheduler: &Scheduler) -> Status {
        match state {
            State::Proved => Status::Proved,
            State::Unexamined | State::Blocked => Status::Pending,
            State::Broken(_) | State::Mismatch(_) | State::TooLarge => Status::Failed,
            State::Omitted => Status::Omitted,
            State::Missing | State::Unfinished => Status::Missing,
            State::Open(trial) => match scheduler.standing(*trial) {
                Standing::Waiting => Status::Pending,
                Standing::Running => Status::Progress,
                Standing::Proved(_) => Status::Proved,
                Standing::Failed(_) => Status::Failed,
            },
        }
    }

    pub fn sentence(self) -> &'static str {
        match self {
            Status::Pending => "Not checked yet.",
            Status::Failed => "Proof failed.",
            Status::Missing => "Proof is missing.",
            Status::Omitted => "Proof is omitted.",
            Status::Progress => "Being checked.",
            Status::Proved => "Proved.",
        }
    }
}

impl Statuses {
    pub fn of(plan: &Plan, scheduler: &Scheduler) -> Statuses {
        let items: Vec<_> = plan.items.iter().map(|it| Status::of(&it.state, scheduler)).collect();
        let mut steps = vec![Status::Proved; plan.steps.len()];
        for (index, step) in plan.steps.iter().enumerate().rev() {
            steps[index] = items[step.items.clone()].iter().copied().fold(steps[index], Ord::min);
            if let Some(parent) = step.parent {
                steps[parent] = steps[parent].min(steps[index]);
            }
        }
        Statuses { items, steps }
    }

    /// Those of the steps directly below a step or, for none, of the theorems.
    pub fn below(&self, plan: &Plan, parent: Option<usize>) -> impl Iterator<Item = Status> {
        let all = plan.steps.iter().zip(&self.steps);
        all.filter(move |(step, _)| step.parent == parent).map(|(_, status)| *status)
    }
}

impl FromIterator<Status> for Counts {
    fn from_iter<I: IntoIterator<Item = Status>>(statuses: I) -> Counts {
        let mut counts = Counts::default();
        for status in statuses {
            *match status {
                Status::Pending => &mut counts.pending,
                Status::Failed => &mut counts.failed,
                Status::Missing => &mut counts.missing,
                Status::Omitted => &mut counts.omitted,
                Status::Progress => &mut counts.progress,
                Status::Proved => &mut counts.proved,
            } += 1;
        }
        counts
    }
}
