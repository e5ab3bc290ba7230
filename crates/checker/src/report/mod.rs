//! What a run found.

mod failure;
mod formats;

use std::time::Duration;

pub use failure::Failure;
use tlaps_eval::Value;
use tlaps_logic::Definition;

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub verdict: Verdict,
    /// The invariant, property or assumption that is false, or that was being evaluated.
    pub property: Option<String>,
    pub counterexample: Option<Trace>,
    /// For [`Verdict::Error`] and [`Verdict::Assumption`].
    pub failure: Option<Failure>,
    /// The values of the constants, if they were picked and not given.
    pub constants: Vec<(String, Value)>,
    /// The names of the invariants and properties, and what else was looked at.
    pub checked: Vec<String>,
    pub progress: Progress,
    pub coverage: Vec<Coverage>,
    /// If it was asked for, and is within the size asked for.
    pub graph: Option<StateGraph>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// Every reachable state was explored, and nothing is false.
    #[default]
    Ok,
    /// An invariant, an action property or a condition on the initial state is false.
    Safety,
    Deadlock,
    Liveness,
    /// An ASSUME or a POSTCONDITION is false.
    Assumption,
    /// An expression has no value, or an `Assert` fails.
    Error,
    /// Nothing was found in the part that was explored.
    Incomplete(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    Memory,
    /// It used the states or the work that it was allowed.
    Budget,
    /// Steps were left out, since they choose from an infinite set.
    Narrowed,
    Simulated,
    /// The model called `TLCSet("exit", TRUE)`.
    Exited,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// Distinct states or, in a simulation, the states of all behaviours.
    pub states: u64,
    /// The initial states and the successors that were computed, with repeats.
    pub generated: u64,
    /// The states whose successors have not been computed.
    pub queued: u64,
    /// The number of states on the longest of the shortest paths.
    pub depth: usize,
    /// In a simulation.
    pub behaviours: u64,
    pub elapsed: Duration,
}

#[derive(Clone, Debug)]
pub struct Coverage {
    pub action: String,
    pub definition: Option<Definition>,
    pub steps: u64,
    /// How many of its steps were the first to reach a state.
    pub new_states: u64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    pub variables: Vec<String>,
    /// The values of the variables, in their order.
    pub states: Vec<Vec<Value>>,
    /// `actions[i]`, such as `Send(1)`, leads from state `i` to the next. A lasso that does not
    /// end by stuttering has one more, for the step back.
    pub actions: Vec<String>,
    /// The state that a lasso returns to. It is the last if the behaviour stutters from there on.
    pub loop_start: Option<usize>,
    /// The value of the ALIAS in each state. Empty if there is none.
    pub aliases: Vec<Value>,
}

/// The states in the order in which they were found, the initial ones first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StateGraph {
    pub variables: Vec<String>,
    pub states: Vec<Vec<Value>>,
    pub initial_count: usize,
    /// Without stuttering steps.
    pub transitions: Vec<Transition>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transition {
    pub from: usize,
    pub to: usize,
    pub action: String,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Ok => "ok",
            Verdict::Safety => "safety",
            Verdict::Deadlock => "deadlock",
            Verdict::Liveness => "liveness",
            Verdict::Assumption => "assumption",
            Verdict::Error => "error",
            Verdict::Incomplete(_) => "incomplete",
        }
    }

    /// Whether something is wrong with the model.
    pub fn is_finding(self) -> bool {
        !matches!(self, Verdict::Ok | Verdict::Incomplete(_))
    }
}

impl Stop {
    pub fn name(self) -> &'static str {
        match self {
            Stop::Cancelled => "interrupted",
            Stop::Memory => "memory",
            Stop::Budget => "budget",
            Stop::Narrowed => "infinite-set",
            Stop::Simulated => "simulation",
            Stop::Exited => "exit",
        }
    }
}
