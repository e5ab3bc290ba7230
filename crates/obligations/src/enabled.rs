//! Carries facts about actions under ENABLED, as the pragmas ENABLEDaxioms and ENABLEDrules ask.
//!
//! ENABLED speaks of every possible next state, so a fact may go under it only if it holds whatever
//! follows the current state. Being boxed is not enough: `[][FALSE]_x` makes `<<TRUE>>_x <=> FALSE`
//! a boxed fact, and yet `<<TRUE>>_x` is enabled.

use tlaps_logic::{Features, Level, Op, Symbol, Term};
use tlaps_spec::{distributed_enabled, implied_by_enabled};

use crate::{Known, Pragma};

/// Whether a pragma asks for it, or the expanded goal is about ENABLED and is not temporal.
pub(crate) fn is_wanted(pragmas: &[Pragma], goal: &Term) -> bool {
    pragmas.iter().any(|pragma| matches!(&*pragma.name, "ENABLEDaxioms" | "ENABLEDrules"))
        || (goal.has(Features::BINDS_PRIMES) && goal.level() < Level::Temporal)
}

/// What `known`, which expands to `formula`, says about ENABLED.
pub(crate) fn consequence(known: &Known, formula: &Term) -> Option<Term> {
    (known.whatever_follows && formula.level() == Level::Action).then(|| under_enabled(formula))
}

/// A consequence of `action` holding for every next state. Its loose variables are rigid.
fn under_enabled(action: &Term) -> Term {
    let enabled = |action: &Term| Term::op(Op::Enabled, [action.clone()]);
    let is_state_level = |term: &Term| term.level() <= Level::State;
    match (action.as_op(), action.args()) {
        _ if is_state_level(action) => action.clone(),
        (Some(Op::And), _) => action.map_args(under_enabled),
        (Some(Op::Forall), [sets @ .., lambda]) if sets.iter().all(is_state_level) => {
            action.with_args([sets, &[lambda.map_args(under_enabled)]].concat())
        }
        (Some(Op::Implies), [guard, rest]) if is_state_level(guard) => {
            guard.clone().implies(under_enabled(rest))
        }
        // A next state that satisfies one side satisfies the other.
        (Some(Op::Implies), [a, b]) => enabled(a).implies(enabled(b)),
        (Some(Op::Equiv), [a, b]) => Term::op(Op::Equiv, [enabled(a), enabled(b)]),
        (Some(Op::Eq), [a, b]) => Term::op(Op::Equiv, [enabled(a), enabled(b)]),
        _ => enabled(&action.clone().negated()).negated(),
    }
}

/// What holds in every state of the goal's ENABLED formulas over declared actions. The prover
/// cannot eliminate those, since their variables are unknown.
pub(crate) fn laws(goal: &Term) -> Vec<Term> {
    let is_unknown = |it: &Symbol| it.level() > Level::Constant && !it.is_variable();
    let mut laws = Vec::new();
    goal.visit(|term| {
        if let Some([action]) = term.args_of(Op::Enabled)
            && term.is_closed()
            && action.level() < Level::Temporal
            && action.symbols().iter().any(is_unknown)
        {
            // The step that is taken shows that it could be.
            laws.push(action.clone().implies(term.clone()));
            laws.push(Term::op(Op::Equiv, [term.clone(), distributed_enabled(action)]));
            laws.push(term.clone().implies(implied_by_enabled(action)));
        }
        term.has(Features::BINDS_PRIMES)
    });
    laws
}
