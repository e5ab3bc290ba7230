//! Where a name is declared, and where it is used.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tlaps_semantics::{Analysis, Database, Declaration, DeclarationKind, Origin, Site};
use tlaps_syntax::{MAX_FILE_SIZE, Span, decode};
use tower_lsp_server::ls_types::{DocumentHighlight, Location, Uri};

use crate::places::{is_same_file, range};
use crate::session::View;

/// The search through a workspace looks at no more files and folders than this.
const MOST_ENTRIES: usize = 100_000;

/// The uses of one name in one file.
pub(super) struct Uses {
    pub analysis: Arc<Analysis>,
    pub spans: Vec<Span>,
}

impl View<'_> {
    pub fn definition(&self, offset: u32) -> Option<Location> {
        let site = &self.analysis().occurrence_at(offset)?.declaration.site;
        Some(Location::new(self.file_of(site)?.0, range(&site.source, site.span)))
    }

    pub fn highlights(&self, offset: u32) -> Option<Vec<DocumentHighlight>> {
        let spans = uses_in(self.analysis(), &self.analysis().occurrence_at(offset)?.declaration);
        Some(
            spans
                .into_iter()
                .map(|it| DocumentHighlight { range: self.range(it), kind: None })
                .collect(),
        )
    }

    pub fn references(&self, offset: u32, with_declaration: bool) -> Option<Vec<Location>> {
        let declaration = &self.analysis().occurrence_at(offset)?.declaration;
        let mut locations = Vec::new();
        for Uses { analysis, mut spans } in self.uses(&self.scratch_database(), declaration) {
            let source = &analysis.source;
            if !with_declaration && is_same_file(source.origin(), declaration.site.source.origin())
            {
                spans.retain(|span| *span != declaration.site.span);
            }
            let file = self.file_of(&Site { source: source.clone(), span: Span::default() });
            let Some((uri, _)) = file else { continue };
            locations.extend(spans.iter().map(|it| Location::new(uri.clone(), range(source, *it))));
        }
        Some(locations)
    }

    /// As the editor spells it and with its version, if it is open.
    pub(super) fn file_of(&self, site: &Site) -> Option<(Uri, Option<i32>)> {
        let mut documents = self.session.documents.values();
        match documents.find(|it| is_same_file(&it.origin, site.source.origin())) {
            Some(open) => Some((open.uri.clone(), Some(open.version))),
            None => Some((self.session.library.uri(&site.source)?, None)),
        }
    }

    /// The session's own database would keep every file that a search has read.
    pub(super) fn scratch_database(&self) -> Database {
        let mut database = Database::new(self.session.search_path.clone());
        for document in self.session.documents.values() {
            if let Some(path) = document.origin.path() {
                database.set_text(path, document.text.clone());
            }
        }
        database
    }

    /// For each file that mentions the name, even if it means something else there.
    pub(super) fn uses(&self, database: &Database, declaration: &Declaration) -> Vec<Uses> {
        use DeclarationKind::{Bound, New, Parameter, Step};
        let mut origins =
            vec![self.document.origin.clone(), declaration.site.source.origin().clone()];
        if !matches!(declaration.kind, Step | New | Parameter | Bound) {
            origins.extend(self.session.documents.values().map(|it| it.origin.clone()));
            let imports = self.analysis().dependencies().into_iter();
            origins.extend(
                imports.map(|it| it.source.origin().clone()).filter(|it| it.path().is_some()),
            );
            let beside = self.document.origin.path().and_then(Path::parent);
            let files = modules_in(&self.session.folders, beside).into_iter();
            origins
                .extend(files.filter(|it| mentions(it, declaration.site.text())).map(Origin::File));
        }
        let mut found: Vec<Uses> = Vec::new();
        for analysis in origins.into_iter().map(|origin| database.analyse_origin(origin)) {
            if !found.iter().any(|known| Arc::ptr_eq(&known.analysis, &analysis)) {
                found.push(Uses { spans: uses_in(&analysis, declaration), analysis });
            }
        }
        found
    }
}

fn uses_in(analysis: &Analysis, declaration: &Declaration) -> Vec<Span> {
    let wanted = &declaration.site;
    let uses = analysis.occurrences.iter().filter(|it| {
        let site = &it.declaration.site;
        site.span == wanted.span && is_same_file(site.source.origin(), wanted.source.origin())
    });
    let mut spans: Vec<Span> = uses.map(|it| it.span).collect();
    spans.dedup();
    spans
}

/// The modules anywhere below `folders`, and directly in `beside`.
fn modules_in(folders: &[PathBuf], beside: Option<&Path>) -> Vec<PathBuf> {
    let mut pending: Vec<_> = folders.iter().map(|folder| (folder.clone(), true)).collect();
    pending.extend(beside.map(|folder| (folder.to_owned(), false)));
    let (mut modules, mut allowance) = (Vec::new(), MOST_ENTRIES);
    while let Some((folder, descends)) = pending.pop() {
        for entry in folder.read_dir().into_iter().flatten().flatten().take(allowance) {
            allowance -= 1;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.ends_with(".tla") {
                modules.push(entry.path());
            } else if descends
                && entry.file_type().is_ok_and(|kind| kind.is_dir())
                && !(name.starts_with('.') || name == "node_modules")
            {
                pending.push((entry.path(), true));
            }
        }
    }
    modules.sort();
    modules
}

fn mentions(path: &Path, name: &str) -> bool {
    path.metadata().is_ok_and(|it| it.is_file() && it.len() <= MAX_FILE_SIZE as u64)
        && std::fs::read(path).is_ok_and(|bytes| decode(&bytes).contains(name))
}
