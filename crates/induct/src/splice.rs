//! Finds counterexamples to induction near the reachable states.
//!
//! It splices parts of one reachable state into another, keeps the result if the invariant allows
//! it, and walks on at random. This serves where the states are too large to be made into circuits.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use tlaps_checker::{Expression, State};
use tlaps_eval::Value;
use tlaps_logic::Term;

use crate::grid::Grid;
use crate::model::Model;
use crate::stepper::Stepper;
use crate::system::System;

const MOST_INITIAL_STATES: usize = 200;
const WALK_LENGTH: usize = 25;
const MOST_SPLICES: usize = 4;
/// One walk in so many starts from a reachable state, to find more parts to splice.
const WALKS_PER_REACHABLE_WALK: u8 = 3;
/// One splice in so many takes a whole value, which reaches what small changes cannot.
const SPLICES_PER_WHOLE_VALUE: u8 = 6;
/// One splice in so many gives a process the part of another.
const SPLICES_PER_CROSSING: u8 = 4;
/// What it costs to set up a fresh evaluator.
const CONFIRMATION_FUEL: u64 = 20_000;
/// After this many walks that meet nothing new, the instance counts as used up.
const MOST_IDLE_WALKS: usize = 200;

/// Records what it finds in the grid.
pub(crate) fn search_near_reachable_states(
    system: &System,
    model: &Model,
    grid: &mut Grid,
    fuel: u64,
) {
    let mut stepper = Stepper::new(system, model);
    let invariant = stepper.claim(&Term::all(system.invariants.clone()));
    let (truths, reachable, strays) = Default::default();
    Splicer {
        model,
        grid,
        stepper,
        invariant,
        truths,
        reachable,
        strays,
        random: Rng::with_seed(1),
        fuel,
    }
    .run();
}

struct Splicer<'a> {
    model: &'a Model,
    grid: &'a mut Grid,
    stepper: Stepper<'a>,
    invariant: Expression,
    /// The value of the invariant in each state met so far, if it has one.
    truths: FxHashMap<State, Option<bool>>,
    reachable: Vec<State>,
    /// States that the invariant allows, and that may not be reachable.
    strays: Vec<State>,
    random: Rng,
    /// What the model checker's work may come to.
    fuel: u64,
}

impl Splicer<'_> {
    fn run(&mut self) {
        for state in self.stepper.initial_states(MOST_INITIAL_STATES) {
            self.visit(&state, false);
        }
        let mut idle = 0;
        while idle < MOST_IDLE_WALKS && self.stepper.explorer.work() < self.fuel {
            let (known, is_stray) =
                (self.truths.len(), self.random.u8(..WALKS_PER_REACHABLE_WALK) > 0);
            let Some(start) = self.start(is_stray) else { return };
            self.walk(start, is_stray);
            idle = if self.truths.len() == known { idle + 1 } else { 0 };
        }
    }

    fn start(&mut self, is_stray: bool) -> Option<State> {
        let goes_further = is_stray && !self.strays.is_empty() && self.random.bool();
        let pool = if goes_further { &self.strays } else { &self.reachable };
        let mut state = self.random.choice(pool)?.clone();
        for _ in 0..if is_stray { self.random.usize(1..=MOST_SPLICES) } else { 0 } {
            let explorer = &mut self.stepper.explorer;
            let (mut values, donor) =
                (explorer.values(&state), explorer.values(self.random.choice(&self.reachable)?));
            let at = self.random.choice(0..values.len())?;
            values[at] = spliced(&values[at], &donor[at], &mut self.random);
            let changed = explorer.state(&values).ok()?;
            if self.visit(&changed, true) == Some(true) {
                state = changed;
            }
        }
        Some(state)
    }

    fn walk(&mut self, mut state: State, is_stray: bool) {
        for _ in 0..WALK_LENGTH {
            let mut allowed = Vec::new();
            for (action, next) in self.stepper.steps(&state) {
                let is_new = !self.truths.contains_key(&next);
                match self.visit(&next, is_stray) {
                    Some(true) => allowed.push(next),
                    // Confirming is costly, and a common fault is met over and over.
                    Some(false) if self.fuel > 0 && (is_new || !self.grid.is_refuted()) => {
                        self.fuel = self.fuel.saturating_sub(CONFIRMATION_FUEL);
                        self.grid.rows[1 + action]
                            .refute_by(self.stepper.trace([&state, &next]), self.model);
                    }
                    _ => {}
                }
            }
            let Some(next) = self.random.choice(allowed) else { return };
            state = next;
        }
    }

    fn visit(&mut self, state: &State, is_stray: bool) -> Option<bool> {
        if let Some(known) = self.truths.get(state) {
            return *known;
        }
        let truth = self.stepper.explorer.holds(&self.invariant, state, None).ok();
        self.truths.insert(state.clone(), truth);
        if truth == Some(true) {
            if is_stray { &mut self.strays } else { &mut self.reachable }.push(state.clone());
        }
        truth
    }
}

/// `own` with one part taken from `donor`, or one element fewer.
fn spliced(own: &Value, donor: &Value, random: &mut Rng) -> Value {
    match (own, donor) {
        _ if random.u8(..SPLICES_PER_WHOLE_VALUE) == 0 => donor.clone(),
        (Value::Function(own), Value::Function(theirs)) => {
            let mut pairs: Vec<_> = own.pairs().map(|(x, y)| (x.clone(), y.clone())).collect();
            let Some((point, value)) = random.choice(&mut pairs) else { return donor.clone() };
            // One process can take another's part, but the fields of a record differ in kind.
            let crosses = !matches!(point, Value::Str(_)) && random.u8(..SPLICES_PER_CROSSING) == 0;
            let any = random.choice(theirs.pairs().map(|(_, y)| y).collect::<Vec<_>>());
            let Some(part) = (if crosses { any } else { theirs.get(point) }) else {
                return donor.clone();
            };
            *value = spliced(value, part, random);
            Value::function(pairs)
        }
        (Value::Set(own), Value::Set(theirs)) => {
            let added =
                random.choice(theirs.iter().filter(|x| !own.contains(x)).collect::<Vec<_>>());
            let dropped = random.choice(own.iter()).filter(|_| added.is_none());
            Value::set(own.iter().filter(|x| Some(*x) != dropped).chain(added).cloned())
        }
        _ => donor.clone(),
    }
}
