//! Has the solver pick values of the free constants, and initial states, at random.

use super::{Inputs, Instance, START};
use crate::circuit::Bit;
use crate::sat::Answer;

impl Instance {
    /// The inputs of the free constants, for values that allow an initial state.
    pub(super) fn random_constants(&mut self) -> Option<Inputs> {
        self.random_start(&[], true).map(|state| state[..self.constant_inputs].to_vec())
    }

    /// Up to `count` initial states with these constants, perhaps with repeats.
    pub(super) fn random_starts(&mut self, constants: &[bool], count: usize) -> Vec<Inputs> {
        let inputs = self.grounder.circuit.inputs.clone();
        let bits = |values: &[bool]| {
            values.iter().zip(&inputs).map(|(it, bit)| bit.negated_if(!it)).collect::<Vec<_>>()
        };
        let given = [vec![self.occasions[START].guard], bits(constants)].concat();
        let Answer::Possible(mut first) = self.solve(START, &given) else { return Vec::new() };
        first.truncate(self.state_inputs);
        let differs = !self.grounder.circuit.all(bits(&first));
        let has_more =
            matches!(self.solve(START, &[&given[..], &[differs]].concat()), Answer::Possible(_));
        let more = (1..count).filter(|_| has_more).filter_map(|_| self.random_start(&given, false));
        [first].into_iter().chain(more).collect()
    }

    /// Wishes for a random value in each cell of the constants or of the variables, and gives up
    /// wishes until an initial state meets the rest.
    fn random_start(&mut self, given: &[Bit], of_constants: bool) -> Option<Inputs> {
        let (inputs, random) = (&self.grounder.circuit.inputs, &mut self.walks.random);
        let cells =
            self.cells.iter().filter(|cell| (cell.start < self.constant_inputs) == of_constants);
        let mut wishes: Vec<Bit> = cells
            .map(|cell| {
                inputs[random.usize(cell.clone())].negated_if(cell.len() == 1 && random.bool())
            })
            .collect();
        random.shuffle(&mut wishes);
        let mut bits = [&[self.occasions[START].guard], given, &wishes].concat();
        loop {
            match self.solve(START, &bits) {
                Answer::Possible(answer) => return Some(answer[..self.state_inputs].to_vec()),
                Answer::Impossible(blamed) => {
                    bits.remove(blamed.last().copied().filter(|it| *it > given.len())?)
                }
                Answer::TooHard => return None,
            };
        }
    }
}
