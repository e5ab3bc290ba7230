//! The steps on sequents about behaviours.

use tlaps_logic::{Hypothesis, Op, Sequent};
use tlaps_rewrite::{Branch, Instance, Simplifier, eliminate_enabled, first_order, introduce};
use tlaps_temporal::{Lasso, Validity};

use crate::theorem::Claim;
use crate::{FlatGoal, Theorem};

/// A sequent whose validity implies that of the sequent that the work began with.
#[derive(Clone, Debug)]
pub struct Goal {
    claim: Claim,
    sequent: Sequent,
}

impl Goal {
    pub fn new(sequent: &Sequent) -> Goal {
        Goal { claim: Claim::new(sequent.clone()), sequent: sequent.clone() }
    }

    pub fn sequent(&self) -> &Sequent {
        &self.sequent
    }

    /// The goal is TRUE or a hypothesis.
    pub fn by_hypothesis(&self) -> Option<Theorem> {
        let Sequent { hypotheses, goal } = &self.sequent;
        let holds = goal.is(Op::True) || hypotheses.iter().any(|it| it.formula == *goal);
        holds.then(|| self.claim.established())
    }

    /// The temporal decision, which asks `tactic` for lemmas about single steps. A failure has the
    /// behaviour that it could not rule out, unless the budget ran out first.
    pub fn by_temporal_logic(
        &self,
        mut tactic: impl FnMut(&Goal) -> Option<Theorem>,
    ) -> Result<Theorem, Option<Lasso>> {
        let mut is_valid = |lemma: &Sequent| {
            let goal = Goal::new(lemma);
            goal.claim.is_settled_by(tactic(&goal))
        };
        match tlaps_temporal::prove(&self.sequent, &mut is_valid) {
            Validity::Valid => Ok(self.claim.established()),
            Validity::Lasso(lasso) => Err(Some(lasso)),
            Validity::Budget => Err(None),
        }
    }

    /// With the NEW symbols and premises of the goal on the left.
    pub fn introduced(&self) -> Goal {
        self.rewritten(introduce(&self.sequent))
    }

    /// With quantifiers for ENABLED and `\cdot`.
    pub fn without_enabled(&self) -> Goal {
        self.rewritten(eliminate_enabled(&self.sequent))
    }

    /// With constants for what the first two states hold.
    pub fn first_order(&self) -> Goal {
        self.rewritten(first_order(&self.sequent))
    }

    /// With more hypotheses, if each is an instance of one that it has.
    pub fn with_instances(&self, instances: &[Instance]) -> Option<Goal> {
        let mut sequent = self.sequent.clone();
        for instance in instances {
            self.sequent.hypotheses.iter().find(|it| it.formula == *instance.fact())?;
            sequent.hypotheses.push(Hypothesis::local(instance.formula().clone()));
        }
        Some(self.rewritten(sequent))
    }

    /// First-order and simplified, as the solver takes it.
    pub fn flattened(&self, simplifier: &mut Simplifier) -> FlatGoal {
        FlatGoal::new(self.claim.clone(), Branch::whole(&first_order(&self.sequent), simplifier))
    }

    fn rewritten(&self, sequent: Sequent) -> Goal {
        Goal { claim: self.claim.clone(), sequent }
    }
}
