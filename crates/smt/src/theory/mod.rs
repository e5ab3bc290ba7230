//! What the solver is told about the operators of TLA+, stated in TLA+ itself.
//!
//! Every statement here is a valid formula whatever its free symbols are, so that the evaluator
//! can test it. Chapters 16 and 18 of Specifying Systems are the reference.

mod axiom;
mod counting;
mod finiteness;
mod folds;
mod guess;
mod membership;
mod numbers;
mod primitive;
mod sequences;
mod structures;
mod totals;
mod witnesses;

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

pub use axiom::Axiom;
pub use counting::{counts_listed_set, listed_elements};
pub use finiteness::is_finite;
pub use guess::likely_values;
pub use membership::{
    bounded, is_set_expression, membership, over_components, over_plain_elements,
};
pub use numbers::{near_remainder, on_reals, power_step, real_power};
pub use primitive::Primitive;
pub use sequences::{by_length, forwards, in_order, sequence_test, tail_of, top_of};
pub use structures::{
    degenerate, keys_by_elements, pointwise, same_choice, same_function, same_set,
};
pub use totals::Total;
pub use witnesses::{over_guesses, over_index};

/// A valid formula, and the terms whose occurrence makes it worth using.
#[derive(Clone, Debug)]
pub struct Lemma {
    /// Universally quantified, each over all values or, if marked, over the integers.
    pub variables: Vec<(Symbol, bool)>,
    pub triggers: Vec<Vec<Term>>,
    pub body: Term,
}

/// What there is to know about a term, going by its head.
pub fn lemmas(term: &Term) -> Vec<Lemma> {
    [structures::lemmas, sequences::lemmas, numbers::lemmas, counting::lemmas]
        .iter()
        .flat_map(|lemmas| lemmas(term))
        .collect()
}

pub fn fact(body: Term) -> Lemma {
    Lemma { variables: Vec::new(), triggers: Vec::new(), body }
}

/// `make` gets the variable, and gives the alternative triggers and the body.
fn quantified(over_integers: bool, make: impl FnOnce(&Term) -> (Vec<Term>, Term)) -> Lemma {
    let variable = Symbol::fresh("x", SymbolKind::Constant, 0);
    let (triggers, body) = make(&Term::symbol(&variable));
    let triggers = triggers.into_iter().map(|trigger| vec![trigger]).collect();
    Lemma { variables: vec![(variable, over_integers)], triggers, body }
}

fn for_values(make: impl FnOnce(&Term) -> (Vec<Term>, Term)) -> Lemma {
    quantified(false, make)
}

fn for_integers(make: impl FnOnce(&Term) -> (Vec<Term>, Term)) -> Lemma {
    quantified(true, make)
}

/// A bounded quantifier whose body `make` builds from the variable.
fn over(op: Op, set: &Term, make: impl FnOnce(&Term) -> Term) -> Term {
    let variable = Symbol::fresh("x", SymbolKind::Constant, 0);
    Term::binding(op, &variable, Some(set.clone()), &make(&Term::symbol(&variable)))
}

/// An unbounded `\A` whose body `make` builds from the variable.
fn for_any(make: impl FnOnce(&Term) -> Term) -> Term {
    let variable = Symbol::fresh("x", SymbolKind::Constant, 0);
    Term::binding(Op::Forall, &variable, None, &make(&Term::symbol(&variable)))
}

/// The body of `\A` or `\E`, restricted to where the guard holds.
fn guarded(quantifier: Op, guard: Term, body: Term) -> Term {
    if quantifier == Op::Forall { guard.implies(body) } else { guard.and(body) }
}

fn op<const N: usize>(op: Op, args: [&Term; N]) -> Term {
    Term::op(op, args.map(Term::clone))
}

fn int(value: usize) -> Term {
    Term::int(value)
}

fn is_in(element: &Term, set: &Term) -> Term {
    op(Op::In, [element, set])
}

fn at(function: &Term, argument: &Term) -> Term {
    op(Op::Apply, [function, argument])
}

fn domain(function: &Term) -> Term {
    op(Op::Domain, [function])
}

fn one_to(last: &Term) -> Term {
    op(Op::Range, [&int(1), last])
}

fn at_most(a: &Term, b: &Term) -> Term {
    op(Op::LessEq, [a, b])
}

fn below(a: &Term, b: &Term) -> Term {
    op(Op::Less, [a, b])
}

fn plus(a: &Term, b: &Term) -> Term {
    op(Op::Plus, [a, b])
}

fn minus(a: &Term, b: &Term) -> Term {
    op(Op::Minus, [a, b])
}

fn iff(a: &Term, b: &Term) -> Term {
    op(Op::Equiv, [a, b])
}

fn same(a: &Term, b: &Term) -> Term {
    Primitive::Same.call([a, b])
}

fn member(element: &Term, set: &Term) -> Term {
    Primitive::Member.call([element, set])
}

/// `Len` of a sequence, and a natural number whatever the operand is.
pub fn length(sequence: &Term) -> Term {
    Primitive::Top.call([&domain(sequence)])
}

fn is_sequence(value: &Term) -> Term {
    Primitive::IsSequence.call([value])
}

fn is_int(value: &Term) -> Term {
    is_in(value, &op(Op::Int, []))
}

fn as_int(value: &Term) -> Term {
    Primitive::AsInt.call([value])
}
