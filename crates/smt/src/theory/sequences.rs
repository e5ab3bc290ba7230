//! The operators of module Sequences (18.1). Nothing is said of `Tail(<<>>)`, on which its
//! editions differ.

use tlaps_logic::{Op, Term};

use super::*;

const LONGEST_SELECTED: usize = 16;

pub(super) fn lemmas(term: &Term) -> Vec<Lemma> {
    if Primitive::of(term) == Some(Primitive::IsSequence) {
        let value = &term.args()[0];
        let meaning =
            Primitive::IsFunction.call([value]).and(same(&domain(value), &one_to(&length(value))));
        // There is one function with an empty domain.
        let empty =
            term.clone().and(length(value).equals(int(0))).implies(same(value, &op(Op::Tuple, [])));
        return vec![fact(iff(term, &meaning).and(empty))];
    }
    if Primitive::of(term) == Some(Primitive::Top) {
        let empty = same(&term.args()[0], &op(Op::SetOf, [])).implies(term.clone().equals(int(0)));
        return vec![fact(at_most(&int(0), term).and(empty))];
    }
    let Some(head) = term.as_op() else { return Vec::new() };
    let sized = |guard: &Term, size: Term| {
        fact(guard.clone().implies(is_sequence(term).and(length(term).equals(size))))
    };
    // Items `first..last` of the term are those of `source`, `offset` places further on.
    let copied = |guard: &Term, [first, last]: [&Term; 2], source: &Term, offset: Option<&Term>| {
        for_integers(|i| {
            let there = at(source, &offset.map_or(i.clone(), |offset| plus(i, offset)));
            let triggers = [at(term, i)].into_iter().chain(offset.is_none().then(|| there.clone()));
            let inside = Term::all([guard.clone(), at_most(first, i), at_most(i, last)]);
            (triggers.collect(), inside.implies(same(&at(term, i), &there)))
        })
    };
    let one = &int(1);
    match (head, term.args()) {
        (Op::Len, [s]) => vec![fact(
            is_sequence(s)
                .or(same(&domain(s), &one_to(&length(s))))
                .implies(same(term, &length(s))),
        )],
        (Op::Append, [s, last]) => {
            let (guard, size) = (is_sequence(s), plus(&length(s), one));
            let at_end = fact(guard.clone().implies(same(&at(term, &size), last)));
            vec![sized(&guard, size), at_end, copied(&guard, [one, &length(s)], s, None)]
        }
        (Op::Tail, [s]) => {
            let (guard, size) =
                (is_sequence(s).and(below(&int(0), &length(s))), minus(&length(s), one));
            vec![copied(&guard, [one, &size], s, Some(one)), sized(&guard, size)]
        }
        (Op::Concat, [s, t]) => {
            let (guard, size) = (is_sequence(s).and(is_sequence(t)), plus(&length(s), &length(t)));
            let back = copied(
                &guard,
                [&plus(&length(s), one), &size],
                t,
                Some(&minus(&int(0), &length(s))),
            );
            vec![copied(&guard, [one, &length(s)], s, None), back, sized(&guard, size)]
        }
        // SubSeq takes its items from wherever the bounds point, inside the sequence or not.
        (Op::SubSeq, [s, from, to]) => {
            let (guard, whole) =
                (is_int(from).and(is_int(to)), op(Op::SubSeq, [s, &as_int(from), &as_int(to)]));
            let count = minus(&plus(one, &as_int(to)), &as_int(from));
            let size = op(Op::If, [&below(&count, &int(0)), &int(0), &count]);
            let items = copied(&guard, [one, &count], s, Some(&minus(&as_int(from), one)));
            vec![fact(guard.clone().implies(same(term, &whole))), items, sized(&guard, size)]
        }
        (Op::SelectSeq, [s, test]) => of_selection(term, s, test)
            .into_iter()
            .chain(selection_by_parts(term, s, test))
            .collect(),
        _ => Vec::new(),
    }
}

