//! The steps that take the goal apart: HAVE, TAKE and WITNESS.

use std::sync::Arc;

use tlaps_logic::{Head, Op, Symbol, SymbolKind, Term};
use tlaps_semantics::{Binder, Formula};
use tlaps_syntax::Span;

use crate::walk::Walk;
use crate::{Provenance, Role, Step, Task, Work};

/// Why a step does not fit its goal.
type Misfit = String;

/// Nested definitions with parameters can take exponentially many steps to show their connective.
const MAX_UNFOLDINGS: usize = 10_000;

impl Walk {
    /// `HAVE e` on the goal `A => B` leaves `e => B`, which with domains alone must give the goal.
    pub fn have(&mut self, step: &mut Step, formula: &Term, rest: &mut Task) {
        let goal = exposed(&rest.goal);
        let Some([antecedent, conclusion]) = goal.args_of(Op::Implies) else {
            return self.mismatch(step, needs("HAVE", "A => B", &rest.goal));
        };
        rest.goal = conclusion.clone();
        if !rest.context.expanded.equates(antecedent, formula) {
            let mut context = rest.context.clone();
            context.hide_all();
            let remains = formula.clone().implies(conclusion.clone());
            context.assume(Arc::new(self.hypothesis(remains, Provenance::Assumed)), true);
            self.oblige(step, step.statement_span, Role::Main, Work::prove(&context, &goal));
        }
    }

    pub fn take(&mut self, step: &mut Step, binders: &[Binder], rest: &mut Task) {
        let mut outcome = Ok(());
        for binder in binders {
            outcome = outcome.and_then(|()| self.take_one(step, binder, rest));
            self.bind(binder, &mut rest.context);
        }
        if let Err(misfit) = outcome {
            self.mismatch(step, misfit);
        }
    }

    fn take_one(
        &mut self,
        step: &mut Step,
        binder: &Binder,
        rest: &mut Task,
    ) -> Result<(), Misfit> {
        let misfit = || needs("this TAKE", &universal_form(binder), &rest.goal);
        let (set, body) = taken(&rest.goal, binder).ok_or_else(misfit)?;
        match (&set, &binder.domain) {
            (None, None) => {}
            (Some(set), Some(domain)) => self.subset(step, step.statement_span, set, domain, rest),
            _ => return Err(misfit()),
        }
        rest.goal = body;
        Ok(())
    }

    pub fn witness(&mut self, step: &mut Step, witnesses: &[Formula], rest: &mut Task) {
        if let Err(misfit) = witnesses.iter().try_for_each(|it| self.witness_one(step, it, rest)) {
            self.mismatch(step, misfit);
        }
    }

    fn witness_one(
        &mut self,
        step: &mut Step,
        witness: &Formula,
        rest: &mut Task,
    ) -> Result<(), Misfit> {
        let goal = exposed(&rest.goal);
        let misfit = || needs("WITNESS", r"\E x : P", &rest.goal);
        let (set, lambda) = goal.as_binder(Op::Exists).ok_or_else(misfit)?;
        let membership = through_prime(&witness.term).unwrap_or_else(|| witness.term.clone());
        match (set, membership.args_of(Op::In)) {
            (Some(set), Some([value, domain])) => {
                self.side(step, witness.span, &witness.term, &rest.context);
                self.subset(step, witness.span, domain, set, rest);
                self.instantiate(lambda, value, rest);
            }
            (Some(set), _) => {
                let set = abridged(set);
                return Err(format!(r"the goal is bounded, so write the witness as `e \in {set}`"));
            }
            (None, Some([tuple, _])) if binds_tuple_like(&goal, tuple) => {
                self.side(step, witness.span, &witness.term, &rest.context);
                rest.goal = goal.clone();
                for component in tuple.args() {
                    self.instantiate(&rest.goal.args()[0].clone(), component, rest);
                }
                // The goal now starts with the tuple's membership, which may be known already.
                if let Some([first, second]) = rest.goal.args_of(Op::And)
                    && *first == witness.term
                {
                    rest.goal = second.clone();
                }
            }
            (None, _) => self.instantiate(lambda, &witness.term, rest),
        }
        Ok(())
    }

