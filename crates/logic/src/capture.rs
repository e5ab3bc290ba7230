//! What may be put for what.
//!
//! ENABLED, `\cdot` and `-+->` bind variables without naming them, so a substitution in their
//! operands can be captured (Specifying Systems, 17.8).

use indexmap::IndexSet;

use crate::{Features, Head, Instantiation, Level, Op, Symbol, Term};

impl Term {
    /// Whether the operator at its head may put an argument under ENABLED, `\cdot` or `-+->`, or
    /// pass variables of its own to an operator argument that does. Where this is false,
    /// substitution distributes over the operator.
    pub fn may_capture_arguments(&self) -> bool {
        let binds = |it: &Term| it.has_deeply(Features::BINDS_PRIMES | Features::UNKNOWN_OPERATOR);
        match self.head() {
            _ if self.args().is_empty() => false,
            Head::Lambda(_) => false,
            Head::Op(op) if op.bound_kind().is_some() => false,
            Head::Op(op) if op.binds_primes() || *op == Op::Uninstantiated => true,
            Head::Symbol(symbol) if symbol.is_unknown_operator() => true,
            Head::Defined(definition) if binds(definition.value()) => true,
            _ => self.args().iter().any(|arg| arg.is_lambda() && binds(arg)),
        }
    }

    /// Whether the symbol is a variable in an argument of an unknown operator, which may put it
    /// under ENABLED. Then only a variable that the operator cannot know of may take its place.
    pub fn passes_unseen(&self, variable: &Symbol) -> bool {
        let mut found = false;
        self.visit(|term| {
            let reaches_unknown = term.has_deeply(Features::UNKNOWN_OPERATOR);
            found |= reaches_unknown
                && variable.is_variable()
                && !term.as_op().is_some_and(Op::binds_primes)
                && term.may_capture_arguments()
                && term.symbols().contains(variable);
            reaches_unknown && !found
        });
        found
    }

    /// What follows from a formula that holds whatever the symbols of `images` are, if each image
    /// may stand for its symbol. The symbols came from [`Term::opened`], so no definition has them.
    /// `unseen` are variables that no declared symbol depends on.
    pub fn instance(&self, images: &[(Symbol, Term)], unseen: &IndexSet<Symbol>) -> Option<Term> {
        if !images.iter().all(|(symbol, image)| symbol.admits(image)) {
            return None;
        }
        let put = |formula: &Term, images: &[(Symbol, Term)]| {
            formula.replaced(|it| Some(images.iter().find(|(own, _)| own == it)?.1.clone()))
        };
        if !images.iter().any(|(symbol, _)| symbol.is_variable()) {
            return Some(put(self, images));
        }
        // To give a variable a name that is new to everything in sight changes no meaning.
        let is_new_name = |image: &Term| {
            image.as_symbol().is_some_and(|name| {
                let uses = images.iter().filter(|(_, other)| other.symbols().contains(name));
                unseen.contains(name) && !self.symbols().contains(name) && uses.count() == 1
            })
        };
        let (renamed, others): (Vec<_>, Vec<_>) =
            images.iter().cloned().partition(|(symbol, _)| self.passes_unseen(symbol));
        let is_renaming = renamed.iter().all(|(_, image)| is_new_name(image));
        is_renaming.then(|| Instantiation::inlining(others).consequence(&put(self, &renamed)))
    }
}

impl Symbol {
    /// Whether `image` is among the things that `NEW` of this symbol ranges over.
    pub fn admits(&self, image: &Term) -> bool {
        image.is_closed()
            && image.parameters().len() == self.arity()
            && image.parameters().iter().all(|parameter| parameter.arity == 0)
            && image.level() <= self.level()
            && match self.level() {
                Level::Temporal => image.ignores_stuttering(),
                // `LAMBDA a : a'` gives equal arguments different values, and raises their level.
                _ => !image.has_modal_parameter(),
            }
    }
}
