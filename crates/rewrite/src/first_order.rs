//! From a sequent about a behaviour to one about constants.
//!
//! Each variable becomes two constants, its values in the first two states. What still speaks of
//! other states is coalesced into a fresh operator of its rigid parts (Doligez et al., "Coalescing:
//! Syntactic Abstraction for Reasoning in First-Order Modal Logics", 2014). Any behaviour gives
//! those new symbols values, so if the result is valid then so is the sequent.

use rustc_hash::FxHashMap;
use tlaps_logic::{
    Elimination, Expansion, Features, Head, Hypothesis, Op, Sequent, Symbol, SymbolKind, Term,
};

use crate::Skeleton;

/// Moves the NEW symbols and hypotheses of a goal that declares operators or variables to the left.
pub fn introduce(sequent: &Sequent) -> Sequent {
    let Sequent { mut hypotheses, mut goal } = sequent.clone();
    while goal.has(Features::SCHEMA) {
        let (formula, rest) = match (goal.as_op(), goal.args()) {
            (Some(Op::Implies), [premise, rest]) => (Some(premise.clone()), rest.clone()),
            (Some(Op::Forall | Op::Schema(_)), _) if let Some((_, bound, body)) = goal.opened() => {
                (bound, body)
            }
            _ => break,
        };
        hypotheses.extend(formula.map(Hypothesis::local));
        goal = rest;
    }
    Sequent { hypotheses, goal }
}

/// `body` for all values of the symbols, the first being outermost.
pub(crate) fn for_all(symbols: &[Symbol], body: Term) -> Term {
    Term::nested(Op::Forall, symbols.iter().map(|it| (it, None)), body)
}

/// Replaces ENABLED and `\cdot` by quantifiers. The definitions that this has to look into are
/// expanded throughout, so that their other occurrences still match.
pub fn eliminate_enabled(sequent: &Sequent) -> Sequent {
    let mut sequent = sequent.clone();
    loop {
        let mut elimination = Elimination::default();
        let eliminated = sequent.map(|formula| elimination.term(formula));
        let mut expansion = Expansion::new(|d| elimination.unfolded().contains(d));
        let expanded = eliminated.map(|formula| expansion.term(formula));
        if expanded == sequent {
            return sequent.map(crate::entries::with_entries_apart);
        }
        sequent = expanded;
    }
}

/// A sequent of constant level whose validity implies that of `sequent`.
pub fn first_order(sequent: &Sequent) -> Sequent {
    let mut flattener = Flattener::default();
    sequent.map(|formula| flattener.term(formula, false))
}

#[derive(Default)]
struct Flattener {
    done: FxHashMap<(Term, bool), Term>,
    snapshots: FxHashMap<(Head, bool), Symbol>,
    coalesced: FxHashMap<(Term, bool), Symbol>,
}

impl Flattener {
    /// Only rigid binders are entered, so a prime passes over bound variables.
    fn term(&mut self, term: &Term, primed: bool) -> Term {
        if term.is_constant() && !term.has(Features::MODAL) {
            return term.clone();
        }
        let primed = primed && !term.is_constant();
        if let Some(done) = self.done.get(&(term.clone(), primed)) {
            return done.clone();
        }
        let result = match (term.as_op(), term.args()) {
            (Some(Op::Prime), [operand]) if !primed => self.term(operand, true),
            (Some(Op::Unchanged | Op::StepOrStutter | Op::StepAndChange), _) if !primed => {
                self.term(&term.unabbreviated().expect("these are abbreviations"), false)
            }
            _ if !term.is_leibniz() => self.coalesce(term, primed),
            (_, args) => {
                let args: Vec<Term> = args.iter().map(|arg| self.term(arg, primed)).collect();
                Term::new(self.snapshot(term.head(), args.len(), primed), args)
            }
        };
        self.done.insert((term.clone(), primed), result.clone());
        result
    }

    /// The constant operator that `head` is in the current or the next state.
    fn snapshot(&mut self, head: &Head, arity: usize, primed: bool) -> Head {
        let name = match head {
            Head::Symbol(symbol) if symbol.kind() != SymbolKind::Constant => symbol.name(),
            Head::Defined(definition) if !definition.value().is_constant() => definition.name(),
            _ => return head.clone(),
        };
        let fresh = || {
            let name = if primed { format!("{name}'") } else { name.to_string() };
            Symbol::fresh(&name, SymbolKind::Constant, arity)
        };
        Head::Symbol(self.snapshots.entry((head.clone(), primed)).or_insert_with(fresh).clone())
    }

    fn coalesce(&mut self, term: &Term, primed: bool) -> Term {
        let Skeleton { frame, arguments } = Skeleton::of(term, Term::is_constant);
        let fresh = || Symbol::fresh("modal", SymbolKind::Constant, arguments.len());
        let symbol = self.coalesced.entry((frame, primed)).or_insert_with(fresh).clone();
        let arguments: Vec<Term> = arguments.iter().map(|arg| self.term(arg, false)).collect();
        let atom = Term::new(Head::Symbol(symbol), arguments);
        let is_formula = term
            .as_op()
            .is_some_and(|op| !matches!(op, Op::Prime | Op::Uninstantiated) && op.is_modal());
        if is_formula { Term::op(Op::And, [atom]) } else { atom }
    }
}
