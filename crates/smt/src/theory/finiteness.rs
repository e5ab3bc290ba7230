//! Which sets are finite, and what follows from that besides counting.

use std::sync::LazyLock;

use tlaps_logic::{Definition, Op, Symbol, SymbolKind, Term};

use super::counting::{finite_given, is_call};
use super::*;

/// `IsFiniteSet(set)`, whether or not the module extends FiniteSets.
pub fn is_finite(set: &Term) -> Term {
    static DEFINITION: LazyLock<Definition> = LazyLock::new(|| {
        let parameter = Symbol::fresh("S", SymbolKind::Constant, 0);
        let set = Term::symbol(&parameter);
        let has_all = |list: &Term| {
            let positions = one_to(&op(Op::Len, [list]));
            over(Op::Forall, &set, |x| {
                over(Op::Exists, &positions, |n| at(list, n).equals(x.clone()))
            })
        };
        let body = over(Op::Exists, &op(Op::Seq, [&set]), has_all);
        Definition::bundled("IsFiniteSet", "FiniteSets", body.abstracted(&[parameter]))
    });
    Term::defined(&DEFINITION, [set.clone()])
}

impl Axiom {
    /// A set is finite if the sets that it is built from are. Those are put in `operands`.
    pub fn finite_by_form(set: &Term, operands: &mut Vec<Term>) -> Axiom {
        let condition = finite_given(set, &mut |operand| {
            operands.push(operand.clone());
            Some(is_finite(operand))
        });
        Axiom::new(condition.unwrap_or(Term::boolean(false)).implies(is_finite(set)))
    }

    /// A subset of the union of a few finite sets is finite.
    pub fn finite_within(set: &Term, wholes: &[Term]) -> Axiom {
        let inside = |x: &Term| Term::any(wholes.iter().map(|it| is_finite(it).and(is_in(x, it))));
        Axiom::new(over(Op::Forall, set, inside).implies(is_finite(set)))
    }

    /// `Cardinality({e : x \in S})` is at most `Cardinality(S)`, since each value has its own `x`.
    pub fn image_is_no_larger(size: &Term) -> Option<Axiom> {
        let image = size.args().first().filter(|_| is_call(size, "Cardinality"))?;
        let [source, _] = image.args_of(Op::Image)? else { return None };
        Some(Axiom::new(
            is_finite(source).implies(at_most(size, &size.with_args(vec![source.clone()]))),
        ))
    }

    /// Among finitely many integers, one is the greatest and one the least. `key` is a lambda that
    /// gives an element's integer.
    pub fn has_extreme(set: &Term, key: &Term, is_greatest: bool) -> Axiom {
        let key = |x: &Term| key.call(std::slice::from_ref(x));
        let is_extreme = |best: &Term| {
            over(Op::Forall, set, |other| match is_greatest {
                true => at_most(&key(other), &key(best)),
                false => at_most(&key(best), &key(other)),
            })
        };
        let provisos = [
            is_finite(set),
            over(Op::Exists, set, |_| Term::boolean(true)),
            over(Op::Forall, set, |x| is_int(&key(x))),
        ];
        Axiom::new(Term::all(provisos).implies(over(Op::Exists, set, is_extreme)))
    }
}
