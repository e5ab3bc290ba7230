//! Proofs, and the steps that have proofs of their own: assertions, SUFFICES, CASE, PICK and QED.

use std::sync::Arc;

use tlaps_logic::{Level, Name, Term};
use tlaps_semantics::{self as resolved, Binder, Hypothesis, ProofKind, Statement, StepKind};

use crate::walk::Walk;
use crate::{Context, Known, Leaf, Proof, Provenance, Role, Step, Task, Work};

impl Walk {
    /// Makes the obligations that show the goal of `step` in its context.
    pub fn proof(&mut self, step: &mut Step, proof: Option<&resolved::Proof>) {
        let Some(proof) = proof else {
            step.proof = Proof::Missing;
            self.oblige(step, step.statement_span, Role::Main, Work::Missing);
            return;
        };
        match &proof.kind {
            ProofKind::Omitted(keyword) => {
                step.proof = Proof::Omitted(*keyword);
                self.oblige(step, *keyword, Role::Main, Work::Omitted);
            }
            ProofKind::Obvious(keyword) => {
                self.leaf(step, Leaf { keyword: *keyword, span: *keyword, ..Leaf::default() });
            }
            ProofKind::By(citations) => {
                let leaf = self.citations(step, citations);
                self.leaf(step, leaf);
            }
            ProofKind::Steps(steps) => {
                let mut rest = Task { context: step.context.clone(), goal: step.goal.clone() };
                self.open_proofs.push(Arc::default());
                let walked = steps.iter().map(|inner| self.step(inner, &mut rest));
                step.proof = Proof::Steps(walked.collect());
                self.open_proofs.pop();
                if !steps.last().is_some_and(|last| matches!(last.kind, StepKind::Qed)) {
                    self.mismatch(step, "its proof does not end with a QED step");
                }
            }
        }
    }

    /// `rest` is what remains to be shown: before the step, and on return after it.
    fn step(&mut self, written: &resolved::Step, rest: &mut Task) -> Step {
        let mut step =
            Step::new(written.label.clone(), written.statement_span, written.span, rest.clone());
        match &written.kind {
            StepKind::Assert(Statement { hypotheses, goal, whole }) => {
                step.goal = goal.term.clone();
                self.assertion(written, &mut step, hypotheses, whole.term.clone(), rest);
            }
            StepKind::Case(case) => {
                let whole = case.term.clone().implies(rest.goal.clone());
                self.assertion(written, &mut step, &[Hypothesis::Fact(case.clone())], whole, rest);
            }
            StepKind::Suffices(statement) => self.suffices(written, &mut step, statement, rest),
            StepKind::Pick { binders, body, existence } => {
                step.goal = existence.clone();
                self.proof(&mut step, written.proof.as_ref());
                binders.iter().for_each(|binder| self.bind(binder, &mut rest.context));
                self.assume_in(written, &[Hypothesis::Fact(body.clone())], &mut rest.context);
            }
            StepKind::Qed => self.proof(&mut step, written.proof.as_ref()),
            _ => {
                self.proofless(written, &mut step, rest);
                (step.context, step.goal) = (rest.context.clone(), rest.goal.clone());
            }
        }
        step.after = rest.clone();
        step
    }

    fn proofless(&mut self, written: &resolved::Step, step: &mut Step, rest: &mut Task) {
        self.meanings.insert(written.id, Vec::new());
        match &written.kind {
            StepKind::Have(formula) => {
                self.have(step, &formula.term, rest);
                self.assume_in(written, &[Hypothesis::Fact(formula.clone())], &mut rest.context);
            }
            StepKind::Take(binders) => self.take(step, binders, rest),
            StepKind::Witness(witnesses) => self.witness(step, witnesses, rest),
            StepKind::Use(citations) => {
                rest.context = rest.context.citing(&self.citations(step, citations));
            }
            StepKind::Hide(citations) => self.hide(citations, &mut rest.context),
            StepKind::Define(definitions) => {
                definitions.iter().for_each(|it| rest.context.expanded.insert(it));
            }
            _ => self.mismatch(step, "its text has errors"),
        }
    }

