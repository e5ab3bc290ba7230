//! Guesses values for a quantifier's variable from what its body asks of it.
//!
//! The guesses only narrow the quantifier, so a wrong one does no harm.

use indexmap::IndexSet;
use tlaps_logic::{Head, Op, Symbol, SymbolKind, Term};

use super::*;

const MOST_GUESSES: usize = 4;
const LARGEST_BODY: u32 = 300;

/// The quantifier narrowed to some likely values. It follows from `\A`, and implies `\E`.
pub fn over_guesses(quantified: &Term) -> Option<Term> {
    let (variable, bound, body) =
        quantified.opened().filter(|_| quantified.size() <= LARGEST_BODY)?;
    let mut guesser = Guesser::new(&variable);
    guesser.read(&body);
    let Guesser { guesses, members, .. } = guesser;
    let listed = (!members.is_empty()).then(|| Term::op(Op::SetOf, members));
    let guesses: Vec<Term> = guesses.into_iter().chain(listed).take(MOST_GUESSES).collect();
    let head = quantified.as_op()?;
    let body = match bound {
        Some(bound) => guarded(head, bound, body),
        None => body,
    };
    (!guesses.is_empty())
        .then(|| Term::binding(head, &variable, Some(Term::op(Op::SetOf, guesses)), &body))
}

struct Guesser {
    variable: Term,
    guesses: IndexSet<Term>,
    /// What the body wants in the variable, if that is a set.
    members: Vec<Term>,
}

impl Guesser {
    fn new(variable: &Symbol) -> Guesser {
        Guesser { variable: Term::symbol(variable), guesses: IndexSet::new(), members: Vec::new() }
    }

    fn is_in(&self, term: &Term) -> bool {
        let mut found = false;
        term.visit(|part| {
            found |= *part == self.variable;
            !found
        });
        found
    }

    fn read(&mut self, formula: &Term) {
        match (formula.as_op(), formula.args()) {
            (Some(Op::And | Op::Or | Op::Not | Op::Implies), parts) => {
                parts.iter().for_each(|part| self.read(part))
            }
            // A plain equation is the simplifier's to use, and the solver matches it well.
            (Some(Op::Eq), sides @ [a, b]) if !sides.contains(&self.variable) => {
                self.solve(a, b);
                self.solve(b, a);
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
    fn solve(&mut self, side: &Term, target: &Term) {
        if self.is_in(target) || !self.is_in(side) {
            return;
        }
        match (side.as_op(), side.args()) {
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

/// A quantifier over integers whose body reads `f[j + c]`, ranging over that index
/// instead, so that the solver can match it. It follows from `\A`, and implies `\E`.
pub fn over_index(quantified: &Term) -> Option<Term> {
    let is_numeric = matches!(quantified.args()[0].as_op(), Some(Op::Range | Op::Nat | Op::Int));
    let (variable, bound, body) =
        quantified.opened().filter(|_| is_numeric && quantified.size() <= LARGEST_BODY)?;
    let mut guesser = Guesser::new(&variable);
    let body = applied(&body, &guesser.variable);
    let mut indices = Vec::new();
    body.visit(|part| {
        indices.extend(
            part.args_of(Op::Apply)
                .map(|parts| parts[1].clone())
                .filter(|index| index.is_closed() && guesser.is_in(index)),
        );
        true
    });
    // A fact about `f[j]` and `f[j + 1]` would then run both ways without end.
    if quantified.is(Op::Forall) && indices.contains(&guesser.variable) {
        return None;
    }
    let index = indices.iter().find(|index| matches!(index.as_op(), Some(Op::Plus | Op::Minus)))?;
    let renamed = Symbol::fresh("k", SymbolKind::Constant, 0);
    let k = Term::symbol(&renamed);
    guesser.solve(index, &k);
    let value = guesser.guesses.first()?;
    let put = |term: &Term| term.replaced(|symbol| (*symbol == variable).then(|| value.clone()));
    let mut rename = |term: Term| if term == *index { k.clone() } else { term };
    let reindexed = put(&body.rewritten(&|_| false, &mut rename, &mut Default::default()));
    // The guard says that the index is `k`, whatever the summands are.
    let guard = put(&bound?).and(same(&put(index), &k));
    let head = quantified.as_op()?;

    Some(Term::binding(head, &renamed, Some(op(Op::Int, [])), &guarded(head, guard, reindexed)))
}

/// An equivalent formula, with the value of each `[i \in S |-> e][argument]` written out inside `S`.
fn applied(formula: &Term, argument: &Term) -> Term {
    let mut reduce = |term: Term| match term.args_of(Op::Apply) {
        Some([function, given])
            if given == argument
                && let Some([set, lambda]) = function.args_of(Op::Function) =>
        {
            op(Op::If, [&is_in(argument, set), &lambda.call(std::slice::from_ref(argument)), &term])
        }
        _ => term,
    };
    formula.rewritten(&|_| false, &mut reduce, &mut Default::default())
}
