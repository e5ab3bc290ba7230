//! Proposes witnesses that the sequent does not mention. Each is only tried.

use indexmap::IndexSet;
use tlaps_eval::{Evaluator, Value};
use tlaps_logic::{Features, Op, Term};
use tlaps_rewrite::{Branch, Side};
use tlaps_smt::theory::{Axiom, likely_values};

/// Each instance copies a quantifier's body.
const MOST_PER_BINDER: usize = 5;
const MOST_INSTANCES: usize = 48;
const LARGEST_BINDER: u32 = 400;
const MOST_CHOICES: usize = 4;
/// The numbers up to this one, and their negations, are tried by evaluation.
const LARGEST_TRIED: i64 = 64;
/// For trying one number. It is enough for two more variables inside.
const FUEL: u64 = 100_000;

/// Gives the values for [`Branch::with_values`], until it has given enough.
pub fn proposer() -> impl FnMut(&Term, Side) -> Vec<Term> {
    let mut left = MOST_INSTANCES;
    move |quantified, side| {
        // The solver has the terms that matter for a fact, unless its range has none to show.
        let is_wanted = side == Side::Shown || quantified.args()[0].is(Op::Range);
        let mut values = if is_wanted { values_for(quantified) } else { Vec::new() };
        values.truncate(left);
        left -= values.len();
        values
    }
}

/// That each CHOOSE in the branch succeeds if a likely value meets its condition.
pub fn choices(branch: &Branch) -> Vec<Axiom> {
    let mut found = IndexSet::new();
    for formula in branch.hypotheses.iter().chain([&branch.goal]).rev() {
        formula.visit(|part| {
            found.extend((part.is(Op::Choose) && part.is_closed()).then(|| part.clone()));
            true
        });
    }
    let axioms = |choice: &Term| {
        let constants = choice.symbols().into_iter().filter(|symbol| symbol.arity() == 0);
        let values = constants.take(2).map(|it| Term::symbol(&it)).chain(values_for(choice));
        Vec::from_iter(values.filter_map(|value| Axiom::choice_succeeds(choice, &value)))
    };
    found
        .iter()
        .filter(|it| it.size() <= LARGEST_BINDER)
        .take(MOST_CHOICES)
        .flat_map(axioms)
        .collect()
}

/// The hypothesis that puts a constant in a listed set, where each value may need a witness of its own.
pub fn listed_constant(branch: &Branch) -> Option<usize> {
    let mut asked = IndexSet::new();
    branch.goal.visit(|part| {
        if part.is(Op::Choose) || part.is(Op::Exists) {
            asked.extend(part.symbols());
        }
        true
    });
    branch.hypotheses.iter().rposition(|hypothesis| {
        matches!(hypothesis.args_of(Op::In), Some([element, set])
            if element.as_symbol().is_some_and(|symbol| asked.contains(symbol))
                && matches!(set.as_op(), Some(Op::SetOf | Op::Range))
                && set.args().iter().all(|item| item.as_int().is_some()))
    })
}

/// The hypothesis that puts a constant of the goal in a set to which a few items have been added.
pub fn old_or_new(branch: &Branch) -> Option<usize> {
    let in_goal = branch.goal.symbols();
    branch.hypotheses.iter().rposition(|hypothesis| {
        matches!(hypothesis.args_of(Op::In), Some([element, set])
            if element.as_symbol().is_some_and(|symbol| in_goal.contains(symbol))
                && set.args_of(Op::Union).is_some_and(|it| it[0].as_symbol().is_some() && it[1].is(Op::SetOf)))
    })
}

/// Whether the fact gives a witness for any two elements of some sets, as that quorums meet does.
pub fn has_one_for_each_pair(fact: &Term) -> bool {
    let body = |formula: &Term| Some(formula.as_binder(Op::Forall)?.1.body().clone());
    body(fact).and_then(|inner| body(&inner)).is_some_and(|claim| {
        let denied = claim.args_of(Op::Not).and_then(|it| it[0].args_of(Op::Eq));
        claim.is(Op::Exists)
            || denied.is_some_and(|sides| sides.iter().any(|it| it.is(Op::Intersection)))
    })
}

/// Whether a string is written or typed where a sequence is expected.
pub fn uses_strings_as_sequences(branch: &Branch) -> bool {
    let (mut has_type, mut has_operator, mut on_literal) = (false, false, false);
    for formula in branch.formulas() {
        formula.visit(|part| {
            use Op::*;
            let is_operator =
                matches!(part.as_op(), Some(Len | Concat | Append | Tail | SubSeq | SelectSeq));
            let sequences = match part.as_op() {
                Some(Concat) => part.args(),
                Some(Apply | Domain) => &part.args()[..1],
                _ => &part.args()[..usize::from(is_operator)],
            };
            has_type |= part.is(Strings);
            has_operator |= is_operator;
            on_literal |= sequences.iter().any(|it| it.as_str().is_some());
            true
        });
    }
    on_literal || (has_type && has_operator)
}

fn values_for(binder: &Term) -> Vec<Term> {
    if binder.size() > LARGEST_BINDER {
        return Vec::new();
    }
    match by_evaluation(binder) {
        Some(number) => vec![number],
        None => likely_values(binder).into_iter().take(MOST_PER_BINDER).collect(),
    }
}

/// A small number that settles a binder with no symbols in it.
fn by_evaluation(binder: &Term) -> Option<Term> {
    let (variable, bound, body) = binder.opened().filter(|_| !binder.has(Features::SYMBOL))?;
    let wanted = if binder.is(Op::Forall) { body.negated() } else { body };
    let wanted = Term::all(bound.into_iter().chain([wanted]));
    let numbers: Vec<Value> =
        (0..=LARGEST_TRIED).chain(-LARGEST_TRIED..0).map(Value::Int).collect();
    let mut evaluator = Evaluator::new(FUEL);
    evaluator.try_also(numbers.clone());
    let mut settles = |number: &&Value| {
        evaluator.bind(&variable, (*number).clone());
        matches!(evaluator.truth(&wanted), Ok(true))
    };
    numbers.iter().find(&mut settles).map(Value::to_term)
}
