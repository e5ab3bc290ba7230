//! Each action against each conjunct, and the counterexamples to the cells that have one.

use tlaps_eval::{Action, Assignment, Evaluator, Moment, State, Value, find_counterexample};
use tlaps_logic::{Sequent, Symbol, Term};

use super::conjuncts::Conjunct;
use super::model::Model;
use super::system::{System, expansion};
use super::trace::{Trace, label};
use super::{Answer, Check, Status};

pub(super) struct Grid {
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    pub name: String,
    pub kind: RowKind,
    /// With definitions expanded.
    hypotheses: Vec<Term>,
    pub cells: Vec<Cell>,
    /// Whether its cells had to be proved one by one.
    pub is_split: bool,
}

pub(super) enum RowKind {
    Initial,
    Step(Action),
    /// What the invariant should imply.
    Consequence,
}

pub(super) struct Cell {
    pub claim: Conjunct,
    /// Whether the claim is a conjunct of the invariant, and not a property.
    pub is_invariant: bool,
    /// The claim, primed if the row is a step that should preserve it.
    pub goal: Term,
    pub status: Status,
    /// The largest share of the prover's budget that it has had to itself.
    pub tried: f64,
    pub counterexample: Option<Trace>,
}

impl Grid {
    /// With every cell open.
    pub fn of(system: &System) -> Grid {
        let mut expansion = expansion();
        let mut row = |name: String, kind, own: Vec<Term>, cells| {
            let all = system.assumptions.iter().chain(&own);
            let hypotheses = all.map(|hypothesis| expansion.term(hypothesis)).collect();
            Row { name, kind, hypotheses, cells, is_split: false }
        };
        let invariant: Vec<Term> = system.conjuncts.iter().map(|c| c.formula.clone()).collect();
        let name = system.init.as_definition().map_or("Init", |definition| definition.name());
        let goals = cells(&system.conjuncts, false, system.claims(|p| &p.initially));
        let mut rows = vec![row(name.into(), RowKind::Initial, vec![system.init.clone()], goals)];
        for action in &system.actions {
            let own = [invariant.clone(), action.hypotheses()].concat();
            let goals = cells(&system.conjuncts, true, system.claims(|p| &p.steps));
            rows.push(row(action.name.clone(), RowKind::Step(action.clone()), own, goals));
        }
        let goals = cells(&[], false, system.claims(|p| &p.always));
        if !goals.is_empty() {
            rows.push(row("invariant".into(), RowKind::Consequence, invariant, goals));
        }
        Grid { rows }
    }

    pub fn cells(&self) -> impl Iterator<Item = (&Row, &Cell)> {
        self.rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell)))
    }

    pub fn is_proved(&self) -> bool {
        self.cells().all(|(_, cell)| cell.status == Status::Proved)
    }

    pub fn is_refuted(&self) -> bool {
        self.cells().any(|(_, cell)| cell.status == Status::Refuted)
    }

    /// By row and position.
    pub fn open_cells(&self) -> Vec<(usize, usize)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(at, row)| row.open().into_iter().map(move |cell| (at, cell))).collect()
    }

    /// The smallest of the counterexamples that say the most, and what it shows.
    pub fn best_counterexample(&self) -> Option<(Answer, &Trace)> {
        let found = self.cells().filter_map(|(row, cell)| {
            let answer = match row.kind {
                RowKind::Initial => Answer::Violated,
                RowKind::Step(_) if cell.is_invariant => Answer::NotInductive,
                _ => Answer::Unknown,
            };
            Some((answer, cell.counterexample.as_ref()?))
        });
        found.min_by_key(|(answer, trace)| (*answer, trace.size()))
    }

    pub fn checks(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for (index, row) in self.rows.iter().enumerate() {
            checks.extend(row.cells.iter().map(|cell| Check {
                row: index,
                action: row.name.clone(),
                conjunct: cell.claim.name.clone(),
                formula: cell.claim.body().to_string(),
                status: cell.status,
            }));
        }
        checks
    }
}

