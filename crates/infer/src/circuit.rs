//! Boolean circuits of AND gates and negations, in which equal gates are shared.

use std::ops::Not;

use rustc_hash::FxHashMap;

/// The output of a gate or an input, perhaps negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(u32);

impl Bit {
    pub const FALSE: Bit = Bit(0);
    pub const TRUE: Bit = Bit(1);

    pub fn of(value: bool) -> Bit {
        Bit(value.into())
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn negated_if(self, condition: bool) -> Bit {
        Bit(self.0 ^ u32::from(condition))
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        self.negated_if(true)
    }
}

#[derive(Clone, Copy)]
pub enum Node {
    False,
    /// Inputs are numbered in the order of their making.
    Input(u32),
    And(Bit, Bit),
}

pub struct Circuit {
    nodes: Vec<Node>,
    /// How many gates read each node, up to 255.
    readers: Vec<u8>,
    /// Whether each node depends on a variable of the specification.
    reads_state: Vec<bool>,
    gates: FxHashMap<(Bit, Bit), Bit>,
    pub inputs: Vec<Bit>,
}

impl Circuit {
    pub fn new() -> Circuit {
        let (gates, inputs) = Default::default();
        Circuit {
            nodes: vec![Node::False],
            readers: vec![0],
            reads_state: vec![false],
            gates,
            inputs,
        }
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, bit: Bit) -> Node {
        self.nodes[bit.node()]
    }

    pub fn is_shared(&self, bit: Bit) -> bool {
        self.readers[bit.node()] > 1
    }

    pub fn reads_state(&self, bit: Bit) -> bool {
        self.reads_state[bit.node()]
    }

    pub fn input(&mut self, is_state: bool) -> Bit {
        let bit = self.add(Node::Input(self.inputs.len() as u32), is_state);
        self.inputs.push(bit);
        bit
    }

    /// The number of the input, unless the bit is a constant, a gate or negated.
    pub fn as_input(&self, bit: Bit) -> Option<usize> {
        match self.node(bit) {
            Node::Input(index) if !bit.is_negated() => Some(index as usize),
            _ => None,
        }
    }

    fn add(&mut self, node: Node, reads_state: bool) -> Bit {
        self.nodes.push(node);
        self.readers.push(0);
        self.reads_state.push(reads_state);
        Bit(2 * (self.nodes.len() as u32 - 1))
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        let (a, b) = (a.min(b), a.max(b));
        if a == Bit::FALSE || a == !b {
            return Bit::FALSE;
        }
        if a == Bit::TRUE || a == b {
            return b;
        }
        if let Some(gate) = self.gates.get(&(a, b)) {
            return *gate;
        }
        for operand in [a, b] {
            self.readers[operand.node()] = self.readers[operand.node()].saturating_add(1);
        }
        let gate = self.add(Node::And(a, b), self.reads_state(a) || self.reads_state(b));
        self.gates.insert((a, b), gate);
        gate
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        !self.and(!a, !b)
    }

    pub fn equal(&mut self, a: Bit, b: Bit) -> Bit {
        self.select(&[(a, b), (!a, !b)])
    }

    /// As a balanced tree, so that no walk of the circuit goes deep.
    pub fn all(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let mut bits: Vec<Bit> = bits.into_iter().filter(|bit| *bit != Bit::TRUE).collect();
        bits.sort_unstable();
        bits.dedup();
        self.tree(&bits)
    }

    fn tree(&mut self, bits: &[Bit]) -> Bit {
        match bits {
            [] => Bit::TRUE,
            [only] | [only @ Bit::FALSE, ..] => *only,
            _ => {
                let (left, right) = bits.split_at(bits.len() / 2);
                let (left, right) = (self.tree(left), self.tree(right));
                self.and(left, right)
            }
        }
    }

    pub fn any(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.all(bits.into_iter().map(Not::not))
    }

    /// Whether both bits of some pair hold.
    pub fn any_pair(&mut self, pairs: impl IntoIterator<Item = (Bit, Bit)>) -> Bit {
        let both: Vec<Bit> = pairs.into_iter().map(|(a, b)| self.and(a, b)).collect();
        self.any(both)
    }

