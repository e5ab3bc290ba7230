//! Values of finite expressions, states of a finite instance, and a search for small models.
//!
//! The evaluator judges counterexamples and is the oracle of the prover's tests, so it never
//! guesses: what TLA+ leaves unspecified is [`Undecided`], and the connectives are three-valued.
//! The one choice that it makes is that [model values](ModelValue) differ from everything else.
//!
//! Evaluation recurses on the term. Run it on a thread with a large stack.

mod compare;
mod compile;
mod evaluator;
mod instance;
mod machine;
mod narrow;
mod render;
mod search;
mod undecided;
mod value;

pub use evaluator::{Assignment, Evaluator, Moment};
pub use instance::{Action, Config, ConfigError, Instance, Point, Setting, State, Step};
pub use search::{find_constants, find_counterexample};
pub use undecided::{Obstacle, Undecided};
pub use value::{Function, ModelValue, Value};
