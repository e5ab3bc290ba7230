//! Notices an invariant that holds only because the specification has no behaviours.

use tlaps_eval::find_counterexample;
use tlaps_logic::{Sequent, Term};

use crate::decide::{Decider, QUICK_SEARCH, TOKEN_TRY};
use crate::system::{System, expansion};
use crate::trace::evaluator;

/// The budget is small, so the lack of a warning shows nothing.
pub(crate) fn warning(system: &System, decider: Decider) -> Option<String> {
    let assumptions: Vec<Term> = system.assumptions.iter().map(|it| expansion().term(it)).collect();
    let absurdity =
        |more: &[Term]| Sequent::new([&assumptions[..], more].concat(), Term::boolean(false));
    let (of_constants, of_states) =
        (absurdity(&[]), absurdity(&[expansion().term(&system.init())]));
    if find_counterexample(&of_states, &[], decider.fuel(QUICK_SEARCH)).is_some() {
        return None;
    }
    let verdicts = decider.verdicts(vec![of_constants, of_states], 2.0 * TOKEN_TRY);
    let is_false = |assumption: &&Term| matches!(evaluator(&[]).truth(assumption), Ok(false));
    let cause = match system.assumptions.iter().find(is_false) {
        Some(assumption) => format!("no constants satisfy the assumption `{assumption}`"),
        None if verdicts[0].is_proved() => "the assumptions contradict each other".into(),
        None if verdicts[1].is_proved() => {
            format!("no state satisfies the initial predicate `{}`", system.init())
        }
        None => return None,
    };
    Some(format!("{cause}, so there are no behaviours and every predicate is an invariant"))
}
