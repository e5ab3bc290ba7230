//! The oracle's own syntax tree, for the part of TLA+ that it reads and writes.

mod parse;
mod print;

use std::rc::Rc;

pub use parse::{parse_expression, parse_units};
pub use print::module_text;

pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub head: Head,
    pub args: Rc<[Expr]>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    Int(i64),
    Op(Op),
    Name(Name),
    /// The last argument is the name's scope. Any before it is a set, outside that scope.
    Bind(Binder, Name),
    Lambda(Vec<Parameter>),
    /// `INSTANCE module WITH ...`, with the names whose images are the arguments. It stands only
    /// as the body of a definition.
    Instance(Name, Vec<Name>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub name: Name,
    pub arity: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binder {
    Forall,
    Exists,
    Choose,
    Filter,
    Image,
    Function,
    TemporalForall,
    TemporalExists,
    /// Its first argument is the definition.
    Let,
    /// With the symbol's arity.
    New(Kind, usize),
    /// Only in meanings: the elements of a sequence whose index passes a test.
    Select,
    /// Only in meanings: a new variable that always equals the first argument.
    Mapped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Constant,
    Variable,
    State,
    Action,
    Temporal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    True,
    False,
    Boolean,
    Nat,
    Int,
    Not,
    And,
    Or,
    Implies,
    Iff,
    If,
    Eq,
    NotEq,
    In,
    NotIn,
    Subset,
    Cup,
    Less,
    LessEq,
    Plus,
    Minus,
    Mod,
    Interval,
    Set,
    Tuple,
    Apply,
    Len,
    SelectSeq,
    Prime,
    Unchanged,
    /// `[A]_v`
    Square,
    /// `<<A>>_v`
    Angle,
    Enabled,
    Compose,
    Always,
    Eventually,
    LeadsTo,
    Guarantee,
    /// The subscript, and then the action.
    WeakFair,
    StrongFair,
    /// A hypothesis, and the rest of its sequent. The chain ends in `Prove`.
    Assume,
    Prove,
    /// `I(a)!Op(b)!2!(c)`, with one argument for each part.
    Path,
    /// The part `(c)` of a path.
    Arguments,
    /// Only in meanings: what the oracle does not claim to know.
    Unknown,
}

/// With precedences. All group to the left; what is printed has parentheses anyway.
const INFIX: &[(Op, &str, u8)] = &[
    (Op::Implies, "=>", 1),
    (Op::Iff, "<=>", 2),
    (Op::LeadsTo, "~>", 2),
    (Op::Guarantee, "-+->", 2),
    (Op::And, "/\\", 3),
    (Op::Or, "\\/", 3),
    (Op::Eq, "=", 5),
    (Op::NotEq, "#", 5),
    (Op::In, "\\in", 5),
    (Op::NotIn, "\\notin", 5),
    (Op::Subset, "\\subseteq", 5),
    (Op::Less, "<", 5),
    (Op::LessEq, "<=", 5),
    (Op::Compose, "\\cdot", 6),
    (Op::Cup, "\\cup", 8),
    (Op::Interval, "..", 9),
    (Op::Plus, "+", 10),
    (Op::Minus, "-", 10),
    (Op::Mod, "%", 11),
];
const PREFIX: &[(Op, &str)] = &[
    (Op::Not, "~"),
    (Op::Always, "[]"),
    (Op::Eventually, "<>"),
    (Op::Enabled, "ENABLED"),
    (Op::Unchanged, "UNCHANGED"),
];
const NAMED: &[(Op, &str)] = &[
    (Op::True, "TRUE"),
    (Op::False, "FALSE"),
    (Op::Boolean, "BOOLEAN"),
    (Op::Nat, "Nat"),
    (Op::Int, "Int"),
    (Op::Len, "Len"),
    (Op::SelectSeq, "SelectSeq"),
];
const QUANTIFIERS: &[(Binder, &str)] = &[
    (Binder::Forall, "\\A"),
    (Binder::Exists, "\\E"),
    (Binder::Choose, "CHOOSE"),
    (Binder::TemporalForall, "\\AA"),
    (Binder::TemporalExists, "\\EE"),
];
const KINDS: &[(Kind, &str)] = &[
    (Kind::Constant, "CONSTANT"),
    (Kind::Variable, "VARIABLE"),
    (Kind::State, "STATE"),
    (Kind::Action, "ACTION"),
    (Kind::Temporal, "TEMPORAL"),
];

/// A module is a flat list of these. A submodule lies between `Begin` and `End`.
#[derive(Clone, Debug, PartialEq)]
pub enum Unit {
    Begin(Name),
    End,
    Declare(Kind, Parameter),
    Recursive(Parameter),
    /// A lambda, if it has parameters.
    Define(Name, Expr),
    /// An INSTANCE without a name.
    Import(Expr),
    Extends(Name),
    Assume(Name, Expr),
    /// The oracle judges the statement alone, so the proof stays text.
    Theorem {
        name: Name,
        statement: Expr,
        proof: String,
    },
}

impl Expr {
    pub fn new(head: Head, args: impl IntoIterator<Item = Expr>) -> Expr {
        Expr { head, args: args.into_iter().collect() }
    }

    pub fn op(op: Op, args: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::new(Head::Op(op), args)
    }

    pub fn name(name: &Name) -> Expr {
        Expr::new(Head::Name(name.clone()), [])
    }

    /// The body itself, if there are no parameters.
    pub fn lambda(parameters: Vec<Parameter>, body: Expr) -> Expr {
        if parameters.is_empty() { body } else { Expr::new(Head::Lambda(parameters), [body]) }
    }

    pub fn as_op(&self) -> Option<Op> {
        if let Head::Op(op) = self.head { Some(op) } else { None }
    }

    pub fn parameters_and_body(&self) -> (&[Parameter], &Expr) {
        match &self.head {
            Head::Lambda(parameters) => (parameters, &self.args[0]),
            _ => (&[], self),
        }
    }

    /// Of a binder: its set, if it has one, and its scope.
    pub fn set_and_scope(&self) -> (Option<&Expr>, &Expr) {
        let (scope, before) = self.args.split_last().expect("a binder has a scope");
        (before.first(), scope)
    }

    pub fn map(&self, change: impl FnMut(&Expr) -> Expr) -> Expr {
        Expr::new(self.head.clone(), self.args.iter().map(change))
    }

    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.any(test))
    }

    pub fn size(&self) -> usize {
        1 + self.args.iter().map(Expr::size).sum::<usize>()
    }

    pub fn mentions(&self, name: &Name) -> bool {
        self.any(&|part| matches!(&part.head, Head::Name(found) if found == name))
    }

    pub fn is_sequent(&self) -> bool {
        matches!(self.head, Head::Op(Op::Assume | Op::Prove) | Head::Bind(Binder::New(..), _))
    }

    /// Every expression that differs from this one by one of the `changes` to one part.
    pub fn variants(&self, changes: &impl Fn(&Expr) -> Vec<Expr>) -> Vec<Expr> {
        let mut found = changes(self);
        for (at, arg) in self.args.iter().enumerate() {
            found.extend(arg.variants(changes).into_iter().map(|changed| {
                let mut args = self.args.to_vec();
                args[at] = changed;
                Expr::new(self.head.clone(), args)
            }));
        }
        found
    }
}
