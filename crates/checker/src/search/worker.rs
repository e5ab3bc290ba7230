//! One thread's part in a search: the successors of a state, their fingerprints, and the checks.

use std::sync::Arc;

use super::Options;
use super::symmetry::Hashes;
use crate::machine::{Cause, Failed, Fault, Machine, Outcome};
use crate::model::{Check, CompiledAction, Model};
use crate::value::{Store, Value, mix};

pub struct Worker<'a> {
    pub model: &'a Model,
    pub machine: Machine,
    /// The states that it has generated, one after another.
    successors: Vec<Value>,
    /// The action that gave each.
    pub actions: Vec<u32>,
    hashes: Hashes,
    /// Each variable's part in the current state's fingerprint.
    parts: Vec<u64>,
    seed: u64,
}

/// What ends a search.
pub enum Problem<'a> {
    False(&'a Check),
    Deadlock,
    /// With the check that was being evaluated, if any.
    Fault(Box<Fault>, Option<&'a Check>),
}

/// Memory is looked at each time that one state has this many more successors.
const POLL_INTERVAL: usize = 1 << 12;
/// What a successor takes on its way to the queue, besides three copies of its values.
const BYTES_FOR_A_SUCCESSOR: usize = 96;

/// A variable's part in a fingerprint. The parts are added, so unchanged ones are not redone.
#[inline]
fn part(index: usize, value: Value) -> u64 {
    mix(value.digest() ^ mix(index as u64 + 1))
}

impl<'a> Worker<'a> {
    pub fn new(model: &'a Model, store: Arc<Store>, options: &Options) -> Worker<'a> {
        let mut machine =
            Machine::new(model.compiler.machine.names.clone(), store, model.compiler.layout);
        machine.allow(options.most_work);
        (machine.memory_limit, machine.cancel) = (options.memory_limit, options.cancel.clone());
        (machine.world.may_write, machine.world.random) = (options.may_write, options.seed);
        let (successors, actions, parts) = (Vec::new(), Vec::new(), Vec::new());
        Worker {
            model,
            machine,
            successors,
            actions,
            hashes: Hashes::default(),
            parts,
            seed: options.seed,
        }
    }

    pub fn move_to(&mut self, store: Arc<Store>) {
        self.machine.move_to(store);
        self.hashes = Hashes::default();
    }

    /// Makes it the current state, and gives its fingerprint. None stands before the initial states.
    /// What is drawn at random from here depends only on the state and `salt`.
    pub fn enter(&mut self, state: Option<&[Value]>, depth: usize, salt: u64) -> u64 {
        let state = state.unwrap_or_default();
        self.machine.enter(state, depth);
        self.parts.clear();
        self.parts.extend(state.iter().enumerate().map(|(index, value)| part(index, *value)));
        let fingerprint = self.parts.iter().fold(1, |sum: u64, part| sum.wrapping_add(*part));
        self.machine.world.random = fingerprint ^ self.seed ^ salt;
        self.forget_successors();
        fingerprint.max(1)
    }

    pub fn forget_successors(&mut self) {
        self.successors.clear();
        self.actions.clear();
    }

    pub fn successor(&self, index: usize) -> &[Value] {
        let count = self.model.variables.len();
        &self.successors[index * count..][..count]
    }

    /// Makes a successor the next state.
    pub fn step_to(&mut self, index: usize) {
        let count = self.model.variables.len();
        self.machine.step_to(&self.successors[index * count..][..count]);
    }

    /// Adds the initial states, or else the successors by all actions.
    pub fn generate_all(&mut self, is_initial: bool) -> Result<(), Problem<'a>> {
        let model = self.model;
        match &model.init {
            Some(init) if is_initial => self.generate(init, 0),
            _ => {
                model.actions.iter().zip(0..).try_for_each(|(action, at)| self.generate(action, at))
            }
        }
    }

    /// There must be no next state.
    pub fn generate(&mut self, action: &CompiledAction, number: u32) -> Result<(), Problem<'a>> {
        let Worker { model, machine, successors, actions, .. } = self;
        let result = action.steps.run(machine, &mut |machine| {
            actions.push(number);
            push_next_state(machine, &model.variables, successors)
                .map_err(|_| machine.blame(action.formula))?;
            if actions.len().is_multiple_of(POLL_INTERVAL)
                && 3 * size_of_val(&successors[..])
                    + BYTES_FOR_A_SUCCESSOR * actions.len()
                    + machine.keeper.store_bytes()
                    > machine.memory_limit
            {
                return Err(machine.abort(Cause::OutOfMemory, "there are too many states"));
            }
            Ok(false)
        });
        result.map(drop).map_err(|failed| self.fault(failed, None))
    }

    /// The fingerprint of a successor as it is.
    #[inline]
    pub fn plain_fingerprint(&self, index: usize) -> u64 {
        let part = |(at, value): (usize, &Value)| match self.parts.get(at) {
            Some(known) if self.machine.get(at as u32) == *value => *known,
            _ => part(at, *value),
        };
        self.successor(index).iter().enumerate().map(part).fold(1, u64::wrapping_add).max(1)
    }

    /// The same under the VIEW, and under the SYMMETRY if `is_symmetric`.
    pub fn fingerprint(
        &mut self,
        index: usize,
        plain: u64,
        is_symmetric: bool,
    ) -> Result<u64, Problem<'a>> {
        let (model, count) = (self.model, self.model.variables.len());
        let view = model.view.as_ref().map(|view| {
            self.step_to(index);
            view.code.run(&mut self.machine).map_err(|failed| self.fault(failed, Some(view)))
        });
        let fingerprint =
            match (view.transpose()?, model.symmetry.as_ref().filter(|_| is_symmetric)) {
                (None, None) => plain,
                (Some(view), None) => mix(view.digest()),
                (Some(view), Some(group)) => {
                    self.hashes.fingerprint(group, &[self.machine.keeper.keep(view)])
                }
                (None, Some(group)) => {
                    self.hashes.fingerprint(group, &self.successors[index * count..][..count])
                }
            };
        Ok(fingerprint.max(1))
    }

    pub fn fault(&mut self, failed: Failed, check: Option<&'a Check>) -> Problem<'a> {
        Problem::Fault(Box::new(self.machine.take_fault(failed)), check)
    }

    #[inline]
    pub fn first_false(&mut self, checks: &'a [Check]) -> Result<Option<&'a Check>, Problem<'a>> {
        for check in checks {
            if !check
                .code
                .test(&mut self.machine)
                .map_err(|failed| self.fault(failed, Some(check)))?
            {
                return Ok(Some(check));
            }
        }
        Ok(None)
    }

    #[inline]
    pub fn require(&mut self, checks: &'a [Check]) -> Result<(), Problem<'a>> {
        self.first_false(checks)?.map_or(Ok(()), |check| Err(Problem::False(check)))
    }

    /// Whether the constraints let the step to the next state into the model.
    pub fn is_allowed(&mut self, is_initial: bool, is_known: bool) -> Result<bool, Problem<'a>> {
        let model = self.model;
        Ok((is_known || self.first_false(&model.constraints)?.is_none())
            && (is_initial || self.first_false(&model.action_constraints)?.is_none()))
    }

    /// Checks what must hold of a state, which becomes the current one.
    pub fn judge(&mut self, state: &[Value], depth: usize) -> Result<(), Problem<'a>> {
        let model = self.model;
        self.machine.enter(state, depth);
        self.machine.world.random = self.seed;
        self.require(&model.invariants)?;
        self.require(if depth == 1 { &model.initial_checks } else { &[] })
    }
}

/// Appends the values of the next state, of which none is then a temporary.
#[inline]
pub fn push_next_state(
    machine: &mut Machine,
    variables: &[String],
    to: &mut Vec<Value>,
) -> Outcome<()> {
    machine.spend(1)?;
    for (register, name) in machine.registers[machine.width..].iter().zip(variables) {
        if register.value.is_missing() {
            return Err(machine.fail(format!("this does not give `{name}` a value")));
        }
        to.push(machine.keeper.keep(register.value));
    }
    Ok(())
}
