//! The step at the cursor, for our own goal panel. `editors/vscode/src/protocol.ts` has the types.

use serde_json::{Value, json};
use tlaps_logic::{Definition, Op, Term};
use tlaps_obligations::{Context, Proof, Step, Task};

use super::explanation::Explanation;
use super::table::Table;
use crate::proving::{Counts, Item, Statuses};
use crate::session::View;

/// The panel is narrow.
const WIDTH: usize = 52;

pub fn at(view: &View, offset: u32) -> Value {
    let Some((theorem, step, index)) = view.plan.step_at(offset) else { return Value::Null };
    let statuses = Statuses::of(view.plan, &view.session.scheduler);
    let context = match &step.proof {
        Proof::Leaf(leaf) => step.context.citing(leaf),
        _ => step.context.clone(),
    };
    let usable = context.usable().into_iter().filter(|known| !known.formula.is(Op::True));
    let hypotheses = usable.map(|known| formula(known.name.as_deref(), &known.formula, &context));
    let task = Task { context: context.clone(), goal: step.goal.clone() };
    let unexpanded = task.unexpanded_definitions();
    json!({
        "uri": view.document.uri,
        "version": view.document.version,
        "range": view.range(step.statement_span),
        "theorem": theorem.fact.name,
        "step": step.label,
        "status": statuses.steps[index],
        "steps": statuses.below(view.plan, Some(index)).collect::<Counts>(),
        "declared": context.declared().iter().map(|symbol| symbol.name()).collect::<Vec<_>>(),
        "hypotheses": hypotheses.collect::<Value>(),
        "goal": formula(None, &step.goal, &context),
        "expanded": names(context.expanded()),
        "unexpanded": names(unexpanded.iter().filter(|definition| !definition.is_bundled())),
        "failures": failures(view, step, index),
        "fix": fix(view, step),
    })
}

fn formula(name: Option<&str>, term: &Term, context: &Context) -> Value {
    let expanded = Some(context.expand(term)).filter(|expanded| expanded != term);
    json!({ "name": name, "text": term.pretty(WIDTH), "expanded": expanded.map(|it| it.pretty(WIDTH)) })
}

fn names<'a>(definitions: impl Iterator<Item = &'a Definition>) -> Vec<&'a str> {
    definitions.map(|definition| &**definition.name()).collect()
}

fn failures(view: &View, step: &Step, index: usize) -> Value {
    let items = &view.plan.items[view.plan.steps[index].items.clone()];
    let variables = view.analysis().module.as_ref().map_or(&[][..], |module| &module.variables);
    let failure = |(position, item): (usize, &Item)| {
        let why = Explanation::of(&item.state, &view.session.scheduler)?;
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
    let mut failures: Vec<Value> = items.iter().enumerate().filter_map(failure).collect();
    failures.dedup();
    failures.into()
}

fn fix(view: &View, step: &Step) -> Value {
    match view.document.fixes.get(&step.span) {
        Some(Some(found)) => json!({ "state": "found", "proof": found.proof }),
        Some(None) => json!({ "state": "none" }),
        None if view.session.is_searching(&view.document.uri, step.span) => {
            json!({ "state": "searching" })
        }
        None => Value::Null,
    }
}
