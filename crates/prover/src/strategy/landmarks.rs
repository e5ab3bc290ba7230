//! The sets and elements of a branch that matter for counting.

use indexmap::IndexSet;
use tlaps_logic::{Op, Term};
use tlaps_rewrite::Branch;
use tlaps_smt::theory::{Axiom, Primitive, Total, is_finite, length};

use super::counted::is_opaque;

const MOST_NAMED: usize = 3;
const MOST_WHOLES: usize = 8;
/// Intervals that differ by more elements are compared without naming those.
const WIDEST_GAP: u64 = 3;

/// `S`, if the formula is `IsFiniteSet(S)`.
pub fn finite_set(formula: &Term) -> Option<&Term> {
    formula.args().first().filter(|set| !set.is_lambda() && *formula == is_finite(set))
}

/// The sets that something is a subset of, or is a function on.
pub fn supersets(branch: &Branch) -> IndexSet<Term> {
    let mut sets = IndexSet::new();
    for formula in branch.formulas() {
        formula.visit(|part| {
            match (part.as_op(), part.args()) {
                (Some(Op::Subseteq), [_, set])
                | (Some(Op::PowerSet), [set])
                | (Some(Op::Filter | Op::FunctionSet | Op::Function), [set, _]) => {
                    sets.extend(set.is_closed().then(|| set.clone()))
                }
                _ => {}
            }
            // The domain of a recursive function says nothing about the sets that it is given.
            !is_opaque(part)
        });
    }
    sets
}

/// The sets that are said to be finite, and the supersets that are so by their form.
pub fn wholes(branch: &Branch, supersets: &IndexSet<Term>) -> Vec<Term> {
    let stated: IndexSet<&Term> = branch.hypotheses.iter().filter_map(finite_set).collect();
    let by_form = supersets.iter().filter(|set| {
        let mut operands = Vec::new();
        Axiom::finite_by_form(set, &mut operands);
        !stated.contains(set) && operands.iter().all(|it| stated.contains(it))
    });
    stated.iter().copied().chain(by_form).take(MOST_WHOLES).cloned().collect()
}

/// The last few values that the hypotheses put in a set and that are used as elements or arguments.
pub fn named_elements(branch: &Branch) -> Vec<Term> {
    let mut indices = IndexSet::new();
    for formula in branch.formulas() {
        formula.visit(|part| {
            indices.extend(part.args_of(Op::Apply).map(|args| args[1].clone()));
            true
        });
    }
    let named = branch.hypotheses.iter().rev().filter_map(|hypothesis| {
        let [element, set] = hypothesis.args_of(Op::In)? else { return None };
        let is_type = matches!(
            set.as_op(),
            Some(Op::Nat | Op::Int | Op::Booleans | Op::Seq | Op::FunctionSet | Op::RecordSet)
        );
        (!is_type || indices.contains(element)).then(|| element.clone())
    });
    IndexSet::<Term>::from_iter(named).into_iter().take(MOST_NAMED).collect()
}

/// The keys of EXCEPTs, the items that are added or removed, and what a test compares its element with.
pub fn changed_elements(total: &Total, points: &mut IndexSet<Term>) {
    let mut note = |term: &Term| points.extend(term.is_closed().then(|| term.clone()));
    for term in [total.set(), total.weight()] {
        term.visit(|part| {
            match (part.as_op(), part.args()) {
                (Some(Op::Except), [_, key, _])
                    if key.as_str().is_none() || !part.args()[0].is(Op::Apply) =>
                {
                    note(key)
                }
                (Some(Op::Union | Op::Difference), sides) => sides
                    .iter()
                    .filter_map(|side| side.args_of(Op::SetOf))
                    .flatten()
                    .for_each(&mut note),
                (Some(Op::Eq), [a, b]) if *a == Term::bound(0) => note(b),
                (Some(Op::Eq), [a, b]) if *b == Term::bound(0) => note(a),
                _ => {}
            }
            true
        });
    }
}

/// The few integers by which two intervals differ at their lower ends or at their upper ends.
pub fn between_limits(a: &Term, b: &Term) -> Vec<Term> {
    let mut points = Vec::new();
    for (is_upper, base, offset) in limits(a) {
        let like = limits(b).into_iter().filter(|it| it.0 == is_upper && it.1 == base);
        for (.., other) in like.filter(|it| it.2.abs_diff(offset) <= WIDEST_GAP) {
            let between = (offset.min(other)..offset.max(other)).map(|it| it + i64::from(is_upper));
            points.extend(between.map(|by| match (by, base.as_int()) {
                (_, Some(number)) => Term::int(number + by),
                (0, _) => base.clone(),
                _ => Term::op(Op::Plus, [base.clone(), Term::int(by)]),
            }));
        }
    }
    points
}

