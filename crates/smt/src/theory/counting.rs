//! `IsFiniteSet` and `Cardinality` of sets that are built from listed sets and intervals. Other
//! sets are counted as [totals](super::Total).

use tlaps_logic::{Op, Term};

use super::*;

/// Comparing every pair of more items than this would swamp the solver.
const MOST_ITEMS: usize = 32;
const LARGEST: u32 = 400;

/// A value, and the condition under which it is an element.
type Item = (Term, Term);

pub(super) fn is_call(term: &Term, name: &str) -> bool {
    term.as_definition().is_some_and(|definition| definition.is("FiniteSets", name))
}

pub fn counts_listed_set(term: &Term) -> bool {
    (is_call(term, "Cardinality") || is_call(term, "IsFiniteSet"))
        && term.size() <= LARGEST
        && finite_if(&term.args()[0]).is_some()
}

pub(super) fn lemmas(term: &Term) -> Vec<Lemma> {
    let Some(set) = term.args().first().filter(|_| counts_listed_set(term)) else {
        return Vec::new();
    };
    let claim = match (set.args_of(Op::Range), listing(set)) {
        _ if is_call(term, "IsFiniteSet") => term.clone(),
        (Some([first, last]), _) => {
            let size = plus(&minus(&as_int(last), &as_int(first)), &int(1));
            same(term, &op(Op::If, [&below(&size, &int(0)), &int(0), &size]))
        }
        (_, Some(items)) => same(term, &count(&items)),
        _ => is_in(term, &op(Op::Nat, [])),
    };
    finite_if(set).map(|condition| fact(condition.implies(claim))).into_iter().collect()
}

/// A condition under which the set is finite, going by its form.
fn finite_if(set: &Term) -> Option<Term> {
    finite_given(set, &mut |_| None)
}

/// The same, where `other` gives the condition for an operand whose form says nothing.
pub(super) fn finite_given(
    set: &Term,
    other: &mut dyn FnMut(&Term) -> Option<Term>,
) -> Option<Term> {
    let mut each = |sets: &[Term]| Vec::from_iter(sets.iter().map(|set| finite_given(set, other)));
    let all =
        |conditions: Vec<Option<Term>>| Some(Term::all(Option::<Vec<_>>::from_iter(conditions)?));
    match (set.as_op(), set.args()) {
        (Some(Op::SetOf | Op::Booleans), _) => Some(Term::boolean(true)),
        (Some(Op::Range), ends) => Some(Term::all(ends.iter().map(is_int))),
        (Some(Op::Union | Op::Product | Op::PowerSet | Op::FunctionSet), sets)
        | (Some(Op::Image), [sets @ .., _]) => all(each(sets)),
        (Some(Op::RecordSet), fields) => {
            all(each(&Vec::from_iter(fields.iter().skip(1).step_by(2).cloned())))
        }
        (Some(Op::Filter | Op::Difference), [whole, _]) => finite_given(whole, other),
        (Some(Op::Intersection), parts) => each(parts).into_iter().flatten().reduce(Term::or),
        _ => other(set),
    }
}

/// The set's elements, perhaps with repeats, if it is written out.
pub fn listed_elements(set: &Term) -> Option<Vec<Term>> {
    let mut simplifier = tlaps_rewrite::Simplifier::default();
    let mut elements = Vec::new();
    for (value, condition) in listing(set)? {
        match simplifier.formula(&condition).as_op()? {
            Op::True => elements.push(value),
            Op::False => {}
            _ => return None,
        }
    }
    Some(elements)
}

/// An item counts if it is an element and no earlier element equals it.
fn count(items: &[Item]) -> Term {
    let counted = |at: usize| {
        let (value, is_element) = &items[at];
        let repeats = |(earlier, condition): &Item| {
            condition.clone().and(earlier.clone().equals(value.clone()))
        };
        let is_new = is_element.clone().and(Term::any(items[..at].iter().map(repeats)).negated());
        op(Op::If, [&is_new, &int(1), &int(0)])
    };
    (0..items.len()).fold(int(0), |sum, at| plus(&sum, &counted(at)))
}

/// The set's elements are exactly the values whose conditions hold.
fn listing(set: &Term) -> Option<Vec<Item>> {
    let sure = |value: Term| (value, Term::boolean(true));
    let filtered = |whole: &Term, test: &dyn Fn(&Term) -> Term| {
        let narrowed = |(value, condition): Item| (value.clone(), condition.and(test(&value)));
        Some(listing(whole)?.into_iter().map(narrowed).collect())
    };
    let items: Vec<Item> = match (set.as_op()?, set.args()) {
        (Op::SetOf, values) => values.iter().cloned().map(sure).collect(),
        (Op::Booleans, _) => [true, false].map(Term::boolean).map(sure).to_vec(),
        (Op::Range, [first, last]) => {
            let [first, last] = [first, last].map(|end| i32::try_from(end.as_int()?).ok());
            (first?..=last?).take(MOST_ITEMS + 1).map(Term::int).map(sure).collect()
        }
        (Op::Union, [a, b]) => [listing(a)?, listing(b)?].concat(),
        (Op::Difference, [a, b]) => filtered(a, &|x| is_in(x, b).negated())?,
        (Op::Intersection, [a, b]) => {
            filtered(a, &|x| is_in(x, b)).or_else(|| filtered(b, &|x| is_in(x, a)))?
        }
        (Op::Filter, [whole, test]) => filtered(whole, &|x| test.call(std::slice::from_ref(x)))?,
        (Op::Image, [sets @ .., map]) => combinations(sets, |values| map.call(values))?,
        (Op::Product, sets) => combinations(sets, |values| Term::op(Op::Tuple, values))?,
        (Op::PowerSet, [whole]) => {
            let items =
                listing(whole).filter(|items| items.len() <= MOST_ITEMS.ilog2() as usize)?;
            let subset = |mask: usize| {
                let chosen = items.iter().enumerate().filter(|(at, _)| mask >> at & 1 == 1);
                let (values, conditions): (Vec<_>, Vec<_>) =
                    chosen.map(|(_, item)| item.clone()).unzip();
                (Term::op(Op::SetOf, values), Term::all(conditions))
            };
            (0..1 << items.len()).map(subset).collect()
        }
        _ => return None,
    };
    (items.len() <= MOST_ITEMS).then_some(items)
}

fn combinations(sets: &[Term], make: impl Fn(&[Term]) -> Term) -> Option<Vec<Item>> {
    let mut rows: Vec<Vec<Item>> = vec![Vec::new()];
    for set in sets {
        let items = listing(set).filter(|items| items.len() * rows.len() <= MOST_ITEMS)?;
        let extended = |row: &Vec<Item>| {
            Vec::from_iter(items.iter().map(|item| [&row[..], std::slice::from_ref(item)].concat()))
        };
        rows = rows.iter().flat_map(extended).collect();
    }
    let made = |row: Vec<Item>| {
        let (values, conditions): (Vec<_>, Vec<_>) = row.into_iter().unzip();
        (make(&values), Term::all(conditions))
    };
    Some(rows.into_iter().map(made).collect())
}
