//! The rungs that know one kind of step: counting, witnesses and strings.

use indexmap::IndexSet;
use tlaps_kernel::{FlatGoal, Theorem};
use tlaps_logic::Term;
use tlaps_rewrite::{Instance, earlier_witnesses};
use tlaps_smt::theory::{Axiom, Total};

use super::attempts::{Attempts, Miss};
use super::counted::is_opaque;
use super::counting::{Counting, Reach};
use super::rung::Rung;
use super::{plan, witnesses};

/// How many case distinctions of an action are opened to see what becomes of a counted set.
const DEEPEST_SPLIT: u32 = 6;
/// If some total is not specified, only this many of the first are tried on their own.
const MOST_SPECIFIED_ALONE: usize = 6;
/// When this many are not, the step does not cite what would show any of them.
const MOST_UNSPECIFIED: usize = 3;
/// After this many choices of comparisons have run out of budget, larger ones would too.
const MOST_DROWNINGS: usize = 2;
/// The most values of a constant that are tried one by one.
const MOST_VALUES: usize = 16;

impl Attempts<'_> {
    /// Reasons about cardinalities and sums, with no theorem cited.
    pub(super) fn by_counting(&mut self, whole: &FlatGoal, depth: u32) -> Option<Theorem> {
        (Rung::Counting.is_on() && self.left() > 0).then_some(())?;
        let goal = whole.inlined(&mut self.simplifier);
        let mut counting = Counting::of(goal.branch(), &mut self.simplifier)?;
        let by_hypothesis =
            counting.depends_on_a_case(goal.branch()).then(|| goal.split_hypothesis());
        if let Some(cases) =
            by_hypothesis.flatten().or_else(|| goal.split_goal()).filter(|_| depth < DEEPEST_SPLIT)
        {
            return cases.prove(|case| {
                self.by_axioms(case, &[], &plan::FIRST)
                    .ok()
                    .or_else(|| self.by_counting(case, depth + 1))
            });
        }
        let goal = self.with_totals_specified(goal, &mut counting);
        let mut drownings = 0;
        Reach::ALL.into_iter().find_map(|reach| {
            let axioms = counting.axioms(reach).filter(|_| drownings < MOST_DROWNINGS)?;
            let guessed =
                (reach == Reach::Elements).then(|| goal.with_values(witnesses::proposer()));
            let result =
                self.by_axioms(guessed.as_ref().unwrap_or(&goal), &axioms, &plan::COUNTING);
            result.map_err(|miss| drownings += usize::from(miss == Miss::OutOfBudget)).ok()
        })
    }

    /// Shows first that the sets are finite and the summands are integers, and gives up the totals
    /// for which that fails. The solver can then take the totals as its own integers.
    fn with_totals_specified(&mut self, goal: FlatGoal, counting: &mut Counting) -> FlatGoal {
        let finiteness = counting.finiteness().to_vec();
        let mut shown = |goal: &FlatGoal, claim: Term| {
            goal.with_lemma(&claim, |it| self.by_axioms(it, &finiteness, &plan::PROVISOS).ok())
        };
        let claims: IndexSet<Term> = counting.totals.iter().map(Total::is_specified).collect();
        if claims.is_empty() {
            return goal;
        }
        if let Some(goal) = shown(&goal, Term::all(claims.iter().cloned())) {
            return goal;
        }
        let mut failures = 0;
        claims.iter().enumerate().fold(goal, |goal, (at, claim)| {
            let is_tried =
                claims.len() > 1 && at < MOST_SPECIFIED_ALONE && failures < MOST_UNSPECIFIED;
            is_tried.then(|| shown(&goal, claim.clone())).flatten().unwrap_or_else(|| {
                failures += 1;
                counting.totals.retain(|total| total.is_specified() != *claim);
                goal
            })
        })
    }

    /// The axioms say all that is needed of a total, and unfolding its recursion would never stop.
    fn by_axioms(
        &mut self,
        goal: &FlatGoal,
        axioms: &[Axiom],
        tactic: &plan::Tactic,
    ) -> Result<Theorem, Miss> {
        self.run(&goal.with_axioms(axioms).forgetting(is_opaque), tactic, 1.0)
    }

    /// For a goal `\E x : P`, uses the facts that give such a witness in the state before. It takes
    /// the old elements of a set apart from those that the step adds.
    pub(super) fn by_earlier_witnesses(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        (Rung::Witnesses.is_on() && self.left() > 0).then_some(())?;
        let goal = whole.inlined(&mut self.simplifier);
        let [tight, loose] =
            [true, false].map(|is_tight| earlier_witnesses(goal.branch(), is_tight));
        let tight = tight?;
        if let Some(cases) =
            witnesses::old_or_new(goal.branch()).and_then(|at| goal.split_member(at, 2))
        {
            return cases.prove(|it| {
                self.by_earlier_witnesses(it).or_else(|| self.by_tactic(it, &plan::FIRST))
            });
        }
        let tight = goal.with_only(&tight)?;
        let general =
            loose.and_then(|it| goal.with_only(&it)).filter(|it| it.branch() != tight.branch());
        if general.is_some()
            && let Some(theorem) = self.by_tactic(&tight, &plan::FIRST)
        {
            return Some(theorem);
        }
        let general = general.unwrap_or(tight);
        self.by_tactic(&general, &plan::WITH_EARLIER_WITNESSES).or_else(|| {
            // Such facts would make a long search drown, and a long one seldom needs them.
            let quiet = general
                .branch()
                .hypotheses
                .iter()
                .filter(|it| !witnesses::has_one_for_each_pair(it));
            self.by_tactic(
                &general.with_only(&Vec::from_iter(quiet.map(Instance::whole)))?,
                &plan::WITH_CHAINS_OF_WITNESSES,
            )
        })
    }

    pub(super) fn by_guessed_witnesses(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        (Rung::Witnesses.is_on() && self.left() > 0).then_some(())?;
        let goal = whole.inlined(&mut self.simplifier);
        let listed = witnesses::listed_constant(goal.branch());
        if let Some(cases) = listed.and_then(|at| goal.split_member(at, MOST_VALUES)) {
            return cases.prove(|case| {
                self.by_tactic(case, &plan::FIRST).or_else(|| self.by_guessed_witnesses(case))
            });
        }
        let choices = witnesses::choices(goal.branch());
        let guessed = goal.with_values(witnesses::proposer()).with_axioms(&choices);
        (guessed.branch() != goal.branch()).then_some(())?;
        plan::WITH_GUESSES.iter().find_map(|tactic| self.by_tactic(&guessed, tactic))
    }

    pub(super) fn by_strings(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        witnesses::uses_strings_as_sequences(whole.branch()).then_some(())?;
        let goal = whole.inlined(&mut self.simplifier).with_strings_as_sequences();
        plan::WITH_STRINGS.iter().find_map(|tactic| self.by_tactic(&goal, tactic))
    }
}
