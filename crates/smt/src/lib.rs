//! Sequents to sorted solver terms to a verdict or a model.
