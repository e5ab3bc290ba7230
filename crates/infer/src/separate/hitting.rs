//! Finds a cheapest set of literals that has one from each of some rows.

use crate::language::FEATURE_COST;

/// A set of literals, with a bit for each.
pub type Bits = Vec<u64>;

pub fn insert(bits: &mut [u64], literal: usize) {
    bits[literal / 64] |= 1 << (literal % 64);
}

fn elements(bits: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    bits.enumerate().flat_map(|(word, bits)| {
        let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
        rest.take_while(|bits| *bits != 0)
            .map(move |bits| 64 * word + bits.trailing_zeros() as usize)
    })
}

pub struct Rows<Label> {
    words: usize,
    bits: Vec<u64>,
    /// The size, offset and label of each row, smallest first when it is searched.
    order: Vec<(u32, u32, Label)>,
    is_sorted: bool,
}

impl<Label: Copy> Rows<Label> {
    pub fn new(words: usize) -> Rows<Label> {
        Rows { words, bits: Vec::new(), order: Vec::new(), is_sorted: true }
    }

    /// Adds what two sets have in common, and says whether that is anything.
    pub fn add(&mut self, label: Label, a: &[u64], b: &[u64]) -> bool {
        let offset = self.bits.len();
        self.bits.extend(a.iter().zip(b).map(|(a, b)| a & b));
        let size = self.bits[offset..].iter().map(|word| word.count_ones()).sum();
        self.order.push((size, offset as u32, label));
        self.is_sorted = false;
        size > 0
    }

    /// The cheapest that costs less than `bound` and is `allowed`, with its cost. Rows that are
    /// `excused` need no literal.
    pub fn cheapest(
        &mut self,
        costs: &[u32],
        bound: u32,
        excused: impl Fn(Label) -> bool,
        allowed: impl Fn(&[usize]) -> bool,
        work: &mut u64,
    ) -> Option<(Vec<usize>, u32)> {
        if !std::mem::replace(&mut self.is_sorted, true) {
            self.order.sort_by_key(|row| row.0);
        }
        let (chosen, best, tried) = (Vec::new(), None, vec![0; self.words]);
        let mut search =
            Search { rows: self, costs, excused, allowed, bound, chosen, best, tried, work: 0 };
        search.extend(0, 0);
        *work += search.work;
        search.best.map(|best| (best, search.bound))
    }
}

/// One search is cut off after about a tenth of a second, and gives the best so far.
const MOST_WORK: u64 = 10_000_000;

struct Search<'a, Label, Excused, Allowed> {
    rows: &'a Rows<Label>,
    costs: &'a [u32],
    excused: Excused,
    allowed: Allowed,
    bound: u32,
    chosen: Vec<usize>,
    best: Option<Vec<usize>>,
    /// The literals whose every extension has been looked at.
    tried: Bits,
    work: u64,
}

impl<'a, Label: Copy, Excused: Fn(Label) -> bool, Allowed: Fn(&[usize]) -> bool>
    Search<'a, Label, Excused, Allowed>
{
    /// The first row from `from` on that still needs a literal, and its position.
    fn next_open(&mut self, from: usize) -> Option<(usize, &'a [u64])> {
        let Rows { order, bits, words, .. } = self.rows;
        let row = |offset: u32| &bits[offset as usize..][..*words];
        let is_open = |(_, offset, label): &(u32, u32, Label)| {
            self.chosen.iter().all(|it| row(*offset)[it / 64] >> (it % 64) & 1 == 0)
                && !(self.excused)(*label)
        };
        let skipped = order[from..].iter().position(is_open);
        self.work += 1 + skipped.unwrap_or(order.len() - from) as u64 / 2;
        skipped.map(|skipped| (from + skipped, row(order[from + skipped].1)))
    }

    fn extend(&mut self, from: usize, cost: u32) {
        let Some((at, row)) = self.next_open(from) else {
            if cost < self.bound && (self.allowed)(&self.chosen) {
                (self.best, self.bound) = (Some(self.chosen.clone()), cost);
            }
            return;
        };
        if cost + FEATURE_COST >= self.bound || self.work > MOST_WORK {
            return;
        }
        let mut options: Vec<usize> =
            elements(row.iter().zip(&self.tried).map(|(it, tried)| it & !tried)).collect();
        options.retain(|it| cost + self.costs[*it] < self.bound);
        self.work += 8 + options.len() as u64;
        if cost + 2 * FEATURE_COST >= self.bound {
            // The last literal must be in every row that is left.
            let mut from = at + 1;
            while !options.is_empty()
                && let Some((at, row)) = self.next_open(from)
            {
                options.retain(|it| row[it / 64] >> (it % 64) & 1 == 1);
                from = at + 1;
            }
        }
        options.sort_by_key(|it| self.costs[*it]);
        for option in &options {
            if cost + self.costs[*option] < self.bound {
                self.chosen.push(*option);
                self.extend(at + 1, cost + self.costs[*option]);
                self.chosen.pop();
            }
            insert(&mut self.tried, *option);
        }
        options.iter().for_each(|it| self.tried[it / 64] &= !(1 << (it % 64)));
    }
}
