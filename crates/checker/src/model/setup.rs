//! What to check, as formulas: read from a TLC configuration, or put together by the caller.

use std::sync::Arc;

use tlaps_eval::{Config, Setting, Value};
use tlaps_logic::{Name, Symbol, Term};
use tlaps_semantics::{Analysis, FactKind, Module, Site};
use tlaps_syntax::ast::UnitKind;
use tlaps_syntax::{Highlight, highlights};

use super::overrides::{Overrides, Target};

#[derive(Clone, Default)]
pub struct Setup {
    pub variables: Vec<Symbol>,
    pub overrides: Overrides,
    /// The values of the constants, if they were picked and not given.
    pub picked: Vec<(String, Value)>,
    pub assumptions: Vec<Named>,
    /// With none, only the assumptions are checked.
    pub behaviour: Option<Behaviour>,
    pub invariants: Vec<Named>,
    pub properties: Vec<Named>,
    pub constraints: Vec<Named>,
    pub action_constraints: Vec<Named>,
    pub postconditions: Vec<Named>,
    pub symmetry: Option<Named>,
    pub view: Option<Named>,
    pub alias: Option<Named>,
    pub checks_deadlock: bool,
    /// Whether a step that chooses from an infinite set may choose only among small elements.
    pub narrows: bool,
    /// Strings and model values are ordered by their first places here, which decides CHOOSE.
    pub words: Vec<Name>,
    pub warnings: Vec<String>,
}

#[derive(Clone)]
pub enum Behaviour {
    Specification(Named),
    Steps { init: Named, next: Named },
}

#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub term: Term,
    /// For what is no definition.
    pub site: Option<Site>,
}

/// Why a model cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SetupError {
    pub message: String,
    /// The name or keyword of the configuration that it is about.
    pub word: Option<String>,
}

impl SetupError {
    pub(crate) fn about(word: &str, message: impl Into<String>) -> SetupError {
        SetupError { message: message.into(), word: Some(word.into()) }
    }
}

impl Named {
    pub fn new(name: &str, term: Term) -> Named {
        Named { name: name.into(), term, site: None }
    }

    /// The module's definition of that name, which must take no arguments.
    pub fn lookup(module: &Module, name: &str) -> Result<Named, SetupError> {
        match lookup(module, name)? {
            term if term.is_lambda() => {
                Err(SetupError::about(name, format!("`{name}` takes arguments")))
            }
            term => Ok(Named::new(name, term)),
        }
    }
}

fn lookup(module: &Module, name: &str) -> Result<Term, SetupError> {
    let unknown = || SetupError::about(name, format!("module `{}` has no `{name}`", module.name));
    module.lookup(name).ok_or_else(unknown)
}

impl Setup {
    /// The module's variables and assumptions, and nothing else to check.
    pub fn of_module(module: &Module) -> Setup {
        let assumed = module.assumptions.iter().filter(|fact| fact.kind == FactKind::Assumption);
        let assumptions = assumed.map(|fact| {
            let place =
                || format!("the ASSUME at line {} of {}", fact.site.start().line, fact.module);
            let name = fact.name.as_ref().map_or_else(place, ToString::to_string);
            Named { name, term: fact.formula.clone(), site: Some(fact.site.clone()) }
        });
        Setup {
            variables: module.variables.clone(),
            assumptions: assumptions.collect(),
            ..Setup::default()
        }
    }

    /// `analysis` must be legal.
    pub fn configured(analysis: &Analysis, config: &Config) -> Result<Setup, SetupError> {
        let module = analysis.module.as_deref().expect("a legal analysis has a module");
        let all = |names: &[String]| {
            names.iter().map(|it| Named::lookup(module, it)).collect::<Result<Vec<_>, _>>()
        };
        let one =
            |name: &Option<String>| name.as_ref().map(|it| Named::lookup(module, it)).transpose();
        let behaviour = match (one(&config.specification)?, one(&config.init)?, one(&config.next)?)
        {
            (None, None, None) => None,
            (Some(specification), None, None) => Some(Behaviour::Specification(specification)),
            (None, Some(init), Some(next)) => Some(Behaviour::Steps { init, next }),
            (Some(_), ..) => {
                return Err(SetupError::about(
                    "SPECIFICATION",
                    "give SPECIFICATION, or INIT and NEXT, but not both",
                ));
            }
            (_, Some(_), _) => return Err(SetupError::about("INIT", "INIT needs a NEXT")),
            _ => return Err(SetupError::about("NEXT", "NEXT needs an INIT")),
        };
        let mut setup = Setup {
            behaviour,
            invariants: all(&config.invariants)?,
            properties: all(&config.properties)?,
            constraints: all(&config.constraints)?,
            action_constraints: all(&config.action_constraints)?,
            postconditions: all(&config.postconditions)?,
            symmetry: one(&config.symmetry)?,
            view: one(&config.view)?,
            alias: one(&config.alias)?,
            checks_deadlock: config.checks_deadlock.unwrap_or(true),
            words: config
                .words
                .iter()
                .map(|it| it.0.as_str().into())
                .chain(words(analysis))
                .collect(),
            ..Setup::of_module(module)
        };
        for section in &config.other_sections {
            match section.as_str() {
                "_RL_REWARD" => setup.warnings.push(format!("{section} is ignored")),
                _ => return Err(SetupError::about(section, format!("{section} is not supported"))),
            }
        }
        setup.set_constants(analysis, module, config)?;
        Ok(setup)
    }

