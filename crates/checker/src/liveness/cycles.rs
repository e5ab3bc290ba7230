//! Finds a cycle of the product that meets every recurrence and puts nothing off for ever.
//!
//! A strongly connected component may trigger a recurrence and have no response. A good cycle in
//! it then avoids the triggers, so it is split again without them (Emerson and Lei, 1987).

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::formula::FormulaId;
use super::product::{Marks, NONE, POLL_INTERVAL, Product};
use super::{Allowance, Edge, Halt};

/// Some nodes, and the recurrences whose triggers are to be avoided among them.
struct Region {
    nodes: Vec<u32>,
    avoided: FixedBitSet,
}

struct Finder<'a> {
    product: &'a Product,
    /// For each node: zero if it is still to be visited, its number in the order of visits, or
    /// `NONE` if it is in a finished component or outside the region.
    order: Vec<u32>,
    /// The latest component that each node was in.
    component: Vec<u32>,
    components: u32,
    pending: Vec<Region>,
    /// The good component that is nearest to the start.
    best: Option<Region>,
    summary: Summary,
}

/// What the edges of a component or cycle come to.
struct Summary {
    is_empty: bool,
    triggers: FixedBitSet,
    /// Those that every edge triggers.
    constant_triggers: FixedBitSet,
    responses: FixedBitSet,
    /// Those that every edge puts off.
    put_off: Vec<FormulaId>,
}

/// The states before the cycle, and those of the cycle.
type Lasso = (Vec<u32>, Vec<u32>);

pub fn find(product: &Product, allowance: &Allowance) -> Result<Option<Lasso>, Halt> {
    let count = product.nodes.len();
    let mut avoided = FixedBitSet::with_capacity(product.recurrence_count);
    let summary = Summary::new(product.recurrence_count);
    product.marks.iter().for_each(|marks| avoided.union_with(&marks.responses));
    avoided.toggle_range(..);
    let pending = vec![Region { nodes: (0..count as u32).collect(), avoided }];
    let (order, component) = (vec![NONE; count], vec![0; count]);
    let mut finder =
        Finder { product, order, component, components: 0, pending, best: None, summary };
    while let Some(region) = finder.pending.pop() {
        finder.split(&region, allowance)?;
    }
    Ok(finder.best.take().map(|region| finder.lasso(&region)))
}

impl Summary {
    fn new(count: usize) -> Summary {
        let none = FixedBitSet::with_capacity(count);
        Summary {
            is_empty: true,
            triggers: none.clone(),
            constant_triggers: none.clone(),
            responses: none,
            put_off: Vec::new(),
        }
    }

    fn add(&mut self, marks: &Marks) {
        if std::mem::take(&mut self.is_empty) {
            self.triggers.clear();
            self.responses.clear();
            self.constant_triggers.insert_range(..);
            self.put_off.clone_from(&marks.put_off);
        }
        self.triggers.union_with(&marks.triggers);
        self.constant_triggers.intersect_with(&marks.triggers);
        self.responses.union_with(&marks.responses);
        self.put_off.retain(|it| marks.put_off.contains(it));
    }
}

