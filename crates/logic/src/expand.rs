//! Expands chosen definitions, as a DEF clause does.

use rustc_hash::FxHashMap;

use crate::{Definition, Features, Term};

/// Expands the chosen definitions wherever they occur, in each other's bodies too.
/// Keep one for as long as the choice stays the same: it remembers its work.
pub struct Expansion<Chosen> {
    chosen: Chosen,
    done: FxHashMap<Term, Term>,
}

impl<Chosen: Fn(&Definition) -> bool> Expansion<Chosen> {
    pub fn new(chosen: Chosen) -> Self {
        Expansion { chosen, done: FxHashMap::default() }
    }

    pub fn term(&mut self, term: &Term) -> Term {
        if !term.has(Features::DEFINITION) {
            return term.clone();
        }
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let args: Vec<Term> = term.args().iter().map(|arg| self.term(arg)).collect();
        let result = match term.as_definition() {
            Some(definition) if (self.chosen)(definition) => {
                self.term(definition.value()).call(&args)
            }
            _ => term.with_args(args),
        };
        self.done.insert(term.clone(), result.clone());
        result
    }
}

impl Term {
    /// The body of the definition at its head, if there is one, with the arguments put in.
    pub fn unfolded(&self) -> Option<Term> {
        Some(self.as_definition()?.unfold(self.args()))
    }
}
