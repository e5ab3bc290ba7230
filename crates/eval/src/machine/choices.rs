//! In a search, symbols get their values on demand, and functions get theirs point by point.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::functions::Lazy;
use super::{Machine, Scope, Set};
use crate::compile::Code;
use crate::undecided::{Decided, Obstacle, Undecided, specified};
use crate::value::{Elements, Value, position};

/// A set of decisions, by their depth in the search. The last bit stands for all deeper ones too.
pub(crate) type Levels = u128;

/// A symbol in a state.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place {
    pub state: usize,
    pub slot: usize,
}

/// Where a symbol's value comes from.
#[derive(Clone)]
pub(crate) enum Source {
    Equal(Code, Scope),
    Member(Code, Scope),
}

/// Something to choose a value for: a symbol or operator application, or a point of another cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    Whole(Place, Vec<Value>),
    Point(usize, Value),
}

/// A cell that evaluation found empty.
pub(crate) struct Demand {
    pub cell: usize,
    /// Where its value must lie, if a hypothesis says.
    pub set: Option<Set>,
    /// The decisions that the set depends on.
    pub reasons: Levels,
}

#[derive(Default)]
pub(crate) struct Choices {
    sources: FxHashMap<Place, Source>,
    /// Each cell met so far, with its value and the decision that gave it.
    pub cells: IndexMap<Cell, Option<(Value, Levels)>, FxBuildHasher>,
    pub demands: Vec<Demand>,
    /// The symbols that have been read from their sources, and the decisions that each depends on.
    known: FxHashMap<Place, (Lazy, Levels)>,
}

impl Choices {
    pub fn new(sources: FxHashMap<Place, Source>) -> Choices {
        Choices { sources, ..Choices::default() }
    }

    /// Takes back the decision that gave the cell its value.
    pub fn undo(&mut self, cell: usize) {
        if let Some((_, level)) = self.cells[cell].take() {
            self.known.retain(|_, (_, reasons)| *reasons & level == 0);
        }
    }
}

/// A function whose points are cells.
pub(super) struct Open {
    cell: usize,
    pub domain: Elements,
    ranges: Rc<[Set]>,
    reasons: Levels,
}

impl Machine {
    pub(super) fn chosen(&mut self, place: Place, arguments: Vec<Value>) -> Decided<Lazy> {
        let choices = self.choices.as_ref().ok_or(Obstacle::Unbound)?;
        if let Some((lazy, reasons)) = choices.known.get(&place) {
            self.reasons |= *reasons;
            return Ok(lazy.clone());
        }
        let Some(source) = choices.sources.get(&place).cloned() else {
            return self.read(Cell::Whole(place, arguments), None, 0);
        };
        let before = std::mem::take(&mut self.reasons);
        let lazy = match source {
            Source::Equal(code, scope) => self.lazy(&code, &scope),
            Source::Member(code, scope) => self
                .set(&code, &scope)
                .and_then(|set| self.read(Cell::Whole(place, arguments), Some(&set), self.reasons)),
        };
        if let (Ok(lazy), Some(choices)) = (&lazy, &mut self.choices) {
            choices.known.insert(place, (lazy.clone(), self.reasons));
        }
        self.reasons |= before;
        lazy
    }

    pub(super) fn apply_open(&mut self, open: &Open, argument: &Value) -> Decided<Lazy> {
        let at = specified(position(&open.domain, argument))?;
        self.read(Cell::Point(open.cell, argument.clone()), Some(&open.ranges[at]), open.reasons)
    }

    fn read(&mut self, cell: Cell, set: Option<&Set>, reasons: Levels) -> Decided<Lazy> {
        self.spend(2)?;
        let choices = self.choices.as_mut().ok_or(Obstacle::Unbound)?;
        let entry = choices.cells.entry(cell);
        let cell = entry.index();
        let content = entry.or_default();
        if let Some(Set::Functions(domain, ranges)) = set {
            let (domain, ranges) = (domain.clone(), ranges.clone());
            return Ok(Lazy::Open(Rc::new(Open { cell, domain, ranges, reasons })));
        }
        if let Some((value, level)) = content {
            self.reasons |= *level;
            return Ok(Lazy::Known(value.clone()));
        }
        let demand = Some(choices.demands.len() as u32);
        choices.demands.push(Demand { cell, set: set.cloned(), reasons });
        Err(Undecided { demand, ..Obstacle::Unbound.into() })
    }
}
