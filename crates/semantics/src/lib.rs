//! Modules to resolved, level-checked definitions and proofs.
