//! What a rule knows of the behaviour at hand, sorted by when each thing holds.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_spec::{NextState, Partial, Specification, temporal_conjuncts};

use super::{Applied, RuleError};
use crate::{Context, Known};

#[derive(Clone, Default)]
pub struct Behaviour {
    pub facts: Vec<Arc<Known>>,
    /// Everything that was assumed or inferred, and its conjuncts.
    pub parts: IndexSet<Term>,
    pub initial: Vec<Term>,
    pub invariants: Vec<Term>,
    pub steps: Vec<NextState>,
    /// Whether one condition may speak of several behaviours that it describes. No constant can
    /// then stand for the witness of a `\E`, since each behaviour may have its own.
    pub stands_for_several: bool,
    /// The temporal facts that have yet to be taken apart.
    waiting: Vec<Term>,
}

impl Behaviour {
    pub fn of_context(context: &Context) -> Behaviour {
        Behaviour::of_facts(context.usable().into_iter().cloned().collect())
    }

    pub fn of_facts(facts: Vec<Arc<Known>>) -> Behaviour {
        let mut behaviour = Behaviour::default();
        for Known { formula, boxed, .. } in facts.iter().map(|known| &**known) {
            match formula.level() {
                Level::Temporal => behaviour.waiting.push(formula.clone()),
                Level::State if *boxed => behaviour.invariants.push(formula.clone()),
                Level::Constant | Level::State => behaviour.parts.extend([formula.clone()]),
                Level::Action => {}
            }
        }
        Behaviour { facts, ..behaviour }
    }

    pub fn of_specification(specification: &Specification) -> Behaviour {
        let Specification { parts, initial, invariants, steps, .. } = specification.clone();
        Behaviour { parts, initial, invariants, steps, ..Behaviour::default() }
    }

    /// Adds a temporal fact, which is looked into once its premise is known.
    pub fn recall(&mut self, fact: Term) {
        self.waiting.push(fact);
    }

    /// Takes the formula to be true, and with it the conclusions of facts that it sets off.
    pub fn assume(&mut self, formula: &Term) {
        self.take_apart(formula);
        self.infer();
    }

    pub fn infer(&mut self) {
        while let Some((at, conclusion)) = self
            .waiting
            .iter()
            .enumerate()
            .find_map(|(at, fact)| Some((at, self.conclusion(fact)?)))
        {
            self.waiting.remove(at);
            self.take_apart(&conclusion);
        }
    }

    fn conclusion(&self, fact: &Term) -> Option<Term> {
        match fact.args_of(Op::Implies) {
            Some([premise, conclusion]) => self.knows(premise).then(|| conclusion.clone()),
            _ => Some(fact.clone()),
        }
    }

    fn take_apart(&mut self, formula: &Term) {
        if self.parts.contains(formula) {
            return;
        }
        let Partial { read, unread } = Partial::of(formula);
        let (constant, initial): (Vec<Term>, Vec<Term>) =
            read.initial.into_iter().partition(Term::is_constant);
        let (temporal, actions): (Vec<Term>, Vec<Term>) =
            unread.into_iter().partition(|it| it.level() == Level::Temporal);
        let new: Vec<Term> = temporal.into_iter().filter(|it| !self.parts.contains(it)).collect();
        self.waiting.extend(new.iter().filter(|it| it.is(Op::Implies)).cloned());
        extend_with_new(&mut self.initial, initial.into_iter().chain(actions));
        extend_with_new(&mut self.invariants, constant.into_iter().chain(read.invariants));
        extend_with_new(&mut self.steps, read.steps);
        self.parts.extend(read.parts);
        if self.stands_for_several {
            return;
        }
        // A fresh constant stands for the value of which a `\E` holds.
        for (_, guard, body) in new.iter().filter(|it| it.is(Op::Exists)).filter_map(Term::opened) {
            guard.iter().chain([&body]).for_each(|it| self.take_apart(it));
        }
    }

    /// A suffix of which the `[]` conjuncts of `specification` hold too. It serves only for
    /// conditions on any state or step, since its other lists still speak of the whole behaviour.
    pub fn with_always(&self, specification: &Specification) -> Behaviour {
        let mut suffix = self.clone();
        extend_with_new(&mut suffix.invariants, specification.invariants.clone());
        extend_with_new(&mut suffix.steps, specification.steps.clone());
        suffix
    }

