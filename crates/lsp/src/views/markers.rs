//! A mark for every step.

use serde::Serialize;
use tower_lsp_server::ls_types::{Range, Uri};

use crate::places::range;
use crate::proving::{Counts, Plan, Scheduler, Status, Statuses};

#[derive(Default)]
pub struct Markers {
    pub all: Vec<Marker>,
    counts: Counts,
}

#[derive(Serialize)]
pub struct Marker {
    status: Status,
    /// The statement, without its proof.
    range: Range,
    hover: &'static str,
    /// The status is that of a step inside it.
    inherited: bool,
}

/// The parameters of `tlaps-rs/status`.
#[derive(Serialize)]
pub struct DocumentStatus<'a> {
    uri: &'a Uri,
    version: i32,
    markers: Vec<Marker>,
    /// Of obligations.
    counts: Counts,
    /// Whether more is to come without being asked for.
    busy: bool,
    /// How many obligations the server has given to a worker since it started.
    attempted: u64,
}

impl Markers {
    pub fn of(plan: Option<&Plan>, scheduler: &Scheduler) -> Markers {
        let Some(plan) = plan else { return Markers::default() };
        let statuses = Statuses::of(plan, scheduler);
        let all = plan.steps.iter().zip(statuses.steps).map(|(step, status)| Marker {
            status,
            range: range(&plan.analysis.source, step.statement),
            hover: status.sentence(),
            inherited: !statuses.items[step.items.clone()].contains(&status),
        });
        Markers { all: all.collect(), counts: statuses.items.into_iter().collect() }
    }

    pub fn status<'a>(
        self,
        uri: &'a Uri,
        version: i32,
        busy: bool,
        scheduler: &Scheduler,
    ) -> DocumentStatus<'a> {
        let (markers, counts, attempted) = (self.all, self.counts, scheduler.attempted);
        DocumentStatus { uri, version, markers, counts, busy, attempted }
    }
}
