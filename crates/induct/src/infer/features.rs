//! What lemmas may speak of: a few quantified variables, and questions about them and a state.

use indexmap::{IndexMap, IndexSet};
use tlaps_eval::{Evaluator, State, Value};
use tlaps_logic::{Op, Symbol, SymbolKind, Term};
use tlaps_semantics::Module;

use super::atoms::Atoms;
use crate::model::Model;
use crate::system::{System, expansion, unused_name};
use crate::trace::evaluator;

const VARIABLE_NAMES: [&str; 4] = ["i", "j", "k", "l"];
/// How many states of each instance are looked at to tell what kind of value a term has.
const PROBED_STATES: usize = 200;
const DEEPEST_PATH: usize = 3;
const MOST_LEAVES: usize = 48;
pub(super) const MOST_OUTCOMES: usize = 32;

/// A question with a few possible answers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Feature {
    /// FALSE or TRUE.
    Test(Term),
    /// Which of these strings it is.
    Label(Term, Vec<Value>),
    /// Less, equal or greater.
    Order(Term, Term),
}

pub(super) struct Vocabulary {
    /// Each with the constant set that it ranges over.
    pub variables: Vec<(Symbol, Term)>,
    pub features: Vec<Feature>,
    /// Those that tend to say a special case of what the others say in general, as `S = {}` does
    /// of `j \notin S`.
    pub special: IndexSet<Feature>,
}

/// An instance with some of its reachable states.
pub(super) struct Sample<'a> {
    pub model: &'a Model,
    pub states: Vec<State>,
}

impl Vocabulary {
    pub fn of(module: &Module, system: &System, samples: &[Sample]) -> Vocabulary {
        let atoms = Atoms::of(system);
        let mut probe = Probe::new(system, samples);
        probe.quantify(module, &atoms);
        let mut leaves = IndexMap::new();
        for variable in probe
            .variables
            .iter()
            .map(|v| &v.0)
            .chain(&system.variables)
            .cloned()
            .collect::<Vec<_>>()
        {
            probe.leaves(Term::symbol(&variable), 0, &mut leaves);
        }
        let mut features = IndexSet::new();
        let is_ordered = atoms.predicates.iter().any(is_inequality);
        for (index, (leaf, kind)) in leaves.iter().enumerate() {
            features.extend(kind.features(leaf));
            for (other, other_kind) in leaves.iter().take(index) {
                features.extend(relation((leaf, kind), (other, other_kind), is_ordered));
            }
        }
        let general = features.clone();
        let is_covered = |atom: &Term| {
            if let [a, b] = atom.args()
                && (is_inequality(atom) || atom.is(Op::Eq))
                && [(a, b), (b, a)]
                    .iter()
                    .any(|(x, y)| general.contains(&Feature::Order((*x).clone(), (*y).clone())))
            {
                return true;
            }
            let labelled = |term: &Term| matches!(leaves.get(term), Some(Kind::Label(_)));
            (atom.is(Op::Eq) || atom.is(Op::In))
                && labelled(&atom.args()[0])
                && atom.args()[1].is_constant()
        };
        for atom in &atoms.predicates {
            let instances = probe.instances(atom, &atoms.bound).into_iter();
            features.extend(instances.filter(|atom| !is_covered(atom)).map(Feature::Test));
        }
        let sets = leaves.iter().filter(|(_, kind)| matches!(kind, Kind::Set(_)));
        let is_empty = |set: &Term| Feature::Test(set.clone().equals(Term::op(Op::SetOf, [])));
        features.extend(sets.map(|(set, _)| is_empty(set)));
        let special = features.difference(&general).cloned().collect();
        Vocabulary { variables: probe.variables, features: features.into_iter().collect(), special }
    }
}

fn is_inequality(term: &Term) -> bool {
    matches!(term.as_op(), Some(Op::Less | Op::LessEq | Op::Greater | Op::GreaterEq))
}

/// What the values of a term have in common.
enum Kind {
    Boolean,
    Label(Vec<Value>),
    /// Always an element of this quantified set; and whether of a set of numbers.
    Element(Term, bool),
    Number,
    /// A set; and a quantified set that has all its elements.
    Set(Option<Term>),
    Other,
}

impl Kind {
    fn features(&self, leaf: &Term) -> Option<Feature> {
        Some(match self {
            Kind::Boolean => Feature::Test(leaf.clone()),
            Kind::Label(labels) => Feature::Label(leaf.clone(), labels.clone()),
            Kind::Number => Feature::Test(leaf.clone().equals(Term::int(0))),
            Kind::Element(..) | Kind::Set(_) | Kind::Other => return None,
        })
    }
}

