//! Chooses the terms whose occurrence makes the solver instantiate a quantifier.
//! The choice affects what is found, never what is true.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::ir::{Expr, Kind, Operator, Sort};
use crate::universe::{INTEGERS, IS_FUNCTION, MEMBER, REALS};

const MOST_SINGLE: usize = 12;
const MOST_MULTIPLE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triggers {
    /// The smallest terms, leaving out any whose instances would match it again if others remain.
    Cautious,
    /// All the smallest terms.
    Smallest,
    /// Also the bounds of the variables together, and every integer that is used as a value.
    Generous,
    /// Z3 chooses.
    Solver,
}

pub struct Choice {
    pub triggers: Vec<Vec<Expr>>,
    /// Whether an instance can give rise to another without end.
    pub loops: bool,
}

type Terms = IndexSet<Expr, FxBuildHasher>;

struct Quantifier {
    numbers: Vec<u32>,
    /// Every application in the body that uses one of the variables.
    terms: Terms,
    inner_variables: FxHashSet<u32>,
}

pub fn choose(variables: &[Expr], body: &Expr, policy: Triggers) -> Choice {
    if policy == Triggers::Solver {
        return Choice { triggers: Vec::new(), loops: false };
    }
    let quantifier = Quantifier::new(variables, body);
    let smallest = quantifier.smallest();
    let (looping, calm): (Vec<Expr>, Vec<Expr>) =
        smallest.iter().cloned().partition(|t| quantifier.loops(t));
    let covered = |terms: &[Expr]| quantifier.covered(terms).len() == variables.len();
    let mut candidates =
        if policy == Triggers::Cautious && covered(&calm) { calm } else { smallest };
    for variable in variables {
        let is_covered = quantifier.covered(&candidates).contains(&variable.free()[0]);
        if !is_covered || (policy == Triggers::Generous && variables.len() == 1) {
            candidates.extend(quantifier.last_resort(variable));
        }
    }
    if !covered(&candidates) {
        return Choice { triggers: Vec::new(), loops: false };
    }
    let (whole, partial): (Vec<Expr>, Vec<Expr>) =
        candidates.iter().cloned().partition(|term| covered(std::slice::from_ref(term)));
    let mut triggers: Vec<Vec<Expr>> =
        whole.into_iter().take(MOST_SINGLE).map(|term| vec![term]).collect();
    if (triggers.is_empty() || policy == Triggers::Generous) && covered(&partial) {
        triggers.extend(quantifier.combinations(&partial));
    }
    let is_risky = |term: &Expr| looping.contains(term) || is_weak(term);
    Choice { loops: triggers.iter().flatten().any(is_risky), triggers }
}

/// Whether something other than a bound could trigger the quantifier by itself.
pub fn stands_alone(variables: &[Expr], body: &Expr) -> bool {
    let quantifier = Quantifier::new(variables, body);
    let mut telling = quantifier.smallest();
    telling.retain(|term| term.function() != Some(MEMBER));
    quantifier.covered(&telling).len() == variables.len()
}

/// These apply to so many values that they say little about which are of interest.
fn is_weak(term: &Expr) -> bool {
    term.function().is_some_and(|f| INTEGERS.owns(f) || REALS.owns(f) || f == IS_FUNCTION)
}

impl Quantifier {
    fn new(variables: &[Expr], body: &Expr) -> Quantifier {
        let numbers = variables.iter().map(|variable| variable.free()[0]).collect();
        let mut quantifier =
            Quantifier { numbers, terms: Terms::default(), inner_variables: FxHashSet::default() };
        quantifier.collect(body, &mut FxHashSet::default());
        quantifier
    }

    fn collect(&mut self, expr: &Expr, seen: &mut FxHashSet<Expr>) {
        if self.used_by(expr).next().is_none() || !seen.insert(expr.clone()) {
            return;
        }
        expr.operands().iter().for_each(|operand| self.collect(operand, seen));
        match expr.kind() {
            Kind::Apply(_) => _ = self.terms.insert(expr.clone()),
            Kind::Forall(inner) => {
                self.inner_variables.extend(inner.variables.iter().map(|v| v.free()[0]))
            }
            _ => {}
        }
    }

    fn used_by<'a>(&'a self, expr: &'a Expr) -> impl Iterator<Item = u32> + 'a {
        expr.free().iter().copied().filter(|number| self.numbers.contains(number))
    }

    fn covered(&self, terms: &[Expr]) -> FxHashSet<u32> {
        terms.iter().flat_map(|term| self.used_by(term)).collect()
    }

