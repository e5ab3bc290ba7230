//! Statements, proofs and their steps.

use super::{Binders, Declaration, Definition, Expression, Instance, Name};
use crate::Span;

/// What a theorem or a step asserts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    Expression(Expression),
    AssumeProve(Box<AssumeProve>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssumeProve {
    /// The `name ::` before a nested ASSUME.
    pub label: Option<Name>,
    /// Written `[]ASSUME ... []PROVE ...`.
    pub boxed: bool,
    pub hypotheses: Vec<Hypothesis>,
    pub goal: Expression,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hypothesis {
    New(NewSymbol),
    Fact(Statement),
}

/// `NEW x \in S`, `NEW VARIABLE v`, `STATE P(_)` and the like.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewSymbol {
    pub kind: NewKind,
    pub declaration: Declaration,
    pub domain: Option<Expression>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewKind {
    /// Also a bare NEW.
    Constant,
    Variable,
    State,
    Action,
    Temporal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub kind: ProofKind,
    /// Includes the word PROOF, if it is there.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ProofKind {
    /// Holds the span of the keyword.
    Obvious(Span),
    /// Holds the span of the keyword.
    Omitted(Span),
    By(Usables),
    /// The last step is QED, unless a syntax error has been reported.
    Steps(Vec<Step>),
}

/// BY, USE or HIDE with what follows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Usables {
    pub keyword: Span,
    pub only: bool,
    pub facts: Vec<Usable>,
    /// What follows DEF. The grammar allows any expression; only names make sense.
    pub definitions: Vec<Usable>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Usable {
    Expression(Expression),
    /// `MODULE M`
    Module(Name),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub label: StepLabel,
    pub kind: StepKind,
    /// From the label to the end of the statement, without the proof.
    pub statement_span: Span,
    /// Only an assertion, SUFFICES, CASE, PICK, QED or an error has one.
    pub proof: Option<Proof>,
    /// From the label to the end of the proof.
    pub span: Span,
}

/// `<2>a.`, `<2>`, `<*>` or `<+>`. Displays as `<2>a`, which is how references spell it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepLabel {
    /// Worked out for `<*>` and `<+>`.
    pub level: u32,
    /// Written with `*` or `+` for the level.
    pub implicit: bool,
    /// The `a` of `<2>a.`
    pub name: Option<String>,
    /// Without the trailing dots.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StepKind {
    Assert(Statement),
    Suffices(Statement),
    Case(Expression),
    Pick {
        binders: Binders,
        body: Expression,
    },
    Have(Expression),
    Take(Binders),
    Witness(Vec<Expression>),
    Use(Usables),
    Hide(Usables),
    /// With or without the word DEFINE.
    Define(Vec<Definition>),
    Instance(Instance),
    Qed,
    /// Text with a syntax error, which has been reported. Holds the names it seems to
    /// introduce.
    Error(Vec<Name>),
}

impl Statement {
    pub fn span(&self) -> Span {
        match self {
            Statement::Expression(expression) => expression.span,
            Statement::AssumeProve(sequent) => sequent.span,
        }
    }
}

impl std::fmt::Display for StepLabel {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = self.name.as_deref().unwrap_or_default();
        write!(formatter, "<{}>{name}", self.level)
    }
}
