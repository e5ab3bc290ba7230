//! What a name stands for.

use tlaps_logic::Level;
use tlaps_semantics::{Analysis, Declaration, DeclarationKind};
use tlaps_syntax::Span;
use tower_lsp_server::ls_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::noun;
use crate::places::{range, trimmed_line};

const MOST_LINES: usize = 30;

pub fn hover(analysis: &Analysis, offset: u32) -> Option<Hover> {
    let occurrence = analysis.occurrence_at(offset)?;
    let declaration = &occurrence.declaration;
    let value = format!("{}\n\n{}", fenced(&written(declaration)), caption(declaration));
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(range(&analysis.source, occurrence.span)) })
}

/// Its text with the comment above it, moved to the left as far as alignment allows.
fn written(declaration: &Declaration) -> String {
    let (source, extent) = (&declaration.site.source, declaration.extent);
    if declaration.kind == DeclarationKind::Module {
        return format!("MODULE {}", declaration.name);
    }
    let starts_line = trimmed_line(source, extent.start).start == extent.start;
    let before = &source.text()[..extent.start as usize];
    let start = if starts_line { comment_start(before) as u32 } else { extent.start };
    let column = source.lines().position(start).column as usize - 1;
    let text = " ".repeat(column) + &source.text()[Span::new(start, extent.end).range()];
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let indent = lines.iter().map(|it| it.len() - it.trim_start_matches(' ').len()).min();
    let shown = lines.iter().take(MOST_LINES).map(|line| &line[indent.unwrap_or(0)..]);
    shown.chain((lines.len() > MOST_LINES).then_some("...")).collect::<Vec<_>>().join("\n")
}

/// Where the comment lines that end `before` start, if they are few enough to show.
fn comment_start(before: &str) -> usize {
    let mut start = before.trim_end_matches(' ').len();
    while let Some(above) = before[..start].strip_suffix('\n') {
        let line = above.rfind('\n').map_or(0, |end| end + 1);
        let opening = match above[line..].trim() {
            text if text.starts_with(r"\*") => Some(line),
            text if text.ends_with("*)") => above.rfind("(*"),
            _ => None,
        };
        let Some(opening) = opening else { break };
        let line = above[..opening].rfind('\n').map_or(0, |end| end + 1);
        if !above[line..opening].trim().is_empty()
            || before[line..].lines().count() > MOST_LINES / 2
        {
            break;
        }
        start = line;
    }
    start
}

/// The fence is longer than any in the text, which so stays text.
fn fenced(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}tlaplus\n{text}\n{fence}")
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
