//! Reachable states of the small instances, which every lemma must hold in.

use tlaps_eval::State;

use crate::explore::Explorer;
use crate::model::Model;
use crate::system::System;

/// For each instance at ordinary effort, breadth first. Random walks get more.
const FUEL: f64 = 4e6;
const WALK_LENGTH: usize = 150;

/// If there are too many to list, deep ones from random walks as well as the nearest.
pub(super) fn reachable(system: &System, model: &Model, effort: f64) -> Vec<State> {
    let fuel = (FUEL * effort) as u64;
    let mut explorer = Explorer::new(system, model, fuel);
    explorer.run();
    let mut states = explorer.states;
    if explorer.instance.fuel() == 0 && !states.is_empty() {
        let mut walker = Explorer::new(system, model, 4 * fuel);
        let (mut random, nearest) = (fastrand::Rng::with_seed(1), states.len());
        // Each walk costs something, even from a state with no steps.
        for _ in 0..nearest {
            let mut state = states.get_index(random.usize(..nearest)).map(|entry| entry.0.clone());
            for _ in 0..WALK_LENGTH {
                let Some(current) = state.filter(|_| walker.instance.fuel() > 0) else { break };
                state = random.choice(walker.allowed_steps(&current)).map(|step| step.state);
                states.entry(current).or_default();
            }
        }
    }
    states.into_keys().collect()
}
