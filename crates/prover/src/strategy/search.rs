//! Runs the portfolio on first-order sequents, splitting cases when the whole is too hard.

use tlaps_logic::Sequent;
use tlaps_rewrite::{
    Branch, Simplifier, algebraic_terms, has_recursion, inductions, rule_instances,
    unfold_recursion, with_goal_instances,
};
use tlaps_smt::Outcome;

use super::attempts::Prover;
use super::laws::LAWS;
use super::plan::{self, Tactic};
use super::rung::Rung;

const UNITS_PER_SATURATION: u64 = 100_000;
const DEEPEST_SPLIT: u32 = 8;
/// The share of a tactic's budget for showing that a measure decreases. Most candidates do not.
const MEASURE_BUDGET: f64 = 0.2;

impl Prover<'_> {
    pub fn first_tactic(&mut self, sequent: &Sequent) -> bool {
        let branch = Branch::whole(sequent, &mut self.simplifier);
        self.proves(&branch, &plan::FIRST)
    }

    /// Whether one of some sequents, each of which would do, is valid. The last gets the most effort.
    /// `variants` gives others that are worth a short try if the first try at the last fails.
    pub fn any_of(
        &mut self,
        sequents: &[Sequent],
        variants: impl FnOnce() -> Vec<Sequent>,
    ) -> bool {
        let branches: Vec<Branch> =
            sequents.iter().map(|s| Branch::whole(s, &mut self.simplifier)).collect();
        let Some((last, others)) = branches.split_last() else { return false };
        if others.iter().any(|branch| self.proves(branch, &plan::FIRST)) {
            return true;
        }
        let first = self.run(last, &plan::FIRST, 1.0);
        first == Outcome::Valid
            || variants().iter().any(|variant| self.first_tactic(variant))
            || self.by_unfolding(last)
            || self.persist(last, first, 0)
            || others.iter().any(|branch| self.solve(branch, 0))
    }

    /// Uses the equations of recursive definitions, if the step needs more than their names.
    fn by_unfolding(&mut self, whole: &Branch) -> bool {
        if !whole.formulas().any(has_recursion) || !Rung::Recursion.is_on() {
            return false;
        }

        let mut simplifier = Simplifier::default();
        let branch = whole.decomposed(&mut simplifier);
        let mut oracle =
            |claim: &Branch| self.run(claim, &plan::FIRST, MEASURE_BUDGET) == Outcome::Valid;
        let Some(unfolded) = unfold_recursion(&branch, &mut simplifier, &mut oracle) else {
            return false;
        };
        self.proves(&unfolded, &plan::FIRST)
            || self.by_induction(&unfolded)
            || plan::EARLY.iter().any(|tactic| self.proves(&unfolded, tactic))
    }

    fn by_induction(&mut self, whole: &Branch) -> bool {
        let branch = whole.decomposed(&mut self.simplifier);
        let mut holds = |case: &Branch| self.proves(case, &plan::INDUCTION);
        Rung::Recursion.is_on()
            && inductions(&branch).iter().any(|cases| cases.iter().all(&mut holds))
    }

    fn by_instances(&mut self, whole: &Branch) -> bool {
        Rung::Instances.is_on()
            && with_goal_instances(&whole.decomposed(&mut self.simplifier)).is_some_and(|branch| {
                plan::WITH_INSTANCES.iter().any(|tactic| self.proves(&branch, tactic))
            })
    }

    /// Adds the instances of algebraic laws that simplify the branch's terms, if there are any.
    fn by_saturation(&mut self, whole: &Branch) -> bool {
        let mut branch = whole.inlined(&mut self.simplifier);
        let subjects = algebraic_terms(&branch);
        if subjects.is_empty() || !Rung::Saturation.is_on() || self.left() == 0 {
            return false;
        }
        self.spend(UNITS_PER_SATURATION);
        let instances = rule_instances(&branch, &subjects, &LAWS);
        branch.hypotheses.extend(instances.iter().map(|law| self.simplifier.formula(law)));
        !instances.is_empty() && self.proves(&branch, &plan::WITH_LAWS)
    }

    /// Tries the tactics in turn, and notes those that might succeed with a larger budget.
    fn by_portfolio(
        &mut self,
        whole: &Branch,
        tactics: &[Tactic],
        cut_short: &mut Vec<Tactic>,
    ) -> bool {
        Rung::Portfolio.is_on()
            && tactics.iter().any(|tactic| {
                let outcome = self.run(whole, tactic, 1.0);
                cut_short.extend((outcome == Outcome::OutOfBudget).then_some(*tactic));
                outcome == Outcome::Valid
            })
    }

    fn solve(&mut self, whole: &Branch, depth: u32) -> bool {
        let first = self.run(whole, &plan::FIRST, 1.0);
        first == Outcome::Valid || self.persist(whole, first, depth)
    }

    /// Goes on from the first tactic's failure.
    fn persist(&mut self, whole: &Branch, first: Outcome, depth: u32) -> bool {
        let cases = self.cases(whole, first, depth);
        if let Some(cases) = &cases {
            if cases.iter().all(|case| self.solve(case, depth + 1)) {
                return true;
            }
            // A case has resisted every tactic. Only the unsplit original could still be easier.
            if depth > 0 {
                return false;
            }
        }
        let mut cut_short = Vec::from_iter((first == Outcome::OutOfBudget).then_some(plan::FIRST));
        let is_proved = self.by_instances(whole)
            || self.by_portfolio(whole, &plan::EARLY, &mut cut_short)
            || self.by_saturation(whole)
            || self.by_portfolio(whole, &plan::LATE, &mut cut_short)
            || self.by_induction(whole)
            || (cases.is_none() && self.by_second_round(whole, &cut_short));
        self.ran_out |= !is_proved && first == Outcome::OutOfBudget;
        is_proved
    }

    fn by_second_round(&mut self, whole: &Branch, tactics: &[Tactic]) -> bool {
        Rung::Portfolio.is_on()
            && tactics
                .iter()
                .any(|tactic| self.run(whole, tactic, plan::SECOND_ROUND) == Outcome::Valid)
    }

    fn cases(&mut self, whole: &Branch, first: Outcome, depth: u32) -> Option<Vec<Branch>> {
        if depth >= DEEPEST_SPLIT || !Rung::Decomposition.is_on() || self.left() == 0 {
            return None;
        }
        let branch = whole.decomposed(&mut self.simplifier);
        let by_hypothesis =
            (first == Outcome::OutOfBudget).then(|| branch.split_hypothesis()).flatten();
        by_hypothesis.or_else(|| branch.split_goal())
    }
}
