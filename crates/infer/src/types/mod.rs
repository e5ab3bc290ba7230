//! Works out what kind of value each symbol has, from which expressions meet in the text.
//!
//! TLA+ has no types, so this never fails: a type lists all that its values are used as.

mod constants;
mod phrases;
mod reader;

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use tlaps_eval::Value;
use tlaps_logic::{Name, Symbol, Term};

pub use constants::Role;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(usize);

/// What the values of a type are used as.
#[derive(Default)]
pub struct Uses {
    pub is_boolean: bool,
    pub is_number: bool,
    pub is_ordered: bool,
    pub is_added_to: bool,
    pub is_subtracted_from: bool,
    /// Strings, numerals, and constants such as `Nil` that lie outside every set.
    pub literals: IndexSet<Term>,
    /// Constant sets of its values, each with the most telling use of it.
    pub sets: IndexMap<Term, SetUse>,
    /// What the text calls its bound variables.
    pub names: IndexSet<Name>,
    pub element: Option<Type>,
    /// The types of arguments and results.
    pub function: Option<(Type, Type)>,
    /// The domains of its functions. `None` is one that depends on the state.
    pub domains: IndexSet<Option<Term>>,
    pub is_sequence: bool,
    /// The fields of its records and the positions of its tuples.
    pub fields: BTreeMap<Value, Type>,
    pub variants: IndexMap<Vec<Value>, Tags>,
    /// The fields that an EXCEPT changes, which so are no tags.
    changed_fields: Vec<Value>,
    /// Whether it is the type of a constant operator, as a function of the tuple of its arguments.
    pub is_operator: bool,
}

/// For the fields that are only ever given strings, which ones.
pub type Tags = BTreeMap<Value, IndexSet<Term>>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SetUse {
    Other,
    Quantified,
    Domain,
}

/// An expression of the specification, with holes for what its context binds.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub term: Term,
    pub holes: Vec<(Symbol, Type)>,
    pub result: Type,
}

#[derive(Default)]
pub struct Types {
    /// A forest in which the types of one tree are the same.
    parents: Vec<usize>,
    uses: Vec<Uses>,
    symbols: IndexMap<Symbol, Type>,
    /// The constants and definitions that stand for a value outside every set.
    pub outsiders: IndexMap<Term, Value>,
    pub phrases: IndexSet<Phrase>,
}

impl Uses {
    pub fn is_structured(&self) -> bool {
        self.element.is_some() || self.function.is_some() || !self.fields.is_empty()
    }

    pub fn strings(&self) -> impl Iterator<Item = &Term> {
        self.literals.iter().filter(|literal| literal.as_str().is_some())
    }

    /// Whether its values are labels, which a lemma tests and does not quantify over.
    pub fn is_enumeration(&self) -> bool {
        self.strings().next().is_some() && !self.sets.values().any(|it| *it == SetUse::Domain)
    }

    pub fn has_arithmetic(&self) -> bool {
        self.is_added_to || self.is_subtracted_from
    }

    fn add_set(&mut self, set: Term, how: SetUse) {
        let known = self.sets.entry(set).or_insert(how);
        *known = how.max(*known);
    }

    fn add_variant(&mut self, keys: Vec<Value>, tags: Tags) {
        let known = self.variants.entry(keys).or_insert_with(|| tags.clone());
        known.retain(|key, _| tags.contains_key(key));
        known.iter_mut().for_each(|(key, strings)| strings.extend(tags[key].iter().cloned()));
    }
}

impl std::ops::Index<Type> for Types {
    type Output = Uses;

    fn index(&self, of: Type) -> &Uses {
        &self.uses[self.root(of).0]
    }
}

impl std::ops::IndexMut<Type> for Types {
    fn index_mut(&mut self, of: Type) -> &mut Uses {
        let root = self.root(of).0;
        &mut self.uses[root]
    }
}

impl Types {
    /// Two types are the same if their roots are equal.
    pub fn root(&self, Type(mut at): Type) -> Type {
        while self.parents[at] != at {
            at = self.parents[at];
        }
        Type(at)
    }

    pub fn all(&self) -> impl Iterator<Item = Type> {
        (0..self.parents.len()).filter(|at| self.parents[*at] == *at).map(Type)
    }

