//! All the features of some variables, and the samples that earlier searches over them have met.

use rustc_hash::FxHashMap;

use super::existential::Inside;
use super::hitting::{Bits, insert};
use crate::circuit::Probe;
use crate::instance::{Inputs, Instance};
use crate::language::{FeatureId, Language, Literal, SortId};

/// Features of more variables would be too many to try.
const MOST_VARIABLES_OF_A_FEATURE: u32 = 3;

pub struct Prefix {
    pub sorts: Vec<SortId>,
    /// Cheapest first.
    pub slots: Vec<Slot>,
    /// A literal is a slot with one outcome. This gives the slot of each.
    pub slot_of: Vec<usize>,
    /// For each variable, the literals that mention it.
    pub mentions: Vec<Bits>,
    /// For each variable that is a member, the literals that put it in a set.
    pub bounds: Vec<Bits>,
    pub rows: Vec<Row>,
    /// By binder.
    pub insides: FxHashMap<usize, Inside>,
}

/// A feature of some of the variables.
#[derive(Clone)]
pub struct Slot {
    pub feature: FeatureId,
    pub variables: Vec<usize>,
    pub first_literal: usize,
}

/// A sampled state with values for the variables. A cube must have a literal that fails here.
pub struct Row {
    pub instance: usize,
    pub state: Inputs,
    pub assignment: Vec<u16>,
    pub failing: Bits,
}

/// The features of each subset of the variables that `is_wanted`.
pub fn slots(
    language: &mut Language,
    sorts: &[SortId],
    is_wanted: impl Fn(u32) -> bool,
) -> Vec<Slot> {
    let mut slots = Vec::new();
    for subset in (0..1u32 << sorts.len())
        .filter(|it| it.count_ones() <= MOST_VARIABLES_OF_A_FEATURE && is_wanted(*it))
    {
        let mut variables: Vec<usize> =
            (0..sorts.len()).filter(|at| subset >> at & 1 == 1).collect();
        variables.sort_by_key(|at| sorts[*at]);
        let features =
            language.features_of(&variables.iter().map(|at| sorts[*at]).collect::<Vec<_>>());
        slots.extend(features.iter().map(|it| Slot {
            feature: *it,
            variables: variables.clone(),
            first_literal: 0,
        }));
    }
    slots.sort_by_key(|slot| language.features[slot.feature].cost);
    slots
}

impl Slot {
    pub fn literal(&self, outcomes: u64) -> Literal {
        Literal { feature: self.feature, variables: self.variables.clone(), outcomes }
    }

    /// Nothing if the probe does not settle it.
    pub fn outcome(
        &self,
        language: &mut Language,
        (index, instance): (usize, &mut Instance),
        assignment: &[u16],
        probe: &mut Probe,
    ) -> Option<usize> {
        let bits = language.ground((index, instance), self.feature, &self.variables, assignment);
        bits[1..].iter().position(|bit| probe.holds(&instance.grounder.circuit, *bit))
    }
}

impl Prefix {
    pub fn new(language: &mut Language, sorts: &[SortId]) -> Prefix {
        let (mut slots, mut slot_of) = (slots(language, sorts, |_| true), Vec::new());
        for (at, slot) in slots.iter_mut().enumerate() {
            slot.first_literal = slot_of.len();
            slot_of.resize(slot_of.len() + language.features[slot.feature].test.outcomes(), at);
        }
        let none = vec![vec![0; slot_of.len().div_ceil(64)]; sorts.len()];
        let (mut mentions, mut bounds) = (none.clone(), none);
        for (literal, slot) in slot_of.iter().map(|at| &slots[*at]).enumerate() {
            slot.variables.iter().for_each(|variable| insert(&mut mentions[*variable], literal));
            if let Some(at) =
                language.features[slot.feature].bounds.filter(|_| literal > slot.first_literal)
            {
                insert(&mut bounds[slot.variables[at]], literal);
            }
        }
        bounds.truncate(sorts.iter().filter(|it| language.sorts[**it].keys().is_some()).count());
        Prefix {
            sorts: sorts.to_vec(),
            slots,
            slot_of,
            mentions,
            bounds,
            rows: Vec::new(),
            insides: FxHashMap::default(),
        }
    }

    pub fn words(&self) -> usize {
        self.slot_of.len().div_ceil(64)
    }

    pub fn literal(&self, literal: usize) -> Literal {
        let slot = &self.slots[self.slot_of[literal]];
        slot.literal(1 << (literal - slot.first_literal))
    }

    pub fn add_row(
        &mut self,
        language: &mut Language,
        (index, instance): (usize, &mut Instance),
        state: Inputs,
        assignment: Vec<u16>,
        probe: &mut Probe,
    ) {
        probe.load(state.iter().copied().map(Some));
        let mut failing = vec![0; self.words()];
        for slot in &self.slots {
            let Some(outcome) = slot.outcome(language, (index, instance), &assignment, probe)
            else {
                continue;
            };
            let others =
                (0..language.features[slot.feature].test.outcomes()).filter(|it| *it != outcome);
            others.for_each(|other| insert(&mut failing, slot.first_literal + other));
        }
        self.rows.push(Row { instance: index, state, assignment, failing });
    }
}
