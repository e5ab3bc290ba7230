//! Checks the decision procedure against the direct evaluation of formulas on lassos.

use fastrand::Rng;
use tlaps_logic::{Hypothesis, Op, Sequent, SymbolKind, Term};
use tlaps_temporal::{Lasso, Validity, decide};

use crate::{op, symbol};

/// The first is constant.
fn atoms() -> [Term; 4] {
    let kinds = [SymbolKind::Constant, SymbolKind::State, SymbolKind::State, SymbolKind::Action];
    std::array::from_fn(|at| symbol(["c", "p", "q", "a"][at], kinds[at]))
}

fn formula(rng: &mut Rng, depth: u32) -> Term {
    if depth == 0 {
        return match rng.usize(0..6) {
            at @ 0..4 => atoms()[at].clone(),
            _ => op(Op::Or, [&atoms()[rng.usize(0..3)], &atoms()[rng.usize(1..3)]]).primed(),
        };
    }
    let (head, arity) = [
        (Op::Not, 1),
        (Op::Always, 1),
        (Op::Eventually, 1),
        (Op::Always, 1),
        (Op::Eventually, 1),
        (Op::And, 2),
        (Op::Or, 2),
        (Op::Implies, 2),
        (Op::Equiv, 2),
        (Op::LeadsTo, 2),
        (Op::If, 3),
    ][rng.usize(0..11)];
    let mut operand = |_| {
        let depth = rng.u32(depth.saturating_sub(2)..depth);
        formula(rng, depth)
    };
    Term::op(head, (0..arity).map(&mut operand).collect::<Vec<_>>())
}

fn holds(term: &Term, lasso: &Lasso, at: usize) -> bool {
    let count = lasso.states.len();
    let arg = |index: usize, at| holds(&term.args()[index], lasso, at);
    let from = |at: usize| at.min(lasso.loop_start)..count;
    match term.as_op() {
        Some(Op::Not) => !arg(0, at),
        Some(Op::And) => arg(0, at) && arg(1, at),
        Some(Op::Or) => arg(0, at) || arg(1, at),
        Some(Op::Implies) => !arg(0, at) || arg(1, at),
        Some(Op::Equiv) => arg(0, at) == arg(1, at),
        Some(Op::If) => arg(if arg(0, at) { 1 } else { 2 }, at),
        Some(Op::Prime) => arg(0, if at + 1 == count { lasso.loop_start } else { at + 1 }),
        Some(Op::Always) => from(at).all(|at| arg(0, at)),
        Some(Op::Eventually) => from(at).any(|at| arg(0, at)),
        Some(Op::LeadsTo) => from(at).all(|at| !arg(0, at) || from(at).any(|at| arg(1, at))),
        _ => lasso.states[at].contains(&(term.clone(), true)),
    }
}

fn refutes(lasso: &Lasso, sequent: &Sequent) -> bool {
    let known = |h: &Hypothesis| {
        holds(&if h.boxed { h.formula.clone().always() } else { h.formula.clone() }, lasso, 0)
    };
    !holds(&sequent.goal, lasso, 0) && sequent.hypotheses.iter().all(known)
}

fn random_lasso(rng: &mut Rng) -> Lasso {
    let (count, constant) = (rng.usize(1..6), rng.bool());
    let mut state = |_| {
        let value =
            |atom: Term| (atom.clone(), if atom.is_constant() { constant } else { rng.bool() });
        atoms().map(value).to_vec()
    };
    Lasso { states: (0..count).map(&mut state).collect(), loop_start: rng.usize(0..count) }
}

#[test]
fn every_lasso_refutes_and_no_valid_sequent_has_one() {
    let mut rng = Rng::with_seed(1);
    let lassos: Vec<Lasso> = (0..120).map(|_| random_lasso(&mut rng)).collect();
    let (mut valid, mut invalid) = (0, 0);
    for _ in 0..600 {
        let mut hypothesis = |_| Hypothesis { formula: formula(&mut rng, 2), boxed: rng.bool() };
        let mut hypotheses: Vec<Hypothesis> = (0..3).map(&mut hypothesis).collect();
        // These say nothing, but make the lasso show each atom.
        let shown = atoms().map(|atom| atom.clone().implies(atom.eventually()));
        hypotheses.extend(shown.map(|formula| Hypothesis { formula, boxed: false }));
        let sequent = Sequent { hypotheses, goal: formula(&mut rng, 4) };
        match decide(&sequent) {
            Validity::Valid => {
                assert!(!lassos.iter().any(|lasso| refutes(lasso, &sequent)), "{sequent}");
                valid += 1;
            }
            Validity::Lasso(lasso) => {
                assert!(refutes(&lasso, &sequent), "{sequent}\n{lasso}");
                let constant = lasso.states.iter().map(|s| s.contains(&(atoms()[0].clone(), true)));
                assert!(constant.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]));
                invalid += 1;
            }
            Validity::Budget => panic!("out of budget on {sequent}"),
        }
    }
    assert!(valid > 100 && invalid > 100, "{valid} valid, {invalid} invalid");
}

#[test]
fn a_long_chain_of_fair_steps_is_within_the_budget() {
    let stage = |at: usize| symbol(&format!("P{at}"), SymbolKind::State);
    let (variable, next) = (symbol("v", SymbolKind::Variable), symbol("Next", SymbolKind::Action));
    let step = op(Op::StepOrStutter, [&next, &variable]);
    let mut facts = vec![step.clone().always()];
    for at in 0..10 {
        let action = symbol(&format!("A{at}"), SymbolKind::Action);
        let taken = op(Op::StepAndChange, [&action, &variable]);
        facts.push(op(Op::WeakFair, [&action, &variable]));
        facts.push(stage(at).and(step.clone()).implies(stage(at).or(stage(at + 1)).primed()));
        facts.push(stage(at).and(taken.clone()).implies(stage(at + 1).primed()));
        facts.push(stage(at).implies(op(Op::Enabled, [&taken])));
    }
    let hypotheses = facts.into_iter().map(|formula| Hypothesis { formula, boxed: true }).collect();
    let mut sequent = Sequent { hypotheses, goal: op(Op::LeadsTo, [&stage(0), &stage(10)]) };
    assert!(matches!(decide(&sequent), Validity::Valid));
    sequent.hypotheses.pop();
    assert!(matches!(decide(&sequent), Validity::Lasso(_)));
}
