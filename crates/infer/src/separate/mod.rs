//! Finds the cheapest lemma that is false in a given state and true in every sample.
//!
//! For each choice of values in that state to stand for variables, the literals that hold there form
//! a cube. A part of it is wanted that no sample meets. That is a hitting set problem, whose rows
//! are found lazily: each is a sample that met an earlier attempt.

mod existential;
mod hitting;
mod matching;
mod prefix;

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_eval::Value;

use crate::Control;
use crate::circuit::{Bit, Probe};
use crate::instance::Instance;
use crate::language::{Cube, FEATURE_COST, FeatureId, Language, SortId};
use existential::BINDER_COST;
use hitting::{Bits, Rows, insert};
use prefix::Prefix;

/// What a literal costs besides if the counterexample does not depend on its outcome. A lemma made
/// of the others excludes every counterexample of the kind.
const IRRELEVANCE_COST: u32 = 7;

/// A bound on the lemmas that one pass looks at.
#[derive(Clone, Copy)]
pub struct Stage {
    pub most_cost: u32,
    pub most_variables: usize,
    pub quantifier: Quantifier,
}

/// Which existential quantifier a lemma has.
#[derive(Clone, Copy, PartialEq)]
pub enum Quantifier {
    None,
    /// One over quorums and their members.
    Quorum,
    /// Any other.
    Plain,
}

impl Stage {
    fn is_existential(&self) -> bool {
        self.quantifier != Quantifier::None
    }
}

/// What searches remember for later ones.
pub struct Separator {
    prefixes: FxHashMap<Vec<SortId>, Prefix>,
    /// The features of lemmas that must not be offered again.
    pub rejected: Vec<Vec<FeatureId>>,
    /// For each instance, to save allocating.
    probes: Vec<Probe>,
    random: Rng,
    pub work: u64,
}

struct Context<'a> {
    language: &'a mut Language,
    instances: &'a mut [Instance],
    rejected: &'a [Vec<FeatureId>],
    probes: &'a mut Vec<Probe>,
    random: &'a mut Rng,
    work: &'a mut u64,
    /// The work at which the search gives up.
    deadline: u64,
    control: &'a Control<'a>,
}

/// The state to exclude.
pub struct Target {
    instance: usize,
    whole: Probe,
    /// Knows only the constants and the cells that the counterexample depends on.
    relevant: Probe,
    /// The records and tuples that are in some set.
    members: FxHashSet<Value>,
}

/// The target, with values for some variables.
struct View {
    sorts: Vec<SortId>,
    assignment: Vec<u16>,
    /// Of the variables.
    cost: u32,
    /// The literals that hold and the cost of each, once they have been worked out.
    met: Bits,
    costs: Vec<u32>,
    /// Whether a sample meets all those literals.
    is_hopeless: bool,
}

/// Why a cube needs one of some literals.
#[derive(Clone, Copy)]
enum Demand {
    Row(u32),
    /// A cube that did without this variable would be one of a smaller view.
    Mention(u8),
    /// A member must be in some set.
    Bound,
}

impl Target {
    /// `answer` gives the inputs of the circuit, and makes `culprits` true.
    pub fn new((index, instance): (usize, &Instance), answer: &[bool], culprits: &[Bit]) -> Target {
        let mut whole = Probe::new(answer.iter().copied().map(Some));
        let reasons: FxHashSet<usize> =
            whole.reasons(&instance.grounder.circuit, culprits).into_iter().collect();
        let mut known: Vec<Option<bool>> =
            answer[..instance.state_inputs].iter().copied().map(Some).collect();
        for cell in instance.cells.iter().filter(|it| it.start >= instance.constant_inputs) {
            if !cell.clone().any(|input| reasons.contains(&input)) {
                known[cell.clone()].fill(None);
            }
        }
        let mut members = FxHashSet::default();
        for value in instance.state(answer) {
            value.visit(&mut |part| {
                if let Value::Set(elements) = part {
                    members.extend(elements.iter().cloned());
                }
            });
        }
        Target { instance: index, whole, relevant: Probe::new(known), members }
    }
}

