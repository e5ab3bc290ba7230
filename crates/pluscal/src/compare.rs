//! Holds the translation that a file has against the one that it should have.

use std::collections::HashMap;

use tlaps_syntax::ast::{Node, UnitKind};
use tlaps_syntax::{Diagnostic, Outline, Span, lexemes, parse};

use crate::Freshness;

const HEADER: &str = "---- MODULE Translation ----\n";

/// A translation as TLA+. Spans count from its own start.
pub struct Reading<'a> {
    pub errors: Vec<Diagnostic>,
    text: &'a str,
    tokens: Vec<Span>,
    units: Vec<Unit>,
}

/// A definition or a declaration.
struct Unit {
    tokens: std::ops::Range<usize>,
    outline: Outline,
    is_variables: bool,
}

impl<'a> Reading<'a> {
    pub fn new(text: &'a str) -> Reading<'a> {
        let parsed = parse(&format!("{HEADER}{text}\n===="));
        let unwrap = |offset: u32| offset.saturating_sub(HEADER.len() as u32);
        let moved = |span: Span| Span::new(unwrap(span.start), unwrap(span.end));
        let mut errors = parsed.diagnostics;
        errors.retain(Diagnostic::is_error);
        for error in &mut errors {
            error.span = moved(error.span);
            error.related.iter_mut().for_each(|related| related.span = moved(related.span));
        }
        let tokens: Vec<Span> = lexemes(text, 0).map(|lexeme| lexeme.span).collect();
        let index = |offset| tokens.partition_point(|token| token.start < unwrap(offset));
        let units = parsed.module.iter().flat_map(|module| &module.units).map(|unit| Unit {
            tokens: index(unit.span.start)..index(unit.span.end),
            outline: Outline::of(Node::Unit(&unit.kind)),
            is_variables: matches!(unit.kind, UnitKind::Variables(_)),
        });
        Reading { errors, text, units: units.collect(), tokens }
    }

    pub fn freshness(&self, wanted: &Reading) -> Freshness {
        let is_same =
            |(a, b): (&Unit, &Unit)| self.words(a) == wanted.words(b) && a.outline == b.outline;
        if self.tokens.is_empty() {
            Freshness::Absent
        } else if !self.errors.is_empty() {
            Freshness::Stale
        } else if self.units.len() == wanted.units.len()
            && self.units.iter().zip(&wanted.units).all(is_same)
        {
            Freshness::Current
        } else if self.essence() == wanted.essence() {
            Freshness::Equivalent
        } else {
            Freshness::Stale
        }
    }

    /// Pairs tokens with those of `wanted`, in order. Of a definition that has changed, only the
    /// name is paired. Variables are paired by name.
    pub fn matches(&self, wanted: &Reading) -> Vec<(Span, Span)> {
        let word = |span: &Span| &wanted.text[span.range()];
        let declarations = wanted.units.iter().filter(|unit| unit.is_variables);
        let variables = declarations.flat_map(|unit| wanted.spans(unit)).map(|it| (word(it), *it));
        let variables: HashMap<&str, Span> = variables.collect();
        let named =
            wanted.units.iter().filter_map(|it| Some((word(wanted.spans(it).first()?), it)));
        let definitions: HashMap<&str, &Unit> = named.collect();
        let mut pairs = Vec::new();
        for unit in &self.units {
            let (spans, words) = (self.spans(unit).iter().copied(), self.words(unit));
            if unit.is_variables {
                pairs.extend(
                    spans.zip(words).filter_map(|(span, it)| Some((span, *variables.get(it)?))),
                );
            } else if let Some(other) = words.first().and_then(|name| definitions.get(name)) {
                let count = if words == wanted.words(other) { words.len() } else { 1 };
                pairs.extend(spans.zip(wanted.spans(other).iter().copied()).take(count));
            }
        }
        pairs
    }

    fn spans(&self, unit: &Unit) -> &[Span] {
        &self.tokens[unit.tokens.clone()]
    }

    fn words(&self, unit: &Unit) -> Vec<&'a str> {
        self.spans(unit).iter().map(|span| &self.text[span.range()]).collect()
    }

    /// What is left without the differences that [`Freshness::Equivalent`] allows.
    fn essence(&self) -> Vec<(Vec<&'a str>, Option<&Outline>)> {
        let mut units = Vec::new();
        for unit in &self.units {
            let (mut words, mut outline) = (self.words(unit), Some(&unit.outline));
            for word in &mut words {
                if word.starts_with("\"Failure of assertion at ") {
                    *word = "";
                }
            }
            let last_disjunct = words.iter().rposition(|word| *word == r"\/");
            match words.first().copied() {
                Some("Terminating" | "Termination") if is_about_termination(&words) => continue,
                Some("vars" | "VARIABLE" | "VARIABLES") => words.sort_unstable(),
                // Unless it is the only action, `Next` is a plain disjunction of names.
                Some("Next") if !words.contains(&"'") => {
                    let stuttering =
                        last_disjunct.filter(|at| is_about_termination(&words[at + 1..]));
                    words.truncate(stuttering.unwrap_or(words.len()));
                    outline = None;
                }
                _ => {}
            }
            units.push((words, outline));
        }
        units
    }
}

/// Translators have said in several ways that a finished algorithm stutters, all in these words.
fn is_about_termination(words: &[&str]) -> bool {
    const VOCABULARY: &str = r#"Terminating Termination == <> ( ) /\ \A self \in ProcSet : pc [ ] = "Done" UNCHANGED vars"#;
    words.iter().all(|word| VOCABULARY.split(' ').any(|known| known == *word))
}
