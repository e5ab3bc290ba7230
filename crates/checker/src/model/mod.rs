//! A [`Setup`], compiled.

mod overrides;
mod setup;
mod small;
mod steps;

use indexmap::IndexSet;
use tlaps_logic::{Level, Name, Op, Term};
use tlaps_semantics::Site;

pub use overrides::Overrides;
pub use setup::{Behaviour, Named, Setup, SetupError};
pub use steps::CompiledAction;

use crate::code::Code;
use crate::expr::{Compiler, Id};
use crate::liveness::{Liveness, Translator};
use crate::natives::Effect;
use crate::search::Permutations;
use crate::value::Names;

/// Ready to be checked, any number of times.
pub struct Model {
    pub(crate) compiler: Compiler,
    pub(crate) variables: Vec<String>,
    pub(crate) picked: Vec<(String, tlaps_eval::Value)>,
    /// It assigns the next state, and so do the actions.
    pub(crate) init: Option<CompiledAction>,
    pub(crate) actions: Vec<CompiledAction>,
    pub(crate) assumptions: Vec<Check>,
    pub(crate) postconditions: Vec<Check>,
    /// These read the current state.
    pub(crate) initial_checks: Vec<Check>,
    pub(crate) invariants: Vec<Check>,
    /// These read a step.
    pub(crate) step_checks: Vec<Check>,
    pub(crate) action_constraints: Vec<Check>,
    pub(crate) alias: Option<Check>,
    /// These read the next state.
    pub(crate) constraints: Vec<Check>,
    pub(crate) view: Option<Check>,
    pub(crate) symmetry: Option<Permutations>,
    pub(crate) liveness: Liveness,
    pub(crate) checks_deadlock: bool,
    /// Whether it is plain that every path from an initial state goes on to a behaviour of the
    /// specification (Specifying Systems, 8.9.2).
    pub(crate) is_machine_closed: bool,
    pub(crate) checked: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) struct Check {
    pub name: String,
    pub site: Option<Site>,
    pub code: Code,
}

/// What a SYMMETRY may cost to evaluate: some seconds.
const WORK_FOR_SYMMETRY: u64 = 100_000_000;

impl Model {
    pub fn new(setup: &Setup) -> Result<Model, SetupError> {
        let setup = overridden(setup)?;
        let names = names(&setup.words, setup.formulas().map(|it| &it.term));
        let mut model = Model {
            compiler: Compiler::new(&setup.variables, names),
            variables: setup.variables.iter().map(|it| it.name().to_string()).collect(),
            picked: setup.picked.clone(),
            init: None,
            actions: Vec::new(),
            assumptions: Vec::new(),
            postconditions: Vec::new(),
            initial_checks: Vec::new(),
            invariants: Vec::new(),
            step_checks: Vec::new(),
            action_constraints: Vec::new(),
            alias: None,
            constraints: Vec::new(),
            view: None,
            symmetry: None,
            liveness: Liveness::default(),
            checks_deadlock: setup.checks_deadlock,
            is_machine_closed: false,
            checked: setup.titles(),
            warnings: setup.warnings.clone(),
        };
        model.assumptions = model.checks_apart(&setup.assumptions, Level::Constant)?;
        model.postconditions = model.checks_apart(&setup.postconditions, Level::Constant)?;
        match &setup.behaviour {
            Some(behaviour) => model.add_behaviour(behaviour, &setup)?,
            None => {
                if let Some(Named { name, .. }) =
                    setup.invariants.iter().chain(&setup.properties).next()
                {
                    let message =
                        format!("to check `{name}`, give a SPECIFICATION, or INIT and NEXT");
                    return Err(SetupError::about(name, message));
                }
            }
        }
        Ok(model)
    }

