//! Drawing from sets, which need not be small enough to list.

use fastrand::Rng;
use tlaps_logic::Op;

use super::{Native, random};
use crate::code;
use crate::machine::{Machine, Outcome};
use crate::value::{Form, Value};

pub static RANDOMIZATION: &[Native] = &[
    random("RandomSubset", &[0, 0], |m, args, _| subset(m, args[0], args[1])),
    random("RandomSetOfSubsets", &[0, 0, 0], |m, args, _| {
        let (count, mean, whole) = (m.integer(args[0])?, m.integer(args[1])?, m.elements(args[2])?);
        let start = m.stack.len();
        for _ in 0..count {
            let part = part(m, whole, mean.max(0) as u64, whole.len() as u64)?;
            m.stack.push(part);
        }
        Ok(m.pop_set(start))
    }),
];

fn below(m: &mut Machine, bound: u64) -> u64 {
    let mut generator = Rng::with_seed(m.world.random);
    let drawn = generator.u64(..bound);
    m.world.random = generator.get_seed();
    drawn
}

/// A subset that has each element with a chance of `chances` in `total`.
fn part(m: &mut Machine, whole: &[Value], chances: u64, total: u64) -> Outcome {
    m.spend(1 + whole.len())?;
    let picked: Vec<Value> = whole.iter().copied().filter(|_| below(m, total) < chances).collect();
    Ok(m.arena.object(Form::Set, &picked))
}

pub fn element(m: &mut Machine, set: Value) -> Outcome {
    m.spend(1)?;
    let (domain, sets) = match code::parts(set) {
        Some((Op::Range, [low, _])) => {
            let count = code::cardinality(set).unwrap_or(1).max(1);
            return Ok(Value::small(m.integer(*low)? + below(m, count) as i64));
        }
        Some((Op::PowerSet, [whole])) => {
            return m.elements(*whole).and_then(|it| part(m, it, 1, 2));
        }
        Some((Op::RecordSet, [fields, sets @ ..])) => (Some(*fields), sets.to_vec()),
        Some((Op::Product, sets)) => (None, sets.to_vec()),
        Some((Op::FunctionSet, [domain, range])) => {
            let domain = code::listed(m, *domain)?;
            (Some(domain), vec![*range; domain.items().len()])
        }
        _ => {
            return match m.elements(set)? {
                [] => Err(m.fail("the set is empty")),
                all => Ok(all[below(m, all.len() as u64) as usize]),
            };
        }
    };
    let values = sets.into_iter().map(|set| element(m, set)).collect::<Outcome<Vec<_>>>()?;
    Ok(match domain {
        Some(domain) => m.arena.function(domain, &values),
        None => m.arena.object(Form::Sequence, &values),
    })
}

fn subset(m: &mut Machine, size: Value, set: Value) -> Outcome {
    let size = m.integer(size)?.max(0) as usize;
    // With far more elements than are wanted, few draws repeat.
    if set.as_set().is_none() && code::cardinality(set).is_some_and(|count| count / 2 > size as u64)
    {
        let mut drawn = m.arena.object(Form::Set, &[]);
        while drawn.items().len() < size {
            let more = (drawn.items().len()..size).map(|_| element(m, set));
            let mut more = more.collect::<Outcome<Vec<_>>>()?;
            more.extend(drawn.items());
            drawn = m.arena.set(&mut more);
        }
        return Ok(drawn);
    }
    let mut all = m.elements(set)?.to_vec();
    let size = size.min(all.len());
    for at in 0..size {
        let other = at + below(m, (all.len() - at) as u64) as usize;
        all.swap(at, other);
    }
    Ok(m.arena.set(&mut all[..size]))
}
