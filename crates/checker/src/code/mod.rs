//! From expressions to closures.
//!
//! Three things spare work. What reads nothing is evaluated now. What is used twice, or in a loop
//! whose variable it ignores, keeps its last value in a cell. And what reads fewer registers than
//! the expression around it gets a [memo table](crate::memo).

mod calls;
mod elements;
mod loops;
mod operators;
mod paths;
mod sets;
mod steps;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tlaps_logic::Op;

pub use calls::{Lambda, Routines};
pub use elements::{
    cardinality, describe_unlisted, is_infinite, listed, next_combination, parts, unlisted,
};
pub use operators::{apply, domain};
pub use sets::union;
pub use steps::Steps;

use crate::expr::{Compiler, Id, Kind};
use crate::machine::{Cell, Failed, Machine, Outcome, Slot};
use crate::memo::{MOST_KEYS, Memoised};
use crate::natives::Effect;
use crate::value::Value;

/// A compiled expression. Leaves are no closures, so that reading one takes no call.
#[derive(Clone)]
pub struct Code {
    how: How,
    id: Id,
}

#[derive(Clone)]
enum How {
    Constant(Value),
    Register(Slot),
    Path(Arc<paths::Path>),
    Run(Arc<dyn Fn(&mut Machine) -> Outcome + Send + Sync>),
}

/// The work that a constant may take to be evaluated ahead: a few milliseconds. One that takes
/// more waits until it is needed.
const WORK_FOR_A_CONSTANT: u64 = 100_000;
/// The least costs at which a cell and a memo table pay.
const WORTH_A_CELL: u32 = 6;
const WORTH_A_MEMO: u32 = 11;
/// A guess at a cost is believed up to this. The turns of loops are measured as they run.
const MOST_GUESSED: u32 = 100;

impl Code {
    fn new(id: Id, run: impl Fn(&mut Machine) -> Outcome + Send + Sync + 'static) -> Code {
        Code { how: How::Run(Arc::new(run)), id }
    }

    #[inline(always)]
    pub fn run(&self, machine: &mut Machine) -> Outcome {
        match &self.how {
            How::Constant(value) => Ok(*value),
            How::Register(slot) => match machine.get(*slot) {
                value if value.is_missing() => Err(self.missing(value, machine)),
                value => Ok(value),
            },
            How::Path(path) => path.run(machine),
            How::Run(run) => run(machine),
        }
    }

    #[inline(always)]
    pub fn test(&self, machine: &mut Machine) -> Outcome<bool> {
        let value = self.run(machine)?;
        machine.truth(value).map_err(|_| machine.blame(self.id))
    }

    #[cold]
    fn missing(&self, value: Value, machine: &mut Machine) -> Failed {
        match machine.deferred.clone() {
            Some(fault) if value == Value::FAILED => machine.raise(fault),
            _ => machine.fail("this is read before anything has given it a value"),
        };
        machine.blame(self.id)
    }

    fn as_constant(&self) -> Option<Value> {
        if let How::Constant(value) = self.how { Some(value) } else { None }
    }
}

impl Compiler {
    /// Code for each expression. They share the cells of their common parts.
    pub fn compile_all(&mut self, roots: &[Id]) -> Vec<Code> {
        self.note_effects(roots);
        let mut coder = Coder::new(self, roots);
        roots.iter().map(|root| coder.code(*root)).collect()
    }

    pub fn compile(&mut self, root: Id) -> Code {
        Coder::new(self, &[root]).code(root)
    }

    /// Code that finds the next states that each action allows. If it `narrows`, it takes only
    /// small elements from an infinite set.
    pub fn compile_actions(&mut self, actions: &[Id], narrows: bool) -> Vec<Steps> {
        self.note_effects(actions);
        let open = self.next_variables();
        let mut coder = Coder { narrows, ..Coder::new(self, actions) };
        actions.iter().map(|action| coder.steps(*action, &mut open.clone())).collect()
    }

