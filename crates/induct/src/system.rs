//! The transition system and the claims about it.

use tlaps_logic::{Definition, Expansion, Level, Op, Symbol, Term};
use tlaps_semantics::Module;
use tlaps_spec::{Action, Conjunct, Partial, Specification, through_definitions};

use crate::Fact;

#[derive(Clone)]
pub(crate) struct System {
    pub assumptions: Vec<Term>,
    /// Only those that some formula here mentions.
    pub constants: Vec<Symbol>,
    pub variables: Vec<Symbol>,
    /// The formula that was named, if the specification is that formula as it stands.
    pub whole: Option<Term>,
    /// It has a next-state action.
    pub specification: Specification,
    /// Further conjuncts of the specification, which are not used.
    pub unread: Vec<Term>,
    /// The constants, with their sets, that stand for what the specification binds by `\E`.
    pub witnesses: Vec<(Symbol, Term)>,
    /// Theorems that are not temporal.
    pub facts: Vec<Fact>,
    /// Theorems `Spec => []P`, and their predicates.
    pub theorems: Vec<Fact>,
    pub known: Vec<Term>,
    /// The predicates as they were named, and then those that were inferred.
    pub invariants: Vec<Term>,
    pub conjuncts: Vec<Conjunct>,
    /// How many of the invariants, and of the conjuncts, were asked about.
    pub asked_invariants: usize,
    pub asked_conjuncts: usize,
    /// The definitions that inference has made.
    pub lemmas: Vec<Definition>,
    pub properties: Vec<Property>,
}

#[derive(Clone)]
pub(crate) struct Property {
    pub name: String,
    pub formula: Term,
    pub read: Specification,
    /// Each is some `[A]_v`.
    pub steps: Vec<Term>,
}

impl System {
    pub fn new(module: &Module, whole: Option<Term>, Partial { read, unread }: Partial) -> System {
        let (constants, variables, witnesses, facts, theorems, known) = Default::default();
        let (invariants, conjuncts, asked_invariants, asked_conjuncts, lemmas, properties) =
            Default::default();
        let assumptions = module.assumptions.iter().map(|fact| fact.formula.clone()).collect();
        System {
            assumptions,
            constants,
            variables,
            whole,
            specification: read,
            unread,
            witnesses,
            facts,
            theorems,
            known,
            invariants,
            conjuncts,
            asked_invariants,
            asked_conjuncts,
            lemmas,
            properties,
        }
    }

    /// Completes a system that has all its claims.
    pub fn with_symbols(self, module: &Module) -> System {
        let properties = self.properties.iter().map(|property| property.formula.clone());
        let mentioned =
            Term::op(Op::And, self.formulas().into_iter().chain(properties).collect::<Vec<_>>())
                .symbols();
        let used = |all: &[Symbol]| {
            all.iter().filter(|it| mentioned.contains(*it)).cloned().collect::<Vec<_>>()
        };
        let witnesses: Vec<Symbol> = self.witnesses.iter().map(|it| it.0.clone()).collect();
        let (constants, variables) =
            ([used(&module.constants), witnesses].concat(), used(&module.variables));
        System {
            constants,
            variables,
            asked_invariants: self.invariants.len(),
            asked_conjuncts: self.conjuncts.len(),
            ..self
        }
    }

    pub fn add_invariant(&mut self, name: &str, formula: Term) {
        for conjunct in Conjunct::split(name, &formula) {
            if !self.conjuncts.iter().any(|known| known.formula == conjunct.formula) {
                self.conjuncts.push(conjunct);
            }
        }
        self.invariants.push(formula);
    }

    /// Says whether the fact is of use.
    pub fn add_fact(&mut self, fact: &Fact) -> bool {
        if let Some(predicates) = self.invariants_from(&fact.formula) {
            self.known.extend(predicates);
            self.theorems.push(fact.clone());
        } else if fact.formula.level() < Level::Temporal {
            self.facts.push(fact.clone());
        } else {
            return false;
        }
        true
    }

    /// The predicates that always hold, if the theorem is `S => []P` and the specification implies `S`
    /// by having it as a conjunct.
    pub fn invariants_from(&self, theorem: &Term) -> Option<Vec<Term>> {
        let theorem = through_definitions(theorem);
        let [premise, conclusion] = theorem.args_of(Op::Implies)? else { return None };
        let is_implied =
            premise.flatten(Op::And).iter().all(|it| self.specification.parts.contains(it));
        Some(Partial::of(conclusion).read.invariants).filter(|it| is_implied && !it.is_empty())
    }

