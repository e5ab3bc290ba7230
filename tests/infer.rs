//! `induct --infer`: the lemmas that it finds, and when it finds none.

use serde_json::json;

use crate::induct::{example, induct};
use crate::support::Project;

#[test]
fn the_one_bit_protocol_needs_one_lemma() {
    let project = example("mutex/OneBitProtocol");
    let report = induct(&project, "--inv TypeOK MutualExclusion --infer").exits(0).json();
    let lemma = r#"Lemma1 == \A i \in Procs : pc[i] \in {"test", "cs"} => bit[i]"#;
    assert_eq!(report["inference"], json!({ "lemmas": [lemma], "obstacle": null }));
}

#[test]
fn inferred_lemmas_come_with_a_proof_that_is_accepted() {
    for (name, invariants) in
        [("OneBit2", "TypeOK MutualExclusion"), ("Peterson", "MutualExclusion")]
    {
        let project = example(&format!("mutex/{name}"));
        induct(&project, &format!("--inv {invariants} --infer --emit-proof=P.tla")).exits(0);
        assert!(project.read("P.tla").contains("Lemma1 =="));
        project.prove("P.tla --no-cache").exits(0);
    }
}

#[test]
fn a_claim_that_holds_only_in_small_instances_is_not_proved() {
    let project = Project::new(
        r"
EXTENDS Naturals
CONSTANT Limit
ASSUME Limit \in Nat
VARIABLE n
Init == n = 0
Next == n < Limit /\ n' = n + 1
Inv == n \in Nat /\ n # 20",
    );
    let report = induct(&project, "--inv Inv --infer --stretch 0.2").exits(10).json();
    assert!(report["inference"]["obstacle"].is_string(), "{report}");
}

#[test]
fn a_violated_invariant_is_not_strengthened() {
    let run = induct(&example("broken/Hyman"), "--inv TypeOK MutualExclusion --infer").exits(10);
    assert_eq!(
        (&run.json()["verdict"], &run.json()["inference"]),
        (&json!("violated"), &json!(null))
    );
}

#[test]
fn an_assignment_suggests_an_equation() {
    let project = Project::new(
        r#"
EXTENDS Integers
VARIABLES low, high, gap, pc
Init == low = 0 /\ high = 0 /\ gap = 1 /\ pc = "pick"
Pick == pc = "pick" /\ low' \in Nat /\ pc' = "add" /\ UNCHANGED <<high, gap>>
Add == pc = "add" /\ high' = low + 1 /\ pc' = "measure" /\ UNCHANGED <<low, gap>>
Measure == pc = "measure" /\ gap' = high - low /\ pc' = "pick" /\ UNCHANGED <<low, high>>
Next == Pick \/ Add \/ Measure
Inv == low \in Nat /\ high \in Nat /\ gap = 1 /\ pc \in {"pick", "add", "measure"}"#,
    );
    let report = induct(&project, "--inv Inv --infer").exits(0).json();
    assert_eq!(report["inference"]["lemmas"].as_array().unwrap().len(), 1, "{report}");
}