/// The operators are defined by `Len` and application alone (18.1), so it is enough that the
/// operands' lengths are natural numbers.
pub fn by_length(term: &Term) -> Vec<Lemma> {
    let size = |s: &Term| as_int(&op(Op::Len, [s]));
    let has_length = |s: &Term| is_in(&op(Op::Len, [s]), &op(Op::Nat, []));
    let defined = |guard: Term, count: Term, item: &dyn Fn(&Term) -> Term| {
        let items = for_integers(|i| {
            let inside = Term::all([guard.clone(), at_most(&int(1), i), at_most(i, &count)]);
            (vec![at(term, i)], inside.implies(item(i)))
        });
        vec![fact(guard.implies(is_sequence(term).and(length(term).equals(count)))), items]
    };
    let joined = |i: &Term, front: &Term, later: &Term| {
        let is = |item: &Term| same(&at(term, i), item);
        op(Op::If, [&at_most(i, &size(front)), &is(&at(front, i)), &is(later)])
    };
    match (term.as_op(), term.args()) {
        (Some(Op::Append), [s, last]) => {
            defined(has_length(s), plus(&size(s), &int(1)), &|i| joined(i, s, last))
        }
        (Some(Op::Concat), [s, t]) => {
            let item = |i: &Term| joined(i, s, &at(t, &minus(i, &size(s))));
            defined(has_length(s).and(has_length(t)), plus(&size(s), &size(t)), &item)
        }
        (Some(Op::Tail), [s]) => {
            let item = |i: &Term| same(&at(term, i), &at(s, &plus(i, &int(1))));
            defined(has_length(s).and(below(&int(0), &size(s))), minus(&size(s), &int(1)), &item)
        }
        _ => Vec::new(),
    }
}

/// `Tail(<<x>> \o s)` is `s`, and `Tail(Append(<<>>, x))` is empty. A recursion on `Tail` needs
/// these as equations between whole sequences.
pub fn tail_of(joined: &Term) -> Vec<Lemma> {
    let (front, guard, alone) = match (joined.as_op(), joined.args()) {
        (Some(Op::Concat), [s, t]) => (s, is_sequence(s).and(is_sequence(t)), Some(t)),
        (Some(Op::Append), [s, _]) => (s, is_sequence(s), None),
        _ => return Vec::new(),
    };
    let tail = op(Op::Tail, [joined]);
    let body = match alone {
        Some(back) => length(front).equals(int(1)).implies(same(&tail, back)),
        None => length(front).equals(int(0)).implies(same(&tail, front)),
    };
    vec![Lemma { triggers: vec![vec![tail]], ..fact(guard.implies(body)) }]
}

/// Selection keeps the order: two items of the selection stand in the same order in the sequence,
/// and so do two items of the sequence that pass.
pub fn in_order(selection: &Term) -> Vec<Lemma> {
    let Some([s, test]) = selection.args_of(Op::SelectSeq) else { return Vec::new() };
    let pairs = |quantifier: Op, of: &Term, body: &dyn Fn([Term; 2]) -> Term| {
        let positions = one_to(&length(of));
        over(quantifier, &positions, |i| {
            over(quantifier, &positions, |j| {
                guarded(quantifier, below(i, j), body([at(of, i), at(of, j)]))
            })
        })
    };
    let occur_in = |whole: &Term, [a, b]: &[Term; 2]| {
        pairs(Op::Exists, whole, &|[c, d]| same(&c, a).and(same(&d, b)))
    };
    let pass =
        |items: &[Term; 2]| Term::all(items.iter().map(|it| test.call(std::slice::from_ref(it))));
    let from_source = pairs(Op::Forall, selection, &|items| occur_in(s, &items));
    let are_kept = pairs(Op::Forall, s, &|items| pass(&items).implies(occur_in(selection, &items)));
    [from_source, are_kept].map(|claim| fact(is_sequence(s).implies(claim))).into()
}

/// The length of the sequences whose domain is an interval.
pub fn top_of(interval: &Term) -> Vec<Lemma> {
    let Some([first, last]) = interval.args_of(Op::Range) else { return Vec::new() };
    let from_one = Term::all([same(first, &int(1)), is_int(last), at_most(&int(0), &as_int(last))]);
    vec![fact(from_one.implies(Primitive::Top.call([interval]).equals(as_int(last))))]
}

