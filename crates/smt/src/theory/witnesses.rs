//! Narrows a quantifier to some guessed values. A wrong guess does no harm.

use tlaps_logic::{Op, Symbol, SymbolKind, Term};

use super::guess::Guesser;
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
