//! Folds arithmetic on numerals, where the standard modules specify the result.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use tlaps_logic::{Op, Term};

/// Larger results stay symbolic: a few nested powers or squares would fill the memory.
const MOST_BITS: u64 = 1 << 14;

/// The numerator and the positive denominator of an integer or a fraction that is written out.
pub fn fraction(term: &Term) -> Option<(BigInt, BigInt)> {
    match term.args_of(Op::Divide) {
        Some([a, b]) => {
            Some((a.as_int()?.clone(), b.as_int().filter(|b| b.is_positive())?.clone()))
        }
        _ => Some((term.as_int()?.clone(), 1.into())),
    }
}

/// A quotient or a negation of fractions, in its lowest terms. A decimal numeral is a fraction.
fn fold_fractions(op: Op, args: &[Term]) -> Option<Term> {
    let fractions: Vec<(BigInt, BigInt)> = args.iter().map(fraction).collect::<Option<_>>()?;
    let (above, below) = match (op, fractions.as_slice()) {
        (Op::Negate, [(a, b)]) => (-a, b.clone()),
        (Op::Divide, [(a, b), (c, d)]) if !c.is_zero() => (a * d * c.signum(), b * c.abs()),
        _ => return None,
    };
    (above.bits() + below.bits() <= MOST_BITS).then_some(())?;
    let common = above.gcd(&below);
    let [above, below] = [above, below].map(|part| Term::int(part / &common));
    Some(if below == Term::int(1) { above } else { Term::op(Op::Divide, [above, below]) })
}

pub(crate) fn fold(op: Op, args: &[Term]) -> Option<Term> {
    if op == Op::Divide || (op == Op::Negate && args[0].is(Op::Divide)) {
        return fold_fractions(op, args);
    }
    let numerals: Vec<&BigInt> = args.iter().map(Term::as_int).collect::<Option<_>>()?;
    Some(match (op, numerals.as_slice()) {
        (Op::Negate, &[a]) => Term::int(-a),
        (Op::Plus, &[a, b]) => Term::int(a + b),
        (Op::Minus, &[a, b]) => Term::int(a - b),
        (Op::Times, &[a, b]) if a.bits() + b.bits() <= MOST_BITS => Term::int(a * b),
        (Op::Quotient, &[a, b]) if b.is_positive() => Term::int(a.div_floor(b)),
        (Op::Remainder, &[a, b]) if b.is_positive() => Term::int(a.mod_floor(b)),
        (Op::Power, &[a, b]) if !(a.is_zero() && b.is_zero()) => {
            let exponent = b.to_u32().filter(|n| u64::from(*n) * a.bits() <= MOST_BITS)?;
            Term::int(a.pow(exponent))
        }
        (Op::Less, &[a, b]) => Term::boolean(a < b),
        (Op::LessEq, &[a, b]) => Term::boolean(a <= b),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The evaluator has no reals, so this checks by multiplying out.
    #[test]
    fn a_quotient_of_fractions_keeps_its_value() {
        let over = |a: i32, b: i32| Term::op(Op::Divide, [Term::int(a), Term::int(b)]);
        for (a, b, c, d) in
            (0..7 * 3 * 7 * 3).map(|n| (n % 7 - 3, n / 7 % 3 + 1, n / 21 % 7 - 3, n / 147 + 1))
        {
            let folded = fold(Op::Divide, &[over(a, b), over(c, d)]);
            assert_eq!(folded.is_some(), c != 0);
            if let Some((above, below)) = folded.map(|it| fraction(&it).unwrap()) {
                assert_eq!(above * b * c, below * a * d);
            }
        }
    }
}
