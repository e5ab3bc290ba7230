//! Finds that the comparisons of integers in a case cannot all hold, by Fourier-Motzkin elimination.

use std::collections::BTreeMap;

use super::Search;
use super::classes::Consistent;
use super::reasons::Reason;
use super::terms::{Id, Role};
use crate::ir::Operator;

const MOST_BOUNDS: usize = 80;
/// With numerals of 32 bits, no product of factors can then overflow.
const LARGEST_FACTOR: i64 = 1 << 24;

/// A sum of multiples of classes, and a constant. As a bound, it is at most zero.
#[derive(Clone)]
struct Sum {
    factors: BTreeMap<Id, i64>,
    constant: i64,
    why: Reason,
}

impl Sum {
    fn constant(constant: i64, why: Reason) -> Sum {
        Sum { factors: BTreeMap::new(), constant, why }
    }
}

impl Search {
    pub(super) fn compare_integers(&mut self) -> Consistent {
        let (mut bounds, mut unequal) = (Vec::new(), Vec::new());
        for at in 0..self.numeric.len() {
            self.add_bounds(self.numeric[at], &mut bounds, &mut unequal);
        }
        self.eliminate(bounds.clone())?;
        for strict in unequal {
            let [below, above] = strict.map(|it| self.eliminate([&bounds[..], &[it]].concat()));
            if let (Err(below), Err(above)) = (below, above) {
                return Err(self.classes.reasons.both(below, above));
            }
        }
        Ok(())
    }

    /// What a comparison, a denied equation or an operation says. `unequal` gets pairs of bounds,
    /// of which one holds.
    fn add_bounds(
        &mut self,
        id: Id,
        bounds: &mut Vec<Sum>,
        unequal: &mut Vec<[Sum; 2]>,
    ) -> Option<()> {
        let &[a, b] = self.classes.terms.operands(id) else { return None };
        let (left, right, why) = match self.classes.truth(id) {
            Some(_) => (self.sum(a)?, self.sum(b)?, self.classes.why(id)),
            None if self.classes.class(id).nth(1).is_none() => return None,
            None => (self.sum(id)?, self.as_class(id), Reason::NONE),
        };
        let mut difference = self.added(1, &left, -1, &right)?;
        difference.why = self.classes.reasons.both(difference.why, why);
        let mut bound = |sign, gap| self.added(sign, &difference, 1, &Sum::constant(gap, why));
        let [at_most, at_least, below, above] =
            [bound(1, 0)?, bound(-1, 0)?, bound(1, 1)?, bound(-1, 1)?];
        match (self.classes.terms[id].role, self.classes.truth(id)) {
            (Role::AtMost, Some(true)) => bounds.push(at_most),
            (Role::AtMost, _) => bounds.push(above),
            (Role::Equation, _) => unequal.push([below, above]),
            _ => bounds.extend([at_most, at_least]),
        }
        Some(())
    }

    fn sum(&mut self, id: Id) -> Option<Sum> {
        self.classes.steps += 4;
        let (Role::Operation(operator), &[a, b], false) =
            (self.classes.terms[id].role, self.classes.terms.operands(id), self.is_spent())
        else {
            return Some(self.as_class(id));
        };
        let (left, right) = (self.sum(a)?, self.sum(b)?);
        match (operator, self.classes.terms[a].role, self.classes.terms[b].role) {
            (Operator::Add, ..) => self.added(1, &left, 1, &right),
            (Operator::Subtract, ..) => self.added(1, &left, -1, &right),
            (_, Role::Numeral(factor), _) => self.added(0, &left, factor, &right),
            (_, _, Role::Numeral(factor)) => self.added(factor, &left, 0, &right),
            _ => Some(self.as_class(id)),
        }
    }

    fn as_class(&self, id: Id) -> Sum {
        let (root, why) = (self.classes.root(id), self.classes.why(id));
        match self.classes.terms[root].role {
            Role::Numeral(value) => Sum::constant(value, why),
            _ => Sum { factors: [(root, 1)].into(), constant: 0, why },
        }
    }

    /// `m * a + n * b`, unless its numbers are large.
    fn added(&mut self, m: i64, a: &Sum, n: i64, b: &Sum) -> Option<Sum> {
        self.classes.steps += 2;
        let mut factors = BTreeMap::new();
        for (multiple, sum) in [(m, a), (n, b)] {
            sum.factors
                .iter()
                .for_each(|(id, it)| *factors.entry(*id).or_default() += multiple * it);
        }
        factors.retain(|_, factor| *factor != 0);
        let constant = m * a.constant + n * b.constant;
        let is_small = factors.values().chain([&constant]).all(|it| it.abs() <= LARGEST_FACTOR);
        is_small.then(|| Sum { factors, constant, why: self.classes.reasons.both(a.why, b.why) })
    }

    fn eliminate(&mut self, mut bounds: Vec<Sum>) -> Consistent {
        while !self.is_spent() && bounds.len() <= MOST_BOUNDS {
            if let Some(broken) = bounds.iter().find(|it| it.factors.is_empty() && it.constant > 0)
            {
                return Err(broken.why);
            }
            let mut signs = BTreeMap::<Id, [usize; 2]>::new();
            for (id, factor) in bounds.iter().flat_map(|bound| &bound.factors) {
                signs.entry(*id).or_default()[usize::from(*factor > 0)] += 1;
                self.classes.steps += 1;
            }
            // A class that is bounded on one side only can always be made to fit.
            let count = bounds.len();
            bounds.retain(|it| {
                !it.factors.is_empty() && it.factors.keys().all(|id| !signs[id].contains(&0))
            });
            if bounds.len() < count {
                continue;
            }
            let Some((id, _)) = signs.into_iter().min_by_key(|(_, [low, high])| low * high) else {
                break;
            };
            let with = Vec::from_iter(bounds.extract_if(.., |it| it.factors.contains_key(&id)));
            for upper in with.iter().filter(|it| it.factors[&id] > 0) {
                for lower in with.iter().filter(|it| it.factors[&id] < 0) {
                    bounds.extend(self.added(
                        -lower.factors[&id],
                        upper,
                        upper.factors[&id],
                        lower,
                    ));
                }
            }
        }
        Ok(())
    }
}
