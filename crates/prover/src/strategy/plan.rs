//! The portfolio: which ways of putting a branch to the solver are tried, and in what order.
//!
//! The order is greedy: each tactic proves the most, for its cost, of the published steps that the
//! earlier ones leave.

use tlaps_smt::{Encoding, Naming, Search, Triggers};

/// How far the branch is taken apart before it is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Whole,
    Decomposed,
    Inlined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tactic {
    pub name: &'static str,
    pub form: Form,
    pub encoding: Encoding,
    pub search: Search,
}

const PLAIN: Encoding = Encoding { shapes: true, naming: Naming::Never, thorough: false };
const THOROUGH: Encoding = Encoding { thorough: true, ..PLAIN };
const MATCHING: Search = Search {
    triggers: Triggers::Smallest,
    model_based: false,
    eager_depth: 6,
    depth: 14,
    seed: 0,
    budget: 100_000,
};
const GENEROUS: Search = Search { triggers: Triggers::Generous, ..MATCHING };
const MODELS: Search = Search { triggers: Triggers::Solver, model_based: true, ..MATCHING };

/// Proves most steps, so it is tried before any case is split.
pub const FIRST: Tactic = Tactic {
    name: "triggers",
    form: Form::Decomposed,
    encoding: PLAIN,
    search: Search { budget: 150_000, ..MATCHING },
};

pub const WITH_INSTANCES: [Tactic; 2] = [
    Tactic { name: "facts that match the goal", search: MATCHING, ..FIRST },
    Tactic {
        name: "matching facts and extensionality",
        encoding: THOROUGH,
        search: Search { eager_depth: 3, depth: 5, budget: 50_000, ..MATCHING },
        ..FIRST
    },
];
pub const WITH_LAWS: Tactic = Tactic { name: "algebraic laws", ..FIRST };
pub const INDUCTION: Tactic =
    Tactic { name: "induction", search: Search { eager_depth: 3, depth: 5, ..MATCHING }, ..FIRST };

/// Tried before saturation.
pub const EARLY: [Tactic; 3] = [
    Tactic {
        name: "shallow extensionality",
        form: Form::Inlined,
        encoding: Encoding { naming: Naming::Beside, ..THOROUGH },
        search: Search { eager_depth: 3, depth: 4, seed: 1, ..GENEROUS },
    },
    Tactic {
        name: "models",
        form: Form::Decomposed,
        encoding: PLAIN,
        search: Search { seed: 2, ..MODELS },
    },
    Tactic {
        name: "whole formulas",
        form: Form::Whole,
        encoding: Encoding { naming: Naming::Instead, ..PLAIN },
        search: Search { triggers: Triggers::Cautious, depth: 8, seed: 3, ..MATCHING },
    },
];

pub const LATE: [Tactic; 5] = [
    Tactic {
        name: "extensionality and models",
        form: Form::Decomposed,
        encoding: THOROUGH,
        search: Search { eager_depth: 3, depth: 5, seed: 4, ..MODELS },
    },
    Tactic {
        name: "deep extensionality",
        form: Form::Decomposed,
        encoding: THOROUGH,
        search: Search { seed: 5, ..GENEROUS },
    },
    Tactic {
        name: "long chains",
        form: Form::Inlined,
        encoding: PLAIN,
        search: Search {
            triggers: Triggers::Solver,
            eager_depth: 10,
            depth: 20,
            seed: 6,
            ..MATCHING
        },
    },
    Tactic {
        name: "cautious triggers and models",
        form: Form::Whole,
        encoding: Encoding { naming: Naming::Beside, ..PLAIN },
        search: Search {
            triggers: Triggers::Cautious,
            eager_depth: 2,
            depth: 4,
            seed: 7,
            ..MODELS
        },
    },
    Tactic {
        name: "named values",
        form: Form::Decomposed,
        encoding: THOROUGH,
        search: Search { eager_depth: 4, depth: 5, seed: 8, ..GENEROUS },
    },
];

/// The tactics that ran out are tried again with this many times the budget.
pub const SECOND_ROUND: f64 = 8.0;

/// Resource units for one problem in all.
pub const TOTAL: f64 = 10_000_000.0;
