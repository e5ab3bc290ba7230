//! Instantiates universal facts whose conclusion looks like the goal.
//!
//! The solver matches terms only, and may drown in instances of a lemma that is needed once.

use indexmap::IndexSet;
use tlaps_logic::{Op, Symbol, Term};

use crate::Branch;
use crate::matching::{Matcher, Solution};
use crate::simplify::not;

const MOST_INSTANCES: usize = 12;
const MOST_CLAUSES: usize = 64;
const MOST_TARGETS: usize = 200;

/// For all values of the unknowns, the premises imply the conclusion.
#[derive(Clone)]
struct Clause {
    unknowns: Vec<Symbol>,
    premises: Vec<Term>,
    conclusion: Term,
}

/// A branch that implies this one, in which the matching facts have given way to their instances.
pub fn with_goal_instances(branch: &Branch) -> Option<Branch> {
    let goal = match branch.goal.is(Op::False) {
        true => not(branch.hypotheses.last()?),
        false => branch.goal.clone(),
    };
    let (statements, parts) = (goal.flatten(Op::And), closed_parts(&goal));
    let (mut kept, mut instances) = (Vec::new(), IndexSet::new());
    for fact in branch.hypotheses.iter().rev() {
        let mut clauses = Vec::new();
        Clause { unknowns: Vec::new(), premises: Vec::new(), conclusion: fact.clone() }
            .split(&mut clauses);
        let before = instances.len();
        for clause in clauses.iter().filter(|clause| !clause.unknowns.is_empty()) {
            for solution in clause.solutions(&statements, &parts) {
                if instances.len() < MOST_INSTANCES {
                    instances.insert(clause.instance(solution, &branch.hypotheses));
                }
            }
        }
        if instances.len() == before {
            kept.push(fact.clone());
        }
    }
    // With the goal denied, an instance that concludes it simplifies to a denial of its premises.
    let added = instances.iter().cloned().chain([not(&branch.goal)]);
    let hypotheses = kept.into_iter().rev().chain(added).collect();
    (!instances.is_empty()).then(|| Branch { hypotheses, goal: branch.goal.clone() })
}

fn closed_parts(formula: &Term) -> Vec<Term> {
    let mut parts = Vec::new();
    formula.visit(|part| {
        parts.extend((part.is_closed() && !part.args().is_empty()).then(|| part.clone()));
        parts.len() < MOST_TARGETS
    });
    parts
}

impl Clause {
    fn split(mut self, clauses: &mut Vec<Clause>) {
        let formula = self.conclusion.clone();
        match (formula.as_op(), formula.args()) {
            _ if clauses.len() >= MOST_CLAUSES => {}
            (Some(Op::Forall), _) if let Some((unknown, bound, body)) = formula.opened() => {
                self.unknowns.push(unknown);
                self.premises.extend(bound);
                Clause { conclusion: body, ..self }.split(clauses);
            }
            (Some(Op::Implies), [premise, conclusion]) => {
                self.premises.extend(premise.flatten(Op::And));
                Clause { conclusion: conclusion.clone(), ..self }.split(clauses);
            }
            (Some(Op::And), parts) => parts.iter().for_each(|part| {
                Clause { conclusion: part.clone(), ..self.clone() }.split(clauses);
            }),
            _ => clauses.push(self),
        }
    }

    fn matched(&self, pattern: &Term, target: &Term, start: &Solution) -> Option<Solution> {
        let mut matcher = Matcher::new(&self.unknowns, start.clone());
        let is_match = pattern.head() == target.head() && matcher.matches(pattern, target);
        (is_match && matcher.solution.len() > start.len()).then_some(matcher.solution)
    }

    /// From the whole conclusion if that matches, and otherwise from a side of an equation.
    fn solutions(&self, statements: &[Term], parts: &[Term]) -> Vec<Solution> {
        let among = |pattern: &Term, targets: &[Term]| -> Vec<Solution> {
            targets.iter().filter_map(|t| self.matched(pattern, t, &Solution::new())).collect()
        };
        let whole = among(&self.conclusion, statements);
        match self.conclusion.as_op() {
            Some(Op::Eq | Op::Equiv) if whole.is_empty() => {
                self.conclusion.args().iter().flat_map(|side| among(side, parts)).collect()
            }
            _ => whole,
        }
    }

    /// A premise that only one hypothesis matches may settle more unknowns. The rest stay general.
    fn instance(&self, mut solution: Solution, hypotheses: &[Term]) -> Term {
        for premise in &self.premises {
            let found: Vec<Solution> =
                hypotheses.iter().filter_map(|h| self.matched(premise, h, &solution)).collect();
            if let [only] = found.as_slice() {
                solution = only.clone();
            }
        }
        let statement = Term::all(self.premises.iter().cloned()).implies(self.conclusion.clone());
        let instance = statement.replaced(|unknown| solution.get(unknown).cloned());
        let general = self.unknowns.iter().filter(|unknown| !solution.contains_key(*unknown));
        general.rev().fold(instance, |body, v| Term::binding(Op::Forall, v, None, &body))
    }
}
