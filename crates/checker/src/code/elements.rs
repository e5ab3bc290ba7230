//! Sets that are kept as an operator and its operands, and going through any set in order.

use std::ops::RangeInclusive;

use tlaps_logic::Op;

use super::sets;
use crate::machine::{Machine, Outcome};
use crate::value::{Arena, Form, Names, Value};

/// The operators of unlisted sets, by their codes. `Op::True` is TLC's `Any`.
const OPERATORS: [Op; 14] = {
    use Op::*;
    [
        True,
        Nat,
        Int,
        Real,
        Strings,
        Seq,
        Range,
        PowerSet,
        FunctionSet,
        RecordSet,
        Product,
        Union,
        Intersection,
        Difference,
    ]
};

/// A larger set is listed only where nothing else will do. TLC has about the same limit.
const LARGEST_LISTED: u64 = 1 << 20;
/// A larger one is never listed.
const LARGEST_OF_ALL: u64 = 1 << 28;

/// Takes its operands off the stack, from `start` on.
pub fn unlisted(m: &mut Machine, op: Op, start: usize) -> Value {
    let code = OPERATORS.iter().position(|it| *it == op).expect("it is an operator on sets");
    let set = m.arena.joined(Form::Unlisted, [&[Value::count(code)], &m.stack[start..]]);
    m.stack.truncate(start);
    set
}

pub fn parts<'a>(set: Value) -> Option<(Op, &'a [Value])> {
    let (code, operands) =
        set.items().split_first().filter(|_| set.form() == Some(Form::Unlisted))?;
    Some((OPERATORS[code.as_integer()? as usize], operands))
}

pub fn describe_unlisted(set: Value, names: &Names) -> String {
    let Some((op, operands)) = parts(set) else { return String::new() };
    let shown: Vec<String> = operands.iter().map(|it| names.brief(*it)).collect();
    let infix = |symbol: &str| format!("({})", shown.join(symbol));
    match op {
        Op::True => "Any".into(),
        Op::Seq => format!("Seq({})", shown[0]),
        Op::PowerSet => format!("SUBSET {}", shown[0]),
        Op::FunctionSet => format!("[{}]", shown.join(" -> ")),
        Op::RecordSet => {
            let field = |(name, set)| format!("{} : {set}", names.text(name).unwrap_or_default());
            let fields = operands[0].items().iter().copied().zip(&shown[1..]).map(field);
            format!("[{}]", fields.collect::<Vec<_>>().join(", "))
        }
        Op::Range => infix(".."),
        Op::Product => infix(r" \X "),
        Op::Union => infix(r" \cup "),
        Op::Intersection => infix(r" \cap "),
        Op::Difference => infix(r" \ "),
        _ => tlaps_logic::Term::op(op, []).to_string(),
    }
}

/// True only where that is plain from its form.
pub fn is_infinite(set: Value) -> bool {
    let has_elements =
        |set: &Value| cardinality(*set).map_or_else(|| is_infinite(*set), |count| count > 0);
    match parts(set) {
        Some((_, [])) => true,
        Some((Op::Seq, [items])) => has_elements(items),
        Some((Op::PowerSet | Op::Union, sets)) => sets.iter().any(|it| is_infinite(*it)),
        Some((Op::Difference, [whole, part])) => is_infinite(*whole) && part.as_set().is_some(),
        Some((Op::FunctionSet, [domain, range])) => has_elements(domain) && is_infinite(*range),
        Some((Op::Product | Op::RecordSet, sets)) => {
            sets.iter().all(has_elements) && sets.iter().any(|it| is_infinite(*it))
        }
        _ => false,
    }
}

/// Where it follows from the form. It saturates.
pub fn cardinality(set: Value) -> Option<u64> {
    let power =
        |base: u64, exponent: u64| base.saturating_pow(exponent.min(u64::from(u32::MAX)) as u32);
    let product = |sets: &[Value]| {
        let is_empty = sets.iter().any(|it| cardinality(*it) == Some(0));
        let times = |all: u64, set: &Value| Some(all.saturating_mul(cardinality(*set)?));
        if is_empty { Some(0) } else { sets.iter().try_fold(1, times) }
    };
    match parts(set) {
        None => Some(set.as_set()?.len() as u64),
        Some((Op::Range, [low, high])) => {
            Some((high.as_integer()? - low.as_integer()? + 1).max(0) as u64)
        }
        Some((Op::Seq, [items])) => (cardinality(*items)? == 0).then_some(1),
        Some((Op::PowerSet, [whole])) => Some(power(2, cardinality(*whole)?)),
        Some((Op::FunctionSet, [domain, range])) => match cardinality(*domain)? {
            0 => Some(1),
            size => Some(power(cardinality(*range)?, size)),
        },
        Some((Op::Product, sets) | (Op::RecordSet, [_, sets @ ..])) => product(sets),
        _ => None,
    }
}

pub fn listed_if_small(m: &mut Machine, set: Value) -> Outcome {
    match parts(set) {
        Some((Op::Range, bounds)) => bounds.iter().try_for_each(|it| m.integer(*it).map(drop))?,
        Some((_, operands)) => {
            if let Some(other) = operands.iter().find(|it| it.class() != set.class()) {
                return Err(m.mismatch(*other, "a set"));
            }
        }
        None => {}
    }
    if cardinality(set).is_some_and(|count| count <= LARGEST_LISTED) {
        listed(m, set)
    } else {
        Ok(set)
    }
}

