//! Counterexamples to sequents, in the user's own names.

use serde::{Deserialize, Serialize};
use tlaps_eval::{Assignment, Moment, Value, find_counterexample};
use tlaps_logic::{Head, Op, Sequent, Term};

use crate::verdict::{Reason, Verdict};

/// The fuel for a thorough search: a few tenths of a second at the most.
pub const SEARCH: u64 = 4_000_000;
/// The share of that for a step that fails at its usual budget. More would seldom find more.
const USUAL_SHARE: f64 = 0.25;

/// Values under which the hypotheses evaluate to TRUE and the goal to FALSE.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    /// Constants first and bound variables last. A symbol that makes no difference is left out.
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
    assignments.sort_by_key(|it @ Assignment { symbol, moment, .. }| {
        let kind = (it.is_witness(), symbol.is_unexpanded_definition(), symbol.level());
        (kind, symbol.name().clone(), *moment)
    });
    let definitions =
        assignments.iter().map(|a| &a.symbol).filter(|s| s.is_unexpanded_definition());
    let mut unexpanded: Vec<String> = definitions.map(|s| s.name().to_string()).collect();
    unexpanded.dedup();
    let mut bindings: Vec<Binding> = Vec::new();
    for mut binding in assignments.iter().map(Binding::of) {
        // Several quantifiers may bind the same name.
        while bindings.iter().any(|earlier| earlier.name == binding.name) {
            binding.name.insert_str(0, "another ");
        }
        bindings.push(binding);
    }
    Some(Counterexample { bindings, unexpanded })
}

/// Turns an unknown verdict into a refutation if the search finds one, or adds a likely cause.
pub fn explained(verdict: Verdict, sequent: &Sequent, stretch: f64) -> Verdict {
    let Verdict::Unknown(mut unknown) = verdict else { return verdict };
    let fuel = (SEARCH as f64 * stretch.min(USUAL_SHARE * stretch.max(1.0))) as u64;
    if let Some(counterexample) = (fuel > 0).then(|| refute(sequent, fuel)).flatten() {
        return Verdict::Refuted(counterexample);
    }
    if let (Reason::Incomplete, None) = (unknown.reason, &unknown.detail) {
        unknown.detail = missing_type(sequent);
    }
    Verdict::Unknown(unknown)
}

/// Names a symbol that the goal uses as a number or function, and that nothing puts in a set or
/// equates. Such a goal has no counterexample to show, since `"a" + 1` has no known value.
fn missing_type(sequent: &Sequent) -> Option<String> {
    let symbol =
        |term: &Term| term.args_of(Op::Prime).map_or(term, |it| &it[0]).as_symbol().cloned();
    let mut described = Vec::new();
    for formula in sequent.formulas() {
        formula.visit(|term| {
            match (term.as_op(), term.args()) {
                (Some(Op::In), [element, _]) => described.extend(symbol(element)),
                (Some(Op::Eq), sides) => described.extend(sides.iter().filter_map(symbol)),
                _ => {}
            }
            true
        });
    }
    let mut found = None;
    sequent.goal.visit(|term| {
        let (operands, kind) = match term.as_op() {
            Some(
                Op::Plus
                | Op::Minus
                | Op::Times
                | Op::Less
                | Op::LessEq
                | Op::Greater
                | Op::GreaterEq,
            ) => (term.args(), "number"),
            Some(Op::Except) => (&term.args()[..1], "function"),
            Some(Op::Len | Op::Append | Op::Head | Op::Tail) => (&term.args()[..1], "sequence"),
            _ => return true,
        };
        let mut symbols = operands.iter().filter_map(symbol);
        if let Some(bare) = symbols.find(|it| it.arity() == 0 && !described.contains(it)) {
            found.get_or_insert(format!("no usable fact says that {} is a {kind}", bare.name()));
        }
        true
    });
    found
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
