//! Problems as flat tables: for sending to a worker, and for fingerprints.

use std::fmt;

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::symbol::SymbolData;
use crate::{
    Definition, Head, Hints, Hypothesis, Name, Op, Parameter, Problem, Sequent, Symbol, Term,
};

/// A cryptographic hash of a problem, up to the names of its symbols and bound variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fingerprint(pub [u8; 32]);

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&blake3::Hash::from_bytes(self.0).to_hex())
    }
}

impl Problem {
    /// Seal the problem first, or the bodies of unexpanded definitions count too.
    pub fn fingerprint(&self) -> Fingerprint {
        let mut packed = Packed::of(self);
        packed.forget_names();
        packed.fingerprint()
    }

    /// As [`Problem::fingerprint`], but names count, since a failure is explained in them.
    pub fn fingerprint_with_names(&self) -> Fingerprint {
        let mut packed = Packed::of(self);
        packed.symbols.iter_mut().for_each(|symbol| symbol.serial = 0);
        packed.fingerprint()
    }
}

/// Each node refers only to nodes before it.
#[derive(Serialize, Deserialize)]
struct Packed {
    symbols: Vec<SymbolData>,
    definitions: Vec<PackedDefinition>,
    nodes: Vec<(PackedHead, Vec<u32>)>,
    hypotheses: Vec<(u32, bool)>,
    goal: u32,
    hints: Hints,
}

#[derive(Serialize, Deserialize)]
struct PackedDefinition {
    name: Name,
    origin: Name,
    bundled: bool,
    value: u32,
}

#[derive(Serialize, Deserialize)]
enum PackedHead {
    Bound(u32),
    Symbol(u32),
    Defined(u32),
    Int(BigInt),
    Str(Name),
    Op(Op),
    Lambda(Vec<Parameter>),
}

#[derive(Default)]
struct Packer {
    symbols: IndexSet<Symbol, FxBuildHasher>,
    definitions: IndexSet<Definition, FxBuildHasher>,
    nodes: Vec<(PackedHead, Vec<u32>)>,
    numbers: FxHashMap<Term, u32>,
}

impl Packer {
    fn number(&mut self, term: &Term) -> u32 {
        if let Some(number) = self.numbers.get(term) {
            return *number;
        }
        let args = term.args().iter().map(|arg| self.number(arg)).collect();
        let head = match term.head() {
            Head::Bound(index) => PackedHead::Bound(*index),
            Head::Symbol(symbol) => {
                PackedHead::Symbol(self.symbols.insert_full(symbol.clone()).0 as u32)
            }
            Head::Defined(definition) => {
                self.number(definition.value());
                PackedHead::Defined(self.definitions.insert_full(definition.clone()).0 as u32)
            }
            Head::Int(value) => PackedHead::Int(value.clone()),
            Head::Str(text) => PackedHead::Str(text.clone()),
            Head::Op(op) => PackedHead::Op(*op),
            Head::Lambda(parameters) => PackedHead::Lambda(parameters.to_vec()),
        };
        let number = self.nodes.len() as u32;
        self.nodes.push((head, args));
        self.numbers.insert(term.clone(), number);
        number
    }
}

impl Packed {
    fn of(problem: &Problem) -> Packed {
        let mut packer = Packer::default();
        let hypotheses = problem.sequent.hypotheses.iter();
        let hypotheses = hypotheses.map(|h| (packer.number(&h.formula), h.boxed)).collect();
        let goal = packer.number(&problem.sequent.goal);
        let definitions = packer.definitions.iter().map(|definition| PackedDefinition {
            name: definition.name().clone(),
            origin: definition.origin().clone(),
            bundled: definition.is_bundled(),
            value: packer.numbers[definition.value()],
        });
        Packed {
            symbols: packer.symbols.iter().map(|symbol| symbol.data().clone()).collect(),
            definitions: definitions.collect(),
            nodes: packer.nodes,
            hypotheses,
            goal,
            hints: problem.hints,
        }
    }

    fn fingerprint(&self) -> Fingerprint {
        let bytes = postcard::to_stdvec(self).expect("a table has no unserialisable part");
        Fingerprint(*blake3::hash(&bytes).as_bytes())
    }

    /// Places in the tables keep symbols and definitions apart once their names are gone.
    fn forget_names(&mut self) {
        let blank: Name = "".into();
        for symbol in &mut self.symbols {
            (symbol.name, symbol.origin, symbol.serial) = (blank.clone(), blank.clone(), 0);
        }
        for definition in self.definitions.iter_mut().filter(|definition| !definition.bundled) {
            (definition.name, definition.origin) = (blank.clone(), blank.clone());
        }
        for (head, _) in &mut self.nodes {
            if let PackedHead::Lambda(parameters) = head {
                parameters.iter_mut().for_each(|parameter| parameter.name = blank.clone());
            }
        }
    }

    fn unpack(self) -> Option<Problem> {
        let symbols: Vec<Symbol> = self.symbols.into_iter().map(Symbol::from_data).collect();
        let mut terms: Vec<Term> = Vec::with_capacity(self.nodes.len());
        for (head, args) in self.nodes {
            let term = |number: u32| terms.get(number as usize).cloned();
            let head = match head {
                PackedHead::Bound(index) => Head::Bound(index),
                PackedHead::Symbol(number) => Head::Symbol(symbols.get(number as usize)?.clone()),
                PackedHead::Defined(number) => {
                    let packed = self.definitions.get(number as usize)?;
                    let (name, origin) = (packed.name.clone(), packed.origin.clone());
                    Head::Defined(Definition::from_parts(
                        name,
                        origin,
                        term(packed.value)?,
                        packed.bundled,
                    ))
                }
                PackedHead::Int(value) => Head::Int(value),
                PackedHead::Str(text) => Head::Str(text),
                PackedHead::Op(op) => Head::Op(op),
                PackedHead::Lambda(parameters) => Head::Lambda(parameters.into()),
            };
            let args: Vec<Term> = args.into_iter().map(term).collect::<Option<_>>()?;
            terms.push(Term::new(head, args));
        }
        let term = |number: u32| terms.get(number as usize).cloned();
        let hypothesis = |(number, boxed)| Some(Hypothesis { formula: term(number)?, boxed });
        let hypotheses = self.hypotheses.into_iter().map(hypothesis).collect::<Option<_>>()?;
        Some(Problem { sequent: Sequent { hypotheses, goal: term(self.goal)? }, hints: self.hints })
    }
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Packed::of(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Problem {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Problem, D::Error> {
        let packed = Packed::deserialize(deserializer)?;
        packed.unpack().ok_or_else(|| D::Error::custom("a term refers to a missing entry"))
    }
}
