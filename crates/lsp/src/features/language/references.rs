//! Where a name is declared, and where it is used.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tlaps_semantics::{Analysis, Database, Declaration, DeclarationKind, Origin};
use tlaps_syntax::{MAX_FILE_SIZE, Span, decode};
use tower_lsp_server::ls_types::{DocumentHighlight, Location};

use crate::features::pluscal;
use crate::places::{is_same_file, range};
use crate::workspace::View;

/// The search through a workspace looks at no more files and folders than this.
const MOST_ENTRIES: usize = 100_000;

/// The uses of one name in one file.
pub(super) struct Uses {
    pub analysis: Arc<Analysis>,
    pub spans: Vec<Span>,
}

pub fn definition(view: &View, offset: u32) -> Option<Location> {
    if let Some(across) = pluscal::definition(view, offset) {
        return view.workspace.location(&across);
    }
    let declaration = &view.analysis().occurrence_at(offset)?.declaration;
    // The editor would list the place twice.
    let is_found_anyway = view.abilities().is_official
        && declaration.site.source.origin() == &view.document.origin
        && !is_local(declaration);
    view.workspace.location(&declaration.site).filter(|_| !is_found_anyway)
}

pub fn highlights(view: &View, offset: u32) -> Option<Vec<DocumentHighlight>> {
    let spans = uses_in(view.analysis(), &view.analysis().occurrence_at(offset)?.declaration);
    Some(
        spans
            .into_iter()
            .map(|it| DocumentHighlight { range: view.range(it), kind: None })
            .collect(),
    )
}

pub fn references(view: &View, offset: u32, with_declaration: bool) -> Option<Vec<Location>> {
    let declaration = &view.analysis().occurrence_at(offset)?.declaration;
    let mut locations = Vec::new();
    for Uses { analysis, mut spans } in uses(view, &view.workspace.scratch_database(), declaration)
    {
        let source = &analysis.source;
        if !with_declaration && is_same_file(source.origin(), declaration.site.source.origin()) {
            spans.retain(|span| *span != declaration.site.span);
        }
        let Some((uri, _)) = view.workspace.file_of(source) else { continue };
        locations.extend(spans.iter().map(|it| Location::new(uri.clone(), range(source, *it))));
    }
    Some(locations)
}

/// For each file that mentions the name, even if it means something else there.
pub(super) fn uses(view: &View, database: &Database, declaration: &Declaration) -> Vec<Uses> {
    let mut origins = vec![view.document.origin.clone(), declaration.site.source.origin().clone()];
    if !is_local(declaration) {
        origins.extend(view.workspace.documents.values().map(|it| it.origin.clone()));
        let imports = view.analysis().dependencies().into_iter();
        origins
            .extend(imports.map(|it| it.source.origin().clone()).filter(|it| it.path().is_some()));
        let beside = view.document.origin.path().and_then(Path::parent);
        let files = modules_in(&view.workspace.folders, beside).into_iter();
        origins.extend(files.filter(|it| mentions(it, declaration.site.text())).map(Origin::File));
    }
    let mut found: Vec<Uses> = Vec::new();
    for analysis in origins.into_iter().map(|origin| database.analyse_origin(origin)) {
        if !found.iter().any(|known| Arc::ptr_eq(&known.analysis, &analysis)) {
            found.push(Uses { spans: uses_in(&analysis, declaration), analysis });
        }
    }
    found
}

fn is_local(declaration: &Declaration) -> bool {
    use DeclarationKind::{Bound, New, Parameter, Step};
    matches!(declaration.kind, Step | New | Parameter | Bound)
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
