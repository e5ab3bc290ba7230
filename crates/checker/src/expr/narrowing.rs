//! Finite parts of infinite sets, for a search that has no configuration to bound them.

use tlaps_logic::Op;

use super::{Compiler, Id, Kind};
use crate::value::Value;

/// The largest number, and the length of the longest sequence, that a narrowed set keeps.
const LARGEST_NUMBER: i64 = 3;
const LONGEST_SEQUENCE: i64 = 2;

impl Compiler {
    /// A subset of the set, which is the set itself unless that is made from an infinite one.
    pub fn narrowed(&mut self, set: Id) -> Id {
        let mut shape = self.shape(set).clone();
        let Kind::Op(op) = shape.kind else { return set };
        let count = shape.args.len();
        // The operands with which the set can only grow.
        let growing = match op {
            Op::Nat | Op::Int => {
                self.has_narrowed = true;
                return self.range(if op == Op::Nat { 0 } else { -LARGEST_NUMBER }, LARGEST_NUMBER);
            }
            Op::Seq => {
                self.has_narrowed = true;
                let items = self.narrowed(shape.args[0]);
                let of_length = |length| {
                    let domain = self.range(1, length);
                    self.op(Op::FunctionSet, &[domain, items])
                };
                let sets: Vec<Id> = (0..=LONGEST_SEQUENCE).map(of_length).collect();
                let sets = self.op(Op::SetOf, &sets);
                return self.op(Op::BigUnion, &[sets]);
            }
            Op::Union | Op::Product | Op::PowerSet => 0..count,
            Op::Filter | Op::Difference => 0..1,
            Op::Image => 0..count - 1,
            Op::FunctionSet | Op::RecordSet | Op::If => 1..count,
            _ => return set,
        };
        shape.args[growing].iter_mut().for_each(|arg| *arg = self.narrowed(*arg));
        self.binding(shape.kind, &shape.binds, &shape.args)
    }

    fn range(&mut self, low: i64, high: i64) -> Id {
        let bounds = [low, high].map(|bound| self.constant(Value::small(bound)));
        self.op(Op::Range, &bounds)
    }
}
