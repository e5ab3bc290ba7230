//! Sequents to sorted solver terms to a verdict or a model.

/// The version of the linked Z3, such as `5.4.1.0`.
pub fn solver_version() -> &'static str {
    z3::full_version().split_whitespace().find(|word| word.contains('.')).unwrap_or("unknown")
}
