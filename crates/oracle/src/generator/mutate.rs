//! Small changes, which turn a valid theorem into one that only just fails.

use super::draft::Draft;
use crate::syntax::{Binder, Expr, Head, Kind, Op};

const SIBLINGS: &[(Op, Op)] = &[
    (Op::And, Op::Or),
    (Op::Implies, Op::Iff),
    (Op::Implies, Op::LeadsTo),
    (Op::Implies, Op::Guarantee),
    (Op::Eq, Op::NotEq),
    (Op::Less, Op::LessEq),
    (Op::Plus, Op::Minus),
    (Op::Nat, Op::Int),
    (Op::Always, Op::Eventually),
    (Op::WeakFair, Op::StrongFair),
    (Op::Square, Op::Angle),
];

impl Draft {
    /// The result may not be level-correct. It is the expression itself if nothing can change.
    pub fn mutant(&mut self, expr: &Expr) -> Expr {
        let extra = self.fill("$A", 0);
        let extra = self.parsed(&extra);
        let mutants = expr.variants(&|part| changes(part, &extra));
        self.random.choice(mutants).unwrap_or_else(|| expr.clone())
    }
}

fn changes(expr: &Expr, extra: &Expr) -> Vec<Expr> {
    let with_head = |head| Expr::new(head, expr.args.to_vec());
    match &expr.head {
        Head::Int(number) => vec![with_head(Head::Int(if *number == 0 { 1 } else { number - 1 }))],
        Head::Name(name) if ["x", "y"].contains(&&**name) => {
            vec![Expr::name(&if &**name == "x" { "y" } else { "x" }.into())]
        }
        Head::Bind(binder, name) => {
            let others: &[Binder] = match *binder {
                Binder::Forall => &[Binder::Exists],
                Binder::Exists if expr.args.len() == 1 => &[Binder::Forall, Binder::TemporalExists],
                Binder::Exists => &[Binder::Forall],
                Binder::TemporalForall => &[Binder::TemporalExists],
                Binder::TemporalExists => &[Binder::TemporalForall, Binder::Exists],
                Binder::New(Kind::Constant, arity) if expr.args.len() == 1 => {
                    &[Binder::New(Kind::State, arity)]
                }
                Binder::New(Kind::Variable, _) => &[Binder::New(Kind::State, 0)],
                Binder::New(Kind::State, arity) => {
                    &[Binder::New(Kind::Action, arity), Binder::New(Kind::Temporal, arity)]
                }
                _ => &[],
            };
            others.iter().map(|other| with_head(Head::Bind(*other, name.clone()))).collect()
        }
        Head::Op(op) => {
            let siblings = SIBLINGS.iter().flat_map(|&(a, b)| [(a, b), (b, a)]);
            let siblings = siblings.filter(|pair| pair.0 == *op);
            let siblings = siblings.map(|pair| with_head(Head::Op(pair.1)));
            siblings.chain(rearrangements(*op, &expr.args, extra)).collect()
        }
        _ => Vec::new(),
    }
}

fn rearrangements(op: Op, args: &[Expr], extra: &Expr) -> Vec<Expr> {
    match (op, args) {
        (Op::And | Op::Or | Op::Tuple, [a, b]) => vec![a.clone(), b.clone()],
        (Op::Set, [a, b]) => vec![Expr::op(op, [a.clone()]), Expr::op(op, [b.clone()])],
        (Op::Implies | Op::LeadsTo | Op::Guarantee | Op::Compose, [a, b]) => {
            vec![Expr::op(op, [b.clone(), a.clone()])]
        }
        (Op::Not | Op::Prime | Op::Enabled | Op::Always | Op::Eventually, [a]) => vec![a.clone()],
        (Op::Assume, [_, rest]) => vec![rest.clone()],
        (Op::Square, [action, subscript]) => [Op::Or, Op::And]
            .map(|op| Expr::op(op, [action.clone(), extra.clone()]))
            .map(|action| Expr::op(op, [action, subscript.clone()]))
            .into(),
        _ => Vec::new(),
    }
}
