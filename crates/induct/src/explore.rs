//! Too weak, or false? Explores finite instances breadth first, for a shortest bad behaviour.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde_json::{Value as Json, json};
use tlaps_checker::{Expression, State};
use tlaps_eval::Value;
use tlaps_logic::Level;
use tlaps_spec::Conjunct;

use crate::Effort;
use crate::model::Model;
use crate::stepper::Stepper;
use crate::system::System;
use crate::trace::{Trace, itf_object, named_values};

/// The model checker's work for all the instances together, at ordinary effort: about a second.
const BUDGET: f64 = 1e7;
/// What it counts as to look a state up and to store it.
const WORK_PER_STEP: u64 = 10;
/// For each instance, whatever the effort, so that memory stays bounded.
const MOST_STATES: usize = 2_000_000;
const MOST_INITIAL_STATES: usize = 100_000;
/// Overrides can lead to bad behaviours that the specification does not have.
const MOST_UNCONFIRMED: usize = 20;

/// An exploration that found nothing wrong.
#[derive(Clone, Debug)]
pub struct Exploration {
    pub constants: Vec<(String, Value)>,
    pub states: usize,
    /// Why these may not be all the reachable states.
    pub doubt: Option<String>,
}

impl Exploration {
    pub(crate) fn to_json(&self) -> Json {
        json!({ "constants": itf_object(&self.constants), "states": self.states, "doubt": self.doubt })
    }
}

#[derive(Default)]
pub(crate) struct Explored {
    pub summaries: Vec<Exploration>,
    pub violation: Option<Trace>,
}

/// Stops at the first instance with a violation.
pub(crate) fn all(system: &System, models: &[Model], scale: f64, effort: Effort) -> Explored {
    let (mut explored, mut budget) = (Explored::default(), (BUDGET * scale) as u64);
    for (index, model) in models.iter().enumerate().filter(|_| !effort.is_cancelled()) {
        let mut search = BreadthFirst::new(system, model);
        explored.violation = search.run(budget / (models.len() - index) as u64, effort);
        if explored.violation.is_some() {
            break;
        }
        budget = budget.saturating_sub(search.work());
        let (constants, states) = (named_values(&model.constants), search.states.len());
        explored.summaries.push(Exploration {
            constants,
            states,
            doubt: search.doubt.or(search.stepper.doubt),
        });
    }
    explored
}

#[derive(Clone, Copy)]
enum When {
    Initially,
    InEachState,
    InEachStep,
}

struct BreadthFirst<'a> {
    system: &'a System,
    model: &'a Model,
    stepper: Stepper<'a>,
    /// In order of distance, each with its predecessor's index.
    states: IndexMap<State, Option<usize>, FxBuildHasher>,
    /// By when they should hold.
    claims: [Vec<(Conjunct, Expression)>; 3],
    doubt: Option<String>,
    steps: u64,
    unconfirmed: usize,
}

impl<'a> BreadthFirst<'a> {
    fn new(system: &'a System, model: &'a Model) -> BreadthFirst<'a> {
        let mut stepper = Stepper::new(system, model);
        let always = [system.conjuncts.clone(), system.claims(|it| &it.read.invariants)].concat();
        let claims = [system.claims(|it| &it.read.initial), always, system.claims(|it| &it.steps)];
        let claims = claims.map(|all| {
            all.into_iter().map(|it| (it.clone(), stepper.claim(&it.formula))).collect()
        });
        BreadthFirst {
            system,
            model,
            stepper,
            states: IndexMap::default(),
            claims,
            doubt: None,
            steps: 0,
            unconfirmed: 0,
        }
    }

    fn work(&self) -> u64 {
        self.stepper.explorer.work() + WORK_PER_STEP * self.steps
    }

    /// Gives a shortest behaviour that breaks a claim, if it meets one.
    fn run(&mut self, budget: u64, effort: Effort) -> Option<Trace> {
        for state in self.stepper.initial_states(MOST_INITIAL_STATES) {
            let broken = self.first_false(When::Initially, &state, None);
            if let Some(trace) = self.visit(state, None, broken) {
                return Some(trace);
            }
        }
        let mut index = 0;
        while let Some(state) = self.states.get_index(index).map(|(state, _)| state.clone()) {
            if self.work() > budget || self.states.len() > MOST_STATES || effort.is_cancelled() {
                self.doubt = Some("the budget ran out".into());
                break;
            }
            for (_, next) in self.stepper.steps(&state) {
                let broken = self.first_false(When::InEachStep, &state, Some(&next));
                if let Some(trace) = self.visit(next, Some(index), broken) {
                    return Some(trace);
                }
            }
            index += 1;
        }
        None
    }

    /// `broken` is a claim that the way to the state breaks.
    fn visit(
        &mut self,
        state: State,
        parent: Option<usize>,
        broken: Option<Conjunct>,
    ) -> Option<Trace> {
        self.steps += 1;
        let is_new = !self.states.contains_key(&state);
        if let Some(claim) =
            broken.or_else(|| is_new.then(|| self.first_false(When::InEachState, &state, None))?)
            && self.unconfirmed < MOST_UNCONFIRMED
        {
            if let Some(trace) = self.confirmed(&state, parent, &claim) {
                return Some(trace);
            }
            self.unconfirmed += 1;
            self.doubt =
                Some(format!("{} is false in a behaviour that could not be confirmed", claim.name));
        }
        self.states.entry(state).or_insert(parent);
        None
    }

    fn first_false(&mut self, when: When, state: &State, next: Option<&State>) -> Option<Conjunct> {
        let is_false = |(claim, formula): &&(Conjunct, Expression)| match self
            .stepper
            .explorer
            .holds(formula, state, next)
        {
            Ok(holds) => !holds,
            Err(failure) => {
                let why = failure.message.trim_end_matches('.');
                self.doubt
                    .get_or_insert_with(|| format!("{} could not be checked: {why}", claim.name));
                false
            }
        };
        self.claims[when as usize].iter().find(is_false).map(|(claim, _)| claim.clone())
    }

    /// The behaviour, if a fresh evaluator finds it to be one of the specification as written, and
    /// the claim to be false in it.
    fn confirmed(&self, last: &State, parent: Option<usize>, claim: &Conjunct) -> Option<Trace> {
        let (system, model) = (self.system, self.model);
        let indices = std::iter::successors(parent, |index| self.states[*index]);
        let earlier = indices.filter_map(|index| Some(self.states.get_index(index)?.0));
        let states: Vec<&State> = std::iter::once(last).chain(earlier).collect();
        let mut trace = self.stepper.trace(states.into_iter().rev()).breaking(claim);
        let mut start = trace.evaluator(0);
        start.truth(&model.meaning(&system.init())).ok().filter(|holds| *holds)?;
        // An instance that sampling has suggested may not have been checked against them.
        system
            .assumptions
            .iter()
            .all(|it| model.is_checked || matches!(start.truth(it), Ok(true)))
            .then_some(())?;
        let end = trace.states.len().checked_sub(
            1 + usize::from(claim.formula.level() == Level::Action && parent.is_some()),
        )?;
        trace.evaluator(end).truth(&model.meaning(&claim.formula)).ok().filter(|holds| !holds)?;
        let actions: Vec<_> = system.actions().iter().map(|it| model.action(it)).collect();
        for index in 0..trace.states.len() - 1 {
            let mut judge = trace.evaluator(index);
            let label = actions.iter().find_map(|it| trace.label_of_step(index, it, &mut judge))?;
            trace.actions.push(label);
        }
        Some(trace)
    }
}
