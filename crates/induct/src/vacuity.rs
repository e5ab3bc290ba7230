//! Notices an invariant that holds only because the specification has no behaviours.

use tlaps_eval::find_counterexample;
use tlaps_logic::{Sequent, Term};
use tlaps_semantics::Module;

use crate::decide::{Decider, QUICK_SEARCH, TOKEN_TRY};
use crate::system::{System, expansion};

/// The budget is small, so the lack of a warning shows nothing.
pub(crate) fn warning(module: &Module, system: &System, decider: Decider) -> Option<String> {
    let premises = system.assumptions.iter().cloned().chain([system.init()]);
    let absurdity = Sequent::new(premises.map(|it| expansion().term(&it)), Term::boolean(false));
    if find_counterexample(&absurdity, &[], decider.fuel(QUICK_SEARCH)).is_some() {
        return None;
    }
    let cause = match tlaps_suggest::contradiction(module, decider.effort.prover, 0) {
        Some(found) => {
            let quoted: Vec<String> =
                found.assumptions.iter().map(|it| format!("`{}`", it.formula)).collect();
            format!("no constants satisfy {}", quoted.join(" and "))
        }
        None if decider.verdicts(vec![absurdity], 2.0 * TOKEN_TRY)[0].is_proved() => {
            format!("no state satisfies the initial predicate `{}`", system.init())
        }
        None => return None,
    };
    Some(format!("{cause}, so there are no behaviours and every predicate is an invariant"))
}
