//! Rebuilds behaviours, since the search keeps only how each state was reached.

use tlaps_eval::Value as Shown;

use super::Run;
use super::breadth::Search;
use super::expand::START;
use super::worker::{Worker, push_next_state};
use crate::liveness::Lasso;
use crate::machine::Machine;
use crate::model::CompiledAction;
use crate::report::{StateGraph, Trace, Transition};
use crate::value::Value;

/// A [`Trace`] whose values are still the checker's own.
#[derive(Default)]
pub struct Path {
    pub states: Vec<Vec<Value>>,
    pub actions: Vec<String>,
    pub loop_start: Option<usize>,
}

/// `Send(1, "a")`, while the action's parameters have their values.
fn title(action: &CompiledAction, machine: &mut Machine) -> String {
    let arguments =
        action.arguments.iter().map(|it| it.run(machine).map(|value| machine.names.brief(value)));
    match arguments.collect::<Result<Vec<_>, _>>() {
        Ok(arguments) if !arguments.is_empty() => {
            format!("{}({})", action.name, arguments.join(", "))
        }
        _ => action.name.clone(),
    }
}

impl Worker<'_> {
    /// The first of the states that an action gives for which `is_wanted` holds, and its title.
    pub fn replay(
        &mut self,
        action: &CompiledAction,
        is_wanted: &mut dyn FnMut(&[Value]) -> bool,
    ) -> Option<(Vec<Value>, String)> {
        let (variables, mut state, mut found) = (&self.model.variables, Vec::new(), None);
        let result = action.steps.run(&mut self.machine, &mut |machine| {
            state.clear();
            push_next_state(machine, variables, &mut state)?;
            found = is_wanted(&state).then(|| title(action, machine));
            Ok(found.is_some())
        });
        self.machine.world.printed.clear();
        result.ok().and(found).map(|title| (state, title))
    }

    /// The successor with this ordinal, or such an initial state.
    fn nth(
        &mut self,
        state: Option<&[Value]>,
        depth: usize,
        ordinal: u32,
    ) -> Option<(Vec<Value>, String)> {
        let (model, mut ordinals) = (self.model, 0..);
        self.enter(state, depth, 0);
        let actions = if state.is_some() { &model.actions[..] } else { model.init.as_slice() };
        actions
            .iter()
            .find_map(|action| self.replay(action, &mut |_| ordinals.next() == Some(ordinal)))
    }
}

impl Run<'_> {
    pub(super) fn exported(&self, path: &Path) -> Trace {
        let names = &self.model.compiler.machine.names;
        Trace {
            variables: self.model.variables.clone(),
            states: path
                .states
                .iter()
                .map(|state| state.iter().map(|it| names.export(*it)).collect())
                .collect(),
            actions: path.actions.clone(),
            loop_start: path.loop_start,
            aliases: Vec::new(),
        }
    }

    /// Makes the path the counterexample, unless it is empty.
    pub(super) fn present(&mut self, path: Path) {
        let mut trace = self.exported(&path);
        let Some(alias) = &self.model.alias else {
            self.report.counterexample = Some(trace).filter(|it| !it.states.is_empty());
            return;
        };
        for (index, state) in path.states.iter().enumerate() {
            if self.is_curious {
                self.tell("Trace", Shown::tuple(trace.records().take(index + 1)));
            }
            let machine = &mut self.workers[0].machine;
            machine.enter(state, index + 1);
            machine.step_to(
                path.states
                    .get(index + 1)
                    .or(path.loop_start.map(|it| &path.states[it]))
                    .unwrap_or(state),
            );
            match alias.code.run(machine) {
                Ok(value) => trace.aliases.push(machine.names.export(value)),
                Err(failed) => {
                    let reason = machine.take_fault(failed).message;
                    self.report
                        .warnings
                        .push(format!("the ALIAS `{}` is not shown: {reason}", alias.name));
                    trace.aliases.clear();
                    break;
                }
            }
        }
        self.report.counterexample = Some(trace).filter(|it| !it.states.is_empty());
    }
}

