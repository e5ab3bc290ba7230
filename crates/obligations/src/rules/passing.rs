//! Which predictions a step passes on, and to where. Any choice is sound, so this is a guess unless
//! the proof gives the map.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::actions::subject;
use super::lifted::Lifted;
use super::prophecy::PredictingStep;
use super::values::{Variable, mentions, next};
use super::{Applied, RuleError, names};

pub struct Passing {
    pub index: Symbol,
    /// It implies that `index` is in the domain, and `target` in the next one.
    pub is_passed: Term,
    pub target: Term,
}

impl Passing {
    /// Passes on each prediction that `map` takes into the next domain.
    pub fn by_map(map: &Term, domain: &Term) -> Passing {
        Passing::new(domain, |at| (Vec::new(), map.call(&[at])))
    }

    /// If `keeps_what_it_tests`, a step drops the predictions that it overwrites, and otherwise
    /// those that it tests.
    pub fn guessed(
        step: &PredictingStep,
        case: &Lifted,
        variable: &Variable,
        domain: &Term,
        keeps_what_it_tests: bool,
    ) -> Applied<Passing> {
        let hint = case.rest.iter().find_map(|conjunct| {
            let set = &conjunct.args_of(Op::In)?[1];
            let is_hint = names::is_set_of_new_predictions(set.as_definition()?);
            set.args().last_chunk::<2>().filter(|_| is_hint).cloned()
        });
        match hint.map(|hint| hint.map(|it| variable.exposed(&it))) {
            Some(hint) if hint.iter().any(|it| variable.occurs_in(it)) => {
                Err(RuleError::PassingReadsPredictions(subject(&case.base).clone()))
            }
            Some([injection, used]) => Ok(Passing::new(domain, |at| {
                let is_mapped = at.clone().member_of(Term::op(Op::Domain, [injection.clone()]));
                (vec![is_mapped, at.clone().member_of(used).negated()], injection.at(at))
            })),
            None => Ok(Passing::new(domain, |at| {
                let dropped = if keeps_what_it_tests { overwritten(step) } else { tested(step) };
                let mut conditions = vec![Term::boolean(mentions(&step.update, &step.old))];
                conditions.extend(dropped.into_iter().map(|it| at.clone().equals(it).negated()));
                (conditions, listed(step, &at).unwrap_or_else(|| shifted(step, at)))
            })),
        }
    }

    fn new(domain: &Term, passing: impl FnOnce(Term) -> (Vec<Term>, Term)) -> Passing {
        let index = Symbol::fresh("d", SymbolKind::Constant, 0);
        let (mut conditions, target) = passing(Term::symbol(&index));
        conditions.insert(0, Term::symbol(&index).member_of(domain.clone()));
        conditions.push(target.clone().member_of(next(domain)));
        Passing { index, is_passed: Term::all(conditions), target }
    }
}

/// Where an update such as `new = <<old[2], c>>` moves the prediction at `index`.
fn listed(step: &PredictingStep, index: &Term) -> Option<Term> {
    let mut entries = None;
    step.update.visit(|term| {
        if let Some([new, tuple]) = term.args_of(Op::Eq)
            && new.as_symbol() == Some(&step.new)
        {
            entries = entries.take().or(tuple.args_of(Op::Tuple).map(<[Term]>::to_vec));
        }
        true
    });
    let moves = entries?.into_iter().zip(1..);
    let moves =
        moves.filter_map(|(entry, place): (Term, u32)| Some((index_of(step, &entry)?, place)));
    // No tuple has an entry 0.
    Some(moves.fold(Term::int(0), |otherwise, (from, to)| {
        Term::op(Op::If, [index.clone().equals(from), Term::int(to), otherwise])
    }))
}

/// Where an update that reads `Tail(old)`, `old[k + c]` or `old[k - c]` for each `k` moves the
/// prediction at `index`.
fn shifted(step: &PredictingStep, index: Term) -> Term {
    let (old, mut shift) = (Term::symbol(&step.old), None);
    step.update.visit(|term| {
        shift = shift.take().or(match (term.as_op(), term.args()) {
            (Some(Op::Tail), [read]) if *read == old => Some((Op::Minus, Term::int(1))),
            (Some(Op::Apply), [read, place]) if *read == old && !place.is_closed() => {
                match (place.as_op(), place.args()) {
                    (Some(Op::Plus), [_, by]) if is_given(step, by) => {
                        Some((Op::Minus, by.clone()))
                    }
                    (Some(Op::Minus), [_, by]) if is_given(step, by) => {
                        Some((Op::Plus, by.clone()))
                    }
                    _ => None,
                }
            }
            _ => None,
        });
        true
    });
    shift.map_or(index.clone(), |(op, by)| Term::op(op, [index, by]))
}

/// The places at which the prediction reads the old value, where they can be named.
fn tested(step: &PredictingStep) -> Vec<Term> {
    let mut indices = Vec::new();
    step.prediction.visit(|term| {
        indices.extend(index_of(step, term));
        true
    });
    indices
}

/// The `i` of each `[old EXCEPT ![i] = e]` in the update.
fn overwritten(step: &PredictingStep) -> Vec<Term> {
    let mut indices = Vec::new();
    step.update.visit(|term| {
        if let Some([function, index, _]) = term.args_of(Op::Except)
            && mentions(function, &step.old)
            && is_given(step, index)
        {
            indices.push(index.clone());
        }
        true
    });
    indices
}

/// The `i` of `old[i]`.
pub fn index_of(step: &PredictingStep, term: &Term) -> Option<Term> {
    let index = match (term.as_op()?, term.args()) {
        (Op::Apply, [_, index]) => index.clone(),
        (Op::Head, _) => Term::int(1),
        _ => return None,
    };
    (term.args()[0].as_symbol() == Some(&step.old) && is_given(step, &index)).then_some(index)
}

/// Whether the step of the original system fixes its value. The map must not depend on predictions.
fn is_given(step: &PredictingStep, term: &Term) -> bool {
    term.is_closed() && !mentions(term, &step.old) && !mentions(term, &step.new)
}
