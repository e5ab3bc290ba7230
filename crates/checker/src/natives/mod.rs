//! The operators of the standard and community modules that are not evaluated by their definitions,
//! because that would be slow or impossible, or because TLC gives them effects.
//!
//! As in TLC, they are known by the names of the module and the operator.

mod bags;
mod community;
mod files;
mod graphs;
mod random;
mod tlc;

use std::hash::{Hash, Hasher};

use tlaps_logic::{Definition, Term};

pub use tlc::FAILED_ASSERTION;

use crate::code::Lambda;
use crate::machine::{Machine, Outcome};
use crate::value::Value;

/// It gets the arguments that are values, and then those that are operators.
type Run = fn(&mut Machine, &[Value], &[Lambda]) -> Outcome;

pub struct Native {
    name: &'static str,
    /// The arity of each parameter.
    arities: &'static [usize],
    pub run: Run,
    pub effect: Effect,
    /// Whether it gets every argument as an operator, to evaluate if it likes.
    pub is_lazy: bool,
}

/// Why evaluating an expression twice may differ from evaluating it once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    None,
    /// It draws at random, or writes output.
    Random,
    /// It reads or writes something that changes as the search goes on.
    Changes,
}

static MODULES: &[(&str, &[Native])] = &[
    ("TLC", tlc::TLC),
    ("TLCExt", tlc::EXTENSIONS),
    ("FiniteSets", tlc::FINITE_SETS),
    ("Randomization", random::RANDOMIZATION),
    ("Bags", bags::BAGS),
    ("BagsExt", bags::EXTENSIONS),
    ("Folds", community::FOLDS),
    ("Functions", community::FUNCTIONS),
    ("FiniteSetsExt", community::FINITE_SETS),
    ("SequencesExt", community::SEQUENCES),
    ("Bitwise", community::BITWISE),
    ("DyadicRationals", community::DYADIC_RATIONALS),
    ("VectorClocks", community::VECTOR_CLOCKS),
    ("Graphs", graphs::GRAPHS),
    ("UndirectedGraphs", graphs::GRAPHS),
    ("Json", files::JSON),
    ("IOUtils", files::IO),
    ("CSV", files::CSV),
    ("SVG", files::SVG),
];

/// The module that defines it, and its name there.
pub fn identify(definition: &Definition) -> (&str, &str) {
    let (origin, name) = (definition.origin(), definition.name());
    let own_name = name.rsplit('!').next().filter(|it| !it.is_empty()).unwrap_or("!!");
    (origin.strip_prefix("LOCAL ").unwrap_or(origin), own_name)
}

fn named(module: &str, name: &str) -> Option<&'static Native> {
    MODULES.iter().find(|it| it.0 == module)?.1.iter().find(|native| native.name == name)
}

pub fn find(module: &str, name: &str, args: &[Term]) -> Option<&'static Native> {
    let arities = args.iter().map(|arg| arg.parameters().len());
    named(module, name).filter(|native| arities.eq(native.arities.iter().copied()))
}

pub fn effect_of(module: &str, name: &str) -> Effect {
    named(module, name).map_or(Effect::None, |native| native.effect)
}

const fn pure(name: &'static str, arities: &'static [usize], run: Run) -> Native {
    Native { name, arities, run, effect: Effect::None, is_lazy: false }
}

const fn random(name: &'static str, arities: &'static [usize], run: Run) -> Native {
    Native { effect: Effect::Random, ..pure(name, arities, run) }
}

const fn changing(name: &'static str, arities: &'static [usize], run: Run) -> Native {
    Native { effect: Effect::Changes, ..pure(name, arities, run) }
}

/// Calls `visit` with every ordering of `items[fixed..]`.
fn each_ordering(
    m: &mut Machine,
    items: &mut [Value],
    fixed: usize,
    visit: &mut dyn FnMut(&mut Machine, &[Value]),
) -> Outcome<()> {
    m.spend(1)?;
    if fixed == items.len() {
        visit(m, items);
    }
    for index in fixed..items.len() {
        items[fixed..=index].rotate_right(1);
        each_ordering(m, items, fixed + 1, visit)?;
        items[fixed..=index].rotate_left(1);
    }
    Ok(())
}

impl PartialEq for Native {
    fn eq(&self, other: &Native) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Native {}

impl Hash for Native {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
