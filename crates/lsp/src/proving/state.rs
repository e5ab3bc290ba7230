//! What is known of an obligation before any worker has seen it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TrialId(pub(super) u64);

#[derive(Clone, Debug, PartialEq)]
pub enum State {
    Unexamined,
    Proved,
    /// The scheduler knows how it stands.
    Open(TrialId),
    /// It mentions text that has errors, so a verdict would mean nothing.
    Blocked,
    /// Its own text has errors, of which this is the first. They have their own diagnostics.
    Broken(String),
    /// Its proof has no QED step yet.
    Unfinished,
    /// The step does not fit its goal, for this reason.
    Mismatch(String),
    /// Its definitions expand past the limit.
    TooLarge,
    Omitted,
    Missing,
}

impl State {
    pub fn trial(&self) -> Option<TrialId> {
        match self {
            State::Open(trial) => Some(*trial),
            _ => None,
        }
    }

    /// Whether errors in the text keep it from the prover.
    pub fn is_spoilt(&self) -> bool {
        matches!(self, State::Broken(_) | State::Blocked)
    }
}
