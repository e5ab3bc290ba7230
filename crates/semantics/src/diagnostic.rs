//! Errors and warnings whose places may lie in several files.

use std::sync::Arc;

use tlaps_syntax::Severity;

use crate::{Site, Source};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A stable name in kebab case, listed in `docs/errors.md`.
    pub code: &'static str,
    pub message: String,
    pub site: Site,
    /// A few words to show under `site`.
    pub label: Option<String>,
    pub related: Vec<Related>,
    pub help: Option<String>,
}

/// A second place that a diagnostic is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub site: Site,
    pub label: String,
}

impl Diagnostic {
    pub fn from_syntax(source: &Arc<Source>, found: tlaps_syntax::Diagnostic) -> Diagnostic {
        let site = |span| Site { source: source.clone(), span };
        let related = found.related.into_iter();
        Diagnostic {
            severity: found.severity,
            code: found.code,
            message: found.message,
            site: site(found.span),
            label: found.label,
            related: related.map(|it| Related { site: site(it.span), label: it.label }).collect(),
            help: found.help,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn see(&mut self, site: &Site, label: impl Into<String>) -> &mut Diagnostic {
        self.related.push(Related { site: site.clone(), label: label.into() });
        self
    }

    pub(crate) fn help(&mut self, help: impl Into<String>) -> &mut Diagnostic {
        self.help = Some(help.into());
        self
    }
}
