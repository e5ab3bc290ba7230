//! Adds what one step's proof lacks, or drops what it can do without.

use tlaps_engine::suggest::{Advice, Suggestion};

use super::snapshot::{Effort, Proposal, Snapshot};

pub const NO_STEP: &str = "There is no proof step here.";
pub const NO_FIX: &str =
    "Found no facts or definitions to add. The step may need steps of its own.";

/// For the step that starts at `start`.
pub fn missing(effort: &Effort, snapshot: &Snapshot, start: u32) -> Option<Suggestion> {
    let (theorem, step) = snapshot.outline.step_at(start)?;
    match effort.suggester(&snapshot.analysis).repair(theorem, step) {
        Advice::Found(suggestion) => Some(suggestion),
        _ => None,
    }
}

pub fn fix(effort: &Effort, snapshot: Snapshot, start: u32) -> Proposal {
    let found = missing(effort, &snapshot, start);
    found.map_or(Proposal::nothing(NO_FIX), |it| Proposal::edits(it.edits))
}

pub fn trim(effort: &Effort, snapshot: Snapshot, start: u32) -> Proposal {
    let step = snapshot.outline.step_at(start);
    match step.and_then(|(_, step)| effort.suggester(&snapshot.analysis).unused(step)) {
        Some(found) => Proposal::edits(found.edits),
        None => Proposal::nothing("Found nothing that this proof can do without."),
    }
}
