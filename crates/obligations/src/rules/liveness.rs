//! Rules for leads-to and fairness: WF1, SF1, WF2 and SF2.

use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_spec::{Fairness, NextState, Partial, Specification, through_definitions};

use super::behaviour::Behaviour;
use super::conditions::Conditions;
use super::helpful::{self, concludes};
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

fn require(fairness: &Fairness, behaviour: &Behaviour, out: &mut Conditions) {
    out.unfold_subscript(fairness.subscript());
    if !behaviour.knows(&fairness.formula) {
        let what = format!("the premises imply {}", quoted(&fairness.formula));
        out.temporally(what, behaviour, &[], fairness.formula.clone());
    }
}

/// A conjunct of a refinement that is neither a predicate, an invariant nor a step relation.
pub fn show(behaviour: &Behaviour, goal: &Term, constants: &[Symbol], out: &mut Conditions) {
    let cited = behaviour.facts.iter().any(|known| concludes(&known.formula, goal));
    let what = match Fairness::of(goal).filter(|_| !cited) {
        None => format!("the facts imply {}", quoted(goal)),
        Some(wanted) => match helpful::counterpart(behaviour, &wanted, constants) {
            Some(helpful) => {
                return out.guessing("WF2 or SF2 can name another action", |out| {
                    simulate(behaviour, &wanted, &helpful, &Term::boolean(true), out);
                });
            }
            None => format!(
                "the facts imply the fairness of {}, which WF2 or SF2 may prove first",
                quoted(wanted.action())
            ),
        },
    };
    out.temporally(what, behaviour, &[], goal.clone());
}

/// WF2 and SF2.
fn fairness_by(
    goal: &Term,
    is_strong: bool,
    action: &Term,
    phase: &Term,
    out: &mut Conditions,
) -> Applied {
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, true);
    let wanted = Fairness::of(&goal).ok_or(RuleError::NotFairness(goal))?;
    let helpful = helpful::fairness_of(&behaviour, action, is_strong)?;
    simulate(&behaviour, &wanted, &helpful, predicate(phase)?, out);
    Ok(())
}

/// Were `wanted` false, from some point on its action would never be taken, `phase` would hold,
/// and so the helpful action would be taken: but that is a step of the wanted action.
fn simulate(
    behaviour: &Behaviour,
    wanted: &Fairness,
    helpful: &Fairness,
    phase: &Term,
    out: &mut Conditions,
) {
    require(helpful, behaviour, out);
    out.unfold_subscript(wanted.subscript());
    let (name, target) = (quoted(helpful.action()), quoted(wanted.action()));
    let mut lasting = Vec::from_iter((!phase.is(Op::True)).then(|| phase.clone()));
    if !lasting.is_empty() {
        let settles = wanted.formula.clone().or(phase.clone().always().eventually());
        let what = format!("if {target} is neglected, {} ends up holding", quoted(phase));
        out.temporally(what, behaviour, &[], settles);
    }
    let when_enabled = [lasting.as_slice(), std::slice::from_ref(&wanted.enabled)].concat();
    if !wanted.is_strong {
        lasting.clone_from(&when_enabled);
    }
    let late = behaviour.in_the_end();
    let what = format!("{name} is enabled while {target} waits");
    if helpful.is_strong && behaviour.has_recurring_predicates() {
        let waits = Term::all(lasting.clone()).and(wanted.enabled.clone().eventually()).always();
        out.temporally(
            what,
            behaviour,
            &[],
            Term::op(Op::LeadsTo, [waits, helpful.enabled.clone()]),
        );
    } else {
        let given = if helpful.is_strong { &when_enabled } else { &lasting };
        out.at_each_step(what, &late, given, helpful.enabled.clone());
    }
    let mut given = lasting.clone();
    given.extend(lasting.into_iter().map(Term::primed));
    given.extend(step_of(helpful, &late));
    let what = format!("a step of {name} is a step of {}", quoted(&wanted.taken));
    out.at_each_step(what, &late, &given, wanted.taken.clone());
}

/// What holds of a step in which the fair action is taken.
fn step_of(fairness: &Fairness, behaviour: &Behaviour) -> impl Iterator<Item = Term> {
    behaviour.steps.first().map(NextState::formula).into_iter().chain([fairness.taken.clone()])
}

