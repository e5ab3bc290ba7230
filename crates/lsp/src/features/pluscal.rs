//! The PlusCal algorithm in a module: its errors, its translation, and the way between the two.

use tlaps_engine::suggest::Edit;
use tlaps_pluscal::{Freshness, Translation};
use tlaps_semantics::{Analysis, Diagnostic, Site};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::TextEdit;

use crate::workspace::{Document, View};

/// Its errors and warnings. If it has no errors, also whether its translation is stale.
pub fn diagnostics(document: &Document, analysis: &Analysis) -> Vec<Diagnostic> {
    let Some(algorithm) = &document.algorithm else { return Vec::new() };
    let staleness = algorithm.staleness().filter(|_| algorithm.translation.is_some());
    let all = algorithm.diagnostics.iter().cloned().chain(staleness);
    all.map(|it| Diagnostic::from_syntax(&analysis.source, it)).collect()
}

/// What brings the translation up to date, or why nothing does.
pub fn translating(view: &View) -> Result<Edit, &'static str> {
    view.document.algorithm.as_ref().ok_or("There is no PlusCal algorithm here.")?;
    let edit = translation(view).ok_or("The algorithm has errors.")?.edit.clone();
    edit.map(|it| Edit { span: it.span, text: it.text }).ok_or("The translation is up to date.")
}

pub fn before_saving(view: &View) -> Option<Vec<TextEdit>> {
    let edit = translating(view).ok().filter(|_| view.workspace.translates_on_save)?;
    Some(view.file_edit(&[edit]).edits)
}

/// The algorithm's keyword, if the module does not say what the algorithm does.
pub fn in_need_of_translation(view: &View) -> Option<Span> {
    let is_needed = matches!(translation(view)?.freshness, Freshness::Stale | Freshness::Absent);
    view.document.algorithm.as_ref().filter(|_| is_needed).map(|it| it.keyword)
}

/// The place in the translation that stands for `offset` in the algorithm.
pub fn in_translation(view: &View, offset: u32) -> Option<u32> {
    Some(translation(view)?.map.to_translation(offset)?.start)
}

/// Where go-to-definition leads across. A name in the algorithm leads to its declaration there,
/// and that to the translation. A declaration in the translation leads back.
pub fn definition(view: &View, offset: u32) -> Option<Site> {
    let (analysis, map) = (view.analysis(), &translation(view)?.map);
    let here = |span| Site { source: analysis.source.clone(), span };
    let is_here = |site: &Site| site.source.origin() == analysis.source.origin();
    let declaration = |offset| analysis.occurrence_at(offset).map(|it| &it.declaration.site);
    let Some(token) = map.to_translation(offset) else {
        let is_use = declaration(offset).is_some_and(|it| !is_here(it) || !it.span.touches(offset));
        return map.to_algorithm(offset).filter(|_| !is_use).map(here);
    };
    let Some(declared) = declaration(token.start) else { return Some(here(token)) };
    let in_algorithm = map.to_algorithm(declared.span.start).filter(|_| is_here(declared));
    Some(in_algorithm.filter(|it| !it.touches(offset)).map_or_else(|| declared.clone(), here))
}

fn translation<'a>(view: &'a View) -> Option<&'a Translation> {
    view.document.algorithm.as_ref()?.translation.as_ref()
}
