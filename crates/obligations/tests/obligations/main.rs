//! Modules in, obligations out as text.
//!
//! Terms that differ only in bound names are shared, so tests that print one must name it alike.

mod auxiliary;
mod boxed;
mod citations;
mod invariance;
mod modules;
mod shape;
mod steps;

use std::fmt::Write;
use std::path::Path;

use expect_test::Expect;
use tlaps_logic::Problem;
use tlaps_obligations::{Outline, Role, Work};
use tlaps_semantics::{Database, SearchPath};

const HEADER: &str =
    "---- MODULE M ----\nEXTENDS Integers, TLAPS\nCONSTANTS S, T, P(_), Q(_)\nVARIABLES x, y\n";

/// The outline of a module with errors or without, and the messages of those errors.
fn outline_and_errors(body: &str) -> (Outline, Vec<String>) {
    let (mut database, path) = (Database::new(SearchPath::default()), Path::new("M.tla"));
    database.set_text(path, format!("{HEADER}{body}\n===="));
    let analysis = database.analyse(path);
    let errors = analysis.diagnostics.iter().filter(|it| it.is_error());
    (Outline::of(&analysis), errors.map(|error| error.message.clone()).collect())
}

fn outline(body: &str) -> Outline {
    let (outline, errors) = outline_and_errors(body);
    assert_eq!(errors, Vec::<String>::new());
    outline
}

/// A line for each obligation that is not omitted, and for each warning. A hypothesis that is
/// boxed and not constant is in braces.
fn render(outline: &Outline) -> String {
    let mut text = String::new();
    for (step, obligation) in outline.theorems.iter().flat_map(|it| it.obligations()) {
        let work = match &obligation.work {
            Work::Prove(task) => render_problem(&task.problem()),
            Work::Omitted => continue,
            Work::Missing => "missing".into(),
            Work::Mismatch(reason) => format!("mismatch: {reason}"),
        };
        let label = if step.label.is_empty() { "THEOREM" } else { &step.label };
        let role = if obligation.role == Role::Side { " side" } else { "" };
        writeln!(text, "{label}{role}: {work}").unwrap();
    }
    for warning in &outline.warnings {
        writeln!(text, "warning: {}", warning.message).unwrap();
    }
    text
}

fn render_problem(Problem { sequent, hints }: &Problem) -> String {
    let hypotheses = sequent.hypotheses.iter().map(|it| match &it.formula {
        formula if it.boxed && !formula.is_constant() => format!("{{{formula}}}"),
        formula => formula.to_string(),
    });
    let temporal = if hints.temporal { " (temporal)" } else { "" };
    let effort = if hints.effort > 1 { format!(" (effort {})", hints.effort) } else { "".into() };
    let hypotheses = hypotheses.collect::<Vec<_>>().join("; ");
    format!("{hypotheses} |- {}{temporal}{effort}", sequent.goal).trim_start().into()
}

fn check(body: &str, expected: Expect) {
    expected.assert_eq(&render(&outline(body)));
}

/// The problem of the module's last obligation.
fn last_problem(body: &str) -> Problem {
    let outline = outline(body);
    match &outline.theorems.last().unwrap().obligations().last().unwrap().1.work {
        Work::Prove(task) => task.problem(),
        _ => panic!("the last obligation has no problem"),
    }
}
