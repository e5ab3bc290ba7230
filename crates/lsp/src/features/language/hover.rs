//! What a name stands for and, in an editor that has no goal panel, the goal.

use tlaps_logic::Level;
use tlaps_semantics::{Declaration, DeclarationKind};
use tower_lsp_server::ls_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use crate::features::pluscal;
use crate::features::quoting::quoted;
use crate::features::reports::goal;
use crate::features::words::{fenced, noun};
use crate::workspace::View;

pub fn hover(view: &View, offset: u32) -> Option<Hover> {
    let in_translation = pluscal::in_translation(view, offset);
    let name = view.analysis().occurrence_at(in_translation.unwrap_or(offset));
    // A step's own label would only repeat the line that it stands on.
    let is_label = name.is_some_and(|it| {
        it.declaration.kind == DeclarationKind::Step && it.declaration.site.span == it.span
    });
    let wants_goal = !view.abilities().shows_proofs() && (name.is_none() || is_label);
    let (code, caption) = match wants_goal.then(|| goal::as_text(view, offset)).flatten() {
        Some(goal) => (goal, None),
        None => (quoted(&name?.declaration), Some(caption(&name?.declaration))),
    };
    let (kind, code) = match view.abilities().reads_markdown {
        true => (MarkupKind::Markdown, fenced(&code)),
        false => (MarkupKind::PlainText, code),
    };
    let value = [code].into_iter().chain(caption).collect::<Vec<_>>().join("\n\n");
    let contents = HoverContents::Markup(MarkupContent { kind, value });
    let range = name.filter(|_| in_translation.is_none()).map(|it| view.range(it.span));
    Some(Hover { contents, range })
}

fn caption(declaration: &Declaration) -> String {
    let level = match (declaration.kind, declaration.level) {
        (DeclarationKind::Definition, Level::Constant) => "constant-level ",
        (DeclarationKind::Definition, Level::State) => "state-level ",
        (DeclarationKind::Definition, Level::Action) => "action-level ",
        (DeclarationKind::Definition, Level::Temporal) => "temporal-level ",
        _ => "",
    };
    let origin = declaration.site.source.origin().to_string();
    let file = origin.rsplit('/').next().unwrap_or_default().replace('`', "'");
    format!("{level}{} in `{file}`, line {}", noun(declaration.kind), declaration.site.start().line)
}
