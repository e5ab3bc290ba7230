//! Sets, functions, records, tuples and CHOOSE.

use tlaps_logic::{Op, Term};

use tlaps_rewrite::Simplifier;

use super::*;

pub(super) fn lemmas(term: &Term) -> Vec<Lemma> {
    if let Some(primitive) = Primitive::of(term) {
        return of_primitive(primitive, term);
    }
    let Some(head) = term.as_op() else { return Vec::new() };
    let has_domain =
        |set: &Term| fact(Primitive::IsFunction.call([term]).and(same(&domain(term), set)));
    match (head, term.args()) {
        (Op::Function, [set, lambda]) => vec![
            has_domain(set),
            for_values(|x| {
                (
                    vec![at(term, x)],
                    is_in(x, set)
                        .implies(same(&at(term, x), &lambda.call(std::slice::from_ref(x)))),
                )
            }),
        ],
        // EXCEPT is a function on the old domain, whatever the old value is (16.1.7).
        (Op::Except, [old, key, new]) => vec![
            has_domain(&domain(old)),
            fact(is_in(key, &domain(old)).implies(same(&at(term, key), new))),
            for_values(|x| {
                let untouched = is_in(x, &domain(old)).and(same(x, key).negated());
                (vec![at(term, x), at(old, x)], untouched.implies(same(&at(term, x), &at(old, x))))
            }),
        ],
        (Op::Record | Op::Tuple, _) => {
            let values = fields(term).into_iter().map(|(key, value)| same(&at(term, &key), &value));
            vec![has_domain(&fields_domain(term)), fact(Term::all(values))]
        }
        // If anything satisfies the condition, the chosen value does. Otherwise the condition is
        // equivalent to FALSE, and equivalent conditions choose alike (16.1.2).
        (Op::Choose, [set @ .., test]) if !test.body().is(Op::False) || !set.is_empty() => {
            let exists = Term::op(Op::Exists, term.args());
            // Simplifying may find a witness, and may lose a trigger.
            let exists = Term::any([Simplifier::default().formula(&exists), exists]);
            let chosen = set
                .iter()
                .map(|set| is_in(term, set))
                .chain([test.call(std::slice::from_ref(term))]);
            let failed = same(term, &Term::binder(Op::Choose, "x", None, Term::boolean(false)));
            vec![fact(Term::all(chosen).or(exists.negated().and(failed)))]
        }
        _ if is_set_expression(term) => of_set(term),
        _ => Vec::new(),
    }
}

/// Elements flow both ways: from the set to its operands, and from its operands to the set.
fn of_set(set: &Term) -> Vec<Lemma> {
    let mut parts = Vec::new();
    sources(set, &mut parts);
    let is_opaque = |part: &&Term| !is_set_expression(part) && !part.is(Op::If);

    let mut lemmas = vec![for_values(|x| {
        let triggers =
            [set].into_iter().chain(parts.iter().filter(is_opaque)).map(|part| member(x, part));
        (triggers.collect(), iff(&member(x, set), &is_in(x, set)))
    })];
    // A part's elements are the set's, unless something on the way can leave them out.
    let whole_parts = set.flatten(Op::Union);
    for part in whole_parts.iter().filter(|part| part.is(Op::Filter)).chain(&parts) {
        let entered = |x: &Term| {
            if whole_parts.contains(part) {
                member(x, set)
            } else {
                is_in(x, set).implies(member(x, set))
            }
        };
        match part.as_op() {
            Some(Op::SetOf) => lemmas.extend(part.args().iter().map(|x| fact(entered(x)))),
            Some(Op::Image | Op::BigUnion) => lemmas.push(fact(over(Op::Forall, part, entered))),
            Some(Op::Filter) if is_set_expression(&part.args()[0]) => {
                lemmas.push(fact(over(Op::Forall, part, entered)))
            }
            _ => {}
        }
    }
    lemmas
}

/// Where a union or a difference is one of its operands, or is empty. This spares extensionality.
pub fn degenerate(set: &Term) -> Vec<Lemma> {
    let empty = &op(Op::SetOf, []);
    let cases = match (set.as_op(), set.args()) {
        (Some(Op::Union), [a, b]) => [(same(a, empty), b), (same(b, empty), a)],
        (Some(Op::Difference), [a, b]) => [(same(b, empty), a), (same(a, b), empty)],
        _ => return Vec::new(),
    };
    cases.into_iter().map(|(case, value)| fact(case.implies(same(set, value)))).collect()
}

/// A function is a record or a tuple if its domain has the same elements as the set of keys.
pub fn keys_by_elements(term: &Term) -> Vec<Lemma> {
    let (Some(Primitive::HasDomain), [value, keys]) = (Primitive::of(term), term.args()) else {
        return Vec::new();
    };
    let has_keys = Primitive::IsFunction.call([value]).and(same_set(&domain(value), keys));
    vec![fact(has_keys.implies(term.clone()))]
}

/// The sets that the elements of a set expression come from.
fn sources(set: &Term, found: &mut Vec<Term>) {
    match (set.as_op(), set.args()) {
        _ if found.len() > 16 => {}
        (Some(Op::Union | Op::Intersection), parts) => {
            parts.iter().for_each(|part| sources(part, found))
        }
        (Some(Op::Difference | Op::Filter), [base, _]) => sources(base, found),
        _ => found.push(set.clone()),
    }
}

