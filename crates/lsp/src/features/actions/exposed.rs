//! Finds the outermost connective of a formula, through definitions and primes.

use tlaps_logic::{Definition, Op, Term};

/// Nested definitions with parameters can take exponentially many steps to show their connective.
const MOST_UNFOLDINGS: usize = 200;

/// An equal formula that shows its connective, and the definitions that were unfolded for that.
pub struct Exposed {
    pub formula: Term,
    pub unfolded: Vec<Definition>,
}

impl Exposed {
    pub fn of(formula: &Term) -> Exposed {
        let (mut formula, mut unfolded, mut is_primed) = (formula.clone(), Vec::new(), false);
        while unfolded.len() < MOST_UNFOLDINGS {
            formula = match (formula.as_op(), formula.args(), formula.as_definition()) {
                (Some(Op::And | Op::Or), [only], _) => only.clone(),
                (Some(Op::Prime), [operand], _) if !is_primed => {
                    is_primed = true;
                    operand.clone()
                }
                (_, arguments, Some(definition)) if !definition.is_bundled() => {
                    unfolded.push(definition.clone());
                    definition.unfold(arguments)
                }
                _ => break,
            };
        }
        Exposed { formula: if is_primed { primed_inside(&formula) } else { formula }, unfolded }
    }
}

/// A prime distributes over the connectives and quantifiers, and leaves constants alone.
fn primed_inside(formula: &Term) -> Term {
    let primed = |it: &Term| if it.is_constant() { it.clone() } else { it.clone().primed() };
    match formula.as_op() {
        Some(Op::And | Op::Or | Op::Implies | Op::Equiv | Op::Forall | Op::Exists) => {
            formula.map_args(|it| if it.is_lambda() { it.map_args(primed) } else { primed(it) })
        }
        _ => primed(formula),
    }
}
