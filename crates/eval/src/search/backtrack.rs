//! Backtracking over the cells that evaluation asks for, with conflict-directed backjumping
//! (Prosser, Hybrid Algorithms for the Constraint Satisfaction Problem, 1993).

use std::rc::Rc;

use indexmap::IndexSet;

use super::guess::Guesses;
use super::sources::Plan;
use crate::machine::{Cell, Choices, Demand, Levels, Machine, NEXT, Place, Scope};
use crate::undecided::{Decided, Obstacle, Undecided};
use crate::{Assignment, Moment, Value};

/// More decisions than this would not make a small counterexample.
const MOST_DECISIONS: usize = 500;

pub(super) enum Ending {
    Found(Vec<Assignment>),
    NoneAtThisBound,
    /// Nothing that was tried depends on the bound.
    NoneAtAnyBound,
    OutOfFuel,
}

enum Failure {
    /// There is no solution while these decisions stand.
    Conflict(Levels),
    OutOfFuel,
}

/// A constraint or result of the plan that waits for a decision.
#[derive(Clone)]
struct Waiting {
    task: usize,
    demand: Rc<Demand>,
    /// A filter of the cells whose values could change its evaluation.
    watched: u128,
}

pub(super) struct Backtracker<'a> {
    machine: &'a mut Machine,
    plan: &'a Plan,
    guesses: &'a Guesses,
    choices: Vec<Value>,
}

