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

use std::cmp::Reverse;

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
const MOST_COUNTEREXAMPLES: f64 = 100.0;
const MOST_PROOF_ROUNDS: usize = 30;
/// The share of the prover's budget for one cell. A lemma that needs more is given up.
const PROOF_SHARE: f64 = 0.5;
/// What modules call their type invariant.
const TYPE_INVARIANTS: [&str; 4] = ["TypeOK", "TypeOk", "TypeInv", "TypeInvariant"];

pub(super) struct Strengthened {
    pub inference: Inference,
    pub proved: Option<(System, Grid)>,
}

pub(super) fn strengthen(module: &Module, system: &System, checker: &Checker) -> Strengthened {
    checker.tell("sampling reachable states".into());
    let types = TYPE_INVARIANTS.iter().find_map(|name| named(module, name, Level::State).ok());
    let types = types.filter(|it| !system.untyped().is_empty() && !system.invariants.contains(it));
    let mut search = Search {
        module,
        system,
        checker,
        learner: Learner::new(module, system, checker.models, checker.options.stretch),
        lemmas: Vec::from_iter(types),
        reserve: Vec::new(),
        excluded: Vec::new(),
        abandoned: FxHashSet::default(),
        settled: FxHashSet::default(),
        counterexamples: 0,
        pruned_at: None,
    };
    let result = search.run().map(|proved| search.tidied(proved));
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
    /// Lemmas that were set aside as not needed.
    reserve: Vec<Term>,
    /// The counterexamples that lemmas were learnt from.
    excluded: Vec<Trace>,
    /// Lemmas that could not be made inductive, and so are probably false.
    abandoned: FxHashSet<Term>,
    /// The rows and claims that a search has not refuted. More lemmas cannot change that.
    settled: FxHashSet<(usize, Term)>,
    counterexamples: usize,
    /// How many there had been when the lemmas were last pruned.
    pruned_at: Option<usize>,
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

    /// Lemmas that were learnt after pruning often make earlier ones needless.
    fn tidied(&mut self, proved: (System, Grid)) -> (System, Grid) {
        if self.pruned_at == Some(self.counterexamples) {
            return proved;
        }
        let tidier = self.prune().and_then(|()| self.run()).ok();
        tidier.filter(|(system, _)| system.lemmas.len() < proved.0.lemmas.len()).unwrap_or(proved)
    }

    fn run(&mut self) -> Result<(System, Grid), String> {
        for _ in 0..MOST_PROOF_ROUNDS {
            self.saturate()?;
            let system = self.with(&self.lemmas);
            let mut grid = self.checker.glance(&system);
            self.checker.wander(&system, &mut grid, 4 * GLANCE);
            if !grid.is_refuted() {
                if self.pruned_at.is_none() {
                    self.prune()?;
                    continue;
                }
                self.checker.prove_easy(&mut grid);
                self.checker.settle(&system, &mut grid, PROOF_SHARE);
            }
            if grid.is_proved() {
                return Ok((system, grid));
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

    /// Repairs every failure that a glance finds.
    fn saturate(&mut self) -> Result<(), String> {
        loop {
            let abandoned = self.abandoned.len();
            while let Some(failure) = self.glance() {
                self.repair(failure)?;
            }
            if self.abandoned.len() == abandoned {
                return Ok(());
            }
            // What was settled may have rested on a lemma that is gone.
            self.settled.clear();
        }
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
        if let Some(at) = trace.as_ref().and_then(|trace| excluding(&self.reserve, trace)) {
            self.lemmas.push(self.reserve.remove(at));
            return Ok(());
        }
        self.counterexamples += 1;
        if self.counterexamples as f64 > MOST_COUNTEREXAMPLES * self.checker.options.stretch {
            return Err("the budget ran out".into());
        }
        let learnt = trace.as_ref().and_then(|trace| self.learner.exclude(trace, &self.abandoned));
        match (learnt, lemma, trace) {
            (Some(new), _, trace) => {
                self.checker.tell(format!("for {name}, trying {new}"));
                self.lemmas.push(new);
                self.excluded.extend(trace);
            }
            (None, Some(lemma), trace) => {
                trace.iter().for_each(|step| self.learner.concede(step));
                self.checker.tell(format!("giving up {name}: {lemma}"));
                self.lemmas.retain(|other| *other != lemma);
                self.abandoned.insert(lemma);
            }
            (None, None, Some(_)) => {
                return Err(format!("no candidate lemma excludes a counterexample to {name}"));
            }
            (None, None, None) => return Err(format!("{name} was neither proved nor refuted")),
        }
        Ok(())
    }

    /// Starts again with the lemmas in reserve, those that excluded the most first, and then drops
    /// the ones that a search finds no use for. Any that the prover needs will be recalled.
    fn prune(&mut self) -> Result<(), String> {
        self.checker.tell("dropping the lemmas that are not needed".into());
        let mut starts: Vec<_> = self.excluded.iter().map(|trace| trace.evaluator(0)).collect();
        let mut merit = |lemma: &Term| {
            let count =
                starts.iter_mut().filter_map(|it| it.truth(lemma).ok()).filter(|it| !it).count();
            (Reverse(count), lemma.size())
        };
        // A type invariant is needed for what it leaves specified, which no search shows.
        let is_learnt = |lemma: &Term| lemma.as_definition().is_none();
        self.reserve.extend(self.lemmas.extract_if(.., |lemma| is_learnt(lemma)));
        self.reserve.sort_by_cached_key(&mut merit);
        self.settled.clear();
        self.saturate()?;
        let mut worst_first: Vec<Term> =
            self.lemmas.iter().filter(|it| is_learnt(it)).cloned().collect();
        worst_first.sort_by_cached_key(|lemma| Reverse(merit(lemma)));
        for lemma in worst_first {
            let others: Vec<Term> =
                self.lemmas.iter().filter(|it| **it != lemma).cloned().collect();
            if !self.is_needed(&lemma, &others) {
                self.lemmas = others;
                self.reserve.insert(0, lemma);
            }
        }
        self.pruned_at = Some(self.counterexamples);
        Ok(())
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