    /// Likewise, a suffix so late that the `F` of each `<>[]F` holds throughout.
    pub fn in_the_end(&self) -> Behaviour {
        let later = self.parts.iter().filter_map(|part| part.args_of(Op::Eventually));
        later.fold(self.clone(), |suffix, operand| {
            suffix.with_always(&Partial::of(&operand[0]).read)
        })
    }

    pub fn knows_more_than(&self, other: &Behaviour) -> bool {
        self.invariants.len() > other.invariants.len() || self.steps.len() > other.steps.len()
    }

    /// Whether some part has the form `[]<>P`.
    pub fn has_recurring_predicates(&self) -> bool {
        let always = self.parts.iter().filter_map(|part| part.args_of(Op::Always));
        let mut often = always.filter_map(|operand| operand[0].args_of(Op::Eventually));
        often.any(|operand| operand[0].level() == Level::State)
    }

    /// Whether the formula is a conjunction of known ones, up to definitions.
    pub fn knows(&self, formula: &Term) -> bool {
        if self.parts.contains(formula) || formula.is(Op::True) {
            return true;
        }
        if let Some(parts) = temporal_conjuncts(formula) {
            return parts.iter().all(|part| self.knows(part));
        }
        let known = Term::all(self.parts.iter().cloned()).canonical().flatten(Op::And);
        formula.canonical().flatten(Op::And).iter().all(|part| known.contains(part))
    }

    /// Strips a goal of its premises and, if asked to, its universal quantifiers. Gives the rest,
    /// and the constants that were bound.
    pub fn introduce(&mut self, goal: &Term, quantifiers: bool) -> (Term, Vec<Symbol>) {
        let (mut goal, mut constants) = (goal.clone(), Vec::new());
        while goal.level() == Level::Temporal {
            if let Some([premise, conclusion]) = goal.args_of(Op::Implies) {
                self.take_apart(premise);
                goal = conclusion.clone();
            } else if let Some((constant, guard, body)) =
                goal.opened().filter(|_| quantifiers && goal.is(Op::Forall))
            {
                guard.iter().for_each(|guard| self.take_apart(guard));
                constants.push(constant);
                goal = body;
            } else if let Some([only]) = temporal_conjuncts(&goal).as_deref()
                && !goal.is(Op::Forall)
            {
                goal = only.clone();
            } else {
                break;
            }
        }
        self.infer();
        (goal, constants)
    }

    /// The first `[A]_v`.
    pub fn next_state(&self) -> Applied<&NextState> {
        self.steps.first().ok_or(RuleError::NoNextState)
    }

    pub fn facts_of_first_state(&self) -> Vec<Arc<Known>> {
        self.facts.iter().filter(|known| known.formula.level() < Level::Temporal).cloned().collect()
    }

    pub fn facts_of_any_step(&self) -> Vec<Arc<Known>> {
        self.facts_of_first_state().into_iter().filter(|known| known.boxed).collect()
    }

    /// What holds of the first state, and then `given`.
    pub fn in_first_state(&self, given: &[Term]) -> Vec<Term> {
        [&self.initial, &self.invariants, given].concat()
    }

    /// What holds of every state, and then `given`.
    pub fn in_any_state(&self, given: &[Term]) -> Vec<Term> {
        [&self.invariants, given].concat()
    }

    /// What holds of every step, and then `given`. The first `[A]_v` is left out, since a rule
    /// splits it into cases.
    pub fn in_any_step(&self, given: &[Term]) -> Vec<Term> {
        let changing = self.invariants.iter().filter(|invariant| !invariant.is_constant());
        let next = changing.cloned().map(Term::primed);
        let steps = self.steps.iter().skip(1).map(NextState::formula);
        self.invariants.iter().cloned().chain(next).chain(steps).chain(given.to_vec()).collect()
    }
}

fn extend_with_new<T: PartialEq>(list: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// The conjuncts of a specification, none of which may be an action.
pub fn all_conjuncts(formula: &Term) -> Applied<IndexSet<Term>> {
    let (Partial { unread, .. }, leaves) = Partial::with_leaves(formula);
    if let Some(action) = unread.iter().find(|it| it.level() == Level::Action) {
        return Err(RuleError::BareAction(action.clone()));
    }
    Ok(leaves)
}
