//! Which formulas, once true of a behaviour, are true of all its suffixes.

use rustc_hash::FxHashMap;
use tlaps_logic::{Level, Op, Term};

/// Whether `formula => []formula` is valid, as far as its form shows. It looks through
/// definitions, expanded or not. Loose variables must be rigid.
pub fn is_box_like(formula: &Term) -> bool {
    Test { done: FxHashMap::default(), unfoldings: 0 }.keeps(formula, true)
}

/// Nested definitions with parameters can unfold to exponentially many different formulas.
const MAX_UNFOLDINGS: usize = 10_000;

struct Test {
    done: FxHashMap<(Term, bool), bool>,
    unfoldings: usize,
}

impl Test {
    /// Whether a formula that has the truth value `value` keeps it in every suffix.
    fn keeps(&mut self, formula: &Term, value: bool) -> bool {
        if formula.level() < Level::Temporal {
            return formula.is_constant();
        }
        let key = (formula.clone(), value);
        if let Some(done) = self.done.get(&key) {
            return *done;
        }
        let result = self.temporal_keeps(formula, value);
        self.done.insert(key, result);
        result
    }

    fn temporal_keeps(&mut self, formula: &Term, value: bool) -> bool {
        let Some(op) = formula.as_op() else {
            self.unfoldings += 1;
            return self.unfoldings <= MAX_UNFOLDINGS
                && formula.unfolded().is_some_and(|body| self.keeps(&body, value));
        };
        match (op, formula.args()) {
            // A suffix of a suffix is a suffix. A false `[]F` has F false somewhere, and so stays
            // false if F does. `<>` is the dual.
            (Op::Always, [operand]) => value || self.keeps(operand, false),
            (Op::Eventually, [operand]) => !value || self.keeps(operand, true),
            (Op::LeadsTo, _) => value,
            // Fairness depends on no finite prefix.
            (Op::WeakFair | Op::StrongFair, _) => true,
            (Op::Not, [operand]) => self.keeps(operand, !value),
            // Monotone connectives keep whatever value their operands all keep.
            (Op::And | Op::Or, operands) => operands.iter().all(|it| self.keeps(it, value)),
            (Op::Implies, [left, right]) => self.keeps(left, !value) && self.keeps(right, value),
            (Op::Equiv, operands) => operands.iter().all(|it| self.never_changes(it)),
            (Op::If, [condition, yes, no]) => {
                self.never_changes(condition) && self.keeps(yes, value) && self.keeps(no, value)
            }
            // Over a constant set, a quantifier is a conjunction or disjunction of fixed operands.
            (Op::Forall | Op::Exists, [sets @ .., lambda]) => {
                sets.iter().all(Term::is_constant) && self.keeps(lambda.body(), value)
            }
            _ => false,
        }
    }

    fn never_changes(&mut self, formula: &Term) -> bool {
        self.keeps(formula, true) && self.keeps(formula, false)
    }
}
