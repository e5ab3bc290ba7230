//! The states and steps of one instance, from the model checker.

use rustc_hash::FxHashMap;
use tlaps_checker::{Explorer, Expression, Overrides, Relation, State};
use tlaps_eval::Value;
use tlaps_logic::{Definition, Expansion, Op, Term};

use crate::model::Model;
use crate::system::System;
use crate::trace::{Trace, evaluator, renamed};

/// An action that has more steps from one state gets only these.
const MOST_STEPS: usize = 100_000;

pub(crate) struct Stepper<'a> {
    system: &'a System,
    model: &'a Model,
    pub explorer: Explorer,
    init: Relation,
    actions: Vec<Relation>,
    constraints: Vec<Expression>,
    action_constraints: Vec<Expression>,
    /// Each `CHOOSE x : x \notin S` that has been met. A model value stands for it.
    outsiders: Vec<Term>,
    /// The first reason met so far why states or steps may have been missed.
    pub doubt: Option<String>,
}

fn stand_in(position: usize) -> Value {
    Value::model(&format!("outsider {position}"))
}

/// The formula with a model value for each `CHOOSE x : x \notin S`.
fn with_stand_ins(formula: &Term, outsiders: &mut Vec<Term>) -> Term {
    let mut replace = |term: Term| match term.as_binder(Op::Choose) {
        Some((None, lambda))
            if term.is_closed()
                && term.is_constant()
                && matches!(lambda.body().args_of(Op::Not), Some([it]) if it.is(Op::In)) =>
        {
            outsiders.extend((!outsiders.contains(&term)).then(|| term.clone()));
            stand_in(outsiders.iter().position(|it| *it == term).unwrap_or_default()).to_term()
        }
        _ => term,
    };
    let expanded = Expansion::new(|it: &Definition| !it.is_bundled()).term(formula);
    expanded.rewritten(&|_| false, &mut replace, &mut FxHashMap::default())
}

impl<'a> Stepper<'a> {
    pub fn new(system: &'a System, model: &'a Model) -> Stepper<'a> {
        let mut outsiders = Vec::new();
        let mut read = |all: &[Term]| {
            all.iter()
                .map(|it| with_stand_ins(&model.steered(it), &mut outsiders))
                .collect::<Vec<_>>()
        };
        let (init, actions) = (read(&[system.init()]), read(&system.closed_actions()));
        let (constraints, action_constraints) =
            (read(&model.constraints), read(&model.action_constraints));
        let mut explorer = Explorer::new(
            &system.variables,
            Overrides::of_constants(&model.constants),
            &[&init[..], &actions].concat(),
        );
        Stepper {
            init: explorer.initial_predicate(&init[0]),
            actions: actions.iter().map(|it| explorer.action(it)).collect(),
            constraints: constraints.iter().map(|it| explorer.expression(it)).collect(),
            action_constraints: action_constraints
                .iter()
                .map(|it| explorer.expression(it))
                .collect(),
            doubt: explorer.has_narrowed().then(|| "an infinite set was only sampled".into()),
            system,
            model,
            explorer,
            outsiders,
        }
    }

    /// With its own meaning, whatever steers the exploration.
    pub fn claim(&mut self, formula: &Term) -> Expression {
        self.explorer.expression(&with_stand_ins(&self.model.meaning(formula), &mut self.outsiders))
    }

    pub fn initial_states(&mut self, most: usize) -> Vec<State> {
        let found =
            self.explorer.solutions(&self.init, None, most).map_err(|failure| failure.message);
        listed(found, most, &mut self.doubt)
    }

    /// The steps from a state that the constraints allow, each with the position of its action.
    pub fn steps(&mut self, state: &State) -> Vec<(usize, State)> {
        let (explorer, mut steps) = (&mut self.explorer, Vec::new());
        let allows = |explorer: &mut Explorer, all: &[Expression], next: Option<&State>| {
            all.iter().all(|it| matches!(explorer.holds(it, state, next), Ok(true)))
        };
        if !allows(explorer, &self.constraints, None) {
            return steps;
        }
        for (index, action) in self.actions.iter().enumerate() {
            let found = explorer
                .solutions(action, Some(state), MOST_STEPS)
                .map_err(|failure| failure.message);
            steps.extend(
                listed(found, MOST_STEPS, &mut self.doubt).into_iter().map(|next| (index, next)),
            );
        }
        steps.retain(|(_, next)| allows(explorer, &self.action_constraints, Some(next)));
        steps
    }

    /// With the evaluator's own values for the stand-ins. It has no actions yet.
    pub fn trace<'s>(&self, states: impl IntoIterator<Item = &'s State>) -> Trace {
        let mut judge = evaluator(&self.model.constants);
        let mut named = FxHashMap::default();
        let mut expansion = Expansion::new(|it: &Definition| !it.is_bundled());
        Term::op(Op::And, self.system.formulas()).visit_deeply(|term| {
            if term.as_definition().is_some_and(|it| it.value().is(Op::Choose)) {
                named.insert(expansion.term(term), term.clone());
            }
            true
        });
        let own = |(position, term): (usize, &Term)| {
            Some((stand_in(position), judge.value(named.get(term).unwrap_or(term)).ok()?))
        };
        let renaming: Vec<(Value, Value)> =
            self.outsiders.iter().enumerate().filter_map(own).collect();
        let state = |state: &State| {
            self.explorer.values(state).iter().map(|it| renamed(it, &renaming)).collect()
        };
        Trace::new(
            self.system,
            self.model.constants.clone(),
            states.into_iter().map(state).collect(),
        )
    }
}

fn listed(
    found: Result<Vec<State>, String>,
    most: usize,
    doubt: &mut Option<String>,
) -> Vec<State> {
    let why = match &found {
        Ok(states) => {
            (states.len() >= most).then(|| format!("only {most} of some states were listed"))
        }
        Err(message) => Some(message.trim_end_matches('.').to_owned()),
    };
    *doubt = doubt.take().or(why);
    found.unwrap_or_default()
}
