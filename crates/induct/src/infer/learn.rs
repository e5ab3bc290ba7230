//! Finds a small lemma that is false in a given state and true in every sampled one.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use tlaps_logic::{Op, Term};
use tlaps_semantics::Module;

use super::features::{Feature, Sample, Vocabulary};
use super::reader::{Answers, Reader, UNDECIDED};
use super::samples;
use crate::Trace;
use crate::model::Model;
use crate::system::System;

/// A set of features.
type Mask = u128;
/// Features, each with a set of answers. A lemma says that they do not all hold.
type Cube = Vec<(usize, u32)>;

/// In parts, of which a special feature counts for several.
const LONGEST_LEMMA: u32 = 9;
const SPECIAL_PARTS: u32 = 3;
const MOST_CANDIDATES: usize = 40;
/// How many branches the search for the candidates of one size may take.
const MOST_BRANCHES: usize = 20_000;

pub(super) struct Learner {
    vocabulary: Vocabulary,
    reachable: Vec<Answers>,
}

impl Learner {
    pub fn new(module: &Module, system: &System, models: &[Model], effort: f64) -> Learner {
        let sample = |model| Sample { model, states: samples::reachable(system, model, effort) };
        let samples: Vec<Sample> = models.iter().map(sample).collect();
        let vocabulary = Vocabulary::of(module, system, &samples);
        let mut reachable = IndexSet::<Answers, FxBuildHasher>::default();
        for Sample { model, states } in &samples {
            let mut reader = Reader::new(&vocabulary, &system.variables, &model.constants, model);
            reachable.extend(states.iter().flat_map(|state| reader.read(state)));
        }
        Learner::informative(vocabulary, reachable.into_iter().collect())
    }

    /// Keeps the features that are always decided.
    fn informative(mut vocabulary: Vocabulary, reachable: Vec<Answers>) -> Learner {
        let is_decided = |feature: &usize| reachable.iter().all(|row| row[*feature] != UNDECIDED);
        let kept: Vec<usize> =
            (0..vocabulary.features.len()).filter(is_decided).take(Mask::BITS as usize).collect();
        vocabulary.features = kept.iter().map(|at| vocabulary.features[*at].clone()).collect();
        let reachable = reachable.iter().map(|row| kept.iter().map(|at| row[*at]).collect());
        Learner { vocabulary, reachable: reachable.collect() }
    }

