//! The language of lemmas, which is read off the types and the phrases of the specification.
//!
//! A *feature* is a test with a few outcomes, such as which label `pc[i]` is or how `n[i]` compares
//! with `n[j]`. A lemma says that no values of its variables give some features certain outcomes
//! all at once. Each part has a cost, and cheaper lemmas are preferred.

mod counting;
mod features;
mod sorts;
mod terms;
mod wording;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_spec::Conjunct;

pub use sorts::{Binder, Sort, rigid_sets};
pub use terms::record;

use crate::Problem;
use crate::circuit::Bit;
use crate::ground::{Scope, Truth};
use crate::instance::Instance;
use crate::types::Types;

/// The cost of the plainest feature, and so the unit of all others.
pub const FEATURE_COST: u32 = 10;
/// What a particular feature costs besides, once lemmas of that kind have failed to generalise.
const PARTICULARITY_COST: u32 = 2 * FEATURE_COST;
/// The most variables that one feature has.
pub const MOST_FEATURE_VARIABLES: usize = 5;

pub type SortId = usize;
pub type FeatureId = usize;

pub struct Language {
    pub types: Types,
    pub sorts: Vec<Sort>,
    pub binders: Vec<Binder>,
    pub features: Vec<Feature>,
    /// The constants and the variables of the specification.
    symbols: Vec<Symbol>,
    /// The linear equations that the samples suggest.
    equations: Vec<Term>,
    /// The conjuncts of the module's own predicates, which are worth having whole, however long.
    own_predicates: Vec<Term>,
    /// Whether features that are particular cost more.
    pub avoids_particulars: bool,
    /// The features that use all of some variables, by the sorts of those.
    by_sorts: FxHashMap<Vec<SortId>, Rc<[FeatureId]>>,
    by_test: FxHashMap<(Vec<SortId>, Test), FeatureId>,
    /// For each instance.
    tables: Vec<Table>,
}

pub struct Feature {
    /// Its variables are `variable(0)` and so on.
    pub test: Test,
    pub sorts: Vec<SortId>,
    pub cost: u32,
    /// The variable that it puts in a set of the state, if it is such a membership.
    pub bounds: Option<usize>,
    /// Whether it singles out some value, such as `Root`, `2` or the neighbour of `i`. Lemmas of such
    /// features can list the cases of a small instance, and never come to a general rule.
    pub is_particular: bool,
    /// A formula for each outcome, in which the variables are loose indices.
    bodies: Vec<Term>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Test {
    /// The outcomes are false and true.
    Holds(Term),
    /// The outcomes are less, equal and greater.
    Compares(Term, Term),
    /// The outcomes are each of the labels and then, if the flag is set, anything else.
    Which(Term, Vec<Term>, bool),
}

/// A feature of some of a lemma's variables, and a set of its outcomes.
#[derive(Clone, Debug, PartialEq)]
pub struct Literal {
    pub feature: FeatureId,
    pub variables: Vec<usize>,
    pub outcomes: u64,
}

/// What a lemma rules out: values of variables of these sorts that meet all the literals.
#[derive(Clone, Debug)]
pub struct Cube {
    pub sorts: Vec<SortId>,
    pub literals: Vec<Literal>,
    pub cost: u32,
}

/// What the language means in one instance.
#[derive(Default)]
struct Table {
    /// By sort.
    values: Vec<Vec<Value>>,
    /// Where in `bits` a feature of some values is: whether it has no outcome, and then each one.
    offsets: FxHashMap<(u32, [u16; MOST_FEATURE_VARIABLES]), usize>,
    bits: Vec<Bit>,
    /// The features that have no outcome here, since they are too costly or unsupported.
    ungroundable: Vec<FeatureId>,
}

pub fn variable(position: usize) -> Symbol {
    Symbol::new(&format!("x{position}"), "lemmas", SymbolKind::Constant, 0)
}

/// With the negation moved inside quantifiers.
fn negation(formula: &Term) -> Term {
    let dual = |op| Term::op(op, [formula.args()[0].clone(), formula.args()[1].map_args(negation)]);
    let opposite = |op| Term::op(op, formula.args());
    match (formula.as_op(), formula.args()) {
        (Some(Op::Not), [inner]) => inner.clone(),
        (Some(Op::Forall), [_, _]) => dual(Op::Exists),
        (Some(Op::Implies), [premise, conclusion]) => premise.clone().and(negation(conclusion)),
        (Some(Op::Less), _) => opposite(Op::GreaterEq),
        (Some(Op::LessEq), _) => opposite(Op::Greater),
        (Some(Op::Greater), _) => opposite(Op::LessEq),
        (Some(Op::GreaterEq), _) => opposite(Op::Less),
        _ => formula.clone().negated(),
    }
}

fn is_particular(formula: &Term, types: &Types) -> bool {
    let mut found = false;
    formula.visit_deeply(|part| {
        let is_single = |it: &Symbol| {
            !it.is_variable()
                && types.of(it).is_some_and(|it| !types[it].is_structured())
                && !types.outsiders.contains_key(part)
        };
        found |= part.as_symbol().is_some_and(is_single)
            || part.as_int().is_some_and(|it| *it != 0.into());
        let is_set = part.is(Op::Range) || part.args().last().is_some_and(Term::is_lambda);
        // -1 mostly stands for no value.
        !is_set && !part.is(Op::Negate)
    });
    found
}

impl Test {
    pub fn outcomes(&self) -> usize {
        match self {
            Test::Holds(_) => 2,
            Test::Compares(..) => 3,
            Test::Which(_, labels, has_other) => labels.len() + usize::from(*has_other),
        }
    }

