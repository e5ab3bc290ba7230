//! Writes the usual proof of `Spec => []Inv` or of `Spec => Abstract!Spec`: the initial states,
//! then a case for each action, then the temporal step.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Level, Op, Term};
use tlaps_obligations::{Known, Provenance};
use tlaps_semantics::FactKind;
use tlaps_spec::{Fairness, NextState, Partial};

use super::exposed::Exposed;
use super::offer::Rewrite;
use super::writer::{By, Writer};

pub fn written(mut writer: Writer) -> Option<Rewrite> {
    let goal = Exposed::of(&writer.step.goal);
    let [premise, conclusion] = goal.formula.args_of(Op::Implies)? else { return None };
    let (given, Partial { read: claimed, unread }) =
        (Partial::of(premise).read, Partial::of(conclusion));
    let formulas = |steps: &[NextState]| steps.iter().map(NextState::formula).collect::<Vec<_>>();
    let step = given.steps.first()?;
    if claimed.invariants.is_empty() && claimed.steps.is_empty() {
        return None;
    }
    let (theorems, mut invariants) = proved_invariants(&writer, premise, &given.unfolded);
    invariants.extend(given.invariants.iter().cloned());
    let assumptions = assumptions(&writer);
    writer.use_step(&assumptions);

    let mut labels = Vec::new();
    let at_first = [&claimed.initial[..], &claimed.invariants].concat();
    if !at_first.is_empty() {
        let known = Term::all(given.initial.iter().chain(&invariants).cloned());
        let claim = known.implies(Term::all(at_first));
        labels.push(writer.assert(1, &claim));
        writer.by(&writer.defs(&all_definitions([&claim])));
    }

    let primed = |all: &[Term]| all.iter().cloned().map(Term::primed).collect::<Vec<_>>();
    let before =
        [&claimed.invariants[..], &invariants, &primed(&invariants), &formulas(&given.steps)]
            .concat();
    let after = Term::all([primed(&claimed.invariants), formulas(&claimed.steps)].concat());
    labels.push(writer.assert(labels.len() + 1, &Term::all(before.clone()).implies(after.clone())));
    writer.nested(|writer| by_actions(writer, &before, step, &after));

    let unfolded =
        writer.defs(goal.unfolded.iter().chain(&given.unfolded).chain(&claimed.unfolded));
    // Liveness has no usual proof, so these are left without one.
    for rest in claimed.fairness.iter().map(Fairness::closed).chain(unread) {
        labels.push(writer.assert(labels.len() + 1, &premise.clone().implies(rest)));
    }
    let pragma = writer.can_name("PTL").then(|| "PTL".to_owned());
    writer.qed(&By::facts(labels.into_iter().chain(theorems).chain(pragma)).and(&unfolded));
    let kind = if claimed.steps.is_empty() { "an invariance" } else { "a refinement" };
    Some(writer.finish(format!("Write {kind} proof, with a case for each action")))
}

fn by_actions(writer: &mut Writer, before: &[Term], step: &NextState, after: &Term) {
    writer.suffices(&[], before, after);
    writer.by(&By::default());
    let shared = all_definitions(before.iter().filter(|it| **it != step.formula()).chain([after]));
    writer.use_step(&writer.defs(&shared));
    let (cases, mut labels) = (step.actions(), Vec::new());
    for case in &cases {
        let label = writer.case(labels.len() + 1, case, after);
        let own = all_definitions(&case.hypotheses());
        writer.by(&By::facts([label.clone()]).and(&writer.defs(own.difference(&shared))));
        labels.push(label);
    }
    let on_the_way = writer.defs(cases.iter().flat_map(|case| &case.unfolded));
    writer.qed(&By::facts(labels).and(&on_the_way));
}

/// The names of the earlier facts `Spec => []P`, and each `P`. `Spec` may be a part of `premise`.
fn proved_invariants(
    writer: &Writer,
    premise: &Term,
    parts: &IndexSet<Definition>,
) -> (Vec<String>, Vec<Term>) {
    let invariant = |known: &Known| {
        let [spec, conclusion] = known.formula.args_of(Op::Implies)? else { return None };
        let is_part =
            spec.args().is_empty() && parts.iter().any(|it| spec.as_definition() == Some(it));
        let predicate = conclusion.args_of(Op::Always)?.first()?;
        let name = known.name.as_ref().filter(|_| spec == premise || is_part)?;
        (predicate.level() <= Level::State).then(|| (name.to_string(), predicate.clone()))
    };
    let mut found: Vec<_> = writer.step.context.hidden().filter_map(|it| invariant(it)).collect();
    found.reverse();
    found.into_iter().unzip()
}

fn assumptions(writer: &Writer) -> By {
    let is_assumption = |known: &&std::sync::Arc<Known>| match &known.provenance {
        Provenance::Module(fact) => {
            fact.kind == FactKind::Assumption && !fact.site.source.is_bundled()
        }
        _ => false,
    };
    let found = writer.step.context.hidden().filter(is_assumption);
    let cited =
        |it: &Known| it.name.as_deref().map_or_else(|| writer.show(&it.formula), String::from);
    let mut names: Vec<String> =
        found.map(|it| cited(it)).filter(|it| !it.contains('\n')).collect();
    names.reverse();
    By::facts(names)
}

/// The user's definitions that the formulas depend on. The prover knows the bundled ones.
fn all_definitions<'a>(formulas: impl IntoIterator<Item = &'a Term>) -> IndexSet<Definition> {
    let mut found = IndexSet::new();
    let mut pending: Vec<Definition> = formulas.into_iter().flat_map(Term::definitions).collect();
    pending.reverse();
    while let Some(definition) = pending.pop() {
        if !definition.is_bundled() && found.insert(definition.clone()) {
            pending.extend(definition.value().definitions().into_iter().rev());
        }
    }
    found
}
