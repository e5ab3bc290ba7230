//! Valid formulas that a search may ask for, about terms of its own choosing.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::*;

/// A formula that is true whatever its symbols are. Only the functions of this module's parent
/// make one, so whoever picks their arguments need not be trusted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Axiom(Term);

impl Axiom {
    pub(super) fn new(formula: Term) -> Axiom {
        assert!(formula.is_closed() && formula.is_constant(), "an axiom is about constants");
        Axiom(formula)
    }

    pub fn formula(&self) -> &Term {
        &self.0
    }

    /// It holds whatever the symbols are, so it holds for all their values.
    pub fn for_all(self, symbols: &[Symbol]) -> Axiom {
        assert!(symbols.iter().all(|it| it.arity() == 0 && it.kind() == SymbolKind::Constant));
        Axiom(Term::nested(Op::Forall, symbols.iter().map(|it| (it, None)), self.0))
    }

    /// If `value` meets the condition of a CHOOSE, then so does what is chosen (16.1.2).
    pub fn choice_succeeds(choice: &Term, value: &Term) -> Option<Axiom> {
        let (set, test) = choice.as_binder(Op::Choose)?;
        let meets = |x: &Term| {
            Term::all(set.map(|set| is_in(x, set))).and(test.call(std::slice::from_ref(x)))
        };
        Some(Axiom::new(meets(value).implies(meets(choice))))
    }
}
