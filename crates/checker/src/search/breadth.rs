//! Breadth-first search, a batch of states at a time.
//!
//! Threads explore a batch against a table that stands still. Their findings are then merged in
//! order, so states get the numbers that one thread would give them, however many there are.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::expand::{Event, Findings, Link, Mode, START};
use super::seen::Seen;
use super::team::share;
use super::worker::{Problem, Worker};
use super::{Ended, Run};
use crate::liveness::{Allowance, Graph, Halt};
use crate::machine::Cause;
use crate::report::{Stop, Verdict};
use crate::value::Value;

pub struct Search<'a, 'r> {
    pub(super) run: &'r mut Run<'a>,
    pub(super) mode: Mode,
    pub(super) seen: Seen,
    /// One for each state.
    pub(super) links: Vec<Link>,
    pub(super) states: States,
    pub(super) graph: Graph,
    /// The size of the store at which its garbage is next collected.
    store_limit: usize,
    /// The number of states at which liveness is next checked on what there is.
    next_look: usize,
    /// How many states had been explored when memory was last looked at.
    looked_at: usize,
    /// How long a state lately took to explore, and to judge.
    paces: [Duration; 2],
}

/// The values of the states from number `first` on.
pub struct States {
    pub values: Vec<Value>,
    first: usize,
    width: usize,
}

/// A batch has about this many successors.
const BATCH_SUCCESSORS: u64 = 1 << 17;
/// With this many, no thread waits long for the last one.
const JOBS_FOR_A_THREAD: usize = 32;
const FIRST_BATCH: usize = 1 << 6;
/// Less work than this is not worth starting a thread for.
const WORTH_A_THREAD: Duration = Duration::from_micros(250);
const QUICKEST_STATE: Duration = Duration::from_nanos(50);
/// The store's garbage is first collected at this size, or at this fraction of the memory.
const FIRST_STORE_LIMIT: usize = 256 << 20;
const STORE_SHARE: usize = 8;
/// An endless model never finishes, so cycles are looked for at this size, and each fourfold of it.
const FIRST_LOOK: usize = 1 << 20;

impl States {
    pub fn get(&self, number: usize) -> &[Value] {
        &self.values[(number - self.first) * self.width..][..self.width]
    }

    fn forget_before(&mut self, number: usize) {
        self.values.drain(..(number - self.first) * self.width);
        self.first = number;
    }
}

impl<'a, 'r> Search<'a, 'r> {
    pub(super) fn new(run: &'r mut Run<'a>, mode: Mode) -> Search<'a, 'r> {
        Search {
            seen: Seen::new(mode.keeps_graph),
            links: Vec::new(),
            states: States { values: Vec::new(), first: 0, width: run.model.variables.len() },
            graph: Graph::default(),
            store_limit: FIRST_STORE_LIMIT.min(run.options.memory_limit / STORE_SHARE),
            next_look: FIRST_LOOK,
            looked_at: 0,
            paces: [Duration::ZERO; 2],
            run,
            mode,
        }
    }

    pub(super) fn explore(mut self) -> Result<(), Ended> {
        let result = self.levels();
        let is_spent = self.run.report.verdict == Verdict::Incomplete(Stop::Budget);
        let result =
            if result.is_ok() || is_spent { self.find_cycle().and(result) } else { result };
        if self.mode.checks_safety
            && self.run.options.graph_limit.is_some_and(|limit| self.links.len() <= limit)
        {
            self.run.report.graph = Some(self.state_graph());
        }
        result
    }

    fn levels(&mut self) -> Result<(), Ended> {
        let mut found = Findings::default();
        found.event =
            self.run.workers[0].expand((START, None), 0, (&self.seen, self.mode), &mut found).err();
        found.printed = std::mem::take(&mut self.run.workers[0].machine.world.printed);
        self.absorb(vec![found], 0, 0)?;
        self.graph.initial_count = self.links.len();
        if self.links.is_empty() && self.mode.checks_safety {
            self.run
                .report
                .warnings
                .push("no state satisfies the initial predicate, so nothing is checked".into());
        }
        let (mut next, mut level_end, mut depth, mut size) = (0, 0, 0, FIRST_BATCH);
        while next < self.links.len() {
            self.look_around(next)?;
            if next == level_end {
                (level_end, depth) = (self.links.len(), depth + 1);
            }
            let (batch, before) =
                (next..level_end.min(next + size), self.run.report.progress.generated);
            let found = self.expand(batch.clone(), depth);
            self.absorb(found, batch.end, depth)?;
            let fan_out = (self.run.report.progress.generated - before) / batch.len() as u64;
            let largest = if self.run.is_sequential { FIRST_BATCH } else { 2 * size };
            (next, size) =
                (batch.end, largest.min((BATCH_SUCCESSORS / (fan_out + 4)) as usize + 1));
        }
        Ok(())
    }