    fn add_behaviour(&mut self, behaviour: &Behaviour, setup: &Setup) -> Result<(), SetupError> {
        let fairness = self.add_steps(behaviour, setup)?;
        let (mut initial, mut invariants) = (Vec::new(), setup.invariants.clone());
        let (mut steps, mut temporal) = (Vec::new(), Vec::new());
        for property in &setup.properties {
            let mut pending = vec![property.term.clone()];
            while let Some(part) = pending.pop() {
                let named = |term: &Term| Named { term: term.clone(), ..property.clone() };
                match (
                    part.level(),
                    tlaps_spec::always_predicate(&part),
                    tlaps_spec::always_step(&part),
                ) {
                    (Level::Constant | Level::State, ..) => initial.push(named(&part)),
                    (_, _, Some(step)) => steps.push(named(&step)),
                    (_, Some(predicate), _) => invariants.push(named(predicate)),
                    (Level::Action, ..) => {
                        return Err(too_high(property, "a temporal formula or a state predicate"));
                    }
                    _ if part.is(Op::And) => pending.extend(part.args().iter().rev().cloned()),
                    _ => match part.unfolded() {
                        Some(body) => pending.push(body),
                        None => temporal.push(named(&part)),
                    },
                }
            }
        }
        self.initial_checks = self.checks(&initial, Level::State, false)?;
        self.invariants = self.checks(&invariants, Level::State, false)?;
        self.step_checks = self.checks(&steps, Level::Action, false)?;
        self.constraints = self.checks(&setup.constraints, Level::State, true)?;
        self.action_constraints = self.checks(&setup.action_constraints, Level::Action, false)?;
        self.view = self.checks(setup.view.as_slice(), Level::State, true)?.pop();
        self.alias = self.checks_apart(setup.alias.as_slice(), Level::Action)?.pop();
        self.symmetry = setup.symmetry.as_ref().map(|it| self.permutations(it)).transpose()?;
        if !temporal.is_empty() {
            self.liveness = Translator::new(&mut self.compiler).translate(&fairness, &temporal)?;
        }
        Ok(())
    }

    fn checks(
        &mut self,
        formulas: &[Named],
        highest: Level,
        primed: bool,
    ) -> Result<Vec<Check>, SetupError> {
        let expected = ["a constant", "a state predicate", "an action"][highest as usize];
        if let Some(wrong) = formulas.iter().find(|it| it.term.level() > highest) {
            return Err(too_high(wrong, expected));
        }
        let roots: Vec<Id> =
            formulas.iter().map(|it| self.compiler.lower(&it.term, primed)).collect();
        let check = |(it, code): (&Named, Code)| Check {
            name: it.name.clone(),
            site: it.site.clone(),
            code,
        };
        Ok(formulas.iter().zip(self.compiler.compile_all(&roots)).map(check).collect())
    }

    fn permutations(&mut self, symmetry: &Named) -> Result<Permutations, SetupError> {
        if !symmetry.term.is_constant() {
            return Err(too_high(symmetry, "a constant"));
        }
        let id = self.compiler.lower(&symmetry.term, false);
        let set = self.compiler.evaluate(id, WORK_FOR_SYMMETRY);
        let set = set.map_err(|failed| self.compiler.machine.take_fault(failed).message);
        let name = &symmetry.name;
        set.and_then(Permutations::generated_by)
            .map_err(|reason| SetupError::about(name, format!("`{name}` is no SYMMETRY: {reason}")))
    }

    /// Whether it uses an operator that means one thing to TLC and another in a proof.
    pub(crate) fn has_effects(&self) -> bool {
        let depth = self.compiler.width() - 1;
        let is_depth = |slot: &u32| [depth, 2 * depth + 1].contains(slot);
        self.compiler
            .nodes
            .iter()
            .any(|it| it.effect > Effect::None || it.reads.iter().any(is_depth))
    }

    /// Whether it may ask about its own run, with `TLCGet` or the like.
    pub(crate) fn is_curious(&self) -> bool {
        self.compiler.nodes.iter().any(|node| node.effect == Effect::Changes)
    }

