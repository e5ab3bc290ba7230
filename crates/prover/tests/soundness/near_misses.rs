//! The modules in `tests/prover`. Each `Good_` theorem is proved, and no `Bad_` one is.
//!
//! They go straight to the strategy, so that no search for a counterexample can shield it.

use std::path::Path;

use tlaps_obligations::{Outline, Work};
use tlaps_prover::strategy::{self, Options};
use tlaps_semantics::{Database, SearchPath};

use crate::{QUICK, on_large_stack};

fn check(module: &str) {
    on_large_stack(|| {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../tests/prover/{module}.tla"));
        let analysis = Database::new(SearchPath::default()).analyse(&path);
        let errors: Vec<&String> = analysis.diagnostics.iter().map(|it| &it.message).collect();
        assert!(analysis.is_legal(), "{errors:?}");
        let mut wrong = Vec::new();
        for theorem in &Outline::of(&analysis).theorems {
            let name = theorem.fact.name.clone().expect("every theorem has a name");
            let is_valid = !name.starts_with("Bad_");
            let options = if is_valid { Options::default() } else { QUICK };
            let is_proved = theorem.obligations().all(|(_, obligation)| match &obligation.work {
                Work::Prove(task) => strategy::prove(&task.problem(), &options).is_proved(),
                _ => panic!("{name} does not reach the prover"),
            });
            wrong.extend((is_proved != is_valid).then_some(name));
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
