//! `\A` and `\E`.

use rustc_hash::FxHashSet;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_rewrite::{Branch, Skeleton};

use super::formula::either_form;
use super::{Encoder, Naming, Polarity, Scope};
use crate::ir::{Expr, Kind, Operator, Sort};
use crate::shape::{Form, Shape};
use crate::{theory, triggers};

impl Encoder<'_> {
    pub(super) fn quantified(&mut self, term: &Term, polarity: Polarity) -> Expr {
        if let Some(test) = theory::sequence_test(term).filter(|_| polarity != Polarity::Assumed) {
            return self.formula(&test, polarity);
        }
        if !self.unopened.is_empty() && self.unopened.contains(&frame(term)) {
            return self.bare_name(term, Sort::Bool);
        }
        let mut formula = self.quantifier(term, polarity);
        let instantiated = if term.is(Op::Forall) { Polarity::Assumed } else { Polarity::Shown };

        if self.may_narrow && polarity == instantiated {
            let narrowings = [
                theory::over_components,
                theory::over_plain_elements,
                theory::over_guesses,
                theory::over_index,
            ];
            self.may_narrow = false;
            for narrowed in narrowings.iter().filter_map(|narrow| narrow(term)) {
                formula = either_form(formula, self.simplified(&narrowed, polarity), polarity);
            }
            self.may_narrow = true;
        }
        if self.encoding.naming != Naming::Never && polarity != Polarity::Both {
            return either_form(self.bare_name(term, Sort::Bool), formula, polarity);
        }
        formula
    }

    fn quantifier(&mut self, term: &Term, polarity: Polarity) -> Expr {
        let op = if term.is(Op::Forall) { Op::Forall } else { Op::Exists };
        let (set, lambda) = term.as_binder(op).expect("a quantifier binds one variable");
        let set = set.map(|set| self.resolved(set));
        set.iter().for_each(|set| self.note_named(set));
        if let Some(reduced) = set.as_ref().and_then(|set| theory::bounded(op, set, lambda)) {
            return self.simplified(&reduced, polarity);
        }
        let sort = match set.as_ref().and_then(Term::as_op) {
            Some(Op::Nat | Op::Int | Op::Range) => Sort::Int,
            Some(Op::Real) => Sort::Real,
            _ => Sort::Value,
        };
        let guard_polarity = if op == Op::Forall { polarity.flipped() } else { polarity };
        let scope =
            if guard_polarity == Polarity::Assumed { Scope::Witnessed } else { Scope::Universal };
        let (mut bound, variable) = self.variable(sort, scope);
        let mut guard = Expr::boolean(true);
        if let Some(set) = set {
            // Only the body may rely on the bound, so it sees the variable through another symbol.
            guard = self.formula(&bound.member_of(set.clone()), guard_polarity);
            let shape = self.knowledge.element(&set);
            bound = self.symbol_for(&variable, scope, shape);
        }
        let body = self.formula(&lambda.call(&[bound]), polarity);
        let forall = if scope == Scope::Witnessed { Expr::witnessed } else { forall };
        match op {
            Op::Forall => forall(vec![variable], guard.implies(&body)),
            _ => forall(vec![variable], guard.and(&body).not()).not(),
        }
    }

    /// A fresh solver variable, and a symbol that stands for it.
    pub(super) fn variable(&mut self, sort: Sort, scope: Scope) -> (Term, Expr) {
        let variable = self.unused_variable(sort);
        (self.symbol_for(&variable, scope, Shape::default()), variable)
    }

    pub(super) fn unused_variable(&self, sort: Sort) -> Expr {
        Expr::variable(self.variables.len() as u32, sort)
    }

    fn symbol_for(&mut self, variable: &Expr, scope: Scope, shape: Shape) -> Term {
        let symbol = Symbol::fresh("x", SymbolKind::Constant, 0);
        self.stand_for(&symbol, variable, scope, shape);
        Term::symbol(&symbol)
    }

    pub(super) fn stand_for(
        &mut self,
        symbol: &Symbol,
        variable: &Expr,
        scope: Scope,
        shape: Shape,
    ) {
        let of_sort = Shape::from(match variable.sort() {
            Sort::Int => Form::Int(None),
            Sort::Real => Form::Real,
            _ => Form::Any,
        });
        self.knowledge.declare(&Term::symbol(symbol), of_sort.both(&shape));
        self.variables.insert(symbol.clone(), (variable.clone(), scope));
    }
}

