//! Tests of the reader, text in and text out.

mod errors;
mod files;
mod generator;
mod grouping;
mod invariants;
mod limits;
mod printer;
mod properties;
mod spans;

use tlaps_syntax::{LineIndex, Parsed, Span, parse};

use printer::Printer;

/// A legal module that uses most of the syntax.
const SAMPLE: &str = include_str!("Sample.tla");

/// A module whose first line is not counted in what `describe` prints.
fn module(units: &str) -> String {
    format!("---- MODULE M ----\n{units}\n====")
}

/// The units, one a line with their grouping shown, and then the diagnostics.
fn describe(units: &str) -> String {
    let text = module(units);
    let Parsed { module, diagnostics } = parse(&text);
    let mut lines = Vec::new();
    for unit in module.iter().flat_map(|module| &module.units) {
        let mut printer = Printer::default();
        printer.shows_grouping = true;
        printer.unit(&unit.kind);
        lines.push(printer.text);
    }
    let index = LineIndex::new(&text);
    let place = |span: Span| {
        let position = index.position(span.start);
        format!("{}:{}", position.line - 1, position.column)
    };
    for diagnostic in diagnostics {
        lines.push(format!(
            "{} {}: {}",
            place(diagnostic.span),
            diagnostic.code,
            diagnostic.message
        ));
        let related = diagnostic.related.iter();
        lines.extend(related.map(|related| format!("  {} {}", place(related.span), related.label)));
        lines.extend(diagnostic.help.map(|help| format!("  help: {help}")));
    }
    lines.join("\n") + "\n"
}

fn check(units: &str, expected: expect_test::Expect) {
    expected.assert_eq(&describe(units));
}

fn codes(text: &str) -> Vec<&'static str> {
    parse(text).diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}
