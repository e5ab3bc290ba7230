//! Lists the elements of a set: all of a finite one, and the smallest few of any other.

use super::sets::Test;
use super::{Machine, Set};
use crate::undecided::{Decided, Obstacle};
use crate::value::{Elements, Value, indices, sorted};

/// No list is longer than this, whatever the fuel.
const LONGEST_LIST: usize = 1 << 22;

/// Which elements stand in for an infinite set.
#[derive(Clone)]
pub(crate) struct Sampling {
    /// The largest number, and the longest sequence.
    pub bound: usize,
    /// More values to try, in any set that has them.
    pub extras: Vec<Value>,
}

impl Sampling {
    pub fn up_to(bound: usize) -> Sampling {
        Sampling { bound, extras: Vec::new() }
    }

    /// How many elements of a set are enough.
    fn width(&self) -> usize {
        4 << (2 * self.bound)
    }
}

pub(crate) struct Listing {
    /// Sorted, if complete.
    pub elements: Elements,
    pub complete: bool,
}

impl Machine {
    pub fn elements(&mut self, set: &Set) -> Decided<Elements> {
        match set {
            Set::Finite(elements) => Ok(elements.clone()),
            _ if !set.is_bounded() => Err(Obstacle::Infinite.into()),
            _ => Ok(sorted(self.smallest(set, usize::MAX)?)),
        }
    }

    /// All of a finite set, and otherwise a sample.
    pub fn list(&mut self, set: &Set) -> Decided<Listing> {
        if set.is_bounded() {
            return Ok(Listing { elements: self.elements(set)?, complete: true });
        }
        self.sampled = true;
        Ok(Listing { elements: self.sample(set)?.into(), complete: false })
    }

    /// Some elements, small ones first, and then the extras that belong.
    pub fn sample(&mut self, set: &Set) -> Decided<Vec<Value>> {
        let mut elements = self.smallest(set, self.sampling.width())?;
        if !matches!(set, Set::Finite(_)) {
            for extra in self.sampling.extras.clone() {
                if !elements.contains(&extra) && self.surely(|m| m.contains(set, &extra))? {
                    elements.push(extra);
                }
            }
        }
        Ok(elements)
    }

    /// Takes an undecided test to fail, unless more fuel or more choices could decide it.
    fn surely(&mut self, test: impl FnOnce(&mut Machine) -> Decided<bool>) -> Decided<bool> {
        test(self).or_else(|failure| match failure.obstacle {
            Obstacle::Exhausted | Obstacle::Unbound => Err(failure),
            _ => Ok(false),
        })
    }

    /// About `most` elements at the most. With `usize::MAX`, all those of a bounded set.
    fn smallest(&mut self, set: &Set, most: usize) -> Decided<Vec<Value>> {
        let bound = self.sampling.bound as i64;
        let elements = match set {
            Set::Finite(elements) => elements.to_vec(),
            Set::Range(low, high) => {
                let size = (i128::from(*high) - i128::from(*low) + 1).clamp(0, most as i128);
                self.reserve(size as usize)?;
                (*low..=*high).take(most).map(Value::Int).collect()
            }
            Set::Nat => (0..=bound).map(Value::Int).collect(),
            Set::Int => integers().take(2 * bound as usize + 1).collect(),
            Set::Strings => (1..=bound).map(|n| Value::string(&format!("s{n}"))).collect(),
            Set::Everything => {
                let others = [Value::Bool(false), Value::Bool(true), Value::set([])];
                (0..=bound).map(Value::Int).chain(others).collect()
            }
            Set::Sequences(base) => self.sequences(base, most)?,
            Set::Subsets(base) => self.subsets(base, most)?,
            Set::Functions(domain, ranges) => {
                let ranges = ranges.iter().map(|range| self.smallest(range, most));
                let ranges = ranges.collect::<Decided<Vec<_>>>()?;
                self.functions(domain, &ranges, most)?
            }
            Set::Union(parts) => {
                let parts = parts.iter().map(|part| self.smallest(part, most));
                parts.collect::<Decided<Vec<_>>>()?.concat()
            }
            Set::Filtered(filtered) => self.filtered(&filtered.0, &filtered.1, most)?,
            Set::Image(image) => {
                let (set, body, scope) = &**image;
                let origins = self.smallest(set, most)?.into_iter();
                origins.map(|x| self.value(body, &scope.with(x))).collect::<Decided<_>>()?
            }
        };
        self.sampled |= elements.len() >= most || !set.is_bounded();
        self.spend(elements.len())?;
        Ok(elements)
    }

