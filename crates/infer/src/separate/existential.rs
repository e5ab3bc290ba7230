//! Searches for lemmas with one existential quantifier, around one or two literals.

use super::hitting::Rows;
use super::prefix::{Prefix, Slot, slots};
use super::{Context, Demand, IRRELEVANCE_COST, Quantifier, Target, View};
use crate::circuit::Probe;
use crate::language::{Binder, Cube, FEATURE_COST, Literal, Test};

/// The cost of the quantifier itself.
pub const BINDER_COST: u32 = 4;
/// A set of values of the bound variable is one `u32`.
const MOST_VALUES: usize = 32;
/// With more elements, a table of all their sets would not fit in one `u64`.
const LARGEST_QUORUM_BASE: usize = 6;

/// What may stand inside one binder, under one prefix.
pub struct Inside {
    slots: Vec<Slot>,
    /// Each is a slot and a set of its outcomes.
    literals: Vec<(usize, u64)>,
    /// For each literal, whether it or the binder does.
    reads_state: Vec<bool>,
    /// For each row of the prefix.
    rows: Vec<Extension>,
}

/// What the literals inside a binder come to in one state.
struct Extension {
    /// For each literal, the values of the bound variable that meet it.
    values: Vec<u32>,
    /// For a binder over quorums, a bit for each set of values that makes it true.
    enough: Option<u64>,
}

pub fn quantifier(binder: &Binder) -> Quantifier {
    if let Binder::Some(..) = binder { Quantifier::Plain } else { Quantifier::Quorum }
}

impl Extension {
    fn holds(&self, (a, b): (usize, usize)) -> bool {
        let values = self.values[a] & self.values[b];
        self.enough.map_or(values != 0, |table| table >> (values % 64) & 1 == 1)
    }
}

