//! Instantiates universal facts whose conclusion looks like the goal.
//!
//! The solver matches terms only, and may drown in instances of a lemma that is needed once.

use indexmap::IndexMap;
use tlaps_logic::{Op, Term};

use crate::matching::Matcher;
use crate::simplify::not;
use crate::{Branch, Clause, Instance, Solution};

const MOST_INSTANCES: usize = 12;
const MOST_CLAUSES: usize = 64;
const MOST_TARGETS: usize = 200;

/// A branch that implies this one, in which the matching facts have given way to their instances.
pub fn with_goal_instances(branch: &Branch) -> Option<Branch> {
    let hypotheses = goal_instances(branch)?.iter().map(|it| it.formula().clone()).collect();
    Some(Branch { hypotheses, goal: Term::boolean(false) })
}

/// The hypotheses of [`Branch::denied`], with instances in place of those that match the goal.
pub fn goal_instances(branch: &Branch) -> Option<Vec<Instance>> {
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
    let (mut kept, mut instances) = (Vec::new(), IndexMap::<Term, Instance>::new());
    for fact in branch.hypotheses.iter().chain([&denial]).rev() {
        let mut clauses = Vec::new();
        Clause::whole(fact).split(&mut clauses, MOST_CLAUSES);
        let before = instances.len();
        for clause in clauses.iter().filter(|clause| !clause.unknowns().is_empty()) {
            let room = MOST_INSTANCES - instances.len();
            let solutions = targets.solutions(clause).into_iter().take(room);
            let found =
                solutions.filter_map(|it| clause.instance(&targets.completed(clause, it), &[]));
            instances.extend(found.map(|instance| (instance.formula().clone(), instance)));
        }
        if instances.len() == before {
            kept.push(Instance::whole(fact));
        }
    }
    // With the goal denied, an instance that concludes it simplifies to a denial of its premises.
    let is_concluded = instances.keys().any(|instance| {
        let conclusion = instance.args_of(Op::Implies).map_or(instance, |sides| &sides[1]);
        conclusion.flatten(Op::Or).contains(&branch.goal)
    });
    let added = instances.values().cloned().chain(is_concluded.then(|| Instance::whole(&denial)));
    (!instances.is_empty()).then(|| kept.into_iter().rev().chain(added).collect())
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

fn matched(clause: &Clause, pattern: &Term, target: &Term, start: &Solution) -> Option<Solution> {
    let mut matcher = Matcher::new(clause.unknowns(), start.clone());
    let is_match = pattern.head() == target.head() && matcher.matches(pattern, target);
    (is_match && matcher.solution.len() > start.len()).then_some(matcher.solution)
}

impl Targets<'_> {
    /// From the whole conclusion if that matches, and otherwise from a side or a case of it. With
    /// nothing to conclude, from the largest premise that is among the hypotheses.
    fn solutions(&self, clause: &Clause) -> Vec<Solution> {
        let among = |pattern: &Term, targets: &[Term]| -> Vec<Solution> {
            targets.iter().filter_map(|t| matched(clause, pattern, t, &Solution::new())).collect()
        };
        let whole = among(clause.conclusion(), &self.statements);
        let operands = clause.conclusion().args().iter();
        match clause.conclusion().as_op() {
            _ if !whole.is_empty() => whole,
            Some(Op::Eq | Op::Equiv) => {
                operands.flat_map(|side| among(side, &self.parts)).collect()
            }
            Some(Op::Or) => operands.flat_map(|case| among(case, &self.statements)).collect(),
            Some(Op::False) => {
                let premises = clause.premises().iter();
                let found =
                    premises.map(|premise| (premise.size(), among(premise, self.hypotheses)));
                let best = found
                    .filter(|(_, solutions)| !solutions.is_empty())
                    .max_by_key(|(size, _)| *size);
                best.map_or_else(Vec::new, |(_, solutions)| solutions)
            }
            _ => whole,
        }
    }

    /// A premise that only one hypothesis matches may settle more unknowns. The rest stay general.
    fn completed(&self, clause: &Clause, mut solution: Solution) -> Solution {
        for premise in clause.premises().iter().rev().chain(clause.premises()) {
            let found =
                self.hypotheses.iter().filter_map(|h| matched(clause, premise, h, &solution));
            if let [only] = Vec::from_iter(found).as_slice() {
                solution = only.clone();
            }
        }
        solution
    }
}