fn frame(formula: &Term) -> Term {
    Skeleton::of(formula, |_| true).frame
}

/// The frames of the quantified formulas that occur both in the goal and in a hypothesis.
pub(super) fn shared_frames(branch: &Branch) -> FxHashSet<Term> {
    let frames = |formulas: &[Term]| {
        let mut frames = FxHashSet::default();
        for formula in formulas {
            formula.visit(|part| {
                frames.extend(
                    matches!(part.as_op(), Some(Op::Forall | Op::Exists)).then(|| frame(part)),
                );
                true
            });
        }
        frames
    };
    &frames(std::slice::from_ref(&branch.goal)) & &frames(&branch.hypotheses)
}

/// Takes inner quantifiers in with the outer one when it has no good trigger without them.
fn forall(variables: Vec<Expr>, body: Expr) -> Expr {
    let mut parts = triggers::disjuncts(&body);
    if variables.len() > 1
        && let Some((variables, body)) = without_fixed_variable(&variables, &parts)
    {
        return forall(variables, body);
    }
    let inner = parts.iter().position(|part| matches!(part.kind(), Kind::Forall(_)));
    if let Some(at) = inner {
        let inner = parts.remove(at);
        // A formula that occurs twice binds the same variable twice. One binder for both would
        // turn `(\A k : P) \/ (\A k : Q)` into the weaker `\A k : P \/ Q`.
        if let Kind::Forall(binding) = inner.kind()
            && !binding.variables.iter().any(|variable| variables.contains(variable))
            && !triggers::stands_alone(&variables, &Expr::any(parts.clone()))
        {
            parts.push(inner.operands()[0].clone());
            return forall([variables, binding.variables.clone()].concat(), Expr::any(parts));
        }
        return Expr::forall(variables, Vec::new(), body);
    }
    let hides_forall = |part: &Expr| {
        let is_forall = |conjunct: &Expr| {
            triggers::disjuncts(conjunct).iter().any(|d| matches!(d.kind(), Kind::Forall(_)))
        };
        part.operands_of(Operator::And).is_some_and(|conjuncts| conjuncts.iter().any(is_forall))
    };
    let Some(at) = parts.iter().position(hides_forall) else {
        return Expr::forall(variables, Vec::new(), body);
    };
    // One conjunct's trigger must not be the only way to reach another.
    let conjunction = parts.remove(at);
    let with = |conjunct: &Expr| Expr::any(parts.iter().chain([conjunct]).cloned());
    let bodies: Vec<Expr> = conjunction.operands().iter().map(with).collect();
    if bodies.iter().all(|body| triggers::can_be_triggered(&variables, body)) {
        return Expr::forall(variables, Vec::new(), body);
    }
    Expr::all(bodies.into_iter().map(|body| forall(variables.clone(), body)))
}

/// `\A x, y : x # e \/ P(x)` is `\A y : P(e)`, where `e` does not use `x`. The solver then need not
/// try every `x` against every `y`.
fn without_fixed_variable(variables: &[Expr], parts: &[Expr]) -> Option<(Vec<Expr>, Expr)> {
    parts.iter().enumerate().find_map(|(at, part)| {
        let sides = part.operands_of(Operator::Not)?[0].operands_of(Operator::Eq)?;
        let fixes = |side: &usize| {
            let (variable, value) = (&sides[*side], &sides[1 - side]);
            variables.contains(variable)
                && value.function().is_some()
                && !value.free().contains(&variable.free()[0])
        };
        let side = (0..2).find(fixes)?;
        let rest = Expr::any([&parts[..at], &parts[at + 1..]].concat());
        let others = variables.iter().filter(|it| **it != sides[side]).cloned();
        Some((others.collect(), rest.with(&sides[side], &sides[1 - side])?))
    })
}
