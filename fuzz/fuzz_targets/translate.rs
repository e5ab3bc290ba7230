//! Feeds arbitrary bytes to the PlusCal translator.

#![no_main]

#[path = "../../crates/pluscal/tests/pluscal/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = tlaps_syntax::decode(bytes);
    invariants::check(&text);
    // After the keyword, far more of the inputs reach the parser.
    invariants::check(&format!("---- MODULE M ----\n(* --algorithm A {text} *)\n===="));
});