fn cells(conjuncts: &[Conjunct], primed: bool, properties: Vec<Conjunct>) -> Vec<Cell> {
    let all = conjuncts.iter().map(|c| (c.clone(), true));
    let cell = |(claim, is_invariant): (Conjunct, bool)| {
        let goal = claim.formula.clone();
        let goal = if primed && is_invariant { goal.primed() } else { goal };
        Cell {
            claim,
            is_invariant,
            goal,
            status: Status::Unknown,
            tried: 0.0,
            counterexample: None,
        }
    };
    all.chain(properties.into_iter().map(|property| (property, false))).map(cell).collect()
}

impl Row {
    pub fn open(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|at| self.cells[*at].status == Status::Unknown).collect()
    }

    pub fn sequent(&self, cells: &[usize]) -> Sequent {
        let goal = Term::all(cells.iter().map(|at| self.cells[*at].goal.clone()));
        Sequent::new(self.hypotheses.clone(), expansion().term(&goal))
    }

    /// Searches for a counterexample to one of the cells, and records it in all that it refutes.
    pub fn refute(&mut self, system: &System, cells: &[usize], fuel: u64) -> bool {
        let Some(trace) = self.search(system, cells, fuel) else { return false };
        self.record(&trace, &mut trace.evaluator(0), &Model::default())
    }

    /// Records a step of this row's action in the cells that it refutes, if a fresh evaluator finds
    /// that it meets the hypotheses as they are written.
    pub fn refute_by(&mut self, mut step: Trace, parameters: &[Value], model: &Model) {
        let RowKind::Step(action) = &self.kind else { return };
        let mut judge = step.evaluator(0);
        step.actions = vec![label(action, parameters, &mut judge)];
        if self.hypotheses.iter().all(|it| matches!(judge.truth(&model.meaning(it)), Ok(true))) {
            self.record(&step, &mut judge, model);
        }
    }

    fn record(&mut self, trace: &Trace, judge: &mut Evaluator, model: &Model) -> bool {
        let mut is_useful = false;
        for cell in self.cells.iter_mut().filter(|cell| cell.status == Status::Unknown) {
            if matches!(judge.truth(&model.meaning(&cell.goal)), Ok(false)) {
                cell.status = Status::Refuted;
                cell.counterexample = Some(trace.clone().breaking(&cell.claim));
                is_useful = true;
            }
        }
        is_useful
    }

    fn search(&self, system: &System, cells: &[usize], fuel: u64) -> Option<Trace> {
        cells.first()?;
        let action = if let RowKind::Step(action) = &self.kind { Some(action) } else { None };
        let moments = &[Moment::Current, Moment::Next][..1 + usize::from(action.is_some())];
        let parameters = action.iter().flat_map(|action| &action.parameters).map(|(p, _)| p);
        let rigid = system.constants.iter().filter(|c| c.arity() == 0).chain(parameters.clone());
        let flexible =
            moments.iter().flat_map(|m| system.variables.iter().map(|v| (v.clone(), *m)));
        let required: Vec<_> =
            rigid.map(|c| (c.clone(), Moment::Current)).chain(flexible).collect();

        let found = find_counterexample(&self.sequent(cells), &required, fuel)?;
        let value = |symbol: &Symbol, moment| {
            let is_it = |a: &&Assignment| a.symbol == *symbol && a.moment == moment;
            found.iter().find(is_it).map(|assignment| assignment.value.clone())
        };
        let state = |m: &Moment| system.variables.iter().map(|v| value(v, *m)).collect();
        let states: Vec<State> = moments.iter().map(state).collect::<Option<_>>()?;
        let parameters: Vec<_> =
            parameters.map(|p| value(p, Moment::Current)).collect::<Option<_>>()?;
        let is_constant = |a: &&Assignment| system.constants.contains(&a.symbol);
        let mut trace =
            Trace::new(system, found.iter().filter(is_constant).cloned().collect(), states);
        trace.actions =
            Vec::from_iter(action.map(|a| label(a, &parameters, &mut trace.evaluator(0))));
        Some(trace)
    }
}