impl View {
    /// The demands on its cubes, and whether each can be met.
    fn rows(&self, prefix: &Prefix) -> (Rows<Demand>, bool) {
        let (mut rows, mut is_possible) = (Rows::new(prefix.words()), true);
        let bounds = prefix.bounds.iter().map(|bits| (Demand::Bound, bits));
        let mentions = (0..).map(Demand::Mention).zip(&prefix.mentions);
        let samples = (0..).map(Demand::Row).zip(prefix.rows.iter().map(|row| &row.failing));
        bounds
            .chain(mentions)
            .chain(samples)
            .for_each(|(demand, bits)| is_possible &= rows.add(demand, bits, &self.met));
        (rows, is_possible)
    }
}

impl Separator {
    pub fn new() -> Separator {
        let (prefixes, rejected, probes) = Default::default();
        Separator { prefixes, rejected, probes, random: Rng::with_seed(1), work: 0 }
    }

    /// For when some samples no longer count.
    pub fn forget_samples(&mut self) {
        self.prefixes.clear();
    }

    /// Goes through the stages until one has a lemma, or `budget` units of work are spent.
    pub fn exclude(
        &mut self,
        (language, instances): (&mut Language, &mut [Instance]),
        mut target: Target,
        (stages, budget): (&[Stage], u64),
        control: &Control,
    ) -> Option<Cube> {
        self.probes.resize_with(instances.len(), Probe::default);
        let Separator { prefixes, rejected, probes, random, work } = self;
        let deadline = *work + grounding_work(instances) + budget;
        let mut context =
            Context { language, instances, rejected, probes, random, work, deadline, control };
        let quantifiers: Vec<Quantifier> =
            context.language.binders.iter().map(existential::quantifier).collect();
        let elements = context.elements(&target);
        let mut views = vec![vec![(0, View::of(Vec::new(), Vec::new(), 0))]];
        let has_binders =
            |stage: &&Stage| !stage.is_existential() || quantifiers.contains(&stage.quantifier);
        for stage in stages.iter().filter(has_binders) {
            let (mut best, mut bound) = (None, stage.most_cost + 1);
            for count in 0..=stage.most_variables {
                if views.len() == count {
                    views.push(context.longer_views(&views[count - 1], &elements));
                }
                for (_, view) in &mut views[count] {
                    if context.least_cost(view, stage) >= bound
                        || (view.is_hopeless && !stage.is_existential())
                        || context.is_stopped()
                    {
                        continue;
                    }
                    let prefix = prefixes
                        .entry(view.sorts.clone())
                        .or_insert_with(|| Prefix::new(context.language, &view.sorts));
                    context.read(prefix, view, &mut target);
                    let cube = match stage.is_existential() {
                        true => context.existential_cube(
                            prefix,
                            view,
                            &mut target,
                            (stage.quantifier, bound),
                        ),
                        false => context.universal_cube(prefix, view, bound),
                    };
                    if let Some(cube) = cube {
                        (bound, best) = (cube.cost, Some(cube));
                    }
                }
            }
            if let Some(mut cube) = best {
                context.split_variables(&mut cube);
                context.widen(&mut cube);
                return Some(cube);
            }
        }
        None
    }
}

impl View {
    fn of(sorts: Vec<SortId>, assignment: Vec<u16>, cost: u32) -> View {
        View { sorts, assignment, cost, met: Vec::new(), costs: Vec::new(), is_hopeless: false }
    }
}

fn grounding_work(instances: &[Instance]) -> u64 {
    instances.iter().map(|it| it.grounder.work).sum()
}

/// A weaker form of a rejected lemma would fare no better.
fn is_rejected(rejected: &[Vec<FeatureId>], cube: &Cube) -> bool {
    let has = |feature: &FeatureId| cube.literals.iter().any(|it| it.feature == *feature);
    rejected.iter().any(|features| features.iter().all(has))
}

