//! The TLA+ modules bundled in the binary.