    /// Runs `job` on parts of the range, until it gives something that `is_last`.
    fn shared<T: Send>(
        (workers, pace): (&mut [Worker<'a>], &mut Duration),
        range: Range<usize>,
        job: impl Fn(&mut Worker<'a>, Range<usize>) -> T + Sync,
        is_last: impl Fn(&T) -> bool + Sync,
    ) -> Vec<T> {
        let worth = (*pace)
            .max(QUICKEST_STATE)
            .mul_f64(range.len() as f64)
            .div_duration_f64(WORTH_A_THREAD);
        let threads = (worth as usize).clamp(1, workers.len());
        let jobs = if threads == 1 { 1 } else { JOBS_FOR_A_THREAD * threads };
        let length = range.len().div_ceil(jobs).max(1);
        let timed = |worker: &mut Worker<'a>, index: usize| {
            let (started, first) = (Instant::now(), range.start + index * length);
            (job(worker, first..range.end.min(first + length)), started.elapsed())
        };
        let done = share(&mut workers[..threads], range.len().div_ceil(length), timed, |it| {
            is_last(&it.0)
        });
        if !range.is_empty() {
            *pace = done.iter().map(|it| it.1).sum::<Duration>().div_f64(range.len() as f64);
        }
        done.into_iter().map(|it| it.0).collect()
    }

    fn expand(&mut self, batch: Range<usize>, depth: usize) -> Vec<Findings<'a>> {
        let Search { run, seen, states, mode, paces, .. } = self;
        let job = |worker: &mut Worker<'a>, mut part: Range<usize>| {
            let mut found = Findings::default();
            found.steps.resize(worker.model.actions.len(), 0);
            let mut expand = |at| {
                worker
                    .expand((at as u32, Some(states.get(at))), depth, (seen, *mode), &mut found)
                    .err()
            };
            found.event = part.find_map(&mut expand);
            found.printed = std::mem::take(&mut worker.machine.world.printed);
            found
        };
        Search::shared((&mut run.workers, &mut paces[0]), batch, job, |found| found.event.is_some())
    }

    /// Takes in the successors of the states at `depth`, of which `explored` have now had their turn.
    fn absorb(
        &mut self,
        all: Vec<Findings<'a>>,
        explored: usize,
        depth: usize,
    ) -> Result<(), Ended> {
        let (first_new, mut event) = (self.links.len(), None);
        for mut found in all {
            self.run.print(&found.printed);
            self.merge(&found)?;
            event = found.event.take();
        }
        let progress = &mut self.run.report.progress;
        (progress.states, progress.queued) =
            (self.links.len() as u64, (self.links.len() - explored) as u64);
        progress.depth = progress.depth.max(depth + usize::from(self.links.len() > first_new));
        let Some(Event { state, ordinal, problem }) =
            self.judge(first_new..self.links.len(), depth + 1).or(event)
        else {
            return Ok(());
        };
        if self.run.end(problem) {
            let trace = self.trace_to(state, ordinal);
            self.run.present(trace);
        }
        Err(Ended)
    }

