//! A mark for every step.

use serde::Serialize;
use tower_lsp_server::ls_types::{Range, Uri};

use crate::editor::Dialect;
use crate::proving::{Counts, PlannedStep, Scheduler, Status, Statuses, caveats};
use crate::workspace::View;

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
    hover: String,
    /// The status is that of a step inside it.
    inherited: bool,
    /// Why a theorem that is proved gets no plain tick.
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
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
    pub fn of(view: &View) -> Markers {
        let (plan, statuses) = (view.plan, Statuses::of(view.plan, view.scheduler()));
        let caveats = caveats(plan, &statuses, view.scheduler());
        let marker = |(index, step): (usize, &PlannedStep)| {
            let (status, caveat) = (statuses.steps[index], caveats.get(&index));
            let caveat = caveat.map(ToString::to_string);
            // The official extension has no mark for a caveat, and that of a gap is the nearest.
            let is_gap = caveat.is_some() && view.abilities().dialect == Dialect::Tlapm;
            Marker {
                status: if is_gap { Status::Omitted } else { status },
                range: view.range(step.statement),
                hover: caveat.clone().unwrap_or_else(|| status.sentence().into()),
                inherited: !statuses.items[step.items.clone()].contains(&status),
                caveat,
            }
        };
        let all = plan.steps.iter().enumerate().map(marker).collect();
        Markers { all, counts: statuses.items.into_iter().collect() }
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
