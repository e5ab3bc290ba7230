//! `auto` writes proofs that `prove` accepts as they are cited, and says so when it has none.

use std::fs;

use crate::support::{Project, repository};

const COUNTER: &str = r"
EXTENDS Naturals
CONSTANT N
ASSUME N \in Nat
VARIABLES x, y
Init == x = 0 /\ y = N
Move == y > 0 /\ x' = x + 1 /\ y' = y - 1
Spec == Init /\ [][Move]_<<x, y>> /\ WF_<<x, y>>(Move)";

/// The module once `auto` has proved all of it.
#[track_caller]
fn proved(project: &Project, file: &str) -> String {
    project.run(&format!("auto {file} --write --threads 1")).exits(0);
    project.prove(&format!("{file} --as-cited")).exits(0);
    project.read(file)
}

fn statuses(project: &Project, flags: &str, code: i32) -> Vec<String> {
    let report = project.run(&format!("auto M.tla --format json {flags}")).exits(code).json();
    let theorems = report["theorems"].as_array().unwrap();
    theorems.iter().map(|it| it["status"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn an_invariant_is_strengthened_and_an_eventuality_gets_a_rank() {
    let theorems = "\\* It stays in range.\nTHEOREM Bounded == Spec => [](x <= N)\n\
        THEOREM Ends == Spec => <>(y = 0)\nInductive == TRUE";
    let text = proved(&Project::new(&format!("{COUNTER}\n{theorems}")), "M.tla");
    assert!(text.contains("EXTENDS Naturals, ProofRules\n"), "{text}");
    assert!(text.contains("\\* It stays in range.\nTHEOREM Bounded"), "{text}");
    assert!(text.contains("WF1Rank(Move, "), "{text}");
}

#[test]
fn peterson_needs_no_proof_text_and_no_invariant() {
    let whole = fs::read_to_string(repository("examples/mutex/Peterson.tla")).unwrap();
    let model = &whole[..whole.find("\nTypeOK ==").unwrap()];
    let theorems = r#"THEOREM Safety == Spec => []MutualExclusion
THEOREM Liveness == Spec => \A i \in Procs : pc[i] = "raise" ~> InCS(i)"#;
    let project = Project::empty();
    project.write("Peterson.tla", format!("{model}\n{theorems}\n====\n"));
    proved(&project, "Peterson.tla");
}

#[test]
fn a_refinement_is_proved_where_a_theorem_has_the_name_of_a_rule() {
    let project = Project::new(&format!(
        "{COUNTER}\nA == INSTANCE Up WITH n <- N - y\nTHEOREM Refinement == Spec => A!Spec"
    ));
    project.module("Up", "EXTENDS Naturals\nVARIABLE n\nSpec == n = 0 /\\ [][n' = n + 1]_n");
    assert!(proved(&project, "M.tla").contains("Rules!Refinement"));
}

#[test]
fn a_refinement_is_proved_where_an_imported_definition_has_the_name_of_a_rule() {
    let project = Project::new("EXTENDS Model\nTHEOREM Spec => Refinement");
    let mapping = "A == INSTANCE Up WITH n <- N - y\nRefinement == A!Spec";
    project.module("Model", &format!("{COUNTER}\n{mapping}"));
    project.module("Up", "EXTENDS Naturals\nVARIABLE n\nSpec == n = 0 /\\ [][n' = n + 1]_n");
    assert!(proved(&project, "M.tla").contains("Rules!Refinement"));
}

#[test]
fn the_buffer_needs_no_proof_text_and_no_invariant() {
    let project = Project::new(
        r"
EXTENDS Buffer, Sequences
VARIABLE ch
C(queue) == INSTANCE Channel WITH ch <- queue
B(slots, head, tail) == INSTANCE Buffer WITH buf <- slots, p <- head, c <- tail
THEOREM Mapped == Spec => C(Contents)!Spec
THEOREM (\EE s, h, t : B(s, h, t)!Spec /\ [](ch = B(s, h, t)!Contents)) => C(ch)!Spec",
    );
    for file in ["Ring.tla", "Buffer.tla", "Channel.tla"] {
        project.write(file, fs::read(repository(&format!("proofs/buffer/{file}"))).unwrap());
    }
    let text = proved(&project, "M.tla");
    assert!(text.contains("<1>1. Inductive") && text.contains("BY Hiding, Mapped"), "{text}");
}

#[test]
fn a_witness_is_made_up_and_only_what_is_needed_is_cited() {
    let project = Project::new(
        r"
CONSTANT C
ASSUME Unneeded == C # {}
Onto(f, A, B) == f \in [A -> B] /\ \A b \in B : \E a \in A : f[a] = b
THEOREM \A A, B, D, f, g : Onto(f, A, B) /\ Onto(g, B, D) => \E h : Onto(h, A, D)
THEOREM \A A : ~\E f : Onto(f, A, SUBSET A)",
    );
    let text = proved(&project, "M.tla");
    assert_eq!((text.matches("Unneeded").count(), text.matches("EXTENDS").count()), (1, 0));
}

#[test]
fn a_false_theorem_gets_its_counterexample_and_is_not_cited() {
    let theorems = "THEOREM Never == Spec => [](x = 0)\nTHEOREM Small == N < 2\nTHEOREM N < 3";
    let project = Project::new(&format!("{COUNTER}\n{theorems}"));
    let before = project.read("M.tla");
    assert_eq!(statuses(&project, "--write", 10), ["false"; 3]);
    assert_eq!(project.read("M.tla"), before);
    assert!(project.run("auto M.tla --theorem Never").stdout.contains("Move"));
    assert!(statuses(&project, "--theorem Other", 12).is_empty());
}

#[test]
fn what_is_not_found_is_offered_with_its_open_step() {
    let project = Project::new("THEOREM TRUE\nTHEOREM 1 # \"a\" /\\ {1} # {}");
    let shown = project.run("auto M.tla:3 --write --stretch 0.05").exits(10).stdout;
    assert!(shown.contains("Open: ") && shown.contains("<1>2. {1} # {}"), "{shown}");
    assert!(!project.read("M.tla").contains("<1>"));
}

#[test]
fn a_proof_is_mended_if_it_can_be_and_otherwise_kept_as_a_comment() {
    let project = Project::new(
        "EXTENDS Naturals\r\nTwo == 2\r\nTHEOREM Two > 1\r\n<1>1. Two = 2 OBVIOUS\r\n<1> QED BY <1>1\r\n\
         THEOREM Two > 0\r\n<1>1. Two = 3 BY DEF Two\r\n<1> QED BY <1>1",
    );
    let text = proved(&project, "M.tla");
    assert!(text.contains("<1>1. Two = 2 BY DEF Two\r\n"), "{text}");
    assert!(text.contains("\\*   <1>1. Two = 3 BY DEF Two"), "{text}");
    assert_eq!(statuses(&project, "", 0), ["proved"; 2]);
}
