//! Strengthens an invariant until it is inductive.
//!
//! Each counterexample to induction starts in a state that should be unreachable. A lemma is a
//! smallest description of that state which fits no state that exploration has reached. The idea
//! is that of IC3 (Bradley, 2011) with samples in place of frames, as in endive (Schultz, Dardik
//! and Tripakis, 2022). Lemmas are guesses: the result counts only once the prover has proved it.

mod atoms;
mod features;
mod learn;
mod reader;
mod samples;

use rustc_hash::FxHashSet;
use tlaps_logic::{Definition, Level, Term};
use tlaps_semantics::Module;

use super::checker::{Checker, GLANCE};
use super::emit;
use super::grid::{Grid, RowKind};
use super::system::{System, named, unused_name};
use super::{Inference, Lemma, Status, Trace};
use learn::Learner;

/// At ordinary effort.
const MOST_COUNTEREXAMPLES: f64 = 300.0;
const MOST_PROOF_ROUNDS: usize = 60;
/// The share of the prover's budget for one cell. A lemma that needs more is given up.
const PROOF_SHARE: f64 = 0.25;
/// What modules call their type invariant.
const TYPE_INVARIANTS: [&str; 4] = ["TypeOK", "TypeOk", "TypeInv", "TypeInvariant"];

pub(super) struct Strengthened {
    pub inference: Inference,
    pub proved: Option<(System, Grid)>,
}

pub(super) fn strengthen(module: &Module, system: &System, checker: &Checker) -> Strengthened {
    let types = TYPE_INVARIANTS.iter().find_map(|name| named(module, name, Level::State).ok());
    let types = types.filter(|it| !system.untyped().is_empty() && !system.invariants.contains(it));
    let mut search = Search {
        module,
        system,
        checker,
        learner: Learner::new(module, system, checker.models, checker.options.stretch),
        lemmas: Vec::from_iter(types),
        abandoned: FxHashSet::default(),
        settled: FxHashSet::default(),
        counterexamples: 0,
    };
    let result = search.run();
    let system = result.as_ref().map_or_else(|_| search.with(&search.lemmas), |(s, _)| s.clone());
    let lemma =
        |d: &Definition| Lemma { name: d.name().to_string(), definition: emit::definition(d) };
    let inference = Inference {
        lemmas: system.lemmas.iter().map(lemma).collect(),
        counterexamples: search.counterexamples,
        obstacle: result.as_ref().err().cloned(),
    };
    Strengthened { inference, proved: result.ok() }
}

struct Search<'a> {
    module: &'a Module,
    system: &'a System,
    checker: &'a Checker<'a>,
    learner: Learner,
    lemmas: Vec<Term>,
    /// Lemmas that could not be made inductive, and so are probably false.
    abandoned: FxHashSet<Term>,
    /// The rows and claims that a search has not refuted. More lemmas cannot change that.
    settled: FxHashSet<(usize, Term)>,
    counterexamples: usize,
}

/// A claim that is not shown, and a counterexample if there is one.
struct Failure {
    name: String,
    /// The lemma, if the claim is one.
    lemma: Option<Term>,
    /// Absent too for an initial state, which no lemma can exclude.
    trace: Option<Trace>,
}

