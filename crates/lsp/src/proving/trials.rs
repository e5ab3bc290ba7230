//! The trial of each obligation, and the prover's answers so far.
//!
//! An answer is filed under its problem and never under a place in the text, so it cannot go stale.
//! What a trial concludes also depends on what its step does not cite, so a changed text gets new
//! trials. They run through the answers that are known, and only the rest goes to a worker.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet};
use tlaps_engine::prover::{Decision, Prover};
use tlaps_engine::run::show_sequent;
use tlaps_engine::strategy::Options;
use tlaps_engine::suggest::{Conclusion, Diagnosis, Question, Trial, Uncited};
use tlaps_engine::verdict::Verdict;
use tlaps_logic::{Fingerprint, Term};
use tlaps_obligations::Task;

use super::state::TrialId;

/// How many failures are kept for text that has gone, since an undo may bring it back.
const SPARE_FAILURES: usize = 256;

/// A question. A fingerprint ignores names, but a counterexample is told in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    fingerprint: Fingerprint,
    names: u64,
    /// The bits of its stretch.
    budget: u64,
}

#[derive(Default)]
pub struct Trials {
    all: FxHashMap<TrialId, TrialRecord>,
    issued: u64,
    /// The prover itself remembers what is proved.
    failures: FxHashMap<Key, Decision>,
}

pub struct TrialRecord {
    pub stage: Stage,
    /// The questions so far. While it goes on, it waits for the last.
    pub asked: Vec<Key>,
    pub settings: TrialSettings,
    task: Task,
}

/// How an obligation is tried.
#[derive(Clone, Copy)]
pub struct TrialSettings {
    pub options: Options,
    pub as_cited: bool,
    /// It is no obligation of the text, and nobody wants to know why it fails.
    pub is_long_shot: bool,
}

pub enum Stage {
    Asking(Box<Trial>),
    Proved(Uncited),
    Failed(Box<Failure>),
    /// It ran out of questions without a conclusion.
    Abandoned,
}

pub struct Failure {
    pub verdict: Verdict,
    pub sequent: String,
    pub diagnosis: Diagnosis,
}

impl Key {
    fn of(Question { sealed, options }: &Question) -> Key {
        let mut names = DefaultHasher::new();
        let symbols = sealed.problem().sequent.formulas().flat_map(Term::symbols);
        symbols.for_each(|symbol| symbol.name().hash(&mut names));
        let (names, budget) = (names.finish(), options.stretch.to_bits());
        Key { fingerprint: sealed.fingerprint(), names, budget }
    }
}

impl Trials {
    pub fn begin(&mut self, task: &Task, settings: TrialSettings, prover: &Prover) -> TrialId {
        self.issued += 1;
        let id = TrialId(self.issued);
        self.begin_as(id, task.clone(), settings, prover);
        id
    }

    fn begin_as(&mut self, id: TrialId, task: Task, settings: TrialSettings, prover: &Prover) {
        let trial = Trial::new(task.clone(), settings.options, settings.as_cited);
        let trial = if settings.is_long_shot { trial.without_diagnosis() } else { trial };
        let mut entry =
            TrialRecord { stage: Stage::Asking(trial.into()), asked: Vec::new(), settings, task };
        entry.advance(None, &self.failures, prover);
        self.all.insert(id, entry);
    }

    pub fn get(&self, id: TrialId) -> Option<&TrialRecord> {
        self.all.get(&id)
    }

    /// Gives the trials that were waiting for it.
    pub fn answer(&mut self, key: Key, decision: Decision, prover: &Prover) -> Vec<TrialId> {
        if !decision.verdict.is_proved() {
            self.failures.insert(key, decision.clone());
        }
        let waiting = self.all.iter_mut().filter(|(_, entry)| entry.awaited() == Some(key));
        let advanced = waiting.map(|(id, entry)| {
            entry.advance(Some(decision.clone()), &self.failures, prover);
            *id
        });
        advanced.collect()
    }

    /// Starts a trial that has failed afresh, and gives the questions that it had asked.
    pub fn retry(&mut self, id: TrialId, prover: &Prover) -> Vec<Key> {
        let Some(TrialRecord { stage: Stage::Failed(_), asked, settings, task }) =
            self.all.get(&id)
        else {
            return Vec::new();
        };
        let (asked, settings, task) = (asked.clone(), *settings, task.clone());
        self.failures.retain(|key, _| !asked.contains(key));
        self.begin_as(id, task, settings, prover);
        asked
    }

    pub fn forget_all_but(&mut self, live: impl Iterator<Item = TrialId>) {
        let live: FxHashSet<TrialId> = live.collect();
        self.all.retain(|id, _| live.contains(id));
        let asked: FxHashSet<&Key> = self.all.values().flat_map(|entry| &entry.asked).collect();
        if self.failures.keys().filter(|key| !asked.contains(key)).count() > SPARE_FAILURES {
            self.failures.retain(|key, _| asked.contains(key));
        }
    }
}

impl TrialRecord {
    pub fn awaited(&self) -> Option<Key> {
        self.asked.last().copied().filter(|_| matches!(self.stage, Stage::Asking(_)))
    }

    pub fn question(&self) -> Option<Question> {
        match &self.stage {
            Stage::Asking(trial) => trial.question(),
            _ => None,
        }
    }

    /// Takes the answer that it was waiting for, and then all that are known.
    fn advance(
        &mut self,
        answer: Option<Decision>,
        failures: &FxHashMap<Key, Decision>,
        prover: &Prover,
    ) {
        let Stage::Asking(trial) = &mut self.stage else { return };
        answer.into_iter().for_each(|answer| trial.answer(answer));
        while let Some(question) = trial.question() {
            let key = Key::of(&question);
            self.asked.push(key);
            match failures.get(&key).cloned().or_else(|| prover.recall(&question.sealed)) {
                Some(known) => trial.answer(known),
                None => return,
            }
        }
        let Stage::Asking(trial) = std::mem::replace(&mut self.stage, Stage::Abandoned) else {
            return;
        };
        let Some(Conclusion { outcome, uncited, diagnosis }) = trial.conclusion() else { return };
        self.stage = if outcome.verdict.is_proved() {
            Stage::Proved(uncited)
        } else {
            let sequent = show_sequent(&self.task.problem().sequent);
            Stage::Failed(Failure { verdict: outcome.verdict, sequent, diagnosis }.into())
        };
    }
}
