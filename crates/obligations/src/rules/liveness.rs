//! Rules for leads-to and fairness: WF1, SF1, WF2 and SF2.

use tlaps_logic::{Head, Level, Op, Symbol, Term};
use tlaps_spec::{Fairness, NextState, temporal_conjuncts};

use super::behaviour::Behaviour;
use super::conditions::Conditions;
use super::safety::for_each_action;
use super::{Applied, RuleError, quoted};

pub fn wf1(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    leads_to(goal, false, &arguments[0], arguments.get(1), out)
}

pub fn sf1(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    leads_to(goal, true, &arguments[0], arguments.get(1), out)
}

pub fn wf2(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    fairness_by(goal, false, &arguments[0], &arguments[1], out)
}

pub fn sf2(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    fairness_by(goal, true, &arguments[0], &arguments[1], out)
}

/// The name of the fair action, without the instances that lead to it.
fn action_name(fairness: &Fairness) -> Option<&str> {
    fairness.action().as_definition()?.name().rsplit('!').next()
}

/// The fairness condition on `action` that the behaviour has, or else would have to have.
fn assumed(
    behaviour: &Behaviour,
    action: &Term,
    strong: bool,
    out: &mut Conditions,
) -> Applied<Fairness> {
    let constants = action.args().iter().filter(|it| it.is_constant()).cloned();
    let known = known_fairness(behaviour, &constants.collect::<Vec<_>>());
    let fairness = match known.into_iter().find(|it| it.action() == action) {
        Some(known) if known.is_strong == strong => Some(known),
        known => {
            let subscript = match &known {
                Some(known) => known.subscript(),
                None => &behaviour.next_state()?.subscript,
            };
            let op = if strong { Op::StrongFair } else { Op::WeakFair };
            Fairness::of(&Term::op(op, [action.clone(), subscript.clone()]))
        }
    };
    let fairness = fairness.ok_or_else(|| RuleError::NotAnAction(action.clone()))?;
    require(&fairness, behaviour, out);
    Ok(fairness)
}

fn require(fairness: &Fairness, behaviour: &Behaviour, out: &mut Conditions) {
    out.unfold_subscript(fairness.subscript());
    if !behaviour.knows(&fairness.formula) {
        let what = format!("the premises imply {}", quoted(&fairness.formula));
        out.temporally(what, behaviour, &[], fairness.formula.clone());
    }
}

/// A guess at the behaviour's fairness conditions, with `constants` for the quantified variables.
fn known_fairness(behaviour: &Behaviour, constants: &[Term]) -> Vec<Fairness> {
    let mut pending: Vec<(Term, usize)> =
        behaviour.parts.iter().map(|it| (it.clone(), 0)).collect();
    let (mut found, mut seen) = (Vec::new(), indexmap::IndexSet::new());
    while let Some((term, depth)) = pending.pop() {
        if term.level() < Level::Temporal || !seen.insert(term.clone()) {
            continue;
        }
        pending.extend(temporal_conjuncts(&term).into_iter().flatten().map(|part| (part, depth)));
        if let (Some((_, lambda)), Some(constant)) =
            (term.as_binder(Op::Forall), constants.get(depth))
        {
            pending.push((lambda.call(std::slice::from_ref(constant)), depth + 1));
        }
        found.extend(Fairness::of(&term));
    }
    found
}

/// A conjunct of a refinement that is neither a predicate, an invariant nor a step relation.
pub fn show(
    behaviour: &Behaviour,
    goal: &Term,
    constants: &[Symbol],
    out: &mut Conditions,
) -> Applied {
    let cited = behaviour.facts.iter().any(|known| concludes(&known.formula, goal));
    let Some(wanted) = Fairness::of(goal).filter(|_| !cited) else {
        out.temporally(format!("the facts imply {}", quoted(goal)), behaviour, &[], goal.clone());
        return Ok(());
    };
    let mut known =
        known_fairness(behaviour, &constants.iter().map(Term::symbol).collect::<Vec<_>>());
    if known.len() > 1 {
        let likeness = |it: &Fairness| {
            let (name, wanted) = (action_name(it)?, action_name(&wanted)?);
            (name.starts_with(wanted) || wanted.starts_with(name))
                .then(|| name.len().abs_diff(wanted.len()))
        };
        let best = known.iter().filter_map(likeness).min();
        known.retain(|it| best.is_some() && likeness(it) == best);
    }
    if let [helpful] = known.as_slice() {
        require(helpful, behaviour, out);
        return simulate(behaviour, &wanted, helpful, &Term::boolean(true), out);
    }
    let action = quoted(wanted.action());
    let what =
        format!("the facts imply the fairness of {action}, which WF2 or SF2 may prove first");
    out.temporally(what, behaviour, &[], goal.clone());
    Ok(())
}

/// Whether the fact, for some values of its constants and given its premises, may state the goal.
fn concludes(fact: &Term, goal: &Term) -> bool {
    if fact.level() < Level::Temporal {
        return false;
    }
    resembles(fact, goal, 6)
        || match (fact.as_op(), temporal_conjuncts(fact)) {
            (_, Some(parts)) => parts.iter().any(|part| concludes(part, goal)),
            (Some(Op::Implies), _) => concludes(&fact.args()[1], goal),
            (Some(Op::Forall), _) => {
                fact.args().last().is_some_and(|it| concludes(it.body(), goal))
            }
            _ => false,
        }
}