/// The lemmas that carry an item forwards, from an operand to where it lands in the result.
/// They can chase each other, so they are for the later attempts.
pub fn forwards(term: &Term) -> Vec<Lemma> {
    let moved = |guard: Term, source: &Term, [first, last]: [&Term; 2], shift: Term| {
        vec![for_integers(|i| {
            let inside = Term::all([guard, at_most(first, i), at_most(i, last)]);
            (vec![at(source, i)], inside.implies(same(&at(term, &plus(i, &shift)), &at(source, i))))
        })]
    };
    match (term.as_op(), term.args()) {
        (Some(Op::Tail), [s]) => moved(is_sequence(s), s, [&int(2), &length(s)], Term::int(-1)),
        (Some(Op::Concat), [s, t]) => {
            moved(is_sequence(s).and(is_sequence(t)), t, [&int(1), &length(t)], length(s))
        }
        (Some(Op::SubSeq), [s, from, to]) => moved(
            is_int(from).and(is_int(to)),
            s,
            [&as_int(from), &as_int(to)],
            minus(&int(1), &as_int(from)),
        ),
        _ => Vec::new(),
    }
}

/// The selection holds exactly the items that pass, and is the sequence itself if all do.
fn of_selection(selection: &Term, s: &Term, test: &Term) -> Vec<Lemma> {
    let passes = |item: &Term| test.call(std::slice::from_ref(item));
    let (kept, all) = (one_to(&length(selection)), one_to(&length(s)));
    let from_source = |i: &Term| {
        let origin =
            over(Op::Exists, &all, |j| at_most(i, j).and(same(&at(selection, i), &at(s, j))));
        passes(&at(selection, i)).and(origin)
    };
    let is_kept = |j: &Term| {
        passes(&at(s, j)).implies(over(Op::Exists, &kept, |i| {
            at_most(i, j).and(same(&at(selection, i), &at(s, j)))
        }))
    };
    let body = Term::all([
        is_sequence(selection),
        at_most(&length(selection), &length(s)),
        over(Op::Forall, &kept, from_source),
        over(Op::Forall, &all, is_kept),
        over(Op::Forall, &all, |j| passes(&at(s, j))).implies(same(selection, s)),
        length(selection).equals(length(s)).implies(same(selection, s)),
    ]);
    vec![fact(is_sequence(s).implies(body))]
}

/// Selection goes through a sequence in order, so it can be done part by part.
fn selection_by_parts(selection: &Term, s: &Term, test: &Term) -> Option<Lemma> {
    let select = |part: &Term| op(Op::SelectSeq, [part, test]);
    let then = |front: Term, last: &Term| {
        let passes = test.call(std::slice::from_ref(last));
        let kept =
            passes.clone().implies(same(selection, &op(Op::Append, [&select(&front), last])));
        is_sequence(&front).implies(kept.and(passes.or(same(selection, &select(&front)))))
    };
    Some(fact(match (s.as_op()?, s.args()) {
        (Op::Append, [front, last]) => then(front.clone(), last),
        (Op::Tuple, [front @ .., last]) if front.len() < LONGEST_SELECTED => {
            then(Term::op(Op::Tuple, front), last)
        }
        (Op::Concat, [front, back]) => {
            let joined = op(Op::Concat, [&select(front), &select(back)]);
            is_sequence(front).and(is_sequence(back)).implies(same(selection, &joined))
        }
        _ => return None,
    }))
}

/// `\E S : s \in Seq(S)` says that `s` is a sequence: its range will do for `S`.
pub fn sequence_test(formula: &Term) -> Option<Term> {
    let (None, lambda) = formula.as_binder(Op::Exists)? else { return None };
    let [value, set] = lambda.body().args_of(Op::In)? else { return None };
    (*set == op(Op::Seq, [&Term::bound(0)]) && !value.uses_bound(0))
        .then(|| is_sequence(&value.renumbered(|index| index - 1)))
}
