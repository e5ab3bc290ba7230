//! Looks for a fair path in a tableau, by the fixed point of Emerson and Lei.

use std::collections::{HashMap, HashSet};

use biodivine_lib_bdd::{Bdd, BddValuation, BddVariable, op_function};

use crate::tableau::Tableau;

/// The states up to the last one, whose successor is the state at `loop_start`.
pub struct Path {
    pub states: Vec<BddValuation>,
    pub loop_start: usize,
}

/// Counts the diagram nodes that may still be visited, so that a result never depends on the clock.
pub struct Budget(usize);

pub struct Exhausted;

impl Default for Budget {
    fn default() -> Budget {
        Budget(20_000_000)
    }
}

const MAX_DIAGRAM: usize = 300_000;

impl Budget {
    pub fn and(&mut self, left: &Bdd, right: &Bdd) -> Result<Bdd, Exhausted> {
        self.apply(left, right, op_function::and)
    }

    pub fn or(&mut self, left: &Bdd, right: &Bdd) -> Result<Bdd, Exhausted> {
        self.apply(left, right, op_function::or)
    }

    fn apply(
        &mut self,
        left: &Bdd,
        right: &Bdd,
        op: impl Fn(Option<bool>, Option<bool>) -> Option<bool>,
    ) -> Result<Bdd, Exhausted> {
        let result = Bdd::binary_op_with_limit(MAX_DIAGRAM, left, right, op).ok_or(Exhausted)?;
        self.0 = self.0.checked_sub(left.size() + right.size() + result.size()).ok_or(Exhausted)?;
        Ok(result)
    }
}

pub fn fair_path(tableau: &Tableau, budget: &mut Budget) -> Result<Option<Path>, Exhausted> {
    let first_step = budget.and(&tableau.first_step, &tableau.step)?;
    let mut search = PathFinder::new(tableau, budget);
    let second_states = search.successors(&first_step, &tableau.variables.mk_true())?;
    let reachable = search.reachable(second_states.clone())?;
    let step = search.budget.and(&search.step, &reachable)?;
    let mut fair_steps = Vec::new();
    for often in &tableau.fairness {
        fair_steps.push(search.budget.and(&step, often)?);
    }
    fair_steps.extend(fair_steps.is_empty().then(|| step.clone()));
    let labels = search.labels();
    search.step = step.exists(&labels);
    let unlabelled: Vec<Bdd> = fair_steps.iter().map(|steps| steps.exists(&labels)).collect();
    let fair = search.fair_states(reachable, &unlabelled)?;
    if search.budget.and(&fair, &second_states)?.is_false() {
        return Ok(None);
    }
    // To show a path, the labels of the step that leaves a state become part of the state.
    search.step = step;
    let fair = search.predecessors(&search.step.clone(), &fair)?;
    search.path(&first_step, &fair, &fair_steps).map(Some)
}

struct PathFinder<'a> {
    tableau: &'a Tableau,
    budget: &'a mut Budget,
    step: Bdd,
    current: Vec<BddVariable>,
    next: Vec<BddVariable>,
    to_next: HashMap<BddVariable, BddVariable>,
    to_current: HashMap<BddVariable, BddVariable>,
}

