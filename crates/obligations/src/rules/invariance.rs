//! The conditions of the rule Invariance, which `induct` shares.
//!
//! They say that the invariant holds in the first state and that each step preserves it, so by
//! induction on the length of a prefix it holds in every state.

use tlaps_logic::{Definition, Term};
use tlaps_spec::{Action, Case, Conjunct, NextState, Specification};

use super::behaviour::Behaviour;
use super::{Applied, RuleError};

/// Conditions that have the same hypotheses. No definition is expanded.
#[derive(Clone, Debug)]
pub struct InvarianceRow {
    pub occasion: Occasion,
    pub hypotheses: Vec<Term>,
    pub conditions: Vec<InvarianceCondition>,
}

/// When the conditions of a row must hold.
#[derive(Clone, Debug)]
pub enum Occasion {
    /// In the first state.
    Start,
    /// In a step of one action of the first `[][Next]_v`.
    Step(Case),
    /// In a step that leaves `v` unchanged.
    Stuttering(Case),
    /// In any state that satisfies the invariant.
    AnyState,
}

#[derive(Clone, Debug)]
pub struct InvarianceCondition {
    pub conjunct: Conjunct,
    /// Whether the conjunct is of the invariant, and not of a property.
    pub is_invariant: bool,
    /// What must follow from the row's hypotheses.
    pub goal: Term,
}

/// Sequents that imply `specification => [](the conjuncts) /\ the properties`. They may be proved
/// with the module's assumptions, and with any definitions expanded. Fairness is not used.
///
/// The rows are the start, each action, stuttering and, if a property has a `[]P`, any state.
/// The first three kinds have a condition for each conjunct, in order, and then one for each
/// property that speaks of the occasion.
pub fn invariance_conditions(
    specification: &Specification,
    conjuncts: &[Conjunct],
    properties: &[(&str, &Specification)],
) -> Result<Vec<InvarianceRow>, RuleError> {
    if let Some(fairness) = properties.iter().find_map(|(_, it)| it.fairness.first()) {
        return Err(RuleError::NotSafety(fairness.closed()));
    }
    let behaviour = Behaviour::of_specification(specification);
    let invariants: Vec<Term> = conjuncts.iter().map(|it| it.formula.clone()).collect();
    let mut rows = rows(&behaviour, &invariants, conjuncts, &|_| true)?;
    if properties.iter().any(|(_, it)| !it.invariants.is_empty()) {
        let hypotheses = behaviour.in_any_state(&invariants);
        rows.push(InvarianceRow { occasion: Occasion::AnyState, hypotheses, conditions: vec![] });
    }
    for row in &mut rows {
        for (name, property) in properties {
            let claims: Vec<Term> = match row.occasion {
                Occasion::Start => property.initial.clone(),
                Occasion::AnyState => property.invariants.clone(),
                _ => property.steps.iter().map(NextState::formula).collect(),
            };
            if !claims.is_empty() {
                let goal = Term::all(claims);
                let conjunct = Conjunct { name: (*name).to_owned(), formula: goal.clone() };
                row.conditions.push(InvarianceCondition { conjunct, is_invariant: false, goal });
            }
        }
    }
    Ok(rows)
}

/// The conjunction of `conjuncts` must be equivalent to that of `invariants`.
pub(super) fn rows(
    behaviour: &Behaviour,
    invariants: &[Term],
    conjuncts: &[Conjunct],
    opens: &dyn Fn(&Definition) -> bool,
) -> Applied<Vec<InvarianceRow>> {
    let row = |occasion: Occasion| {
        let hypotheses = match occasion.case() {
            Some(case) => behaviour.in_any_step(&[invariants, &case.hypotheses()].concat()),
            None => behaviour.in_first_state(&[]),
        };
        let condition = |conjunct: &Conjunct| {
            let formula = conjunct.formula.clone();
            let goal = if occasion.case().is_some() { formula.primed() } else { formula };
            InvarianceCondition { conjunct: conjunct.clone(), is_invariant: true, goal }
        };
        InvarianceRow {
            conditions: conjuncts.iter().map(condition).collect(),
            hypotheses,
            occasion,
        }
    };
    Ok([Occasion::Start].into_iter().chain(steps(behaviour, opens)?).map(row).collect())
}

/// Every step of the behaviour is one of these.
pub(super) fn steps(
    behaviour: &Behaviour,
    opens: &dyn Fn(&Definition) -> bool,
) -> Applied<Vec<Occasion>> {
    let next = behaviour.next_state()?;
    let actions = Case::as_shown(&next.action, opens).into_iter().map(Occasion::Step);
    Ok(actions.chain([Occasion::Stuttering(Case::whole(&next.stuttering()))]).collect())
}

impl Occasion {
    pub fn case(&self) -> Option<&Case> {
        match self {
            Occasion::Step(case) | Occasion::Stuttering(case) => Some(case),
            Occasion::Start | Occasion::AnyState => None,
        }
    }

    /// The step, named as [`NextState::actions`] names it. Its parameters are those of the row's
    /// hypotheses, which may also have constants for an unbounded `\E`.
    pub fn action(&self) -> Option<Action> {
        let name = if matches!(self, Occasion::Step(_)) { "Next" } else { "UNCHANGED" };
        Some(Action::of(name, self.case()?))
    }
}