fn relation(a: (&Term, &Kind), b: (&Term, &Kind), is_ordered: bool) -> Option<Feature> {
    let (x, y) = (a.0.clone(), b.0.clone());
    // How `peer[i]` compares with `j` is nearly always an accident of the small instances.
    let are_names = x.args().is_empty() && y.args().is_empty();
    Some(match (a.1, b.1) {
        (Kind::Element(s, true), Kind::Element(t, _)) if s == t && is_ordered && are_names => {
            Feature::Order(x, y)
        }
        (Kind::Element(s, _), Kind::Element(t, _)) if s == t => Feature::Test(x.equals(y)),
        (Kind::Number, Kind::Number) => Feature::Order(x, y),
        (Kind::Set(Some(s)), Kind::Element(t, _)) if s == t => Feature::Test(y.member_of(x)),
        (Kind::Element(s, _), Kind::Set(Some(t))) if s == t => Feature::Test(x.member_of(y)),
        _ => return None,
    })
}

/// Evaluates terms in a spread of the sampled states.
struct Probe<'a> {
    system: &'a System,
    instances: Vec<(&'a Model, Evaluator, Vec<State>)>,
    variables: Vec<(Symbol, Term)>,
}

impl<'a> Probe<'a> {
    fn new(system: &'a System, samples: &[Sample<'a>]) -> Probe<'a> {
        let instance = |Sample { model, states }: &Sample<'a>| {
            let spread = states.iter().step_by(states.len() / PROBED_STATES + 1);
            (*model, evaluator(&model.constants), spread.cloned().collect())
        };
        Probe { system, instances: samples.iter().map(instance).collect(), variables: Vec::new() }
    }

    /// The value of a constant in each instance.
    fn constant(&mut self, term: &Term) -> Option<Vec<Value>> {
        let instances = self.instances.iter_mut();
        instances.map(|(model, evaluator, _)| evaluator.value(&model.meaning(term)).ok()).collect()
    }

    /// Two variables for the first finite set that the specification ranges over, and one for
    /// each of the next.
    fn quantify(&mut self, module: &Module, atoms: &Atoms) {
        let mut sets = IndexMap::new();
        for (_, set) in atoms.bound.iter().filter(|(_, set)| set.is_constant()) {
            if let Some(values) = self.constant(set) {
                sets.entry(values).or_insert(set);
            }
        }
        let sets: Vec<&Term> = sets.into_values().collect();
        let mut maximal = Vec::new();
        for set in &sets {
            let is_part =
                |other: &&Term| Term::op(Op::Subseteq, [(*set).clone(), (*other).clone()]);
            let mut others = sets.iter().filter(|other| *other != set);
            if !others.any(|other| self.always(&is_part(other))) {
                maximal.push((*set).clone());
            }
        }
        let ranges = maximal.first().into_iter().chain(&maximal);
        for (name, set) in VARIABLE_NAMES.into_iter().zip(ranges) {
            let symbol = Symbol::fresh(&unused_name(module, name, &[]), SymbolKind::Constant, 0);
            self.variables.push((symbol, set.clone()));
        }
    }

    /// The values that a term takes, if it always has one.
    fn values(&mut self, term: &Term) -> Option<IndexSet<Value>> {
        let used = term.symbols();
        let (symbols, mut args): (Vec<Symbol>, Vec<Term>) =
            self.variables.iter().filter(|(symbol, _)| used.contains(symbol)).cloned().unzip();
        args.push(term.abstracted(&symbols));
        let all = Term::op(if symbols.is_empty() { Op::SetOf } else { Op::Image }, args);
        let mut found = IndexSet::new();
        for (model, evaluator, states) in &mut self.instances {
            let all = model.meaning(&all);
            for state in states.iter() {
                self.system
                    .variables
                    .iter()
                    .zip(state.iter())
                    .for_each(|(v, x)| evaluator.bind(v, x.clone()));
                let Value::Set(values) = evaluator.value(&all).ok()? else { return None };
                found.extend(values.iter().cloned());
            }
        }
        Some(found)
    }

    fn always(&mut self, formula: &Term) -> bool {
        self.values(formula).is_some_and(|values| values.iter().all(|v| *v == Value::Bool(true)))
    }

    /// The first quantified set that `term` always stands in `relation` to.
    fn range(&mut self, term: &Term, relation: Op) -> Option<Term> {
        let mut sets = self.variables.clone().into_iter().map(|(_, set)| set);
        sets.find(|set| self.always(&Term::op(relation, [term.clone(), set.clone()])))
    }

    /// Follows functions and records down from `term`, to the terms that are neither.
    fn leaves(&mut self, term: Term, depth: usize, leaves: &mut IndexMap<Term, Kind>) {
        let Some(values) = self.values(&term).filter(|_| leaves.len() < MOST_LEAVES) else {
            return;
        };
        let all = |test: fn(&Value) -> bool| values.iter().all(test);
        if let Some(Value::Function(function)) = values.first().filter(|_| depth < DEEPEST_PATH) {
            let fields = function.pairs().filter(|(x, _)| matches!(x, Value::Str(_)));
            let variables = self.variables.iter().map(|(symbol, _)| Term::symbol(symbol));
            let arguments: Vec<Term> = variables.chain(fields.map(|(x, _)| x.to_term())).collect();
            for argument in arguments {
                self.leaves(term.clone().at(argument), depth + 1, leaves);
            }
            return;
        }
        let is_number = all(|v| matches!(v, Value::Int(_)));
        let kind = if all(|v| matches!(v, Value::Bool(_))) {
            Kind::Boolean
        } else if all(|v| matches!(v, Value::Str(_))) {
            Kind::Label(self.labels(values))
        } else if let Some(set) = self.range(&term, Op::In) {
            Kind::Element(set, is_number)
        } else if is_number {
            Kind::Number
        } else if all(|v| matches!(v, Value::Set(_))) {
            Kind::Set(self.range(&term, Op::Subseteq))
        } else {
            Kind::Other
        };
        leaves.insert(term, kind);
    }

    /// The strings seen, with those that the invariant lists beside them, in its order.
    fn labels(&self, seen: IndexSet<Value>) -> Vec<Value> {
        let mut labels = IndexSet::new();
        expansion().term(&Term::all(self.system.invariants.clone())).visit(|term| {
            let strings =
                term.args_of(Op::SetOf).unwrap_or_default().iter().filter_map(Term::as_str);
            let strings: Vec<Value> = strings.cloned().map(Value::Str).collect();
            if seen.iter().all(|label| strings.contains(label)) {
                labels.extend(strings);
            }
            true
        });
        labels.extend(seen);
        labels.into_iter().take(MOST_OUTCOMES).collect()
    }

    /// The predicate with quantified variables put for those that the specification binds.
    fn instances(&self, atom: &Term, bound: &[(Symbol, Term)]) -> Vec<Term> {
        const MOST_INSTANCES: usize = 64;
        let mut instances = vec![atom.clone()];
        for symbol in atom.symbols().iter().filter(|s| bound.iter().any(|(other, _)| other == *s)) {
            let put = |term: &Term, variable: &Symbol| {
                term.replaced(|other| (other == symbol).then(|| Term::symbol(variable)))
            };
            let all = instances.iter().flat_map(|t| self.variables.iter().map(|(v, _)| put(t, v)));
            instances = all.take(MOST_INSTANCES).collect();
        }
        instances
    }
}

