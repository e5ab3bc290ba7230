//! What a request about one document may look at.

use std::path::PathBuf;

use indexmap::IndexMap;
use tlaps_checker::Refutation;
use tlaps_engine::suggest::Edit;
use tlaps_logic::Term;
use tlaps_obligations::Theorem;
use tlaps_semantics::{Analysis, Database, SearchPath, Site, Source};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{Location, Position, Range, Uri};

use super::document::Document;
use super::invariant::InvariantCheck;
use crate::editor::{Abilities, FileEdit, Target};
use crate::places::{self, Library, is_same_file};
use crate::proving::{Plan, Scheduler};

pub struct Workspace {
    pub abilities: Abilities,
    pub library: Library,
    pub folders: Vec<PathBuf>,
    pub search_path: SearchPath,
    pub scheduler: Scheduler,
    pub documents: IndexMap<Uri, Document>,
    pub invariant: Option<InvariantCheck>,
    pub translates_on_save: bool,
}

pub struct View<'a> {
    pub workspace: &'a Workspace,
    pub document: &'a Document,
    pub plan: &'a Plan,
}

impl Workspace {
    pub fn view(&self, uri: &Uri) -> Option<View<'_>> {
        let document = self.documents.get(uri)?;
        Some(View { workspace: self, document, plan: document.plan.as_ref()? })
    }

    /// As the editor spells it and with its version, if it is open.
    pub fn file_of(&self, source: &Source) -> Option<(Uri, Option<i32>)> {
        match self.documents.values().find(|it| is_same_file(&it.origin, source.origin())) {
            Some(open) => Some((open.uri.clone(), Some(open.version))),
            None => Some((self.library.uri(source)?, None)),
        }
    }

    pub fn location(&self, site: &Site) -> Option<Location> {
        Some(Location::new(self.file_of(&site.source)?.0, places::range(&site.source, site.span)))
    }

    /// For trying out edits, and for searches: the session's own would keep every file read.
    pub fn scratch_database(&self) -> Database {
        let mut database = Database::new(self.search_path.clone());
        for document in self.documents.values() {
            if let Some(path) = document.origin.path() {
                database.set_text(path, document.text.clone());
            }
        }
        database
    }
}

impl View<'_> {
    pub fn abilities(&self) -> &Abilities {
        &self.workspace.abilities
    }

    pub fn scheduler(&self) -> &Scheduler {
        &self.workspace.scheduler
    }

    pub fn text(&self, span: Span) -> &str {
        &self.analysis().source.text()[span.range()]
    }

    pub fn analysis(&self) -> &Analysis {
        &self.plan.analysis
    }

    /// A theorem under the module's assumptions: all that its truth depends on.
    pub fn claim(&self, theorem: &Theorem) -> Term {
        let assumptions = self.analysis().module.iter().flat_map(|module| &module.assumptions);
        Term::all(assumptions.map(|it| it.formula.clone())).implies(theorem.fact.formula.clone())
    }

    /// A behaviour of which the theorem is false, if one has been found.
    pub fn refutation(&self, theorem: &Theorem) -> Option<&Refutation> {
        let all = Some(&self.document.refutations).filter(|all| !all.is_empty())?;
        all.get(&self.claim(theorem))?.as_ref()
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
        Target { uri, version, range: Some(self.range(span)), name: None }
    }

    pub fn file_edit(&self, edits: &[Edit]) -> FileEdit {
        let (uri, version) = (self.document.uri.clone(), Some(self.document.version));
        FileEdit { uri, version, edits: places::text_edits(&self.analysis().source, edits) }
    }
}
