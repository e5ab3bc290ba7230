//! The three rules of section 17.8.

use super::basic::Names;
use crate::syntax::{Binder, Expr, Head, Name, Op, Parameter};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Book,
    /// Rule 3 alone. It is wrong, and the generator asks the prover to agree with it.
    Naive,
}

pub struct Instantiation<'a> {
    pub names: &'a Names,
    /// The declared variables of the instantiated module.
    pub variables: &'a [Name],
    pub images: &'a [(Name, Expr)],
}

impl Instantiation<'_> {
    /// Of the body of an operator with these parameters.
    pub fn of(&self, body: &Expr, parameters: &[Parameter], reading: Reading) -> Expr {
        let prepared = match reading {
            Reading::Book => self.bound_apart(&self.names.unabbreviated(body), parameters),
            Reading::Naive => body.clone(),
        };
        self.names.substitute(&prepared, self.images)
    }

    /// Rules 1 and 2, from the innermost subexpressions outwards.
    fn bound_apart(&self, expr: &Expr, parameters: &[Parameter]) -> Expr {
        let parameters = [parameters, expr.parameters_and_body().0].concat();
        let mut expr = expr.map(|arg| self.bound_apart(arg, &parameters));
        let Some(op @ (Op::Enabled | Op::Compose | Op::Guarantee)) = expr.as_op() else {
            return expr;
        };
        // Formula (17.8) renames the variables of its operands, which a parameter does not show.
        if op == Op::Guarantee && parameters.iter().any(|it| expr.mentions(&it.name)) {
            return Expr::op(Op::Unknown, []);
        }
        let occurring = self.variables.iter().filter(|variable| expr.mentions(variable));
        let renamings: Vec<_> = occurring.map(|old| (old, self.names.fresh())).collect();
        for (old, new) in &renamings {
            let renamed =
                |at: usize, if_primed| renamed(&expr.args[at], old, new, if_primed, false);
            expr = match op {
                Op::Enabled => Expr::op(op, [renamed(0, true)]),
                Op::Compose => Expr::op(op, [renamed(0, true), renamed(1, false)]),
                _ => self.names.substitute(&expr, &[((*old).clone(), Expr::name(new))]),
            };
        }
        // A new symbol stands for one value of one state, so binding it is rigid quantification.
        // For `-+->`, the hatted variables of (17.8) agree with the old ones along a prefix.
        renamings.into_iter().fold(expr, |scope, (old, new)| match op {
            Op::Guarantee => Expr::new(Head::Bind(Binder::Mapped, new), [Expr::name(old), scope]),
            _ if scope.mentions(&new) => Expr::new(Head::Bind(Binder::Exists, new), [scope]),
            _ => scope,
        })
    }
}

/// Replaces either the primed occurrences of a variable or the unprimed ones.
fn renamed(expr: &Expr, old: &Name, new: &Name, if_primed: bool, is_primed: bool) -> Expr {
    match &expr.head {
        Head::Name(name) if name == old && is_primed == if_primed => Expr::name(new),
        head => {
            let is_primed = is_primed || *head == Head::Op(Op::Prime);
            expr.map(|arg| renamed(arg, old, new, if_primed, is_primed))
        }
    }
}
