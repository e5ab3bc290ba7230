//! Decides one problem in this process, trying the cheap methods first.
//!
//! Nothing here is trusted: it picks the steps, and the kernel takes them.
//! Every budget is counted in solver resource units, so a verdict depends on the problem alone.

mod attempts;
mod counted;
mod counting;
mod landmarks;
mod laws;
mod plan;
mod portfolio;
mod rung;
mod theories;
mod witnesses;

use serde::{Deserialize, Serialize};
use tlaps_kernel::{Goal, Theorem};
use tlaps_logic::{Features, Level, Op, Problem, Sequent};
use tlaps_rewrite::SchemaInstances;

use crate::certificate;
use crate::verdict::{Attempt, Method, Reason, Unknown, Verdict};
use attempts::Attempts;
use rung::Rung;
pub(crate) use rung::left_out;

const UNINSTANTIATED: &str = "it has an instance that cannot be written out: ENABLED, \\cdot or \
    -+-> may meet a substituted variable through an operator or a NEW symbol";

/// A theorem and the last rung that it needed, or why there is none.
pub type Finding = Result<(Theorem, Method), Unknown>;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// Multiplies every budget. At 0.05 or so, only easy problems are proved and failure is quick.
    pub stretch: f64,
}

impl Options {
    /// The first tactic with its usual budget, on the whole goal and on its cases, and no other.
    /// It proves most steps that can be proved, and fails in about the time that it succeeds.
    pub const FIRST_TACTIC_ONLY: Options = Options { stretch: 0.0 };
}

impl Default for Options {
    fn default() -> Options {
        Options { stretch: 1.0 }
    }
}

/// Needs a thread with a large stack. The problem should be sealed.
pub fn prove(problem: &Problem, options: &Options) -> Verdict {
    verdict(problem, attempts(problem, options).problem(problem))
}

/// As [`prove`]. If the work drags on it asks `is_hopeless`, once, whether to give up.
pub fn prove_unless(
    problem: &Problem,
    options: &Options,
    is_hopeless: impl FnMut() -> bool,
) -> Verdict {
    verdict(problem, find_theorem(problem, options, is_hopeless))
}

/// As [`prove_unless`], with the theorem itself.
pub fn find_theorem(
    problem: &Problem,
    options: &Options,
    mut is_hopeless: impl FnMut() -> bool,
) -> Finding {
    attempts(problem, options).unless(&mut is_hopeless).problem(problem)
}

/// As [`prove`], with a record of what was tried.
pub fn explain(problem: &Problem, options: &Options) -> (Verdict, Vec<Attempt>) {
    let mut attempts = attempts(problem, options).recording();
    (verdict(problem, attempts.problem(problem)), attempts.into_record())
}

/// Whether the goal is TRUE or a hypothesis, which is not worth a trip to a worker.
pub fn is_immediate(sequent: &Sequent) -> bool {
    certificate::at_sight(sequent).is_some()
}

fn attempts<'a>(problem: &Problem, options: &Options) -> Attempts<'a> {
    if *options == Options::FIRST_TACTIC_ONLY {
        return Attempts::with_first_tactic_only();
    }
    Attempts::new(options.stretch * f64::from(problem.hints.effort))
}

fn verdict(problem: &Problem, finding: Finding) -> Verdict {
    match finding {
        Ok((theorem, method)) => certificate::verdict_on(&problem.sequent, &theorem, method),
        Err(unknown) => Verdict::Unknown(unknown),
    }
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

impl Attempts<'_> {
    fn problem(&mut self, Problem { sequent, hints }: &Problem) -> Finding {
        let goal = Goal::new(sequent);
        if let Some(theorem) = goal.by_hypothesis() {
            return Ok((theorem, Method::Match));
        }
        let mut lasso = None;
        if hints.temporal || is_temporal(sequent) {
            if !hints.temporal
                && let Some(theorem) = self.quickly(&goal)
            {
                return Ok((theorem, Method::Smt));
            }
            match goal.by_temporal_logic(|lemma| self.quickly(lemma)) {
                Ok(theorem) => return Ok((theorem, Method::Temporal)),
                Err(Some(found)) => lasso = Some(found.to_string()),
                Err(None) => self.ran_out = true,
            }
        }
        if let Some(theorem) = self.first_order(&goal) {
            return Ok((theorem, if self.used_solver() { Method::Smt } else { Method::Match }));
        }
        if sequent.has(Features::UNINSTANTIATED) {
            let detail = Some(UNINSTANTIATED.into());
            return Err(Unknown { reason: Reason::Unsupported, detail });
        }
        let reason = if self.ran_out { Reason::Budget } else { Reason::Incomplete };
        let detail = lasso.filter(|_| hints.temporal || sequent.goal.level() == Level::Temporal);
        Err(Unknown { reason, detail })
    }

    /// With the first tactic only, for side questions of which many are false.
    fn quickly(&mut self, goal: &Goal) -> Option<Theorem> {
        views(goal).iter().find_map(|view| self.by_first_tactic(&with_instances(view)))
    }

    fn first_order(&mut self, goal: &Goal) -> Option<Theorem> {
        let views = views(goal);
        let instances = Vec::from_iter(views.iter().map(schema_instances));
        let pairs = || views.iter().zip(&instances);
        let together = pairs().filter_map(|(view, found)| view.with_instances(&found.likeliest()));
        let singly = || {
            let variants = |(view, found): (&Goal, &SchemaInstances)| {
                found.singly().iter().filter_map(|it| view.with_instances(it)).collect()
            };
            pairs().next_back().map_or_else(Vec::new, variants)
        };
        self.by_any_of(&Vec::from_iter(together), singly)
    }
}

fn schema_instances(goal: &Goal) -> SchemaInstances {
    match Rung::SecondOrder.is_on() {
        true => SchemaInstances::of(goal.sequent()),
        false => SchemaInstances::default(),
    }
}

fn with_instances(goal: &Goal) -> Goal {
    goal.with_instances(&schema_instances(goal).likeliest()).unwrap_or_else(|| goal.clone())
}

/// First-order goals about the first two states, each of which implies this one.
fn views(goal: &Goal) -> Vec<Goal> {
    let mut goal = goal.introduced();
    let mut facts = goal.sequent().hypotheses.iter().map(|hypothesis| &hypothesis.formula);
    // Variables must be put for the NEW variables of a fact before primes are pushed in.
    if facts.any(|fact| fact.has(Features::SCHEMA) && !fact.is_constant()) {
        goal = with_instances(&goal);
    }
    let eliminated = goal.sequent().has(Features::BINDS_PRIMES).then(|| goal.without_enabled());
    let eliminated = eliminated.filter(|it| it.sequent() != goal.sequent());
    [&goal].into_iter().chain(&eliminated).map(Goal::first_order).collect()
}
