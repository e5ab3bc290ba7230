//! Resolved modules. Every expression is a [`Term`], and every span lies in the module's own file.
//!
//! Where a module has errors, a symbol named `?` stands for each expression that was not understood.

mod proof;

use std::sync::Arc;

pub use proof::*;
use tlaps_logic::{Definition, Name, Symbol, Term};
use tlaps_syntax::Span;

use crate::Site;
use crate::resolve::{self, Interface};

pub struct Module {
    pub name: Name,
    /// The name in the header.
    pub site: Site,
    /// From the opening dashes to the end of `====`.
    pub span: Span,
    /// What bears on proofs, in the order of the text.
    pub units: Vec<Unit>,
    /// The assumptions and theorems that precede a submodule, and those that EXTENDS brings in.
    /// Theorems of instances are not listed: they are cited by name.
    pub inherited: Vec<Arc<Fact>>,
    /// Inherited ones first.
    pub constants: Vec<Symbol>,
    /// Inherited ones first.
    pub variables: Vec<Symbol>,
    /// The ASSUMEs and AXIOMs, inherited ones first.
    pub assumptions: Vec<Arc<Fact>>,
    pub(crate) interface: Interface,
}

pub enum Unit {
    Assumption(Arc<Fact>),
    Theorem(Theorem),
    Use(Citations),
    Hide(Citations),
    Module(Arc<Module>),
}

/// An assumption or theorem of some module.
#[derive(Debug)]
pub struct Fact {
    pub kind: FactKind,
    pub name: Option<Name>,
    /// The module that states it.
    pub module: Name,
    /// Its keyword.
    pub site: Site,
    pub formula: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FactKind {
    Assumption,
    Axiom,
    Theorem,
}

#[derive(Debug)]
pub struct Theorem {
    pub fact: Arc<Fact>,
    pub statement: Statement,
    pub proof: Option<Proof>,
    /// From the keyword to the end of the proof.
    pub span: Span,
}

impl Module {
    /// What a top-level name such as `Inv` or `I!Inv` stands for: a lambda if it takes arguments.
    /// A definition is not expanded. The name of a theorem gives only its formula.
    pub fn lookup(&self, name: &str) -> Option<Term> {
        resolve::lookup(self, name)
    }

    /// What citing a top-level name such as `Safe` or `I!Safe` gives, if that is a
    /// [`CitationKind::Fact`]. It does not ask whether the name is in scope at any given place.
    pub fn citation(&self, name: &str) -> Option<CitationKind> {
        resolve::citation(self, name)
    }

    /// Whether this module's proofs see through `definition` with no DEF. They do when it is LOCAL
    /// to an imported module, since they could not name it.
    pub fn sees_through(&self, definition: &Definition) -> bool {
        resolve::is_foreign_local(self, definition)
    }

    /// Its assumptions and theorems, inherited ones first.
    pub fn facts(&self) -> impl Iterator<Item = &Arc<Fact>> {
        self.inherited.iter().chain(self.units.iter().filter_map(Unit::fact))
    }
}

impl Unit {
    pub fn fact(&self) -> Option<&Arc<Fact>> {
        match self {
            Unit::Assumption(fact) | Unit::Theorem(Theorem { fact, .. }) => Some(fact),
            _ => None,
        }
    }
}
