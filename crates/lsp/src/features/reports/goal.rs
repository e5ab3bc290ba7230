//! The goal at the cursor: for our own panel, whose types are in `editors/vscode/src/protocol.ts`,
//! and as text for a hover.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};
use tlaps_engine::run::show_sequent;
use tlaps_logic::{Definition, Op, Term};
use tlaps_obligations::{Context, Known, Provenance, Step};

use super::conjuncts;
use super::explanation::{Explanation, FALSE_THEOREM, uncited};
use super::table::Table;
use crate::features::quoting::quoted;
use crate::features::words::{abridged, is_word_character};
use crate::proving::{Counts, Item, ProofPoint, Status, Statuses, caveats};
use crate::workspace::{Fix, View};

/// The panel is narrow.
const WIDTH: usize = 52;
/// The nearest facts are the likeliest to be wanted, and completion offers the rest.
const MOST_CITABLE: usize = 30;
/// A citable fact gets one line, and its hover has the rest.
const CITABLE_WIDTH: usize = 120;

pub fn at(view: &View, offset: u32) -> Value {
    view.plan.point_at(offset).and_then(|point| of_point(view, &point)).unwrap_or_default()
}

fn of_point(view: &View, point: &ProofPoint) -> Option<Value> {
    let (step, task, previous) = (point.step, point.task(), point.previous_task());
    // Between steps, the status is that of the proof that is being written.
    let judged = if point.is_after { point.enclosing.last()? } else { step };
    let (index, statuses) =
        (view.plan.index_of(judged)?, Statuses::of(view.plan, view.scheduler()));
    let context = &task.context;
    // By their text, since the NEW symbols of two steps differ even where they look the same.
    let text = |known: &Arc<Known>| known.formula.to_string();
    let earlier: Option<Vec<String>> =
        previous.as_ref().map(|it| it.context.usable().into_iter().map(text).collect());
    let hypothesis = |known: &Arc<Known>| {
        let is_new = earlier.as_ref().is_some_and(|earlier| !earlier.contains(&text(known)));
        formula(known.name.as_deref(), &known.formula, context, is_new)
    };
    let usable = context.usable().into_iter().filter(|known| !known.formula.is(Op::True));
    let old_goal =
        previous.as_ref().map(|it| &it.goal).filter(|old| old.to_string() != task.goal.to_string());
    let citable = citable(context).map(
        |(name, term)| json!({ "name": name, "text": abridged(&term.to_string(), CITABLE_WIDTH) }),
    );
    let unexpanded = task.unexpanded_definitions();
    let caveat = caveats(view.plan, &statuses, view.scheduler()).remove(&index);
    let mut goal = json!({
        "uri": view.document.uri,
        "version": view.document.version,
        "range": view.range(step.statement_span),
        "theorem": point.theorem.fact.name,
        "step": step.label,
        "isAfter": point.is_after,
        "takesCitations": point.takes_citations(),
        "status": statuses.steps[index],
        "caveat": caveat.map(|it| it.to_string()),
        "steps": statuses.below(view.plan, Some(index)).collect::<Counts>(),
        "declared": context.declared().iter().map(|symbol| symbol.name()).collect::<Vec<_>>(),
        "hypotheses": usable.map(hypothesis).collect::<Value>(),
        "goal": formula(None, &task.goal, context, old_goal.is_some()),
        "previousGoal": old_goal.map(|it| it.pretty(WIDTH)),
        "conjuncts": if point.is_after { json!([]) } else { failing_parts(view, step, index) },
        "behaviour": view.refutation(point.theorem).map(|it| {
            json!({ "message": FALSE_THEOREM, "table": Table::of_behaviour(&it.constants, &it.trace) })
        }),
        "citable": citable.collect::<Value>(),
        "expanded": names(context.expanded()),
        "unexpanded": names(unexpanded.iter().filter(|definition| !definition.is_bundled())),
        "failures": if point.is_after { json!([]) } else { failures(view, step, index) },
        "fix": if point.is_after { Value::Null } else { fix(view, index) },
    });
    goal["names"] = declarations(view, step.span.end, &goal);
    Some(goal)
}

/// The sequent, with its status and what could be cited in comments.
pub fn as_text(view: &View, offset: u32) -> Option<String> {
    let point = view.plan.point_at(offset)?;
    let (task, index) = (point.task(), view.plan.index_of(point.step)?);
    let heading = match Statuses::of(view.plan, view.scheduler()).steps[index] {
        _ if point.is_after => format!("What remains after {}.", point.step.label),
        _ if view.plan.is_bare_label(point.step) => "What remains.".into(),
        status => Status::sentence(status).into(),
    };
    let mut text = format!("\\* {heading}\n{}", show_sequent(&task.sequent()));
    let citable: Vec<&str> = citable(&task.context).map(|(name, _)| name).collect();
    if !citable.is_empty() {
        text += &format!("\n\\* Could be cited: {}", citable.join(", "));
    }
    Some(text)
}