impl Feature {
    pub fn outcomes(&self) -> usize {
        match self {
            Feature::Test(_) => 2,
            Feature::Label(_, labels) => labels.len(),
            Feature::Order(..) => 3,
        }
    }

    /// A term whose value is the number of the answer.
    pub fn answer(&self) -> Term {
        let arms = (0..self.outcomes()).flat_map(|n| [self.formula(1 << n), Term::int(n)]);
        let arms: Vec<Term> = arms.collect();
        let unspecified = Term::op(Op::Case, []);
        let first = |rest, arm: &[Term]| Term::op(Op::If, [arm[0].clone(), arm[1].clone(), rest]);
        arms.chunks(2).rev().fold(unspecified, first)
    }

    /// Says that the answer is one of those whose bits are set: at least one, and not all.
    pub fn formula(&self, answers: u32) -> Term {
        match self {
            Feature::Test(test) if answers == 0b10 => test.clone(),
            Feature::Test(test) => test.clone().negated(),
            Feature::Label(term, labels) => {
                let chosen = labels.iter().enumerate().filter(|(n, _)| answers >> n & 1 == 1);
                match &chosen.map(|(_, label)| label.to_term()).collect::<Vec<_>>()[..] {
                    [only] => term.clone().equals(only.clone()),
                    several => term.clone().member_of(Term::op(Op::SetOf, several)),
                }
            }
            Feature::Order(a, b) if answers == 0b101 => a.clone().equals(b.clone()).negated(),
            Feature::Order(a, b) => {
                let op = match answers {
                    0b001 => Op::Less,
                    0b010 => Op::Eq,
                    0b011 => Op::LessEq,
                    0b100 => Op::Greater,
                    _ => Op::GreaterEq,
                };
                Term::op(op, [a.clone(), b.clone()])
            }
        }
    }
}
