//! Everything that touches de Bruijn indices: shifting, beta reduction and abstraction.

use rustc_hash::FxHashMap;

use crate::{Features, Head, Parameter, Symbol, Term};

/// Rebuilds a term once for each distinct pair of subterm and number of enclosing binders.
struct Rebuild<Skip, Change> {
    skip: Skip,
    change: Change,
    done: FxHashMap<(Term, u32), Term>,
}

impl<Skip, Change> Rebuild<Skip, Change>
where
    Skip: Fn(&Term, u32) -> bool,
    Change: Fn(&Term, Vec<Term>, u32) -> Term,
{
    /// `change` gets a subterm, its rebuilt arguments and its depth.
    fn run(term: &Term, skip: Skip, change: Change) -> Term {
        Rebuild { skip, change, done: FxHashMap::default() }.go(term, 0)
    }

    fn go(&mut self, term: &Term, depth: u32) -> Term {
        if (self.skip)(term, depth) {
            return term.clone();
        }
        if let Some(done) = self.done.get(&(term.clone(), depth)) {
            return done.clone();
        }
        let inner = depth + term.parameters().len() as u32;
        let args = term.args().iter().map(|arg| self.go(arg, inner)).collect();
        let result = (self.change)(term, args, depth);
        self.done.insert((term.clone(), depth), result.clone());
        result
    }
}

impl Term {
    /// One more than the largest loose de Bruijn index.
    pub fn loose(&self) -> u32 {
        self.summary().loose
    }

    pub fn is_closed(&self) -> bool {
        self.loose() == 0
    }

    /// The loose indices that occur, in order of first occurrence, each with its arity.
    pub fn loose_variables(&self) -> Vec<(u32, usize)> {
        let mut found = Vec::new();
        let (mut seen, mut pending) = (rustc_hash::FxHashSet::default(), vec![(self, 0)]);
        while let Some((term, depth)) = pending.pop() {
            if term.loose() <= depth || !seen.insert((term, depth)) {
                continue;
            }
            if let Head::Bound(index) = term.head()
                && *index >= depth
                && !found.contains(&(index - depth, term.args().len()))
            {
                found.push((index - depth, term.args().len()));
            }
            let inner = depth + term.parameters().len() as u32;
            pending.extend(term.args().iter().rev().map(|arg| (arg, inner)));
        }
        found
    }

    /// Whether the loose index occurs.
    pub fn uses_bound(&self, index: u32) -> bool {
        index < self.loose()
            && self.summary().loose_indices.contains(index)
            && self.loose_variables().iter().any(|(found, _)| *found == index)
    }

    /// False only if no loose index below `count` occurs. Exact when `count` is below 64.
    pub fn may_use_innermost(&self, count: u32) -> bool {
        (0..count.min(self.loose()).min(64)).any(|at| self.summary().loose_indices.contains(at))
    }

    /// The same term under `count` more binders.
    pub fn shifted(&self, count: u32) -> Term {
        if count == 0 { self.clone() } else { self.renumbered(|index| index + count) }
    }

    /// Maps the loose indices.
    pub fn renumbered(&self, map: impl Fn(u32) -> u32) -> Term {
        Rebuild::run(
            self,
            |term, depth| term.loose() <= depth,
            |term, args, depth| match term.head() {
                Head::Bound(index) if *index >= depth => {
                    Term::new(Head::Bound(map(index - depth) + depth), args)
                }
                _ => term.with_args(args),
            },
        )
    }

    /// Applies a lambda to one argument for each parameter. Any other term takes no arguments.
    pub fn call(&self, arguments: &[Term]) -> Term {
        assert_eq!(self.parameters().len(), arguments.len(), "wrong number of arguments");
        if arguments.is_empty() {
            return self.clone();
        }
        let count = arguments.len() as u32;
        Rebuild::run(
            self.body(),
            |term, depth| term.loose() <= depth,
            |term, args, depth| match term.head() {
                Head::Bound(index) if *index >= depth + count => {
                    Term::new(Head::Bound(index - count), args)
                }
                Head::Bound(index) if *index >= depth => {
                    arguments[(count - 1 - (index - depth)) as usize].shifted(depth).call(&args)
                }
                _ => term.with_args(args),
            },
        )
    }

    /// A lambda with a parameter for each of `symbols`. It does not look into definitions.
    pub fn abstracted(&self, symbols: &[Symbol]) -> Term {
        let count = symbols.len() as u32;
        let body = Rebuild::run(
            &self.shifted(count),
            |term, _| !term.has(Features::SYMBOL),
            |term, args, depth| match symbols.iter().position(|s| term.as_symbol() == Some(s)) {
                Some(at) => Term::new(Head::Bound(depth + count - 1 - at as u32), args),
                None => term.with_args(args),
            },
        );
        let parameters = symbols.iter().map(|s| Parameter::new(s.name(), s.arity()));
        Term::lambda(parameters.collect(), body)
    }

    /// Puts terms for symbols, simultaneously and textually; an operator's image is a lambda.
    ///
    /// It does not look into definitions, and lets ENABLED capture primes. To substitute for a
    /// variable, use an [`Instantiation`](crate::Instantiation).
    pub fn replaced(&self, image: impl Fn(&Symbol) -> Option<Term>) -> Term {
        Rebuild::run(
            self,
            |term, _| !term.has(Features::SYMBOL),
            |term, args, depth| match term.as_symbol().and_then(&image) {
                Some(image) => image.shifted(depth).call(&args),
                None => term.with_args(args),
            },
        )
    }

    /// Rebuilds from the leaves up: `change` gets each subterm with its arguments already rebuilt.
    /// Subterms may have loose variables. Those for which `skip` holds are left whole.
    pub fn rewritten(
        &self,
        skip: &impl Fn(&Term) -> bool,
        change: &mut impl FnMut(Term) -> Term,
        done: &mut FxHashMap<Term, Term>,
    ) -> Term {
        if skip(self) {
            return self.clone();
        }
        if let Some(result) = done.get(self) {
            return result.clone();
        }
        let rebuilt = self.map_args(|arg| arg.rewritten(skip, change, done));
        let result = change(rebuilt);
        done.insert(self.clone(), result.clone());
        result
    }
}
