//! Modules Graphs and UndirectedGraphs, whose definitions range over all paths.

use super::{Native, pure};
use crate::code;
use crate::machine::{Machine, Outcome};
use crate::value::{Form, Value};

pub static GRAPHS: &[Native] = &[
    pure("SimplePath", &[0], |m, args, _| {
        let (graph, start) = (Graph::read(m, args[0])?, m.stack.len());
        (0..graph.targets.len()).try_for_each(|first| graph.push_paths(m, &mut vec![first]))?;
        Ok(m.pop_set(start))
    }),
    pure("AreConnectedIn", &[0, 0, 0], |m, args, _| {
        let graph = Graph::read(m, args[2])?;
        let ends = graph.nodes.position(args[0]).zip(graph.nodes.position(args[1]));
        Ok(Value::boolean(ends.is_some_and(|(from, to)| graph.reached(from).contains(&to))))
    }),
    pure("IsStronglyConnected", &[0], |m, args, _| {
        let graph = Graph::read(m, args[0])?;
        let count = graph.targets.len();
        Ok(Value::boolean((0..count).all(|from| graph.reached(from).len() == count)))
    }),
    pure("ConnectedComponents", &[0], |m, args, _| {
        let (graph, start) = (Graph::read(m, args[0])?, m.stack.len());
        for from in 0..graph.targets.len() {
            m.stack.push(m.arena.set(&mut graph.values(&graph.reached(from))));
        }
        Ok(m.pop_set(start))
    }),
];

struct Graph {
    nodes: Value,
    /// By the places of the nodes in their set.
    targets: Vec<Vec<usize>>,
}

impl Graph {
    /// An edge is a pair, or a set if it has no direction.
    fn read(m: &mut Machine, record: Value) -> Outcome<Graph> {
        let mut field = |name: &str| {
            let name = m.string(name);
            code::apply(m, record, name).and_then(|set| code::listed(m, set))
        };
        let (nodes, edges) = (field("node")?, field("edge")?);
        m.spend(nodes.items().len() + edges.items().len())?;
        let mut targets = vec![Vec::new(); nodes.items().len()];
        for edge in edges.items() {
            if let Some([from, to]) = edge.as_sequence().or(edge.as_set())
                && let Some((from, to)) = nodes.position(*from).zip(nodes.position(*to))
            {
                targets[from].push(to);
                targets[to].extend(edge.as_set().map(|_| from));
            }
        }
        Ok(Graph { nodes, targets })
    }

    fn values(&self, places: &[usize]) -> Vec<Value> {
        places.iter().map(|place| self.nodes.items()[*place]).collect()
    }

    fn reached(&self, from: usize) -> Vec<usize> {
        let (mut found, mut pending) = (vec![false; self.targets.len()], vec![from]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut found[node], true) {
                pending.extend(&self.targets[node]);
            }
        }
        (0..found.len()).filter(|node| found[*node]).collect()
    }

    /// Puts on the stack the path, and all its extensions that repeat no node.
    fn push_paths(&self, m: &mut Machine, path: &mut Vec<usize>) -> Outcome<()> {
        m.spend(path.len())?;
        m.stack.push(m.arena.object(Form::Sequence, &self.values(path)));
        for next in &self.targets[path[path.len() - 1]] {
            if !path.contains(next) {
                path.push(*next);
                self.push_paths(m, path)?;
                path.pop();
            }
        }
        Ok(())
    }
}
