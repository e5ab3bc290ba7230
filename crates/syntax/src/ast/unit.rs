//! Modules and what they consist of.

use super::{Bound, Expression, Name, Proof, Statement, Usables};
use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    pub name: Name,
    pub extends: Vec<Name>,
    pub units: Vec<Unit>,
    /// From the opening dashes to the end of `====`.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub kind: UnitKind,
    /// Includes LOCAL and a theorem's proof.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum UnitKind {
    Variables(Vec<Name>),
    Constants(Vec<Declaration>),
    Recursive(Vec<Declaration>),
    Definition {
        local: bool,
        definition: Definition,
    },
    Instance {
        local: bool,
        instance: Instance,
    },
    Assumption(Assumption),
    Theorem(Theorem),
    Use(Usables),
    Hide(Usables),
    Module(Module),
    /// Text with a syntax error, which has been reported. Holds the names it seems to
    /// introduce, so that their uses need not be reported too.
    Error(Vec<Name>),
}

/// `x`, `F(_, _)`, `_ + _`, `-. _` or `_ ^+`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declaration {
    pub name: Name,
    pub arity: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: Name,
    pub kind: DefinitionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DefinitionKind {
    /// `F(x, G(_)) == e`, and also `a + b == e`, `-. a == e` and `a ^+ == e`.
    Operator { parameters: Vec<Declaration>, body: Expression },
    /// `f[x \in S] == e`
    Function { bounds: Vec<Bound>, body: Expression },
    /// `I(x) == INSTANCE M`
    Instance { parameters: Vec<Declaration>, instance: Instance },
}

/// `INSTANCE M WITH a <- e`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub module: Name,
    pub substitutions: Vec<Substitution>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Substitution {
    pub target: Name,
    pub value: Expression,
}

/// ASSUME, ASSUMPTION or AXIOM.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub keyword: Span,
    pub is_axiom: bool,
    pub name: Option<Name>,
    pub body: Expression,
}

/// THEOREM, LEMMA, PROPOSITION or COROLLARY.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theorem {
    pub keyword: Span,
    pub name: Option<Name>,
    pub statement: Statement,
    pub proof: Option<Proof>,
}
