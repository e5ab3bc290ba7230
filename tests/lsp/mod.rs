//! The language server, driven over its standard input and output.

mod actions;
mod client;
mod conformance;
mod failures;
mod faults;
mod language;
mod lenses;
mod official;
mod pluscal;
mod proving;
mod typing;
mod unfinished;

/// The header is line 1, as in [`crate::support::Project::module`].
fn module(name: &str, body: &str) -> String {
    format!("---- MODULE {name} ----\n{}\n====\n", body.trim_matches('\n'))
}

const COUNTER: &str = r"
EXTENDS Integers, TLAPS
CONSTANT N
ASSUME Positive == N \in Nat /\ N > 0
VARIABLES x, y
vars == <<x, y>>
Init == x = 0 /\ y = 0
Up(d) == x + d <= N /\ x' = x + d /\ y' = y
Copy == y' = x /\ x' = x
Next == Copy \/ \E d \in 1..2 : Up(d)
Spec == Init /\ [][Next]_vars
Inv == x \in 0..N /\ y \in 0..x
";
