//! Reports and their parts for other programs: JSON, the Informal Trace Format, and DOT.

use serde_json::{Value as Json, json};
use tlaps_eval::Value;

use super::{Report, StateGraph, Trace, Verdict};

fn object<'a>(pairs: impl Iterator<Item = (&'a String, &'a Value)>) -> Json {
    pairs.map(|(name, value)| (name.clone(), value.to_itf())).collect()
}

impl Report {
    /// Without the version, and the places that take an analysis to find.
    pub fn to_json(&self) -> Json {
        let coverage = self.coverage.iter().map(
            |it| json!({ "action": it.action, "steps": it.steps, "new_states": it.new_states }),
        );
        let failure = self.failure.as_ref().map(|it| {
            json!({ "message": it.message, "expression": it.expression.as_ref().map(ToString::to_string) })
        });
        json!({
            "verdict": self.verdict.name(),
            "reason": if let Verdict::Incomplete(stop) = self.verdict { Some(stop.name()) } else { None },
            "property": self.property,
            "checked": self.checked,
            "states": self.progress.states,
            "generated": self.progress.generated,
            "queued": self.progress.queued,
            "depth": self.progress.depth,
            "behaviours": self.progress.behaviours,
            "seconds": self.progress.elapsed.as_secs_f64(),
            "constants": object(self.constants.iter().map(|(name, value)| (name, value))),
            "counterexample": self.counterexample.as_ref().map(Trace::to_json),
            "failure": failure,
            "coverage": coverage.collect::<Json>(),
            "warnings": self.warnings,
        })
    }
}

impl Trace {
    fn objects(&self) -> impl Iterator<Item = Json> {
        self.states.iter().map(|state| object(self.variables.iter().zip(state)))
    }

    pub fn to_json(&self) -> Json {
        let (steps, back) = self.actions.split_at(self.states.len().saturating_sub(1));
        json!({
            "states": self.objects().collect::<Json>(),
            "actions": steps,
            "loop": self.loop_start,
            "loop_action": back.first(),
            "aliases": (!self.aliases.is_empty()).then(|| self.aliases.iter().map(Value::to_itf).collect::<Json>()),
        })
    }

    /// A whole ITF document. `source` names the module's file.
    pub fn to_itf(&self, source: &str) -> Json {
        let numbered = self.objects().enumerate().map(|(index, mut state)| {
            let action = index.checked_sub(1).map(|before| &self.actions[before]);
            state["#meta"] = json!({ "index": index, "action": action });
            state
        });
        let mut document = json!({
            "#meta": { "format": "ITF", "source": source },
            "vars": self.variables,
            "states": numbered.collect::<Json>(),
        });
        if let Some(start) = self.loop_start {
            document["loop"] = start.into();
        }
        document
    }
}

impl StateGraph {
    /// For Graphviz. Initial states have a double border.
    pub fn to_dot(&self) -> String {
        let escaped =
            |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut dot = String::from("digraph states {\n  node [shape=box, fontname=monospace];\n");
        for (index, state) in self.states.iter().enumerate() {
            let lines = self
                .variables
                .iter()
                .zip(state)
                .map(|(name, value)| escaped(&format!("{name} = {value}")) + r"\l");
            let border = if index < self.initial_count { ", peripheries=2" } else { "" };
            dot += &format!("  {index} [label=\"{}\"{border}];\n", lines.collect::<String>());
        }
        for it in &self.transitions {
            dot += &format!("  {} -> {} [label=\"{}\"];\n", it.from, it.to, escaped(&it.action));
        }
        dot + "}\n"
    }
}
