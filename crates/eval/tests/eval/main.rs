//! Tests of the evaluator, written as TLA+ text.

mod config;
mod instances;
mod search;
mod values;

use std::path::Path;
use std::sync::Arc;

use tlaps_logic::Term;
use tlaps_semantics::{Database, Module, SearchPath};

const FUEL: u64 = 1_000_000;

fn module(body: &str) -> Arc<Module> {
    let header = "---- MODULE Test ----\nEXTENDS Integers, Sequences, FiniteSets, TLC";
    let (mut database, path) = (Database::new(SearchPath::default()), Path::new("Test.tla"));
    database.set_text(path, format!("{header}\n{body}\n===="));
    let analysis = database.analyse(path);
    let errors: Vec<&String> = analysis.diagnostics.iter().map(|found| &found.message).collect();
    assert!(analysis.is_legal(), "{errors:?} in {body}");
    analysis.module.clone().unwrap()
}

/// The expressions, each read after the `declarations`.
fn terms<'a>(declarations: &str, expressions: impl Iterator<Item = &'a str>) -> Vec<Term> {
    let definitions: Vec<String> =
        expressions.enumerate().map(|(index, text)| format!("E{index} == {text}")).collect();
    let module = module(&format!("{declarations}\n{}", definitions.join("\n")));
    let term = |index| module.lookup(&format!("E{index}")).unwrap().unfolded().unwrap();
    (0..definitions.len()).map(term).collect()
}