impl Context<'_> {
    fn is_stopped(&self) -> bool {
        *self.work + grounding_work(self.instances) > self.deadline || self.control.is_cancelled()
    }

    /// The values of the target that a variable may stand for, each with its sort.
    fn elements(&self, target: &Target) -> Vec<(SortId, u16)> {
        let mut elements = Vec::new();
        for (id, sort) in self.language.sorts.iter().enumerate() {
            let values = self.language.values(target.instance, id).iter().zip(0..);
            elements.extend(
                values
                    .filter(|it| sort.keys().is_none() || target.members.contains(it.0))
                    .map(|it| (id, it.1)),
            );
        }
        elements
    }

    /// The views with one more variable. Each comes with the first element that may be added to it.
    fn longer_views(
        &mut self,
        views: &[(usize, View)],
        elements: &[(SortId, u16)],
    ) -> Vec<(usize, View)> {
        /// The budget of a search is spent long before it could look at so many.
        const MOST_VIEWS: usize = 100_000;
        let mut longer = Vec::new();
        for (from, view) in views {
            for (at, (sort, value)) in
                elements.iter().enumerate().skip(*from).take(MOST_VIEWS - longer.len())
            {
                let (sorts, assignment) = (
                    [&view.sorts[..], &[*sort]].concat(),
                    [&view.assignment[..], &[*value]].concat(),
                );
                longer.push((
                    at + 1,
                    View::of(sorts, assignment, view.cost + self.language.sorts[*sort].cost),
                ));
            }
        }
        *self.work += 20 * longer.len() as u64;
        longer
    }

    /// It takes a feature to bound each member, and about one more for every two variables.
    fn least_cost(&self, view: &View, stage: &Stage) -> u32 {
        let members =
            view.sorts.iter().filter(|it| self.language.sorts[**it].keys().is_some()).count();
        let features =
            members + view.sorts.len().div_ceil(2).max(usize::from(stage.is_existential()));
        view.cost
            + FEATURE_COST * features as u32
            + if stage.is_existential() { BINDER_COST } else { 0 }
    }

    fn read(&mut self, prefix: &Prefix, view: &mut View, target: &mut Target) {
        *self.work += (prefix.rows.len() * (4 + prefix.words() / 2)) as u64;
        if !view.costs.is_empty() {
            return;
        }
        (view.met, view.costs) = (vec![0; prefix.words()], vec![0; prefix.slot_of.len()]);
        let instance = &mut self.instances[target.instance];
        for slot in &prefix.slots {
            let mut outcome = |probe| {
                slot.outcome(self.language, (target.instance, instance), &view.assignment, probe)
            };
            let Some(met) = outcome(&mut target.whole) else { continue };
            let surcharge =
                if outcome(&mut target.relevant).is_some() { 0 } else { IRRELEVANCE_COST };
            insert(&mut view.met, slot.first_literal + met);
            view.costs[slot.first_literal + met] = self.language.cost(slot.feature) + surcharge;
        }
        *self.work += 12 * prefix.slots.len() as u64;
    }

    fn is_met(&mut self, cube: &Cube, view: &View, target: &mut Target) -> bool {
        let instance = &mut self.instances[target.instance];
        cube.literals.iter().all(|literal| {
            let truth = self.language.truth((target.instance, instance), literal, &view.assignment);
            target.whole.holds(&instance.grounder.circuit, truth.yes)
        })
    }

    fn universal_cube(&mut self, prefix: &mut Prefix, view: &mut View, bound: u32) -> Option<Cube> {
        let (mut rows, is_possible) = view.rows(prefix);
        view.is_hopeless = !is_possible;
        while is_possible && !self.is_stopped() {
            let cube = |chosen: &[usize], cost| Cube {
                sorts: view.sorts.clone(),
                literals: chosen.iter().map(|it| prefix.literal(*it)).collect(),
                cost,
            };
            let is_allowed = |chosen: &[usize]| {
                self.rejected.is_empty() || !is_rejected(self.rejected, &cube(chosen, 0))
            };
            let (chosen, cost) =
                rows.cheapest(&view.costs, bound - view.cost, |_| false, is_allowed, self.work)?;
            let cube = cube(&chosen, view.cost + cost);
            if !self.refute(&cube, prefix, view, &mut rows) {
                return Some(cube);
            }
        }
        None
    }

    /// Says whether a sample meets the cube, and if so makes a row of it.
    fn refute(
        &mut self,
        cube: &Cube,
        prefix: &mut Prefix,
        view: &View,
        rows: &mut Rows<Demand>,
    ) -> bool {
        let Some(found) = self.find_match(cube) else { return false };
        let mut others: Vec<usize> =
            (0..view.costs.len()).filter(|it| view.costs[*it] > 0).collect();
        others.sort_by_key(|it| view.costs[*it]);
        let index = found.instance;
        let (state, assignment) =
            self.nearest(found, others.into_iter().map(|it| prefix.literal(it)));
        prefix.add_row(
            self.language,
            (index, &mut self.instances[index]),
            state,
            assignment,
            &mut self.probes[index],
        );
        let last = prefix.rows.len() - 1;
        rows.add(Demand::Row(last as u32), &prefix.rows[last].failing, &view.met);
        *self.work += 500 + 12 * prefix.slots.len() as u64;
        true
    }
}
