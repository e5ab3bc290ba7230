//! Finds linear equations between numbers, sizes of sets and sums that hold in the samples.
//!
//! Each term gets a linear hash of its values in the samples. An equation between terms is then one
//! between their hashes, which a table finds.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::{FEATURE_COST, Language, Test, variable};
use crate::Problem;
use crate::ground::Builtin;
use crate::instance::Instance;

/// The most tests of one variable that are paired, to count the elements that pass both.
const MOST_PAIRED: usize = 24;
/// The most terms of which an equation may have three. Any other may be the fourth.
const MOST_PLAIN_TERMS: usize = 100;
/// How many equations one number of the state gets.
const MOST_EQUATIONS: usize = 3;

struct Measured {
    term: Term,
    /// Of its differences from `first`.
    hash: u64,
    first: i64,
}

impl Language {
    pub(super) fn linear_equations(
        &mut self,
        problem: &Problem,
        instances: &mut [Instance],
    ) -> Vec<Term> {
        let numbers = self.numbers();
        let is_count = |term: &Term| Builtin::of(term) == Some(Builtin::Cardinality);
        if numbers.iter().all(|it| it.is_constant() || is_count(it)) {
            return Vec::new();
        }
        let (sizes, rarer_sizes) =
            problem.cardinality.as_ref().map(|_| self.counted_sets()).unwrap_or_default();
        let count = |set: Term| problem.cardinality.as_ref().map(|it| Term::defined(it, [set]));
        let plain: IndexSet<Term> =
            numbers.into_iter().chain(sizes.into_iter().filter_map(count)).collect();
        let mut terms: Vec<Measured> =
            plain.into_iter().filter_map(|it| measured(it, instances)).collect();
        terms.retain(|it| it.hash != 0);
        let plain = terms.len().min(MOST_PLAIN_TERMS);
        terms.extend(rarer_sizes.into_iter().filter_map(|it| measured(count(it)?, instances)));
        let mut by_hash = FxHashMap::<u64, Vec<usize>>::default();
        terms.iter().enumerate().for_each(|(at, it)| by_hash.entry(it.hash).or_default().push(at));
        let subjects =
            (0..plain).filter(|at| !terms[*at].term.is_constant() && !is_count(&terms[*at].term));
        let found: IndexSet<Vec<(usize, i64)>> =
            subjects.flat_map(|it| relations(it, &terms, plain, &by_hash)).collect();
        found.iter().map(|relation| equation(relation, &terms)).collect()
    }

    /// The numbers of the state and the constants, and the specification's sums of each function.
    fn numbers(&self) -> Vec<Term> {
        let terms = self.terms(&[]);
        let is_number = |of| self.types[of].is_number;
        let mut numbers: Vec<Term> = terms
            .iter()
            .filter(|it| is_number(it.of) && it.cost <= 2)
            .map(|it| it.term.clone())
            .collect();
        numbers.retain(|it| !it.is_constant() || it.as_op().is_none());
        let is_summable = |of| self.types.function(of).is_some_and(|(_, to)| is_number(to));
        let functions: Vec<&Term> =
            terms.iter().filter(|it| is_summable(it.of)).map(|it| &it.term).collect();
        for sum in numbers.clone().iter().filter(|it| it.as_definition().is_some()) {
            let Some(summed) = sum.args().iter().find(|it| functions.contains(it)) else {
                continue;
            };
            numbers.extend(
                functions
                    .iter()
                    .map(|other| sum.map_args(|it| if it == summed { *other } else { it }.clone())),
            );
        }
        numbers
    }

    /// The sets of the state and those that one test picks out, and then those that two tests do.
    fn counted_sets(&mut self) -> (Vec<Term>, Vec<Term>) {
        let sets = self
            .terms(&[])
            .into_iter()
            .filter(|it| self.types[it.of].element.is_some() && it.cost == 0);
        let (mut plain, mut rarer): (Vec<Term>, Vec<Term>) =
            (sets.map(|it| it.term).collect(), Vec::new());
        for sort in 0..self.sorts.len() {
            let Some(set) = self.sorts[sort].set().filter(|it| !it.symbols().is_empty()).cloned()
            else {
                continue;
            };
            let features = self.features_of(&[sort]);
            let features = features
                .iter()
                .map(|it| &self.features[*it])
                .filter(|it| it.cost <= FEATURE_COST + 1);
            let outcomes = |test: &Test| {
                let (count, test) = (test.outcomes(), test.clone());
                let all = u64::MAX >> (64 - count);
                let masks: IndexSet<u64> = (0..count)
                    .rev()
                    .map(|it| 1 << it)
                    .chain((0..count).map(|it| all ^ 1 << it))
                    .collect();
                masks.into_iter().map(move |mask| test.formula(mask))
            };
            let tests: Vec<Term> =
                features.flat_map(|it| outcomes(&it.test)).filter(|it| !it.is_constant()).collect();
            let bound = Symbol::fresh(&self.names(&[sort], &[])[0], SymbolKind::Constant, 0);
            let filter = |test: Term| {
                Term::binding(
                    Op::Filter,
                    &bound,
                    Some(set.clone()),
                    &test.replaced(|it| (*it == variable(0)).then(|| Term::symbol(&bound))),
                )
            };
            plain.extend(tests.iter().cloned().map(filter));
            for (at, second) in tests.iter().enumerate().take(MOST_PAIRED) {
                rarer.extend(
                    tests[..at].iter().map(|first| filter(first.clone().and(second.clone()))),
                );
            }
        }
        (plain, rarer)
    }
}

