//! Grounds connectives, quantifiers and comparisons.

use tlaps_eval::Value;
use tlaps_logic::{Op, Term};

use super::{Grounded, Grounder, Scope, Symbolic, Truth, bit_of, is_formula, unsupported};
use crate::circuit::Bit;

impl Grounder {
    pub(super) fn truth(&mut self, formula: &Term, scope: &Scope) -> Grounded<Truth> {
        match formula.as_op() {
            Some(op) if is_formula(op) && !matches!(op, Op::Forall | Op::Exists) => {
                self.connective(formula, scope)
            }
            _ => {
                let value = self.value(formula, scope)?;
                self.as_truth(&value)
            }
        }
    }

    fn as_truth(&mut self, value: &Symbolic) -> Grounded<Truth> {
        let choices = self.circuit.choices(value)?;
        let others = choices.iter().filter(|(value, _)| !matches!(value, Value::Bool(_)));
        let defined = self.circuit.all(others.map(|(_, bit)| !*bit).chain([value.defined]));
        Ok(self.circuit.truth_where(defined, Truth::of(bit_of(&choices, &Value::Bool(true)))))
    }

    pub(super) fn connective(&mut self, formula: &Term, scope: &Scope) -> Grounded<Truth> {
        self.spend()?;
        let Some(op) = formula.as_op() else { return unsupported(formula) };
        let flipped =
            |truth: Truth| if matches!(op, Op::Or | Op::Exists) { truth.negated() } else { truth };
        Ok(match (op, formula.args()) {
            (Op::True | Op::False, _) => Truth::of(Bit::of(op == Op::True)),
            (Op::Not, [inner]) => self.truth(inner, scope)?.negated(),
            (Op::And | Op::Or, operands) => {
                let mut truths = Vec::new();
                for operand in operands {
                    let truth = flipped(self.truth(operand, scope)?);
                    if truth.no == Bit::TRUE {
                        return Ok(flipped(truth));
                    }
                    truths.push(truth);
                }
                flipped(self.circuit.conjunction(&truths))
            }
            (Op::Implies, [premise, conclusion]) => match self.truth(premise, scope)? {
                premise if premise.no == Bit::TRUE => premise.negated(),
                premise => {
                    let conclusion = self.truth(conclusion, scope)?;
                    self.circuit.implication(premise, conclusion)
                }
            },
            (Op::Equiv, [a, b]) => {
                let (a, b) = (self.truth(a, scope)?, self.truth(b, scope)?);
                let both = [self.circuit.implication(a, b), self.circuit.implication(b, a)];
                self.circuit.conjunction(&both)
            }
            (Op::Forall | Op::Exists, [set, lambda]) => {
                let ((members, defined), mut truths) = (self.list(set, scope)?, Vec::new());
                for (member, bit) in members.iter() {
                    let body = flipped(self.truth(lambda.body(), &scope.with_known(member))?);
                    truths.push(self.circuit.implication(Truth::of(*bit), body));
                }
                let all = flipped(self.circuit.conjunction(&truths));
                self.circuit.truth_where(defined, all)
            }
            (Op::Eq, [a, b]) => {
                let (a, b) = (self.value(a, scope)?, self.value(b, scope)?);
                self.circuit.equality(&a, &b)
            }
            (Op::In, [element, set]) => {
                let element = self.value(element, scope)?;
                self.membership(&element, set, scope)?
            }
            (Op::Subseteq, [subset, set]) => {
                let subset = self.value(subset, scope)?;
                self.inclusion(&subset, set, scope)?
            }
            (Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq, [a, b]) => {
                let (a, b) = (self.value(a, scope)?, self.value(b, scope)?);
                match op {
                    Op::Less => self.less(&a, &b)?,
                    Op::Greater => self.less(&b, &a)?,
                    Op::LessEq => self.less(&b, &a)?.negated(),
                    _ => self.less(&a, &b)?.negated(),
                }
            }
            _ => match formula.unabbreviated().or_else(|| self.unfold(formula)) {
                Some(meaning) => self.truth(&meaning, scope)?,
                None => return unsupported(formula),
            },
        })
    }

    pub(super) fn less(&mut self, a: &Symbolic, b: &Symbolic) -> Grounded<Truth> {
        let (left, right) = (self.circuit.choices(a)?, self.circuit.choices(b)?);
        let others = left.iter().chain(right.iter()).filter(|it| !matches!(it.0, Value::Int(_)));
        let defined = self.circuit.all(others.map(|it| !it.1).chain([a.defined, b.defined]));
        let mut cases = Vec::new();
        for (value, bit) in left.iter() {
            let above: Vec<_> = right.iter().map(|(it, bit)| (*bit, Bit::of(it > value))).collect();
            cases.push((*bit, self.circuit.select(&above)));
        }
        let is_less = self.circuit.select(&cases);
        Ok(self.circuit.truth_where(defined, Truth::of(is_less)))
    }
}
