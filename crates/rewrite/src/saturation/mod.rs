//! Finds useful instances of algebraic laws, by equality saturation.
//!
//! egg rewrites as if every guard held, and explains why a term equals a simpler one. Each step of
//! the explanation is replayed as an instance of its rule, guard included. So egg is not trusted.

mod language;
mod rule;

use std::rc::Rc;
use std::time::Duration;

use egg::{CostFunction, EGraph, Extractor, Id, Language, Rewrite, Runner, TreeTerm};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use tlaps_logic::{Op, Term};

use crate::{Branch, Instance};
use language::{Labels, Node};
pub use rule::Rule;

const MOST_NODES: usize = 3_000;
const MOST_ITERATIONS: usize = 7;
const MOST_SUBJECTS: usize = 40;
const MOST_INSTANCES: usize = 150;
const LARGEST_SUBJECT: u32 = 200;

/// Whether the term is of a kind on which the solver is weak.
fn is_subject(term: &Term) -> bool {
    let is_symbolic = |operand: &Term| operand.as_int().is_none();
    let is_weak_spot = match (term.as_op(), term.args()) {
        (Some(Op::Remainder | Op::Quotient | Op::Power), [_, by]) => is_symbolic(by),
        (Some(Op::Times), factors) => factors.iter().all(is_symbolic),
        (Some(Op::Concat), _) => true,
        (Some(Op::Append | Op::Tail | Op::SubSeq), [inner, ..]) => {
            matches!(inner.as_op(), Some(Op::Concat | Op::Append | Op::SubSeq))
        }
        (Some(Op::Union | Op::Intersection | Op::Difference | Op::BigUnion), parts) => {
            parts.iter().any(|part| {
                matches!(part.as_op(), Some(Op::Union | Op::Intersection | Op::Difference))
            })
        }
        _ => false,
    };
    is_weak_spot && term.size() <= LARGEST_SUBJECT
}

/// The branch's terms that algebra might help with, those of the goal first.
pub fn algebraic_terms(branch: &Branch) -> Vec<Term> {
    let mut subjects = IndexSet::<Term, FxBuildHasher>::default();
    for formula in branch.hypotheses.iter().chain([&branch.goal]).rev() {
        formula.visit(|part| {
            if part.is_closed() && is_subject(part) {
                subjects.insert(part.clone());
            }
            true
        });
    }
    subjects.into_iter().take(MOST_SUBJECTS).collect()
}

/// The formulas of [`law_instances`].
pub fn rule_instances(branch: &Branch, subjects: &[Term], rules: &[Rule]) -> Vec<Term> {
    law_instances(branch, subjects, rules).iter().map(|it| it.formula().clone()).collect()
}

/// Instances of the rules that make each subject equal to its simplest form.
pub fn law_instances(branch: &Branch, subjects: &[Term], rules: &[Rule]) -> Vec<Instance> {
    let mut labels = Labels::default();
    let egraph = EGraph::default().with_explanations_enabled();
    let mut graph = Graph { egraph, ids: IndexMap::default() };
    let roots: Vec<Id> = subjects.iter().map(|subject| graph.add(&mut labels, subject)).collect();
    for equation in branch.hypotheses.iter().filter(|h| h.size() <= 2 * LARGEST_SUBJECT) {
        if let Some([left, right]) = equation.args_of(Op::Eq)
            && [left, right].iter().any(|side| graph.ids.contains_key(*side))
        {
            let [left, right] = [left, right].map(|side| graph.add(&mut labels, side));
            graph.egraph.union_trusted(left, right, "hypothesis");
        }
    }
    // Only the counted limits may decide where it stops.
    let mut egraph = Runner::default()
        .with_egraph(graph.egraph)
        .with_node_limit(MOST_NODES)
        .with_iter_limit(MOST_ITERATIONS)
        .with_time_limit(Duration::MAX)
        .run(&rewrites(rules, &mut labels))
        .egraph;
    let extractor = Extractor::new(&egraph, Weight(&labels));
    let simplest: Vec<_> = roots.iter().map(|root| extractor.find_best(*root).1).collect();
    let mut replay =
        Replay { labels: &labels, rules, seen: FxHashSet::default(), found: IndexSet::default() };
    let mut explanations = Vec::new();
    for (root, simplest) in roots.into_iter().zip(simplest) {
        let simplest = egraph.add_expr_uncanonical(&simplest);
        if egraph.find(root) == egraph.find(simplest) {
            explanations.push(egraph.explain_id_equivalence(root, simplest));
        }
    }
    explanations.iter().for_each(|explanation| replay.chain(&explanation.explanation_trees));
    replay.found.into_iter().take(MOST_INSTANCES).collect()
}

