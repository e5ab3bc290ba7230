//! Hunts for false theorems that the prover accepts.
//!
//! [`meaning`] is a slow, literal reading of chapters 16 and 17 of *Specifying Systems*.
//! [`generator`] writes modules whose claims are nearly true, and [`hunt`] gives their text to a
//! `tlaps-rs` binary. This crate depends on no other of the project, so that it cannot share a
//! mistake with one, and nothing in the product depends on it.

pub mod generator;
pub mod hunt;
pub mod meaning;
pub mod prover;
mod shrink;
pub mod syntax;
