//! Samples the reachable states by random walks, from initial states that the solver picks.
//!
//! Each walk favours a random few of the actions (swarm testing: Groce et al., 2012). That reaches
//! the deep states that need one action many times and another not at all.

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tlaps_eval::{State, Value};

use super::stepper::{Stepper, bounded_actions};
use super::{Inputs, Instance, START};
use crate::Problem;
use crate::circuit::Bit;
use crate::sat::Answer;

/// How many values of the free constants are sampled at first.
const VALUATIONS: usize = 16;
/// How many initial states are picked for all of them together.
const INITIAL_STATES: usize = 96;
const WALK_LENGTH: usize = 80;
/// The weights that an action may get for one walk.
const WEIGHTS: [usize; 4] = [1, 10, 100, 100];
/// The work that listing one successor counts as.
const WORK_PER_STEP: u64 = 500;

pub struct Walks {
    /// By the inputs of the free constants.
    graphs: IndexMap<Inputs, Graph>,
    random: Rng,
    pub work: u64,
}

impl Default for Walks {
    fn default() -> Walks {
        Walks { graphs: IndexMap::new(), random: Rng::with_seed(1), work: 0 }
    }
}

#[derive(Default)]
struct Graph {
    /// The states, each with its steps as actions and positions, once they have been listed.
    states: IndexMap<State, Option<Vec<(u32, u32)>>, FxBuildHasher>,
    initial: Vec<usize>,
    /// The steps of all earlier states have been listed.
    frontier: usize,
}

impl Instance {
    /// Lists the successors of up to `budget` more states, and adds the new ones to the samples.
    pub fn sample(&mut self, problem: &Problem, budget: usize) {
        let mut found = Vec::new();
        let valuations = if self.constant_inputs == 0 { 1 } else { VALUATIONS };
        for _ in 0..valuations {
            let constants =
                self.random_start(&[], true).map(|it| it[..self.constant_inputs].to_vec());
            constants
                .into_iter()
                .for_each(|it| self.add_starts(&it, INITIAL_STATES / valuations, &mut found));
        }
        let (actions, mut left) = (bounded_actions(problem, &self.grounder), budget);
        let count = self.walks.graphs.len();
        for graph in 0..count {
            left -= self.walk(graph, &actions, left / (count - graph), &mut found);
        }
        self.add_samples(found);
    }

    /// Samples the behaviours from an initial state or else, if they are new, with its constants.
    pub fn sample_like(
        &mut self,
        problem: &Problem,
        inputs: &[bool],
        is_initial: bool,
        budget: usize,
    ) -> bool {
        let (constants, mut found) = (inputs[..self.constant_inputs].to_vec(), Vec::new());
        if is_initial {
            self.add_start(inputs[..self.state_inputs].to_vec(), &mut found);
        } else if !self.walks.graphs.contains_key(&constants) {
            self.add_starts(&constants, INITIAL_STATES / VALUATIONS, &mut found);
        }
        let Some(graph) = self.walks.graphs.get_index_of(&constants).filter(|_| !found.is_empty())
        else {
            return false;
        };
        self.walk(graph, &bounded_actions(problem, &self.grounder), budget, &mut found);
        self.add_samples(found);
        true
    }

    fn add_samples(&mut self, mut found: Vec<Inputs>) {
        self.walks.random.shuffle(&mut found);
        self.samples.add(&found);
    }

    /// The values of one variable in the sampled states.
    pub fn sampled_values(&self, variable: usize) -> impl Iterator<Item = &Value> {
        self.walks
            .graphs
            .values()
            .flat_map(|graph| graph.states.keys())
            .map(move |state| &state[variable])
    }

    fn add_starts(&mut self, constants: &[bool], count: usize, found: &mut Vec<Inputs>) {
        let inputs = self.grounder.circuit.inputs.clone();
        let bits = |values: &[bool]| {
            values.iter().zip(&inputs).map(|(it, bit)| bit.negated_if(!it)).collect::<Vec<_>>()
        };
        let given = [vec![self.occasions[START].guard], bits(constants)].concat();
        let Answer::Possible(mut first) = self.solve(START, &given) else { return };
        first.truncate(self.state_inputs);
        let differs = !self.grounder.circuit.all(bits(&first));
        self.add_start(first, found);
        if matches!(self.solve(START, &[&given[..], &[differs]].concat()), Answer::Possible(_)) {
            for _ in 1..count {
                self.random_start(&given, false)
                    .into_iter()
                    .for_each(|it| self.add_start(it, found));
            }
        }
    }

