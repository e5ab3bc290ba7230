//! The lines that tlapm prints for people, and that scripts search for.

use tlaps_engine::run::{ModuleReport, ObligationReport, Status};
use tlaps_semantics::{Diagnostic, Site};

use super::numbering::Numbering;
use crate::render::finding::Finding;
use crate::terminal;

/// Writes to standard error. The Toolbox reads that, so the text must not hold its marker.
pub fn say(text: &str) {
    terminal::print_error(&inert(text));
}

pub fn inert(text: &str) -> String {
    terminal::printable(text).replace("@!!", "@ !!")
}

pub fn diagnostic(diagnostic: &Diagnostic) -> String {
    let kind = if diagnostic.is_error() { "Error" } else { "Warning" };
    located(&diagnostic.site, &format!("{kind}: {}", Finding::from(diagnostic).plain_text()))
}

pub fn verdict(module: &ModuleReport, count: usize) -> String {
    let noun = if count > 1 { "obligations" } else { "obligation" };
    let failed = module
        .obligations
        .iter()
        .filter(|it| matches!(it.status, Status::Unknown | Status::Refuted));
    let failed_count = failed.clone().count();
    if failed_count == 0 {
        return about(module, &format!("[INFO]: All {count} {noun} proved."));
    }
    let mut text: String = failed.filter(|it| it.has_failed()).map(failure).collect();
    text += &about(module, &format!("[ERROR]: {failed_count}/{count} {noun} failed."));
    text + &format!("There were backend errors processing module `\"{}\"`.\n", module.name)
}

fn failure(obligation: &ObligationReport) -> String {
    let lines: String =
        explanation(obligation).lines().map(|it| format!("\n           {it}")).collect();
    located(&obligation.site, &format!("[ERROR]: Could not prove or check:{lines}"))
}

/// The sequent of a failed obligation, and then in comments what is known about the failure.
pub fn explanation(obligation: &ObligationReport) -> String {
    let mut lines: Vec<String> = obligation.sequent.iter().cloned().collect();
    if let Some(mut finding) = Finding::of_obligation(obligation, false) {
        finding.exhibits.retain(|(_, text)| Some(text) != obligation.sequent.as_ref());
        let text = finding.plain_text();
        lines.extend(text.lines().filter(|it| !it.is_empty()).map(|line| format!("\\* {line}")));
    }
    lines.join("\n")
}

pub fn incomplete(module: &ModuleReport) -> String {
    let [missing, omitted] = gaps(&module.obligations);
    let line = |kind, gap: &ObligationReport| format!("{kind} proof at {}\n", location(&gap.site));
    let mut text: String = missing.iter().map(|gap| line("Missing", gap)).collect();
    text.extend(omitted.iter().map(|gap| line("Omitted", gap)));
    let (name, missing, omitted) = (&module.name, missing.len(), omitted.len());
    let counts = format!("{missing} missing, {omitted} omitted proof step(s)");
    text + &about(module, &format!("[ERROR]: Proof incomplete in module \"{name}\": {counts}."))
}

pub fn nothing_selected(module: &ModuleReport) -> String {
    about(module, "[ERROR]: No proof obligation found for the selected target.")
}

pub fn summary(module: &ModuleReport, numbering: &Numbering) -> String {
    let mut text = format!("---- summary of module \"{}\" ----\n", module.name);
    text += &counts("  ", numbering.count(), &module.obligations);
    for theorem in &module.theorems {
        let obligations = &module.obligations[theorem.obligations.clone()];
        let [missing, omitted] = gaps(obligations);
        if missing.is_empty() && omitted.is_empty() {
            continue;
        }
        let (site, start) = (&theorem.fact.site, theorem.fact.site.start());
        let extent =
            module.outline.step_at(site.span.start).map_or(site.span, |(it, _)| it.root.span);
        let count = numbering.entries.iter().filter(|it| extent.touches(it.span.start)).count();
        let (line, column) = (start.line, start.column);
        text += &format!(
            "  ---- incomplete proof of theorem at line {line}, character {column} ----\n"
        );
        text += &counts("    ", count, obligations);
        for (kind, gaps) in [("missing", missing), ("omitted", omitted)] {
            for (number, gap) in (1..).zip(gaps) {
                text += &format!("    {kind}_proof_{number} at {}\n", position(&gap.site));
            }
        }
        text += "  ====\n";
    }
    text + "====\n"
}

fn counts(indent: &str, written: usize, obligations: &[ObligationReport]) -> String {
    let [missing, omitted] = gaps(obligations).map(|gaps| gaps.len());
    let mut text = format!("{indent}obligations_count = {}\n", written + missing + omitted);
    for (kind, count) in [("missing", missing), ("omitted", omitted)] {
        if count > 0 {
            text += &format!("{indent}{kind}_proofs_count = {count}\n");
        }
    }
    text
}

/// The missing proofs and the OMITTED ones.
fn gaps(obligations: &[ObligationReport]) -> [Vec<&ObligationReport>; 2] {
    let gaps = obligations.iter().filter(|it| it.status == Status::Omitted);
    <(Vec<_>, Vec<_>)>::into(gaps.partition(|gap| gap.is_missing))
}

fn about(module: &ModuleReport, message: &str) -> String {
    let span = module.analysis.module.as_ref().map(|it| it.span).unwrap_or_default();
    located(&Site { source: module.analysis.source.clone(), span }, message)
}

fn located(site: &Site, message: &str) -> String {
    format!("{}:\n{message}\n", location(site))
}

fn location(site: &Site) -> String {
    format!("File \"{}\", {}", site.source.origin(), position(site))
}

/// The end is inclusive.
fn position(site: &Site) -> String {
    let (start, end) = (site.start(), site.source.lines().position(site.span.end));
    let (line, first, last) = (start.line, start.column, end.column.saturating_sub(1).max(1));
    if end.line != line {
        format!("line {line}, character {first} to line {}, character {last}", end.line)
    } else if last > first {
        format!("line {line}, characters {first}-{last}")
    } else {
        format!("line {line}, character {first}")
    }
}
