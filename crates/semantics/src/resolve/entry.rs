//! What a name in scope means, and resolved expressions with the structure that selectors see.

use std::sync::Arc;

use tlaps_logic::{Definition, Head, Level, Symbol, SymbolKind, Term};

use super::application::Operand;
use super::instance::Instance;
use super::module::Assumed;
use crate::levels::{Formal, Levels, Signature, Unknown};
use crate::{Declaration, Fact, StepId};

/// The name of the symbols that stand for expressions with errors.
pub const FAULTY: &str = "?";

pub struct Entry {
    pub declaration: Arc<Declaration>,
    pub meaning: Meaning,
}

pub enum Meaning {
    /// A symbol, or a built-in operator of a standard module.
    Primitive(Operator),
    Defined(Defined),
    Fact {
        fact: Arc<Fact>,
        statement: Node,
        assumed: Assumed,
    },
    Step {
        id: StepId,
        is_assertion: bool,
        statement: Node,
        definitions: Vec<Definition>,
    },
    Instance(Arc<Instance>),
    /// Brought in by an unnamed INSTANCE.
    Imported {
        instance: Arc<Instance>,
        entry: Arc<Entry>,
    },
    /// Declared by text that has an error. Its uses are not checked.
    Faulty,
}

#[derive(Clone)]
pub struct Operator {
    pub value: Value,
    pub signature: Arc<Signature>,
}

#[derive(Clone)]
pub enum Value {
    /// Applied by putting the arguments under it.
    Head(Head),
    /// A lambda, or any term if it takes no arguments. Applied by substitution.
    Inline(Term),
}

#[derive(Clone)]
pub struct Defined {
    pub operator: Operator,
    pub parameters: Vec<Symbol>,
    pub body: Node,
    /// What the symbols in `body` that stand for recursive calls came to mean.
    pub recursion: Arc<[Callee]>,
    /// For a function definition, the numbers of arguments besides one that it can take.
    pub function_arities: Option<[usize; 2]>,
}

/// A recursive definition, and what stood for it while its body was read.
#[derive(Clone)]
pub struct Callee {
    pub symbol: Symbol,
    pub unknown: Unknown,
    pub operand: Operand,
    /// Whether the body is known to be level-correct with the definition put for the symbol.
    pub fits_calls: bool,
}

#[derive(Clone)]
pub struct Node {
    pub term: Term,
    pub levels: Levels,
    pub shape: Shape,
}

/// The parts of an expression as it was written. Their terms mention the symbols bound around them.
#[derive(Clone)]
pub enum Shape {
    Leaf,
    Operands(Arc<[Node]>),
    /// Has numbered parts, but is no expression: an arm of a CASE, say.
    Group(Arc<[Node]>),
    Binder {
        domains: Arc<[Node]>,
        names: BoundNames,
        body: Arc<Node>,
    },
    Let {
        definitions: Arc<[Arc<Entry>]>,
        body: Arc<Node>,
    },
    Label {
        declaration: Arc<Declaration>,
        names: BoundNames,
        body: Arc<Node>,
    },
    /// The hypotheses and then the goal.
    Sequent(Arc<[Node]>),
}

/// Names that a selector may replace, with what the expression under them asks of each.
#[derive(Clone)]
pub struct BoundNames {
    pub symbols: Arc<[Symbol]>,
    pub formals: Arc<[Formal]>,
}

impl Entry {
    pub fn new(declaration: Arc<Declaration>, meaning: Meaning) -> Arc<Entry> {
        Arc::new(Entry { declaration, meaning })
    }

    pub fn operator(&self) -> Option<&Operator> {
        match &self.meaning {
            Meaning::Primitive(operator) | Meaning::Defined(Defined { operator, .. }) => {
                Some(operator)
            }
            _ => None,
        }
    }

    pub fn symbol(&self) -> Option<&Symbol> {
        match &self.operator()?.value {
            Value::Head(Head::Symbol(symbol)) => Some(symbol),
            _ => None,
        }
    }

    pub fn definition(&self) -> Option<&Definition> {
        match &self.operator()?.value {
            Value::Head(Head::Defined(definition)) => Some(definition),
            _ => None,
        }
    }

    /// The entry as it was before any unnamed INSTANCE.
    pub fn original(&self) -> &Entry {
        match &self.meaning {
            Meaning::Imported { entry, .. } => entry.original(),
            _ => self,
        }
    }
}

