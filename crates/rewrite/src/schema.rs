//! Looks for instances of facts that declare operators or variables, such as induction principles.

use indexmap::set::Slice;
use indexmap::{IndexMap, IndexSet};
use tlaps_logic::{Features, Head, Hypothesis, Op, Parameter, Sequent, Symbol, SymbolKind, Term};

use crate::matching::{Matcher, wildcard};
use crate::{Clause, Instance, Solution};

const MOST_SOLUTIONS: usize = 8;
const MOST_TOGETHER: usize = 4;
const MOST_IN_ONE_WAY: usize = 3;
const MOST_TARGETS: usize = 4_000;
const MOST_PARTIAL_SOLUTIONS: usize = 24;

/// For each schema among a sequent's hypotheses, the instances that each way to use it gives.
#[derive(Default)]
pub struct SchemaInstances(Vec<Vec<Vec<Instance>>>);

impl SchemaInstances {
    pub fn of(sequent: &Sequent) -> SchemaInstances {
        let is_schema = |h: &&Hypothesis| h.formula.has(Features::SCHEMA);
        let facts = sequent.hypotheses.iter().filter(is_schema);
        let clauses = facts.flat_map(|fact| Clause::whole(&fact.formula).conjuncts());
        let schemas: Vec<Schema> = clauses.filter_map(Schema::open).collect();
        if schemas.is_empty() {
            return SchemaInstances::default();
        }
        let mut targets = Targets::default();
        targets.add(&sequent.goal, true);
        targets.goals = targets.statements.len();
        for hypothesis in sequent.hypotheses.iter().rev().filter(|h| !is_schema(h)) {
            targets.add(&hypothesis.formula, true);
        }
        SchemaInstances(schemas.iter().map(|schema| schema.instances(&targets)).collect())
    }

    /// Likely instances of each schema, the likeliest first.
    pub fn likeliest(&self) -> Vec<Instance> {
        self.0.iter().flat_map(|ways| ways.iter().take(MOST_TOGETHER)).flatten().cloned().collect()
    }

    /// Lists that each have the instances of one way to use each schema. A wrong instance of an
    /// induction principle can keep the solver from the right one.
    pub fn singly(&self) -> Vec<Vec<Instance>> {
        let by_schema = &self.0;
        let mut choices = IndexSet::new();
        for rank in 0..MOST_SOLUTIONS {
            for varied in 0..by_schema.len() {
                let ranks = (0..by_schema.len()).map(|at| if at == varied { rank } else { 0 });
                choices.extend((rank < by_schema[varied].len()).then(|| Vec::from_iter(ranks)));
            }
        }
        let chosen = |choice: Vec<usize>| {
            let instances = by_schema.iter().zip(choice).filter_map(|(ways, rank)| ways.get(rank));
            instances.flatten().cloned().collect()
        };
        choices.into_iter().take(MOST_SOLUTIONS).map(chosen).collect()
    }
}

/// Adds [`SchemaInstances::likeliest`].
pub fn instantiate_schemas(sequent: &Sequent) -> Sequent {
    with_instances(sequent, &SchemaInstances::of(sequent).likeliest())
}

/// A sequent for each of [`SchemaInstances::singly`].
pub fn instantiate_schemas_singly(sequent: &Sequent) -> Vec<Sequent> {
    SchemaInstances::of(sequent).singly().iter().map(|it| with_instances(sequent, it)).collect()
}

fn with_instances(sequent: &Sequent, instances: &[Instance]) -> Sequent {
    let mut result = sequent.clone();
    result.hypotheses.extend(instances.iter().map(|it| Hypothesis::local(it.formula().clone())));
    result
}

/// The subterms of the other formulas, with fresh constants for the variables bound around them.
#[derive(Default)]
struct Targets {
    terms: IndexSet<Term>,
    /// The goal and the hypotheses, and what they conclude.
    statements: IndexSet<Term>,
    /// How many of the statements, which come first, are the goal's.
    goals: usize,
    opened: Vec<Symbol>,
}

impl Targets {
    fn add(&mut self, term: &Term, is_statement: bool) {
        if is_statement {
            self.statements.insert(term.clone());
        }
        if self.terms.len() >= MOST_TARGETS || !self.terms.insert(term.clone()) {
            return;
        }
        let rigid = term.as_op().is_some_and(Op::binds_rigidly);
        for (position, arg) in term.args().iter().enumerate() {
            let concludes =
                matches!((term.as_op(), position), (Some(Op::And), _) | (Some(Op::Implies), 1));
            if !arg.is_lambda() {
                self.add(arg, is_statement && concludes);
            } else if rigid {
                let symbols = Vec::from_iter(arg.parameters().iter().map(Parameter::fresh_symbol));
                let body = arg.call(&symbols.iter().map(Term::symbol).collect::<Vec<_>>());
                self.opened.extend(symbols);
                self.add(&body, is_statement && term.is(Op::Forall));
            }
        }
    }

