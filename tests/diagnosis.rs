//! What is found out about a failure, and about assumptions that cannot hold.

use serde_json::{Value, json};

use crate::support::Project;

const DESKS: &str = r#"
EXTENDS Integers, Sequences
CONSTANT Clerks
VARIABLES desk, queue
TypeOK == desk \in [Clerks -> {"away", "busy"}]
Alone == \A c, d \in Clerks : desk[c] = "busy" /\ desk[d] = "busy" => c = d
Inv == TypeOK /\ Alone
Sit(c) == desk' = [desk EXCEPT ![c] = "busy"]
Next == \E c \in Clerks : Sit(c)
"#;

fn failure(theorem: &str, flags: &str) -> Value {
    let project = Project::new(&format!("{DESKS}THEOREM {theorem}"));
    project.prove(&format!("M.tla {flags}")).exits(10).all("obligations").remove(0)
}

#[test]
fn a_false_step_blames_its_conjunct_and_no_definition() {
    let theorem = r"ASSUME Inv, Next, NEW c \in Clerks, Sit(c) PROVE Inv'
                    BY DEF Inv, TypeOK, Alone, Sit";
    for flags in ["", "--as-cited"] {
        let found = failure(theorem, flags);
        assert_eq!(found["failing_conjuncts"], json!(["Alone'"]));
        assert_eq!(found["missing_definitions"], Value::Null);
        assert_eq!(found["counterexample"]["unexpanded"], json!([]));
        let names = Vec::from_iter(found["counterexample"]["values"].as_object().unwrap().keys());
        assert_eq!(names, ["Clerks", "c", "c_1", "d", "desk", "desk'"]);
    }
}

#[test]
fn a_definition_is_blamed_if_expanding_it_proves_the_step() {
    let theorem = r#"ASSUME TypeOK, Alone, NEW c \in Clerks, Sit(c) PROVE desk'[c] = "busy"
                     BY DEF Sit"#;
    assert_eq!(failure(theorem, "--as-cited")["missing_definitions"], json!(["TypeOK"]));
}

#[test]
fn a_term_that_lacks_a_type_or_domain_is_named() {
    let missing = |theorem| failure(theorem, "")["missing_facts"].clone();
    let updated = r"\A c \in Clerks : [desk EXCEPT ![c] = 1][c] = 1 OBVIOUS";
    assert_eq!(missing(updated), json!([r"c \in DOMAIN desk"]));
    let counted =
        r"ASSUME queue \in Seq(Clerks), queue # <<>> PROVE queue[1] + 1 > queue[1] OBVIOUS";
    assert_eq!(missing(counted), json!([r"queue[1] \in Int"]));
    assert_eq!(missing("Len(queue) >= 0 OBVIOUS"), json!([r"\E S : queue \in Seq(S)"]));
    // No type would help.
    assert_eq!(missing("queue + 1 < queue OBVIOUS"), Value::Null);
}

#[test]
fn a_printed_obligation_fits_the_page_and_means_the_same() {
    let fields = (0..12).map(|n| format!("field{n} |-> [desk EXCEPT ![{n}] = {{{n}, queue}}]"));
    let record = format!("[{}]", fields.collect::<Vec<_>>().join(", "));
    let goal = format!(
        r"(\A c \in {{x \in Clerks : queue # {record}}} :
             Append(queue, CASE c = 1 -> {record} [] OTHER -> <<{record}>>) \in {{{record}}} \cup desk)'"
    );
    let project = Project::new(&format!("{DESKS}THEOREM {goal} OMITTED"));
    let explained = project.run("explain M.tla:10 --format json").json();
    let printed = explained["obligations"][0]["sequent"].as_str().unwrap().to_owned();
    assert!(printed.lines().all(|line| line.len() <= 90), "{printed}");
    let same = format!("{DESKS}THEOREM ASSUME {goal} PROVE\n{printed}\nOBVIOUS");
    assert_eq!(
        Project::new(&same).prove("M.tla").exits(0).all("obligations")[0]["method"],
        "match"
    );
}

#[test]
fn assumptions_that_contradict_each_other_draw_a_warning() {
    let warnings = |assumptions: &str| {
        let project = Project::new(&format!("EXTENDS Integers\nCONSTANTS N, S\n{assumptions}"));
        let found = project.prove("M.tla").exits(0).all("diagnostics");
        found.iter().map(|it| format!("{} {}", it["line"], it["code"])).collect::<Vec<_>>()
    };
    let warning = |line| [format!(r#"{line} "contradictory-assumptions""#)];
    assert_eq!(
        warnings("Small == N < 0\nASSUME N \\in Nat\nASSUME Small\nASSUME S = {}"),
        warning(6)
    );
    assert_eq!(warnings(r"ASSUME \A n \in Nat : n > 0"), warning(4));
    assert_eq!(warnings("---- MODULE Inner ----\nASSUME S \\in {}\n===="), warning(5));
    assert_eq!(warnings("ASSUME N \\in Nat\nASSUME \\A n \\in Nat : n + N >= n"), [""; 0]);
}
