//! `induct`: its four verdicts, what it shows for each, and the files that it reads and writes.

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Finished, Project, repository};

const EXCLUSION: &str = "--inv TypeOK MutualExclusion";

const COUNTER: &str = r"
EXTENDS Naturals
CONSTANT Limit
ASSUME Limit \in Nat
VARIABLE n
Init == n = 0
Up == n < Limit /\ n' = n + 1
Spec == Init /\ [][Up]_n
TypeOK == n \in Nat
Bounded == n <= Limit
Small == n < 5
Positive == n > 0
Early == n < 3
Grows == [][n' > n]_n
Shrinks == [][n' < n]_n
Live == <>(n = Limit)
Five == 5
Above(k) == n > k";

/// With a copy of the example as `M.tla`.
pub fn example(path: &str) -> Project {
    let text = std::fs::read_to_string(repository(&format!("examples/{path}.tla"))).unwrap();
    let (project, name) = (Project::empty(), path.rsplit('/').next().unwrap());
    project.write("M.tla", text.replacen(&format!("MODULE {name}"), "MODULE M", 1));
    project
}

pub fn induct(project: &Project, arguments: &str) -> Finished {
    project.run(&format!("induct M.tla {arguments} --format json"))
}

#[track_caller]
fn expecting(verdict: &str, project: &Project, arguments: &str) -> Value {
    let code = if verdict == "inductive" { 0 } else { 10 };
    let report = induct(project, arguments).exits(code).json();
    assert_eq!(report["verdict"], verdict, "{report}");
    report
}

fn number(value: i32) -> Value {
    json!({ "#bigint": value.to_string() })
}

#[test]
fn an_inductive_invariant_is_proved_for_all_constants() {
    let report = expecting("inductive", &example("mutex/BigStepBakery"), "--inv Inv");
    let checks = report["checks"].as_array().unwrap();
    assert_eq!(checks.len(), 5 * 5);
    assert!(checks.contains(&json!({ "action": "wait", "conjunct": "Inv!3", "status": "proved" })));
}

#[test]
fn a_weak_invariant_shows_the_step_that_leaves_it() {
    let run = example("mutex/OneBitProtocol").run(&format!("induct M.tla {EXCLUSION}"));
    expect![[r#"
        Specification: Spec

          1  TypeOK!1         bit \in [Procs -> BOOLEAN]
          2  TypeOK!2         pc \in [Procs -> {"rest", "set", "test", "cs"}]
          3  MutualExclusion  ~(pc[0] = "cs" /\ pc[1] = "cs")

                     1  2  3
          Init       .  .  .
          rest       .  .  .
          set        .  .  .
          test       .  .  X
          cs         .  .  .
          UNCHANGED  .  .  .

          . proved   X refuted   ? unknown

        A step test(0) breaks MutualExclusion:

                  before                      after
          *  pc   (0 :> "test" @@ 1 :> "cs")  (0 :> "cs" @@ 1 :> "cs")
             bit  (0 :> FALSE @@ 1 :> FALSE)  (0 :> FALSE @@ 1 :> FALSE)

        MutualExclusion is
          ~(pc[0] = "cs" /\ pc[1] = "cs")

        Nothing is false in any of the 35 reachable states.

        not-inductive: it may be true but too weak; --infer tries to strengthen it.

        In the algorithm:
          M.tla:21  test:   if (bit[1 - self]) goto rest;
    "#]]
    .assert_eq(&run.exits(10).stdout);
}

#[test]
fn hymans_algorithm_is_violated_by_a_shortest_behaviour() {
    let run = example("broken/Hyman").run(&format!("induct M.tla {EXCLUSION}")).exits(10);
    expect![[r#"
        A behaviour of 7 steps breaks MutualExclusion:

          initially        wants = (0 :> FALSE @@ 1 :> FALSE)
                           turn = 0
                           pc = (0 :> "idle" @@ 1 :> "idle")
          1. Request(1)    wants[1] = TRUE, pc[1] = "check"
          2. CheckTurn(1)  pc[1] = "wait"
          3. Wait(1)       pc[1] = "take"
          4. Request(0)    wants[0] = TRUE, pc[0] = "check"
          5. CheckTurn(0)  pc[0] = "cs"
          6. TakeTurn(1)   turn = 1, pc[1] = "check"
          7. CheckTurn(1)  pc[1] = "cs"
          finally          wants = (0 :> TRUE @@ 1 :> TRUE)
                           turn = 1
                           pc = (0 :> "cs" @@ 1 :> "cs")

        MutualExclusion is
          ~(pc[0] = "cs" /\ pc[1] = "cs")

        violated: the specification can reach this state.
    "#]]
    .assert_eq(&run.stdout[run.stdout.find("A behaviour").unwrap()..]);
}

#[test]
fn the_flawed_bakery_is_violated_and_its_trace_can_be_saved() {
    let project = example("broken/FlawedBakery");
    let report = expecting("violated", &project, &format!("{EXCLUSION} --trace out.json"));
    assert_eq!(report["counterexample"]["constants"], json!({ "N": number(2) }));
    let trace: Value = serde_json::from_str(&project.read("out.json")).unwrap();
    assert_eq!(trace["params"], json!(["N"]));
    assert_eq!(trace["vars"], json!(["ticket", "unseen", "largest", "pc"]));
    assert_eq!(trace["states"].as_array().unwrap().len(), 11);
    assert_eq!(trace["states"][0]["pc"], json!({ "#tup": ["idle", "idle"] }));
    assert_eq!(trace["states"][10]["pc"], json!({ "#tup": ["cs", "cs"] }));
    assert_eq!(trace["states"][1]["#meta"], json!({ "index": 1, "action": "Begin(1)" }));
}

#[test]
fn an_invariant_without_types_still_gets_a_counterexample() {
    let report = expecting("not-inductive", &example("mutex/Peterson"), "--inv MutualExclusion");
    assert_eq!(report["untyped"], json!(["pc", "flag", "turn"]));
    let both_inside = json!({ "#map": [[number(0), "cs"], [number(1), "cs"]] });
    assert_eq!(report["counterexample"]["states"][1]["pc"], both_inside);
}

#[test]
fn a_false_initial_state_is_a_violation() {
    let report = expecting("violated", &Project::new(COUNTER), "--inv TypeOK Positive");
    assert_eq!(report["counterexample"]["states"], json!([{ "n": number(0) }]));
}

#[test]
fn a_configuration_picks_the_instance_and_never_limits_a_proof() {
    let project = Project::new(COUNTER);
    let with = |verdict, text: &str| {
        project.write("M.cfg", format!("INVARIANTS TypeOK Small {text}"));
        expecting(verdict, &project, "--config M.cfg")
    };
    let explored = &with("not-inductive", "CONSTANT Limit = 2")["explored"];
    assert_eq!(
        *explored,
        json!([{ "constants": { "Limit": number(2) }, "states": 3, "doubt": null }])
    );
    let found = with("violated", "CONSTANT Limit = 9");
    assert_eq!(found["counterexample"]["states"].as_array().unwrap().len(), 6);
    with("violated", "CONSTANT Limit <- Five");
    with("not-inductive", "CONSTANT Limit = 9 CONSTRAINT Early");
    // An override may lead to a bad state that the specification as written cannot reach.
    project.module("M", &format!("{COUNTER}\nLeap == n' = 7").replace("[Up]", "[Up /\\ TRUE]"));
    with("not-inductive", "CONSTANT Limit = 2 Up <- Leap");
}

#[test]
fn properties_follow_from_the_invariant_or_are_violated() {
    let project = Project::new(COUNTER);
    expecting("inductive", &project, "--inv TypeOK --property Grows");
    expecting("violated", &project, "--inv TypeOK --property Shrinks");
    let report = expecting("unknown", &project, "--inv TypeOK --property Bounded");
    assert_eq!(report["counterexample"]["conjunct"], "Bounded");
}

#[test]
fn the_specification_may_have_another_name() {
    let project = Project::new(&COUNTER.replace("Spec ==", "CounterSpec =="));
    expecting("inductive", &project, "--inv TypeOK Bounded");
    let project = Project::new(&format!("{COUNTER}\nWild == Init /\\ [][n' = n + 1]_n"));
    expecting("violated", &project, "--inv TypeOK Bounded --spec Wild");
    expecting("violated", &project, "--inv TypeOK Bounded --init TypeOK --next Up");
}

#[test]
fn a_variable_outside_the_subscript_may_change_freely() {
    let project = Project::new(
        r"
VARIABLES a, b
Spec == a = TRUE /\ b = TRUE /\ [][UNCHANGED <<a, b>>]_a
Inv == a = TRUE /\ b = TRUE",
    );
    assert_ne!(induct(&project, "--inv Inv").exits(10).json()["verdict"], "inductive");
}

#[test]
fn an_emitted_proof_is_accepted_and_replaces_no_file() {
    let project = example("mutex/BigStepBakery");
    let arguments = "--inv Inv --property MutualExclusion --emit-proof=P.tla";
    expecting("inductive", &project, arguments);
    let proof = project.read("P.tla");
    assert!(
        proof.contains("THEOREM Invariance_1 == Spec => []Inv /\\ []MutualExclusion"),
        "{proof}"
    );
    project.prove("P.tla --no-cache").exits(0);
    project.write("P.tla", "mine");
    induct(&project, arguments).exits(3);
    assert_eq!(project.read("P.tla"), "mine");
}

#[test]
fn bad_requests_are_refused_with_a_reason() {
    let project = Project::new(COUNTER);
    project.write("Bad.cfg", "CONSTANT\n  Limit 3").write("False.cfg", "CONSTANT Limit = -1");
    let cases = [
        ("--inv Absent", 12, "nothing called `Absent`"),
        ("--inv Above", 3, "takes arguments"),
        ("--inv Up", 3, "not a state predicate"),
        ("--inv TypeOK --spec Init", 3, "not a specification"),
        ("--inv TypeOK --property Live", 3, "not a safety property"),
        ("--inv TypeOK --config Bad.cfg", 3, "Bad.cfg:2:9"),
        ("--inv TypeOK --config False.cfg", 3, r"`Limit \in Nat` false"),
        ("--inv TypeOK --config Absent.cfg", 3, "Absent.cfg"),
        ("--config False.cfg", 12, "no INVARIANT"),
    ];
    for (arguments, code, reason) in cases {
        let run = induct(&project, arguments).exits(code);
        assert!(run.json()["error"].as_str().unwrap().contains(reason), "{run:?}");
    }
    induct(&project, "--inv TypeOK --trace M.tla").exits(2);
    induct(&project, "").exits(2);
}

const EVEN: &str = r"
EXTENDS Naturals
VARIABLE x
Init == x = 0
Next == x' = x + 2
Even == x \in Nat /\ x % 2 = 0
Small == x \in {0, 2}";

#[test]
fn every_conjunct_of_the_specification_counts() {
    for restriction in [r"\A i \in {4} : [][x' # i]_x", r"[][x' < 4]_x", r"[](x # 4)"] {
        let project =
            Project::new(&format!("{EVEN}\nSpec == Init /\\ [][Next]_x /\\ {restriction}"));
        let report = expecting("inductive", &project, "--inv Small --emit-proof=P.tla");
        assert_eq!(report["specification"], "Spec");
        project.prove("P.tla --no-cache").exits(0);
        let report = expecting("violated", &project, "--inv Small --init Init --next Next");
        assert_eq!(report["specification"], r"Init /\ [][Next]_<<x>>");
    }
}

#[test]
fn a_step_of_one_component_is_a_step_of_the_whole() {
    let project = Project::new(
        r"
EXTENDS Naturals
VARIABLES a, b
Spec == a = 0 /\ b = 0 /\ [][a' = 1 - a]_a /\ [][b' = b + 1]_b
Inv == a \in {0, 1} /\ b \in Nat
Low == b < 2",
    );
    expecting("inductive", &project, "--inv Inv");
    assert_ne!(induct(&project, "--inv Inv Low").exits(10).json()["verdict"], "inductive");
}

#[test]
fn a_specification_is_never_passed_over_for_init_and_next() {
    let with = |specification: &str| Project::new(&format!("{EVEN}\nSpec == {specification}"));
    let choosing = |set| with(&format!(r"Init /\ \E d \in {set} : [][Next \/ x' = x + d]_x"));
    let report = expecting("violated", &choosing("{1, 4}"), "--inv Even");
    assert_eq!(report["counterexample"]["constants"], json!({ "d": number(1) }));
    let project = choosing("{4, 6}");
    expecting("inductive", &project, "--inv Even --emit-proof=P.tla");
    project.prove("P.tla --no-cache").exits(0);
    let run = induct(&with(r"Init /\ ([][Next]_x \/ [][x' = 1]_x)"), "--inv Even").exits(3);
    assert!(run.json()["error"].as_str().unwrap().contains("has another form"), "{run:?}");
}

#[test]
fn a_conjunct_that_is_not_read_rules_out_a_refutation_but_not_a_proof() {
    let with =
        |rest: &str| Project::new(&format!("{EVEN}\nSpec == Init /\\ [][Next]_x /\\ {rest}"));
    let project = with(r"([](x < 3) \/ [](x < 4))");
    expecting("inductive", &project, "--inv Even");
    let report = expecting("unknown", &project, "--inv Small");
    assert!(report["warnings"][0].as_str().unwrap().contains("is not used"), "{report}");
    expecting("violated", &with("[]<><<Next>>_x"), "--inv Small");
}

#[test]
fn an_invariant_of_no_behaviours_comes_with_a_warning() {
    let cases = [
        (r"ASSUME \A n \in Nat : 2 * (n \div 2) = n", "x = 0", "no constants satisfy"),
        (r"ASSUME N \in Nat /\ N > 3 /\ N < 2", "x = 0", "no constants satisfy"),
        (r"ASSUME N \in Nat", r"x \in 1..N /\ x > N", "no state satisfies"),
    ];
    let warnings = |assumption: &str, init: &str| {
        let text =
            format!("EXTENDS Naturals\nCONSTANT N\n{assumption}\nVARIABLE x\nInit == {init}");
        let project = Project::new(&format!("{text}\nNext == x' = x\nInv == x \\in Nat"));
        expecting("inductive", &project, "--inv Inv")["warnings"].clone()
    };
    for (assumption, init, cause) in cases {
        let found = warnings(assumption, init);
        assert!(found[0].as_str().is_some_and(|it| it.contains(cause)), "{assumption}: {found}");
    }
    assert_eq!(warnings(r"ASSUME N \in Nat", "x = N"), json!([]));
}

#[test]
fn theorems_are_used_only_when_named() {
    let project = Project::new(&format!(
        r"{EVEN}
Step(n) == n * (n + 1)
Spec == Init /\ [][x' = x + Step(x)]_x
Other == Init /\ [][Next]_x
NotOne == x # 1
THEOREM StepIsEven == \A n \in Nat : Step(n) \in Nat /\ Step(n) % 2 = 0
THEOREM AlwaysEven == Spec => []Even
THEOREM Elsewhere == Other => []Even"
    ));
    induct(&project, "--inv NotOne --stretch 0.1").exits(10);
    for (arguments, theorem) in [
        ("--inv Even --use StepIsEven", "StepIsEven"),
        ("--inv NotOne --use AlwaysEven", "AlwaysEven"),
        ("--inv NotOne --use Even", "AlwaysEven"),
    ] {
        let report = expecting("inductive", &project, &format!("{arguments} --emit-proof"));
        assert_eq!(report["used"], json!([theorem]));
        project.write("M_proof.tla", report["proof"].as_str().unwrap());
        project.prove("M_proof.tla --no-cache").exits(0);
    }
    induct(&project, "--inv NotOne --use Elsewhere").exits(3);
}
