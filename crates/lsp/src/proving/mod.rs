//! What a document must prove, what is known of that, and what the workers do next.

mod carry;
mod caveats;
mod cursor;
mod plan;
mod scheduler;
mod state;
mod status;
mod trials;
mod vacuity;

pub use carry::carry_over;
pub use caveats::caveats;
pub use cursor::ProofPoint;
pub use plan::{Item, Plan, PlannedStep, is_unfinished};
pub use scheduler::{Scheduler, Wanted};
pub use state::State;
pub use status::{Counts, Status, Statuses};
pub use trials::{Failure, Key};
