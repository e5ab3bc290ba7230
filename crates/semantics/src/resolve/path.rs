//! Turning what a compound name such as `I(a)!Op(b)!2!(c)` selects into one operator.
//!
//! The selected term mentions the parameters and bound names that were passed on the way to it. It
//! is closed over them from the inside out, so each instance substitutes before arguments go in.

use std::sync::Arc;

use tlaps_logic::{Definition, Level, Symbol, Term};

use super::budget::Budget;
use super::entry::{
    BoundNames, Callee, Entry, Meaning, Operator, Value, free_symbols, with_images, with_leading,
};
use super::instance::{Instance, Reliance};
use crate::levels::{Demand, Formal, Signature};
use crate::{CitationKind, Fact, FactKind, Module};

/// Something that lies between the start of a name and what it selects.
pub enum Frame {
    Instance(Arc<Instance>),
    Parameters(Vec<Symbol>, Vec<Formal>),
    Bound(BoundNames),
    /// The meanings of the symbols that stand for recursive calls.
    Recursion(Arc<[Callee]>),
}

/// Goes through the unnamed instances that brought `entry` into scope.
pub fn unwrap_imports(mut entry: Arc<Entry>, frames: &mut Vec<Frame>) -> Arc<Entry> {
    while let Meaning::Imported { instance, entry: inner } = &entry.meaning {
        frames.push(Frame::Instance(instance.clone()));
        entry = inner.clone();
    }
    entry
}

/// The operator as seen from outside `frames`, or none if the budget is spent.
pub fn close(
    frames: &[Frame],
    operator: Operator,
    reliance: &mut Reliance,
    budget: &mut Budget,
) -> Option<Operator> {
    frames.iter().rev().try_fold(operator, |operator, frame| match frame {
        Frame::Instance(instance) => instance.operator(&operator, reliance, budget),
        Frame::Parameters(symbols, formals) => {
            Some(taking(symbols, formals, &operator.term(), &operator.signature))
        }
        Frame::Bound(names) => Some(binding(names, &operator)),
        Frame::Recursion(callees) => Some(with_calls(callees, &operator)),
    })
}

/// The recursive calls in a body were checked before their level was known.
fn with_calls(callees: &[Callee], operator: &Operator) -> Operator {
    let image = |it: &Callee| (it.symbol.clone(), it.operand.node.term.clone());
    let term = with_images(&operator.term(), &Vec::from_iter(callees.iter().map(image)));
    let callee = |unknown| callees.iter().find(|it| it.unknown == unknown);
    let signature = operator.signature.substituted(|it| Some(callee(it)?.operand.argument()));
    Operator::new(Value::Inline(term), signature)
}

/// A function that `frames` go into and `selected` calls, if its body is legal only because the
/// function's name is bound there.
pub fn unfit_callee<'f>(frames: &'f [Frame], selected: &Term) -> Option<&'f Callee> {
    let callees = frames.iter().rev().flat_map(|frame| match frame {
        Frame::Recursion(callees) => &callees[..],
        _ => &[],
    });
    let mut used = None;
    callees.into_iter().find(|callee| {
        let used = used.get_or_insert_with(|| free_symbols(selected));
        let is_used = used.contains(&callee.symbol);
        // A function that is put in may call one that is defined around it.
        used.extend(is_used.then(|| free_symbols(&callee.operand.node.term)).into_iter().flatten());
        is_used && !callee.fits_calls
    })
}

/// The definition as seen from outside `frames`, unless it is always expanded there.
pub fn close_definition(
    frames: &[Frame],
    definition: &Definition,
    budget: &mut Budget,
) -> Option<Definition> {
    frames.iter().rev().try_fold(definition.clone(), |definition, frame| match frame {
        Frame::Instance(instance) => instance.definition(&definition, budget),
        _ => None,
    })
}

/// The operator that takes `symbols` before the arguments of `term`.
pub fn taking(
    symbols: &[Symbol],
    formals: &[Formal],
    term: &Term,
    signature: &Signature,
) -> Operator {
    let signature =
        Signature::new(signature.result.clone(), [formals, &signature.formals].concat());
    Operator::new(Value::Inline(with_leading(symbols, term)), signature)
}

