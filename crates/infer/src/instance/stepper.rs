//! Lists the successors of a state, with the model checker.

use rustc_hash::FxHashMap;
use tlaps_checker::{Explorer, Overrides, Relation, State};
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, Term};

use crate::Problem;
use crate::ground::Grounder;

/// What listing the steps of one action from one state may cost: some milliseconds.
const MOST_WORK: u64 = 100_000;
/// An action that has more steps from one state gets only these.
const MOST_STEPS: usize = 200;

pub struct Stepper {
    pub explorer: Explorer,
    actions: Vec<Relation>,
}

/// The actions, with `Nat` cut off where the circuit cuts it off, and with its model values.
pub fn bounded_actions(problem: &Problem, grounder: &Grounder) -> Vec<Term> {
    let mut overrides = Overrides::default();
    for (set, least) in [(Op::Nat, 0), (Op::Int, -1)] {
        let ends = [Value::Int(least).to_term(), Term::int(grounder.largest)];
        overrides.put(&Term::op(set, []), Term::op(Op::Range, ends));
    }
    for (outsider, value) in &grounder.outsiders {
        overrides.put(outsider, value.to_term());
    }
    problem.actions.iter().map(|action| overrides.apply(action)).collect()
}

impl Stepper {
    pub fn new(variables: &[Symbol], constants: &[(Symbol, Value)], actions: &[Term]) -> Stepper {
        let mut overrides = Overrides::default();
        for (constant, value) in constants {
            // An operator is a function of the tuple of its arguments.
            let operator = Term::symbol(constant);
            let applied =
                |_: &Term| value.to_term().at(Term::op(Op::Tuple, operator.body().args()));
            overrides.put(
                &operator,
                if operator.is_lambda() { operator.map_args(applied) } else { value.to_term() },
            );
        }
        let mut explorer = Explorer::new(variables, overrides, actions);
        explorer.most_work = MOST_WORK;
        Stepper {
            actions: actions.iter().map(|action| explorer.action(action)).collect(),
            explorer,
        }
    }

    /// Each with the position of its action. An action that has no value here has no steps.
    pub fn successors(&mut self, state: &State) -> Vec<(usize, State)> {
        let mut steps = Vec::new();
        for (index, action) in self.actions.iter().enumerate() {
            let states =
                self.explorer.solutions(action, Some(state), MOST_STEPS).unwrap_or_default();
            steps.extend(states.into_iter().map(|next| (index, next)));
        }
        steps
    }
}

/// The states that one stepper has met, with their positions among the samples if they have room.
pub type Met = FxHashMap<State, Option<usize>>;
