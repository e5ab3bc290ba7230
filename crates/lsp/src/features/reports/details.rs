//! The step at the cursor, in the form that the official TLA+ extension shows.

use serde_json::{Value, json};
use tlaps_engine::run::show_sequent;
use tlaps_obligations::{Obligation, Proof, Role, Task, Work};
use tlaps_syntax::Span;

use super::explanation::Explanation;
use crate::proving::{Counts, State, Status, Statuses};
use crate::workspace::{Fix, Remedy, View};

pub fn at(view: &View, offset: u32) -> Value {
    let (plan, statuses) = (view.plan, Statuses::of(view.plan, view.scheduler()));
    let Some((_, step, index)) = plan.step_at(offset) else {
        let status = statuses.below(plan, None).min().unwrap_or(Status::Proved);
        let whole = Span::new(0, plan.analysis.source.text().len() as u32);
        return json!({
            "kind": "module",
            "status": status,
            "location": { "uri": view.document.uri, "range": view.range(whole) },
            "obligations": [],
            "sub_count": statuses.below(plan, None).collect::<Counts>(),
        });
    };
    let fix = match view.document.fixes.get(&step.span) {
        Some(Fix::Found(fix)) => Some(fix),
        _ => None,
    };
    let own = step.obligations.iter().zip(plan.items_of(index));
    let mut obligations: Vec<Value> =
        own.map(|(it, item)| obligation(view, it, &item.state, fix)).collect();
    if !step.obligations.iter().any(|it| matches!(it.work, Work::Prove(_))) {
        let task = Task { context: step.context.clone(), goal: step.goal.clone() };
        if obligations.is_empty() {
            let (range, status) = (view.range(step.statement_span), statuses.steps[index]);
            obligations
                .push(json!({ "role": "main", "range": range, "status": status, "results": [] }));
        }
        obligations[0]["normalized"] = show_sequent(&task.sequent()).into();
    }
    json!({
        "kind": match step.proof {
            Proof::Steps(_) => "struct",
            Proof::Omitted(_) | Proof::Missing => "omitted",
            Proof::Leaf(_) | Proof::NotNeeded => "leaf",
        },
        "status": statuses.steps[index],
        "location": { "uri": view.document.uri, "range": view.range(step.span) },
        "obligations": obligations,
        "sub_count": statuses.below(plan, Some(index)).collect::<Counts>(),
    })
}

fn obligation(view: &View, obligation: &Obligation, state: &State, fix: Option<&Remedy>) -> Value {
    let scheduler = view.scheduler();
    let (status, why) = (Status::of(state, scheduler), Explanation::of(state, scheduler));
    let (role, sequent) = match (&obligation.work, obligation.role) {
        (Work::Omitted | Work::Missing, _) => ("omitted", None),
        (Work::Mismatch(_), _) => ("main", None),
        (Work::Prove(task), role) => {
            (if role == Role::Main { "main" } else { "aux" }, Some(show_sequent(&task.sequent())))
        }
    };
    let result = matches!(status, Status::Proved | Status::Failed | Status::Progress).then(|| {
        let reason = why.as_ref().map(|why| why.code);
        json!({ "prover": "tlaps-rs", "meth": "auto", "status": status, "reason": reason, "obligation": null })
    });
    let counterexample = why.as_ref().and_then(|why| why.counterexample);
    let notes = [
        ("info", obligation.description.clone()),
        ("error", why.map(|why| why.message)),
        ("error", counterexample.map(|it| format!("Counterexample:\n{it}"))),
        ("info", fix.filter(|_| status != Status::Proved).map(|it| format!("Try: {}", it.text))),
    ];
    // The extension shows a note as a paragraph, in which lines would run together.
    let notes = notes.iter().flat_map(|(level, text)| {
        let lines = text.iter().flat_map(|text| text.lines());
        lines.map(move |line| json!({ "level": level, "text": line }))
    });
    json!({
        "role": role,
        "range": view.range(obligation.span),
        "status": status,
        "normalized": sequent,
        "results": Vec::from_iter(result),
        "notes": notes.collect::<Value>(),
    })
}
