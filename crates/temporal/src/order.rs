//! Orders the variables of a tableau. Any order is sound, but a bad one makes diagrams exponential.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::formula::{Formulas, Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Variable {
    Atom(usize),
    /// That the formula holds from here on.
    Promise(Id),
}

/// With no more than this, the order in which they occur is good enough.
const FEW: usize = 24;
/// A formula with more variables than this says little about which belong together.
const LARGEST_GROUP: usize = 6;
/// The order has nearly always settled by then.
const ROUNDS: usize = 30;

/// Variables that occur together end up close together: each moves to the mean of the centres of
/// its groups, repeatedly (Aloul, Markov and Sakallah's heuristic FORCE).
pub fn variables(formulas: &Formulas, root: Id) -> Vec<Variable> {
    let ids = formulas.subformulas(root);
    let all: IndexSet<Variable> = ids.iter().filter_map(|id| own(formulas, *id)).collect();
    let mut order: Vec<usize> = (0..all.len()).collect();
    if all.len() > FEW {
        let mut supports = FxHashMap::default();
        let groups = ids.iter().filter_map(|id| {
            let mut group = IndexSet::<Variable>::from_iter(own(formulas, *id));
            for operand in formulas.node(*id).operands() {
                group.extend(support(formulas, operand, &mut supports));
            }
            let group = group.iter().filter_map(|it| all.get_index_of(it));
            Some(group.collect::<Vec<_>>()).filter(|it| (2..=LARGEST_GROUP).contains(&it.len()))
        });
        let groups: Vec<Vec<usize>> = groups.collect();
        (0..ROUNDS).for_each(|_| gather(&mut order, &groups));
    }
    order.into_iter().map(|index| all[index]).collect()
}

fn own(formulas: &Formulas, id: Id) -> Option<Variable> {
    match formulas.node(id) {
        Node::Literal { atom, .. } => Some(Variable::Atom(*atom)),
        Node::Always(_) | Node::Eventually(_) | Node::Until { .. } => Some(Variable::Promise(id)),
        Node::Constant(_) | Node::And(_) | Node::Or(_) => None,
    }
}

/// The variables of the formula's diagram, or some of them if they are too many for a group.
fn support(formulas: &Formulas, id: Id, done: &mut FxHashMap<Id, Vec<Variable>>) -> Vec<Variable> {
    if let Some(found) = own(formulas, id).map(|it| vec![it]).or_else(|| done.get(&id).cloned()) {
        return found;
    }
    let operands = formulas.node(id).operands().into_iter();
    let found: IndexSet<Variable> = operands.flat_map(|it| support(formulas, it, done)).collect();
    let found: Vec<Variable> = found.into_iter().take(LARGEST_GROUP + 1).collect();
    done.insert(id, found.clone());
    found
}

fn gather(order: &mut [usize], groups: &[Vec<usize>]) {
    let mut places = vec![0.0; order.len()];
    order.iter().enumerate().for_each(|(place, variable)| places[*variable] = place as f64);
    let mut pulls: Vec<(f64, f64)> = places.iter().map(|place| (*place, 1.0)).collect();
    for group in groups {
        let centre = group.iter().map(|it| places[*it]).sum::<f64>() / group.len() as f64;
        group.iter().for_each(|it| pulls[*it] = (pulls[*it].0 + centre, pulls[*it].1 + 1.0));
    }
    let mean = |variable: &usize| pulls[*variable].0 / pulls[*variable].1;
    order.sort_by(|one, other| mean(one).total_cmp(&mean(other)));
}
