//! Puts single branches to the solver, keeping count of what they cost.

use tlaps_rewrite::{Branch, Simplifier};
use tlaps_smt::{Encoding, Outcome, Search, encode};

use super::plan::{self, Form, Tactic};
use super::rung::Rung;
use crate::verdict::Attempt;

/// What a call costs besides the solver's own work, so that many easy cases still use up the budget.
const UNITS_PER_CALL: u64 = 5_000;
/// A case that is proved is progress, and is charged this fraction of its cost.
const SUCCESS_DISCOUNT: u64 = 4;
/// Past this much work, it is worth asking whether the problem is false.
const UNITS_BEFORE_DOUBT: u64 = 500_000;

/// Says `true` if the problem is not worth more work.
pub type Doubt<'a> = dyn FnMut() -> bool + 'a;

pub struct Prover<'a> {
    scale: f64,
    pub(super) simplifier: Simplifier,
    spent: u64,
    pub ran_out: bool,
    /// Asked at most once.
    doubt: Option<&'a mut Doubt<'a>>,
    attempts: Option<Vec<Attempt>>,
}

impl<'a> Prover<'a> {
    pub fn new(scale: f64) -> Prover<'a> {
        let simplifier = Simplifier::default();
        Prover { scale, simplifier, spent: 0, ran_out: false, doubt: None, attempts: None }
    }

    pub fn recording(self) -> Prover<'a> {
        Prover { attempts: Some(Vec::new()), ..self }
    }

    pub fn doubting(self, doubt: &'a mut Doubt<'a>) -> Prover<'a> {
        Prover { doubt: Some(doubt), ..self }
    }

    pub fn used_solver(&self) -> bool {
        self.spent > 0
    }

    pub fn into_attempts(self) -> Vec<Attempt> {
        self.attempts.unwrap_or_default()
    }

    pub(super) fn left(&self) -> u64 {
        ((plan::TOTAL * self.scale) as u64).saturating_sub(self.spent)
    }

    pub(super) fn spend(&mut self, units: u64) {
        self.spent += units;
    }

    pub(super) fn proves(&mut self, whole: &Branch, tactic: &Tactic) -> bool {
        self.run(whole, tactic, 1.0) == Outcome::Valid
    }

    /// `factor` multiplies the tactic's budget.
    pub(super) fn run(&mut self, whole: &Branch, tactic: &Tactic, factor: f64) -> Outcome {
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
        if self.spent >= UNITS_BEFORE_DOUBT && self.doubt.take().is_some_and(|doubt| doubt()) {
            self.scale = 0.0;
        }
        if self.left() == 0 {
            self.ran_out = true;
            return Outcome::OutOfBudget;
        }
        // A small stretch cuts the number of attempts, not the size of the first ones.
        let budget =
            f64::from(tactic.search.budget) * factor * self.scale.max((self.scale * 8.0).min(1.0));
        let budget = (budget as u64).min(self.left()).min(u32::MAX.into()) as u32;
        let search = Search { budget, ..tactic.search };
        let encoding = Encoding { shapes: Rung::Shapes.is_on(), ..tactic.encoding };
        let query = encode(&branch, encoding, &mut self.simplifier);
        let checked = query.check(&search);
        let (outcome, discount) = match checked.outcome {
            Outcome::Valid => ("proved", SUCCESS_DISCOUNT),
            Outcome::Exhausted => ("found no proof", 1),
            Outcome::OutOfBudget => ("ran out of budget", 1),
        };
        self.spend((checked.resource_units + UNITS_PER_CALL) / discount);
        if let Some(attempts) = &mut self.attempts {
            attempts.push(Attempt {
                description: format!("{}, for {:.120}", tactic.name, branch.goal.to_string()),
                outcome: outcome.into(),
                resource_units: checked.resource_units,
                smt_lib: Some(query.to_smt_lib(&search)),
            });
        }
        checked.outcome
    }
}