    /// Matching cannot see through arithmetic on the variables.
    fn is_matchable(&self, expr: &Expr) -> bool {
        match expr.kind() {
            _ if self.used_by(expr).next().is_none() => true,
            Kind::Apply(_) => expr.operands().iter().all(|operand| self.is_matchable(operand)),
            kind => matches!(kind, Kind::Variable(_)),
        }
    }

    fn is_usable(&self, term: &Expr) -> bool {
        term.is_plain()
            && !term.free().iter().any(|n| self.inner_variables.contains(n))
            && self.is_matchable(term)
    }

    fn smallest(&self) -> Vec<Expr> {
        let usable: Terms =
            self.terms.iter().filter(|t| !is_weak(t) && self.is_usable(t)).cloned().collect();
        usable.iter().filter(|term| !self.has_part_as_good(term, term, &usable)).cloned().collect()
    }

    fn has_part_as_good(&self, whole: &Expr, term: &Expr, usable: &Terms) -> bool {
        let as_many = |part: &&Expr| self.used_by(part).count() == self.used_by(whole).count();
        let mut parts = term.operands().iter().filter(as_many);
        parts.any(|part| usable.contains(part) || self.has_part_as_good(whole, part, usable))
    }

    fn last_resort(&self, variable: &Expr) -> Option<Expr> {
        match variable.sort() {
            Sort::Int => Some(INTEGERS.inject(variable)),
            _ => self
                .terms
                .iter()
                .find(|t| is_weak(t) && t.operands() == [variable.clone()])
                .cloned(),
        }
    }

    /// Whether the body has another instance of the trigger, at something that is not a variable.
    fn loops(&self, trigger: &Expr) -> bool {
        self.terms.iter().filter(|term| *term != trigger && term.kind() == trigger.kind()).any(
            |term| {
                let mut images = FxHashMap::default();
                let grows = |image: &Expr| {
                    !image.operands().is_empty() && self.used_by(image).next().is_some()
                };
                self.matches(trigger, term, &mut images) && images.values().any(grows)
            },
        )
    }

    fn matches(&self, pattern: &Expr, term: &Expr, images: &mut FxHashMap<u32, Expr>) -> bool {
        match (pattern.kind(), pattern.operands()) {
            _ if self.used_by(pattern).next().is_none() => pattern == term,
            (Kind::Variable(number), _) => {
                images.entry(*number).or_insert_with(|| term.clone()) == term
            }
            // Any value may turn out to be an integer.
            (_, [variable]) if is_weak(pattern) && pattern.kind() != term.kind() => {
                self.matches(variable, term, images)
            }
            (kind, operands) => {
                kind == term.kind()
                    && operands.iter().zip(term.operands()).all(|(p, t)| self.matches(p, t, images))
            }
        }
    }

    /// Sets of terms that cover the variables together. Each term gets its turn to be in one.
    fn combinations(&self, terms: &[Expr]) -> Vec<Vec<Expr>> {
        let mut seeds: Vec<&Expr> = terms.iter().collect();
        seeds.sort_by_key(|term| std::cmp::Reverse(self.used_by(term).count()));
        let mut combinations: Vec<Vec<Expr>> = Vec::new();
        for seed in seeds {
            if combinations.len() == MOST_MULTIPLE
                || combinations.iter().flatten().any(|term| term == seed)
            {
                continue;
            }
            let mut chosen = vec![seed.clone()];
            while self.covered(&chosen).len() < self.numbers.len() {
                let covered = self.covered(&chosen);
                let merit = |term: &&Expr| {
                    let new = self.used_by(term).filter(|number| !covered.contains(number)).count();
                    let shared =
                        seed.operands().iter().zip(term.operands()).filter(|(a, b)| a == b).count();
                    (new, term.kind() == seed.kind(), shared)
                };
                chosen.extend(terms.iter().rev().max_by_key(merit).cloned());
            }
            combinations.push(chosen);
        }
        combinations
    }
}

/// The formula as a disjunction, looking through negated conjunctions.
pub fn disjuncts(formula: &Expr) -> Vec<Expr> {
    let denied =
        formula.operands_of(Operator::Not).and_then(|denied| denied[0].operands_of(Operator::And));
    match (formula.operands_of(Operator::Or), denied) {
        (Some(parts), _) => parts.iter().flat_map(disjuncts).collect(),
        (_, Some(parts)) => parts.iter().flat_map(|part| disjuncts(&part.not())).collect(),
        _ => vec![formula.clone()],
    }
}

/// Whether every variable occurs in some good trigger.
pub fn can_be_triggered(variables: &[Expr], body: &Expr) -> bool {
    let quantifier = Quantifier::new(variables, body);
    quantifier.covered(&quantifier.smallest()).len() == variables.len()
}
