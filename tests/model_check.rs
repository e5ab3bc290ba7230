//! `model-check`, and the check in `prove` of whether a theorem is false.

use std::fs;
use std::io::{BufRead, BufReader};

use expect_test::expect;
use serde_json::{Value, json};

use crate::support::{Finished, Project, repository, signal};

fn lock() -> Project {
    let project = Project::empty();
    project.write("Lock.tla", fs::read(repository("examples/broken/Lock.tla")).unwrap());
    project.write("Two.cfg", "SPECIFICATION Spec\nCONSTANT Procs = {a, b}\n");
    project
}

const COUNTER: &str = r#"
EXTENDS Naturals, TLC
VARIABLE x
ASSUME PrintT("started")
Init == x = 0
Next == x' = x + 1
Spec == Init /\ [][Next]_x
Odd == x < 2 \/ x /= "two"
"#;

fn counter() -> Project {
    let project = Project::new(COUNTER);
    project.write("M.cfg", "SPECIFICATION Spec");
    project
}

/// What comes before the figures, which have a time in them.
fn story(finished: &Finished) -> &str {
    finished.stdout.split("Explored").next().unwrap()
}

#[test]
fn a_counterexample_is_a_table_that_marks_what_changes() {
    let project = lock();
    let finished = project
        .run("model-check Lock.tla --config Two.cfg --property Served --trace t.json")
        .exits(10);
    expect![[r#"
        An endless behaviour breaks Served:

                          pc                              locked
          1  initially    (a :> "idle" @@ b :> "idle")    FALSE
          2  Look(b)    * (a :> "idle" @@ b :> "saw")     FALSE
          3  Take(b)    * (a :> "idle" @@ b :> "in")    * TRUE

          Leave(b) leads back to state 1, and so on for ever.

    "#]]
    .assert_eq(story(&finished));
    let trace: Value = serde_json::from_str(&project.read("t.json")).unwrap();
    assert_eq!((&trace["loop"], &trace["states"][2]["locked"]), (&json!(0), &json!(true)));
}

#[test]
fn the_document_has_the_verdict_the_count_and_the_trace() {
    let project = lock();
    let run = |flags: &str| {
        project.run(&format!("model-check Lock.tla --config Two.cfg --format json {flags}"))
    };
    let fine = run("--graph g.dot").exits(0).json();
    assert_eq!(
        (&fine["version"], &fine["verdict"], &fine["states"]),
        (&json!(1), &json!("ok"), &json!(13))
    );
    assert_eq!(project.read("g.dot").matches(" -> ").count(), 24);
    let broken = run("--inv Exclusive").exits(10).json();
    assert_eq!((&broken["verdict"], &broken["property"]), (&json!("safety"), &json!("Exclusive")));
    assert_eq!(
        broken["counterexample"]["actions"],
        json!(["Look(a)", "Look(b)", "Take(a)", "Take(b)"])
    );
    assert_eq!(run("--inv Exclusive --simulate --seed 7").exits(10).json()["verdict"], "safety");
    assert_eq!(run("--simulate=5").exits(0).json()["verdict"], "incomplete");
}

#[test]
fn with_no_configuration_it_tries_the_theorems_on_small_constants() {
    let document = lock().run("model-check Lock.tla --format json").exits(10).json();
    assert_eq!(document["property"], "Safe");
    assert_eq!(document["constants"]["Procs"]["#set"].as_array().unwrap().len(), 2);
    assert_eq!(document["smaller"][0]["verdict"], "ok");
    assert_eq!(document["warnings"], json!(["not checked without --inv or --property: Served"]));
}

#[test]
fn errors_have_their_places() {
    let project = counter();
    let document = project.run("model-check M.tla --inv Odd --format json").exits(10).json();
    assert_eq!(
        (&document["verdict"], &document["printed"]),
        (&json!("error"), &json!(["\"started\""]))
    );
    assert_eq!(
        (&document["failure"]["line"], &document["failure"]["column"]),
        (&json!(8), &json!(17))
    );
    assert_eq!(document["counterexample"]["states"].as_array().unwrap().len(), 3);
    project.write("M.cfg", "SPECIFICATION Spec\nINVARIANT Even");
    assert_eq!(
        project.run("model-check M.tla").exits(3).stderr,
        "tlaps-rs: M.cfg:2:11: module `M` has no `Even`\n"
    );
}

#[test]
fn a_configuration_can_follow_the_module_in_its_file() {
    let project =
        Project::new(&format!("{COUNTER}====\n---- CONFIG M ----\nINIT Init NEXT Next\nVIEW Spec"));
    assert!(
        project
            .run("model-check M.tla")
            .exits(3)
            .stderr
            .starts_with("tlaps-rs: M.tla:12:6: `Spec` is a temporal")
    );
}

#[test]
fn an_endless_search_stops_at_the_memory_limit_or_on_request() {
    let project = counter();
    let document = project.run("model-check M.tla --memory-limit 1 --format json").exits(3).json();
    assert_eq!(
        (&document["verdict"], &document["reason"]),
        (&json!("incomplete"), &json!("memory"))
    );
    let mut child = project.command("model-check M.tla").spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "\"started\"");
    signal(child.id(), libc::SIGINT);
    assert!(lines.last().unwrap().ends_with("but the search was interrupted."));
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn prove_says_when_the_theorem_itself_is_false() {
    let project = Project::new(
        r"
EXTENDS Naturals
VARIABLE x
Spec == x = 0 /\ [][x' = (x + 2) % 6]_x
THEOREM Small == Spec => [](x < 4) OBVIOUS
THEOREM Even == Spec => [](x # 3) OBVIOUS",
    );
    let theorems = project.prove("M.tla --stretch 0.05 --as-cited").exits(10).all("theorems");
    assert_eq!(theorems[0]["counterexample"]["states"][2]["x"], json!({ "#bigint": "4" }));
    assert_eq!(
        (&theorems[1]["status"], theorems[1].get("counterexample")),
        (&json!("unproved"), None)
    );
    assert!(project.run("prove M.tla --stretch 0.05").stdout.contains("M.tla:5:1: Small is false"));
}
