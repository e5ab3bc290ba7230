//! `translate`, and what the other commands make of a PlusCal algorithm.

use std::fs;

use expect_test::expect;
use serde_json::json;

use crate::support::{Finished, Project, repository};

/// It tests and sets in one step. The label `acquire` is on line 7.
pub const LOCK: &str = r#"
EXTENDS ProofRules
CONSTANT Procs
(* --algorithm Lock {
     variable held = FALSE;
     process (Proc \in Procs) {
       acquire: while (TRUE) {
                  await ~held;
                  held := TRUE;
       inside:    held := FALSE
                }
     }
   } *)
TypeOK == held \in BOOLEAN /\ pc \in [Procs -> {"acquire", "inside"}]
Exclusion == \A p, q \in Procs : pc[p] = "inside" /\ pc[q] = "inside" => p = q
THEOREM Safety == Spec => []Exclusion"#;

fn translated(body: &str) -> Project {
    let project = Project::new(body);
    project.run("translate M.tla").exits(0);
    project
}

#[test]
fn a_lock_goes_from_its_algorithm_to_a_proof() {
    let project = translated(LOCK);
    project.write("M.cfg", "SPECIFICATION Spec CONSTANT Procs = {a, b, c} INVARIANT Exclusion");
    assert_eq!(project.run("model-check M.tla --format json").exits(0).json()["states"], 4);
    project.run("induct M.tla --inv TypeOK Exclusion --infer --emit-proof=P.tla").exits(0);
    project.prove("P.tla --no-cache").exits(0);
}

#[test]
fn a_lock_is_translated_checked_and_proved_with_no_proof_text() {
    let project = translated(LOCK);
    project.write("M.cfg", "SPECIFICATION Spec CONSTANT Procs = {a, b, c} INVARIANT Exclusion");
    assert_eq!(project.run("model-check M.tla --format json").exits(0).json()["states"], 4);
    project.run("auto M.tla --write").exits(0);
    project.prove("M.tla --as-cited --no-cache").exits(0);
}

#[test]
fn check_writes_nothing_and_an_unchanged_file_is_left_alone() {
    let project = Project::new(LOCK);
    let status = |arguments: &str, code| {
        let run = project.run(&format!("translate M.tla --format json {arguments}"));
        run.exits(code).json()["modules"][0]["status"].clone()
    };
    let before = project.read("M.tla");
    assert_eq!(status("--check", 10), "out-of-date");
    assert_eq!(project.read("M.tla"), before);
    assert_eq!(status("", 0), "translated");
    let respaced = project.read("M.tla").replace("vars == ", "vars==");
    project.write("M.tla", &respaced);
    assert_eq!([status("", 0), status("--check", 0)], ["unchanged", "unchanged"]);
    assert_eq!(project.read("M.tla"), respaced);
}

#[test]
fn the_encoding_and_the_line_ends_stay() {
    let (plain, project) = (translated(LOCK).read("M.tla"), Project::new(LOCK));
    let windows = |text: &str| format!("\u{feff}caf\u{e9}\n{text}").replace('\n', "\r\n");
    let utf16 = |text: &str| windows(text).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = |text: &str| windows(text).chars().skip(1).map(|it| it as u8).collect();
    let source = project.read("M.tla");
    for encode in [&utf16 as &dyn Fn(&str) -> Vec<u8>, &latin1] {
        project.write("M.tla", encode(&source)).run("translate M.tla").exits(0);
        assert_eq!(fs::read(project.path("M.tla")).unwrap(), encode(&plain));
    }
}

#[test]
fn an_error_is_shown_in_the_algorithm_and_the_file_is_untouched() {
    let project = Project::new(&LOCK.replace("inside: ", ""));
    let before = project.read("M.tla");
    expect![[r#"
        error[assigned-twice]
          × `held` is assigned twice in one step
            ╭─[M.tla:10:11]
          8 │                   await ~held;
          9 │                   held := TRUE;
            ·                   ──┬─
            ·                     ╰── first here
         10 │           held := FALSE
            ·           ────
         11 │                 }
            ╰────
          help: put a label between the two, or join them as `x[1] := a || x[2] := b`

        M.tla was left as it is.
    "#]]
    .assert_eq(&project.run("translate M.tla").exits(3).stdout);
    assert_eq!(project.read("M.tla"), before);
}

#[test]
fn a_file_without_an_algorithm_is_skipped_only_in_a_folder() {
    let project = Project::new("X == 1");
    project.run("translate .").exits(12);
    for (file, code) in [("M.tla", "missing-algorithm"), ("None.tla", "unreadable-file")] {
        let run = project.run(&format!("translate {file} --format json")).exits(3);
        assert_eq!(run.all("diagnostics")[0]["code"], code);
    }
    project.module("Lock", LOCK);
    assert_eq!(project.run("translate .").exits(0).stdout, "Translated ./Lock.tla.\n");
}

#[test]
fn commands_name_translate_when_there_is_no_translation() {
    let project = Project::new(LOCK);
    for command in ["prove M.tla", "induct M.tla --inv Exclusion", "model-check M.tla"] {
        assert!(project.run(command).exits(3).stdout.contains("tlaps-rs translate"), "{command}");
    }
}

#[test]
fn commands_warn_of_a_stale_translation_in_an_imported_module() {
    let project = translated(LOCK);
    project.module("Model", "EXTENDS M\nTrue == TRUE");
    assert_eq!(project.prove("Model.tla").exits(0).all("diagnostics"), [""; 0]);
    project.write("M.tla", project.read("M.tla").replace("await ~held", "skip"));
    let warning = &project.prove("Model.tla").exits(0).all("diagnostics")[0];
    assert_eq!([&warning["code"], &warning["line"]], [&json!("stale-translation"), &json!(4)]);
    for command in ["induct", "model-check"] {
        let run = project.run(&format!("{command} Model.tla --inv True --format json")).exits(0);
        assert!(run.stderr.contains("differs from its translation"), "{run:?}");
    }
}

/// Two processes can both pass `acquire` before either is at `take`.
fn flawed_lock() -> Project {
    translated(&LOCK.replace("           held := TRUE", "take:      held := TRUE"))
}

#[test]
fn a_counterexample_points_to_the_algorithm() {
    let (project, command) = (flawed_lock(), "induct M.tla --inv Exclusion");
    let shown = project.run(command).exits(10).stdout;
    expect![[r#"
        In the algorithm:
          M.tla:7  acquire: while (TRUE) {
          M.tla:9  take:      held := TRUE;
    "#]]
    .assert_eq(&shown[shown.find("In the algorithm").unwrap()..]);
    let report = project.run(&format!("{command} --format json")).json();
    assert_eq!(report["counterexample"]["labels"][0], json!({ "path": "M.tla", "line": 7 }));
}

#[test]
fn a_trace_points_to_the_algorithm() {
    let shown = flawed_lock().run("model-check M.tla --inv Exclusion").exits(10).stdout;
    assert!(shown.contains("M.tla:9  take:"), "{shown}");
}

#[test]
fn a_failed_proof_points_to_the_algorithm() {
    let project = translated(&format!("{LOCK}\n  BY Invariance, AutoDEF DEF ProcSet"));
    let shown = project.run("prove M.tla --stretch 0.1").exits(10).stdout;
    assert!(shown.contains("In the algorithm:\n  M.tla:7 "), "{shown}");
}

#[test]
fn the_examples_are_up_to_date() {
    Finished::of(Project::empty().command("translate --check").arg(repository("examples")))
        .exits(0);
}
