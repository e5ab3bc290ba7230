//! The rule Composition, for contracts `E -+-> M` (Specifying Systems, 10.7; Abadi and Lamport,
//! Conjoining Specifications).
//!
//! It is an induction on the length of a prefix. If the prefix keeps every assumption, each contract
//! makes the next longer one keep its promise. That one, continued by stuttering, is a behaviour of
//! all the promises, so it keeps the assumptions if the promises imply them.

use std::sync::Arc;

use tlaps_logic::{Level, Op, Term};
use tlaps_spec::{NextState, Partial, Specification};

use super::behaviour::Behaviour;
use super::conditions::Conditions;
use super::hiding::universal_facts;
use super::safety::{conjuncts, described, for_each_action, show_any};
use super::{Applied, RuleError, quoted};
use crate::Known;

/// `\A k \in C : E(k) -+-> M(k)`, with any number of quantifiers over constant sets.
pub struct Contract {
    /// `\A k \in C : E(k)`.
    assumption: Term,
    /// `\A k \in C : M(k)`.
    promise: Term,
    /// Says that each `E(k)` has an initial state.
    can_start: Term,
}

impl Contract {
    pub fn of(formula: &Term) -> Option<Contract> {
        if let Some([assumption, promise]) = formula.args_of(Op::Guarantee) {
            // What is not read may rule out every initial state.
            let read = Specification::read(assumption);
            let can_start = read.map_or(Term::boolean(false), |it| it.can_start());
            return Some(Contract {
                assumption: assumption.clone(),
                promise: promise.clone(),
                can_start,
            });
        }
        let (set, _) =
            formula.as_binder(Op::Forall).filter(|_| formula.level() == Level::Temporal)?;
        let (constant, _, body) = formula.opened().filter(|_| set.is_none_or(Term::is_constant))?;
        let each = Contract::of(&body)?;
        let [assumption, promise, can_start] = [each.assumption, each.promise, each.can_start]
            .map(|it| Term::binding(Op::Forall, &constant, set.cloned(), &it));
        Some(Contract { assumption, promise, can_start })
    }
}

pub fn composition(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, true);
    let contracts: Vec<Contract> = behaviour.parts.iter().filter_map(Contract::of).collect();
    if contracts.is_empty() && !goal.is(Op::Guarantee) {
        return Err(RuleError::NoContract);
    }
    let mut promised = any_prefix(&behaviour, out);
    for Contract { assumption, promise, can_start } in &contracts {
        safety_property(assumption)?;
        let what = format!("some state satisfies {} at first", quoted(assumption));
        out.initially(what, &behaviour, &[], can_start.clone());
        promised.assume(&Partial::of(promise).read.safety());
    }
    let mut relied = promised.clone();
    if let Some([assumption, _]) = goal.args_of(Op::Guarantee) {
        relied.assume(&Partial::of(assumption).read.safety());
    }
    for Contract { assumption, .. } in &contracts {
        let prefix = format!("for the assumption {}, ", quoted(assumption));
        out.prefixing(&prefix, |out| show_any(&relied, assumption, out))?;
    }
    if goal.is(Op::Guarantee) {
        return outlasts(&promised, &goal, out);
    }
    // Every prefix keeps the assumptions, so they hold, and with them the whole of each promise.
    for Contract { assumption, promise, .. } in contracts {
        behaviour.assume(&assumption.and(promise));
    }
    show_any(&behaviour, &goal, out)
}

/// Proves `E -+-> M` of the behaviour at hand, with no contract to rest on.
pub fn guarantee(behaviour: &Behaviour, goal: &Term, out: &mut Conditions) -> Applied {
    outlasts(&any_prefix(behaviour, out), goal, out)
}

/// `promised` must cover the first state, and each prefix that is one longer than one that keeps `E`.
/// So its next step is known to keep `promised`, and only its last state to keep `E`.
fn outlasts(promised: &Behaviour, goal: &Term, out: &mut Conditions) -> Applied {
    let (assumption, promise) = (&goal.args()[0], safety_property(&goal.args()[1])?);
    let mut so_far = promised.clone();
    so_far.assume(&Partial::of(assumption).read.safety().and(promise.safety()));
    let mut given = so_far.invariants;
    given.retain(|it| !promised.invariants.contains(it));
    for conjunct in conjuncts(&promise.initial_predicate(), out) {
        let what = format!("the initial state satisfies {}", described(&conjunct));
        out.initially(what, promised, &[], conjunct.formula);
    }
    for conjunct in promise.invariants.iter().flat_map(|it| conjuncts(it, out)).collect::<Vec<_>>()
    {
        let (what, kept) = (format!("preserves {}", described(&conjunct)), conjunct.formula);
        for_each_action(promised, &what, &given, &kept.clone().primed(), Some(&kept), out)?;
    }
    for step @ NextState { subscript, .. } in &promise.steps {
        out.unfold_subscript(subscript);
        let what = format!("is a step of {}", quoted(&step.formula()));
        for_each_action(promised, &what, &given, &step.formula(), Some(subscript), out)?;
    }
    Ok(())
}

/// What holds of any prefix of the behaviour that is continued by stuttering.
fn any_prefix(behaviour: &Behaviour, out: &Conditions) -> Behaviour {
    let universal = universal_facts(out.context);
    let lasts = |known: &&Arc<Known>| {
        known.formula.level() <= Level::State || universal.iter().any(|it| Arc::ptr_eq(it, known))
    };
    let mut prefix = Behaviour::of_facts(behaviour.facts.iter().filter(lasts).cloned().collect());
    prefix.stands_for_several = true;
    let Behaviour { mut initial, invariants, steps, .. } = behaviour.clone();
    initial.retain(|it| it.level() <= Level::State);
    let (constant, invariants): (Vec<Term>, _) =
        invariants.into_iter().partition(Term::is_constant);
    initial.extend(constant);
    prefix.assume(&Specification { initial, invariants, steps, ..Default::default() }.formula());
    prefix
}

fn safety_property(formula: &Term) -> Applied<Specification> {
    let partial = Partial::of(formula);
    if partial.is_safety() { Ok(partial.read) } else { Err(RuleError::NotSafety(formula.clone())) }
}
