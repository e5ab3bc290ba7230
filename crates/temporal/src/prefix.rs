//! Takes the leading quantifiers off a formula, and puts terms for their variables where it may.

use indexmap::IndexSet;
use tlaps_logic::{Instantiation, Level, Op, Symbol, Term};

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
        let pairs = || self.symbols.iter().zip(images);
        let renames = |image: &Term| {
            image
                .as_symbol()
                .is_some_and(|s| hidden.contains(s) && !self.body.symbols().contains(s))
                && images
                    .iter()
                    .filter(|other| other.symbols().contains(&image.symbols()[0]))
                    .count()
                    == 1
        };
        let allowed = pairs().all(|(symbol, image)| {
            may_stand_for(image, symbol) && (!self.body.passes_unseen(symbol) || renames(image))
        });
        let images = pairs().map(|(symbol, image)| (symbol.clone(), image.clone()));
        allowed.then(|| Instantiation::inlining(images).term(&self.body))
    }
}

pub fn may_stand_for(image: &Term, symbol: &Symbol) -> bool {
    image.is_closed()
        && image.parameters().len() == symbol.arity()
        && image.parameters().iter().all(|parameter| parameter.arity == 0)
        && image.level() <= symbol.level()
        && match symbol.level() {
            // A constant operator gives equal values to equal arguments, and `LAMBDA a : a'` does not.
            Level::Constant => !image.has_modal_parameter(),
            Level::Temporal => image.ignores_stuttering(),
            Level::State | Level::Action => true,
        }
}
