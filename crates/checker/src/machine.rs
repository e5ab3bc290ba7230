//! All that one thread needs to run compiled code.

use std::sync::Arc;

use crate::expr::Id;
use crate::memo::Memo;
use crate::value::{Arena, Form, Keeper, Mark, Names, Store, Value};

/// The index of a register. Those of the current state come first, then those of the next state,
/// and then one for each bound variable. A state's last register is its depth.
pub type Slot = u32;

/// Says that the machine holds a [`Fault`].
#[derive(Debug)]
pub struct Failed;

pub type Outcome<T = Value> = Result<T, Failed>;

/// Asked now and then whether to stop.
pub type Cancel = Arc<dyn Fn() -> bool + Send + Sync>;

#[derive(Clone, Debug)]
pub struct Fault {
    pub cause: Cause,
    pub message: String,
    pub expression: Option<Id>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    NoValue,
    Assertion,
    TooDeep,
    /// It asks for the behaviour so far, which the search does not keep at hand.
    NeedsTrace,
    Cancelled,
    OutOfWork,
    OutOfMemory,
}

/// A value, and the time at which it was put there.
#[derive(Clone, Copy)]
pub struct Register {
    pub value: Value,
    pub stamp: u64,
}

/// The last value of an expression, good while the registers that it reads keep their stamps.
#[derive(Clone, Copy)]
pub struct Cell {
    pub value: Value,
    pub stamp: u64,
    pub epoch: u64,
}

/// How many of each thing the code compiled so far needs.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub variables: usize,
    pub registers: usize,
    pub cells: usize,
    pub memos: usize,
}

/// What the operators of module TLC can see and do.
#[derive(Default)]
pub struct World {
    pub random: u64,
    pub printed: Vec<String>,
    /// What `TLCSet` has kept.
    pub kept: Vec<(tlaps_eval::Value, tlaps_eval::Value)>,
    /// What `TLCGet` gives for a string, and the values of `Trace` and `CounterExample`.
    pub facts: Vec<(&'static str, tlaps_eval::Value)>,
    pub wants_exit: bool,
    pub may_write: bool,
}

pub struct Machine {
    pub registers: Vec<Register>,
    pub cells: Vec<Cell>,
    pub memos: Vec<Memo>,
    pub memo_bytes: usize,
    /// Changes when the current state does or temporaries go, and so empties every cell.
    pub epoch: u64,
    clock: u64,
    /// The registers of one state, its depth included.
    pub width: usize,
    pub arena: Arena,
    pub keeper: Keeper,
    pub names: Arc<Names>,
    /// The items of objects that are being made.
    pub stack: Vec<Value>,
    /// Registers as they were before an action or ENABLED changed them.
    pub trail: Vec<(Slot, Register)>,
    /// The cells of the recursive calls that are under way.
    pub saved_cells: Vec<Cell>,
    /// Where on the thread's stack the outermost of those calls began, and how many there are.
    pub stack_base: usize,
    pub depth: usize,
    /// Why the last argument that is [`Value::FAILED`] failed.
    pub deferred: Option<Fault>,
    fault: Option<Fault>,
    /// About one unit for each element visited.
    pub work: u64,
    next_poll: u64,
    work_limit: u64,
    pub memory_limit: usize,
    pub cancel: Option<Cancel>,
    pub world: World,
}

/// About a millisecond of work.
const POLL_INTERVAL: u64 = 1 << 16;
/// A loop gives back its temporaries once they take this many bytes. That empties the cells too.
const GARBAGE: usize = 8 << 20;

impl Machine {
    pub fn new(names: Arc<Names>, store: Arc<Store>, layout: Layout) -> Machine {
        let mut machine = Machine {
            registers: Vec::new(),
            cells: Vec::new(),
            memos: Vec::new(),
            memo_bytes: 0,
            epoch: 1,
            clock: 0,
            width: layout.variables + 1,
            arena: Arena::default(),
            keeper: Keeper::new(store),
            names,
            stack: Vec::new(),
            trail: Vec::new(),
            saved_cells: Vec::new(),
            stack_base: 0,
            depth: 0,
            deferred: None,
            fault: None,
            work: 0,
            next_poll: POLL_INTERVAL,
            work_limit: u64::MAX,
            memory_limit: usize::MAX,
            cancel: None,
            world: World::default(),
        };
        machine.fit(layout);
        machine
    }

