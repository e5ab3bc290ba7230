//! The state graph and a tableau, taking their steps together.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::formula::{Case, FormulaId, Formulas};
use super::tableau::Tableau;
use super::{Allowance, Edge, Graph, Halt};

pub const NONE: u32 = u32::MAX;

/// The nodes are numbered by their distance from the start.
#[derive(Default)]
pub struct Product {
    pub nodes: Vec<Node>,
    ends: Vec<usize>,
    /// Their labels are places in `marks`.
    edges: Vec<Edge>,
    pub marks: Vec<Marks>,
    pub recurrence_count: usize,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub state: u32,
    promise: u32,
    pub parent: u32,
}

/// What an edge means for each recurrence, and for the tableau.
pub struct Marks {
    /// The recurrences for which it is not calm.
    pub triggers: FixedBitSet,
    pub responses: FixedBitSet,
    pub put_off: Vec<FormulaId>,
}

/// What is known of one node of the tableau.
#[derive(Default)]
struct Promise {
    /// The product's node for each state.
    nodes: Vec<u32>,
    /// For each label, its moves' places in a list.
    moves: Vec<Option<Range<usize>>>,
}

/// The limits are looked at once for this many nodes.
pub const POLL_INTERVAL: usize = 1 << 14;
/// What the search for cycles needs for each node.
const BYTES_FOR_CYCLES: usize = 40;

impl Product {
    pub fn new(
        formulas: &Formulas,
        case: &Case,
        graph: &Graph,
        allowance: &Allowance,
    ) -> Result<Product, Halt> {
        let mut product =
            Product { recurrence_count: case.recurrences.len(), ..Product::default() };
        let (mut tableau, mut promises) = (Tableau::new(formulas, &case.rest), Vec::new());
        // The tableau's next node for each entry of `marks`.
        let mut targets: Vec<u32> = Vec::new();
        for state in 0..graph.initial_count.min(graph.ends.len()) {
            product.node(
                &mut promises,
                graph,
                Node { state: state as u32, promise: 0, parent: NONE },
            );
        }
        while let Some(&node) = product.nodes.get(product.ends.len()) {
            let parent = product.ends.len() as u32;
            if (parent as usize).is_multiple_of(POLL_INTERVAL) {
                product.check(promises.len() * graph.ends.len() * size_of::<u32>(), allowance)?;
            }
            for edge in graph
                .edges_from(node.state as usize)
                .iter()
                .filter(|it| (it.target as usize) < graph.ends.len())
            {
                let moves = promises[node.promise as usize].moves[edge.label as usize]
                    .get_or_insert_with(|| {
                        let (label, start) = (&graph.labels[edge.label as usize], targets.len());
                        for (next, put_off) in tableau.moves(node.promise as usize, label) {
                            targets.push(next as u32);
                            product.marks.push(Marks::new(formulas, case, label, put_off));
                        }
                        start..targets.len()
                    });
                for label in moves.clone() {
                    let next = Node { state: edge.target, promise: targets[label], parent };
                    let target = product.node(&mut promises, graph, next);
                    product.edges.push(Edge { target, label: label as u32 });
                }
            }
            product.ends.push(product.edges.len());
        }
        Ok(product)
    }

    #[inline]
    fn node(&mut self, promises: &mut Vec<Promise>, graph: &Graph, node: Node) -> u32 {
        while promises.len() <= node.promise as usize {
            promises.push(Promise {
                nodes: vec![NONE; graph.ends.len()],
                moves: vec![None; graph.labels.len()],
            });
        }
        let number = &mut promises[node.promise as usize].nodes[node.state as usize];
        if *number == NONE {
            *number = self.nodes.len() as u32;
            self.nodes.push(node);
        }
        *number
    }

    fn check(&self, other_bytes: usize, allowance: &Allowance) -> Result<(), Halt> {
        let bytes = self.nodes.len() * (size_of::<Node>() + size_of::<usize>() + BYTES_FOR_CYCLES);
        if bytes + size_of_val(&self.edges[..]) + other_bytes > allowance.bytes
            || self.nodes.len() > NONE as usize / 2
        {
            return Err(Halt::Memory);
        }
        if (allowance.is_cancelled)() { Err(Halt::Cancelled) } else { Ok(()) }
    }

    #[inline]
    pub fn edges_from(&self, node: u32) -> &[Edge] {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.edges[start..self.ends[node as usize]]
    }
}

impl Marks {
    fn new(formulas: &Formulas, case: &Case, label: &[u64], put_off: Vec<FormulaId>) -> Marks {
        let mut triggers = FixedBitSet::with_capacity(case.recurrences.len());
        let mut responses = triggers.clone();
        for (index, recurrence) in case.recurrences.iter().enumerate() {
            triggers.set(index, !formulas.holds(recurrence.calm, label));
            responses.set(index, formulas.holds(recurrence.response, label));
        }
        Marks { triggers, responses, put_off }
    }
}
