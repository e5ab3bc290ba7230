//! What a document must prove, what is known of that, and what the workers do next.

mod carry;
mod plan;
mod scheduler;
mod status;

pub use plan::{Item, Plan, State};
pub use scheduler::{Failure, Key, Scheduler, Standing, Wanted};
pub use status::{Counts, Status, Statuses};
