//! Tries other proofs for one step, and remembers what failed.

use std::sync::atomic::Ordering;

use rustc_hash::FxHashMap;
use tlaps_logic::Fingerprint;
use tlaps_obligations::{Leaf, Obligation, Step, Task, Work};

use super::Suggester;
use tlaps_prover::prover::Sealed;
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::{Method, Reason, Verdict};

pub(super) struct Probe<'a> {
    suggester: &'a Suggester<'a>,
    step: &'a Step,
    /// For each problem that failed, the largest share of the budget that it was given.
    failed: FxHashMap<Fingerprint, f64>,
    interrupted: bool,
}

impl<'a> Probe<'a> {
    pub fn new(suggester: &'a Suggester<'a>, step: &'a Step) -> Probe<'a> {
        Probe { suggester, step, failed: FxHashMap::default(), interrupted: false }
    }

    pub fn is_cancelled(&self) -> bool {
        self.interrupted || self.suggester.cancelled.load(Ordering::Relaxed)
    }

    pub fn proves(&mut self, task: &Task, share: f64) -> bool {
        self.decide(&[Some(task)], share)[0].is_some()
    }

    /// The obligations of `leaf` that are not proved with this share of the budget.
    pub fn failures(&mut self, leaf: &Leaf, share: f64) -> Vec<Obligation> {
        let obligations = self.step.obligations_with(leaf);
        let methods = self.decide(&obligations.iter().map(task).collect::<Vec<_>>(), share);
        let decided = obligations.into_iter().zip(methods);
        decided.filter(|(_, method)| method.is_none()).map(|(obligation, _)| obligation).collect()
    }

    pub fn passes(&mut self, leaf: &Leaf, share: f64) -> bool {
        self.failures(leaf, share).is_empty()
    }

    /// Whether the main obligation of a passing `leaf` needs temporal reasoning.
    pub fn is_temporal(&mut self, leaf: &Leaf, share: f64) -> bool {
        let obligations = self.step.obligations_with(leaf);
        self.decide(&[obligations.last().and_then(task)], share) == [Some(Method::Temporal)]
    }

    /// The position of the first leaf that passes. It tries as many at once as there are workers.
    pub fn first_passing(&mut self, leaves: &[Leaf], share: f64) -> Option<usize> {
        let width = self.suggester.prover.pool().limits().workers.get();
        for (round, leaves) in leaves.chunks(width).enumerate() {
            let tries: Vec<_> = leaves.iter().map(|it| self.step.obligations_with(it)).collect();
            let tasks: Vec<_> = tries.iter().flatten().map(task).collect();
            let mut methods = self.decide(&tasks, share).into_iter();
            let mut passes = |tried: &Vec<Obligation>| {
                methods.by_ref().take(tried.len()).flatten().count() == tried.len()
            };
            if let Some(position) = tries.iter().position(&mut passes) {
                return Some(round * width + position);
            }
        }
        None
    }

    /// How each task was proved, if it was.
    fn decide(&mut self, tasks: &[Option<&Task>], share: f64) -> Vec<Option<Method>> {
        let mut methods = vec![None; tasks.len()];
        if self.is_cancelled() {
            return methods;
        }
        let sealed =
            |(at, task): (usize, &Option<&Task>)| Some((at, Sealed::new(&(*task)?.problem())));
        let is_open = |it: &Sealed| self.failed.get(&it.fingerprint()).is_none_or(|s| *s < share);
        let open: Vec<(usize, Sealed)> =
            tasks.iter().enumerate().filter_map(sealed).filter(|(_, it)| is_open(it)).collect();
        let Suggester { prover, options, priority, .. } = *self.suggester;
        let options = Options { stretch: options.stretch * share };
        let outcomes = prover.prove_all(open.iter().map(|(_, it)| it.problem()), options, priority);
        for ((at, sealed), outcome) in open.iter().zip(outcomes) {
            match outcome.verdict {
                Verdict::Proved(method) => methods[*at] = Some(method),
                Verdict::Unknown(it) if it.reason == Reason::Interrupted => self.interrupted = true,
                Verdict::Refuted(_) => drop(self.failed.insert(sealed.fingerprint(), f64::MAX)),
                _ => drop(self.failed.insert(sealed.fingerprint(), share)),
            }
        }
        methods
    }
}

pub(super) fn task(obligation: &Obligation) -> Option<&Task> {
    match &obligation.work {
        Work::Prove(task) => Some(task),
        _ => None,
    }
}
