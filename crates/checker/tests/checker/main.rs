//! Modules and configurations in, reports out.

mod actions;
mod configurations;
mod explorer;
mod expressions;
mod liveness;
mod search;

use std::path::Path;
use std::sync::Arc;

use tlaps_checker::{Config, Model, Options, Report, Setup, SetupError};
use tlaps_semantics::{Analysis, Database, STACK_SIZE, SearchPath};

/// The module `M`. Each of `others` is a name and a body too.
fn analysed(body: &str, others: &[(&str, &str)]) -> Arc<Analysis> {
    let mut database = Database::new(SearchPath::default());
    let path = |name: &str| Path::new("/models").join(format!("{name}.tla"));
    for (name, body) in others.iter().chain([&("M", body)]) {
        database.set_text(&path(name), format!("---- MODULE {name} ----\n{body}\n===="));
    }
    let analysis = database.analyse(&path("M"));
    assert!(analysis.is_legal(), "{:?}\n{body}", analysis.all_diagnostics());
    analysis
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        thread.unwrap().join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn model(analysis: &Analysis, config: &str) -> Result<Model, SetupError> {
    Model::new(&Setup::configured(analysis, &Config::parse(config).unwrap())?)
}

fn run(analysis: &Analysis, config: &str, options: &Options) -> Report {
    on_large_stack(|| model(analysis, config).unwrap().check(options, &mut ()))
}

/// `ok 12`, `safety Inv: A B`, `liveness P: A B loop 1` or `error: message`.
fn summary(report: &Report) -> String {
    let verdict = report.verdict.name();
    let property = report.property.as_ref().map(|it| format!(" {it}")).unwrap_or_default();
    match (&report.failure, &report.counterexample) {
        (Some(failure), _) => format!("{verdict}: {failure}"),
        (_, Some(trace)) => {
            let ending = trace.loop_start.map(|start| format!("loop {start}"));
            let steps: Vec<String> = trace.actions.iter().cloned().chain(ending).collect();
            format!("{verdict}{property}: {}", steps.join(" ")).trim_end().into()
        }
        _ => format!("{verdict}{property} {}", report.progress.states),
    }
}

/// With the standard modules.
fn check(body: &str, config: &str) -> String {
    let analysis = analysed(&format!("EXTENDS Integers, Sequences, FiniteSets, TLC\n{body}"), &[]);
    summary(&run(&analysis, config, &Options::default()))
}
