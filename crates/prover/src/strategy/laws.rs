//! The rules for saturation, which are the theorems of a bundled module.

use std::sync::LazyLock;

use tlaps_kernel::Library;
use tlaps_rewrite::Rule;

pub static ALGEBRA: LazyLock<Library> =
    LazyLock::new(|| Library::bundled("AlgebraTheorems").expect("the module is bundled"));

pub static LAWS: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    ALGEBRA.theorems().map(|theorem| Rule::of(theorem).expect("each is an equation")).collect()
});
