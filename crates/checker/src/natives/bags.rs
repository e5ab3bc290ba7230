//! Modules Bags and BagsExt.

use super::{Native, pure};
use crate::code::Lambda;
use crate::machine::{Machine, Outcome};
use crate::value::Value;

pub static BAGS: &[Native] = &[
    pure("IsABag", &[0], |m, args, _| {
        let is_positive = |count: &Value| count.as_integer().is_some_and(|it| it > 0);
        Ok(Value::boolean(m.values(args[0])?.iter().all(is_positive)))
    }),
    pure("(+)", &[0, 0], |m, args, _| total(m, args, |_| 1)),
    pure("(-)", &[0, 0], |m, args, _| total(m, args, |at| if at == 0 { 1 } else { -1 })),
    pure("BagUnion", &[0], |m, args, _| m.elements(args[0]).and_then(|bags| total(m, bags, |_| 1))),
    pure("BagCardinality", &[0], |m, args, _| {
        let sum = copies(m, args[0])?.iter().try_fold(0i64, |sum, it| sum.checked_add(it.1));
        m.number(sum)
    }),
    pure("BagOfAll", &[1, 0], |m, args, map| {
        let mut all = copies(m, args[0])?;
        for (element, _) in &mut all {
            *element = map[0].call(m, &[*element])?;
        }
        bag(m, all)
    }),
    pure("SubBag", &[0], |m, args, _| {
        let (whole, start) = (copies(m, args[0])?, m.stack.len());
        let mut part: Vec<(Value, i64)> = whole.iter().map(|it| (it.0, 0)).collect();
        loop {
            let next = bag(m, part.clone())?;
            m.stack.push(next);
            let Some(at) = (0..part.len()).find(|at| part[*at].1 < whole[*at].1) else { break };
            part[at].1 += 1;
            part[..at].iter_mut().for_each(|it| it.1 = 0);
        }
        Ok(m.pop_set(start))
    }),
];

pub static EXTENSIONS: &[Native] = &[pure("FoldBag", &[2, 0, 0], fold)];

fn copies(m: &mut Machine, bag: Value) -> Outcome<Vec<(Value, i64)>> {
    m.values(bag)?;
    bag.pairs().map(|(element, count)| Ok((element, m.integer(count)?))).collect()
}

/// Adds up the counts of equal elements, and leaves out those with no copies.
fn bag(m: &mut Machine, mut copies: Vec<(Value, i64)>) -> Outcome {
    m.spend(1 + copies.len())?;
    copies.sort_by(|a, b| a.0.compare(b.0));
    let mut pairs = Vec::new();
    for same in copies.chunk_by(|a, b| a.0.equals(b.0)) {
        let count = same.iter().try_fold(0i64, |sum, it| sum.checked_add(it.1));
        if count.is_none_or(|count| count > 0) {
            pairs.push((same[0].0, m.number(count)?));
        }
    }
    Ok(m.arena.table(pairs))
}

fn total(m: &mut Machine, bags: &[Value], sign: fn(usize) -> i64) -> Outcome {
    let mut all = Vec::new();
    for (at, bag) in bags.iter().enumerate() {
        all.extend(
            copies(m, *bag)?.into_iter().map(|(element, count)| (element, sign(at) * count)),
        );
    }
    bag(m, all)
}

fn fold(m: &mut Machine, args: &[Value], combine: &[Lambda]) -> Outcome {
    let mut result = args[0];
    for (element, count) in copies(m, args[1])? {
        result = (0..count).try_fold(result, |result, _| combine[0].call(m, &[result, element]))?;
    }
    Ok(result)
}
