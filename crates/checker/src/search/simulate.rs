//! Random behaviours, for a model that is too large to explore.

use fastrand::Rng;

use super::team::share;
use super::trace::Path;
use super::worker::{Problem, Worker};
use super::{Ended, Run};
use crate::machine::Cause;
use crate::report::Stop;
use crate::value::{Value, mix};

#[derive(Clone, Copy, Debug)]
pub struct Simulation {
    pub behaviours: u64,
    /// The most states in one behaviour.
    pub depth: usize,
}

/// One behaviour, which its number and the seed decide.
#[derive(Default)]
struct Walk<'a> {
    /// The states, one after another.
    values: Vec<Value>,
    length: usize,
    /// The action of each step, and the salt of its random draws.
    steps: Vec<(usize, u64)>,
    generated: u64,
    problem: Option<Problem<'a>>,
    printed: Vec<String>,
}

/// A batch has about this many steps.
const BATCH_STEPS: usize = 1 << 15;
/// The store is begun anew at this size, or at this fraction of the memory if that is less.
const LARGEST_STORE: usize = 64 << 20;
const STORE_SHARE: usize = 4;

impl<'a> Run<'a> {
    pub(super) fn simulate(&mut self, simulation: Simulation) -> Result<(), Ended> {
        if self.model.liveness.case_count() > 0 {
            self.report.warnings.push("a simulation does not check liveness properties".into());
        }
        let (count, mut starts) = self.initial_states()?;
        let (width, seed) = (self.model.variables.len(), self.options.seed);
        let batch =
            if self.is_sequential { 1 } else { BATCH_STEPS.div_ceil(simulation.depth.max(1)) };
        while count > 0 && self.report.progress.behaviours < simulation.behaviours {
            self.pause()?;
            if self.store.bytes() > LARGEST_STORE.min(self.options.memory_limit / STORE_SHARE) {
                self.collect_garbage(&mut starts);
            }
            let first = self.report.progress.behaviours;
            let job = |worker: &mut Worker<'a>, index: usize| {
                let mut random = Rng::with_seed(mix(mix(seed).wrapping_add(first + index as u64)));
                let mut walk = Walk {
                    values: starts[random.usize(..count) * width..][..width].to_vec(),
                    length: 1,
                    ..Walk::default()
                };
                walk.problem = worker.walk(&mut walk, simulation.depth, &mut random).err();
                Walk { printed: std::mem::take(&mut worker.machine.world.printed), ..walk }
            };
            let jobs = (simulation.behaviours - first).min(batch as u64) as usize;
            for walk in share(&mut self.workers, jobs, job, |walk| walk.problem.is_some()) {
                self.record(walk)?;
            }
        }
        Err(self.stop(Stop::Simulated))
    }

    /// How many there are within the constraints, and their values.
    fn initial_states(&mut self) -> Result<(usize, Vec<Value>), Ended> {
        let (worker, mut count, mut values) = (&mut self.workers[0], 0, Vec::new());
        worker.enter(None, 0, 0);
        let result = worker.generate_all(true).and_then(|()| {
            for ordinal in 0..worker.actions.len() {
                worker.step_to(ordinal);
                if worker.is_allowed(true, false)? {
                    values.extend_from_slice(worker.successor(ordinal));
                    count += 1;
                }
            }
            Ok(())
        });
        result.map(|()| (count, values)).map_err(|problem| {
            self.end(problem);
            Ended
        })
    }

    fn record(&mut self, walk: Walk<'a>) -> Result<(), Ended> {
        self.print(&walk.printed);
        let progress = &mut self.report.progress;
        progress.behaviours += 1;
        progress.states += walk.length as u64;
        progress.generated += walk.generated;
        progress.depth = progress.depth.max(walk.length);
        walk.steps.iter().for_each(|(action, _)| self.report.coverage[*action].steps += 1);
        let Some(problem) = walk.problem else { return Ok(()) };
        if self.end(problem) {
            let (model, worker, width) =
                (self.model, &mut self.workers[0], self.model.variables.len());
            let states: Vec<Vec<Value>> =
                (0..walk.length).map(|at| walk.values[at * width..][..width].to_vec()).collect();
            worker.machine.lift_limits();
            let title = |(at, (action, salt)): (usize, &(usize, u64))| {
                let action = &model.actions[*action];
                worker.enter(Some(&states[at]), at + 1, *salt);
                let found = worker.replay(action, &mut |state| state == states[at + 1]);
                found.map_or_else(|| action.name.clone(), |(_, title)| title)
            };
            let actions = walk.steps.iter().enumerate().map(title).collect();
            self.present(Path { states, actions, loop_start: None });
        }
        Err(Ended)
    }
}

impl<'a> Worker<'a> {
    fn walk(
        &mut self,
        walk: &mut Walk<'a>,
        longest: usize,
        random: &mut Rng,
    ) -> Result<(), Problem<'a>> {
        let (model, mut state) = (self.model, walk.values.clone());
        loop {
            self.judge(&state, walk.length)?;
            if walk.length >= longest || self.machine.world.wants_exit {
                return Ok(());
            }
            if size_of_val(&walk.values[..]) > self.machine.memory_limit / STORE_SHARE {
                let failed = self.machine.abort(Cause::OutOfMemory, "the behaviour is too long");
                return Err(self.fault(failed, None));
            }
            let Some(ordinal) = self.pick(&state, walk, random)? else { return Ok(()) };
            state.copy_from_slice(self.successor(ordinal));
            walk.values.extend_from_slice(&state);
            walk.length += 1;
            self.require(&model.step_checks)?;
        }
    }

    /// As TLC does, it picks an action that has a step, and then one of its steps. That becomes
    /// the next state. None if all steps leave the constraints.
    fn pick(
        &mut self,
        state: &[Value],
        walk: &mut Walk<'a>,
        random: &mut Rng,
    ) -> Result<Option<usize>, Problem<'a>> {
        let (model, before) = (self.model, walk.generated);
        let mut actions: Vec<usize> = (0..model.actions.len()).collect();
        while !actions.is_empty() {
            let (action, salt) =
                (actions.swap_remove(random.usize(..actions.len())), random.u64(..));
            self.enter(Some(state), walk.length, salt);
            self.generate(&model.actions[action], action as u32)?;
            walk.generated += self.actions.len() as u64;
            let mut ordinals: Vec<usize> = (0..self.actions.len()).collect();
            while !ordinals.is_empty() {
                let ordinal = ordinals.swap_remove(random.usize(..ordinals.len()));
                self.step_to(ordinal);
                if self.is_allowed(false, false)? {
                    walk.steps.push((action, salt));
                    return Ok(Some(ordinal));
                }
            }
        }
        if walk.generated == before && model.checks_deadlock {
            Err(Problem::Deadlock)
        } else {
            Ok(None)
        }
    }
}
