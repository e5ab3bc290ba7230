//! The kinds of work that a worker can do. To add one, implement [`Job`] and list it in `KINDS`.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tlaps_logic::{Fingerprint, Problem};

use super::wire;
use crate::certificate::Certificate;
use crate::refute;
use crate::strategy::{self, Options};
use crate::verdict::{Attempt, Verdict};

const KINDS: &[Kind] = &[kind::<Certify>(), kind::<Prove>(), kind::<Explain>()];

pub trait Job: Serialize + DeserializeOwned + 'static {
    /// Different for each kind of job.
    const KIND: &'static str;

    type Answer: Serialize + DeserializeOwned + Send;

    /// Runs in the worker, on a large stack.
    fn run(self) -> Self::Answer;

    /// Multiplies the pool's time limit.
    fn effort(&self) -> f64 {
        1.0
    }

    /// Jobs with the same key are twins, which never run at the same time. Only jobs of one kind
    /// may have the same key.
    fn twin_key(&self) -> Option<Fingerprint> {
        None
    }

    /// Whether an answer is also that of the job's queued twins.
    fn settles_twins(_answer: &Self::Answer) -> bool {
        false
    }
}

/// [`strategy::prove`], without the cache. [`crate::prover::Prover`] is the usual way to it.
#[derive(Serialize, Deserialize)]
pub struct Prove {
    pub problem: Problem,
    pub options: Options,
    pub fingerprint: Fingerprint,
}

impl Job for Prove {
    const KIND: &'static str = "prove";
    type Answer = Verdict;

    fn run(self) -> Verdict {
        let fingerprint = self.problem.fingerprint();
        Certify(self).run().map_or_else(|failure| failure, |it| it.verdict_on(fingerprint))
    }

    fn effort(&self) -> f64 {
        effort(&self.problem, &self.options)
    }
}

/// As [`Prove`], but a proof comes back with the fingerprint of what was proved.
#[derive(Serialize, Deserialize)]
pub(crate) struct Certify(pub Prove);

fn explained(verdict: Verdict, problem: &Problem, options: &Options) -> Verdict {
    if !problem.hints.may_refute {
        return verdict;
    }
    refute::explained(verdict, &problem.sequent, options.stretch)
}

/// While the prover is still at work, a counterexample gets this fraction of its usual fuel.
const EARLY_SEARCH_DIVISOR: u64 = 8;

impl Job for Certify {
    const KIND: &'static str = "certify";
    type Answer = Result<Certificate, Verdict>;

    fn run(self) -> Self::Answer {
        let Prove { problem, options, .. } = &self.0;
        let mut found = None;
        let finding = strategy::find_theorem(problem, options, || {
            let fuel = refute::SEARCH / EARLY_SEARCH_DIVISOR;
            found =
                problem.hints.may_refute.then(|| refute::refute(&problem.sequent, fuel)).flatten();
            found.is_some()
        });
        match (found, finding) {
            (Some(counterexample), _) => Err(Verdict::Refuted(counterexample)),
            (None, Ok((theorem, method))) => Ok(Certificate::of(&theorem, problem.hints, method)),
            (None, Err(unknown)) => Err(explained(Verdict::Unknown(unknown), problem, options)),
        }
    }

    fn effort(&self) -> f64 {
        self.0.effort()
    }

    fn twin_key(&self) -> Option<Fingerprint> {
        Some(self.0.fingerprint)
    }

    /// A failure is explained in the problem's own names, which twins need not share.
    fn settles_twins(answer: &Self::Answer) -> bool {
        answer.is_ok()
    }
}

/// [`strategy::explain`] of a sealed problem.
#[derive(Serialize, Deserialize)]
pub struct Explain {
    pub problem: Problem,
    pub options: Options,
}

impl Job for Explain {
    const KIND: &'static str = "explain";
    type Answer = (Verdict, Vec<Attempt>);

    fn run(self) -> Self::Answer {
        let (verdict, attempts) = strategy::explain(&self.problem, &self.options);
        (explained(verdict, &self.problem, &self.options), attempts)
    }

    fn effort(&self) -> f64 {
        effort(&self.problem, &self.options)
    }
}

fn effort(problem: &Problem, options: &Options) -> f64 {
    (options.stretch * f64::from(problem.hints.effort)).max(1.0)
}

/// Runs an encoded job and encodes its answer. Gives nothing if the job cannot be read.
pub(super) fn run_encoded(kind: &str, job: &[u8]) -> Option<Vec<u8>> {
    (KINDS.iter().find(|known| known.name == kind)?.run)(job)
}

struct Kind {
    name: &'static str,
    run: fn(&[u8]) -> Option<Vec<u8>>,
}

const fn kind<J: Job>() -> Kind {
    let run = |job: &[u8]| Some(wire::encode(&postcard::from_bytes::<J>(job).ok()?.run()));
    Kind { name: J::KIND, run }
}
