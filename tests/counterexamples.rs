//! What `prove` says about a step that fails.

use serde_json::{Value, json};

use crate::support::Project;

const DECLARATIONS: &str = r"
EXTENDS Integers, Sequences, TLAPS
CONSTANT N
VARIABLE x
Step == x' = x + 1
";

fn failure(theorem: &str) -> Value {
    let project = Project::new(&format!("{DECLARATIONS}THEOREM {theorem}"));
    project.prove("M.tla --as-cited").exits(10).all("obligations").remove(0)
}

fn number(value: i32) -> Value {
    json!({ "#bigint": value.to_string() })
}

#[test]
fn a_false_step_gets_the_smallest_values_in_the_users_names() {
    let found = failure(r"ASSUME N \in Nat, x \in 0..N, Step PROVE (x \in 0..N)' BY DEF Step");
    assert_eq!(found["status"], "refuted");
    let values = json!({ "N": number(0), "x": number(0), "x'": number(1) });
    assert_eq!(found["counterexample"], json!({ "values": values, "unexpanded": [] }));
}

#[test]
fn a_bound_variable_is_given_the_value_that_breaks_the_goal() {
    let found = failure(r"\A s \in Seq({7}) : Len(s) < 2 OBVIOUS");
    assert_eq!(
        found["counterexample"]["values"],
        json!({ "s": { "#tup": [number(7), number(7)] } })
    );
}

#[test]
fn bound_variables_of_one_name_are_told_apart() {
    let found = failure(r"(\A k \in {1} : k > 1) \/ (\A k \in {2} : k > 2) OBVIOUS");
    assert_eq!(
        found["counterexample"]["values"],
        json!({ "k": number(1), "another k": number(2) })
    );
}

#[test]
fn a_definition_that_was_given_a_value_is_named() {
    let found = failure(r"ASSUME x \in Nat, Step PROVE x' > x OBVIOUS");
    assert_eq!(found["counterexample"]["unexpanded"], json!(["Step"]));
}

#[test]
fn a_missing_type_is_pointed_out_and_refutes_nothing() {
    let found = failure("x + 1 > x OBVIOUS");
    assert_eq!(found["status"], "unknown");
    assert_eq!(found["detail"], "no usable fact says that x is a number");
    let typed = failure(r"ASSUME x \in Nat, \A n \in Nat : N[n] PROVE N[x - 1] OBVIOUS");
    assert_eq!((&typed["status"], &typed["detail"]), (&json!("unknown"), &Value::Null));
}

#[test]
fn a_false_temporal_step_gets_a_lasso() {
    let found = failure("<>(x = 1) => []<>(x = 1) BY PTL");
    assert!(found["detail"].as_str().unwrap().contains("for ever"), "{found}");
}
