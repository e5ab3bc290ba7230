//! Induction on a natural number that the goal speaks of.

use tlaps_logic::{Op, Symbol, Term};

use crate::Branch;

const MOST_CANDIDATES: usize = 2;

/// Pairs of a base case and a step. Each pair implies the branch.
pub fn inductions(branch: &Branch) -> Vec<[Branch; 2]> {
    let in_goal = branch.goal.symbols();
    let natural = |hypothesis: &Term| match hypothesis.args_of(Op::In)? {
        [number, set] if set.is(Op::Nat) && number.args().is_empty() => {
            number.as_symbol().filter(|symbol| in_goal.contains(*symbol)).cloned()
        }
        _ => None,
    };
    let numbers = branch.hypotheses.iter().rev().filter_map(natural).take(MOST_CANDIDATES);
    numbers.filter_map(|number| cases(branch, &number)).collect()
}

/// Every hypothesis about the number becomes part of the claim, so the others hold for any value.
fn cases(branch: &Branch, number: &Symbol) -> Option<[Branch; 2]> {
    let (about, others): (Vec<Term>, Vec<Term>) =
        branch.hypotheses.iter().cloned().partition(|h| h.symbols().contains(number));
    let claim = Term::all(about).implies(branch.goal.clone());
    let at = |value: Term| claim.replaced(|symbol| (symbol == number).then(|| value.clone()));
    let n = Term::symbol(number);
    let assumed = [n.clone().member_of(Term::op(Op::Nat, [])), claim.clone()];
    let step = Branch {
        hypotheses: others.iter().cloned().chain(assumed).collect(),
        goal: at(Term::op(Op::Plus, [n, Term::int(1)])),
    };
    let base = Branch { hypotheses: others, goal: at(Term::int(0)) };
    // A definition that is not sealed may mention the number, out of the substitution's reach.
    (!base.goal.symbols().contains(number)).then_some([base, step])
}
