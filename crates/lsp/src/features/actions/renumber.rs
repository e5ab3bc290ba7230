//! Numbers the steps of each proof 1, 2, 3. Steps with other names, or none, stay as they are.

use rustc_hash::FxHashMap;
use tlaps_engine::suggest::Edit;
use tlaps_obligations::{Step, Theorem};
use tlaps_semantics::{Analysis, DeclarationKind};

use super::offer::Rewrite;
use crate::features::language::alignment::keeping_alignment;
use crate::features::language::rename::name_part;

pub fn renumbered(analysis: &Analysis, theorem: &Theorem) -> Option<Rewrite> {
    let (source, whole) = (&analysis.source, theorem.root.span);
    // A citation that is not understood would be left with its old number.
    if analysis.diagnostics.iter().any(|it| whole.touches(it.site.span.start)) {
        return None;
    }
    let mut numbers = FxHashMap::default();
    for step in theorem.root.descendants() {
        let numbered = step.steps().iter().filter(|step| is_numbered(step));
        numbers.extend(numbered.map(|step| step.span.start).zip(1..));
    }
    let inside = analysis.occurrences.iter().filter(|it| whole.touches(it.span.start));
    let labels = inside.filter(|it| it.declaration.kind == DeclarationKind::Step);
    let edits = labels.filter_map(|it| {
        let number: &u32 = numbers.get(&it.declaration.site.span.start)?;
        let edit = Edit { span: name_part(source, it.span), text: number.to_string() };
        (source.text()[edit.span.range()] != edit.text).then_some(edit)
    });
    let mut edits: Vec<Edit> = edits.collect();
    edits.dedup();
    let edits = keeping_alignment(analysis, edits);
    (!edits.is_empty()).then(|| Rewrite { title: "Renumber proof steps".into(), edits })
}

fn is_numbered(step: &Step) -> bool {
    step.label.split_once('>').is_some_and(|(_, name)| name.parse::<u64>().is_ok())
}
