//! Has `induct` find an invariant that is strong enough, and proves it as a lemma.

use tlaps_induct::{Fact, Question, strengthen};
use tlaps_logic::{Level, Term};
use tlaps_prooftext::hanging;

use crate::draft::Draft;
use crate::scope::Citation;
use crate::search::Search;
use crate::structure::close;

/// The budget of inference, of which 1 is about a minute of one core.
const INFERENCE: f64 = 0.5;

/// What an invariant has to give.
#[derive(Default)]
pub struct Claims {
    /// These become part of it.
    pub invariants: Vec<Term>,
    /// It implies these.
    pub consequences: Vec<Term>,
    /// Each is some `[A]_v` that every step from it satisfies.
    pub steps: Vec<Term>,
}

/// A lemma `Spec => []predicate`.
pub struct Invariant {
    pub lemma: Citation,
    pub predicate: Term,
    pub is_proved: bool,
}

impl Search<'_> {
    /// Puts the lemma and its definitions above the theorem, with a comment if it is not proved.
    pub fn invariant(&mut self, specification: &Term, claims: Claims) -> Result<Invariant, String> {
        self.effort.say("inferring an invariant");
        let facts = self.scope.theorems.iter().filter_map(|citation| match citation {
            Citation::Fact(name, formula) => {
                Some(Fact { name: name.clone(), formula: formula.clone() })
            }
            _ => None,
        });
        let is_useful =
            |fact: &Fact| fact.formula.level() != Level::Action && !fact.name.contains('!');
        let question = Question {
            specification: specification.clone(),
            invariants: claims.invariants.clone(),
            initially: claims.consequences.iter().cloned().map(Term::always).collect(),
            steps: claims.steps,
            facts: facts.filter(is_useful).collect(),
            vocabulary: self.scope.names.clone(),
        };
        let crate::Effort { prover, options, cancel, progress } = self.effort;
        let inference = INFERENCE * options.stretch;
        let effort = tlaps_induct::Effort { prover, options, inference, cancel, progress };
        let found =
            strengthen(self.scope.module, &question, effort).map_err(|it| it.to_string())?;
        if let Some(proof) = &found.proof {
            let (preamble, proof) = (proof.definitions.clone(), proof.steps.clone());
            self.fallback = Some(Draft { preamble, proof, ..Draft::default() });
        }

        let mut conjuncts = Vec::new();
        for lemma in &found.inference.lemmas {
            conjuncts.push(match lemma.formula.unfolded().filter(|_| lemma.is_new) {
                Some(body) => self.define(&lemma.name, &[], &body),
                None => lemma.formula.clone(),
            });
        }
        conjuncts.extend(claims.invariants);
        let obstacle = found.inference.obstacle.filter(|_| found.proof.is_none());
        let predicate = match conjuncts.as_slice() {
            [] => return Err(obstacle.unwrap_or_else(|| "no invariant would help".into())),
            [only] => only.clone(),
            _ => self.define("Inductive", &[], &Term::all(conjuncts)),
        };
        let statement = specification.clone().implies(predicate.clone().always());
        let name = self.above.new_name("AlwaysInductive");
        let mut writer = self.above.clone();
        let is_proved = match obstacle.filter(|_| !found.is_plausible) {
            Some(why) => close(&mut writer, Err(crate::probe::Miss::because(&why))),
            None => self.prove_by_rule(&mut writer, "Invariance", &[], &statement),
        };
        let heading = hanging(&format!("LEMMA {name} == "), &writer.show(&statement));
        self.preamble.push(format!("{heading}\n{}", writer.text()));
        Ok(Invariant { lemma: Citation::Fact(name, statement), predicate, is_proved })
    }
}
