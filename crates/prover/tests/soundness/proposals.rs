//! The axioms and restatements that a search may ask for, at random arguments.

use fastrand::Rng;
use tlaps_logic::{Op, Parameter, Symbol, Term};
use tlaps_rewrite::{Branch, Simplifier};
use tlaps_smt::theory::{Axiom, Total, is_finite};

use crate::generator::{Generator, Style, rows};
use crate::world::{World, of};
use crate::{Reader, on_large_stack, seeds};

/// `_x` and `_y` name the parameter and the element, and `_X` the recursion.
const TOTALS: &str = r"Cardinality($S); Cardinality(S); Cardinality(S \cup {$I}); Cardinality({_x \in S : &B})
    Len(SelectSeq($Q, LAMBDA _x : &B))
    LET RECURSIVE _X(_) _X(_x) == IF _x = {} THEN $I ELSE LET _y == CHOOSE e \in _x : TRUE IN _y * $I + _X(_x \ {_y}) IN _X($S)
    LET RECURSIVE _X(_, _) _X(g, _x) == IF _x /= {} THEN LET _y == CHOOSE e \in _x : TRUE IN _X(g, _x \ {_y}) + g[_y] ELSE 0 IN _X($F, $S)
    LET _X[_x \in SUBSET (-2..3)] == IF _x = {} THEN 0 ELSE LET _y == CHOOSE e \in _x : TRUE IN IF _y > $I THEN _y + _X[_x \ {_y}] ELSE _X[_x \ {_y}] IN _X[$S]
    LET RECURSIVE _X(_) _X(_x) == IF _x = <<>> THEN $I ELSE Head(_x) + _X(Tail(_x)) IN _X($Q)
    LET RECURSIVE _X(_) _X(_x) == IF Len(_x) = 0 THEN 0 ELSE _X(Tail(_x)) + (_x[1] - $I) IN _X($Q)
    LET RECURSIVE _X(_) _X(_x) == IF _x <= 1 THEN _x ELSE _x * $I + _X(_x - 1) IN _X($I + 1)
    LET RECURSIVE _X(_, _) _X(_x, a) == IF _x = {} THEN a ELSE LET _y == CHOOSE e \in _x : TRUE IN _X(_x \ {_y}, a + _y * $I) IN _X($S, $I)
    LET RECURSIVE _X(_, _) _X(a, _x) == IF _x /= 0 THEN _X(2 + a, _x - 1) ELSE a IN _X($I, $I)
    LET _X[_x \in 0..4] == IF _x = 0 THEN $I ELSE _X[_x - 1] + _x IN _X[$I]";

const FOLDS: &str = r"LET RECURSIVE _X(_) _X(_x) == IF _x = {} THEN $I ELSE LET _y == CHOOSE e \in _x : TRUE IN _y - 2 * _X(_x \ {_y}) IN _X({$I, $I, $I})
    LET _X[_x \in SUBSET (-2..3)] == IF _x = {} THEN <<>> ELSE LET _y == CHOOSE e \in _x : TRUE IN Append(_X[_x \ {_y}], _y) IN _X[{$I, $I}]";

fn with_terms(
    seed: u64,
    templates: &str,
    test: impl FnOnce(&mut Rng, &mut World, Vec<Term>, Vec<Term>),
) {
    let (random, reader) = (&mut Rng::with_seed(seed), &mut Reader::new());
    let mistyping = if seed % 4 == 3 { 0.1 } else { 0.0 };
    let mut world = World::new(random, reader, mistyping);
    let mut generator =
        Generator::new(random, Style { has_symbols: true, mistyping, ..Style::default() });
    let terms = Vec::from_iter(rows(templates).iter().map(|it| generator.filled(it, 0)));
    let numbers = Vec::from_iter((0..8).map(|_| generator.expression('I', 0)));
    // The prover has put constants for the variables by the time that it asks for these.
    let constants = reader.terms(&["i", "T"]);
    let image =
        |it: &Symbol| it.is_variable().then(|| constants[usize::from(&**it.name() == "y")].clone());
    let mut read =
        |texts: &[String]| reader.terms(texts).iter().map(|it| it.replaced(image)).collect();
    test(random, &mut world, read(&terms), read(&numbers));
}

/// Panics if the axiom is false, and says whether it is true. A comparison's `\A` says nothing of
/// a value outside its sets, so it is bounded by them, which lets the evaluator decide it.
fn holds(axiom: &Axiom, sets: &[&Term], world: &mut World) -> bool {
    let all = sets.iter().fold(of(Op::SetOf, []), |all, set| of(Op::Union, [&all, set]));
    let mut bound = |part: Term| match part.as_binder(Op::Forall) {
        Some((None, body)) if !sets.is_empty() => of(Op::Forall, [&all, body]),
        _ => part,
    };
    let formula = axiom.formula().rewritten(&|_| false, &mut bound, &mut Default::default());
    let truth = world.truth(&formula);
    assert_ne!(truth, Some(false), "{formula}\nis false when\n{world}");
    truth.is_some()
}

