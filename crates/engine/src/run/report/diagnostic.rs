//! Errors and warnings in JSON.

use serde::{Serialize, Serializer};
use tlaps_semantics::{Diagnostic, Site};

#[derive(Serialize)]
struct Entry<'a> {
    severity: &'static str,
    code: &'static str,
    #[serde(flatten)]
    note: Note<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<Note<'a>>,
}

#[derive(Serialize)]
struct Note<'a> {
    message: &'a str,
    path: String,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

/// For `#[serde(serialize_with)]`.
pub fn serialize_diagnostics<S: Serializer>(all: &[Diagnostic], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(all.iter().map(|diagnostic| Entry {
        severity: if diagnostic.is_error() { "error" } else { "warning" },
        code: diagnostic.code,
        note: note(&diagnostic.message, &diagnostic.site),
        help: diagnostic.help.as_deref(),
        related: diagnostic.related.iter().map(|it| note(&it.label, &it.site)).collect(),
    }))
}

fn note<'a>(message: &'a str, site: &Site) -> Note<'a> {
    let (start, end) = (site.start(), site.source.lines().position(site.span.end));
    Note {
        message,
        path: site.source.origin().to_string(),
        line: start.line,
        column: start.column,
        end_line: end.line,
        end_column: end.column,
    }
}
