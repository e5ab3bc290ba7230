//! Congruence closure that can be undone, and that knows why two terms are equal.
//!
//! A formula is true when it is in the class of TRUE.

use std::hash::Hasher;

use rustc_hash::{FxHashMap, FxHasher};

use super::reasons::{Reason, Reasons};
use super::terms::{FALSE, Id, Role, TRUE, Terms};

/// The reason for a contradiction, as the error.
pub type Consistent = Result<(), Reason>;

const TRUTH_VALUES: usize = 0;
const NUMERALS: usize = 1;

#[derive(Clone, Copy)]
struct Member {
    root: Id,
    /// Why it equals its root.
    why: Reason,
    /// The members of a class form a ring.
    next: Id,
    size: usize,
    /// The roots of one family all differ, for this reason.
    family: Option<(usize, Reason)>,
    is_present: bool,
    is_relevant: bool,
}

pub struct Classes {
    pub terms: Terms,
    pub reasons: Reasons,
    members: Vec<Member>,
    /// Each member as it was before a change.
    trail: Vec<(Id, Member)>,
    /// By the hash of its head and the roots of its operands. An entry may be out of date.
    signatures: FxHashMap<u64, Id>,
    changed: Vec<Id>,
    pub steps: u64,
}

impl Default for Classes {
    fn default() -> Classes {
        let (members, trail, signatures, changed) = Default::default();
        let (terms, reasons) = (Terms::new(), Reasons::new());
        let mut classes = Classes { terms, reasons, members, trail, signatures, changed, steps: 0 };
        for id in [TRUE, FALSE] {
            classes.add(id);
            classes.members[id].family = Some((TRUTH_VALUES, Reason::NONE));
        }
        classes
    }
}

impl Classes {
    pub fn root(&self, id: Id) -> Id {
        self.members[id].root
    }

    pub fn why(&self, id: Id) -> Reason {
        self.members[id].why
    }

    pub fn why_equal(&mut self, a: Id, b: Id) -> Reason {
        if a == b { Reason::NONE } else { self.reasons.both(self.why(a), self.why(b)) }
    }

    pub fn truth(&self, id: Id) -> Option<bool> {
        (self.root(id) <= FALSE).then(|| self.root(id) == TRUE)
    }