impl Search<'_> {
    fn with(&self, lemmas: &[Term]) -> System {
        let define = |(index, lemma): (usize, &Term)| {
            let name = unused_name(self.module, &format!("Lemma{}", index + 1), &[]);
            Definition::new(&name, "inferred", lemma.clone())
        };
        self.system.strengthened(lemmas.iter().enumerate().map(define).collect())
    }

    fn run(&mut self) -> Result<(System, Grid), String> {
        for _ in 0..MOST_PROOF_ROUNDS {
            while let Some(failure) = self.glance() {
                self.repair(failure)?;
            }
            let system = self.with(&self.lemmas);
            let grid = self.check(&system);
            if grid.is_proved() {
                return Ok(self.minimised().unwrap_or((system, grid)));
            }
            let mut failures = failures(&system, &grid, Status::Refuted);
            if failures.is_empty() {
                failures = self::failures(&system, &grid, Status::Unknown);
                // The prover stops at the first cell that resists, so the rest say nothing.
                failures.truncate(1);
            }
            failures.into_iter().try_for_each(|failure| self.repair(failure))?;
        }
        Err("the prover kept finding more to strengthen".into())
    }

    /// Stops at the first counterexample, since proofs are of no use then.
    fn check(&self, system: &System) -> Grid {
        let mut grid = self.checker.glance(system);
        self.checker.wander(system, &mut grid, 2 * GLANCE);
        if !grid.is_refuted() {
            self.checker.prove_easy(&mut grid);
            self.checker.settle(system, &mut grid, PROOF_SHARE);
        }
        grid
    }

    /// Looks for a counterexample to the first claim that has not been searched in vain.
    fn glance(&mut self) -> Option<Failure> {
        let system = self.with(&self.lemmas);
        let mut grid = Grid::of(&system);
        let width = grid.rows.iter().map(|row| row.cells.len()).max()?;
        for column in 0..width {
            for (index, row) in grid.rows.iter_mut().enumerate() {
                let Some(claim) = row.cells.get(column).map(|cell| &cell.claim.formula) else {
                    continue;
                };
                let key = (index, claim.unfolded().unwrap_or_else(|| claim.clone()));
                if !self.settled.contains(&key) && row.refute(&system, &[column], GLANCE) {
                    return failures(&system, &grid, Status::Refuted).into_iter().next();
                }
                self.settled.insert(key);
            }
        }
        None
    }

    /// Adds a lemma that excludes the counterexample, or gives up the lemma that it breaks.
    fn repair(&mut self, Failure { name, lemma, trace }: Failure) -> Result<(), String> {
        let is_stale = lemma.as_ref().is_some_and(|lemma| self.abandoned.contains(lemma));
        if is_stale || trace.as_ref().is_some_and(|trace| excluding(&self.lemmas, trace).is_some())
        {
            return Ok(());
        }
        self.counterexamples += 1;
        if self.counterexamples as f64 > MOST_COUNTEREXAMPLES * self.checker.options.stretch {
            return Err("the budget ran out".into());
        }
        let learnt = trace.as_ref().and_then(|trace| self.learner.exclude(trace, &self.abandoned));
        match (learnt, lemma, trace) {
            (Some(new), ..) => self.lemmas.push(new),
            (None, Some(lemma), _) => {
                self.lemmas.retain(|other| *other != lemma);
                self.abandoned.insert(lemma);
                self.settled.clear();
            }
            (None, None, Some(_)) => {
                return Err(format!("no candidate lemma excludes a counterexample to {name}"));
            }
            (None, None, None) => return Err(format!("{name} was neither proved nor refuted")),
        }
        Ok(())
    }

    /// Drops the lemmas that a search finds no use for, and takes back those that the prover needs.
    fn minimised(&self) -> Option<(System, Grid)> {
        let mut kept = self.lemmas.clone();
        let mut largest_first = kept.clone();
        largest_first.sort_by_key(|lemma| std::cmp::Reverse(lemma.size()));
        let mut dropped = Vec::new();
        for lemma in largest_first {
            let others: Vec<Term> = kept.iter().filter(|other| **other != lemma).cloned().collect();
            // A type invariant is needed for what it leaves specified, which no search shows.
            if lemma.as_definition().is_none() && !self.is_needed(&lemma, &others) {
                kept = others;
                dropped.insert(0, lemma);
            }
        }
        loop {
            let system = self.with(&kept);
            let grid = self.check(&system);
            if grid.is_proved() {
                return Some((system, grid));
            }
            let before = kept.len();
            for trace in failures(&system, &grid, Status::Refuted).iter().flat_map(|f| &f.trace) {
                if excluding(&kept, trace).is_none() {
                    kept.push(dropped.remove(excluding(&dropped, trace)?));
                }
            }
            if kept.len() == before {
                return None;
            }
        }
    }

    /// Whether a search finds a counterexample to the others that starts where the lemma is false.
    fn is_needed(&self, lemma: &Term, others: &[Term]) -> bool {
        let mut system = self.with(others);
        system.assumptions.push(lemma.clone().negated());
        let mut rows = Grid::of(&system).rows.into_iter().skip(1);
        rows.any(|mut row| row.refute(&system, &row.open(), 2 * GLANCE))
    }
}

/// The first of the lemmas that is false where the trace starts.
fn excluding(lemmas: &[Term], trace: &Trace) -> Option<usize> {
    let mut start = trace.evaluator(0);
    lemmas.iter().position(|lemma| matches!(start.truth(lemma), Ok(false)))
}

fn failures(system: &System, grid: &Grid, status: Status) -> Vec<Failure> {
    let failing = grid.cells().filter(|(_, cell)| cell.status == status);
    failing
        .map(|(row, cell)| {
            let lemma = cell.claim.formula.as_definition().filter(|d| system.lemmas.contains(d));
            Failure {
                name: format!("{} under {}", cell.claim.name, row.name),
                lemma: lemma.map(|lemma| lemma.value().clone()),
                trace: cell
                    .counterexample
                    .clone()
                    .filter(|_| !matches!(row.kind, RowKind::Initial)),
            }
        })
        .collect()
}
