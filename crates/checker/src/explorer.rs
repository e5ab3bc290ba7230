//! Compiled actions and expressions, for a caller that chooses its own way through the states.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use tlaps_eval::Value as Shown;
use tlaps_logic::{Symbol, Term};

use crate::code::{Code, Steps};
use crate::expr::Compiler;
use crate::machine::{Machine, Outcome};
use crate::model::{Overrides, names};
use crate::report::Failure;
use crate::search::push_next_state;
use crate::value::{Store, Value};

/// It keeps every value that it has met, until it is dropped. It panics if it is given a
/// [`State`], [`Relation`] or [`Expression`] of another explorer.
pub struct Explorer {
    compiler: Compiler,
    overrides: Overrides,
    variables: Vec<String>,
    /// What one call may cost. Some ten million units take a second.
    pub most_work: u64,
}

/// Comparing and hashing take one step for each variable, however large the values are.
#[derive(Clone)]
pub struct State(Arc<[Value]>, Owner);

/// A compiled action or initial predicate.
pub struct Relation(Steps, Owner);

/// A compiled state function or transition function.
pub struct Expression(Code, Owner);

#[derive(Clone)]
struct Owner(Arc<Store>);

impl PartialEq for State {
    fn eq(&self, other: &State) -> bool {
        self.0 == other.0
    }
}

impl Eq for State {}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|value| hasher.write_u64(value.digest()));
    }
}

impl Explorer {
    /// `context` has the formulas that will be compiled, as far as they are known: their strings
    /// are quicker than others.
    pub fn new(variables: &[Symbol], mut overrides: Overrides, context: &[Term]) -> Explorer {
        let context: Vec<Term> = context.iter().map(|term| overrides.apply(term)).collect();
        let compiler = Compiler::new(variables, names(&[], context.iter()));
        let variables = variables.iter().map(|it| it.name().to_string()).collect();
        Explorer { compiler, overrides, variables, most_work: 10_000_000 }
    }

    /// For [`Explorer::solutions`] with no state.
    pub fn initial_predicate(&mut self, predicate: &Term) -> Relation {
        self.relation(predicate, true)
    }

    pub fn action(&mut self, action: &Term) -> Relation {
        self.relation(action, false)
    }

    fn relation(&mut self, term: &Term, primed: bool) -> Relation {
        let id = self.compiler.lower(&self.overrides.apply(term), primed);
        Relation(self.compiler.compile_actions(&[id], true).remove(0), self.owner())
    }

    /// Whether some relation chooses from an infinite set, and so gives only its smaller solutions.
    pub fn has_narrowed(&self) -> bool {
        self.compiler.has_narrowed
    }

    pub fn expression(&mut self, term: &Term) -> Expression {
        let id = self.compiler.lower(&self.overrides.apply(term), false);
        Expression(self.compiler.compile(id), self.owner())
    }

    /// The state in which the variables have these values.
    pub fn state(&mut self, values: &[Shown]) -> Result<State, Failure> {
        assert_eq!(values.len(), self.variables.len(), "each variable needs a value");
        let owner = self.owner();
        self.run(None, |machine| {
            let kept =
                values.iter().map(|it| machine.import(it).map(|value| machine.keeper.keep(value)));
            Ok(State(kept.collect::<Outcome<_>>()?, owner))
        })
    }

    pub fn values(&self, state: &State) -> Vec<Shown> {
        self.check(&state.1);
        state.0.iter().map(|value| self.compiler.machine.names.export(*value)).collect()
    }

    /// The first `most` successors of a state or, given none, initial states. They may repeat.
    pub fn solutions(
        &mut self,
        relation: &Relation,
        from: Option<&State>,
        most: usize,
    ) -> Result<Vec<State>, Failure> {
        self.check(&relation.1);
        let (variables, owner) = (std::mem::take(&mut self.variables), self.owner());
        let (mut found, mut values) = (Vec::new(), Vec::new());
        let result = self.run(from, |machine| {
            relation.0.run(machine, &mut |machine| {
                push_next_state(machine, &variables, &mut values)?;
                found.push(State(values.drain(..).collect(), owner.clone()));
                Ok(found.len() >= most)
            })
        });
        self.variables = variables;
        result.map(|_| found)
    }

    pub fn holds(
        &mut self,
        formula: &Expression,
        now: &State,
        next: Option<&State>,
    ) -> Result<bool, Failure> {
        self.evaluate(formula, now, next, |code, machine| code.test(machine))
    }

    pub fn value(
        &mut self,
        expression: &Expression,
        now: &State,
        next: Option<&State>,
    ) -> Result<Shown, Failure> {
        self.evaluate(expression, now, next, |code, machine| {
            code.run(machine).map(|it| machine.names.export(it))
        })
    }

    /// The work done so far, for a counted budget.
    pub fn work(&self) -> u64 {
        self.compiler.machine.work
    }

    fn evaluate<T>(
        &mut self,
        expression: &Expression,
        now: &State,
        next: Option<&State>,
        evaluate: impl FnOnce(&Code, &mut Machine) -> Outcome<T>,
    ) -> Result<T, Failure> {
        next.iter().map(|it| &it.1).chain([&expression.1]).for_each(|owner| self.check(owner));
        self.run(Some(now), |machine| {
            machine.step_to(next.map_or(&[], |state| &state.0));
            evaluate(&expression.0, machine)
        })
    }

    fn run<T>(
        &mut self,
        now: Option<&State>,
        work: impl FnOnce(&mut Machine) -> Outcome<T>,
    ) -> Result<T, Failure> {
        now.iter().for_each(|state| self.check(&state.1));
        let machine = &mut self.compiler.machine;
        machine.fit(self.compiler.layout);
        machine.allow(self.most_work);
        machine.world.printed.clear();
        machine.enter(now.map_or(&[], |state| &state.0), usize::from(now.is_some()));
        let result = work(machine).map_err(|failed| machine.take_fault(failed));
        result.map_err(|fault| Failure::new(fault, &self.compiler))
    }

    fn owner(&self) -> Owner {
        Owner(self.compiler.store.clone())
    }

    fn check(&self, owner: &Owner) {
        assert!(Arc::ptr_eq(&owner.0, &self.compiler.store), "this belongs to another explorer");
    }
}
