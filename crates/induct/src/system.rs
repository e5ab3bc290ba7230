//! The transition system and the claims about it, as read from a module.

use indexmap::IndexSet;
use tlaps_eval::Action;
use tlaps_logic::{Definition, Expansion, Level, Op, Symbol, Term};
use tlaps_semantics::Module;

use super::conjuncts::{self, Conjunct};
use super::{Error, Request};

#[derive(Clone)]
pub(super) struct System {
    pub assumptions: Vec<Term>,
    /// Only those that some formula here mentions.
    pub constants: Vec<Symbol>,
    pub variables: Vec<Symbol>,
    /// The definition that `init` and `step` are both from.
    pub specification: Option<Safety>,
    pub init: Term,
    /// `[Next]_vars`.
    pub step: Term,
    /// Their disjunction is `step`. The last is the stuttering step.
    pub actions: Vec<Action>,
    /// The predicates as they were named.
    pub invariants: Vec<Term>,
    pub conjuncts: Vec<Conjunct>,
    /// Those that were inferred, which are the last of the invariants and of the conjuncts.
    pub lemmas: Vec<Definition>,
    pub properties: Vec<Safety>,
}

/// A temporal formula, taken apart.
#[derive(Clone)]
pub(super) struct Safety {
    pub name: String,
    pub formula: Term,
    pub initially: Vec<Term>,
    pub always: Vec<Term>,
    /// Each is some `[A]_v`.
    pub steps: Vec<Term>,
    /// Whether it says anything else, such as fairness.
    has_more: bool,
    pub unfolded: IndexSet<Definition>,
}

impl System {
    pub fn read(module: &Module, request: &Request) -> Result<System, Error> {
        let (specification, init, step) = behaviours(module, request)?;
        let mut system = System {
            assumptions: module.assumptions.iter().map(|fact| fact.formula.clone()).collect(),
            constants: Vec::new(),
            variables: Vec::new(),
            specification,
            actions: actions(&step),
            init,
            step,
            invariants: Vec::new(),
            conjuncts: Vec::new(),
            lemmas: Vec::new(),
            properties: Vec::new(),
        };
        for name in &request.invariants {
            system.add_invariant(name, named(module, name, Level::State)?);
        }
        for name in &request.properties {
            system.properties.push(property(module, name)?);
        }
        let properties = system.properties.iter().map(|property| &property.formula);
        let all = system.formulas().into_iter().chain(properties.cloned());
        let mentioned = Term::op(Op::And, all.collect::<Vec<_>>()).symbols();
        let used =
            |all: &[Symbol]| all.iter().filter(|s| mentioned.contains(*s)).cloned().collect();
        (system.constants, system.variables) = (used(&module.constants), used(&module.variables));
        Ok(system)
    }

    fn add_invariant(&mut self, name: &str, formula: Term) {
        for conjunct in conjuncts::split(name, &formula) {
            if !self.conjuncts.iter().any(|known| known.formula == conjunct.formula) {
                self.conjuncts.push(conjunct);
            }
        }
        self.invariants.push(formula);
    }

    /// The same system with these as further conjuncts of the invariant.
    pub fn strengthened(&self, lemmas: Vec<Definition>) -> System {
        let mut system = self.clone();
        for lemma in &lemmas {
            let formula = Term::defined(lemma, []);
            system.invariants.push(formula.clone());
            system.conjuncts.push(Conjunct { name: lemma.name().to_string(), formula });
        }
        System { lemmas, ..system }
    }

    pub fn formulas(&self) -> Vec<Term> {
        let own = [self.init.clone(), self.step.clone()];
        [&self.assumptions[..], &own, &self.invariants].concat()
    }

    /// The variables that no conjunct puts in a set or equates with something.
    pub fn untyped(&self) -> Vec<&Symbol> {
        let conjuncts = expansion().term(&Term::all(self.invariants.clone())).flatten(Op::And);
        let types = |conjunct: &Term, variable: &Symbol| {
            matches!(conjunct.as_op(), Some(Op::In | Op::Subseteq | Op::Eq))
                && conjunct.args()[0].as_symbol() == Some(variable)
        };
        self.variables.iter().filter(|v| !conjuncts.iter().any(|it| types(it, v))).collect()
    }

    /// One part of every property, such as what it says of each step.
    pub fn claims(&self, part: fn(&Safety) -> &Vec<Term>) -> Vec<Conjunct> {
        let claims = |property: &Safety| {
            let claim =
                |formula: &Term| Conjunct { name: property.name.clone(), formula: formula.clone() };
            Some(part(property))
                .filter(|all| !all.is_empty())
                .map(|all| claim(&Term::all(all.clone())))
        };
        self.properties.iter().filter_map(claims).collect()
    }
}

/// Whether to expand a definition for the prover, which knows the others by name.
pub(super) fn is_expanded(definition: &Definition) -> bool {
    let is_known = &**definition.origin() == "FiniteSets"
        || definition.is("TLC", ":>")
        || definition.is("TLC", "@@");
    !(definition.is_bundled() && is_known)
}

pub(super) fn expansion() -> Expansion<fn(&Definition) -> bool> {
    Expansion::new(is_expanded)
}