fn resembles(pattern: &Term, term: &Term, depth: u32) -> bool {
    depth == 0
        || matches!(pattern.head(), Head::Bound(_))
        || (pattern.head() == term.head()
            && pattern.args().len() == term.args().len()
            && pattern.args().iter().zip(term.args()).all(|(a, b)| resembles(a, b, depth - 1)))
}

/// WF2 and SF2.
fn fairness_by(
    goal: &Term,
    strong: bool,
    action: &Term,
    phase: &Term,
    out: &mut Conditions,
) -> Applied {
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, true);
    let wanted = Fairness::of(&goal).ok_or_else(|| RuleError::NotFairness(goal.clone()))?;
    let helpful = assumed(&behaviour, action, strong, out)?;
    simulate(&behaviour, &wanted, &helpful, predicate(phase)?, out)
}

/// Were `wanted` false, from some point on its action would never be taken, `phase` would hold,
/// and so the helpful action would be taken: but that is a step of the wanted action.
fn simulate(
    behaviour: &Behaviour,
    wanted: &Fairness,
    helpful: &Fairness,
    phase: &Term,
    out: &mut Conditions,
) -> Applied {
    out.unfold_subscript(&wanted.taken.args()[1]);
    let (name, target) = (quoted(helpful.action()), quoted(wanted.action()));
    let mut lasting: Vec<Term> =
        [phase.clone()].into_iter().filter(|it| !it.is(Op::True)).collect();
    if !lasting.is_empty() {
        let settles = wanted.formula.clone().or(phase.clone().always().eventually());
        let what = format!("if {target} is neglected, {} ends up holding", quoted(phase));
        out.temporally(what, behaviour, &[], settles);
    }
    let when_enabled = [lasting.as_slice(), std::slice::from_ref(&wanted.enabled)].concat();
    if !wanted.is_strong {
        lasting.clone_from(&when_enabled);
    }
    let given = if helpful.is_strong { &when_enabled } else { &lasting };
    let what = format!("{name} is enabled while {target} waits");
    out.at_each_step(what, behaviour, given, helpful.enabled.clone());
    let mut given = lasting.clone();
    given.extend(lasting.into_iter().map(Term::primed));
    given.extend(behaviour.steps.first().map(NextState::formula));
    given.push(helpful.taken.clone());
    let what = format!("a step of {name} is a step of {}", quoted(&wanted.taken));
    out.at_each_step(what, behaviour, &given, wanted.taken.clone());
    Ok(())
}

/// WF1 and SF1, perhaps with a natural number that the helpful action decreases.
fn leads_to(
    goal: &Term,
    strong: bool,
    action: &Term,
    rank: Option<&Term>,
    out: &mut Conditions,
) -> Applied {
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, true);
    let (from, to) = match (goal.as_op(), goal.args()) {
        (Some(Op::LeadsTo), [from, to]) => (predicate(from)?.clone(), predicate(to)?),
        (Some(Op::Eventually), [to]) => (Term::boolean(true), predicate(to)?),
        (Some(Op::Always), [often]) if often.is(Op::Eventually) => {
            (Term::boolean(true), predicate(&often.args()[0])?)
        }
        _ => return Err(RuleError::NotLeadsTo(goal)),
    };
    let helpful = assumed(&behaviour, action, strong, out)?;
    let (name, waiting) = (quoted(action), [from.clone(), to.clone().negated()]);
    let (mut stays, mut progress) = (from.clone().primed(), to.clone().primed());
    let (mut keeps, mut reaches) = (format!("keeps {}", quoted(&from)), quoted(to));
    if let Some(rank) = rank {
        let compared = |op| Term::op(op, [rank.clone().primed(), rank.clone()]);
        let is_natural = predicate(rank)?.clone().member_of(Term::op(Op::Nat, []));
        out.at_each_step("the rank is a natural number".into(), &behaviour, &waiting, is_natural);
        (stays, progress) = (stays.and(compared(Op::LessEq)), progress.or(compared(Op::Less)));
        keeps += " without raising the rank";
        reaches += " or lowers the rank";
    }
    let what = format!("{keeps} or reaches {}", quoted(to));
    let fixed = rank.is_none().then_some(&from);
    for_each_action(&behaviour, &what, &waiting, &stays.or(to.clone().primed()), fixed, out)?;
    let given = [waiting.clone(), [behaviour.next_state()?.formula(), helpful.taken]].concat();
    out.at_each_step(format!("a step of {name} reaches {reaches}"), &behaviour, &given, progress);
    if strong {
        let recurs = Term::op(Op::LeadsTo, [Term::all(waiting).always(), helpful.enabled]);
        let what = format!("{name} becomes enabled if {} lasts", quoted(&from));
        out.temporally(what, &behaviour, &[], recurs);
    } else {
        let what = format!("{name} is enabled while {} waits", quoted(&from));
        out.at_each_step(what, &behaviour, &waiting, helpful.enabled);
    }
    Ok(())
}

fn predicate(term: &Term) -> Applied<&Term> {
    if term.level() > Level::State {
        return Err(RuleError::NotOfTheState(term.clone()));
    }
    Ok(term)
}
