//! Equivalent forms of a term that are easier to evaluate.

use tlaps_logic::{Op, Term};

/// One step towards plain connectives and bounded quantifiers, if there is one to take at the head.
pub(crate) fn simplified(term: &Term) -> Option<Term> {
    match (term.as_op()?, term.args()) {
        (Op::Unchanged | Op::StepOrStutter | Op::StepAndChange, _) => term.unabbreviated(),
        (Op::Eq, [left, right]) => {
            let (left, right) = (components(left)?, components(right)?);
            let equations = left.iter().zip(&right).map(|(a, b)| a.clone().equals(b.clone()));
            (left.len() == right.len()).then(|| Term::op(Op::And, equations.collect::<Vec<_>>()))
        }
        (op @ (Op::Forall | Op::Exists | Op::Choose), [lambda]) => {
            let set = range_of(lambda.body(), 0, op == Op::Forall)?;
            Some(Term::op(op, [set, lambda.clone()]))
        }
        _ => None,
    }
}

fn components(term: &Term) -> Option<Vec<Term>> {
    match term.args_of(Op::Prime) {
        Some([inner]) => Some(components(inner)?.into_iter().map(Term::primed).collect()),
        _ => term.args_of(Op::Tuple).map(<[Term]>::to_vec),
    }
}

/// A set outside which the bound variable `index` makes `formula` have the value `vacuously`.
/// The set is a term for the scope outside that variable's binder.
fn range_of(formula: &Term, index: u32, vacuously: bool) -> Option<Term> {
    let first = |formulas: &[Term], vacuously| {
        formulas.iter().find_map(|formula| range_of(formula, index, vacuously))
    };
    match (formula.as_op()?, formula.args(), vacuously) {
        (Op::And, operands, false) | (Op::Or, operands, true) => first(operands, vacuously),
        (Op::Not, operand, _) => first(operand, !vacuously),
        (Op::Implies, [premise, conclusion], true) => {
            range_of(premise, index, false).or_else(|| range_of(conclusion, index, true))
        }
        (Op::Exists, [.., lambda], false) | (Op::Forall, [.., lambda], true) => {
            range_of(lambda.body(), index + 1, vacuously)
        }
        (Op::In, [pattern, set], false) => matched(pattern, set, index),
        (Op::Subseteq, [pattern, set], false) => {
            matched(pattern, &Term::op(Op::PowerSet, [set.clone()]), index)
        }
        (Op::Eq, [a, b], false) => [(a, b), (b, a)].into_iter().find_map(|(pattern, value)| {
            matched(pattern, &Term::op(Op::SetOf, [value.clone()]), index)
        }),
        _ => None,
    }
}

/// Where the variable lies when `pattern`, the variable itself or a tuple with it, is in `set`.
fn matched(pattern: &Term, set: &Term, index: u32) -> Option<Term> {
    if (0..=index).any(|inner| set.uses_bound(inner)) {
        return None;
    }
    let outside = || set.renumbered(|loose| loose - index - 1);
    let variable = Term::bound(index);
    if *pattern == variable {
        return Some(outside());
    }
    let position = pattern.args_of(Op::Tuple)?.iter().position(|item| *item == variable)?;
    let component = Term::bound(0).at(Term::int(position + 1));
    Some(Term::binder(Op::Image, "tuple", Some(outside()), component))
}

/// Whether `[n \in set |-> body]`, with the function itself as bound variable 1 in `body`, is a
/// primitive recursion on Nat, and so has exactly one solution.
pub(crate) fn is_primitive_recursion(set: &Term, body: &Term) -> bool {
    let Some([test, base, step]) = body.args_of(Op::If) else { return false };
    set.is(Op::Nat)
        && *test == Term::bound(0).equals(Term::int(0))
        && !base.uses_bound(1)
        && recurses_on_predecessor(step, 0)
}

fn recurses_on_predecessor(term: &Term, argument: u32) -> bool {
    let function = Term::bound(argument + 1);
    let predecessor = Term::op(Op::Minus, [Term::bound(argument), Term::int(1)]);
    let inner = argument + term.parameters().len() as u32;
    !term.uses_bound(argument + 1)
        || *term == function.clone().at(predecessor)
        || (*term != function && term.args().iter().all(|arg| recurses_on_predecessor(arg, inner)))
}