/// Nothing unless it is a number in the first batch of samples of each instance.
fn measured(term: Term, instances: &mut [Instance]) -> Option<Measured> {
    let (mut random, mut first, mut hash) = (fastrand::Rng::with_seed(1), None, 0u64);
    for instance in instances {
        let value = instance.grounder.expression(&term).ok()?;
        let (circuit, Some(batch)) =
            (&mut instance.grounder.circuit, instance.samples.reachable.first_mut())
        else {
            continue;
        };
        let mut numbers = vec![None; batch.count];
        for (number, bit) in circuit.choices(&value).ok()?.iter() {
            let (Value::Int(number), mut states) = (number, batch.everything()) else { continue };
            batch.restrict(circuit, value.defined, &mut states);
            batch.restrict(circuit, *bit, &mut states);
            (0..batch.count)
                .filter(|at| states[at / 64] >> (at % 64) & 1 == 1)
                .for_each(|at| numbers[at] = Some(*number));
        }
        for number in numbers {
            let difference = number?.checked_sub(*first.get_or_insert(number?))?;
            hash = hash.wrapping_add(random.u64(..).wrapping_mul(difference as u64));
        }
    }
    Some(Measured { term, hash, first: first? })
}

/// The shortest sums of terms with coefficients, the subject among them, that are constant.
fn relations(
    subject: usize,
    terms: &[Measured],
    plain: usize,
    by_hash: &FxHashMap<u64, Vec<usize>>,
) -> Vec<Vec<(usize, i64)>> {
    let signed: Vec<(usize, i64)> =
        (0..plain).filter(|it| *it != subject).flat_map(|it| [(it, 1), (it, -1)]).collect();
    let ones = signed.iter().map(|it| vec![*it]);
    let twos = signed
        .iter()
        .enumerate()
        .flat_map(|(at, a)| signed[at..].iter().map(move |b| vec![*a, *b]));
    let mut found: Vec<Vec<(usize, i64)>> = Vec::new();
    for middle in [Vec::new()].into_iter().chain(ones).chain(twos) {
        let part = |(at, sign): &(usize, i64)| terms[*at].hash.wrapping_mul(*sign as u64);
        let sum = middle.iter().map(part).fold(terms[subject].hash, u64::wrapping_add);
        for (sign, hash) in [(-1, sum), (1, sum.wrapping_neg())] {
            let Some(last) =
                by_hash.get(&hash).and_then(|all| all.iter().find(|it| **it != subject))
            else {
                continue;
            };
            let mut coefficients = IndexMap::<usize, i64>::new();
            middle
                .iter()
                .chain(&[(subject, 1), (*last, sign)])
                .for_each(|(at, it)| *coefficients.entry(*at).or_default() += it);
            let mut relation: Vec<(usize, i64)> = coefficients.into_iter().collect();
            relation.sort_unstable();
            let sign = relation[0].1.signum();
            relation.iter_mut().for_each(|it| it.1 *= sign);
            let is_shortest = found.first().is_none_or(|first| relation.len() <= first.len());
            if is_shortest && relation.iter().all(|it| it.1 != 0) && !found.contains(&relation) {
                found.push(relation);
            }
        }
    }
    found.truncate(MOST_EQUATIONS);
    found
}

/// With each term on the side where it is added.
fn equation(relation: &[(usize, i64)], terms: &[Measured]) -> Term {
    let constant = -relation.iter().map(|(at, factor)| factor * terms[*at].first).sum::<i64>();
    let side = |sign: i64| {
        let scaled = |(at, factor): &(usize, i64)| match factor * sign {
            1 => Some(terms[*at].term.clone()),
            factor => (factor > 0)
                .then(|| Term::op(Op::Times, [Term::int(factor), terms[*at].term.clone()])),
        };
        let parts = relation
            .iter()
            .filter_map(scaled)
            .chain((constant * sign > 0).then(|| Term::int(constant * sign)));
        parts.reduce(|a, b| Term::op(Op::Plus, [a, b])).unwrap_or_else(|| Term::int(0))
    };
    side(1).equals(side(-1))
}
