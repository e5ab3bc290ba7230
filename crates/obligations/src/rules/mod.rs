//! The rules of module ProofRules. Each replaces a step's obligation by conditions that imply it.
//!
//! `docs/rules.md` gives the conditions of each rule and why they suffice.

mod actions;
mod auxiliary;
mod behaviour;
mod conditions;
mod hiding;
mod history;
mod lifted;
mod liveness;
mod order;
mod prophecy;
mod safety;
mod stuttering;
mod values;

use tlaps_logic::{Parameter, Term};

use crate::walk::Walk;
use crate::{Cited, Leaf, Pragma, Role, Step, Work};
use behaviour::Behaviour;
use conditions::Conditions;
use order::Order;

/// The error says why a rule does not apply.
type Applied<T = ()> = Result<T, String>;

const RULES: &[&str] = &[
    "Invariance",
    "Refinement",
    "WF1",
    "SF1",
    "WF1Rank",
    "SF1Rank",
    "WF2",
    "SF2",
    "LeadsToInduction",
    "LeadsToNatInduction",
    "Hiding",
    "HistoryVariable",
    "ProphecyVariable",
    "StutteringVariable",
    "StutteringByRank",
    "StutteringByOrder",
    "InfiniteStuttering",
];

impl Walk {
    /// Makes the main obligations of a leaf: its goal, or the conditions of the rule that it cites.
    pub(crate) fn main_obligations(&mut self, step: &mut Step, leaf: &Leaf) {
        let context = step.context.citing(leaf);
        let is_rule = |pragma: &&Pragma| RULES.contains(&&*pragma.name);
        let cited = leaf.facts.iter().filter_map(|(cited, _)| match cited {
            Cited::Pragma(pragma) => Some(pragma),
            _ => None,
        });
        let mut conditions = Conditions::new(&context);
        let applied = match cited.filter(is_rule).collect::<Vec<_>>().as_slice() {
            [] => Ok(()),
            [rule] => apply(rule, &step.goal, &mut conditions)
                .map_err(|reason| format!("{} does not apply: {reason}", rule.name)),
            [one, other, ..] => {
                Err(format!("cite one rule in a step, not {} and {}", one.name, other.name))
            }
        };
        match applied {
            Ok(()) => conditions.oblige(self, step, leaf),
            Err(reason) => {
                self.oblige(step, leaf.keyword, Role::Main, Work::Mismatch(reason));
            }
        }
    }
}

fn apply(rule: &Pragma, goal: &Term, out: &mut Conditions) -> Applied {
    out.by_rule = true;
    let strong = rule.name.starts_with("SF");
    let known = || Behaviour::of_context(out.context);
    match (&*rule.name, rule.arguments.as_slice()) {
        ("Invariance" | "Refinement", []) => safety::show(&known(), goal, out),
        ("WF1" | "SF1", [action]) => liveness::leads_to(known(), goal, strong, action, None, out),
        ("WF1Rank" | "SF1Rank", [action, rank]) => {
            liveness::leads_to(known(), goal, strong, action, Some(rank), out)
        }
        ("WF2" | "SF2", [action, phase]) => {
            liveness::fairness_by(known(), goal, strong, action, phase, out)
        }
        ("LeadsToInduction", [relation]) => {
            order::induction(known(), goal, &Order::Relation(relation.clone()), out)
        }
        ("LeadsToNatInduction", []) => {
            let identity = Term::lambda(vec![Parameter::value("n")], Term::bound(0));
            order::induction(known(), goal, &Order::Rank(identity), out)
        }
        ("Hiding", []) => hiding::generalise(goal, out),
        ("HistoryVariable", []) => auxiliary::add(goal, out, history::remember),
        ("InfiniteStuttering", []) => auxiliary::add(goal, out, history::stutter_for_ever),
        ("ProphecyVariable", [set]) => {
            auxiliary::add(goal, out, |a, out| prophecy::predict(a, set, out))
        }
        ("StutteringVariable", []) => auxiliary::add(goal, out, stuttering::by_operators),
        (name @ ("StutteringByRank" | "StutteringByOrder"), [before, after, order])
            if order.parameters().len() == usize::from(name == "StutteringByRank") =>
        {
            let order =
                if order.is_lambda() { Order::Rank } else { Order::Relation }(order.clone());
            auxiliary::add(goal, out, |a, out| stuttering::by_hand(a, [before, after], &order, out))
        }
        _ => Err("it has the wrong arguments".into()),
    }
}

/// A formula as a message quotes it.
fn quoted(term: &Term) -> String {
    const WIDTH: usize = 60;
    if term.size() > 2_000 {
        return "a long formula".into();
    }
    let text = term.to_string();
    match text.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
