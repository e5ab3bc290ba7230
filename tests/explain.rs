//! `explain`: the obligation at a line, and what was tried.

use expect_test::expect;
use serde_json::json;

use crate::support::Project;

const MODULE: &str = r"
EXTENDS Integers
VARIABLE n
Range == 0..9
Inv == n \in Range
THEOREM Doubled == ASSUME Inv PROVE n * 2 < 20
<1>1. n' = 0 => n' < 1 BY ONLY TRUE
<1>2. n = n
<1>3. n < 10
  BY <1>1 DEF Inv
<1>4. QED BY DEF Inv, Range";

#[test]
fn a_failed_step_shows_what_the_prover_saw() {
    let project = Project::new(MODULE);
    let shown = project.run("explain M.tla:9 --as-cited").exits(10).stdout;
    assert_eq!(project.run("explain M.tla:10 --as-cited").stdout, shown);
    let lines =
        shown.lines().take_while(|it| !it.starts_with("Tried") && !it.starts_with("Result"));
    expect![[r#"
        M.tla:10:3: step <1>3 of Doubled

            ASSUME n \in Range,
                   n' = 0 => n' < 1
            PROVE  n < 10

        Boxed hypotheses: 2
        Usable by name: <1>1
        Hidden steps: <1>2
        Expanded: Inv
        Not expanded: Range"#]]
    .assert_eq(&lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn queries_are_shown_on_request_even_for_a_cached_step() {
    let project = Project::new(MODULE);
    project.prove("M.tla");
    assert!(!project.run("explain M.tla:11").exits(0).stdout.contains("(assert"));
    assert!(project.run("explain M.tla:11 --smt").exits(0).stdout.contains("(assert"));
    let explained = &project.run("explain M.tla:11 --format json").json()["obligations"][0];
    assert_eq!(explained["status"], "proved");
    assert_eq!(explained["expanded"], json!(["Inv", "Range"]));
    assert_eq!(explained["hidden"], json!(["<1>1", "<1>2", "<1>3"]));
}

#[test]
fn other_lines_say_what_they_are() {
    let project = Project::new(MODULE);
    assert!(project.run("explain M.tla:6").exits(0).stdout.contains("no obligation of its own"));
    assert!(project.run("explain M.tla:8").exits(11).stdout.contains("omitted"));
    project.run("explain M.tla:3").exits(12);
    project.run("explain M.tla").exits(2);
    project.run("explain Absent.tla:1").exits(3);
}
