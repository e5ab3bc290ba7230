//! Warns of a fair action that is not a subaction of `Next` (Specifying Systems, 8.9.2).
//!
//! Such fairness may forbid steps, or every behaviour, so theorems about it may say less than they
//! seem to. The warning needs a step that shows it, so a hard case passes in silence.

use indexmap::IndexSet;
use tlaps_logic::{Op, Sequent, Term};
use tlaps_obligations::{Outline, Theorem};
use tlaps_prover::refute::refute;
use tlaps_semantics::{Diagnostic, Module};
use tlaps_spec::{Fairness, Partial, Specification};

/// A few milliseconds for each fairness condition that is not plainly one of the actions.
const FUEL: u64 = 150_000;
/// In term nodes: about a line of text.
const LARGEST_QUOTED: u32 = 30;

/// One for each such action of a named specification, at the first theorem `Spec => ...`.
pub fn warnings(module: &Module, outline: &Outline) -> Vec<Diagnostic> {
    let (mut seen, mut found) = (IndexSet::new(), Vec::new());
    for theorem in &outline.theorems {
        let premise = implication(theorem).map(|[premise, _]| premise);
        let Some(name) = premise.filter(|it| it.as_definition().is_some() && seen.insert(*it))
        else {
            continue;
        };
        let specification = Partial::of(name).read;
        for fairness in specification.doubtful_fairness() {
            if is_no_subaction(fairness, &specification, module, outline) {
                found.push(warning(theorem, name, fairness));
            }
        }
    }
    found
}

fn implication(theorem: &Theorem) -> Option<&[Term; 2]> {
    theorem.root.goal.args_of(Op::Implies)?.try_into().ok()
}

/// It looks only at states that keep the invariants which the module claims.
fn is_no_subaction(
    fairness: &Fairness,
    specification: &Specification,
    module: &Module,
    outline: &Outline,
) -> bool {
    let claims = outline.theorems.iter().filter_map(implication);
    let invariants = claims.flat_map(|[_, conclusion]| Partial::of(conclusion).read.invariants);
    let hypotheses: Vec<Term> = (module.assumptions.iter().map(|fact| fact.formula.clone()))
        .chain(invariants.chain(specification.invariants.iter().cloned()))
        .chain(fairness.parameters.iter().map(|(it, set)| Term::symbol(it).member_of(set.clone())))
        .chain([fairness.taken.clone()])
        .collect();
    // In a composition, a fair action belongs to one component and says nothing of the others.
    specification.steps.iter().all(|step| {
        let allowed =
            if specification.steps.len() == 1 { step.formula() } else { step.action.clone() };
        refute(&Sequent::new(hypotheses.clone(), allowed), FUEL).is_some()
    })
}

fn warning(theorem: &Theorem, specification: &Term, fairness: &Fairness) -> Diagnostic {
    let action = fairness.action();
    let action =
        if action.size() <= LARGEST_QUOTED { format!("`{action}`") } else { "an action".into() };
    let message = format!("{action} is fair, but has steps that `{specification}` does not allow");
    let span = theorem.root.statement_span;
    let warning = tlaps_syntax::Diagnostic::warning("not-machine-closed", span, message).with_help(
        "such fairness can forbid other steps; make the action a case of the next-state action",
    );
    Diagnostic::from_syntax(&theorem.fact.site.source, warning)
}