impl Context<'_> {
    fn inside(&mut self, prefix: &Prefix, binder: &Binder) -> Inside {
        let sorts = [&prefix.sorts[..], &[binder.sort()]].concat();
        let mut slots = slots(self.language, &sorts, |subset| subset >> prefix.sorts.len() == 1);
        slots.retain(|slot| self.language.features[slot.feature].cost <= FEATURE_COST + 4);
        let mut literals = Vec::new();
        for (at, slot) in slots.iter().enumerate() {
            let count = self.language.features[slot.feature].test.outcomes();
            let complements =
                (0..count).map(|it| (u64::MAX >> (64 - count)) ^ 1 << it).filter(|_| count > 2);
            literals.extend(
                (0..count).map(|it| 1 << it).chain(complements).map(|outcomes| (at, outcomes)),
            );
        }
        let is_over_state = matches!(binder, Binder::Some(_, set) if !set.is_constant());
        let reads_state = |(at, _): &(usize, u64)| {
            is_over_state
                || !self.language.features[slots[*at].feature].test.formula(1).is_constant()
        };
        Inside {
            reads_state: literals.iter().map(reads_state).collect(),
            slots,
            literals,
            rows: Vec::new(),
        }
    }

    /// A literal whose slot has no outcome counts as met if `is_hopeful`.
    fn extension(
        &mut self,
        inside: &Inside,
        binder: &Binder,
        (index, assignment): (usize, &[u16]),
        probe: &mut Probe,
        is_hopeful: bool,
    ) -> Extension {
        let instance = &mut self.instances[index];
        let (Binder::Some(sort, set)
        | Binder::AllOfSome(sort, set)
        | Binder::SomeOfEach(sort, set)) = binder;
        let (grounder, all) = (&mut instance.grounder, self.language.values(index, *sort));
        let members = grounder
            .expression(set)
            .map(|set| grounder.circuit.members(&set).0)
            .unwrap_or_default();
        let members =
            members.iter().filter(|it| probe.holds(&grounder.circuit, it.1)).map(|it| &it.0);
        let (range, enough): (Vec<usize>, _) = match binder {
            Binder::Some(..) => (
                members.filter_map(|it| all.binary_search(it).ok()).take(MOST_VALUES).collect(),
                None,
            ),
            _ if all.len() > LARGEST_QUORUM_BASE => (Vec::new(), Some(0)),
            _ => {
                let mut quorums = Vec::new();
                for quorum in members {
                    let mut bits = 0u64;
                    quorum.visit(&mut |it| bits |= all.binary_search(it).map_or(0, |at| 1 << at));
                    quorums.push(bits);
                }
                let is_enough = |values: &u64| match binder {
                    Binder::AllOfSome(..) => quorums.iter().any(|quorum| quorum & !values == 0),
                    _ => quorums.iter().all(|quorum| quorum & values != 0),
                };
                (
                    (0..all.len()).collect(),
                    Some((0..1 << all.len()).filter(is_enough).map(|it| 1 << it).sum()),
                )
            }
        };
        let mut values = vec![0; inside.literals.len()];
        for (place, value) in range.iter().enumerate() {
            let assignment = [assignment, &[*value as u16]].concat();
            let outcomes = inside
                .slots
                .iter()
                .map(|it| it.outcome(self.language, (index, instance), &assignment, probe));
            let outcomes: Vec<Option<usize>> = outcomes.collect();
            for (values, (slot, wanted)) in values.iter_mut().zip(&inside.literals) {
                *values |=
                    u32::from(outcomes[*slot].map_or(is_hopeful, |it| wanted >> it & 1 == 1))
                        << place;
            }
        }
        *self.work += 8 * (range.len() * inside.slots.len()) as u64;
        Extension { values, enough }
    }

    fn catch_up(&mut self, inside: &mut Inside, prefix: &Prefix, binder: &Binder) {
        for row in &prefix.rows[inside.rows.len()..] {
            let mut probe = std::mem::take(&mut self.probes[row.instance]);
            probe.load(row.state.iter().copied().map(Some));
            let extension =
                self.extension(inside, binder, (row.instance, &row.assignment), &mut probe, false);
            inside.rows.push(extension);
            self.probes[row.instance] = probe;
        }
    }

    /// The pairs of literals that no witness meets in the target, cheapest first. A single literal
    /// is a pair of equal ones.
    fn bodies(
        &mut self,
        inside: &Inside,
        binder: &Binder,
        view: &View,
        target: &mut Target,
        bound: u32,
    ) -> Vec<(u32, (usize, usize))> {
        let place = (target.instance, &view.assignment[..]);
        let here = self.extension(inside, binder, place, &mut target.whole, true);
        // A literal is relevant if the cells that matter make it fail for some value.
        let all = self.extension(inside, binder, place, &mut target.relevant, true);
        let most = all.values.iter().fold(0, |most, it| most | it);
        let cost = |at: usize| {
            let is_relevant = all.values[at] != most || most == 0;
            self.language.cost(inside.slots[inside.literals[at].0].feature)
                + if is_relevant { 0 } else { IRRELEVANCE_COST }
        };
        let (met, unmet): (Vec<usize>, Vec<usize>) =
            (0..inside.literals.len()).partition(|it| here.holds((*it, *it)));
        let mut bodies: Vec<_> = unmet.into_iter().map(|it| (cost(it), (it, it))).collect();
        let met: Vec<(usize, u32)> = met.into_iter().map(|it| (it, cost(it))).collect();
        for (at, (b, second)) in met.iter().enumerate() {
            let fits = |(a, first): &&(usize, u32)| {
                first + second < bound
                    && inside.literals[*a].0 != inside.literals[*b].0
                    && !here.holds((*a, *b))
            };
            bodies
                .extend(met[..at].iter().filter(fits).map(|(a, first)| (first + second, (*a, *b))));
        }
        *self.work += (met.len() * met.len()) as u64 / 8;
        // That some constant exists says nothing of the protocol.
        bodies.retain(|(_, (a, b))| inside.reads_state[*a] || inside.reads_state[*b]);
        bodies.sort_unstable();
        bodies
    }

    /// The cheapest cube of the view that says that there is no witness, and costs less than `bound`.
    pub(super) fn existential_cube(
        &mut self,
        prefix: &mut Prefix,
        view: &View,
        target: &mut Target,
        (wanted, mut bound): (Quantifier, u32),
    ) -> Option<Cube> {
        let (mut best, mut rows) = (None, view.rows(prefix).0);
        for (id, binder) in
            self.language.binders.clone().iter().enumerate().filter(|it| quantifier(it.1) == wanted)
        {
            // Where a specification has quorums, its invariant is sure to speak of them.
            let extra = if let Binder::Some(sort, _) = binder {
                BINDER_COST + self.language.sorts[*sort].cost / 2
            } else {
                0
            };
            let own = view.cost + BINDER_COST + extra;
            let bounding = FEATURE_COST * prefix.bounds.len() as u32;
            let mut inside =
                prefix.insides.remove(&id).unwrap_or_else(|| self.inside(prefix, binder));
            self.catch_up(&mut inside, prefix, binder);
            for (cost, body) in
                self.bodies(&inside, binder, view, target, bound.saturating_sub(own + bounding))
            {
                if own + cost + bounding >= bound || self.is_stopped() {
                    break;
                }
                let attempt = Attempt { binder, body, cost: own + cost, bound };
                if let Some(cube) =
                    self.with_body(&attempt, (prefix, &mut inside), view, &mut rows, target)
                {
                    (bound, best) = (cube.cost, Some(cube));
                }
            }
            prefix.insides.insert(id, inside);
        }
        best
    }

    fn with_body(
        &mut self,
        Attempt { binder, body, cost, bound }: &Attempt,
        (prefix, inside): (&mut Prefix, &mut Inside),
        view: &View,
        rows: &mut Rows<Demand>,
        target: &mut Target,
    ) -> Option<Cube> {
        let mentions = |variable: usize, inside: &Inside| {
            [body.0, body.1]
                .iter()
                .any(|it| inside.slots[inside.literals[*it].0].variables.contains(&variable))
        };
        let mut absence = None;
        while !self.is_stopped() {
            let is_excused = |demand: Demand| match demand {
                Demand::Row(row) => inside.rows[row as usize].holds(*body),
                Demand::Mention(variable) => mentions(variable as usize, inside),
                Demand::Bound => false,
            };
            let (chosen, plain_cost) =
                rows.cheapest(&view.costs, bound - cost, is_excused, |_| true, self.work)?;
            if absence.is_none() {
                absence = Some(self.absence(prefix, inside, binder, *body, *cost));
            }
            let literals =
                chosen.iter().map(|it| prefix.literal(*it)).chain(absence.clone()).collect();
            let cube = Cube { sorts: prefix.sorts.clone(), literals, cost: cost + plain_cost };
            if super::is_rejected(self.rejected, &cube) || !self.is_met(&cube, view, target) {
                return None;
            }
            if !self.refute(&cube, prefix, view, rows) {
                return Some(cube);
            }
            self.catch_up(inside, prefix, binder);
            // The row cannot tell if the binder ranges over more values than it has room for.
            inside.rows.last().filter(|row| !row.holds(*body))?;
        }
        None
    }

    /// The literal which says that nothing meets the body.
    fn absence(
        &mut self,
        prefix: &Prefix,
        inside: &Inside,
        binder: &Binder,
        (a, b): (usize, usize),
        cost: u32,
    ) -> Literal {
        let mut literals: Vec<Literal> = [a, b]
            .map(|it| inside.slots[inside.literals[it].0].literal(inside.literals[it].1))
            .into();
        literals.dedup();
        let is_used = |at: &usize| literals.iter().any(|it| it.variables.contains(at));
        let variables: Vec<usize> = (0..prefix.sorts.len()).filter(is_used).collect();
        for variable in literals.iter_mut().flat_map(|it| &mut it.variables) {
            *variable = variables.iter().position(|it| it == variable).unwrap_or(variables.len());
        }
        let sorts: Vec<_> = variables.iter().map(|at| prefix.sorts[*at]).collect();
        let test = Test::Holds(self.language.existential(&sorts, binder, &literals));
        *self.work += 3_000;
        Literal {
            feature: self.language.feature(&sorts, test, cost, None),
            variables,
            outcomes: 0b01,
        }
    }
}

struct Attempt<'a> {
    binder: &'a Binder,
    body: (usize, usize),
    /// Of the variables, the binder and the body.
    cost: u32,
    bound: u32,
}
