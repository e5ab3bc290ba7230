//! Has `tlaps_infer` guess lemmas, and the prover check the guess.

use tlaps_infer::{Control, Guess, Learner, Obstacle, Problem};
use tlaps_logic::{Definition, Features, Level, Op, Term};
use tlaps_prooftext::Writer;
use tlaps_semantics::Module;
use tlaps_spec::{Conjunct, through_definitions};

use crate::decide::Decider;
use crate::grid::Grid;
use crate::model::Model;
use crate::system::{System, expansion, typed_variables};
use crate::{Effort, Error, Inference, Lemma, Status};

/// How many guesses the prover is shown. Each that fails costs it a whole budget.
const MOST_GUESSES: usize = 4;
/// The share of the prover's budget for an invariant made of the module's own predicates.
const SHARE_FOR_OWN_PREDICATES: f64 = 0.25;
/// How many of the module's own predicates are tried as the whole strengthening.
const MOST_OWN_PREDICATES: usize = 4;

pub(crate) struct Strengthened {
    pub inference: Inference,
    /// With the lemmas, whether or not they were proved.
    pub system: System,
    pub grid: Grid,
    /// An instance in which a sampled state broke the invariant.
    pub violating_model: Option<Model>,
    /// It is inductive in small instances, and only the prover has failed.
    pub is_plausible: bool,
}

pub(crate) fn control(effort: Effort) -> Control {
    let Effort { prover, inference, cancel, progress, .. } = effort;
    Control { effort: inference, threads: prover.pool().limits().workers.get(), cancel, progress }
}

/// With no hints, and no types to infer.
pub(crate) fn problem(system: &System) -> Problem {
    let formulas = |claims: Vec<Conjunct>| claims.into_iter().map(|it| it.formula).collect();
    Problem {
        constants: system.constants.clone(),
        variables: system.variables.clone(),
        assumptions: system.assumptions.clone(),
        init: system.init(),
        actions: system.closed_actions(),
        known: system.with_known().invariants,
        invariants: formulas(system.conjuncts.clone()),
        consequences: formulas(system.claims(|property| &property.read.invariants)),
        step_claims: formulas(system.claims(|property| &property.steps)),
        untyped: Vec::new(),
        hints: Vec::new(),
        cardinality: None,
    }
}

/// The module's own state predicates and operators that speak only of the system.
fn own_definitions(module: &Module, system: &System, vocabulary: &[String]) -> Vec<Term> {
    let is_of_system = |term: &Term| {
        let is_own = term
            .body()
            .as_definition()
            .is_some_and(|it| !it.is_bundled() && !it.name().contains('!'));
        let is_plain =
            term.parameters().iter().all(|it| it.arity == 0) && !term.has_deeply(Features::MODAL);
        let symbols = || {
            term.symbols()
                .iter()
                .all(|it| system.variables.contains(it) || system.constants.contains(it))
        };
        is_own && is_plain && term.level() == Level::State && symbols()
    };
    let is_formula =
        |term: &Term| through_definitions(term.body()).as_op().is_some_and(tlaps_infer::is_formula);
    let mut used = Vec::new();
    system.init().visit_deeply(|part| {
        used.push(part.clone());
        true
    });
    let terms = vocabulary.iter().filter_map(|name| module.lookup(name)).filter(is_of_system);
    terms
        .filter(|it| is_formula(it) && !used.contains(it) && !system.invariants.contains(it))
        .collect()
}

struct Search<'a> {
    module: &'a Module,
    asked: &'a System,
    decider: Decider<'a>,
    own: Vec<Term>,
}

pub(crate) fn strengthen(
    module: &Module,
    asked: &System,
    vocabulary: &[String],
    decider: Decider,
) -> Result<Strengthened, Error> {
    let search = Search { module, asked, decider, own: own_definitions(module, asked, vocabulary) };
    let types = search.own_types();
    let mut found = search.learn(&types)?;
    // A type invariant of the module may be false, or too much to prove.
    let is_over = |found: &Strengthened| found.grid.is_proved() || decider.effort.is_cancelled();
    if !types.is_empty() && found.violating_model.is_some() {
        found = search.learn(&[])?;
    }
    if is_over(&found) || found.violating_model.is_some() {
        return Ok(found);
    }
    for predicates in search.own_strengthenings(&types) {
        let mut attempt = search.with(&predicates, &Guess::default(), 0)?;
        decider.prove(&mut attempt.grid, SHARE_FOR_OWN_PREDICATES);
        if attempt.grid.is_proved() {
            return Ok(attempt);
        }
    }
    Ok(found)
}

