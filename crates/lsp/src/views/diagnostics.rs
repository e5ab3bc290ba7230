//! Errors in the text, and proofs that fail, as diagnostics.

use tlaps_semantics::{Related, Source};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
};

use super::explanation::Explanation;
use crate::places::{Library, range};
use crate::protocol::editor::Dialect;
use crate::proving::State;
use crate::session::View;

/// For one file.
pub const MOST_SHOWN: usize = 1000;
const MOST_LINES: usize = 60;

/// A diagnostic of a proof, which can move with the text.
pub struct Complaint {
    pub span: Span,
    severity: DiagnosticSeverity,
    code: &'static str,
    message: String,
}

impl Complaint {
    pub fn diagnostic(&self, source: &Source) -> Diagnostic {
        Diagnostic {
            range: range(source, self.span),
            severity: Some(self.severity),
            code: Some(NumberOrString::String(self.code.into())),
            source: Some("tlaps-rs".into()),
            message: self.message.clone(),
            ..Diagnostic::default()
        }
    }

    fn of_text(found: &tlaps_semantics::Diagnostic) -> Complaint {
        let help = found.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        let severity = match found.is_error() {
            true => DiagnosticSeverity::ERROR,
            false => DiagnosticSeverity::WARNING,
        };
        let message = format!("{}{help}", found.message);
        Complaint { span: found.site.span, severity, code: found.code, message }
    }
}

pub fn of_text(found: &tlaps_semantics::Diagnostic, library: &Library) -> Diagnostic {
    let related = found.related.iter().filter_map(|Related { site, label }| {
        Some(DiagnosticRelatedInformation {
            location: library.location(site)?,
            message: label.clone(),
        })
    });
    let related_information = Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty());
    Diagnostic { related_information, ..Complaint::of_text(found).diagnostic(&found.site.source) }
}

pub fn complaints(view: &View) -> Vec<Complaint> {
    let items = view.plan.items.iter();
    let failures = items.filter(|it| !matches!(it.state, State::Blocked | State::Broken));
    let failures = failures.filter_map(|item| {
        let why = Explanation::of(&item.state, &view.session.scheduler)?;
        let message = match view.session.editor.dialect {
            // The goal panel has the rest.
            Dialect::Own => why.message,
            Dialect::Tlapm => in_full(&why),
        };
        Some(Complaint {
            span: item.span,
            severity: DiagnosticSeverity::ERROR,
            code: why.code,
            message,
        })
    });
    view.plan.outline.warnings.iter().map(Complaint::of_text).chain(failures).collect()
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
