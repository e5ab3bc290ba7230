//! Substitution in basic expressions (section 17.1), and the operators that are abbreviations.

use std::cell::Cell;

use crate::syntax::{Binder, Expr, Head, Name, Op, Parameter};

/// Makes names that no module declares. Each binder gets a new one whenever it is copied, so that
/// nothing is ever captured.
#[derive(Clone, Default)]
pub struct Names(Cell<u32>);

impl Names {
    pub fn fresh(&self) -> Name {
        self.0.set(self.0.get() + 1);
        format!("b_{}", self.0.get()).into()
    }

    /// Simultaneous and textual: a prime or an ENABLED around a name acts on its image.
    pub fn substitute(&self, expr: &Expr, images: &[(Name, Expr)]) -> Expr {
        match &expr.head {
            Head::Name(name) => {
                let args = expr.map(|arg| self.substitute(arg, images));
                match images.iter().rfind(|(old, _)| old == name) {
                    Some((_, image)) => self.apply(image, &args.args),
                    None => args,
                }
            }
            Head::Bind(binder, old) => {
                let (new, (set, scope)) = (self.fresh(), expr.set_and_scope());
                let inner = [images, &[(old.clone(), Expr::name(&new))]].concat();
                let set = set.map(|set| self.substitute(set, images));
                let args = set.into_iter().chain([self.substitute(scope, &inner)]);
                Expr::new(Head::Bind(*binder, new), args)
            }
            Head::Lambda(parameters) => {
                let (mut inner, mut renamed) = (images.to_vec(), Vec::new());
                for Parameter { name: old, arity } in parameters {
                    let name = self.fresh();
                    inner.push((old.clone(), Expr::name(&name)));
                    renamed.push(Parameter { name, arity: *arity });
                }
                Expr::lambda(renamed, self.substitute(&expr.args[0], &inner))
            }
            _ => expr.map(|arg| self.substitute(arg, images)),
        }
    }

    /// Beta reduction. With no arguments, an operator is itself being passed as one.
    pub fn apply(&self, operator: &Expr, args: &[Expr]) -> Expr {
        match &operator.head {
            _ if args.is_empty() => operator.clone(),
            Head::Lambda(parameters) if parameters.len() == args.len() => {
                let names = parameters.iter().map(|parameter| parameter.name.clone());
                self.substitute(&operator.args[0], &Vec::from_iter(names.zip(args.to_vec())))
            }
            Head::Name(_) if operator.args.is_empty() => {
                Expr::new(operator.head.clone(), args.to_vec())
            }
            _ => Expr::op(Op::Unknown, []),
        }
    }

    /// Puts their definitions for the operators of 16.2.3, 16.2.4 and 18.1 that hide a prime, an
    /// ENABLED or the application of an operator.
    pub fn unabbreviated(&self, expr: &Expr) -> Expr {
        let expr = expr.map(|arg| self.unabbreviated(arg));
        let unary = |op, arg| Expr::op(op, [arg]);
        let unchanged = |e: &Expr| Expr::op(Op::Eq, [unary(Op::Prime, e.clone()), e.clone()]);
        let angle = |a: &Expr, e| Expr::op(Op::And, [a.clone(), unary(Op::Not, unchanged(e))]);
        let often = |formula| unary(Op::Always, unary(Op::Eventually, formula));
        match (expr.as_op(), &*expr.args) {
            (Some(Op::Unchanged), [e]) => unchanged(e),
            (Some(Op::Square), [a, e]) => Expr::op(Op::Or, [a.clone(), unchanged(e)]),
            (Some(Op::Angle), [a, e]) => angle(a, e),
            (Some(Op::LeadsTo), [f, g]) => unary(
                Op::Always,
                Expr::op(Op::Implies, [f.clone(), unary(Op::Eventually, g.clone())]),
            ),
            (Some(op @ (Op::WeakFair | Op::StrongFair)), [e, a]) => {
                let disabled = unary(Op::Not, unary(Op::Enabled, angle(a, e)));
                let excuse = match op {
                    Op::WeakFair => often(disabled),
                    _ => unary(Op::Eventually, unary(Op::Always, disabled)),
                };
                Expr::op(Op::Or, [excuse, often(angle(a, e))])
            }
            (Some(Op::SelectSeq), [sequence, test]) => {
                let index = self.fresh();
                let element = Expr::op(Op::Apply, [sequence.clone(), Expr::name(&index)]);
                let args = [sequence.clone(), self.apply(test, &[element])];
                Expr::new(Head::Bind(Binder::Select, index), args)
            }
            _ => expr.clone(),
        }
    }
}
