//! Mends every step of a theorem or file that lacks only facts or DEFs. What several steps of a
//! theorem lack goes into one USE, if the theorem still checks that way.

use indexmap::IndexMap;
use tlaps_engine::suggest::{Edit, Suggestion, adding};
use tlaps_obligations::{Outline, Proof, Step, Theorem, Work};
use tlaps_semantics::{Analysis, DeclarationKind};
use tlaps_syntax::Span;
use tlaps_syntax::ast::{Module, Node, StepKind, Usable, Usables};

use super::citations::missing;
use super::snapshot::{Proposal, Resources, Snapshot};
use crate::features::conjoining::insertion;
use crate::features::words::line_break;

type Fixes<'a> = Vec<(&'a Step, Suggestion)>;

/// For the theorems that touch `scope`.
pub fn fix_all(resources: &Resources, mut snapshot: Snapshot, scope: Span) -> Proposal {
    let (outline, mut edits, mut left) = (snapshot.outline.clone(), Vec::new(), 0);
    for (index, theorem) in outline.theorems.iter().enumerate() {
        if theorem.root.span.end < scope.start || scope.end < theorem.root.span.start {
            continue;
        }
        let (mut fixes, mut unmended) = (Fixes::new(), Vec::new());
        for step in theorem.root.descendants().filter(|it| snapshot.open_steps.contains(&it.span)) {
            let name = theorem.fact.name.as_deref().unwrap_or("a theorem");
            (resources.tell)(format!("{name} {}", step.label));
            let is_mendable = matches!(step.proof, Proof::Leaf(_) | Proof::Missing);
            match is_mendable.then(|| missing(resources, &snapshot, step.span.start)).flatten() {
                Some(fix) => fixes.push((step, fix)),
                None if is_mendable && passes(resources, step) => {}
                None => unmended.push(step.span),
            }
        }
        left += unmended.len();
        let shared = with_shared_use(&snapshot.analysis, theorem, &fixes)
            .filter(|edits| still_checks(resources, &mut snapshot, index, edits, &unmended));
        edits.extend(
            shared.unwrap_or_else(|| fixes.into_iter().flat_map(|it| it.1.edits).collect()),
        );
    }
    edits.sort_by_key(|edit| edit.span);
    let remark = match left {
        0 => edits.is_empty().then(|| "There is nothing to mend.".into()),
        1 => Some("One step needs more than facts and DEFs.".into()),
        _ => Some(format!("{left} steps need more than facts and DEFs.")),
    };
    Proposal { edits, remark }
}

/// Nothing if no two steps lack the same thing.
fn with_shared_use(analysis: &Analysis, theorem: &Theorem, fixes: &Fixes) -> Option<Vec<Edit>> {
    let first = theorem.root.steps().first()?;
    // A pragma would change how every step is proved.
    let mut in_scope = analysis.names_at(first.span.start);
    in_scope.retain(|(_, it)| it.kind != DeclarationKind::Pragma);
    let shared = |names: fn(&Suggestion) -> &Vec<String>| -> Vec<String> {
        let mut counts = IndexMap::<&String, usize>::new();
        fixes.iter().flat_map(|it| names(&it.1)).for_each(|it| *counts.entry(it).or_default() += 1);
        counts.retain(|name, count| *count > 1 && in_scope.iter().any(|it| it.0 == **name));
        counts.into_keys().cloned().collect()
    };
    let (facts, definitions) = (shared(|it| &it.facts), shared(|it| &it.definitions));
    if facts.is_empty() && definitions.is_empty() {
        return None;
    }
    let mut edits = use_step(analysis, first, &facts, &definitions);
    for (step, fix) in fixes {
        let own = |all: &[String], shared: &[String]| -> Vec<String> {
            all.iter().filter(|name| !shared.contains(name)).cloned().collect()
        };
        let (facts, definitions) = (own(&fix.facts, &facts), own(&fix.definitions, &definitions));
        if !(facts.is_empty() && definitions.is_empty() && matches!(step.proof, Proof::Leaf(_))) {
            edits.extend(adding(analysis, step, facts, definitions, false)?.edits);
        }
    }
    edits.sort_by_key(|edit| edit.span);
    Some(edits)
}

/// Adds to the proof's first step if that is a USE, and otherwise puts one before it.
fn use_step(analysis: &Analysis, first: &Step, facts: &[String], defs: &[String]) -> Vec<Edit> {
    let list = |lead: &str, names: &[String]| match names {
        [] => String::new(),
        _ => format!("{lead}{}", names.join(", ")),
    };
    let Some(used) = written_use(analysis, first).filter(|it| !it.only) else {
        let (source, start) = (&analysis.source, first.span.start);
        let level = first.label.split_inclusive('>').next().unwrap_or_default();
        let indent = " ".repeat(source.lines().position(start).column as usize - 1);
        let (facts, defs, end) = (list(" ", facts), list(" DEF ", defs), line_break(source.text()));
        return vec![insertion(start, format!("{level} USE{facts}{defs}{end}{indent}"))];
    };
    let facts = match used.facts.last() {
        Some(Usable::Expression(last)) => insertion(last.span.end, list(", ", facts)),
        Some(Usable::Module(last)) => insertion(last.span.end, list(", ", facts)),
        None => insertion(used.keyword.end, list(" ", facts)),
    };
    let lead = if used.definitions.is_empty() { " DEF " } else { ", " };
    let edits = [facts, insertion(used.span.end, list(lead, defs))];
    edits.into_iter().filter(|edit| !edit.text.is_empty()).collect()
}

fn written_use<'a>(analysis: &'a Analysis, step: &Step) -> Option<&'a Usables> {
    analysis.syntax.module.iter().flat_map(Module::nodes).find_map(|node| match node {
        Node::Step(StepKind::Use(it)) if step.span.touches(it.keyword.start) => Some(it),
        _ => None,
    })
}

/// Whether every BY of theorem number `index` passes after `edits`, but those that were `unmended`.
fn still_checks(
    resources: &Resources,
    snapshot: &mut Snapshot,
    index: usize,
    edits: &[Edit],
    unmended: &[Span],
) -> bool {
    fn with_proofs(theorem: &Theorem) -> impl Iterator<Item = &Step> {
        theorem.root.descendants().filter(|step| !matches!(step.proof, Proof::NotNeeded))
    }
    let Some(outline) = snapshot.after(edits).map(|it| Outline::of(&it)) else { return false };
    outline.theorems.get(index).is_some_and(|edited| {
        let pairs = with_proofs(&snapshot.outline.theorems[index]).zip(with_proofs(edited));
        let leaves = pairs.filter(|(_, new)| matches!(new.proof, Proof::Leaf(_)));
        leaves
            .filter(|(old, _)| !unmended.contains(&old.span))
            .all(|(_, new)| passes(resources, new))
    })
}

fn passes(resources: &Resources, step: &Step) -> bool {
    let problems = step.obligations.iter().filter_map(|obligation| match &obligation.work {
        Work::Prove(task) => Some(task.problem()),
        _ => None,
    });
    let problems: Vec<_> = problems.collect();
    let are_proved = || {
        resources
            .prover
            .prove_all(&problems, resources.options, 0)
            .iter()
            .all(|it| it.verdict.is_proved())
    };
    !problems.is_empty() && !resources.is_cancelled() && are_proved()
}
