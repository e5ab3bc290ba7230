//! Decides the cells of a grid, cheap methods first.
//!
//! A proof that succeeds is quick and one that fails costs its whole budget. So counterexamples are
//! sought before any budget grows, and budgets shrink once the answer cannot be `inductive`.

use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use tlaps_infer::Refuter;
use tlaps_logic::{Hints, Problem, Sequent};
use tlaps_prover::prover::Sealed;
use tlaps_prover::refute::SEARCH;
use tlaps_prover::strategy::Options;
use tlaps_prover::verdict::{Reason, Verdict};

use crate::grid::{Grid, Row};
use crate::model::Model;
use crate::splice::search_near_reachable_states;
use crate::system::System;
use crate::trace::Trace;
use crate::{Effort, Status, inference};

/// The fuel of a search for a counterexample that comes before any proof: some milliseconds.
pub(crate) const QUICK_SEARCH: u64 = 300_000;
/// The model checker's work for a search near the reachable states: some tenths of a second.
const SPLICING: u64 = 2_000_000;
/// The share of the budget for a proof that has another way to go if it fails.
const FIRST_TRY: f64 = 0.125;
/// The share that only fills in the trivial cells.
pub(crate) const TOKEN_TRY: f64 = 0.01;
/// How many cells may fail their first try before the others get only a token one.
const PATIENCE: usize = 4;
/// How many rows of a guess are tried before the rest. A wrong guess mostly fails early.
const FIRST_ROWS: usize = 4;
/// Every cell of a batch may fail, and so cost its whole budget.
const LARGEST_BATCH: usize = 8;
/// How many cells get the longest search.
const DEEPLY_SEARCHED: usize = 4;
/// The search that all open cells share gives none of them more than this part.
const FEWEST_SHARES: usize = 8;
/// How often a wait for the prover looks whether it should stop.
const POLL: Duration = Duration::from_millis(50);

#[derive(Clone, Copy)]
pub(crate) struct Decider<'a> {
    pub effort: Effort<'a>,
    pub models: &'a [Model],
}