impl Operator {
    pub fn new(value: Value, signature: Signature) -> Operator {
        Operator { value, signature: Arc::new(signature) }
    }

    pub fn symbol(symbol: &Symbol, signature: Signature) -> Operator {
        Operator::new(Value::Head(Head::Symbol(symbol.clone())), signature)
    }

    /// An expression as an operator of no arguments.
    pub fn of(node: &Node) -> Operator {
        Operator::new(Value::Inline(node.term.clone()), Signature::new(node.levels.clone(), vec![]))
    }

    pub fn formals(&self) -> &[Formal] {
        &self.signature.formals
    }

    /// A lambda, if it takes arguments.
    pub fn term(&self) -> Term {
        let head = match &self.value {
            Value::Inline(term) => return term.clone(),
            Value::Head(head) => head.clone(),
        };
        if self.formals().iter().all(|formal| formal.arity == 0) {
            return Term::operator(head, self.formals().len());
        }
        let fresh = |formal: &Formal| Symbol::fresh("a", SymbolKind::Constant, formal.arity);
        let symbols: Vec<Symbol> = self.formals().iter().map(fresh).collect();
        Term::new(head, symbols.iter().map(Term::symbol).collect::<Vec<_>>()).abstracted(&symbols)
    }
}

impl Node {
    pub fn leaf(term: Term, levels: Levels) -> Node {
        Node { term, levels, shape: Shape::Leaf }
    }

    pub fn constant(term: Term) -> Node {
        Node::leaf(term, Levels::CONSTANT)
    }

    /// Nothing can be proved of its term, and its level causes no further errors.
    pub fn faulty() -> Node {
        Node::constant(Term::symbol(&Symbol::fresh(FAULTY, SymbolKind::State, 0)))
    }

    pub fn is_faulty(&self) -> bool {
        self.term.as_symbol().is_some_and(|symbol| &**symbol.name() == FAULTY)
    }

    /// With the greatest level of its operands.
    pub fn over(term: Term, operands: Vec<Node>) -> Node {
        Node { term, levels: joined(&operands), shape: Shape::Operands(operands.into()) }
    }

    pub fn group(parts: Vec<Node>) -> Node {
        Node {
            term: Term::boolean(true),
            levels: joined(&parts),
            shape: Shape::Group(parts.into()),
        }
    }

    pub fn level(&self) -> Level {
        self.levels.level
    }

    pub fn without_labels(&self) -> &Node {
        match &self.shape {
            Shape::Label { body, .. } => body.without_labels(),
            _ => self,
        }
    }

    /// What `!1`, `!2` and so on select.
    pub fn parts(&self) -> &[Node] {
        match &self.shape {
            Shape::Leaf => &[],
            Shape::Operands(parts)
            | Shape::Group(parts)
            | Shape::Sequent(parts)
            | Shape::Binder { domains: parts, .. } => parts,
            Shape::Let { body, .. } => std::slice::from_ref(body),
            Shape::Label { body, .. } => body.parts(),
        }
    }
}

pub fn joined(nodes: &[Node]) -> Levels {
    Levels::join(nodes.iter().map(|node| &node.levels))
}

pub fn terms(nodes: &[Node]) -> Vec<Term> {
    nodes.iter().map(|node| node.term.clone()).collect()
}

/// `term` as an operator that takes `symbols` before any parameters that it has already.
pub fn with_leading(symbols: &[Symbol], term: &Term) -> Term {
    if symbols.is_empty() {
        return term.clone();
    }
    let outer = term.abstracted(symbols);
    Term::lambda([outer.parameters(), term.parameters()].concat(), outer.body().body().clone())
}

/// The symbols that occur in `term`, without looking into definitions.
pub fn free_symbols(term: &Term) -> rustc_hash::FxHashSet<Symbol> {
    let mut found = rustc_hash::FxHashSet::default();
    term.visit(|part| {
        found.extend(part.as_symbol().cloned());
        part.has(tlaps_logic::Features::SYMBOL)
    });
    found
}

pub fn with_images(term: &Term, images: &[(Symbol, Term)]) -> Term {
    term.replaced(|symbol| Some(images.iter().find(|(known, _)| known == symbol)?.1.clone()))
}
