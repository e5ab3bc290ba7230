//! Tests of the `tlaps-rs` binary, run as a user would run it.

mod prove;
mod support;
