//! The rules Invariance and Refinement: a temporal goal, conjunct by conjunct.

use tlaps_logic::{Level, Op, Symbol, Term};

use super::actions::{is_fixed_by, named_cases, unchanged};
use super::behaviour::{Behaviour, always_predicate, always_step, conjuncts_of};
use super::conditions::Conditions;
use super::{Applied, liveness, quoted};

const MAX_CONJUNCTS: usize = 200;

pub fn show(behaviour: &Behaviour, goal: &Term, out: &mut Conditions) -> Applied {
    if goal.level() < Level::Temporal {
        return Err("the goal is not a temporal formula".into());
    }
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
        match conjuncts_of(&term) {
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
        } else {
            liveness::show(&behaviour, conjunct, &constants, out)?;
        }
    }
    Ok(())
}

fn initially(behaviour: &Behaviour, predicate: &Term, out: &mut Conditions) {
    for (name, part) in parts(predicate, out) {
        out.initially(format!("the initial state satisfies {name}"), behaviour, &[], part);
    }
}

fn invariance(behaviour: &Behaviour, invariants: &[Term], out: &mut Conditions) -> Applied {
    for invariant in invariants {
        initially(behaviour, invariant, out);
        for (name, part) in parts(invariant, out) {
            let what = format!("preserves {name}");
            for_each_action(
                behaviour,
                &what,
                invariants,
                &part.clone().primed(),
                Some(&part),
                out,
            )?;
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
    let (next, subscript) = behaviour.next_state()?;
    out.unfold_subscript(subscript);
    for case in named_cases(next, &|definition| out.expands(definition)) {
        let given = [given, &case.hypotheses()].concat();
        out.at_each_step(
            format!("action {} {what}", case.title()),
            behaviour,
            &given,
            goal.clone(),
        );
    }
    if !enough_if_unchanged.is_some_and(|function| is_fixed_by(function, subscript, None)) {
        let what = format!("a step that leaves {} unchanged {what}", quoted(subscript));
        out.at_each_step(what, behaviour, &[given, &[unchanged(subscript)]].concat(), goal.clone());
    }
    Ok(())
}

/// The conjuncts of a predicate, through the definitions that are expanded, each with the name
/// that selects it.
fn parts(predicate: &Term, out: &Conditions) -> Vec<(String, Term)> {
    let mut found = Vec::new();
    let mut pending = vec![(None::<String>, predicate.clone())];
    while let Some((name, term)) = pending.pop() {
        let has_room = found.len() + pending.len() < MAX_CONJUNCTS;
        let name = term.as_definition().map(|it| it.name().to_string()).or(name);
        let unfolded = term.as_definition().filter(|it| out.expands(it)).and(term.unfolded());
        match (unfolded, term.args_of(Op::And)) {
            (Some(body), _) if body.is(Op::And) || body.as_definition().is_some() => {
                pending.push((name, body));
            }
            (_, Some(operands)) if has_room => {
                let select = |at: usize| name.as_ref().map(|name| format!("{name}!{}", at + 1));
                let operands = operands.iter().enumerate().rev();
                pending.extend(operands.map(|(at, operand)| (select(at), operand.clone())));
            }
            _ => match name.filter(|_| term.as_definition().is_none()) {
                Some(name) => found.push((format!("{name}, {}", quoted(&term)), term)),
                None => found.push((quoted(&term), term)),
            },
        }
    }
    found
}