    /// The second bit of the pair whose first holds, given that exactly one does.
    pub fn select(&mut self, cases: &[(Bit, Bit)]) -> Bit {
        match cases {
            [(_, first), rest @ ..] if rest.iter().all(|(_, bit)| bit == first) => *first,
            _ => self.any_pair(cases.iter().copied()),
        }
    }

    pub fn exactly_one(&mut self, bits: &[Bit]) -> Bit {
        let (mut earlier, mut conditions) = (Bit::FALSE, Vec::new());
        for bit in bits {
            conditions.push(!self.and(earlier, *bit));
            earlier = self.or(earlier, *bit);
        }
        conditions.push(self.any(bits.iter().copied()));
        self.all(conditions)
    }

    /// Bits whose conjunction is `bit`, looking inside the gates that `opens` allows.
    pub fn conjuncts(&self, bit: Bit, opens: impl Fn(Bit) -> bool) -> Vec<Bit> {
        let (mut found, mut pending) = (Vec::new(), vec![bit]);
        while let Some(part) = pending.pop() {
            match self.node(part) {
                Node::And(a, b) if !part.is_negated() && (part == bit || opens(part)) => {
                    pending.extend([b, a]);
                }
                _ => found.push(part),
            }
        }
        found
    }

    /// The same function of other inputs. `images` maps nodes, and starts with the inputs that change.
    pub fn substituted(&mut self, bit: Bit, images: &mut FxHashMap<usize, Bit>) -> Bit {
        if !self.reads_state(bit) {
            return bit;
        }
        let image = match (images.get(&bit.node()), self.node(bit)) {
            (Some(image), _) => *image,
            (None, Node::And(a, b)) => {
                let (a, b) = (self.substituted(a, images), self.substituted(b, images));
                let image = self.and(a, b);
                images.insert(bit.node(), image);
                image
            }
            _ => return bit,
        };
        image.negated_if(bit.is_negated())
    }
}

/// Evaluates a circuit on one set of inputs, some of which may be unknown.
#[derive(Default)]
pub struct Probe {
    inputs: Vec<Option<bool>>,
    /// For each node, the round in which its value was found.
    values: Vec<(u16, Option<bool>)>,
    round: u16,
}

impl Probe {
    pub fn new(inputs: impl IntoIterator<Item = Option<bool>>) -> Probe {
        let mut probe = Probe::default();
        probe.load(inputs);
        probe
    }

    pub fn load(&mut self, inputs: impl IntoIterator<Item = Option<bool>>) {
        self.inputs.clear();
        self.inputs.extend(inputs);
        if self.round == u16::MAX {
            (self.values, self.round) = Default::default();
        }
        self.round += 1;
    }

    pub fn holds(&mut self, circuit: &Circuit, bit: Bit) -> bool {
        self.value(circuit, bit) == Some(true)
    }

    pub fn value(&mut self, circuit: &Circuit, bit: Bit) -> Option<bool> {
        if self.values.len() <= bit.node() {
            self.values.resize(circuit.size(), (0, None));
        }
        let value = match (self.values[bit.node()], circuit.node(bit)) {
            ((round, value), _) if round == self.round => value,
            (_, Node::False) => Some(false),
            (_, Node::Input(index)) => self.inputs.get(index as usize).copied().flatten(),
            (_, Node::And(a, b)) => match self.value(circuit, a) {
                Some(false) => Some(false),
                Some(true) => self.value(circuit, b),
                None => self.value(circuit, b).filter(|value| !value),
            },
        };
        self.values[bit.node()] = (self.round, value);
        value.map(|value| value != bit.is_negated())
    }

    /// Some inputs of the state that are enough, with the other inputs, to give `bits` their values.
    pub fn reasons(&mut self, circuit: &Circuit, bits: &[Bit]) -> Vec<usize> {
        let (mut reasons, mut pending) = (Vec::new(), bits.to_vec());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(bit) = pending.pop() {
            if !circuit.reads_state(bit) || !seen.insert(bit.node()) {
                continue;
            }
            match circuit.node(bit) {
                Node::False => {}
                Node::Input(index) => reasons.push(index as usize),
                Node::And(a, b) => match (self.holds(circuit, a), self.holds(circuit, b)) {
                    (true, true) => pending.extend([a, b]),
                    (true, false) => pending.push(b),
                    (false, false) if !circuit.reads_state(b) || seen.contains(&b.node()) => {}
                    (false, _) => pending.push(a),
                },
            }
        }
        reasons
    }
}
