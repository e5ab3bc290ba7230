//! Whether some infinite path through a finite graph of states satisfies a temporal formula.
//!
//! The search runs twice. It says "yes" if it finds a path when unknown truths count against it,
//! and "no" if it finds none when they count for it.

use std::collections::BTreeMap;

use super::evaluate::{Evaluator, State, Suffix};
use super::level::is_temporal;
use super::temporal::negated;
use super::value::{Truth, Value};
use crate::syntax::{Binder, Expr, Head, Name, Op};

/// A step of the search takes as long as evaluating this many subexpressions.
const FUEL_PER_STEP: u32 = 10;

#[derive(Default)]
pub struct Graph {
    pub states: Vec<State>,
    pub starts: Vec<usize>,
    /// For each state, its successors, and whether the step is one of those that a path must take
    /// infinitely often.
    pub steps: Vec<Vec<(usize, bool)>>,
}

/// A formula with its negations pushed down to the atoms.
#[derive(Clone)]
enum Formula {
    Atom(usize, bool),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// The duty with this number must be met now.
    Duty(usize),
    Unknown,
}

/// A set of duties.
type Duties = u64;

enum Duty {
    Once(Formula),
    Always(Formula),
    Eventually(Formula),
}

/// One way to satisfy a formula at a step.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    left: Duties,
    /// The eventualities among them, which may not be put off for ever.
    put_off: Duties,
}

struct Search<'s, 'a> {
    evaluator: &'s mut Evaluator<'a>,
    graph: &'s Graph,
    /// Actions, each with the values of the names that are bound around it.
    atoms: Vec<(Expr, Vec<(Name, Value)>)>,
    truths: BTreeMap<(usize, (usize, usize)), Truth>,
    is_hopeful: bool,
}

impl Evaluator<'_> {
    pub fn some_path(&mut self, graph: &Graph, formula: &Expr, wanted: bool) -> Truth {
        let (atoms, truths, mut duties) = (Vec::new(), BTreeMap::new(), Vec::new());
        let mut search = Search { evaluator: self, graph, atoms, truths, is_hopeful: false };
        let whole = search.formula(formula, wanted, &mut duties);
        duties.push(Duty::Once(whole));
        // One bit is kept for the steps that must recur.
        if duties.len() >= Duties::BITS as usize {
            return None;
        }
        if search.finds_path(&duties)? {
            return Some(true);
        }
        search.is_hopeful = true;
        search.finds_path(&duties).filter(|found| !found)
    }
}

impl Search<'_, '_> {
    fn formula(&mut self, expr: &Expr, wanted: bool, duties: &mut Vec<Duty>) -> Formula {
        if !is_temporal(expr) {
            self.atoms.push((expr.clone(), self.evaluator.rigid.clone()));
            return Formula::Atom(self.atoms.len() - 1, wanted);
        }
        let joined = |is_and: bool, parts| {
            if is_and == wanted { Formula::All(parts) } else { Formula::Any(parts) }
        };
        let binary = |op, f: &Expr, g: &Expr| Expr::op(op, [f.clone(), g.clone()]);
        let choice = |test: &Expr, yes: &Expr, no: &Expr| {
            binary(Op::Or, &binary(Op::And, test, yes), &binary(Op::And, &negated(test), no))
        };
        match (&expr.head, &*expr.args) {
            (Head::Op(Op::Not), [f]) => self.formula(f, !wanted, duties),
            (Head::Op(Op::Prove), [f]) => self.formula(f, wanted, duties),
            (Head::Op(op @ (Op::And | Op::Or)), parts) => {
                let parts = parts.iter().map(|part| self.formula(part, wanted, duties));
                joined(*op == Op::And, parts.collect())
            }
            (Head::Op(Op::Implies | Op::Assume), [f, g]) => {
                self.formula(&binary(Op::Or, &negated(f), g), wanted, duties)
            }
            (Head::Op(Op::Iff), [f, g]) => self.formula(&choice(f, g, &negated(g)), wanted, duties),
            (Head::Op(Op::If), [test, f, g]) => self.formula(&choice(test, f, g), wanted, duties),
            (Head::Op(op @ (Op::Always | Op::Eventually)), [f]) => {
                let f = self.formula(f, wanted, duties);
                let is_always = (*op == Op::Always) == wanted;
                duties.push(if is_always { Duty::Always(f) } else { Duty::Eventually(f) });
                Formula::Duty(duties.len() - 1)
            }
            (Head::Bind(binder @ (Binder::Forall | Binder::Exists), name), [set, scope]) => {
                // In a state that lists no variable, only a constant set is known.
                let set = self.evaluator.value(set, Suffix::halting(&[Vec::new()]));
                let Value::Set(items) = set else { return Formula::Unknown };
                let case = |item: &Value| {
                    self.evaluator.rigid.push((name.clone(), item.clone()));
                    let case = self.formula(scope, wanted, duties);
                    self.evaluator.rigid.pop();
                    case
                };
                joined(*binder == Binder::Forall, items.iter().map(case).collect())
            }
            _ => Formula::Unknown,
        }
    }