/// The user's named steps, theorems and assumptions that are in scope and not usable, nearest first.
fn citable(context: &Context) -> impl Iterator<Item = (&str, &Term)> {
    let is_users = |known: &&Arc<Known>| match &known.provenance {
        Provenance::Module(fact) => !fact.site.source.is_bundled(),
        _ => true,
    };
    let named = context.hidden().filter(is_users);
    named.filter_map(|known| Some((known.name.as_deref()?, &known.formula))).take(MOST_CITABLE)
}

fn formula(name: Option<&str>, term: &Term, context: &Context, is_new: bool) -> Value {
    let expanded = Some(context.expand(term)).filter(|expanded| expanded != term);
    let expanded = expanded.map(|it| it.pretty(WIDTH));
    json!({ "name": name, "text": term.pretty(WIDTH), "expanded": expanded, "isNew": is_new })
}

fn names<'a>(definitions: impl Iterator<Item = &'a Definition>) -> Vec<&'a str> {
    definitions.map(|definition| &**definition.name()).collect()
}

/// The text and place of each name that `shown` mentions and that is in scope at `offset`.
fn declarations(view: &View, offset: u32, shown: &Value) -> Value {
    let (mut words, mut pending) = (FxHashSet::default(), vec![shown]);
    while let Some(value) = pending.pop() {
        pending.extend(value.as_array().into_iter().flatten());
        pending.extend(value.as_object().into_iter().flat_map(Map::values));
        if let Some(text) = value.as_str() {
            words.insert(text);
            words.extend(text.split(|it| !is_word_character(it) && it != '!'));
        }
    }
    let in_scope = view.analysis().names_at(offset).into_iter();
    let entries = in_scope.filter(|(name, _)| words.contains(name.as_str())).map(|(name, it)| {
        (name, json!({ "text": quoted(&it), "location": view.workspace.location(&it.site) }))
    });
    entries.collect::<Map<_, _>>().into()
}

fn failures(view: &View, step: &Step, index: usize) -> Value {
    let variables = view.analysis().module.as_ref().map_or(&[][..], |module| &module.variables);
    let failure = |(position, item): (usize, &Item)| {
        let why = Explanation::of(&item.state, view.scheduler())?;
        let obligation = step.obligations.get(position);
        // It is not simply the step's own goal.
        let is_other = item.task.as_ref().is_some_and(|task| task.goal != step.goal);
        Some(json!({
            "description": obligation.and_then(|it| it.description.as_ref()),
            "message": why.message,
            "sequent": why.sequent.filter(|_| is_other),
            "counterexample": why.counterexample.map(|it| Table::of_counterexample(it, variables)),
        }))
    };
    let items = view.plan.items_of(index).iter();
    let mut failures: Vec<Value> = items.enumerate().filter_map(failure).collect();
    failures.dedup();
    failures.into()
}

fn failing_parts(view: &View, step: &Step, index: usize) -> Value {
    let mut items = view.plan.items_of(index).iter();
    let parts = items.find_map(|item| {
        let task = item.task.as_ref().filter(|task| task.goal == step.goal)?;
        let failing = &view.scheduler().failure(&item.state)?.diagnosis.conjuncts;
        Some(conjuncts::of(view.analysis(), item.span.start, task, failing))
    });
    let shown = parts.into_iter().flatten().map(|part| {
        let location = part.site.and_then(|site| view.workspace.location(&site));
        let text = part.formula.pretty(WIDTH);
        json!({ "name": part.name, "text": text, "fails": part.fails, "location": location })
    });
    shown.collect()
}

fn fix(view: &View, step: usize) -> Value {
    let hint = || view.plan.items_of(step).iter().find_map(|item| uncited(view, item));
    match view.document.fixes.get(&view.plan.steps[step].span) {
        Some(Fix::Found(found)) => {
            let reason = found.reason.clone().or_else(hint);
            json!({ "state": "found", "proof": found.text, "reason": reason })
        }
        Some(Fix::NotFound) if hint().is_none() => json!({ "state": "none" }),
        Some(Fix::Searching) => json!({ "state": "searching" }),
        _ => Value::Null,
    }
}
