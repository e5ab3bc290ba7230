//! The portfolio: which ways of putting a branch to the solver are tried, and in what order.

use tlaps_smt::{Encoding, Search, Triggers};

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

const PLAIN: Encoding = Encoding { shapes: true, named_formulas: false, thorough: false };
const MATCHING: Search = Search {
    triggers: Triggers::Smallest,
    model_based: false,
    eager_depth: 6,
    depth: 14,
    seed: 0,
    budget: 150_000,
};

/// Proves most steps, so it is tried before any case is split.
pub const FIRST: Tactic =
    Tactic { name: "triggers", form: Form::Decomposed, encoding: PLAIN, search: MATCHING };

pub const WITH_INSTANCES: Tactic = Tactic { name: "facts that match the goal", ..FIRST };
pub const INDUCTION: Tactic = Tactic { name: "induction", ..FIRST };
pub const WITH_LAWS: Tactic = Tactic { name: "algebraic laws", ..FIRST };

pub const OTHERS: [Tactic; 5] = [
    Tactic {
        name: "extensionality",
        form: Form::Decomposed,
        encoding: Encoding { thorough: true, ..PLAIN },
        search: Search { triggers: Triggers::Generous, seed: 1, ..MATCHING },
    },
    Tactic {
        name: "whole formulas",
        form: Form::Whole,
        encoding: Encoding { named_formulas: true, ..PLAIN },
        search: Search { triggers: Triggers::Cautious, depth: 8, seed: 2, ..MATCHING },
    },
    Tactic {
        name: "models",
        form: Form::Inlined,
        encoding: PLAIN,
        search: Search { model_based: true, seed: 3, ..MATCHING },
    },
    Tactic {
        name: "the solver's triggers",
        form: Form::Decomposed,
        encoding: PLAIN,
        search: Search { triggers: Triggers::Solver, model_based: true, seed: 4, ..MATCHING },
    },
    Tactic {
        name: "shallow extensionality",
        form: Form::Inlined,
        encoding: Encoding { thorough: true, named_formulas: true, ..PLAIN },
        search: Search {
            triggers: Triggers::Generous,
            model_based: true,
            eager_depth: 3,
            depth: 6,
            seed: 5,
            ..MATCHING
        },
    },
];

/// Each round multiplies the budget of the tactics that ran out in the round before.
pub const ROUNDS: [f64; 2] = [1.0, 8.0];

/// Resource units for one problem in all.
pub const TOTAL: f64 = 10_000_000.0;
