//! A counterexample as a table, with a row for each variable and a column for each state.

use std::fmt;

use indexmap::IndexMap;
use serde::Serialize;
use tlaps_engine::induct::{Trace, Value};
use tlaps_engine::refute::Counterexample;
use tlaps_logic::Symbol;

#[derive(Serialize)]
pub struct Table {
    /// What is the same in every state.
    constants: Vec<(String, String)>,
    columns: Vec<String>,
    /// A value that makes no difference is absent.
    rows: Vec<(String, Vec<Option<String>>)>,
}

impl Table {
    pub fn of_counterexample(counterexample: &Counterexample, variables: &[Symbol]) -> Table {
        let mut values = IndexMap::<&str, [Option<String>; 2]>::new();
        for binding in &counterexample.bindings {
            let unprimed = binding.name.strip_suffix('\'');
            let states = values.entry(unprimed.unwrap_or(&binding.name)).or_default();
            states[usize::from(unprimed.is_some())] = Some(binding.value.clone());
        }
        let is_step = values.values().any(|[_, next]| next.is_some());
        let columns: &[&str] = if is_step { &["Before", "After"] } else { &["Value"] };
        let (mut constants, mut rows) = (Vec::new(), Vec::new());
        for (name, states) in values {
            match states {
                [Some(value), None] if !variables.iter().any(|it| &**it.name() == name) => {
                    constants.push((name.into(), value));
                }
                states => rows.push((name.into(), states[..columns.len()].to_vec())),
            }
        }
        Table { constants, columns: columns.iter().map(|it| it.to_string()).collect(), rows }
    }

    pub fn of_trace(trace: &Trace) -> Table {
        let states: Vec<&[Value]> = trace.states.iter().map(|state| &state[..]).collect();
        Table::of_states(&trace.constants(), trace.variables(), &states, &trace.actions)
    }

    /// A lasso ends with a column that says where it goes on.
    pub fn of_behaviour(constants: &[(String, Value)], trace: &tlaps_checker::Trace) -> Table {
        let mut states: Vec<&[Value]> = trace.states.iter().map(Vec::as_slice).collect();
        let mut actions = trace.actions.clone();
        if let Some(start) = trace.loop_start {
            let back = actions.drain(states.len().saturating_sub(1)..).next();
            actions.push(match back {
                Some(action) => format!("{action}, as in state {}, for ever", start + 1),
                None => "stuttering, for ever".into(),
            });
            states.extend(trace.states.get(start).map(Vec::as_slice));
        }
        Table::of_states(constants, trace.variables.iter().map(String::as_str), &states, &actions)
    }

    fn of_states<'a>(
        constants: &[(String, Value)],
        variables: impl Iterator<Item = &'a str>,
        states: &[&[Value]],
        actions: &[String],
    ) -> Table {
        let steps = actions.iter().map(|action| format!("After {action}"));
        let row = |(index, name): (usize, &str)| {
            (name.into(), states.iter().map(|it| it.get(index).map(Value::to_string)).collect())
        };
        Table {
            constants: constants.iter().map(|(name, it)| (name.clone(), it.to_string())).collect(),
            columns: ["Start".into()].into_iter().chain(steps).take(states.len()).collect(),
            rows: variables.enumerate().map(row).collect(),
        }
    }
}

impl fmt::Display for Table {
    /// A line for each state.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, value) in &self.constants {
            write!(f, "\n{name} = {value}")?;
        }
        for (index, column) in self.columns.iter().enumerate() {
            let values = self.rows.iter().filter_map(|(name, values)| {
                Some(format!("{name} = {}", values.get(index)?.as_ref()?))
            });
            write!(f, "\n{column}: {}", values.collect::<Vec<_>>().join(", "))?;
        }
        Ok(())
    }
}