    /// The formula which says that the outcome is one of some, but not all.
    pub fn formula(&self, outcomes: u64) -> Term {
        match self {
            Test::Holds(formula) if outcomes == 0b10 => formula.clone(),
            Test::Holds(formula) => negation(formula),
            Test::Compares(a, b) => {
                let op = match outcomes {
                    0b001 => Op::Less,
                    0b011 => Op::LessEq,
                    0b100 => Op::Greater,
                    0b110 => Op::GreaterEq,
                    _ => Op::Eq,
                };
                let formula = Term::op(op, [a.clone(), b.clone()]);
                if outcomes == 0b101 { formula.negated() } else { formula }
            }
            Test::Which(term, labels, has_other) => {
                let count = outcomes.count_ones() as usize;
                let is_negated = match has_other {
                    true => outcomes >> labels.len() & 1 == 1,
                    false => {
                        count > 1 && count + 1 >= labels.len().max(3)
                            || count > 2 * labels.len() / 3 + 1
                    }
                };
                let listed = labels
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| (outcomes >> at & 1 == 1) != is_negated);
                let formula = match &listed.map(|it| it.1.clone()).collect::<Vec<_>>()[..] {
                    [only] => term.clone().equals(only.clone()),
                    several => term.clone().member_of(Term::op(Op::SetOf, several)),
                };
                if is_negated { formula.negated() } else { formula }
            }
        }
    }
}

impl Language {
    /// The instances have their samples.
    pub fn new(problem: &Problem, types: Types, instances: &mut [Instance]) -> Language {
        let symbols: Vec<Symbol> =
            problem.variables.iter().chain(&problem.constants).cloned().collect();
        let (sorts, binders) = sorts::read(&symbols, &types, instances);
        let (features, equations, by_sorts, by_test, tables) = Default::default();
        let hints = problem.hints.iter().filter(|it| !it.is_lambda());
        let own_predicates =
            hints.flat_map(|it| Conjunct::split("", it)).map(|it| it.formula).collect();
        let mut language = Language {
            own_predicates,
            avoids_particulars: false,
            types,
            sorts,
            binders,
            features,
            symbols,
            equations,
            by_sorts,
            by_test,
            tables,
        };
        instances.iter_mut().for_each(|instance| language.add_instance(instance));
        language.equations = language.linear_equations(problem, instances);
        language
    }

    pub fn add_instance(&mut self, instance: &mut Instance) {
        let values = self.sorts.iter().map(|sort| sort.values(instance)).collect();
        self.tables.push(Table { values, ..Table::default() });
    }

    pub fn cost(&self, feature: FeatureId) -> u32 {
        let Feature { cost, is_particular, .. } = self.features[feature];
        cost + if is_particular && self.avoids_particulars { PARTICULARITY_COST } else { 0 }
    }

    pub fn values(&self, instance: usize, sort: SortId) -> &[Value] {
        &self.tables[instance].values[sort]
    }

    /// The features that use all of some variables, whose sorts are in order.
    pub fn features_of(&mut self, sorts: &[SortId]) -> Rc<[FeatureId]> {
        if !self.by_sorts.contains_key(sorts) {
            let tests = self.tests(sorts).into_iter();
            let mut found: Vec<FeatureId> =
                tests.map(|(test, cost, bounds)| self.feature(sorts, test, cost, bounds)).collect();
            found.sort_unstable();
            found.dedup();
            self.by_sorts.insert(sorts.to_vec(), found.into());
        }
        self.by_sorts[sorts].clone()
    }

