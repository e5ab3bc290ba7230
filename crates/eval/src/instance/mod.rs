//! The states and steps of a specification whose constants have values.

mod config;

use std::sync::Arc;

use tlaps_logic::{Symbol, Term};

pub use config::{Config, ConfigError, Point, Setting};
pub use tlaps_spec::Action;

use crate::compile::Code;
use crate::machine::{CURRENT, Flow, Machine, NEXT, Sampling, Scope};
use crate::undecided::{Decided, Obstacle};
use crate::{Evaluator, Undecided, Value};

/// The values of the variables, in the order in which they were given.
pub type State = Arc<[Value]>;

/// A step from some state.
#[derive(Clone, Debug)]
pub struct Step {
    /// An index into the instance's actions.
    pub action: usize,
    pub parameters: Vec<Value>,
    pub state: State,
}

/// Every state and step that it gives is a real one. It gives all of them unless it has a doubt:
/// an infinite set, say, is only sampled.
pub struct Instance {
    evaluator: Evaluator,
    variables: Vec<(Symbol, usize)>,
    actions: Vec<CompiledAction>,
    doubt: Option<Undecided>,
}

/// The parameters are bound variables.
struct CompiledAction {
    sets: Vec<Code>,
    formula: Code,
}

impl Instance {
    /// `evaluator` has the values of the constants. Infinite sets are sampled up to `bound`.
    /// All the work on the instance together may use `fuel`.
    pub fn new(
        mut evaluator: Evaluator,
        variables: &[Symbol],
        actions: &[Action],
        bound: usize,
        fuel: u64,
    ) -> Instance {
        let machine = &mut evaluator.machine;
        machine.sampling = Sampling::up_to(bound);
        machine.fuel = fuel;
        let slot = |variable: &Symbol| {
            machine.compile(&Term::symbol(variable));
            (variable.clone(), machine.compiler.slot(variable))
        };
        let variables = variables.iter().map(slot).collect();
        let actions = actions.iter().map(|action| compiled(machine, action)).collect();
        Instance { evaluator, variables, actions, doubt: None }
    }

    /// The first reason met so far why states or steps may have been missed.
    pub fn doubt(&self) -> Option<&Undecided> {
        self.doubt.as_ref()
    }

    pub fn fuel(&self) -> u64 {
        self.evaluator.machine.fuel
    }

    /// Charges for work that was done elsewhere.
    pub fn spend(&mut self, fuel: u64) {
        self.evaluator.machine.fuel = self.fuel().saturating_sub(fuel);
    }

    /// The first `most` states that satisfy the predicate, with repeats.
    pub fn states(&mut self, predicate: &Term, most: usize) -> Vec<State> {
        let code = self.evaluator.machine.compile(predicate);
        self.load(CURRENT, None);
        self.solutions(&code, Scope::step(), CURRENT, most)
    }

    pub fn successors(&mut self, state: &State) -> Vec<Step> {
        self.load(CURRENT, Some(state));
        self.load(NEXT, None);
        let mut steps = Vec::new();
        for action in 0..self.actions.len() {
            if let Err(failure) = self.steps(action, &mut Vec::new(), &Scope::step(), &mut steps) {
                self.doubt.get_or_insert(failure);
            }
        }
        steps
    }

    /// The value of an expression in a state or, given the next state too, in a step.
    pub fn value(&mut self, term: &Term, now: &State, next: Option<&State>) -> Decided<Value> {
        let code = self.evaluator.machine.compile(term);
        self.load(CURRENT, Some(now));
        self.load(NEXT, next);
        self.evaluator.machine.value(&code, &Scope::step())
    }

    fn load(&mut self, moment: usize, state: Option<&State>) {
        let slots = &mut self.evaluator.machine.states[moment];
        for (index, (_, slot)) in self.variables.iter().enumerate() {
            slots[*slot] = state.map(|state| state[index].clone());
        }
    }

    /// Finds the steps of an action whose first parameters have the given values.
    fn steps(
        &mut self,
        action: usize,
        parameters: &mut Vec<Value>,
        scope: &Scope,
        steps: &mut Vec<Step>,
    ) -> Decided<()> {
        let Some(code) = self.actions[action].sets.get(parameters.len()).cloned() else {
            let formula = self.actions[action].formula.clone();
            let states = self.solutions(&formula, scope.clone(), NEXT, usize::MAX);
            let step = |state| Step { action, parameters: parameters.clone(), state };
            steps.extend(states.into_iter().map(step));
            return Ok(());
        };
        let set = self.evaluator.machine.set(&code, scope)?;
        let listing = self.evaluator.machine.list(&set)?;
        if !listing.complete {
            self.doubt.get_or_insert(Undecided::from(Obstacle::Infinite).blaming(&code.term));
        }
        for value in listing.elements.iter() {
            parameters.push(value.clone());
            let result = self.steps(action, parameters, &scope.with(value.clone()), steps);
            parameters.pop();
            result?;
        }
        Ok(())
    }

    fn solutions(&mut self, code: &Code, scope: Scope, moment: usize, most: usize) -> Vec<State> {
        let (mut states, variables, doubt) = (Vec::new(), &self.variables, &mut self.doubt);
        let mut found = |machine: &mut Machine| {
            let value = |(variable, slot): &(Symbol, usize)| {
                machine.states[moment][*slot].clone().ok_or_else(|| unassigned(variable, moment))
            };
            match variables.iter().map(value).collect() {
                Ok(state) => states.push(state),
                Err(failure) => drop(doubt.get_or_insert(failure)),
            }
            if states.len() < most {
                return Flow::Continue;
            }
            doubt.get_or_insert(Obstacle::Exhausted.into());
            Flow::Stop
        };
        let result =
            self.evaluator.machine.generate(vec![(code.clone(), scope)], moment, &mut found);
        self.doubt = self.doubt.take().or(result.unwrap_or_else(Some));
        states
    }
}

fn unassigned(variable: &Symbol, moment: usize) -> Undecided {
    let term = Term::symbol(variable);
    Undecided::from(Obstacle::Unbound).blaming(&if moment == NEXT { term.primed() } else { term })
}

fn compiled(machine: &mut Machine, action: &Action) -> CompiledAction {
    let symbols: Vec<Symbol> = action.parameters.iter().map(|(p, _)| p.clone()).collect();
    let mut under =
        |count: usize, term: &Term| machine.compile(&term.abstracted(&symbols[..count]));
    let sets = action.parameters.iter().enumerate().map(|(at, (_, set))| under(at, set)).collect();
    CompiledAction { sets, formula: under(symbols.len(), &action.formula) }
}