    /// What the first few `\E` and CHOOSE ask of their variable, but for how it compares with others.
    fn conditions(&self) -> Vec<Term> {
        let condition = |term: &Term| {
            let (set, test) = term.as_binder(Op::Exists).or_else(|| term.as_binder(Op::Choose))?;
            let bound = set.map(|set| Term::bound(0).member_of(set.clone()));
            let compares = |it: &Term| {
                it.is(Op::Forall) || it.args_of(Op::Not).is_some_and(|it| it[0].is(Op::Exists))
            };
            let own = test.body().flatten(Op::And).into_iter().filter(|it| !compares(it));
            Some(test.with_args(vec![Term::all(bound.into_iter().chain(own))]))
        };
        self.terms.iter().filter_map(condition).take(MOST_TOGETHER).collect()
    }

    /// The operators that the sequent applies without saying what they are.
    fn operators(&self, arity: usize) -> IndexSet<Term> {
        let opaque = |term: &&Term| {
            matches!(term.head(), Head::Symbol(_) | Head::Defined(_))
                && term.args().len() == arity
                && !term.args().iter().any(Term::is_lambda)
        };
        self.terms
            .iter()
            .filter(opaque)
            .map(|term| Term::operator(term.head().clone(), arity))
            .collect()
    }
}

/// `ASSUME NEW unknowns, premises PROVE conclusion`.
struct Schema {
    clause: Clause,
    /// The unknowns that the solver could not instantiate itself.
    wanted: Vec<Symbol>,
}

impl Schema {
    fn open(fact: Clause) -> Option<Schema> {
        let inner = |clause: &Clause| {
            let rest = clause.conclusion();
            let is_conclusion =
                rest.is(Op::Forall) && !rest.has(Features::SCHEMA) && !declares_more(rest);
            if is_conclusion { None } else { clause.opened() }
        };
        let clause = std::iter::successors(Some(fact), inner).last()?;
        let is_wanted = |u: &&Symbol| u.arity() > 0 || u.kind() != SymbolKind::Constant;
        let wanted: Vec<Symbol> = clause.unknowns().iter().filter(is_wanted).cloned().collect();
        (!wanted.is_empty()).then_some(Schema { clause, wanted })
    }

    fn instances(&self, targets: &Targets) -> Vec<Vec<Instance>> {
        let mut solutions = self.solutions(targets);
        solutions.sort_by_cached_key(|solution| std::cmp::Reverse(self.fit(solution, targets)));
        let instance = |solution: &Solution| self.clause.instance(solution, &targets.opened);
        // Solutions that give the same operators are one way to use the schema.
        let mut ways = IndexMap::<Instance, IndexSet<Instance>>::new();
        for solution in &solutions {
            let operators: Solution =
                solution.clone().into_iter().filter(|(u, _)| self.wanted.contains(u)).collect();
            let Some((special, general)) = instance(solution).zip(instance(&operators)) else {
                continue;
            };
            let way = ways.entry(general.clone()).or_insert_with(|| IndexSet::from([general]));
            if way.len() < MOST_IN_ONE_WAY {
                way.insert(special);
            }
            if ways.len() >= MOST_SOLUTIONS {
                break;
            }
        }
        ways.into_values().map(Vec::from_iter).collect()
    }

    /// The parts of the schema that say something about a wanted unknown, the conclusion's first.
    fn patterns(&self) -> Vec<Term> {
        let mut parts = Targets::default();
        parts.add(self.clause.conclusion(), true);
        self.clause.premises().iter().for_each(|premise| parts.add(premise, true));
        let telling = |part: &Term| {
            let symbols = part.symbols();
            symbols.iter().any(|symbol| self.wanted.contains(symbol))
                && (part.args().iter().any(Term::is_lambda) || parts.statements.contains(part))
        };
        // A part under the schema's own quantifiers matches whatever stands for their variables.
        let closed =
            |part: &Term| !part.symbols().iter().any(|symbol| parts.opened.contains(symbol));
        let blank =
            |symbol: &Symbol| (symbol.arity() == 0 && parts.opened.contains(symbol)).then(wildcard);
        let loosened = |part: &Term| {
            (!closed(part) && part.args().iter().any(Term::is_lambda)).then(|| part.replaced(blank))
        };
        let mut patterns: Vec<Term> =
            parts.terms.iter().filter(|p| telling(p) && closed(p)).cloned().collect();
        patterns.extend(parts.terms.iter().filter(|part| telling(part)).filter_map(loosened));
        patterns
    }

