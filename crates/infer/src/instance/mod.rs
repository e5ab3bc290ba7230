//! One small instance of a problem: its circuit, a solver for each action, and sampled states.

mod constants;
mod layout;
mod novelty;
mod samples;
mod starts;
mod stepper;
mod walk;

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Symbol, Term};

pub use constants::Sizes;
pub use samples::{Batch, Samples};

use crate::circuit::{Bit, Probe};
use crate::ground::{Grounded, Grounder, Scope, Truth, Ungroundable};
use crate::sat::{Answer, Solver};
use crate::types::{Role, Type, Types};
use crate::{Problem, Witness};
use layout::{Layout, assign, decode, encode};

/// The values of the inputs that hold the free constants and then the variables.
pub type Inputs = Vec<bool>;

pub struct Instance {
    pub sizes: Sizes,
    pub grounder: Grounder,
    /// The constants that have one value here.
    fixed: Vec<(Symbol, Value)>,
    free: Vec<Symbol>,
    variables: Vec<Symbol>,
    /// The inputs that together hold one value, or one membership.
    pub cells: Vec<Range<usize>>,
    pub constant_inputs: usize,
    pub state_inputs: usize,
    pub universes: FxHashMap<Type, Vec<Value>>,
    /// [`START`], [`ANY_STATE`], and then the actions.
    pub occasions: Vec<Occasion>,
    pub samples: Samples,
    walks: walk::Walks,
}

pub const START: usize = 0;
pub const ANY_STATE: usize = 1;
pub const FIRST_ACTION: usize = 2;

/// A step of one action, or a state seen as a step that changes nothing.
pub struct Occasion {
    /// The action's own condition.
    pub guard: Bit,
    /// The guard, and that the next state fits in the instance.
    pub is_taken: Bit,
    /// That the action is not ruled out, but depends on a value that TLA+ does not specify.
    pub is_unspecified: Bit,
    pub step_claims: Vec<Truth>,
    /// What each node of the circuit is in the next state.
    images: FxHashMap<usize, Bit>,
    solver: Solver,
}

impl Instance {
    /// Nothing if no constants of these sizes satisfy the assumptions and have an initial state.
    pub fn new(
        problem: &Problem,
        types: &Types,
        roles: &IndexMap<Symbol, Role>,
        sizes: Sizes,
        most_inputs: usize,
    ) -> Grounded<Option<Instance>> {
        let mut grounder = Grounder::new(sizes.largest_number);
        grounder.outsiders.extend(types.outsiders.clone());
        let Some((fixed, carried)) = constants::fix(problem, types, roles, sizes, &mut grounder)
        else {
            return Ok(None);
        };
        let free: Vec<Symbol> =
            roles.iter().filter(|it| *it.1 == Role::Free).map(|it| it.0.clone()).collect();
        let (cells, one_value, structure, universes) = Default::default();
        let longest_sequence = sizes.longest_sequence;
        let mut layout = Layout {
            types,
            grounder: &mut grounder,
            longest_sequence,
            carried,
            cells,
            one_value,
            structure,
            universes,
        };
        let (mut places, mut constant_inputs) = (Vec::new(), 0);
        for symbol in free.iter().chain(&problem.variables) {
            let Some(of) = types.of(symbol) else { continue };
            places.push((symbol.clone(), layout.place(of, symbol.is_variable(), 0)?));
            let count = layout.grounder.circuit.inputs.len();
            if count > most_inputs {
                return Err(Ungroundable::TooLarge);
            }
            constant_inputs = if symbol.is_variable() { constant_inputs } else { count };
        }
        let Layout { cells, one_value: mut axioms, structure, universes, .. } = layout;
        grounder.values.extend(places);
        // An assumption that cannot be grounded only leaves more counterexamples to exclude.
        let mut assumed = |formulas: &[Term]| {
            let truths =
                formulas.iter().filter_map(|it| grounder.formula(it, &Scope::default()).ok());
            let bits: Vec<Bit> = truths.map(|truth| !truth.no).collect();
            grounder.circuit.all(bits)
        };
        let known = assumed(&problem.known);
        axioms.push(assumed(&problem.assumptions));
        let in_each_state = grounder.circuit.all(structure.into_iter().chain([known]));
        let axioms = grounder.circuit.all(axioms.into_iter().chain([in_each_state]));
        let state_inputs = grounder.circuit.inputs.len();
        let mut instance = Instance {
            sizes,
            grounder,
            fixed,
            free,
            variables: problem.variables.clone(),
            cells,
            constant_inputs,
            state_inputs,
            universes,
            occasions: Vec::new(),
            samples: Samples::default(),
            walks: walk::Walks::default(),
        };
        let init = instance.grounder.formula(&problem.init, &Scope::default())?.yes;
        instance.add_occasion(axioms, Occasion::in_state(init));
        instance.add_occasion(axioms, Occasion::in_state(Bit::TRUE));
        if !matches!(instance.solve(START, &[init]), Answer::Possible(_)) {
            return Ok(None);
        }
        for action in &problem.actions {
            let occasion = instance.step(problem, action, in_each_state)?;
            instance.add_occasion(axioms, occasion);
        }
        Ok(Some(instance))
    }

