//! The operators that bind nothing.

use num_integer::Integer;
use tlaps_logic::Op;

use super::paths::Path;
use super::{Code, elements, sets};
use crate::expr::{Id, Kind};
use crate::machine::{Failed, Machine, Outcome};
use crate::value::{Class, Form, Value};

pub fn compile(id: Id, kind: &Kind, args: Box<[Code]>) -> Code {
    match kind.clone() {
        Kind::Op(op) => logical(id, op, args),
        Kind::Same => binary(id, args, |_, a, b| Ok(Value::boolean(a.equals(b)))),
        Kind::Among => binary(id, args, |m, x, set| sets::contains(m, set, x).map(Value::boolean)),
        Kind::Is { class, is_strict } => unary(id, args, move |m, x| match x.class() {
            own if own == class => Ok(Value::TRUE),
            own if own == Class::Model || !is_strict => Ok(Value::FALSE),
            _ => {
                Err(m.mismatch(x, &format!("{}, so it may or may not be in the set", noun(class))))
            }
        }),
        Kind::IsSequence => unary(id, args, |_, x| Ok(Value::boolean(x.as_sequence().is_some()))),
        Kind::HasDomain => binary(id, args, |m, f, set| has_domain(m, f, set).map(Value::boolean)),
        Kind::Changing => Code::new(id, move |m| {
            let [action, unchanged] = [&args[0], &args[1]];
            Ok(Value::boolean(!unchanged.test(m)? && action.test(m)?))
        }),
        Kind::InNext => Code::new(id, move |m| {
            let (current, next) = (m.snapshot(0), m.snapshot(m.width));
            m.load(0, &next);
            let result = args[0].run(m);
            m.load(0, &current);
            result
        }),
        Kind::Fail(message) => variadic(id, args, move |m, start| {
            let shown =
                |text: String, value: &Value| text.replacen("{}", &m.names.brief(*value), 1);
            Err(m.fail(m.stack[start..].iter().fold(message.to_string(), shown)))
        }),
        _ => unreachable!("the coder compiles the other kinds itself"),
    }
}

fn noun(class: Class) -> &'static str {
    match class {
        Class::Boolean => "TRUE or FALSE",
        Class::Integer => "an integer",
        Class::String => "a string",
        Class::Model => "a model value",
        Class::Set => "a set",
        Class::Function => "a function",
    }
}

fn logical(id: Id, op: Op, args: Box<[Code]>) -> Code {
    match op {
        Op::And | Op::Or => {
            let decisive = op == Op::Or;
            Code::new(id, move |m| {
                for arg in &args {
                    if arg.test(m)? == decisive {
                        return Ok(Value::boolean(decisive));
                    }
                }
                Ok(Value::boolean(!decisive))
            })
        }
        Op::Not => {
            let [operand] = exactly(args);
            Code::new(id, move |m| Ok(Value::boolean(!operand.test(m)?)))
        }
        Op::Implies => {
            let [a, b] = exactly(args);
            Code::new(id, move |m| Ok(Value::boolean(!a.test(m)? || b.test(m)?)))
        }
        Op::Equiv => {
            let [a, b] = exactly(args);
            Code::new(id, move |m| Ok(Value::boolean(a.test(m)? == b.test(m)?)))
        }
        Op::If => match exactly(args) {
            [condition, then, _] if condition.as_constant() == Some(Value::TRUE) => then,
            [condition, then, otherwise] => {
                Code::new(
                    id,
                    move |m| if condition.test(m)? { then.run(m) } else { otherwise.run(m) },
                )
            }
        },
        Op::Eq => binary(id, args, equal),
        _ => arithmetical(id, op, args),
    }
}

/// `a # b`, which is common enough to be spared a call.
pub fn unequal(id: Id, args: Box<[Code]>) -> Code {
    binary(id, args, |m, a, b| Ok(Value::boolean(equal(m, a, b)? == Value::FALSE)))
}

