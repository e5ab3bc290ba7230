//! Finds a whole proof of a theorem, as `tlaps-rs auto` does.

use tlaps_auto::{Findings, Request, find_proofs};

use super::snapshot::{Resources, Snapshot};

/// For the theorem on `line`, counted from 1. The module must be legal.
pub fn find(resources: &Resources, snapshot: Snapshot, line: u32) -> Findings {
    let Some(path) = snapshot.analysis.source.origin().path() else { return Findings::default() };
    let Resources { prover, options, cancelled, tell } = *resources;
    let resources = tlaps_auto::Effort { prover, options, cancel: cancelled, progress: tell };
    find_proofs(
        snapshot.database,
        path,
        &Request { line: Some(line), ..Request::default() },
        resources,
    )
}
