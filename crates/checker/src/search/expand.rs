//! Explores some states without changing anything that threads share.

use super::seen::Seen;
use super::worker::{Problem, Worker};
use crate::value::Value;

/// The parent of the initial states.
pub const START: u32 = u32::MAX;

/// How a state was first reached: as which of its parent's successors.
#[derive(Clone, Copy)]
pub struct Link {
    pub parent: u32,
    pub ordinal: u32,
}

/// A problem at a state or, if there is an ordinal, at one of its successors.
pub struct Event<'a> {
    pub state: u32,
    pub ordinal: Option<u32>,
    pub problem: Problem<'a>,
}

/// A successor that had not been seen when the batch began.
pub struct Candidate {
    pub fingerprint: u64,
    pub link: Link,
    pub action: u32,
}

#[derive(Clone, Copy)]
pub enum Target {
    Known(u32),
    /// The next of the candidates.
    Candidate,
}

/// What came of some consecutive states.
#[derive(Default)]
pub struct Findings<'a> {
    pub candidates: Vec<Candidate>,
    /// The candidates' states, one after another.
    pub values: Vec<Value>,
    /// If the graph is kept: the edges, their labels, and where each state's edges end.
    pub targets: Vec<Target>,
    pub labels: Vec<u64>,
    pub ends: Vec<usize>,
    /// The number of steps of each action.
    pub steps: Vec<u64>,
    pub generated: u64,
    pub event: Option<Event<'a>>,
    pub printed: Vec<String>,
    /// Each successor's ordinal and fingerprints, for the state in hand.
    fresh: Vec<(usize, u64, u64)>,
}

/// What a search does besides finding states.
#[derive(Clone, Copy)]
pub struct Mode {
    pub checks_safety: bool,
    pub checks_liveness: bool,
    pub keeps_graph: bool,
    pub is_symmetric: bool,
}

/// A successor is compared with this many before it, to spare the checks of a repeat.
const LOOK_BACK: usize = 32;

impl<'a> Worker<'a> {
    /// `state` is none for [`START`].
    pub fn expand(
        &mut self,
        (number, state): (u32, Option<&[Value]>),
        depth: usize,
        (seen, mode): (&Seen, Mode),
        found: &mut Findings<'a>,
    ) -> Result<(), Event<'a>> {
        let at = |ordinal: Option<usize>| {
            move |problem| Event { state: number, ordinal: ordinal.map(|it| it as u32), problem }
        };
        let (model, is_initial) = (self.model, state.is_none());
        let own = self.enter(state, depth, 0);
        self.generate_all(is_initial).map_err(at(None))?;
        found.generated += self.actions.len() as u64;
        if !is_initial {
            self.actions.iter().for_each(|action| found.steps[*action as usize] += 1);
            if self.actions.is_empty() && model.checks_deadlock && mode.checks_safety {
                return Err(at(None)(Problem::Deadlock));
            }
        }
        found.fresh.clear();
        for ordinal in 0..self.actions.len() {
            let plain = self.plain_fingerprint(ordinal);
            if (is_initial || plain != own)
                && !found.fresh.iter().rev().take(LOOK_BACK).any(|it| it.1 == plain)
            {
                let fingerprint = self
                    .fingerprint(ordinal, plain, mode.is_symmetric)
                    .map_err(at(Some(ordinal)))?;
                seen.expect(fingerprint);
                found.fresh.push((ordinal, plain, fingerprint));
            }
        }
        let mut label = Vec::new();
        if let Some(state) = state.filter(|_| mode.keeps_graph) {
            label.resize(if mode.checks_liveness { model.liveness.label_words() } else { 0 }, 0);
            self.label(false, &mut label).map_err(at(None))?;
            self.machine.step_to(state);
            self.add_edge(Target::Known(number), &label, found).map_err(at(None))?;
        }
        let (mut outside, mark) = (Vec::new(), self.machine.arena.mark());
        for index in 0..found.fresh.len() {
            let (ordinal, _, fingerprint) = found.fresh[index];
            let link = Link { parent: number, ordinal: ordinal as u32 };
            let is_inside =
                self.admit(link, (fingerprint, seen.get(fingerprint)), (mode, &label), found);
            if !is_inside.map_err(at(Some(ordinal)))? && mode.checks_safety {
                outside.push(ordinal);
            }
            self.machine.reclaim(mark);
        }
        found.ends.extend((mode.keeps_graph && !is_initial).then_some(found.targets.len()));
        // As in TLC, a state beyond the constraints is checked, but not counted or explored.
        for ordinal in outside {
            let state = self.successor(ordinal).to_vec();
            self.judge(&state, depth + 1).map_err(at(Some(ordinal)))?;
        }
        Ok(())
    }

    /// Deals with one successor, and says whether it is within the constraints.
    #[inline]
    fn admit(
        &mut self,
        link: Link,
        (fingerprint, known): (u64, Option<u32>),
        (mode, label): (Mode, &[u64]),
        found: &mut Findings<'a>,
    ) -> Result<bool, Problem<'a>> {
        let (model, is_initial, ordinal) =
            (self.model, link.parent == START, link.ordinal as usize);
        let checks_step = mode.checks_safety && !is_initial && !model.step_checks.is_empty();
        if checks_step
            || !label.is_empty()
            || !model.constraints.is_empty()
            || !model.action_constraints.is_empty()
        {
            self.step_to(ordinal);
        }
        let is_allowed = self.is_allowed(is_initial, known.is_some() && model.view.is_none())?;
        if is_allowed && known.is_none() {
            found.candidates.push(Candidate { fingerprint, link, action: self.actions[ordinal] });
            found.values.extend_from_slice(self.successor(ordinal));
        }
        if checks_step {
            self.require(&model.step_checks)?;
        }
        if is_allowed && mode.keeps_graph && !is_initial {
            self.add_edge(known.map_or(Target::Candidate, Target::Known), label, found)?;
        }
        Ok(is_allowed)
    }

    fn add_edge(
        &mut self,
        target: Target,
        label: &[u64],
        found: &mut Findings<'a>,
    ) -> Result<(), Problem<'a>> {
        let start = found.labels.len();
        found.labels.extend_from_slice(label);
        found.targets.push(target);
        self.label(true, &mut found.labels[start..])
    }

    fn label(&mut self, of_actions: bool, label: &mut [u64]) -> Result<(), Problem<'a>> {
        if label.is_empty() {
            return Ok(());
        }
        self.model
            .liveness
            .label(&mut self.machine, of_actions, label)
            .map_err(|failed| self.fault(failed, None))
    }
}