struct Graph {
    egraph: EGraph<Node, ()>,
    ids: IndexMap<Term, Id, FxBuildHasher>,
}

impl Graph {
    fn add(&mut self, labels: &mut Labels, term: &Term) -> Id {
        if let Some(id) = self.ids.get(term) {
            return *id;
        }
        let node = labels.node(term, |labels, arg| self.add(labels, arg));
        let id = self.egraph.add_uncanonical(node);
        self.ids.insert(term.clone(), id);
        id
    }
}

/// Each rule from left to right. One that does not shrink its term is used backwards too.
fn rewrites(rules: &[Rule], labels: &mut Labels) -> Vec<Rewrite<Node, ()>> {
    let mut rewrites = Vec::new();
    for (number, rule) in rules.iter().enumerate() {
        let [left, right] =
            [&rule.left, &rule.right].map(|side| labels.pattern(side, rule.unknowns()));
        let is_reversible = rule.right.size() >= rule.left.size() && !rule.right.args().is_empty();
        if is_reversible {
            rewrites.extend(Rewrite::new(
                format!("{number} reversed"),
                right.clone(),
                left.clone(),
            ));
        }
        rewrites.extend(Rewrite::new(number.to_string(), left, right));
    }
    rewrites
}

/// Size, with the operators that trouble the solver counting for more.
struct Weight<'a>(&'a Labels);

impl CostFunction<Node> for Weight<'_> {
    type Cost = u32;

    fn cost<C: FnMut(Id) -> u32>(&mut self, node: &Node, mut cost_of: C) -> u32 {
        let is_hard = matches!(self.0.op(node), Some(Op::Remainder | Op::Quotient | Op::Power));
        node.fold(if is_hard { 10 } else { 1 }, |sum: u32, child| {
            sum.saturating_add(cost_of(child))
        })
    }
}

struct Replay<'a> {
    labels: &'a Labels,
    rules: &'a [Rule],
    seen: FxHashSet<*const TreeTerm<Node>>,
    found: IndexSet<Instance, FxBuildHasher>,
}

impl Replay<'_> {
    fn chain(&mut self, steps: &[Rc<TreeTerm<Node>>]) {
        for (at, step) in steps.iter().enumerate() {
            if self.found.len() >= MOST_INSTANCES {
                return;
            }
            if let Some(name) = step.forward_rule.or(step.backward_rule)
                && let Some(before) = at.checked_sub(1).map(|before| &steps[before])
            {
                let instance = self.step(name.as_str(), before, step);
                self.found.extend(instance);
            }
            if self.seen.insert(Rc::as_ptr(step)) {
                step.child_proofs.iter().for_each(|proof| self.chain(proof));
            }
        }
    }

    fn step(
        &self,
        name: &str,
        before: &TreeTerm<Node>,
        after: &TreeTerm<Node>,
    ) -> Option<Instance> {
        let rule = self.rules.get(name.split(' ').next()?.parse::<usize>().ok()?)?;
        let from = self.labels.term(&before.get_last_flat_term());
        let to = self.labels.term(&after.get_initial_flat_term());
        rule.instance(&from, &to).or_else(|| rule.instance(&to, &from))
    }
}
