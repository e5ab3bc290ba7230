//! Propositional temporal formulas in negation normal form, shared in an arena.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub type Id = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Constant(bool),
    /// An atom or its negation, now or in the next state.
    Literal {
        atom: usize,
        holds: bool,
        next: bool,
    },
    And(Vec<Id>),
    Or(Vec<Id>),
    Always(Id),
    Eventually(Id),
    /// If `for_ever`, `meanwhile` holds up to and including the first time that `end` does, which
    /// may never come. Otherwise `end` comes, and `meanwhile` holds before it. Each is the negation
    /// of the other form, with the operands negated and swapped.
    Until {
        meanwhile: Id,
        end: Id,
        for_ever: bool,
    },
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Node::And(operands) | Node::Or(operands) => operands.clone(),
            Node::Always(operand) | Node::Eventually(operand) => vec![*operand],
            Node::Until { meanwhile, end, .. } => vec![*meanwhile, *end],
            Node::Constant(_) | Node::Literal { .. } => Vec::new(),
        }
    }
}

#[derive(Default)]
pub struct Formulas(IndexSet<Node, FxBuildHasher>);

impl Formulas {
    pub fn node(&self, id: Id) -> &Node {
        &self.0[id]
    }

    pub fn add(&mut self, node: Node) -> Id {
        self.0.insert_full(node).0
    }

    /// A conjunction if `all`, and otherwise a disjunction.
    pub fn junction(&mut self, all: bool, operands: impl IntoIterator<Item = Id>) -> Id {
        let mut kept = IndexSet::<Id, FxBuildHasher>::default();
        for operand in operands {
            match (self.node(operand), all) {
                (Node::Constant(value), _) if *value == all => {}
                (Node::Constant(_), _) => return operand,
                (Node::And(inner), true) | (Node::Or(inner), false) => kept.extend(inner),
                _ => kept.extend([operand]),
            }
        }
        // `[]<>F \/ []<>G` is `[]<>(F \/ G)`, and dually. So weak fairness is a single condition.
        let lasting: Vec<Id> = kept.iter().filter_map(|id| self.under_both(*id, !all)).collect();
        if lasting.len() > 1 {
            kept.retain(|id| self.under_both(*id, !all).is_none());
            let joined = self.junction(all, lasting);
            let inner = self.modality(all, joined);
            let merged = self.modality(!all, inner);
            return self.junction(all, kept.into_iter().chain([merged]));
        }
        match kept.len() {
            0 => self.add(Node::Constant(all)),
            1 => kept[0],
            _ if all => self.add(Node::And(kept.into_iter().collect())),
            _ => self.add(Node::Or(kept.into_iter().collect())),
        }
    }

    /// The `F` of `[]<>F` if `often`, and otherwise that of `<>[]F`.
    fn under_both(&self, id: Id, often: bool) -> Option<Id> {
        match (self.node(id), often) {
            (Node::Always(inner), true) | (Node::Eventually(inner), false) => {
                match (self.node(*inner), often) {
                    (Node::Eventually(body), true) | (Node::Always(body), false) => Some(*body),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// `[]operand` if `always`, and otherwise `<>operand`.
    pub fn modality(&mut self, always: bool, operand: Id) -> Id {
        match self.node(operand) {
            Node::Constant(_) => operand,
            Node::Always(_) if always => operand,
            Node::Eventually(_) if !always => operand,
            // `[]<>F` and `<>[]F` say the same of every suffix.
            _ if self.under_both(operand, true).or(self.under_both(operand, false)).is_some() => {
                operand
            }
            _ if always => self.add(Node::Always(operand)),
            _ => self.add(Node::Eventually(operand)),
        }
    }

    /// The subformulas of `root`, each before its operands.
    pub fn subformulas(&self, root: Id) -> Vec<Id> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![root]);
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            found.push(id);
            pending.extend(self.node(id).operands().into_iter().rev());
        }
        found
    }

    /// An equivalent formula: beside the conjunct `Spec`, `[](Spec => F)` is just `F` if that lasts
    /// once it holds. What is required outright needs no promises, so the tableau shrinks.
    pub fn with_premises_met(&mut self, root: Id) -> Id {
        let Node::And(conjuncts) = self.node(root).clone() else { return root };
        let met = |conjunct: &Id| {
            let Node::Always(operand) = self.node(*conjunct) else { return *conjunct };
            let Node::Or(mut cases) = self.node(*operand).clone() else { return *conjunct };
            cases.retain(|case| match *self.node(*case) {
                Node::Literal { atom, holds, next } => {
                    let opposite =
                        self.0.get_index_of(&Node::Literal { atom, holds: !holds, next });
                    !opposite.is_some_and(|it| conjuncts.contains(&it))
                }
                _ => true,
            });
            let lasts = cases.iter().all(|case| self.lasts(*case));
            if lasts { self.junction(false, cases) } else { *conjunct }
        };
        let conjuncts: Vec<Id> = conjuncts.iter().map(met).collect();
        self.junction(true, conjuncts)
    }

    /// Whether the formula, once true, is true of every suffix.
    fn lasts(&self, id: Id) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![id]);
        while let Some(id) = pending.pop() {
            match self.node(id) {
                Node::Literal { .. } | Node::Until { .. } => return false,
                Node::Always(_) => {}
                node => pending.extend(node.operands().into_iter().filter(|it| seen.insert(*it))),
            }
        }
        true
    }

    /// Gives each atom that occurs with one sign only that value for ever, which keeps a formula
    /// satisfiable since it is monotone in its literals. Irrelevant facts vanish this way.
    pub fn without_pure_atoms(&mut self, mut root: Id) -> (Id, FxHashMap<usize, bool>) {
        let mut fixed = FxHashMap::default();
        loop {
            let literal = |id| match self.node(id) {
                Node::Literal { atom, holds, .. } => Some((*atom, *holds)),
                _ => None,
            };
            let signs: FxHashSet<(usize, bool)> =
                self.subformulas(root).into_iter().filter_map(literal).collect();
            let known = fixed.len();
            fixed.extend(signs.iter().copied().filter(|(a, holds)| !signs.contains(&(*a, !holds))));
            if fixed.len() == known {
                return (root, fixed);
            }
            root = self.assigned(root, &fixed, &mut FxHashMap::default());
        }
    }

    fn assigned(
        &mut self,
        id: Id,
        values: &FxHashMap<usize, bool>,
        done: &mut FxHashMap<Id, Id>,
    ) -> Id {
        if let Some(result) = done.get(&id) {
            return *result;
        }
        let node = self.node(id).clone();
        let result = match &node {
            Node::Literal { atom, holds, .. } if values.contains_key(atom) => {
                self.add(Node::Constant(values[atom] == *holds))
            }
            Node::Constant(_) | Node::Literal { .. } => id,
            Node::And(operands) | Node::Or(operands) => {
                let operands: Vec<Id> =
                    operands.iter().map(|operand| self.assigned(*operand, values, done)).collect();
                self.junction(matches!(node, Node::And(_)), operands)
            }
            Node::Always(operand) | Node::Eventually(operand) => {
                let operand = self.assigned(*operand, values, done);
                self.modality(matches!(node, Node::Always(_)), operand)
            }
            Node::Until { meanwhile, end, for_ever } => {
                let [meanwhile, end] = [*meanwhile, *end].map(|id| self.assigned(id, values, done));
                self.add(Node::Until { meanwhile, end, for_ever: *for_ever })
            }
        };
        done.insert(id, result);
        result
    }
}
