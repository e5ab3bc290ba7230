//! Witnesses for a goal `\E` or `\EE` that no term in sight suggests.
//!
//! As with matching, any instance that [`Prefix::instance`] allows is sound.

use indexmap::{IndexMap, IndexSet};
use tlaps_logic::{Level, Op, Sequent, Symbol, SymbolKind, Term};

use crate::prefix::Prefix;

const MAX_GUESSES: usize = 8;
const MAX_NAMED: usize = 2;

/// Predicates `t = d` in which `t` is a state function and `d` the variable of a quantifier around a
/// temporal formula, each as a lambda. Such a formula may be needed for some value of `t`.
pub fn naming_equations(sequent: &Sequent) -> Vec<Term> {
    let mut found = IndexSet::new();
    for formula in sequent.formulas() {
        formula.visit(|term| {
            let is_temporal = term.level() == Level::Temporal;
            if is_temporal && (term.is(Op::Forall) || term.is(Op::Exists)) {
                let lambda = &term.args()[term.args().len() - 1];
                lambda.body().visit(|part| {
                    let is_function = |it: &Term| it.is_closed() && it.level() == Level::State;
                    if let Some(sides) = part.args_of(Op::Eq)
                        && sides.contains(&Term::bound(0))
                        && sides.iter().any(is_function)
                    {
                        found.insert(lambda.with_args(vec![part.clone()]));
                    }
                    !part.is_lambda()
                });
            }
            is_temporal
        });
    }
    found.into_iter().take(MAX_NAMED).collect()
}

/// Fresh constants for the values that some state functions have in the first state.
#[derive(Default)]
pub struct FirstValues(IndexMap<Term, Symbol>);

impl FirstValues {
    /// They hold of the first state of any behaviour, given the right values for the constants.
    pub fn equations(&self) -> impl Iterator<Item = Term> {
        self.0.iter().map(|(function, constant)| function.clone().equals(Term::symbol(constant)))
    }

    /// Images for all the symbols of `prefix`.
    pub fn guesses(&mut self, prefix: &Prefix) -> IndexSet<Vec<Term>> {
        let mut guesses = IndexSet::from([Vec::new()]);
        for symbol in &prefix.symbols {
            let images = self.images(prefix, symbol);
            let extended = guesses.iter().flat_map(|earlier: &Vec<Term>| {
                images.iter().map(|image| [earlier.clone(), vec![image.clone()]].concat())
            });
            guesses = extended.take(MAX_GUESSES).collect();
        }
        guesses
    }

    /// What the body equates the symbol with, and the first value of that; or else any value.
    fn images(&mut self, prefix: &Prefix, symbol: &Symbol) -> IndexSet<Term> {
        let mut equated = Vec::new();
        prefix.body.visit(|term| {
            if let Some([left, right]) = term.args_of(Op::Eq) {
                let other = [(left, right), (right, left)]
                    .map(|(side, other)| (side.as_symbol() == Some(symbol)).then(|| other.clone()));
                equated.extend(other.into_iter().flatten());
            }
            true
        });
        equated.retain(|it| {
            it.is_closed() && it.symbols().iter().all(|used| !prefix.symbols.contains(used))
        });
        let mut images = IndexSet::new();
        for term in equated {
            images.insert(term.clone());
            if term.level() == Level::State {
                let fresh = || Symbol::fresh(symbol.name(), SymbolKind::Constant, 0);
                images.insert(Term::symbol(self.0.entry(term).or_insert_with(fresh)));
            }
        }
        if images.is_empty() {
            images.insert(Term::int(0));
        }
        images.retain(|image| symbol.admits(image));
        images
    }
}
