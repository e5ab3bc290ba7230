//! Initial states, successors, ENABLED and the splitting of a next-state relation.

use tlaps_eval::{Action, Evaluator, Instance, State, Value};

use crate::{FUEL, module};

/// An instance with the variables x and y, whose relation is `Next`, and the state where both are 0.
fn instance(definitions: &str) -> (Instance, Vec<Action>, State, tlaps_logic::Term) {
    let module = module(&format!("VARIABLES x, y\n{definitions}"));
    let next = module.lookup("Next").unwrap();
    let actions = Action::split("Next", &next);
    let instance = Instance::new(Evaluator::new(FUEL), &module.variables, &actions, 2, FUEL);
    (instance, actions, [Value::Int(0), Value::Int(0)].into(), next)
}

/// The successors of the zero state, and the doubt if there is one.
fn successors(next: &str) -> String {
    let (mut instance, _, zero, _) = instance(&format!("Next == {next}"));
    let steps = instance.successors(&zero).into_iter();
    let states = steps.map(|step| format!("{},{}", step.state[0], step.state[1]));
    let doubt = instance.doubt().map(|doubt| format!("{:?}", doubt.obstacle));
    states.chain(doubt).collect::<Vec<_>>().join(" ")
}

#[test]
fn conjuncts_may_come_in_any_order() {
    assert_eq!(successors(r"x' \in 1..2 /\ y' = x' + 1"), "1,2 2,3");
    assert_eq!(successors(r"y' > 2 /\ y' = x' + 1 /\ x' \in 1..2"), "2,3");
    assert_eq!(successors(r"<<x, y>>' = <<1, y>>"), "1,0");
    assert_eq!(successors(r"x' \subseteq {1} /\ UNCHANGED <<y>>"), "{},0 {1},0");
    assert_eq!(successors(r"IF x = 0 THEN x' = 5 /\ y' = y ELSE FALSE"), "5,0");
    assert_eq!(successors(r"(x' = x + 1 /\ y' = y) \cdot (y' = x /\ x' = 7)"), "7,1");
}

#[test]
fn missing_steps_are_admitted() {
    assert_eq!(successors(r"x' = 1"), "Unbound");
    assert_eq!(successors(r"x' = 1 \div x /\ y' = y"), "Unspecified");
    assert_eq!(successors(r"x' = 1 \div x /\ y' = y /\ x # 0"), "");
    assert_eq!(successors(r"x' \in {n \in Nat : n > 9} /\ y' = y"), "10,0 11,0 Infinite");
}

#[test]
fn enabled_looks_for_a_next_state() {
    let holds = |formula: &str| successors(&format!(r"({formula}) /\ UNCHANGED <<x, y>>"));
    assert_eq!(holds(r"ENABLED (x' = 1 /\ x = 0)"), "0,0");
    assert_eq!(holds(r"~ ENABLED (x' \in {1} /\ x' > 1)"), "0,0");
    assert_eq!(holds(r"ENABLED <<x' = x>>_x"), "");
    assert_eq!(holds(r"~ ENABLED (x' \in Nat /\ x' > 100)"), "Infinite");
    assert_eq!(holds(r"~ ENABLED (x' > 1)"), "Unbound");
}

#[test]
fn initial_states() {
    let (mut instance, .., next) = instance(r"Next == y = x /\ (x = 1 \/ x \in {2, 3})");
    let states = instance.states(&next, 100);
    assert_eq!(format!("{states:?}"), "[[1, 1], [2, 2], [3, 3]]");
    assert!(instance.doubt().is_none());
    assert_eq!(instance.states(&next, 2).len(), 2);
    assert!(instance.doubt().is_some());
}

#[test]
fn a_step_names_its_action_and_parameters() {
    let (mut instance, actions, zero, _) = instance(
        r"Set(n) == x' = n /\ y' = y
          Up(i) == Set(x + i)
          Next == (x = 3 /\ Set(0)) \/ (\E i \in {4} : Up(i))",
    );
    let [step] = &instance.successors(&zero)[..] else { panic!("expected one step") };
    assert_eq!((&*actions[step.action].name, &step.parameters[..]), ("Up", &[Value::Int(4)][..]));
}
