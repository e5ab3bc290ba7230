//! Splits a term into a fixed frame and the values that fill it.
//!
//! Terms with the same frame can then share one function symbol, and equal fillings give equal
//! terms by congruence. Each occurrence is a parameter of its own, so that a term and its
//! instances have the same frame.

use rustc_hash::FxHashMap;
use tlaps_logic::{Head, Op, Parameter, Term};

/// Above this size, shared subterms share parameters, since the tree could be exponential.
const LARGEST_TREE: u32 = 2_000;

/// `frame.call(&arguments)` is the term that was split.
pub struct Skeleton {
    /// A lambda with no loose variables, or the term itself if there are no arguments.
    pub frame: Term,
    pub arguments: Vec<Term>,
}

impl Skeleton {
    /// Takes out the largest proper subterms that `is_value` accepts and that use no variable
    /// bound inside `term`. It must accept bound variables.
    pub fn of(term: &Term, is_value: impl Fn(&Term) -> bool) -> Skeleton {
        let shared = (term.size() > LARGEST_TREE).then(FxHashMap::default);
        let mut splitter = Splitter { is_value, arguments: Vec::new(), shared };
        let body = splitter.inside(term, 0);
        let mut arguments = splitter.arguments;
        arguments.reverse();
        let parameter = |a: &Term| Parameter::new("p", a.parameters().len());
        Skeleton { frame: Term::lambda(arguments.iter().map(parameter).collect(), body), arguments }
    }
}

struct Splitter<IsValue> {
    is_value: IsValue,
    /// The k-th has index k, seen from just inside the frame's lambda.
    arguments: Vec<Term>,
    shared: Option<FxHashMap<(Term, u32), Term>>,
}

impl<IsValue: Fn(&Term) -> bool> Splitter<IsValue> {
    fn part(&mut self, term: &Term, depth: u32) -> Term {
        let key = (term.clone(), depth);
        if let Some(done) = self.shared.as_ref().and_then(|shared| shared.get(&key)) {
            return done.clone();
        }
        let is_operator = term.is_lambda() || term.is(Op::Group);
        let result = if !is_operator && !term.may_use_innermost(depth) && (self.is_value)(term) {
            Term::bound(self.take(term.renumbered(|index| index - depth), depth))
        } else {
            self.inside(term, depth)
        };
        if let Some(shared) = &mut self.shared {
            shared.insert(key, result.clone());
        }
        result
    }

    fn inside(&mut self, term: &Term, depth: u32) -> Term {
        let inner = depth + term.parameters().len() as u32;
        let part = |(position, arg): (usize, &Term)| {
            if stays(term, position, depth) { arg.clone() } else { self.part(arg, inner) }
        };
        let args: Vec<Term> = term.args().iter().enumerate().map(part).collect();
        match term.head() {
            Head::Bound(index) if *index >= depth => {
                let operator = Term::operator(Head::Bound(index - depth), args.len());
                Term::new(Head::Bound(self.take(operator, depth)), args)
            }
            _ => term.with_args(args),
        }
    }

    fn take(&mut self, argument: Term, depth: u32) -> u32 {
        self.arguments.push(argument);
        depth + self.arguments.len() as u32 - 1
    }
}

/// Literals that give the frame its character: field names, coefficients and sets of numbers.
fn stays(parent: &Term, position: usize, depth: u32) -> bool {
    let arg = &parent.args()[position];
    let is_literal = arg.as_int().is_some() || arg.as_str().is_some();
    match parent.as_op() {
        Some(Op::Record | Op::RecordSet) if position.is_multiple_of(2) => true,
        _ if depth == 0 => false,
        Some(Op::Apply) => position == 1 && is_literal,
        Some(Op::Plus | Op::Minus | Op::Times | Op::Quotient | Op::Remainder) => is_literal,
        _ => matches!(arg.as_op(), Some(Op::Nat | Op::Int | Op::Real | Op::Booleans)),
    }
}
