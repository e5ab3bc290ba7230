//! Text in, and terms or diagnostics out.

mod citations;
mod editor;
mod errors;
mod files;
mod instances;
mod levels;
mod limits;
mod terms;

use std::path::Path;
use std::sync::Arc;

use tlaps_semantics::{Analysis, Database, Module, SearchPath};

fn module_text(name: &str, body: &str) -> String {
    format!("---- MODULE {name} ----\n{body}\n====\n")
}

/// Analyses the first of some modules, given by name and body, that are not on disk.
fn analyse_all(modules: &[(&str, &str)]) -> Arc<Analysis> {
    let path = |name: &str| Path::new("unsaved").join(format!("{name}.tla"));
    let mut database = Database::new(SearchPath::default());
    for (name, body) in modules {
        database.set_text(&path(name), module_text(name, body));
    }
    database.analyse(&path(modules[0].0))
}

fn analyse(body: &str) -> Arc<Analysis> {
    analyse_all(&[("Test", body)])
}

fn codes(analysis: &Analysis) -> Vec<&'static str> {
    analysis.diagnostics.iter().map(|found| found.code).collect()
}

#[track_caller]
fn legal(analysis: &Analysis) -> Arc<Module> {
    assert!(analysis.is_legal(), "{:#?}", analysis.all_diagnostics());
    analysis.module.clone().expect("a legal file has a module")
}

/// What the definition `name` is defined to be.
#[track_caller]
fn body_of(module: &Module, name: &str) -> tlaps_logic::Term {
    let term = module.lookup(name).expect("the name is defined");
    term.body().as_definition().expect("it is a definition").value().clone()
}
