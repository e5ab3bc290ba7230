//! Puts single goals to the solver, keeping count of what they cost.

use tlaps_kernel::{FlatGoal, SolverRun, Theorem};
use tlaps_rewrite::Simplifier;
use tlaps_smt::{Encoding, SolverAnswer, SolverSettings};

use super::plan::{self, Form, Tactic};
use super::rung::Rung;
use crate::verdict::Attempt;

/// What a call costs besides the solver's own work, so that many easy cases still use up the budget.
const UNITS_PER_CALL: u64 = 5_000;
/// A case that is proved is progress, and is charged this fraction of its cost.
const SUCCESS_DISCOUNT: u64 = 4;
/// Past this much work, it is worth asking whether the problem is false.
const UNITS_BEFORE_ASKING: u64 = 500_000;
/// With the first tactic alone: enough for it to run out once, and then to prove some easy cases.
const FIRST_TACTIC_TOTAL: f64 = 250_000.0;
/// Down to this stretch, a smaller budget cuts the number of attempts and not the size of each.
const LEAST_FULL_STRETCH: f64 = 0.125;

/// Says `true` if the problem is not worth more work.
pub type IsHopeless<'a> = dyn FnMut() -> bool + 'a;

/// Why a tactic gave no theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    Exhausted,
    OutOfBudget,
}

/// The work on one problem.
pub struct Attempts<'a> {
    pub(super) scale: f64,
    pub(super) simplifier: Simplifier,
    spent: u64,
    pub ran_out: bool,
    pub(super) has_first_tactic_only: bool,
    /// Asked at most once.
    is_hopeless: Option<&'a mut IsHopeless<'a>>,
    record: Option<Vec<Attempt>>,
}

impl<'a> Attempts<'a> {
    pub fn new(scale: f64) -> Attempts<'a> {
        let simplifier = Simplifier::default();
        Attempts {
            scale,
            simplifier,
            spent: 0,
            ran_out: false,
            has_first_tactic_only: false,
            is_hopeless: None,
            record: None,
        }
    }

    pub fn with_first_tactic_only() -> Attempts<'a> {
        Attempts { has_first_tactic_only: true, ..Attempts::new(1.0) }
    }

    pub fn recording(self) -> Attempts<'a> {
        Attempts { record: Some(Vec::new()), ..self }
    }

    pub fn unless(self, is_hopeless: &'a mut IsHopeless<'a>) -> Attempts<'a> {
        Attempts { is_hopeless: Some(is_hopeless), ..self }
    }

    pub fn used_solver(&self) -> bool {
        self.spent > 0
    }

    pub fn into_record(self) -> Vec<Attempt> {
        self.record.unwrap_or_default()
    }

    pub(super) fn left(&self) -> u64 {
        let total = if self.has_first_tactic_only { FIRST_TACTIC_TOTAL } else { plan::TOTAL };
        ((total * self.scale) as u64).saturating_sub(self.spent)
    }

    pub(super) fn spend(&mut self, units: u64) {
        self.spent += units;
    }

    pub(super) fn by_tactic(&mut self, whole: &FlatGoal, tactic: &Tactic) -> Option<Theorem> {
        self.run(whole, tactic, 1.0).ok()
    }

    /// `factor` multiplies the tactic's budget.
    pub(super) fn run(
        &mut self,
        whole: &FlatGoal,
        tactic: &Tactic,
        factor: f64,
    ) -> Result<Theorem, Miss> {
        let goal = match tactic.form {
            Form::Decomposed if Rung::Decomposition.is_on() => {
                whole.decomposed(&mut self.simplifier)
            }
            Form::Inlined if Rung::Decomposition.is_on() => whole.inlined(&mut self.simplifier),
            _ => whole.clone(),
        };
        if let Some(theorem) = goal.by_simplification() {
            return Ok(theorem);
        }
        if self.spent >= UNITS_BEFORE_ASKING && self.is_hopeless.take().is_some_and(|ask| ask()) {
            self.scale = 0.0;
        }
        if self.left() == 0 {
            self.ran_out = true;
            return Err(Miss::OutOfBudget);
        }
        let scale = self.scale.max((self.scale / LEAST_FULL_STRETCH).min(1.0));
        let budget = f64::from(tactic.search.budget) * factor * scale;
        let budget = (budget as u64).min(self.left()).min(u32::MAX.into()) as u32;
        let search = SolverSettings { budget, ..tactic.search };
        let encoding = Encoding { shapes: Rung::Shapes.is_on(), ..tactic.encoding };
        let SolverRun { theorem, checked, query } =
            match *tactic == plan::FIRST && Rung::Tableau.is_on() {
                true => goal.by_tableau_or_solver(encoding, &search, &mut self.simplifier),
                false => goal.by_solver(encoding, &search, &mut self.simplifier),
            };
        let (outcome, discount) = match checked.outcome {
            SolverAnswer::Valid => ("proved", SUCCESS_DISCOUNT),
            SolverAnswer::Exhausted => ("found no proof", 1),
            SolverAnswer::OutOfBudget => ("ran out of budget", 1),
        };
        self.spend((checked.resource_units + UNITS_PER_CALL) / discount);
        if let Some(record) = &mut self.record {
            let subject = goal.branch().goal.to_string();
            record.push(Attempt {
                description: format!("{}, for {subject:.120}", tactic.name),
                outcome: outcome.into(),
                resource_units: checked.resource_units,
                smt_lib: Some(query.to_smt_lib(&search)),
            });
        }
        let ran_out = checked.outcome == SolverAnswer::OutOfBudget;
        theorem.ok_or(if ran_out { Miss::OutOfBudget } else { Miss::Exhausted })
    }
}
