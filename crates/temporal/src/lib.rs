//! Decides temporal sequents, and gives a lasso when one fails.
//!
//! [`decide`] is complete for propositional temporal logic. [`prove`] goes on from a lasso: it
//! adds instances of the quantified formulas that the lasso relies on, and first-order lemmas
//! that rule out its steps, until no lasso is left or nothing more can be added.

mod contract;
mod formula;
mod ground;
mod guess;
mod lasso;
mod learn;
mod matching;
mod order;
mod prefix;
mod search;
mod tableau;
mod translate;
mod tree;
mod values;

use tlaps_logic::{Features, Hypothesis, Sequent, Term};

use ground::{Grounding, Reach};
pub use lasso::Lasso;
use lasso::Model;
use learn::Learner;
use search::Budget;
use translate::{Detail, Translation};

/// Another name for [`Validity`].
pub type Outcome = Validity;

#[derive(Clone, Debug)]
pub enum Validity {
    Valid,
    /// A counterexample to the sequent's propositional abstraction, and perhaps not to the sequent.
    Lasso(Lasso),
    Budget,
}

/// Whether the sequent is valid when what is not a connective, a prime, `[]` or `<>` is an atom.
pub fn decide(sequent: &Sequent) -> Validity {
    let coarse = find_model(sequent, Detail::Coarse, &mut Budget::default());
    match coarse {
        Ok(None) => Validity::Valid,
        Ok(Some(model)) if model.is_fine() => Validity::Lasso(model.lasso(sequent)),
        _ => match find_model(sequent, Detail::Fine, &mut Budget::default()) {
            Ok(None) => Validity::Valid,
            Ok(Some(model)) => Validity::Lasso(model.lasso(sequent)),
            Err(search::Exhausted) => Validity::Budget,
        },
    }
}

/// As [`decide`], and also reasons about quantifiers around temporal operators and about what the
/// atoms mean. `oracle` gets sequents with no temporal operator, and says `true` only of valid ones.
pub fn prove(sequent: &Sequent, oracle: &mut dyn FnMut(&Sequent) -> bool) -> Validity {
    if sequent.has(Features::HIDING) && Grounding::attempts(sequent, true).into_iter().any(chains) {
        return Validity::Valid;
    }
    let mut outcome = decide(sequent);
    for grounding in Grounding::attempts(sequent, false) {
        if matches!(outcome, Validity::Valid) {
            break;
        }
        match refine(grounding, Learner::new(oracle)) {
            Validity::Budget => {}
            // Once definitions have been unfolded, the first lasso is the one that can be read.
            Validity::Lasso(_) if sequent.has(Features::HIDING) => {}
            better => outcome = better,
        }
    }
    if !matches!(outcome, Validity::Valid)
        && let Some(grounding) = Grounding::naming_values(sequent)
        && matches!(refine(grounding, Learner::new(oracle)), Validity::Valid)
    {
        return Validity::Valid;
    }
    outcome
}

/// Each round finds a lasso and adds something that rules it out.
const MAX_ROUNDS: usize = 120;

/// Whether the goal follows with no look inside `[]` and `<>`, as it does in a chain of
/// refinements. The tableau then stays small however large the specifications are.
fn chains(mut grounding: Grounding) -> bool {
    let mut budget = Budget::default();
    for _ in 0..MAX_ROUNDS {
        let mut model = match find_model(&grounding.sequent(), Detail::Opaque, &mut budget) {
            Ok(Some(model)) => model,
            found => return found.is_ok(),
        };
        if !grounding.extend(&mut model, &[Reach::Temporal]) {
            break;
        }
    }
    false
}

fn refine(mut grounding: Grounding, mut learner: Learner) -> Validity {
    let mut budget = Budget::default();
    let (mut detail, mut tried_fine) = (Detail::Coarse, false);
    // What is shown is the lasso from before any guess, which has only the user's formulas.
    let mut shown = None;
    for _ in 0..MAX_ROUNDS {
        let ground = grounding.sequent();
        let mut sequent = ground.clone();
        let lemmas = learner.lemmas().iter().cloned();
        sequent.hypotheses.extend(lemmas.map(|formula| Hypothesis { formula, boxed: true }));
        let mut model = match find_model(&sequent, detail, &mut budget) {
            Ok(None) => return Validity::Valid,
            Ok(Some(model)) => model,
            Err(search::Exhausted) if detail == Detail::Fine => {
                (detail, budget) = (Detail::Coarse, Budget::default());
                continue;
            }
            Err(search::Exhausted) => break,
        };
        if grounding.extend(&mut model, &[Reach::Temporal, Reach::Formulas]) {
            continue;
        }
        if !model.is_fine() && !tried_fine {
            (detail, tried_fine) = (Detail::Fine, true);
        } else if !learner.refute(&ground, &mut model)
            && !learner.compare_enabledness(&ground)
            && !grounding
                .extend(&mut model, &[Reach::Successors, Reach::Terms, Reach::LateWitnesses])
        {
            let has_guessed = grounding.extend(&mut model, &[Reach::Guesses]);
            shown.get_or_insert_with(|| model.lasso(&ground));
            if !has_guessed && !learner.widen(&ground) {
                break;
            }
        }
    }
    shown.map_or(Validity::Budget, Validity::Lasso)
}

/// A behaviour of the atoms in which the hypotheses hold and the goal does not.
fn find_model(
    sequent: &Sequent,
    detail: Detail,
    budget: &mut Budget,
) -> Result<Option<Model>, search::Exhausted> {
    let mut translation = Translation::new(sequent.formulas(), detail);
    let root = translation.refutation(sequent);
    let root = translation.formulas.with_premises_met(root);
    let (root, fixed) = translation.formulas.without_pure_atoms(root);
    let tableau = tableau::Tableau::new(&translation, root, budget)?;
    let path = search::fair_path(&tableau, budget)?;
    Ok(path.map(|path| {
        let states = path.states.iter().map(|state| tableau.atom_values(state, &fixed)).collect();
        Model::new(translation, states, path.loop_start)
    }))
}

/// The formula or its negation.
fn signed(formula: &Term, holds: bool) -> Term {
    if holds { formula.clone() } else { formula.clone().negated() }
}
