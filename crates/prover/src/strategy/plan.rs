//! The portfolio: which ways of putting a branch to the solver are tried, and in what order.
//!
//! The order and the budgets are fitted to the published proofs. A way comes early if it proves
//! much for its cost, and a budget is a little above what that way has needed. A step that fails
//! pays for them all, so a way that could only drown where another already has is left out.

use tlaps_smt::{Encoding, Naming, SolverSettings, Triggers};

use super::attempts::Miss;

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
    pub search: SolverSettings,
}

/// One thing to try on a goal that the first tactic has missed.
#[derive(Clone, Copy)]
pub enum Way {
    Solver(Tactic),
    /// Only if the tactic of this name missed in this manner.
    After(&'static str, Miss, Tactic),
    /// On a large goal where the first tactic came to an end by itself, only from this stretch up.
    /// The more instances such a goal has, the surer a deeper search is to drown in them.
    Deeper(f64, &'static Way),
    Equations,
    Instances,
    ConjunctsInTurn,
    Counting,
    EarlierWitnesses,
    Strings,
    Guesses,
    Saturation,
    Induction,
}

impl Tactic {
    const fn given(self, name: &'static str, budget: u32) -> Tactic {
        Tactic { name, search: SolverSettings { budget, ..self.search }, ..self }
    }

    const fn to_depth(self, eager_depth: u32, depth: u32) -> Tactic {
        Tactic { search: SolverSettings { eager_depth, depth, ..self.search }, ..self }
    }

    const fn thorough(self) -> Tactic {
        Tactic { encoding: Encoding { thorough: true, ..self.encoding }, ..self }
    }

    const fn on(self, form: Form, naming: Naming) -> Tactic {
        Tactic { form, encoding: Encoding { naming, ..self.encoding }, ..self }
    }

    /// Each has a seed of its own, so that the tactics do not all take the same wrong turn.
    const fn triggered(self, triggers: Triggers, seed: u32) -> Tactic {
        Tactic { search: SolverSettings { triggers, seed, ..self.search }, ..self }
    }

    const fn with_models(self) -> Tactic {
        Tactic { search: SolverSettings { model_based: true, ..self.search }, ..self }
    }
}

/// Proves most steps, so it is tried before any case is split.
pub const FIRST: Tactic = Tactic {
    name: "triggers",
    form: Form::Decomposed,
    encoding: Encoding { shapes: true, naming: Naming::Never, thorough: false },
    search: SolverSettings {
        triggers: Triggers::Smallest,
        model_based: false,
        eager_depth: 6,
        depth: 14,
        seed: 0,
        budget: 80_000,
    },
};

pub const WITH_INSTANCES: [Tactic; 2] = [
    FIRST.given("facts that match the goal", 100_000),
    FIRST.given("matching facts and extensionality", 50_000).thorough().to_depth(3, 5),
];
pub const COUNTING: Tactic = FIRST.given("counting", 400_000);
pub const PROVISOS: Tactic = FIRST.given("the provisos of counting", 50_000);
pub const WITH_EARLIER_WITNESSES: Tactic = FIRST.given("the witnesses of like facts", 400_000);
pub const WITH_CHAINS_OF_WITNESSES: Tactic =
    FIRST.given("long chains of witnesses", 400_000).to_depth(10, 20);
pub const WITH_GUESSES: [Tactic; 2] =
    [FIRST.given("guesses", 50_000), FIRST.given("guesses and extensionality", 50_000).thorough()];
pub const WITH_STRINGS: [Tactic; 2] = [
    FIRST.given("strings as sequences", 100_000),
    FIRST.given("strings and extensionality", 100_000).thorough(),
];
pub const WITH_LAWS: Tactic = FIRST.given("algebraic laws", 100_000);
pub const INDUCTION: Tactic = FIRST.given("induction", 100_000).to_depth(3, 5);

const DEEP: Tactic =
    FIRST.given("deep extensionality", 320_000).thorough().triggered(Triggers::Generous, 5);
const SHALLOW: Tactic = (DEEP.given("shallow extensionality", 100_000).to_depth(3, 4))
    .on(Form::Inlined, Naming::Beside)
    .triggered(Triggers::Generous, 1);
const SHALLOW_FOR_LONGER: Tactic = SHALLOW.given("extensionality, for longer", 600_000);

const BY_MODELS: Tactic =
    FIRST.given("models", 100_000).with_models().triggered(Triggers::Solver, 2);
const THOROUGH_MODELS: Tactic = (BY_MODELS.given("extensionality and models", 100_000).thorough())
    .to_depth(3, 5)
    .triggered(Triggers::Solver, 4);
const CAUTIOUS_MODELS: Tactic = (BY_MODELS.given("cautious triggers and models", 100_000))
    .to_depth(2, 4)
    .on(Form::Whole, Naming::Beside)
    .triggered(Triggers::Cautious, 7);

const WHOLE_FORMULAS: Tactic = (FIRST.given("whole formulas", 50_000).to_depth(6, 8))
    .on(Form::Whole, Naming::Instead)
    .triggered(Triggers::Cautious, 3);
const LONG_CHAINS: Tactic = (FIRST.given("long chains", 100_000).to_depth(10, 20))
    .on(Form::Inlined, Naming::Never)
    .triggered(Triggers::Solver, 6);

/// What `--stretch 2` or a pragma such as `SMTT(30)` gives.
const STRETCHED: f64 = 2.0;

/// For a goal that has no cases.
pub const FOR_A_CASE: [Way; 17] = [
    Way::Equations,
    Way::Instances,
    Way::Solver(SHALLOW),
    Way::Solver(WHOLE_FORMULAS),
    Way::Counting,
    Way::EarlierWitnesses,
    Way::Solver(BY_MODELS),
    Way::Strings,
    Way::Guesses,
    Way::Saturation,
    Way::After(FIRST.name, Miss::OutOfBudget, FIRST.given("triggers, for longer", 450_000)),
    Way::Solver(THOROUGH_MODELS),
    Way::Deeper(STRETCHED, &Way::After(BY_MODELS.name, Miss::OutOfBudget, CAUTIOUS_MODELS)),
    Way::Deeper(STRETCHED, &Way::After(FIRST.name, Miss::Exhausted, LONG_CHAINS)),
    Way::Induction,
    Way::Deeper(STRETCHED, &Way::Solver(DEEP)),
    Way::Deeper(1.0, &Way::After(SHALLOW.name, Miss::OutOfBudget, SHALLOW_FOR_LONGER)),
];

/// For a goal of which some case has resisted. These may succeed by matching it as a whole.
pub const FOR_THE_WHOLE: [Way; 6] = [
    Way::ConjunctsInTurn,
    Way::Instances,
    Way::Solver(WHOLE_FORMULAS),
    Way::Solver(SHALLOW),
    Way::Guesses,
    Way::Induction,
];

/// For a goal with the equations of its recursive definitions.
pub const FOR_THE_UNFOLDED: [Way; 5] = [
    Way::Solver(FIRST),
    Way::Induction,
    Way::Solver(SHALLOW),
    Way::Solver(BY_MODELS),
    Way::Solver(WHOLE_FORMULAS),
];

/// In term nodes, for [`Way::Deeper`].
pub const LARGEST_SMALL: u32 = 200;

/// Resource units for one problem in all. Only one with many cases comes near it.
pub const TOTAL: f64 = 10_000_000.0;
