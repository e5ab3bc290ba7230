//! Hands a query to Z3. Each search has a context of its own, so that no verdict depends on another.

use crate::context::{Setting, Solver};
use crate::ir::Expr;
use crate::lowering::Lowering;
use crate::supply::in_new_context;
use crate::tableau;
use crate::triggers::Triggers;

/// Formulas that are unsatisfiable together only if the sequent that they encode is valid.
pub struct Query {
    pub(crate) assertions: Vec<Expr>,
    /// What each minted function stands for.
    pub(crate) legend: Vec<tlaps_logic::Term>,
    /// The place of the assertion that denies the goal.
    pub(crate) goal: usize,
    pub(crate) is_nonlinear: bool,
    pub(crate) has_reals: bool,
    /// Whether its only symbols are numbers and Booleans.
    pub(crate) is_arithmetic: bool,
}

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SolverSettings {
    pub triggers: Triggers,
    /// Whether to instantiate quantifiers from candidate models too.
    pub model_based: bool,
    /// How long a chain of instances may grow before the solver puts the next one off.
    pub eager_depth: u32,
    /// How long it may grow at all.
    pub depth: u32,
    pub seed: u32,
    /// In Z3's resource units.
    pub budget: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolverAnswer {
    Valid,
    /// The search ended without a proof. The encoding is incomplete, so this refutes nothing.
    Exhausted,
    OutOfBudget,
}

pub struct Checked {
    pub outcome: SolverAnswer,
    pub resource_units: u64,
}

/// Starts the names of the quantifiers that may be instantiated from models. Our own lemmas may
/// not: their triggers are complete enough, and they have infinite models only.
pub(crate) const FROM_USER: &str = "user";
/// No query has Z3's strings, and setting up their solver is a good part of an easy check.
pub(crate) const GLOBAL_SETTINGS: [(&str, &str); 2] =
    [("smt.mbqi.id", FROM_USER), ("smt.string_solver", "none")];

impl Query {
    pub fn check(&self, search: &SolverSettings) -> Checked {
        let _stopwatch = crate::stopwatch::Stopwatch::start();
        self.with_solver(search, |solver| {
            let is_valid = solver.is_unsatisfiable();
            let resource_units = solver.resource_units();
            let outcome = match is_valid {
                true => SolverAnswer::Valid,
                false if resource_units >= u64::from(search.budget) => SolverAnswer::OutOfBudget,
                false => SolverAnswer::Exhausted,
            };
            Checked { outcome, resource_units }
        })
    }

    /// Settles most easy queries at a fraction of the cost of [`Query::check`], which can do more.
    pub fn check_by_tableau(&self) -> Option<Checked> {
        let (refutation, resource_units) = tableau::refutation(&self.assertions, self.goal)?;
        let _stopwatch = crate::stopwatch::Stopwatch::start();
        let outcome = refutation.holds(&self.assertions).then_some(SolverAnswer::Valid)?;
        Some(Checked { outcome, resource_units })
    }

    /// A script that replays the check in the `z3` program.
    pub fn to_smt_lib(&self, search: &SolverSettings) -> String {
        let meanings = self
            .legend
            .iter()
            .enumerate()
            .map(|(number, term)| format!("; k{number} is {:.200}\n", term.to_string()));
        let global = GLOBAL_SETTINGS.map(|(name, value)| (name, value.to_owned()));
        let own =
            self.parameters(search).into_iter().map(|(name, value)| (name, value.to_string()));
        let options = global
            .into_iter()
            .chain(own)
            .map(|(name, value)| format!("(set-option :{name} {value})\n"));
        let tactic = self.tactic(search);
        let assertions = self.with_solver(search, |solver| solver.to_smt_lib());
        format!(
            "{}{}{assertions}(check-sat-using {tactic})\n",
            meanings.collect::<String>(),
            options.collect::<String>()
        )
    }

    /// Linear arithmetic with quantifiers is decidable, if nothing else occurs.
    fn tactic(&self, search: &SolverSettings) -> &'static str {
        if search.model_based && self.is_arithmetic && !self.is_nonlinear { "qsat" } else { "smt" }
    }

    fn parameters(&self, search: &SolverSettings) -> Vec<(&'static str, Setting)> {
        let limit = ("rlimit", Setting::Count(search.budget.max(1)));
        if self.tactic(search) != "smt" {
            return vec![limit];
        }
        vec![
            // Beside model-based instantiation, the real solver can overrun its budget on integers.
            ("smt.arith.nl.nra", Setting::Flag(self.has_reals || !search.model_based)),
            ("smt.auto_config", Setting::Flag(false)),
            ("smt.mbqi", Setting::Flag(search.model_based)),
            ("smt.mbqi.max_iterations", Setting::Count(12)),
            ("smt.qi.eager_threshold", Setting::Number(f64::from(search.eager_depth))),
            ("smt.qi.lazy_threshold", Setting::Number(f64::from(search.depth))),
            ("smt.arith.solver", Setting::Count(if self.is_nonlinear { 6 } else { 2 })),
            // It takes a sixth of an easy check, and only multiplication gains by it.
            ("smt.propagate_values", Setting::Flag(self.is_nonlinear)),
            ("smt.random_seed", Setting::Count(search.seed)),
            limit,
        ]
    }

    fn with_solver<T>(&self, search: &SolverSettings, job: impl FnOnce(&Solver) -> T) -> T {
        let mut settings = self.parameters(search);
        settings.push(("ctrl_c", Setting::Flag(false)));
        in_new_context(|context| {
            let solver = context.solver(self.tactic(search), &settings);
            let mut lowering = Lowering::new(context, search.triggers);
            self.assertions.iter().for_each(|assertion| solver.assert(lowering.expr(assertion)));
            job(&solver)
        })
    }
}
