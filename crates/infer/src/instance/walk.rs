//! Samples the reachable states by random walks.
//!
//! Each walk favours a random few of the actions (swarm testing: Groce et al., 2012). That reaches
//! the deep states that need one action many times and another not at all.

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use tlaps_eval::Value;
use tlaps_logic::Term;

use super::novelty::{Combination, Novelty, packed, unpacked};
use super::stepper::{Met, Stepper, bounded_actions};
use super::{Inputs, Instance};
use crate::{Control, Problem};

/// How many values of the free constants share a budget.
const VALUATIONS: usize = 12;
/// If their behaviours are short, more values or more initial states get what is left, this often.
const MOST_ROUNDS: usize = 8;
/// How many initial states are picked in one round.
const INITIAL_STATES: usize = 60;
const WALK_LENGTH: usize = 60;
/// A walk from a novel state is short, since it is there to find the next one.
const SHORT_WALK_LENGTH: usize = 6;
/// The weights that an action may get for one walk.
const WEIGHTS: [usize; 4] = [1, 10, 100, 100];
/// The budget counts states, and one whose steps take more of the model checker's work than this
/// counts for several.
const WORK_PER_STATE: u64 = 2_000;

pub struct Walks {
    /// By the inputs of the free constants.
    graphs: IndexMap<Inputs, Graph>,
    novelty: Novelty,
    pub random: Rng,
    pub work: u64,
}

impl Default for Walks {
    fn default() -> Walks {
        Walks {
            graphs: IndexMap::new(),
            novelty: Novelty::default(),
            random: Rng::with_seed(1),
            work: 0,
        }
    }
}

/// The position of an action and that of the state it leads to.
type Step = (u32, u32);

#[derive(Default)]
struct Graph {
    /// The states, each with its steps once they have been listed.
    states: IndexMap<Box<[u64]>, Option<Vec<Step>>, FxBuildHasher>,
    initial: Vec<usize>,
    /// The states with a new combination that no walk has started from, by the size of that.
    novel: [Vec<usize>; 2],
    /// The steps of all earlier states have been listed.
    frontier: usize,
}

/// What one call samples with, and what it finds.
struct Sampling<'a> {
    actions: Vec<Term>,
    control: &'a Control<'a>,
    found: Vec<Inputs>,
}

impl Instance {
    /// Lists the successors of about `budget` more states, and adds the new ones to the samples.
    pub fn sample(&mut self, problem: &Problem, mut budget: usize, control: &Control) {
        let mut sampling = Sampling {
            actions: bounded_actions(problem, &self.grounder),
            control,
            found: Vec::new(),
        };
        let valuations = if self.constant_inputs == 0 { 1 } else { VALUATIONS };
        for _ in 0..MOST_ROUNDS {
            let known = sampling.found.len();
            for _ in 0..valuations {
                let starts = self
                    .random_constants()
                    .map(|it| self.random_starts(&it, INITIAL_STATES / valuations));
                starts.into_iter().flatten().for_each(|it| self.add_start(it, &mut sampling.found));
            }
            let is_open =
                |at: &usize| self.walks.graphs[*at].frontier < self.walks.graphs[*at].states.len();
            let mut open: Vec<usize> = (0..self.walks.graphs.len()).filter(is_open).collect();
            while let Some(graph) = open.pop() {
                budget = budget.saturating_sub(self.walk(
                    graph,
                    budget.div_ceil(open.len() + 1),
                    &mut sampling,
                ));
            }
            if budget == 0 || sampling.found.len() == known {
                break;
            }
        }
        self.add_samples(sampling.found);
    }

    /// Samples the behaviours from an initial state or else, if they are new, with its constants.
    /// Says whether there were any.
    pub fn sample_like(
        &mut self,
        problem: &Problem,
        (inputs, is_initial): (&[bool], bool),
        budget: usize,
        control: &Control,
    ) -> bool {
        let (constants, mut found) = (inputs[..self.constant_inputs].to_vec(), Vec::new());
        let starts = match self.walks.graphs.contains_key(&constants) {
            _ if is_initial => vec![inputs[..self.state_inputs].to_vec()],
            false => self.random_starts(&constants, INITIAL_STATES / VALUATIONS),
            true => Vec::new(),
        };
        starts.into_iter().for_each(|it| self.add_start(it, &mut found));
        let Some(graph) = self.walks.graphs.get_index_of(&constants).filter(|_| !found.is_empty())
        else {
            return false;
        };
        let mut sampling =
            Sampling { actions: bounded_actions(problem, &self.grounder), control, found };
        self.walk(graph, budget, &mut sampling);
        self.add_samples(sampling.found);
        true
    }

    fn add_samples(&mut self, mut found: Vec<Inputs>) {
        self.walks.random.shuffle(&mut found);
        self.samples.add(&found);
    }