    pub fn of(&self, symbol: &Symbol) -> Option<Type> {
        self.symbols.get(symbol).map(|it| self.root(*it))
    }

    pub fn element(&self, of: Type) -> Option<Type> {
        self[of].element.map(|it| self.root(it))
    }

    pub fn function(&self, of: Type) -> Option<(Type, Type)> {
        self[of].function.map(|(from, to)| (self.root(from), self.root(to)))
    }

    pub fn field(&self, of: Type, key: &Value) -> Type {
        self.root(self[of].fields[key])
    }

    /// Whether its functions are sequences, and not partial functions that start as `<<>>`.
    pub fn is_sequence(&self, of: Type) -> bool {
        let has_other_keys = |(key, _): (Type, Type)| {
            !self[key].is_number && (self[key].is_structured() || !self[key].sets.is_empty())
        };
        self[of].is_sequence && !self.function(of).is_some_and(has_other_keys)
    }

    /// The type and those of all its parts.
    pub fn parts(&self, of: Type, found: &mut IndexSet<Type>) {
        if found.insert(self.root(of)) {
            let uses = &self[of];
            let function = uses.function.into_iter().flat_map(|(from, to)| [from, to]);
            let inner =
                uses.element.into_iter().chain(function).chain(uses.fields.values().copied());
            inner.for_each(|part| self.parts(part, found));
        }
    }

    fn fresh(&mut self) -> Type {
        self.parents.push(self.parents.len());
        self.uses.push(Uses::default());
        Type(self.parents.len() - 1)
    }

    fn unify(&mut self, a: Type, b: Type) -> Type {
        let (a, b) = (self.root(a), self.root(b));
        let (kept, gone) = (a.min(b), a.max(b));
        if kept == gone {
            return kept;
        }
        let other = std::mem::take(&mut self.uses[gone.0]);
        self.parents[gone.0] = kept.0;
        let (own, mut pairs) = (&mut self.uses[kept.0], Vec::new());
        own.is_boolean |= other.is_boolean;
        own.is_number |= other.is_number;
        own.is_ordered |= other.is_ordered;
        own.is_added_to |= other.is_added_to;
        own.is_subtracted_from |= other.is_subtracted_from;
        own.is_sequence |= other.is_sequence;
        own.is_operator |= other.is_operator;
        own.changed_fields.extend(other.changed_fields);
        own.literals.extend(other.literals);
        own.names.extend(other.names);
        own.domains.extend(other.domains);
        other.sets.into_iter().for_each(|(set, how)| own.add_set(set, how));
        other.variants.into_iter().for_each(|(keys, tags)| own.add_variant(keys, tags));
        pairs.extend(other.element.map(|it| (it, *own.element.get_or_insert(it))));
        if let Some((from, to)) = other.function {
            let known = own.function.get_or_insert((from, to));
            pairs.extend([(from, known.0), (to, known.1)]);
        }
        pairs.extend(
            other.fields.into_iter().map(|(key, it)| (it, *own.fields.entry(key).or_insert(it))),
        );
        pairs.into_iter().for_each(|(a, b)| _ = self.unify(a, b));
        kept
    }

    fn forget_changing_tags(&mut self) {
        for Uses { variants, changed_fields, .. } in &mut self.uses {
            variants
                .values_mut()
                .for_each(|tags| tags.retain(|key, _| !changed_fields.contains(key)));
        }
    }

    /// Where `f[1]` meets `f[i]`, the type is one of functions, and its fields are arguments.
    fn merge_fields_into_functions(&mut self) {
        let is_mixed = |uses: &Uses| uses.function.is_some() && !uses.fields.is_empty();
        while let Some(mixed) = { self.all().find(|it| is_mixed(&self[*it])) } {
            let Some((from, to)) = self[mixed].function else { continue };
            let variants = std::mem::take(&mut self[mixed].variants);
            let has_domain = !self[mixed].domains.is_empty();
            for (key, field) in std::mem::take(&mut self[mixed].fields) {
                let is_position = matches!(key, Value::Int(_));
                self[mixed].is_sequence |= is_position && !variants.is_empty() && !has_domain;
                self[from].is_number |= is_position;
                if !is_position || variants.is_empty() {
                    self[from].literals.insert(key.to_term());
                }
                self.unify(to, field);
            }
        }
    }
}