impl Backtracker<'_> {
    pub fn run(machine: &mut Machine, plan: &Plan, guesses: &Guesses) -> Ending {
        machine.choices = Some(Choices::new(plan.sources.clone()));
        machine.sampled = false;
        let mut search = Backtracker { machine, plan, guesses, choices: Vec::new() };
        let tasks = 0..plan.constraints.len() + plan.results.len();
        let waiting = tasks.filter_map(|task| search.attempt(task).transpose()).collect();
        match Result::and_then(waiting, |waiting: Vec<_>| search.decide(&waiting)) {
            Ok(()) => search.assignments().map_or(Ending::OutOfFuel, Ending::Found),
            Err(Failure::OutOfFuel) => Ending::OutOfFuel,
            Err(_) if search.machine.sampled => Ending::NoneAtThisBound,
            Err(_) => Ending::NoneAtAnyBound,
        }
    }

    fn cells(&mut self) -> &mut Choices {
        self.machine.choices.get_or_insert_default()
    }

    /// Evaluates a task as far as the decisions allow. Gives nothing if it is done.
    fn attempt(&mut self, task: usize) -> Result<Option<Waiting>, Failure> {
        self.machine.reasons = 0;
        self.cells().demands.clear();
        let outcome = match self.plan.constraints.get(task) {
            Some((code, scope)) => self.machine.truth(code, scope),
            None => {
                let (_, code) = &self.plan.results[task - self.plan.constraints.len()];
                self.machine.value(code, &Scope::step()).map(|_| true)
            }
        };
        match outcome {
            Ok(true) => Ok(None),
            Ok(false) => Err(Failure::Conflict(self.machine.reasons)),
            Err(failure) => {
                let watched = self.cells().demands.iter().fold(0, |all, d| all | filter(d.cell));
                Ok(Some(Waiting { task, demand: Rc::new(self.demand(&failure)?), watched }))
            }
        }
    }

    /// What evaluation waits for. If it waits for nothing, these decisions cannot be confirmed.
    fn demand(&mut self, failure: &Undecided) -> Result<Demand, Failure> {
        match failure.demand {
            _ if failure.obstacle == Obstacle::Exhausted => Err(Failure::OutOfFuel),
            Some(index) => Ok(self.cells().demands.swap_remove(index as usize)),
            None => Err(Failure::Conflict(self.machine.reasons)),
        }
    }

    fn decide(&mut self, waiting: &[Waiting]) -> Result<(), Failure> {
        let Some(first) = waiting.first() else { return Ok(()) };
        let depth = self.choices.len();
        if depth >= MOST_DECISIONS {
            return Err(Failure::Conflict(Levels::MAX));
        }
        let (cell, mut values, mut conflict) = self.options(&first.demand)?;
        self.guesses.order(&mut values);
        let level: Levels = 1 << depth.min(Levels::BITS as usize - 1);
        for value in values {
            self.machine.spend(1 + waiting.len() / 4).map_err(|_| Failure::OutOfFuel)?;
            self.cells().cells[cell] = Some((value.clone(), level));
            self.choices.push(value);
            let Err(failure) = self.propagate(waiting, cell) else { return Ok(()) };
            self.choices.pop();
            self.cells().undo(cell);
            match failure {
                Failure::Conflict(reasons) if reasons & level != 0 => conflict |= reasons,
                other => return Err(other),
            }
        }
        let is_shared = depth >= Levels::BITS as usize;
        Err(Failure::Conflict(if is_shared { conflict } else { conflict & !level }))
    }

    fn propagate(&mut self, waiting: &[Waiting], decided: usize) -> Result<(), Failure> {
        let mut still = Vec::with_capacity(waiting.len());
        for entry in waiting {
            if entry.watched & filter(decided) == 0 {
                still.push(entry.clone());
            } else {
                still.extend(self.attempt(entry.task)?);
            }
        }
        self.decide(&still)
    }

    /// The cell to decide, the values to try, and the decisions that this list depends on.
    fn options(&mut self, demand: &Demand) -> Result<(usize, Vec<Value>, Levels), Failure> {
        let Some(set) = &demand.set else { return Ok(self.guessed(demand.cell)) };
        self.machine.reasons = demand.reasons;
        self.cells().demands.clear();
        match self.machine.sample(set) {
            Ok(values) => Ok((demand.cell, values, self.machine.reasons)),
            Err(failure) => {
                let earlier = self.demand(&failure)?;
                self.options(&earlier)
            }
        }
    }

    fn guessed(&mut self, cell: usize) -> (usize, Vec<Value>, Levels) {
        let Some((Cell::Whole(place, _), _)) = self.cells().cells.get_index(cell) else {
            return (cell, Vec::new(), 0);
        };
        let slot = place.slot;
        let symbol = &self.machine.compiler.symbols[slot];
        let (mut chosen, mut reasons) = (IndexSet::new(), 0);
        if !self.guesses.is_formula(symbol) {
            self.machine.sampled = true;
            for (depth, choice) in self.choices.iter().enumerate().take(Levels::BITS as usize) {
                if !matches!(choice, Value::Bool(_)) {
                    reasons |= 1 << depth;
                    choice.visit(&mut |part| chosen.extend([part.clone()]));
                }
            }
        }
        let chosen: Vec<Value> = chosen.into_iter().collect();
        (cell, self.guesses.candidates(symbol, &chosen, &self.machine.sampling), reasons)
    }

    fn assignments(&mut self) -> Decided<Vec<Assignment>> {
        let mut found: Vec<(Place, Vec<Value>, Value)> = Vec::new();
        for (place, code) in &self.plan.results {
            found.push((*place, Vec::new(), self.machine.value(code, &Scope::step())?));
        }
        let results = &self.plan.results;
        for (cell, content) in &self.cells().cells {
            if let (Cell::Whole(place, arguments), Some((value, _))) = (cell, content)
                && !results.iter().any(|(known, _)| known == place)
            {
                found.push((*place, arguments.clone(), value.clone()));
            }
        }
        found.sort();
        let assignment = |(Place { state, slot }, arguments, value)| Assignment {
            symbol: self.machine.compiler.symbols[slot].clone(),
            moment: if state == NEXT { Moment::Next } else { Moment::Current },
            arguments,
            value,
        };
        Ok(found.into_iter().map(assignment).collect())
    }
}

fn filter(cell: usize) -> u128 {
    1 << (cell % u128::BITS as usize)
}
