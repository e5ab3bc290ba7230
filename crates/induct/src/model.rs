//! The finite instances to explore: that of a TLC configuration, or some small ones.

use rustc_hash::FxHashMap;
use tlaps_eval::{Assignment, Config, Moment, Setting, Value, find_constants};
use tlaps_logic::{Definition, Expansion, Head, Level, Op, Symbol, Term};
use tlaps_semantics::Module;
use tlaps_spec::Action;

use crate::question::named;
use crate::system::{System, is_expanded};
use crate::trace::evaluator;
use crate::{Error, Request};

/// The largest size that numbers and sets get when nothing says otherwise.
const LARGEST: usize = 3;
const FUEL_FOR_CONSTANTS: u64 = 1_000_000;

/// Values of the constants that satisfy the assumptions, and what limits the exploration.
#[derive(Clone, Default)]
pub(crate) struct Model {
    pub constants: Vec<Assignment>,
    /// Whether the evaluator has found that they do.
    pub is_checked: bool,
    /// `c <- Definition` for a constant, which is part of the instance.
    meanings: Replacements,
    /// The same and the overrides of definitions, which only steer the exploration.
    overrides: Replacements,
    pub constraints: Vec<Term>,
    pub action_constraints: Vec<Term>,
}

/// What takes the place of an operator: a lambda, if it has arguments.
#[derive(Clone, Default)]
struct Replacements(Vec<(Head, Term)>);

pub(crate) fn choose(
    module: &Module,
    system: &System,
    request: &Request,
) -> Result<Vec<Model>, Error> {
    let config = request.config.as_ref();
    let (model, values) = config.map(|c| configured(module, c)).transpose()?.unwrap_or_default();
    let mut known = evaluator(&[]);
    values.iter().for_each(|(constant, value)| known.bind(constant, value.clone()));
    let mut facts = Vec::new();
    for assumption in &system.assumptions {
        facts.push(model.meaning(assumption));
        if config.is_some() && matches!(known.truth(&facts[facts.len() - 1]), Ok(false)) {
            return Err(Error::FalseAssumption(assumption.to_string()));
        }
    }
    facts.extend(values.into_iter().map(|(c, value)| Term::symbol(&c).equals(value.to_term())));
    let context: Vec<Term> = system.formulas().iter().map(|f| model.steered(f)).collect();
    let mentioned = Term::op(Op::And, [&context[..], &model.constraints].concat()).symbols();
    let mut constants = module.constants.clone();
    constants.extend(system.witnesses.iter().map(|it| it.0.clone()));
    constants.retain(|constant| mentioned.contains(constant));

    let mut models: Vec<Model> = Vec::new();
    for size in 1..=LARGEST {
        if let Some(constants) =
            find_constants(&facts, &constants, &context, size, FUEL_FOR_CONSTANTS)
            && !models.iter().any(|earlier| earlier.constants == constants)
        {
            models.push(Model { constants, is_checked: true, ..model.clone() });
        }
    }
    Ok(models)
}

/// The model without its constants, and the values that the configuration gives to constants.
fn configured(module: &Module, config: &Config) -> Result<(Model, Vec<(Symbol, Value)>), Error> {
    let (mut model, mut values) = (Model::default(), Vec::new());
    let lookup = |name: &str| module.lookup(name).ok_or_else(|| Error::Unknown(name.into()));
    for (name, setting) in &config.settings {
        let target = match (lookup(name), setting) {
            // Configurations declare model values in this way.
            (Err(_), Setting::Value(Value::Model(_))) => continue,
            (target, _) => target?,
        };
        let head = target.body().head().clone();
        let is_constant = matches!(&head, Head::Symbol(symbol) if !symbol.is_variable());
        let replacement = match setting {
            Setting::Override(other) => lookup(other)?,
            Setting::Value(value) if is_constant && !target.is_lambda() => {
                values.extend(target.as_symbol().map(|constant| (constant.clone(), value.clone())));
                continue;
            }
            // The evaluator has its own model value for this.
            Setting::Value(_) if is_outsider(&target) => continue,
            Setting::Value(value) => Term::lambda(target.parameters().to_vec(), value.to_term()),
        };
        if replacement.parameters() != target.parameters() {
            return Err(Error::WrongArity(name.clone()));
        }
        if is_constant && !replacement.is_constant() {
            return Err(Error::WrongKind { name: replacement.to_string(), expected: "a constant" });
        }
        model.meanings.0.extend(is_constant.then(|| (head.clone(), replacement.clone())));
        model.overrides.0.push((head, replacement));
    }
    let steered = |names: &[String], level| -> Result<Vec<Term>, Error> {
        names.iter().map(|name| Ok(model.steered(&named(module, name, level)?))).collect()
    };
    let constraints = steered(&config.constraints, Level::State)?;
    let action_constraints = steered(&config.action_constraints, Level::Action)?;
    Ok((Model { constraints, action_constraints, ..model }, values))
}

/// Whether it is defined as `CHOOSE x : x \notin S`.
fn is_outsider(term: &Term) -> bool {
    let body = term.unfolded().unwrap_or_else(|| term.clone());
    matches!(body.as_binder(Op::Choose), Some((None, lambda))
        if matches!(lambda.body().args_of(Op::Not), Some([inner]) if inner.is(Op::In)))
}

impl Model {
    /// An operator's value is a function of the tuple of its arguments.
    pub fn of(constants: Vec<(Symbol, Value)>) -> Model {
        let assignments = |(symbol, value): (Symbol, Value)| {
            let at = |arguments: &[Value], value: &Value| Assignment {
                symbol: symbol.clone(),
                moment: Moment::Current,
                arguments: arguments.to_vec(),
                value: value.clone(),
            };
            match &value {
                Value::Function(table) if symbol.arity() > 0 => {
                    table.pairs().filter_map(|(key, it)| Some(at(key.as_sequence()?, it))).collect()
                }
                _ => vec![at(&[], &value)],
            }
        };
        Model {
            constants: constants.into_iter().flat_map(assignments).collect(),
            ..Model::default()
        }
    }

    /// The action in this instance, with its own meaning.
    pub fn action(&self, action: &Action) -> Action {
        self.meanings.action(action)
    }

    /// The formula in this instance, with its own meaning.
    pub fn meaning(&self, formula: &Term) -> Term {
        self.meanings.apply(formula)
    }

    /// The formula as the exploration reads it.
    pub fn steered(&self, formula: &Term) -> Term {
        self.overrides.apply(formula)
    }
}

impl Replacements {
    fn action(&self, action: &Action) -> Action {
        let parameters = action.parameters.iter().map(|(it, set)| (it.clone(), self.apply(set)));
        Action {
            parameters: parameters.collect(),
            formula: self.apply(&action.formula),
            ..action.clone()
        }
    }

    /// Replacements may mention each other. A cycle leaves something unreplaced.
    fn apply(&self, formula: &Term) -> Term {
        let replacement = |head: &Head| self.0.iter().find(|(old, _)| old == head).map(|r| &r.1);
        let is_kept = |d: &Definition| replacement(&Head::Defined(d.clone())).is_some();
        let mut expansion = Expansion::new(|d: &Definition| is_expanded(d) && !is_kept(d));
        let mut replace =
            |term: Term| replacement(term.head()).map_or(term.clone(), |new| new.call(term.args()));
        let mut done = FxHashMap::default();
        self.0.iter().fold(formula.clone(), |formula, _| {
            expansion.term(&formula).rewritten(&|_| false, &mut replace, &mut done)
        })
    }
}
