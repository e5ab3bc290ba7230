//! Single steps in taking a temporal formula apart. Loose bound variables must be rigid.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Level, Op, Term};

/// A temporal formula one level down: formulas whose conjunction is equivalent to it.
///
/// It opens a conjunction or a definition, and moves `[]` and a `\A` over a constant set inwards.
pub fn temporal_conjuncts(formula: &Term) -> Option<Vec<Term>> {
    one_level_down(formula, &mut IndexSet::new())
}

pub(crate) fn one_level_down(
    formula: &Term,
    unfolded: &mut IndexSet<Definition>,
) -> Option<Vec<Term>> {
    if formula.level() < Level::Temporal {
        return None;
    }
    match (formula.as_op(), formula.args()) {
        (Some(Op::And), operands) => Some(operands.to_vec()),
        (Some(Op::Always), [operand]) if operand.is(Op::Always) => Some(vec![operand.clone()]),
        (Some(Op::Always), [operand]) if operand.level() == Level::Action => {
            unfolded.insert(operand.as_definition()?.clone());
            Some(vec![operand.unfolded()?.always()])
        }
        (Some(Op::Always), [operand]) => {
            Some(one_level_down(operand, unfolded)?.into_iter().map(Term::always).collect())
        }
        // A set that can change is read in the first state only, so it cannot go under `[]`.
        (Some(Op::Forall), [sets @ .., _]) if sets.iter().all(Term::is_constant) => {
            for_all(formula, unfolded)
        }
        _ => {
            unfolded.insert(formula.as_definition()?.clone());
            Some(vec![formula.unfolded()?])
        }
    }
}

/// `\A` distributes over `/\` and commutes with `[]` (Specifying Systems, 10.2).
fn for_all(formula: &Term, unfolded: &mut IndexSet<Definition>) -> Option<Vec<Term>> {
    let (lambda, sets) = formula.args().split_last()?;
    let bind =
        |op, body: &Term| Term::op(op, [sets, &[lambda.with_args(vec![body.clone()])]].concat());
    let body = lambda.body();
    if let Some(parts) = one_level_down(body, unfolded) {
        return Some(parts.iter().map(|part| bind(Op::Forall, part)).collect());
    }
    if let Some(predicate) = always_predicate(body) {
        return Some(vec![bind(Op::Forall, predicate).always()]);
    }
    let step = always_step(body)?;
    let [action, subscript] = step.args() else { return None };
    let together = if subscript.uses_bound(0) {
        // A step that leaves `whole` unchanged leaves each component's subscript unchanged.
        let function = (!sets.is_empty()).then(|| bind(Op::Function, subscript));
        let whole = variables_of(subscript).or(function)?;
        [bind(Op::Forall, &step), whole]
    } else {
        [bind(Op::Forall, action), subscript.renumbered(|index| index - 1)]
    };
    Some(vec![Term::op(Op::StepOrStutter, together).always()])
}

/// The variables of a state function, as a subscript. None if it may depend on others.
fn variables_of(function: &Term) -> Option<Term> {
    let changing = function.symbols().into_iter().filter(|it| it.level() > Level::Constant);
    let variables = changing.map(|it| it.is_variable().then(|| Term::symbol(&it)));
    match variables.collect::<Option<Vec<Term>>>()?.as_slice() {
        [only] => Some(only.clone()),
        several => Some(Term::op(Op::Tuple, several)),
    }
}

/// The `[A]_v` of `[][A]_v`.
pub fn always_step(formula: &Term) -> Option<Term> {
    let step = through_definitions(&formula.args_of(Op::Always)?[0]);
    (step.is(Op::StepOrStutter) && step.level() < Level::Temporal).then_some(step)
}

/// The `P` of `[]P`, if it is a state predicate.
pub fn always_predicate(formula: &Term) -> Option<&Term> {
    formula.args_of(Op::Always)?.first().filter(|operand| operand.level() <= Level::State)
}

/// The term with the definitions at its head unfolded.
pub fn through_definitions(term: &Term) -> Term {
    std::iter::successors(Some(term.clone()), Term::unfolded).last().unwrap_or_else(|| term.clone())
}