impl Search<'_> {
    /// The module's own type invariant, if some variable needs one: the shortest predicate among
    /// those that give types to the most variables.
    fn own_types(&self) -> Vec<Term> {
        let untyped = self.asked.untyped();
        let merit = |predicate: &&Term| {
            let (whole, typed) = (expansion().term(predicate), typed_variables(predicate));
            let sets_values = whole
                .flatten(Op::And)
                .iter()
                .any(|it| it.is(Op::Eq) && it.args()[0].as_symbol().is_some());
            let count = untyped.iter().filter(|it| !sets_values && typed.contains(it)).count();
            (count, std::cmp::Reverse(whole.size()))
        };
        let best = self.own.iter().filter(|it| !it.is_lambda()).max_by_key(merit);
        Vec::from_iter(best.filter(|it| 2 * merit(it).0 > untyped.len()).cloned())
    }

    /// What to try when the learner cannot help: the types alone, and then with each of the longest
    /// predicates, which are the likeliest to be inductive.
    fn own_strengthenings(&self, types: &[Term]) -> Vec<Vec<Term>> {
        let mut predicates: Vec<&Term> =
            self.own.iter().filter(|it| !it.is_lambda() && !types.contains(it)).collect();
        predicates.sort_by_cached_key(|it| std::cmp::Reverse(expansion().term(it).size()));
        let longer = predicates
            .into_iter()
            .take(MOST_OWN_PREDICATES)
            .map(|it| [types, std::slice::from_ref(it)].concat());
        [types.to_vec()].into_iter().chain(longer).collect()
    }

    fn learn(&self, types: &[Term]) -> Result<Strengthened, Error> {
        let typed = self.with(types, &Guess::default(), 0)?;
        let cardinality =
            self.module.lookup("Cardinality").and_then(|it| it.body().as_definition().cloned());
        let problem = Problem {
            untyped: typed.system.untyped().into_iter().cloned().collect(),
            hints: self.own.clone(),
            cardinality: cardinality.filter(|it| it.is("FiniteSets", "Cardinality")),
            ..problem(&typed.system)
        };
        let mut learner = match Learner::new(&problem, control(self.decider.effort)) {
            Ok(learner) => learner,
            Err(obstacle) => return Ok(typed.stopped_by(obstacle)),
        };
        let mut failed: Option<(Guess, Strengthened)> = None;
        let mut guesses = 0;
        loop {
            let result = learner.strengthen();
            let guess = if result.is_ok() { learner.guess() } else { learner.salvage() };
            let mut found = self.with(types, &guess, learner.counterexamples())?;
            match (result, failed.take()) {
                (Err(obstacle @ Obstacle::Violated(_)), _) | (Err(obstacle), None) => {
                    return Ok(found.stopped_by(obstacle));
                }
                (Err(_), Some((_, earlier))) => return Ok(earlier),
                (Ok(()), Some((same, earlier))) if same == guess => found = earlier,
                (Ok(()), _) => {
                    self.decider.prove(&mut found.grid, 1.0);
                    guesses += 1;
                }
            }
            let resists = |(_, cell): &(_, &crate::grid::Cell)| {
                cell.status != Status::Proved && cell.tried == 1.0
            };
            let Some((row, cell)) = found.grid.cells().find(resists) else {
                return Ok(if found.grid.is_proved() {
                    found
                } else {
                    found.stopped_by(Obstacle::Cancelled)
                });
            };
            let (claim, action) = (&cell.claim, &row.name);
            found.inference.obstacle = Some(format!(
                "the invariant is inductive in small instances, but {} was not proved under {action}",
                claim.name
            ));
            found.is_plausible = true;
            let goes_on = guesses < MOST_GUESSES && !self.decider.effort.is_cancelled();
            if !goes_on || !(learner.add_larger_instance() || learner.reject(&claim.body())) {
                return Ok(found);
            }
            failed = Some((guess, found));
        }
    }

    /// The system with some of the module's predicates and a guess as further conjuncts.
    fn with(
        &self,
        predicates: &[Term],
        guess: &Guess,
        counterexamples: usize,
    ) -> Result<Strengthened, Error> {
        let (mut system, mut lemmas) = (self.asked.clone(), Vec::new());
        let mut writer = Writer::at_end(self.module, Vec::new());
        let types = (!guess.types.is_empty())
            .then(|| Term::all(guess.types.iter().flat_map(|it| it.flatten(Op::And))));
        let types_name =
            if self.module.lookup("TypeOK").is_none() { "TypeOK" } else { "InferredTypes" };
        let named = predicates
            .iter()
            .chain(&types)
            .map(|it| (it, true))
            .chain(guess.lemmas.iter().map(|it| (it, false)));
        let mut number = 0;
        for (formula, is_type) in named {
            let is_new = formula.as_definition().is_none() || !formula.args().is_empty();
            let definition = match formula.as_definition() {
                Some(definition) if !is_new => definition.clone(),
                _ => {
                    number += usize::from(!is_type);
                    let name = writer.new_name(&if is_type {
                        types_name.into()
                    } else {
                        format!("Lemma{number}")
                    });
                    system.lemmas.push(Definition::new(&name, "inferred", formula.clone()));
                    system.lemmas[system.lemmas.len() - 1].clone()
                }
            };
            let (name, formula) = (definition.name().to_string(), Term::defined(&definition, []));
            system.add_invariant(&name, formula.clone());
            lemmas.push(Lemma {
                name,
                definition: writer.definition(&definition),
                is_new,
                formula,
            });
        }
        let (inference, grid) =
            (Inference { lemmas, counterexamples, obstacle: None }, Grid::of(&system)?);
        Ok(Strengthened { inference, system, grid, violating_model: None, is_plausible: false })
    }
}

impl Strengthened {
    fn stopped_by(mut self, obstacle: Obstacle) -> Strengthened {
        self.inference.obstacle = Some(obstacle.to_string());
        if let Obstacle::Violated(witness) = obstacle {
            self.violating_model = Some(Model::of(witness.constants));
        }
        self
    }
}