    /// The values of one variable in the sampled and the conceded states.
    pub fn sampled_values(&self, variable: usize) -> impl Iterator<Item = Value> {
        let sampled = self.walks.graphs.values().flat_map(|graph| graph.states.keys());
        let states = sampled
            .map(|it| unpacked(it, self.state_inputs))
            .chain(self.samples.conceded.iter().cloned());
        states.map(move |state| self.value_of(&self.variables[variable], &state))
    }

    fn add_start(&mut self, inputs: Inputs, found: &mut Vec<Inputs>) {
        let graph = self.walks.graphs.entry(inputs[..self.constant_inputs].to_vec()).or_default();
        if !graph.states.contains_key(&packed(&inputs)) {
            graph.initial.push(graph.states.insert_full(packed(&inputs), None).0);
            found.push(inputs);
        }
    }

    /// Gives how much of the budget it used.
    fn walk(&mut self, index: usize, budget: usize, sampling: &mut Sampling) -> usize {
        let Some((constants, graph)) =
            self.walks.graphs.get_index_mut(index).filter(|_| budget > 0)
        else {
            return 0;
        };
        let (constants, mut graph) = (constants.clone(), std::mem::take(graph));
        let mut stepper =
            Stepper::new(&self.variables, &self.constants(&constants), &sampling.actions);
        let (mut random, mut met, mut listed, mut was_idle) =
            (self.walks.random.fork(), Met::default(), 0, false);
        let used = |listed: usize, stepper: &Stepper| {
            listed.max((stepper.explorer.work() / WORK_PER_STATE) as usize)
        };
        while used(listed, &stepper) < budget && !sampling.control.is_cancelled() {
            let Some((mut at, length)) = graph.start(was_idle, &mut random) else { break };
            let weights: Vec<usize> =
                sampling.actions.iter().map(|_| WEIGHTS[random.usize(..WEIGHTS.len())]).collect();
            was_idle = true;
            for _ in 0..length {
                if graph.states[at].is_none() {
                    self.expand((&mut graph, at), (&mut stepper, &mut met), &mut sampling.found);
                    (listed, was_idle) = (listed + 1, false);
                }
                let steps = graph.states[at].as_deref().unwrap_or_default();
                let Some(next) =
                    pick(steps, &weights, &mut random).filter(|_| used(listed, &stepper) < budget)
                else {
                    break;
                };
                at = next;
            }
        }
        self.walks.graphs[index] = graph;
        self.walks.work += 4 * stepper.explorer.work() + 2 * (met.len() * self.state_inputs) as u64;
        used(listed, &stepper)
    }

    fn expand(
        &mut self,
        (graph, at): (&mut Graph, usize),
        (stepper, met): (&mut Stepper, &mut Met),
        found: &mut Vec<Inputs>,
    ) {
        let Some(before) = graph.states.get_index(at).map(|it| it.0.clone()) else { return };
        let (inputs, mut steps) = (unpacked(&before, self.state_inputs), Vec::new());
        let state = stepper.explorer.state(&self.state(&inputs));
        for (action, next) in state.map(|state| stepper.successors(&state)).unwrap_or_default() {
            let position = *met.entry(next).or_insert_with_key(|next| {
                let next =
                    self.encoded(&inputs[..self.constant_inputs], &stepper.explorer.values(next))?;
                let (key, position) = (packed(&next), graph.states.len());
                graph.states.get_index_of(&key).or_else(|| {
                    let combination: Option<Combination> =
                        self.walks.novelty.note(&before, &key, self.state_inputs);
                    combination.into_iter().for_each(|it| graph.novel[it as usize].push(position));
                    graph.states.insert(key, None);
                    found.push(next);
                    Some(position)
                })
            });
            steps.extend(position.filter(|it| *it != at).map(|it| (action as u32, it as u32)));
        }
        graph.states[at] = Some(steps);
    }
}

impl Graph {
    /// Where the next walk starts and how long it is, unless the steps of all states are listed.
    /// Most start from a novel state, and the others from an initial one or from any.
    fn start(&mut self, was_idle: bool, random: &mut Rng) -> Option<(usize, usize)> {
        while self.states.get_index(self.frontier)?.1.is_some() {
            self.frontier += 1;
        }
        let novel = self.novel.iter_mut().find(|it| !it.is_empty());
        Some(match (random.u8(..8), novel) {
            (1.., Some(novel)) => {
                (novel.swap_remove(random.usize(..novel.len())), SHORT_WALK_LENGTH)
            }
            _ if was_idle => (self.frontier, WALK_LENGTH),
            _ if random.bool() => (random.usize(..self.states.len()), WALK_LENGTH),
            _ => (self.initial[random.usize(..self.initial.len())], WALK_LENGTH),
        })
    }
}

/// Picks an action by its weight, and then one of its steps.
fn pick(steps: &[Step], weights: &[usize], random: &mut Rng) -> Option<usize> {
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
