//! The algebra of sets, listed or not.

use std::cmp::Ordering;

use tlaps_logic::Op;

use super::elements::{is_infinite, listed, parts, unlisted};
use super::operators::domain;
use crate::machine::{Machine, Outcome};
use crate::value::{Class, Form, Value, search};

/// Copying this many words is a unit of work.
pub const COPIES_FOR_A_UNIT: usize = 4;

#[inline]
pub fn contains(m: &mut Machine, set: Value, element: Value) -> Outcome<bool> {
    match set.form() {
        Some(Form::Set) => Ok(set.position(element).is_some()),
        _ => unlisted_contains(m, set, element),
    }
}

/// As in TLC, it is an error if the element cannot be compared with those of the set.
#[inline]
pub fn strictly_contains(m: &mut Machine, set: Value, element: Value) -> Outcome<bool> {
    if contains(m, set, element)? {
        return Ok(true);
    }
    match set.as_set() {
        Some(all @ [first, ..])
            if !element.is_comparable(*first)
                && !all.iter().any(|it| it.is_comparable(element)) =>
        {
            Err(m.incomparable(element, *first))
        }
        _ => Ok(false),
    }
}

fn unlisted_contains(m: &mut Machine, set: Value, x: Value) -> Outcome<bool> {
    let Some((op, operands)) = parts(set) else { return Err(m.mismatch(set, "a set")) };
    let all = |m: &mut Machine, values: &[Value], set: &dyn Fn(usize) -> Value| {
        let mut tests = values.iter().enumerate().map(|(at, value)| contains(m, set(at), *value));
        tests.find(|test| !matches!(test, Ok(true))).unwrap_or(Ok(true))
    };
    Ok(match (op, operands, x.as_function()) {
        (Op::True, ..) => true,
        (Op::Nat, ..) => x.as_integer().is_some_and(|number| number >= 0),
        (Op::Int | Op::Real, ..) => x.class() == Class::Integer,
        (Op::Strings, ..) => x.class() == Class::String,
        (Op::Range, [low, high], _) => low.compare(x).is_le() && x.compare(*high).is_le(),
        (Op::Union, [a, b], _) => contains(m, *a, x)? || contains(m, *b, x)?,
        (Op::Intersection, [a, b], _) => contains(m, *a, x)? && contains(m, *b, x)?,
        (Op::Difference, [a, b], _) => contains(m, *a, x)? && !contains(m, *b, x)?,
        (Op::PowerSet, [whole], _) if x.class() == Class::Set => {
            let elements = m.elements(x)?;
            all(m, elements, &|_| *whole)?
        }
        (Op::Seq, [items], Some(values)) => {
            x.as_sequence().is_some() && all(m, values, &|_| *items)?
        }
        (Op::Product, sets, Some(values)) => {
            x.as_sequence().is_some()
                && values.len() == sets.len()
                && all(m, values, &|at| sets[at])?
        }
        (Op::FunctionSet | Op::RecordSet, [expected, sets @ ..], Some(values)) => {
            let own = domain(m, x)?;
            are_equal(m, own, *expected)? && all(m, values, &|at| sets[at.min(sets.len() - 1)])?
        }
        _ => false,
    })
}

/// For sets that may not be listed.
pub fn are_equal(m: &mut Machine, a: Value, b: Value) -> Outcome<bool> {
    if is_infinite(a) && b.as_set().is_some() || is_infinite(b) && a.as_set().is_some() {
        return Ok(false);
    }
    Ok(listed(m, a)?.equals(listed(m, b)?))
}

/// Leaves the operation for when an element is asked about.
fn postponed(m: &mut Machine, op: Op, operands: [Value; 2]) -> Outcome {
    if let Some(other) = operands.iter().find(|it| it.class() != Class::Set) {
        return Err(m.mismatch(*other, "a set"));
    }
    m.stack.extend(operands);
    Ok(unlisted(m, op, m.stack.len() - 2))
}

pub fn union(m: &mut Machine, a: Value, b: Value) -> Outcome {
    let (Some(left), Some(right)) = (a.as_set(), b.as_set()) else {
        return postponed(m, Op::Union, [a, b]);
    };
    m.spend((left.len() + right.len()) / COPIES_FOR_A_UNIT)?;
    let (large, small) = if left.len() < right.len() { (b, left) } else { (a, right) };
    let (mut left, mut right, start) = (large.items(), small, m.stack.len());
    match small {
        [] => return Ok(large),
        [only] => {
            let with = |at| m.arena.joined(Form::Set, [&left[..at], small, &left[at..]]);
            return Ok(search(left, *only).map_or_else(with, |_| large));
        }
        _ => {}
    }
    while let ([x, ..], [y, ..]) = (left, right) {
        let order = x.compare(*y);
        m.stack.push(if order == Ordering::Greater { *y } else { *x });
        left = &left[usize::from(order.is_le())..];
        right = &right[usize::from(order.is_ge())..];
    }
    m.stack.extend_from_slice(left);
    m.stack.extend_from_slice(right);
    Ok(m.pop_object(Form::Set, start))
}

pub fn intersection(m: &mut Machine, a: Value, b: Value) -> Outcome {
    match (a.as_set(), b.as_set()) {
        (Some(left), Some(right)) if right.len() < left.len() => sifted(m, b, a, true),
        (Some(_), _) => sifted(m, a, b, true),
        (_, Some(_)) => sifted(m, b, a, true),
        _ => postponed(m, Op::Intersection, [a, b]),
    }
}

pub fn difference(m: &mut Machine, a: Value, b: Value) -> Outcome {
    match (a.as_set(), b.as_set()) {
        (Some(all), Some([only])) => {
            m.spend(all.len() / COPIES_FOR_A_UNIT)?;
            let without = |at: usize| m.arena.joined(Form::Set, [&all[..at], &all[at + 1..]]);
            Ok(a.position(*only).map_or(a, without))
        }
        (Some(_), _) => sifted(m, a, b, false),
        _ => postponed(m, Op::Difference, [a, b]),
    }
}

/// The elements of a listed set that are in `other`, or those that are not.
pub fn sifted(m: &mut Machine, set: Value, other: Value, is_inside: bool) -> Outcome {
    if other.class() != Class::Set {
        return Err(m.mismatch(other, "a set"));
    }
    let start = m.stack.len();
    m.spend(set.items().len())?;
    for element in set.items() {
        if contains(m, other, *element)? == is_inside {
            m.stack.push(*element);
        }
    }
    Ok(m.pop_object(Form::Set, start))
}

pub fn big_union(m: &mut Machine, sets: Value) -> Outcome {
    let (sets, start) = (m.elements(sets)?, m.stack.len());
    if sets.iter().any(|set| set.as_set().is_none()) {
        let empty = m.arena.object(Form::Set, &[]);
        return sets.iter().try_fold(empty, |all, set| union(m, all, *set));
    }
    for set in sets {
        m.spend(set.items().len())?;
        m.stack.extend_from_slice(set.items());
    }
    Ok(m.pop_set(start))
}
