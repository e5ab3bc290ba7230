//! What a rule knows of the behaviour at hand, sorted by when each thing holds.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_logic::{Level, Op, Symbol, Term};

use super::{Applied, quoted};
use crate::{Context, Known};

#[derive(Clone, Default)]
pub struct Behaviour {
    pub facts: Vec<Arc<Known>>,
    /// Everything that was assumed or inferred, and its conjuncts.
    pub parts: IndexSet<Term>,
    pub initial: Vec<Term>,
    pub invariants: Vec<Term>,
    /// Each is some `[A]_v`.
    pub steps: Vec<Term>,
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
        if !self.parts.insert(formula.clone()) {
            return;
        }
        if formula.is_constant() {
            self.invariants.push(formula.clone());
        } else if formula.level() < Level::Temporal {
            self.initial.push(formula.clone());
        } else if let Some(parts) = conjuncts_of(formula) {
            parts.iter().for_each(|part| self.take_apart(part));
        } else if formula.is(Op::Implies) {
            self.waiting.push(formula.clone());
        } else if let Some(step) = always_step(formula) {
            self.steps.push(step);
        } else if let Some(invariant) = always_predicate(formula) {
            self.invariants.push(invariant.clone());
        }
    }

    /// Whether the formula is a conjunction of known ones, up to definitions.
    pub fn knows(&self, formula: &Term) -> bool {
        if self.parts.contains(formula) || formula.is(Op::True) {
            return true;
        }
        if let Some(parts) = conjuncts_of(formula) {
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
            } else if let Some([only]) = conjuncts_of(&goal).as_deref() {
                goal = only.clone();
            } else {
                break;
            }
        }
        self.infer();
        (goal, constants)
    }

    /// The action and subscript of the first `[][A]_v`.
    pub fn next_state(&self) -> Applied<(&Term, &Term)> {
        match self.steps.first() {
            Some(step) => Ok((&step.args()[0], &step.args()[1])),
            None => Err("no premise of the goal and no fact has a conjunct `[][Next]_vars`".into()),
        }
    }
}

/// A temporal formula one level down: the operands of a conjunction, or a definition's body.
pub fn conjuncts_of(formula: &Term) -> Option<Vec<Term>> {
    if formula.level() < Level::Temporal {
        return None;
    }
    match (formula.as_op(), formula.args()) {
        (Some(Op::And), operands) => Some(operands.to_vec()),
        (Some(Op::Always), [operand]) if !operand.is(Op::Always) => {
            let parts = conjuncts_of(operand)?;
            Some(parts.into_iter().map(Term::always).collect())
        }
        (Some(Op::Always), [operand]) => Some(vec![operand.clone()]),
        _ => formula.unfolded().map(|body| vec![body]),
    }
}

/// The conjuncts of a specification, none of which may be an action.
pub fn all_conjuncts(formula: &Term) -> Applied<IndexSet<Term>> {
    let (mut found, mut seen, mut pending) =
        (IndexSet::new(), IndexSet::new(), vec![formula.clone()]);
    while let Some(term) = pending.pop() {
        match conjuncts_of(&term) {
            _ if !seen.insert(term.clone()) => {}
            _ if term.level() == Level::Action => {
                return Err(format!(
                    "{} is an action where a specification is expected",
                    quoted(&term)
                ));
            }
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None => found.extend([term]),
        }
    }
    Ok(found)
}

/// The `[A]_v` of `[][A]_v`.
pub fn always_step(formula: &Term) -> Option<Term> {
    let step = through_definitions(&formula.args_of(Op::Always)?[0]);
    (step.is(Op::StepOrStutter) && step.level() < Level::Temporal).then_some(step)
}

/// The `P` of `[]P`.
pub fn always_predicate(formula: &Term) -> Option<&Term> {
    formula.args_of(Op::Always)?.first().filter(|operand| operand.level() <= Level::State)
}

/// The term with the definitions at its head unfolded.
pub fn through_definitions(term: &Term) -> Term {
    std::iter::successors(Some(term.clone()), Term::unfolded).last().unwrap_or_else(|| term.clone())
}