    pub fn class(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), move |at| {
            Some(self.members[*at].next).filter(|it| *it != id)
        })
    }

    /// Whether it is part of something that has been assumed, and not only of an open choice.
    pub fn is_relevant(&self, id: Id) -> bool {
        self.members.get(id).is_some_and(|member| member.is_relevant)
    }

    pub fn make_relevant(&mut self, id: Id) {
        self.change(id).is_relevant = true;
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.changed.clear();
        for (id, member) in self.trail.drain(mark..).rev() {
            self.members[id] = member;
        }
    }

    fn change(&mut self, id: Id) -> &mut Member {
        self.steps += 1;
        self.trail.push((id, self.members[id]));
        &mut self.members[id]
    }

    /// Brings in a term and its parts. What follows of them is found by the next [`Classes::close`].
    pub fn add(&mut self, id: Id) {
        for id in self.members.len()..self.terms.len() {
            let is_numeral = matches!(self.terms[id].role, Role::Numeral(_));
            let family = is_numeral.then_some((NUMERALS, Reason::NONE));
            let (why, is_present, is_relevant) = (Reason::NONE, false, false);
            self.members.push(Member {
                root: id,
                why,
                next: id,
                size: 1,
                family,
                is_present,
                is_relevant,
            });
        }
        if !self.members[id].is_present {
            self.change(id).is_present = true;
            (0..self.terms.operands(id).len()).for_each(|at| self.add(self.terms.operands(id)[at]));
            self.changed.push(id);
        }
    }

    /// For the operands of a term that says that they all differ, before anything is merged.
    pub fn keep_apart(&mut self, distinct: Id, why: Reason) {
        for operand in self.terms.operands(distinct).to_vec() {
            self.change(operand).family = Some((NUMERALS + distinct, why));
        }
    }

    fn why_apart(&mut self, a: Id, b: Id) -> Option<Reason> {
        let [(family, why), (other, _)] =
            [self.members[self.root(a)].family?, self.members[self.root(b)].family?];
        (family == other)
            .then(|| self.reasons.both(self.why(a), self.why(b)))
            .map(|it| self.reasons.both(it, why))
    }

    pub fn merge(&mut self, a: Id, b: Id, why: Reason) -> Consistent {
        let (mut from, mut to) = (self.root(a), self.root(b));
        if from == to {
            return Ok(());
        }
        if let Some(apart) = self.why_apart(a, b) {
            return Err(self.reasons.both(apart, why));
        }
        let rank = |id: Id| (self.members[id].family.is_some(), self.members[id].size);
        if rank(from) > rank(to) {
            (from, to) = (to, from);
        }
        let link = self.why_equal(a, b);
        let link = self.reasons.both(link, why);
        let mut member = from;
        loop {
            let why = self.reasons.both(self.why(member), link);
            let changed = self.change(member);
            (changed.root, changed.why) = (to, why);
            if to > FALSE || self.terms[member].role == Role::Plain {
                self.changed.extend(&self.terms[member].parents);
            }
            member = self.members[member].next;
            if member == from {
                break;
            }
        }
        let (Member { next, size, .. }, other) = (self.members[from], self.members[to].next);
        self.members[from].next = other;
        let root = self.change(to);
        (root.next, root.size) = (next, root.size + size);
        Ok(())
    }

    /// Merges all that congruence makes equal.
    pub fn close(&mut self) -> Consistent {
        while let Some(id) = self.changed.pop() {
            self.steps += 1;
            if self.members.get(id).is_some_and(|member| member.is_present) {
                self.evaluate(id)?;
                self.join_congruent(id)?;
            }
        }
        Ok(())
    }

    fn evaluate(&mut self, id: Id) -> Consistent {
        let (role @ (Role::Equation | Role::AtMost), &[a, b]) =
            (self.terms[id].role, self.terms.operands(id))
        else {
            return Ok(());
        };
        let (value, why) = match [a, b].map(|it| self.terms[self.root(it)].role) {
            _ if self.root(a) == self.root(b) => (TRUE, self.why_equal(a, b)),
            [Role::Numeral(x), Role::Numeral(y)] if role == Role::AtMost => {
                (if x <= y { TRUE } else { FALSE }, self.why_equal(a, b))
            }
            _ if let Some(why) = self.why_apart(a, b) => (FALSE, why),
            _ => return Ok(()),
        };
        self.merge(id, value, why)
    }

    fn join_congruent(&mut self, id: Id) -> Consistent {
        if matches!(self.terms[id].role, Role::Not | Role::Junction(_) | Role::Iff | Role::Ite) {
            return Ok(());
        }
        let (head, mut hasher) = (self.terms[id].head, FxHasher::default());
        hasher.write_usize(head);
        self.in_order(id).for_each(|operand| hasher.write_usize(self.root(operand)));
        let other = *self.signatures.entry(hasher.finish()).or_insert(id);
        let roots = |id: Id| self.in_order(id).map(|operand| self.root(operand));
        if other == id {
            return Ok(());
        }
        if !(self.members[other].is_present
            && self.terms[other].head == head
            && roots(id).eq(roots(other)))
        {
            self.signatures.insert(hasher.finish(), id);
            return Ok(());
        }
        if self.root(id) == self.root(other) {
            return Ok(());
        }
        let mut why = Reason::NONE;
        for (a, b) in Vec::from_iter(self.in_order(id).zip(self.in_order(other))) {
            let equal = self.why_equal(a, b);
            why = self.reasons.both(why, equal);
        }
        self.merge(id, other, why)
    }

    /// The operands, with the sides of an equation in the order of their roots.
    fn in_order(&self, id: Id) -> impl Iterator<Item = Id> {
        let operands = self.terms.operands(id);
        let is_swapped = self.terms[id].role == Role::Equation
            && self.root(operands[0]) > self.root(operands[1]);
        (0..operands.len()).map(move |at| operands[at ^ usize::from(is_swapped)])
    }
}
