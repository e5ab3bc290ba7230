//! A theorem whose own steps pass counts as proved, given the lemmas that it rests on. Where the
//! prover could not decide such a lemma, a false consequence shows that it is false too.

use tlaps_logic::{Expansion, Level, Sequent};
use tlaps_prover::refute::refute;
use tlaps_semantics::Diagnostic;

use super::{Foundation, ModuleReport, Status, TheoremReport, TheoremStatus};

/// A few milliseconds of evaluation for each theorem.
const FUEL: u64 = 50_000;

/// Takes "proved" away from each such theorem that has a counterexample. Says whether there was one.
pub(super) fn refute_false_ones(modules: &mut [ModuleReport]) -> bool {
    let undecided: Vec<Foundation> = modules.iter().flat_map(undecided_theorems).collect();
    let mut has_found = false;
    for ModuleReport { theorems, diagnostics, analysis, .. } in modules {
        let assumptions = analysis.module.iter().flat_map(|module| &module.assumptions);
        let assumptions: Vec<_> = assumptions.map(|fact| fact.formula.clone()).collect();
        for theorem in theorems.iter_mut().filter(|it| it.status == TheoremStatus::Proved) {
            let lemmas = theorem.foundations.iter().filter(|it| undecided.contains(it));
            let lemmas: Vec<String> = lemmas.map(Foundation::title).collect();
            // A theorem of a submodule may have further assumptions.
            let is_outermost =
                analysis.module.as_ref().is_some_and(|it| it.name == theorem.fact.module);
            if lemmas.is_empty() || !is_outermost || theorem.fact.formula.level() == Level::Temporal
            {
                continue;
            }
            let mut expansion = Expansion::new(|definition| !definition.is_bundled());
            let statement = Sequent::new(assumptions.clone(), theorem.fact.formula.clone());
            let found = refute(&statement.map(|formula| expansion.term(formula)), FUEL);
            if let Some(values) = found.filter(|it| it.unexpanded.is_empty()) {
                diagnostics.push(warning(theorem, &lemmas, &values.to_string()));
                (theorem.status, has_found) = (TheoremStatus::Unproved, true);
            }
        }
    }
    has_found
}

/// Those that failed, with no counterexample to any step.
fn undecided_theorems(module: &ModuleReport) -> impl Iterator<Item = Foundation> {
    let is_undecided = |theorem: &&TheoremReport| {
        let obligations = &module.obligations[theorem.obligations.clone()];
        obligations.iter().any(|it| it.has_failed())
            && obligations.iter().all(|it| it.status != Status::Refuted)
    };
    module.theorems.iter().filter(is_undecided).map(|theorem| Foundation::of(&theorem.fact))
}

fn warning(theorem: &TheoremReport, lemmas: &[String], values: &str) -> Diagnostic {
    let (site, lemmas) = (&theorem.fact.site, lemmas.join(" or "));
    let message = format!("this theorem is false, so it rests on one that is: perhaps {lemmas}");
    let warning = tlaps_syntax::Diagnostic::warning("false-consequence", site.span, message);
    Diagnostic::from_syntax(&site.source, warning.with_help(values.replace('\n', ", ")))
}
