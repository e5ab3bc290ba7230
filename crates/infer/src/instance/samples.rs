//! States that every lemma must hold in, kept so that one word holds a bit of 64 of them.

use rustc_hash::FxHashMap;

use super::Inputs;
use crate::circuit::{Bit, Circuit, Node};

/// Most false lemmas fail in a few random states, so the first batch is small.
const FIRST_BATCH: usize = 512;
const LATER_BATCH: usize = 8_192;
/// The values of gates are forgotten when a batch holds this many words of them (16 MB).
const MOST_WORDS: usize = 2 << 20;

#[derive(Default)]
pub struct Samples {
    /// States that are reachable.
    pub reachable: Vec<Batch>,
    /// States that may not be, but that no inductive invariant in the language excludes.
    pub conceded: Vec<Inputs>,
    pub conceded_batch: Option<Batch>,
}

pub struct Batch {
    pub count: usize,
    pub words: usize,
    inputs: usize,
    /// Vectors of `words` words: one for each input, zeros, and those of gates.
    data: Vec<u64>,
    offsets: FxHashMap<usize, usize>,
}

impl Samples {
    pub fn add(&mut self, states: &[Inputs]) {
        let first = if self.reachable.is_empty() { FIRST_BATCH.min(states.len()) } else { 0 };
        let batches =
            states[..first].chunks(FIRST_BATCH).chain(states[first..].chunks(LATER_BATCH));
        self.reachable.extend(batches.map(Batch::of));
    }

    pub fn concede(&mut self, states: impl IntoIterator<Item = Inputs>) {
        self.conceded.extend(states);
        self.conceded_batch = Some(Batch::of(&self.conceded));
    }

    pub fn withdraw_concessions(&mut self) {
        (self.conceded, self.conceded_batch) = Default::default();
    }

    pub fn count(&self) -> usize {
        self.reachable.iter().map(|batch| batch.count).sum()
    }

    /// The conceded states are the last batch.
    pub fn batch(&mut self, index: usize) -> &mut Batch {
        match &mut self.conceded_batch {
            Some(batch) if index == self.reachable.len() => batch,
            _ => &mut self.reachable[index],
        }
    }

    pub fn batches(&mut self) -> impl Iterator<Item = &mut Batch> {
        self.reachable.iter_mut().chain(&mut self.conceded_batch)
    }
}

impl Batch {
    fn of(states: &[Inputs]) -> Batch {
        let (words, inputs) = (states.len().div_ceil(64), states.first().map_or(0, Vec::len));
        let mut data = vec![0; (inputs + 1) * words];
        for (index, state) in states.iter().enumerate() {
            for (input, value) in state.iter().enumerate() {
                data[input * words + index / 64] |= u64::from(*value) << (index % 64);
            }
        }
        Batch { count: states.len(), words, inputs, data, offsets: FxHashMap::default() }
    }

    /// A vector with a bit for each state.
    pub fn everything(&self) -> Vec<u64> {
        (0..self.words)
            .map(|word| u64::MAX >> (64 * (word + 1)).saturating_sub(self.count))
            .collect()
    }

    pub fn state(&self, index: usize) -> Inputs {
        (0..self.inputs)
            .map(|at| self.data[at * self.words + index / 64] >> (index % 64) & 1 == 1)
            .collect()
    }

    /// The first state of a vector.
    pub fn first(states: &[u64]) -> Option<usize> {
        let word = states.iter().position(|word| *word != 0)?;
        Some(64 * word + states[word].trailing_zeros() as usize)
    }

    /// Keeps, of `states`, those in which the bit holds. Says whether any is left.
    pub fn restrict(&mut self, circuit: &Circuit, bit: Bit, states: &mut [u64]) -> bool {
        if self.data.len() > MOST_WORDS {
            self.data.truncate((self.inputs + 1) * self.words);
            self.offsets.clear();
        }
        let (offset, flip, mut left) = (self.offset(circuit, bit), flip(bit), 0);
        for (word, value) in states.iter_mut().zip(&self.data[offset..]) {
            *word &= value ^ flip;
            left |= *word;
        }
        left != 0
    }

    /// A state in which the bit holds.
    pub fn find(&mut self, circuit: &Circuit, bit: Bit) -> Option<usize> {
        let mut states = self.everything();
        self.restrict(circuit, bit, &mut states);
        Batch::first(&states)
    }

    fn offset(&mut self, circuit: &Circuit, bit: Bit) -> usize {
        let (a, b) = match circuit.node(bit) {
            Node::False => return self.inputs * self.words,
            Node::Input(index) => return self.inputs.min(index as usize) * self.words,
            Node::And(a, b) => (a, b),
        };
        if let Some(offset) = self.offsets.get(&bit.node()) {
            return *offset;
        }
        let (left, right, offset) =
            (self.offset(circuit, a), self.offset(circuit, b), self.data.len());
        self.data.resize(offset + self.words, 0);
        let (earlier, new) = self.data.split_at_mut(offset);
        for ((word, left), right) in new.iter_mut().zip(&earlier[left..]).zip(&earlier[right..]) {
            *word = (left ^ flip(a)) & (right ^ flip(b));
        }
        self.offsets.insert(bit.node(), offset);
        offset
    }
}

fn flip(bit: Bit) -> u64 {
    if bit.is_negated() { u64::MAX } else { 0 }
}
