//! The steps on sequents of constant level.

use tlaps_logic::{Sequent, Term};
use tlaps_rewrite::{Branch, Instance, Simplifier, inductions, unfold_recursion};
use tlaps_smt::{Checked, Encoding, Outcome, Query, Search, encode};

use crate::theorem::Claim;
use crate::{Library, Theorem};

/// A branch whose validity implies that of the sequent that the work began with.
#[derive(Clone, Debug)]
pub struct FlatGoal {
    claim: Claim,
    branch: Branch,
}

/// Branches that together imply a goal.
pub struct Cases {
    claim: Claim,
    branches: Vec<Branch>,
}

/// One call of the solver.
pub struct SolverRun {
    pub theorem: Option<Theorem>,
    pub checked: Checked,
    pub query: Query,
}

impl FlatGoal {
    pub(crate) fn new(claim: Claim, branch: Branch) -> FlatGoal {
        FlatGoal { claim, branch }
    }

    pub fn branch(&self) -> &Branch {
        &self.branch
    }

    /// The goal is TRUE, or a hypothesis is FALSE.
    pub fn by_simplification(&self) -> Option<Theorem> {
        self.branch.is_closed().then(|| self.claim.established())
    }

    /// The solver finds its encoding unsatisfiable.
    pub fn by_solver(
        &self,
        encoding: Encoding,
        search: &Search,
        simplifier: &mut Simplifier,
    ) -> SolverRun {
        let query = encode(&self.branch, encoding, simplifier);
        let checked = query.check(search);
        let theorem = (checked.outcome == Outcome::Valid).then(|| self.claim.established());
        SolverRun { theorem, checked, query }
    }

    /// See [`Branch::decomposed`].
    pub fn decomposed(&self, simplifier: &mut Simplifier) -> FlatGoal {
        self.rewritten(self.branch.decomposed(simplifier))
    }

    /// See [`Branch::inlined`].
    pub fn inlined(&self, simplifier: &mut Simplifier) -> FlatGoal {
        self.rewritten(self.branch.inlined(simplifier))
    }

    /// See [`Branch::denied`].
    pub fn denied(&self) -> FlatGoal {
        self.rewritten(self.branch.denied())
    }

    /// With these in place of its hypotheses, if each is an instance of one of them.
    pub fn with_only(&self, instances: &[Instance]) -> Option<FlatGoal> {
        let follows = |instance: &Instance| self.branch.hypotheses.contains(instance.fact());
        let hypotheses = instances.iter().map(|instance| instance.formula().clone()).collect();
        let branch = Branch { hypotheses, goal: self.branch.goal.clone() };
        instances.iter().all(follows).then(|| self.rewritten(branch))
    }

    /// With more hypotheses, if each is an instance of a theorem of `library`.
    pub fn with_laws(
        &self,
        library: &Library,
        instances: &[Instance],
        simplifier: &mut Simplifier,
    ) -> Option<FlatGoal> {
        let mut branch = self.branch.clone();
        branch.hypotheses.extend(instances.iter().map(|it| simplifier.formula(it.formula())));
        instances.iter().all(|it| library.has(it.fact())).then(|| self.rewritten(branch))
    }

    /// With the equations of its recursive definitions, where `tactic` shows that they end.
    pub fn unfolded(
        &self,
        simplifier: &mut Simplifier,
        mut tactic: impl FnMut(&FlatGoal) -> Option<Theorem>,
    ) -> Option<FlatGoal> {
        let mut is_valid = |branch: &Branch| is_proved(branch, &mut tactic);
        unfold_recursion(&self.branch, simplifier, &mut is_valid).map(|it| self.rewritten(it))
    }

    /// See [`Branch::split_goal`].
    pub fn split_goal(&self) -> Option<Cases> {
        self.branch.split_goal().map(|branches| self.cases(branches))
    }

    /// See [`Branch::split_hypothesis`].
    pub fn split_hypothesis(&self) -> Option<Cases> {
        self.branch.split_hypothesis().map(|branches| self.cases(branches))
    }

    /// The base case and the step, for each natural number that it could go by.
    pub fn inductions(&self) -> Vec<Cases> {
        inductions(&self.branch).into_iter().map(|pair| self.cases(pair.into())).collect()
    }

    fn rewritten(&self, branch: Branch) -> FlatGoal {
        FlatGoal::new(self.claim.clone(), branch)
    }

    fn cases(&self, branches: Vec<Branch>) -> Cases {
        Cases { claim: self.claim.clone(), branches }
    }
}

impl Cases {
    /// The goal that was split, if `tactic` proves every case. It stops at the first failure.
    pub fn prove(&self, mut tactic: impl FnMut(&FlatGoal) -> Option<Theorem>) -> Option<Theorem> {
        let all_hold = self.branches.iter().all(|branch| is_proved(branch, &mut tactic));
        all_hold.then(|| self.claim.established())
    }
}

fn is_proved(branch: &Branch, tactic: &mut impl FnMut(&FlatGoal) -> Option<Theorem>) -> bool {
    let hypotheses: Vec<Term> = branch.hypotheses.clone();
    let claim = Claim::new(Sequent::new(hypotheses, branch.goal.clone()));
    claim.is_settled_by(tactic(&FlatGoal::new(claim.clone(), branch.clone())))
}
