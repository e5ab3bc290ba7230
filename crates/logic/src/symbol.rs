//! Declared symbols and their levels.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

pub type Name = Arc<str>;

/// What a value may depend on: nothing, a state, a step or a behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Level {
    Constant,
    State,
    Action,
    Temporal,
}

/// How a symbol was declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum SymbolKind {
    Constant,
    Variable,
    State,
    Action,
    Temporal,
}

impl SymbolKind {
    pub fn level(self) -> Level {
        match self {
            SymbolKind::Constant => Level::Constant,
            SymbolKind::Variable | SymbolKind::State => Level::State,
            SymbolKind::Action => Level::Action,
            SymbolKind::Temporal => Level::Temporal,
        }
    }

    fn of_level(level: Level) -> SymbolKind {
        match level {
            Level::Constant => SymbolKind::Constant,
            Level::State => SymbolKind::State,
            Level::Action => SymbolKind::Action,
            Level::Temporal => SymbolKind::Temporal,
        }
    }
}

/// A CONSTANT, VARIABLE or NEW symbol, or a definition whose body is withheld.
/// Two symbols are the same when all their parts are.
#[derive(Clone)]
pub struct Symbol(Arc<(SymbolData, u64)>);

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct SymbolData {
    pub name: Name,
    pub origin: Name,
    pub serial: u64,
    pub kind: SymbolKind,
    pub arity: u32,
    /// For a withheld definition, which arguments it reads in another state.
    pub withheld: Option<Box<[bool]>>,
}

impl Symbol {
    /// `origin` tells apart symbols of one name: the declaring module, say. It is never shown.
    pub fn new(name: &str, origin: &str, kind: SymbolKind, arity: usize) -> Symbol {
        Symbol::from_data(SymbolData {
            name: name.into(),
            origin: origin.into(),
            serial: 0,
            kind,
            arity: arity as u32,
            withheld: None,
        })
    }

    /// A symbol different from every other, in this process and in any that it trades terms with.
    pub fn fresh(name: &str, kind: SymbolKind, arity: usize) -> Symbol {
        Symbol::from_data(SymbolData {
            name: name.into(),
            origin: "".into(),
            serial: next_serial(),
            kind,
            arity: arity as u32,
            withheld: None,
        })
    }

    pub(crate) fn withholding(name: &Name, level: Level, modal: Box<[bool]>) -> Symbol {
        Symbol::from_data(SymbolData {
            name: name.clone(),
            origin: "".into(),
            serial: next_serial(),
            kind: SymbolKind::of_level(level),
            arity: modal.len() as u32,
            withheld: Some(modal),
        })
    }

    pub(crate) fn from_data(data: SymbolData) -> Symbol {
        let hash = FxBuildHasher.hash_one(&data);
        Symbol(Arc::new((data, hash)))
    }

    pub(crate) fn data(&self) -> &SymbolData {
        &self.0.0
    }

    pub fn name(&self) -> &Name {
        &self.data().name
    }

    pub fn origin(&self) -> &str {
        &self.data().origin
    }

    pub fn kind(&self) -> SymbolKind {
        self.data().kind
    }

    pub fn level(&self) -> Level {
        self.kind().level()
    }

    pub fn arity(&self) -> usize {
        self.data().arity as usize
    }

    pub fn is_variable(&self) -> bool {
        self.kind() == SymbolKind::Variable
    }

    /// Whether it stands for a definition that the proof did not expand.
    pub fn is_unexpanded_definition(&self) -> bool {
        self.data().withheld.is_some()
    }

    /// Whether it is an operator that may read some argument in another state.
    pub(crate) fn is_unknown_operator(&self) -> bool {
        (0..self.arity()).any(|position| self.is_modal_in(position))
    }

    /// Whether the operator may read this argument in another state.
    pub(crate) fn is_modal_in(&self, position: usize) -> bool {
        match &self.data().withheld {
            Some(modal) => modal.get(position).copied().unwrap_or(true),
            None => self.kind() != SymbolKind::Constant,
        }
    }
}

/// The process id keeps a worker's fresh symbols apart from those that it is sent.
fn next_serial() -> u64 {
    static COUNT: AtomicU64 = AtomicU64::new(1);
    static PROCESS: std::sync::LazyLock<u64> =
        std::sync::LazyLock::new(|| u64::from(std::process::id()) << 40);
    *PROCESS ^ COUNT.fetch_add(1, Ordering::Relaxed)
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.1 == other.0.1 && self.data() == other.data())
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.1);
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
