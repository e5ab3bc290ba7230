//! Runs the portfolio on first-order sequents, splitting cases when the whole is too hard.

use tlaps_logic::Sequent;
use tlaps_rewrite::{
    Branch, Simplifier, algebraic_terms, has_recursion, inductions, rule_instances,
    unfold_recursion, with_goal_instances,
};
use tlaps_smt::{Encoding, Outcome, Search, encode};

use super::laws::LAWS;
use super::plan::{self, Form, Tactic};
use super::rung::Rung;
use crate::verdict::Attempt;

/// What a call costs besides the solver's own work, so that many easy cases still use up the budget.
const UNITS_PER_CALL: u64 = 5_000;
const UNITS_PER_SATURATION: u64 = 100_000;
const DEEPEST_SPLIT: u32 = 8;

pub struct Prover {
    scale: f64,
    simplifier: Simplifier,
    spent: u64,
    pub ran_out: bool,
    attempts: Option<Vec<Attempt>>,
}

impl Prover {
    pub fn new(scale: f64, records: bool) -> Prover {
        Prover {
            scale,
            simplifier: Simplifier::default(),
            spent: 0,
            ran_out: false,
            attempts: records.then(Vec::new),
        }
    }

    pub fn used_solver(&self) -> bool {
        self.spent > 0
    }

    pub fn into_attempts(self) -> Vec<Attempt> {
        self.attempts.unwrap_or_default()
    }

    pub fn first_tactic(&mut self, sequent: &Sequent) -> bool {
        let branch = Branch::whole(sequent, &mut self.simplifier);
        self.run(&branch, &super::dev::PLAN[0], 1.0) == Outcome::Valid
    }

    /// Whether one of some sequents, each of which would do, is valid. The last gets the most effort.
    pub fn any_of(&mut self, sequents: &[Sequent]) -> bool {
        let branches: Vec<Branch> =
            sequents.iter().map(|s| Branch::whole(s, &mut self.simplifier)).collect();
        let Some((last, others)) = branches.split_last() else { return false };
        others.iter().any(|branch| self.run(branch, &super::dev::PLAN[0], 1.0) == Outcome::Valid)
            || self.by_unfolding(last)
            || self.solve(last, 0)
            || others.iter().any(|branch| self.solve(branch, 0))
            || self.by_induction(last)
    }

    /// Uses the equations of recursive definitions, if the step needs more than their names.
    fn by_unfolding(&mut self, whole: &Branch) -> bool {
        let may_recurse = whole.formulas().any(has_recursion);
        if !may_recurse || !Rung::Recursion.is_on() {
            return false;
        }
        if self.run(whole, &super::dev::PLAN[0], 1.0) == Outcome::Valid {
            return true;
        }
        let mut simplifier = Simplifier::default();
        let branch = whole.decomposed(&mut simplifier);
        let mut oracle =
            |claim: &Branch| self.run(claim, &super::dev::PLAN[0], 0.2) == Outcome::Valid;
        let Some(unfolded) = unfold_recursion(&branch, &mut simplifier, &mut oracle) else {
            return false;
        };
        self.run(&unfolded, &super::dev::PLAN[0], 1.0) == Outcome::Valid
            || self.run(&unfolded, &super::dev::PLAN[1], 1.0) == Outcome::Valid
            || self.by_induction(&unfolded)
    }

    fn by_induction(&mut self, whole: &Branch) -> bool {
        let branch = whole.decomposed(&mut self.simplifier);
        let mut holds = |case: &Branch| self.run(case, &plan::INDUCTION, 1.0) == Outcome::Valid;
        Rung::Recursion.is_on()
            && inductions(&branch).iter().any(|cases| cases.iter().all(&mut holds))
    }

    fn by_instances(&mut self, whole: &Branch) -> bool {
        let branch = with_goal_instances(&whole.decomposed(&mut self.simplifier))
            .filter(|_| Rung::Instances.is_on());
        branch.is_some_and(|branch| self.run(&branch, &plan::WITH_INSTANCES, 1.0) == Outcome::Valid)
    }

