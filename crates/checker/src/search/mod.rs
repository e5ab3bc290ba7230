//! Runs a model: the assumptions, a search or a simulation, and the postconditions.

mod breadth;
mod expand;
mod facts;
mod merge;
mod seen;
mod simulate;
mod symmetry;
mod team;
mod trace;
mod worker;

use std::sync::Arc;
use std::time::Instant;

pub use simulate::Simulation;
pub use symmetry::Permutations;
pub use worker::push_next_state;

use crate::machine::{Cancel, Cause};
use crate::model::{Check, Model};
use crate::report::{Coverage, Failure, Progress, Report, Stop, Verdict};
use crate::value::Store;
use breadth::Search;
use expand::Mode;
use worker::{Problem, Worker};

#[derive(Clone)]
pub struct Options {
    /// It has no bearing on the counts or the counterexample.
    pub threads: usize,
    /// In bytes, for all threads together.
    pub memory_limit: usize,
    /// It stops at about this many distinct states.
    pub most_states: u64,
    /// For each thread. Some ten million units take a second.
    pub most_work: u64,
    /// For `RandomElement` and the like, and for simulation.
    pub seed: u64,
    /// Asks for the state graph, if it has no more states than this.
    pub graph_limit: Option<usize>,
    /// Whether operators such as `JsonSerialize` may write files.
    pub may_write: bool,
    pub cancel: Option<Cancel>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            threads: 1,
            memory_limit: 2 << 30,
            most_states: u64::MAX,
            most_work: u64::MAX,
            seed: 0,
            graph_limit: None,
            may_write: false,
            cancel: None,
        }
    }
}

/// Hears of a run as it goes, on the thread that started it. `()` ignores everything.
pub trait Watcher {
    fn progress(&mut self, _progress: &Progress) {}

    /// A line from `Print` or `PrintT`.
    fn print(&mut self, _line: &str) {}
}

impl Watcher for () {}

/// What a search and a simulation have in common.
struct Run<'a> {
    model: &'a Model,
    options: &'a Options,
    watcher: &'a mut dyn Watcher,
    store: Arc<Store>,
    workers: Vec<Worker<'a>>,
    simulation: Option<Simulation>,
    /// Whether the order of evaluation matters to the model, so that one thread must do it all.
    is_sequential: bool,
    is_curious: bool,
    started: Instant,
    report: Report,
}

/// Says that the report has its verdict.
struct Ended;

impl Model {
    /// Explores every reachable state, nearest first, so a counterexample to safety is a shortest.
    pub fn check(&self, options: &Options, watcher: &mut dyn Watcher) -> Report {
        Run::new(self, options, watcher, None).complete(|run| {
            let (has_liveness, is_symmetric) =
                (self.liveness.case_count() > 0, self.symmetry.is_some());
            let checks_liveness = has_liveness && !is_symmetric;
            let keeps_graph = checks_liveness || options.graph_limit.is_some();
            Search::new(
                run,
                Mode { checks_safety: true, checks_liveness, keeps_graph, is_symmetric },
            )
            .explore()?;
            if has_liveness && is_symmetric {
                // A cycle of symmetric states may be no behaviour, and may hide one.
                let (progress, coverage) = (run.report.progress, run.report.coverage.clone());
                run.report.progress = Progress::default();
                let mode = Mode {
                    checks_safety: false,
                    checks_liveness: true,
                    keeps_graph: true,
                    is_symmetric: false,
                };
                let result = Search::new(run, mode).explore();
                (run.report.progress, run.report.coverage) = (progress, coverage);
                return result;
            }
            Ok(())
        })
    }

    /// Follows random behaviours. The verdict is never [`Verdict::Ok`].
    pub fn simulate(
        &self,
        simulation: Simulation,
        options: &Options,
        watcher: &mut dyn Watcher,
    ) -> Report {
        Run::new(self, options, watcher, Some(simulation)).complete(|run| run.simulate(simulation))
    }
}

