//! Renames a name or a step's label everywhere, unless that would break something.

use tlaps_engine::suggest::{Edit, edited};
use tlaps_semantics::{Database, DeclarationKind, Occurrence, Source};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{PrepareRenameResponse, WorkspaceEdit};

use super::alignment::keeping_alignment;
use super::references::{Uses, uses};
use crate::editor::FileEdit;
use crate::features::words::{is_identifier, is_word_character};
use crate::places::text_edits;
use crate::workspace::View;

type Refusal = String;

pub fn prepare(view: &View, offset: u32) -> Result<PrepareRenameResponse, Refusal> {
    let span = name_part(&view.analysis().source, renamed_at(view, offset)?.span);
    Ok(PrepareRenameResponse::Range(view.range(span)))
}

/// A label keeps its level, so its new name is `a` or `<2>a`.
pub fn rename(view: &View, offset: u32, name: &str) -> Result<WorkspaceEdit, Refusal> {
    let declaration = &renamed_at(view, offset)?.declaration;
    let is_step = declaration.kind == DeclarationKind::Step;
    let level = &declaration.name[..declaration.name.find('>').map_or(0, |end| end + 1)];
    let name = name.strip_prefix(level).unwrap_or(name);
    let is_label = !name.is_empty() && name.chars().all(is_word_character);
    if !if is_step { is_label } else { is_identifier(name) } {
        return Err(format!("`{name}` is no legal name here."));
    }
    let mut database = view.workspace.scratch_database();
    let files = uses(view, &database, declaration);
    let mut changes = Vec::new();
    for Uses { analysis, spans } in files.iter().filter(|uses| !uses.spans.is_empty()) {
        let source = &analysis.source;
        let edit = |span: &Span| Edit { span: name_part(source, *span), text: name.into() };
        let edits = keeping_alignment(analysis, spans.iter().map(edit).collect());
        let file = view.workspace.file_of(source);
        let (Some(path), Some((uri, version))) = (source.origin().path(), file) else {
            return Err(format!("It is used in {}, which cannot be changed.", source.origin()));
        };
        database.set_text(path, edited(source.text(), &edits));
        changes.push(FileEdit { uri, version, edits: text_edits(source, &edits) });
    }
    files.iter().try_for_each(|uses| is_no_worse(&database, uses))?;
    Ok(view.abilities().workspace_edit(changes))
}

fn renamed_at<'a>(view: &'a View, offset: u32) -> Result<&'a Occurrence, Refusal> {
    let occurrence = view.analysis().occurrence_at(offset).ok_or("There is no name here.")?;
    let declaration = &occurrence.declaration;
    let path = declaration.site.source.origin().path();
    match declaration.kind {
        _ if path.is_none_or(|path| view.workspace.library.contains(path)) => {
            Err(format!("`{}` belongs to a library.", declaration.name))
        }
        DeclarationKind::Module => Err("A module is renamed with its file.".into()),
        DeclarationKind::Step => Ok(occurrence),
        _ if is_identifier(declaration.site.text()) => Ok(occurrence),
        _ => Err("An operator symbol cannot be renamed.".into()),
    }
}

/// All of a name, or the `a` of `<2>a`.
pub fn name_part(source: &Source, span: Span) -> Span {
    let text = source.text()[span.range()].trim_end_matches('.');
    let level = text.find('>').map_or(0, |end| end + 1);
    Span::new(span.start + level as u32, span.start + text.len() as u32)
}

/// No name may hide another in TLA+, so a capture always shows as a new diagnostic.
fn is_no_worse(database: &Database, Uses { analysis: old, .. }: &Uses) -> Result<(), Refusal> {
    let new = database.analyse_origin(old.source.origin().clone());
    let line = |it: &tlaps_semantics::Diagnostic| (it.code, it.site.start().line);
    match new.diagnostics.iter().find(|it| !old.diagnostics.iter().any(|old| line(old) == line(it)))
    {
        None => Ok(()),
        Some(found) => {
            let (origin, line) = (new.source.origin(), found.site.start().line);
            Err(format!("That would break line {line} of {origin}: {}", found.message))
        }
    }
}