impl Decider<'_> {
    /// Finds the counterexamples and the proofs that are quick to find.
    pub fn decide_what_is_easy(&self, system: &System, grid: &mut Grid) {
        for row in &mut grid.rows {
            while !self.effort.is_cancelled()
                && row.refute(system, &row.open(), self.fuel(QUICK_SEARCH))
            {}
        }
        // Without types most proofs fail, and slowly.
        if system.untyped().is_empty() {
            self.prove_rows(grid, 0..grid.rows.len());
        }
        if !grid.is_proved()
            && !self.refute_in_circuits(system, grid)
            && !system.untyped().is_empty()
        {
            self.splice(system, grid, SPLICING / 2);
        }
        self.prove_rows(grid, 0..grid.rows.len());
        self.prove_cells(grid, FIRST_TRY, PATIENCE);
        self.prove_cells(grid, TOKEN_TRY, usize::MAX);
    }

    /// Works on the open cells until one is refuted or resists the whole budget.
    pub fn decide_the_rest(&self, system: &System, grid: &mut Grid) {
        if grid.is_proved() || grid.is_refuted() || self.effort.is_cancelled() {
            return;
        }
        (self.effort.progress)("searching for a counterexample to induction".into());
        self.splice(system, grid, SPLICING);
        let open = grid.open_cells();
        let everywhere =
            open.iter().map(|cell| (cell, 2 * SEARCH / open.len().max(FEWEST_SHARES) as u64));
        let deeply = open.iter().take(DEEPLY_SEARCHED).map(|cell| (cell, 2 * SEARCH));
        for (&(row, cell), fuel) in everywhere.chain(deeply) {
            if grid.is_refuted()
                || self.effort.is_cancelled()
                || grid.rows[row].refute(system, &[cell], self.fuel(fuel))
            {
                return;
            }
        }
        if !grid.cells().any(|(_, cell)| cell.status == Status::Unknown && cell.tried == 1.0) {
            self.prove_cells(grid, 1.0, 1);
        }
    }

    /// For a grid that is believed to hold. Stops soon after a cell has resisted `share` of the budget.
    pub fn prove(&self, grid: &mut Grid, share: f64) {
        let (mut done, mut batch) = (0, FIRST_ROWS);
        while done < grid.rows.len() {
            let rows = done..grid.rows.len().min(done + batch);
            self.prove_rows(grid, rows.clone());
            self.prove_cells(grid, share, 1);
            if grid.rows[rows].iter().any(|row| !row.open().is_empty()) {
                return;
            }
            (done, batch) = (done + batch, 2 * batch);
        }
    }

    /// Says whether the system could be made into circuits.
    fn refute_in_circuits(&self, system: &System, grid: &mut Grid) -> bool {
        let problem = inference::problem(system);
        let Ok(mut refuter) = Refuter::new(&problem, &inference::control(self.effort)) else {
            return false;
        };
        for (row, cell) in grid.open_cells().into_iter().filter(|it| it.0 <= problem.actions.len())
        {
            let (action, row) = (row.checked_sub(1), &mut grid.rows[row]);
            let is_wanted =
                row.cells[cell].is_invariant && row.cells[cell].status == Status::Unknown;
            if is_wanted
                && !self.effort.is_cancelled()
                && let Some(witness) = refuter.counterexample(action, cell)
            {
                row.refute_by(Trace::of_witness(system, witness), &Model::default());
            }
        }
        true
    }

    /// Tries the instances from the smallest, unless there is a counterexample already.
    fn splice(&self, system: &System, grid: &mut Grid, fuel: u64) {
        for model in self.models {
            if !grid.is_refuted() && !self.effort.is_cancelled() {
                search_near_reachable_states(system, model, grid, self.fuel(fuel));
            }
        }
    }

    pub fn fuel(&self, units: u64) -> u64 {
        (units as f64 * self.effort.options.stretch) as u64
    }

    /// Tries all the open cells of a row at once, unless that has failed before.
    fn prove_rows(&self, grid: &mut Grid, rows: Range<usize>) {
        let whole = rows.clone().filter(|row| !grid.rows[*row].is_split);
        let groups =
            whole.map(|row| (row, grid.rows[row].open())).filter(|it| !it.1.is_empty()).collect();
        self.prove_groups(grid, groups, FIRST_TRY);
        grid.rows[rows].iter_mut().for_each(|row| row.is_split |= !row.open().is_empty());
    }

    /// Works on the rows that have failed as a whole, and stops after the batch in which `patience`
    /// cells have failed. Batches grow while none does. Their size does not depend on the number of
    /// workers, so neither does the result.
    fn prove_cells(&self, grid: &mut Grid, share: f64, mut patience: usize) {
        let mut open = grid.open_cells();
        open.retain(|(row, cell)| {
            grid.rows[*row].is_split && grid.rows[*row].cells[*cell].tried < share
        });
        let (mut rest, mut size) = (&open[..], patience.saturating_mul(2));
        while patience > 0 && !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at(size.min(rest.len()));
            self.prove_groups(
                grid,
                batch.iter().map(|(row, cell)| (*row, vec![*cell])).collect(),
                share,
            );
            let fails = |(row, cell): &&(usize, usize)| {
                grid.rows[*row].cells[*cell].status != Status::Proved
            };
            match batch.iter().filter(fails).count() {
                0 => size = size.max(LARGEST_BATCH.min(size.saturating_mul(2))),
                failures => patience = patience.saturating_sub(failures),
            }
        }
    }

    /// Tries to prove each group of cells of a row at once.
    fn prove_groups(&self, grid: &mut Grid, groups: Vec<(usize, Vec<usize>)>, share: f64) {
        if let [(row, cells), rest @ ..] = &groups[..] {
            let Row { name, cells: all, .. } = &grid.rows[*row];
            let claim = if let [only] = cells[..] { &all[only].claim.name } else { "everything" };
            (self.effort.progress)(format!(
                "proving {claim} under {name}, and {} more",
                rest.len()
            ));
        }
        let verdicts = self.verdicts(
            groups.iter().map(|(row, cells)| grid.rows[*row].sequent(cells)).collect(),
            share,
        );
        for ((row, cells), verdict) in groups.into_iter().zip(verdicts) {
            let row = &mut grid.rows[row];
            if verdict.is_proved() {
                cells.into_iter().for_each(|cell| row.cells[cell].status = Status::Proved);
            } else if let [only] = cells[..]
                && !self.effort.is_cancelled()
            {
                row.cells[only].tried = share;
                row.cells[only].failure =
                    if let Verdict::Unknown(why) = verdict { Some(why) } else { None };
            }
        }
    }

    /// In the same order, each with `share` of the budget.
    pub fn verdicts(&self, sequents: Vec<Sequent>, share: f64) -> Vec<Verdict> {
        let (prover, options) =
            (self.effort.prover, Options { stretch: self.effort.options.stretch * share });
        let mut verdicts = vec![Verdict::unknown(Reason::Interrupted, None); sequents.len()];
        let ((sender, receiver), mut tickets) = (mpsc::channel(), Vec::new());
        for (index, sequent) in
            sequents.into_iter().enumerate().filter(|_| !self.effort.is_cancelled())
        {
            let (sealed, sender) =
                (Sealed::new(&Problem { sequent, hints: Hints::default() }), sender.clone());
            tickets.extend(
                prover
                    .submit(&sealed, options, 0, move |it| drop(sender.send((index, it.verdict)))),
            );
        }
        drop(sender);
        loop {
            match receiver.recv_timeout(POLL) {
                Ok((index, verdict)) => verdicts[index] = verdict,
                Err(RecvTimeoutError::Disconnected) => return verdicts,
                Err(RecvTimeoutError::Timeout) => {}
            }
            if self.effort.is_cancelled() {
                tickets.drain(..).rev().for_each(|ticket| prover.pool().cancel(ticket));
            }
        }
    }
}