pub fn listed(m: &mut Machine, set: Value) -> Outcome {
    match parts(set) {
        None if set.as_set().is_some() => return Ok(set),
        None => return Err(m.mismatch(set, "a set")),
        Some(_) if is_infinite(set) => {}
        Some((Op::Union, [a, b])) => {
            let (a, b) = (listed(m, *a)?, listed(m, *b)?);
            return sets::union(m, a, b);
        }
        Some((op @ (Op::Intersection | Op::Difference), [a, b])) => {
            let (a, b) = if op == Op::Intersection && is_infinite(*a) { (b, a) } else { (a, b) };
            return listed(m, *a).and_then(|a| sets::sifted(m, a, *b, op == Op::Intersection));
        }
        Some(_) => {
            if let Some(count) = cardinality(set).filter(|count| *count <= LARGEST_OF_ALL) {
                m.spend(count as usize)?;
                let (mut elements, start) = (Elements::of(m, set)?, m.stack.len());
                while let Some(element) = elements.next(&mut m.arena) {
                    m.spend(element.items().len() / sets::COPIES_FOR_A_UNIT)?;
                    m.stack.push(element);
                }
                return Ok(m.pop_object(Form::Set, start));
            }
        }
    }
    Err(m.fail(format!("{} is infinite or too large to go through", m.names.brief(set))))
}

/// The elements of a set in order, made one at a time if the set is not listed.
pub enum Elements {
    Listed(std::slice::Iter<'static, Value>),
    Integers(RangeInclusive<i64>),
    Made(Box<Maker>),
}

pub struct Maker {
    /// The domain of the functions that it makes, if it does not make subsets.
    domain: Option<Value>,
    /// What each place of a function is drawn from, or the one set whose subsets it makes.
    sets: Vec<&'static [Value]>,
    /// The indices of the next element's items. None at the end.
    picks: Option<Vec<usize>>,
    items: Vec<Value>,
}

impl Elements {
    #[inline]
    pub fn of(m: &mut Machine, set: Value) -> Outcome<Elements> {
        match set.as_set() {
            Some(elements) => Ok(Elements::Listed(elements.iter())),
            None => Elements::of_unlisted(m, set),
        }
    }

    fn of_unlisted(m: &mut Machine, set: Value) -> Outcome<Elements> {
        let (domain, sets) = match parts(set) {
            _ if cardinality(set) == Some(0) => return Ok(Elements::Listed([].iter())),
            _ if is_infinite(set) => return Ok(Elements::Listed(m.elements(set)?.iter())),
            Some((Op::Range, [low, high])) => {
                return Ok(Elements::Integers(m.integer(*low)?..=m.integer(*high)?));
            }
            Some((Op::Seq, [items])) => (Some(listed(m, *items)?), Vec::new()),
            Some((Op::PowerSet, [whole])) => (None, vec![*whole]),
            Some((Op::RecordSet, [fields, sets @ ..])) => (Some(*fields), sets.to_vec()),
            Some((Op::FunctionSet, [domain, range])) => {
                let domain = listed(m, *domain)?;
                let range = if domain.items().is_empty() { *range } else { listed(m, *range)? };
                (Some(domain), vec![range; domain.items().len()])
            }
            Some((Op::Product, sets)) => {
                let mut indices: Vec<Value> = (1..=sets.len()).map(Value::count).collect();
                (Some(m.arena.set(&mut indices)), sets.to_vec())
            }
            _ => return Ok(Elements::Listed(m.elements(set)?.iter())),
        };
        let sets = sets.into_iter().map(|set| m.elements(set)).collect::<Outcome<Vec<_>>>()?;
        let picks = vec![0; if domain.is_some() { sets.len() } else { 0 }];
        let is_empty = domain.is_some() && sets.iter().any(|set| set.is_empty());
        let picks = (!is_empty).then_some(picks);
        Ok(Elements::Made(Box::new(Maker { domain, sets, picks, items: Vec::new() })))
    }

    #[inline]
    pub fn next(&mut self, arena: &mut Arena) -> Option<Value> {
        match self {
            Elements::Listed(elements) => elements.next().copied(),
            Elements::Integers(range) => range.next().map(Value::small),
            Elements::Made(maker) => maker.next(arena),
        }
    }
}

impl Maker {
    fn next(&mut self, arena: &mut Arena) -> Option<Value> {
        let picks = self.picks.as_mut()?;
        self.items.clear();
        let Some(domain) = self.domain else {
            let whole = self.sets[0];
            self.items.extend(picks.iter().map(|pick| whole[*pick]));
            if !next_combination(picks, whole.len()) {
                let size = picks.len() + 1;
                self.picks = (size <= whole.len()).then(|| (0..size).collect());
            }
            return Some(arena.object(Form::Set, &self.items));
        };
        self.items.extend(picks.iter().zip(&self.sets).map(|(pick, set)| set[*pick]));
        match (0..picks.len()).rfind(|at| picks[*at] + 1 < self.sets[*at].len()) {
            Some(at) => {
                picks[at] += 1;
                picks[at + 1..].fill(0);
            }
            None => self.picks = None,
        }
        Some(arena.function(domain, &self.items))
    }
}

/// Moves on to the next choice of as many rising indices below `count`, if there is one.
pub fn next_combination(picks: &mut [usize], count: usize) -> bool {
    let size = picks.len();
    let Some(at) = (0..size).rfind(|at| picks[*at] + size - at < count) else { return false };
    let first = picks[at] + 1;
    picks[at..].iter_mut().zip(first..).for_each(|(pick, index)| *pick = index);
    true
}
