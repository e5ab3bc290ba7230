//! Guesses values for a variable from what a formula asks of it. Nothing here needs to be trusted.

use indexmap::IndexSet;
use tlaps_logic::{Head, Op, Symbol, Term};

use super::*;

/// Likely witnesses of an `\E` or a CHOOSE, or telling instances of a `\A`, the likeliest first.
pub fn likely_values(binder: &Term) -> Vec<Term> {
    let Some((variable, bound, body)) = binder.opened() else { return Vec::new() };
    let set = bound.map(|bound| bound.args()[1].clone());
    let mut guesser = Guesser { set: set.clone(), is_bold: true, ..Guesser::new(&variable) };
    guesser.read(&body);
    guesser.guesses.extend(set.iter().flat_map(plain_elements));
    guesser.guesses.into_iter().collect()
}

/// Values that are in the set if any are. There are two where possible, since one may be ruled out.
fn plain_elements(set: &Term) -> Vec<Term> {
    match (set.as_op(), set.args()) {
        (Some(Op::Nat | Op::Int | Op::Real), _) => vec![int(0), int(1)],
        (Some(Op::Range | Op::SetOf), items) => items.iter().take(2).cloned().collect(),
        (Some(Op::Booleans), _) => [false, true].map(Term::boolean).into(),
        (Some(Op::Strings), _) => ["", "a"].map(Term::string).into(),
        (Some(Op::Domain), [sequence]) => vec![int(1), op(Op::Len, [sequence])],
        (Some(Op::Seq), [items]) => vec![op(Op::Tuple, []), op(Op::Tuple, [&some_element(items)])],
        (Some(Op::FunctionSet), [source, target]) => {
            let values = plain_elements(target).into_iter().chain([some_element(target)]);
            values.take(2).map(|value| over(Op::Function, source, |_| value)).collect()
        }
        (Some(Op::PowerSet), [whole]) => vec![op(Op::SetOf, []), whole.clone()],
        (Some(Op::Difference), [whole, _]) if whole.is(Op::Nat) || whole.is(Op::Int) => {
            vec![int(1), int(2), int(0)]
        }
        (Some(Op::Difference | Op::Filter), [whole, _]) => plain_elements(whole),
        _ => Vec::new(),
    }
}

fn some_element(set: &Term) -> Term {
    let chosen = || over(Op::Choose, set, |_| Term::boolean(true));
    plain_elements(set).into_iter().next().unwrap_or_else(chosen)
}

pub(super) struct Guesser {
    pub variable: Term,
    /// What it ranges over.
    set: Option<Term>,
    /// The variables of the quantifiers inside, which no guess may use.
    inner: Vec<Symbol>,
    /// Whether to make the guesses that are wrong more often than not.
    is_bold: bool,
    pub guesses: IndexSet<Term>,
    /// What the body wants in the variable, if that is a set.
    pub members: Vec<Term>,
}

impl Guesser {
    pub fn new(variable: &Symbol) -> Guesser {
        let (set, inner, guesses, members) = Default::default();
        Guesser { variable: Term::symbol(variable), set, inner, is_bold: false, guesses, members }
    }

    pub fn is_in(&self, term: &Term) -> bool {
        let mut found = false;
        term.visit(|part| {
            found |= *part == self.variable;
            !found
        });
        found
    }

    pub fn read(&mut self, formula: &Term) {
        match (formula.as_op(), formula.args()) {
            (Some(Op::And | Op::Or | Op::Not | Op::Implies), parts) => {
                parts.iter().for_each(|part| self.read(part))
            }
            // A plain equation is the simplifier's to use, and the solver matches it well.
            (Some(Op::Eq), sides @ [a, b]) if !sides.contains(&self.variable) => {
                self.solve(a, b);
                self.solve(b, a);
            }
            (Some(Op::Eq), [a, b]) if self.is_bold => self.solve_near(a, b, &[0]),
            (Some(Op::LessEq | Op::Less), [a, b]) if self.is_bold => {
                let gap = i32::from(formula.is(Op::Less));
                self.solve_near(a, b, &[gap, 1 - gap]);
            }
            (Some(Op::Exists), _)
                if self.is_bold
                    && let Some((inner, _, body)) = formula.opened() =>
            {
                self.inner.push(inner);
                self.read(&body);
            }
            (Some(Op::In), [element, set]) if *set == self.variable && !self.is_in(element) => {
                self.members.push(element.clone())
            }
            (Some(Op::Forall), _) => {
                let comprehension = self.comprehension(formula);
                self.guesses.extend(comprehension);
            }
            _ => {}
        }
    }

