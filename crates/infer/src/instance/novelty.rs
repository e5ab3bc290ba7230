//! Tells which states show a combination of bits that no earlier one has shown.
//!
//! Such states lead on to the corners that a random walk seldom finds. The idea is that of iterated
//! width (Lipovetzky and Geffner, 2012).

/// With more bits than this, a table of triples would take more than 8 MB.
const MOST_BITS_FOR_TRIPLES: usize = 400;

#[derive(Default)]
pub struct Novelty {
    /// For each bit, and then for each pair, the bits that have been set together with it.
    pairs: Vec<u64>,
    triples: Vec<u64>,
}

#[derive(Clone, Copy)]
pub enum Combination {
    Pair,
    Triple,
}

/// A state with 64 bits to a word.
pub fn packed(state: &[bool]) -> Box<[u64]> {
    state
        .chunks(64)
        .map(|bits| bits.iter().rev().fold(0, |word, bit| word << 1 | u64::from(*bit)))
        .collect()
}

pub fn unpacked(state: &[u64], bits: usize) -> Vec<bool> {
    (0..bits).map(|at| state[at / 64] >> (at % 64) & 1 == 1).collect()
}

/// Says whether the row lacked some of the bits.
fn include(row: &mut [u64], state: &[u64]) -> bool {
    row.iter_mut().zip(state).fold(false, |is_new, (seen, bits)| {
        (std::mem::replace(seen, *seen | bits) & bits != *bits) | is_new
    })
}

impl Novelty {
    /// The smallest new combination that has a bit which the step from `before` has set.
    pub fn note(&mut self, before: &[u64], state: &[u64], bits: usize) -> Option<Combination> {
        let (words, has_triples) = (state.len(), bits <= MOST_BITS_FOR_TRIPLES);
        self.pairs.resize(bits * words, 0);
        self.triples.resize(if has_triples { bits * bits * words } else { 0 }, 0);
        let is_set = |state: &[u64], at: usize| state[at / 64] >> (at % 64) & 1 == 1;
        let all: Vec<usize> = (0..bits).filter(|at| is_set(state, *at)).collect();
        let (mut has_pair, mut has_triple) = (false, false);
        for first in all.iter().filter(|at| !is_set(before, **at)) {
            has_pair |= include(&mut self.pairs[first * words..], state);
            for second in all.iter().filter(|_| has_triples) {
                has_triple |= include(&mut self.triples[(first * bits + second) * words..], state);
            }
        }
        has_pair.then_some(Combination::Pair).or(has_triple.then_some(Combination::Triple))
    }
}
