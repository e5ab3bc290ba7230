//! What binders bind. Each parameter of a lambda says what it is, so no pass has to infer it.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};

use crate::{Head, Name, Op, Symbol, SymbolKind, Term};

/// A lambda's parameter. The name is for printing only and takes no part in comparisons.
#[derive(Clone, Debug, Eq, Serialize, Deserialize)]
pub struct Parameter {
    pub name: Name,
    pub arity: usize,
    /// A constant is a rigid value, and a variable is a new one. The other kinds give the highest
    /// level of what may be put for it. [`Term::new`] sets it from the operator over the lambda.
    pub kind: SymbolKind,
}

/// The kind of an operator's parameter, whose argument may have any level.
const ANY_LEVEL: SymbolKind = SymbolKind::Temporal;

impl Parameter {
    /// A parameter of an operator.
    pub fn new(name: &str, arity: usize) -> Parameter {
        Parameter { name: name.into(), arity, kind: ANY_LEVEL }
    }

    /// A parameter that takes no arguments.
    pub fn value(name: &str) -> Parameter {
        Parameter::new(name, 0)
    }

    /// A fresh symbol of its kind, to stand for it once its binder is taken off.
    pub fn fresh_symbol(&self) -> Symbol {
        Symbol::fresh(&self.name, self.kind, self.arity)
    }
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Parameter) -> bool {
        (self.arity, self.kind) == (other.arity, other.kind)
    }
}

impl Hash for Parameter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.arity, self.kind).hash(state);
    }
}

impl Op {
    /// What its lambda binds, if it is a binder. The lambda of any other head is an operator.
    pub fn bound_kind(self) -> Option<SymbolKind> {
        match self {
            Op::Forall | Op::Exists | Op::Choose | Op::Filter | Op::Image | Op::Function => {
                Some(SymbolKind::Constant)
            }
            Op::TemporalForall | Op::TemporalExists => Some(SymbolKind::Variable),
            Op::Schema(kind) => Some(kind),
            _ => None,
        }
    }

    /// Whether its lambda binds plain values, which are the same in every state.
    pub fn binds_rigidly(self) -> bool {
        self.bound_kind() == Some(SymbolKind::Constant)
    }
}

/// Gives each lambda among `args` the kind that `head` binds, so that the two cannot disagree.
pub(crate) fn set_kinds(head: &Head, args: &mut [Term]) {
    let (kind, lambdas) = match head {
        // Its first lambda binds declared symbols, each of its own kind.
        Head::Op(Op::Uninstantiated) => (ANY_LEVEL, &mut args[1..]),
        Head::Op(op) => (op.bound_kind().unwrap_or(ANY_LEVEL), args),
        _ => (ANY_LEVEL, args),
    };
    for lambda in lambdas.iter_mut().filter(|it| it.parameters().iter().any(|p| p.kind != kind)) {
        let parameters = lambda.parameters().iter().map(|it| Parameter { kind, ..it.clone() });
        *lambda = Term::lambda(parameters.collect(), lambda.body().clone());
    }
}

impl Term {
    /// A fresh symbol for a quantifier's variable, the formula that bounds it, and the body.
    pub fn opened(&self) -> Option<(Symbol, Option<Term>, Term)> {
        let is_quantifier = |op: &Op| {
            use Op::*;
            matches!(op, Forall | Exists | TemporalForall | TemporalExists | Schema(_))
        };
        let (set, lambda) = self.as_binder(self.as_op().filter(is_quantifier)?)?;
        let symbol = lambda.parameters()[0].fresh_symbol();
        let guard = set.map(|set| Term::symbol(&symbol).member_of(set.clone()));
        let body = lambda.call(&[Term::symbol(&symbol)]);
        Some((symbol, guard, body))
    }
}