    /// Makes the goal `lambda` at the value that `witness` has now.
    fn instantiate(&mut self, lambda: &Term, witness: &Term, rest: &mut Task) {
        let mut value = witness.clone();
        // A bound variable is rigid, so under a prime it must not follow the witness's variables.
        if !witness.is_constant() && lambda.reads_parameter_modally(0) {
            let constant = Symbol::fresh(&lambda.parameters()[0].name, SymbolKind::Constant, 0);
            value = Term::symbol(&constant);
            rest.context.declare(&constant);
            self.assume_domain(value.clone().equals(witness.clone()), &mut rest.context);
        }
        rest.goal = lambda.call(&[value]);
    }

    fn subset(&mut self, step: &mut Step, span: Span, small: &Term, large: &Term, rest: &Task) {
        if !rest.context.expanded.equates(small, large) {
            let inclusion = Term::op(Op::Subseteq, [small.clone(), large.clone()]);
            let before = step.obligations.len();
            self.side(step, span, &inclusion, &rest.context);
            if let Some(obligation) = step.obligations.get_mut(before) {
                obligation.description = Some(abridged(&inclusion));
            }
        }
    }
}

/// The bounding set and the body of a universal goal, with the binder's symbols for its variables.
fn taken(goal: &Term, binder: &Binder) -> Option<(Option<Term>, Term)> {
    let (mut set, mut body) = (None, goal.clone());
    for symbol in &binder.symbols {
        let goal = exposed(&body);
        let (bound, lambda) = goal.as_binder(Op::Forall)?;
        if binder.is_tuple && bound.is_some() {
            return None;
        }
        (set, body) = (bound.cloned(), lambda.call(&[Term::symbol(symbol)]));
    }
    if !binder.is_tuple {
        return Some((set, body));
    }
    let goal = exposed(&body);
    let [membership, body] = goal.args_of(Op::Implies)? else { return None };
    let membership = exposed(membership);
    let [element, set] = membership.args_of(Op::In)? else { return None };
    (*element == binder.element()).then(|| (Some(set.clone()), body.clone()))
}

/// Whether the goal is `\E <<x, ...>> \in S : P`, with as many variables as `tuple` has components.
fn binds_tuple_like(goal: &Term, tuple: &Term) -> bool {
    let Some(components) = tuple.args_of(Op::Tuple) else { return false };
    let body = components.iter().try_fold(goal, |goal, _| match goal.as_binder(Op::Exists)? {
        (None, lambda) => Some(lambda.body()),
        (Some(_), _) => None,
    });
    let variables = (0..components.len() as u32).rev().map(Term::bound);
    let pattern = Term::new(Head::Op(Op::Tuple), variables.collect::<Vec<_>>());
    let element = || body?.args_of(Op::And)?.first()?.args_of(Op::In)?.first();
    element() == Some(&pattern)
}

/// An equal formula that shows its connective: definitions at the head are unfolded, expanded or
/// not, and a prime is pushed inside.
fn exposed(goal: &Term) -> Term {
    let unfolded = |term: &Term| {
        let unfoldings = std::iter::successors(Some(term.clone()), Term::unfolded);
        unfoldings.take(MAX_UNFOLDINGS).last().unwrap_or_else(|| term.clone())
    };
    let goal = unfolded(goal);
    match goal.args_of(Op::Prime) {
        Some([operand]) => through_prime(&unfolded(operand).primed()).unwrap_or(goal),
        _ => goal,
    }
}

/// A prime distributes over these constant operators, and leaves constants alone.
fn through_prime(term: &Term) -> Option<Term> {
    let [operand] = term.args_of(Op::Prime)? else { return None };
    let primed =
        |term: &Term| if term.is_constant() { term.clone() } else { term.clone().primed() };
    matches!(operand.as_op()?, Op::Implies | Op::Forall | Op::Exists | Op::In).then(|| {
        operand.map_args(|arg| if arg.is_lambda() { arg.map_args(primed) } else { primed(arg) })
    })
}

fn universal_form(binder: &Binder) -> String {
    let bound = if binder.domain.is_some() { r" \in S" } else { "" };
    format!(r"\A {}{bound} : P", binder.element())
}

fn needs(step: &str, form: &str, goal: &Term) -> Misfit {
    format!("{step} needs a goal of the form `{form}`, but the goal is `{}`", abridged(goal))
}

fn abridged(term: &Term) -> String {
    let text = term.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
