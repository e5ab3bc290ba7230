//! `suggest`: what it finds, and what `--write` does to the file.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use expect_test::expect;

use crate::support::Project;

const COUNTER: &str = r"
EXTENDS Naturals, TLAPS
CONSTANT Limit
VARIABLE n
ASSUME LimitIsNat == Limit \in Nat
Range == 0..Limit
Inv == n \in Range
Init == n = 0
Next == n < Limit /\ n' = n + 1
Spec == Init /\ [][Next]_n
Other == n = 7";

/// The lines that follow [`COUNTER`] after `suggest --write`, which `prove` must accept.
fn rewritten(proofs: &str, flags: &str) -> String {
    let project = Project::new(&format!("{COUNTER}{proofs}"));
    project.run(&format!("suggest M.tla --write {flags}")).exits(0);
    project.prove("M.tla --no-cache").exits(0);
    project.read("M.tla").split_once("n = 7\n").unwrap().1.replace("====\n", "")
}

#[test]
fn absent_proofs_get_what_they_need_and_no_more() {
    let proofs = r"
THEOREM Spec => []Inv
<1>1. Init => Inv  \* The base case.
<1>2. Inv /\ [Next]_n => Inv' OMITTED
<1>3. Other => n > 0 OBVIOUS
<1>4. 1 < 2
<1>5. QED";
    expect![[r#"
        THEOREM Spec => []Inv
        <1>1. Init => Inv  \* The base case.
          BY LimitIsNat DEF Init, Inv, Range
        <1>2. Inv /\ [Next]_n => Inv' BY LimitIsNat DEF Inv, Next, Range
        <1>3. Other => n > 0 BY DEF Other
        <1>4. 1 < 2
          OBVIOUS
        <1>5. QED
          BY <1>1, <1>2, PTL DEF Spec
    "#]]
    .assert_eq(&rewritten(proofs, ""));
}

#[test]
fn a_by_keeps_its_text_and_gains_what_is_missing() {
    let proofs = r"
THEOREM ASSUME Inv PROVE n \in Nat /\ n <= Limit
<1>1. n \in Nat BY (* kept *) DEF Inv
<1>2. CASE Init
  BY <1>1, LimitIsNat
<1>3. Other => n = 7 BY ONLY DEF Init
<1>4. QED BY /\ n \in Nat
             /\ Limit \in Nat
          DEF Inv, Range";
    expect![[r#"
        THEOREM ASSUME Inv PROVE n \in Nat /\ n <= Limit
        <1>1. n \in Nat BY (* kept *) DEF Inv, Range
        <1>2. CASE Init
          BY <1>1, LimitIsNat DEF Inv, Range
        <1>3. Other => n = 7 BY ONLY DEF Init, Other
        <1>4. QED BY LimitIsNat,
                     /\ n \in Nat
                     /\ Limit \in Nat
                  DEF Inv, Range
    "#]]
    .assert_eq(&rewritten(proofs, ""));
}

#[test]
fn unused_citations_are_dropped() {
    let proofs = r"
THEOREM Init => Inv
<1>1. 1 < 2 BY LimitIsNat DEF Other
<1>2. Init => n = 0 BY <1>1, LimitIsNat DEF Other, Init, Next
<1>3. Limit >= 0 BY <1>1, LimitIsNat, SMT, <1>2 DEF Other
<1>4. 2 < 3 BY <1>1, (* Why it is here. *) <1>2
<1>5. QED BY <1>2, LimitIsNat, <1>1 DEF Inv, Range";
    expect![[r#"
        THEOREM Init => Inv
        <1>1. 1 < 2 OBVIOUS
        <1>2. Init => n = 0 BY DEF Init
        <1>3. Limit >= 0 BY LimitIsNat, SMT
        <1>4. 2 < 3 BY <1>1, (* Why it is here. *) <1>2
        <1>5. QED BY <1>2, LimitIsNat DEF Inv, Range
    "#]]
    .assert_eq(&rewritten(proofs, "--unused"));
}

#[test]
fn a_false_step_gets_nothing_and_a_line_selects_one_step() {
    let project = Project::new(&format!("{COUNTER}\nTHEOREM Inv => Init\nTHEOREM Other => n > 0"));
    let before = project.read("M.tla");
    expect![[r#"
        M.tla:12:1: the theorem is not proved by any facts and DEFs that were tried
        M.tla:13:1: the theorem needs DEF Other
            BY DEF Other
        Found a proof for 1 of 2 steps. `--write` edits the file.
    "#]]
    .assert_eq(&project.run("suggest M.tla").exits(10).stdout);
    project.run("suggest M.tla:12 --write").exits(10);
    let found = project.run("suggest M.tla:13:1 --format json").exits(0).json();
    expect![[r#"{"steps":[{"column":1,"definitions":["Other"],"facts":[],"line":13,"proof":"BY DEF Other","step":null,"theorem":null,"undischarged":[]}],"version":1,"written":false}"#]].assert_eq(&found.to_string());
    assert_eq!(project.read("M.tla"), before);
}

#[test]
fn an_undischarged_assumption_of_an_instance_is_named() {
    let project = Project::new(
        r"
EXTENDS Naturals
CONSTANTS Good, Any
ASSUME Good \in Nat
G == INSTANCE Shelf WITH Slots <- Good
A == INSTANCE Shelf WITH Slots <- Any
THEOREM Good + 1 > 0 BY G!Room
THEOREM Any + 1 > 0 BY A!Room
THEOREM A!Holds(0)",
    );
    project.module(
        "Shelf",
        r"
EXTENDS Naturals
CONSTANT Slots
Holds(k) == k # Slots \/ Slots \in Nat
THEOREM Always == \A k : k \in Nat => Holds(k)
ASSUME SlotsOk == Slots \in Nat
THEOREM Room == Slots + 1 > 0",
    );
    expect![[r#"
        M.tla:7:1: the theorem needs Good \in Nat
          G!Room rests on assumption SlotsOk of Shelf, not shown here: Good \in Nat
            BY G!Room, Good \in Nat
        M.tla:8:1: the theorem is not proved by any facts and DEFs that were tried
          A!Room rests on assumption SlotsOk of Shelf, not shown here: Any \in Nat
        M.tla:9:1: the theorem needs DEF A!Holds
            BY DEF A!Holds
        Found a proof for 2 of 3 steps. `--write` edits the file.
    "#]]
    .assert_eq(&project.run("suggest M.tla").exits(10).stdout);
}

#[test]
fn writing_keeps_the_encoding_and_the_line_ends() {
    let text = |comment: &str, proof: &str| {
        format!("---- MODULE M ----\r\n\\* {comment}\r\nD == TRUE\r\nTHEOREM D{proof}\r\n====\r\n")
    };
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [(&str, Encode); 4] = [
        ("café 🙂 \u{fffd}", |text| format!("\u{feff}{text}").into()),
        ("café", |text| text.chars().map(|it| it as u8).collect()),
        ("🙂", |text| {
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
        ("é", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ];
    for (comment, encode) in encodings {
        let project = Project::empty();
        project.write("M.tla", encode(&text(comment, "")));
        project.run("suggest M.tla --write").exits(0);
        let written = fs::read(project.path("M.tla")).unwrap();
        assert_eq!(written, encode(&text(comment, "\r\n  BY DEF D")));
    }
}

#[test]
fn writing_follows_a_link_keeps_the_mode_and_spares_a_read_only_file() {
    let project = Project::empty();
    project.module("real/M", "D == TRUE\nTHEOREM D");
    let real = project.path("real/M.tla");
    symlink(&real, project.path("M.tla")).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o444)).unwrap();
    assert!(project.run("suggest M.tla --write").exits(3).stderr.contains("read-only"));
    assert!(!project.read("M.tla").contains("DEF"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    project.run("suggest M.tla --write").exits(0);
    assert!(project.read("real/M.tla").contains("BY DEF D"));
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(project.path("real")).unwrap().count(), 1);
}

#[test]
fn bad_input_is_reported() {
    let project = Project::new("D == TRUE\nTHEOREM D BY DEF D");
    project.module("Broken", "THEOREM Unknown");
    assert!(project.run("suggest Broken.tla --write").exits(3).stdout.contains("Unknown"));
    assert_eq!(
        project.run("suggest Absent.tla --format json").exits(3).all("diagnostics").len(),
        1
    );
    project.run("suggest M.tla:2").exits(12);
    project.run("suggest M.tla:0").exits(2);
    assert!(project.run("suggest M.tla").exits(0).stdout.starts_with("No BY or OBVIOUS fails"));
}
