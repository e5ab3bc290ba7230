//! A short look for a counterexample, so that a false theorem gets no long search.

use tlaps_checker::{Options, refute};
use tlaps_logic::{Expansion, Level, Sequent, Term};
use tlaps_prover::refute::{self as values, SEARCH};
use tlaps_semantics::Module;

use crate::{Effort, Found};

/// For each small instance. Together they take a few tenths of a second.
const MOST_STATES: f64 = 20_000.0;
const MOST_WORK: f64 = 2_000_000.0;

pub fn of(module: &Module, theorem: &Term, effort: Effort) -> Option<Found> {
    let stretch = effort.options.stretch;
    if theorem.level() == Level::Temporal {
        let (most_states, most_work) =
            ((MOST_STATES * stretch) as u64, (MOST_WORK * stretch) as u64);
        let options = Options { most_states, most_work, ..Options::default() };
        return refute(module, theorem, &options).map(Found::Behaviour);
    }
    let assumptions = module.assumptions.iter().map(|fact| fact.formula.clone());
    let mut expansion = Expansion::new(|definition| !definition.is_bundled());
    let sequent = Sequent::new(assumptions, theorem.clone()).map(|it| expansion.term(it));
    let found = values::refute(&sequent, (SEARCH as f64 * stretch / 4.0) as u64)?;
    found.unexpanded.is_empty().then_some(Found::Counterexample(found))
}
