//! Sums over finite sets. A cardinality is a sum of ones.
//!
//! One fact does nearly all the work: an inequality that holds element by element holds of the
//! sums. Adding or removing an element, EXCEPT, subsets and inclusion-exclusion are cases of it.

use indexmap::IndexSet;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_rewrite::Simplifier;

use super::counting::{is_call, listed_elements};
use super::folds::Fold;
use super::*;

/// A fold over n elements can have n! values, one for each order.
const MOST_FOLDED: usize = 5;

/// A term that is `base` plus the sum of `weight(x)` for all `x` in `set`, if the provisos hold.
/// They imply that the set is finite, and that the base and the weights are integers.
#[derive(Clone)]
pub struct Total {
    term: Term,
    provisos: Term,
    set: Term,
    weight: Term,
    base: Term,
}

impl Total {
    /// A cardinality, the length of a selection, or a fold that adds.
    pub fn of(term: &Term) -> Option<Total> {
        term.is_closed().then_some(())?;
        let (guard, set, weight, base) = match term.args() {
            [set] if is_call(term, "Cardinality") => {
                (Term::boolean(true), set.clone(), weighing(|_| int(1)), int(0))
            }
            [selection] if term.is(Op::Len) => {
                let [s, test] = selection.args_of(Op::SelectSeq)? else { return None };
                let counts = |i: &Term| op(Op::If, [&test.call(&[at(s, i)]), &int(1), &int(0)]);
                (is_sequence(s), one_to(&length(s)), weighing(counts), int(0))
            }
            _ => {
                let Fold { guard, set, base, step, element, rest } = Fold::of(term)?;
                (guard, set, addend(&step, &rest)?.abstracted(&[element]), base)
            }
        };
        let are_integers =
            || over(Op::Forall, &set, |x| is_int(&weight.call(std::slice::from_ref(x))));
        let weights = weight.body().as_int().is_none().then(are_integers);
        let provisos =
            Term::all([guard, is_finite(&set), is_int(&base)].into_iter().chain(weights));
        Some(Total { term: term.clone(), provisos, set, weight, base })
    }

    pub fn term(&self) -> &Term {
        &self.term
    }

    pub fn set(&self) -> &Term {
        &self.set
    }

    /// A lambda of the element.
    pub fn weight(&self) -> &Term {
        &self.weight
    }

    /// The same sum over an interval that is moved up by an integer.
    pub fn shifted(&self, by: &Term) -> Option<Total> {
        let [first, last] = self.set.args_of(Op::Range).filter(|_| by.is_closed())? else {
            return None;
        };
        Some(Total {
            provisos: Term::all([self.provisos.clone(), is_int(first), is_int(last), is_int(by)]),
            set: op(Op::Range, [&plus(first, by), &plus(last, by)]),
            weight: weighing(|x| self.weight.call(&[minus(x, by)])),
            ..self.clone()
        })
    }

    /// That the provisos hold.
    pub fn is_specified(&self) -> Term {
        self.provisos.clone()
    }

    fn is_multiple(&self, weight: &Term, size: &Term) -> Term {
        let all_equal = over(Op::Forall, &self.set, |x| {
            self.weight.call(std::slice::from_ref(x)).equals(weight.clone())
        });
        let product = plus(&self.base, &op(Op::Times, [weight, size]));
        Term::all([self.is_specified(), is_int(weight), all_equal])
            .implies(self.term.clone().equals(product))
    }

    /// Equal to the weight of an element, once the total is specified.
    fn weight_of(&self, x: &Term) -> Term {
        let weight = self.weight.call(std::slice::from_ref(x));
        if weight.as_int().is_some() { weight } else { as_int(&weight) }
    }

    /// The sum over the elements other than the points.
    fn apart_from(&self, points: &[Term]) -> Term {
        let shares = points.iter().enumerate().map(|(at, point)| {
            let counts = is_none_of(point, &points[..at]).and(is_in(point, &self.set));
            op(Op::If, [&counts, &self.weight_of(point), &int(0)])
        });
        shares.fold(minus(&as_int(&self.term), &as_int(&self.base)), |sum, it| minus(&sum, &it))
    }
}

fn weighing(weight: impl FnOnce(&Term) -> Term) -> Term {
    let element = Symbol::fresh("x", SymbolKind::Constant, 0);
    weight(&Term::symbol(&element)).abstracted(&[element])
}

fn combined<'a>(
    parts: impl Iterator<Item = &'a (i32, &'a Total)>,
    value: impl Fn(&Total) -> Term,
) -> Term {
    let scaled = parts.map(|(by, total)| op(Op::Times, [&Term::int(*by), &value(total)]));
    scaled.fold(int(0), |sum, it| plus(&sum, &it))
}