    /// For what is evaluated outside the search, and so cannot tie that to one thread.
    fn checks_apart(
        &mut self,
        formulas: &[Named],
        highest: Level,
    ) -> Result<Vec<Check>, SetupError> {
        let has_changes = self.compiler.has_changes;
        let checks = self.checks(formulas, highest, false);
        self.compiler.has_changes = has_changes;
        checks
    }
}

fn too_high(formula: &Named, expected: &str) -> SetupError {
    let found = ["a constant", "a state predicate", "an action", "a temporal formula"];
    let (name, found) = (&formula.name, found[formula.term.level() as usize]);
    SetupError::about(name, format!("`{name}` is {found}, where {expected} is needed"))
}

/// The setup with its overrides carried out.
fn overridden(original: &Setup) -> Result<Setup, SetupError> {
    let (mut setup, mut overrides) = (original.clone(), original.overrides.clone());
    setup.formulas_mut().for_each(|it| it.term = overrides.apply(&it.term));
    let all = Term::op(Op::Tuple, setup.formulas().map(|it| it.term.clone()).collect::<Vec<_>>());
    let is_open = |it: &tlaps_logic::Symbol| {
        !it.is_variable() && !overrides.has(it) && !tlaps_eval::Value::is_model_symbol(it)
    };
    let open: Vec<String> =
        all.symbols().into_iter().filter(is_open).map(|it| format!("`{}`", it.name())).collect();
    if open.is_empty() {
        return Ok(setup);
    }
    Err(SetupError { message: format!("no value is given for {}", open.join(", ")), word: None })
}

/// The strings and model values of the terms, those among `words` first and in that order.
pub(crate) fn names<'a>(words: &[Name], terms: impl Iterator<Item = &'a Term>) -> Names {
    let (mut strings, mut models) = (IndexSet::<Name>::new(), IndexSet::<Name>::new());
    Term::op(Op::Tuple, terms.cloned().collect::<Vec<_>>()).visit_deeply(|term| {
        strings.extend(term.as_str().cloned());
        let model = term.as_symbol().filter(|it| tlaps_eval::Value::is_model_symbol(it));
        models.extend(model.map(|it| it.name().clone()));
        true
    });
    let ordered = |used: IndexSet<Name>| {
        let written: Vec<Name> = words.iter().filter(|it| used.contains(*it)).cloned().collect();
        written.into_iter().chain(used)
    };
    let names = Names::new(ordered(strings));
    for name in ordered(models) {
        names.model(&name);
    }
    names
}

macro_rules! formulas {
    ($setup:ident, $($borrow:tt)+) => {{
        let behaviour = match $($borrow)+ $setup.behaviour {
            Some(Behaviour::Specification(specification)) => vec![specification],
            Some(Behaviour::Steps { init, next }) => vec![init, next],
            None => Vec::new(),
        };
        let lists = [
            $($borrow)+ $setup.assumptions, $($borrow)+ $setup.invariants, $($borrow)+ $setup.properties,
            $($borrow)+ $setup.constraints, $($borrow)+ $setup.action_constraints,
            $($borrow)+ $setup.postconditions,
        ];
        let options = [$($borrow)+ $setup.symmetry, $($borrow)+ $setup.view, $($borrow)+ $setup.alias];
        behaviour.into_iter().chain(lists.into_iter().flatten()).chain(options.into_iter().flatten())
    }};
}

impl Setup {
    fn titles(&self) -> Vec<String> {
        let assumptions = (!self.assumptions.is_empty()).then_some("the assumptions");
        let deadlock = (self.checks_deadlock && self.behaviour.is_some()).then_some("deadlock");
        let named =
            [&self.invariants, &self.properties, &self.postconditions].into_iter().flatten();
        assumptions
            .into_iter()
            .chain(named.map(|it| &it.name[..]))
            .chain(deadlock)
            .map(String::from)
            .collect()
    }

    fn formulas(&self) -> impl Iterator<Item = &Named> {
        formulas!(self, &)
    }

    fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Named> {
        formulas!(self, &mut)
    }
}
