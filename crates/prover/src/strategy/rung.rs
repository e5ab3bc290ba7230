//! Switches that turn parts of the prover off, to measure what each adds.

use std::sync::LazyLock;

/// Names the rungs to leave out, separated by commas.
const VARIABLE: &str = "TLAPS_RS_WITHOUT";

pub fn left_out() -> &'static str {
    static NAMES: LazyLock<String> = LazyLock::new(|| std::env::var(VARIABLE).unwrap_or_default());
    &NAMES
}

#[derive(Clone, Copy)]
pub enum Rung {
    Decomposition,
    Shapes,
    Tableau,
    SecondOrder,
    Instances,
    Recursion,
    Counting,
    Witnesses,
    Saturation,
    Portfolio,
}

impl Rung {
    pub fn is_on(self) -> bool {
        let name = match self {
            Rung::Decomposition => "decomposition",
            Rung::Shapes => "shapes",
            Rung::Tableau => "tableau",
            Rung::SecondOrder => "second-order",
            Rung::Recursion => "recursion",
            Rung::Counting => "counting",
            Rung::Witnesses => "witnesses",
            Rung::Saturation => "saturation",
            Rung::Instances => "instances",
            Rung::Portfolio => "portfolio",
        };
        !left_out().split(',').any(|left_out| left_out == name)
    }
}
