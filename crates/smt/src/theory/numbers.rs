//! Arithmetic on operands that are not yet known to be numbers, and intervals (18.4).
//! On anything but numbers the operators stay uninterpreted.

use num_bigint::BigInt;
use tlaps_logic::{Op, Term};

use super::*;

const MOST_FACTORS: usize = 8;

pub(super) fn lemmas(term: &Term) -> Vec<Lemma> {
    let Some(head) = term.as_op() else { return Vec::new() };
    let integers = || Term::all(term.args().iter().map(is_int));
    let on_integers = || same(term, &term.map_args(as_int));
    let zero = &int(0);
    match (head, term.args()) {
        (Op::Plus | Op::Minus | Op::Times | Op::Negate | Op::LessEq, _) => {
            vec![fact(integers().implies(on_integers()))]
        }
        // Division is specified for a positive divisor only.
        (Op::Quotient | Op::Remainder, [a, b]) => {
            let divisor = Primitive::AsPositive.call([b]);
            let guard = integers().and(below(zero, &as_int(b)));
            vec![fact(guard.implies(same(term, &op(head, [&as_int(a), &divisor]))))]
        }
        // 0^0 is unspecified, and a negative exponent need not give an integer.
        (Op::Power, [a, b]) => {
            let (base, exponent, value) = (as_int(a), as_int(b), as_int(term));
            let nonzero = base.clone().equals(int(0)).negated();
            let specified =
                at_most(zero, &exponent).and(nonzero.clone().or(below(zero, &exponent)));
            let body = Term::all([
                is_int(term),
                exponent.clone().equals(int(0)).implies(value.clone().equals(int(1))),
                exponent.clone().equals(int(1)).implies(value.clone().equals(base.clone())),
                below(zero, &base).implies(below(zero, &value)),
                nonzero.negated().implies(value.equals(int(0))),
            ]);
            vec![fact(integers().and(specified).implies(body))]
        }
        (Op::Range, [first, last]) => {
            let empty =
                below(&as_int(last), &as_int(first)).implies(same(term, &op(Op::SetOf, [])));
            vec![fact(integers().implies(on_integers().and(empty)))]
        }
        // Infinity is chosen outside the reals, and lies above them all.
        (Op::Infinity, _) => {
            let (reals, least) = (op(Op::Real, []), op(Op::Negate, [term]));
            let between = over(Op::Forall, &reals, |r| below(r, term).and(below(&least, r)));
            vec![fact(Term::all([
                is_in(term, &reals).negated(),
                between,
                same(&op(Op::Negate, [&least]), term),
            ]))]
        }
        _ => Vec::new(),
    }
}

/// The same for real operands. These are given only when the sequent speaks of reals.
pub fn on_reals(term: &Term) -> Vec<Lemma> {
    let as_real = |value: &Term| Primitive::AsReal.call([value]);
    let is_real = |value: &Term| is_in(value, &op(Op::Real, []));
    let reals = Term::all(term.args().iter().map(is_real));
    match (term.as_op(), term.args()) {
        (Some(Op::Plus | Op::Minus | Op::Times | Op::Negate | Op::LessEq), _) => {
            vec![fact(reals.implies(same(term, &term.map_args(as_real))))]
        }
        // The quotient is the real that gives the dividend when multiplied by the divisor.
        (Some(Op::Divide), [a, b]) => {
            let product = op(Op::Times, [&as_real(term), &as_real(b)]).equals(as_real(a));
            vec![fact(
                reals.and(as_real(b).equals(int(0)).negated()).implies(is_real(term).and(product)),
            )]
        }
        // A whole power of a real other than 0 is a real other than 0, and r^0 * r^1 = r^1.
        (Some(Op::Power), [a, b]) => {
            let (base, value, zero) = (as_real(a), as_real(term), int(0));
            let is_zero = |number: &Term| number.clone().equals(int(0));
            let body = Term::all([
                is_real(term),
                is_zero(&value).negated(),
                is_zero(&as_int(b)).implies(same(term, &int(1))),
                as_int(b).equals(int(1)).implies(same(term, a)),
                below(&zero, &base).implies(below(&zero, &value)),
            ]);
            vec![fact(Term::all([is_real(a), is_zero(&base).negated(), is_int(b)]).implies(body))]
        }
        _ => Vec::new(),
    }
}

/// `a^b` from `a^(b - 1)`, to be used for the powers that a sequent names and for no others.
pub fn power_step(power: &Term) -> Vec<Lemma> {
    let Some([a, b]) = power.args_of(Op::Power) else { return Vec::new() };
    if let Some(product) = b.as_int().and_then(|count| repeated(&as_int(a), count)) {
        return vec![fact(is_int(a).implies(same(power, &product)))];
    }
    let previous = op(Op::Power, [a, &minus(&as_int(b), &int(1))]);
    let product = op(Op::Times, [&as_int(a), &as_int(&previous)]);
    vec![fact(
        Term::all([is_int(a), is_int(b), below(&int(1), &as_int(b))])
            .implies(same(power, &product)),
    )]
}

/// A real to a small whole power. A negative power is the inverse of the positive one.
pub fn real_power(power: &Term) -> Option<Lemma> {
    let [a, b] = power.args_of(Op::Power)? else { return None };
    let (count, is_real) = (b.as_int()?, |value: &Term| is_in(value, &op(Op::Real, [])));
    let base = Primitive::AsReal.call([a]);
    if let Some(product) = repeated(&base, count) {
        return Some(fact(is_real(a).implies(same(power, &product))));
    }
    let inverse = op(Op::Divide, [&int(1), &repeated(&base, &-count)?]);
    Some(fact(is_real(a).and(base.equals(int(0)).negated()).implies(same(power, &inverse))))
}

/// The product of a small positive number of equal factors.
fn repeated(factor: &Term, count: &BigInt) -> Option<Term> {
    let count = usize::try_from(count).ok().filter(|count| *count <= MOST_FACTORS)?;
    std::iter::repeat_n(factor.clone(), count).reduce(|a, b| op(Op::Times, [&a, &b]))
}

/// The remainder when the dividend is within one divisor of the usual range. The solver does not
/// find these for itself when the divisor is a symbol.
pub fn near_remainder(remainder: &Term) -> Vec<Lemma> {
    let Some([a, b]) = remainder.args_of(Op::Remainder) else { return Vec::new() };
    let (dividend, divisor, zero) = (as_int(a), as_int(b), int(0));
    let cases = [minus(&dividend, &divisor), dividend.clone(), plus(&dividend, &divisor)];
    let case = |value: &Term| {
        at_most(&zero, value).and(below(value, &divisor)).implies(same(remainder, value))
    };
    vec![fact(is_int(a).and(is_int(b)).implies(Term::all(cases.iter().map(case))))]
}
