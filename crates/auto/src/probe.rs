//! Puts obligations to the prover, stops at the first failure, and keeps count of the cost.

use rustc_hash::FxHashMap;
use tlaps_logic::Fingerprint;
use tlaps_obligations::{Obligation, Work};
use tlaps_prover::prover::Sealed;
use tlaps_prover::refute::Counterexample;
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::Verdict;

use crate::Effort;

/// The share of the prover's budget that most tries get.
pub const QUICK: f64 = 0.125;
/// The share for tries that are expected to fail, such as those without one citation.
pub const TOKEN: f64 = 0.02;
/// The share at which the prover tries its first tactic and no other.
pub const FIRST_TACTIC: f64 = Options::FIRST_TACTIC_ONLY.stretch;

/// What a proved obligation is charged, in the units of a failure at the whole budget.
const COST_OF_SUCCESS: f64 = 0.004;
/// Batches grow to this size. It does not depend on the number of workers, so neither do results.
const LARGEST_BATCH: usize = 16;

/// Why some obligations were not all proved.
#[derive(Clone, Debug)]
pub struct Miss {
    pub why: String,
    /// Present only if it gives no value to an unexpanded definition.
    pub counterexample: Option<Counterexample>,
    /// How many of the obligations were proved first.
    pub proved: usize,
    pub is_out_of_budget: bool,
}

pub struct Probe<'a> {
    effort: Effort<'a>,
    pub spent: f64,
    /// For each problem that failed, the largest share that it was given.
    failed: FxHashMap<Fingerprint, (f64, Verdict)>,
    /// The descriptions of conditions that failed. They go first from then on.
    suspects: Vec<String>,
}

impl<'a> Probe<'a> {
    pub fn new(effort: Effort<'a>) -> Probe<'a> {
        Probe { effort, spent: 0.0, failed: FxHashMap::default(), suspects: Vec::new() }
    }

    pub fn decide(&mut self, obligations: &[&Obligation], share: f64) -> Result<(), Miss> {
        let mut ordered = obligations.to_vec();
        let rank = |it: &Obligation| {
            self.suspects.iter().rposition(|s| it.description.as_ref() == Some(s))
        };
        ordered.sort_by_key(|it| std::cmp::Reverse(rank(it)));
        let mut size = if ordered.first().is_some_and(|it| rank(it).is_some()) { 1 } else { 2 };
        let mut proved = 0;
        while proved < ordered.len() {
            let batch = &ordered[proved..ordered.len().min(proved + size)];
            if let Some((at, verdict)) = self.first_failure(batch, share) {
                self.suspects.extend(batch[at].description.clone());
                return Err(Miss::of(batch[at], verdict, proved + at));
            }
            (proved, size) = (proved + batch.len(), LARGEST_BATCH.min(2 * size));
        }
        Ok(())
    }

    /// A failure has no verdict if the prover was not asked.
    fn first_failure(
        &mut self,
        batch: &[&Obligation],
        share: f64,
    ) -> Option<(usize, Option<Verdict>)> {
        let mut problems = Vec::new();
        for (at, obligation) in batch.iter().enumerate() {
            let Work::Prove(task) = &obligation.work else { return Some((at, None)) };
            if self.effort.is_cancelled() || task.passes_expansion_limit() {
                return Some((at, None));
            }
            let sealed = Sealed::new(&task.problem());
            match self.failed.get(&sealed.fingerprint()) {
                Some((tried, verdict)) if *tried >= share => {
                    return Some((at, Some(verdict.clone())));
                }
                _ => problems.push(sealed),
            }
        }
        let options = Options { stretch: self.effort.options.stretch * share };
        let decisions =
            self.effort.prover.prove_all(problems.iter().map(Sealed::problem), options, 0);
        let mut first = None;
        for (at, (sealed, decision)) in problems.iter().zip(decisions).enumerate() {
            let verdict = decision.verdict;
            self.spent += if verdict.is_proved() { COST_OF_SUCCESS } else { share };
            if !verdict.is_proved() {
                let tried = if matches!(verdict, Verdict::Refuted(_)) { f64::MAX } else { share };
                self.failed.insert(sealed.fingerprint(), (tried, verdict.clone()));
                first.get_or_insert((at, Some(verdict)));
            }
        }
        first
    }
}

impl Miss {
    pub fn because(why: &str) -> Miss {
        Miss { why: why.into(), counterexample: None, proved: 0, is_out_of_budget: false }
    }

    fn of(obligation: &Obligation, verdict: Option<Verdict>, proved: usize) -> Miss {
        let claim = obligation.description.as_ref().map_or("it".into(), |it| format!("\"{it}\""));
        let mut miss = Miss { proved, ..Miss::because("") };
        miss.why = match (&obligation.work, verdict) {
            (Work::Mismatch(why), _) => why.clone(),
            (_, Some(Verdict::Refuted(found))) => {
                let values = found.to_string().replace('\n', ", ");
                miss.counterexample = Some(found).filter(|it| it.unexpanded.is_empty());
                format!("{claim} does not follow, as when {values}")
            }
            (_, Some(Verdict::Unknown(unknown))) => {
                miss.is_out_of_budget = unknown.reason == tlaps_prover::verdict::Reason::Budget;
                format!("the prover did not show {claim} ({})", unknown.reason.name())
            }
            _ => format!("{claim} was not tried"),
        };
        miss
    }
}
