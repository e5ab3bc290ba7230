//! Runs the portfolio on first-order goals, splitting cases when the whole is too hard.

use tlaps_kernel::{Cases, FlatGoal, Goal, Theorem};
use tlaps_logic::{Op, Term};
use tlaps_rewrite::{Simplifier, algebraic_terms, goal_instances, has_recursion, law_instances};

use super::attempts::{Attempts, Miss};
use super::counted::Counted;
use super::laws::{ALGEBRA, LAWS};
use super::plan::{self, Tactic, Way};
use super::rung::Rung;

/// What one run of egg is charged: about as much as one tactic.
const UNITS_PER_SATURATION: u64 = 100_000;
/// How many times a case may be split again.
const DEEPEST_SPLIT: u32 = 8;
/// A goal with more conjuncts is an invariant, and not a chain of lemmas.
const MOST_IN_TURN: usize = 4;
/// The share of a tactic's budget for showing that a measure decreases. Most candidates do not.
const MEASURE_BUDGET: f64 = 0.3;

impl Attempts<'_> {
    pub fn by_first_tactic(&mut self, goal: &Goal) -> Option<Theorem> {
        let flat = goal.flattened(&mut self.simplifier);
        self.by_tactic(&flat, &plan::FIRST)
    }

    /// Proves one of some goals, each of which would do. The last gets the most effort.
    /// `variants` gives others that are worth a short try if the first try at the last fails.
    pub fn by_any_of(
        &mut self,
        goals: &[Goal],
        variants: impl FnOnce() -> Vec<Goal>,
    ) -> Option<Theorem> {
        let goals = Vec::from_iter(goals.iter().map(|goal| goal.flattened(&mut self.simplifier)));
        let (last, others) = goals.split_last()?;
        if let Some(theorem) = others.iter().find_map(|goal| self.by_tactic(goal, &plan::FIRST)) {
            return Some(theorem);
        }
        let first = match self.run(last, &plan::FIRST, 1.0) {
            Ok(theorem) => return Some(theorem),
            Err(miss) => miss,
        };
        (variants().iter().find_map(|variant| self.by_first_tactic(variant)))
            .or_else(|| self.by_recursion(last))
            .or_else(|| self.persist(last, first, 0))
            .or_else(|| others.iter().find_map(|goal| self.solve(goal, 0)))
    }

    /// Uses the bodies of recursive definitions, if the step needs more than their names.
    fn by_recursion(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        (Rung::Recursion.is_on() && whole.branch().formulas().any(has_recursion)).then_some(())?;
        if Counted::in_branch(whole.branch()).has_recursive_total()
            && let Some(theorem) = self.by_counting(whole, 0)
        {
            return Some(theorem);
        }
        let mut simplifier = Simplifier::default();
        let decreases = |claim: &FlatGoal| self.run(claim, &plan::FIRST, MEASURE_BUDGET).ok();
        let unfolded = whole.decomposed(&mut simplifier).unfolded(&mut simplifier, decreases)?;
        self.by_ways(&unfolded, &plan::FOR_THE_UNFOLDED, Vec::new())
    }

    fn by_induction(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        Rung::Recursion.is_on().then_some(())?;
        let inductions = whole.decomposed(&mut self.simplifier).inductions();
        inductions.iter().find_map(|it| it.prove(|case| self.by_tactic(case, &plan::INDUCTION)))
    }

    fn by_instances(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        Rung::Instances.is_on().then_some(())?;
        let goal = whole.decomposed(&mut self.simplifier);
        let goal = goal.denied().with_only(&goal_instances(goal.branch())?)?;
        plan::WITH_INSTANCES.iter().find_map(|tactic| self.by_tactic(&goal, tactic))
    }

    /// Rewrites a quantified goal with equations such as `f'[p] = f[p]`, after which it may be an
    /// instance of a fact. The solver sees no such likeness inside a quantifier.
    fn by_equations(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        let mut goal = whole.decomposed(&mut self.simplifier);
        let before = Some(goal.branch().goal.clone()).filter(|it| it.is(Op::Exists))?;
        for at in 0..goal.branch().hypotheses.len() {
            let sides = goal.branch().hypotheses[at].args_of(Op::Eq);
            if sides.is_some_and(|sides| sides.iter().all(|side| side.is(Op::Apply))) {
                goal = goal.with_equation(at)?;
            }
        }
        (goal.branch().goal != before).then(|| self.by_instances(&goal))?
    }

    /// One conjunct of a short goal may be the lemma that the next needs.
    fn by_conjuncts_in_turn(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        let goal = whole.decomposed(&mut self.simplifier);
        (goal.branch().goal.args().len() <= MOST_IN_TURN).then_some(())?;
        let cases = goal.split_goal_in_turn()?;
        cases.prove(|case| self.by_instances(case).or_else(|| self.by_tactic(case, &plan::FIRST)))
    }

    /// Adds the instances of algebraic laws that simplify the goal's terms, if there are any.
    fn by_saturation(&mut self, whole: &FlatGoal) -> Option<Theorem> {
        let goal = whole.inlined(&mut self.simplifier);
        let subjects = algebraic_terms(goal.branch());
        if subjects.is_empty() || !Rung::Saturation.is_on() || self.left() == 0 {
            return None;
        }
        self.spend(UNITS_PER_SATURATION);
        let laws = Some(law_instances(goal.branch(), &subjects, &LAWS)).filter(|it| !it.is_empty());
        let goal = goal.with_laws(&ALGEBRA, &laws?, &mut self.simplifier)?;
        self.by_tactic(&goal, &plan::WITH_LAWS)
    }

    /// Tries the ways in turn. `misses` says how each tactic has fared on this goal so far.
    fn by_ways(
        &mut self,
        whole: &FlatGoal,
        ways: &[Way],
        mut misses: Vec<(&'static str, Miss)>,
    ) -> Option<Theorem> {
        ways.iter().find_map(|way| self.by_way(whole, way, &mut misses))
    }

    fn by_way(
        &mut self,
        whole: &FlatGoal,
        way: &Way,
        misses: &mut Vec<(&'static str, Miss)>,
    ) -> Option<Theorem> {
        let tactic: &Tactic = match way {
            Way::Solver(tactic) => tactic,
            Way::After(name, miss, tactic) => misses.contains(&(*name, *miss)).then_some(tactic)?,
            Way::Deeper(least_scale, way) => {
                let size = whole.branch().formulas().map(Term::size).fold(0, u32::saturating_add);
                let is_hopeless = size > plan::LARGEST_SMALL
                    && misses.contains(&(plan::FIRST.name, Miss::Exhausted))
                    && self.scale < *least_scale;
                return (!is_hopeless).then(|| self.by_way(whole, way, misses))?;
            }
            Way::Equations => return self.by_equations(whole),
            Way::ConjunctsInTurn => return self.by_conjuncts_in_turn(whole),
            Way::Instances => return self.by_instances(whole),
            Way::Counting => return self.by_counting(whole, 0),
            Way::EarlierWitnesses => return self.by_earlier_witnesses(whole),
            Way::Strings => return self.by_strings(whole),
            Way::Guesses => return self.by_guessed_witnesses(whole),
            Way::Saturation => return self.by_saturation(whole),
            Way::Induction => return self.by_induction(whole),
        };
        (Rung::Portfolio.is_on() || *tactic == plan::FIRST).then_some(())?;
        self.run(whole, tactic, 1.0).map_err(|miss| misses.push((tactic.name, miss))).ok()
    }

    fn solve(&mut self, whole: &FlatGoal, depth: u32) -> Option<Theorem> {
        self.run(whole, &plan::FIRST, 1.0).map_or_else(|it| self.persist(whole, it, depth), Some)
    }

    /// Goes on from the first tactic's failure.
    fn persist(&mut self, whole: &FlatGoal, first: Miss, depth: u32) -> Option<Theorem> {
        let cases = self.cases(whole, first, depth);
        if self.has_first_tactic_only {
            return cases?.prove(|case| self.solve(case, depth + 1));
        }
        if let Some(cases) = &cases {
            let theorem = cases.prove(|case| self.solve(case, depth + 1));
            // If a case resists every tactic, only the unsplit original could still be easier.
            if theorem.is_some() || depth > 0 {
                return theorem;
            }
        }
        let ways = if cases.is_some() { &plan::FOR_THE_WHOLE[..] } else { &plan::FOR_A_CASE };
        let theorem = self.by_ways(whole, ways, vec![(plan::FIRST.name, first)]);
        self.ran_out |= theorem.is_none() && first == Miss::OutOfBudget;
        theorem
    }

    fn cases(&mut self, whole: &FlatGoal, first: Miss, depth: u32) -> Option<Cases> {
        if depth >= DEEPEST_SPLIT || !Rung::Decomposition.is_on() || self.left() == 0 {
            return None;
        }
        let goal = whole.decomposed(&mut self.simplifier);
        let by_hypothesis = (first == Miss::OutOfBudget).then(|| goal.split_hypothesis()).flatten();
        by_hypothesis.or_else(|| goal.split_goal())
    }
}
