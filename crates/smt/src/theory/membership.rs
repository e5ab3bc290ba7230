//! Reduces membership in a set expression, and quantification over one, to its operands.
//! Each reduction is the operator's definition.

use tlaps_logic::{Op, Term};

use super::*;

/// A quantifier over more elements than this is not written out.
const MOST_LISTED: usize = 6;
const MOST_COMPONENTS: usize = 6;
const LARGEST_COPIED: u32 = 600;

/// Whether its head says what its elements are.
pub fn is_set_expression(term: &Term) -> bool {
    use Op::*;
    matches!(
        term.as_op(),
        Some(
            SetOf
                | Filter
                | Image
                | PowerSet
                | BigUnion
                | Union
                | Intersection
                | Difference
                | Product
                | Booleans
                | Strings
                | FunctionSet
                | RecordSet
                | Nat
                | Int
                | Real
                | Range
                | Seq
        )
    )
}

/// A formula equivalent to `element \in set`, if the set's head has a definition to go by.
pub fn membership(element: &Term, set: &Term) -> Option<Term> {
    let inside = |part: &Term| is_in(element, part);
    Some(match (set.as_op()?, set.args()) {
        (Op::SetOf, items) => {
            Term::any(items.iter().map(|item| element.clone().equals(item.clone())))
        }
        (Op::Booleans, _) => {
            Term::any([true, false].map(|value| same(element, &Term::boolean(value))))
        }
        (Op::Nat, _) => is_int(element).and(at_most(&int(0), &as_int(element))),
        // Whatever its ends are, an interval holds integers only.
        (Op::Range, [first, last]) => Term::all([
            is_int(element),
            at_most(first, &as_int(element)),
            at_most(&as_int(element), last),
        ]),
        (Op::Union, [a, b]) => inside(a).or(inside(b)),
        (Op::Intersection, [a, b]) => inside(a).and(inside(b)),
        (Op::Difference, [a, b]) => inside(a).and(inside(b).negated()),
        (Op::Filter, [base, test]) => inside(base).and(test.call(std::slice::from_ref(element))),
        (Op::Image, [sets @ .., lambda]) => over_each(Op::Exists, sets, Vec::new(), &|values| {
            element.clone().equals(lambda.call(values))
        }),
        (Op::PowerSet, [base]) => over(Op::Forall, element, |x| is_in(x, base)),
        (Op::BigUnion, [sets]) => over(Op::Exists, sets, inside),
        (Op::If, [condition, yes, no]) => op(Op::If, [condition, &inside(yes), &inside(no)]),
        (Op::FunctionSet, [source, target]) => Term::all([
            Primitive::IsFunction.call([element]),
            domain(element).equals(source.clone()),
            over(Op::Forall, source, |x| is_in(&at(element, x), target)),
        ]),
        (Op::Seq, [base]) => match element.args_of(Op::Tuple) {
            Some(items) => Term::all(items.iter().map(|item| is_in(item, base))),
            None => is_sequence(element)
                .and(over(Op::Forall, &one_to(&length(element)), |i| is_in(&at(element, i), base))),
        },
        (Op::Product | Op::RecordSet, _) => {
            let fields = structures::fields(set)
                .into_iter()
                .map(|(key, part)| is_in(&at(element, &key), &part));
            Term::all([structures::has_fields(element, set)].into_iter().chain(fields))
        }
        _ => return None,
    })
}

fn over_each(
    quantifier: Op,
    sets: &[Term],
    values: Vec<Term>,
    body: &dyn Fn(&[Term]) -> Term,
) -> Term {
    match sets {
        [] => body(&values),
        [set, rest @ ..] => over(quantifier, set, |x| {
            over_each(quantifier, rest, [values, vec![x.clone()]].concat(), body)
        }),
    }
}

