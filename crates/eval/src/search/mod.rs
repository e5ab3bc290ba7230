//! A deterministic search for small values that make a sequent false.
//!
//! The sequent is split into cases. In each, equations and memberships say where the symbols'
//! values come from, and a backtracking search chooses only what evaluation asks for. None of this
//! is trusted: a fresh evaluator checks the result against the sequent as it was given.

mod backtrack;
mod cases;
mod guess;
mod sources;

use tlaps_logic::{Level, Sequent, Symbol, Term};

use crate::compile::DEEPEST_TERM;
use crate::machine::{Machine, Sampling, Scope};
use crate::{Assignment, Evaluator, Moment, Value};
use backtrack::{Backtracker, Ending};
use guess::Guesses;
use sources::{Plan, Planner};

/// The largest number, sequence length and number of model values that is tried.
const LARGEST_BOUND: usize = 4;
/// The fuel that a case gets at first. It is multiplied by four in each round.
const FIRST_ALLOWANCE: u64 = 4_000;
/// What it costs to set up a case.
const CASE_FUEL: u64 = 400;

/// Values of the free symbols under which the hypotheses are true and the goal is false, the
/// smallest that `fuel` allows. A million units take some tens of milliseconds.
///
/// Symbols that make no difference are left out, unless they are `required`. Bound variables are
/// included where one value settles their quantifier: see [`Assignment::is_witness`]. Boxed
/// hypotheses hold throughout the behaviour that takes the step and then stutters.
pub fn find_counterexample(
    sequent: &Sequent,
    required: &[(Symbol, Moment)],
    fuel: u64,
) -> Option<Vec<Assignment>> {
    search(&Demands::of(sequent), required, fuel)
}

/// Values of `constants` under which `assumptions` are true, with numbers and sets as near to
/// `size` as they can be. How a constant is used in `context` suggests what kind of value it has.
pub fn find_constants(
    assumptions: &[Term],
    constants: &[Symbol],
    context: &[Term],
    size: usize,
    fuel: u64,
) -> Option<Vec<Assignment>> {
    let sequent = Sequent::new(assumptions.to_vec(), Term::boolean(false));
    let demands = Demands { context: context.to_vec(), size: Some(size), ..Demands::of(&sequent) };
    let plain = constants.iter().filter(|constant| constant.arity() == 0);
    let required: Vec<_> = plain.map(|constant| (constant.clone(), Moment::Current)).collect();
    let mut found = search(&demands, &required, fuel)?;
    found.retain(|assignment| !assignment.is_witness());
    Some(found)
}

impl Assignment {
    /// Whether it is for a bound variable, and not for a symbol of the sequent.
    pub fn is_witness(&self) -> bool {
        cases::is_witness(&self.symbol)
    }
}

fn search(demands: &Demands, required: &[(Symbol, Moment)], fuel: u64) -> Option<Vec<Assignment>> {
    if demands.facts.iter().chain([&demands.denial]).any(|f| f.depth() > DEEPEST_TERM) {
        return None;
    }
    let mut machine = Machine::new();
    let facts: Vec<Term> = demands.facts.iter().map(|f| machine.compiler.expanded(f)).collect();
    let denial = machine.compiler.expanded(&demands.denial);
    let context = demands.context.iter().map(|term| machine.compiler.expanded(term));
    let all = context.chain(facts.iter().cloned()).chain([denial.clone()]);
    let guesses = Guesses::new(all.collect(), demands.size);
    let cases = cases::split(&facts, &denial, (fuel / (8 * CASE_FUEL)).clamp(4, 2_000) as usize);
    let mut fuel = fuel.saturating_sub(cases.len() as u64 * CASE_FUEL);
    let mut planner = Planner::default();
    let mut plan = |case: &Vec<Term>| planner.plan(&mut machine, case, &demands.later, required);
    let plans: Vec<Plan> = cases.iter().map(&mut plan).collect();

    let smallest = demands.size.unwrap_or(1).clamp(1, LARGEST_BOUND);
    // For each case, the bounds that are still open.
    let mut bounds: Vec<Vec<usize>> = vec![(smallest..=LARGEST_BOUND).collect(); plans.len()];
    for round in 1.. {
        for bound in 1..=LARGEST_BOUND.min(round + 1) {
            let allowance = FIRST_ALLOWANCE << (2 * (round + 1 - bound)).min(40);
            for (plan, open) in plans.iter().zip(&mut bounds).filter(|(_, b)| b.contains(&bound)) {
                let given = allowance.min(fuel);
                machine.fuel = given;
                machine.sampling = guesses.sampling(bound);
                let ending = Backtracker::run(&mut machine, plan, &guesses);
                fuel = fuel.checked_sub(given - machine.fuel + 50)?;
                match ending {
                    Ending::Found(found) => match demands.confirmed(found, &machine.sampling) {
                        Some(found) => return Some(found),
                        None => open.retain(|other| *other != bound),
                    },
                    Ending::NoneAtAnyBound => open.clear(),
                    Ending::NoneAtThisBound => open.retain(|other| *other != bound),
                    Ending::OutOfFuel => {}
                }
            }
        }
        if bounds.iter().all(Vec::is_empty) {
            break;
        }
    }
    None
}

/// What a counterexample must make true.
struct Demands {
    facts: Vec<Term>,
    denial: Term,
    /// Boxed actions, which must also hold of the stuttering steps that follow.
    later: Vec<Term>,
    /// Formulas that only show how the symbols are used.
    context: Vec<Term>,
    /// The size to aim for, if not the smallest.
    size: Option<usize>,
}

impl Demands {
    fn of(sequent: &Sequent) -> Demands {
        let mut facts: Vec<Term> = sequent.hypotheses.iter().map(|h| h.formula.clone()).collect();
        let mut later = Vec::new();
        // Without a prime anywhere, the behaviour that stays in the first state will do.
        if sequent.formulas().any(|formula| formula.level() >= Level::Action) {
            for formula in sequent.hypotheses.iter().filter(|h| h.boxed).map(|h| &h.formula) {
                match formula.level() {
                    Level::Constant => {}
                    Level::State => facts.push(formula.clone().primed()),
                    _ => later.push(formula.clone()),
                }
            }
        }
        Demands {
            facts,
            denial: sequent.goal.clone().negated(),
            later,
            context: Vec::new(),
            size: None,
        }
    }

    /// The assignments, if a fresh evaluator finds that they meet the demands.
    fn confirmed(&self, found: Vec<Assignment>, sampling: &Sampling) -> Option<Vec<Assignment>> {
        const FUEL: u64 = 2_000_000;
        let (witnesses, free): (Vec<_>, Vec<_>) = found.iter().partition(|it| it.is_witness());
        let mut judge = Evaluator::new(FUEL);
        let witnesses = witnesses.into_iter().map(|witness| witness.value.clone());
        let extras: Vec<Value> = witnesses.chain(sampling.extras.iter().cloned()).collect();
        judge.machine.sampling = Sampling { bound: sampling.bound, extras };
        free.into_iter().for_each(|assignment| judge.assign(assignment.clone()));
        let now = self.facts.iter().chain([&self.denial]).map(|formula| (formula, Scope::step()));
        let mut all = now.chain(self.later.iter().map(|formula| (formula, Scope::stuttering())));
        all.all(|(formula, scope)| matches!(judge.truth_in(formula, &scope), Ok(true)))
            .then_some(found)
    }
}