fn arithmetical(id: Id, op: Op, args: Box<[Code]>) -> Code {
    match op {
        Op::Plus => numeric(id, args, |m, a, b| m.number(Some(a + b))),
        Op::Minus => numeric(id, args, |m, a, b| m.number(Some(a - b))),
        Op::Times => numeric(id, args, |m, a, b| m.number(a.checked_mul(b))),
        Op::Negate => unary(id, args, |m, a| m.integer(a).and_then(|a| m.number(Some(-a)))),
        Op::Quotient => numeric(id, args, |m, a, b| match b {
            0 => Err(m.fail("the divisor is 0")),
            _ => m.number(Some(Integer::div_floor(&a, &b))),
        }),
        Op::Remainder => numeric(id, args, |m, a, b| match b {
            1.. => Ok(Value::small(a.rem_euclid(b))),
            _ => Err(m.fail(format!("the divisor is {b}, and must be positive"))),
        }),
        Op::Power => numeric(id, args, |m, a, b| match (a, b) {
            (_, ..0) | (0, 0) => Err(m.fail(format!("TLA+ does not say what {a}^{b} is"))),
            _ => m.number(u32::try_from(b).ok().and_then(|b| a.checked_pow(b))),
        }),
        Op::Less => numeric(id, args, |_, a, b| Ok(Value::boolean(a < b))),
        Op::LessEq => numeric(id, args, |_, a, b| Ok(Value::boolean(a <= b))),
        Op::Greater => numeric(id, args, |_, a, b| Ok(Value::boolean(a > b))),
        Op::GreaterEq => numeric(id, args, |_, a, b| Ok(Value::boolean(a >= b))),
        Op::Divide | Op::Infinity => {
            variadic(id, args, |m, _| Err(m.fail("real numbers cannot be evaluated")))
        }
        _ => structural(id, op, args),
    }
}

fn structural(id: Id, op: Op, args: Box<[Code]>) -> Code {
    match op {
        Op::In => {
            binary(id, args, |m, x, set| sets::strictly_contains(m, set, x).map(Value::boolean))
        }
        Op::SetOf => variadic(id, args, |m, start| Ok(m.pop_set(start))),
        Op::Booleans => {
            variadic(id, args, |m, _| Ok(m.arena.set(&mut [Value::FALSE, Value::TRUE])))
        }
        Op::Union => binary(id, args, sets::union),
        Op::Intersection => binary(id, args, sets::intersection),
        Op::Difference => binary(id, args, sets::difference),
        Op::BigUnion => unary(id, args, sets::big_union),
        Op::Apply => {
            let [function, argument] = exactly(args);
            Path::code(id, function, argument)
        }
        Op::Domain => unary(id, args, domain),
        Op::Except => {
            let [function, argument, value] = exactly(args);
            Code::new(id, move |m| {
                let (function, argument) = (function.run(m)?, argument.run(m)?);
                let Some(place) = function.place_of(argument) else {
                    return m.values(function).map(|_| function).map_err(|_| m.blame(id));
                };
                let value = value.run(m)?;
                let is_same = function.items()[place] == value;
                Ok(if is_same { function } else { m.arena.changed(function, place, value) })
            })
        }
        Op::Record => variadic(id, args, |m, start| Ok(m.pop_object(Form::Table, start))),
        Op::Tuple => variadic(id, args, |m, start| Ok(m.pop_object(Form::Sequence, start))),
        Op::Len => unary(id, args, |m, s| match s.as_sequence() {
            Some(items) => Ok(Value::count(items.len())),
            None => Ok(Value::count(characters(m, s)?.len())),
        }),
        Op::Concat => binary(id, args, |m, a, b| match a.as_sequence() {
            Some(front) => m.sequence(b).and_then(|back| joined(m, front, back)),
            None => {
                let front: String = characters(m, a)?.into_iter().collect();
                m.text(b).map(|back| m.string(&(front + &back)))
            }
        }),
        Op::Append => {
            binary(id, args, |m, s, last| m.sequence(s).and_then(|s| joined(m, s, &[last])))
        }
        Op::Head => unary(id, args, |m, s| m.sequence(s)?.first().copied().ok_or_else(|| empty(m))),
        Op::Tail => unary(id, args, |m, s| match s.as_sequence() {
            Some([]) => Err(empty(m)),
            Some([_, rest @ ..]) => joined(m, rest, &[]),
            None => match characters(m, s)?.len() {
                0 => Err(empty(m)),
                length => part(m, s, 2, length as i64),
            },
        }),
        Op::SubSeq => variadic(id, args, |m, start| {
            let [sequence, from, to] = [0, 1, 2].map(|at| m.stack[start + at]);
            m.stack.truncate(start);
            let (from, to) = (m.integer(from)?, m.integer(to)?);
            part(m, sequence, from, to)
        }),
        _ => variadic(id, args, move |m, start| {
            let set = elements::unlisted(m, op, start);
            elements::listed_if_small(m, set)
        }),
    }
}

fn exactly<const N: usize>(args: Box<[Code]>) -> [Code; N] {
    args.into_vec().try_into().unwrap_or_else(|_| unreachable!("the arity was checked"))
}

