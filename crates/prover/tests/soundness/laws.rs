//! The algebraic laws that saturation rewrites with, evaluated on random values.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use tlaps_logic::{Op, Term};
use tlaps_semantics::{Database, Origin, SearchPath};

use crate::generator::{Generator, Style};
use crate::world::{World, of};
use crate::{Reader, on_large_stack, seeds};

/// The law with values for its NEW symbols, as its guard and its equation.
fn instance(law: &Term, mut value: impl FnMut() -> Term) -> (Term, Term) {
    let (mut guards, mut rest) = (Vec::new(), law.clone());
    loop {
        rest = match (rest.as_op(), rest.args()) {
            (Some(Op::Forall), [set @ .., lambda]) => {
                let value = value();
                guards.extend(set.iter().map(|set| value.clone().member_of(set.clone())));
                lambda.call(&[value])
            }
            (Some(Op::Implies), [guard, conclusion]) => {
                guards.push(guard.clone());
                conclusion.clone()
            }
            _ => return (Term::all(guards), rest),
        };
    }
}

/// `\E S : s \in Seq(S)` with Int for S, since the evaluator does not guess sets.
fn with_witness(guard: &Term) -> Term {
    let mut witnessed = |part: Term| match part.as_binder(Op::Exists) {
        Some((None, lambda)) => lambda.call(&[of(Op::Int, [])]),
        _ => part,
    };
    guard.rewritten(&|_| false, &mut witnessed, &mut FxHashMap::default())
}

#[test]
fn every_law_holds_where_its_guard_does() {
    on_large_stack(|| {
        let database = Database::new(SearchPath::default());
        let analysis = database.analyse_origin(Origin::Bundled("AlgebraTheorems"));
        let laws: Vec<_> = analysis.module.as_ref().unwrap().facts().collect();
        let (mut reader, mut unconfirmed) = (Reader::new(), laws.clone());
        for seed in seeds(24) {
            let random = &mut Rng::with_seed(seed);
            let mut world = World::new(random, &mut reader, 0.0);
            let kind = ['I', 'I', 'I', 'Q', 'S', 'M'][seed as usize % 6];
            let mut generator = Generator::new(random, Style::default());
            let values = reader.terms(&[0, 0, 0, 0, 1, 1].map(|it| generator.expression(kind, it)));
            for law in laws.iter().cycle().take(3 * laws.len()) {
                let (guard, equation) =
                    instance(&law.formula, || random.choice(&values).unwrap().clone());
                if world.truth(&with_witness(&guard)) == Some(true) {
                    let truth = world.truth(&equation);
                    assert_ne!(truth, Some(false), "{:?} gives {equation}", law.name);
                    unconfirmed.retain(|other| truth.is_none() || other.name != law.name);
                }
            }
        }
        let unconfirmed: Vec<_> = unconfirmed.iter().map(|law| &law.name).collect();
        assert!(laws.len() > 30 && unconfirmed.is_empty(), "never decided: {unconfirmed:?}");
    });
}
