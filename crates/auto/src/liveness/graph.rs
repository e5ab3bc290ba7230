//! The reachable states of some small instances, once for each value of the goal's parameters.

use indexmap::IndexSet;
use tlaps_checker::{Explorer, Setup, State, Value};
use tlaps_logic::{Symbol, Term};
use tlaps_prooftext::Binding;
use tlaps_semantics::Module;

use crate::temporal::Premise;

/// Each instance is explored until it has this many states.
const MOST_STATES: usize = 1_500;
/// How many values of the parameters each instance is taken at.
const MOST_VIEWS: usize = 4;

pub struct Graph {
    instances: Vec<Instance>,
    views: Vec<View>,
    /// For each node, those that a step that changes something leads to. Nothing if it was not explored.
    pub successors: Vec<Option<Vec<usize>>>,
}

struct Instance {
    explorer: Explorer,
    states: IndexSet<State>,
    /// For the states that were explored, which come first.
    successors: Vec<Vec<usize>>,
}

/// An instance with values for the parameters. Its states are nodes from `first` on.
struct View {
    instance: usize,
    values: Vec<(Symbol, Term)>,
    first: usize,
}

impl Graph {
    /// Nothing if no instance can be explored.
    pub fn new(
        module: &Module,
        premise: &Premise,
        bindings: &[Binding],
        goal: [&Term; 2],
    ) -> Option<Graph> {
        let claim = crate::structure::for_all(bindings, Term::all(goal.map(Term::clone)));
        let setup =
            Setup::of_theorem(module, "", &premise.formula.clone().implies(claim.always()))?;
        let mut graph = Graph { instances: Vec::new(), views: Vec::new(), successors: Vec::new() };
        for setup in setup.small(module, &[]) {
            let Some(mut instance) = Instance::explored(setup, premise) else { continue };
            for values in instance.values_of(bindings) {
                let first = graph.successors.len();
                let nodes = |at: usize| {
                    Some(Vec::from_iter(
                        instance.successors.get(at)?.iter().map(|it: &usize| it + first),
                    ))
                };
                graph.successors.extend((0..instance.states.len()).map(nodes));
                graph.views.push(View { instance: graph.instances.len(), values, first });
            }
            graph.instances.push(instance);
        }
        (!graph.successors.is_empty()).then_some(graph)
    }

    pub fn len(&self) -> usize {
        self.successors.len()
    }

    /// The value of a state function at each node, where it has one.
    pub fn values(&mut self, function: &Term) -> Vec<Option<Value>> {
        let mut values = Vec::with_capacity(self.len());
        for view in &self.views {
            let Instance { explorer, states, .. } = &mut self.instances[view.instance];
            let code = explorer.expression(&at(&view.values, function));
            values.extend(states.iter().map(|state| explorer.value(&code, state, None).ok()));
        }
        values
    }

    /// Nothing unless it is TRUE or FALSE at every node.
    pub fn truths(&mut self, predicate: &Term) -> Option<Vec<bool>> {
        let truth = |value| if let Some(Value::Bool(truth)) = value { Some(truth) } else { None };
        self.values(predicate).into_iter().map(truth).collect()
    }

    /// For each node, the successors that a step of `action` leads to.
    pub fn steps(&mut self, action: &Term) -> Vec<Vec<usize>> {
        let mut steps = vec![Vec::new(); self.len()];
        for view in &self.views {
            let Instance { explorer, states, successors } = &mut self.instances[view.instance];
            let code = explorer.expression(&at(&view.values, action));
            for (from, successors) in successors.iter().enumerate() {
                let is_step = |to: &&usize| {
                    explorer.holds(&code, &states[from], Some(&states[**to])).unwrap_or(false)
                };
                steps[view.first + from] =
                    successors.iter().filter(is_step).map(|to| view.first + to).collect();
            }
        }
        steps
    }
}

impl Instance {
    fn explored(setup: Setup, premise: &Premise) -> Option<Instance> {
        let (init, step) = (premise.read.initial_predicate(), premise.read.steps.first()?);
        let next = Term::all([step.action.clone()].into_iter().chain(premise.read.restrictions()));
        let used = premise.formula.symbols();
        let variables =
            Vec::from_iter(setup.variables.iter().filter(|it| used.contains(*it)).cloned());
        let mut explorer =
            Explorer::new(&variables, setup.overrides, &[init.clone(), next.clone()]);
        let (init, next) = (explorer.initial_predicate(&init), explorer.action(&next));
        let mut states =
            IndexSet::<State>::from_iter(explorer.solutions(&init, None, MOST_STATES / 2).ok()?);
        let mut successors: Vec<Vec<usize>> = Vec::new();
        while successors.len() < states.len() && states.len() < MOST_STATES {
            let from = successors.len();
            let found = explorer.solutions(&next, Some(&states[from]), MOST_STATES).ok()?;
            let found: IndexSet<usize> =
                found.into_iter().map(|it| states.insert_full(it).0).collect();
            successors.push(found.into_iter().filter(|to| *to != from).collect());
        }
        (!states.is_empty()).then_some(Instance { explorer, states, successors })
    }

    fn values_of(&mut self, bindings: &[Binding]) -> Vec<Vec<(Symbol, Term)>> {
        let mut choices = vec![Vec::new()];
        for (symbol, set) in bindings {
            let mut longer = Vec::new();
            for (values, set) in choices.iter().zip(set.iter().cycle()) {
                let code = self.explorer.expression(&at(values, set));
                let Ok(Value::Set(elements)) = self.explorer.value(&code, &self.states[0], None)
                else {
                    continue;
                };
                let with =
                    |it: &Value| [values.clone(), vec![(symbol.clone(), it.to_term())]].concat();
                longer.extend(elements.iter().map(with));
            }
            longer.truncate(MOST_VIEWS);
            choices = longer;
        }
        choices
    }
}

fn at(values: &[(Symbol, Term)], term: &Term) -> Term {
    term.replaced(|symbol| Some(values.iter().find(|(own, _)| own == symbol)?.1.clone()))
}