/// The ends of an interval and the limits that a filter sets on its element: whether each is an
/// upper one, and the last value that it allows, as a term plus a number.
fn limits(set: &Term) -> Vec<(bool, Term, i64)> {
    let limit = |is_upper: bool, end: &Term, shift: i64| {
        let (base, offset) = with_offset(end);
        (is_upper, base, offset + shift)
    };
    match (set.as_op(), set.args()) {
        (Some(Op::Range), [first, last]) => vec![limit(false, first, 0), limit(true, last, 0)],
        (Some(Op::Domain), sequence) => vec![limit(true, &Term::op(Op::Len, sequence), 0)],
        (Some(Op::Filter), [whole, test]) => {
            let own = test.body().flatten(Op::And).into_iter().filter_map(|it| {
                let gap = i64::from(it.is(Op::Less));
                match it.args_of(Op::Less).or_else(|| it.args_of(Op::LessEq))? {
                    [x, end] if *x == Term::bound(0) && end.is_closed() => {
                        Some(limit(true, end, -gap))
                    }
                    [end, x] if *x == Term::bound(0) && end.is_closed() => {
                        Some(limit(false, end, gap))
                    }
                    _ => None,
                }
            });
            limits(whole).into_iter().chain(own).collect()
        }
        _ => Vec::new(),
    }
}

/// The term as another plus a number. The length of a longer or shorter sequence is read so too.
fn with_offset(term: &Term) -> (Term, i64) {
    let number = |it: &Term| it.as_int().and_then(|it| i32::try_from(it).ok()).map(i64::from);
    let moved = |inner: &Term, by: i64| {
        let (base, offset) = with_offset(inner);
        (base, offset + by)
    };
    let length_of = |sequence: &Term| Term::op(Op::Len, [sequence.clone()]);
    match (term.as_op(), term.args()) {
        _ if let Some(by) = number(term) => (Term::int(0), by),
        (Some(Op::Plus), [a, b]) if let Some(by) = number(b) => moved(a, by),
        (Some(Op::Plus), [a, b]) if let Some(by) = number(a) => moved(b, by),
        (Some(Op::Minus), [a, b]) if let Some(by) = number(b) => moved(a, -by),
        (None, [domain])
            if Primitive::of(term) == Some(Primitive::Top) && domain.is(Op::Domain) =>
        {
            with_offset(&length_of(&domain.args()[0]))
        }
        (Some(Op::Len), [sequence]) => match (sequence.as_op(), sequence.args()) {
            (Some(Op::Append), [front, _]) => moved(&length_of(front), 1),
            (Some(Op::Tail), [whole]) => moved(&length_of(whole), -1),
            (Some(Op::Concat), [front, back]) if back.is(Op::Tuple) => {
                moved(&length_of(front), back.args().len() as i64)
            }
            _ => (term.clone(), 0),
        },
        _ => (term.clone(), 0),
    }
}

/// The sequence over whose positions the total goes.
fn sequence_of(total: &Total) -> Option<&Term> {
    let last = &total.set().args_of(Op::Range)?[1];
    (Primitive::of(last) == Some(Primitive::Top))
        .then(|| last.args()[0].args_of(Op::Domain))??
        .first()
}

pub fn is_over_a_join(total: &Total) -> bool {
    sequence_of(total).is_some_and(|sequence| sequence.is(Op::Concat))
}

/// Numbers the items of a tail, or of the back of a joined sequence, as the whole sequence does.
pub fn lined_up(totals: Vec<Total>) -> Vec<Total> {
    let joins = Vec::from_iter(
        totals.iter().filter_map(sequence_of).filter_map(|it| it.args_of(Op::Concat)),
    );
    let size = |front: &Term| {
        front.args_of(Op::Tuple).map_or_else(|| length(front), |it| Term::int(it.len()))
    };
    let shift = |sequence: &Term| match (sequence.as_op(), sequence.args()) {
        (Some(Op::Tail), _) => Some(Term::int(1)),
        (Some(Op::Append | Op::Concat), [front, _]) if front.is(Op::Tail) => Some(Term::int(1)),
        _ => joins.iter().find(|parts| parts[1] == *sequence).map(|parts| size(&parts[0])),
    };
    let moved = |total: &Total| total.shifted(&shift(sequence_of(total)?)?);
    totals.iter().map(|total| moved(total).unwrap_or_else(|| total.clone())).collect()
}

/// `c`, if the total adds up `c` or `[x \in S |-> c][x]`.
pub fn constant_weight(total: &Total) -> Option<Term> {
    let weight = total.weight().body();
    let of_function = weight.args_of(Op::Apply).and_then(|it| it[0].args_of(Op::Function));
    Some(of_function.map_or(weight, |it| it[1].body())).filter(|it| it.is_closed()).cloned()
}

/// The sets of which an `\E` or a CHOOSE wants a greatest or least element. Each comes with the
/// lambda that gives what is compared, and with whether the greatest is wanted.
pub fn extremes(branch: &Branch) -> IndexSet<(Term, Term, bool)> {
    let extreme = |term: &Term| {
        let (Some(set), test) =
            term.as_binder(Op::Choose).or_else(|| term.as_binder(Op::Exists))?
        else {
            return None;
        };
        let (Some(others), comparison) = test.body().as_binder(Op::Forall)? else { return None };
        let [low, high] = comparison.body().args_of(Op::LessEq).filter(|_| others == set)? else {
            return None;
        };
        let is_greatest = low.uses_bound(0);
        let key = if is_greatest { low } else { high };
        (key.loose() == 1)
            .then(|| (set.clone(), comparison.with_args(vec![key.clone()]), is_greatest))
    };
    let mut found = IndexSet::new();
    for formula in branch.formulas() {
        formula.visit(|part| {
            found.extend(part.is_closed().then(|| extreme(part)).flatten());
            true
        });
    }
    found.truncate(MOST_NAMED);
    found
}
