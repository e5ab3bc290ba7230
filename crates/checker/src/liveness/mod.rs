//! Looks for a behaviour that is fair and breaks a temporal property.
//!
//! The search labels each edge of the state graph with the truth of the *atoms*: the state
//! predicates and actions in the formulas. A bad behaviour is then a path to a cycle. Conditions
//! like fairness, which speak only of the cycle, are checked on strongly connected components
//! directly. The rest goes into a tableau, which is built only for the labels that occur.

mod cycles;
mod formula;
mod product;
mod tableau;
mod translate;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use formula::{Case, Formulas};
pub use translate::Translator;

use crate::code::Code;
use crate::machine::{Machine, Outcome};

#[derive(Default)]
pub struct Liveness {
    formulas: Formulas,
    atoms: Vec<Atom>,
    /// Each is one way for a property to be false.
    cases: Vec<Case>,
}

struct Atom {
    code: Code,
    is_action: bool,
    /// For `<<A>>_v`, the atom that says it is enabled. It is false wherever that is.
    enabled: Option<usize>,
}

/// The states are numbered, the initial ones first.
#[derive(Default)]
pub struct Graph {
    pub initial_count: usize,
    /// Where each state's edges end. The states after these have not been explored.
    pub ends: Vec<usize>,
    /// Each state's first edge is its stuttering step.
    pub edges: Vec<Edge>,
    /// A bit for each atom.
    pub labels: IndexSet<Box<[u64]>, FxBuildHasher>,
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub target: u32,
    pub label: u32,
}

/// The states of a behaviour that goes on from the last of them to the one at `loop_start`.
pub struct Lasso {
    pub property: String,
    pub states: Vec<u32>,
    pub loop_start: usize,
}

/// Why the check gave no answer.
pub enum Halt {
    Cancelled,
    Memory,
}

/// What the check may use.
pub struct Allowance<'a> {
    pub bytes: usize,
    pub is_cancelled: &'a (dyn Fn() -> bool + Sync),
}

impl Graph {
    pub fn edges_from(&self, state: usize) -> &[Edge] {
        let start =
            state.checked_sub(1).and_then(|before| self.ends.get(before)).map_or(0, |end| *end);
        self.ends.get(state).map_or(&[], |end| &self.edges[start..*end])
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ends[..]) + size_of_val(&self.edges[..])
    }
}

fn has_bit(label: &[u64], index: usize) -> bool {
    label[index / 64] >> (index % 64) & 1 == 1
}

impl Liveness {
    pub fn case_count(&self) -> usize {
        self.cases.len()
    }

    pub fn label_words(&self) -> usize {
        self.atoms.len().div_ceil(64)
    }

    /// Sets the bits of the state predicates or, given those, of the actions.
    pub fn label(&self, machine: &mut Machine, of_actions: bool, label: &mut [u64]) -> Outcome<()> {
        for (index, atom) in
            self.atoms.iter().enumerate().filter(|(_, it)| it.is_action == of_actions)
        {
            if atom.enabled.is_none_or(|enabled| has_bit(label, enabled))
                && atom.code.test(machine)?
            {
                label[index / 64] |= 1 << (index % 64);
            }
        }
        Ok(())
    }

    /// A behaviour of the graph that meets the case with this number.
    pub fn find(
        &self,
        case: usize,
        graph: &Graph,
        allowance: &Allowance,
    ) -> Result<Option<Lasso>, Halt> {
        let case = &self.cases[case];
        let product = product::Product::new(&self.formulas, case, graph, allowance)?;
        let Some((mut stem, mut cycle)) = cycles::find(&product, allowance)? else {
            return Ok(None);
        };
        // Stuttering steps say nothing, and the cycle may as well start early.
        cycle.dedup();
        if cycle.len() > 1 && cycle.first() == cycle.last() {
            cycle.pop();
        }
        stem.push(cycle[0]);
        stem.dedup();
        stem.pop();
        while !stem.is_empty() && stem.last() == cycle.last() {
            stem.pop();
            cycle.rotate_right(1);
        }
        let loop_start = stem.len();
        Ok(Some(Lasso {
            property: case.property.clone(),
            states: [stem, cycle].concat(),
            loop_start,
        }))
    }
}
