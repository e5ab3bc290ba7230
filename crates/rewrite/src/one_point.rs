//! Simplifies quantifiers: finds their bounds, and removes those whose variable an equation fixes.
//!
//! The terms are constant, so any of them may be put for a bound variable.

use tlaps_logic::{Op, Term};

use crate::Simplifier;
use crate::simplify::{as_formula, junction, not};

const MOST_DISTRIBUTIONS: u32 = 5_000;

fn uses(term: &Term) -> bool {
    term.may_use_innermost(1)
}

/// A term that does not use the innermost variable, seen from outside its binder.
fn outside(term: &Term) -> Term {
    term.renumbered(|index| index - 1)
}

fn conjuncts(formula: &Term) -> &[Term] {
    formula.args_of(Op::And).unwrap_or(std::slice::from_ref(formula))
}

/// `e`, if the formula is `x = e` for the variable at `index`, and `e` does not use `x`.
fn value_of(formula: &Term, index: u32) -> Option<&Term> {
    let variable = Term::bound(index);
    let value = match formula.args_of(Op::Eq)? {
        [left, value] if *left == variable => value,
        [value, right] if *right == variable => value,
        _ => return None,
    };
    (!value.uses_bound(index)).then_some(value)
}

/// `S`, if the formula is `x \in S` or `x \subseteq T` for the variable at `index`.
fn bound_of(formula: &Term, index: u32) -> Option<Term> {
    match (formula.as_op()?, formula.args()) {
        (_, [left, set]) if *left != Term::bound(index) || set.uses_bound(index) => None,
        (Op::In, [_, set]) => Some(set.clone()),
        (Op::Subseteq, [_, set]) => Some(Term::op(Op::PowerSet, [set.clone()])),
        _ => None,
    }
}

/// Whether some way through the formula gives the variable at `index` a value or a bound.
fn fixes(formula: &Term, index: u32, or_bounds: bool) -> bool {
    const LARGEST: u32 = 100_000;
    if formula.loose() <= index || formula.size() > LARGEST {
        return false;
    }
    let fixing = |part: &Term| fixes(part, index, or_bounds);
    match (formula.as_op(), formula.args()) {
        (Some(Op::And), parts) => parts.iter().any(fixing),
        (Some(Op::Or), parts) if or_bounds => parts.iter().any(fixing),
        (Some(Op::Or), parts) => parts.iter().all(fixing),
        (Some(Op::If), [_, yes, no]) => fixing(yes) && fixing(no),
        (Some(Op::Exists), [.., lambda]) => fixes(lambda.body(), index + 1, or_bounds),
        // `x` alone as a formula says `x = TRUE`.
        _ if *formula == Term::bound(index) => true,
        _ => {
            value_of(formula, index).is_some() || (or_bounds && bound_of(formula, index).is_some())
        }
    }
}

/// Takes the first formula that `find` makes something of out of the list.
fn extract<T>(formulas: &[Term], find: impl Fn(&Term) -> Option<T>) -> Option<(T, Vec<Term>)> {
    let (at, found) = formulas.iter().enumerate().find_map(|(at, f)| Some((at, find(f)?)))?;
    Some((found, [&formulas[..at], &formulas[at + 1..]].concat()))
}

fn fixed_value(formula: &Term) -> Option<Term> {
    let alone = (*formula == Term::bound(0)).then(|| Term::boolean(true));
    alone.or_else(|| value_of(formula, 0).map(outside))
}

/// One quantifier, being rebuilt.
#[derive(Clone, Copy)]
struct Binder<'a> {
    op: Op,
    set: Option<&'a Term>,
    lambda: &'a Term,
}

impl Binder<'_> {
    fn around(self, body: Term) -> Term {
        let lambda = self.lambda.with_args(vec![as_formula(&body).clone()]);
        Term::op(self.op, self.set.cloned().into_iter().chain([lambda]).collect::<Vec<_>>())
    }

    fn bounded(self, set: &Term, body: Term) -> Term {
        Binder { set: Some(&outside(set)), ..self }.around(body)
    }

    /// `\A S \in T : S # {}` stays as it is: the equation is where extensionality is tried.
    fn takes(self, value: &Term) -> bool {
        use Op::*;
        self.set.is_none()
            || !matches!(
                value.as_op(),
                Some(SetOf | Filter | Image | Union | Intersection | Difference | Range)
            )
    }

    /// That `value` is in range, and the body at `value`.
    fn at(self, value: Term) -> (Term, Term) {
        let in_range =
            self.set.map_or(Term::boolean(true), |set| value.clone().member_of(set.clone()));
        (in_range, self.lambda.call(&[value]))
    }
}

impl Simplifier {
    /// The set and the lambda are already simplified.
    pub(crate) fn binder(&mut self, op: Op, set: Option<&Term>, lambda: &Term) -> Term {
        let binder = Binder { op, set, lambda };
        let body = as_formula(lambda.body());
        let simpler = match op {
            Op::Forall => forall(binder, body),
            Op::Exists => self.exists(binder, body),
            _ => bounded_form(binder, body),
        };
        simpler.map_or_else(|| binder.around(body.clone()), |term| self.term(&term))
    }