impl Search<'_, '_> {
    /// The shortest path to a state, and on to its successor with this ordinal.
    pub(super) fn trace_to(&mut self, state: u32, ordinal: Option<u32>) -> Path {
        let link = |number: u32| (number != START).then(|| self.links[number as usize]);
        let back = std::iter::successors(link(state), |it| link(it.parent)).map(|it| it.ordinal);
        let (ordinals, mut path): (Vec<u32>, _) =
            (ordinal.into_iter().chain(back).collect(), Path::default());
        self.run.workers[0].machine.lift_limits();
        for (depth, ordinal) in ordinals.into_iter().rev().enumerate() {
            let Some((state, title)) =
                self.run.workers[0].nth(path.states.last().map(|it| &it[..]), depth, ordinal)
            else {
                let warning = "the trace is cut short, since an action does not repeat what it did";
                self.run.report.warnings.push(warning.into());
                break;
            };
            path.actions.extend((depth > 0).then_some(title));
            path.states.push(state);
        }
        path
    }

    /// The titles of the steps from a state, each with the state that it leads to.
    fn steps_from(&mut self, number: u32, only_to: Option<u32>) -> Vec<(u32, String)> {
        let link =
            |number: &u32| Some(self.links[*number as usize].parent).filter(|it| *it != START);
        let depth = std::iter::successors(Some(number), link).count();
        let (worker, state) = (&mut self.run.workers[0], self.states.get(number as usize));
        worker.machine.lift_limits();
        worker.enter(Some(state), depth, 0);
        let mut ordinals = Vec::new();
        if worker.generate_all(false).is_ok() {
            for ordinal in 0..worker.actions.len() {
                let fingerprint = worker.fingerprint(
                    ordinal,
                    worker.plain_fingerprint(ordinal),
                    self.mode.is_symmetric,
                );
                let target = fingerprint.ok().and_then(|it| self.seen.get(it));
                let is_edge = |target: &u32| {
                    self.graph.edges_from(number as usize).iter().any(|it| it.target == *target)
                };
                let target = target
                    .filter(|it| *it != number && only_to.is_none_or(|only| only == *it))
                    .filter(is_edge);
                ordinals.extend(target.map(|target| (target, ordinal as u32)));
            }
        }
        let titled = |(target, ordinal)| Some((target, worker.nth(Some(state), depth, ordinal)?.1));
        ordinals.into_iter().filter_map(titled).collect()
    }

    pub(super) fn lasso(&mut self, lasso: &Lasso) -> Path {
        let states = lasso.states.iter().map(|it| self.states.get(*it as usize).to_vec()).collect();
        let targets = lasso.states[1..].iter().chain([&lasso.states[lasso.loop_start]]);
        let title = |(from, to): (&u32, &u32)| {
            self.steps_from(*from, Some(*to)).into_iter().next().unwrap_or_default().1
        };
        let actions =
            lasso.states.iter().zip(targets).filter(|(from, to)| from != to).map(title).collect();
        Path { states, actions, loop_start: Some(lasso.loop_start) }
    }

    pub(super) fn state_graph(&mut self) -> StateGraph {
        let mut transitions: Vec<Transition> = Vec::new();
        for from in 0..self.graph.ends.len() {
            let mut steps = self.steps_from(from as u32, None);
            steps.dedup();
            transitions.extend(steps.into_iter().map(|(to, action)| Transition {
                from,
                to: to as usize,
                action,
            }));
        }
        let states = (0..self.links.len()).map(|it| self.states.get(it).to_vec()).collect();
        let Trace { variables, states, .. } =
            self.run.exported(&Path { states, ..Path::default() });
        let initial_count = self.links.iter().take_while(|link| link.parent == START).count();
        StateGraph { variables, states, initial_count, transitions }
    }
}