    fn solutions(&self, targets: &Targets) -> Vec<Solution> {
        let patterns = self.patterns();
        let (mut complete, mut partial) = (Vec::<Solution>::new(), vec![Solution::new()]);
        partial.extend(self.plain_solutions(targets));
        let mut next = 0;
        while let Some(start) = partial.get(next).filter(|_| next < MOST_PARTIAL_SOLUTIONS).cloned()
        {
            next += 1;
            let mut found: Vec<Solution> = Vec::new();
            for pattern in &patterns {
                let is_flexible =
                    pattern.as_symbol().is_some_and(|symbol| self.wanted.contains(symbol));
                for target in if is_flexible { &targets.statements } else { &targets.terms } {
                    let mut matcher = Matcher::new(self.clause.unknowns(), start.clone());
                    if (is_flexible || pattern.head() == target.head())
                        && matcher.matches(pattern, target)
                    {
                        found.push(matcher.solution);
                    }
                }
            }
            if let Some(unknown) = self.wanted.iter().find(|unknown| !start.contains_key(*unknown))
            {
                let guess = |operator| {
                    start.clone().into_iter().chain([(unknown.clone(), operator)]).collect()
                };
                // A fact that gives a witness, such as a least one, may do so for the goal's condition.
                let gives_witness = unknown.arity() == 1 && self.clause.conclusion().is(Op::Exists);
                let conditions = gives_witness.then(|| targets.conditions()).into_iter().flatten();
                found.extend(conditions.chain(targets.operators(unknown.arity())).map(guess));
            }
            for solution in found {
                let solved =
                    |s: &Solution| self.wanted.iter().filter(|u| s.contains_key(*u)).count();
                let list = if solved(&solution) == self.wanted.len() {
                    &mut complete
                } else {
                    &mut partial
                };
                if solved(&solution) > solved(&start)
                    && list.len() < 200
                    && !list.contains(&solution)
                {
                    list.push(solution);
                }
            }
        }
        complete
    }

    /// Values for the plain unknowns, from premises such as `IsFiniteSet(S)` that are stated outright.
    fn plain_solutions(&self, targets: &Targets) -> Vec<Solution> {
        let plain =
            |premise: &&Term| !premise.symbols().iter().any(|symbol| self.wanted.contains(symbol));
        let mut solutions = Vec::new();
        for premise in self.clause.premises().iter().filter(plain) {
            for target in
                targets.terms.iter().filter(|target| target.head() == premise.head()).take(6)
            {
                let mut matcher = Matcher::new(self.clause.unknowns(), Solution::new());
                if matcher.matches(premise, target) && !solutions.contains(&matcher.solution) {
                    solutions.push(matcher.solution);
                }
            }
        }
        solutions
    }

    /// How much of the instance is found in the sequent. It counts for most where it belongs: the
    /// conclusion in the goal, and a premise among the hypotheses.
    fn fit(&self, solution: &Solution, targets: &Targets) -> usize {
        let (goals, facts) = targets.statements.as_slice().split_at(targets.goals);
        let found = |part: &Term, home: &Slice<Term>| {
            let part = part.replaced(|symbol| solution.get(symbol).cloned());
            let similar = |target: &Term| {
                target.head() == part.head()
                    && Matcher::new(self.clause.unknowns(), Solution::new()).matches(&part, target)
            };
            match home.iter().any(similar) {
                true => 2 + usize::from(home.iter().any(|target| *target == part)),
                false => usize::from(
                    targets.terms.contains(&part) || targets.statements.iter().any(similar),
                ),
            }
        };
        let conclusions = self.clause.conclusion().flatten(Op::And);
        self.clause.premises().iter().map(|premise| found(premise, facts)).sum::<usize>()
            + 2 * conclusions.iter().map(|part| found(part, goals)).max().unwrap_or(0)
    }
}

/// Whether the quantifier is a NEW with further hypotheses, and not the statement's conclusion.
fn declares_more(formula: &Term) -> bool {
    let body = formula.args()[formula.args().len() - 1].body();
    match (body.as_op(), body.args()) {
        (Some(Op::Forall), _) => declares_more(body),
        (Some(Op::Implies), [_, _]) => true,
        _ => false,
    }
}
