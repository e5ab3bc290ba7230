//! The connectives: what follows from a formula at once, and which choices it leaves open.

use super::classes::Consistent;
use super::reasons::Reason;
use super::terms::{FALSE, Id, Role, TRUE};
use super::{GOAL, Search};
use crate::ir::Sort;

/// A disjunction, an equivalence or a conditional, of which a part is still to be assumed.
#[derive(Clone, Copy)]
pub struct Choice {
    id: Id,
    /// None for a conditional that is no formula.
    value: Option<bool>,
    why: Reason,
    pub is_settled: bool,
}

impl Search {
    pub(super) fn assume(&mut self, id: Id, value: bool, why: Reason) -> Consistent {
        let role = self.classes.terms[id].role;
        if role == Role::Not {
            return self.assume(self.operand(id, 0), !value, why);
        }
        self.classes.merge(id, if value { TRUE } else { FALSE }, why)?;
        if self.classes.is_relevant(id) {
            return Ok(());
        }
        self.classes.make_relevant(id);
        let mut places = 0..self.classes.terms.operands(id).len();
        match role {
            Role::Junction(unit) if unit == value => {
                places.try_for_each(|at| self.assume(self.operand(id, at), value, why))
            }
            Role::Junction(_) | Role::Iff | Role::Ite => {
                self.choices.push(Choice { id, value: Some(value), why, is_settled: false });
                Ok(())
            }
            _ => {
                places.for_each(|at| self.notice(self.operand(id, at)));
                let is_numeric =
                    |it: &Self| it.classes.terms.head(it.operand(id, 0)).1 == Sort::Int;
                match (role, value) {
                    (Role::AtMost, _) | (Role::Equation, false) if is_numeric(self) => {
                        self.numeric.push(id)
                    }
                    (Role::Equation, true) => {
                        self.classes.merge(self.operand(id, 0), self.operand(id, 1), why)?
                    }
                    (Role::Quantifier, true) => self.add_universal(id, why),
                    (Role::Quantifier, false) => self.add_witnesses(id, why)?,
                    _ => {}
                }
                Ok(())
            }
        }
    }

    fn operand(&self, id: Id, at: usize) -> Id {
        self.classes.terms.operands(id)[at]
    }

    /// Offers a term that is no formula, and its parts, to the triggers.
    fn notice(&mut self, id: Id) {
        if self.classes.is_relevant(id) || self.classes.terms.head(id).1 == Sort::Bool {
            return;
        }
        self.classes.make_relevant(id);
        if let Role::Operation(_) = self.classes.terms[id].role {
            self.numeric.push(id);
        }
        if self.classes.terms[id].role == Role::Ite {
            self.choices.push(Choice { id, value: None, why: Reason::NONE, is_settled: false });
        } else {
            (0..self.classes.terms.operands(id).len())
                .for_each(|at| self.notice(self.operand(id, at)));
        }
    }

    /// Makes each choice that is forced.
    pub(super) fn propagate(&mut self) -> Consistent {
        loop {
            let (before, mut at) = (self.settled.len(), 0);
            self.classes.close()?;
            while at < self.choices.len() && !self.is_spent() {
                if !self.choices[at].is_settled && self.settles(self.choices[at])? {
                    self.choices[at].is_settled = true;
                    self.settled.push(at);
                    self.classes.close()?;
                }
                at += 1;
            }
            if self.settled.len() == before {
                return Ok(());
            }
        }
    }

    fn settles(&mut self, Choice { id, value, why, .. }: Choice) -> Result<bool, Reason> {
        let count = self.classes.terms.operands(id).len();
        // The part that is forced, its value, and the parts that force it.
        let (forced, value, causes) = match (self.classes.terms[id].role, value) {
            (Role::Iff, Some(value)) => {
                let known = |at| Some((at, self.value(self.operand(id, at))?));
                let Some((at, side)) = (0..2).find_map(known) else { return Ok(false) };
                (1 - at, Some(side == value), at..at + 1)
            }
            (Role::Junction(_), Some(value)) => {
                let (mut open, mut last) = (0, 0);
                for at in 0..count {
                    match self.value(self.operand(id, at)) {
                        Some(part) if part == value => return Ok(true),
                        Some(_) => {}
                        None => (open, last) = (open + 1, at),
                    }
                }
                if open > 1 {
                    return Ok(false);
                }
                (last, Some(value), 0..count)
            }
            _ => match self.value(self.operand(id, 0)) {
                Some(condition) => (if condition { 1 } else { 2 }, value, 0..1),
                None => return Ok(false),
            },
        };
        let mut why = why;
        for at in causes.filter(|at| *at != forced) {
            why = self.with_cause(why, self.operand(id, at));
        }
        let part = self.operand(id, forced);
        match value {
            Some(value) => self.assume(part, value, why)?,
            None => {
                self.notice(part);
                self.classes.merge(id, part, why)?;
            }
        }
        Ok(true)
    }

    /// What is known of a formula, from its class or from its parts.
    fn value(&mut self, id: Id) -> Option<bool> {
        self.classes.steps += 1;
        match self.classes.terms[id].role {
            _ if let Some(value) = self.classes.truth(id) => Some(value),
            Role::Not => self.value(self.operand(id, 0)).map(|it| !it),
            Role::Junction(unit) if !self.is_spent() => {
                let mut result = Some(unit);
                for at in 0..self.classes.terms.operands(id).len() {
                    match self.value(self.operand(id, at)) {
                        Some(part) if part == unit => {}
                        Some(part) => return Some(part),
                        None => result = None,
                    }
                }
                result
            }
            _ => None,
        }
    }

    /// `why`, and the reason for the value of a formula that has one.
    fn with_cause(&mut self, why: Reason, id: Id) -> Reason {
        if self.classes.truth(id).is_some() {
            return self.classes.reasons.both(why, self.classes.why(id));
        }
        let mut parts = self.classes.terms.operands(id).to_vec();
        if let Role::Junction(unit) = self.classes.terms[id].role
            && let Some(decisive) = parts.iter().find(|part| self.value(**part) == Some(!unit))
        {
            parts = vec![*decisive];
        }
        if self.is_spent() {
            why
        } else {
            parts.into_iter().fold(why, |why, part| self.with_cause(why, part))
        }
    }

    /// A formula to split on, and the value to try first. The latest that bears on the goal is best.
    pub(super) fn next_case(&mut self) -> Option<(Id, bool)> {
        let open = self.choices.iter().filter(|choice| !choice.is_settled);
        let delay = |it: &&Choice| (!it.why.needs(GOAL), self.classes.terms[it.id].depth);
        let Choice { id, value, .. } = *open.rev().min_by_key(delay)?;
        let parts = self.classes.terms.operands(id).to_vec();
        let part = parts.into_iter().find(|part| self.value(*part).is_none())?;
        Some((part, value.unwrap_or(true)))
    }
}