    /// The first of these new states that breaks an invariant.
    fn judge(&mut self, mut range: Range<usize>, depth: usize) -> Option<Event<'a>> {
        let model = self.run.model;
        if !self.mode.checks_safety
            || model.invariants.is_empty() && (depth > 1 || model.initial_checks.is_empty())
        {
            return None;
        }
        loop {
            let Search { run, states, paces, .. } = self;
            let job = |worker: &mut Worker<'a>, mut part: Range<usize>| {
                let found =
                    part.find_map(|at| Some((at, worker.judge(states.get(at), depth).err()?)));
                (found, std::mem::take(&mut worker.machine.world.printed))
            };
            let mut done =
                Search::shared((&mut run.workers, &mut paces[1]), range.clone(), job, |it| {
                    it.0.is_some()
                });
            done.iter().for_each(|(_, printed)| run.print(printed));
            let (at, mut problem) = done.pop()?.0?;
            if matches!(&problem, Problem::Fault(fault, _) if fault.cause == Cause::NeedsTrace) {
                range.start = at + 1;
                let Err(real) = self.judge_with_trace(at, depth) else { continue };
                problem = real;
            }
            self.run.report.progress.states = at as u64 + 1;
            return Some(Event { state: at as u32, ordinal: None, problem });
        }
    }

    fn judge_with_trace(&mut self, number: usize, depth: usize) -> Result<(), Problem<'a>> {
        let path = self.trace_to(number as u32, None);
        let trace = self.run.exported(&path);
        self.run.tell("Trace", tlaps_eval::Value::tuple(trace.records()));
        let worker = &mut self.run.workers[0];
        let result = worker.judge(self.states.get(number), depth);
        worker.machine.world.facts.pop();
        result
    }

    pub(super) fn free_bytes(&self) -> usize {
        let scratch = self.run.workers.iter().map(|it| it.machine.memo_bytes).sum::<usize>();
        let lists = size_of_val(&self.links[..])
            + size_of_val(&self.states.values[..])
            + self.graph.bytes();
        // A list that grows is copied, and for a moment takes room twice.
        let used = scratch + lists + lists / 2 + self.seen.bytes() + self.run.store.bytes();
        self.run.options.memory_limit.saturating_sub(used)
    }

    /// Between batches: sees to memory and the limits. The states from `next` on are in the queue.
    fn look_around(&mut self, next: usize) -> Result<(), Ended> {
        self.run.pause()?;
        if self.links.len() as u64 >= self.run.options.most_states {
            return Err(self.run.stop(Stop::Budget));
        }
        if self.run.options.graph_limit.is_some_and(|limit| self.links.len() > limit)
            && !self.mode.checks_liveness
        {
            (self.mode.keeps_graph, self.graph) = (false, Graph::default());
        }
        // A deep, narrow model has a great many small batches.
        if next < self.looked_at + FIRST_BATCH {
            return Ok(());
        }
        self.looked_at = next;
        let has_garbage = self.run.store.bytes() > self.store_limit && !self.mode.keeps_graph;
        if !self.mode.keeps_graph
            && (has_garbage || next - self.states.first > (self.links.len() - next) / 2)
        {
            self.states.forget_before(next);
        }
        if has_garbage {
            self.run.collect_garbage(&mut self.states.values);
            self.store_limit = self.store_limit.max(2 * self.run.store.bytes());
        }
        if self.free_bytes() == 0 {
            return Err(self.run.stop(Stop::Memory));
        }
        if next >= self.next_look {
            self.next_look = 4 * next;
            self.find_cycle()?;
        }
        Ok(())
    }

    fn find_cycle(&mut self) -> Result<(), Ended> {
        if !self.mode.checks_liveness {
            return Ok(());
        }
        let (liveness, options) = (&self.run.model.liveness, self.run.options);
        let is_cancelled = || options.cancel.as_ref().is_some_and(|cancel| cancel());
        let (graph, free) = (&self.graph, self.free_bytes());
        let look = |threads: usize| {
            let allowance = Allowance { bytes: free / threads, is_cancelled: &is_cancelled };
            let job = |_: &mut (), case| liveness.find(case, graph, &allowance);
            share(&mut vec![(); threads], liveness.case_count(), job, |it| !matches!(it, Ok(None)))
                .pop()
        };
        let threads = options.threads.clamp(1, liveness.case_count());
        let found = match look(threads) {
            Some(Err(Halt::Memory)) if threads > 1 => look(1),
            found => found,
        };
        match found.unwrap_or(Ok(None)) {
            Ok(None) => Ok(()),
            Err(Halt::Cancelled) => Err(self.run.stop(Stop::Cancelled)),
            Err(Halt::Memory) => Err(self.run.stop(Stop::Memory)),
            Ok(Some(lasso)) => {
                let path = self.lasso(&lasso);
                (self.run.report.verdict, self.run.report.property) =
                    (Verdict::Liveness, Some(lasso.property));
                self.run.present(path);
                Err(Ended)
            }
        }
    }
}
