//! `FILE:LINE` on the command line, and the steps that it means.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use serde::Serialize;
use tlaps_logic::Name;
use tlaps_obligations::{Outline, Step, Theorem};
use tlaps_semantics::Source;
use tlaps_syntax::{Position, Span};

use crate::render::finding;

#[derive(Clone)]
pub struct Place {
    pub path: PathBuf,
    pub line: Option<u32>,
}

/// Says which step an entry of the output is about.
#[derive(Serialize)]
pub struct Heading {
    theorem: Option<Name>,
    step: Option<Name>,
    pub line: u32,
    column: u32,
}

impl Place {
    /// `FILE` or `FILE:LINE`. A column after the line, as reports print it, is ignored.
    pub fn parse(text: &str) -> Result<Place, &'static str> {
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
        let split = |text| str::rsplit_once(text, ':').filter(|(_, last)| is_number(last));
        let Some(last) = split(text) else { return Ok(Place { path: text.into(), line: None }) };
        let (path, line) = split(last.0).unwrap_or(last);
        let line: NonZeroU32 = line.parse().map_err(|_| "expected a line number from 1")?;
        Ok(Place { path: path.into(), line: Some(line.get()) })
    }

    pub fn parse_with_line(text: &str) -> Result<Place, &'static str> {
        Some(Place::parse(text)?).filter(|place| place.line.is_some()).ok_or("expected FILE:LINE")
    }

    /// The steps whose statement, BY or OBVIOUS is on the line. With no line, every theorem's root.
    pub fn steps<'a>(&self, outline: &'a Outline, source: &Source) -> Vec<(&'a Theorem, &'a Step)> {
        let Some(line) = self.line else {
            return outline.theorems.iter().map(|it| (it, &it.root)).collect();
        };
        let line_of = |offset| source.lines().position(offset).line;
        let covers = |span: Span| (line_of(span.start)..=line_of(span.end)).contains(&line);
        let own_text = |step: &Step| match step.steps() {
            [] => step.span,
            _ => step.statement_span,
        };
        all_steps(outline).filter(|(_, step)| covers(own_text(step))).collect()
    }
}

/// In the order of the text.
pub fn all_steps(outline: &Outline) -> impl Iterator<Item = (&Theorem, &Step)> {
    outline.theorems.iter().flat_map(|it| it.root.descendants().map(move |step| (it, step)))
}

impl Heading {
    pub fn new(theorem: &Theorem, step: &Step, offset: u32) -> Heading {
        let Position { line, column } = theorem.fact.site.source.lines().position(offset);
        let step = Some(step.label.clone()).filter(|label| !label.is_empty());
        Heading { theorem: theorem.fact.name.clone(), step, line, column }
    }

    /// `M.tla:12:3: step <1>2 of Safety`, say.
    pub fn text(&self, path: &Path) -> String {
        let title = finding::title(self.theorem.as_deref(), self.step.as_deref());
        format!("{}:{}:{}: {title}", path.display(), self.line, self.column)
    }
}
