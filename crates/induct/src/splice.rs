//! Finds counterexamples to induction near the reachable states.
//!
//! It splices parts of one reachable state into another, keeps the result if the invariant allows
//! it, and walks on at random. This serves where the states are too large to be made into circuits.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use tlaps_eval::{State, Value};
use tlaps_logic::Term;

use crate::explore::Explorer;
use crate::grid::Grid;
use crate::model::Model;
use crate::system::System;
use crate::trace::Trace;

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
    let mut splicer = Splicer {
        system,
        model,
        grid,
        explorer: Explorer::new(system, model, fuel),
        invariant: model.meaning(&Term::all(system.invariants.clone())),
        truths: FxHashMap::default(),
        reachable: Vec::new(),
        strays: Vec::new(),
        random: Rng::with_seed(1),
    };
    splicer.run();
}

struct Splicer<'a> {
    system: &'a System,
    model: &'a Model,
    grid: &'a mut Grid,
    explorer: Explorer<'a>,
    invariant: Term,
    /// The value of the invariant in each state met so far, if it has one.
    truths: FxHashMap<State, Option<bool>>,
    reachable: Vec<State>,
    /// States that the invariant allows, and that may not be reachable.
    strays: Vec<State>,
    random: Rng,
}

impl Splicer<'_> {
    fn run(&mut self) {
        let init = self.model.steered(&self.system.init());
        for state in self.explorer.instance.states(&init, MOST_INITIAL_STATES) {
            self.visit(&state, false);
        }
        let mut idle = 0;
        while idle < MOST_IDLE_WALKS && self.explorer.instance.fuel() > 0 {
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
        let splices = if is_stray && !state.is_empty() { MOST_SPLICES } else { 0 };
        for _ in 0..self.random.usize(splices.min(1)..=splices) {
            let (donor, at) =
                (self.random.choice(&self.reachable)?, self.random.usize(..state.len()));
            let mut values = state.to_vec();
            values[at] = spliced(&values[at], &donor[at], &mut self.random);
            let changed = State::from(values);
            if self.visit(&changed, true) == Some(true) {
                state = changed;
            }
        }
        Some(state)
    }

    fn walk(&mut self, mut state: State, is_stray: bool) {
        for _ in 0..WALK_LENGTH {
            let mut allowed = Vec::new();
            for step in self.explorer.allowed_steps(&state) {
                let is_new = !self.truths.contains_key(&step.state);
                match self.visit(&step.state, is_stray) {
                    Some(true) => allowed.push(step.state),
                    // Confirming is costly, and a common fault is met over and over.
                    Some(false) if is_new || !self.grid.is_refuted() => {
                        let (constants, states) =
                            (self.model.constants.clone(), vec![state.clone(), step.state]);
                        let trace = Trace::new(self.system, constants, states);
                        self.explorer.instance.spend(CONFIRMATION_FUEL);
                        self.grid.rows[1 + step.action].refute_by(trace, self.model);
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
        let truth = match self.explorer.instance.value(&self.invariant, state, None) {
            Ok(Value::Bool(truth)) => Some(truth),
            _ => None,
        };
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
