//! Proof trees to sequents.
