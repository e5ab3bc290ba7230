//! The rules for saturation, which are the theorems of a bundled module.

use std::sync::LazyLock;

use tlaps_rewrite::Rule;
use tlaps_semantics::{Database, Origin, SearchPath};

pub static LAWS: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let database = Database::new(SearchPath::default());
    let analysis = database.analyse_origin(Origin::Bundled("AlgebraTheorems"));
    let module = analysis.module.as_ref().expect("the module is bundled");
    module.facts().map(|fact| Rule::of(&fact.formula).expect("each is an equation")).collect()
});
