//! Decides one problem in this process, trying the cheap methods first.

use serde::{Deserialize, Serialize};
use tlaps_logic::{Op, Problem, Sequent};

use crate::verdict::{Attempt, Method, Reason, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    /// Multiplies every budget. At 0.05 or so, only easy problems are proved and failure is quick.
    pub stretch: f64,
}

impl Default for Options {
    fn default() -> Options {
        Options { stretch: 1.0 }
    }
}

/// Needs a thread with a large stack. The problem should be sealed.
pub fn prove(problem: &Problem, options: &Options) -> Verdict {
    explain(problem, options).0
}

/// As [`prove`], with a record of what was tried.
pub fn explain(problem: &Problem, _options: &Options) -> (Verdict, Vec<Attempt>) {
    if is_immediate(&problem.sequent) {
        return (Verdict::Proved(Method::Match), Vec::new());
    }
    (Verdict::unknown(Reason::Incomplete, None), Vec::new())
}

/// Whether the goal is TRUE or a hypothesis, which is not worth a trip to a worker.
pub fn is_immediate(sequent: &Sequent) -> bool {
    sequent.goal.is(Op::True) || sequent.hypotheses.iter().any(|h| h.formula == sequent.goal)
}
