//! Chooses the terms whose occurrence makes the solver instantiate a quantifier.
//! The choice affects what is found, never what is true.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::ir::{Expr, Function, Kind, Operator, Sort};
use crate::universe::{INTEGERS, IS_FUNCTION, MEMBER, NAMED_SET, NAMED_VALUE, REALS};

const MOST_SINGLE: usize = 12;
const MOST_MULTIPLE: usize = 6;
/// A trigger is walked as a tree.
pub const LARGEST: u32 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triggers {
    /// The smallest terms, leaving out any whose instances would match it again if others remain.
    Cautious,
    /// All the smallest terms.
    Smallest,
    /// Also the bounds of the variables together, and the values that the sequent names.
    Generous,
    /// Z3 chooses.
    Solver,
}

/// Alternative triggers, and how much of the allowed depth an instance made from them uses up.
pub struct Choice {
    pub triggers: Vec<Vec<Expr>>,
    pub weight: u32,
}

/// For instances that make witnesses, which other quantifiers may feed on.
const WITNESS_WEIGHT: u32 = 2;
/// For instances that can give rise to another of the same quantifier, without end.
const LOOPING_WEIGHT: u32 = 4;

type Terms = IndexSet<Expr, FxBuildHasher>;

/// Where a subformula lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// Whether the body needs it to be true, or false, if only one.
    is_true: Option<bool>,
    is_aside: bool,
}

#[derive(Default)]
struct Quantifier {
    numbers: Vec<u32>,
    /// Every application in the body that uses one of the variables.
    terms: Terms,
    /// Those of them that lie outside every aside.
    prominent: Terms,
    inner_variables: FxHashSet<u32>,
    /// The inner variables for which each instance makes a new constant.
    witnesses: FxHashSet<u32>,
}

/// The quantifier is to be asserted once for each choice.
pub fn choose(variables: &[Expr], body: &Expr, policy: Triggers) -> Vec<Choice> {
    let quantifier = Quantifier::new(variables, body);
    let weight = if quantifier.witnesses.is_empty() { 1 } else { WITNESS_WEIGHT };
    if policy == Triggers::Solver {
        return vec![Choice { triggers: Vec::new(), weight: 1 }];
    }
    let mut candidates = quantifier.smallest();
    // What one instance builds may be what triggers another lemma, or the quantifier around this one.
    let builds = quantifier.builds() && candidates.iter().any(has_constructor);
    let mut calm = candidates.clone();
    calm.retain(|term| !quantifier.loops(term) && (!builds || has_constructor(term)));
    // An aside on an integer is often a comparison that the sequent makes in other terms.
    let well_covered = quantifier.covered(&quantifier.smallest_among(&quantifier.prominent));
    for variable in variables {
        let number = &variable.free()[0];
        let wants_more = variable.sort() == Sort::Int && !well_covered.contains(number);
        if wants_more || !quantifier.covered(&candidates).contains(number) {
            candidates.extend(quantifier.last_resort(variable, policy));
        }
    }
    let safe = quantifier.triggers(&calm, policy);
    let mut risky = quantifier.triggers(&candidates, policy);
    let is_risky = |term: &Expr| !calm.contains(term);
    risky.retain(|terms| {
        terms.iter().any(is_risky) && (policy != Triggers::Cautious || safe.is_empty())
    });
    if policy == Triggers::Generous {
        risky.extend(
            quantifier
                .with_named_values(variables, &candidates)
                .filter(|terms| !safe.contains(terms)),
        );
    }
    match (safe.is_empty(), risky.is_empty()) {
        (_, true) => vec![Choice { triggers: safe, weight }],
        (true, _) => vec![Choice { triggers: risky, weight: LOOPING_WEIGHT }],
        // Two copies would make two witnesses for each instance.
        _ if !quantifier.witnesses.is_empty() => {
            vec![Choice { triggers: [safe, risky].concat(), weight: LOOPING_WEIGHT }]
        }
        _ => vec![
            Choice { triggers: safe, weight },
            Choice { triggers: risky, weight: LOOPING_WEIGHT },
        ],
    }
}

/// Whether something other than a bound could trigger the quantifier by itself.
pub fn stands_alone(variables: &[Expr], body: &Expr) -> bool {
    let quantifier = Quantifier::new(variables, body);
    let mut telling = quantifier.smallest_among(&quantifier.prominent);
    telling.retain(|term| term.function() != Some(MEMBER));
    quantifier.covered(&telling).len() == variables.len()
}

/// These apply to so many values that they say little about which are of interest.
fn is_weak(term: &Expr) -> bool {
    term.function().is_some_and(|f| INTEGERS.owns(f) || REALS.owns(f) || f == IS_FUNCTION)
}

fn has_constructor(term: &Expr) -> bool {
    matches!(term.function(), Some(Function::Constructor(_)))
        || term.operands().iter().any(has_constructor)
}

impl Quantifier {
    fn new(variables: &[Expr], body: &Expr) -> Quantifier {
        let numbers = variables.iter().map(|variable| variable.free()[0]).collect();
        let mut quantifier = Quantifier { numbers, ..Quantifier::default() };
        quantifier.collect(
            body,
            Place { is_true: Some(true), is_aside: false },
            &mut FxHashSet::default(),
        );
        quantifier
    }

