//! The one way from the kernel's theorems to the verdict "proved".
//!
//! A theorem cannot leave its process. A certificate stands in for it on the wire and in the cache,
//! and names the fingerprint of the sequent that the theorem holds.
//! `clippy.toml` forbids other crates to make `Verdict::Proved`.

use serde::{Deserialize, Serialize};
use tlaps_kernel::{Goal, Theorem};
use tlaps_logic::{Fingerprint, Hints, Problem, Sequent};

use crate::verdict::{Method, Reason, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Certificate {
    fingerprint: Fingerprint,
    method: Method,
}

impl Certificate {
    pub fn of(theorem: &Theorem, hints: Hints, method: Method) -> Certificate {
        let fingerprint = Problem { sequent: theorem.sequent().clone(), hints }.fingerprint();
        Certificate { fingerprint, method }
    }

    /// For an entry that the cache has found sound, under this fingerprint.
    pub fn stored(fingerprint: Fingerprint, method: Method) -> Certificate {
        Certificate { fingerprint, method }
    }

    /// The verdict on the problem that has this fingerprint.
    pub fn verdict_on(self, fingerprint: Fingerprint) -> Verdict {
        if self.fingerprint == fingerprint { Verdict::Proved(self.method) } else { mistaken() }
    }
}

/// The verdict that `theorem` gives on `sequent`.
pub(crate) fn verdict_on(sequent: &Sequent, theorem: &Theorem, method: Method) -> Verdict {
    if theorem.sequent() == sequent { Verdict::Proved(method) } else { mistaken() }
}

/// Proves a goal that is TRUE or a hypothesis, which is not worth a trip to a worker.
pub(crate) fn at_sight(sequent: &Sequent) -> Option<Verdict> {
    Some(verdict_on(sequent, &Goal::new(sequent).by_hypothesis()?, Method::Match))
}

fn mistaken() -> Verdict {
    Verdict::unknown(Reason::Crash, "the prover answered another question".to_owned())
}

#[cfg(test)]
mod tests {
    use tlaps_logic::Term;

    use super::*;

    #[test]
    fn a_theorem_proves_its_own_problem_only() {
        let hints = Hints::default();
        let [truth, falsehood] =
            [true, false].map(|it| Problem { sequent: Sequent::new([], Term::boolean(it)), hints });
        let theorem = Goal::new(&truth.sequent).by_hypothesis().unwrap();
        let certificate = Certificate::of(&theorem, hints, Method::Match);
        assert!(certificate.verdict_on(truth.fingerprint()).is_proved());
        assert!(!certificate.verdict_on(falsehood.fingerprint()).is_proved());
        assert!(!verdict_on(&falsehood.sequent, &theorem, Method::Match).is_proved());
    }
}
