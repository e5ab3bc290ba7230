//! The modules in `tests/prover`. Each `Good_` theorem is proved, and no `Bad_` one is.
//!
//! A `Bad_` theorem gets the budget that its twins needed, which are the `Good_` ones just before
//! it. They go straight to the strategy, so that no search for a counterexample can shield it.

use std::path::Path;

use tlaps_obligations::{Outline, Work};
use tlaps_prover::strategy::{self, Options};
use tlaps_prover::verdict::{Reason, Verdict};
use tlaps_semantics::{Database, SearchPath};

use crate::{QUICK, on_large_stack};

/// A twin gets the first of these that proves it. The last is what users get.
const BUDGETS: [f64; 3] = [QUICK.stretch, 0.25, 1.0];

fn check(module: &str) {
    on_large_stack(|| {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../tests/prover/{module}.tla"));
        let analysis = Database::new(SearchPath::default()).analyse(&path);
        let errors: Vec<&String> = analysis.diagnostics.iter().map(|it| &it.message).collect();
        assert!(analysis.is_legal(), "{errors:?}");
        let (mut wrong, mut needed, mut follows_twin) = (Vec::new(), QUICK.stretch, false);
        for theorem in &Outline::of(&analysis).theorems {
            let name = theorem.fact.name.clone().expect("every theorem has a name");
            let failure = |stretch: f64| {
                theorem.obligations().find_map(|(_, obligation)| {
                    let Work::Prove(task) = &obligation.work else {
                        panic!("{name} does not reach the prover")
                    };
                    let verdict = strategy::prove(&task.problem(), &Options { stretch });
                    (!verdict.is_proved()).then_some(verdict)
                })
            };
            let is_twin = !name.starts_with("Bad_");
            let is_right = if is_twin {
                let enough = BUDGETS.into_iter().find(|stretch| failure(*stretch).is_none());
                let so_far = if follows_twin { needed } else { QUICK.stretch };
                needed = enough.unwrap_or(so_far).max(so_far);
                enough.is_some()
            } else {
                let was_tried = |reason| matches!(reason, Reason::Incomplete | Reason::Budget);
                matches!(failure(needed), Some(Verdict::Unknown(it)) if was_tried(it.reason))
            };
            follows_twin = is_twin;
            wrong.extend((!is_right).then_some(name));
        }
        assert!(wrong.is_empty(), "the wrong verdict on {wrong:?}");
    });
}

macro_rules! modules {
    ($($test:ident: $module:literal),*) => {
        $(#[test]
        fn $test() {
            check($module);
        })*
    };
}

modules!(
    logic: "Logic",
    numbers: "Numbers",
    sets: "Sets",
    functions: "Mappings",
    sequences: "Lists",
    actions: "Actions",
    recursion: "Recursion",
    measures: "Measures",
    algebra: "Algebra",
    explicit_values: "Explicit",
    counting: "Counting",
    sums: "Sums",
    guesses: "Guesses",
    witnesses: "Witnesses"
);
