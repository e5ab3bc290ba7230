//! Tests of the `tlaps-rs` binary, run as a user would run it.

mod auto;
mod cache;
mod case_studies;
mod counterexamples;
mod determinism;
mod diagnosis;
mod explain;
// It finds workers through /proc.
#[cfg(target_os = "linux")]
mod faults;
mod formats;
mod induct;
mod infer;
mod lsp;
mod model_check;
mod oracle;
mod pluscal;
mod prove;
mod rules;
mod suggest;
mod support;
mod tlapm;
mod traps;
mod tutorial;
mod typeset;
mod uncited;
