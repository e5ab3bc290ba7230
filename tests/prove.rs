//! `prove` and `check`: exit codes, the JSON document and what is selected.

use serde_json::json;

use crate::support::{Finished, Project, repository};

pub const MIXED: &str = r"
EXTENDS Naturals
CONSTANT N
ASSUME Positive == N \in Nat /\ N > 0
THEOREM Good == N + 1 > 1
  BY Positive
THEOREM Bad == N > 1
<1>1. N > 0 BY Positive
<1>2. QED
  BY <1>1, Positive
THEOREM Gap == N >= 1
<1>1. N > 0 OMITTED
<1>2. N \in Nat
<1>3. QED BY <1>1, <1>2
";

/// `name: status [what it rests on]` for each theorem.
fn theorems(run: &Finished) -> Vec<String> {
    let show =
        |it: &serde_json::Value| format!("{}: {} {}", it["name"], it["status"], it["rests_on"]);
    run.all("theorems").iter().map(|it| show(it).replace('"', "")).collect()
}

#[test]
fn the_document_has_every_obligation_at_its_keyword() {
    let run = Project::new(MIXED).prove("M.tla").exits(10);
    assert_eq!(
        run.statuses(),
        "6: proved, 8: proved, 10: refuted, 12: omitted, 13: omitted, 14: proved"
    );
    assert_eq!(
        theorems(&run),
        ["Good: proved [Positive]", "Bad: unproved [Positive]", "Gap: incomplete []"]
    );
    let summary = json!({"proved": 3, "refuted": 1, "unknown": 0, "omitted": 2, "cached": 0});
    assert_eq!((&run.json()["version"], &run.json()["summary"]), (&json!(1), &summary));
    let refuted = &run.all("obligations")[2];
    assert_eq!(
        json!([refuted["theorem"], refuted["step"], refuted["column"]]),
        json!(["Bad", "<1>2", 3])
    );
    assert_eq!(refuted["counterexample"]["values"]["N"], json!({"#bigint": "1"}));
}

