//! An algorithm as it was written, in either syntax.

use tlaps_syntax::ast::Name;
use tlaps_syntax::{Position, Span};

use crate::expression::Expression;

pub const PC: &str = "pc";
pub const STACK: &str = "stack";
/// Where a process is when it has ended.
pub const DONE: &str = "Done";
/// Where a procedure is when it has ended without `return`.
pub const ERROR: &str = "Error";

pub struct Algorithm {
    /// It starts with `--fair`, or its body with `fair`.
    pub is_fair: bool,
    pub variables: Vec<Variable>,
    /// The inside of `define`.
    pub definitions: Option<Expression>,
    pub macros: Vec<Macro>,
    /// The procedures, and then the processes or the one main body.
    pub routines: Vec<Routine>,
}

pub struct Variable {
    pub name: Name,
    pub initial: Option<Choice>,
}

/// `= value` or `\in value`.
#[derive(Clone)]
pub struct Choice {
    pub is_member: bool,
    pub value: Expression,
}

pub struct Macro {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Statement>,
}

/// Code with labels of its own.
pub struct Routine {
    /// For the main body, the name of the algorithm.
    pub name: Name,
    pub kind: RoutineKind,
    pub parameters: Vec<Variable>,
    pub variables: Vec<Variable>,
    pub body: Vec<Statement>,
}

pub enum RoutineKind {
    Procedure,
    Process { identity: Choice, fairness: Option<Fairness> },
    Main,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fairness {
    Weak,
    Strong,
}

#[derive(Clone)]
pub struct Label {
    pub name: Name,
    pub modifier: Option<Modifier>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modifier {
    /// `label:+`
    Strong,
    /// `label:-`
    Unfair,
}

#[derive(Clone)]
pub struct Statement {
    pub label: Option<Label>,
    pub kind: StatementKind,
    /// Its first token after the label.
    pub span: Span,
    /// The outermost call of a macro that it comes from.
    pub macro_call: Option<(Span, Position)>,
}

#[derive(Clone)]
pub enum StatementKind {
    Assign(Vec<Assignment>),
    Await(Expression),
    Print(Expression),
    Assert(Expression, Position),
    Skip,
    /// The second block is empty if there is no `else`.
    If(Expression, [Vec<Statement>; 2]),
    Either(Vec<Vec<Statement>>),
    While(Expression, Vec<Statement>),
    With(Name, Choice, Vec<Statement>),
    Goto(Name),
    Return,
    Call {
        procedure: Name,
        arguments: Vec<Expression>,
        sequel: Sequel,
    },
    Macro {
        name: Name,
        arguments: Vec<Expression>,
        position: Position,
    },
}

/// What follows a call in the same step.
#[derive(Clone)]
pub enum Sequel {
    Nothing,
    Return,
    Goto(Name),
}

/// `x[i].f := value`
#[derive(Clone)]
pub struct Assignment {
    pub variable: Name,
    /// `[i].f`, or empty.
    pub path: Expression,
    pub value: Expression,
}

impl Algorithm {
    pub fn procedures(&self) -> impl Iterator<Item = &Routine> {
        self.routines.iter().filter(|routine| routine.is_procedure())
    }

    pub fn has_processes(&self) -> bool {
        self.routines.last().is_some_and(|routine| routine.identity().is_some())
    }

    /// In the order in which the translation declares them.
    pub fn local_variables(&self) -> impl Iterator<Item = &Variable> {
        self.routines.iter().flat_map(Routine::own_variables)
    }
}

impl Routine {
    pub fn is_procedure(&self) -> bool {
        matches!(self.kind, RoutineKind::Procedure)
    }

    pub fn identity(&self) -> Option<&Choice> {
        match &self.kind {
            RoutineKind::Process { identity, .. } => Some(identity),
            _ => None,
        }
    }

    pub fn own_variables(&self) -> impl Iterator<Item = &Variable> {
        self.parameters.iter().chain(&self.variables)
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        all_statements(&self.body).filter_map(|statement| statement.label.as_ref())
    }

    /// The procedures that it calls itself, in the order of the text.
    pub fn callees(&self) -> impl Iterator<Item = &Name> {
        all_statements(&self.body).filter_map(|statement| match &statement.kind {
            StatementKind::Call { procedure, .. } => Some(procedure),
            _ => None,
        })
    }
}

impl Statement {
    /// Where the user sees it in a process or procedure.
    pub fn visible_span(&self) -> Span {
        self.macro_call.map_or(self.span, |(span, _)| span)
    }

    pub fn is_jump(&self) -> bool {
        use StatementKind::*;
        matches!(self.kind, Goto(_) | Return | Call { .. })
    }

    /// The label after its `goto`.
    pub fn target(&self) -> Option<&Name> {
        match &self.kind {
            StatementKind::Goto(label) => Some(label),
            StatementKind::Call { sequel: Sequel::Goto(label), .. } => Some(label),
            _ => None,
        }
    }

    pub fn blocks(&self) -> &[Vec<Statement>] {
        use StatementKind::*;
        match &self.kind {
            If(_, blocks) => blocks,
            Either(blocks) => blocks,
            While(_, body) | With(_, _, body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    pub fn blocks_mut(&mut self) -> &mut [Vec<Statement>] {
        use StatementKind::*;
        match &mut self.kind {
            If(_, blocks) => blocks,
            Either(blocks) => blocks,
            While(_, body) | With(_, _, body) => std::slice::from_mut(body),
            _ => &mut [],
        }
    }

    /// Without those of the statements inside it.
    pub fn expressions_mut(&mut self) -> Vec<&mut Expression> {
        use StatementKind::*;
        match &mut self.kind {
            Assign(all) => all.iter_mut().flat_map(|it| [&mut it.path, &mut it.value]).collect(),
            Await(one) | Print(one) | Assert(one, _) | If(one, _) | While(one, _) => vec![one],
            With(_, choice, _) => vec![&mut choice.value],
            Call { arguments, .. } | Macro { arguments, .. } => arguments.iter_mut().collect(),
            Skip | Either(_) | Goto(_) | Return => Vec::new(),
        }
    }
}

/// At any depth, in the order of the text.
pub fn all_statements(block: &[Statement]) -> impl Iterator<Item = &Statement> {
    let mut pending: Vec<&Statement> = block.iter().rev().collect();
    std::iter::from_fn(move || {
        let statement = pending.pop()?;
        pending.extend(statement.blocks().iter().flatten().rev());
        Some(statement)
    })
}
