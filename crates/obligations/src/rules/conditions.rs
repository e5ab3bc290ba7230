//! Collects the conditions of a rule, and makes obligations of them.

use std::sync::Arc;

use indexmap::IndexSet;
use tlaps_logic::{Definition, Features, Level, Op, Term};

use super::behaviour::Behaviour;
use super::names::is_of_a_system;
use crate::list::List;
use crate::walk::Walk;
use crate::{Context, Known, Leaf, Pragma, Provenance, Role, Step, Work};

pub struct Conditions<'a> {
    /// That of the step, with what it cites.
    pub context: &'a Context,
    /// Whether the conditions stand in for the step's goal.
    pub by_rule: bool,
    /// Expanded in every condition, whether or not the step names them.
    pub unfolded: IndexSet<Definition>,
    list: Vec<Condition>,
}

struct Condition {
    description: String,
    facts: Vec<Arc<Known>>,
    hypotheses: Vec<Term>,
    goal: Term,
    is_guess: bool,
}

impl<'a> Conditions<'a> {
    pub fn new(context: &'a Context) -> Conditions<'a> {
        Conditions { context, by_rule: false, unfolded: IndexSet::new(), list: Vec::new() }
    }

    /// Whether the conditions will show the body of the definition.
    pub fn expands(&self, definition: &Definition) -> bool {
        self.context.expands(definition)
            || self.unfolded.contains(definition)
            || (self.is_automatic() && is_of_a_system(definition))
    }

    fn is_automatic(&self) -> bool {
        self.context.pragmas.iter().any(|pragma| &*pragma.name == "AutoDEF")
    }

    /// The goal must hold of the first state of the behaviour.
    pub fn initially(&mut self, what: String, of: &Behaviour, given: &[Term], goal: Term) {
        self.add(what, of.facts_of_first_state(), of.in_first_state(given), goal);
    }

    /// The goal must hold of every step of the behaviour of which `given` holds. `given` is
    /// taken to cover the first of the behaviour's actions, which a rule splits into cases.
    pub fn at_each_step(&mut self, what: String, of: &Behaviour, given: &[Term], goal: Term) {
        let is_of_a_step = given.iter().chain([&goal]).any(|term| term.level() > Level::State);
        let hypotheses = if is_of_a_step { of.in_any_step(given) } else { of.in_any_state(given) };
        self.add(what, of.facts_of_any_step(), hypotheses, goal);
    }

    /// The goal must hold of the behaviour.
    pub fn temporally(&mut self, what: String, of: &Behaviour, given: &[Term], goal: Term) {
        let hypotheses = of.parts.iter().chain(given).cloned().collect();
        self.add(what, of.facts.clone(), hypotheses, goal);
    }

    pub fn add(
        &mut self,
        description: String,
        facts: Vec<Arc<Known>>,
        given: Vec<Term>,
        goal: Term,
    ) {
        self.list.push(Condition { description, facts, hypotheses: given, goal, is_guess: false });
    }

    /// Puts `prefix` before the descriptions of the conditions that `add` adds.
    pub fn prefixing<T>(&mut self, prefix: &str, add: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.list.len();
        let result = add(self);
        self.list[start..].iter_mut().for_each(|it| it.description.insert_str(0, prefix));
        result
    }

    /// Marks the conditions that `add` adds as resting on a guess, which the proof can override.
    pub fn guessing(&mut self, remedy: &str, add: impl FnOnce(&mut Self)) {
        let start = self.list.len();
        add(self);
        for condition in &mut self.list[start..] {
            condition.is_guess = true;
            condition.description += &format!(" (a guess: {remedy})");
        }
    }

    /// Has the conditions show which variables a subscript lists.
    pub fn unfold_subscript(&mut self, subscript: &Term) {
        if let Some(body) = subscript.unfolded() {
            let mut inner = body.clone();
            while let Some(unfolded) = inner.unfolded() {
                inner = unfolded;
            }
            if inner.is(Op::Tuple) || inner.as_symbol().is_some() {
                self.unfolded.extend(subscript.as_definition().cloned());
                self.unfold_subscript(&body);
            }
        }
        subscript.args_of(Op::Tuple).into_iter().flatten().for_each(|it| self.unfold_subscript(it));
    }

    pub fn oblige(mut self, walk: &mut Walk, step: &mut Step, leaf: &Leaf) {
        if !self.by_rule {
            let context = self.expanding(self.context.clone(), &step.goal);
            let work = Work::prove(&context, &step.goal);
            walk.oblige(step, leaf.keyword, Role::Main, work);
            return;
        }
        // The rule itself has read the facts, also those that no condition shows.
        self.context.usable().into_iter().for_each(|known| walk.rely_on(known));
        walk.watch_open_proofs();
        if self.list.is_empty() {
            self.add("the goal is among the facts".into(), vec![], vec![], Term::boolean(true));
        }
        for Condition { description, facts, hypotheses, goal, is_guess } in
            std::mem::take(&mut self.list)
        {
            let mut context = self.context.clone();
            context.usable = List::default();
            if is_guess {
                context.pragmas =
                    context.pragmas.iter().cloned().chain([Pragma::guess()]).collect();
            }
            facts.into_iter().for_each(|known| context.usable.push(known));
            for formula in hypotheses {
                context.assume(Arc::new(walk.hypothesis(formula, Provenance::Assumed)), true);
            }
            let work = Work::prove(&self.expanding(context, &goal), &goal);
            walk.oblige(step, leaf.keyword, Role::Main, work).description = Some(description);
        }
    }

    fn expanding(&self, mut context: Context, goal: &Term) -> Context {
        self.unfolded.iter().for_each(|definition| context.expanded.insert(definition));
        if self.is_automatic() {
            let facts = context.usable.oldest_first().into_iter().map(|it| it.formula.clone());
            Term::op(Op::And, facts.chain([goal.clone()]).collect::<Vec<_>>()).visit_deeply(
                |term| {
                    let chosen = term.as_definition().filter(|it| is_of_a_system(it));
                    chosen.into_iter().for_each(|definition| context.expanded.insert(definition));
                    term.has(Features::DEFINITION)
                },
            );
        }
        context
    }
}
