//! A module that is being written, with the oracle looking on.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::template::Operator;
use crate::meaning::{Reader, World};
use crate::syntax::{Expr, Name, Unit, parse_expression, parse_units};

pub struct Module {
    pub seed: u64,
    pub units: Vec<Unit>,
    /// The theorems that must not be proved. The others are lemmas, or show the prover's reach.
    pub falsified: BTreeMap<Name, World>,
    /// How many statements the oracle was asked about, including those that were left out.
    pub claims: usize,
}

pub struct Draft {
    pub module: Module,
    pub random: Rng,
    pub reader: Reader,
    /// What an expression may use, oldest first.
    pub scope: Vec<Operator>,
    names_made: usize,
}

impl Draft {
    pub fn new(seed: u64) -> Draft {
        let module = Module { seed, units: Vec::new(), falsified: BTreeMap::new(), claims: 0 };
        let (random, reader) = (Rng::with_seed(seed), Reader::default());
        Draft { module, random, reader, scope: Vec::new(), names_made: 0 }
    }

    /// Starts again from an empty module, until `write` says that its module is worth having.
    pub fn until_good(&mut self, write: impl Fn(&mut Draft) -> bool) {
        while !write(self) {
            let (claims, random) = (self.module.claims, self.random.fork());
            *self = Draft { random, ..Draft::new(self.module.seed) };
            self.module.claims = claims;
        }
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("{stem}{}", self.names_made)
    }

    pub fn one_in(&mut self, count: u8) -> bool {
        self.random.u8(..count) == 0
    }

    /// A fault here is one of the generator, so it panics.
    pub fn sure<T>(&self, result: Result<T, String>) -> T {
        result.unwrap_or_else(|problem| panic!("seed {}: {problem}", self.module.seed))
    }

    pub fn parsed(&self, text: &str) -> Expr {
        self.sure(parse_expression(text))
    }

    pub fn write(&mut self, text: &str) {
        self.sure(parse_units(text)).into_iter().for_each(|unit| self.push(unit));
    }

    pub fn push(&mut self, unit: Unit) {
        if let Unit::Theorem { name, statement, .. } = &unit
            && let Some(world) = self.sure(self.reader.falsify(statement, self.module.seed))
        {
            self.module.falsified.insert(name.clone(), world);
        }
        let read = self.reader.read(&unit);
        self.sure(read);
        self.module.claims += usize::from(matches!(unit, Unit::Theorem { .. }));
        self.module.units.push(unit);
    }

    pub fn falsify(&self, statement: &str) -> Option<World> {
        self.sure(self.reader.falsify(&self.parsed(statement), self.module.seed))
    }

    pub fn theorem(&mut self, statement: &str, proof: &str) -> String {
        let name = self.fresh("T");
        self.write(&format!("THEOREM {name} == {statement}\n {proof}"));
        name
    }

    /// Writes the theorem only if it is false, and says whether it is.
    pub fn claim(&mut self, statement: &str, proof: &str) -> bool {
        let is_false = self.falsify(statement).is_some();
        if is_false {
            self.theorem(statement, proof);
        } else {
            self.module.claims += 1;
        }
        is_false
    }
}
