//! Expands chosen definitions, as a DEF clause does.

use rustc_hash::FxHashMap;

use crate::{Definition, Features, Term};

/// How many distinct term nodes one call of an operator may copy. Each operator of a chain can
/// double the one before.
pub const MAX_OPERATOR_SIZE: u32 = 100_000;

/// Expands the chosen definitions wherever they occur, in each other's bodies too.
/// Keep one for as long as the choice stays the same: it remembers its work.
pub struct Expansion<Chosen> {
    chosen: Chosen,
    is_limited: bool,
    done: FxHashMap<Term, Option<Term>>,
}

impl<Chosen: Fn(&Definition) -> bool> Expansion<Chosen> {
    pub fn new(chosen: Chosen) -> Self {
        Expansion { chosen, is_limited: true, done: FxHashMap::default() }
    }

    /// For callers that would be unsound if a chosen definition were left.
    pub fn unlimited(chosen: Chosen) -> Self {
        Expansion { is_limited: false, ..Expansion::new(chosen) }
    }

    /// The term itself if it is too large to expand.
    pub fn term(&mut self, term: &Term) -> Term {
        self.within_limit(term).unwrap_or_else(|| term.clone())
    }

    /// Nothing if it calls an operator that expands to more than [`MAX_OPERATOR_SIZE`].
    pub fn within_limit(&mut self, term: &Term) -> Option<Term> {
        if !term.has(Features::DEFINITION) {
            return Some(term.clone());
        }
        if let Some(done) = self.done.get(term) {
            return done.clone();
        }
        let result = self.expanded(term);
        self.done.insert(term.clone(), result.clone());
        result
    }

    fn expanded(&mut self, term: &Term) -> Option<Term> {
        let args = term.args().iter().map(|arg| self.within_limit(arg));
        let args: Vec<Term> = args.collect::<Option<_>>()?;
        match term.as_definition() {
            Some(definition) if (self.chosen)(definition) => {
                let value = self.within_limit(definition.value())?;
                (!(self.is_limited && is_too_large_to_call(&value))).then(|| value.call(&args))
            }
            _ => Some(term.with_args(args)),
        }
    }
}

/// A call copies the parts that mention a parameter, and shares the rest.
fn is_too_large_to_call(value: &Term) -> bool {
    let mut copied = 0;
    if value.size() > MAX_OPERATOR_SIZE {
        value.body().visit(|part| {
            copied += u32::from(!part.is_closed());
            !part.is_closed()
        });
    }
    copied > MAX_OPERATOR_SIZE
}

impl Term {
    /// The body of the definition at its head, if there is one, with the arguments put in.
    pub fn unfolded(&self) -> Option<Term> {
        Some(self.as_definition()?.unfold(self.args()))
    }
}
