//! The interpreter of compiled terms: its state, and the values of symbols.

mod choices;
mod formulas;
mod functions;
mod generate;
mod listing;
mod naturals;
mod scope;
mod sets;
mod values;

use std::cell::RefMut;

use rustc_hash::FxHashMap;
use tlaps_logic::{Features, Level, Term};

pub(crate) use choices::{Cell, Choices, Demand, Levels, Place, Source};
pub(crate) use generate::Flow;
pub(crate) use listing::Sampling;
pub(crate) use scope::{CURRENT, NEXT, Scope};
pub(crate) use sets::Set;

use crate::compare::differs;
use crate::compile::{Code, Compiler, Memo, Node};
use crate::undecided::{Decided, Obstacle};
use crate::{Assignment, Value};
use functions::Lazy;

/// The known applications of an operator: arguments and value.
type Table = Vec<(Vec<Value>, Value)>;

pub(crate) struct Machine {
    pub compiler: Compiler,
    pub fuel: u64,
    /// Values by slot: the current state with the constants, the next state, and then those that
    /// ENABLED and `\cdot` bind.
    pub states: Vec<Vec<Option<Value>>>,
    tables: FxHashMap<Place, Table>,
    pub sampling: Sampling,
    /// Set when only part of a set was listed.
    pub sampled: bool,
    /// Present in a search, where the symbols get their values on demand.
    pub choices: Option<Choices>,
    /// The decisions of the search that the result so far depends on.
    pub reasons: Levels,
    /// Whether a CHOOSE with several candidates takes the least, or has no known value.
    pub chooses_least: bool,
    /// How many quantifiers around this point have bound a number that stands for all large ones.
    large_numbers: u32,
    /// Counts the changes to constants.
    epoch: u64,
    /// The sum of the depths of the recursive calls in progress.
    depth: u32,
}

impl Machine {
    pub fn new() -> Machine {
        Machine {
            compiler: Compiler::new(),
            fuel: 0,
            states: vec![Vec::new(); 2],
            tables: FxHashMap::default(),
            sampling: Sampling::up_to(3),
            sampled: false,
            choices: None,
            reasons: 0,
            chooses_least: false,
            large_numbers: 0,
            epoch: 0,
            depth: 0,
        }
    }

    pub fn compile(&mut self, term: &Term) -> Code {
        let code = self.compiler.compile(term);
        self.make_room();
        code
    }

    fn make_room(&mut self) {
        let slots = self.compiler.symbols.len();
        self.states.iter_mut().for_each(|state| state.resize(slots, None));
    }

    pub fn assign(&mut self, assignment: Assignment) {
        let Assignment { symbol, moment, arguments, value } = assignment;
        let slot = self.compiler.slot(&symbol);
        self.make_room();
        let is_constant = symbol.level() == Level::Constant;
        self.epoch += u64::from(is_constant);
        let state = if is_constant { CURRENT } else { moment as usize };
        if arguments.is_empty() {
            self.states[state][slot] = Some(value);
        } else {
            let table = self.tables.entry(Place { state, slot }).or_default();
            table.retain(|(earlier, _)| *earlier != arguments);
            table.push((arguments, value));
        }
    }

    pub fn spend(&mut self, units: usize) -> Decided<()> {
        let left = self.fuel.checked_sub(units as u64);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or_else(|| Obstacle::Exhausted.into())
    }

    /// Runs one call of something recursive, which goes `depth` terms deep before the next call.
    fn deeper<T>(&mut self, depth: u32, call: impl FnOnce(&mut Self) -> Decided<T>) -> Decided<T> {
        const DEEPEST_RECURSION: u32 = 10_000;
        let outer = self.depth;
        if outer > DEEPEST_RECURSION {
            return Err(Obstacle::Exhausted.into());
        }
        self.depth += depth;
        let result = call(self);
        self.depth = outer;
        result
    }

    /// What is remembered about a constant expression, if anything may be.
    fn memo<'a>(&self, node: &'a Node) -> Option<RefMut<'a, Memo>> {
        let mut memo = node.memo.as_ref()?.borrow_mut();
        if node.term.has(Features::SYMBOL) {
            if self.choices.is_some() {
                return None;
            }
            if memo.epoch != self.epoch {
                *memo = Memo { epoch: self.epoch, ..Memo::default() };
            }
        }
        Some(memo)
    }

    fn symbol(&mut self, node: &Node, slot: usize, level: Level, scope: &Scope) -> Decided<Lazy> {
        let place = self.place(slot, level, scope)?;
        if let Some(value) = &self.states[place.state][slot] {
            return Ok(Lazy::Known(value.clone()));
        }
        let arguments = self.values(&node.args, scope)?;
        // A table has no entry for all large numbers at once.
        if self.large_numbers > 0 && arguments.iter().any(Value::has_large_number) {
            return Err(Obstacle::Infinite.into());
        }
        if self.choices.is_some() && place.state <= NEXT {
            return self.chosen(place, arguments);
        }
        let table = self.tables.get(&place).map_or(&[][..], Vec::as_slice);
        let found = table.iter().find(|(at, _)| *at == arguments).ok_or(Obstacle::Unbound)?;
        // An operator cannot tell apart arguments that may be equal.
        let agrees = |(at, value): &(Vec<Value>, Value)| {
            *value == found.1 || at.iter().zip(&arguments).any(|(a, b)| differs(a, b))
        };
        if table.iter().all(agrees) {
            Ok(Lazy::Known(found.1.clone()))
        } else {
            Err(Obstacle::Unspecified.into())
        }
    }

    /// Where a symbol's value is kept. An action's is kept with the first state of its step.
    pub fn place(&self, slot: usize, level: Level, scope: &Scope) -> Decided<Place> {
        let state = match level {
            Level::Constant => CURRENT,
            Level::State if scope.now <= NEXT => scope.now,
            // How any other symbol varies with a bound state is not known.
            Level::State if self.compiler.symbols[slot].is_variable() => scope.now,
            Level::Action if scope.now <= NEXT && scope.next == Some(NEXT) => scope.now,
            _ => return Err(Obstacle::Unsupported.into()),
        };
        Ok(Place { state, slot })
    }
}
