//! The order in which additions are tried, and how a working set of them is made minimal.
//!
//! A probe that succeeds is cheap and one that fails costs its whole budget. So the search starts
//! with generous sets, which are likely to succeed, and shrinks the first that does.

use super::candidates::{Addition, Candidates};
use super::probe::Probe;
use super::trial::GLANCE;

/// The share of the budget that most probes get.
pub(super) const QUICK: f64 = 0.03;

/// How many sets are tried with each share of the budget.
const ROUNDS: [(f64, usize); 3] = [(QUICK, 60), (0.15, 20), (1.0, 4)];

/// Deep enough for any specification's nesting of actions and invariants.
const ALL_LEVELS: usize = 12;

pub(super) fn additions(probe: &mut Probe, candidates: &Candidates) -> Option<Vec<Addition>> {
    let plans = plans(candidates);
    let leaves: Vec<_> = plans.iter().map(|plan| candidates.leaf_with(plan)).collect();
    ROUNDS.into_iter().find_map(|(share, count)| {
        let plan = &plans[probe.first_passing(&leaves[..count.min(leaves.len())], share)?];
        Some(polished(probe, candidates, plan.clone(), share))
    })
}

/// What is needed of `plan`, if it passes.
pub(super) fn shrunk(
    probe: &mut Probe,
    candidates: &Candidates,
    plan: Vec<Addition>,
) -> Option<Vec<Addition>> {
    let leaf = candidates.leaf_with(&plan);
    let mut shares = [GLANCE].into_iter().chain(ROUNDS.map(|(share, _)| share));
    let share = shares.find(|share| probe.passes(&leaf, *share))?;
    Some(polished(probe, candidates, plan, share))
}

/// A `plan` that passes with this share of the budget, made minimal.
fn polished(
    probe: &mut Probe,
    candidates: &Candidates,
    plan: Vec<Addition>,
    share: f64,
) -> Vec<Addition> {
    let mut kept = minimal(plan, |it| probe.passes(&candidates.leaf_with(it), share));
    // The prover may find a temporal proof unasked, but TLAPS and the reader would not.
    if let Some(pragma) = candidates.temporal_pragma.as_ref().filter(|it| !kept.contains(it))
        && probe.is_temporal(&candidates.leaf_with(&kept), share)
    {
        let with_pragma = [kept.as_slice(), std::slice::from_ref(pragma)].concat();
        if probe.passes(&candidates.leaf_with(&with_pragma), share) {
            kept = with_pragma;
        }
    }
    kept
}

/// Sets of additions, the likeliest first. In each, those least wanted come last.
fn plans(candidates: &Candidates) -> Vec<Vec<Addition>> {
    let Candidates { steps, assumptions, theorems, .. } = candidates;
    let first = |facts: &[Addition], count: usize| facts[..count.min(facts.len())].to_vec();
    let near = [first(steps, 20), first(assumptions, 8)].concat();
    let far = [near.clone(), first(theorems, 6)].concat();
    let plan = |facts: &[Addition], levels: usize| candidates.with_definitions(facts, levels);
    let mut singles = candidates.singles().into_iter().map(|single| plan(&[single], 0));
    let mut plans = vec![plan(&[], 0), plan(&[], 1), plan(&first(steps, 20), 0)];
    plans.extend(singles.by_ref().take(4));
    plans.extend([plan(&near, 1), plan(&near, 0), plan(&first(steps, 3), 2), plan(&near, 3)]);
    plans.extend([plan(&first(steps, 3), ALL_LEVELS), plan(&near, ALL_LEVELS)]);
    plans.extend([plan(&far, 0), plan(&far, 1), plan(&far, ALL_LEVELS)]);
    plans.extend(first(theorems, 4).into_iter().map(|theorem| plan(&[theorem], 1)));
    plans.extend(singles);
    let mut distinct = Vec::new();
    for plan in plans {
        if !distinct.contains(&plan) {
            distinct.push(plan);
        }
    }
    distinct
}

/// Drops ever shorter runs of `items`, from the end, for as long as the rest `suffices`.
pub fn minimal<T: Clone>(mut items: Vec<T>, mut suffices: impl FnMut(&[T]) -> bool) -> Vec<T> {
    let mut run = items.len();
    while run > 0 {
        let mut end = items.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            let rest = [&items[..start], &items[end..]].concat();
            if suffices(&rest) {
                items = rest;
            }
            end = start;
        }
        run = if run == 1 { 0 } else { run.min(items.len()).div_ceil(2) };
    }
    items
}

#[cfg(test)]
mod tests {
    use super::minimal;

    #[test]
    fn exactly_the_needed_items_are_kept() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..40 {
            let needed: Vec<u32> = (0..length).filter(|_| random.u8(..4) == 0).collect();
            let suffices = |items: &[u32]| needed.iter().all(|item| items.contains(item));
            assert_eq!(minimal((0..length).collect(), suffices), needed);
        }
    }
}
