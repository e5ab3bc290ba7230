//! Bounds the copying that inlining a LET or carrying out an INSTANCE does.
//!
//! Shared subterms count once, so a chain of definitions that merely doubles costs little.

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_logic::{Features, Head, Term};

use crate::MAX_EXPANSION;

/// A term of at most this size is charged by its size, which is quicker than counting.
const SMALL: u32 = 200;

pub struct Budget {
    left: usize,
}

impl Budget {
    pub fn for_text(text: &str) -> Budget {
        Budget { left: MAX_EXPANSION + 10 * text.len() }
    }

    fn spend(&mut self, cost: usize) -> Option<()> {
        self.left = self.left.saturating_sub(cost);
        (self.left > 0).then_some(())
    }

    pub fn exhaust(&mut self) {
        self.left = 0;
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Applies a lambda, unless the budget is spent.
    pub fn call(&mut self, lambda: &Term, arguments: &[Term]) -> Option<Term> {
        if !arguments.is_empty() {
            self.spend(0)?;
            let operators: usize =
                arguments.iter().filter(|it| it.is_lambda()).map(node_count).sum();
            let calls = if operators > 0 { parameter_calls(lambda) } else { 0 };
            self.spend(node_count(lambda).saturating_add(calls.saturating_mul(operators)))?;
        }
        Some(lambda.call(arguments))
    }

    /// Pays for a substitution in `term` and the definitions that it uses, except in `seen`.
    pub fn instantiate(&mut self, term: &Term, seen: &mut FxHashSet<Term>) -> Option<()> {
        self.spend(0)?;
        let mut cost = 0;
        term.visit_deeply(|part| {
            let is_copied = part.has_deeply(Features::SYMBOL) && seen.insert(part.clone());
            cost += if is_copied { 1 + part.args().len() } else { 0 };
            is_copied
        });
        self.spend(cost)
    }

    /// Expands every definition that is not bundled.
    pub fn expand(&mut self, term: &Term, done: &mut FxHashMap<Term, Term>) -> Option<Term> {
        if !term.has(Features::DEFINITION) {
            return Some(term.clone());
        }
        if let Some(known) = done.get(term) {
            return Some(known.clone());
        }
        let arguments = term.args().iter().map(|argument| self.expand(argument, done));
        let arguments: Vec<Term> = arguments.collect::<Option<_>>()?;
        let result = match term.as_definition().filter(|definition| !definition.is_bundled()) {
            Some(definition) => {
                let value = self.expand(definition.value(), done)?;
                self.call(&value, &arguments)?
            }
            None => term.with_args(arguments),
        };
        done.insert(term.clone(), result.clone());
        (result.depth() <= crate::MAX_DEPTH).then_some(result)
    }
}

fn node_count(term: &Term) -> usize {
    if term.size() <= SMALL {
        term.size() as usize
    } else {
        count(term, |part| 1 + part.args().len())
    }
}

fn parameter_calls(term: &Term) -> usize {
    count(term, |part| {
        usize::from(matches!(part.head(), Head::Bound(_)) && !part.args().is_empty())
    })
}

/// Sums `cost` over the distinct subterms that a call of the lambda `term` copies.
fn count(term: &Term, cost: impl Fn(&Term) -> usize) -> usize {
    let mut total = 0;
    term.visit(|part| {
        total += cost(part);
        part == term || !part.is_closed()
    });
    total
}
