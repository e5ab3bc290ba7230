//! One self-contained web page: an overview, then each module's source with its results.

mod listing;

use std::path::Path;
use std::time::Duration;
use std::{fs, io};

use tlaps_engine::run::{ModuleReport, ObligationReport, Report, Summary};
use tlaps_semantics::Diagnostic;

use super::finding::{Finding, location, subject};
use super::human;
use super::markup::Escaped;
use crate::exit::Exit;

const SLOWEST_STEPS: usize = 10;

pub fn write(report: &Report, elapsed: Duration, path: &Path) -> io::Result<()> {
    // `--report *.tla`, or a forgotten file name, must not cost a module.
    if path.extension().is_some_and(|extension| extension == "tla") {
        return Err(io::Error::other("a report does not replace a .tla file"));
    }
    fs::write(path, page(report, elapsed))
}

fn page(report: &Report, elapsed: Duration) -> String {
    let title = match report.modules.as_slice() {
        [module] => Escaped(&module.name).to_string(),
        modules => super::counted(modules.len(), "module"),
    };
    let class = match Exit::of(report, false) {
        Exit::Success => "proved",
        Exit::Illegal | Exit::Unproved => "refuted",
        _ => "omitted",
    };
    let summary = human::summary(report, elapsed);
    let overview = [problems(report), theorems(report), slowest(report)].concat();
    let modules: String = report.modules.iter().enumerate().map(module_section).collect();
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}: proof report</title>\n<style>\n{style}</style>\n\
         <header><h1>{title}</h1><p class=\"verdict {class}\">{summary}</p>{bar}</header>\n\
         <main>\n{overview}{modules}</main>\n<script>\n{script}</script>\n</html>\n",
        bar = bar(report.summary),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
    )
}

fn bar(summary: Summary) -> String {
    let Summary { proved, refuted, unknown, omitted, .. } = summary;
    let parts =
        [("proved", proved), ("refuted", refuted), ("unknown", unknown), ("omitted", omitted)];
    let parts = parts.into_iter().filter(|(_, count)| *count > 0).map(|(class, count)| {
        format!(r#"<span class="{class}" style="flex:{count}" title="{count} {class}"></span>"#)
    });
    format!(r#"<div class="bar">{}</div>"#, parts.collect::<String>())
}

fn problems(report: &Report) -> String {
    let unmatched = report.unmatched.iter().map(|why| {
        row([badge("omitted", "nothing selected"), String::new(), Escaped(why).to_string()])
    });
    let diagnostics = report.diagnostics().map(|diagnostic| {
        let kind = if diagnostic.is_error() {
            badge("refuted", "error")
        } else {
            badge("omitted", "warning")
        };
        row([kind, diagnostic_link(report, diagnostic), Escaped(&diagnostic.message).to_string()])
    });
    let obligations = located(report).filter(|(_, it)| !it.is_interrupted());
    let obligations = obligations.filter_map(|(module, obligation)| {
        let headline = Finding::of_obligation(obligation, false)?.headline();
        let status = obligation.status.name();
        let link = link(report, module, obligation.line);
        Some(row([badge(status, status), link, Escaped(&headline).to_string()]))
    });
    table(
        "Needs attention",
        ["Status", "Place", "Problem"],
        unmatched.chain(diagnostics).chain(obligations),
    )
}

fn theorems(report: &Report) -> String {
    let rows = report.modules.iter().enumerate().flat_map(|(index, module)| {
        module.theorems.iter().map(move |theorem| {
            let summary = Summary::of(&module.obligations[theorem.obligations.clone()]);
            row([
                badge(theorem.status.name(), theorem.status.name()),
                link(report, index, theorem.line),
                Escaped(theorem.name.as_deref().unwrap_or("(unnamed)")).to_string(),
                format!("{}&nbsp;of&nbsp;{}", summary.proved, summary.total() + theorem.skipped),
                Escaped(&human::rests_on(theorem)).to_string(),
            ])
        })
    });
    table("Theorems", ["Status", "Place", "Theorem", "Proved", "Rests on"], rows)
}

fn slowest(report: &Report) -> String {
    let mut timed: Vec<_> = located(report).filter(|(_, it)| it.seconds > 0.0).collect();
    timed.sort_by(|(_, a), (_, b)| b.seconds.total_cmp(&a.seconds));
    let rows = timed.into_iter().take(SLOWEST_STEPS).map(|(module, obligation)| {
        row([
            badge(obligation.status.name(), obligation.status.name()),
            link(report, module, obligation.line),
            Escaped(&subject(obligation)).to_string(),
            format!("{:.3}&nbsp;s", obligation.seconds),
        ])
    });
    table("Slowest steps", ["Status", "Place", "Step", "CPU time"], rows)
}

fn module_section((index, module): (usize, &ModuleReport)) -> String {
    format!(
        "<section class=\"module\"><h2>{} <small>{}</small>\
         <button data-open=\"all\">Unfold all</button><button data-open=\"none\">Fold all</button>\
         </h2>\n<div class=\"listing\">\n{}</div></section>\n",
        Escaped(&module.name),
        Escaped(&module.path),
        listing::listing(index, module),
    )
}

/// Each obligation with the index of its module.
fn located(report: &Report) -> impl Iterator<Item = (usize, &ObligationReport)> {
    report.places().map(|place| (place.module, report.obligation(place)))
}

fn link(report: &Report, module: usize, line: u32) -> String {
    let name = Escaped(&report.modules[module].name);
    format!("<a href=\"#{}\">{name}:{line}</a>", listing::anchor(module, line))
}

fn diagnostic_link(report: &Report, diagnostic: &Diagnostic) -> String {
    let site = &diagnostic.site;
    match report.modules.iter().position(|it| it.analysis.source.origin() == site.source.origin()) {
        Some(module) => link(report, module, site.start().line),
        None => Escaped(&location(site)).to_string(),
    }
}

fn badge(class: &str, text: &str) -> String {
    format!(r#"<span class="badge {class}">{text}</span>"#)
}

/// The cells are markup.
fn row<const N: usize>(cells: [String; N]) -> String {
    format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"))
}

fn table<const N: usize>(
    title: &str,
    headings: [&str; N],
    rows: impl Iterator<Item = String>,
) -> String {
    let (headings, rows) = (headings.join("</th><th>"), rows.collect::<String>());
    if rows.is_empty() {
        return rows;
    }
    format!(
        "<section><h2>{title}</h2><div class=\"table\"><table>\n\
         <thead><tr><th>{headings}</th></tr></thead>\n{rows}</table></div></section>\n"
    )
}