impl<'a> PathFinder<'a> {
    fn new(tableau: &'a Tableau, budget: &'a mut Budget) -> PathFinder<'a> {
        let (current, next) = tableau.flexible.iter().copied().unzip();
        let to_next = tableau.flexible.iter().copied().collect();
        let to_current = tableau.flexible.iter().map(|(now, next)| (*next, *now)).collect();
        PathFinder {
            tableau,
            budget,
            step: tableau.step.clone(),
            current,
            next,
            to_next,
            to_current,
        }
    }

    fn successors(&mut self, steps: &Bdd, states: &Bdd) -> Result<Bdd, Exhausted> {
        Ok(renamed(self.budget.and(steps, states)?.exists(&self.current), &self.to_current))
    }

    fn predecessors(&mut self, steps: &Bdd, states: &Bdd) -> Result<Bdd, Exhausted> {
        Ok(self.budget.and(steps, &renamed(states.clone(), &self.to_next))?.exists(&self.next))
    }

    fn reachable(&mut self, mut states: Bdd) -> Result<Bdd, Exhausted> {
        loop {
            let successors = self.successors(&self.tableau.step, &states)?;
            let more = self.budget.or(&states, &successors)?;
            if more.iff(&states).is_true() {
                return Ok(states);
            }
            states = more;
        }
    }

    /// The states that reach `target` in at most 0, 1, ... steps, up to the fixed point.
    fn rings(&mut self, target: Bdd) -> Result<Vec<Bdd>, Exhausted> {
        let (step, mut rings) = (self.step.clone(), vec![target]);
        loop {
            let last = &rings[rings.len() - 1];
            let predecessors = self.predecessors(&step, last)?;
            if predecessors.and_not(last).is_false() {
                return Ok(rings);
            }
            let wider = self.budget.or(last, &predecessors)?;
            rings.push(wider);
        }
    }

    /// The variables that no step reads in the next state, so that they only label steps.
    fn labels(&self) -> Vec<BddVariable> {
        let Tableau { first_step, step, fairness, flexible, .. } = self.tableau;
        let relations = [first_step, step].into_iter().chain(fairness);
        let read: HashSet<BddVariable> = relations.flat_map(Bdd::support_set).collect();
        flexible.iter().filter(|(_, next)| !read.contains(next)).map(|(now, _)| *now).collect()
    }

    /// The states, among some that are closed under steps, from which a fair path starts.
    fn fair_states(&mut self, mut states: Bdd, fair_steps: &[Bdd]) -> Result<Bdd, Exhausted> {
        let mut unchanged = 0;
        for steps in fair_steps.iter().cycle() {
            if unchanged == fair_steps.len() || states.is_false() {
                break;
            }
            let sources = self.predecessors(steps, &states)?;
            let reaching = self.rings(sources)?.pop().expect("there is a first ring");
            unchanged = if states.and_not(&reaching).is_false() { unchanged + 1 } else { 0 };
            states = self.budget.and(&states, &reaching)?;
        }
        Ok(states)
    }

    fn path(
        &mut self,
        first_step: &Bdd,
        fair: &Bdd,
        fair_steps: &[Bdd],
    ) -> Result<Path, Exhausted> {
        let mut states = vec![pick(&self.predecessors(first_step, fair)?)];
        self.advance(&mut states, first_step, fair)?;
        let mut goals = Vec::new();
        for steps in fair_steps {
            let sources = self.predecessors(steps, fair)?;
            goals.push((self.rings(sources)?, steps));
        }
        // A tour that cannot be closed ends in a lower component of the graph, so this ends.
        loop {
            let loop_start = states.len() - 1;
            for (rings, steps) in &goals {
                if !states[loop_start..].windows(2).any(|pair| self.is_step(steps, pair)) {
                    self.walk(&mut states, rings)?;
                    self.advance(&mut states, steps, fair)?;
                }
            }
            let rings = self.rings(self.only(&states[loop_start]))?;
            if self.walk(&mut states, &rings)? {
                states.pop();
                return Ok(Path { states, loop_start });
            }
        }
    }

    fn is_step(&self, steps: &Bdd, pair: &[BddValuation]) -> bool {
        let mut step = pair[0].clone();
        for (now, next) in &self.tableau.flexible {
            step.set_value(*next, pair[1].value(*now));
        }
        steps.eval_in(&step)
    }

    fn only(&self, state: &BddValuation) -> Bdd {
        Bdd::from(state.clone()).exists(&self.next)
    }

    /// Extends the path to the innermost ring, if it can get there.
    fn walk(&mut self, states: &mut Vec<BddValuation>, rings: &[Bdd]) -> Result<bool, Exhausted> {
        let Some(distance) = rings.iter().position(|ring| ring.eval_in(&states[states.len() - 1]))
        else {
            return Ok(false);
        };
        for ring in rings[..distance].iter().rev() {
            self.advance(states, &self.tableau.step, ring)?;
        }
        Ok(true)
    }

    /// Takes one of `steps` into `target`, changing as few variables as it easily can.
    fn advance(
        &mut self,
        states: &mut Vec<BddValuation>,
        steps: &Bdd,
        target: &Bdd,
    ) -> Result<(), Exhausted> {
        let last = &states[states.len() - 1];
        let successors = self.successors(steps, &self.only(last))?;
        let mut choices = self.budget.and(&successors, target)?;
        for variable in &self.current {
            let same = choices.var_select(*variable, last.value(*variable));
            if !same.is_false() {
                choices = same;
            }
        }
        states.push(pick(&choices));
        Ok(())
    }
}

fn pick(states: &Bdd) -> BddValuation {
    states.first_valuation().expect("a fair state has a way to go on")
}

fn renamed(mut states: Bdd, names: &HashMap<BddVariable, BddVariable>) -> Bdd {
    // SAFETY: the library marks this unsafe because it changes what a diagram means, and it checks
    // the order itself. A variable and its copy are adjacent, and `states` has only one of them.
    unsafe { states.rename_variables(names) };
    states
}
