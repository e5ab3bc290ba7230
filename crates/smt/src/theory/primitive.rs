//! The few notions that the encoding takes as basic, each with its definition in TLA+.

use std::sync::LazyLock;

use tlaps_logic::{Definition, Op, Symbol, SymbolKind, Term};

use super::{at, below, domain, int, is_in, one_to, op, over};

/// No module can have this name.
const ORIGIN: &str = "the encoding";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    /// `=`, taken as it stands.
    Same,
    /// `=`, to be shown by comparing elements.
    SameSet,
    /// `\in`, taken as it stands.
    Member,
    IsFunction,
    /// A function with the given domain.
    HasDomain,
    IsSequence,
    /// `n` for the set `1..n` with `n` a natural number, and 0 for any other set.
    Top,
    /// The value if it is an integer, and otherwise 0.
    AsInt,
    /// The value if it is a positive integer, and otherwise 1.
    AsPositive,
    /// The value if it is a real, and otherwise 0.
    AsReal,
}

use Primitive::*;

const ALL: [Primitive; 10] =
    [Same, SameSet, Member, IsFunction, HasDomain, IsSequence, Top, AsInt, AsPositive, AsReal];

static DEFINITIONS: LazyLock<[Definition; 10]> = LazyLock::new(|| ALL.map(Primitive::define));

impl Primitive {
    pub fn of(term: &Term) -> Option<Primitive> {
        let definition =
            term.as_definition().filter(|definition| &**definition.origin() == ORIGIN)?;
        DEFINITIONS.iter().position(|known| known == definition).map(|at| ALL[at])
    }

    pub fn call<const N: usize>(self, args: [&Term; N]) -> Term {
        Term::defined(&DEFINITIONS[self as usize], args.map(Term::clone))
    }

    pub fn is_predicate(self) -> bool {
        !matches!(self, Top | AsInt | AsPositive | AsReal)
    }

    fn define(self) -> Definition {
        let parameters = ["a", "b"].map(|name| Symbol::new(name, ORIGIN, SymbolKind::Constant, 0));
        let [a, b] = parameters.each_ref().map(Term::symbol);
        let is_function = a.clone().equals(over(Op::Function, &domain(&a), |x| at(&a, x)));
        let is_top = |n: &Term| is_in(n, &op(Op::Nat, [])).and(a.clone().equals(one_to(n)));
        let or_zero = |condition: &Term, value: &Term| op(Op::If, [condition, value, &int(0)]);
        let (arity, body) = match self {
            Same | SameSet => (2, a.equals(b)),
            Member => (2, is_in(&a, &b)),
            IsFunction => (1, is_function),
            HasDomain => (2, is_function.and(domain(&a).equals(b))),
            IsSequence => {
                let top = Top.define().unfold(&[domain(&a)]);
                (1, is_function.and(domain(&a).equals(one_to(&top))))
            }
            Top => (1, or_zero(&over(Op::Exists, &a, is_top), &over(Op::Choose, &a, is_top))),
            AsInt => (1, or_zero(&is_in(&a, &op(Op::Int, [])), &a)),
            AsPositive => {
                (1, op(Op::If, [&is_in(&a, &op(Op::Int, [])).and(below(&int(0), &a)), &a, &int(1)]))
            }
            AsReal => (1, or_zero(&is_in(&a, &op(Op::Real, [])), &a)),
        };
        Definition::bundled(&format!("{self:?}"), ORIGIN, body.abstracted(&parameters[..arity]))
    }
}
