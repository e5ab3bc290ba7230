//! The conditions of the rule Invariance as a grid, and the counterexamples to those that have one.

use tlaps_eval::{Assignment, Evaluator, Moment, State, Value, find_counterexample};
use tlaps_logic::{Sequent, Symbol, Term};
use tlaps_obligations::{InvarianceCondition, InvarianceRow, Occasion, invariance_conditions};
use tlaps_prover::verdict::Unknown;
use tlaps_spec::{Action, Conjunct};

use crate::model::Model;
use crate::system::{System, expansion};
use crate::trace::{Trace, label};
use crate::{Answer, Check, Error, Status};

pub(crate) struct Grid {
    /// The initial states, each action, stuttering, and perhaps what the invariant should imply.
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    pub name: String,
    pub is_initial: bool,
    pub action: Option<Action>,
    /// The assumptions and those of the rule, with definitions expanded.
    hypotheses: Vec<Term>,
    /// Theorems, which help a proof but rule out no counterexample.
    facts: Vec<Term>,
    pub cells: Vec<Cell>,
    /// Whether its cells had to be proved one by one.
    pub is_split: bool,
}

pub(crate) struct Cell {
    pub claim: Conjunct,
    /// Whether the claim is a conjunct of the invariant, and not a property.
    pub is_invariant: bool,
    /// The claim, primed if the row is a step that should preserve it.
    pub goal: Term,
    pub status: Status,
    /// The largest share of the prover's budget that it has had to itself.
    pub tried: f64,
    /// What the prover said to that.
    pub failure: Option<Unknown>,
    pub counterexample: Option<Trace>,
}

impl Grid {
    /// With every cell open.
    pub fn of(system: &System) -> Result<Grid, Error> {
        let mut expansion = expansion();
        let properties: Vec<_> =
            system.properties.iter().map(|it| (it.name.as_str(), &it.read)).collect();
        let facts: Vec<Term> =
            system.facts.iter().map(|fact| expansion.term(&fact.formula)).collect();
        let row = |InvarianceRow { occasion, hypotheses, conditions }| {
            let (action, is_initial) = (occasion.action(), matches!(occasion, Occasion::Start));
            let name = match (&action, system.init().as_definition()) {
                (Some(action), _) => action.name.clone(),
                _ if !is_initial => "invariant".into(),
                (_, definition) => definition.map_or("Init", |it| it.name()).into(),
            };
            let hypotheses =
                system.assumptions.iter().chain(&hypotheses).map(|it| expansion.term(it)).collect();
            let cells = Vec::into_iter(conditions).map(Cell::open).collect();
            Row {
                name,
                is_initial,
                action,
                hypotheses,
                facts: facts.clone(),
                cells,
                is_split: false,
            }
        };
        let rows = invariance_conditions(&system.with_known(), &system.conjuncts, &properties)?;
        Ok(Grid { rows: rows.into_iter().map(row).collect() })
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
    pub fn best_counterexample(&self, system: &System) -> Option<(Answer, &Trace)> {
        let found = self.cells().filter_map(|(row, cell)| {
            let is_inferred = system.conjuncts[system.asked_conjuncts..].contains(&cell.claim);
            let answer = match row.action {
                None if row.is_initial && !is_inferred => Answer::Violated,
                Some(_) if cell.is_invariant => Answer::NotInductive,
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
                reason: (cell.status == Status::Unknown).then(|| crate::report::Reason::of(cell)),
            }));
        }
        checks
    }
}

impl Cell {
    fn open(InvarianceCondition { conjunct, is_invariant, goal }: InvarianceCondition) -> Cell {
        let (status, tried, failure, counterexample) = (Status::Unknown, 0.0, None, None);
        Cell { claim: conjunct, is_invariant, goal, status, tried, failure, counterexample }
    }
}

impl Row {
    pub fn open(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|at| self.cells[*at].status == Status::Unknown).collect()
    }

    fn goal(&self, cells: &[usize]) -> Term {
        expansion().term(&Term::all(cells.iter().map(|at| self.cells[*at].goal.clone())))
    }

    pub fn sequent(&self, cells: &[usize]) -> Sequent {
        Sequent::new([&self.facts[..], &self.hypotheses].concat(), self.goal(cells))
    }

    /// Searches for a counterexample to one of the cells, and records it in all that it refutes.
    pub fn refute(&mut self, system: &System, cells: &[usize], fuel: u64) -> bool {
        let Some(trace) = self.search(system, cells, fuel) else { return false };
        self.record(&trace, &mut trace.evaluator(0), &Model::default())
    }

    /// Records a state or a step in the cells that it refutes, if a fresh evaluator finds that it
    /// meets the hypotheses as they are written.
    pub fn refute_by(&mut self, mut trace: Trace, model: &Model) -> bool {
        let mut judge = trace.evaluator(0);
        if let Some(action) = &self.action {
            let Some(label) = trace.label_of_step(0, &model.action(action), &mut judge) else {
                return false;
            };
            trace.actions = vec![label];
        }
        let holds = |it: &Term| matches!(judge.truth(&model.meaning(it)), Ok(true));
        self.hypotheses.iter().all(holds) && self.record(&trace, &mut judge, model)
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
        let action = self.action.as_ref();
        let moments = &[Moment::Current, Moment::Next][..1 + usize::from(action.is_some())];
        let parameters = action.iter().flat_map(|action| &action.parameters).map(|(p, _)| p);
        let rigid = system.constants.iter().filter(|c| c.arity() == 0).chain(parameters.clone());
        let flexible =
            moments.iter().flat_map(|m| system.variables.iter().map(|v| (v.clone(), *m)));
        let required: Vec<_> =
            rigid.map(|c| (c.clone(), Moment::Current)).chain(flexible).collect();

        let found = find_counterexample(
            &Sequent::new(self.hypotheses.clone(), self.goal(cells)),
            &required,
            fuel,
        )?;
        let value = |symbol: &Symbol, moment| {
            let is_it = |a: &&Assignment| a.symbol == *symbol && a.moment == moment;
            found.iter().find(is_it).map(|assignment| assignment.value.clone())
        };
        let state = |m: &Moment| system.variables.iter().map(|v| value(v, *m)).collect();
        let states: Vec<State> = moments.iter().map(state).collect::<Option<_>>()?;
        let parameters: Vec<Value> =
            parameters.map(|p| value(p, Moment::Current)).collect::<Option<_>>()?;
        let is_constant = |a: &&Assignment| system.constants.contains(&a.symbol);
        let mut trace =
            Trace::new(system, found.iter().filter(is_constant).cloned().collect(), states);
        trace.actions =
            Vec::from_iter(action.map(|a| label(a, &parameters, &mut trace.evaluator(0))));
        Some(trace)
    }
}