    /// Makes room for code that was compiled after the machine was made.
    pub fn fit(&mut self, layout: Layout) {
        self.registers.resize(layout.registers, Register { value: Value::UNSET, stamp: 0 });
        self.cells.resize(layout.cells, Cell { value: Value::UNSET, stamp: 0, epoch: 0 });
        self.memos.resize_with(layout.memos, Memo::default);
    }

    /// Forgets every value of the old store.
    pub fn move_to(&mut self, store: Arc<Store>) {
        self.memos.fill_with(Memo::default);
        self.memo_bytes = 0;
        (0..self.registers.len()).for_each(|slot| self.set(slot as Slot, Value::UNSET));
        self.keeper = Keeper::new(store);
        self.clear();
    }

    /// Drops all temporaries, and whatever a failed evaluation left behind.
    pub fn clear(&mut self) {
        self.arena.wind_back(Mark::default());
        self.stack.clear();
        self.trail.clear();
        self.epoch += 1;
    }

    /// Makes `state` the current state, with no next state.
    pub fn enter(&mut self, state: &[Value], depth: usize) {
        self.clear();
        self.clock += 1;
        let (stamp, width) = (self.clock, self.width);
        let (current, next) = self.registers[..2 * width].split_at_mut(width);
        current
            .iter_mut()
            .zip(state)
            .for_each(|(it, value)| *it = Register { value: *value, stamp });
        next.fill(Register { value: Value::UNSET, stamp });
        current[width - 1] = Register { value: Value::count(depth), stamp };
        next[width - 1] = Register { value: Value::count(depth + 1), stamp };
    }

    /// Makes `state`, which has no temporaries, the next state.
    pub fn step_to(&mut self, state: &[Value]) {
        self.clock += 1;
        for (register, value) in self.registers[self.width..].iter_mut().zip(state) {
            if register.value != *value {
                *register = Register { value: *value, stamp: self.clock };
            }
        }
    }

    #[inline]
    pub fn get(&self, slot: Slot) -> Value {
        self.registers[slot as usize].value
    }

    #[inline]
    pub fn set(&mut self, slot: Slot, value: Value) {
        self.clock += 1;
        self.registers[slot as usize] = Register { value, stamp: self.clock };
    }

    /// Runs `work`, and then puts the register back as it was.
    #[inline]
    pub fn preserving<T>(&mut self, slot: Slot, work: impl FnOnce(&mut Machine) -> T) -> T {
        let outer = self.registers[slot as usize];
        let result = work(self);
        self.registers[slot as usize] = outer;
        result
    }

    /// Sets a register until the trail is undone.
    #[inline]
    pub fn assign(&mut self, slot: Slot, value: Value) {
        self.trail.push((slot, self.registers[slot as usize]));
        self.set(slot, value);
    }

    #[inline]
    pub fn undo(&mut self, height: usize) {
        for (slot, register) in self.trail[height..].iter().rev() {
            self.registers[*slot as usize] = *register;
        }
        self.trail.truncate(height);
    }

    /// The values of one state's registers, which start at `first`.
    pub fn snapshot(&self, first: usize) -> Vec<Value> {
        self.registers[first..first + self.width].iter().map(|it| it.value).collect()
    }

    pub fn load(&mut self, first: usize, values: &[Value]) {
        values.iter().zip(first..).for_each(|(value, slot)| self.set(slot as Slot, *value));
        self.epoch += 1;
    }

    /// For a loop that keeps nothing that it made since `mark`.
    #[inline]
    pub fn reclaim(&mut self, mark: Mark) {
        if self.arena.bytes_since(mark) > GARBAGE {
            self.arena.wind_back(mark);
            self.epoch += 1;
        }
    }

    /// Allows this much more work.
    pub fn allow(&mut self, work: u64) {
        self.work_limit = self.work.saturating_add(work);
        self.next_poll = self.work_limit.min(self.work + POLL_INTERVAL);
    }

