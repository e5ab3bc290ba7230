//! Counterexamples: a step that leaves the invariant, or a behaviour that breaks it.

use serde_json::{Map, Value as Json, json};
use tlaps_eval::{Assignment, Evaluator, Moment, State, Value};
use tlaps_infer::Witness;
use tlaps_logic::{Head, Symbol, Term};
use tlaps_spec::Action;

use crate::model::Model;
use crate::system::System;
use tlaps_spec::Conjunct;

/// The fuel for evaluating one formula in one state or step.
const FUEL: u64 = 5_000_000;
/// A parameter from an infinite set is looked for among the step's values and the numbers up to this.
const SMALL_NUMBERS: i64 = 6;

#[derive(Clone, Debug)]
pub struct Trace {
    pub(crate) assignments: Vec<Assignment>,
    pub(crate) symbols: Vec<Symbol>,
    pub states: Vec<State>,
    /// What leads to each state but the first: `Enter(1)`.
    pub actions: Vec<String>,
    /// The conjunct or property that is false at the end.
    pub broken: String,
    /// Its formula, as TLA+.
    pub formula: String,
}

impl Trace {
    pub(crate) fn new(system: &System, constants: Vec<Assignment>, states: Vec<State>) -> Trace {
        let (broken, formula) = Default::default();
        let symbols = system.variables.clone();
        Trace { assignments: constants, symbols, states, actions: Vec::new(), broken, formula }
    }

    /// A witness has model values for definitions such as `CHOOSE x : x \notin S`, where the
    /// evaluator has values of its own.
    pub(crate) fn of_witness(system: &System, witness: Witness) -> Trace {
        let constants = Model::of(witness.constants).constants;
        let mut judge = evaluator(&constants);
        let own = |(term, value): (Term, Value)| Some((value, judge.value(&term).ok()?));
        let renaming: Vec<(Value, Value)> = witness.outsiders.into_iter().filter_map(own).collect();
        let state = |values: &Vec<Value>| values.iter().map(|it| renamed(it, &renaming)).collect();
        Trace::new(system, constants, witness.states.iter().map(state).collect())
    }

    /// The action's name with arguments for which the step from `index` is one of its steps, if
    /// there are any. `judge` is in that step, and gets the parameters' values.
    pub(crate) fn label_of_step(
        &self,
        index: usize,
        action: &Action,
        judge: &mut Evaluator,
    ) -> Option<String> {
        let mut guesses: Vec<Value> = (0..=SMALL_NUMBERS).map(Value::Int).collect();
        let values = self.states[index..].iter().take(2).flat_map(|state| state.iter());
        values.for_each(|value| value.visit(&mut |part| guesses.push(part.clone())));
        guesses.sort();
        guesses.dedup();
        let mut parameters = Vec::new();
        find_parameters(action, judge, &guesses, &mut parameters)
            .then(|| label(action, &parameters, judge))
    }

    pub(crate) fn breaking(self, claim: &Conjunct) -> Trace {
        Trace { broken: claim.name.clone(), formula: claim.body().pretty(90), ..self }
    }

    pub fn constants(&self) -> Vec<(String, Value)> {
        named_values(&self.assignments)
    }

