//! Sequents, and the problems that the prover is given.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{Definition, Features, Head, Level, Symbol, Term};

/// Says that the goal holds of every behaviour of which the hypotheses hold, whatever the free
/// symbols are. No formula in it has loose variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sequent {
    pub hypotheses: Vec<Hypothesis>,
    pub goal: Term,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hypothesis {
    pub formula: Term,
    /// Whether it is known of every suffix of the behaviour, and not only of the behaviour itself.
    pub boxed: bool,
}

/// What a proof's pragmas say about how to go about it. They never change what is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Hints {
    /// The proof cites PTL or LS4.
    pub temporal: bool,
    /// A multiple of the usual budget, from pragmas with long time limits.
    pub effort: u32,
    /// False if the problem rests on a rule's guess, so that a counterexample would mislead.
    pub may_refute: bool,
}

impl Default for Hints {
    fn default() -> Hints {
        Hints { temporal: false, effort: 1, may_refute: true }
    }
}

/// Everything that a verdict depends on. It can be sent to another process through serde.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    pub sequent: Sequent,
    pub hints: Hints,
}

impl Hypothesis {
    /// One that is not boxed.
    pub fn local(formula: Term) -> Hypothesis {
        Hypothesis { formula, boxed: false }
    }
}

impl Sequent {
    /// A sequent whose hypotheses are not boxed.
    pub fn new(hypotheses: impl IntoIterator<Item = Term>, goal: Term) -> Sequent {
        let hypotheses = hypotheses.into_iter().map(Hypothesis::local);
        Sequent { hypotheses: hypotheses.collect(), goal }
    }

    /// The hypotheses and then the goal.
    pub fn formulas(&self) -> impl Iterator<Item = &Term> {
        self.hypotheses.iter().map(|hypothesis| &hypothesis.formula).chain([&self.goal])
    }

    pub fn has(&self, features: Features) -> bool {
        self.formulas().any(|formula| formula.has(features))
    }

    pub fn map(&self, mut f: impl FnMut(&Term) -> Term) -> Sequent {
        let hypotheses =
            self.hypotheses.iter().map(|h| Hypothesis { formula: f(&h.formula), ..*h });
        Sequent { hypotheses: hypotheses.collect(), goal: f(&self.goal) }
    }
}

impl Problem {
    /// Puts symbols for the unexpanded definitions, so that neither the verdict nor the
    /// fingerprint depends on their bodies. Bundled definitions stay, since the prover knows some.
    /// All stay beside ENABLED, `\cdot` or `\EE`, whose meaning depends on the variables inside.
    /// So does one that may count stuttering steps, which no temporal symbol does.
    pub fn sealed(&self) -> Problem {
        if self.sequent.has(Features::BINDS_PRIMES | Features::HIDING) {
            return self.clone();
        }
        let mut symbols = FxHashMap::<Definition, Symbol>::default();
        let mut seal = |term: Term| match term.as_definition() {
            Some(definition)
                if term.level() == Level::Temporal && !definition.value().ignores_stuttering() =>
            {
                term
            }
            Some(definition) if !definition.is_bundled() => {
                let symbol =
                    symbols.entry(definition.clone()).or_insert_with(|| definition.withheld());
                Term::new(Head::Symbol(symbol.clone()), term.args())
            }
            _ => term,
        };
        let mut done = FxHashMap::default();
        let skip = |term: &Term| !term.has(Features::DEFINITION);
        let sequent = self.sequent.map(|formula| formula.rewritten(&skip, &mut seal, &mut done));
        Problem { sequent, hints: self.hints }
    }
}

impl Definition {
    /// A fresh symbol with the same level, that treats its arguments in the same way.
    fn withheld(&self) -> Symbol {
        let positions = 0..self.parameters().len();
        let modal = positions.map(|position| self.value().reads_parameter_modally(position));
        Symbol::withholding(self.name(), self.level(), modal.collect())
    }
}
