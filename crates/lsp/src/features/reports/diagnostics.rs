//! Errors in the text, and proofs that fail, as diagnostics.

use tlaps_semantics::Related;
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
};

use super::conjuncts;
use super::explanation::{Explanation, FALSE_THEOREM, uncited};
use super::table::Table;
use crate::editor::Dialect;
use crate::places::{Library, range};
use crate::proving::{Item, State, Statuses, caveats};
use crate::workspace::View;

/// For one file.
pub const MOST_SHOWN: usize = 1000;
const MOST_LINES: usize = 60;

pub fn of_text(found: &tlaps_semantics::Diagnostic, library: &Library) -> Diagnostic {
    let related = found.related.iter().filter_map(|Related { site, label }| {
        Some(DiagnosticRelatedInformation {
            location: library.location(site)?,
            message: label.clone(),
        })
    });
    let help = found.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    let severity = match found.is_error() {
        true => DiagnosticSeverity::ERROR,
        false => DiagnosticSeverity::WARNING,
    };
    Diagnostic {
        range: range(&found.site.source, found.site.span),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        ..unplaced(severity, found.code, format!("{}{help}", found.message))
    }
}

/// Each with its span in place of a range, so that it can move with the text.
pub fn of_proofs(view: &View) -> Vec<(Span, Diagnostic)> {
    let (plan, library) = (view.plan, &view.workspace.library);
    let warnings = plan.outline.warnings.iter().map(|it| (it.site.span, of_text(it, library)));
    let mut all: Vec<_> = warnings.collect();
    all.extend(plan.items.iter().filter_map(|item| Some((item.span, of_obligation(view, item)?))));
    let statuses = Statuses::of(plan, view.scheduler());
    for (root, caveat) in caveats(plan, &statuses, view.scheduler()) {
        let warning = unplaced(DiagnosticSeverity::WARNING, caveat.code(), caveat.to_string());
        all.push((plan.steps[root].statement, warning));
    }
    all.extend(plan.items.iter().flat_map(|item| of_conjuncts(view, item)));
    for theorem in &plan.outline.theorems {
        let Some(found) = view.refutation(theorem) else { continue };
        let message = match view.abilities().dialect {
            Dialect::Own => FALSE_THEOREM.into(),
            Dialect::Tlapm => {
                format!("{FALSE_THEOREM}{}", Table::of_behaviour(&found.constants, &found.trace))
            }
        };
        let error = unplaced(DiagnosticSeverity::ERROR, "false-theorem", message);
        all.push((theorem.root.statement_span, error));
    }
    all.sort_by_key(|(span, _)| *span);
    all
}

fn of_obligation(view: &View, item: &Item) -> Option<Diagnostic> {
    // Without marks in the gutter, a gap would look like a step that is proved.
    let gap = |code, message: &str| {
        let warning = unplaced(DiagnosticSeverity::WARNING, code, message.into());
        (!view.abilities().shows_proofs()).then_some(warning)
    };
    match item.state {
        State::Missing => gap("missing-proof", "It has no proof."),
        State::Omitted => gap("omitted-proof", "Its proof is omitted."),
        _ if item.state.is_spoilt() => None,
        _ => {
            if let Some(hint) = uncited(view, item) {
                return Some(unplaced(DiagnosticSeverity::HINT, "uncited", hint));
            }
            let why = Explanation::of(&item.state, view.scheduler())?;
            let message = match view.abilities().dialect {
                // The goal panel has the rest.
                Dialect::Own => why.message,
                Dialect::Tlapm => in_full(&why),
            };
            Some(unplaced(DiagnosticSeverity::ERROR, why.code, message))
        }
    }
}

/// Marks, in this file's definitions, the conjuncts that a step cannot show.
fn of_conjuncts(view: &View, item: &Item) -> Vec<(Span, Diagnostic)> {
    let (Some(failure), Some(task)) = (view.scheduler().failure(&item.state), &item.task) else {
        return Vec::new();
    };
    let parts = conjuncts::of(view.analysis(), item.span.start, task, &failure.diagnosis.conjuncts);
    let sites = parts.into_iter().filter(|part| part.fails).filter_map(|part| part.site);
    let line = view.analysis().source.lines().position(item.span.start).line;
    let message = format!("The proof on line {line} cannot show this conjunct.");
    let note = unplaced(DiagnosticSeverity::INFORMATION, "failing-conjunct", message);
    let here = sites.filter(|site| site.source.origin() == &view.document.origin);
    here.map(|site| (site.span, note.clone())).collect()
}

fn unplaced(severity: DiagnosticSeverity, code: &str, message: String) -> Diagnostic {
    Diagnostic {
        severity: Some(severity),
        code: Some(NumberOrString::String(code.into())),
        source: Some("tlaps-rs".into()),
        message,
        ..Diagnostic::default()
    }
}

fn in_full(why: &Explanation) -> String {
    let abridged = |text: &str| {
        let cut = text.match_indices('\n').nth(MOST_LINES);
        cut.map_or_else(|| text.to_owned(), |(end, _)| format!("{}\n...", &text[..end]))
    };
    let values = why.counterexample.map(|it| format!("Counterexample:\n{it}"));
    let parts = [Some(why.message.as_str()), values.as_deref(), why.sequent];
    parts.into_iter().flatten().map(abridged).collect::<Vec<_>>().join("\n\n")
}