impl Finder<'_> {
    #[inline]
    fn allows(&self, edge: &Edge, avoided: &FixedBitSet) -> bool {
        self.product.marks[edge.label as usize].triggers.is_disjoint(avoided)
    }

    /// Judges each component of the region (Gabow's path-based method, without recursion).
    fn split(&mut self, region: &Region, allowance: &Allowance) -> Result<(), Halt> {
        region.nodes.iter().for_each(|node| self.order[*node as usize] = 0);
        let (mut open, mut roots, mut path) = (Vec::new(), Vec::new(), Vec::new());
        let (product, mut visits) = (self.product, 0usize);
        for start in &region.nodes {
            let mut entered = (self.order[*start as usize] == 0).then_some(*start);
            while entered.is_some() || !path.is_empty() {
                if let Some(node) = entered.take() {
                    visits += 1;
                    if visits.is_multiple_of(POLL_INTERVAL) && (allowance.is_cancelled)() {
                        return Err(Halt::Cancelled);
                    }
                    open.push(node);
                    self.order[node as usize] = open.len() as u32;
                    roots.push(open.len() as u32);
                    path.push((node, product.edges_from(node).iter()));
                }
                let (node, edges) = path.last_mut().expect("it is not empty");
                match edges.find(|it| {
                    self.order[it.target as usize] != NONE && self.allows(it, &region.avoided)
                }) {
                    Some(edge) => match self.order[edge.target as usize] {
                        0 => entered = Some(edge.target),
                        number => while roots.pop_if(|root| *root > number).is_some() {},
                    },
                    None => {
                        if let Some(root) = roots.pop_if(|root| *root == self.order[*node as usize])
                        {
                            self.judge(&open[root as usize - 1..], &region.avoided);
                            open.truncate(root as usize - 1);
                        }
                        path.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, nodes: &[u32]) {
        self.components += 1;
        for node in nodes {
            (self.order[*node as usize], self.component[*node as usize]) = (NONE, self.components);
        }
    }

    fn is_inside(&self, edge: &Edge, avoided: &FixedBitSet) -> bool {
        self.component[edge.target as usize] == self.components && self.allows(edge, avoided)
    }

    fn summarise(&mut self, nodes: &[u32], avoided: &FixedBitSet) {
        self.enter(nodes);
        self.summary.is_empty = true;
        for edge in nodes.iter().flat_map(|node| self.product.edges_from(*node)) {
            if self.is_inside(edge, avoided) {
                self.summary.add(&self.product.marks[edge.label as usize]);
            }
        }
    }

    fn judge(&mut self, nodes: &[u32], avoided: &FixedBitSet) {
        self.summarise(nodes, avoided);
        let Summary { is_empty, triggers, constant_triggers, responses, put_off } = &self.summary;
        if *is_empty || !put_off.is_empty() || !constant_triggers.is_subset(responses) {
            return;
        }
        let mut region = Region { nodes: nodes.to_vec(), avoided: avoided.clone() };
        if !triggers.is_subset(responses) {
            region.avoided.extend(triggers.difference(responses));
            return self.pending.push(region);
        }
        region.nodes.sort_unstable();
        if self.best.as_ref().is_none_or(|best| region.nodes[0] < best.nodes[0]) {
            self.best = Some(region);
        }
    }

    fn lasso(&mut self, region: &Region) -> (Vec<u32>, Vec<u32>) {
        self.summarise(&region.nodes, &region.avoided);
        let (product, entry) = (self.product, region.nodes[0]);
        let (mut cycle, mut met) = (vec![entry], Summary::new(product.recurrence_count));
        loop {
            let marks = |edge: &Edge| &product.marks[edge.label as usize];
            let unanswered = met.triggers.difference(&met.responses).next();
            let at = cycle[cycle.len() - 1];
            let path = match (unanswered, met.put_off.first()) {
                _ if met.is_empty => self.path(at, region, |_| true),
                (Some(index), _) => self.path(at, region, |it| marks(it).responses.contains(index)),
                (_, Some(formula)) => {
                    self.path(at, region, |it| !marks(it).put_off.contains(formula))
                }
                _ if at != entry => self.path(at, region, |it| it.target == entry),
                _ => break,
            };
            path.iter().for_each(|edge| met.add(marks(edge)));
            cycle.extend(path.iter().map(|edge| edge.target));
        }
        cycle.pop();
        let parent =
            |node: &u32| Some(product.nodes[*node as usize].parent).filter(|it| *it != NONE);
        let mut stem: Vec<u32> = std::iter::successors(parent(&entry), parent).collect();
        stem.reverse();
        let states = |nodes: Vec<u32>| {
            nodes.into_iter().map(|it| product.nodes[it as usize].state).collect()
        };
        (states(stem), states(cycle))
    }

    /// The shortest path in the component that ends with a wanted edge.
    fn path(&self, start: u32, region: &Region, is_wanted: impl Fn(&Edge) -> bool) -> Vec<Edge> {
        let (mut reached, mut queue) =
            (FxHashMap::<u32, (u32, Edge)>::default(), VecDeque::from([start]));
        loop {
            let node = queue.pop_front().expect("the component has such an edge");
            for edge in self
                .product
                .edges_from(node)
                .iter()
                .filter(|it| self.is_inside(it, &region.avoided))
            {
                if is_wanted(edge) {
                    let back = std::iter::successors(Some((node, *edge)), |(from, _)| {
                        reached.get(from).copied()
                    });
                    let mut path: Vec<Edge> = back.map(|(_, edge)| edge).collect();
                    path.reverse();
                    return path;
                }
                if edge.target != start && !reached.contains_key(&edge.target) {
                    reached.insert(edge.target, (node, *edge));
                    queue.push_back(edge.target);
                }
            }
        }
    }
}
