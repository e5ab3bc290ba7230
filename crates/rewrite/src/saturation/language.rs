//! Terms as egg sees them.

use egg::{ENodeOrVar, FlatTerm, Id, Language, Pattern, PatternAst, Var};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use tlaps_logic::{Head, Op, Symbol, Term};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node {
    /// An index into [`Labels`].
    label: usize,
    children: Vec<Id>,
}

impl Language for Node {
    type Discriminant = usize;

    fn discriminant(&self) -> usize {
        self.label
    }

    fn matches(&self, other: &Node) -> bool {
        self.label == other.label && self.children.len() == other.children.len()
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Label {
    Head(Head),
    /// Nothing is rewritten under a binder.
    Lambda(Term),
}

#[derive(Default)]
pub struct Labels(IndexSet<Label, FxBuildHasher>);

impl Labels {
    pub fn node(&mut self, term: &Term, mut child: impl FnMut(&mut Labels, &Term) -> Id) -> Node {
        let (label, children) = match term.is_lambda() {
            true => (Label::Lambda(term.clone()), Vec::new()),
            false => {
                let children = term.args().iter().map(|arg| child(self, arg)).collect();
                (Label::Head(term.head().clone()), children)
            }
        };
        Node { label: self.0.insert_full(label).0, children }
    }

    pub fn pattern(&mut self, term: &Term, unknowns: &[Symbol]) -> Pattern<Node> {
        let mut ast = PatternAst::default();
        self.add_pattern(term, unknowns, &mut ast);
        Pattern::new(ast)
    }

    fn add_pattern(&mut self, term: &Term, unknowns: &[Symbol], ast: &mut PatternAst<Node>) -> Id {
        let entry = match unknowns.iter().position(|unknown| term.as_symbol() == Some(unknown)) {
            Some(at) => ENodeOrVar::Var(Var::from_u32(at as u32)),
            None => ENodeOrVar::ENode(
                self.node(term, |labels, arg| labels.add_pattern(arg, unknowns, ast)),
            ),
        };
        ast.add(entry)
    }

    pub fn term(&self, flat: &FlatTerm<Node>) -> Term {
        match &self.0[flat.node.label] {
            Label::Lambda(lambda) => lambda.clone(),
            Label::Head(head) => {
                let args: Vec<Term> = flat.children.iter().map(|child| self.term(child)).collect();
                Term::new(head.clone(), args)
            }
        }
    }

    pub fn op(&self, node: &Node) -> Option<Op> {
        match self.0[node.label] {
            Label::Head(Head::Op(op)) => Some(op),
            _ => None,
        }
    }
}
