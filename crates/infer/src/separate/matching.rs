//! Looks for a sampled state in which a cube may be met, which shows its lemma to be false.

use super::Context;
use crate::instance::{Batch, Inputs};
use crate::language::{Cube, Literal};

/// A lemma with more variables is slow to ground, and to prove.
const MOST_VARIABLES: usize = 5;

pub struct Match {
    pub instance: usize,
    batch: usize,
    pub assignment: Vec<u16>,
    /// A bit for each state of the batch that matches.
    states: Vec<u64>,
}

impl Context<'_> {
    /// Tries the first batch of every instance before any other.
    pub fn find_match(&mut self, cube: &Cube) -> Option<Match> {
        let counts: Vec<usize> =
            self.instances.iter_mut().map(|it| it.samples.batches().count()).collect();
        let by_variables: Vec<Vec<&Literal>> =
            (0..=cube.sorts.len()).map(|it| cube.completed_by(it).collect()).collect();
        for batch in 0..counts.iter().copied().max()? {
            for instance in (0..counts.len()).filter(|it| batch < counts[*it]) {
                let states = self.instances[instance].samples.batch(batch).everything();
                let mut found =
                    Match { instance, batch, assignment: Vec::new(), states: Vec::new() };
                let mut stack = vec![states; by_variables.len()];
                if self.extend(cube, &by_variables, &mut found, &mut stack) {
                    return Some(Match { states: stack.pop()?, ..found });
                }
            }
        }
        None
    }

    /// `stack` starts with the states that match so far, and has room for each further variable.
    fn extend(
        &mut self,
        cube: &Cube,
        literals: &[Vec<&Literal>],
        found: &mut Match,
        stack: &mut [Vec<u64>],
    ) -> bool {
        let (depth, Some((states, deeper))) = (found.assignment.len(), stack.split_first_mut())
        else {
            return false;
        };
        if !literals[depth].iter().all(|literal| self.restrict(found, literal, states)) {
            return false;
        }
        let Some(sort) = cube.sorts.get(depth) else { return true };
        let count = self.language.values(found.instance, *sort).len();
        // Any fixed order would give one kind of match over and over.
        let start = self.random.usize(..count.max(1));
        for value in (start..count).chain(0..start) {
            found.assignment.push(value as u16);
            deeper[0].copy_from_slice(states);
            if self.extend(cube, literals, found, deeper) {
                return true;
            }
            found.assignment.pop();
        }
        false
    }

    fn restrict(&mut self, place: &Match, literal: &Literal, states: &mut [u64]) -> bool {
        let instance = &mut self.instances[place.instance];
        let truth = self.language.truth((place.instance, instance), literal, &place.assignment);
        *self.work += 6 + states.len() as u64 / 16;
        instance.samples.batch(place.batch).restrict(&instance.grounder.circuit, !truth.no, states)
    }

    /// The matching state that meets the most of some further literals, the first ones above all.
    /// The nearer a state is to the one to exclude, the more cubes it refutes.
    pub fn nearest(
        &mut self,
        mut found: Match,
        literals: impl Iterator<Item = Literal>,
    ) -> (Inputs, Vec<u16>) {
        let mut fewer = Vec::new();
        for literal in literals {
            if found.states.iter().map(|word| word.count_ones()).sum::<u32>() <= 1 {
                break;
            }
            fewer.clone_from(&found.states);
            if self.restrict(&found, &literal, &mut fewer) {
                std::mem::swap(&mut found.states, &mut fewer);
            }
        }
        let state = Batch::first(&found.states).unwrap_or_default();
        (self.instances[found.instance].samples.batch(found.batch).state(state), found.assignment)
    }

    /// Where two literals share a variable only because the counterexample had one value in both
    /// places, gives one of them a variable of its own, which makes the lemma stronger.
    pub fn split_variables(&mut self, cube: &mut Cube) {
        for at in 0..cube.literals.len() {
            for place in 0..cube.literals[at].variables.len() {
                let variable = cube.literals[at].variables[place];
                let uses =
                    cube.literals.iter().filter(|it| it.variables.contains(&variable)).count();
                let (sort, mut split) = (cube.sorts[variable], cube.clone());
                if uses > 1
                    && self.language.sorts[sort].set().is_some()
                    && cube.sorts.len() < MOST_VARIABLES
                {
                    split.literals[at].variables[place] = split.sorts.len();
                    split.sorts.push(sort);
                    if self.find_match(&split).is_none() {
                        *cube = split;
                    }
                }
            }
        }
    }

    /// Gives each literal all the outcomes that the samples allow, which makes the lemma stronger.
    pub fn widen(&mut self, cube: &mut Cube) {
        for at in 0..cube.literals.len() {
            let count = self.language.features[cube.literals[at].feature].test.outcomes();
            // Of a comparison, "equal" is tried first: `<=` is likelier to be inductive than `#`.
            for outcome in (1..count).chain([0]) {
                let known = cube.literals[at].outcomes;
                if known >> outcome & 1 == 0 && (known.count_ones() as usize) + 1 < count {
                    cube.literals[at].outcomes = 1 << outcome;
                    let is_excluded = self.find_match(cube).is_none();
                    cube.literals[at].outcomes = known | u64::from(is_excluded) << outcome;
                }
            }
        }
    }
}