    /// Values of the variable that may make `side` equal to `target`.
    pub fn solve(&mut self, side: &Term, target: &Term) {
        if self.is_in(target) || !self.is_in(side) {
            return;
        }
        if self.is_bold {
            self.solve_boldly(side, target);
        }
        match (side.as_op(), side.args()) {
            _ if target.symbols().iter().any(|symbol| self.inner.contains(symbol)) => {}
            _ if *side == self.variable => _ = self.guesses.insert(target.clone()),
            (Some(Op::Plus), [a, b]) => {
                self.solve(a, &minus(target, b));
                self.solve(b, &minus(target, a));
            }
            (Some(Op::Minus), [a, b]) => {
                self.solve(a, &plus(target, b));
                self.solve(b, &minus(a, target));
            }
            (Some(Op::Times), [a, b]) => {
                for (factor, other) in [(a, b), (b, a)] {
                    divided(target, other).iter().for_each(|quotient| self.solve(factor, quotient));
                }
            }
            (Some(Op::Remainder), [a, b]) => {
                self.solve(a, target);
                self.solve(a, &plus(target, b));
            }
            (Some(Op::Union), [a, b]) if b.is(Op::SetOf) => {
                self.solve(a, &op(Op::Difference, [target, b]))
            }
            (Some(Op::If), [_, yes, no]) => {
                [yes, no].into_iter().for_each(|arm| self.solve(arm, target))
            }
            (Some(Op::Apply), [function, argument]) => {
                match (function.args_of(Op::Function), target.args_of(Op::Apply)) {
                    (Some([_, lambda]), _) => {
                        self.solve(&lambda.call(std::slice::from_ref(argument)), target)
                    }
                    (_, Some([other, index]))
                        if other == function && *argument != self.variable =>
                    {
                        self.solve(argument, index)
                    }
                    _ if *function == self.variable && *argument == int(1) => {
                        _ = self.guesses.insert(op(Op::Tuple, [target]))
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// Values that may put `upper` above `lower` by each of the gaps.
    fn solve_near(&mut self, lower: &Term, upper: &Term, gaps: &[i32]) {
        for gap in gaps {
            let moved = |head: Op, from: &Term| {
                if *gap == 0 { from.clone() } else { op(head, [from, &Term::int(*gap)]) }
            };
            self.solve(upper, &moved(Op::Plus, lower));
            self.solve(lower, &moved(Op::Minus, upper));
        }
    }

    fn solve_boldly(&mut self, side: &Term, target: &Term) {
        let (one, size) = (&int(1), |sequence: &Term| op(Op::Len, [sequence]));
        let slice = |first: &Term, last: &Term| op(Op::SubSeq, [target, first, last]);
        // The length of a tuple is known even if its items are not.
        let known = |part: &Term| part.args_of(Op::Tuple).map_or(size(part), |it| int(it.len()));
        match (side.as_op(), side.args()) {
            (Some(Op::Append), [front, last]) => {
                self.solve(front, &slice(one, &minus(&size(target), one)));
                self.solve(last, &at(target, &size(target)));
            }
            (Some(Op::Concat), [front, back]) => {
                self.solve(front, &slice(one, &minus(&size(target), &known(back))));
                self.solve(back, &slice(&plus(&known(front), one), &size(target)));
                if let Some(items) = front.args_of(Op::Tuple) {
                    self.solve(front, &slice(one, &int(items.len())));
                }
                if let Some(items) = back.args_of(Op::Tuple) {
                    let before = minus(&size(target), &int(items.len()));
                    self.solve(back, &slice(&plus(&before, one), &size(target)));
                }
            }
            (Some(Op::Tuple), items) => {
                items.iter().zip(1..).for_each(|(item, i)| self.solve(item, &at(target, &int(i))))
            }
            (Some(Op::SetOf), [only]) => self.solve(only, &some_element(target)),
            (Some(Op::Len), [sequence]) => {
                let items = self.set.as_ref().and_then(|set| set.args_of(Op::Seq));
                let item = items.map_or(int(0), |items| some_element(&items[0]));
                self.solve(sequence, &over(Op::Function, &one_to(target), |_| item));
            }
            (Some(Op::Tail), [sequence]) => {
                let first = op(Op::Tuple, [&at(target, one)]);
                self.solve(sequence, &op(Op::Concat, [&first, target]));
            }
            (Some(Op::Times), [a, b]) => {
                self.solve(a, &op(Op::Quotient, [target, b]));
                self.solve(b, &op(Op::Quotient, [target, a]));
            }
            (Some(Op::Quotient), [a, b]) => {
                self.solve(a, &op(Op::Times, [target, b]));
                self.solve(b, one);
            }
            (Some(Op::Remainder), [a, b]) => {
                self.solve(b, &plus(a, one));
                self.solve(b, one);
            }
            _ => {}
        }
    }

    /// The function that `\A z \in S : h[z] = e` asks for, or the set that `\A z \in S : z \in X <=> P` does.
    fn comprehension(&self, formula: &Term) -> Option<Term> {
        let (z, bound, body) = formula.opened()?;
        let element = Term::symbol(&z);
        let (head, asked) = match body.as_op()? {
            Op::Eq => (Op::Function, at(&self.variable, &element)),
            Op::Equiv => (Op::Filter, is_in(&element, &self.variable)),
            _ => return None,
        };
        let given = &body.args()[1 - body.args().iter().position(|side| *side == asked)?];
        let is_bound = |part: &Term| part.args_of(Op::In).is_some_and(|sides| sides[0] == element);
        let set =
            bound.or_else(|| given.flatten(Op::And).into_iter().find(is_bound))?.args()[1].clone();
        (!self.is_in(given) && !self.is_in(&set) && !set.symbols().contains(&z))
            .then(|| Term::binding(head, &z, Some(set), given))
    }
}

/// The quotient, if the divisor is plainly a factor of every summand.
fn divided(dividend: &Term, divisor: &Term) -> Option<Term> {
    match (dividend.head(), dividend.args()) {
        _ if dividend == divisor => Some(int(1)),
        (Head::Int(whole), _) => {
            let by = divisor.as_int().filter(|by| by.bits() > 0)?;
            (whole % by == 0.into()).then(|| Term::int(whole / by))
        }
        (Head::Op(head @ (Op::Plus | Op::Minus)), [a, b]) => {
            Some(op(*head, [&divided(a, divisor)?, &divided(b, divisor)?]))
        }
        (Head::Op(Op::Times), [a, b]) => {
            let times = |factor: &Term, other: &Term| {
                Some(op(Op::Times, [&divided(factor, divisor)?, other]))
            };
            times(a, b).or_else(|| times(b, a))
        }
        _ => None,
    }
}
