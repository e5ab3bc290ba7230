//! Offers the usual proof of `Spec => []Inv` or of `Spec => Abstract!Spec`, with the invariants that
//! are proved above it.

use indexmap::IndexSet;
use tlaps_logic::{Definition, Op, Term};
use tlaps_obligations::{Known, Provenance};
use tlaps_prooftext::{By, Invariance};
use tlaps_semantics::FactKind;
use tlaps_spec::{Fairness, Partial, always_predicate};

use super::exposed::Exposed;
use super::offer::Rewrite;
use super::slot::ProofSlot;

pub fn written(slot: &ProofSlot) -> Option<Rewrite> {
    let goal = Exposed::of(&slot.step.goal);
    let [premise, conclusion] = goal.formula.args_of(Op::Implies)? else { return None };
    let given = Partial::of(premise).read;
    let Partial { read: claimed, unread } = Partial::of(conclusion);
    if claimed.invariants.is_empty() && claimed.steps.is_empty() {
        return None;
    }
    let (theorems, known) = proved_invariants(slot, premise, &given.unfolded);
    // Liveness has no usual proof, so these are left without one.
    let rest = claimed.fairness.iter().map(Fairness::closed).chain(unread);
    let proof = Invariance {
        known,
        facts: assumptions(slot),
        at_last: By::facts(theorems).and(&slot.writer.defs(&goal.unfolded)),
        unproved: rest.map(|it| premise.clone().implies(it)).collect(),
        ..Invariance::new(&given, &claimed)
    };
    let mut writer = slot.writer.clone();
    proof.write(&mut writer)?;
    let kind = if claimed.steps.is_empty() { "an invariance" } else { "a refinement" };
    Some(slot.filled(&writer, format!("Write {kind} proof, with a case for each action")))
}

/// The names of the earlier facts `Spec => []P`, and each `P`. `Spec` may be a part of `premise`.
fn proved_invariants(
    slot: &ProofSlot,
    premise: &Term,
    parts: &IndexSet<Definition>,
) -> (Vec<String>, Vec<Term>) {
    let invariant = |known: &Known| {
        let [spec, conclusion] = known.formula.args_of(Op::Implies)? else { return None };
        let is_part =
            spec.args().is_empty() && parts.iter().any(|it| spec.as_definition() == Some(it));
        let predicate = always_predicate(conclusion)?;
        let name = known.name.as_ref().filter(|_| spec == premise || is_part)?;
        Some((name.to_string(), predicate.clone()))
    };
    let mut found: Vec<_> = slot.step.context.hidden().filter_map(|it| invariant(it)).collect();
    found.reverse();
    found.into_iter().unzip()
}

fn assumptions(slot: &ProofSlot) -> By {
    let is_assumption = |known: &&std::sync::Arc<Known>| match &known.provenance {
        Provenance::Module(fact) => {
            fact.kind == FactKind::Assumption && !fact.site.source.is_bundled()
        }
        _ => false,
    };
    let found = slot.step.context.hidden().filter(is_assumption);
    let cited =
        |it: &Known| it.name.as_deref().map_or_else(|| slot.writer.show(&it.formula), String::from);
    let mut names: Vec<String> =
        found.map(|it| cited(it)).filter(|it| !it.contains('\n')).collect();
    names.reverse();
    By::facts(names)
}
