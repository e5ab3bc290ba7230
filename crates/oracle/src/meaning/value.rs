//! Values, three-valued truth, and quantification over all values.
//!
//! Booleans, numbers, sets and tuples are taken to differ from each other. The book allows that,
//! so a proof must hold if they do.

use std::fmt::{self, Display, Formatter};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// `None` is "not known".
pub type Truth = Option<bool>;

/// The values that a search gives to a variable one by one.
pub const LISTED: RangeInclusive<i64> = 0..=3;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Int(i64),
    /// An element may be repeated.
    Set(Rc<[Value]>),
    Tuple(Rc<[Value]>),
    Nat,
    Integers,
    /// Any value but those that it gets compared with. The number counts the generic values that
    /// were in use before it.
    Generic(usize),
    /// Some value that is not [`LISTED`], with the same count.
    Unlisted(usize),
    Unknown,
}

pub fn not(truth: Truth) -> Truth {
    truth.map(|it| !it)
}

/// Stops at the first that is true.
pub fn any(truths: impl IntoIterator<Item = Truth>) -> Truth {
    let mut result = Some(false);
    for truth in truths {
        match truth {
            Some(true) => return truth,
            Some(false) => {}
            None => result = None,
        }
    }
    result
}

pub fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
    not(any(truths.into_iter().map(not)))
}

pub fn or(first: Truth, second: impl FnOnce() -> Truth) -> Truth {
    if first == Some(true) { first } else { any([first, second()]) }
}

pub fn and(first: Truth, second: impl FnOnce() -> Truth) -> Truth {
    not(or(not(first), || not(second())))
}

impl From<Truth> for Value {
    fn from(truth: Truth) -> Value {
        truth.map_or(Value::Unknown, Value::Bool)
    }
}

impl Value {
    /// Whether it is one value, fixed before this generic value was chosen.
    fn precedes(&self, generic: usize) -> bool {
        match self {
            Value::Set(items) | Value::Tuple(items) => items.iter().all(|it| it.precedes(generic)),
            Value::Generic(other) => *other < generic,
            Value::Unlisted(before) => *before <= generic,
            Value::Unknown => false,
            _ => true,
        }
    }
}

/// For each generic value in use, what it has been compared with.
///
/// An evaluation with a generic value is right for every value outside that list, as long as
/// equality is all that was asked of it; any other question has an unknown answer. So an unbounded
/// quantifier has finitely many cases: the generic one, and each value in the list.
#[derive(Default)]
pub struct Comparisons(Vec<Vec<Value>>);

impl Comparisons {
    pub fn begin(&mut self) -> Value {
        self.0.push(Vec::new());
        Value::Generic(self.0.len() - 1)
    }

    /// The cases that the latest generic value did not cover.
    pub fn end(&mut self) -> Vec<Value> {
        self.0.pop().expect("a generic value is in use")
    }

    pub fn unlisted(&self) -> Value {
        Value::Unlisted(self.0.len())
    }

    pub fn equal(&mut self, a: &Value, b: &Value) -> Truth {
        use Value::{Generic, Int, Integers, Nat, Set, Tuple, Unknown, Unlisted};
        match (a, b) {
            (Generic(a), Generic(b)) if a == b => Some(true),
            (Generic(generic), other) | (other, Generic(generic)) if other.precedes(*generic) => {
                if !self.0[*generic].contains(other) {
                    self.0[*generic].push(other.clone());
                }
                Some(false)
            }
            (Unlisted(_), Int(n)) | (Int(n), Unlisted(_)) if LISTED.contains(n) => Some(false),
            (Generic(_) | Unlisted(_) | Unknown, _) | (_, Generic(_) | Unlisted(_) | Unknown) => {
                None
            }
            (Tuple(a), Tuple(b)) if a.len() == b.len() => {
                all(a.iter().zip(b.iter()).map(|(a, b)| self.equal(a, b)))
            }
            (Set(_) | Nat | Integers, Set(_)) | (Set(_), Nat | Integers) => {
                and(self.subset(a, b), || self.subset(b, a))
            }
            _ => Some(a == b),
        }
    }

    pub fn member(&mut self, element: &Value, set: &Value) -> Truth {
        match (element, set) {
            (_, Value::Set(items)) => any(items.iter().map(|item| self.equal(element, item))),
            (Value::Int(number), Value::Nat) => Some(*number >= 0),
            (Value::Int(_), Value::Integers) => Some(true),
            (Value::Bool(_), Value::Nat | Value::Integers) => Some(false),
            _ => None,
        }
    }

    pub fn subset(&mut self, small: &Value, large: &Value) -> Truth {
        let Value::Set(items) = small else { return None };
        all(items.iter().map(|item| self.member(item, large)))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let list = |items: &[Value]| Vec::from_iter(items.iter().map(Value::to_string)).join(", ");
        match self {
            Value::Bool(truth) => f.write_str(if *truth { "TRUE" } else { "FALSE" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Set(items) => write!(f, "{{{}}}", list(items)),
            Value::Tuple(items) => write!(f, "<<{}>>", list(items)),
            other => write!(f, "{other:?}"),
        }
    }
}
