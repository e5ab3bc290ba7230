//! Chooses the sizes of the instances, and works on several at once.

use std::sync::Mutex;

use indexmap::IndexMap;
use num_traits::ToPrimitive;
use tlaps_logic::Symbol;

use crate::circuit::Bit;
use crate::ground::{Scope, Ungroundable};
use crate::instance::{FIRST_ACTION, Instance, START, Sizes};
use crate::sat::Answer;
use crate::types::{Role, Types};
use crate::{Control, Obstacle, Problem, Witness};

/// How many processes the instances have, in the order in which they are searched. Two give the
/// plainest counterexamples. Four keep out lemmas that hold only because a third is all that is left.
pub const PROCESSES: [usize; 4] = [2, 3, 4, 1];
/// An instance is made smaller in other ways until a state has no more bits than this.
const COMFORTABLE_INPUTS: usize = 330;
/// The smallest instance of each number of processes may have this many.
const MOST_INPUTS: usize = 2_500;
/// A numeral above this is not reached by counting.
const LARGEST_COUNTED_NUMERAL: i64 = 8;
/// Terms are deep, and so is the recursion over them.
const STACK_SIZE: usize = 256 << 20;

/// Decides how instances of a problem are made.
pub struct Factory {
    roles: IndexMap<Symbol, Role>,
    /// `Nat` goes at least this far, to get past the numerals in the text.
    least_number: i64,
}

impl Factory {
    pub fn new(problem: &Problem, types: &Types, shares_elements: bool) -> Factory {
        let counted = types.all().filter(|it| types[*it].has_arithmetic());
        let numerals =
            counted.flat_map(|it| &types[it].literals).filter_map(|it| it.as_int()?.to_i64());
        let largest = numerals.filter(|it| *it <= LARGEST_COUNTED_NUMERAL).max();
        Factory {
            roles: types.roles(problem, shares_elements),
            least_number: largest.unwrap_or(0) + 1,
        }
    }

    /// Whether the number of processes makes any difference.
    pub fn has_sizes(&self) -> bool {
        self.roles.values().any(|role| matches!(role, Role::Carrier(_) | Role::Size))
    }

    pub fn instance(
        &self,
        problem: &Problem,
        types: &Types,
        processes: usize,
    ) -> Result<Instance, Obstacle> {
        // The size of the other sets, the largest number, and the longest sequence.
        let choices: &[(usize, i64, usize)] = match processes {
            3 if !self.has_sizes() => &[(2, 11, 4), (2, 7, 4)],
            1 => &[(2, 5, 3), (1, 3, 2), (1, 2, 1)],
            2 => &[(2, 5, 3), (2, 4, 3), (2, 3, 2), (2, 2, 2), (2, 1, 1), (1, 1, 1)],
            3 => &[(3, 4, 3), (3, 3, 3), (2, 3, 2), (2, 2, 2), (2, 1, 1)],
            _ => &[(2, processes as i64 + 1, 2), (2, 2, 2), (2, 1, 1)],
        };
        let limits = choices
            .iter()
            .map(|it| (it, COMFORTABLE_INPUTS))
            .filter(|it| it.0.1 > 1 || processes > 3);
        let last_resorts =
            choices.iter().filter(|it| it.1 <= 2 && processes <= 3).map(|it| (it, MOST_INPUTS));
        let mut obstacle = Obstacle::NoInstance;
        for (&(others, largest, longest_sequence), most_inputs) in limits.chain(last_resorts) {
            let sizes = Sizes {
                processes,
                others,
                largest_number: largest.max(self.least_number),
                longest_sequence,
            };
            match Instance::new(problem, types, &self.roles, sizes, most_inputs) {
                Ok(Some(instance)) => return Ok(instance),
                Ok(None) => {}
                Err(error @ Ungroundable::TooLarge) => obstacle = error.into(),
                Err(error) => return Err(error.into()),
            }
        }
        Err(obstacle)
    }
}

/// At least one instance, and what made them.
pub fn build(
    problem: &Problem,
    types: &Types,
    processes: &[usize],
    control: &Control,
) -> Result<(Factory, Vec<Instance>), Obstacle> {
    let mut obstacle = Obstacle::NoInstance;
    for shares_elements in [false, true] {
        let factory = Factory::new(problem, types, shares_elements);
        let processes = if factory.has_sizes() { processes } else { &[2, 3] };
        let mut instances = Vec::new();
        for result in
            in_parallel(processes.to_vec(), control, |it| factory.instance(problem, types, it))
        {
            match result {
                Ok(instance) => instances.push(instance),
                Err(Obstacle::NoInstance) => {}
                Err(other) => obstacle = other,
            }
        }
        if !instances.is_empty() {
            return Ok((factory, instances));
        }
        if !matches!(obstacle, Obstacle::NoInstance) {
            break;
        }
    }
    Err(obstacle)
}

/// The results are in the order of the items, and do not depend on the number of threads.
pub fn in_parallel<Item: Send, Output: Send>(
    items: Vec<Item>,
    control: &Control,
    work: impl Fn(Item) -> Output + Sync,
) -> Vec<Output> {
    let (helpers, queue) = (
        control.threads.min(items.len()).saturating_sub(1),
        Mutex::new(items.into_iter().enumerate()),
    );
    let run = || {
        Vec::from_iter(
            std::iter::from_fn(|| queue.lock().ok()?.next()).map(|(at, item)| (at, work(item))),
        )
    };
    let mut results = std::thread::scope(|scope| {
        let spawn =
            |_| std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run).ok();
        let helpers: Vec<_> = (0..helpers).filter_map(spawn).collect();
        let mut results = run();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|(at, _)| *at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Finds counterexamples to induction in small instances, where a search by evaluation gets lost.
pub struct Refuter {
    /// Smallest first, each with the truth of the conjuncts of the invariant.
    instances: Vec<(Instance, Vec<crate::ground::Truth>)>,
}

impl Refuter {
    pub fn new(problem: &Problem, control: &Control) -> Result<Refuter, Obstacle> {
        let mut instances = Vec::new();
        for mut instance in build(problem, &Types::read(problem)?, &[1, 2, 3], control)?.1 {
            let truths = problem
                .invariants
                .iter()
                .map(|it| instance.grounder.formula(it, &Scope::default()));
            let truths = truths.collect::<Result<_, _>>()?;
            instances.push((instance, truths));
        }
        Ok(Refuter { instances })
    }

    /// A step of the action from the invariant that breaks one conjunct or, with no action, an
    /// initial state that does. It is from the smallest instance that has one.
    pub fn counterexample(&mut self, action: Option<usize>, conjunct: usize) -> Option<Witness> {
        self.instances.iter_mut().find_map(|(instance, truths)| {
            let occasion = action.map_or(START, |it| it + FIRST_ACTION);
            let mut bits: Vec<Bit> =
                truths.iter().map(|it| it.yes).filter(|_| action.is_some()).collect();
            let broken = match action {
                Some(_) => {
                    let parts = instance.changed_parts(occasion, !truths[conjunct].no);
                    !instance.grounder.circuit.all(parts)
                }
                None => truths[conjunct].no,
            };
            bits.extend([instance.occasions[occasion].is_taken, broken]);
            let Answer::Possible(answer) = instance.solve(occasion, &bits) else { return None };
            let answer = instance.smallest(occasion, bits, answer);
            Some(instance.witness(occasion, &answer))
        })
    }
}
