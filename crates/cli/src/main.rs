//! A proof assistant for TLA+.

fn main() {}