    /// Among the lemmas with the fewest parts, or one more, that which says the most.
    pub fn exclude(&self, trace: &Trace, abandoned: &FxHashSet<Term>) -> Option<Term> {
        let rows = self.rows(trace, 0);
        let differences: Vec<Vec<Mask>> = rows.iter().map(|row| self.differences(row)).collect();
        let Vocabulary { features, special, .. } = &self.vocabulary;
        let special =
            features.iter().rev().fold(0, |all, it| all << 1 | Mask::from(special.contains(it)));
        let best = |size| {
            let mut candidates = IndexSet::new();
            for (row, differences) in rows.iter().zip(&differences) {
                let mut search =
                    HittingSets { special, branches: MOST_BRANCHES, found: Vec::new() };
                search.extend(differences, 0, 0, size);
                candidates.extend(search.found.into_iter().map(|chosen| self.widened(row, chosen)));
            }
            let lemmas = candidates.iter().map(|cube| (self.cost(cube), self.lemma(cube)));
            lemmas
                .filter(|(_, lemma)| !abandoned.contains(lemma))
                .min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let (size, shortest) = (1..=LONGEST_LEMMA).find_map(|size| Some((size, best(size)?)))?;
        let longer = best(size + 1).filter(|longer| longer.0 < shortest.0);
        Some(longer.unwrap_or(shortest).1)
    }

    /// No lemma tells the start of this step from a reachable state, so none that is false at its
    /// end can be made inductive.
    pub fn concede(&mut self, step: &Trace) {
        let rows = self.rows(step, step.states.len() - 1);
        self.reachable.extend(rows.into_iter().filter(|row| !row.contains(&UNDECIDED)));
    }

    fn rows(&self, trace: &Trace, state: usize) -> IndexSet<Answers> {
        let model = Model::default();
        let mut reader = Reader::new(&self.vocabulary, &trace.symbols, &trace.assignments, &model);
        reader.read(&trace.states[state]).into_iter().collect()
    }

    /// For each reachable row, the features that tell it from `row`; only the minimal sets.
    fn differences(&self, row: &Answers) -> Vec<Mask> {
        let difference = |other: &Answers| {
            let pairs = row.iter().zip(other.iter()).enumerate();
            pairs.fold(0, |mask, (at, (a, b))| mask | Mask::from(a != b && *a != UNDECIDED) << at)
        };
        let mut all: Vec<Mask> = self.reachable.iter().map(difference).collect();
        all.sort_unstable_by_key(|mask| (mask.count_ones(), *mask));
        let mut minimal: Vec<Mask> = Vec::new();
        for mask in all {
            if minimal.iter().all(|smaller| smaller & !mask != 0) {
                minimal.push(mask);
            }
        }
        minimal
    }

    /// Allows each feature in turn every answer that still fits no reachable row.
    fn widened(&self, row: &Answers, features: Mask) -> Cube {
        let chosen = (0..row.len()).filter(|at| features >> at & 1 == 1);
        let mut cube: Cube = chosen.map(|at| (at, 1 << row[at])).collect();
        for index in 0..cube.len() {
            let feature = cube[index].0;
            let fits = |other: &&Answers| {
                cube.iter().all(|(at, answers)| *at == feature || answers >> other[*at] & 1 == 1)
            };
            let seen = self.reachable.iter().filter(fits).fold(0, |all, o| all | 1 << o[feature]);
            cube[index].1 = self.all_answers(feature) & !seen;
        }
        cube.retain(|(feature, answers)| *answers != self.all_answers(*feature));
        cube
    }

    fn all_answers(&self, feature: usize) -> u32 {
        u32::MAX >> (u32::BITS as usize - self.vocabulary.features[feature].outcomes())
    }

    /// Low for a lemma that is short to write and excludes much.
    fn cost(&self, cube: &Cube) -> f64 {
        let cost = |(feature, answers): &(usize, u32)| {
            let feature = &self.vocabulary.features[*feature];
            let narrowness = (feature.outcomes() as f64 / f64::from(answers.count_ones())).ln();
            let parts = if self.vocabulary.special.contains(feature) { SPECIAL_PARTS } else { 1 };
            f64::from(parts) * narrowness + 0.03 * f64::from(feature.formula(1).size())
        };
        cube.iter().map(cost).sum()
    }

    /// `\A variables : premises => conclusion`, with the labels among the premises.
    fn lemma(&self, cube: &Cube) -> Term {
        let features = &self.vocabulary.features;
        let mut parts = cube.clone();
        parts.sort_by_key(|(at, _)| {
            let is_rigid = features[*at].formula(1).is_constant();
            (!is_rigid, !matches!(features[*at], Feature::Label(..)))
        });
        let Some((last, answers)) = parts.pop() else { return Term::boolean(false) };
        let conclusion = features[last].formula(self.all_answers(last) & !answers);
        let premises = parts.iter().map(|(at, answers)| features[*at].formula(*answers));
        let body =
            if parts.is_empty() { conclusion } else { Term::all(premises).implies(conclusion) };
        let used = body.symbols();
        let variables =
            self.vocabulary.variables.iter().filter(|(symbol, _)| used.contains(symbol));
        variables
            .rev()
            .fold(body, |body, (v, set)| Term::binding(Op::Forall, v, Some(set.clone()), &body))
    }
}

/// A search for sets of features that meet every difference.
struct HittingSets {
    special: Mask,
    branches: usize,
    found: Vec<Mask>,
}

impl HittingSets {
    /// Adds up to `size` parts to `chosen`, none of them `barred`.
    fn extend(&mut self, differences: &[Mask], chosen: Mask, mut barred: Mask, size: u32) {
        let Some(at) = differences.iter().position(|mask| mask & chosen == 0) else {
            return self.found.push(chosen);
        };
        let mut options = differences[at] & !barred;
        while options != 0 && self.branches > 0 && self.found.len() < MOST_CANDIDATES {
            let feature = 1 << options.trailing_zeros();
            let parts = if self.special & feature == 0 { 1 } else { SPECIAL_PARTS };
            if let Some(rest) = size.checked_sub(parts) {
                self.branches -= 1;
                self.extend(&differences[at..], chosen | feature, barred, rest);
            }
            barred |= feature;
            options &= !feature;
        }
    }
}