    fn note_effects(&mut self, roots: &[Id]) {
        self.has_changes |= roots.iter().any(|id| self.node(*id).effect == Effect::Changes);
    }

    /// The value of an expression that reads nothing, if it is quick to find.
    pub fn fold(&mut self, id: Id) -> Option<Value> {
        self.is_closed(id).then(|| self.closed_code(id))?.as_constant()
    }

    /// The value of an expression that reads nothing. A failure stays in the machine.
    pub fn evaluate(&mut self, id: Id, work: u64) -> Outcome {
        let code = self.compile(id);
        self.run_now(&code, work)
    }

    fn run_now(&mut self, code: &Code, work: u64) -> Outcome {
        self.machine.fit(self.layout);
        self.machine.clear();
        self.machine.allow(work);
        code.run(&mut self.machine).map(|value| self.machine.keeper.keep(value))
    }

    fn closed_code(&mut self, id: Id) -> Code {
        if let Kind::Constant(value) = self.shape(id).kind {
            return Code { how: How::Constant(value), id };
        }
        if let Some(code) = self.folded.get(&id) {
            return code.clone();
        }
        let mut coder = Coder::new(self, &[]);
        coder.survey_parts(id);
        let code = coder.plain(id);
        let code = match self.run_now(&code, WORK_FOR_A_CONSTANT) {
            Ok(value) => Code { how: How::Constant(value), id },
            Err(Failed) => self.memoised(id, code),
        };
        self.folded.insert(id, code.clone());
        code
    }

    fn memoised(&mut self, id: Id, code: Code) -> Code {
        let index = *self.memo_of.entry(id).or_insert(self.layout.memos);
        self.layout.memos = self.layout.memos.max(index + 1);
        let node = self.node(id);
        let cost = i64::from(node.cost.min(MOST_GUESSED) + WORTH_A_MEMO);
        let memo = Memoised { index, keys: (*node.reads).into(), cost, code };
        macro_rules! by_key_count {
            ($($count:literal)*) => {
                match memo.keys.len() {
                    $($count => Code::new(id, move |machine| memo.run::<$count>(machine)),)*
                    _ => Code::new(id, move |machine| memo.run::<MOST_KEYS>(machine)),
                }
            };
        }
        by_key_count!(0 1 2 3 4 5 6 7 8 9 10 11)
    }
}

/// Compiles expressions that are evaluated together.
struct Coder<'a> {
    compiler: &'a mut Compiler,
    uses: FxHashMap<Id, Uses>,
    done: FxHashMap<Id, Code>,
    /// Whether an action may choose from only a part of an infinite set.
    narrows: bool,
}

#[derive(Clone, Copy, Default)]
struct Uses {
    count: u32,
    /// Something that uses it reads more registers, or it is used on its own.
    is_narrower: bool,
    /// It is used in a loop whose variable it ignores.
    is_invariant: bool,
}

