//! Draws a diagnostic with the source text around it, through miette.

use std::fmt::{self, Display};

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents,
    SourceCode, SourceSpan, SpanContents,
};
use tlaps_semantics::{Diagnostic, Site, Source};

use super::finding::location;
use crate::terminal::{self, printable};

/// A place is underlined up to this many lines, and shares a picture with places this near.
const MOST_LINES: u32 = 8;
const WIDEST_LINE: usize = 300;

pub fn draw(diagnostic: &Diagnostic) -> String {
    let first = Mark::new(&diagnostic.site, diagnostic.label.as_deref());
    let related = diagnostic.related.iter().map(|it| Mark::new(&it.site, Some(&it.label)));
    let (near, far): (Vec<Mark>, Vec<Mark>) = related.partition(|mark| mark.is_near(&first));
    let severity =
        if diagnostic.is_error() { miette::Severity::Error } else { miette::Severity::Warning };
    let marks: Vec<Mark> = [first].into_iter().chain(near).collect();
    let mut picture = Picture::new(&diagnostic.message, severity, &marks);
    picture.code = Some(diagnostic.code);
    picture.help = diagnostic.help.as_deref().map(printable);
    for mark in far {
        let (message, mark) = (mark.label.unwrap_or_default(), Mark { label: None, ..mark });
        picture.related.push(Picture::new(message, miette::Severity::Advice, &[mark]));
    }
    let theme = match terminal::has_colour() {
        true => GraphicalTheme::unicode(),
        false => GraphicalTheme::unicode_nocolor(),
    };
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    let mut drawn = String::new();
    handler.render_report(&mut drawn, &picture).expect("every mark lies within its excerpt");
    drawn.replacen("\n\n", "\n", 1)
}

struct Mark<'a> {
    site: &'a Site,
    label: Option<&'a str>,
    first_line: u32,
    last_line: u32,
}

impl<'a> Mark<'a> {
    fn new(site: &'a Site, label: Option<&'a str>) -> Mark<'a> {
        let first_line = site.start().line;
        let last_line = site.source.lines().position(site.span.end).line;
        let last_line = if last_line - first_line < MOST_LINES { last_line } else { first_line };
        Mark { site, label, first_line, last_line }
    }

    fn is_near(&self, other: &Mark) -> bool {
        self.site.source.origin() == other.site.source.origin()
            && self.first_line.abs_diff(other.first_line) <= 4 * MOST_LINES
    }
}

/// Some lines of a source, made safe to print.
#[derive(Debug)]
struct Excerpt {
    name: String,
    first_line: u32,
    text: String,
    /// Where each line starts and ends in `text`.
    lines: Vec<(usize, usize)>,
}

impl Excerpt {
    fn new(source: &Source, first_line: u32, last_line: u32) -> Excerpt {
        let (mut text, mut lines) = (String::new(), Vec::new());
        for number in first_line..=last_line.min(source.lines().line_count()) {
            let line = &source.text()[source.lines().line_span(number).range()];
            let start = text.len();
            text += &printable(&line[..line.floor_char_boundary(WIDEST_LINE)]);
            lines.push((start, text.len()));
            text.push('\n');
        }
        Excerpt { name: printable(&source.origin().to_string()), first_line, text, lines }
    }

    /// Nothing if the mark starts beyond what is kept of its line.
    fn span(&self, mark: &Mark) -> Option<SourceSpan> {
        let place = |line: u32, offset: u32| {
            let (start, end) = self.lines[(line - self.first_line) as usize];
            let column = offset.saturating_sub(mark.site.source.lines().line_span(line).start);
            (start + column as usize, end)
        };
        let (start, first_end) = place(mark.first_line, mark.site.span.start);
        let (end, last_end) = place(mark.last_line, mark.site.span.end);
        (start <= first_end).then(|| (start..end.min(last_end)).into())
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let contents = self.text.read_span(span, before, after)?;
        // Miette counts columns in bytes, and the other formats in characters.
        let start = contents.span().offset();
        let before_span = self.text.get(start.saturating_sub(contents.column())..start);
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            contents.data(),
            *contents.span(),
            contents.line() + self.first_line as usize - 1,
            before_span.map_or(contents.column(), |text| text.chars().count()),
            contents.line_count(),
        )))
    }
}

#[derive(Debug)]
struct Picture {
    message: String,
    severity: miette::Severity,
    code: Option<&'static str>,
    help: Option<String>,
    excerpt: Excerpt,
    labels: Vec<LabeledSpan>,
    related: Vec<Picture>,
}

impl Picture {
    /// The first mark is the primary one, and the others are near it.
    fn new(message: &str, severity: miette::Severity, marks: &[Mark]) -> Picture {
        let site = marks[0].site;
        let first_line = marks.iter().map(|mark| mark.first_line).min().unwrap_or(1);
        let last_line = marks.iter().map(|mark| mark.last_line).max().unwrap_or(1);
        let excerpt = Excerpt::new(&site.source, (first_line - 1).max(1), last_line + 1);
        let mut message = printable(message);
        let mut labels = Vec::new();
        for (index, mark) in marks.iter().enumerate() {
            let label = mark.label.map(printable);
            match excerpt.span(mark).filter(|_| !site.source.text().is_empty()) {
                Some(span) if index == 0 => {
                    labels.push(LabeledSpan::new_primary_with_span(label, span));
                }
                Some(span) => labels.push(LabeledSpan::new_with_span(label, span)),
                // The message about a file that could not be read has its path.
                None if site.source.text().is_empty() && message.contains(&excerpt.name) => {}
                None => {
                    let place = printable(&location(mark.site));
                    message += format!("\nat {place} {}", label.unwrap_or_default()).trim_end();
                }
            }
        }
        Picture { message, severity, code: None, help: None, excerpt, labels, related: Vec::new() }
    }
}

impl Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Picture {}

impl miette::Diagnostic for Picture {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        let kind = if self.severity == miette::Severity::Error { "error" } else { "warning" };
        Some(Box::new(format!("{kind}[{}]", self.code?)))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(self.severity)
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }

    fn related<'a>(&'a self) -> Option<Box<dyn Iterator<Item = &'a dyn miette::Diagnostic> + 'a>> {
        Some(Box::new(self.related.iter().map(|it| it as &dyn miette::Diagnostic)))
    }
}
