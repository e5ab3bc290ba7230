//! What `TLCGet`, `Trace` and `CounterExample` tell a model about its own run.

use tlaps_eval::Value;

use super::Run;
use crate::report::Trace;

fn record<const N: usize>(fields: [(&str, Value); N]) -> Value {
    Value::function(fields.map(|(name, value)| (Value::string(name), value)))
}

fn count(count: u64) -> Value {
    Value::Int(count.min(i32::MAX as u64) as i64)
}

impl Trace {
    pub(super) fn records(&self) -> impl Iterator<Item = Value> {
        let names = || self.variables.iter().map(|name| Value::string(name));
        self.states.iter().map(move |state| Value::function(names().zip(state.iter().cloned())))
    }
}

impl Run<'_> {
    /// Whatever can ask is evaluated by the first worker.
    pub(super) fn tell(&mut self, name: &'static str, value: Value) {
        let facts = &mut self.workers[0].machine.world.facts;
        facts.retain(|fact| fact.0 != name);
        facts.push((name, value));
    }

    pub(super) fn tell_of_progress(&mut self) {
        if !self.is_curious {
            return;
        }
        let (progress, simulation) = (self.report.progress, self.simulation);
        let figures = [
            ("generated", count(progress.generated)),
            ("distinct", count(progress.states)),
            ("queue", count(progress.queued)),
            ("diameter", count(progress.depth as u64)),
            ("duration", count(progress.elapsed.as_secs())),
            ("traces", count(progress.behaviours)),
        ];
        self.tell("stats", record(figures.clone()));
        figures.into_iter().for_each(|(name, value)| self.tell(name, value));
        let config = record([
            ("mode", Value::string(if simulation.is_some() { "simulate" } else { "bfs" })),
            ("deadlock", Value::Bool(self.model.checks_deadlock)),
            ("worker", Value::Int(1)),
            ("seed", Value::string(&self.options.seed.to_string())),
            ("depth", simulation.map_or(Value::Int(-1), |it| count(it.depth as u64))),
            ("traces", simulation.map_or(Value::Int(-1), |it| count(it.behaviours))),
        ]);
        self.tell("config", config);
        // Models that use `\cdot` make sure in this way that TLC has it switched on.
        self.tell("-Dtlc2.tool.impl.Tool.cdot", Value::string("true"));
    }

    pub(super) fn tell_of_counterexample(&mut self) {
        let trace = self.report.counterexample.clone().unwrap_or_default();
        let numbered = trace
            .records()
            .zip(1..)
            .map(|(state, number)| Value::tuple([Value::Int(number), state]));
        let states: Vec<Value> = numbered.collect();
        let step = |(index, action): (usize, &String)| {
            let next = states.get(index + 1).or_else(|| states.get(trace.loop_start?))?;
            Some(Value::tuple([
                states[index].clone(),
                record([("name", Value::string(action))]),
                next.clone(),
            ]))
        };
        let steps = Value::set(trace.actions.iter().enumerate().filter_map(step));
        self.tell("CounterExample", record([("state", Value::set(states)), ("action", steps)]));
        self.tell("Trace", Value::tuple(trace.records()));
    }
}
