//! Takes a goal apart into conjuncts that can be tried one by one.

use rustc_hash::FxHashSet;
use tlaps_logic::{Hypothesis, Op, Sequent, Symbol, SymbolKind, Term};
use tlaps_obligations::Task;
use tlaps_spec::Conjunct;

/// A goal with more conjuncts is not worth a question about each.
const MOST_PARTS: usize = 40;

pub(crate) struct GoalPart {
    pub name: String,
    pub formula: Term,
    /// The formula under the premises of the whole goal.
    pub goal: Term,
}

/// Nothing if the goal is not a conjunction, as far as its proof expands it.
pub(crate) fn of_goal(task: &Task) -> Vec<GoalPart> {
    let parts = split(task, "", &task.goal);
    if (2..=MOST_PARTS).contains(&parts.len()) { parts } else { Vec::new() }
}

fn split(task: &Task, name: &str, goal: &Term) -> Vec<GoalPart> {
    match (goal.as_op(), goal.args()) {
        (Some(Op::Implies), [premise, conclusion]) => {
            let parts = split(task, name, conclusion).into_iter();
            parts.map(|it| GoalPart { goal: premise.clone().implies(it.goal), ..it }).collect()
        }
        (Some(Op::Prime), [operand]) => {
            let parts = conjuncts(task, name, operand).into_iter();
            parts.map(|it| GoalPart::new(it.name, it.formula.primed())).collect()
        }
        _ => {
            let mut parts = Vec::new();
            for Conjunct { name, formula } in conjuncts(task, name, goal) {
                if formula.is(Op::Prime) {
                    parts.extend(split(task, &name, &formula));
                } else {
                    parts.push(GoalPart::new(name, formula));
                }
            }
            parts
        }
    }
}

fn conjuncts(task: &Task, name: &str, formula: &Term) -> Vec<Conjunct> {
    let mut conjuncts = Conjunct::split_through(name, formula, &|it| task.context.expands(it));
    // A conjunct that is a definition is better known by that name than by its position.
    for conjunct in conjuncts.iter_mut().filter(|it| it.formula.as_definition().is_some()) {
        conjunct.name.clear();
    }
    conjuncts
}

impl GoalPart {
    fn new(name: String, formula: Term) -> GoalPart {
        GoalPart { name, goal: formula.clone(), formula }
    }
}

/// An equivalent sequent whose goal starts with no `\A` or `=>`. The new symbols have the names
/// that the bound variables have when `sequent` is printed.
pub(crate) fn introduced(sequent: &Sequent) -> Sequent {
    let mut taken = FxHashSet::default();
    for formula in sequent.formulas() {
        formula.visit(|term| {
            taken.extend(term.as_symbol().map(|symbol| symbol.name().to_string()));
            true
        });
    }
    let Sequent { mut hypotheses, mut goal } = sequent.clone();
    let mut is_primed = false;
    let at_its_time = |term: Term, is_primed| if is_primed { primed(&term) } else { term };
    loop {
        let (premise, rest) = match (goal.as_op(), goal.args()) {
            (Some(Op::Prime), [operand]) => {
                is_primed = true;
                (None, operand.clone())
            }
            (Some(Op::Implies), [premise, rest]) => (Some(premise.clone()), rest.clone()),
            (Some(Op::Forall), [sets @ .., lambda]) => {
                let stem = &lambda.parameters()[0].name;
                let mut names =
                    (0..).map(|n| if n == 0 { stem.to_string() } else { format!("{stem}_{n}") });
                let name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
                let bound = Term::symbol(&Symbol::fresh(&name, SymbolKind::Constant, 0));
                (
                    sets.first().map(|set| bound.clone().member_of(set.clone())),
                    lambda.call(&[bound]),
                )
            }
            _ => return Sequent { hypotheses, goal: at_its_time(goal, is_primed) },
        };
        hypotheses.extend(premise.map(|it| Hypothesis::local(at_its_time(it, is_primed))));
        goal = rest;
    }
}

/// With the prime on the function of an application, as people write it.
pub(crate) fn primed(term: &Term) -> Term {
    match term.as_op() {
        _ if term.is_constant() => term.clone(),
        Some(Op::Apply) => term.map_args(primed),
        _ => term.clone().primed(),
    }
}
