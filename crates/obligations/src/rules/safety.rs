//! The rules Invariance and Refinement: a temporal goal, conjunct by conjunct.

use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_spec::{
    Case, Conjunct, NextState, Partial, always_predicate, always_step, temporal_conjuncts,
};

use super::actions::title;
use super::behaviour::Behaviour;
use super::composition::{self, Contract};
use super::conditions::Conditions;
use super::invariance::{self, InvarianceRow, Occasion};
use super::{Applied, RuleError, liveness, quoted};

pub fn refinement(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    show(&Behaviour::of_context(out.context), goal, out)
}

pub fn show(behaviour: &Behaviour, goal: &Term, out: &mut Conditions) -> Applied {
    if goal.level() < Level::Temporal {
        return Err(RuleError::NotTemporal(goal.clone()));
    }
    show_any(behaviour, goal, out)
}

/// The goal may also be a predicate, which is then of the first state.
pub fn show_any(behaviour: &Behaviour, goal: &Term, out: &mut Conditions) -> Applied {
    show_in_context(behaviour.clone(), goal, Vec::new(), out)
}

/// `constants` are those that the goal's quantifiers have bound so far.
fn show_in_context(
    mut behaviour: Behaviour,
    goal: &Term,
    mut constants: Vec<Symbol>,
    out: &mut Conditions,
) -> Applied {
    let (goal, bound) = behaviour.introduce(goal, true);
    constants.extend(bound);
    let (mut conjuncts, mut seen, mut pending) =
        (Vec::new(), indexmap::IndexSet::new(), vec![goal]);
    while let Some(term) = pending.pop() {
        match temporal_conjuncts(&term) {
            _ if !seen.insert(term.clone()) || behaviour.knows(&term) => {}
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None => conjuncts.push(term),
        }
    }
    // The invariants are proved together, and then serve for the other conjuncts.
    let invariants: Vec<Term> = conjuncts.iter().filter_map(always_predicate).cloned().collect();
    invariance(&behaviour, &invariants, out)?;
    invariants.iter().for_each(|invariant| behaviour.assume(&invariant.clone().always()));
    for conjunct in conjuncts.iter().filter(|it| always_predicate(it).is_none()) {
        if conjunct.level() < Level::Temporal {
            initially(&behaviour, conjunct, out);
        } else if let Some(step) = always_step(conjunct) {
            simulation(&behaviour, &step, out)?;
        } else if conjunct.is(Op::Forall) || conjunct.is(Op::Implies) {
            show_in_context(behaviour.clone(), conjunct, constants.clone(), out)?;
        } else if let Some([left, right]) = conjunct.args_of(Op::Equiv) {
            for (prefix, from, to) in
                [("left to right, ", left, right), ("right to left, ", right, left)]
            {
                let goal = from.clone().implies(to.clone());
                out.prefixing(prefix, |out| {
                    show_in_context(behaviour.clone(), &goal, constants.clone(), out)
                })?;
            }
        } else if let Some([_, promise]) = conjunct.args_of(Op::Guarantee)
            && Partial::of(promise).is_safety()
            && behaviour.parts.iter().all(|part| Contract::of(part).is_none())
        {
            composition::guarantee(&behaviour, conjunct, out)?;
        } else {
            liveness::show(&behaviour, conjunct, &constants, out);
        }
    }
    Ok(())
}

fn initially(behaviour: &Behaviour, predicate: &Term, out: &mut Conditions) {
    for conjunct in conjuncts(predicate, out) {
        let what = format!("the initial state satisfies {}", described(&conjunct));
        out.initially(what, behaviour, &[], conjunct.formula);
    }
}

fn invariance(behaviour: &Behaviour, invariants: &[Term], out: &mut Conditions) -> Applied {
    if invariants.is_empty() {
        return Ok(());
    }
    let next = behaviour.next_state()?;
    out.unfold_subscript(&next.subscript);
    let conjuncts: Vec<Conjunct> = invariants.iter().flat_map(|it| conjuncts(it, out)).collect();
    let rows = invariance::rows(behaviour, invariants, &conjuncts, &|it| out.expands(it))?;
    for InvarianceRow { occasion, hypotheses, conditions } in rows {
        for condition in conditions {
            let name = described(&condition.conjunct);
            let (what, facts) = match &occasion {
                Occasion::Start => (
                    format!("the initial state satisfies {name}"),
                    behaviour.facts_of_first_state(),
                ),
                Occasion::Stuttering(_) if next.fixes(&condition.conjunct.formula) => continue,
                step => {
                    let what = format!("{} preserves {name}", step_title(step, next));
                    (what, behaviour.facts_of_any_step())
                }
            };
            out.add(what, facts, hypotheses.clone(), condition.goal);
        }
    }
    Ok(())
}

fn simulation(behaviour: &Behaviour, step: &Term, out: &mut Conditions) -> Applied {
    out.unfold_subscript(&step.args()[1]);
    let what = format!("is a step of {}", quoted(step));
    for_each_action(behaviour, &what, &[], step, Some(&step.args()[1]), out)
}

/// Requires the goal of each step of the behaviour of which `given` holds. The goal follows from
/// `given` if `enough_if_unchanged` does not change.
pub fn for_each_action(
    behaviour: &Behaviour,
    what: &str,
    given: &[Term],
    goal: &Term,
    enough_if_unchanged: Option<&Term>,
    out: &mut Conditions,
) -> Applied {
    let next = behaviour.next_state()?;
    out.unfold_subscript(&next.subscript);
    let is_fixed = enough_if_unchanged.is_some_and(|function| next.fixes(function));
    for step in invariance::steps(behaviour, &|definition| out.expands(definition))? {
        if !(is_fixed && matches!(step, Occasion::Stuttering(_))) {
            let given = [given, &step.case().map(Case::hypotheses).unwrap_or_default()].concat();
            let what = format!("{} {what}", step_title(&step, next));
            out.at_each_step(what, behaviour, &given, goal.clone());
        }
    }
    Ok(())
}

fn step_title(step: &Occasion, next: &NextState) -> String {
    match step {
        Occasion::Step(case) => format!("action {}", title(case)),
        _ => format!("a step that leaves {} unchanged", quoted(&next.subscript)),
    }
}

/// The conjuncts of a predicate, through the definitions that are expanded.
pub fn conjuncts(predicate: &Term, out: &Conditions) -> Vec<Conjunct> {
    Conjunct::split_through("", predicate, &|it| !it.is_bundled() && out.expands(it))
}

pub fn described(Conjunct { name, formula }: &Conjunct) -> String {
    if name.is_empty() || formula.as_definition().is_some() {
        quoted(formula)
    } else {
        format!("{name}, {}", quoted(formula))
    }
}
