//! Reports for people at a terminal.

use std::time::Duration;

use tlaps_engine::run::{Foundation, FoundationKind, Report, Status, TheoremReport};
use tlaps_semantics::Diagnostic;

use super::algorithm::Labels;
use super::finding::{Finding, location};
use super::{counted, snippet};
use crate::exit::Exit;
use crate::terminal::{self, printable};

/// Findings past this many get one line each.
const MOST_DRAWN: usize = 30;
const MOST_EXHIBIT_LINES: usize = 60;

#[derive(Clone, Copy)]
pub struct Style {
    pub allow_omitted: bool,
    pub lists_foundations: bool,
}

pub fn check_report(report: &Report) -> String {
    let errors = report.diagnostics().filter(|it| it.is_error()).count();
    let warnings = report.diagnostics().count() - errors;
    let mut summary = format!("Checked {}: ", counted(report.modules.len(), "module"));
    summary += &if errors == 0 { "no errors".into() } else { counted(errors, "error") };
    if warnings > 0 {
        summary += &format!(", {}", counted(warnings, "warning"));
    }
    diagnostics(report.diagnostics()) + &conclusion(report, &(summary + "."), false)
}

pub fn prove_report(report: &Report, style: Style, elapsed: Duration) -> String {
    let finding = |obligation| Finding::of_obligation(obligation, style.allow_omitted);
    let failures = report.obligations().filter(|it| it.has_failed()).filter_map(finding);
    let gaps = report.obligations().filter(|it| it.status == Status::Omitted).filter_map(finding);
    let mut text = diagnostics(report.diagnostics()) + &findings(failures);
    text.extend(report.modules.iter().map(|module| Labels::of_failures(module).legend()));
    text.extend(report.modules.iter().map(super::exploration::false_theorems));
    if !style.allow_omitted {
        text.extend(gaps.map(|gap| one_line(&gap)));
    }
    if style.lists_foundations {
        text += &printable(&foundations(report));
    }
    text.extend(uncited_note(report).map(|note| note + "\n"));
    text + &conclusion(report, &summary(report, elapsed), style.allow_omitted)
}

pub fn diagnostics<'a>(all: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    findings(all.into_iter().map(Finding::from))
}

/// One line about the obligations that were proved with more than they cite, if there are any.
pub fn uncited_note(report: &Report) -> Option<String> {
    let count = report.obligations().filter(|it| !it.uncited.is_empty()).count();
    (count > 0).then(|| {
        format!(
            "Uncited definitions or steps proved {}; `tlaps-rs suggest --write FILE` makes the \
             citations permanent.",
            counted(count, "obligation")
        )
    })
}

/// The whole run in one line.
pub fn summary(report: &Report, elapsed: Duration) -> String {
    let summary = report.summary;
    let errors = report.diagnostics().filter(|it| it.is_error()).count();
    if errors > 0 && summary.total() == 0 {
        return format!("Nothing was proved because of {}.", counted(errors, "error"));
    }
    let interrupted = report.obligations().filter(|it| it.is_interrupted()).count();
    let total = counted(summary.total(), "obligation");
    let cached = Some(summary.cached).filter(|count| *count > 0);
    let cached = cached.map_or(String::new(), |count| format!(" ({count} cached)"));
    let seconds = elapsed.as_secs_f64();
    let mut line = format!("Proved {} of {total}{cached} in {seconds:.2} s", summary.proved);
    let others = [
        (summary.refuted, "refuted"),
        (summary.unknown - interrupted, "unknown"),
        (summary.omitted, "omitted"),
        (interrupted, "interrupted"),
        (errors, if errors == 1 { "error" } else { "errors" }),
    ];
    for (index, (count, what)) in others.iter().filter(|(count, _)| *count > 0).enumerate() {
        line += &format!("{} {count} {what}", if index == 0 { ":" } else { "," });
    }
    match report.obligations().filter(|it| it.remembered).count() {
        0 => line + ".",
        count => format!("{line} ({count} failed before; --retry tries again)."),
    }
}

fn conclusion(report: &Report, summary: &str, allow_omitted: bool) -> String {
    let unmatched = report.unmatched.iter().map(|why| format!("Nothing selected: {why}.\n"));
    let unmatched = printable(&unmatched.collect::<String>());
    if !terminal::has_colour() {
        return format!("{unmatched}{summary}\n");
    }
    let (green, yellow, red) = (32, 33, 31);
    let colour = match Exit::of(report, allow_omitted) {
        Exit::Success => green,
        Exit::Illegal | Exit::Unproved | Exit::Bug => red,
        _ => yellow,
    };
    format!("{unmatched}\x1b[1;{colour}m{summary}\x1b[0m\n")
}

fn findings(all: impl Iterator<Item = Finding>) -> String {
    let show =
        |(index, finding)| if index < MOST_DRAWN { draw(&finding) } else { one_line(&finding) };
    all.enumerate().map(show).collect()
}

fn one_line(finding: &Finding) -> String {
    printable(&format!("{}: {}\n", location(&finding.diagnostic.site), finding.headline()))
}

fn draw(finding: &Finding) -> String {
    let mut text = snippet::draw(&finding.diagnostic);
    for (heading, exhibit) in &finding.exhibits {
        text += &format!("\n  {heading}:\n");
        let lines = abridged(exhibit, finding).into_iter();
        text.extend(lines.map(|line| format!("    {}\n", printable(&line))));
    }
    text + "\n"
}

/// Keeps both ends, since the goal comes last.
fn abridged(exhibit: &str, finding: &Finding) -> Vec<String> {
    let mut lines: Vec<String> = exhibit.lines().map(str::to_owned).collect();
    if lines.len() > MOST_EXHIBIT_LINES {
        let middle = MOST_EXHIBIT_LINES / 3..lines.len() - 2 * MOST_EXHIBIT_LINES / 3;
        let site = &finding.diagnostic.site;
        let (hidden, path) = (counted(middle.len(), "more line"), site.source.origin());
        let note = format!("\\* {hidden}: see `tlaps-rs explain {path}:{}`", site.start().line);
        lines.splice(middle, [note]);
    }
    lines
}

fn foundations(report: &Report) -> String {
    let mut text = String::new();
    for module in report.modules.iter().filter(|module| !module.theorems.is_empty()) {
        text += &format!("{} ({})\n", module.name, module.path);
        for theorem in &module.theorems {
            let (title, status) = (theorem.title(), theorem.status.name());
            text += &format!("  {title}: {status}, rests on {}\n", rests_on(theorem));
        }
    }
    text
}

/// `assumptions A, B; axiom C`, say.
pub fn rests_on(theorem: &TheoremReport) -> String {
    let group = |group: &[Foundation]| {
        let kind = match group[0].kind {
            FoundationKind::Assumption => "assumption",
            FoundationKind::Axiom => "axiom",
            FoundationKind::Theorem => "unproved theorem",
            FoundationKind::LibraryTheorem => "library theorem",
        };
        let titles: Vec<String> = group.iter().map(Foundation::title).collect();
        format!("{kind}{} {}", if group.len() > 1 { "s" } else { "" }, titles.join(", "))
    };
    let groups: Vec<_> = theorem.foundations.chunk_by(|a, b| a.kind == b.kind).map(group).collect();
    if groups.is_empty() { "nothing".into() } else { groups.join("; ") }
}