    fn add_occasion(&mut self, axioms: Bit, mut occasion: Occasion) {
        occasion.solver.require(&self.grounder.circuit, axioms);
        self.occasions.push(occasion);
    }

    fn step(&mut self, problem: &Problem, action: &Term, in_each_state: Bit) -> Grounded<Occasion> {
        let effect = self.grounder.action(action, &self.variables, &problem.step_claims)?;
        let Grounder { circuit, values, .. } = &mut self.grounder;
        let (mut images, mut conditions) = (FxHashMap::default(), vec![effect.guard.yes]);
        for (variable, value) in self.variables.iter().zip(&effect.next) {
            conditions.push(assign(circuit, &values[variable], value, &mut images)?);
        }
        conditions.push(circuit.substituted(in_each_state, &mut images));
        Ok(Occasion {
            is_taken: circuit.all(conditions),
            is_unspecified: circuit.and(!effect.guard.yes, !effect.guard.no),
            step_claims: effect.claims,
            images,
            ..Occasion::in_state(effect.guard.yes)
        })
    }

    pub fn solve(&mut self, occasion: usize, bits: &[Bit]) -> Answer {
        self.occasions[occasion].solver.solve(&self.grounder.circuit, bits)
    }

    /// An answer to the same query from whose sets no element can be dropped.
    pub fn smallest(
        &mut self,
        occasion: usize,
        mut bits: Vec<Bit>,
        mut answer: Vec<bool>,
    ) -> Vec<bool> {
        let flags: Vec<usize> =
            self.cells.iter().filter(|cell| cell.len() == 1).map(|cell| cell.start).collect();
        let (inputs, given) = (self.grounder.circuit.inputs.clone(), bits.len());
        for flag in flags.iter().rev() {
            if answer[*flag] {
                bits.truncate(given);
                bits.extend(
                    flags.iter().filter(|it| !answer[**it] || *it == flag).map(|it| !inputs[*it]),
                );
                if let Answer::Possible(smaller) = self.solve(occasion, &bits) {
                    answer = smaller;
                }
            }
        }
        answer
    }

    /// The conjuncts of `holds` that the occasion may change, as they are after it.
    pub fn changed_parts(&mut self, occasion: usize, holds: Bit) -> Vec<Bit> {
        let (circuit, images) = (&mut self.grounder.circuit, &mut self.occasions[occasion].images);
        if circuit.substituted(holds, images) == holds {
            return Vec::new();
        }
        let seen = std::cell::RefCell::new(rustc_hash::FxHashSet::default());
        let parts = circuit.conjuncts(holds, |gate| seen.borrow_mut().insert(gate));
        parts
            .into_iter()
            .filter_map(|it| Some(circuit.substituted(it, images)).filter(|new| *new != it))
            .collect()
    }

    /// The state that the occasion leads to, from a solver's answer.
    pub fn after(&mut self, occasion: usize, answer: &[bool]) -> Inputs {
        let (circuit, images) = (&self.grounder.circuit, &self.occasions[occasion].images);
        let mut probe = Probe::new(answer.iter().copied().map(Some));
        let inputs = circuit.inputs[..self.state_inputs].iter();
        inputs
            .map(|input| probe.holds(circuit, *images.get(&input.node()).unwrap_or(input)))
            .collect()
    }

    pub fn state(&self, inputs: &[bool]) -> Vec<Value> {
        self.variables.iter().map(|variable| self.value_of(variable, inputs)).collect()
    }

    pub fn constants(&self, inputs: &[bool]) -> Vec<(Symbol, Value)> {
        let free = self.free.iter().map(|it| (it.clone(), self.value_of(it, inputs)));
        self.fixed.iter().cloned().chain(free).collect()
    }

    pub fn witness(&mut self, occasion: usize, answer: &[bool]) -> Witness {
        let (action, mut states) = (occasion.checked_sub(FIRST_ACTION), vec![self.state(answer)]);
        if action.is_some() {
            let next = self.after(occasion, answer);
            states.push(self.state(&next));
        }
        let outsiders = self.grounder.outsiders.clone().into_iter().collect();
        Witness { constants: self.constants(answer), outsiders, action, states }
    }

    fn value_of(&self, symbol: &Symbol, inputs: &[bool]) -> Value {
        decode(&self.grounder.circuit, &self.grounder.values[symbol], inputs)
    }

    /// Nothing if the state is too large for the instance.
    fn encoded(&self, constants: &[bool], state: &[Value]) -> Option<Inputs> {
        let mut inputs = constants.to_vec();
        inputs.resize(self.state_inputs, false);
        for (variable, value) in self.variables.iter().zip(state) {
            encode(&self.grounder.circuit, &self.grounder.values[variable], value, &mut inputs)?;
        }
        Some(inputs)
    }

    /// Grows with the time that has gone into it, by about one for 10 nanoseconds.
    pub fn work(&self) -> u64 {
        let solving: u64 = self.occasions.iter().map(|it| it.solver.work()).sum();
        5 * solving + self.grounder.work + self.walks.work
    }
}

impl Occasion {
    fn in_state(guard: Bit) -> Occasion {
        let (step_claims, images, solver) = Default::default();
        Occasion { guard, is_taken: guard, is_unspecified: Bit::FALSE, step_claims, images, solver }
    }
}
