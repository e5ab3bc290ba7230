//! Why an obligation is not proved, in words.

use tlaps_engine::refute::Counterexample;
use tlaps_engine::verdict::{Reason, Unknown, Verdict};

use crate::proving::{Failure, Scheduler, Standing, State};

pub struct Explanation<'a> {
    /// The name of the reason, as in the JSON of `prove`.
    pub code: &'static str,
    pub message: String,
    pub counterexample: Option<&'a Counterexample>,
    pub sequent: Option<&'a str>,
}

impl<'a> Explanation<'a> {
    /// Nothing if it is proved, or may yet be.
    pub fn of(state: &'a State, scheduler: &'a Scheduler) -> Option<Explanation<'a>> {
        let (code, message) = match state {
            State::Blocked => ("errors", "It depends on text that has errors.".into()),
            State::Broken(error) => {
                ("errors", sentence(&format!("its text has an error: {error}")))
            }
            State::Mismatch(reason) => ("mismatch", sentence(reason)),
            State::TooLarge => (
                "expansion-too-large",
                "It is too large to expand. Expand fewer definitions.".into(),
            ),
            State::Open(key) => match scheduler.standing(*key) {
                Standing::Failed(failure) => return Some(Explanation::of_failure(failure)),
                _ => return None,
            },
            _ => return None,
        };
        Some(Explanation { code, message, counterexample: None, sequent: None })
    }

    fn of_failure(failure: &'a Failure) -> Explanation<'a> {
        let (code, message, counterexample) = match &failure.verdict {
            Verdict::Refuted(counterexample) => {
                let advice = counterexample.advice().map(|it| format!(" {it}")).unwrap_or_default();
                let message = format!("The goal does not follow from the usable facts.{advice}");
                ("refuted", message, Some(counterexample))
            }
            Verdict::Unknown(unknown) => (unknown.reason.name(), not_proved(unknown), None),
            Verdict::Proved(_) => unreachable!("a proof is no failure"),
        };
        Explanation { code, message, counterexample, sequent: Some(&failure.sequent) }
    }
}

fn not_proved(unknown: &Unknown) -> String {
    let reason = match unknown.reason {
        Reason::Budget => "the prover ran out of budget",
        Reason::Unsupported => "it needs something that the prover cannot reason about",
        _ => "no proof was found",
    };
    sentence(&format!("Not proved: {}", unknown.detail.as_deref().unwrap_or(reason)))
}

fn sentence(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).chain((!text.ends_with(['.', '?'])).then_some('.')).collect()
}
