//! Reads what is asked, by name or as terms, into a system.

use tlaps_logic::{Level, Op, Symbol, Term};
use tlaps_semantics::{Analysis, CitationKind, FactKind, Module};
use tlaps_spec::{NextState, Partial, Specification};

use crate::system::{Property, System, expansion};
use crate::{Error, Request};

/// That a specification implies `[]P` for each of some predicates, and `[]A` for each of some actions.
#[derive(Clone, Debug)]
pub struct Question {
    /// A temporal formula. Conjuncts that `tlaps_spec` cannot read are not used.
    pub specification: Term,
    pub invariants: Vec<Term>,
    /// State predicates that hold initially.
    pub initially: Vec<Term>,
    /// Each is some `[A]_v`.
    pub steps: Vec<Term>,
    /// What may be used besides the module's assumptions.
    pub facts: Vec<Fact>,
    /// Definitions that lemmas may be or use: see [`names_in_scope`].
    pub vocabulary: Vec<String>,
}

/// A theorem that is taken as given: `Spec => []P`, or any formula that is not temporal.
#[derive(Clone, Debug)]
pub struct Fact {
    /// What a proof cites it by.
    pub name: String,
    pub formula: Term,
}

/// The names at the end of the module.
pub fn names_in_scope(analysis: &Analysis) -> Vec<String> {
    let end = analysis.module.as_ref().map_or(0, |module| module.span.end.saturating_sub(1));
    analysis.names_at(end).into_iter().map(|(name, _)| name).collect()
}

impl System {
    /// Facts of another form are left out.
    pub fn of_question(module: &Module, question: &Question) -> Result<System, Error> {
        let formula = &question.specification;
        let mut system = System::new(
            module,
            Some(formula.clone()),
            with_steps(&formula.to_string(), Partial::of(formula))?,
        );
        for (invariant, number) in question.invariants.iter().zip(1..) {
            system.add_invariant(&format!("Claim{number}"), invariant.clone());
        }
        let steps = question.steps.iter().cloned().map(Term::always);
        let claims: Vec<Term> = question.initially.iter().cloned().chain(steps).collect();
        if !claims.is_empty() {
            system.properties.push(property("the property", Term::all(claims))?);
        }
        question.facts.iter().for_each(|fact| _ = system.add_fact(fact));
        Ok(system.with_symbols(module))
    }

    pub fn of_request(module: &Module, request: &Request) -> Result<System, Error> {
        let mut system = specification(module, request)?;
        for name in &request.invariants {
            system.add_invariant(name, named(module, name, Level::State)?);
        }
        for name in &request.properties {
            system
                .properties
                .push(property(name, temporal(named(module, name, Level::Temporal)?))?);
        }
        for name in &request.uses {
            let expected =
                "a theorem that is not temporal or says Spec => []P, nor the P of such a theorem";
            if !fact(module, &system, name)?.is_some_and(|fact| system.add_fact(&fact)) {
                return Err(Error::WrongKind { name: name.clone(), expected });
            }
        }
        Ok(system.with_symbols(module))
    }

    /// The module's theorems `Spec => []P` about this specification, each with its predicates.
    pub fn proved_invariants(&self, module: &Module) -> Vec<(Fact, Vec<Term>)> {
        let theorems = module.facts().filter(|fact| fact.kind == FactKind::Theorem);
        let cited = |fact: &tlaps_semantics::Fact| {
            fact.name.as_deref().map_or_else(|| fact.formula.to_string(), String::from)
        };
        let found = theorems.filter_map(|it| Some((it, self.invariants_from(&it.formula)?)));
        found
            .map(|(it, predicates)| {
                (Fact { name: cited(it), formula: it.formula.clone() }, predicates)
            })
            .collect()
    }
}

