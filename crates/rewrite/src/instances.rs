//! Instantiates universal facts whose conclusion looks like the goal.
//!
//! The solver matches terms only, and may drown in instances of a lemma that is needed once.

use indexmap::IndexSet;
use tlaps_logic::{Op, Symbol, Term};

use crate::Branch;
use crate::first_order::for_all;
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
    let denial = not(&branch.goal);
    let goal = match branch.goal.is(Op::False) {
        true => not(branch.hypotheses.last()?),
        false => branch.goal.clone(),
    };
    let targets = Targets {
        statements: goal.flatten(Op::And),
        parts: closed_parts(&goal),
        hypotheses: &branch.hypotheses,
    };
    let (mut kept, mut instances) = (Vec::new(), IndexSet::new());
    for fact in branch.hypotheses.iter().chain([&denial]).rev() {
        let mut clauses = Vec::new();
        Clause { unknowns: Vec::new(), premises: Vec::new(), conclusion: fact.clone() }
            .split(&mut clauses);
        let before = instances.len();
        for clause in clauses.iter().filter(|clause| !clause.unknowns.is_empty()) {
            let solutions =
                clause.solutions(&targets).into_iter().take(MOST_INSTANCES - instances.len());
            instances
                .extend(solutions.map(|solution| clause.instance(solution, &branch.hypotheses)));
        }
        if instances.len() == before {
            kept.push(fact.clone());
        }
    }
    // With the goal denied, an instance that concludes it simplifies to a denial of its premises.
    let is_concluded = instances.iter().any(|instance| {
        instance.args().last().is_some_and(|last| last.flatten(Op::Or).contains(&branch.goal))
    });
    let added = instances.iter().cloned().chain(is_concluded.then_some(denial));
    let hypotheses = kept.into_iter().rev().chain(added).collect();
    (!instances.is_empty()).then(|| Branch { hypotheses, goal: Term::boolean(false) })
}

struct Targets<'a> {
    /// The conjuncts of the goal.
    statements: Vec<Term>,
    parts: Vec<Term>,
    hypotheses: &'a [Term],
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
            (Some(Op::Not), [denied])
                if let Some((unknown, bound, body)) =
                    denied.opened().filter(|_| denied.is(Op::Exists)) =>
            {
                self.unknowns.push(unknown);
                self.premises.extend(bound);
                Clause { conclusion: body.negated(), ..self }.split(clauses);
            }
            (Some(Op::Not), [denied]) if denied.is(Op::Or) => {
                denied.args().iter().for_each(|case| {
                    Clause { conclusion: case.clone().negated(), ..self.clone() }.split(clauses);
                })
            }
            (Some(Op::Not), [denied]) if denied.is(Op::And) => {
                self.premises.extend(denied.args().iter().cloned());
                clauses.push(Clause { conclusion: Term::boolean(false), ..self });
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

    /// From the whole conclusion if that matches, and otherwise from a side or a case of it. With
    /// nothing to conclude, from the largest premise that is among the hypotheses.
    fn solutions(&self, targets: &Targets) -> Vec<Solution> {
        let among = |pattern: &Term, targets: &[Term]| -> Vec<Solution> {
            targets.iter().filter_map(|t| self.matched(pattern, t, &Solution::new())).collect()
        };
        let whole = among(&self.conclusion, &targets.statements);
        let operands = self.conclusion.args().iter();
        match self.conclusion.as_op() {
            _ if !whole.is_empty() => whole,
            Some(Op::Eq | Op::Equiv) => {
                operands.flat_map(|side| among(side, &targets.parts)).collect()
            }
            Some(Op::Or) => operands.flat_map(|case| among(case, &targets.statements)).collect(),
            Some(Op::False) => {
                let found = self
                    .premises
                    .iter()
                    .map(|premise| (premise.size(), among(premise, targets.hypotheses)));
                let best = found
                    .filter(|(_, solutions)| !solutions.is_empty())
                    .max_by_key(|(size, _)| *size);
                best.map_or_else(Vec::new, |(_, solutions)| solutions)
            }
            _ => whole,
        }
    }

    /// A premise that only one hypothesis matches may settle more unknowns. The rest stay general.
    fn instance(&self, mut solution: Solution, hypotheses: &[Term]) -> Term {
        for premise in self.premises.iter().rev().chain(&self.premises) {
            let found: Vec<Solution> =
                hypotheses.iter().filter_map(|h| self.matched(premise, h, &solution)).collect();
            if let [only] = found.as_slice() {
                solution = only.clone();
            }
        }
        let statement = Term::all(self.premises.iter().cloned()).implies(self.conclusion.clone());
        let instance = statement.replaced(|unknown| solution.get(unknown).cloned());
        let general = self.unknowns.iter().filter(|unknown| !solution.contains_key(*unknown));
        for_all(&Vec::from_iter(general.cloned()), instance)
    }
}
