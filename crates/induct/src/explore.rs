//! Too weak, or false? Explores finite instances breadth first, for a shortest bad behaviour.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde_json::{Value as Json, json};
use tlaps_eval::{Instance, State, Step, Value};
use tlaps_logic::Term;

use crate::model::Model;
use crate::system::System;
use crate::trace::{Trace, itf_object, named_values};
use tlaps_spec::Conjunct;

/// For all the instances together, at ordinary effort.
const FUEL: f64 = 24e6;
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
pub(crate) fn all(
    system: &System,
    models: &[Model],
    scale: f64,
    effort: crate::Effort,
) -> Explored {
    let (mut explored, mut fuel) = (Explored::default(), (FUEL * scale) as u64);
    for (index, model) in models.iter().enumerate().filter(|_| !effort.is_cancelled()) {
        let share = fuel / (models.len() - index) as u64;
        let mut explorer = Explorer::new(system, model, share);
        explored.violation = explorer.run();
        if explored.violation.is_some() {
            break;
        }
        fuel -= share - explorer.instance.fuel();
        explored.summaries.push(explorer.summary());
    }
    explored
}

/// A claim, with its formula as it reads in the instance.
type Claim = (Conjunct, Term);

pub(crate) struct Explorer<'a> {
    system: &'a System,
    model: &'a Model,
    pub instance: Instance,
    /// In order of distance, each with its predecessor's index.
    pub states: IndexMap<State, Option<usize>, FxBuildHasher>,
    initially: Vec<Claim>,
    always: Vec<Claim>,
    steps: Vec<Claim>,
    doubt: Option<String>,
    unconfirmed: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(system: &'a System, model: &'a Model, fuel: u64) -> Explorer<'a> {
        let read = |claims: Vec<Conjunct>| {
            claims.into_iter().map(|claim| (claim.clone(), model.meaning(&claim.formula))).collect()
        };
        Explorer {
            system,
            model,
            instance: model.instance(system, fuel),
            states: IndexMap::default(),
            initially: read(system.claims(|property| &property.read.initial)),
            always: read(
                [system.conjuncts.clone(), system.claims(|p| &p.read.invariants)].concat(),
            ),
            steps: read(system.claims(|property| &property.steps)),
            doubt: None,
            unconfirmed: 0,
        }
    }

    /// Gives a shortest behaviour that breaks a claim, if it meets one.
    pub fn run(&mut self) -> Option<Trace> {
        let init = self.model.steered(&self.system.init());
        for state in self.instance.states(&init, MOST_INITIAL_STATES) {
            let broken =
                first_false(&mut self.instance, &self.initially, &state, None, &mut self.doubt);
            if let Some(trace) = self.visit(state, None, broken) {
                return Some(trace);
            }
        }
        let mut index = 0;
        while let Some(state) = self.states.get_index(index).map(|(state, _)| state.clone()) {
            if self.instance.fuel() == 0 || self.states.len() > MOST_STATES {
                self.doubt = Some("the budget ran out".into());
                break;
            }
            for Step { state: next, .. } in self.allowed_steps(&state) {
                let broken = first_false(
                    &mut self.instance,
                    &self.steps,
                    &state,
                    Some(&next),
                    &mut self.doubt,
                );
                if let Some(trace) = self.visit(next, Some(index), broken) {
                    return Some(trace);
                }
            }
            index += 1;
        }
        None
    }

    /// The steps from a state that the constraints allow.
    pub fn allowed_steps(&mut self, state: &State) -> Vec<Step> {
        let (instance, model) = (&mut self.instance, self.model);
        let allows = |instance: &mut Instance, constraints: &[Term], next: Option<&State>| {
            constraints
                .iter()
                .all(|c| matches!(instance.value(c, state, next), Ok(Value::Bool(true))))
        };
        let mut steps = if allows(instance, &model.constraints, None) {
            instance.successors(state)
        } else {
            Vec::new()
        };
        steps.retain(|step| allows(instance, &model.action_constraints, Some(&step.state)));
        steps
    }

    /// `broken` is a claim that the way to the state breaks.
    fn visit(
        &mut self,
        state: State,
        parent: Option<usize>,
        broken: Option<Claim>,
    ) -> Option<Trace> {
        let is_new = !self.states.contains_key(&state);
        let in_state = |explorer: &mut Self| {
            first_false(&mut explorer.instance, &explorer.always, &state, None, &mut explorer.doubt)
        };
        if let Some(claim) = broken.or_else(|| is_new.then(|| in_state(self)).flatten())
            && self.unconfirmed < MOST_UNCONFIRMED
        {
            if let Some(trace) = self.confirmed(state.clone(), parent, &claim) {
                return Some(trace);
            }
            self.unconfirmed += 1;
            let name = claim.0.name;
            self.doubt =
                Some(format!("{name} is false in a behaviour that could not be confirmed"));
        }
        self.states.entry(state).or_insert(parent);
        None
    }

    /// The behaviour, if a fresh evaluator finds it to be one of the specification as written.
    fn confirmed(&self, last: State, parent: Option<usize>, claim: &Claim) -> Option<Trace> {
        let (system, model) = (self.system, self.model);
        let indices = std::iter::successors(parent, |index| self.states[*index]);
        let earlier = indices.filter_map(|index| Some(self.states.get_index(index)?.0.clone()));
        let mut states: Vec<State> = std::iter::once(last).chain(earlier).collect();
        states.reverse();
        let mut trace = Trace::new(system, model.constants.clone(), states).breaking(&claim.0);
        trace.evaluator(0).truth(&model.meaning(&system.init())).ok().filter(|holds| *holds)?;
        let actions: Vec<_> = system.actions().iter().map(|it| model.action(it)).collect();
        for index in 0..trace.states.len() - 1 {
            let mut judge = trace.evaluator(index);
            let label = actions.iter().find_map(|it| trace.label_of_step(index, it, &mut judge))?;
            trace.actions.push(label);
        }
        Some(trace)
    }

    fn summary(&self) -> Exploration {
        let doubt = self.doubt.clone().or_else(|| self.instance.doubt().map(ToString::to_string));
        Exploration {
            constants: named_values(&self.model.constants),
            states: self.states.len(),
            doubt,
        }
    }
}

fn first_false(
    instance: &mut Instance,
    claims: &[Claim],
    state: &State,
    next: Option<&State>,
    doubt: &mut Option<String>,
) -> Option<Claim> {
    let is_false = |(claim, formula): &&Claim| match instance.value(formula, state, next) {
        Ok(Value::Bool(holds)) => !holds,
        other => {
            let why = || other.map_or_else(|e| e.to_string(), |v| format!("its value is {v}"));
            doubt.get_or_insert_with(|| format!("{} could not be checked: {}", claim.name, why()));
            false
        }
    };
    claims.iter().find(is_false).cloned()
}
