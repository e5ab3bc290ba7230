//! Counterexamples to sequents, in the user's own names.

use serde::{Deserialize, Serialize};
use tlaps_eval::{Assignment, Moment, Value, find_counterexample};
use tlaps_logic::{Head, Sequent, Term};

use crate::verdict::Verdict;

/// The fuel for a search after a proof has failed: a few tenths of a second at the most.
pub const SEARCH: u64 = 4_000_000;

/// Values under which the hypotheses evaluate to TRUE and the goal to FALSE.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    /// Constants first. A symbol that makes no difference is left out.
    pub bindings: Vec<Binding>,
    /// The definitions that were given values because the proof does not expand them. If there are
    /// any, the step may well be true and lack only a DEF.
    pub unexpanded: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binding {
    /// `N`, `x'` or `Op(1)`.
    pub name: String,
    /// As TLA+.
    pub value: String,
    /// The value as JSON text, in the ITF encoding.
    itf: String,
}

/// Searches for the smallest counterexample. Needs a thread with a large stack.
pub fn refute(sequent: &Sequent, fuel: u64) -> Option<Counterexample> {
    let mut assignments = find_counterexample(sequent, &[], fuel)?;
    assignments.sort_by_key(|Assignment { symbol, moment, .. }| {
        (symbol.is_unexpanded_definition(), symbol.level(), symbol.name().clone(), *moment)
    });
    let definitions =
        assignments.iter().map(|a| &a.symbol).filter(|s| s.is_unexpanded_definition());
    let mut unexpanded: Vec<String> = definitions.map(|s| s.name().to_string()).collect();
    unexpanded.dedup();
    Some(Counterexample { bindings: assignments.iter().map(Binding::of).collect(), unexpanded })
}

/// Turns an unknown verdict into a refutation, if the search finds one.
pub fn explained(verdict: Verdict, sequent: &Sequent, stretch: f64) -> Verdict {
    let Verdict::Unknown(_) = verdict else { return verdict };
    refute(sequent, (SEARCH as f64 * stretch) as u64).map_or(verdict, Verdict::Refuted)
}

impl Binding {
    fn of(Assignment { symbol, moment, arguments, value }: &Assignment) -> Binding {
        let arguments: Vec<Term> = arguments.iter().map(Value::to_term).collect();
        let term = Term::new(Head::Symbol(symbol.clone()), arguments);
        let term = if *moment == Moment::Next { term.primed() } else { term };
        Binding {
            name: term.to_string(),
            value: value.to_string(),
            itf: value.to_itf().to_string(),
        }
    }
}

impl Counterexample {
    /// `{"values": {name: ITF value}, "unexpanded": [name]}`.
    pub fn to_json(&self) -> serde_json::Value {
        let entry =
            |b: &Binding| (b.name.clone(), serde_json::from_str(&b.itf).unwrap_or_default());
        let values: serde_json::Map<_, _> = self.bindings.iter().map(entry).collect();
        serde_json::json!({ "values": values, "unexpanded": self.unexpanded })
    }

    /// A sentence for the user about the unexpanded definitions, if any were given values.
    pub fn advice(&self) -> Option<String> {
        let names = self.unexpanded.join(", ");
        let verb = if self.unexpanded.len() == 1 { "is" } else { "are" };
        (!names.is_empty()).then(|| {
            format!("{names} {verb} not expanded here and could be anything; is a DEF missing?")
        })
    }
}

impl std::fmt::Display for Counterexample {
    /// A line for each binding.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.bindings.is_empty() {
            return f.write_str("the goal is false whatever the symbols are");
        }
        let lines: Vec<String> =
            self.bindings.iter().map(|b| format!("{} = {}", b.name, b.value)).collect();
        f.write_str(&lines.join("\n"))
    }
}