    fn atom(&mut self, atom: usize, step: (usize, usize)) -> Truth {
        *self.truths.entry((atom, step)).or_insert_with(|| {
            let ((action, rigid), states) = (&mut self.atoms[atom], &self.graph.states);
            std::mem::swap(&mut self.evaluator.rigid, rigid);
            let truth = self.evaluator.on_step(action, &states[step.0], &states[step.1]);
            std::mem::swap(&mut self.evaluator.rigid, rigid);
            truth
        })
    }

    fn ways(&mut self, formula: &Formula, step: (usize, usize), duties: &[Duty]) -> Vec<Way> {
        let freely = |holds: bool| Vec::from_iter(holds.then(Way::default));
        let mut ways = match formula {
            Formula::Unknown => freely(self.is_hopeful),
            Formula::Atom(atom, wanted) => {
                freely(self.atom(*atom, step).map_or(self.is_hopeful, |truth| truth == *wanted))
            }
            Formula::Any(parts) => {
                parts.iter().flat_map(|it| self.ways(it, step, duties)).collect()
            }
            Formula::All(parts) => parts.iter().fold(freely(true), |so_far, part| {
                if so_far.is_empty() {
                    so_far
                } else {
                    both(&so_far, &self.ways(part, step, duties))
                }
            }),
            Formula::Duty(number) => {
                let left = 1 << number;
                match &duties[*number] {
                    Duty::Once(f) => self.ways(f, step, duties),
                    Duty::Always(f) => {
                        both(&self.ways(f, step, duties), &[Way { left, put_off: 0 }])
                    }
                    Duty::Eventually(f) => {
                        [self.ways(f, step, duties), vec![Way { left, put_off: left }]].concat()
                    }
                }
            }
        };
        ways.sort();
        ways.dedup();
        ways
    }

    /// Looks for a cycle, among pairs of a state and its duties, that puts nothing off for ever.
    fn finds_path(&mut self, duties: &[Duty]) -> Truth {
        let (graph, whole, recurring) = (self.graph, 1 << (duties.len() - 1), 1 << duties.len());
        let mut nodes: Vec<(usize, Duties)> = graph.starts.iter().map(|it| (*it, whole)).collect();
        let mut numbers: BTreeMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let mut edges: Vec<(usize, usize, Duties)> = Vec::new();
        let mut from = 0;
        while let Some(&(state, owed)) = nodes.get(from) {
            let owed = (0..duties.len()).filter(|number| owed & (1 << number) != 0);
            let owed = Formula::All(owed.map(Formula::Duty).collect());
            for &(next, recurs) in &graph.steps[state] {
                let ways = self.ways(&owed, (state, next), duties);
                self.evaluator.fuel = self.evaluator.fuel.saturating_sub(FUEL_PER_STEP);
                if self.evaluator.fuel == 0 {
                    return None;
                }
                for Way { left, put_off } in ways {
                    let to = *numbers.entry((next, left)).or_insert_with(|| {
                        nodes.push((next, left));
                        nodes.len() - 1
                    });
                    edges.push((from, to, put_off | if recurs { 0 } else { recurring }));
                }
            }
            from += 1;
        }
        Some(has_fair_cycle(nodes.len(), edges))
    }
}

fn both(first: &[Way], second: &[Way]) -> Vec<Way> {
    let joined = |a: Way, b: &Way| Way { left: a.left | b.left, put_off: a.put_off | b.put_off };
    first.iter().flat_map(|a| second.iter().map(move |b| joined(*a, b))).collect()
}

/// Drops the edges after which some duty can never be met, until none is left to drop.
fn has_fair_cycle(nodes: usize, mut edges: Vec<(usize, usize, Duties)>) -> bool {
    loop {
        let before = edges.len();
        let mut can_meet: Vec<Duties> = vec![0; nodes];
        let mut is_growing = true;
        while std::mem::take(&mut is_growing) {
            for &(from, to, put_off) in edges.iter().rev() {
                let more = can_meet[from] | can_meet[to] | !put_off;
                is_growing |= std::mem::replace(&mut can_meet[from], more) != more;
            }
        }
        edges.retain(|&(_, to, _)| can_meet[to] == Duties::MAX);
        if edges.len() == before {
            return before > 0;
        }
    }
}