    /// In the order of a state's values.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.symbols.iter().map(|variable| &**variable.name())
    }

    /// An evaluator in the state at `index`, and in the step from it if there is one.
    pub(crate) fn evaluator(&self, index: usize) -> Evaluator {
        let mut evaluator = evaluator(&self.assignments);
        let mut witnesses = Vec::new();
        for (state, moment) in self.states[index..].iter().zip([Moment::Current, Moment::Next]) {
            for (symbol, value) in self.symbols.iter().cloned().zip(state.iter().cloned()) {
                value.visit(&mut |part| witnesses.push(part.clone()));
                evaluator.assign(Assignment { symbol, moment, arguments: Vec::new(), value });
            }
        }
        witnesses.sort();
        witnesses.dedup();
        evaluator.try_also(witnesses);
        evaluator
    }

    /// Smaller is easier to read.
    pub(crate) fn size(&self) -> usize {
        let mut size = 0;
        let constants = self.assignments.iter().map(|assignment| &assignment.value);
        for value in constants.chain(self.states.iter().flat_map(|state| state.iter())) {
            value.visit(&mut |part| size += usize::from(!matches!(part, Value::Set(_))));
        }
        size
    }

    fn state_json(&self, state: &State) -> Map<String, Json> {
        self.variables().map(String::from).zip(state.iter().map(Value::to_itf)).collect()
    }

    pub(crate) fn to_json(&self) -> Json {
        json!({
            "constants": itf_object(&self.constants()),
            "action": self.actions.last(),
            "actions": self.actions,
            "conjunct": self.broken,
            "states": self.states.iter().map(|state| self.state_json(state)).collect::<Json>(),
        })
    }

    /// A document in the Informal Trace Format, whose parameters are the constants.
    pub fn to_itf(&self, source: &str) -> Json {
        let constants = itf_object(&self.constants());
        let state = |(index, state): (usize, &State)| {
            let mut object = self.state_json(state);
            object.extend(constants.clone());
            let action = index.checked_sub(1).map(|step| &self.actions[step]);
            object.insert("#meta".into(), json!({ "index": index, "action": action }));
            object
        };
        json!({
            "#meta": {
                "format": "ITF",
                "source": source,
                "description": format!("{} is false at the end", self.broken),
            },
            "params": constants.keys().collect::<Vec<_>>(),
            "vars": self.variables().collect::<Vec<_>>(),
            "states": self.states.iter().enumerate().map(state).collect::<Json>(),
        })
    }
}

pub(crate) fn renamed(value: &Value, renaming: &[(Value, Value)]) -> Value {
    match value {
        Value::Set(elements) => Value::set(elements.iter().map(|it| renamed(it, renaming))),
        Value::Function(function) => Value::function(
            function.pairs().map(|(x, y)| (renamed(x, renaming), renamed(y, renaming))),
        ),
        _ => renaming.iter().find(|it| it.0 == *value).map_or(value, |it| &it.1).clone(),
    }
}

/// Extends `chosen` to values of all the parameters that make the action true.
fn find_parameters(
    action: &Action,
    judge: &mut Evaluator,
    guesses: &[Value],
    chosen: &mut Vec<Value>,
) -> bool {
    let Some((parameter, set)) = action.parameters.get(chosen.len()) else {
        return action.hypotheses().iter().all(|it| matches!(judge.truth(it), Ok(true)));
    };
    let values =
        if let Ok(Value::Set(all)) = judge.value(set) { all.to_vec() } else { guesses.to_vec() };
    values.into_iter().any(|value| {
        judge.bind(parameter, value.clone());
        chosen.push(value);
        let is_found = find_parameters(action, judge, guesses, chosen);
        chosen.truncate(chosen.len() - usize::from(!is_found));
        is_found
    })
}

pub(crate) fn evaluator(assignments: &[Assignment]) -> Evaluator {
    let mut evaluator = Evaluator::new(FUEL).choosing_least();
    assignments.iter().for_each(|assignment| evaluator.assign(assignment.clone()));
    evaluator
}

pub(crate) fn named_values(assignments: &[Assignment]) -> Vec<(String, Value)> {
    let named = |Assignment { symbol, arguments, value, .. }: &Assignment| {
        let arguments: Vec<Term> = arguments.iter().map(Value::to_term).collect();
        (Term::new(Head::Symbol(symbol.clone()), arguments).to_string(), value.clone())
    };
    assignments.iter().map(named).collect()
}

pub(crate) fn itf_object(values: &[(String, Value)]) -> Map<String, Json> {
    values.iter().map(|(name, value)| (name.clone(), value.to_itf())).collect()
}

/// The action's name with its arguments. `step` is in the step, and gets the parameters' values.
pub(crate) fn label(action: &Action, parameters: &[Value], step: &mut Evaluator) -> String {
    for ((parameter, _), value) in action.parameters.iter().zip(parameters) {
        step.bind(parameter, value.clone());
    }
    let shown = |term: &Term| match step.value(term) {
        Ok(value) if !term.is_lambda() => value.to_string(),
        _ => term.to_string(),
    };
    let arguments: Vec<String> = action.arguments.iter().map(shown).collect();
    if arguments.is_empty() {
        action.name.clone()
    } else {
        format!("{}({})", action.name, arguments.join(", "))
    }
}
