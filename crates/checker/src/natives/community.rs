//! The community modules on sets, functions, sequences and numbers.

use num_integer::Integer;

use super::{Native, each_ordering, pure, tlc};
use crate::code::{self, Lambda};
use crate::machine::{Machine, Outcome};
use crate::value::{Form, Value};

pub static FOLDS: &[Native] = &[pure("MapThenFoldSet", &[2, 0, 1, 1, 0], |m, args, operators| {
    let [combine, map, choose] = operators else { unreachable!("the arities were checked") };
    let (mut rest, mut mapped) = (code::listed(m, args[1])?, Vec::new());
    while let all @ [_, ..] = rest.items() {
        let element = choose.call(m, &[rest])?;
        let at = rest
            .position(element)
            .ok_or_else(|| m.mismatch(element, "in the set to choose from"))?;
        mapped.push(map.call(m, &[element])?);
        rest = m.arena.joined(Form::Set, [&all[..at], &all[at + 1..]]);
    }
    folded(m, mapped.iter().rev(), args[0], combine)
})];

pub static FUNCTIONS: &[Native] = &[
    pure("Range", &[0], range),
    pure("IsInjective", &[0], |m, args, _| {
        Ok(Value::boolean(range(m, args, &[])?.items().len() == m.values(args[0])?.len()))
    }),
    pure("FoldFunction", &[2, 0, 0], fold_function),
    pure("FoldFunctionOnSet", &[2, 0, 0, 0], |m, args, combine| {
        let values = m.elements(args[2])?.iter().map(|at| code::apply(m, args[1], *at));
        let values = values.collect::<Outcome<Vec<_>>>()?;
        folded(m, values.iter(), args[0], &combine[0])
    }),
];

pub static FINITE_SETS: &[Native] = &[
    pure("FoldSet", &[2, 0, 0], |m, args, combine| {
        m.elements(args[1]).and_then(|all| folded(m, all.iter(), args[0], &combine[0]))
    }),
    pure("Max", &[0], |m, args, _| extreme(m, args[0], <[Value]>::last)),
    pure("Min", &[0], |m, args, _| extreme(m, args[0], <[Value]>::first)),
    pure("kSubset", &[0, 0], |m, args, _| {
        let (size, whole, start) = (m.integer(args[0])?, m.elements(args[1])?, m.stack.len());
        let mut goes_on = (0..=whole.len() as i64).contains(&size);
        let mut picks: Vec<usize> = (0..if goes_on { size as usize } else { 0 }).collect();
        while goes_on {
            m.spend(1)?;
            let part: Vec<Value> = picks.iter().map(|pick| whole[*pick]).collect();
            m.stack.push(m.arena.object(Form::Set, &part));
            goes_on = code::next_combination(&mut picks, whole.len());
        }
        Ok(m.pop_object(Form::Set, start))
    }),
];

pub static SEQUENCES: &[Native] = &[
    pure("ToSet", &[0], range),
    pure("SetToSeq", &[0], |m, args, _| {
        m.elements(args[0]).map(|all| m.arena.object(Form::Sequence, all))
    }),
    pure("SetToSortSeq", &[0, 2], |m, args, before| {
        m.elements(args[0]).and_then(|all| tlc::sorted(m, all, &before[0]))
    }),
    pure("SetToSeqs", &[0], |m, args, _| {
        let (mut items, start) = (m.elements(args[0])?.to_vec(), m.stack.len());
        each_ordering(m, &mut items, 0, &mut |m, items| {
            m.stack.push(m.arena.object(Form::Sequence, items))
        })?;
        Ok(m.pop_set(start))
    }),
    pure("FoldSeq", &[2, 0, 0], fold_function),
    pure("FoldLeft", &[2, 0, 0], |m, args, combine| {
        m.values(args[1])?
            .iter()
            .try_fold(args[0], |result, item| combine[0].call(m, &[result, *item]))
    }),
    pure("FoldRight", &[2, 0, 0], |m, args, combine| {
        m.values(args[0]).and_then(|items| folded(m, items.iter().rev(), args[1], &combine[0]))
    }),
    pure("LongestCommonPrefix", &[0], |m, args, _| {
        let [first, rest @ ..] = m.elements(args[0])? else {
            return Err(m.fail("the set is empty"));
        };
        let mut prefix = spelled(m, *first)?;
        for other in rest {
            let shared = prefix.iter().zip(spelled(m, *other)?).take_while(|(a, b)| a.equals(*b));
            prefix.truncate(shared.count());
        }
        Ok(like(m, *first, &prefix))
    }),
    pure("ReplaceFirstSubSeq", &[0, 0, 0], |m, args, _| replaced(m, args, 1)),
    pure("ReplaceAllSubSeqs", &[0, 0, 0], |m, args, _| replaced(m, args, usize::MAX)),
];

