//! `induct --infer`: the lemmas that it finds, and when it finds none.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::induct::{example, induct};
use crate::support::{Project, signal};

#[test]
fn the_one_bit_protocol_needs_one_lemma() {
    let project = example("mutex/OneBitProtocol");
    let report = induct(&project, "--inv TypeOK MutualExclusion --infer").exits(0).json();
    let lemma = r#"Lemma1 == \A i \in Procs : pc[i] \in {"test", "cs"} => bit[i]"#;
    assert_eq!(report["inference"], json!({ "lemmas": [lemma], "obstacle": null }));
}

#[test]
fn inferred_lemmas_come_with_a_proof_that_is_accepted() {
    let cases = [
        ("mutex/Peterson", "MutualExclusion", "TypeOK /\\"),
        ("protocols/LockService", "Exclusion", r"network \subseteq [client : Client"),
        ("protocols/Lease", "TypeOK OneHolder", r"\E Q \in Quorum"),
        ("protocols/ConnectionPool", "TypeOK WithinSize", "Cardinality("),
    ];
    for (path, invariants, part) in cases {
        let project = example(path);
        induct(&project, &format!("--inv {invariants} --infer --emit-proof=P.tla")).exits(0);
        assert!(project.read("P.tla").contains(part), "{}", project.read("P.tla"));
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
    let report = induct(&project, "--inv Inv --infer --stretch 0.02").exits(10).json();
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

/// The inferred definitions, each on one line.
#[track_caller]
fn inferred(module: &str, arguments: &str) -> Vec<String> {
    let report = induct(&Project::new(module), &format!("{arguments} --infer")).exits(0).json();
    let lemmas = report["inference"]["lemmas"].as_array().unwrap().iter();
    lemmas.map(|it| it.as_str().unwrap().split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn types_are_written_in_the_modules_own_sets() {
    let module = r#"
EXTENDS Integers, Sequences
CONSTANTS Key, N
ASSUME N \in Nat
Workers == 1..N
None == CHOOSE k : k \notin Key
VARIABLES pc, held, queue, debt
Init == pc = [w \in Workers |-> "ask"] /\ held = [w \in Workers |-> None] /\ queue = <<>> /\ debt = 0
Next == \E w \in Workers, k \in Key :
  /\ pc' = [pc EXCEPT ![w] = IF @ = "ask" THEN "use" ELSE "ask"]
  /\ held' = [held EXCEPT ![w] = k]
  /\ queue' = Append(queue, [by |-> w, key |-> k])
  /\ debt' = debt - 1
Safe == debt <= 0"#;
    let types = [
        r#"pc \in [Workers -> {"ask", "use"}]"#,
        r"held \in [Workers -> Key \cup {None}]",
        r"queue \in Seq([by : Workers, key : Key])",
        r"debt \in Int",
    ];
    assert_eq!(inferred(module, "--inv Safe"), [format!(r"TypeOK == /\ {}", types.join(r" /\ "))]);
}

#[test]
fn a_lemma_may_use_a_constant_operator() {
    let module = r"
CONSTANTS User, File, MayRead(_, _)
ASSUME \A u \in User, f \in File : MayRead(u, f) \in BOOLEAN
VARIABLES tickets, opened
Init == tickets = {} /\ opened = {}
Next == \E u \in User, f \in File :
  \/ MayRead(u, f) /\ tickets' = tickets \cup {<<u, f>>} /\ UNCHANGED opened
  \/ <<u, f>> \in tickets /\ opened' = opened \cup {<<u, f>>} /\ UNCHANGED tickets
Safe == \A u \in User, f \in File : <<u, f>> \in opened => MayRead(u, f)";
    let lemmas = inferred(module, "--inv Safe");
    assert!(lemmas[1].ends_with(r"\in tickets => MayRead(u, f)"), "{lemmas:?}");
}

const LOOP: &str = r#"
EXTENDS Naturals
CONSTANT N
ASSUME N \in Nat
VARIABLES i, total, isDone
Init == i = 0 /\ total = 0 /\ isDone = FALSE
Next == /\ ~isDone
        /\ IF i < N THEN i' = i + 1 /\ total' = total + 2 /\ UNCHANGED isDone
                    ELSE isDone' = TRUE /\ UNCHANGED <<i, total>>
Safe == isDone => total = 2 * N
Grows == [][total' > total \/ isDone']_<<i, total, isDone>>"#;

#[test]
fn a_loop_has_done_for_its_counter_what_it_is_to_do_for_its_bound() {
    let lemmas = inferred(LOOP, "--inv Safe --property Grows").join("\n");
    assert!(lemmas.contains("2 * i = total"), "{lemmas}");
}

#[test]
fn giving_up_shows_a_counterexample_that_the_lemmas_allow() {
    // The invariant rests on `4 * square = (odd - 1)^2`, which no lemma can say.
    let project = Project::new(
        r"
EXTENDS Naturals
VARIABLES odd, square, copy
Init == odd = 1 /\ square = 0 /\ copy = 0
Next == odd' = odd + 2 /\ square' = square + odd /\ copy' = square'
Safe == copy % 4 # 2",
    );
    let report = induct(&project, "--inv Safe --infer --stretch 0.05").exits(10).json();
    assert_eq!(report["verdict"], "not-inductive", "{report}");
    assert!(report["inference"]["obstacle"].is_string(), "{report}");
    assert_eq!(report["counterexample"]["states"].as_array().unwrap().len(), 2);
}

#[test]
fn an_interrupted_search_reports_what_it_has() {
    let project = example("protocols/Paxos");
    let mut command = project.command("induct M.tla --inv TypeOK Agreement --infer --verbose");
    let mut run = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut news = BufReader::new(run.stderr.take().unwrap()).lines().map(Result::unwrap);
    news.find(|line| line.starts_with("trying")).unwrap();
    signal(run.id(), libc::SIGINT);
    news.for_each(drop);
    let output = run.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8(output.stdout).unwrap().contains("it was interrupted"));
}

#[test]
fn a_lemma_about_a_sequence_keeps_within_it() {
    let module = r"
EXTENDS Naturals, Sequences
CONSTANT Entry
VARIABLES journal, notes, read
Init == journal = <<>> /\ notes = {} /\ read = {}
Write(e) == /\ journal' = Append(journal, e) /\ UNCHANGED read
            /\ notes' = notes \cup {<<Len(journal) + 1, e>>}
Read(i, e) == read' = read \cup {e} /\ UNCHANGED <<journal, notes>>
Next == (\E e \in Entry : Write(e)) \/ (\E <<i, e>> \in notes : Read(i, e))
Types == journal \in Seq(Entry) /\ notes \subseteq Nat \X Entry /\ read \subseteq Entry
Safe == \A e \in read : \E i \in 1..Len(journal) : journal[i] = e";
    let lemmas = inferred(module, "--inv Types Safe").join("\n");
    assert!(lemmas.contains("notes") && lemmas.contains("journal["), "{lemmas}");
}