    fn collect(&mut self, expr: &Expr, place: Place, seen: &mut FxHashSet<(Expr, Place)>) {
        if self.used_by(expr).next().is_none()
            && !expr.free().iter().any(|n| self.witnesses.contains(n))
            || !seen.insert((expr.clone(), place))
        {
            return;
        }
        let inner = match expr.kind() {
            Kind::Operator(Operator::And | Operator::Or) => place,
            Kind::Operator(Operator::Not) => {
                Place { is_true: place.is_true.map(|is_true| !is_true), ..place }
            }
            Kind::Operator(Operator::Aside) => Place { is_aside: true, ..place },
            Kind::Forall(binding) => {
                let numbers = binding.variables.iter().map(|variable| variable.free()[0]);
                self.inner_variables.extend(numbers.clone());
                self.witnesses.extend(numbers.filter(|_| place.is_true != Some(true)));
                place
            }
            _ => Place { is_true: None, ..place },
        };
        expr.operands().iter().for_each(|operand| self.collect(operand, inner, seen));
        if expr.function().is_some() {
            self.terms.insert(expr.clone());
            self.prominent.extend((!place.is_aside).then(|| expr.clone()));
        }
    }

    /// Single terms where there are any, and otherwise combinations.
    fn triggers(&self, candidates: &[Expr], policy: Triggers) -> Vec<Vec<Expr>> {
        let covers = |terms: &[Expr]| self.covered(terms).len() == self.numbers.len();
        let (whole, partial): (Vec<Expr>, Vec<Expr>) =
            candidates.iter().cloned().partition(|term| covers(std::slice::from_ref(term)));
        let mut triggers: Vec<Vec<Expr>> =
            whole.into_iter().take(MOST_SINGLE).map(|term| vec![term]).collect();
        if (triggers.is_empty() || policy == Triggers::Generous) && covers(&partial) {
            triggers.extend(self.combinations(&partial));
        }
        triggers
    }

    /// Triggers in which any value that the sequent names will do for a variable or two.
    fn with_named_values(
        &self,
        variables: &[Expr],
        candidates: &[Expr],
    ) -> impl Iterator<Item = Vec<Expr>> {
        let named = |variable: &Expr| {
            let is_set = self
                .terms
                .iter()
                .any(|t| t.function() == Some(MEMBER) && t.operands()[1] == *variable);
            match variable.sort() {
                Sort::Value => Some(Expr::apply(
                    if is_set { NAMED_SET } else { NAMED_VALUE },
                    vec![variable.clone()],
                    Sort::Bool,
                )),
                Sort::Int => Some(INTEGERS.inject(variable)),
                _ => None,
            }
        };
        let completed = |start: Option<&Expr>| {
            let covered = self.covered(start.map_or(&[], std::slice::from_ref));
            let rest = variables.iter().filter(|variable| !covered.contains(&variable.free()[0]));
            let rest: Vec<Expr> = rest.map(named).collect::<Option<_>>()?;
            (1..=2)
                .contains(&rest.len())
                .then(|| start.cloned().into_iter().chain(rest).collect::<Vec<_>>())
        };
        let telling =
            candidates.iter().filter(|term| term.function() != Some(MEMBER) && !is_weak(term));
        let best = telling.max_by_key(|term| self.used_by(term).count());
        let alone = (best.is_none() || variables.len() == 1).then(|| completed(None));
        best.and_then(|best| completed(Some(best))).into_iter().chain(alone.flatten())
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
            && term.size() <= LARGEST
            && !term.free().iter().any(|n| self.inner_variables.contains(n))
            && self.is_matchable(term)
    }

    fn smallest_among(&self, terms: &Terms) -> Vec<Expr> {
        let is_good = |term: &&Expr| {
            !is_weak(term) && self.used_by(term).next().is_some() && self.is_usable(term)
        };
        let usable: Terms = terms.iter().filter(is_good).cloned().collect();
        usable.iter().filter(|term| !self.has_part_as_good(term, term, &usable)).cloned().collect()
    }

    fn smallest(&self) -> Vec<Expr> {
        let prominent = self.smallest_among(&self.prominent);
        if self.covered(&prominent).len() == self.numbers.len() {
            prominent
        } else {
            self.smallest_among(&self.terms)
        }
    }

    fn has_part_as_good(&self, whole: &Expr, term: &Expr, usable: &Terms) -> bool {
        let as_many = |part: &&Expr| self.used_by(part).count() == self.used_by(whole).count();
        let mut parts = term.operands().iter().filter(as_many);
        parts.any(|part| usable.contains(part) || self.has_part_as_good(whole, part, usable))
    }

    fn last_resort(&self, variable: &Expr, policy: Triggers) -> Option<Expr> {
        let weak =
            self.terms.iter().find(|t| is_weak(t) && t.operands() == [variable.clone()]).cloned();
        match variable.sort() {
            Sort::Int => Some(INTEGERS.inject(variable)),
            Sort::Value if policy == Triggers::Generous => {
                weak.or(Some(Expr::apply(NAMED_VALUE, vec![variable.clone()], Sort::Bool)))
            }
            _ => weak,
        }
    }

    /// Whether the body applies an operator to a set or sequence that it builds from the variables.
    fn builds(&self) -> bool {
        let is_built = |term: &Expr| {
            matches!(term.function(), Some(Function::Constructor(_)))
                && self.used_by(term).next().is_some()
        };
        let mut calls = self
            .prominent
            .iter()
            .filter(|term| matches!(term.function(), Some(Function::Minted(_))));
        calls.any(|call| call.operands().iter().any(is_built))
    }

    /// Whether the body has another instance of the trigger, at something that is not a variable.
    fn loops(&self, trigger: &Expr) -> bool {
        self.terms.iter().filter(|term| *term != trigger && term.kind() == trigger.kind()).any(
            |term| {
                let mut images = FxHashMap::default();
                let grows = |image: &Expr| {
                    image.free().iter().any(|number| self.witnesses.contains(number))
                        || (!image.operands().is_empty() && self.used_by(image).next().is_some())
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
                    (
                        new,
                        std::cmp::Reverse(self.used_by(term).count()),
                        term.kind() == seed.kind(),
                        shared,
                    )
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
