//! A module's source as HTML, with a mark for each step, foldable proofs and findings in place.

use std::collections::BTreeMap;

use tlaps_engine::run::{ModuleReport, ObligationReport, Status};
use tlaps_obligations::Step;
use tlaps_syntax::{Highlight, LineIndex, Span, highlights};

use crate::render::finding::Finding;
use crate::render::markup::Escaped;

/// How a step stands, counting the steps of its proof. The worst is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Proved,
    Unchecked,
    Omitted,
    Unknown,
    Refuted,
}

/// A step whose proof can be hidden, leaving its statement.
struct Fold {
    statement_end: u32,
    end: u32,
    is_open: bool,
}

/// Each is keyed by a line.
struct Annotations<'a> {
    module: &'a ModuleReport,
    lines: &'a LineIndex,
    next_ordinal: usize,
    marks: BTreeMap<u32, Mark>,
    folds: BTreeMap<u32, Fold>,
    notes: BTreeMap<u32, String>,
}

pub fn anchor(module: usize, line: u32) -> String {
    format!("m{module}-{line}")
}

pub fn listing(index: usize, module: &ModuleReport) -> String {
    let (source, annotations) = (&module.analysis.source, Annotations::of(module));
    let (mut html, mut open) = (String::new(), Vec::<&Fold>::new());
    let highlights = highlights(source.text());
    for line in 1..=source.lines().line_count() {
        let fits = |fold: &&Fold| open.last().is_none_or(|outer| outer.encloses(line, fold));
        if let Some(fold) = annotations.folds.get(&line).filter(fits) {
            html += if fold.is_open { "<details open><summary>" } else { "<details><summary>" };
            open.push(fold);
        }
        let mark = annotations.marks.get(&line).map_or("<i></i>", |mark| mark.element());
        let code = coloured(source.text(), source.lines().line_span(line), &highlights);
        let anchor = anchor(index, line);
        html += &format!(
            r#"<span class="line" id="{anchor}"><b>{line}</b>{mark}<code>{code}</code></span>"#
        );
        html.extend(annotations.notes.get(&line).map(String::as_str));
        if open.last().is_some_and(|fold| fold.statement_end == line) {
            html += "</summary>";
        }
        while open.pop_if(|fold| fold.end == line).is_some() {
            html += "</details>";
        }
        html.push('\n');
    }
    html
}

fn coloured(text: &str, line: Span, highlights: &[(Span, Highlight)]) -> String {
    let piece = |start, end| Escaped(&text[Span::new(start, end).range()]);
    let (mut html, mut done) = (String::new(), line.start);
    let first = highlights.partition_point(|(span, _)| span.end <= line.start);
    for (span, highlight) in highlights[first..].iter().take_while(|(it, _)| it.start < line.end) {
        let (start, end) = (span.start.max(done), span.end.min(line.end));
        let class = match highlight {
            Highlight::Comment => "c",
            Highlight::Keyword => "k",
            Highlight::Literal => "l",
            Highlight::Step => "s",
        };
        html +=
            &format!(r#"{}<span class="{class}">{}</span>"#, piece(done, start), piece(start, end));
        done = end;
    }
    html + &piece(done, line.end).to_string()
}

impl Fold {
    /// Steps that share lines cannot all be folded.
    fn encloses(&self, first_line: u32, inner: &Fold) -> bool {
        self.statement_end < first_line && inner.end <= self.end
    }
}

impl Mark {
    fn of(obligation: Option<&ObligationReport>) -> Mark {
        match obligation.filter(|it| !it.is_interrupted()).map(|it| it.status) {
            None => Mark::Unchecked,
            Some(Status::Proved) => Mark::Proved,
            Some(Status::Omitted) => Mark::Omitted,
            Some(Status::Unknown) => Mark::Unknown,
            Some(Status::Refuted) => Mark::Refuted,
        }
    }

    fn element(self) -> &'static str {
        match self {
            Mark::Proved => r#"<i class="proved" title="proved">✓</i>"#,
            Mark::Unchecked => r#"<i class="unchecked" title="not checked">·</i>"#,
            Mark::Omitted => r#"<i class="omitted" title="omitted">○</i>"#,
            Mark::Unknown => r#"<i class="unknown" title="not proved">?</i>"#,
            Mark::Refuted => r#"<i class="refuted" title="refuted">✗</i>"#,
        }
    }
}

impl<'a> Annotations<'a> {
    fn of(module: &'a ModuleReport) -> Annotations<'a> {
        let source = &module.analysis.source;
        let mut annotations = Annotations {
            module,
            lines: source.lines(),
            next_ordinal: 0,
            marks: BTreeMap::new(),
            folds: BTreeMap::new(),
            notes: BTreeMap::new(),
        };
        for diagnostic in
            module.diagnostics.iter().filter(|it| it.site.source.origin() == source.origin())
        {
            let class = if diagnostic.is_error() { "refuted" } else { "omitted" };
            annotations.note(diagnostic.site.span.end, class, &Finding::from(diagnostic));
        }
        for theorem in &module.outline.theorems {
            annotations.step(&theorem.root);
        }
        annotations
    }

    fn line(&self, offset: u32) -> u32 {
        self.lines.position(offset).line
    }

    /// Visits obligations in the order of their ordinals. A step with none has no mark.
    fn step(&mut self, step: &Step) -> Option<Mark> {
        let own = step.obligations.iter().map(|_| self.next_obligation(step)).max();
        let mark = own.max(step.steps().iter().filter_map(|inner| self.step(inner)).max())?;
        let first = self.line(step.span.start);
        let shown = self.marks.entry(first).or_insert(mark);
        *shown = mark.max(*shown);
        let (statement_end, end) = (self.line(step.statement_span.end), self.line(step.span.end));
        if !step.steps().is_empty() && statement_end < end {
            self.folds.insert(first, Fold { statement_end, end, is_open: mark > Mark::Unchecked });
        }
        Some(mark)
    }

    fn next_obligation(&mut self, step: &Step) -> Mark {
        let reported = &self.module.obligations;
        let index = reported.binary_search_by_key(&self.next_ordinal, |it| it.ordinal);
        self.next_ordinal += 1;
        let obligation = index.ok().map(|index| &reported[index]);
        if let Some(failed) = obligation.filter(|it| it.has_failed())
            && let Some(finding) = Finding::of_obligation(failed, false)
        {
            let after = if step.steps().is_empty() { step.span } else { failed.site.span };
            self.note(after.end, failed.status.name(), &finding);
        }
        Mark::of(obligation)
    }

    fn note(&mut self, offset: u32, class: &str, finding: &Finding) {
        let mut html =
            format!(r#"<div class="note {class}"><h3>{}</h3>"#, Escaped(&finding.headline()));
        for (heading, text) in &finding.exhibits {
            html += &format!("<h4>{heading}</h4><pre>{}</pre>", Escaped(text));
        }
        html.extend(finding.diagnostic.help.iter().map(|help| format!("<p>{}</p>", Escaped(help))));
        *self.notes.entry(self.line(offset)).or_default() += &(html + "</div>");
    }
}