/// A bound name stands for a value, so it takes no temporal formula, nor an action under `[]`.
fn binding(names: &BoundNames, operator: &Operator) -> Operator {
    let inner = operator.term();
    let lambda = with_leading(&names.symbols, &inner);
    let mut formals = names.formals.to_vec();
    for (position, formal) in formals.iter_mut().enumerate() {
        formal.demand.tighten(&match lambda.reads_parameter_modally(position) {
            true => Demand::modal(Level::State),
            false => Demand::at_most(Level::Action),
        });
    }
    taking(&names.symbols, &formals, &inner, &operator.signature)
}

/// The term for an entry, outside the frames that lead to it.
pub fn term_of(entry: &Arc<Entry>, mut frames: Vec<Frame>, budget: &mut Budget) -> Option<Term> {
    let entry = unwrap_imports(entry.clone(), &mut frames);
    let operator = match &entry.meaning {
        Meaning::Fact { statement, .. } => Operator::of(statement),
        _ => entry.operator()?.clone(),
    };
    Some(close(&frames, operator, &mut Reliance::default(), budget)?.term())
}

/// Whether a fact that holds in its module holds outside `frames`, given its assumptions. An
/// assumption itself says nothing of its instances.
pub fn survives(fact: &Fact, frames: &[Frame]) -> bool {
    let is_instance = |frame: &Frame| matches!(frame, Frame::Instance(_));
    frames.is_empty() || (fact.kind == FactKind::Theorem && frames.iter().all(is_instance))
}

/// Whether each instance in `frames` keeps the fact true, once `arguments` are put for the
/// parameters. The level rules do not settle this: they cannot see what an operator parameter, a
/// NEW ACTION operator or a RECURSIVE one does with its arguments.
pub fn stays_true(
    fact: &Fact,
    reliance: &Reliance,
    frames: &[Frame],
    arguments: &[Term],
    budget: &mut Budget,
) -> bool {
    let formulas = Vec::from_iter(reliance.facts().map(|it| &it.formula).chain([&fact.formula]));
    frames.iter().enumerate().all(|(at, frame)| {
        let Frame::Instance(instance) = frame else { return true };
        let images = close(&frames[..at], instance.images(), &mut Reliance::default(), budget);
        let given = |it: Operator| Some(it.term().call(arguments.get(..it.formals().len())?));
        images.and_then(given).is_some_and(|it| instance.keeps_true(&formulas, it.args()))
    })
}

/// Follows a top-level name that has no arguments or subexpression selectors.
fn find(module: &Module, name: &str) -> Option<(Arc<Entry>, Vec<Frame>)> {
    let (mut parts, mut frames) = (name.split('!').map(str::trim), Vec::new());
    let mut entry = unwrap_imports(module.interface.top_level(parts.next()?)?.clone(), &mut frames);
    for part in parts {
        let Meaning::Instance(instance) = &entry.meaning else { return None };
        frames.push(Frame::Instance(instance.clone()));
        entry = unwrap_imports(instance.module.interface.member(part)?.clone(), &mut frames);
    }
    Some((entry, frames))
}

pub(crate) fn lookup(module: &Module, name: &str) -> Option<Term> {
    let (entry, frames) = find(module, name)?;
    term_of(&entry, frames, &mut Budget::for_text(module.site.source.text()))
}

pub(crate) fn citation(module: &Module, name: &str) -> Option<CitationKind> {
    let (entry, frames) = find(module, name)?;
    let Meaning::Fact { fact, statement, assumed } = &entry.meaning else { return None };
    let (mut reliance, mut budget) =
        (Reliance::on(assumed.facts()), Budget::for_text(module.site.source.text()));
    let formula = close(&frames, Operator::of(statement), &mut reliance, &mut budget)?.term();
    let holds = survives(fact, &frames) && stays_true(fact, &reliance, &frames, &[], &mut budget);
    (holds && !formula.is_lambda()).then(|| CitationKind::Fact {
        fact: fact.clone(),
        premises: reliance.premises(&formula),
        formula,
    })
}
