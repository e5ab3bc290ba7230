//! The rules of module ProofRules. Each replaces a step's obligation by conditions that imply it.
//!
//! `docs/rules.md` gives the conditions of each rule and why they suffice.

mod actions;
mod auxiliary;
mod behaviour;
mod composition;
mod conditions;
mod error;
mod helpful;
mod hiding;
mod history;
mod invariance;
mod lifted;
mod liveness;
mod names;
mod order;
mod passing;
mod prophecy;
mod safety;
mod stuttering;
mod together;
mod values;

use tlaps_logic::Term;

use crate::walk::Walk;
use crate::{Cited, Leaf, Role, Step, Work};
use conditions::Conditions;
use error::Applied;
pub use error::RuleError;
pub use invariance::{InvarianceCondition, InvarianceRow, Occasion, invariance_conditions};

/// Takes the goal and the rule's arguments, and adds conditions that together imply the goal.
type Apply = fn(&Term, &[Term], &mut Conditions) -> Applied;

struct Rule {
    name: &'static str,
    /// For each argument, how many arguments it takes itself.
    arities: &'static [usize],
    apply: Apply,
}

const fn rule(name: &'static str, arities: &'static [usize], apply: Apply) -> Rule {
    Rule { name, arities, apply }
}

/// Each is declared in module ProofRules.
const RULES: &[Rule] = &[
    rule("Invariance", &[], safety::refinement),
    rule("Refinement", &[], safety::refinement),
    rule("WF1", &[0], liveness::wf1),
    rule("SF1", &[0], liveness::sf1),
    rule("WF1Rank", &[0, 0], liveness::wf1),
    rule("SF1Rank", &[0, 0], liveness::sf1),
    rule("WF2", &[0, 0], liveness::wf2),
    rule("SF2", &[0, 0], liveness::sf2),
    rule("LeadsToInduction", &[0], order::leads_to_induction),
    rule("LeadsToNatInduction", &[], order::leads_to_induction),
    rule("Composition", &[], composition::composition),
    rule("Hiding", &[], hiding::hiding),
    rule("HistoryVariable", &[], history::history_variable),
    rule("InfiniteStuttering", &[], history::infinite_stuttering),
    rule("ProphecyVariable", &[0], prophecy::prophecy_variable),
    rule("ProphecyByMap", &[0, 1], prophecy::prophecy_by_map),
    rule("ProphecyWhile", &[0, 0], prophecy::prophecy_while),
    rule("StutteringVariable", &[], stuttering::stuttering_variable),
    rule("StutteringByRank", &[0, 0, 1], stuttering::stuttering_by_order),
    rule("StutteringByOrder", &[0, 0, 0], stuttering::stuttering_by_order),
];

/// The names of the rules that a step may cite.
pub fn rule_names() -> impl Iterator<Item = &'static str> {
    RULES.iter().map(|rule| rule.name)
}

impl Rule {
    fn conditions(&self, goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
        // A user's own copy of ProofRules may declare it otherwise.
        if !arguments.iter().map(|it| it.parameters().len()).eq(self.arities.iter().copied()) {
            return Err(RuleError::WrongArguments);
        }
        out.by_rule = true;
        (self.apply)(goal, arguments, out)
    }
}

impl Walk {
    /// Makes the main obligations of a leaf: its goal, or the conditions of the rule that it cites.
    pub(crate) fn main_obligations(&mut self, step: &mut Step, leaf: &Leaf) {
        let context = step.context.citing(leaf);
        let cited = leaf.facts.iter().filter_map(|(cited, _)| match cited {
            Cited::Pragma(pragma) => {
                Some((RULES.iter().find(|rule| *rule.name == *pragma.name)?, &pragma.arguments))
            }
            _ => None,
        });
        let mut conditions = Conditions::new(&context);
        let applied = match cited.collect::<Vec<_>>().as_slice() {
            [] => Ok(()),
            [(rule, arguments)] => rule
                .conditions(&step.goal, arguments, &mut conditions)
                .map_err(|error| format!("{} does not apply: {error}", rule.name)),
            [(one, _), (other, _), ..] => {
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

/// A formula as a message quotes it.
fn quoted(term: &Term) -> String {
    const WIDTH: usize = 60;
    /// Printing unshares a term, which takes too long beyond this many nodes.
    const LARGEST_PRINTED: u32 = 2_000;
    if term.size() > LARGEST_PRINTED {
        return "a long formula".into();
    }
    let text = term.to_string();
    match text.char_indices().nth(WIDTH) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