/// `from ~> to`, where `to` is a state predicate or an action.
struct Wait {
    from: Term,
    to: Term,
}

impl Wait {
    /// One that implies the goal.
    fn of(goal: &Term) -> Option<Wait> {
        let (from, to) = match (goal.as_op()?, goal.args()) {
            (Op::LeadsTo, [from, to]) => (from.clone(), to.clone()),
            (Op::Eventually, [to]) => (Term::boolean(true), to.clone()),
            (Op::Always, [operand]) => match operand.args_of(Op::Implies) {
                Some([from, later]) => (from.clone(), later.args_of(Op::Eventually)?[0].clone()),
                _ => (Term::boolean(true), operand.args_of(Op::Eventually)?[0].clone()),
            },
            _ => return None,
        };
        let later = through_definitions(&to).args_of(Op::Eventually).map(|it| it[0].clone());
        Some(Wait { from, to: later.unwrap_or(to) })
    }
}

/// WF1 and SF1, perhaps with a natural number that the helpful action decreases.
///
/// Were the goal false, `from` would last for ever from some point, by the first condition. The
/// others need to hold only in the end, when every `<>[]` premise has taken effect.
fn leads_to(
    goal: &Term,
    is_strong: bool,
    action: &Term,
    rank: Option<&Term>,
    out: &mut Conditions,
) -> Applied {
    let mut behaviour = Behaviour::of_context(out.context);
    let (goal, _) = behaviour.introduce(goal, true);
    let Wait { from: whole, to } = Wait::of(&goal).ok_or(RuleError::NotLeadsTo(goal))?;
    if to.level() == Level::Temporal {
        return Err(RuleError::NotOfTheState(to));
    }
    // The `[]` conjuncts of the left side hold while it waits. Any others go unused.
    let start = Partial::of(&whole).read;
    let from = Term::all(start.initial.clone());
    let during = behaviour.with_always(&start);
    let late = during.in_the_end();
    let helpful = helpful::fairness_of(&during, action, is_strong)?;
    require(&helpful, &behaviour, out);

    let is_a_state = to.level() <= Level::State;
    let reached = if is_a_state { to.clone().primed() } else { to.clone() };
    let mut waiting = vec![from.clone()];
    waiting.extend(is_a_state.then(|| to.clone().negated()));
    let (name, keeps, reaches) = (quoted(action), quoted(&from), quoted(&to));
    let (mut stays, mut progress) = (from.clone().primed(), reached.clone());
    if !from.is(Op::True) && (rank.is_none() || late.knows_more_than(&during)) {
        let (what, goal) =
            (format!("keeps {keeps} or reaches {reaches}"), stays.or(reached.clone()));
        for_each_action(&during, &what, &waiting, &goal, Some(&from), out)?;
        stays = Term::boolean(true);
    }
    let mut what = format!("a step of {name} reaches {reaches}");
    if let Some(rank) = rank {
        let compared = |op| Term::op(op, [rank.clone().primed(), rank.clone()]);
        let is_natural = predicate(rank)?.clone().member_of(Term::op(Op::Nat, []));
        out.at_each_step("the rank is a natural number".into(), &late, &waiting, is_natural);
        let keeps = format!("keeps {keeps} without raising the rank or reaches {reaches}");
        let goal = stays.and(compared(Op::LessEq)).or(reached);
        for_each_action(&late, &keeps, &waiting, &goal, None, out)?;
        progress = progress.or(compared(Op::Less));
        what += " or lowers the rank";
    }
    let given: Vec<Term> = waiting.iter().cloned().chain(step_of(&helpful, &late)).collect();
    out.at_each_step(what, &late, &given, progress);
    if is_strong {
        let invariants = [vec![Term::all(waiting)], start.invariants].concat();
        let lasts =
            Specification { invariants, steps: start.steps, ..Default::default() }.formula();
        let what = format!("{name} becomes enabled if {keeps} lasts");
        out.temporally(what, &behaviour, &[], Term::op(Op::LeadsTo, [lasts, helpful.enabled]));
    } else {
        let what = format!("{name} is enabled while {keeps} waits");
        out.at_each_step(what, &late, &waiting, helpful.enabled);
    }
    Ok(())
}

fn predicate(term: &Term) -> Applied<&Term> {
    if term.level() > Level::State {
        return Err(RuleError::NotOfTheState(term.clone()));
    }
    Ok(term)
}
