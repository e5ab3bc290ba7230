//! Notices assumptions that contradict each other, under which every theorem holds.

use std::sync::Arc;

use tlaps_logic::{Expansion, Hints, Problem, Sequent, Term};
use tlaps_prover::pool::Priority;
use tlaps_prover::prover::Prover;
use tlaps_prover::refute::refute;
use tlaps_prover::strategy::Options;
use tlaps_semantics::{Diagnostic, Fact, Module, Related, Unit};

use crate::definitions::is_worth_expanding;
use crate::search::minimal;

/// Every run pays this for assumptions that are fine, so it is small, and `--stretch` leaves it be.
const BUDGET: Options = Options { stretch: 0.01 };
/// About a millisecond of evaluation.
const FUEL_FOR_VALUES: u64 = 30_000;

/// Assumptions from which the prover derives FALSE, and none of which it can do without.
pub struct Contradiction {
    /// In the order of the text. There is at least one.
    pub assumptions: Vec<Arc<Fact>>,
}

/// Looks, within a small fixed budget, for a contradiction among the ASSUMEs and AXIOMs in scope
/// in `module` or in a submodule. It waits for the prover, and needs a thread with a large stack.
pub fn contradiction(
    module: &Module,
    prover: &Prover,
    priority: Priority,
) -> Option<Contradiction> {
    let are_contradictory = |assumptions: &[Arc<Fact>]| {
        // Values that satisfy them are mostly found at once, and with no worker.
        let problem = Contradiction::problem(assumptions).map(|it| it.sealed());
        let problem = problem.filter(|it| refute(&it.sequent, FUEL_FOR_VALUES).is_none());
        problem.is_some_and(|it| prover.prove_all([&it], BUDGET, priority)[0].verdict.is_proved())
    };
    if are_contradictory(&module.assumptions) {
        let assumptions = minimal(module.assumptions.clone(), are_contradictory);
        return Some(Contradiction { assumptions });
    }
    module.units.iter().find_map(|unit| match unit {
        Unit::Module(inner) => contradiction(inner, prover, priority),
        _ => None,
    })
}

impl Contradiction {
    fn problem(assumptions: &[Arc<Fact>]) -> Option<Problem> {
        let mut expansion = Expansion::new(is_worth_expanding);
        let formulas = assumptions.iter().map(|it| expansion.term(&it.formula));
        let sequent = Sequent::new(formulas, Term::boolean(false));
        (!assumptions.is_empty()).then(|| Problem { sequent, hints: Hints::default() })
    }

    /// A warning at the last of the assumptions that is in the file of `module`, or else at the
    /// module's name.
    pub fn warning(&self, module: &Module) -> Diagnostic {
        let is_here = |it: &&Arc<Fact>| Arc::ptr_eq(&it.site.source, &module.site.source);
        let site = self.assumptions.iter().rfind(is_here).map_or(&module.site, |it| &it.site);
        let message = match self.assumptions.len() {
            1 => "no values of the constants satisfy an assumption",
            _ => "the assumptions contradict each other",
        };
        let warning =
            tlaps_syntax::Diagnostic::warning("contradictory-assumptions", site.span, message)
                .with_help(
                    "anything follows from a contradiction, so what is proved here says nothing",
                );
        let others = self.assumptions.iter().filter(|it| it.site != *site);
        let related =
            others.map(|it| Related { site: it.site.clone(), label: "assumed here".into() });
        Diagnostic { related: related.collect(), ..Diagnostic::from_syntax(&site.source, warning) }
    }
}
