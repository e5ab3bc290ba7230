//! A tactic that cheats gets no theorem.

use tlaps_logic::{Op, Sequent, Symbol, SymbolKind, Term};
use tlaps_rewrite::{Clause, Instance, Simplifier, Solution};

use crate::{FlatGoal, Goal, Library};

fn constant(name: &str) -> Symbol {
    Symbol::new(name, "Test", SymbolKind::Constant, 0)
}

fn atom(name: &str) -> Term {
    Term::symbol(&constant(name)).equals(Term::int(0))
}

fn flat(hypotheses: impl IntoIterator<Item = Term>, goal: Term) -> FlatGoal {
    Goal::new(&Sequent::new(hypotheses, goal)).flattened(&mut Simplifier::default())
}

fn simplified(goal: &FlatGoal) -> Option<crate::Theorem> {
    goal.decomposed(&mut Simplifier::default()).by_simplification()
}

#[test]
fn a_theorem_holds_the_sequent_that_the_work_began_with() {
    let sequent = Sequent::new([atom("a"), atom("b")], atom("b").and(atom("a")));
    let cases = Goal::new(&sequent).flattened(&mut Simplifier::default()).split_goal().unwrap();
    assert_eq!(cases.prove(simplified).unwrap().sequent(), &sequent);
}

#[test]
fn each_case_needs_a_theorem_of_its_own() {
    let cases = flat([atom("a")], atom("a").and(atom("b"))).split_goal().unwrap();
    assert!(cases.prove(simplified).is_none());
    let mut first = None;
    let reuse = |case: &FlatGoal| first.get_or_insert_with(|| simplified(case)).clone();
    assert!(cases.prove(reuse).is_none());
    assert!(first.unwrap().is_some());
}

#[test]
fn the_temporal_decision_takes_no_lemma_on_trust() {
    let x = Term::symbol(&Symbol::new("x", "Test", SymbolKind::Variable, 0));
    let [zero, one] = [0, 1].map(|value| x.clone().equals(Term::int(value)).always());
    let truth = Goal::new(&Sequent::new([], Term::boolean(true))).by_hypothesis();
    let mut questions = 0;
    let answer = Goal::new(&Sequent::new([zero], one)).by_temporal_logic(|_| {
        questions += 1;
        truth.clone()
    });
    assert!(answer.is_err() && questions > 0);
}

#[test]
fn an_instance_needs_its_fact() {
    let (known, foreign) = ([Instance::whole(&atom("a"))], [Instance::whole(&atom("b"))]);
    let goal = Goal::new(&Sequent::new([atom("a")], atom("b")));
    assert!(goal.with_instances(&known).is_some() && goal.with_instances(&foreign).is_none());
    let simplifier = &mut Simplifier::default();
    let goal = goal.flattened(simplifier);
    assert!(goal.with_only(&known).is_some() && goal.with_only(&foreign).is_none());
    let library = Library::bundled("AlgebraTheorems").unwrap();
    let law = [Instance::whole(library.theorems().next().unwrap())];
    assert!(goal.with_laws(&library, &law, simplifier).is_some());
    assert!(goal.with_laws(&library, &known, simplifier).is_none());
}

#[test]
fn an_instance_is_general_only_in_what_its_fact_does_not_mention() {
    let (bound, own, other) = (constant("v"), constant("a"), constant("b"));
    let body = Term::symbol(&bound).member_of(Term::symbol(&own));
    let clause = Clause::whole(&Term::binding(Op::Forall, &bound, None, &body)).opened().unwrap();
    let at = |value: Term| Solution::from([(clause.unknowns()[0].clone(), value)]);
    assert!(clause.instance(&at(Term::symbol(&other)), &[other]).is_some());
    assert!(clause.instance(&at(Term::symbol(&own)), &[own]).is_none());
    let variable = Symbol::new("x", "Test", SymbolKind::Variable, 0);
    assert!(clause.instance(&at(Term::symbol(&variable)), &[]).is_none());
}
