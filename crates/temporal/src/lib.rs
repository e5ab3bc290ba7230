//! Decides temporal sequents.
