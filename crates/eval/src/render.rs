//! Values as TLA+ text, as terms, and in the Informal Trace Format (ITF).

use std::fmt;

use serde_json::json;
use tlaps_logic::{Name, Op, Symbol, SymbolKind, Term};

use crate::value::{Function, Identity, Value};

/// The origin of the symbols that stand for model values in terms. No module has this name.
pub(crate) const MODEL_VALUES: &str = "model values";

impl Value {
    /// Whether the symbol is one that [`Value::to_term`] writes for a model value.
    pub fn is_model_symbol(symbol: &Symbol) -> bool {
        symbol.origin() == MODEL_VALUES
    }

    /// A term that evaluates to this value. A model value becomes a constant of the same name.
    pub fn to_term(&self) -> Term {
        let terms = |values: &[Value]| values.iter().map(Value::to_term).collect::<Vec<_>>();
        match self {
            Value::Bool(value) => Term::boolean(*value),
            Value::Int(n) if *n < 0 => Term::op(Op::Negate, [Term::int(n.unsigned_abs())]),
            Value::Int(n) => Term::int(*n),
            Value::Str(text) => Term::string(text),
            Value::Set(elements) => Term::op(Op::SetOf, terms(elements)),
            Value::Function(function) => match (self.as_sequence(), fields(function)) {
                (Some(items), _) => Term::op(Op::Tuple, terms(items)),
                (_, Some(names)) => {
                    Term::record(Op::Record, names.into_iter().zip(terms(&function.values)))
                }
                _ => {
                    let arms = function
                        .pairs()
                        .flat_map(|(x, y)| [Term::bound(0).equals(x.to_term()), y.to_term()]);
                    let domain = Term::op(Op::SetOf, terms(&function.domain));
                    let body = Term::op(Op::Case, arms.collect::<Vec<_>>());
                    Term::binder(Op::Function, "x", Some(domain), body)
                }
            },
            Value::Model(model) => match (&model.identity, &model.choice) {
                (Identity::Outside(set), _) => {
                    let outside = Term::bound(0).member_of(set.to_term()).negated();
                    Term::binder(Op::Choose, "x", None, outside)
                }
                (_, Some(choice)) => choice.clone(),
                _ => Term::symbol(&Symbol::new(&model.name, MODEL_VALUES, SymbolKind::Constant, 0)),
            },
        }
    }

    /// A model value is a string, as in the traces of other tools.
    pub fn to_itf(&self) -> serde_json::Value {
        let list = |values: &[Value]| values.iter().map(Value::to_itf).collect::<Vec<_>>();
        match self {
            Value::Bool(value) => json!(value),
            Value::Int(n) => json!({ "#bigint": n.to_string() }),
            Value::Str(text) => json!(**text),
            Value::Model(model) => json!(*model.name),
            Value::Set(elements) => json!({ "#set": list(elements) }),
            Value::Function(function) => match (self.as_sequence(), fields(function)) {
                (Some(items), _) => json!({ "#tup": list(items) }),
                (_, Some(names)) => {
                    names.iter().map(ToString::to_string).zip(list(&function.values)).collect()
                }
                _ => {
                    let pairs = function.pairs().map(|(x, y)| json!([x.to_itf(), y.to_itf()]));
                    json!({ "#map": pairs.collect::<Vec<_>>() })
                }
            },
        }
    }
}

/// The field names, if the function can be written as a record.
fn fields(function: &Function) -> Option<Vec<Name>> {
    let is_name = |text: &str| {
        text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && text.chars().any(|c| c.is_ascii_alphabetic())
    };
    let field = |argument: &Value| match argument {
        Value::Str(text) if is_name(text) => Some(text.clone()),
        _ => None,
    };
    function.domain.iter().map(field).collect()
}

fn joined(parts: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    parts.map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Value {
    /// As TLA+. A function that is no tuple or record is written with `:>` and `@@`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(n) => write!(f, "{n}"),
            Value::Bool(_) | Value::Str(_) => write!(f, "{}", self.to_term()),
            Value::Model(model) => f.write_str(&model.name),
            Value::Set(elements) => write!(f, "{{{}}}", joined(elements.iter(), ", ")),
            Value::Function(function) => match (self.as_sequence(), fields(function)) {
                (Some(items), _) => write!(f, "<<{}>>", joined(items.iter(), ", ")),
                (_, Some(names)) => {
                    let fields = names.iter().zip(&function.values);
                    write!(f, "[{}]", joined(fields.map(|(x, y)| format!("{x} |-> {y}")), ", "))
                }
                _ => {
                    let pairs = function.pairs().map(|(x, y)| format!("{x} :> {y}"));
                    write!(f, "({})", joined(pairs, " @@ "))
                }
            },
        }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