impl<'a> Coder<'a> {
    fn new(compiler: &'a mut Compiler, roots: &[Id]) -> Coder<'a> {
        let mut coder = Coder {
            compiler,
            uses: FxHashMap::default(),
            done: FxHashMap::default(),
            narrows: false,
        };
        roots.iter().for_each(|root| coder.survey(*root, true, false));
        coder
    }

    fn survey(&mut self, id: Id, is_narrower: bool, is_invariant: bool) {
        let uses = self.uses.entry(id).or_default();
        uses.count += 1;
        uses.is_narrower |= is_narrower;
        uses.is_invariant |= is_invariant;
        if uses.count == 1 && !self.compiler.is_closed(id) {
            self.survey_parts(id);
        }
    }

    fn survey_parts(&mut self, id: Id) {
        let node = self.compiler.node(id);
        let (shape, reads) = (node.shape.clone(), node.reads.clone());
        let first_bound = 2 * self.compiler.width();
        let args = if shape.kind == Kind::Within { &shape.args[1..] } else { &shape.args[..] };
        for (at, arg) in args.iter().enumerate() {
            let bound = if at + 1 == args.len() { &shape.binds[..] } else { &[] };
            let own = &self.compiler.node(*arg).reads;
            let innermost = reads.iter().chain(bound).max().filter(|slot| **slot >= first_bound);
            let is_invariant = innermost.is_some_and(|slot| !own.contains(slot));
            // A part of a set that is tested, and not listed, has no table above it.
            let is_narrower = *own != reads || matches!(shape.kind, Kind::Within | Kind::Lambda);
            self.survey(*arg, is_narrower, is_invariant);
        }
    }

    fn all(&mut self, ids: &[Id]) -> Box<[Code]> {
        ids.iter().map(|id| self.code(*id)).collect()
    }

    fn code(&mut self, id: Id) -> Code {
        if self.compiler.is_closed(id) {
            return self.compiler.closed_code(id);
        }
        if let Some(code) = self.done.get(&id) {
            return code.clone();
        }
        let mut code = self.plain(id);
        let (node, uses) =
            (self.compiler.node(id), self.uses.get(&id).copied().unwrap_or_default());
        let (cost, effect) = (node.cost, node.effect);
        let is_mere_test = node.shape.kind == Kind::Within;
        if uses.is_narrower
            && cost >= WORTH_A_MEMO
            && effect == Effect::None
            && node.reads.len() <= MOST_KEYS
            && !is_mere_test
        {
            code = self.compiler.memoised(id, code);
        }
        let is_shared = uses.count > 1 || uses.is_invariant;
        if is_shared && cost >= WORTH_A_CELL && effect < Effect::Changes {
            code = self.with_cell(id, code);
        }
        self.done.insert(id, code.clone());
        code
    }

    fn with_cell(&mut self, id: Id, code: Code) -> Code {
        let index = self.compiler.layout.cells;
        self.compiler.layout.cells += 1;
        // The epoch answers for the current state.
        let reads = self.compiler.node(id).reads.iter().copied();
        let slots: Box<[Slot]> = reads.filter(|slot| *slot >= self.compiler.width()).collect();
        Code::new(id, move |machine| {
            // Bindings nest, so the latest one tells what all the others are.
            let stamps = slots.iter().map(|slot| machine.registers[*slot as usize].stamp);
            let (stamp, cell) = (stamps.fold(0, u64::max), machine.cells[index]);
            if cell.stamp == stamp && cell.epoch == machine.epoch {
                return Ok(cell.value);
            }
            let value = code.run(machine)?;
            machine.cells[index] = Cell { value, stamp, epoch: machine.epoch };
            Ok(value)
        })
    }

    fn is_plain_equation(&self, id: Id) -> bool {
        let node = self.compiler.node(id);
        node.shape.kind == Kind::Op(Op::Eq) && node.cost < WORTH_A_MEMO
    }

    fn plain(&mut self, id: Id) -> Code {
        let shape = self.compiler.shape(id).clone();
        match &shape.kind {
            Kind::Constant(value) => Code { how: How::Constant(*value), id },
            Kind::Register(slot) => Code { how: How::Register(*slot), id },
            Kind::Within => self.code(shape.args[1]),
            Kind::Solvable | Kind::Op(Op::Compose) => self.solvable(id, &shape),
            Kind::Call(group, index) => self.call(id, *group, *index, &shape.args),
            Kind::Native(native) => self.native(id, native, &shape.args),
            Kind::Op(Op::Not) if self.is_plain_equation(shape.args[0]) => {
                let sides = self.compiler.shape(shape.args[0]).args.clone();
                operators::unequal(id, self.all(&sides))
            }
            _ if !shape.binds.is_empty() => self.binder(id, &shape),
            kind => operators::compile(id, kind, self.all(&shape.args)),
        }
    }
}