    /// Adds the instances of algebraic laws that simplify the branch's terms, if there are any.
    fn by_saturation(&mut self, whole: &Branch) -> bool {
        let mut branch = whole.inlined(&mut self.simplifier);
        let subjects = algebraic_terms(&branch);
        if subjects.is_empty() || !Rung::Saturation.is_on() || self.left() == 0 {
            return false;
        }
        self.spent += UNITS_PER_SATURATION;
        let instances = rule_instances(&branch, &subjects, &LAWS);
        branch
            .hypotheses
            .extend(instances.iter().map(|instance| self.simplifier.formula(instance)));
        !instances.is_empty() && self.run(&branch, &plan::WITH_LAWS, 1.0) == Outcome::Valid
    }

    fn solve(&mut self, whole: &Branch, depth: u32) -> bool {
        let first = self.run(whole, &super::dev::PLAN[0], 1.0);
        if first == Outcome::Valid {
            return true;
        }
        let others = if Rung::Portfolio.is_on() { &super::dev::PLAN[1..] } else { &[] };
        let mut open: Vec<(&Tactic, Outcome)> = vec![(&super::dev::PLAN[0], first)];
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
        if self.by_instances(whole) {
            return true;
        }
        for tactic in others {
            match self.run(whole, tactic, 1.0) {
                Outcome::Valid => return true,
                outcome => open.push((tactic, outcome)),
            }
        }
        if self.by_saturation(whole) {
            return true;
        }
        for factor in plan::ROUNDS.iter().skip(1).filter(|_| cases.is_none()) {
            for (tactic, outcome) in
                open.iter_mut().filter(|(_, outcome)| *outcome == Outcome::OutOfBudget)
            {
                *outcome = self.run(whole, tactic, *factor);
                if *outcome == Outcome::Valid {
                    return true;
                }
            }
        }
        self.ran_out |= open[0].1 == Outcome::OutOfBudget;
        false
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

    fn left(&self) -> u64 {
        ((plan::TOTAL * self.scale) as u64).saturating_sub(self.spent)
    }

    fn run(&mut self, whole: &Branch, tactic: &Tactic, factor: f64) -> Outcome {
        let branch = match tactic.form {
            Form::Decomposed if Rung::Decomposition.is_on() => {
                whole.decomposed(&mut self.simplifier)
            }
            Form::Inlined if Rung::Decomposition.is_on() => whole.inlined(&mut self.simplifier),
            _ => whole.clone(),
        };
        if branch.is_closed() {
            return Outcome::Valid;
        }
        if self.left() == 0 {
            self.ran_out = true;
            return Outcome::OutOfBudget;
        }
        // A small stretch cuts the number of attempts, not the size of the first ones.
        let budget =
            f64::from(tactic.search.budget) * factor * self.scale.max((self.scale * 8.0).min(1.0));
        let search = Search {
            budget: (budget as u64).min(self.left()).min(u32::MAX.into()) as u32,
            ..tactic.search
        };
        let encoding = Encoding { shapes: Rung::Shapes.is_on(), ..tactic.encoding };
        let query = encode(&branch, encoding, &mut self.simplifier);
        let checked = query.check(&search);
        self.spent += checked.resource_units + UNITS_PER_CALL;
        if let Some(attempts) = &mut self.attempts {
            let outcome = match checked.outcome {
                Outcome::Valid => "proved",
                Outcome::Exhausted => "found no proof",
                Outcome::OutOfBudget => "ran out of budget",
            };
            attempts.push(Attempt {
                description: format!("{}, for {:.120}", tactic.name, branch.goal.to_string()),
                outcome: outcome.into(),
                resource_units: checked.resource_units,
                smt_lib: std::env::var_os("DEV_NO_SMT")
                    .is_none()
                    .then(|| query.to_smt_lib(&search)),
            });
        }
        checked.outcome
    }
}
