//! Decides quantifiers over the natural numbers whose body treats all large numbers alike.
//!
//! The body is evaluated once with a value that stands for every number above some floor. That
//! value is known to be a natural number and to exceed the numbers up to the floor; whatever else is
//! asked of it is undecided. So a result holds for each number that it stands for, and the rest are
//! few enough to try.

use super::{Machine, Set};
use crate::Value;
use crate::undecided::{Decided, Obstacle};

/// The floor to try if the numbers at hand are larger than the sampling bound.
const HIGHER_FLOOR: i64 = 12;

impl Machine {
    /// A junction over a set, given that no sampled element is `decisive`.
    pub(super) fn over_naturals(
        &mut self,
        decisive: bool,
        set: &Set,
        mut test: impl FnMut(&mut Machine, &Value) -> Decided<bool>,
    ) -> Decided<bool> {
        let sampled = self.sampling.bound as i64;
        let untried = match set {
            Set::Nat => sampled + 1,
            Set::Filtered(filtered) if matches!(filtered.0, Set::Nat) => 0,
            _ => return Err(Obstacle::Infinite.into()),
        };
        let mut guarded = |m: &mut Machine, number: Value| {
            m.junction(!decisive, [true, false], |m, is_guard| {
                if is_guard { Ok(m.contains(set, &number)? == decisive) } else { test(m, &number) }
            })
        };
        for floor in [sampled, HIGHER_FLOOR] {
            self.large_numbers += 1;
            let above = guarded(self, Value::above(floor, self.large_numbers));
            self.large_numbers -= 1;
            match above {
                Ok(result) if result == decisive => return Ok(result),
                Ok(_) => {
                    return self.junction(decisive, (untried..=floor).map(Value::Int), guarded);
                }
                Err(failure)
                    if failure.demand.is_some() || failure.obstacle == Obstacle::Exhausted =>
                {
                    return Err(failure);
                }
                Err(_) => {}
            }
        }
        Err(Obstacle::Infinite.into())
    }
}
