//! Equality and membership of finite values, as far as TLA+ specifies them.

use std::cmp::Ordering;

use crate::value::{Identity, Value, position};

impl Value {
    /// `None` where TLA+ does not say, as for `1 = "a"` or `{} = << >>`.
    pub fn equals(&self, other: &Value) -> Option<bool> {
        if self == other { Some(true) } else { differs(self, other).then_some(false) }
    }
}

/// Whether the two values are known to be unequal.
pub(crate) fn differs(a: &Value, b: &Value) -> bool {
    match (a, b) {
        _ if a.floor().is_some() || b.floor().is_some() => {
            let is_no_number = |it: &Value| matches!(it, Value::Model(_)) && it.floor().is_none();
            order(a, b).is_some_and(Ordering::is_ne) || is_no_number(a) || is_no_number(b)
        }
        (Value::Bool(a), Value::Bool(b)) => a != b,
        (Value::Int(a), Value::Int(b)) => a != b,
        (Value::Str(a), Value::Str(b)) => a != b,
        (Value::Set(a), Value::Set(b)) => sets_differ(a, b),
        (Value::Function(f), Value::Function(g)) => {
            sets_differ(&f.domain, &g.domain)
                || f.pairs().any(|(x, y)| g.get(x).is_some_and(|z| differs(y, z)))
        }
        (Value::Model(a), Value::Model(b)) => match (&a.identity, &b.identity) {
            (Identity::Named(_), _) | (_, Identity::Named(_)) => a != b,
            // CHOOSE gives one value for equal sets.
            (Identity::Outside(s), Identity::Outside(t)) => differs(s, t),
            _ => false,
        },
        (Value::Model(_), _) | (_, Value::Model(_)) => true,
        _ => false,
    }
}

/// How two numbers compare, if both are numbers and that is known.
pub(crate) fn order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
        (Value::Int(a), _) => (*a <= b.floor()?).then_some(Ordering::Less),
        (_, Value::Int(b)) => (*b <= a.floor()?).then_some(Ordering::Greater),
        _ => (a.floor().is_some() && a == b).then_some(Ordering::Equal),
    }
}

pub(crate) fn sets_differ(a: &[Value], b: &[Value]) -> bool {
    let has_extra = |a: &[Value], b: &[Value]| a.iter().any(|x| member(x, b) == Some(false));
    a != b && (has_extra(a, b) || has_extra(b, a))
}

pub(crate) fn member(value: &Value, elements: &[Value]) -> Option<bool> {
    if position(elements, value).is_some() {
        return Some(true);
    }
    let absent = match (value, elements) {
        // Sorting puts each kind together.
        (Value::Int(_), [Value::Int(_), .., Value::Int(_)])
        | (Value::Str(_), [Value::Str(_), .., Value::Str(_)]) => true,
        _ => elements.iter().all(|element| differs(value, element)),
    };
    absent.then_some(false)
}

/// Whether the sorted elements are known to be pairwise unequal, so that they can be counted.
pub(crate) fn are_distinct(elements: &[Value]) -> bool {
    match elements {
        [Value::Int(_), .., Value::Int(_)] | [Value::Str(_), .., Value::Str(_)] => true,
        _ => (0..elements.len()).all(|at| member(&elements[at], &elements[..at]) == Some(false)),
    }
}
