//! Core terms, levels, substitution and sequents.
