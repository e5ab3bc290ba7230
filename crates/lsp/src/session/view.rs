//! What a request about one document may look at.

use tlaps_engine::suggest::Edit;
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{Position, Range, Uri};

use super::{Document, Session};
use crate::places;
use crate::protocol::command::Target;
use crate::protocol::editor::FileEdit;
use crate::proving::Plan;

pub struct View<'a> {
    pub session: &'a Session,
    pub document: &'a Document,
    pub plan: &'a Plan,
}

impl Session {
    /// With every edit so far taken into account.
    pub fn view(&mut self, uri: &Uri) -> Option<View<'_>> {
        self.analyse();
        self.view_of(self.documents.get(uri)?)
    }

    pub(super) fn view_of<'a>(&'a self, document: &'a Document) -> Option<View<'a>> {
        Some(View { session: self, document, plan: document.plan.as_ref()? })
    }
}

impl View<'_> {
    pub fn analysis(&self) -> &Analysis {
        &self.plan.analysis
    }

    pub fn offset(&self, position: Position) -> u32 {
        places::offset(self.analysis().source.lines(), position)
    }

    pub fn span(&self, range: Range) -> Span {
        places::span(self.analysis().source.lines(), range)
    }

    pub fn range(&self, span: Span) -> Range {
        places::range(&self.analysis().source, span)
    }

    pub fn target(&self, span: Span) -> Target {
        let (uri, version) = (self.document.uri.clone(), Some(self.document.version));
        Target { uri, version, range: Some(self.range(span)) }
    }

    pub fn file_edit(&self, edits: &[Edit]) -> FileEdit {
        let (uri, version) = (self.document.uri.clone(), Some(self.document.version));
        FileEdit { uri, version, edits: places::text_edits(&self.analysis().source, edits) }
    }
}