/// A formula equivalent to `\A` or `\E` of the lambda over the set, that ranges over the set's
/// parts. The solver then needs no trigger to try the elements that the set names.
pub fn bounded(quantifier: Op, set: &Term, lambda: &Term) -> Option<Term> {
    let body = |x: &Term| lambda.call(std::slice::from_ref(x));
    let join = |parts: Vec<Term>| {
        if quantifier == Op::Forall { Term::all(parts) } else { Term::any(parts) }
    };
    let guarded = |guard: Term, rest: Term| guarded(quantifier, guard, rest);
    let ranging = |part: &Term| op(quantifier, [part, lambda]);
    let may_copy = |copies: usize| {
        copies <= 1 || (copies <= MOST_LISTED && cost(lambda) * copies as u32 <= LARGEST_COPIED)
    };
    Some(match (set.as_op()?, set.args()) {
        (Op::SetOf, items) if may_copy(items.len()) => join(items.iter().map(body).collect()),
        (Op::Booleans, _) if may_copy(2) => {
            join(vec![body(&Term::boolean(true)), body(&Term::boolean(false))])
        }
        (Op::Range, [first, last]) => {
            let (first, last) =
                (i32::try_from(first.as_int()?).ok()?, i32::try_from(last.as_int()?).ok()?);
            may_copy((first..=last).take(MOST_LISTED + 1).count())
                .then(|| join((first..=last).map(|i| body(&Term::int(i))).collect()))?
        }
        (Op::Union, parts) if may_copy(2) => join(parts.iter().map(ranging).collect()),
        (Op::Intersection, [a, b]) => over(quantifier, a, |x| guarded(is_in(x, b), body(x))),
        (Op::Difference, [a, b]) => {
            over(quantifier, a, |x| guarded(is_in(x, b).negated(), body(x)))
        }
        (Op::Filter, [base, test]) => {
            over(quantifier, base, |x| guarded(test.call(std::slice::from_ref(x)), body(x)))
        }
        (Op::Image, [sets @ .., map]) => {
            over_each(quantifier, sets, Vec::new(), &|values| body(&map.call(values)))
        }
        (Op::BigUnion, [sets]) => over(quantifier, sets, ranging),
        _ => return None,
    })
}

/// A formula equivalent to a quantifier over tuples or records, that ranges over their components.
pub fn over_components(quantified: &Term) -> Option<Term> {
    let [set, lambda] = quantified.args() else { return None };
    let is_record = set.is(Op::RecordSet);
    (is_record || set.is(Op::Product)).then_some(())?;
    let (keys, sets): (Vec<Term>, Vec<Term>) = structures::fields(set).into_iter().unzip();
    let built = |values: &[Term]| match is_record {
        true => {
            let pairs =
                keys.iter().zip(values).flat_map(|(key, value)| [key.clone(), value.clone()]);
            Term::op(Op::Record, pairs.collect::<Vec<_>>())
        }
        false => Term::op(Op::Tuple, values),
    };
    let body = |values: &[Term]| lambda.call(&[built(values)]);
    (sets.len() <= MOST_COMPONENTS).then_some(())?;
    Some(over_each(quantified.as_op()?, &sets, Vec::new(), &body))
}

/// The quantifier narrowed to some plain elements of its set: constant functions, the empty
/// sequence, or the least and greatest subsets. It follows from `\A`, and implies `\E`.
pub fn over_plain_elements(quantified: &Term) -> Option<Term> {
    let [set, lambda] = quantified.args() else { return None };
    let elements = match (set.as_op()?, set.args()) {
        (Op::FunctionSet, [source, target]) => {
            // The function with no arguments needs no value.
            let empty = op(Op::SetOf, [&op(Op::Tuple, [])]);
            let if_empty = over(Op::Filter, &empty, |_| source.clone().equals(op(Op::SetOf, [])));
            let constant = over(Op::Image, target, |y| over(Op::Function, source, |_| y.clone()));
            op(Op::Union, [&constant, &if_empty])
        }
        (Op::Seq, _) => op(Op::SetOf, [&op(Op::Tuple, [])]),
        (Op::PowerSet, [whole]) => op(Op::SetOf, [&op(Op::SetOf, []), whole]),
        _ => return None,
    };
    Some(op(quantified.as_op()?, [&elements, lambda]))
}

/// The size that a term will have once its own quantifiers over listed elements are written out.
fn cost(term: &Term) -> u32 {
    let mut copies = 1u32;
    term.visit(|part| {
        if let (Some(Op::Forall | Op::Exists), [set, _]) = (part.as_op(), part.args())
            && matches!(set.as_op(), Some(Op::SetOf | Op::Union | Op::Booleans))
        {
            copies = copies.saturating_mul(2);
        }
        true
    });
    term.size().saturating_mul(copies.min(8)).min(LARGEST_COPIED + 1)
}
