//! A PlusCal algorithm in a comment to TLA+ text, with a source map.
//!
//! The language is Lamport's, as in *A PlusCal User's Manual*. The translation has the tokens that
//! the translator of the TLA+ tools gives, because published proofs cite its names and parts.
//!
//! The passes are `places`, `parser`, `macros`, `labels`, `check`, `rename`, `actions` and
//! `writer`. Then `compare` holds the result against the translation that the file has.

mod actions;
mod ast;
mod check;
mod compare;
mod expression;
mod highlight;
mod labels;
mod macros;
mod options;
mod parser;
mod places;
mod rename;
mod source_map;
mod writer;

use tlaps_syntax::{Diagnostic, MAX_FILE_SIZE, Span};

pub use highlight::{Highlight, highlights};
pub use source_map::SourceMap;

use crate::compare::Reading;
use crate::options::Options;
use crate::places::Places;

/// How deeply statements may nest. Each `elsif` is a level.
pub const MAX_NESTING: usize = 200;

/// The most tokens in an algorithm, and the most that its macros and calls may expand to.
pub const MAX_TOKENS: usize = 1_000_000;

/// The most variables and parameters. Every action lists nearly all of them.
pub const MAX_VARIABLES: usize = 2_000;

/// What was understood of the algorithm in a text.
#[derive(Clone, Debug)]
pub struct Analysis {
    /// `--algorithm` or `--fair algorithm`.
    pub keyword: Span,
    /// In the order of the text. Whether the translation is stale is not among them.
    pub diagnostics: Vec<Diagnostic>,
    /// Absent exactly if there is an error.
    pub translation: Option<Translation>,
}

#[derive(Clone, Debug)]
pub struct Translation {
    pub freshness: Freshness,
    /// What brings the text up to date. Absent exactly if it is [`Freshness::Current`].
    pub edit: Option<Edit>,
    /// Between the algorithm and the translation that the text has now, before `edit`.
    pub map: SourceMap,
}

/// How the translation in a text stands to its algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freshness {
    /// It has the right tokens and bullet lists. Comments and spacing do not count.
    Current,
    /// It differs only in what does not change a behaviour: the line numbers of assertions, or
    /// the habits of an older translator, such as the order of the variables.
    Equivalent,
    Stale,
    Absent,
}

/// Puts `text` in place of `span`. It has the line ends of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// A pass stops at its first error, or else collects them all.
type Fallible<T> = Result<T, Box<Diagnostic>>;

/// Translates the first algorithm in `text`, if it has one. Like [`tlaps_syntax::parse`], it
/// needs a large stack for the deepest expressions.
pub fn analyse(text: &str) -> Option<Analysis> {
    let places = Places::find(text)?;
    let mut diagnostics = Vec::new();
    let translation = translate(text, &places, &mut diagnostics).unwrap_or_else(|error| {
        diagnostics.push(*error);
        None
    });
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    Some(Analysis { keyword: places.keyword, diagnostics, translation })
}

impl Analysis {
    /// A warning that the module does not say what its algorithm does, if that is so.
    pub fn staleness(&self) -> Option<Diagnostic> {
        let (code, message) = match self.translation.as_ref().map(|it| it.freshness) {
            Some(Freshness::Current | Freshness::Equivalent) => return None,
            Some(Freshness::Absent) => ("missing-translation", "has not been translated"),
            Some(Freshness::Stale) => ("stale-translation", "differs from its translation"),
            None => ("stale-translation", "has errors, so its translation may be out of date"),
        };
        let message = format!("this PlusCal algorithm {message}");
        let help = "only the translation is checked: run `tlaps-rs translate` on this file";
        Some(Diagnostic::warning(code, self.keyword, message).with_help(help))
    }
}

fn translate(
    text: &str,
    places: &Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Fallible<Option<Translation>> {
    let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
    let options = Options::read(text)?;
    let slot = places.slot(text)?;
    let mut algorithm = parser::parse(text, places, diagnostics).algorithm?;
    let mut budget = Budget(MAX_TOKENS);
    macros::expand(&mut algorithm, &mut budget)?;
    labels::place(&mut algorithm, &options, diagnostics);
    check::check(&algorithm, diagnostics);
    if has_errors(diagnostics) {
        return Ok(None);
    }
    let renamings = rename::disambiguate(&mut algorithm);
    let program = actions::lower(&algorithm, &options, &mut budget)?;
    let output = writer::write(&program, &options, &renamings);
    if text.len() + output.text.len() > MAX_FILE_SIZE {
        let message =
            format!("the translation would pass the limit of {} MiB", MAX_FILE_SIZE >> 20);
        return Err(too_large(places.keyword, message));
    }
    let wanted = Reading::new(&output.text);
    diagnostics.extend(wanted.errors.iter().map(|error| output.relocate(error, places.keyword)));
    if has_errors(diagnostics) {
        return Ok(None);
    }
    let present = Reading::new(&text[slot.body.range()]);
    let freshness = present.freshness(&wanted);
    Ok(Some(Translation {
        freshness,
        edit: (freshness != Freshness::Current).then(|| slot.edit(text, &output.text)),
        map: SourceMap::new(&program, &output, &present.matches(&wanted), slot.body),
    }))
}

/// The tokens that macros and calls may still expand to.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, tokens: usize, span: Span) -> Fallible<()> {
        let message = || format!("macros and calls expand past the limit of {MAX_TOKENS} tokens");
        self.0 = self.0.checked_sub(tokens).ok_or_else(|| too_large(span, message()))?;
        Ok(())
    }
}

fn too_large(span: Span, message: String) -> Box<Diagnostic> {
    Diagnostic::error("algorithm-too-large", span, message).into()
}