    fn set_constants(
        &mut self,
        analysis: &Analysis,
        module: &Module,
        config: &Config,
    ) -> Result<(), SetupError> {
        for (index, (name, setting)) in config.settings.iter().enumerate() {
            let owner = config.modules.get(&index).map(|it| imported(analysis, it)).transpose()?;
            let original = match (lookup(owner.as_ref().map_or(module, |it| &it.0), name), setting)
            {
                // Configurations declare model values in this way.
                (Err(_), Setting::Value(value)) if *value == Value::model(name) => continue,
                (Err(error), Setting::Value(_)) => {
                    self.warnings.push(format!("{error}, so its value is not used"));
                    continue;
                }
                (original, _) => original?,
            };
            let replacement = match setting {
                Setting::Override(other) => lookup(module, other)?,
                Setting::Value(value) => {
                    Term::lambda(original.parameters().to_vec(), value.to_term())
                }
            };
            let arities =
                |term: &Term| term.parameters().iter().map(|it| it.arity).collect::<Vec<_>>();
            if arities(&replacement) != arities(&original) {
                return Err(SetupError::about(
                    name,
                    format!("`{name}` and its replacement take different arguments"),
                ));
            }
            match (Target::of(&original, &replacement), owner) {
                (Some(Target::Op(op, _)), Some((owner, true))) => {
                    self.overrides.insert(Target::Op(op, Some(owner.name.clone())), replacement);
                }
                (Some(target), _) => self.overrides.insert(target, replacement),
                (None, _) => return Err(not_replaceable(name)),
            }
        }
        for point in &config.points {
            let (name, original) = (&point.name, lookup(module, &point.name)?);
            if original.parameters().len() != point.arguments.len()
                || original.parameters().iter().any(|it| it.arity > 0)
            {
                return Err(SetupError::about(
                    name,
                    format!("`{name}` does not take these arguments"),
                ));
            }
            if !self.overrides.put_at(&original, &point.arguments, &point.value) {
                return Err(not_replaceable(name));
            }
        }
        Ok(())
    }
}

fn not_replaceable(name: &str) -> SetupError {
    SetupError::about(
        name,
        format!("`{name}` is no constant or definition, so it cannot be replaced"),
    )
}

/// The module, and whether its numbers and sequences are its own, from a LOCAL INSTANCE.
fn imported(analysis: &Analysis, name: &str) -> Result<(Arc<Module>, bool), SetupError> {
    let mut files = analysis.dependencies().into_iter().map(|it| &**it).chain([analysis]);
    let found = files.find_map(|file| {
        let module = file.module.as_ref().filter(|module| &*module.name == name)?;
        let mut units = file.syntax.module.iter().flat_map(|it| &it.units);
        let has_copies = units.any(|it| matches!(it.kind, UnitKind::Instance { local: true, .. }));
        Some((module.clone(), has_copies && !file.source.is_bundled()))
    });
    found.ok_or_else(|| SetupError::about(name, format!("the model uses no module `{name}`")))
}

/// The names and strings of the files, in the order in which TLC reads them.
fn words(analysis: &Analysis) -> Vec<Name> {
    let (mut files, mut found) = (vec![analysis], Vec::new());
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(file) = files.pop() {
        if !seen.insert(std::ptr::from_ref(file)) || file.source.is_bundled() {
            continue;
        }
        files.extend(file.imports.iter().rev().map(|it| &**it));
        let (text, mut end) = (file.source.text(), 0);
        for (span, highlight) in highlights(text) {
            let names =
                text[end..span.start as usize].split(|it: char| !it.is_alphanumeric() && it != '_');
            let string =
                (highlight == Highlight::Literal).then(|| text[span.range()].trim_matches('"'));
            found.extend(names.filter(|it| !it.is_empty()).chain(string).map(Name::from));
            end = span.end as usize;
        }
    }
    found
}
