//! What a document must prove, what is known of that, and what the workers do next.

mod carry;
mod caveats;
mod cursor;
mod plan;
mod scheduler;
mod state;
mod status;
mod vacuity;

pub use carry::carry_over;
pub use caveats::caveats;
pub use cursor::ProofPoint;
pub use plan::{Item, Plan, PlannedStep, is_unfinished};
pub use scheduler::{Failure, Scheduler, Standing, Wanted};
pub use state::{Key, State};
pub use status::{Counts, Status, Statuses};
