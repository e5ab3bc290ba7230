//! What the editor asks for and is shown. Each feature is a plain function of a view, or of a
//! snapshot if it waits for the prover. None changes anything or sends anything.

pub mod actions;
mod conjoining;
pub mod language;
pub mod pluscal;
mod quoting;
pub mod reports;
pub mod searches;
mod templates;
mod words;
