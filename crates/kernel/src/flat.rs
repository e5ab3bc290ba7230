//! The steps on sequents of constant level.

use tlaps_logic::{Sequent, Term};
use tlaps_rewrite::{Branch, Instance, Side, Simplifier, inductions, unfold_recursion};
use tlaps_smt::theory::Axiom;
use tlaps_smt::{Checked, Encoding, Query, SolverAnswer, SolverSettings, encode};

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
        search: &SolverSettings,
        simplifier: &mut Simplifier,
    ) -> SolverRun {
        self.by_query(encode(&self.branch, encoding, simplifier), |query| query.check(search))
    }

    /// As [`FlatGoal::by_solver`], but the solver is first asked about a few instances only.
    pub fn by_tableau_or_solver(
        &self,
        encoding: Encoding,
        search: &SolverSettings,
        simplifier: &mut Simplifier,
    ) -> SolverRun {
        let check = |query: &Query| query.check_by_tableau().unwrap_or_else(|| query.check(search));
        self.by_query(encode(&self.branch, encoding, simplifier), check)
    }

    fn by_query(&self, query: Query, check: impl FnOnce(&Query) -> Checked) -> SolverRun {
        let checked = check(&query);
        let theorem = (checked.outcome == SolverAnswer::Valid).then(|| self.claim.established());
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

    /// With more hypotheses, each of which is valid.
    pub fn with_axioms(&self, axioms: &[Axiom]) -> FlatGoal {
        let mut branch = self.branch.clone();
        branch.hypotheses.extend(axioms.iter().map(|axiom| axiom.formula().clone()));
        self.rewritten(branch)
    }

    /// With one more hypothesis, if `tactic` shows that it follows from the others.
    pub fn with_lemma(
        &self,
        lemma: &Term,
        mut tactic: impl FnMut(&FlatGoal) -> Option<Theorem>,
    ) -> Option<FlatGoal> {
        (lemma.is_closed() && lemma.is_constant()).then_some(())?;
        let mut branch = self.branch.clone();
        is_proved(&Branch { goal: lemma.clone(), ..branch.clone() }, &mut tactic).then_some(())?;
        branch.hypotheses.push(lemma.clone());
        Some(self.rewritten(branch))
    }

    /// See [`Branch::with_values`].
    pub fn with_values(&self, propose: impl FnMut(&Term, Side) -> Vec<Term>) -> FlatGoal {
        self.rewritten(self.branch.with_values(propose))
    }

    /// See [`Branch::forgetting`].
    pub fn forgetting(&self, is_forgotten: impl Fn(&Term) -> bool) -> FlatGoal {
        self.rewritten(self.branch.forgetting(is_forgotten))
    }

    /// See [`Branch::with_strings_as_sequences`].
    pub fn with_strings_as_sequences(&self) -> FlatGoal {
        self.rewritten(self.branch.with_strings_as_sequences())
    }

    /// See [`Branch::with_equation`].
    pub fn with_equation(&self, at: usize) -> Option<FlatGoal> {
        self.branch.with_equation(at).map(|branch| self.rewritten(branch))
    }

    /// See [`Branch::split_goal_in_turn`].
    pub fn split_goal_in_turn(&self) -> Option<Cases> {
        self.branch.split_goal_in_turn().map(|branches| self.cases(branches))
    }

    /// See [`Branch::split_member`].
    pub fn split_member(&self, at: usize, most: usize) -> Option<Cases> {
        self.branch.split_member(at, most).map(|branches| self.cases(branches))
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
