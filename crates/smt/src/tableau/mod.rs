//! Looks for the few facts and instances that refute an easy query, for [`crate::ground`] to check.
//!
//! A check with quantifiers needs a new Z3 context, and that costs more than most steps do. This is
//! a tableau with congruence closure and triggers, and a small budget. Nothing here is trusted.

mod classes;
mod formulas;
mod matching;
mod numbers;
mod quantifiers;
mod reasons;
mod terms;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use self::classes::{Classes, Consistent};
use self::formulas::Choice;
use self::quantifiers::{Trigger, Universal};
use self::reasons::{MOST_CASES, Reason};
use self::terms::Id;
use crate::ground::{self, Fact, Refutation};
use crate::ir::{Expr, Operator};

/// About two milliseconds. Few refutations take longer, and Z3 is then the better search.
const MOST_STEPS: u64 = 40_000;
/// These take as long as one of Z3's resource units.
const STEPS_PER_UNIT: u64 = 8;
/// The case that stands for the denial of the goal.
const GOAL: u32 = 0;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Source {
    Assertion(usize),
    Instance(Id, Vec<Id>),
    Witness(Id),
}

#[derive(Default)]
struct Search {
    classes: Classes,
    /// The formula that each gives, and the reason that names it by its place here.
    facts: IndexMap<Source, (Id, Reason), FxBuildHasher>,
    /// By the head of the quantifier.
    triggers: FxHashMap<usize, Rc<[Trigger]>>,
    choices: Vec<Choice>,
    /// The choices that have been made, so that they can be opened again.
    settled: Vec<usize>,
    universals: Vec<Universal>,
    /// The comparisons, denied equations and operations on integers.
    numeric: Vec<Id>,
    /// A hash of each instance in this case, and of its values' classes.
    made: IndexSet<u64, FxBuildHasher>,
}

/// Also gives its cost in resource units. `goal` is the place of the denial of the goal.
pub fn refutation(assertions: &[Expr], goal: usize) -> Option<(Refutation, u64)> {
    assertions.iter().all(|assertion| assertion.free().is_empty()).then_some(())?;
    let mut search = Search::default();
    let outcome = search.assume_all(assertions, goal).and_then(|()| search.try_cases(GOAL + 1));
    Some((search.refutation(outcome.err()?), search.classes.steps / STEPS_PER_UNIT))
}

impl Search {
    fn steps_left(&self) -> u64 {
        MOST_STEPS.saturating_sub(self.classes.steps)
    }

    fn is_spent(&self) -> bool {
        self.steps_left() == 0
    }

    fn add_fact(&mut self, source: Source, formula: Id) -> Reason {
        let why = self.classes.reasons.fact(self.facts.len());
        self.facts.insert(source, (formula, why));
        why
    }

    fn assume_all(&mut self, assertions: &[Expr], goal: usize) -> Consistent {
        let mut facts = Vec::new();
        for (at, assertion) in assertions.iter().enumerate() {
            let template = self.classes.terms.template(assertion);
            let id = self.classes.terms.filled(&template, &[]);
            let why = self.add_fact(Source::Assertion(at), id);
            self.classes.add(id);
            if assertion.operands_of(Operator::Distinct).is_some() {
                self.classes.keep_apart(id, why);
            }
            facts.push((id, if at == goal { why.in_case(GOAL) } else { why }));
        }
        facts.into_iter().try_for_each(|(id, why)| self.assume(id, true, why))
    }

    /// Succeeds if it finds no contradiction.
    fn try_cases(&mut self, case: u32) -> Consistent {
        loop {
            self.propagate()?;
            if self.is_spent() {
                return Ok(());
            }
            if self.instantiate()? {
                continue;
            }
            self.compare_integers()?;
            let Some((formula, value)) = self.next_case().filter(|_| case <= MOST_CASES) else {
                return Ok(());
            };
            let mark = self.mark();
            let outcome = self.assume(formula, value, Reason::NONE.in_case(case));
            let Err(why) = outcome.and_then(|()| self.try_cases(case + 1)) else { return Ok(()) };
            if !why.needs(case) {
                return Err(why);
            }
            self.undo(mark);
            self.assume(formula, !value, why.out_of_case(case))?;
        }
    }

    /// The length of everything that grows within a case.
    fn mark(&self) -> [usize; 6] {
        let Search { classes, settled, choices, universals, numeric, made, .. } = self;
        [classes.mark(), settled.len(), choices.len(), universals.len(), numeric.len(), made.len()]
    }

    fn undo(&mut self, [classes, settled, choices, universals, numeric, made]: [usize; 6]) {
        self.classes.undo(classes);
        self.settled.drain(settled..).for_each(|at| self.choices[at].is_settled = false);
        self.choices.truncate(choices);
        self.universals.truncate(universals);
        self.numeric.truncate(numeric);
        self.made.truncate(made);
    }

    fn refutation(&self, why: Reason) -> Refutation {
        let (mut terms, mut places) = (Vec::new(), FxHashMap::default());
        let mut placed = |ids: &[Id]| self.placed(ids, &mut terms, &mut places);
        let fact = |number: usize| match self.facts.get_index(number).expect("it was added").0 {
            Source::Assertion(at) => Fact::Assertion(*at),
            Source::Instance(id, bound) => Fact::Instance {
                quantifier: self.quantifier(*id).clone(),
                free: placed(self.classes.terms.operands(*id)),
                bound: placed(bound),
            },
            Source::Witness(id) => Fact::Witness {
                quantifier: self.quantifier(*id).clone(),
                free: placed(self.classes.terms.operands(*id)),
            },
        };
        let facts = self.classes.reasons.facts(why).into_iter().map(fact).collect();
        Refutation { terms, facts }
    }

    /// The places of `ids` among `terms`, to which they and their parts are added if need be.
    fn placed(
        &self,
        ids: &[Id],
        terms: &mut Vec<ground::Term>,
        places: &mut FxHashMap<Id, usize>,
    ) -> Vec<usize> {
        let place = |id: &Id| {
            if !places.contains_key(id) {
                let operands = self.placed(self.classes.terms.operands(*id), terms, places);
                let (head, sort) = self.classes.terms.head(*id).clone();
                places.insert(*id, terms.len());
                terms.push(ground::Term { head, sort, operands });
            }
            places[id]
        };
        ids.iter().map(place).collect()
    }
}
