//! Evaluates terms under given values of their symbols.

use tlaps_logic::{Symbol, Term};

use crate::machine::{Machine, Scope};
use crate::{Undecided, Value};

/// Which of the two states of a step. A constant has its value at `Current`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Moment {
    Current,
    Next,
}

/// The value of a symbol or, for an operator, of one of its applications.
#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub symbol: Symbol,
    pub moment: Moment,
    pub arguments: Vec<Value>,
    pub value: Value,
}

/// Keep one for many evaluations: it remembers the terms that it has compiled.
pub struct Evaluator {
    pub(crate) machine: Machine,
    fuel: u64,
}

impl Evaluator {
    /// Each evaluation may use `fuel` units: about one for each operator applied or element listed.
    pub fn new(fuel: u64) -> Evaluator {
        Evaluator { machine: Machine::new(), fuel }
    }

    /// Lets a CHOOSE with several candidates take the least. A result then holds for that meaning
    /// of CHOOSE, which is enough to show that something is not a theorem.
    pub fn choosing_least(mut self) -> Evaluator {
        self.machine.chooses_least = true;
        self
    }

    /// Gives a constant its value, or a variable its value in the current state.
    pub fn bind(&mut self, symbol: &Symbol, value: Value) {
        let (symbol, arguments) = (symbol.clone(), Vec::new());
        self.assign(Assignment { symbol, moment: Moment::Current, arguments, value });
    }

    pub fn assign(&mut self, assignment: Assignment) {
        self.machine.assign(assignment);
    }

    /// Values to try when looking for a witness or exception in an infinite set.
    pub fn try_also(&mut self, values: Vec<Value>) {
        self.machine.sampling.extras = values;
    }

    /// The term has no loose variables. Its definitions are all expanded.
    pub fn value(&mut self, term: &Term) -> Result<Value, Undecided> {
        let code = self.machine.compile(term);
        self.machine.fuel = self.fuel;
        self.machine.value(&code, &Scope::step())
    }

    /// As [`Evaluator::value`], for a formula. A value that is no Boolean is unspecified.
    pub fn truth(&mut self, formula: &Term) -> Result<bool, Undecided> {
        self.truth_in(formula, &Scope::step())
    }

    pub(crate) fn truth_in(&mut self, formula: &Term, scope: &Scope) -> Result<bool, Undecided> {
        let code = self.machine.compile(formula);
        self.machine.fuel = self.fuel;
        self.machine.truth(&code, scope)
    }
}
