//! Finite values, in a canonical form.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use tlaps_logic::{Name, Term};

/// Rust's `==` compares forms. Two different forms, such as `1` and `"a"`, may still be equal in
/// TLA+: [`Value::equals`] tells.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Str(Name),
    /// Sorted and without repeats: make one with [`Value::set`].
    Set(Elements),
    /// Tuples, sequences and records too.
    Function(Arc<Function>),
    Model(Arc<ModelValue>),
}

pub(crate) type Elements = Arc<[Value]>;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Function {
    pub(crate) domain: Elements,
    pub(crate) values: Box<[Value]>,
}

/// A value that is no number, string, function or set that the instance mentions, and that differs
/// from other model values. No set contains everything, so some interpretation has such values.
pub struct ModelValue {
    pub(crate) name: Name,
    pub(crate) identity: Identity,
    /// The CHOOSE that it stands for, when that says which value it is.
    pub(crate) choice: Option<Term>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Identity {
    Named(Name),
    /// `CHOOSE x : x \notin S`, for this finite set.
    Outside(Value),
    /// The same for an infinite constant set, by its text.
    OutsideInfinite(Name),
    /// No true model value: any integer above `floor`. It never leaves the quantifier that binds it.
    Above {
        floor: i64,
        nesting: u32,
    },
}

impl Value {
    pub fn string(text: &str) -> Value {
        Value::Str(text.into())
    }

    pub fn model(name: &str) -> Value {
        let identity = Identity::Named(name.into());
        Value::Model(Arc::new(ModelValue { name: name.into(), identity, choice: None }))
    }

    pub(crate) fn above(floor: i64, nesting: u32) -> Value {
        let identity = Identity::Above { floor, nesting };
        Value::Model(Arc::new(ModelValue { name: "large".into(), identity, choice: None }))
    }

    /// What it exceeds, if it stands for all large numbers.
    pub(crate) fn floor(&self) -> Option<i64> {
        let Value::Model(model) = self else { return None };
        if let Identity::Above { floor, .. } = model.identity { Some(floor) } else { None }
    }

    pub(crate) fn has_large_number(&self) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= part.floor().is_some());
        found
    }

    pub(crate) fn has_outsider_of_infinite_set(&self) -> bool {
        let mut found = false;
        self.visit(&mut |part| {
            let Value::Model(model) = part else { return };
            found |= match &model.identity {
                Identity::Outside(set) => set.has_outsider_of_infinite_set(),
                identity => matches!(identity, Identity::OutsideInfinite(_)),
            };
        });
        found
    }

    pub fn set(elements: impl IntoIterator<Item = Value>) -> Value {
        Value::Set(sorted(elements.into_iter().collect()))
    }

    pub fn tuple(items: impl IntoIterator<Item = Value>) -> Value {
        let values: Box<[Value]> = items.into_iter().collect();
        Value::table(indices(values.len()), values)
    }

    /// Of several pairs with one argument, the first counts.
    pub fn function(pairs: impl IntoIterator<Item = (Value, Value)>) -> Value {
        let mut pairs: Vec<(Value, Value)> = pairs.into_iter().collect();
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        pairs.dedup_by(|later, earlier| later.0 == earlier.0);
        let (domain, values): (Vec<Value>, Vec<Value>) = pairs.into_iter().unzip();
        Value::table(domain.into(), values)
    }

    pub(crate) fn table(domain: Elements, values: impl Into<Box<[Value]>>) -> Value {
        Value::Function(Arc::new(Function { domain, values: values.into() }))
    }

    /// The items, if it is a sequence.
    pub fn as_sequence(&self) -> Option<&[Value]> {
        let Value::Function(function) = self else { return None };
        let is_sequence = match &*function.domain {
            [] => true,
            all @ [first, ..] => {
                *first == Value::Int(1) && all[all.len() - 1] == Value::Int(all.len() as i64)
            }
        };
        is_sequence.then_some(&function.values)
    }

    /// Calls `f` on the value and on every value inside it.
    pub fn visit(&self, f: &mut impl FnMut(&Value)) {
        f(self);
        match self {
            Value::Set(elements) => elements.iter().for_each(|element| element.visit(f)),
            Value::Function(function) => {
                function.domain.iter().chain(&function.values).for_each(|part| part.visit(f));
            }
            _ => {}
        }
    }
}

impl Function {
    /// Each argument with its value, in order.
    pub fn pairs(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.domain.iter().zip(&self.values)
    }

    pub fn get(&self, argument: &Value) -> Option<&Value> {
        Some(&self.values[position(&self.domain, argument)?])
    }
}

pub(crate) fn sorted(mut elements: Vec<Value>) -> Elements {
    elements.sort_unstable();
    elements.dedup();
    elements.into()
}

pub(crate) fn indices(length: usize) -> Elements {
    (1..=length as i64).map(Value::Int).collect()
}

/// Where the very same form is among sorted elements.
pub(crate) fn position(elements: &[Value], value: &Value) -> Option<usize> {
    if elements.len() <= 8 {
        elements.iter().position(|element| element == value)
    } else {
        elements.binary_search(value).ok()
    }
}

impl PartialEq for ModelValue {
    fn eq(&self, other: &ModelValue) -> bool {
        self.identity == other.identity
    }
}

impl Eq for ModelValue {}

impl PartialOrd for ModelValue {
    fn partial_cmp(&self, other: &ModelValue) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for ModelValue {
    fn cmp(&self, other: &ModelValue) -> Ordering {
        self.identity.cmp(&other.identity)
    }
}

impl Hash for ModelValue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity.hash(state);
    }
}