    /// Fails before a list is made that the fuel or the memory would not cover.
    fn reserve(&mut self, size: usize) -> Decided<()> {
        self.spend(if size > LONGEST_LIST { usize::MAX } else { size })
    }

    fn filtered(&mut self, base: &Set, test: &Test, most: usize) -> Decided<Vec<Value>> {
        // The smallest numbers that pass may be larger than the bound.
        const FURTHEST: usize = 128;
        let numbers: Vec<Value> = match base {
            Set::Nat => (0..FURTHEST as i64).map(Value::Int).collect(),
            Set::Int => integers().take(FURTHEST).collect(),
            _ => {
                let candidates = self.smallest(base, most)?;
                return self.kept(&candidates, |m, value| match most {
                    usize::MAX => m.passes(test, value),
                    _ => m.surely(|m| m.passes(test, value)),
                });
            }
        };
        let mut kept = Vec::new();
        for number in numbers {
            if kept.len() < self.sampling.bound && self.surely(|m| m.passes(test, &number))? {
                kept.push(number);
            }
        }
        Ok(kept)
    }

    fn sequences(&mut self, base: &Set, most: usize) -> Decided<Vec<Value>> {
        let items = self.smallest(base, most)?;
        let mut sequences = Vec::new();
        for length in 0..=self.sampling.bound {
            sequences.extend(self.functions(
                &indices(length),
                &vec![items.clone(); length],
                most,
            )?);
        }
        Ok(sequences)
    }

    /// In order of size.
    fn subsets(&mut self, base: &Set, most: usize) -> Decided<Vec<Value>> {
        let base = sorted(self.smallest(base, most)?);
        let count = if base.len() < 32 { 1 << base.len() } else { usize::MAX };
        self.reserve(count.min(most))?;
        // Each subset comes with the position after its last element.
        let mut subsets: Vec<(Vec<Value>, usize)> = vec![(Vec::new(), 0)];
        let mut extended = 0;
        while extended < subsets.len() && subsets.len() < most {
            let (subset, from) = subsets[extended].clone();
            self.spend((base.len() - from) * subset.len())?;
            let larger = |at| ([&subset[..], &base[at..=at]].concat(), at + 1);
            subsets.extend((from..base.len()).map(larger));
            extended += 1;
        }
        Ok(subsets.into_iter().map(|(subset, _)| Value::Set(subset.into())).collect())
    }

    fn functions(
        &mut self,
        domain: &Elements,
        ranges: &[Vec<Value>],
        most: usize,
    ) -> Decided<Vec<Value>> {
        let count = ranges.iter().fold(1, |count: usize, range| count.saturating_mul(range.len()));
        self.reserve(count.min(most).saturating_mul(domain.len()))?;
        let nth = |mut number: usize| {
            let values = ranges.iter().map(|range| {
                let value = range[number % range.len()].clone();
                number /= range.len();
                value
            });
            Value::table(domain.clone(), values.collect::<Vec<_>>())
        };
        Ok((0..count.min(most)).map(nth).collect())
    }
}

/// 0, 1, -1, 2, -2, ...
fn integers() -> impl Iterator<Item = Value> {
    (0..).flat_map(|n: i64| [-n, n + 1]).map(Value::Int)
}
