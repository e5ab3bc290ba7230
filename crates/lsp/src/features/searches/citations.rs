//! Adds what one step's proof lacks, or drops what it can do without.

use tlaps_engine::suggest::{Advice, Suggestion};

use super::snapshot::{Proposal, Resources, Snapshot};
use super::type_invariant;
use crate::features::words::abridged;
use crate::workspace::Remedy;

/// How much of a proof the title of its action shows.
const TITLE_WIDTH: usize = 70;

pub const NO_STEP: &str = "There is no proof step here.";
pub const NO_FIX: &str =
    "Found no facts or definitions to add. The step may need steps of its own.";

/// For the step that starts at `start`.
pub fn missing(resources: &Resources, snapshot: &Snapshot, start: u32) -> Option<Suggestion> {
    let (theorem, step) = snapshot.outline.step_at(start)?;
    match resources.suggester(&snapshot.analysis).repair(theorem, step) {
        Advice::Found(suggestion) => Some(suggestion),
        _ => None,
    }
}

/// The missing citations or, failing that, a forgotten type invariant.
pub fn remedy(resources: &Resources, snapshot: &Snapshot, start: u32) -> Option<Remedy> {
    let Some(Suggestion { proof, edits, .. }) = missing(resources, snapshot, start) else {
        let (_, step) = snapshot.outline.step_at(start)?;
        return type_invariant::forgotten(resources, &snapshot.analysis, step);
    };
    let title = format!("Prove with {}", abridged(&proof, TITLE_WIDTH));
    Some(Remedy { title, text: proof, reason: None, edits })
}

/// It only adds citations, and so never changes what is claimed.
pub fn fix(resources: &Resources, snapshot: Snapshot, start: u32) -> Proposal {
    let found = missing(resources, &snapshot, start);
    found.map_or(Proposal::nothing(NO_FIX), |it| Proposal::edits(it.edits))
}

pub fn trim(resources: &Resources, snapshot: Snapshot, start: u32) -> Proposal {
    let step = snapshot.outline.step_at(start);
    match step.and_then(|(_, step)| resources.suggester(&snapshot.analysis).unused(step)) {
        Some(found) => Proposal::edits(found.edits),
        None => Proposal::nothing("Found nothing that this proof can do without."),
    }
}
