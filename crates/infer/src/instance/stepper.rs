//! Lists the successors of a state, with the model checker.

use rustc_hash::FxHashMap;
use tlaps_eval::{Evaluator, State, Value};
use tlaps_logic::{Definition, Expansion, Op, Symbol, Term};
use tlaps_spec::Action;

use crate::Problem;
use crate::ground::Grounder;

pub struct Stepper(tlaps_eval::Instance);

/// The actions, with `Nat` cut off where the circuit cuts it off.
pub fn bounded_actions(problem: &Problem, grounder: &Grounder) -> Vec<Term> {
    let outsider = |it: &Definition| grounder.outsiders.get(&Term::defined(it, []));
    let mut expansion =
        Expansion::new(|it: &Definition| !it.is_bundled() && outsider(it).is_none());
    let from = |least: i64| {
        Term::op(Op::Range, [Value::Int(least).to_term(), Term::int(grounder.largest)])
    };
    let mut bound = |term: Term| match term.as_op() {
        Some(Op::Nat) => from(0),
        Some(Op::Int) => from(-1),
        _ => term.as_definition().and_then(outsider).map_or(term.clone(), Value::to_term),
    };
    let mut done = FxHashMap::default();
    problem
        .actions
        .iter()
        .map(|it| expansion.term(it).rewritten(&|_| false, &mut bound, &mut done))
        .collect()
}

impl Stepper {
    pub fn new(variables: &[Symbol], constants: &[(Symbol, Value)], actions: &[Term]) -> Stepper {
        let mut evaluator = Evaluator::new(1_000_000).choosing_least();
        constants.iter().for_each(|(constant, value)| evaluator.bind(constant, value.clone()));
        let action = |formula: &Term| Action {
            name: String::new(),
            parameters: Vec::new(),
            arguments: Vec::new(),
            formula: formula.clone(),
            unfolded: Vec::new(),
        };
        let actions: Vec<Action> = actions.iter().map(action).collect();
        Stepper(tlaps_eval::Instance::new(evaluator, variables, &actions, 2, 100_000_000))
    }

    /// Each with the position of its action.
    pub fn successors(&mut self, state: &State) -> Vec<(usize, State)> {
        self.0.successors(state).into_iter().map(|step| (step.action, step.state)).collect()
    }
}
