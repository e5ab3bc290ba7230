//! Calls of recursive operators, and of native ones.

use std::ops::Range;
use std::sync::{Arc, OnceLock, Weak};

use super::steps::Then;
use super::{Code, Coder, Steps};
use crate::expr::{Id, Kind};
use crate::machine::{Cause, Failed, Machine, Outcome, Slot};
use crate::natives::Native;
use crate::value::Value;

/// The code of some operators that call each other.
pub struct Routines {
    members: Vec<Lambda>,
    /// A call saves these, or a LET would be evaluated again after each call in its scope.
    cells: Range<usize>,
}

/// An operator with parameters.
pub struct Lambda {
    slots: Box<[Slot]>,
    body: Code,
}

const DEEPEST_RECURSION: usize = 200_000;
/// Half of the stack that a thread is given.
const MOST_STACK: usize = tlaps_semantics::STACK_SIZE / 2;

impl Lambda {
    pub fn call(&self, machine: &mut Machine, arguments: &[Value]) -> Outcome {
        machine.spend(1)?;
        self.bind(machine, &self.slots, arguments)
    }

    pub fn test(&self, machine: &mut Machine, arguments: &[Value]) -> Outcome<bool> {
        let value = self.call(machine, arguments)?;
        machine.truth(value)
    }

    fn bind(&self, machine: &mut Machine, slots: &[Slot], arguments: &[Value]) -> Outcome {
        let ([slot, slots @ ..], [argument, arguments @ ..]) = (slots, arguments) else {
            return self.body.run(machine);
        };
        machine.preserving(*slot, |machine| {
            machine.set(*slot, *argument);
            self.bind(machine, slots, arguments)
        })
    }
}

fn check_depth(machine: &mut Machine) -> Outcome<()> {
    let here = std::ptr::from_ref(&machine) as usize;
    if machine.depth == 0 {
        machine.stack_base = here;
    }
    if machine.depth > DEEPEST_RECURSION || machine.stack_base.abs_diff(here) > MOST_STACK {
        return Err(machine.abort(Cause::TooDeep, "the recursion goes too deep; does it end?"));
    }
    Ok(())
}

/// A call of a recursive operator that gives values to variables.
pub struct ActionCall {
    bodies: Unowned<Vec<Steps>>,
    index: usize,
    parameters: Box<[Slot]>,
    arguments: Box<[Code]>,
    /// The caller may be the same operator, and needs these back while the call is under way.
    registers: Range<Slot>,
}

impl ActionCall {
    pub fn run(&self, machine: &mut Machine, then: Then) -> Outcome<bool> {
        let Some(bodies) = self.bodies.get() else { return Err(not_ready(machine)) };
        check_depth(machine)?;
        let outer: Vec<Value> = self.registers.clone().map(|slot| machine.get(slot)).collect();
        let arguments = self.arguments.iter().map(|code| argument(code, machine));
        let (arguments, height) = (arguments.collect::<Outcome<Vec<_>>>()?, machine.trail.len());
        self.parameters.iter().zip(arguments).for_each(|(slot, it)| machine.assign(*slot, it));
        machine.depth += 1;
        let result = bodies[self.index].run(machine, &mut |machine| {
            let height = machine.trail.len();
            self.registers.clone().zip(&outer).for_each(|(slot, it)| machine.assign(slot, *it));
            let result = then(machine);
            machine.undo(height);
            result
        });
        machine.depth -= 1;
        machine.undo(height);
        result
    }
}

/// For a constant inside a recursive operator, which is tried before that operator has its code.
fn not_ready(machine: &mut Machine) -> Failed {
    machine.abort(Cause::OutOfWork, "this is still being compiled")
}

impl Routines {
    fn call(&self, index: usize, machine: &mut Machine, arguments: &[Value]) -> Outcome {
        check_depth(machine)?;
        let start = machine.saved_cells.len();
        machine.saved_cells.extend_from_slice(&machine.cells[self.cells.clone()]);
        machine.depth += 1;
        let result = self.members[index].call(machine, arguments);
        machine.depth -= 1;
        machine.cells[self.cells.clone()].copy_from_slice(&machine.saved_cells[start..]);
        machine.saved_cells.truncate(start);
        result
    }
}

