//! Takes the leading quantifiers off a formula, and puts terms for their variables where it may.

use indexmap::IndexSet;
use tlaps_logic::{Op, Symbol, Term};

/// Whether the operator is a universal or an existential quantifier, if it is a quantifier.
pub fn is_universal(op: Op) -> Option<bool> {
    match op {
        Op::Forall | Op::TemporalForall | Op::Schema(_) => Some(true),
        Op::Exists | Op::TemporalExists => Some(false),
        _ => None,
    }
}

/// A formula that holds whatever its `symbols` are.
pub struct Prefix {
    pub symbols: Vec<Symbol>,
    pub body: Term,
}

impl Prefix {
    /// From a universal formula that `holds`, or an existential one that does not.
    pub fn of(formula: &Term, holds: bool) -> Prefix {
        let (mut symbols, mut guards, mut body) = (Vec::new(), Vec::new(), formula.clone());
        loop {
            let (mut premises, mut rest) = (Vec::new(), &body);
            while let Some([premise, conclusion]) = rest.args_of(Op::Implies).filter(|_| holds) {
                premises.push(premise.clone());
                rest = conclusion;
            }
            let fits = rest.as_op().and_then(is_universal) == Some(holds);
            let Some((symbol, guard, inner)) = rest.opened().filter(|_| fits) else { break };
            symbols.push(symbol);
            guards.extend(premises.into_iter().chain(guard));
            body = inner;
        }
        let body = crate::signed(&body, holds);
        let body = guards.into_iter().rev().fold(body, |body, guard| guard.implies(body));
        Prefix { symbols, body }
    }

    /// The body with `images` for the symbols, if that follows. `hidden` are the variables that
    /// were made up to eliminate `\EE`.
    pub fn instance(&self, images: &[Term], hidden: &IndexSet<Symbol>) -> Option<Term> {
        let images = self.symbols.iter().cloned().zip(images.iter().cloned());
        self.body.instance(&Vec::from_iter(images), hidden)
    }
}
