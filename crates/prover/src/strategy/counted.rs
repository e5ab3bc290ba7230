//! Finds the cardinalities and sums that a branch speaks of, or will once its facts are used.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_rewrite::{Branch, Simplifier};
use tlaps_smt::theory::Total;

/// The facts about totals grow with the square of their number, and faster.
const MOST_TOTALS: usize = 10;
const MOST_PATTERNS: usize = 12;
const MOST_VISITS: usize = 5_000;

/// The calls in a branch that may be folds or totals.
#[derive(Default)]
pub struct Counted {
    /// Those of the goal first.
    pub calls: IndexSet<Term>,
    /// Totals that use bound variables, each of which has become a symbol in `ranges`.
    pub patterns: IndexSet<Term>,
    ranges: IndexMap<Symbol, Option<Term>>,
    holds_call: FxHashMap<Term, bool>,
    visits: usize,
}

/// `CHOOSE f : f = [x \in S |-> e]`.
fn is_recursive_function(term: &Term) -> bool {
    let Some((None, test)) = term.as_binder(Op::Choose) else { return false };
    matches!(test.body().args_of(Op::Eq), Some([f, rule]) if *f == Term::bound(0) && rule.is(Op::Function))
}

/// Whether the solver does better without the term's meaning, once it has the facts about totals.
pub fn is_opaque(term: &Term) -> bool {
    is_recursive_function(term) || term.is(Op::SelectSeq)
}

fn is_call(term: &Term) -> bool {
    match (term.as_op(), term.args()) {
        (Some(Op::Apply), [function, _]) => is_recursive_function(function),
        (Some(Op::Len), [sequence]) => sequence.is(Op::SelectSeq),
        (Some(op), _) => matches!(op, Op::Recursive(_)),
        (None, args) => !args.is_empty() && term.as_definition().is_some_and(|it| it.is_bundled()),
    }
}

impl Counted {
    pub fn in_branch(branch: &Branch) -> Counted {
        let mut counted = Counted::default();
        branch.hypotheses.iter().chain([&branch.goal]).rev().for_each(|it| counted.find(it));
        counted
    }

    pub fn has_recursive_total(&self) -> bool {
        let mut calls = self.calls.iter().chain(&self.patterns);
        calls.any(|call| call.as_op().is_some_and(|op| op != Op::Len) && Total::of(call).is_some())
    }

    fn holds_call(&mut self, term: &Term) -> bool {
        if let Some(known) = self.holds_call.get(term) {
            return *known;
        }
        let holds = is_call(term) || term.args().iter().any(|arg| self.holds_call(arg));
        self.holds_call.insert(term.clone(), holds);
        holds
    }

    fn find(&mut self, term: &Term) {
        if self.visits >= MOST_VISITS || !self.holds_call(term) {
            return;
        }
        self.visits += 1;
        if is_call(term) {
            if !term.symbols().iter().any(|symbol| self.ranges.contains_key(symbol)) {
                self.calls.insert(term.clone());
            } else if self.patterns.len() < MOST_PATTERNS && Total::of(term).is_some() {
                self.patterns.insert(term.clone());
            }
        }
        match term.args() {
            _ if is_recursive_function(term) => {}
            [set @ .., lambda]
                if term.as_op().is_some_and(Op::binds_rigidly)
                    && matches!(lambda.parameters(), [only] if only.arity == 0) =>
            {
                set.iter().for_each(|set| self.find(set));
                let variable = Symbol::fresh("x", SymbolKind::Constant, 0);
                self.ranges.insert(variable.clone(), set.first().cloned());
                self.find(&lambda.call(&[Term::symbol(&variable)]));
            }
            args => args.iter().filter(|arg| !arg.is_lambda()).for_each(|arg| self.find(arg)),
        }
    }

    /// The closed totals, and then the patterns at the values that those or the hypotheses suggest.
    pub fn totals(&self, branch: &Branch, simplifier: &mut Simplifier) -> Vec<Total> {
        let mut totals: Vec<Total> = self.calls.iter().filter_map(Total::of).collect();
        let mut instances = IndexSet::new();
        for pattern in &self.patterns {
            for total in &totals {
                let mut values = FxHashMap::default();
                self.align(pattern, total.term(), &mut values);
                instances.insert(pattern.replaced(|symbol| values.get(symbol).cloned()));
            }
        }
        let mut partial = Vec::from_iter(instances.iter().chain(&self.patterns).cloned());
        instances.clear();
        for _ in 0..2 * MOST_PATTERNS * MOST_TOTALS {
            let Some(term) = (!partial.is_empty()).then(|| partial.remove(0)) else { break };
            match term.symbols().into_iter().find(|symbol| self.ranges.contains_key(symbol)) {
                None => _ = instances.insert(simplifier.term(&term)),
                Some(variable) => partial.extend(self.members(&variable, branch).map(|value| {
                    term.replaced(|symbol| (*symbol == variable).then(|| value.clone()))
                })),
            }
        }
        totals
            .extend(instances.iter().filter(|it| !self.calls.contains(*it)).filter_map(Total::of));
        totals.truncate(MOST_TOTALS);
        totals
    }

    /// Gives each variable what stands in its place in the other term, however else the two differ.
    fn align(&self, pattern: &Term, other: &Term, values: &mut FxHashMap<Symbol, Term>) {
        match pattern.as_symbol().filter(|symbol| self.ranges.contains_key(*symbol)) {
            Some(variable) if other.is_closed() && !other.is_lambda() => {
                values.entry(variable.clone()).or_insert_with(|| other.clone());
            }
            _ if pattern != other && pattern.head() == other.head() && pattern.size() < 1_000 => {
                pattern.args().iter().zip(other.args()).for_each(|(a, b)| self.align(a, b, values))
            }
            _ => {}
        }
    }

    /// What the hypotheses put in the variable's range, or in a set like it. The latest come first.
    fn members<'a>(
        &'a self,
        variable: &Symbol,
        branch: &'a Branch,
    ) -> impl Iterator<Item = Term> + 'a {
        let range = self.ranges[variable].as_ref().map(whole_of);
        let listed = range.and_then(|set| set.args_of(Op::SetOf)).unwrap_or_default();
        let stated = branch.hypotheses.iter().rev().filter_map(move |hypothesis| {
            let [element, set] = hypothesis.args_of(Op::In)? else { return None };
            (Some(whole_of(set)) == range).then_some(element)
        });
        stated.chain(listed).cloned()
    }
}

/// The set that this one is cut from.
pub fn whole_of(set: &Term) -> &Term {
    match (set.as_op(), set.args()) {
        (Some(Op::Difference | Op::Filter), [whole, _]) => whole_of(whole),
        _ => set,
    }
}
