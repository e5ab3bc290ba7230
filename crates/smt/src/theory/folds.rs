//! Reads a call of a recursive definition as a fold: one step for each element of a finite set.
//!
//! Only the definition's body counts, never its name. Each form read here ends, since every call
//! has one element fewer, so the definition's equation holds along the way.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_rewrite::Simplifier;

use super::finiteness::is_finite;
use super::*;

/// If `guard` holds and `set` is finite, the call is `step(x1, step(x2, ... base))`, where the
/// x's are the elements of `set` in some order.
pub(super) struct Fold {
    pub guard: Term,
    pub set: Term,
    pub base: Term,
    /// Uses the two symbols below.
    pub step: Term,
    pub element: Symbol,
    pub rest: Symbol,
}

/// `F(argument)`, where `F(parameter) == body` and `call` is the one recursive call in the body.
struct Recursion {
    argument: Term,
    parameter: Symbol,
    callee: Symbol,
    body: Term,
    call: Term,
    /// The call's argument.
    smaller: Term,
    /// For a recursive function, which has its equation only if the recursion ends all over this.
    domain: Option<Term>,
}

fn fresh(name: &str, arity: usize) -> Symbol {
    Symbol::fresh(name, SymbolKind::Constant, arity)
}

fn mentions(term: &Term, symbol: &Symbol) -> bool {
    term.symbols().contains(symbol)
}

fn with(term: &Term, old: &Term, new: &Term) -> Term {
    let mut swap = |part: Term| if part == *old { new.clone() } else { part };
    term.rewritten(&|_| false, &mut swap, &mut Default::default())
}

/// The first closed part of the body that `is_call` accepts.
fn call_in(body: &Term, is_call: impl Fn(&Term) -> bool) -> Option<Term> {
    let mut found = None;
    body.visit(|part| {
        if found.is_none() && part.is_closed() && is_call(part) {
            found = Some(part.clone());
        }
        found.is_none()
    });
    found
}

impl Fold {
    /// Looks into bundled definitions, such as `SumFunction`, and into no others.
    pub fn of(term: &Term) -> Option<Fold> {
        let mut term = term.clone();
        while term.as_definition().is_some_and(|it| it.is_bundled()) {
            term = term.unfolded()?;
        }
        match (term.as_op()?, term.args()) {
            (Op::Apply, [function, argument]) => Recursion::of_function(function, argument)?.fold(),
            (Op::Recursive(0), [group, arguments @ ..]) => (0..arguments.len()).find_map(|at| {
                let others = (0..arguments.len()).filter(|other| *other != at);
                let accumulating =
                    others.filter_map(|it| Recursion::accumulating(group, arguments, at, it));
                Recursion::of_operator(group, arguments, at)
                    .into_iter()
                    .chain(accumulating)
                    .find_map(|it| it.fold())
            }),
            _ => None,
        }
    }

    pub fn step_at(&self, element: &Term, rest: &Term) -> Term {
        self.step
            .abstracted(&[self.element.clone(), self.rest.clone()])
            .call(&[element.clone(), rest.clone()])
    }
}

impl Recursion {
    /// `(CHOOSE f : f = [x \in S |-> e])[argument]`.
    fn of_function(choice: &Term, argument: &Term) -> Option<Recursion> {
        let (None, test) = choice.as_binder(Op::Choose)? else { return None };
        let (callee, parameter) = (fresh("f", 0), fresh("x", 0));
        let function = Term::symbol(&callee);
        let equation = test.call(std::slice::from_ref(&function));
        let [left, right] = equation.args_of(Op::Eq)? else { return None };
        let [domain, lambda] = right.args_of(Op::Function)? else { return None };
        (*left == function && !mentions(domain, &callee)).then_some(())?;
        let body = Simplifier::default().term(&lambda.call(&[Term::symbol(&parameter)]));
        let call = call_in(&body, |part| part.is(Op::Apply) && part.args()[0] == function)?;
        Some(Recursion {
            argument: argument.clone(),
            smaller: call.args()[1].clone(),
            domain: Some(domain.clone()),
            parameter,
            callee,
            body,
            call,
        })
    }

    /// A RECURSIVE operator that passes on all its arguments unchanged, but for the one at `at`.
    fn of_operator(group: &Term, arguments: &[Term], at: usize) -> Option<Recursion> {
        Recursion::opened(group, arguments, at).filter(|it| it.passes_on(arguments, &[at]))
    }

    /// `F(S, a) == IF ... THEN a ELSE F(..., e)` takes the same steps as a fold that starts from `a`
    /// and has `e` as its step, in the opposite order.
    fn accumulating(group: &Term, arguments: &[Term], at: usize, kept: usize) -> Option<Recursion> {
        let (mut general, so_far) = (arguments.to_vec(), Term::symbol(&fresh("a", 0)));
        general[kept] = so_far.clone();
        let own = Recursion::opened(group, &general, at)
            .filter(|it| it.passes_on(&general, &[at, kept]))?;
        let [condition, yes, no] = own.body.args_of(Op::If)? else { return None };
        let (start, step) = (&arguments[kept], &own.call.args()[kept]);
        let goes_on_if_true = condition.is(Op::Not);
        let (arms, folded) = match goes_on_if_true {
            true => ([&own.call, &so_far], [step, start]),
            false => ([&so_far, &own.call], [start, step]),
        };
        let body = ([yes, no] == arms).then(|| op(Op::If, [condition, folded[0], folded[1]]))?;
        Some(Recursion { body, call: so_far, ..own })
    }

