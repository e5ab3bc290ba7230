//! Cites a rule. Each of its conditions that one `BY` does not settle becomes a step, which gets
//! citations and a structure of its own.

use indexmap::IndexSet;
use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_obligations::{Task, Work};
use tlaps_prooftext::{Binding, Writer};

use crate::leaf::Citations;
use crate::probe::{Miss, QUICK};
use crate::scope::{Citation, formulas};
use crate::search::Search;
use crate::structure::{close, for_all};
use crate::temporal::constant;

/// With more hard conditions than this, what is missing is a fact and not effort.
const MOST_STEPS: usize = 6;

impl Search<'_> {
    /// Cites a rule of module ProofRules, with all that speaks of variables expanded.
    pub fn by_rule(
        &mut self,
        rule: &'static str,
        arguments: &[(String, Term)],
        known: &[Citation],
        goal: &Term,
    ) -> Citations {
        let known = self.with_rule(rule, arguments, known, goal)?;
        self.hard_leaf(&known, goal)
    }

    /// Writes the proof of the last step by a rule, or as much as is found. Says whether that is all.
    pub fn prove_by_rule(
        &mut self,
        writer: &mut Writer,
        rule: &'static str,
        known: &[Citation],
        goal: &Term,
    ) -> bool {
        let leaf = self.by_rule(rule, &[], known, goal);
        let may_hold = leaf.as_ref().is_err_and(|miss| miss.counterexample.is_none());
        let hard = (may_hold && self.is_thorough)
            .then(|| self.hard_conditions(rule, known, goal))
            .flatten();
        let Some(hard) = hard else { return close(writer, leaf) };
        let mut is_complete = true;
        writer.nested(|writer| {
            let mut steps = known.to_vec();
            for (condition, number) in hard.iter().zip(1..) {
                let (step, is_proved) = self.step(writer, number, &constant(known), condition, 1);
                steps.push(step);
                is_complete &= is_proved;
            }
            writer.line(None, "QED");
            is_complete &= close(writer, self.by_rule(rule, &[], &steps, goal));
        });
        is_complete
    }

    fn with_rule(
        &self,
        rule: &'static str,
        arguments: &[(String, Term)],
        known: &[Citation],
        goal: &Term,
    ) -> Citations {
        let pragmas = self.scope.pragma(rule, arguments).zip(self.scope.pragma("AutoDEF", &[]));
        let (rule, expand) =
            pragmas.ok_or(Miss::because("module ProofRules cannot be imported here"))?;
        let earlier = self.premise(&[], goal).0.known.into_iter().filter(|it| !known.contains(it));
        Ok([rule, expand].into_iter().chain(known.iter().cloned()).chain(earlier).collect())
    }

    /// Those that need a step. A cited step is a fact in the other conditions too, and may make
    /// them hard in turn. Nothing if one is false or temporal, or if there are too many.
    fn hard_conditions(
        &mut self,
        rule: &'static str,
        known: &[Citation],
        goal: &Term,
    ) -> Option<IndexSet<Term>> {
        let mut hard = IndexSet::<Term>::new();
        loop {
            let steps = hard.iter().cloned().map(Citation::usable);
            let (known, count) = (Vec::from_iter(known.iter().cloned().chain(steps)), hard.len());
            self.add_hard_conditions(&mut hard, rule, &known, goal)?;
            if hard.len() == count {
                return (count > 0).then_some(hard);
            }
        }
    }

    /// Those that the likeliest citations do not prove quickly.
    fn add_hard_conditions(
        &mut self,
        hard: &mut IndexSet<Term>,
        rule: &'static str,
        known: &[Citation],
        goal: &Term,
    ) -> Option<()> {
        let known = self.with_rule(rule, &[], known, goal).ok()?;
        let plan = self.likeliest_plan(&known, goal);
        let cited = Vec::from_iter(formulas(&plan).cloned());
        let in_scope = Term::all(cited.iter().chain([goal]).cloned()).symbols();
        for obligation in self.obligations(&plan, goal) {
            (self.has_budget() && hard.len() <= MOST_STEPS).then_some(())?;
            let Err(miss) = self.probe.decide(&[&obligation], QUICK) else { continue };
            let Work::Prove(task) = &obligation.work else { return None };
            (miss.counterexample.is_none() && task.goal.level() < Level::Temporal).then_some(())?;
            hard.insert(stated(task, &cited, &in_scope));
        }
        (hard.len() <= MOST_STEPS).then_some(())
    }
}

/// A condition, without the facts that are `cited`, and for all values of an action's parameters.
fn stated(task: &Task, cited: &[Term], in_scope: &IndexSet<Symbol>) -> Term {
    let usable = task.context.usable().into_iter().map(|known| known.formula.clone());
    let mut premises = Vec::from_iter(usable.filter(|it| !cited.contains(it)));
    let symbols = Term::all(premises.iter().chain([&task.goal]).cloned()).symbols();
    let mut bindings: Vec<Binding> = Vec::new();
    for parameter in symbols.difference(in_scope) {
        let is_bound =
            |it: &Term| it.args_of(Op::In).is_some_and(|it| it[0] == Term::symbol(parameter));
        let bound = premises.iter().position(is_bound).map(|at| premises.remove(at));
        bindings.push((parameter.clone(), bound.map(|it| it.args()[1].clone())));
    }
    let body = match premises.is_empty() {
        true => task.goal.clone(),
        false => Term::all(premises).implies(task.goal.clone()),
    };
    for_all(&bindings, body)
}
