//! Takes formulas apart, through definitions and primes.

use tlaps_eval::Action;
use tlaps_logic::{Definition, Level, Op, Term};

/// Nested definitions with parameters can take exponentially many steps to show their connective.
const MOST_UNFOLDINGS: usize = 200;

/// An equal formula that shows its connective, and the definitions that were unfolded for that.
pub struct Exposed {
    pub formula: Term,
    pub unfolded: Vec<Definition>,
}

impl Exposed {
    pub fn of(formula: &Term) -> Exposed {
        let (mut formula, mut unfolded, mut is_primed) = (formula.clone(), Vec::new(), false);
        while unfolded.len() < MOST_UNFOLDINGS {
            formula = match (formula.as_op(), formula.args(), formula.as_definition()) {
                (Some(Op::And | Op::Or), [only], _) => only.clone(),
                (Some(Op::Prime), [operand], _) if !is_primed => {
                    is_primed = true;
                    operand.clone()
                }
                (_, arguments, Some(definition)) if !definition.is_bundled() => {
                    unfolded.push(definition.clone());
                    definition.unfold(arguments)
                }
                _ => break,
            };
        }
        Exposed { formula: if is_primed { primed_inside(&formula) } else { formula }, unfolded }
    }
}

/// A prime distributes over the connectives and quantifiers, and leaves constants alone.
fn primed_inside(formula: &Term) -> Term {
    let primed = |it: &Term| if it.is_constant() { it.clone() } else { it.clone().primed() };
    match formula.as_op() {
        Some(Op::And | Op::Or | Op::Implies | Op::Equiv | Op::Forall | Op::Exists) => {
            formula.map_args(|it| if it.is_lambda() { it.map_args(primed) } else { primed(it) })
        }
        _ => primed(formula),
    }
}

/// Cases whose disjunction is the formula. `[Next]_v` has one for each action, and for stuttering.
pub fn cases(formula: &Term) -> Vec<Action> {
    match formula.args_of(Op::StepOrStutter) {
        Some([next, subscript]) => {
            let unchanged = Term::op(Op::Unchanged, [subscript.clone()]);
            [Action::split("", next), Action::split("", &unchanged)].concat()
        }
        _ => Action::split("", formula),
    }
}

/// The conjuncts of a temporal formula, by what they speak of.
#[derive(Default)]
pub struct Behaviour {
    pub initially: Vec<Term>,
    /// The `P` of each `[]P`.
    pub always: Vec<Term>,
    /// The `[A]_v` of each `[][A]_v`.
    pub steps: Vec<Term>,
    /// Fairness, say.
    pub rest: Vec<Term>,
    pub unfolded: Vec<Definition>,
}

impl Behaviour {
    pub fn of(formula: &Term) -> Behaviour {
        let mut behaviour = Behaviour::default();
        behaviour.add(formula);
        behaviour
    }

    fn add(&mut self, formula: &Term) {
        match (formula.as_op(), formula.args(), formula.as_definition()) {
            _ if formula.level() <= Level::State => self.initially.push(formula.clone()),
            (Some(Op::And), ..) => formula.flatten(Op::And).iter().for_each(|it| self.add(it)),
            (Some(Op::Always), [it], _) if it.level() <= Level::State => {
                self.always.push(it.clone())
            }
            (Some(Op::Always), [it], _) if it.is(Op::StepOrStutter) => self.steps.push(it.clone()),
            (_, arguments, Some(definition)) if self.unfolded.len() < MOST_UNFOLDINGS => {
                self.unfolded.push(definition.clone());
                self.add(&definition.unfold(arguments));
            }
            _ => self.rest.push(formula.clone()),
        }
    }
}
