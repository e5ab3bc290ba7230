//! Where an expression is evaluated: its bound variables and its two states.

use std::rc::Rc;

use super::functions::Lazy;
use crate::Value;
use crate::compile::Code;
use crate::undecided::{Decided, Obstacle};

pub(crate) const CURRENT: usize = 0;
pub(crate) const NEXT: usize = 1;

#[derive(Clone)]
pub(crate) struct Scope {
    innermost: Option<Rc<Link>>,
    /// The state that unprimed variables are read in.
    pub now: usize,
    /// The state that primed variables are read in; none under a prime.
    pub next: Option<usize>,
}

struct Link {
    binding: Binding,
    outer: Option<Rc<Link>>,
}

pub(super) enum Binding {
    Value(Lazy),
    /// One of a group of RECURSIVE operators, and the scope around the group.
    Operator {
        group: Code,
        index: usize,
        outer: Scope,
    },
}

impl Scope {
    /// The step from the current state to the next.
    pub fn step() -> Scope {
        Scope { innermost: None, now: CURRENT, next: Some(NEXT) }
    }

    /// The step that stays in the next state.
    pub fn stuttering() -> Scope {
        Scope::step().between(NEXT, Some(NEXT))
    }

    pub fn between(&self, now: usize, next: Option<usize>) -> Scope {
        Scope { innermost: self.innermost.clone(), now, next }
    }

    pub fn primed(&self) -> Decided<Scope> {
        Ok(self.between(self.next.ok_or(Obstacle::Unsupported)?, None))
    }

    pub fn with(&self, value: Value) -> Scope {
        self.with_binding(Binding::Value(Lazy::Known(value)))
    }

    pub(super) fn with_binding(&self, binding: Binding) -> Scope {
        let innermost = Some(Rc::new(Link { binding, outer: self.innermost.clone() }));
        Scope { innermost, now: self.now, next: self.next }
    }

    pub(super) fn binding(&self, index: u32) -> Decided<&Binding> {
        let mut links = std::iter::successors(self.innermost.as_deref(), |l| l.outer.as_deref());
        Ok(&links.nth(index as usize).ok_or(Obstacle::Unsupported)?.binding)
    }
}
