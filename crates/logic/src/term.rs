//! Hash-consed terms, and ways to take them apart.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::binder::set_kinds;
use crate::summary::Summary;
use crate::{Definition, Features, Interner, Level, Name, Op, Parameter, Symbol};

/// A head applied to arguments. Cloning, comparing and hashing take constant time.
///
/// An argument that is an operator is always a lambda. No constructor simplifies.
#[derive(Clone)]
pub struct Term(Arc<Node>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// A de Bruijn index: 0 is the last parameter of the nearest lambda.
    Bound(u32),
    Symbol(Symbol),
    Defined(Definition),
    Int(BigInt),
    Str(Name),
    Op(Op),
    /// Its one argument is the body.
    Lambda(Arc<[Parameter]>),
}

struct Node {
    head: Head,
    args: Box<[Term]>,
    hash: u64,
    summary: Summary,
}

const SHARDS: usize = 16;
type Shard = Mutex<Interner<Arc<Node>>>;
static TERMS: LazyLock<[Shard; SHARDS]> =
    LazyLock::new(|| std::array::from_fn(|_| Shard::default()));

impl Term {
    pub fn new(head: Head, args: impl Into<Box<[Term]>>) -> Term {
        let mut args = args.into();
        set_kinds(&head, &mut args);
        let hash = FxBuildHasher.hash_one((&head, &args));
        let summary = Summary::of(&head, &args);
        let node = Node { head, args, hash, summary };
        let shard = &TERMS[(hash >> 40) as usize % SHARDS];
        Term(shard.lock().unwrap_or_else(PoisonError::into_inner).intern(hash, node))
    }

    pub fn head(&self) -> &Head {
        &self.0.head
    }

    pub fn args(&self) -> &[Term] {
        &self.0.args
    }

    pub(crate) fn summary(&self) -> &Summary {
        &self.0.summary
    }

    /// An upper bound on its level, taking loose bound variables to be constants.
    pub fn level(&self) -> Level {
        self.summary().level
    }

    pub fn is_constant(&self) -> bool {
        self.level() == Level::Constant
    }

    /// The number of nodes when written as a tree, without the bodies of definitions. Saturates.
    pub fn size(&self) -> u32 {
        self.summary().size
    }

    /// The longest path to a leaf, through the bodies of definitions too.
    pub fn depth(&self) -> u32 {
        self.summary().depth
    }

    /// Whether one of `features` occurs, not looking into definitions.
    pub fn has(&self, features: Features) -> bool {
        self.summary().features.overlaps(features)
    }

    /// Whether one of `features` occurs, here or in a definition that it uses.
    pub fn has_deeply(&self, features: Features) -> bool {
        self.summary().deep_features.overlaps(features)
    }

    pub fn as_op(&self) -> Option<Op> {
        match self.head() {
            Head::Op(op) => Some(*op),
            _ => None,
        }
    }

    pub fn is(&self, op: Op) -> bool {
        self.as_op() == Some(op)
    }

    /// The arguments, if the head is `op`.
    pub fn args_of(&self, op: Op) -> Option<&[Term]> {
        self.is(op).then(|| self.args())
    }

    /// The symbol at its head, with or without arguments.
    pub fn as_symbol(&self) -> Option<&Symbol> {
        match self.head() {
            Head::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// The definition at its head, with or without arguments.
    pub fn as_definition(&self) -> Option<&Definition> {
        match self.head() {
            Head::Defined(definition) => Some(definition),
            _ => None,
        }
    }

    pub fn as_int(&self) -> Option<&BigInt> {
        match self.head() {
            Head::Int(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_str(&self) -> Option<&Name> {
        match self.head() {
            Head::Str(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_lambda(&self) -> bool {
        matches!(self.head(), Head::Lambda(_))
    }

    /// A lambda's parameters; none for any other term.
    pub fn parameters(&self) -> &[Parameter] {
        match self.head() {
            Head::Lambda(parameters) => parameters,
            _ => &[],
        }
    }

    /// A lambda's body; any other term is its own body.
    pub fn body(&self) -> &Term {
        if self.is_lambda() { &self.args()[0] } else { self }
    }

    /// The bounding set, if any, and the lambda, if the head is the one-variable binder `op`.
    pub fn as_binder(&self, op: Op) -> Option<(Option<&Term>, &Term)> {
        match self.args_of(op)? {
            [lambda] => Some((None, lambda)),
            [set, lambda] => Some((Some(set), lambda)),
            _ => None,
        }
    }

    /// The operands of nested applications of `op`, in order; the term itself if its head differs.
    pub fn flatten(&self, op: Op) -> Vec<Term> {
        let (mut operands, mut pending) = (Vec::new(), vec![self]);
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            match term.args_of(op) {
                // A shared operand is visited once, so that sharing cannot blow up.
                _ if !seen.insert(term) => {}
                Some(args) => pending.extend(args.iter().rev()),
                None => operands.push(term.clone()),
            }
        }
        operands
    }

    /// The same head with each argument mapped. A lambda's body counts as its argument.
    pub fn map_args(&self, f: impl FnMut(&Term) -> Term) -> Term {
        self.with_args(self.args().iter().map(f).collect())
    }

    pub fn with_args(&self, args: Vec<Term>) -> Term {
        if args == self.args() { self.clone() } else { Term::new(self.head().clone(), args) }
    }

    /// Visits each distinct subterm once, outermost first; `f` says whether to go inside it.
    pub fn visit(&self, mut f: impl FnMut(&Term) -> bool) {
        self.walk(false, &mut f);
    }

    /// As [`Term::visit`], but also goes into the bodies of definitions.
    pub fn visit_deeply(&self, mut f: impl FnMut(&Term) -> bool) {
        self.walk(true, &mut f);
    }

    fn walk(&self, deeply: bool, f: &mut dyn FnMut(&Term) -> bool) {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![self]);
        while let Some(term) = pending.pop() {
            if seen.insert(term) && f(term) {
                pending.extend(term.args().iter().rev());
                pending.extend(term.as_definition().filter(|_| deeply).map(Definition::value));
            }
        }
    }

    /// The symbols that it uses, through definitions too, in order of first occurrence.
    pub fn symbols(&self) -> IndexSet<Symbol> {
        let mut symbols = IndexSet::new();
        self.visit_deeply(|term| {
            symbols.extend(term.as_symbol().cloned());
            term.has_deeply(Features::SYMBOL)
        });
        symbols
    }

    /// The definitions that it names directly, in order of first occurrence.
    pub fn definitions(&self) -> IndexSet<Definition> {
        let mut definitions = IndexSet::new();
        self.visit(|term| {
            definitions.extend(term.as_definition().cloned());
            term.has(Features::DEFINITION)
        });
        definitions
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Node) -> bool {
        self.hash == other.hash && self.args == other.args && self.head == other.head
    }
}

impl Eq for Node {}