    pub fn feature(
        &mut self,
        sorts: &[SortId],
        test: Test,
        cost: u32,
        bounds: Option<usize>,
    ) -> FeatureId {
        *self.by_test.entry((sorts.to_vec(), test.clone())).or_insert_with(|| {
            let variables: Vec<Symbol> = (0..sorts.len()).map(variable).collect();
            let body =
                |outcome: usize| test.formula(1 << outcome).abstracted(&variables).body().clone();
            let first = usize::from(matches!(test, Test::Holds(_)));
            let bodies = (first..test.outcomes()).map(body).collect();
            let is_particular = !sorts.is_empty() && is_particular(&test.formula(1), &self.types);
            self.features.push(Feature {
                is_particular,
                test,
                sorts: sorts.to_vec(),
                cost,
                bounds,
                bodies,
            });
            self.features.len() - 1
        })
    }

    /// Whether the feature has no outcome, and then whether it has each. `assignment` gives the
    /// position of each variable's value in its sort.
    pub fn ground(
        &mut self,
        (index, instance): (usize, &mut Instance),
        feature: FeatureId,
        variables: &[usize],
        assignment: &[u16],
    ) -> &[Bit] {
        let (table, Feature { test, sorts, bodies, .. }) =
            (&mut self.tables[index], &self.features[feature]);
        let mut key = [0; MOST_FEATURE_VARIABLES];
        key.iter_mut().zip(variables).for_each(|(value, variable)| *value = assignment[*variable]);
        let offset = *table.offsets.entry((feature as u32, key)).or_insert_with(|| {
            let scope = Scope::of(
                sorts.iter().zip(key).map(|(sort, at)| table.values[*sort][at as usize].clone()),
            );
            let grounder = &mut instance.grounder;
            let unknown = Truth { yes: Bit::FALSE, no: Bit::FALSE };
            let mut truths: Vec<Truth> = bodies
                .iter()
                .map(|it| match table.ungroundable.contains(&feature) {
                    true => unknown,
                    false => grounder
                        .candidate(it, &scope)
                        .inspect_err(|_| table.ungroundable.push(feature))
                        .unwrap_or(unknown),
                })
                .collect();
            if let Test::Holds(_) = test {
                truths.insert(0, truths[0].negated());
            }
            let is_undefined = grounder.circuit.any_pair(truths.iter().map(|it| (!it.yes, !it.no)));
            let offset = table.bits.len();
            table.bits.push(is_undefined);
            table.bits.extend(truths.iter().map(|it| grounder.circuit.and(!is_undefined, it.yes)));
            offset
        });
        &table.bits[offset..=offset + test.outcomes()]
    }

    /// Whether the literal is met.
    pub fn truth(
        &mut self,
        (index, instance): (usize, &mut Instance),
        literal: &Literal,
        assignment: &[u16],
    ) -> Truth {
        let bits = self.ground((index, instance), literal.feature, &literal.variables, assignment);
        let (is_undefined, count) = (bits[0], literal.outcomes.count_ones() as usize);
        let is_by_complement = 2 * count > bits.len() - 1;
        let listed = bits[1..]
            .iter()
            .enumerate()
            .filter(|(at, _)| (literal.outcomes >> at & 1 == 1) != is_by_complement);
        let circuit = &mut instance.grounder.circuit;
        let is_listed = listed.fold(Bit::FALSE, |so_far, (_, bit)| circuit.or(so_far, *bit));
        circuit.truth_where(!is_undefined, Truth::of(is_listed.negated_if(is_by_complement)))
    }

    /// Whether the lemma that rules out the cube holds.
    pub fn ground_lemma(
        &mut self,
        (index, instance): (usize, &mut Instance),
        cube: &Cube,
    ) -> Truth {
        let mut clauses = Vec::new();
        self.add_clauses(
            (index, instance),
            cube,
            &mut Vec::new(),
            Truth::of(Bit::TRUE),
            &mut clauses,
        );
        instance.grounder.circuit.conjunction(&clauses)
    }

    fn add_clauses(
        &mut self,
        (index, instance): (usize, &mut Instance),
        cube: &Cube,
        assignment: &mut Vec<u16>,
        mut so_far: Truth,
        clauses: &mut Vec<Truth>,
    ) {
        for literal in cube.completed_by(assignment.len()) {
            let truth = self.truth((index, instance), literal, assignment);
            so_far = instance.grounder.circuit.conjunction(&[so_far, truth]);
            if so_far.no == Bit::TRUE {
                return;
            }
        }
        let Some(sort) = cube.sorts.get(assignment.len()) else {
            return clauses.push(so_far.negated());
        };
        for value in 0..self.values(index, *sort).len() {
            assignment.push(value as u16);
            self.add_clauses((index, instance), cube, assignment, so_far, clauses);
            assignment.pop();
        }
    }
}

impl Cube {
    /// The literals that need the first `count` variables, and no fewer.
    pub fn completed_by(&self, count: usize) -> impl Iterator<Item = &Literal> {
        self.literals
            .iter()
            .filter(move |it| it.variables.iter().max().map_or(0, |last| last + 1) == count)
    }
}
