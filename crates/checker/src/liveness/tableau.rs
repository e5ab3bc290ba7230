//! An automaton for temporal formulas, made as far as it is asked about (Couvreur, 1999).
//!
//! A node is a set of formulas that must hold from here on. A run is accepted if each `<>F` is,
//! infinitely often, not put off.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::formula::{Formula, FormulaId, Formulas};

type Set = BTreeSet<FormulaId>;

pub struct Tableau<'a> {
    formulas: &'a Formulas,
    /// The first is where it starts.
    nodes: IndexSet<Set>,
}

/// One way for formulas to hold, given the first step.
#[derive(Clone, Default)]
struct Way {
    next: Set,
    put_off: Set,
}

impl<'a> Tableau<'a> {
    pub fn new(formulas: &'a Formulas, roots: &[FormulaId]) -> Tableau<'a> {
        Tableau { formulas, nodes: IndexSet::from([roots.iter().copied().collect()]) }
    }

    /// The nodes that may follow on a step with this label, each with the formulas put off.
    pub fn moves(&mut self, node: usize, label: &[u64]) -> Vec<(usize, Vec<FormulaId>)> {
        let ways = self.all(self.nodes[node].iter().copied(), label);
        ways.into_iter()
            .map(|way| (self.nodes.insert_full(way.next).0, Vec::from_iter(way.put_off)))
            .collect()
    }

    fn ways(&self, id: FormulaId, label: &[u64]) -> Vec<Way> {
        match self.formulas.get(id) {
            Formula::Literal { .. } => {
                Vec::from_iter(self.formulas.holds(id, label).then(Way::default))
            }
            Formula::And(all) => self.all(all.iter().copied(), label),
            Formula::Or(all) => least(all.iter().flat_map(|it| self.ways(*it, label))),
            Formula::Always(operand) => {
                both(&self.ways(*operand, label), &[Way { next: [id].into(), put_off: Set::new() }])
            }
            Formula::Eventually(operand) => least(
                self.ways(*operand, label)
                    .into_iter()
                    .chain([Way { next: [id].into(), put_off: [id].into() }]),
            ),
        }
    }

    fn all(&self, ids: impl Iterator<Item = FormulaId>, label: &[u64]) -> Vec<Way> {
        ids.fold(vec![Way::default()], |ways, id| both(&ways, &self.ways(id, label)))
    }
}

fn both(these: &[Way], those: &[Way]) -> Vec<Way> {
    let joined =
        |a: &Way, b: &Way| Way { next: &a.next | &b.next, put_off: &a.put_off | &b.put_off };
    least(these.iter().flat_map(|a| those.iter().map(move |b| joined(a, b))))
}

/// Leaves out each way that asks more than another does.
fn least(ways: impl Iterator<Item = Way>) -> Vec<Way> {
    let asks_less = |a: &Way, b: &Way| a.next.is_subset(&b.next) && a.put_off.is_subset(&b.put_off);
    let mut kept: Vec<Way> = Vec::new();
    for way in ways {
        if !kept.iter().any(|it| asks_less(it, &way)) {
            kept.retain(|it| !asks_less(&way, it));
            kept.push(way);
        }
    }
    kept
}