#[test]
fn comparisons_of_totals_are_true() {
    on_large_stack(|| {
        let mut decided = vec![0; rows(TOTALS).len()];
        for seed in seeds(12) {
            with_terms(seed, TOTALS, |random, world, terms, numbers| {
                let totals = Vec::from_iter(terms.iter().map(|it| {
                    Total::of(&Simplifier::default().term(it))
                        .unwrap_or_else(|| panic!("{it} is no total"))
                }));
                for (at, total) in totals.iter().enumerate() {
                    let shifted = total.shifted(&numbers[0]).filter(|_| random.bool());
                    let total = shifted.as_ref().unwrap_or(total);
                    let is_specified = world.truth(&total.is_specified()) == Some(true);
                    decided[at] += usize::from(
                        is_specified && holds(&Axiom::total_is_integer(total), &[], world),
                    );
                    let count = Total::of(&terms[1].with_args(vec![total.set().clone()]));
                    for (weight, count) in [(&Term::int(2), None), (&numbers[0], count.as_ref())] {
                        if let Some(axiom) = Axiom::total_of_equal_weights(total, weight, count) {
                            holds(&axiom, &[], world);
                        }
                    }
                    // With every element a point, the two comparisons pin the total's value.
                    let every =
                        Vec::from_iter((-3..=8).map(Term::int).chain(numbers[..2].iter().cloned()));
                    for sign in [1, -1] {
                        holds(
                            &Axiom::totals_compare(&[(sign, total)], &every, true),
                            &[total.set()],
                            world,
                        );
                    }
                    let others = (0..random.usize(..3))
                        .map(|_| (random.i32(-2..=2), random.choice(&totals).unwrap()));
                    let parts = Vec::from_iter(others.chain([(1, total)]));
                    let axiom = Axiom::totals_compare(&parts, &numbers[..random.usize(..4)], true);
                    holds(&axiom, &Vec::from_iter(parts.iter().map(|it| it.1.set())), world);
                }
            });
        }
        assert!(decided.iter().all(|count| *count > 0), "{decided:?}");
    });
}

#[test]
fn a_fold_has_the_value_of_some_order() {
    on_large_stack(|| {
        let mut decided = 0;
        for seed in seeds(12) {
            with_terms(seed, FOLDS, |_, world, terms, _| {
                let axioms = terms.iter().filter_map(Axiom::fold_in_some_order);
                decided += axioms.filter(|axiom| holds(axiom, &[], world)).count();
            });
        }
        assert!(decided > 12);
    });
}

#[test]
fn finiteness_and_choices_are_true() {
    const SETS: &str = r"$S \cup Nat; $S \cap Nat; Nat \ $S; $S \ Nat; SUBSET Nat; Nat \X $S; [a : $S]; $I..$I
        {_x \in $S : &B}; {&I : _x \in $S}; Nat \cap Int; CHOOSE _x \in $S : &B
        Cardinality({&I : _x \in $S})";
    on_large_stack(|| {
        let mut decided = 0;
        for seed in seeds(8) {
            with_terms(seed, SETS, |random, world, terms, numbers| {
                for set in &terms {
                    let wholes = [random.choice(&terms).unwrap().clone()];
                    let axioms = [
                        Axiom::finite_by_form(set, &mut Vec::new()),
                        Axiom::finite_within(set, &wholes),
                    ];
                    let key = Term::lambda(
                        vec![Parameter::value("x")],
                        of(Op::Times, [&Term::bound(0), &numbers[0]]),
                    );
                    let extreme = Axiom::has_extreme(set, &key, random.bool());
                    let axioms =
                        axioms.into_iter().chain([extreme]).chain(Axiom::image_is_no_larger(set));
                    let choices = numbers.iter().filter_map(|it| Axiom::choice_succeeds(set, it));
                    decided += axioms.chain(choices).filter(|it| holds(it, &[], world)).count();
                }
            });
        }
        assert!(decided > 100);
    });
}

#[test]
fn written_out_values_keep_the_truth() {
    const FORMULAS: &str = r"\E _x \in $S : &B; ~\A _x \in $S : &B; (\A _x \in $S : &B) => \E _y \in $S : &B
        \E _x \in $S : \E _y \in &S : &B; $B \/ (\E _x \in $S : _x > $I)";
    on_large_stack(|| {
        let mut decided = 0;
        for seed in seeds(12) {
            with_terms(seed, FORMULAS, |_, world, terms, numbers| {
                for goal in terms {
                    let branch = Branch { hypotheses: Vec::new(), goal };
                    let restated = branch.with_values(|_, _| numbers[..2].to_vec()).goal;
                    if let Some((old, new)) = world.truth(&branch.goal).zip(world.truth(&restated))
                    {
                        assert_eq!(old, new, "{}\nbecomes\n{restated}\nwhen\n{world}", branch.goal);
                        decided += 1;
                    }
                }
            });
        }
        assert!(decided > 30);
    });
}

#[test]
fn finiteness_is_that_of_the_bundled_module() {
    let [set, claim] = &Reader::new().terms(&["S", "IsFiniteSet(S)"])[..] else { unreachable!() };
    assert_eq!(is_finite(set), *claim);
}