fn of_primitive(primitive: Primitive, term: &Term) -> Vec<Lemma> {
    match (primitive, term.args()) {
        // Every value is a set, so any two with the same elements are equal (16.1.6).
        (Primitive::SameSet, [a, b]) => {
            vec![fact(iff(term, &same(a, b))), fact(same_set(a, b).implies(term.clone()))]
        }
        (Primitive::HasDomain, [value, set]) => {
            let meaning = Primitive::IsFunction.call([value]).and(same(&domain(value), set));
            let rebuilt =
                rebuilt(value, set).map(|rebuilt| term.clone().implies(same(value, &rebuilt)));
            [iff(term, &meaning)].into_iter().chain(rebuilt).map(fact).collect()
        }
        _ => Vec::new(),
    }
}

/// The record or tuple with the values that `function` has on a listed domain.
fn rebuilt(function: &Term, set: &Term) -> Option<Term> {
    if let Some(keys) = set.args_of(Op::SetOf) {
        let fields: Option<Vec<_>> =
            keys.iter().map(|key| Some((key.as_str()?.clone(), at(function, key)))).collect();
        return Some(Term::record(Op::Record, fields?));
    }
    let count =
        usize::try_from(set.args_of(Op::Range).filter(|ends| ends[0] == int(1))?[1].as_int()?)
            .ok()?;
    Some(Term::op(Op::Tuple, (1..=count).map(|i| at(function, &int(i))).collect::<Vec<_>>()))
}

/// The keys and operands of a record, a tuple, a set of records or a product.
pub(super) fn fields(term: &Term) -> Vec<(Term, Term)> {
    match term.as_op() {
        Some(Op::Record | Op::RecordSet) => {
            term.args().chunks(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect()
        }
        _ => term.args().iter().enumerate().map(|(at, item)| (int(at + 1), item.clone())).collect(),
    }
}

/// The set of the keys that [`fields`] gives.
fn fields_domain(term: &Term) -> Term {
    match term.as_op() {
        Some(Op::Record | Op::RecordSet) => {
            Term::op(Op::SetOf, term.args().iter().step_by(2).cloned().collect::<Vec<_>>())
        }
        _ => one_to(&int(term.args().len())),
    }
}

/// That `value` is a function with the same keys as `like`.
pub(super) fn has_fields(value: &Term, like: &Term) -> Term {
    if matches!(value.as_op(), Some(Op::Record | Op::Tuple)) {
        let (own, wanted) = (fields_domain(value), fields_domain(like));
        // Whether a set of strings is a set of numbers is unspecified.
        if own.head() == wanted.head() {
            return Term::boolean(own == wanted);
        }
    }
    Primitive::HasDomain.call([value, &fields_domain(like)])
}

/// Equivalent to `a = b`.
pub fn same_set(a: &Term, b: &Term) -> Term {
    over(Op::Forall, a, |x| is_in(x, b)).and(over(Op::Forall, b, |x| is_in(x, a)))
}

/// Follows from `a = b`, if one is `[x \in S |-> e]` and the other is written out too.
pub fn pointwise(a: &Term, b: &Term) -> Option<Term> {
    let (function, other) = if a.is(Op::Function) { (a, b) } else { (b, a) };
    let [set, lambda] = function.args_of(Op::Function)? else { return None };
    let agree = |x: &Term| same(&lambda.call(std::slice::from_ref(x)), &at(other, x));
    matches!(other.as_op(), Some(Op::Function | Op::Except)).then(|| over(Op::Forall, set, agree))
}

/// Implies `a = b`, and follows from it when they are functions.
pub fn same_function(a: &Term, b: &Term, as_sequences: bool) -> Term {
    let is_listed = |term: &Term| matches!(term.as_op(), Some(Op::Record | Op::Tuple));
    let agree = |x: &Term| at(a, x).equals(at(b, x));
    match (is_listed(a), is_listed(b)) {
        (false, true) => same_function(b, a, as_sequences),
        (true, _) => {
            let shaped = match a.is(Op::Tuple) && !b.is(Op::Function) {
                true => is_sequence(b).and(length(b).equals(int(a.args().len()))),
                false => Primitive::IsFunction.call([b]).and(domain(b).equals(fields_domain(a))),
            };
            Term::all(
                [shaped]
                    .into_iter()
                    .chain(fields(a).into_iter().map(|(key, value)| value.equals(at(b, &key)))),
            )
        }
        _ if as_sequences => Term::all([
            is_sequence(a),
            is_sequence(b),
            length(a).equals(length(b)),
            over(Op::Forall, &one_to(&length(a)), agree),
        ]),
        _ => Term::all([
            Primitive::IsFunction.call([a]),
            Primitive::IsFunction.call([b]),
            domain(a).equals(domain(b)),
            over(Op::Forall, &domain(a), agree),
        ]),
    }
}

/// Equivalent conditions choose alike (16.1.2).
pub fn same_choice(a: &Term, b: &Term) -> Lemma {
    let variable = tlaps_logic::Symbol::fresh("x", tlaps_logic::SymbolKind::Constant, 0);
    let x = Term::symbol(&variable);
    let condition = |choice: &Term| {
        let part = |arg: &Term| {
            if arg.is_lambda() { arg.call(std::slice::from_ref(&x)) } else { is_in(&x, arg) }
        };
        Term::all(choice.args().iter().map(part))
    };
    fact(
        Term::binding(Op::Forall, &variable, None, &iff(&condition(a), &condition(b)))
            .implies(same(a, b)),
    )
}
