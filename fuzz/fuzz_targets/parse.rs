//! Feeds arbitrary bytes to the decoder, the lexer and the parser.

#![no_main]

#[path = "../../crates/syntax/tests/syntax/invariants.rs"]
mod invariants;
#[path = "../../crates/syntax/tests/syntax/printer/mod.rs"]
mod printer;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    invariants::check_bytes(bytes);
    // Inside a module, far more of the inputs reach the grammar.
    invariants::check_bytes(&[b"---- MODULE M ----\n", bytes, b"\n===="].concat());
});