    /// For going over old ground, to show what was found there.
    pub fn lift_limits(&mut self) {
        self.allow(u64::MAX);
        self.cancel = None;
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Outcome<()> {
        self.work += work as u64;
        if self.work > self.next_poll { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&mut self) -> Outcome<()> {
        self.next_poll = self.work_limit.min(self.work + POLL_INTERVAL);
        if self.work > self.work_limit {
            Err(self.abort(Cause::OutOfWork, "this takes too long to evaluate"))
        } else if self.arena.bytes() + size_of_val(&self.stack[..]) > self.memory_limit {
            Err(self.abort(Cause::OutOfMemory, "this needs more memory than is allowed"))
        } else if self.cancel.as_ref().is_some_and(|cancel| cancel()) {
            Err(self.abort(Cause::Cancelled, "interrupted"))
        } else {
            Ok(())
        }
    }

    #[cold]
    pub fn abort(&mut self, cause: Cause, message: impl Into<String>) -> Failed {
        self.raise(Fault { cause, message: message.into(), expression: None })
    }

    #[cold]
    pub fn raise(&mut self, fault: Fault) -> Failed {
        self.fault = Some(fault);
        Failed
    }

    #[cold]
    pub fn fail(&mut self, message: impl Into<String>) -> Failed {
        self.abort(Cause::NoValue, message)
    }

    /// `5 is not a set`.
    #[cold]
    pub fn mismatch(&mut self, value: Value, expected: &str) -> Failed {
        self.fail(format!("{} is not {expected}", self.names.brief(value)))
    }

    #[cold]
    pub fn incomparable(&mut self, a: Value, b: Value) -> Failed {
        let (a, b) = (self.names.brief(a), self.names.brief(b));
        self.fail(format!("TLA+ does not say whether {a} equals {b}"))
    }

    /// Puts the fault at this expression, unless it is at one inside.
    #[cold]
    pub fn blame(&mut self, expression: Id) -> Failed {
        if let Some(fault) = &mut self.fault {
            fault.expression.get_or_insert(expression);
        }
        Failed
    }

    pub fn take_fault(&mut self, _: Failed) -> Fault {
        self.fault.take().expect("whatever fails leaves a fault")
    }

    #[inline]
    pub fn truth(&mut self, value: Value) -> Outcome<bool> {
        match value {
            Value::TRUE => Ok(true),
            Value::FALSE => Ok(false),
            _ => Err(self.mismatch(value, "TRUE or FALSE")),
        }
    }

    #[inline]
    pub fn integer(&mut self, value: Value) -> Outcome<i64> {
        value.as_integer().ok_or_else(|| self.mismatch(value, "an integer"))
    }

    /// The result of arithmetic, which is none if it overflowed.
    #[inline]
    pub fn number(&mut self, number: Option<i64>) -> Outcome {
        number
            .and_then(Value::integer)
            .ok_or_else(|| self.fail("the result needs more than 61 bits"))
    }

    #[inline]
    pub fn elements<'a>(&mut self, set: Value) -> Outcome<&'a [Value]> {
        match set.as_set() {
            Some(elements) => Ok(elements),
            None => Ok(crate::code::listed(self, set)?.items()),
        }
    }

    #[inline]
    pub fn sequence<'a>(&mut self, value: Value) -> Outcome<&'a [Value]> {
        value.as_sequence().ok_or_else(|| self.mismatch(value, "a sequence"))
    }

    #[inline]
    pub fn values<'a>(&mut self, function: Value) -> Outcome<&'a [Value]> {
        function.as_function().ok_or_else(|| self.mismatch(function, "a function"))
    }

    pub fn text(&mut self, value: Value) -> Outcome<String> {
        let text = self.names.text(value).map(String::from);
        text.ok_or_else(|| self.mismatch(value, "a string"))
    }

    pub fn string(&mut self, text: &str) -> Value {
        self.names.string(text, &mut self.arena)
    }

    pub fn import(&mut self, value: &tlaps_eval::Value) -> Outcome {
        self.names.import(value, &mut self.arena).map_or_else(|| self.number(None), Ok)
    }

    /// An object of what is on the stack from `start` on.
    #[inline]
    pub fn pop_object(&mut self, form: Form, start: usize) -> Value {
        let object = self.arena.object(form, &self.stack[start..]);
        self.stack.truncate(start);
        object
    }

    /// The same for a set, whose elements may be in any order.
    pub fn pop_set(&mut self, start: usize) -> Value {
        let set = self.arena.set(&mut self.stack[start..]);
        self.stack.truncate(start);
        set
    }

    #[inline]
    pub fn pop_function(&mut self, domain: Value, start: usize) -> Value {
        let function = self.arena.function(domain, &self.stack[start..]);
        self.stack.truncate(start);
        function
    }
}
