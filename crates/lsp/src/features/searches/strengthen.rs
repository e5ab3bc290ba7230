//! Infers the lemmas that make an invariant inductive, and writes them into the module.

use std::sync::mpsc;
use std::thread;

use tlaps_engine::induct::{self, Answer, Error, Report, Request};
use tlaps_engine::suggest::Edit;
use tlaps_semantics::{Analysis, Module};
use tlaps_syntax::ast::UnitKind;

use super::snapshot::{Proposal, Resources, Snapshot};
use crate::features::conjoining::{conjoin, insertion, written};
use crate::features::quoting::comment_start;
use crate::features::words::line_break;

/// Checks the invariant called `name`, as `tlaps-rs induct` does. With a `vocabulary`, it infers
/// lemmas, which may use those definitions.
pub fn check(
    resources: &Resources,
    module: &Module,
    name: &str,
    vocabulary: Option<Vec<String>>,
) -> Result<Report, Error> {
    let (sender, phrases) = mpsc::channel();
    let request = Request {
        invariants: vec![name.to_owned()],
        infer: vocabulary.is_some(),
        vocabulary: vocabulary.unwrap_or_default(),
        options: resources.options,
        progress: Some(sender),
        cancel: Some(resources.cancelled.clone()),
        ..Request::default()
    };
    let (tell, prover) = (resources.tell, resources.prover);
    // The phrases end when the request is dropped.
    thread::scope(move |scope| {
        scope.spawn(move || phrases.into_iter().for_each(tell));
        let report = induct::induct(module, &request, prover);
        drop(request);
        report
    })
}

pub fn strengthen(resources: &Resources, mut snapshot: Snapshot, name: &str) -> Proposal {
    let analysis = snapshot.analysis.clone();
    let Some(module) = &analysis.module else { return Proposal::default() };
    let vocabulary = match written(&analysis, name) {
        Some((unit, _)) => analysis.names_at(unit.span.start).into_iter().map(|it| it.0).collect(),
        None => induct::names_in_scope(&analysis),
    };
    let report = match check(resources, module, name, Some(vocabulary)) {
        Ok(report) => report,
        Err(error) => return Proposal::nothing(format!("Cannot check {name}: {error}.")),
    };
    let lemmas = match (report.answer, report.inference) {
        (Answer::Inductive, Some(inference)) if !inference.lemmas.is_empty() => inference.lemmas,
        (Answer::Inductive, _) => {
            return Proposal::nothing(format!("{name} is inductive already."));
        }
        (Answer::Violated, _) => {
            return Proposal::nothing(format!("{name} is not an invariant, so no lemma can help."));
        }
        (_, inference) => {
            let why = inference.and_then(|it| it.obstacle).map(|it| format!(": {it}"));
            let why = why.unwrap_or_default();
            return Proposal::nothing(format!("Found no lemmas that make {name} inductive{why}."));
        }
    };
    let names: Vec<String> = lemmas.iter().map(|lemma| lemma.name.clone()).collect();
    let definitions: String = lemmas
        .iter()
        .filter(|it| it.is_new)
        .map(|lemma| format!("{}\n\n", lemma.definition))
        .collect();
    let in_place = in_place(&analysis, name, &names, &definitions);
    if let Some(edits) = in_place.filter(|edits| snapshot.after(edits).is_some()) {
        return Proposal::edits(edits);
    }
    let mut free = (1..).map(|count| format!("{}{name}", "Strong".repeat(count)));
    let strong = free.find(|it| module.lookup(it).is_none()).unwrap_or_default();
    let text = format!("\n\n{definitions}{strong} == {name} /\\ {}", names.join(r" /\ "));
    let edits = Vec::from_iter(after_definitions(&analysis, &text));
    let remark = format!("The lemmas cannot go into {name} where it stands. {strong} has them.");
    Proposal { edits, remark: Some(remark) }
}

/// The lemmas go above the invariant and its comment, and become its last conjuncts.
fn in_place(analysis: &Analysis, name: &str, names: &[String], lemmas: &str) -> Option<Vec<Edit>> {
    let (text, (unit, _)) = (analysis.source.text(), written(analysis, name)?);
    let above = comment_start(&text[..unit.span.start as usize]) as u32;
    let lemmas = insertion(above, lemmas.replace('\n', line_break(text)));
    Some([vec![lemmas], conjoin(analysis, name, names)?].concat())
}

fn after_definitions(analysis: &Analysis, text: &str) -> Option<Edit> {
    let (source, units) = (&analysis.source, &analysis.syntax.module.as_ref()?.units);
    let last = units.iter().rfind(|unit| matches!(unit.kind, UnitKind::Definition { .. }))?;
    let line_end = source.lines().line_span(source.lines().position(last.span.end).line).end;
    let rest = source.text()[last.span.end as usize..line_end as usize].trim();
    let at = if rest.starts_with(r"\*") { line_end } else { last.span.end };
    Some(insertion(at, text.replace('\n', line_break(source.text()))))
}