/// That `claim` holds of what each element other than the points adds. It goes by cases on which of
/// the sets the element is in, so that for cardinalities no arithmetic is left.
fn of_each_addition(
    parts: &[(i32, &Total)],
    points: &[Term],
    claim: impl Fn(&Term) -> Term,
) -> Term {
    let sets: IndexSet<&Term> = parts.iter().map(|(_, total)| &total.set).collect();
    for_any(|x| {
        let case = |chosen: usize| {
            let is_chosen =
                |set: &Term| sets.get_index_of(set).is_some_and(|at| chosen >> at & 1 == 1);
            let place =
                |set: &&Term| if is_chosen(set) { is_in(x, set) } else { is_in(x, set).negated() };
            let added =
                combined(parts.iter().filter(|it| is_chosen(&it.1.set)), |it| it.weight_of(x));
            Term::all(sets.iter().map(place)).implies(claim(&added))
        };
        is_none_of(x, points).implies(Term::all((1..1 << sets.len()).map(case)))
    })
}

/// What the step adds to `rest`, if that is all it does.
fn addend(step: &Term, rest: &Symbol) -> Option<Term> {
    let is_rest = |part: &Term| part.as_symbol() == Some(rest);
    let added = match (step.as_op(), step.args()) {
        _ if is_rest(step) => int(0),
        (Some(Op::Plus), [a, b]) if is_rest(a) => b.clone(),
        (Some(Op::Plus), [a, b]) if is_rest(b) => a.clone(),
        (Some(Op::If), [test, yes, no]) => {
            op(Op::If, [test, &addend(yes, rest)?, &addend(no, rest)?])
        }
        _ => return None,
    };
    (!added.symbols().contains(rest)).then_some(added)
}

fn is_none_of(x: &Term, points: &[Term]) -> Term {
    Term::all(points.iter().map(|point| same(x, point).negated()))
}

impl Axiom {
    /// A sum of finitely many integers is an integer.
    pub fn total_is_integer(total: &Total) -> Axiom {
        Axiom::new(total.is_specified().implies(is_int(&total.term)))
    }

    /// Take the totals, each times its coefficient, and leave out the points. If no other element
    /// adds more than 0, then all of them together do not. With `by_each`, it also says that all
    /// together add at most what any one does.
    pub fn totals_compare(parts: &[(i32, &Total)], points: &[Term], by_each: bool) -> Axiom {
        let together = combined(parts.iter(), |total| total.apart_from(points));
        let each = by_each.then(|| of_each_addition(parts, points, |it| at_most(&together, it)));
        let conclusion = Term::all([at_most(&together, &int(0))].into_iter().chain(each));
        let specified = Term::all(parts.iter().map(|(_, total)| total.is_specified()));
        let none_adds = of_each_addition(parts, points, |it| at_most(it, &int(0)));
        Axiom::new(specified.implies(none_adds.implies(conclusion)))
    }

    /// If every element has the same weight, the sum is that times their number. `count` is the
    /// number, which an interval does not need.
    pub fn total_of_equal_weights(
        total: &Total,
        weight: &Term,
        count: Option<&Total>,
    ) -> Option<Axiom> {
        let size = match (count, total.set.args_of(Op::Range)) {
            // The set of a shifted count is not the one that its term counts.
            (Some(count), _)
                if is_call(&count.term, "Cardinality") && count.term.args()[0] == total.set =>
            {
                count.term.clone()
            }
            (None, Some([first, last])) => {
                let size =
                    op(Op::If, [&below(last, first), &int(0), &plus(&minus(last, first), &int(1))]);
                let ends = is_int(first).and(is_int(last));
                let claim = total.is_multiple(weight, &size);
                return Some(Axiom::new(ends.implies(claim)));
            }
            _ => return None,
        };
        Some(Axiom::new(total.is_multiple(weight, &size)))
    }

    /// A fold over a few listed elements has the value that one of their orders gives.
    pub fn fold_in_some_order(term: &Term) -> Option<Axiom> {
        let fold = Fold::of(term).filter(|_| term.is_closed())?;
        let mut simplifier = Simplifier::default();
        let items = listed_elements(&simplifier.term(&fold.set))?;
        (items.len() <= MOST_FOLDED).then_some(())?;
        // The values for each subset of the items, which is numbered by its bits.
        let mut values = vec![IndexSet::from([fold.base.clone()])];
        for subset in 1..1usize << items.len() {
            let firsts = (0..items.len()).filter(|first| subset >> first & 1 == 1);
            let ways = firsts.flat_map(|first| {
                values[subset ^ (1 << first)].iter().map(move |rest| (first, rest))
            });
            let step =
                |(first, rest): (usize, &Term)| simplifier.term(&fold.step_at(&items[first], rest));
            values.push(ways.map(step).collect());
        }
        let distinct = (0..items.len()).map(|at| is_none_of(&items[at], &items[..at]));
        let is_one = Term::any(values.pop()?.iter().map(|value| same(term, value)));
        Some(Axiom::new(fold.guard.and(Term::all(distinct)).implies(is_one)))
    }
}
