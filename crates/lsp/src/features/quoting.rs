//! A declaration as it is written, for a hover.

use tlaps_semantics::{Declaration, DeclarationKind};
use tlaps_syntax::Span;

use crate::places::trimmed_line;

const MOST_LINES: usize = 30;

/// Its text with the comment above it, moved to the left as far as alignment allows.
pub fn quoted(declaration: &Declaration) -> String {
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
pub fn comment_start(before: &str) -> usize {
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
