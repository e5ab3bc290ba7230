//! What the variables of a lemma range over.

use std::cmp::Reverse;

use indexmap::IndexSet;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, Term};

use super::SortId;
use crate::instance::Instance;
use crate::types::{SetUse, Type, Types};

/// The cost of a variable that ranges over a set such as `Node`.
const ELEMENT_COST: u32 = 4;
/// Numbers are mostly reached through terms, and a variable for one multiplies the features.
const NUMBER_COST: u32 = 6;
/// A message also pays for the membership that bounds it.
const MEMBER_COST: u32 = 0;

pub struct Sort {
    pub of: Type,
    pub kind: SortKind,
    pub cost: u32,
}

pub enum SortKind {
    /// The elements of a constant set.
    Set(Term),
    /// The records or tuples with these fields that are in some set of the state.
    Member(Vec<Value>),
}

/// The existential quantifier that a lemma may have, of one variable.
#[derive(Clone)]
pub enum Binder {
    /// `\E x \in S`, where `S` is the set of the sort or, for members, a variable.
    Some(SortId, Term),
    /// `\E Q \in Quorum : \A x \in Q`.
    AllOfSome(SortId, Term),
    /// `\A Q \in Quorum : \E x \in Q`.
    SomeOfEach(SortId, Term),
}

impl Binder {
    pub fn sort(&self) -> SortId {
        let (Binder::Some(sort, _) | Binder::AllOfSome(sort, _) | Binder::SomeOfEach(sort, _)) =
            self;
        *sort
    }
}

impl Sort {
    pub fn keys(&self) -> Option<&[Value]> {
        if let SortKind::Member(keys) = &self.kind { Some(keys) } else { None }
    }

    pub fn set(&self) -> Option<&Term> {
        if let SortKind::Set(set) = &self.kind { Some(set) } else { None }
    }

    pub(super) fn values(&self, instance: &mut Instance) -> Vec<Value> {
        match &self.kind {
            SortKind::Set(set) => elements(set, instance).unwrap_or_default(),
            SortKind::Member(keys) => {
                let fits = |it: &&Value| matches!(it, Value::Function(record) if record.pairs().map(|it| it.0).eq(keys));
                instance
                    .universes
                    .get(&self.of)
                    .into_iter()
                    .flatten()
                    .filter(fits)
                    .cloned()
                    .collect()
            }
        }
    }
}

fn elements(set: &Term, instance: &mut Instance) -> Option<Vec<Value>> {
    match instance.grounder.expression(set).ok()?.as_known()? {
        Value::Set(elements) => Some(elements.to_vec()),
        _ => None,
    }
}

/// The sets of a type that have one value in each instance, with those values. Names come first.
pub fn rigid_sets(
    types: &Types,
    of: Type,
    instances: &mut [Instance],
) -> Vec<(Term, Vec<Vec<Value>>)> {
    let rigid = |set: &Term| {
        Some((
            set.clone(),
            instances.iter_mut().map(|it| elements(set, it)).collect::<Option<_>>()?,
        ))
    };
    let mut sets: Vec<(Term, Vec<Vec<Value>>)> = types[of].sets.keys().filter_map(rigid).collect();
    sets.sort_by_key(|(set, _)| (set.size(), set.as_definition().is_none()));
    sets
}

/// The sorts of members come first.
pub(super) fn read(
    symbols: &[Symbol],
    types: &Types,
    instances: &mut [Instance],
) -> (Vec<Sort>, Vec<Binder>) {
    let (mut parts, mut sorts) = (IndexSet::new(), Vec::new());
    symbols
        .iter()
        .filter(|it| it.is_variable())
        .filter_map(|it| types.of(it))
        .for_each(|it| types.parts(it, &mut parts));
    for of in parts.iter().filter_map(|it| types.element(*it)).collect::<IndexSet<_>>() {
        let variants = types[of].variants.keys().cloned();
        sorts.extend(variants.map(|keys| Sort {
            of,
            kind: SortKind::Member(keys),
            cost: MEMBER_COST,
        }));
    }
    let mut arguments: IndexSet<Type> = parts.iter().filter_map(|it| types.element(*it)).collect();
    symbols.iter().filter_map(|it| types.of(it)).for_each(|it| types.parts(it, &mut parts));
    for (from, _) in parts.iter().filter_map(|it| types.function(*it)) {
        types.parts(from, &mut arguments);
    }
    for of in parts {
        let uses = &types[of];
        let is_quantified = uses.sets.values().any(|how| *how > SetUse::Other);
        if uses.is_structured()
            || uses.is_enumeration()
            || uses.is_boolean
            || !(is_quantified || arguments.contains(&of))
        {
            continue;
        }
        let outsiders: Vec<&Value> = types.outsiders.values().collect();
        let rank = |(set, values): &(Term, Vec<Vec<Value>>)| {
            let is_pure = !values.iter().flatten().any(|it| outsiders.contains(&it));
            Reverse((is_pure, uses.sets[set], values.iter().map(Vec::len).sum::<usize>()))
        };
        let is_index = uses.sets.values().any(|how| *how == SetUse::Domain);
        let mut sets = rigid_sets(types, of, instances);
        sets.retain(|(set, _)| !set.is(Op::SetOf) || uses.sets[set] > SetUse::Other);
        let set = sets.into_iter().min_by_key(rank).map(|it| it.0);
        let cost = if uses.is_number && !is_index { NUMBER_COST } else { ELEMENT_COST };
        let set = set.or(uses.is_number.then(|| Term::op(Op::Nat, [])));
        sorts.extend(set.map(|set| Sort { of, kind: SortKind::Set(set), cost }));
    }
    let binders =
        sorts.iter().enumerate().flat_map(|(id, sort)| binders(id, sort, symbols, types)).collect();
    (sorts, binders)
}

fn binders(id: SortId, sort: &Sort, symbols: &[Symbol], types: &Types) -> Vec<Binder> {
    let Some(set) = sort.set() else {
        let holds_them = |it: &&Symbol| {
            it.is_variable() && types.of(it).and_then(|it| types.element(it)) == Some(sort.of)
        };
        return symbols
            .iter()
            .filter(holds_them)
            .map(|it| Binder::Some(id, Term::symbol(it)))
            .collect();
    };
    let subsets = types.all().filter(|it| types.element(*it) == Some(sort.of));
    let families = subsets.flat_map(|it| types[it].sets.iter());
    let is_quorum_system = |(set, how): &(&Term, &SetUse)| {
        set.as_symbol().is_some() || (**how > SetUse::Other && set.as_definition().is_some())
    };
    let families: IndexSet<&Term> = families.filter(is_quorum_system).map(|it| it.0).collect();
    let both = |family: &Term| {
        [Binder::AllOfSome(id, family.clone()), Binder::SomeOfEach(id, family.clone())]
    };
    families.into_iter().flat_map(both).chain([Binder::Some(id, set.clone())]).collect()
}
