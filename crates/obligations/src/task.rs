//! A goal in a context, and the problem that it becomes.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use tlaps_logic::{Definition, Features, Hypothesis, Level, Op, Problem, Sequent, Term};

use crate::{Context, Known, Provenance, enabled, pragmas};

#[derive(Clone)]
pub struct Task {
    pub context: Context,
    /// With no definition expanded.
    pub goal: Term,
}

impl Task {
    /// What the prover is given, sealed. It is built anew on each call.
    pub fn problem(&self) -> Problem {
        let mut sequent = self.sequent();
        if !self.looks_beyond_the_step() {
            // A step here may be taken for boxed though it needs an uncited fact that is not.
            sequent.hypotheses.iter_mut().for_each(|it| it.boxed &= it.formula.is_constant());
        } else if sequent.has(Features::BINDS_PRIMES) {
            sequent = self.context.expanded.within_definitions(&sequent);
        }
        Problem { sequent, hints: pragmas::hints(&self.context.pragmas) }.sealed()
    }

    /// The usable facts, oldest first and each once, and the goal. Definitions are expanded as the
    /// context says; the others still carry their bodies.
    pub fn sequent(&self) -> Sequent {
        let mut facts = IndexMap::<Term, bool, FxBuildHasher>::default();
        let goal = self.context.expanded.with(|expander| {
            let goal = expander.term(&self.goal);
            let lifts = enabled::is_wanted(&self.context.pragmas, &goal)
                && self.context.theorems_are_universal();
            let usable = self.context.usable.oldest_first();
            let is_beside_hiding = usable.iter().any(|known| known.is_temporal_schema())
                && usable.iter().map(|it| &it.formula).chain([&self.goal]).any(hides_a_variable);
            for known in usable {
                let formula = expander.term(&known.formula);
                let widened = (is_beside_hiding && self.holds_under_any_stuttering(known))
                    .then(|| formula.under_any_stuttering());
                let lifted = lifts.then(|| enabled::consequence(known, &formula)).flatten();
                for formula in [formula].into_iter().chain(lifted).chain(widened) {
                    *facts.entry(formula).or_default() |= known.boxed;
                }
            }
            if goal.level() < Level::Temporal {
                facts.extend(enabled::laws(&goal).into_iter().map(|law| (law, true)));
            }
            goal
        });
        let facts = facts.into_iter().filter(|(formula, _)| !formula.is(Op::True));
        let hypotheses = facts.map(|(formula, boxed)| Hypothesis { formula, boxed }).collect();
        Sequent { hypotheses, goal }
    }

    /// Whether a formula is too large to expand, and so stays as it is written.
    pub fn passes_expansion_limit(&self) -> bool {
        self.context.expanded.with(|expander| {
            let mut is_too_large = |formula: &Term| expander.within_limit(formula).is_none();
            is_too_large(&self.goal)
                || self
                    .context
                    .usable
                    .oldest_first()
                    .into_iter()
                    .any(|it| is_too_large(&it.formula))
        })
    }

    /// Whether a fact about every NEW variable or state function also covers a variable that `\EE`
    /// hides, which may change in stuttering steps of its own. It does if nothing that its proof
    /// assumed counts steps.
    fn holds_under_any_stuttering(&self, known: &Known) -> bool {
        let is_theorem = matches!(known.provenance, Provenance::Module(_));
        known.is_temporal_schema()
            && ((is_theorem && self.context.theorems_are_universal())
                || self.context.ignores_stuttering())
    }

    /// The definitions that occur in it and are not expanded, those of the goal first. A missing
    /// DEF is the usual reason for a failure.
    pub fn unexpanded_definitions(&self) -> IndexSet<Definition> {
        let sequent = self.sequent();
        let facts = sequent.hypotheses.iter().rev().map(|hypothesis| &hypothesis.formula);
        [&sequent.goal].into_iter().chain(facts).flat_map(Term::definitions).collect()
    }
}

fn hides_a_variable(formula: &Term) -> bool {
    let mut found = false;
    formula.visit_deeply(|term| {
        found |= term.is(Op::TemporalExists) || term.is(Op::TemporalForall);
        !found && term.has_deeply(Features::HIDING)
    });
    found
}