/// Runs `work` on the values of `args`, with no allocation for the usual few.
#[inline]
fn with_values(
    machine: &mut Machine,
    args: &[Code],
    value: impl Fn(&Code, &mut Machine) -> Outcome,
    work: impl FnOnce(&mut Machine, &[Value]) -> Outcome,
) -> Outcome {
    let (mut few, mut many) = ([Value::UNSET; 6], Vec::new());
    let values = few.get_mut(..args.len()).unwrap_or_else(|| {
        many.resize(args.len(), Value::UNSET);
        &mut many
    });
    for (place, arg) in values.iter_mut().zip(args) {
        *place = value(arg, machine)?;
    }
    work(machine, values)
}

/// TLA+ passes expressions and not values, so an argument that has no value may go unnoticed.
#[inline]
fn argument(code: &Code, machine: &mut Machine) -> Outcome {
    let height = machine.stack.len();
    code.run(machine).or_else(|failed| {
        let fault = machine.take_fault(failed);
        if fault.cause != Cause::NoValue {
            return Err(machine.raise(fault));
        }
        machine.stack.truncate(height);
        machine.deferred = Some(fault);
        Ok(Value::FAILED)
    })
}

impl Coder<'_> {
    pub(super) fn call(&mut self, id: Id, group: usize, index: usize, args: &[Id]) -> Code {
        // The compiler owns the routines, which call each other through weak pointers.
        let (routines, args) = (Unowned(Arc::downgrade(&self.routines(group))), self.all(args));
        Code::new(id, move |machine| {
            let Some(routines) = routines.get() else {
                return Err(not_ready(machine));
            };
            with_values(machine, &args, argument, |machine, values| {
                routines.call(index, machine, values)
            })
            .map_err(|_| machine.blame(id))
        })
    }

    pub(super) fn action_call(&mut self, group: usize, index: usize, args: &[Id]) -> ActionCall {
        let known = self.compiler.groups[group].actions.clone();
        let bodies = known.unwrap_or_else(|| {
            let bodies = self.compiler.groups[group].actions.insert(Arc::default()).clone();
            let roots: Vec<Id> =
                self.compiler.groups[group].members.iter().map(|it| it.1).collect();
            bodies.get_or_init(|| self.compiler.compile_actions(&roots, false));
            bodies
        });
        let (bodies, arguments) = (Unowned(Arc::downgrade(&bodies)), self.all(args));
        let group = &self.compiler.groups[group];
        let (parameters, registers) = (group.members[index].0.clone(), group.registers.clone());
        ActionCall { bodies, index, parameters, arguments, registers }
    }

    fn routines(&mut self, group: usize) -> Arc<OnceLock<Routines>> {
        if let Some(routines) = &self.compiler.groups[group].routines {
            return routines.clone();
        }
        let routines = Arc::new(OnceLock::new());
        self.compiler.groups[group].routines = Some(routines.clone());
        let (slots, bodies): (Vec<_>, Vec<_>) =
            self.compiler.groups[group].members.iter().cloned().unzip();
        let first_cell = self.compiler.layout.cells;
        let members = slots.into_iter().zip(self.compiler.compile_all(&bodies));
        let members = members.map(|(slots, body)| Lambda { slots, body }).collect();
        routines
            .get_or_init(|| Routines { members, cells: first_cell..self.compiler.layout.cells });
        routines
    }

    pub(super) fn native(&mut self, id: Id, native: &'static Native, args: &[Id]) -> Code {
        let (mut values, mut lambdas) = (Vec::new(), Vec::new());
        for arg in args {
            match self.compiler.shape(*arg).clone() {
                shape if shape.kind == Kind::Lambda => {
                    lambdas.push(Lambda { slots: shape.binds, body: self.code(shape.args[0]) });
                }
                _ => values.push(self.code(*arg)),
            }
        }
        Code::new(id, move |machine| {
            with_values(machine, &values, Code::run, |machine, values| {
                (native.run)(machine, values, &lambdas).map_err(|_| machine.blame(id))
            })
        })
    }
}

/// A weak pointer that is followed without counting, since all threads would fight over the count.
struct Unowned<T>(Weak<OnceLock<T>>);

impl<T> Unowned<T> {
    fn get(&self) -> Option<&T> {
        // SAFETY: code runs only while its compiler lives, as its constants require too.
        unsafe { &*self.0.as_ptr() }.get()
    }
}
