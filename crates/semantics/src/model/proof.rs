//! Resolved statements and proofs. Each NEW, TAKE and PICK makes symbols unlike any other.

use std::sync::Arc;

use tlaps_logic::{Definition, Name, Op, Symbol, Term};
use tlaps_syntax::Span;

use super::Fact;

/// A term with the place where it was written.
#[derive(Clone, Debug)]
pub struct Formula {
    pub term: Term,
    pub span: Span,
}

/// `ASSUME hypotheses PROVE goal`. A plain formula has no hypotheses.
#[derive(Clone, Debug)]
pub struct Statement {
    pub hypotheses: Vec<Hypothesis>,
    pub goal: Formula,
    /// All of it as one formula, which binds the NEW symbols.
    pub whole: Formula,
}

#[derive(Clone, Debug)]
pub enum Hypothesis {
    New {
        symbol: Symbol,
        domain: Option<Term>,
        span: Span,
    },
    /// A nested ASSUME/PROVE is one formula.
    Fact(Formula),
}

/// `x`, `x \in S` or `<<x, y>> \in S`, after TAKE or PICK. `x, y \in S` is two binders.
///
/// In a term, `\A <<x, y>> \in S : P` is `\A x : \A y : <<x, y>> \in S => P`.
#[derive(Clone, Debug)]
pub struct Binder {
    /// Exactly one, unless it is a tuple.
    pub symbols: Vec<Symbol>,
    pub is_tuple: bool,
    pub domain: Option<Term>,
}

#[derive(Debug)]
pub struct Proof {
    pub kind: ProofKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ProofKind {
    /// Holds the span of the keyword.
    Obvious(Span),
    /// Holds the span of the keyword.
    Omitted(Span),
    By(Citations),
    /// The last step is QED, unless an error has been reported.
    Steps(Vec<Step>),
}

/// BY, USE or HIDE with what follows it.
#[derive(Debug)]
pub struct Citations {
    pub keyword: Span,
    pub only: bool,
    pub facts: Vec<Citation>,
    /// What follows DEF, without the names that need no expanding, such as `Nat` or a theorem's.
    pub definitions: Vec<(Definition, Span)>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Citation {
    pub kind: CitationKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum CitationKind {
    /// An earlier step, or one whose proof this is part of. It may be of any kind.
    Step(StepId),
    /// An assumption or theorem that holds here, so `formula` needs no proof. Through INSTANCE,
    /// `formula` is the instantiated theorem, implied by `premises`: the instances of the
    /// assumptions before it.
    Fact { fact: Arc<Fact>, formula: Term, premises: Vec<(Arc<Fact>, Term)> },
    /// An operator of module TLAPS or ProofRules that is defined to be TRUE.
    Pragma { name: Name, arguments: Vec<Term> },
    /// Anything else, which needs a proof: also an instantiated assumption, and a theorem's name in
    /// its own proof.
    Expression(Term),
}

/// Unique within a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub u32);

#[derive(Debug)]
pub struct Step {
    pub id: StepId,
    /// `<2>a`, or `<2>` for an unnamed step.
    pub label: Name,
    pub is_named: bool,
    pub kind: StepKind,
    pub proof: Option<Proof>,
    pub label_span: Span,
    /// From the label to the end of the statement.
    pub statement_span: Span,
    /// From the label to the end of the proof.
    pub span: Span,
}

#[derive(Debug)]
pub enum StepKind {
    Assert(Statement),
    Suffices(Statement),
    Case(Formula),
    /// `existence` is `\E binders : body`.
    Pick {
        binders: Vec<Binder>,
        body: Formula,
        existence: Term,
    },
    Have(Formula),
    Take(Vec<Binder>),
    Witness(Vec<Formula>),
    Use(Citations),
    Hide(Citations),
    /// DEFINE or INSTANCE. The definitions may mention NEW symbols.
    Define(Vec<Definition>),
    Qed,
    /// Text with a syntax error, which has been reported.
    Error,
}

impl Binder {
    /// `x` or `<<x, y>>`.
    pub fn element(&self) -> Term {
        match self.symbols.as_slice() {
            [symbol] if !self.is_tuple => Term::symbol(symbol),
            symbols => Term::op(Op::Tuple, symbols.iter().map(Term::symbol).collect::<Vec<_>>()),
        }
    }

    /// `x \in S` or `<<x, y>> \in S`.
    pub fn membership(&self) -> Option<Term> {
        Some(self.element().member_of(self.domain.clone()?))
    }
}
