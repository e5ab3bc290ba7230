//! Notices a step that would be proved if it assumed the module's type invariant.

use tlaps_engine::suggest::{Edit, Trial, adding};
use tlaps_logic::{Definition, Level, Op, Term};
use tlaps_obligations::{Leaf, Proof, Step, Task};
use tlaps_semantics::Analysis;
use tlaps_spec::Conjunct;
use tlaps_syntax::ast::{Hypothesis, Module, Node, Statement};

use super::snapshot::Resources;
use crate::features::conjoining::{conjoin, insertion, written};
use crate::features::language::alignment::keeping_alignment;
use crate::workspace::Remedy;

/// Each costs a trial, and few modules have more than one.
const MOST_CANDIDATES: usize = 3;

pub fn forgotten(resources: &Resources, analysis: &Analysis, step: &Step) -> Option<Remedy> {
    let Proof::Leaf(leaf) = &step.proof else { return None };
    let task = Task { context: step.context.citing(leaf), goal: step.goal.clone() };
    let (name, _) = candidates(analysis, step, &task).into_iter().find(|(_, definition)| {
        let cited = Leaf { definitions: vec![(definition.clone(), leaf.span)], ..Leaf::default() };
        let goal = Term::defined(definition, []).implies(task.goal.clone());
        let task = Task { context: task.context.citing(&cited), goal };
        let trial = Trial::new(task, resources.options, false).without_diagnosis();
        trial
            .run(resources.prover, 0, resources.cancelled)
            .is_some_and(|it| it.outcome.verdict.is_proved())
    })?;
    let reason =
        Some(format!("The type invariant {name} is missing: with it, this step is proved."));
    if let Some((invariant, edits)) = in_invariant(analysis, &task, &name) {
        let (title, text) =
            (format!("Add {name} to {invariant}"), format!(r"{invariant} == ... /\ {name}"));
        return Some(Remedy { title, text, reason, edits });
    }
    let (title, text) = (format!("Assume {name} in this step"), format!("ASSUME {name}"));
    Some(Remedy { title, text, reason, edits: in_statement(analysis, step, &name)? })
}

/// The state predicates in scope that mostly put variables in sets, and that the step does not use.
fn candidates(analysis: &Analysis, step: &Step, task: &Task) -> Vec<(String, Definition)> {
    let Some(module) = analysis.module.as_ref().filter(|_| task.goal.level() < Level::Temporal)
    else {
        return Vec::new();
    };
    let gives_type = |conjunct: &&Conjunct| {
        let formula = conjunct.body();
        matches!(formula.as_op(), Some(Op::In | Op::Subseteq))
            && formula.args()[0].as_symbol().is_some_and(|symbol| symbol.is_variable())
    };
    let used = task.context.usable().into_iter().map(|known| &known.formula);
    let premise = task.goal.args_of(Op::Implies).map(|sides| &sides[0]);
    let assumed: Vec<Conjunct> =
        used.chain(premise).flat_map(|it| Conjunct::split("", it)).collect();
    let names = analysis.names_at(step.span.start).into_iter().rev();
    let predicates = names.filter(|(_, it)| it.level == Level::State && it.arity == 0);
    let found = predicates.filter_map(|(name, _)| {
        // An initial predicate may look like a type invariant, and would prove far too much.
        let term = module.lookup(&name).filter(|_| !name.contains("Init"))?;
        let conjuncts = Conjunct::split("", &term);
        let is_new = |it: &Conjunct| !assumed.iter().any(|old| old.body() == it.body());
        let types: Vec<&Conjunct> = conjuncts.iter().filter(gives_type).collect();
        let is_wanted = 2 * types.len() > conjuncts.len() && types.into_iter().any(is_new);
        Some((name, term.as_definition().filter(|_| is_wanted)?.clone()))
    });
    found.take(MOST_CANDIDATES).collect()
}

/// For a step that shows `Inv'`, where `name` is in scope at the definition of `Inv`.
fn in_invariant(analysis: &Analysis, task: &Task, name: &str) -> Option<(String, Vec<Edit>)> {
    let conclusion = task.goal.args_of(Op::Implies).map_or(&task.goal, |sides| &sides[1]);
    let invariant = conclusion.args_of(Op::Prime)?[0].as_definition()?.name().to_string();
    let (unit, _) = written(analysis, &invariant)?;
    analysis.names_at(unit.span.start).iter().find(|(it, _)| it == name)?;
    let edits = conjoin(analysis, &invariant, &[name.to_owned()])?;
    Some((invariant, edits))
}

fn in_statement(analysis: &Analysis, step: &Step, name: &str) -> Option<Vec<Edit>> {
    let nodes = analysis.syntax.module.iter().flat_map(Module::nodes);
    let statements = nodes.filter_map(|node| match node {
        Node::Statement(it) if it.span().end == step.statement_span.end => Some(it),
        _ => None,
    });
    let assumption = match statements.min_by_key(|it| it.span().start)? {
        Statement::Expression(it) => insertion(it.span.start, format!("ASSUME {name} PROVE ")),
        Statement::AssumeProve(sequent) => {
            let end = match sequent.hypotheses.last()? {
                Hypothesis::New(symbol) => symbol.span.end,
                Hypothesis::Fact(fact) => fact.span().end,
            };
            insertion(end, format!(", {name}"))
        }
    };
    // A named step's hypotheses are usable only where it is cited.
    let is_cited = analysis.source.text()[step.statement_span.end as usize..step.span.end as usize]
        .split([' ', ',', '\n', '\r'])
        .any(|word| word == &*step.label);
    let needs_label = !step.label.is_empty() && !step.label.ends_with('>') && !is_cited;
    let facts = Vec::from_iter(needs_label.then(|| step.label.to_string()));
    let citations = adding(analysis, step, facts, vec![name.to_owned()], false)?.edits;
    Some(keeping_alignment(analysis, [vec![assumption], citations].concat()))
}