    fn opened(group: &Term, arguments: &[Term], at: usize) -> Option<Recursion> {
        (group.parameters().len() == 1 && !arguments.iter().any(Term::is_lambda)).then_some(())?;
        let (callee, parameter) = (fresh("F", arguments.len()), fresh("x", 0));
        let mut given = arguments.to_vec();
        let argument = std::mem::replace(&mut given[at], Term::symbol(&parameter));
        let definition = group.call(&[Term::symbol(&callee)]).args().first()?.clone();
        let body = Simplifier::default().term(&definition.call(&given));
        let call = call_in(&body, |part| part.as_symbol() == Some(&callee))?;
        let smaller = call.args()[at].clone();
        Some(Recursion { argument, parameter, callee, body, call, smaller, domain: None })
    }

    fn passes_on(&self, arguments: &[Term], changed: &[usize]) -> bool {
        (0..arguments.len())
            .all(|at| changed.contains(&at) || self.call.args()[at] == arguments[at])
    }

    fn fold(&self) -> Option<Fold> {
        let [condition, yes, no] = self.body.args_of(Op::If)? else { return None };
        let (stop, base, step) = match condition.args_of(Op::Not) {
            Some([stop]) => (stop, no, yes),
            _ => (condition, yes, no),
        };
        let (element, rest) = (fresh("x", 0), fresh("rest", 0));
        let (own, x) = (Term::symbol(&self.parameter), Term::symbol(&element));
        let step = with(step, &self.call, &Term::symbol(&rest));
        let Descent { guard, set, last, taken, value } = (self.through_set(stop, &x))
            .or_else(|| self.through_sequence(stop, &x))
            .or_else(|| self.through_numbers(stop, &x))?;
        let (base, step) = (with(base, &own, &last), with(&step, &taken, &value));
        let is_left = |part: &Term| mentions(part, &self.parameter) || mentions(part, &self.callee);
        let guard =
            Term::all(self.domain.iter().map(|it| is_in(&self.argument, it)).chain([guard]));
        (!is_left(&base) && !is_left(&step)).then_some(Fold {
            guard,
            set,
            base,
            step,
            element,
            rest,
        })
    }

    /// `IF S = {} THEN base ELSE ... F(S \ {CHOOSE x \in S : TRUE})`.
    fn through_set(&self, stop: &Term, x: &Term) -> Option<Descent> {
        let (own, empty) = (Term::symbol(&self.parameter), op(Op::SetOf, []));
        let taken = Term::binder(Op::Choose, "x", Some(own.clone()), Term::boolean(true));
        let smaller = op(Op::Difference, [&own, &op(Op::SetOf, [&taken])]);
        (equates(stop, &own, &empty) && self.smaller == smaller).then_some(())?;
        let guard = match &self.domain {
            Some(domain) => is_finite(&domain.args_of(Op::PowerSet)?[0]),
            None => Term::boolean(true),
        };
        Some(Descent { guard, set: self.argument.clone(), last: empty, taken, value: x.clone() })
    }

    /// `IF s = <<>> THEN base ELSE ... F(Tail(s))`. The elements are the positions.
    fn through_sequence(&self, stop: &Term, x: &Term) -> Option<Descent> {
        let (own, empty) = (Term::symbol(&self.parameter), op(Op::Tuple, []));
        let stops = equates(stop, &own, &empty) || equates(stop, &op(Op::Len, [&own]), &int(0));
        let is_closed_under_tail = self.domain.iter().all(|domain| domain.is(Op::Seq));
        (stops && is_closed_under_tail && self.smaller == op(Op::Tail, [&own])).then(|| Descent {
            guard: is_sequence(&self.argument),
            set: one_to(&length(&self.argument)),
            last: empty,
            taken: at(&own, &int(1)),
            value: at(&self.argument, x),
        })
    }

    /// `IF n = k THEN base ELSE ... F(n - 1)`, for a numeral `k`.
    fn through_numbers(&self, stop: &Term, x: &Term) -> Option<Descent> {
        let own = Term::symbol(&self.parameter);
        let last = stop.args().iter().find(|side| side.as_int().is_some())?.clone();
        let stops = equates(stop, &own, &last) || *stop == at_most(&own, &last);
        (stops && self.smaller == minus(&own, &int(1))).then_some(())?;
        let starts_at_last = |domain: &Term| match (domain.as_op(), domain.args()) {
            (Some(Op::Nat), _) => (last == int(0)).then(|| Term::boolean(true)),
            (Some(Op::Range), [first, end]) => (*first == last).then(|| is_int(end)),
            _ => None,
        };
        let whole = self.domain.as_ref().map_or(Some(Term::boolean(true)), starts_at_last)?;
        Some(Descent {
            guard: Term::all([whole, is_int(&self.argument), at_most(&last, &self.argument)]),
            set: op(Op::Range, [&Term::int(last.as_int()? + 1), &self.argument]),
            last,
            taken: own,
            value: x.clone(),
        })
    }
}

/// The way from the argument down to `last`, where the recursion stops.
struct Descent {
    guard: Term,
    set: Term,
    last: Term,
    /// How the body names what one step takes off, and the same in terms of the set's element.
    taken: Term,
    value: Term,
}

fn equates(formula: &Term, a: &Term, b: &Term) -> bool {
    *formula == op(Op::Eq, [a, b]) || *formula == op(Op::Eq, [b, a])
}
