//! The one thread that owns the documents, the database and the verdicts.
//!
//! It does the jobs in its inbox first, so a storm of edits costs few analyses. Then it analyses,
//! examines a few obligations, feeds the workers and publishes what is due.

mod background;
mod commands;
mod documents;
mod invariant;
mod main_loop;
mod models;
mod progress;
mod publish;
mod searches;
mod state;

pub use main_loop::start;
pub use state::{Inbox, Session};
