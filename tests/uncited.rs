//! Steps that are true but cite too little.

use serde_json::{Value, json};

use crate::support::Project;

const LAMPS: &str = r#"
EXTENDS Integers, TLAPS
CONSTANT Rooms
VARIABLES lit, count
Lamps == [Rooms -> BOOLEAN]
TypeOK == lit \in Lamps /\ count \in Nat
Light(r) == lit' = [lit EXCEPT ![r] = TRUE] /\ count' = count + 1
"#;

const LACKS_TYPE: &str = r"
THEOREM ASSUME TypeOK, NEW r \in Rooms, Light(r) PROVE lit'[r]
BY DEF Light";

fn lamps(theorems: &str) -> Project {
    Project::new(&format!("{LAMPS}{theorems}"))
}

fn last(project: &Project, code: i32) -> Value {
    project.prove("M.tla").exits(code).all("obligations").pop().unwrap()
}

#[test]
fn a_step_that_lacks_its_types_is_proved_and_says_so() {
    let project = lamps(LACKS_TYPE);
    assert_eq!(last(&project, 0)["uncited"], json!(["TypeOK", "Lamps"]));
    assert_eq!(last(&project, 0)["cached"], true);
    let shown = project.run("prove M.tla").exits(0).stdout;
    assert_eq!(shown.matches("suggest --write").count(), 1, "{shown}");
    project.run("prove M.tla --as-cited").exits(10);
    project.run("tlapm M").exits(0);
    project.run("tlapm --as-cited M").exits(3);
    assert!(project.run("explain M.tla:10").exits(0).stdout.contains("TypeOK, Lamps"));
}

#[test]
fn the_domain_of_a_type_is_expanded_before_its_range() {
    let project = lamps(
        r"Building == Rooms \cup {0}
Scenes == SUBSET Lamps
THEOREM ASSUME lit \in [Building -> SUBSET Scenes], NEW r \in Rooms, Light(r) PROVE lit'[r]
BY DEF Light",
    );
    assert_eq!(last(&project, 0)["uncited"], json!(["Building"]));
}

#[test]
fn suggest_makes_the_citations_permanent() {
    let project = lamps(LACKS_TYPE);
    project.run("suggest M.tla --write").exits(0);
    project.run("prove M.tla --as-cited").exits(0);
    assert_eq!(last(&project, 0)["uncited"], Value::Null);
}

#[test]
fn steps_in_scope_are_used_unless_the_proof_says_only() {
    let proof = |qed: &str| {
        lamps(&format!(
            r"THEOREM count \in Nat => count + 1 > 0
<1>1. SUFFICES ASSUME count \in Nat PROVE count + 1 > 0  OBVIOUS
<1> QED {qed}"
        ))
    };
    assert_eq!(last(&proof("OBVIOUS"), 0)["uncited"], json!(["<1>1"]));
    assert_eq!(last(&proof("BY ONLY TRUE"), 10)["status"], "refuted");
}

#[test]
fn a_step_that_is_out_of_scope_is_not_used() {
    let project = lamps(
        r"THEOREM count = 1
<1>1. CASE count = 1
  <2>1. count = 1  BY <1>1
  <2> QED BY <2>1
<1> QED OBVIOUS",
    );
    assert_eq!(last(&project, 10)["status"], "refuted");
}

#[test]
fn no_assumption_or_theorem_is_added() {
    for fact in ["ASSUME Some == Rooms # {}", "THEOREM Some == Rooms # {} OMITTED"] {
        let project = lamps(&format!("{fact}\nTHEOREM \\E r \\in Rooms : TRUE OBVIOUS"));
        assert_eq!(last(&project, 10)["status"], "refuted");
    }
}

/// Each would pass if `<1>2`, which is taken to hold always, could be proved from `<1>1`.
#[test]
fn a_step_that_is_taken_to_hold_always_gets_no_fact_about_one_state() {
    let proofs = [
        r"THEOREM count = 0 => [](count = 0)
<1>1. SUFFICES ASSUME count = 0 PROVE [](count = 0)  OBVIOUS
<1>2. count = 0  OBVIOUS
<1> QED BY <1>2, PTL",
        r"THEOREM count = 0 => count' = 0
<1>1. SUFFICES ASSUME count = 0 PROVE count' = 0  OBVIOUS
<1>2. count = 0
  <2>1. count = 0  OBVIOUS
  <2> QED BY <2>1
<1> QED BY <1>2, PTL",
        r"THEOREM count = 0 => [](count = 0)
<1>1. SUFFICES ASSUME count = 0 PROVE [](count = 0)  OBVIOUS
<1> QED BY count \in {0}, count \in {0} => count = 0, PTL",
        r"THEOREM count' = 0 => ~ENABLED (count' # 0)
<1>1. SUFFICES ASSUME count' = 0 PROVE ~ENABLED (count' # 0)  OBVIOUS
<1>2. count' # 0 => FALSE  OBVIOUS
<1> QED BY <1>2, ENABLEDrules",
    ];
    for proof in proofs {
        let statuses = lamps(proof).prove("M.tla").exits(10).statuses();
        assert_eq!(statuses.matches("refuted").count(), 1, "{statuses}\n{proof}");
    }
}

#[test]
fn a_condition_of_a_rule_gets_no_step() {
    let project = Project::new(
        r"EXTENDS Integers, ProofRules
VARIABLE x
THEOREM x = 0 /\ [][x' = x + 1]_x => [](x \in 0..1)
<1>1. SUFFICES ASSUME x = 0 PROVE x = 0 /\ [][x' = x + 1]_x => [](x \in 0..1)  OBVIOUS
<1> QED BY Invariance",
    );
    assert!(project.prove("M.tla").exits(10).statuses().contains("6: refuted"));
}

#[test]
fn a_definition_is_expanded_inside_the_actions_that_enabled_opens() {
    let theorem = |home: &str| {
        lamps(&format!(
            r#"Home == "hall"
Enter == lit[Home] /\ count' = 0
THEOREM lit["{home}"] => ENABLED Enter
BY ExpandENABLED DEF Home"#
        ))
    };
    theorem("hall").run("prove M.tla --as-cited").exits(0);
    theorem("attic").run("prove M.tla").exits(10);
}

#[test]
fn the_rules_of_early_releases_can_be_cited() {
    let project = lamps(
        r"THEOREM count = 0 /\ [][count' = count]_count => [](count = 0)
<1>1. count = 0 /\ [count' = count]_count => (count = 0)'  OBVIOUS
<1> QED BY <1>1, RuleINV1",
    );
    project.run("prove M.tla --as-cited").exits(0);
}

#[test]
fn a_step_that_a_rule_takes_for_boxed_gets_no_unboxed_fact() {
    let project = Project::new(
        r"
EXTENDS ProofRules
VARIABLE y
Still == [][FALSE]_y
Any == [][TRUE]_y
THEOREM y = 1 => Still
<1>1. ASSUME y = 1, Any, Still -+-> Any, ~Still PROVE FALSE
  <2>1. y = 1 OBVIOUS
  <2> QED BY Composition, <2>1, <1>1
<1>2. Any /\ (Still -+-> Any) BY PTL DEF Any
<1> QED BY <1>1, <1>2, PTL",
    );
    let first = project.prove("M.tla --stretch 0.05").exits(10).all("obligations").remove(0);
    assert_eq!((&first["step"], &first["status"]), (&json!("<2>1"), &json!("refuted")));
}