    fn add_start(&mut self, inputs: Inputs, found: &mut Vec<Inputs>) {
        let state = State::from(self.state(&inputs));
        let graph = self.walks.graphs.entry(inputs[..self.constant_inputs].to_vec()).or_default();
        if !graph.states.contains_key(&state) {
            graph.initial.push(graph.states.insert_full(state, None).0);
            found.push(inputs);
        }
    }

    /// Wishes for a random value in each cell of the constants or of the variables, and gives up
    /// wishes until an initial state meets the rest.
    fn random_start(&mut self, given: &[Bit], of_constants: bool) -> Option<Inputs> {
        let (inputs, random) = (&self.grounder.circuit.inputs, &mut self.walks.random);
        let cells =
            self.cells.iter().filter(|cell| (cell.start < self.constant_inputs) == of_constants);
        let mut wishes: Vec<Bit> = cells
            .map(|cell| {
                inputs[random.usize(cell.clone())].negated_if(cell.len() == 1 && random.bool())
            })
            .collect();
        random.shuffle(&mut wishes);
        let mut bits = [&[self.occasions[START].guard], given, &wishes].concat();
        loop {
            match self.solve(START, &bits) {
                Answer::Possible(answer) => return Some(answer[..self.state_inputs].to_vec()),
                Answer::Impossible(blamed) => {
                    bits.remove(blamed.last().copied().filter(|it| *it > given.len())?)
                }
                Answer::TooHard => return None,
            };
        }
    }

    /// Gives how much of the budget it used.
    fn walk(
        &mut self,
        index: usize,
        actions: &[tlaps_logic::Term],
        budget: usize,
        found: &mut Vec<Inputs>,
    ) -> usize {
        let Some((constants, graph)) = self.walks.graphs.get_index_mut(index) else { return 0 };
        let (constants, mut graph) = (constants.clone(), std::mem::take(graph));
        let mut stepper = Stepper::new(&self.variables, &self.constants(&constants), actions);
        let (mut random, mut used, mut was_idle) = (self.walks.random.fork(), 0, false);
        while used < budget {
            while graph.states.get_index(graph.frontier).is_some_and(|(_, steps)| steps.is_some()) {
                graph.frontier += 1;
            }
            let mut at = match random.u8(..4) {
                _ if graph.frontier == graph.states.len() => break,
                _ if was_idle => graph.frontier,
                0 => random.usize(..graph.states.len()),
                _ => graph.initial[random.usize(..graph.initial.len())],
            };
            let weights: Vec<usize> =
                actions.iter().map(|_| WEIGHTS[random.usize(..WEIGHTS.len())]).collect();
            let used_before = used;
            for _ in 0..WALK_LENGTH {
                if graph.states[at].is_none() {
                    self.expand(&mut graph, at, &mut stepper, &constants, found);
                    used += 1;
                }
                let steps = graph.states[at].as_deref().unwrap_or_default();
                let Some(next) = pick(steps, &weights, &mut random).filter(|_| used < budget)
                else {
                    break;
                };
                at = next;
            }
            was_idle = used == used_before;
        }
        self.walks.graphs[index] = graph;
        used
    }

    fn expand(
        &mut self,
        graph: &mut Graph,
        at: usize,
        stepper: &mut Stepper,
        constants: &[bool],
        found: &mut Vec<Inputs>,
    ) {
        let Some((state, _)) = graph.states.get_index(at) else { return };
        let mut steps = Vec::new();
        for (action, next) in stepper.successors(state) {
            self.walks.work += WORK_PER_STEP;
            let position = graph.states.get_index_of(&next).or_else(|| {
                found.push(self.encoded(constants, &next)?);
                Some(graph.states.insert_full(next, None).0)
            });
            steps.extend(position.filter(|it| *it != at).map(|it| (action as u32, it as u32)));
        }
        graph.states[at] = Some(steps);
    }
}

/// Picks an action by its weight, and then one of its steps.
fn pick(steps: &[(u32, u32)], weights: &[usize], random: &mut Rng) -> Option<usize> {
    let groups =
        || steps.chunk_by(|a, b| a.0 == b.0).map(|group| (weights[group[0].0 as usize], group));
    let mut ticket = random.usize(..groups().map(|it| it.0).sum::<usize>().max(1));
    let (_, group) = groups().find(|(weight, _)| {
        let wins = ticket < *weight;
        ticket = ticket.saturating_sub(*weight);
        wins
    })?;
    Some(group[random.usize(..group.len())].1 as usize)
}
