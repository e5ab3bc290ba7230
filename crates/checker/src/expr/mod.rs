//! Expressions with every definition written out and every prime on a variable.
//!
//! Equal expressions are one node, so what a LET or a parameter shared is shared still. Each bound
//! variable has a register of its own, so a node's value depends only on the registers it lists.

mod binders;
mod lower;
mod membership;
mod narrowing;
mod recursion;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tlaps_logic::{Definition, Name, Op, Symbol, SymbolKind, Term};

use crate::code::{Code, Routines, Steps};
use crate::machine::{Layout, Machine, Slot};
use crate::natives::{Effect, Native};
use crate::value::{Class, Names, Store, Value};

pub type Id = u32;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Constant(Value),
    Register(Slot),
    /// With the operands of the logic's operator, but for these. A binder has its body for the
    /// lambda. A record or set of records has the set of its fields, and then a part for each.
    Op(Op),
    /// `[value, body]`.
    Let,
    /// `[function, body]`: the body holds of all the function's values.
    AllValues,
    /// Some values of the bound registers satisfy the operand, which is read as an action.
    Solvable,
    /// The operand, with the next state as the current one.
    InNext,
    /// `[register, test, set]`: the test, which is whether the register is in the set.
    Within,
    /// `=`, but values of different classes just differ.
    Same,
    /// `\in`, but an element of another class is just outside.
    Among,
    /// Whether the value has this class. If it is strict, only a model value may have another.
    Is {
        class: Class,
        is_strict: bool,
    },
    IsSequence,
    /// `[function, set]`.
    HasDomain,
    /// `[A, unchanged]`: `<<A>>_v`.
    Changing,
    /// The group, and the operator's place in it.
    Call(usize, usize),
    Native(&'static Native),
    /// An operator as the argument of a native one.
    Lambda,
    /// Has no value. The message has `{}` for each operand.
    Fail(Name),
}

/// What tells one expression from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    pub kind: Kind,
    /// The registers that are bound in the last operand.
    pub binds: Box<[Slot]>,
    pub args: Box<[Id]>,
}

pub struct Node {
    pub shape: Shape,
    /// The registers that it reads, in order.
    pub reads: Arc<[Slot]>,
    pub effect: Effect,
    /// A guess at the time it takes, where applying a simple operator takes 1.
    pub cost: u32,
    pub has_calls: bool,
    pub origin: Origin,
}

/// Where an expression was first met, for messages.
#[derive(Clone, Default)]
pub struct Origin {
    pub term: Option<Term>,
    pub within: Option<Arc<Within>>,
}

/// A definition that was being written out, and the one that used it.
pub struct Within {
    pub definition: Definition,
    pub outer: Option<Arc<Within>>,
}

/// Some operators that call each other.
pub struct Group {
    /// Each operator's parameters and body. Empty while they are being lowered.
    pub members: Vec<(Box<[Slot]>, Id)>,
    /// The registers that they read besides their parameters.
    pub reads: Arc<[Slot]>,
    pub effect: Effect,
    /// Those that their parameters and bound variables have.
    pub registers: Range<Slot>,
    pub routines: Option<Arc<OnceLock<Routines>>>,
    /// The same operators, read as actions.
    pub actions: Option<Arc<OnceLock<Vec<Steps>>>>,
}

#[derive(Clone)]
enum Meaning {
    Variable(Slot),
    Rigid(Id),
    /// The term of its group, and its place there.
    Recursive(Term, usize),
}

/// Lowers terms to expressions, and compiles those. It evaluates what is constant as it goes.
pub struct Compiler {
    pub nodes: Vec<Node>,
    pub groups: Vec<Group>,
    pub layout: Layout,
    pub machine: Machine,
    pub store: Arc<Store>,
    /// The code of expressions that read nothing: their values, where those were quick to find.
    pub folded: FxHashMap<Id, Code>,
    pub memo_of: FxHashMap<Id, usize>,
    /// Whether an infinite set has been cut down, so that steps may be missing.
    pub has_narrowed: bool,
    /// Whether it has compiled something with [`Effect::Changes`].
    pub has_changes: bool,
    ids: FxHashMap<Shape, Id>,
    lowered: FxHashMap<(Term, bool), Id>,
    meanings: FxHashMap<Symbol, Meaning>,
    group_of: FxHashMap<(Term, bool), usize>,
    open_groups: usize,
    /// The model value that is outside each set.
    outsiders: FxHashMap<Id, Id>,
    /// The registers of the binders around the term that is being lowered.
    open_binders: Vec<Slot>,
    origin: Origin,
}

/// Writing out definitions can take exponential room. Past this many nodes it stops.
const MOST_NODES: usize = 2_000_000;
/// How many times a loop is guessed to run, and the cost of making an object.
const TURNS: u32 = 4;
const COST_OF_AN_OBJECT: u32 = 9;

/// What `TLCGet("level")` reads.
pub fn depth_variable() -> Symbol {
    Symbol::new("level", "the search", SymbolKind::Variable, 0)
}