/// What `name` stands for, which must not be above `level`.
pub(crate) fn named(module: &Module, name: &str, level: Level) -> Result<Term, Error> {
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

/// Nothing for a theorem of an instance whose assumptions would have to be proved first.
fn fact(module: &Module, system: &System, name: &str) -> Result<Option<Fact>, Error> {
    if let Some(CitationKind::Fact { formula, premises, .. }) = module.citation(name) {
        return Ok(premises.is_empty().then(|| Fact { name: name.into(), formula }));
    }
    let predicate = module.lookup(name).ok_or_else(|| Error::Unknown(name.into()))?;
    Ok(system
        .proved_invariants(module)
        .into_iter()
        .find(|it| it.1.contains(&predicate))
        .map(|it| it.0))
}

fn with_steps(name: &str, partial: Partial) -> Result<Partial, Error> {
    let (name, expected) = (name.to_owned(), "a specification of the form Init /\\ [][Next]_vars");
    match (&partial.read.steps[..], &partial.unread[..]) {
        ([], [part, ..]) => Err(Error::Unreadable { name, part: part.clone() }),
        ([], []) => Err(Error::WrongKind { name, expected }),
        _ => Ok(partial),
    }
}

/// `(\E d \in S : F(d)) => G` says that `F(d) => G` for every `d` in `S`, which so becomes a constant.
fn with_witnesses(formula: &Term) -> (Partial, Vec<(Symbol, Term)>) {
    let (mut partial, mut witnesses) = (Partial::of(formula), Vec::new());
    loop {
        let open = |(at, part): (usize, &Term)| {
            let part = tlaps_spec::through_definitions(part);
            let set = part.as_binder(Op::Exists)?.0.filter(|set| set.is_constant())?.clone();
            Some((at, set, part.opened()?))
        };
        let Some((at, set, (constant, _, body))) = partial.unread.iter().enumerate().find_map(open)
        else {
            return (partial, witnesses);
        };
        witnesses.push((constant, set));
        partial.unread[at] = body;
        partial =
            Partial::of(&Term::all([partial.read.formula()].into_iter().chain(partial.unread)));
    }
}

fn specification(module: &Module, request: &Request) -> Result<System, Error> {
    let mut config = request.config.clone().unwrap_or_default();
    if request.specification.is_some() {
        (config.init, config.next) = (None, None);
    }
    let (init, next) = (request.init.clone().or(config.init), request.next.clone().or(config.next));
    let has_default =
        module.lookup("Spec").is_some_and(|it| !it.is_lambda() && it.level() == Level::Temporal);
    let default = (has_default && (init.is_none() || next.is_none())).then(|| "Spec".to_owned());
    let (mut whole, mut partial, mut witnesses) = (None, None, Vec::new());
    if let Some(name) = request.specification.clone().or(config.specification).or(default) {
        let formula = named(module, &name, Level::Temporal)?;
        let (read, constants) = with_witnesses(&formula);
        whole = Some(formula).filter(|_| init.is_none() && next.is_none() && constants.is_empty());
        (partial, witnesses) =
            (Some(if next.is_none() { with_steps(&name, read)? } else { read }), constants);
    }
    let part = |given: &Option<String>, (what, name, flag), level| match named(
        module,
        given.as_deref().unwrap_or(name),
        level,
    ) {
        Err(Error::Unknown(_)) if given.is_none() => Err(Error::Missing { what, name, flag }),
        other => other,
    };
    let initial = match &partial {
        Some(partial) if init.is_none() => partial.read.initial_predicate(),
        _ => part(&init, ("initial predicate", "Init", "--init"), Level::State)?,
    };
    let partial = match partial {
        Some(partial) if next.is_none() && init.is_none() => partial,
        Some(Partial { read, unread }) if next.is_none() => {
            let replaced = Specification { initial: vec![initial], ..read };
            Partial { unread, ..Partial::of(&replaced.formula()) }
        }
        _ => {
            let next = part(&next, ("next-state action", "Next", "--next"), Level::Action)?;
            let variables =
                Term::op(Op::Tuple, module.variables.iter().map(Term::symbol).collect::<Vec<_>>());
            Partial { read: Specification::new(initial, next, variables), unread: Vec::new() }
        }
    };
    let mut system = System::new(module, whole, partial);
    system
        .assumptions
        .extend(witnesses.iter().map(|(it, set)| Term::symbol(it).member_of(set.clone())));
    Ok(System { witnesses, ..system })
}

/// A state predicate stands for `[]P`.
fn temporal(formula: Term) -> Term {
    // A definition that puts its argument under ENABLED shows its level only once it is expanded.
    let expanded = expansion().term(&formula);
    match (formula.level(), expanded.level()) {
        (Level::Constant | Level::State, _) => formula.always(),
        (_, Level::Constant | Level::State) => expanded.always(),
        _ => formula,
    }
}

fn property(name: &str, formula: Term) -> Result<Property, Error> {
    let expected = "a safety property, made of state predicates, []P and [][A]_v";
    let read = Specification::read(&formula).ok().filter(|it| it.fairness.is_empty());
    let read = read.ok_or(Error::WrongKind { name: name.into(), expected })?;
    let steps = read.steps.iter().map(NextState::formula).collect();
    Ok(Property { name: name.into(), formula, read, steps })
}
