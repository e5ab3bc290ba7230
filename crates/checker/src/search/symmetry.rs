//! Fingerprints that are the same for states that differ by a permutation of model values.
//!
//! No permuted state is ever made. A set's hash here is a sum, which needs no sorting, and each
//! stored value remembers its hashes under all the permutations.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::value::{Form, Value, mix};

/// A group. Each member gives the image of every model value, by their numbers.
pub struct Permutations(Vec<Box<[usize]>>);

const LARGEST_GROUP: usize = 400_000;
/// A thread forgets its hashes once it has this many.
const MOST_HASHES: usize = 1 << 22;

impl Permutations {
    pub fn generated_by(set: Value) -> Result<Permutations, String> {
        let pairs = |function: &Value| {
            function.as_function()?;
            let pairs = function
                .pairs()
                .map(|(x, y)| x.as_model().zip(y.as_model()))
                .collect::<Option<Vec<_>>>()?;
            let mut images: Vec<usize> = pairs.iter().map(|pair| pair.1).collect();
            images.sort_unstable();
            pairs.iter().map(|pair| pair.0).eq(images).then_some(pairs)
        };
        let given = set.as_set().and_then(|all| all.iter().map(pairs).collect::<Option<Vec<_>>>());
        let given = given.ok_or("it must be a set of permutations of model values")?;
        let size = given.iter().flatten().map(|pair| pair.0 + 1).max().unwrap_or(0);
        let (mut group, mut generators) = (IndexSet::from([Box::from_iter(0..size)]), Vec::new());
        for pairs in given {
            let mut permutation = group[0].clone();
            pairs.into_iter().for_each(|(from, to)| permutation[from] = to);
            if group.contains(&permutation) {
                continue;
            }
            generators.push(permutation);
            let mut done = 0;
            while let Some(member) = group.get_index(done).cloned() {
                group.extend(generators.iter().map(|by| member.iter().map(|at| by[*at]).collect()));
                done += 1;
                if group.len() > LARGEST_GROUP {
                    return Err(format!("it gives more than {LARGEST_GROUP} permutations"));
                }
            }
        }
        Ok(Permutations(group.into_iter().collect()))
    }
}

#[derive(Default)]
pub struct Hashes {
    /// Where a value's hashes start, one for each permutation.
    starts: FxHashMap<Value, usize>,
    hashes: Vec<u64>,
    /// The hashes of the values that are being worked on, the innermost last.
    sums: Vec<u64>,
}

impl Hashes {
    /// The least of the hashes of the tuple of `values`, which are no temporaries.
    pub fn fingerprint(&mut self, group: &Permutations, values: &[Value]) -> u64 {
        if self.hashes.len() > MOST_HASHES {
            self.starts.clear();
            self.hashes.clear();
        }
        self.sums.resize(group.0.len(), 1);
        values.iter().for_each(|value| self.absorb(group, *value, chained));
        mix(self.sums.drain(..).min().unwrap_or(0))
    }

    /// Combines the innermost sums with the value's hashes.
    #[inline]
    fn absorb(&mut self, group: &Permutations, value: Value, combine: impl Fn(u64, u64) -> u64) {
        let count = group.0.len();
        let start = value.is_object().then(|| {
            self.starts.get(&value).copied().unwrap_or_else(|| self.work_out(group, value))
        });
        let top = self.sums.len() - count;
        let sums = self.sums[top..].iter_mut();
        match (start, value.as_model().filter(|index| *index < group.0[0].len())) {
            (Some(start), _) => {
                sums.zip(&self.hashes[start..]).for_each(|(sum, hash)| *sum = combine(*sum, *hash))
            }
            (_, Some(index)) => sums
                .zip(&group.0)
                .for_each(|(sum, by)| *sum = combine(*sum, mix(!(by[index] as u64)))),
            _ => {
                let hash = mix(value.digest());
                sums.for_each(|sum| *sum = combine(*sum, hash));
            }
        }
    }

    fn work_out(&mut self, group: &Permutations, object: Value) -> usize {
        let (count, top, form) = (group.0.len(), self.sums.len(), object.form());
        self.sums.resize(top + count, mix(form.map_or(0, |it| it as u64) + 2));
        match form {
            Some(Form::Set) => {
                object.items().iter().for_each(|it| self.absorb(group, *it, u64::wrapping_add))
            }
            Some(Form::Table) => {
                for (argument, value) in object.pairs() {
                    self.sums.resize(top + 2 * count, 1);
                    self.absorb(group, argument, chained);
                    self.absorb(group, value, chained);
                    let (sums, pair) = self.sums[top..].split_at_mut(count);
                    sums.iter_mut()
                        .zip(pair)
                        .for_each(|(sum, hash)| *sum = sum.wrapping_add(*hash));
                    self.sums.truncate(top + count);
                }
            }
            _ => object.items().iter().for_each(|it| self.absorb(group, *it, chained)),
        }
        let start = self.hashes.len();
        self.hashes.extend(self.sums.drain(top..).map(mix));
        self.starts.insert(object, start);
        start
    }
}

#[inline]
fn chained(before: u64, hash: u64) -> u64 {
    mix(before.wrapping_add(hash))
}
