//! Works back from the goal: each stage is the largest set of states that one fair action is sure
//! to lead out of, and into the goal or a stage that is already found.

use tlaps_checker::Value;
use tlaps_logic::{Op, Term};
use tlaps_spec::Fairness;

use super::Stage;
use super::describe::{Column, describe};
use super::graph::Graph;
use super::vocabulary::Vocabulary;

/// A longer chain would not be read, and is likely to hold of the small instances only.
const MOST_STAGES: usize = 12;
/// How many of the largest candidates are tried for a description.
const MOST_DESCRIBED: usize = 8;

type Nodes = Vec<bool>;

struct Candidate<'a> {
    nodes: Nodes,
    helpful: &'a Fairness,
    rank: Option<Term>,
}

struct Progress<'a> {
    successors: &'a [Option<Vec<usize>>],
    /// The nodes at which the goal is awaited, and that are in no stage yet.
    waiting: Nodes,
    /// The goal, the stages so far, and what was not explored.
    done: Nodes,
}

/// Nothing if some waiting state is in no stage that can be described.
pub fn find(
    graph: &mut Graph,
    vocabulary: &Vocabulary,
    from: &Term,
    to: &Term,
) -> Option<Vec<Stage>> {
    let (starts, ends) = (graph.truths(from)?, graph.truths(to)?);
    let columns = Column::all(graph, &vocabulary.tests);
    let mut actions = Vec::new();
    for helpful in &vocabulary.helpful {
        if graph.truths(&helpful.applies).is_some_and(|truths| !truths.contains(&false)) {
            actions.push((&helpful.fairness, graph.steps(&helpful.fairness.taken)));
        }
    }
    let natural = |value| if let Some(Value::Int(n @ 0..)) = value { Some(n) } else { None };
    let numbers = vocabulary
        .ranks
        .iter()
        .map(|it| (it, Vec::from_iter(graph.values(it).into_iter().map(natural))));
    let numbers = Vec::from_iter(numbers.filter(|(_, values)| values.iter().any(Option::is_some)));

    let mut progress = Progress::new(&graph.successors, &starts, &ends);
    let mut stages = Vec::new();
    while progress.waiting.contains(&true) {
        let mut candidates = Vec::new();
        for (helpful, steps) in &actions {
            let (waiting, done) = (&progress.waiting, &progress.done);
            let nodes = progress.stage(waiting.clone(), done, steps, |_| Some(0));
            candidates.push(Candidate { nodes, helpful, rank: None });
            for (rank, values) in &numbers {
                let nodes = progress.stage(waiting.clone(), done, steps, |node| values[node]);
                candidates.push(Candidate { nodes, helpful, rank: Some((*rank).clone()) });
            }
            for column in columns.iter().filter(|it| it.values.len() > 2) {
                let (nodes, rank) = progress.by_labels(column, steps);
                candidates.push(Candidate { nodes, helpful, rank });
            }
        }
        candidates.retain(|it| it.nodes.contains(&true) && stages.len() < MOST_STAGES);
        candidates.sort_by_cached_key(|it| std::cmp::Reverse(members(&it.nodes).len()));
        let (predicate, best) = candidates.into_iter().take(MOST_DESCRIBED).find_map(|it| {
            let outside = Vec::from_iter(
                (0..starts.len()).filter(|at| !it.nodes[*at] && !progress.done[*at]),
            );
            let inside = members(&it.nodes);
            let is_start =
                inside.iter().all(|at| starts[*at]) && outside.iter().all(|at| !starts[*at]);
            Some((if is_start { from.clone() } else { describe(&columns, &inside, &outside)? }, it))
        })?;
        for node in members(&best.nodes) {
            (progress.waiting[node], progress.done[node]) = (false, true);
        }
        stages.push(Stage { predicate, helpful: best.helpful.clone(), rank: best.rank });
    }
    Some(stages)
}

impl<'a> Progress<'a> {
    fn new(successors: &'a [Option<Vec<usize>>], starts: &Nodes, ends: &Nodes) -> Progress<'a> {
        let done = Nodes::from_iter(
            ends.iter().zip(successors).map(|(ends, next)| *ends || next.is_none()),
        );
        let (mut waiting, mut pending) = (vec![false; done.len()], members(starts));
        while let Some(node) = pending.pop() {
            if !done[node] && !std::mem::replace(&mut waiting[node], true) {
                pending.extend(successors[node].iter().flatten());
            }
        }
        Progress { successors, waiting, done }
    }

    /// The largest part of `nodes` in which the helpful action is enabled, and from which each step
    /// reaches `done` or stays in it. One that stays keeps the rank or lowers it, and a helpful one
    /// lowers it.
    fn stage(
        &self,
        mut nodes: Nodes,
        done: &Nodes,
        helpful: &[Vec<usize>],
        rank: impl Fn(usize) -> Option<i64>,
    ) -> Nodes {
        loop {
            let may_stay = |from: usize| {
                let is_allowed = |to: &usize| {
                    let is_low = if helpful[from].contains(to) {
                        rank(*to) < rank(from)
                    } else {
                        rank(*to) <= rank(from)
                    };
                    done[*to] || (nodes[*to] && is_low)
                };
                rank(from).is_some()
                    && !helpful[from].is_empty()
                    && self.successors[from].iter().flatten().all(is_allowed)
            };
            let leaving =
                Vec::from_iter(members(&nodes).into_iter().filter(|node| !may_stay(*node)));
            if leaving.is_empty() {
                return nodes;
            }
            leaving.into_iter().for_each(|node| nodes[node] = false);
        }
    }

    /// A stage in which the helpful action goes through the labels of a process, and their rank.
    fn by_labels(&self, column: &Column, helpful: &[Vec<usize>]) -> (Nodes, Option<Term>) {
        let (mut nodes, mut done) = (vec![false; self.done.len()], self.done.clone());
        let mut order: Vec<usize> = Vec::new();
        loop {
            let layers =
                (0..column.values.len()).filter(|label| !order.contains(label)).map(|label| {
                    let own =
                        (0..done.len()).map(|node| self.waiting[node] && column.at[node] == label);
                    (label, members(&self.stage(own.collect(), &done, helpful, |_| Some(0))))
                });
            let Some((label, layer)) =
                layers.filter(|it| !it.1.is_empty()).max_by_key(|it| it.1.len())
            else {
                break;
            };
            layer.into_iter().for_each(|node| (nodes[node], done[node]) = (true, true));
            order.push(label);
        }
        let arms = order.iter().zip(1..).skip(1).flat_map(|(label, rank)| {
            [column.term.clone().equals(column.values[*label].to_term()), Term::int(rank)]
        });
        (
            nodes,
            (order.len() > 1)
                .then(|| Term::op(Op::Case, Vec::from_iter(arms.chain([Term::int(1)])))),
        )
    }
}

fn members(nodes: &Nodes) -> Vec<usize> {
    (0..nodes.len()).filter(|node| nodes[*node]).collect()
}
