//! Second-order matching. It only proposes instances, so nothing here needs to be trusted.

use std::sync::LazyLock;

use tlaps_logic::{Features, Op, Parameter, Symbol, SymbolKind, Term};

pub(crate) use crate::Solution;

static WILDCARD: LazyLock<Symbol> = LazyLock::new(|| Symbol::fresh("_", SymbolKind::Constant, 0));

/// A pattern that matches anything.
pub(crate) fn wildcard() -> Term {
    Term::symbol(&WILDCARD)
}

pub(crate) struct Matcher<'a> {
    unknowns: &'a [Symbol],
    pub solution: Solution,
    /// Unknown operators applied to something other than distinct bound variables, with targets.
    postponed: Vec<(Term, Term)>,
}

impl<'a> Matcher<'a> {
    pub fn new(unknowns: &'a [Symbol], solution: Solution) -> Matcher<'a> {
        Matcher { unknowns, solution, postponed: Vec::new() }
    }

    /// Extends the solution so that the pattern is the target, except perhaps where an unknown
    /// operator has arguments that are not bound variables.
    pub fn matches(&mut self, pattern: &Term, target: &Term) -> bool {
        if !self.go(pattern, target) {
            return false;
        }
        for (pattern, target) in std::mem::take(&mut self.postponed) {
            self.imitate(&pattern, &target);
        }
        true
    }

    fn unknown<'t>(&self, term: &'t Term) -> Option<&'t Symbol> {
        term.as_symbol().filter(|symbol| self.unknowns.contains(symbol))
    }

    fn go(&mut self, pattern: &Term, target: &Term) -> bool {
        if let Some(unknown) = self.unknown(pattern) {
            return self.bind(unknown, pattern, target);
        }
        if pattern.as_symbol() == Some(&WILDCARD) {
            return true;
        }
        if !pattern.has(Features::SYMBOL) {
            return pattern == target;
        }
        // A conjunction of premises may be written as nested implications, and the other way round.
        if pattern.is(Op::Implies) && target.is(Op::Implies) {
            let (wanted, found) = (uncurried(pattern), uncurried(target));
            if wanted.len() == found.len() {
                return wanted.iter().zip(&found).all(|(p, t)| self.go(p, t));
            }
        }
        // Beside an operator argument, plain arguments may differ: they could still be equal.
        let is_lenient = pattern.as_op().is_none() && pattern.args().iter().any(Term::is_lambda);
        pattern.head() == target.head()
            && pattern.args().len() == target.args().len()
            && pattern
                .args()
                .iter()
                .zip(target.args())
                .all(|(p, t)| self.go(p, t) || (is_lenient && !p.is_lambda()))
    }

    fn bind(&mut self, unknown: &Symbol, pattern: &Term, target: &Term) -> bool {
        let indices: Option<Vec<u32>> = pattern.args().iter().map(bound_index).collect();
        let distinct =
            |indices: &Vec<u32>| (1..indices.len()).all(|at| !indices[..at].contains(&indices[at]));
        let Some(indices) = indices.filter(distinct) else {
            self.postponed.push((pattern.clone(), target.clone()));
            return true;
        };
        if target.is_lambda() || target.loose_variables().iter().any(|(i, _)| !indices.contains(i))
        {
            return false;
        }
        let position = |index| indices.iter().rev().position(|i| *i == index).unwrap_or(0) as u32;
        let value = Term::lambda(parameters(indices.len()), target.renumbered(position));
        *self.solution.entry(unknown.clone()).or_insert_with(|| value.clone()) == value
    }

    /// Solves `P(a, ...) = target` by abstracting every occurrence of the arguments, if they are known.
    fn imitate(&mut self, pattern: &Term, target: &Term) {
        let Some(unknown) = self.unknown(pattern).filter(|u| !self.solution.contains_key(*u))
        else {
            return;
        };
        let arguments: Vec<Term> =
            pattern.args().iter().map(|a| a.replaced(|s| self.solution.get(s).cloned())).collect();
        if !target.is_closed() || !arguments.iter().all(Term::is_closed) {
            return;
        }
        let holes: Vec<Symbol> =
            arguments.iter().map(|_| Symbol::fresh("a", unknown.kind(), 0)).collect();
        let mut punch = |term: Term| match arguments.iter().position(|argument| *argument == term) {
            Some(at) => Term::symbol(&holes[at]),
            None => term,
        };
        let body = target.rewritten(&|_| false, &mut punch, &mut Default::default());
        if body != *target {
            self.solution.insert(unknown.clone(), body.abstracted(&holes));
        }
    }
}

fn parameters(count: usize) -> Vec<Parameter> {
    vec![Parameter::value("a"); count]
}

fn bound_index(term: &Term) -> Option<u32> {
    match term.head() {
        tlaps_logic::Head::Bound(index) if term.args().is_empty() => Some(*index),
        _ => None,
    }
}

/// The premises and then the conclusion.
fn uncurried(formula: &Term) -> Vec<Term> {
    match formula.args_of(Op::Implies) {
        Some([premise, rest]) => [premise.flatten(Op::And), uncurried(rest)].concat(),
        _ => vec![formula.clone()],
    }
}