#[test]
fn exit_codes_come_in_their_order() {
    let project = Project::new(MIXED);
    project.module("Illegal", "THEOREM Unknown OBVIOUS").module("Plain", "A == 1");
    for (arguments, code) in [
        ("M.tla --theorem Good", 0),
        ("Plain.tla", 0),
        ("M.tla --theorem Gap --allow-omitted", 0),
        ("M.tla Illegal.tla", 3),
        ("Absent.tla", 3),
        ("M.tla --allow-omitted", 10),
        ("M.tla --theorem Gap --theorem Absent", 11),
        ("M.tla --theorem Good --theorem Absent", 12),
        ("M.tla --lines 1:4", 12),
    ] {
        assert_eq!(project.prove(arguments).exits(code).json()["version"], 1, "{arguments}");
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    let project = Project::new(MIXED);
    let flags = ["--threads 0", "--stretch 0", "--stretch nan", "--lines 5:4", "--lines x"];
    for flag in flags.into_iter().chain(["--shard 0/2", "--shard 3/2", "--format yaml", "--what"]) {
        assert_eq!(project.run(&format!("prove M.tla {flag}")).exits(2).stdout, "");
    }
    project.run("prove").exits(2);
    project.run("check M.tla --format junit").exits(2);
}

#[test]
fn nothing_is_proved_in_a_module_whose_import_has_errors() {
    let project = Project::new("EXTENDS Broken\nTHEOREM TRUE OBVIOUS");
    project.module("Broken", "A == B");
    let run = project.prove("M.tla").exits(3);
    let error = &run.all("diagnostics")[0];
    assert_eq!(
        json!([error["severity"], error["code"], error["path"], error["line"], error["column"]]),
        json!(["error", "unknown-name", "Broken.tla", 2, 6])
    );
    assert_eq!(run.statuses(), "");
}

#[test]
fn check_gives_diagnostics_only() {
    let project = Project::new("A == B");
    let run = project.run("check M.tla --format json").exits(3);
    assert_eq!(run.all("diagnostics").len(), 1);
    assert_eq!(run.json()["modules"][0].get("obligations"), None);
    project.write("other.txt", project.read("M.tla"));
    project.run("check other.txt --syntax-only").exits(0);
}

#[test]
fn the_bundled_modules_are_legal() {
    let project = Project::empty();
    let run = Finished::of(project.command("check").arg(repository("crates/library/modules")));
    assert!(run.exits(0).stdout.contains("modules: no errors"));
}

#[test]
fn a_folder_means_each_module_below_it_once() {
    let project = Project::empty();
    for path in ["all/b/B", "all/A", "all/.hidden/C"] {
        project.module(path, "THEOREM TRUE OBVIOUS");
    }
    project.write("all/notes.txt", "").write("none/notes.txt", "");
    std::os::unix::fs::symlink("..", project.path("all/b/loop")).unwrap();
    let modules = project.prove("all ./all/A.tla").exits(0).json()["modules"].clone();
    let paths: Vec<_> = modules.as_array().unwrap().iter().map(|it| &it["path"]).collect();
    assert_eq!(paths, ["all/A.tla", "all/b/B.tla"]);
    project.prove("none").exits(12);
}

#[test]
fn a_theorem_that_is_selected_in_part_is_not_proved() {
    let run = Project::new(MIXED).prove("M.tla --lines 6:8").exits(0);
    assert_eq!(run.statuses(), "6: proved, 8: proved");
    assert_eq!(theorems(&run), ["Good: proved [Positive]", "Bad: incomplete [Positive]"]);
}

#[test]
fn imported_theorems_are_given_unless_the_run_is_recursive() {
    let project = Project::new(
        r"
EXTENDS Base, FiniteSetTheorems
THEOREM Top == P /\ IsFiniteSet({}) BY Middle, FS_EmptySet
",
    );
    let base =
        "CONSTANT P\nAXIOM Holds == P\nTHEOREM Middle == P BY Holds\nTHEOREM Wrong == ~P OBVIOUS";
    project.module("lib/Base", base);
    assert_eq!(
        theorems(&project.prove("M.tla -I lib").exits(0)),
        ["Top: proved [Middle,FS_EmptySet]"]
    );
    let (top, middle) = ("Top: proved [Holds,FS_EmptySet]", "Middle: proved [Holds]");
    let all = project.prove("M.tla -I lib --recursive").exits(10);
    assert_eq!(theorems(&all), [top, middle, "Wrong: unproved []"]);
    let needed = project.prove("M.tla -I lib --recursive --theorem Top").exits(0);
    assert_eq!(theorems(&needed), [top, middle]);
    let shown = project.run("prove M.tla -I lib --recursive --theorem Top").stdout;
    assert!(
        shown.contains("Top: proved, rests on axiom Holds; library theorem FS_EmptySet"),
        "{shown}"
    );
}

#[test]
fn a_theorem_rests_on_the_failed_theorems_below_it() {
    let run = Project::new(
        "
THEOREM False == FALSE OBVIOUS
THEOREM Middle == 1 = 2 BY False
THEOREM Top == 2 = 1 BY Middle
",
    )
    .prove("M.tla")
    .exits(10);
    assert_eq!(
        theorems(&run),
        ["False: unproved []", "Middle: proved [False]", "Top: proved [False]"]
    );
}

#[test]
fn a_false_consequence_of_an_undecided_lemma_is_not_called_proved() {
    let run = Project::new(
        r#"
THEOREM Open == [](1 = "a") /\ [](2 = "a") OBVIOUS
THEOREM False == 1 = 2 BY Open
THEOREM True == 1 # 2 BY Open
"#,
    )
    .prove("M.tla --stretch 0.05")
    .exits(10);
    assert_eq!(theorems(&run)[1..], ["False: unproved [Open]", "True: proved [Open]"]);
    assert_eq!(run.all("diagnostics")[0]["code"], "false-consequence");
}

#[test]
fn a_proof_that_expands_a_doubling_chain_is_refused() {
    let link = |i: usize| format!("D{i}(x) == <<D{0}(x + 1), D{0}(x + 2)>>\n", i - 1);
    let chain: String = (1..60).map(link).collect();
    let names: Vec<String> = (0..60).map(|i| format!("D{i}")).collect();
    let proofs =
        format!("THEOREM D59(1) = 1 BY DEF {}\nTHEOREM D1(1) # << >> BY DEF D1", names.join(", "));
    let project = Project::new(&format!("EXTENDS Naturals\nD0(x) == x\n{chain}{proofs}"));
    project.run("check M.tla").exits(0);
    let run = project.prove("M.tla").exits(3);
    assert_eq!(run.all("diagnostics")[0]["code"], "expansion-too-large");
    assert_eq!(run.statuses(), "63: unknown, 64: proved");
}
