//! Decides the cells of a grid, cheap methods first.
//!
//! A proof that succeeds is quick and one that fails costs its whole budget. So counterexamples are
//! sought before any budget grows, and budgets shrink once the answer cannot be `inductive`.

use std::sync::mpsc::Sender;

use tlaps_logic::{Hints, Problem};

use super::Status;
use super::grid::{Grid, Row};
use super::model::Model;
use super::system::System;
use super::wander::wander;
use tlaps_prover::prover::Prover;
use tlaps_prover::refute::SEARCH;
use tlaps_prover::strategy::Options;

/// The fuel of a search that comes before any proof.
pub(super) const GLANCE: u64 = 300_000;
/// The share of the budget for a proof that has another way to go if it fails.
const FIRST_TRY: f64 = 0.125;
/// The share that only fills in the trivial cells.
const TOKEN_TRY: f64 = 0.01;
/// How many cells get the longest search.
const DEEPLY_SEARCHED: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub prover: &'a Prover,
    pub options: Options,
    pub models: &'a [Model],
    pub progress: Option<&'a Sender<String>>,
}

impl Checker<'_> {
    /// The grid, with the counterexamples that are quick to find.
    pub fn glance(&self, system: &System) -> Grid {
        let mut grid = Grid::of(system);
        for row in &mut grid.rows {
            while row.refute(system, &row.open(), self.fuel(GLANCE)) {}
        }
        // Without types the search above has to guess values, and most proofs fail.
        if !system.untyped().is_empty() {
            self.wander(system, &mut grid, SEARCH / 2);
        }
        grid
    }

    /// Proves the rows that are easy, and then the easy cells of the others.
    pub fn prove_easy(&self, grid: &mut Grid) {
        let rows = grid.rows.iter().enumerate().map(|(index, row)| (index, row.open())).collect();
        self.prove(grid, rows, FIRST_TRY);
        grid.rows.iter_mut().for_each(|row| row.is_split = !row.open().is_empty());
        self.prove_cells(grid, FIRST_TRY, 4);
        self.prove_cells(grid, TOKEN_TRY, usize::MAX);
    }

    /// Works on the open cells, with up to `share` of the budget, until one is refuted or resists.
    pub fn settle(&self, system: &System, grid: &mut Grid, share: f64) {
        if grid.is_proved() || grid.is_refuted() {
            return;
        }
        self.tell("searching for a counterexample to induction".into());
        self.wander(system, grid, SEARCH);
        let open = grid.open_cells();
        let everywhere = open.iter().map(|cell| (cell, 2 * SEARCH / open.len().max(8) as u64));
        let deeply = open.iter().take(DEEPLY_SEARCHED).map(|cell| (cell, 2 * SEARCH));
        for (&(row, cell), fuel) in everywhere.chain(deeply) {
            if grid.is_refuted() || grid.rows[row].refute(system, &[cell], self.fuel(fuel)) {
                return;
            }
        }
        self.prove_cells(grid, share, 1);
    }

    /// Tries the instances from the smallest, unless there is a counterexample already.
    pub fn wander(&self, system: &System, grid: &mut Grid, fuel: u64) {
        for model in self.models {
            if !grid.is_refuted() {
                wander(system, model, grid, self.fuel(fuel));
            }
        }
    }

    pub fn tell(&self, news: String) {
        // Nobody has to listen.
        self.progress.inspect(|progress| drop(progress.send(news)));
    }

    fn fuel(&self, units: u64) -> u64 {
        (units as f64 * self.options.stretch) as u64
    }

    /// Stops after the batch in which `patience` cells have failed. The size of a batch does not
    /// depend on the number of workers, so neither does the result.
    fn prove_cells(&self, grid: &mut Grid, share: f64, mut patience: usize) {
        let mut open = grid.open_cells();
        open.retain(|(row, cell)| grid.rows[*row].cells[*cell].tried < share);
        for batch in open.chunks(patience.saturating_mul(2)) {
            self.prove(grid, batch.iter().map(|(row, cell)| (*row, vec![*cell])).collect(), share);
            let fails = |(row, cell): &&(usize, usize)| {
                grid.rows[*row].cells[*cell].status != Status::Proved
            };
            patience = patience.saturating_sub(batch.iter().filter(fails).count());
            if patience == 0 {
                break;
            }
        }
    }

    /// Tries to prove each group of cells of a row at once.
    fn prove(&self, grid: &mut Grid, groups: Vec<(usize, Vec<usize>)>, share: f64) {
        let problem = |(row, cells): &(usize, Vec<usize>)| Problem {
            sequent: grid.rows[*row].sequent(cells),
            hints: Hints::default(),
        };
        if let [(row, cells), rest @ ..] = &groups[..] {
            let Row { name, cells: all, .. } = &grid.rows[*row];
            let claim = if let [only] = cells[..] { &all[only].claim.name } else { "everything" };
            self.tell(format!("proving {claim} under {name}, and {} more", rest.len()));
        }
        let problems: Vec<Problem> = groups.iter().map(problem).collect();
        let options = Options { stretch: self.options.stretch * share };
        let outcomes = self.prover.prove_all(&problems, options, 0);
        for ((row, cells), outcome) in groups.into_iter().zip(outcomes) {
            let row = &mut grid.rows[row];
            if outcome.verdict.is_proved() {
                cells.into_iter().for_each(|cell| row.cells[cell].status = Status::Proved);
            } else if let [only] = cells[..] {
                row.cells[only].tried = share;
            }
        }
    }
}
