//! Why an obligation is not proved, in words.

use tlaps_engine::refute::Counterexample;
use tlaps_engine::suggest::{Diagnosis, FailingConjunct};
use tlaps_engine::verdict::{Reason, Unknown, Verdict};

use crate::features::words::abridged;
use crate::proving::{Failure, Item, Scheduler, State};
use crate::workspace::View;

const CONJUNCT_WIDTH: usize = 60;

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
            State::Open(_) => return scheduler.failure(state).map(Explanation::of_failure),
            _ => return None,
        };
        Some(Explanation { code, message, counterexample: None, sequent: None })
    }

    fn of_failure(failure: &'a Failure) -> Explanation<'a> {
        let Diagnosis { conjuncts, missing, blamed } = &failure.diagnosis;
        let (code, mut message, counterexample) = match &failure.verdict {
            Verdict::Refuted(found) => {
                ("refuted", "The goal does not follow from the usable facts.".into(), Some(found))
            }
            Verdict::Unknown(unknown) => match missing.first() {
                Some(first) => (unknown.reason.name(), format!("Not proved: {first}."), None),
                None => (unknown.reason.name(), not_proved(unknown), None),
            },
            Verdict::Proved(_) => unreachable!("a proof is no failure"),
        };
        let title = |it: &FailingConjunct| match it.name.as_str() {
            "" => abridged(&it.formula.to_string(), CONJUNCT_WIDTH),
            name => name.to_owned(),
        };
        if !conjuncts.is_empty() {
            let titles: Vec<String> = conjuncts.iter().map(title).collect();
            message += &format!(" What fails is {}.", titles.join(" and "));
        }
        if !blamed.is_empty() {
            let names: Vec<&str> = blamed.iter().map(|it| &**it.name()).collect();
            message +=
                &format!(" Expanding {} changes the answer; is a DEF missing?", names.join(", "));
        }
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

/// For a step that is proved only with more than it cites.
pub fn uncited(view: &View, item: &Item) -> Option<String> {
    let names = view.scheduler().uncited(&item.state)?.names(view.analysis(), item.span.start);
    Some(format!("Proved with more than it cites: {}.", names.join(", ")))
}

pub const FALSE_THEOREM: &str = "The theorem itself is false: a behaviour breaks it.";
