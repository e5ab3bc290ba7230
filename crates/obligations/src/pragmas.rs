//! What the pragmas of module TLAPS say about how to prove a step.

use tlaps_logic::{Hints, Name, Term};

#[derive(Clone, Debug)]
pub struct Pragma {
    pub name: Name,
    pub arguments: Vec<Term>,
}

/// The pragma that a rule adds to a condition that rests on its guess. No module can declare it.
const GUESS: &str = "a guess";

pub(crate) fn hints(pragmas: &[Pragma]) -> Hints {
    Hints {
        temporal: pragmas.iter().any(Pragma::is_temporal),
        effort: pragmas.iter().map(Pragma::effort).max().unwrap_or(1),
        may_refute: pragmas.iter().all(|it| &*it.name != GUESS),
    }
}

impl Pragma {
    fn is_temporal(&self) -> bool {
        matches!(&*self.name, "PTL" | "LS4" | "LS4T" | "PropositionalTemporalLogic")
            || self.name.starts_with("Rule")
    }

    pub(crate) fn guess() -> Pragma {
        Pragma { name: GUESS.into(), arguments: Vec::new() }
    }

    fn effort(&self) -> u32 {
        let is = |prefix| self.name.starts_with(prefix);
        match self.seconds() {
            Some(0..15) => 1,
            Some(15..45) => 2,
            Some(45..100) => 3,
            Some(_) => 4,
            None if is("Slowest") || is("VerySlow") => 4,
            None if is("Slower") => 3,
            None if is("Slow") => 2,
            None => 1,
        }
    }

    /// A limit such as `"r30"` is in units that take about a second each.
    fn seconds(&self) -> Option<u32> {
        let limit = self.arguments.last().filter(|_| self.name.ends_with('T'))?;
        match limit.as_int() {
            Some(seconds) => Some(seconds.try_into().unwrap_or(u32::MAX)),
            None => limit.as_str()?.strip_prefix('r')?.parse().ok(),
        }
    }
}
