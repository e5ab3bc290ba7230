//! Finds inputs of a circuit that make some of its bits true.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, lbool};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::circuit::{Bit, Circuit, Node};

/// A query that meets more conflicts is given up. Those are mostly about sums, which the
/// prover is better at.
const MOST_CONFLICTS: u64 = 6_000;

pub enum Answer {
    /// The value of each input of the circuit.
    Possible(Vec<bool>),
    /// The positions of some of the bits that cannot hold together.
    Impossible(Vec<usize>),
    TooHard,
}

#[derive(Default)]
struct Conflicts(u64);

impl Callbacks for Conflicts {
    fn on_start(&mut self) {
        self.0 = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 += u64::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.0 > MOST_CONFLICTS
    }
}

/// It learns of a gate when a query first needs it, and only in the direction that is needed.
#[derive(Default)]
pub struct Solver {
    inner: batsat::Solver<Conflicts>,
    literals: FxHashMap<usize, Lit>,
    encoded: FxHashSet<Bit>,
}

impl Solver {
    /// Grows with the time that it has taken.
    pub fn work(&self) -> u64 {
        self.inner.num_propagations() + 8 * self.encoded.len() as u64
    }

    /// Makes the bit hold in every later query.
    pub fn require(&mut self, circuit: &Circuit, bit: Bit) {
        let literal = self.implying(circuit, bit);
        self.inner.add_clause_reuse(&mut vec![literal]);
    }

    /// Inputs are false where they may be, so that sets come out small.
    pub fn solve(&mut self, circuit: &Circuit, bits: &[Bit]) -> Answer {
        let assumed: Vec<Lit> = bits.iter().map(|bit| self.implying(circuit, *bit)).collect();
        let answer = self.inner.solve_limited(&assumed);
        if answer == lbool::TRUE {
            let literals = circuit.inputs.iter().map(|input| self.literals.get(&input.node()));
            let holds = |literal: &Lit| self.inner.value_lit(*literal) == lbool::TRUE;
            Answer::Possible(literals.map(|literal| literal.is_some_and(holds)).collect())
        } else if answer == lbool::FALSE {
            let is_blamed = |at: &usize| self.inner.unsat_core_contains_var(assumed[*at].var());
            Answer::Impossible((0..bits.len()).filter(is_blamed).collect())
        } else {
            Answer::TooHard
        }
    }

    /// A literal that implies the bit.
    fn implying(&mut self, circuit: &Circuit, bit: Bit) -> Lit {
        let is_gate = matches!(circuit.node(bit), Node::And(..));
        // The solver first tries FALSE, which for a gate must be the value that demands nothing.
        let new =
            || Lit::new(self.inner.new_var(lbool::FALSE, true), !(is_gate && bit.is_negated()));
        let positive = *self.literals.entry(bit.node()).or_insert_with(new);
        let literal = if bit.is_negated() { !positive } else { positive };
        if !self.encoded.insert(bit) {
            return literal;
        }
        match circuit.node(bit) {
            Node::False => _ = self.inner.add_clause_reuse(&mut vec![!positive]),
            Node::Input(_) => {}
            Node::And(..) if bit.is_negated() => self.add_clause(circuit, literal, bit),
            Node::And(..) => {
                for part in circuit.conjuncts(bit, |gate| !circuit.is_shared(gate)) {
                    if part.is_negated() && !circuit.is_shared(part) {
                        self.add_clause(circuit, literal, part);
                    } else {
                        let part = self.implying(circuit, part);
                        self.inner.add_clause_reuse(&mut vec![!literal, part]);
                    }
                }
            }
        }
        literal
    }

    /// Says that `premise` implies `disjunction`, which is a negated bit.
    fn add_clause(&mut self, circuit: &Circuit, premise: Lit, disjunction: Bit) {
        let parts = circuit.conjuncts(!disjunction, |gate| !circuit.is_shared(gate));
        let mut clause: Vec<Lit> =
            parts.into_iter().map(|it| self.implying(circuit, !it)).collect();
        clause.push(!premise);
        self.inner.add_clause_reuse(&mut clause);
    }
}
