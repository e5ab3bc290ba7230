//! Finds a short formula that is true of some nodes and false of others.

use indexmap::IndexSet;
use tlaps_checker::Value;
use tlaps_logic::{Op, Term};

use super::graph::Graph;

/// A formula with more disjuncts than this is no explanation.
const MOST_DISJUNCTS: usize = 6;

/// A test with a few values: a predicate, or a function whose values are strings.
pub struct Column {
    pub term: Term,
    pub values: Vec<Value>,
    /// For each node, the position of its value.
    pub at: Vec<usize>,
}

/// For each column, the values that it may have, as bits.
type Cube = Vec<u64>;

impl Column {
    /// Those of the tests that have a value everywhere, and that differ from the ones before.
    pub fn all(graph: &mut Graph, tests: &[Term]) -> Vec<Column> {
        let mut columns: Vec<Column> = Vec::new();
        for term in tests {
            let mut values = IndexSet::new();
            let place = |value: Option<Value>| {
                Some(
                    values
                        .insert_full(
                            value.filter(|it| matches!(it, Value::Bool(_) | Value::Str(_)))?,
                        )
                        .0,
                )
            };
            let Some(at) = graph.values(term).into_iter().map(place).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            if (2..u64::BITS as usize).contains(&values.len())
                && columns.iter().all(|it| it.at != at)
            {
                columns.push(Column {
                    term: term.clone(),
                    values: values.into_iter().collect(),
                    at,
                });
            }
        }
        columns
    }

    fn any(&self) -> u64 {
        (1 << self.values.len()) - 1
    }

    /// Nothing if every value is allowed.
    fn formula(&self, allowed: u64) -> Option<Term> {
        let chosen = self.values.iter().enumerate().filter(|(at, _)| allowed >> at & 1 == 1);
        let term = self.term.clone();
        Some(match Vec::from_iter(chosen.map(|(_, value)| value)).as_slice() {
            _ if allowed == self.any() => return None,
            [Value::Bool(true)] => term,
            [Value::Bool(false)] => term.negated(),
            [only] => term.equals(only.to_term()),
            several => term.member_of(Term::op(
                Op::SetOf,
                Vec::from_iter(several.iter().map(|it| it.to_term())),
            )),
        })
    }
}

/// A disjunction of conjunctions. Each grows from one node for as long as it lets in none of `outside`.
pub fn describe(columns: &[Column], inside: &[usize], outside: &[usize]) -> Option<Term> {
    let rows = |nodes: &[usize]| -> IndexSet<Cube> {
        nodes.iter().map(|node| columns.iter().map(|it| 1 << it.at[*node]).collect()).collect()
    };
    let (mut uncovered, outside) = (rows(inside), rows(outside));
    let covers =
        |cube: &Cube, row: &Cube| cube.iter().zip(row).all(|(allowed, value)| allowed & value != 0);
    let is_safe = |cube: &Cube| !outside.iter().any(|row| covers(cube, row));
    let mut disjuncts = Vec::new();
    while let Some(seed) = uncovered.first() {
        let mut cube =
            Some(seed.clone()).filter(|it| is_safe(it) && disjuncts.len() < MOST_DISJUNCTS)?;
        for row in &uncovered {
            let wider =
                Cube::from_iter(cube.iter().zip(row).map(|(allowed, value)| allowed | value));
            cube = if wider != cube && is_safe(&wider) { wider } else { cube };
        }
        // The largest tests are dropped first.
        for (at, column) in columns.iter().enumerate().rev() {
            let allowed = std::mem::replace(&mut cube[at], column.any());
            cube[at] = if is_safe(&cube) { cube[at] } else { allowed };
        }
        uncovered.retain(|row| !covers(&cube, row));
        disjuncts.push(Term::all(
            columns.iter().zip(cube).filter_map(|(it, allowed)| it.formula(allowed)),
        ));
    }
    Some(Term::any(disjuncts))
}