    fn exists(&mut self, binder: Binder, body: &Term) -> Option<Term> {
        let unbounded = binder.set.is_none();
        if body.is(Op::False) || (unbounded && !uses(body)) {
            return Some(junction(Op::And, [outside(body)]));
        }
        if let Some(value) =
            conjuncts(body).iter().find_map(fixed_value).filter(|value| binder.takes(value))
        {
            let (in_range, body) = binder.at(value);
            return Some(in_range.and(body));
        }
        // No set contains every value, and finitely many sets and values make a set.
        let excludes = |formula: &Term| {
            let denied =
                formula.args_of(Op::Not).map_or(Vec::new(), |denied| denied[0].flatten(Op::Or));
            !denied.is_empty()
                && denied.iter().all(|d| value_of(d, 0).is_some() || bound_of(d, 0).is_some())
        };
        if unbounded && conjuncts(body).iter().all(excludes) {
            return Some(Term::boolean(true));
        }
        if self.distributions < MOST_DISTRIBUTIONS
            && let Some(distributed) = distribute(binder, body)
        {
            self.distributions += 1;
            return Some(distributed);
        }
        bounded_form(binder, body).or_else(|| narrowed(binder, body))
    }
}

/// `\E x : x \in S /\ P` is `\E x \in S : P`, and the same goes for CHOOSE.
fn bounded_form(binder: Binder, body: &Term) -> Option<Term> {
    if binder.set.is_some() {
        return None;
    }
    let (set, rest) = extract(conjuncts(body), |formula| bound_of(formula, 0))?;
    Some(binder.bounded(&set, Term::all(rest)))
}

/// Moves `\E` inside a case distinction or another `\E`, towards the equations for its variable.
fn distribute(binder: Binder, body: &Term) -> Option<Term> {
    let compound = |formula: &Term| matches!(formula.as_op(), Some(Op::Or | Op::If | Op::Exists));
    let fixing = |or_bounds| {
        extract(conjuncts(body), |f| (compound(f) && fixes(f, 0, or_bounds)).then(|| f.clone()))
    };
    let (formula, rest) = fixing(false).or_else(|| fixing(binder.set.is_none()))?;
    let with = |parts: Vec<Term>| binder.around(Term::all(parts.into_iter().chain(rest.clone())));
    match (formula.as_op()?, formula.args()) {
        (Op::Or, cases) => Some(Term::any(cases.iter().map(|case| with(vec![case.clone()])))),
        (Op::If, [condition, yes, no]) => Some(
            with(vec![condition.clone(), yes.clone()]).or(with(vec![not(condition), no.clone()])),
        ),
        (_, [set @ .., inner]) if binder.set.is_none() && !set.iter().any(uses) => {
            let body = Term::all(
                [inner.body().clone()].into_iter().chain(rest.iter().map(|f| f.shifted(1))),
            );
            let swapped = body.renumbered(|index| if index < 2 { 1 - index } else { index });
            let moved = binder.around(swapped);
            // Swapping only helps if this variable goes; otherwise the two would swap for ever.
            let goes = fixes(inner.body(), 1, false) || !set.is_empty();
            let set = set.first().map(outside);
            goes.then(|| Binder { op: Op::Exists, set: set.as_ref(), lambda: inner }.around(moved))
        }
        _ => None,
    }
}

/// Narrows an unbounded `\E` to the part of its body that uses the variable.
fn narrowed(binder: Binder, body: &Term) -> Option<Term> {
    if binder.set.is_some() {
        return None;
    }
    match (body.as_op()?, body.args()) {
        (Op::And, parts) if !parts.iter().all(uses) => {
            let (inner, outer): (Vec<Term>, Vec<Term>) = parts.iter().cloned().partition(uses);
            Some(Term::all(outer.iter().map(outside).chain([binder.around(Term::all(inner))])))
        }
        (Op::Or, cases) => Some(Term::any(cases.iter().map(|case| binder.around(case.clone())))),
        (Op::Not, [denied]) => {
            Some(Term::any(denied.args_of(Op::And)?.iter().map(|part| binder.around(not(part)))))
        }
        _ => None,
    }
}

fn forall(binder: Binder, body: &Term) -> Option<Term> {
    if body.is(Op::True) || (binder.set.is_none() && !uses(body)) {
        return Some(junction(Op::And, [outside(body)]));
    }
    let (premise, conclusion) = match (body.as_op()?, body.args()) {
        (Op::Implies, [premise, conclusion]) => (premise, conclusion.clone()),
        (Op::Not, [premise]) => (premise, Term::boolean(false)),
        _ => return None,
    };
    if let Some(value) = conjuncts(premise)
        .iter()
        .find_map(|f| value_of(f, 0).map(outside))
        .filter(|value| binder.takes(value))
    {
        let (in_range, body) = binder.at(value);
        return Some(in_range.implies(body));
    }
    let (set, rest) =
        extract(conjuncts(premise), |f| bound_of(f, 0)).filter(|_| binder.set.is_none())?;
    Some(binder.bounded(&set, Term::all(rest).implies(conclusion)))
}
