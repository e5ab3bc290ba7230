//! Workflow commands, which GitHub Actions shows as annotations.

use std::time::Duration;

use tlaps_engine::run::Report;

use super::finding::{Finding, findings};
use super::human;
use crate::terminal::printable;

pub fn commands(report: &Report, allow_omitted: bool, elapsed: Duration) -> String {
    let mut text: String = findings(report, allow_omitted).map(|it| annotation(&it)).collect();
    text.extend(report.unmatched.iter().map(|why| format!("::error::{}\n", data(why))));
    text.extend(human::uncited_note(report).map(|note| format!("::notice::{}\n", data(&note))));
    text + &human::summary(report, elapsed) + "\n"
}

fn annotation(finding: &Finding) -> String {
    let site = &finding.diagnostic.site;
    let level = if finding.diagnostic.is_error() { "error" } else { "warning" };
    let (start, end) = (site.start(), site.source.lines().position(site.span.end));
    // Columns are refused on an annotation of several lines.
    let extent = match start.line == end.line {
        true => format!("col={},endColumn={}", start.column, end.column),
        false => format!("endLine={}", end.line),
    };
    let (file, title) = (property(&super::repository_path(site)), finding.diagnostic.code);
    let message = data(&finding.plain_text());
    format!("::{level} file={file},line={},{extent},title={title}::{message}\n", start.line)
}

/// A line end would let the text start a command of its own.
fn data(text: &str) -> String {
    printable(text).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
