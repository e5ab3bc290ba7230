//! Gives values to the constants that decide the shape of an instance.

use std::fmt;

use indexmap::IndexMap;
use tlaps_eval::Value;
use tlaps_logic::{Op, Symbol, Term};

use crate::Problem;
use crate::circuit::Bit;
use crate::ground::{Builtin, Grounder, Scope, Symbolic};
use crate::types::{Role, Type, Types};

/// How far a number may be from the size that was asked for, if the assumptions demand it.
const OFFSETS: [i64; 7] = [0, 1, -1, 2, -2, 3, 4];
/// The most combinations of offsets that are tried.
const MOST_TRIES: usize = 2_500;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sizes {
    /// The size of the set that most of the state is indexed by, and the value of each `N`.
    pub processes: usize,
    /// The size of the other sets.
    pub others: usize,
    pub largest_number: i64,
    pub longest_sequence: usize,
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "size {}", self.processes)
    }
}

/// The type of argument that the most variables take, a quorum system counting for several.
/// A set whose size is in an assumption comes before all others.
fn processes(problem: &Problem, types: &Types, carriers: &[Type]) -> Option<Type> {
    let mut counted: Vec<Type> = Vec::new();
    Term::op(Op::And, problem.assumptions.clone()).visit_deeply(|term| {
        if Builtin::of(term) == Some(Builtin::Cardinality) {
            let set = term.args()[0].as_symbol().and_then(|it| types.of(it));
            counted.extend(set.and_then(|it| types.element(it)));
        }
        true
    });
    let importance = |carrier: &&Type| {
        let weight = |symbol: &Symbol| {
            let of = types.of(symbol)?;
            let element = types.element(of);
            Some(match () {
                _ if element.and_then(|it| types.element(it)) == Some(**carrier) => 8,
                _ if types.function(of).is_some_and(|(from, _)| from == **carrier) => 2,
                _ => usize::from(element == Some(**carrier) && symbol.is_variable()),
            })
        };
        let symbols = problem.variables.iter().chain(&problem.constants);
        (counted.contains(*carrier), symbols.filter_map(weight).sum::<usize>())
    };
    carriers.iter().rev().max_by_key(importance).copied()
}

type Fixed = (Vec<(Symbol, Value)>, IndexMap<Type, Vec<Value>>);

/// Binds them in the grounder, and gives them with the elements that were made up for each type.
pub fn fix(
    problem: &Problem,
    types: &Types,
    roles: &IndexMap<Symbol, Role>,
    sizes: Sizes,
    grounder: &mut Grounder,
) -> Option<Fixed> {
    let carrier = |role: &Role| if let Role::Carrier(of) = role { Some(*of) } else { None };
    let carriers: Vec<Type> = roles.values().filter_map(carrier).collect();
    let numbers: Vec<&Symbol> =
        roles.iter().filter(|it| *it.1 == Role::Size).map(|it| it.0).collect();
    let main = processes(problem, types, &carriers);
    let (mut fixed, mut carried) = (Vec::new(), IndexMap::<Type, Vec<Value>>::new());
    let mut stems: Vec<String> = Vec::new();
    for (constant, role) in roles {
        if *role == Role::Outsider {
            fixed.push((constant.clone(), Value::model(constant.name())));
        }
        let Some(of) = carrier(role) else { continue };
        let rivals = carriers.iter().filter(|it| **it == of).count();
        let size = if main == Some(of) { sizes.processes } else { sizes.others }.div_ceil(rivals);
        let name = constant.name().to_lowercase();
        let is_free = |stem: &String| !stems.contains(stem);
        let stem = name.chars().next().map(String::from).filter(is_free).unwrap_or(name + "_");
        let all = carried.entry(of).or_default();
        let element = |at: usize| match types[of].is_number {
            true => Value::Int((all.len() + at) as i64),
            false => Value::model(&format!("{stem}{at}")),
        };
        let elements: Vec<Value> = (1..=size).map(element).collect();
        all.extend(elements.iter().cloned());
        fixed.push((constant.clone(), Value::set(elements)));
        stems.push(stem);
    }
    let facts = Term::op(Op::And, problem.assumptions.clone()).flatten(Op::And);
    let fits = |values: &Vec<(Symbol, Value)>| {
        let mut trial = Grounder::new(sizes.largest_number);
        trial
            .values
            .extend(values.iter().map(|(it, value)| (it.clone(), Symbolic::known(value.clone()))));
        !facts
            .iter()
            .any(|fact| trial.formula(fact, &Scope::default()).is_ok_and(|it| it.no == Bit::TRUE))
    };
    let with_offsets = |mut code: usize| {
        let mut values = fixed.clone();
        for (at, number) in numbers.iter().enumerate().rev() {
            // Two numbers must not look equal, nor one always the larger.
            let stagger = if at % 2 == 0 {
                0
            } else if sizes.processes <= 2 {
                1
            } else {
                -1
            };
            let value = (sizes.processes as i64 + stagger + OFFSETS[code % OFFSETS.len()]).max(0);
            values.push(((*number).clone(), Value::Int(value)));
            code /= OFFSETS.len();
        }
        values
    };
    let tries = OFFSETS.len().saturating_pow(numbers.len() as u32).min(MOST_TRIES);
    let fixed = (0..tries).map(with_offsets).find(fits)?;
    grounder
        .values
        .extend(fixed.iter().map(|(it, value)| (it.clone(), Symbolic::known(value.clone()))));
    Some((fixed, carried))
}