impl<'a> Run<'a> {
    fn new(
        model: &'a Model,
        options: &'a Options,
        watcher: &'a mut dyn Watcher,
        simulation: Option<Simulation>,
    ) -> Run<'a> {
        let (store, is_sequential) = (model.compiler.store.fork(), model.compiler.has_changes);
        let count = if is_sequential { 1 } else { options.threads.max(1) };
        let workers = (0..count).map(|_| Worker::new(model, store.clone(), options)).collect();
        let coverage = model.actions.iter().map(|action| Coverage {
            action: action.name.clone(),
            definition: action.definition.clone(),
            steps: 0,
            new_states: 0,
        });
        let (constants, warnings) = (model.picked.clone(), model.warnings.clone());
        let report = Report {
            coverage: coverage.collect(),
            constants,
            warnings,
            checked: model.checked.clone(),
            ..Report::default()
        };
        Run {
            model,
            options,
            watcher,
            store,
            workers,
            simulation,
            is_sequential,
            is_curious: model.is_curious(),
            started: Instant::now(),
            report,
        }
    }

    fn complete(mut self, explore: impl FnOnce(&mut Run<'a>) -> Result<(), Ended>) -> Report {
        let model = self.model;
        self.print(&model.compiler.machine.world.printed);
        if self.assume(&model.assumptions).is_ok() {
            let is_whole = model.init.is_none() || explore(&mut self).is_ok();
            if is_whole && model.compiler.has_narrowed {
                self.stop(Stop::Narrowed);
            }
            self.conclude();
        }
        self.report.progress.elapsed = self.started.elapsed();
        self.report
    }

    /// Evaluates the postconditions. They cannot hide what was found before.
    fn conclude(&mut self) {
        let found = self.report.clone();
        let is_cut_short = matches!(
            found.verdict,
            Verdict::Incomplete(Stop::Cancelled | Stop::Memory | Stop::Budget)
        );
        if self.model.postconditions.is_empty() || is_cut_short {
            return;
        }
        self.tell_of_counterexample();
        if self.assume(&self.model.postconditions).is_err() && found.verdict.is_finding() {
            let name = self.report.property.take().unwrap_or_default();
            self.report = found;
            self.report.warnings.push(format!("the POSTCONDITION `{name}` does not hold either"));
        }
    }

    fn assume(&mut self, formulas: &'a [Check]) -> Result<(), Ended> {
        self.tell_of_progress();
        let worker = &mut self.workers[0];
        worker.enter(None, 0, 0);
        let (result, printed) =
            (worker.require(formulas), std::mem::take(&mut worker.machine.world.printed));
        self.print(&printed);
        let Err(problem) = result else { return Ok(()) };
        let is_false = matches!(problem, Problem::False(_));
        self.end(problem);
        if is_false {
            self.report.verdict = Verdict::Assumption;
        }
        Err(Ended)
    }

    fn print(&mut self, lines: &[String]) {
        lines.iter().for_each(|line| self.watcher.print(line));
    }

    fn is_cancelled(&self) -> bool {
        self.options.cancel.as_ref().is_some_and(|cancel| cancel())
    }

    /// Reports progress, and ends the run if somebody has asked for that.
    fn pause(&mut self) -> Result<(), Ended> {
        self.report.progress.elapsed = self.started.elapsed();
        self.watcher.progress(&self.report.progress);
        self.tell_of_progress();
        if self.workers[0].machine.world.wants_exit {
            return Err(self.stop(Stop::Exited));
        }
        if self.is_cancelled() { Err(self.stop(Stop::Cancelled)) } else { Ok(()) }
    }

    fn stop(&mut self, reason: Stop) -> Ended {
        self.report.verdict = Verdict::Incomplete(reason);
        Ended
    }

    /// Records the problem, and says whether a trace should go with it.
    fn end(&mut self, problem: Problem) -> bool {
        let (verdict, check, fault) = match problem {
            Problem::False(check) => (Verdict::Safety, Some(check), None),
            Problem::Deadlock => (Verdict::Deadlock, None, None),
            Problem::Fault(fault, check) => match fault.cause {
                Cause::Cancelled => (Verdict::Incomplete(Stop::Cancelled), None, None),
                Cause::OutOfWork => (Verdict::Incomplete(Stop::Budget), None, None),
                Cause::OutOfMemory => (Verdict::Incomplete(Stop::Memory), None, None),
                _ => (Verdict::Error, check, Some(*fault)),
            },
        };
        let statement = check.and_then(|check| check.site.clone());
        self.report.verdict = verdict;
        self.report.property = check.map(|check| check.name.clone());
        self.report.failure =
            fault.map(|fault| Failure { statement, ..Failure::new(fault, &self.model.compiler) });
        verdict.is_finding()
    }

    /// Starts on a new store, into which `values` are copied.
    fn collect_garbage(&mut self, values: &mut [crate::value::Value]) {
        let old = std::mem::replace(&mut self.store, self.model.compiler.store.fork());
        self.workers.iter_mut().for_each(|worker| worker.move_to(self.store.clone()));
        values.iter_mut().for_each(|value| *value = self.workers[0].machine.keeper.adopt(*value));
        drop(old);
    }
}