fn unary(
    id: Id,
    args: Box<[Code]>,
    op: impl Fn(&mut Machine, Value) -> Outcome + Send + Sync + 'static,
) -> Code {
    let [a] = exactly(args);
    Code::new(id, move |m| {
        let a = a.run(m)?;
        op(m, a).map_err(|_| m.blame(id))
    })
}

fn binary(
    id: Id,
    args: Box<[Code]>,
    op: impl Fn(&mut Machine, Value, Value) -> Outcome + Send + Sync + 'static,
) -> Code {
    let [a, b] = exactly(args);
    Code::new(id, move |m| {
        let (a, b) = (a.run(m)?, b.run(m)?);
        op(m, a, b).map_err(|_| m.blame(id))
    })
}

fn numeric(
    id: Id,
    args: Box<[Code]>,
    op: impl Fn(&mut Machine, i64, i64) -> Outcome + Send + Sync + 'static,
) -> Code {
    binary(id, args, move |m, a, b| {
        let (a, b) = (m.integer(a)?, m.integer(b)?);
        op(m, a, b)
    })
}

/// `op` finds the operands on the stack, from the given height on, and takes them off.
fn variadic(
    id: Id,
    args: Box<[Code]>,
    op: impl Fn(&mut Machine, usize) -> Outcome + Send + Sync + 'static,
) -> Code {
    Code::new(id, move |m| {
        let start = m.stack.len();
        for arg in &args {
            let value = arg.run(m)?;
            m.stack.push(value);
        }
        op(m, start).map_err(|_| m.blame(id))
    })
}

#[inline]
fn equal(m: &mut Machine, a: Value, b: Value) -> Outcome {
    if a.equals(b) {
        return Ok(Value::TRUE);
    }
    if !a.is_comparable(b) {
        return Err(m.incomparable(a, b));
    }
    if a.is_object() && b.is_object() && [a, b].iter().any(|it| it.form() == Some(Form::Unlisted)) {
        return sets::are_equal(m, a, b).map(Value::boolean);
    }
    Ok(Value::FALSE)
}

#[inline(always)]
pub fn apply(m: &mut Machine, function: Value, argument: Value) -> Outcome {
    function.at(argument).ok_or_else(|| outside(m, function, argument))
}

#[cold]
fn outside(m: &mut Machine, function: Value, argument: Value) -> Failed {
    m.values(function).err().unwrap_or_else(|| {
        let (argument, function) = (m.names.brief(argument), m.names.brief(function));
        m.fail(format!("{argument} is outside the domain of {function}"))
    })
}

pub fn domain(m: &mut Machine, function: Value) -> Outcome {
    let (count, start) = (m.values(function)?.len(), m.stack.len());
    if function.form() == Some(Form::Table) {
        return Ok(function.items()[0]);
    }
    m.stack.extend((1..=count).map(Value::count));
    Ok(m.pop_object(Form::Set, start))
}

fn has_domain(m: &mut Machine, function: Value, set: Value) -> Outcome<bool> {
    if set.form() == Some(Form::Unlisted) {
        let own = domain(m, function)?;
        return sets::are_equal(m, own, set);
    }
    let elements = m.elements(set)?;
    Ok(match function.as_sequence() {
        Some(items) => elements.iter().copied().eq((1..=items.len()).map(Value::count)),
        None => function.items()[0].equals(set),
    })
}

fn joined(m: &mut Machine, front: &[Value], back: &[Value]) -> Outcome {
    m.spend((front.len() + back.len()) / sets::COPIES_FOR_A_UNIT)?;
    Ok(m.arena.joined(Form::Sequence, [front, back]))
}

/// Of a string that is used as a sequence.
fn characters(m: &mut Machine, value: Value) -> Outcome<Vec<char>> {
    let characters = m.names.text(value).map(|text| text.chars().collect());
    characters.ok_or_else(|| m.mismatch(value, "a sequence"))
}

fn empty(m: &mut Machine) -> Failed {
    m.fail("the sequence is empty")
}

fn part(m: &mut Machine, sequence: Value, from: i64, to: i64) -> Outcome {
    let range = if from > to { 0..0 } else { (from - 1) as usize..to as usize };
    let part = match sequence.as_sequence() {
        Some(items) => items.get(range).map(|part| joined(m, part, &[])).transpose()?,
        None => characters(m, sequence)?.get(range).map(|it| m.string(&String::from_iter(it))),
    };
    part.ok_or_else(|| m.fail(format!("{from}..{to} is not within {}", m.names.brief(sequence))))
}
