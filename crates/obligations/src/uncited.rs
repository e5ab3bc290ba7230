//! Which steps a proof could cite after the fact, without changing what its outline has concluded.
//!
//! Any fact in scope is a sound hypothesis. But a step whose proof uses only boxed facts is boxed
//! itself, and the steps after it were outlined on that belief. So a fact that would unbox a step
//! is withheld whenever something in the proof around that step could tell the difference.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tlaps_logic::{Features, Level, Term};

use crate::known::Reliance;
use crate::list::List;
use crate::walk::Walk;
use crate::{Known, Obligation, Provenance, Task, Work, enabled, pragmas};

/// A fact whose proof is under way.
#[derive(Clone)]
pub(crate) struct Derivation {
    /// Older facts are from outside its proof.
    pub age: u32,
    /// Whether an obligation that can see the fact looks beyond the present step.
    pub is_watched: Arc<AtomicBool>,
}

impl Task {
    /// The named steps in scope that are not usable and may be added to it, newest first. There
    /// are none under BY ONLY, and none for the conditions of a rule.
    pub fn uncited_steps(&self) -> Vec<Arc<Known>> {
        let Some(derivations) = &self.context.open_derivations else { return Vec::new() };
        let watched = derivations.newest_first().filter(|it| it.is_watched.load(Ordering::Relaxed));
        let ages: Vec<u32> = watched.map(|derivation| derivation.age).collect();
        let mut reliance = Reliance::NONE;
        self.context.usable.newest_first().for_each(|known| reliance.add(known));
        let looks_beyond = self.looks_beyond_the_step();
        let is_harmless = |known: &&Arc<Known>| {
            let mut widened = reliance;
            widened.add(known);
            ages.iter().all(|age| widened.verdicts_at(*age) == reliance.verdicts_at(*age))
                && (looks_beyond || !speaks_of_other_steps(&known.formula))
        };
        let is_step = |known: &&Arc<Known>| {
            known.name.is_some()
                && matches!(known.provenance, Provenance::Assumed | Provenance::Derived)
        };
        self.context.hidden().filter(is_step).filter(is_harmless).cloned().collect()
    }

    /// Whether it can matter that a fact is boxed, or holds whatever follows the current state.
    pub fn looks_beyond_the_step(&self) -> bool {
        let context = &self.context;
        pragmas::hints(&context.pragmas).temporal
            || enabled::is_wanted(&context.pragmas, &self.goal)
            || speaks_of_other_steps(&self.goal)
            || context.usable.newest_first().any(|known| speaks_of_other_steps(&known.formula))
    }
}

fn speaks_of_other_steps(formula: &Term) -> bool {
    formula.level() == Level::Temporal || formula.has_deeply(Features::BINDS_PRIMES)
}

impl Walk {
    /// A derivation of a fact of this age, in the innermost proof that has steps.
    pub fn derivation(&self, age: u32) -> Derivation {
        let is_watched = self.open_proofs.last().cloned();
        Derivation { age, is_watched: is_watched.unwrap_or_else(|| Arc::new(true.into())) }
    }

    /// Notes an obligation of a step that has this goal.
    pub fn watch(&self, goal: &Term, work: &Work) {
        if let Work::Prove(task) = work
            && (speaks_of_other_steps(goal) || task.looks_beyond_the_step())
        {
            self.watch_open_proofs();
        }
    }

    /// Something here can tell whether a fact is boxed.
    pub fn watch_open_proofs(&self) {
        self.open_proofs.iter().for_each(|proof| proof.store(true, Ordering::Relaxed));
    }
}

impl Obligation {
    /// For one whose goal is to follow from the facts in scope, and from nothing else.
    pub(crate) fn allow_uncited_steps(&mut self, derivations: &List<Derivation>) {
        if let Work::Prove(task) = &mut self.work {
            task.context.open_derivations = Some(derivations.clone());
        }
    }

    pub(crate) fn forbid_uncited_steps(&mut self) {
        if let Work::Prove(task) = &mut self.work {
            task.context.open_derivations = None;
        }
    }
}
