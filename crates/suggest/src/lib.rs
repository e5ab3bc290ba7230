//! Finds the facts and definitions that a failing or absent proof needs, and those that a passing
//! proof can do without.
//!
//! Nothing here is trusted: a suggestion is only text, which is checked like any other proof.

mod candidates;
mod conjuncts;
mod definitions;
mod diagnosis;
mod edit;
mod probe;
mod relevance;
mod requirements;
mod search;
mod trial;
mod uncited;
mod vacuity;
mod write;

use std::sync::atomic::AtomicBool;

use tlaps_logic::Term;
use tlaps_obligations::{Cited, Leaf, Proof, Step, Task, Theorem};
use tlaps_semantics::Analysis;
use tlaps_syntax::Span;

pub use candidates::Names;
pub use diagnosis::{Diagnosis, FailingConjunct};
pub use edit::{Edit, adding, edited};
pub use relevance::Relevance;
pub use requirements::{Need, Requirement};
pub use search::minimal;
pub use trial::{Conclusion, Question, Trial};
pub use uncited::Uncited;
pub use vacuity::{Contradiction, contradiction};
pub use write::{WriteError, write_edits};

use candidates::{Addition, Candidates};
use probe::Probe;
use tlaps_prover::pool::Priority;
use tlaps_prover::prover::Prover;
use tlaps_prover::strategy::Options;

/// Its methods wait for the prover, and need a thread with a large stack. Their answers do not
/// depend on the number of workers.
pub struct Suggester<'a> {
    /// The file that the steps come from.
    pub analysis: &'a Analysis,
    pub prover: &'a Prover,
    /// A suggested proof is proved within this budget. Most probes get a small part of it.
    pub options: Options,
    pub priority: Priority,
    /// Once it is set, no more probes start and the search finds nothing.
    pub cancelled: &'a AtomicBool,
}

pub enum Advice {
    /// The proof passes as it is, or the step has steps of its own or takes no proof.
    NotNeeded,
    Found(Suggestion),
    NotFound,
}

/// A change to one step's proof.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Suggestion {
    /// The facts that it adds or drops, as they are cited.
    pub facts: Vec<String>,
    /// The names that it adds to or drops from DEF.
    pub definitions: Vec<String>,
    /// The whole BY or OBVIOUS afterwards.
    pub proof: String,
    /// In the order of the text, and not overlapping.
    pub edits: Vec<Edit>,
}

/// An assumption of an instantiated module that a cited theorem needs, and that the step's facts
/// do not give.
#[derive(Clone, Debug)]
pub struct Undischarged {
    /// As it is cited: `I!Safe`.
    pub theorem: String,
    pub assumption: Option<String>,
    /// The module that states the assumption.
    pub module: String,
    /// With the instance's substitutions made.
    pub formula: Term,
}

impl Suggester<'_> {
    /// Looks for citations that make the step's proof pass, and none of which can be left out.
    pub fn repair(&self, theorem: &Theorem, step: &Step) -> Advice {
        let leaf = match &step.proof {
            Proof::Leaf(leaf) => leaf.clone(),
            Proof::Missing | Proof::Omitted(_) => Leaf::default(),
            Proof::NotNeeded | Proof::Steps(_) => return Advice::NotNeeded,
        };
        let is_written = matches!(step.proof, Proof::Leaf(_));
        let uncited = is_written.then(|| self.uncited(step)).flatten();
        if uncited.as_ref().is_some_and(Uncited::is_empty) {
            return Advice::NotNeeded;
        }
        let mut probe = Probe::new(self, step);
        let failures = probe.failures(&leaf, search::QUICK);
        let candidates = Candidates::new(self.analysis, theorem, step, leaf, &failures);
        let found = uncited
            .and_then(|it| search::shrunk(&mut probe, &candidates, candidates.citing(&it)))
            .or_else(|| failures.is_empty().then(Vec::new))
            .or_else(|| search::additions(&mut probe, &candidates));
        if is_written && found.as_ref().is_some_and(Vec::is_empty) {
            return Advice::NotNeeded;
        }
        let suggestion = found.filter(|_| !probe.is_cancelled()).and_then(|additions| {
            let (facts, definitions) = Addition::names(&additions);
            edit::adding(self.analysis, step, facts, definitions, candidates.go_first)
        });
        suggestion.map_or(Advice::NotFound, Advice::Found)
    }

    /// What `prove` adds to the step's proof by itself. Nothing if it fails all the same.
    fn uncited(&self, step: &Step) -> Option<Uncited> {
        let mut all = Uncited::default();
        for obligation in &step.obligations {
            let trial = Trial::new(probe::task(obligation)?.clone(), self.options, false);
            let Conclusion { outcome, uncited, .. } =
                trial.without_diagnosis().run(self.prover, self.priority, self.cancelled)?;
            outcome.verdict.is_proved().then_some(())?;
            all.definitions.extend(uncited.definitions);
            all.steps.extend(uncited.steps);
        }
        Some(all)
    }

    /// The citations that a passing BY can drop and stay quick to prove. Pragmas are kept.
    pub fn unused(&self, step: &Step) -> Option<Suggestion> {
        let Proof::Leaf(leaf) = &step.proof else { return None };
        let mut probe = Probe::new(self, step);
        if !probe.failures(leaf, 1.0).is_empty() {
            return None;
        }
        let facts = leaf.facts.iter().filter(|(cited, _)| !matches!(cited, Cited::Pragma(_)));
        let definitions = leaf.definitions.iter().map(|(_, span)| *span);
        let mut dropped: Vec<Span> = facts.map(|(_, span)| *span).chain(definitions).collect();
        dropped.dedup();
        let kept = search::minimal(dropped.clone(), |kept| {
            let is_kept = |span: &Span| kept.contains(span) || !dropped.contains(span);
            let mut leaf = leaf.clone();
            leaf.facts.retain(|(_, span)| is_kept(span));
            leaf.definitions.retain(|(_, span)| is_kept(span));
            probe.passes(&leaf, search::QUICK)
        });
        dropped.retain(|span| !kept.contains(span));
        edit::dropping(self.analysis, leaf.keyword, &dropped)
    }

    /// The assumptions that stand between the step and the theorems of instances that it uses.
    pub fn undischarged(&self, step: &Step) -> Vec<Undischarged> {
        let context = match &step.proof {
            Proof::Leaf(leaf) => step.context.citing(leaf),
            _ => step.context.clone(),
        };
        let (mut probe, mut found) = (Probe::new(self, step), Vec::new());
        for known in context.usable() {
            for (assumption, formula) in &known.premises {
                let task = Task { context: context.clone(), goal: formula.clone() };
                if !probe.proves(&task, search::QUICK) {
                    found.push(Undischarged {
                        theorem: known.name.as_deref().unwrap_or_default().into(),
                        assumption: assumption.name.as_deref().map(String::from),
                        module: assumption.module.to_string(),
                        formula: formula.clone(),
                    });
                }
            }
        }
        found
    }
}
