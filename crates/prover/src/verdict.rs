//! What the prover says about one problem.

use serde::{Deserialize, Serialize};

use crate::refute::Counterexample;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    Proved(Method),
    /// False, by a counterexample that evaluation has confirmed.
    Refuted(Counterexample),
    /// Not proved, which says nothing about whether it is true.
    Unknown(Unknown),
}

/// The last rung that a proof needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// The goal is a usable fact, or simplifies to TRUE.
    Match,
    Smt,
    Temporal,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unknown {
    pub reason: Reason,
    /// A sentence for the user, where there is more to say than the reason.
    pub detail: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    /// Every method ran to its end without finding a proof.
    Incomplete,
    /// Some method ran out of resource units.
    Budget,
    /// It needs something that the prover cannot reason about.
    Unsupported,
    /// The step does not fit its goal, or a rule does not apply.
    Mismatch,
    /// The worker passed the time limit that backs up the budget.
    Timeout,
    /// The worker passed its memory cap.
    Memory,
    /// The worker died.
    Crash,
    Interrupted,
}

/// One try at a problem, as `explain` shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    pub description: String,
    pub outcome: String,
    pub resource_units: u64,
    pub smt_lib: Option<String>,
}

impl Verdict {
    pub fn unknown(reason: Reason, detail: impl Into<Option<String>>) -> Verdict {
        Verdict::Unknown(Unknown { reason, detail: detail.into() })
    }

    pub fn is_proved(&self) -> bool {
        matches!(self, Verdict::Proved(_))
    }

    /// Whether it is a failure that the same prover, with the same budget, would come to again.
    pub(crate) fn is_lasting_failure(&self) -> bool {
        use Reason::{Budget, Incomplete, Unsupported};
        matches!(
            self,
            Verdict::Refuted(_)
                | Verdict::Unknown(Unknown { reason: Incomplete | Budget | Unsupported, .. })
        )
    }
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Method::Match => "match",
            Method::Smt => "smt",
            Method::Temporal => "temporal",
        }
    }
}

impl Reason {
    pub fn name(self) -> &'static str {
        match self {
            Reason::Incomplete => "incomplete",
            Reason::Budget => "budget",
            Reason::Unsupported => "unsupported",
            Reason::Mismatch => "mismatch",
            Reason::Timeout => "timeout",
            Reason::Memory => "memory",
            Reason::Crash => "crash",
            Reason::Interrupted => "interrupted",
        }
    }
}