    /// The specification, with what theorems say of every state.
    pub fn with_known(&self) -> Specification {
        let mut specification = self.specification.clone();
        specification.invariants.extend(self.known.iter().cloned());
        specification
    }

    /// The specification as a report names it.
    pub fn title(&self) -> String {
        let parts =
            || Specification { fairness: Vec::new(), ..self.specification.clone() }.formula();
        self.whole.clone().unwrap_or_else(parts).to_string()
    }

    pub fn init(&self) -> Term {
        self.specification.initial_predicate()
    }

    /// The actions of the first `[][Next]_v`, each with all else that is said of a step. The last
    /// leaves `v` unchanged, and is there only if it can change something.
    pub fn actions(&self) -> Vec<Action> {
        let (step, restrictions) =
            (&self.specification.steps[0], self.specification.restrictions());
        let mut actions = step.actions();
        if self.variables.iter().all(|variable| step.fixes(&Term::symbol(variable))) {
            actions.pop();
        }
        for action in &mut actions {
            action.formula =
                Term::all([action.formula.clone()].into_iter().chain(restrictions.clone()));
        }
        actions
    }

    /// The same, each under a quantifier for each parameter.
    pub fn closed_actions(&self) -> Vec<Term> {
        let bind = |body: Term, (it, set): &(Symbol, Term)| {
            Term::binding(Op::Exists, it, Some(set.clone()), &body)
        };
        self.actions()
            .iter()
            .map(|it| it.parameters.iter().rev().fold(it.formula.clone(), bind))
            .collect()
    }

    /// Whether a conjunct that is not used could rule out a counterexample. Like fairness, a
    /// conjunct that only says what happens in the end is taken not to.
    pub fn may_forbid_steps(&self) -> bool {
        !self.unread.iter().all(is_liveness)
    }

    pub fn formulas(&self) -> Vec<Term> {
        let safety = Specification { fairness: Vec::new(), ..self.with_known() };
        [&self.assumptions[..], &[safety.formula()], &self.invariants].concat()
    }

    /// The variables that nothing puts in a set or equates with something.
    pub fn untyped(&self) -> Vec<&Symbol> {
        let always = [&self.invariants[..], &self.known, &self.specification.invariants].concat();
        let typed = typed_variables(&Term::all(always));
        self.variables.iter().filter(|variable| !typed.contains(variable)).collect()
    }

    /// One part of every property, such as what it says of each step.
    pub fn claims(&self, part: fn(&Property) -> &Vec<Term>) -> Vec<Conjunct> {
        let properties = self.properties.iter().filter(|it| !part(it).is_empty());
        properties
            .map(|it| Conjunct { name: it.name.clone(), formula: Term::all(part(it).clone()) })
            .collect()
    }
}

/// The variables that a conjunct of the predicate puts in a set or equates with something.
pub(crate) fn typed_variables(predicate: &Term) -> Vec<Symbol> {
    let typed = |conjunct: &Term| match (conjunct.as_op()?, conjunct.args()) {
        (Op::In | Op::Subseteq | Op::Eq, [subject, _]) => subject.as_symbol().cloned(),
        _ => None,
    };
    expansion().term(predicate).flatten(Op::And).iter().filter_map(typed).collect()
}

fn is_liveness(formula: &Term) -> bool {
    let formula = through_definitions(formula);
    match (formula.as_op(), formula.args()) {
        (Some(Op::LeadsTo | Op::Eventually | Op::WeakFair | Op::StrongFair), _) => true,
        (Some(Op::Always | Op::Forall | Op::Exists | Op::Implies), [.., last]) => {
            is_liveness(last.body())
        }
        (Some(Op::And), parts) => parts.iter().all(is_liveness),
        (Some(Op::Or), parts) => parts.iter().any(is_liveness),
        _ => false,
    }
}

/// Whether to expand a definition for the prover, which knows the others by name.
pub(crate) fn is_expanded(definition: &Definition) -> bool {
    let is_known = &**definition.origin() == "FiniteSets"
        || definition.is("TLC", ":>")
        || definition.is("TLC", "@@");
    !(definition.is_bundled() && is_known)
}

pub(crate) fn expansion() -> Expansion<fn(&Definition) -> bool> {
    Expansion::new(is_expanded)
}
