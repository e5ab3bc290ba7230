//! Terms that are used for their value.

use tlaps_logic::{Head, Op, Term};

use super::{Encoder, Polarity};
use crate::ir::{Expr, Operator, Sort};
use crate::shape::Form;
use crate::theory::{self, Primitive};
use crate::universe::{self, APPLY, DOMAIN, INTEGERS, REALS};

impl Encoder<'_> {
    /// The term in the sort of all values.
    pub(super) fn value(&mut self, term: &Term) -> Expr {
        let expr = self.expr(term);
        self.note_named(term);
        match (expr.sort(), expr.as_boolean()) {
            (_, Some(value)) => universe::boolean(value),
            (Sort::Bool, _) => self.aliased(universe::to_value(&expr)),
            _ => universe::to_value(&self.aliased(expr)),
        }
    }

    /// The term in the narrowest sort that its head allows.
    pub(super) fn expr(&mut self, term: &Term) -> Expr {
        if let Some(done) = self.exprs.get(term) {
            return done.clone();
        }
        let expr = match (term.head(), Primitive::of(term)) {
            (Head::Int(value), _) => Expr::numeral(value.clone()),
            (Head::Str(_), _) => {
                let string = self.bare_name(term, Sort::Value);
                self.strings.push(string.clone());
                string
            }
            (Head::Symbol(symbol), _) if let Some((variable, _)) = self.variables.get(symbol) => {
                variable.clone()
            }
            // A constant that is known to be a number is one of the solver's numbers.
            (Head::Symbol(_), _) if term.args().is_empty() => {
                let sort = match self.knowledge.shape(term).form {
                    Form::Int(_) => Sort::Int,
                    Form::Real => Sort::Real,
                    _ => Sort::Value,
                };
                self.bare_name(term, sort)
            }
            (_, Some(primitive)) => self.primitive_value(primitive, term),
            _ if tlaps_rewrite::is_boolean(term) => self.formula(term, Polarity::Both),
            _ => self.built_in(term).unwrap_or_else(|| self.name(term, Sort::Value)),
        };
        self.exprs.insert(term.clone(), expr.clone());
        expr
    }

    fn primitive_value(&mut self, primitive: Primitive, term: &Term) -> Expr {
        let operand = &term.args()[0];
        match primitive {
            Primitive::Top => self.name(term, Sort::Int),
            Primitive::AsInt => self.integer(operand),
            Primitive::AsReal => self.real(operand),
            Primitive::AsPositive => {
                let (value, one) = (self.integer(operand), Expr::numeral(1));
                one.arithmetic(Operator::LessEq, &value).ite(&value, &one)
            }
            _ => self.formula(term, Polarity::Both),
        }
    }

    /// The operators that the solver has for itself, where the operands allow it.
    fn built_in(&mut self, term: &Term) -> Option<Expr> {
        let op = term.as_op()?;
        let operator = match (op, term.args()) {
            (Op::Apply | Op::Domain, args) => {
                let operands: Vec<Expr> = args.iter().map(|arg| self.value(arg)).collect();
                if let [function, argument] = args {
                    self.note_argument(APPLY, 1, argument);
                    if function.is(Op::Function) {
                        self.note_argument(APPLY, 0, function);
                    }
                }
                return Some(Expr::apply(
                    if op == Op::Apply { APPLY } else { DOMAIN },
                    operands,
                    Sort::Value,
                ));
            }
            (Op::If, [condition, yes, no]) => {
                let (condition, a, b) =
                    (self.formula(condition, Polarity::Both), self.expr(yes), self.expr(no));
                let (a, b) =
                    if a.sort() == b.sort() { (a, b) } else { (self.value(yes), self.value(no)) };
                return Some(condition.ite(&a, &b));
            }
            (Op::Len, [sequence]) => {
                return self
                    .knowledge
                    .items(sequence)
                    .map(|_| self.expr(&theory::length(sequence)));
            }
            (Op::Negate, [operand]) => {
                let [zero, operand] = self.numbers(&Term::int(0), operand)?;
                return Some(zero.arithmetic(Operator::Subtract, &operand));
            }
            (Op::Divide, [a, b]) if self.is_specified(op, term) => {
                return Some(self.real(a).arithmetic(Operator::Divide, &self.real(b)));
            }
            (Op::Plus, _) => Operator::Add,
            (Op::Minus, _) => Operator::Subtract,
            (Op::Times, _) => Operator::Multiply,
            (Op::LessEq, _) => Operator::LessEq,
            (Op::Quotient, _) if self.is_specified(op, term) => Operator::Divide,
            (Op::Remainder, [_, divisor]) if self.is_specified(op, term) => {
                if divisor.as_int().is_none() && Primitive::of(divisor).is_none() {
                    return None;
                }
                Operator::Modulo
            }
            _ => return None,
        };
        let [a, b] = self.numbers(&term.args()[0], &term.args()[1])?;
        Some(a.arithmetic(operator, &b))
    }

    /// Whether a division is of numbers and by a positive one, or for `/` by one other than 0, so
    /// that SMT-LIB agrees with TLA+. A hypothesis that the result is a number does not say so.
    fn is_specified(&mut self, op: Op, division: &Term) -> bool {
        self.knowledge.number(op, division.args()).is_some()
    }

    /// Both terms in one sort of numbers, if they are known to be numbers.
    pub(super) fn numbers(&mut self, left: &Term, right: &Term) -> Option<[Expr; 2]> {
        let shapes = [left, right].map(|side| self.knowledge.shape(side));
        if shapes.iter().all(|shape| shape.is_int()) {
            return Some([left, right].map(|side| self.integer(side)));
        }
        shapes
            .iter()
            .all(|shape| shape.is_number())
            .then(|| [left, right].map(|side| self.real(side)))
    }

    /// Equal to the term if that is an integer.
    pub(super) fn integer(&mut self, term: &Term) -> Expr {
        let expr = self.expr(term);
        if expr.sort() == Sort::Int { expr } else { INTEGERS.project(&self.value(term)) }
    }

    /// Equal to the term if that is a real.
    fn real(&mut self, term: &Term) -> Expr {
        let expr = self.expr(term);
        match expr.sort() {
            Sort::Real => expr,
            _ if self.knowledge.shape(term).is_int() => self.integer(term).to_real(),
            _ => REALS.project(&self.value(term)),
        }
    }
}
