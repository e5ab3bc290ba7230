//! Asks of a theorem whose proof fails whether it is false, so that nobody tries to mend the proof.

use serde::{Serialize, Serializer};
use tlaps_checker::{Cancel, Options, Refutation, refute};
use tlaps_logic::Level;

use super::{Report, TheoremStatus};

/// The budgets for one small instance, which come to a tenth of a second or so.
const MOST_STATES: u64 = 20_000;
const MOST_WORK: u64 = 1_500_000;
const MOST_MEMORY: usize = 256 << 20;
/// One false theorem tends to make the later ones false, so only the first few are tried.
const MOST_THEOREMS: usize = 4;

impl Report {
    /// Looks briefly for a behaviour that breaks each unproved theorem of the form `Spec => F`.
    /// No status changes.
    pub fn look_for_false_theorems(&mut self, cancel: Cancel) {
        let options = Options {
            most_states: MOST_STATES,
            most_work: MOST_WORK,
            memory_limit: MOST_MEMORY,
            cancel: Some(cancel),
            ..Options::default()
        };
        for report in &mut self.modules {
            let Some(module) = &report.analysis.module else { continue };
            let unproved = report.theorems.iter_mut().filter(|it| {
                it.status == TheoremStatus::Unproved
                    && it.fact.module == module.name
                    && it.fact.formula.level() == Level::Temporal
            });
            for theorem in unproved.take(MOST_THEOREMS) {
                theorem.refutation = refute(module, &theorem.fact.formula, &options);
            }
        }
    }
}

pub(super) fn serialize<S: Serializer>(
    found: &Option<Refutation>,
    to: S,
) -> Result<S::Ok, S::Error> {
    let document = found.as_ref().map(|Refutation { constants, trace }| {
        let constants = constants.iter().map(|(name, value)| (name.clone(), value.to_itf()));
        let mut document = trace.to_json();
        document["constants"] = constants.collect();
        document
    });
    document.serialize(to)
}
