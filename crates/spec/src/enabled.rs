//! Moves ENABLED inwards, for actions whose variables are not all known.

use tlaps_logic::{Level, Op, Term};

/// Past this many parts, what remains of an action stays whole.
const MAX_PARTS: usize = 200;

/// A formula that is equivalent to `ENABLED action`, with the operator moved in as far as it goes.
/// It is an existential quantifier over next states (Specifying Systems, 16.2.3). Loose bound
/// variables must be rigid.
pub fn distributed_enabled(action: &Term) -> Term {
    Distribution { room: MAX_PARTS, weakens: false }.enabled(action)
}

/// A formula that `ENABLED action` implies: each conjunct of an enabled action is enabled.
pub fn implied_by_enabled(action: &Term) -> Term {
    Distribution { room: MAX_PARTS, weakens: true }.enabled(action)
}

struct Distribution {
    room: usize,
    weakens: bool,
}

impl Distribution {
    fn enabled(&mut self, action: &Term) -> Term {
        let whole = Term::op(Op::Enabled, [action.clone()]);
        self.room = self.room.saturating_sub(1);
        match (action.as_op(), action.args()) {
            _ if is_of_a_state(action) => action.clone(),
            _ if self.room == 0 => whole,
            (Some(Op::Or), _) => action.map_args(|it| self.enabled(it)),
            (Some(Op::Exists), [sets @ .., lambda]) if sets.iter().all(is_of_a_state) => {
                action.with_args([sets, &[lambda.map_args(|it| self.enabled(it))]].concat())
            }
            // Two actions that are each enabled may need different next states.
            (Some(Op::And), conjuncts)
                if self.weakens
                    || conjuncts.iter().filter(|it| !is_of_a_state(it)).count() == 1 =>
            {
                action.map_args(|it| self.enabled(it))
            }
            (Some(Op::StepAndChange), [inner, _]) if self.weakens => self.enabled(inner),
            (Some(Op::StepAndChange), [inner, subscript]) => {
                changing(inner, subscript).map_or(whole, |moved| self.enabled(&moved))
            }
            // The current state is a next state.
            (Some(Op::Unchanged | Op::StepOrStutter), _) => Term::boolean(true),
            _ => whole,
        }
    }
}

/// `<<action>>_subscript`, with the brackets moved one level in.
fn changing(action: &Term, subscript: &Term) -> Option<Term> {
    let bracket = |it: &Term, subscript: Term| Term::op(Op::StepAndChange, [it.clone(), subscript]);
    match (action.as_op()?, action.args()) {
        (Op::Or, _) => Some(action.map_args(|it| bracket(it, subscript.clone()))),
        (Op::Exists, [sets @ .., lambda]) => {
            let body = lambda.map_args(|it| bracket(it, subscript.shifted(1)));
            Some(action.with_args([sets, &[body]].concat()))
        }
        (Op::And, conjuncts) => {
            let (guards, actions): (Vec<Term>, Vec<Term>) =
                conjuncts.iter().cloned().partition(is_of_a_state);
            let rest = bracket(&Term::all(actions), subscript.clone());
            (!guards.is_empty()).then(|| Term::all(guards).and(rest))
        }
        _ => None,
    }
}

fn is_of_a_state(term: &Term) -> bool {
    term.level() <= Level::State
}
