//! Tests of the translator, text in and text out.

mod errors;
mod files;
mod invariants;
mod robustness;
mod translation;

use tlaps_pluscal::{Translation, analyse};
use tlaps_syntax::{LineIndex, Span};

/// One algorithm in both syntaxes, with every kind of statement and declaration.
const SAMPLES: [&str; 2] = [include_str!("Braces.tla"), include_str!("Words.tla")];

/// The algorithm starts on line 2.
fn module(algorithm: &str) -> String {
    let algorithm = algorithm.trim_start_matches('\n');
    format!(
        "---- MODULE M ---- (*\n{algorithm}\n*)\n\\* BEGIN TRANSLATION\n\\* END TRANSLATION\n===="
    )
}

#[track_caller]
fn translation(text: &str) -> Translation {
    let analysis = analyse(text).expect("there is an algorithm");
    analysis.translation.unwrap_or_else(|| panic!("{:?}", analysis.diagnostics))
}

#[track_caller]
fn translated(text: &str) -> String {
    translation(text).edit.map_or(text.into(), |edit| invariants::apply(text, &edit))
}

/// The paragraphs of the translation that define `names`.
#[track_caller]
fn definitions(algorithm: &str, names: &str) -> String {
    let text = translation(&module(algorithm)).edit.unwrap().text;
    let is_named = |paragraph: &&str| {
        names.split(' ').any(|name| paragraph.split(['(', ' ']).next() == Some(name))
    };
    text.split("\n\n").filter(is_named).map(|paragraph| format!("{paragraph}\n")).collect()
}

/// Each with its place and the text there, and then the places that it relates to.
fn diagnostics(text: &str) -> String {
    let lines = LineIndex::new(text);
    let place = |span: Span| {
        let position = lines.position(span.start);
        format!("{}:{} `{}`", position.line, position.column, &text[span.range()])
    };
    let mut shown = String::new();
    for it in analyse(text).unwrap().diagnostics {
        shown += &format!("{} {}: {}\n", place(it.span), it.code, it.message);
        shown.extend(it.related.iter().map(|it| format!("  {} {}\n", place(it.span), it.label)));
    }
    shown
}
