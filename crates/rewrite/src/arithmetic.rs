//! Folds arithmetic on numerals, where the standard modules specify the result.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use tlaps_logic::{Op, Term};

/// Larger results stay symbolic: a few nested powers or squares would fill the memory.
const MOST_BITS: u64 = 1 << 14;

pub(crate) fn fold(op: Op, args: &[Term]) -> Option<Term> {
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
