//! Modules TLC, TLCExt and FiniteSets.

use std::time::SystemTime;

use tlaps_logic::Op;

use super::{Native, changing, each_ordering, pure, random};
use crate::code::{self, Lambda};
use crate::machine::{Cause, Machine, Outcome};
use crate::value::{Form, Value};

pub static FAILED_ASSERTION: Native = pure("Assert", &[0], |m, args, _| {
    Err(m.abort(Cause::Assertion, format!("the assertion fails: {}", m.names.export(args[0]))))
});

pub static TLC: &[Native] = &[
    pure(":>", &[0, 0], |m, args, _| {
        let domain = m.arena.object(Form::Set, &args[..1]);
        Ok(m.arena.function(domain, &args[1..]))
    }),
    pure("@@", &[0, 0], |m, args, _| {
        let (left, right) = (code::domain(m, args[0])?, code::domain(m, args[1])?);
        let (domain, start) = (code::union(m, left, right)?, m.stack.len());
        m.spend(domain.items().len())?;
        m.stack.extend(
            domain.items().iter().filter_map(|x| args[0].at(*x).or_else(|| args[1].at(*x))),
        );
        Ok(m.pop_function(domain, start))
    }),
    pure("Permutations", &[0], |m, args, _| {
        let (domain, start) = (code::listed(m, args[0])?, m.stack.len());
        each_ordering(m, &mut domain.items().to_vec(), 0, &mut |m, values| {
            m.stack.push(m.arena.function(domain, values));
        })?;
        Ok(m.pop_set(start))
    }),
    pure("SortSeq", &[0, 2], |m, args, before| {
        let items = m.sequence(args[0])?;
        sorted(m, items, &before[0])
    }),
    random("Print", &[0, 0], |m, args, _| {
        m.world.printed.push(format!("{}  {}", m.names.export(args[0]), m.names.export(args[1])));
        Ok(args[1])
    }),
    random("PrintT", &[0], |m, args, _| {
        m.world.printed.push(m.names.export(args[0]).to_string());
        Ok(Value::TRUE)
    }),
    random("JavaTime", &[], |_, _, _| {
        Ok(Value::small(SystemTime::UNIX_EPOCH.elapsed().map_or(0, |it| it.as_secs() as i64)))
    }),
    changing("TLCGet", &[0], |m, args, _| {
        let value = get(m, args[0])?;
        value.ok_or_else(|| m.fail(format!("TLCGet has no value for {}", m.names.brief(args[0]))))
    }),
    changing("TLCSet", &[0, 0], |m, args, _| Ok(set(m, args[0], args[1]))),
    random("RandomElement", &[0], |m, args, _| super::random::element(m, args[0])),
    pure("Any", &[], |m, _, _| Ok(code::unlisted(m, Op::True, m.stack.len()))),
    pure("ToString", &[0], |m, args, _| Ok(m.string(&m.names.export(args[0]).to_string()))),
];

pub static EXTENSIONS: &[Native] = &[
    Native {
        is_lazy: true,
        ..pure("AssertError", &[0, 0], |m, _, parts| has_no_value(m, &parts[1]))
    },
    pure("TLCFP", &[0], |_, args, _| {
        Ok(Value::small(i64::from(crate::value::mix(args[0].digest()) as i32)))
    }),
    pure("TLCModelValue", &[0], |m, args, _| m.text(args[0]).map(|name| m.names.model(&name))),
    changing("TLCGetOrDefault", &[0, 0], |m, args, _| Ok(get(m, args[0])?.unwrap_or(args[1]))),
    changing("TLCGetAndSet", &[0, 2, 0, 0], |m, args, combine| {
        let old = get(m, args[0])?.unwrap_or(args[2]);
        let new = combine[0].call(m, &[old, args[1]])?;
        set(m, args[0], new);
        Ok(old)
    }),
    changing("Trace", &[], |m, _, _| {
        fact(m, "Trace")?.ok_or_else(|| {
            m.abort(
                Cause::NeedsTrace,
                "`Trace` has a value only in an invariant, an ALIAS or a POSTCONDITION",
            )
        })
    }),
    changing("CounterExample", &[], |m, _, _| {
        fact(m, "CounterExample")?
            .ok_or_else(|| m.fail("`CounterExample` has a value only in a POSTCONDITION"))
    }),
    pure("ToTrace", &[0], |m, args, _| {
        let field = m.string("state");
        let numbered = code::apply(m, args[0], field).and_then(|states| m.elements(states))?;
        let states = numbered.iter().map(|pair| code::apply(m, *pair, Value::small(2)));
        let states = states.collect::<Outcome<Vec<_>>>()?;
        Ok(m.arena.object(Form::Sequence, &states))
    }),
];

pub static FINITE_SETS: &[Native] = &[
    pure("Cardinality", &[0], |m, args, _| match code::cardinality(args[0]) {
        Some(count) => m.number(count.try_into().ok()),
        None => Ok(Value::count(m.elements(args[0])?.len())),
    }),
    pure("IsFiniteSet", &[0], |m, args, _| match code::cardinality(args[0]) {
        Some(_) => Ok(Value::TRUE),
        None if code::is_infinite(args[0]) => Ok(Value::FALSE),
        None => m.elements(args[0]).map(|_| Value::TRUE),
    }),
];

/// By insertion, which asks nothing of the order.
pub fn sorted(m: &mut Machine, items: &[Value], before: &Lambda) -> Outcome {
    let mut items = items.to_vec();
    for end in 1..items.len() {
        let mut at = end;
        while at > 0 && before.test(m, &[items[at], items[at - 1]])? {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
    Ok(m.arena.object(Form::Sequence, &items))
}

fn fact(m: &mut Machine, name: &str) -> Outcome<Option<Value>> {
    let known = m.world.facts.iter().rfind(|fact| fact.0 == name).map(|fact| fact.1.clone());
    known.map(|value| m.import(&value)).transpose()
}

fn get(m: &mut Machine, key: Value) -> Outcome<Option<Value>> {
    let shown = m.names.export(key);
    match (m.world.kept.iter().find(|it| it.0 == shown).map(|it| it.1.clone()), shown) {
        (Some(value), _) => m.import(&value).map(Some),
        (None, tlaps_eval::Value::Str(name)) => fact(m, &name),
        _ => Ok(None),
    }
}

fn set(m: &mut Machine, key: Value, value: Value) -> Value {
    m.world.wants_exit |= value == Value::TRUE && m.names.text(key).as_deref() == Some("exit");
    let key = m.names.export(key);
    m.world.kept.retain(|it| it.0 != key);
    m.world.kept.push((key, m.names.export(value)));
    Value::TRUE
}

/// TLC's messages are not ours, so any error counts.
fn has_no_value(m: &mut Machine, expression: &Lambda) -> Outcome {
    let height = m.stack.len();
    let Err(failed) = expression.call(m, &[]) else { return Ok(Value::FALSE) };
    m.stack.truncate(height);
    match m.take_fault(failed) {
        fault if matches!(fault.cause, Cause::NoValue | Cause::Assertion) => Ok(Value::TRUE),
        fault => Err(m.raise(fault)),
    }
}