/// What `name` stands for, which must not be above `level`.
pub(super) fn named(module: &Module, name: &str, level: Level) -> Result<Term, Error> {
    let term = module.lookup(name).ok_or_else(|| Error::Unknown(name.into()))?;
    if term.is_lambda() {
        return Err(Error::TakesArguments(name.into()));
    }
    if expansion().term(&term).level() > level {
        let expected = if level == Level::State { "a state predicate" } else { "an action" };
        return Err(Error::WrongKind { name: name.into(), expected });
    }
    Ok(term)
}

/// The first of `base`, `base_1`, ... that is free in the module and is not `taken`.
pub(super) fn unused_name(module: &Module, base: &str, taken: &[String]) -> String {
    let mut names = std::iter::once(base.to_owned()).chain((1..).map(|n| format!("{base}_{n}")));
    names.find(|name| module.lookup(name).is_none() && !taken.contains(name)).unwrap_or_default()
}

/// The specification if it is used whole, the initial predicate, and `[Next]_vars`.
fn behaviours(module: &Module, request: &Request) -> Result<(Option<Safety>, Term, Term), Error> {
    let mut config = request.config.clone().unwrap_or_default();
    if request.specification.is_some() {
        (config.init, config.next) = (None, None);
    }
    let specification = match request.specification.as_ref().or(config.specification.as_ref()) {
        Some(name) => {
            let expected = "a specification of the form Init /\\ [][Next]_vars";
            let specification = Safety::of(name, named(module, name, Level::Temporal)?);
            if specification.steps.is_empty() {
                return Err(Error::WrongKind { name: name.clone(), expected });
            }
            Some(specification)
        }
        None => named(module, "Spec", Level::Temporal).ok().map(|spec| Safety::of("Spec", spec)),
    };
    let specification = specification.filter(|spec| !spec.steps.is_empty());
    let (init, next) = (request.init.clone().or(config.init), request.next.clone().or(config.next));
    let is_whole = init.is_none() && next.is_none();
    let by_default = |what, name, flag, level| match named(module, name, level) {
        Err(Error::Unknown(_)) => Err(Error::Missing { what, name, flag }),
        other => other,
    };
    let init = match (&init, &specification) {
        (Some(name), _) => named(module, name, Level::State)?,
        (None, Some(spec)) => Term::all(spec.initially.iter().chain(&spec.always).cloned()),
        (None, None) => by_default("initial predicate", "Init", "--init", Level::State)?,
    };
    let next = match (&next, &specification) {
        (Some(name), _) => named(module, name, Level::Action)?,
        (None, Some(spec)) if spec.steps.len() == 1 && spec.always.is_empty() => {
            let step = spec.steps[0].clone();
            return Ok((specification.filter(|_| is_whole), init, step));
        }
        (None, Some(spec)) => {
            let kept = spec.always.iter().map(|predicate| predicate.clone().primed());
            Term::all(spec.steps.iter().cloned().chain(kept))
        }
        (None, None) => by_default("next-state action", "Next", "--next", Level::Action)?,
    };
    let variables: Vec<Term> = module.variables.iter().map(Term::symbol).collect();
    Ok((None, init, Term::op(Op::StepOrStutter, [next, Term::op(Op::Tuple, variables)])))
}

fn actions(step: &Term) -> Vec<Action> {
    let [next, subscript] = step.args() else { return Vec::new() };
    let name = next.as_definition().map_or("Next", |definition| definition.name());
    let stuttering = Action::split("UNCHANGED", &Term::op(Op::Unchanged, [subscript.clone()]));
    [Action::split(name, next), stuttering].concat()
}

fn property(module: &Module, name: &str) -> Result<Safety, Error> {
    let formula = named(module, name, Level::Temporal)?;
    // A definition that puts its argument under ENABLED shows its level only once it is expanded.
    let expanded = expansion().term(&formula);
    let formula = match (formula.level(), expanded.level()) {
        (Level::Constant | Level::State, _) => formula.always(),
        (_, Level::Constant | Level::State) => expanded.always(),
        _ => formula,
    };
    let expected = "a safety property, made of state predicates, []P and [][A]_v";
    Some(Safety::of(name, formula))
        .filter(|property| !property.has_more)
        .ok_or(Error::WrongKind { name: name.into(), expected })
}

impl Safety {
    fn of(name: &str, formula: Term) -> Safety {
        let mut safety = Safety {
            name: name.into(),
            formula: formula.clone(),
            initially: Vec::new(),
            always: Vec::new(),
            steps: Vec::new(),
            has_more: false,
            unfolded: IndexSet::new(),
        };
        safety.add(&formula, &mut IndexSet::new());
        safety
    }

    fn add(&mut self, formula: &Term, seen: &mut IndexSet<Term>) {
        if !seen.insert(formula.clone()) {
            return;
        }
        match (formula.as_op(), formula.args(), formula.unfolded()) {
            _ if formula.level() <= Level::State => self.initially.push(formula.clone()),
            (Some(Op::And), parts, _) => parts.iter().for_each(|part| self.add(part, seen)),
            (Some(Op::Always), [p], _) if p.level() <= Level::State => self.always.push(p.clone()),
            (Some(Op::Always), [a], _) if a.is(Op::StepOrStutter) => self.steps.push(a.clone()),
            (_, _, Some(body)) => {
                self.unfolded.extend(formula.as_definition().cloned());
                self.add(&body, seen);
            }
            _ => self.has_more = true,
        }
    }
}