    fn assertion(
        &mut self,
        written: &resolved::Step,
        step: &mut Step,
        hypotheses: &[Hypothesis],
        whole: Term,
        rest: &mut Task,
    ) {
        let known = self.derive(whole, |walk| {
            walk.assume_in(written, hypotheses, &mut step.context);
            walk.show_temporal_hypotheses(written, step);
            walk.proof(step, written.proof.as_ref());
        });
        let known = known.named(name(written));
        self.meanings.insert(written.id, vec![known.clone()]);
        rest.context.add(known, !written.is_named);
    }

    /// Published proofs use a named step's `[]` hypotheses in its own BY without citing them.
    fn show_temporal_hypotheses(&self, written: &resolved::Step, step: &mut Step) {
        let is_by = written.proof.as_ref().is_some_and(|it| matches!(it.kind, ProofKind::By(_)));
        if is_by && written.is_named && step.goal.level() == Level::Temporal {
            for known in self.meanings.get(&written.id).into_iter().flatten() {
                if known.boxed && known.formula.level() == Level::Temporal {
                    step.context.add(known.clone(), true);
                }
            }
        }
    }

    fn suffices(
        &mut self,
        written: &resolved::Step,
        step: &mut Step,
        statement: &Statement,
        rest: &mut Task,
    ) {
        // The steps after this one prove the statement, perhaps from every hypothesis in scope.
        let (whole, reliance) = (statement.whole.term.clone(), rest.context.hypotheses);
        let known = Known::derived(whole, reliance, self.next_age()).named(name(written));
        self.meanings.insert(written.id, vec![known.clone()]);
        step.context.assume(known, true);
        self.proof(step, written.proof.as_ref());
        self.assume_in(written, &statement.hypotheses, &mut rest.context);
        rest.goal = statement.goal.term.clone();
    }

    /// Assumes a step's hypotheses, and makes its name stand for them.
    fn assume_in(
        &mut self,
        written: &resolved::Step,
        hypotheses: &[Hypothesis],
        context: &mut Context,
    ) {
        let facts = self.assume_all(hypotheses, name(written), context);
        if hypotheses.is_empty() {
            self.meanings.remove(&written.id);
        } else {
            self.meanings.insert(written.id, facts);
        }
    }

    /// Gives the hypotheses that are not domains. With a `name` they are hidden.
    pub fn assume_all(
        &mut self,
        hypotheses: &[Hypothesis],
        name: Option<&Name>,
        context: &mut Context,
    ) -> Vec<Arc<Known>> {
        let mut facts = Vec::new();
        for hypothesis in hypotheses {
            match hypothesis {
                Hypothesis::New { symbol, domain, .. } => {
                    context.declare(symbol);
                    if let Some(domain) = domain {
                        self.assume_domain(Term::symbol(symbol).member_of(domain.clone()), context);
                    }
                }
                Hypothesis::Fact(fact) => {
                    let known = self.hypothesis(fact.term.clone(), Provenance::Assumed).named(name);
                    context.assume(known.clone(), name.is_none());
                    facts.push(known);
                }
            }
        }
        facts
    }

    pub fn bind(&mut self, binder: &Binder, context: &mut Context) {
        binder.symbols.iter().for_each(|symbol| context.declare(symbol));
        if let Some(membership) = binder.membership() {
            self.assume_domain(membership, context);
        }
    }

    pub fn assume_domain(&mut self, formula: Term, context: &mut Context) {
        context.assume(Arc::new(self.hypothesis(formula, Provenance::Domain)), true);
    }
}

fn name(step: &resolved::Step) -> Option<&Name> {
    step.is_named.then_some(&step.label)
}
