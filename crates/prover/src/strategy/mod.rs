//! Decides one problem in this process, trying the cheap methods first.
//!
//! Every budget is counted in solver resource units, so a verdict depends on the problem alone.

mod attempts;
mod laws;
mod plan;
mod rung;
mod search;

use serde::{Deserialize, Serialize};
use tlaps_logic::{Features, Level, Op, Problem, Sequent};
use tlaps_rewrite::{
    eliminate_enabled, first_order, instantiate_schemas, instantiate_schemas_singly, introduce,
};
use tlaps_temporal::Outcome;

use crate::verdict::{Attempt, Method, Reason, Verdict};
use attempts::Prover;
use rung::Rung;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// Multiplies every budget. At 0.05 or so, only easy problems are proved and failure is quick.
    pub stretch: f64,
}

impl Default for Options {
    fn default() -> Options {
        Options { stretch: 1.0 }
    }
}

/// Needs a thread with a large stack. The problem should be sealed.
pub fn prove(problem: &Problem, options: &Options) -> Verdict {
    prover(problem, options).problem(problem)
}

/// As [`prove`]. If the work drags on it asks `is_hopeless`, once, whether to give up.
pub fn prove_unless(
    problem: &Problem,
    options: &Options,
    mut is_hopeless: impl FnMut() -> bool,
) -> Verdict {
    prover(problem, options).doubting(&mut is_hopeless).problem(problem)
}

/// As [`prove`], with a record of what was tried.
pub fn explain(problem: &Problem, options: &Options) -> (Verdict, Vec<Attempt>) {
    let mut prover = prover(problem, options).recording();
    (prover.problem(problem), prover.into_attempts())
}

fn prover<'a>(problem: &Problem, options: &Options) -> Prover<'a> {
    Prover::new(options.stretch * f64::from(problem.hints.effort))
}

/// Whether the goal is TRUE or a hypothesis, which is not worth a trip to a worker.
pub fn is_immediate(sequent: &Sequent) -> bool {
    sequent.goal.is(Op::True) || sequent.hypotheses.iter().any(|h| h.formula == sequent.goal)
}

/// Whether a temporal operator shows. An unexpanded temporal definition is only an atom.
fn is_temporal(sequent: &Sequent) -> bool {
    let mut found = false;
    for formula in sequent.formulas() {
        formula.visit(|part| {
            found |= part.as_op().is_some_and(Op::is_temporal);
            !found && part.level() == Level::Temporal
        });
    }
    found
}

impl Prover<'_> {
    fn problem(&mut self, problem: &Problem) -> Verdict {
        if is_immediate(&problem.sequent) {
            return Verdict::Proved(Method::Match);
        }
        let sequent = &problem.sequent;
        let mut lasso = None;
        if problem.hints.temporal || is_temporal(sequent) {
            if !problem.hints.temporal && self.at_a_glance(sequent) {
                return Verdict::Proved(Method::Smt);
            }
            match tlaps_temporal::prove(sequent, &mut |lemma| self.at_a_glance(lemma)) {
                Outcome::Valid => return Verdict::Proved(Method::Temporal),
                Outcome::Lasso(found) => lasso = Some(found.to_string()),
                Outcome::Budget => self.ran_out = true,
            }
        }
        if self.first_order(sequent) {
            return Verdict::Proved(if self.used_solver() { Method::Smt } else { Method::Match });
        }
        let reason = if self.ran_out { Reason::Budget } else { Reason::Incomplete };
        Verdict::unknown(
            reason,
            lasso.filter(|_| problem.hints.temporal || sequent.goal.level() == Level::Temporal),
        )
    }

    /// With the first tactic only, for side questions of which many are false.
    fn at_a_glance(&mut self, sequent: &Sequent) -> bool {
        views(sequent).iter().any(|view| self.first_tactic(&with_instances(view)))
    }

    fn first_order(&mut self, sequent: &Sequent) -> bool {
        let views = views(sequent);
        let singly = || {
            views
                .last()
                .filter(|_| Rung::SecondOrder.is_on())
                .map_or_else(Vec::new, instantiate_schemas_singly)
        };
        self.any_of(&Vec::from_iter(views.iter().map(with_instances)), singly)
    }
}

fn with_instances(sequent: &Sequent) -> Sequent {
    if Rung::SecondOrder.is_on() { instantiate_schemas(sequent) } else { sequent.clone() }
}

/// First-order sequents about the first two states, each of which implies this one.
fn views(sequent: &Sequent) -> Vec<Sequent> {
    let mut sequent = introduce(sequent);
    // Variables must be put for the NEW variables of a fact before primes are pushed in.
    if sequent
        .hypotheses
        .iter()
        .any(|h| h.formula.has(Features::SCHEMA) && !h.formula.is_constant())
    {
        sequent = with_instances(&sequent);
    }
    let mut views = vec![sequent.clone()];
    if sequent.has(Features::BINDS_PRIMES) {
        views.push(eliminate_enabled(&sequent));
        views.dedup();
    }
    views.iter().map(first_order).collect()
}