impl Compiler {
    pub fn new(variables: &[Symbol], names: Names) -> Compiler {
        let width = variables.len() + 1;
        let layout = Layout { variables: width - 1, registers: 2 * width, ..Layout::default() };
        let store = Store::new();
        let variables = [variables, &[depth_variable()]].concat();
        let meanings = variables.iter().cloned().zip((0..).map(Meaning::Variable));
        Compiler {
            nodes: Vec::new(),
            groups: Vec::new(),
            layout,
            machine: Machine::new(Arc::new(names), store.clone(), layout),
            store,
            folded: FxHashMap::default(),
            memo_of: FxHashMap::default(),
            has_narrowed: false,
            has_changes: false,
            ids: FxHashMap::default(),
            lowered: FxHashMap::default(),
            meanings: meanings.collect(),
            group_of: FxHashMap::default(),
            open_groups: 0,
            outsiders: FxHashMap::default(),
            open_binders: Vec::new(),
            origin: Origin::default(),
        }
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn shape(&self, id: Id) -> &Shape {
        &self.node(id).shape
    }

    /// The registers of one state.
    pub fn width(&self) -> Slot {
        self.layout.variables as Slot + 1
    }

    pub fn next_variables(&self) -> Vec<Slot> {
        (self.width()..2 * self.width() - 1).collect()
    }

    pub fn is_next_variable(&self, slot: Slot) -> bool {
        (self.width()..2 * self.width() - 1).contains(&slot)
    }

    pub fn reads_next_state(&self, id: Id) -> bool {
        self.node(id).reads.iter().any(|slot| self.is_next_variable(*slot))
    }

    /// Whether its value can be worked out now.
    pub fn is_closed(&self, id: Id) -> bool {
        let node = self.node(id);
        node.reads.is_empty()
            && node.effect == Effect::None
            && node.shape.kind != Kind::Lambda
            && !(node.has_calls && self.open_groups > 0)
    }

    fn new_register(&mut self) -> Slot {
        self.layout.registers += 1;
        self.layout.registers as Slot - 1
    }

    pub fn constant(&mut self, value: Value) -> Id {
        let value = self.machine.keeper.keep(value);
        self.make(Kind::Constant(value), &[])
    }

    fn register(&mut self, slot: Slot) -> Id {
        self.make(Kind::Register(slot), &[])
    }

    fn failure(&mut self, message: &str, operands: &[Id]) -> Id {
        self.make(Kind::Fail(message.into()), operands)
    }

    pub fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.make(Kind::Op(op), args)
    }

    fn make(&mut self, kind: Kind, args: &[Id]) -> Id {
        self.binding(kind, &[], args)
    }

    fn binding(&mut self, kind: Kind, binds: &[Slot], args: &[Id]) -> Id {
        let shape = Shape { kind, binds: binds.into(), args: args.into() };
        if let Some(id) = self.ids.get(&shape) {
            return *id;
        }
        let node = self.summarised(shape.clone());
        self.nodes.push(node);
        self.ids.insert(shape, self.nodes.len() as Id - 1);
        self.nodes.len() as Id - 1
    }

    fn summarised(&self, shape: Shape) -> Node {
        let (mut reads, mut effect, mut has_calls) = (Vec::new(), Effect::None, false);
        let mut cost = own_cost(&shape.kind);
        for (at, arg) in shape.args.iter().map(|id| self.node(*id)).enumerate() {
            let bound = if at + 1 == shape.args.len() { &shape.binds[..] } else { &[] };
            reads.extend(arg.reads.iter().filter(|slot| !bound.contains(slot)));
            (effect, has_calls) = (effect.max(arg.effect), has_calls || arg.has_calls);
            let turns = if bound.is_empty() || shape.kind == Kind::Let { 1 } else { TURNS };
            let is_folded = arg.reads.is_empty() && arg.effect == Effect::None;
            cost = cost.saturating_add(if is_folded { 0 } else { arg.cost.saturating_mul(turns) });
        }
        match &shape.kind {
            Kind::Register(slot) => reads.push(*slot),
            Kind::InNext => {
                reads.iter_mut().filter(|it| **it < self.width()).for_each(|it| *it += self.width())
            }
            Kind::Op(Op::Compose) => reads.extend(0..2 * self.width() - 1),
            Kind::Call(group, _) => {
                reads.extend(self.groups[*group].reads.iter());
                (effect, has_calls) = (effect.max(self.groups[*group].effect), true);
            }
            Kind::Native(native) => effect = effect.max(native.effect),
            _ => {}
        }
        // An effect happens anew on each turn of the loops around it.
        if matches!(&shape.kind, Kind::Native(it) if it.effect > Effect::None) {
            reads.extend(&self.open_binders);
        }
        reads.sort_unstable();
        reads.dedup();
        Node { shape, reads: reads.into(), effect, cost, has_calls, origin: self.origin.clone() }
    }
}

fn own_cost(kind: &Kind) -> u32 {
    use Op::*;
    match kind {
        Kind::Constant(_) | Kind::Register(_) | Kind::Lambda | Kind::Fail(_) => 0,
        Kind::Op(Apply | In) | Kind::Among => 2,
        Kind::Op(Domain | Forall | Exists | Choose) | Kind::AllValues => TURNS,
        Kind::Op(
            SetOf | Filter | Image | Union | Intersection | Difference | Function | Except | Record
            | Tuple | Range | Concat | Append | Tail | SubSeq | SelectSeq,
        )
        | Kind::Native(_)
        | Kind::Solvable => COST_OF_AN_OBJECT,
        Kind::Op(PowerSet | BigUnion | Product | FunctionSet | RecordSet) | Kind::Call(..) => {
            TURNS * COST_OF_AN_OBJECT
        }
        _ => 1,
    }
}