pub static BITWISE: &[Native] = &[
    pure("&", &[0, 0], |m, args, _| Ok(Value::small(m.integer(args[0])? & m.integer(args[1])?))),
    pure("|", &[0, 0], |m, args, _| Ok(Value::small(m.integer(args[0])? | m.integer(args[1])?))),
    pure("^^", &[0, 0], |m, args, _| Ok(Value::small(m.integer(args[0])? ^ m.integer(args[1])?))),
];

pub static DYADIC_RATIONALS: &[Native] = &[pure("GCD", &[0, 0], |m, args, _| {
    let divisor = m.integer(args[0])?.gcd(&m.integer(args[1])?);
    m.number(Some(divisor))
})];

pub static VECTOR_CLOCKS: &[Native] =
    &[pure("CausalOrder", &[0, 1, 1, 1], |m, args, operators| {
        // What happened before has a clock with a smaller sum.
        let mut events = Vec::new();
        for event in m.sequence(args[0])? {
            let ticks = operators[0].call(m, &[*event]).and_then(|clock| m.values(clock))?;
            let sum =
                ticks.iter().map(|it| m.integer(*it).map(i128::from)).sum::<Outcome<i128>>()?;
            events.push((sum, *event));
        }
        events.sort_by_key(|event| event.0);
        Ok(m.arena.object(Form::Sequence, &events.iter().map(|it| it.1).collect::<Vec<_>>()))
    })];

fn range(m: &mut Machine, args: &[Value], _: &[Lambda]) -> Outcome {
    let (values, start) = (m.values(args[0])?, m.stack.len());
    m.spend(values.len())?;
    m.stack.extend_from_slice(values);
    Ok(m.pop_set(start))
}

fn folded<'a>(
    m: &mut Machine,
    mut items: impl Iterator<Item = &'a Value>,
    base: Value,
    combine: &Lambda,
) -> Outcome {
    items.try_fold(base, |result, item| combine.call(m, &[*item, result]))
}

fn fold_function(m: &mut Machine, args: &[Value], combine: &[Lambda]) -> Outcome {
    m.values(args[1]).and_then(|values| folded(m, values.iter(), args[0], &combine[0]))
}

fn extreme(m: &mut Machine, set: Value, pick: fn(&[Value]) -> Option<&Value>) -> Outcome {
    let all = m.elements(set)?;
    all.first().into_iter().chain(all.last()).try_for_each(|end| m.integer(*end).map(drop))?;
    pick(all).copied().ok_or_else(|| m.fail("the set is empty"))
}

/// The items of a sequence, or the codes of a string's characters.
fn spelled(m: &mut Machine, value: Value) -> Outcome<Vec<Value>> {
    let codes =
        m.names.text(value).map(|it| it.chars().map(|it| Value::count(it as usize)).collect());
    codes.map_or_else(|| m.sequence(value).map(<[Value]>::to_vec), Ok)
}

/// The reverse of [`spelled`]: a string if `pattern` is one.
fn like(m: &mut Machine, pattern: Value, items: &[Value]) -> Value {
    if pattern.as_sequence().is_some() {
        return m.arena.object(Form::Sequence, items);
    }
    let characters = items.iter().filter_map(|it| char::from_u32(it.as_integer()? as u32));
    m.string(&characters.collect::<String>())
}

/// `args` are the new part, the old part and the whole.
fn replaced(m: &mut Machine, args: &[Value], mut count: usize) -> Outcome {
    let (new, old, whole) = (spelled(m, args[0])?, spelled(m, args[1])?, spelled(m, args[2])?);
    let (mut rest, mut result) = (&whole[..], Vec::new());
    loop {
        m.spend(1)?;
        let starts_here =
            rest.len() >= old.len() && rest.iter().zip(&old).all(|(a, b)| a.equals(*b));
        let is_match = starts_here && count > 0 && (!rest.is_empty() || whole.is_empty());
        if is_match {
            result.extend(&new);
            (rest, count) = (&rest[old.len()..], count - 1);
        }
        if !is_match || old.is_empty() {
            let Some(first) = rest.split_off_first() else { return Ok(like(m, args[2], &result)) };
            result.push(*first);
        }
    }
}
