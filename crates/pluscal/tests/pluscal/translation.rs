//! What an algorithm becomes. Unless a test says otherwise, the expected tokens are those that
//! the translator of the TLA+ tools gives.

use expect_test::{expect, expect_file};
use tlaps_pluscal::Freshness;

use crate::{SAMPLES, definitions, module, translated, translation};

#[test]
fn both_syntaxes_give_the_same_translation() {
    for sample in SAMPLES {
        expect_file!["depot.txt"].assert_eq(&translation(sample).edit.unwrap().text);
    }
}

#[test]
fn one_endless_loop_needs_no_pc() {
    let lone = "--fair algorithm A { variable n = 0; { while (TRUE) n := n + 1 } }";
    expect![[r#"
        VARIABLE n
        Next == n' = n + 1
        Spec == /\ Init /\ [][Next]_vars
                /\ WF_vars(Next)
    "#]]
    .assert_eq(&definitions(lone, "VARIABLE Next Spec Termination"));
    let several = r"--algorithm A { variables n = 0, turns = 0;
        process (Up \in S) { up: while (TRUE) n := n + 1 }
        process (Down = 0) { down: while (TRUE) { n := n - 1; turns := n } } }";
    expect![[r#"
        Up(self) == /\ n' = n + 1
                    /\ turns' = turns
        Down == /\ n' = n - 1
                /\ turns' = n'
        Next == Down
                   \/ (\E self \in S: Up(self))
    "#]]
    .assert_eq(&definitions(several, "Up Down Next"));
    for needs_pc in ["l:+ while (TRUE) skip", "l: while (TRUE) goto l", "l: while (1 = 1) skip"] {
        let algorithm = format!("--algorithm A {{ variable n = 0; {{ {needs_pc} }} }}");
        assert_eq!(definitions(&algorithm, "VARIABLES"), "VARIABLES pc, n\n");
    }
}

#[test]
fn labels_are_added_where_the_rules_need_them() {
    let algorithm = r"PlusCal options (label, labelRoot L)
        --algorithm A { variable n = 0;
          { n := 1; n := 2; L3: while (n < 5) { if (n = 3) goto L3; n := n + 1 } } }";
    expect![[r#"
        L1 == /\ pc = "L1"
              /\ n' = 1
              /\ pc' = "L2"
        L2 == /\ pc = "L2"
              /\ n' = 2
              /\ pc' = "L3"
        L3 == /\ pc = "L3"
              /\ IF n < 5
                    THEN /\ IF n = 3
                               THEN /\ pc' = "L3"
                               ELSE /\ pc' = "L4"
                    ELSE /\ pc' = "Done"
              /\ n' = n
        L4 == /\ pc = "L4"
              /\ n' = n + 1
              /\ pc' = "L3"
    "#]]
    .assert_eq(&definitions(algorithm, "L1 L2 L3 L4"));
}

#[test]
fn an_assertion_names_its_place_and_that_of_its_macro() {
    let algorithm = "--algorithm A { macro M(c) { assert c }\n\t{ l: assert 1; M(2) } }";
    expect![[r#"
        l == /\ pc = "l"
             /\ Assert(1,
                       "Failure of assertion at line 3, column 14.")
             /\ Assert(2,
                       "Failure of assertion at line 2, column 30 of macro called at line 3, column 24.")
             /\ pc' = "Done"
    "#]].assert_eq(&definitions(algorithm, "l"));
}

#[test]
fn options_choose_the_fairness() {
    let spec = |option: &str| {
        let processes = r"fair process (P \in S) { p: skip } process (Q = 1) { q: skip }";
        definitions(&format!("PlusCal options ({option}) --algorithm A {{ {processes} }}"), "Spec")
    };
    expect![[r#"
        Spec == /\ Init /\ [][Next]_vars
                /\ \A self \in S : WF_vars(P(self))
        Spec == /\ Init /\ [][Next]_vars
                /\ \A self \in S : WF_vars(P(self))
                /\ SF_vars(Q)
        Spec == /\ Init /\ [][Next]_vars
                /\ \A self \in S : WF_vars(P(self))
                /\ WF_vars(Q)
        Spec == /\ Init /\ [][Next]_vars
                /\ WF_vars(Next)
                /\ \A self \in S : WF_vars(P(self))
        Spec == Init /\ [][Next]_vars
    "#]]
    .assert_eq(&["", "sf", "-termination", "wfNext", "nof"].map(spec).concat());
}

#[test]
fn long_lists_get_bullets() {
    let name = "AProcedureWithAnUncommonlyLongNameIndeed";
    let algorithm = format!(
        r"--algorithm A {{ procedure {name}() {{ a: return }} procedure B() {{ b: return }}
          fair process (Process \in S) {{ c: call {name}() }} }}"
    );
    expect![[r#"
        Next == (\E self \in ProcSet:  \/ AProcedureWithAnUncommonlyLongNameIndeed(self)
                                       \/ B(self))
                   \/ (\E self \in S: Process(self))
                   \/ Terminating
        Spec == /\ Init /\ [][Next]_vars
                /\ \A self \in S : /\ WF_vars(Process(self))
                                   /\ WF_vars(AProcedureWithAnUncommonlyLongNameIndeed(self))
    "#]]
    .assert_eq(&definitions(&algorithm, "Next Spec"));
}

#[test]
fn bullets_stay_aligned_when_names_grow_and_shrink() {
    let algorithm = r"
--algorithm A {
  macro Check(aLongParameter) { await aLongParameter = /\ aLongParameter
                                                       /\ \/ 1
                                                          \/ 2 }
  process (P \in S) variables x = 0, y = 0; {
    l: x := 1;
       y := x = /\ x = \/ 3
                       \/ 4
                /\ 5;
       Check(x);
       Check(\/ 6
             \/ y) } }";
    expect![[r#"
        l(self) == /\ pc[self] = "l"
                   /\ x' = [x EXCEPT ![self] = 1]
                   /\ y' = [y EXCEPT ![self] = x'[self] = /\ x'[self] = \/ 3
                                                                        \/ 4
                                                          /\ 5]
                   /\ x'[self]              = /\ x'[self]
                                              /\ \/ 1
                                                 \/ 2
                   /\ (\/ 6
                       \/ y'[self])         = /\ (\/ 6
                                                  \/ y'[self])
                                              /\ \/ 1
                                                 \/ 2
                   /\ pc' = [pc EXCEPT ![self] = "Done"]
    "#]]
    .assert_eq(&definitions(algorithm, "l"));
}

#[test]
fn a_field_is_not_a_variable() {
    let algorithm = r"--algorithm A { process (P \in S) variable x = 0;
        { l: x := [x |-> x.x, y |-> {x : y \in x}] } }";
    expect![[r#"
        l(self) == /\ pc[self] = "l"
                   /\ x' = [x EXCEPT ![self] = [x |-> x[self].x, y |-> {x[self] : y \in x[self]}]]
                   /\ pc' = [pc EXCEPT ![self] = "Done"]
    "#]]
    .assert_eq(&definitions(algorithm, "l"));
}

/// Here the TLA+ tools leave out the parentheses, and so change the meaning.
#[test]
fn a_value_is_assigned_whole() {
    let algorithm = r"--algorithm A { process (P = 1) variable x = a \/ b; { l: x := a
                                                              /\ b } }";
    expect![[r#"
        Init == (* Process P *)
                /\ x = (a \/ b)
                /\ pc = [self \in ProcSet |-> "l"]
        l == /\ pc[1] = "l"
             /\ x' = ( a
                      /\ b)
             /\ pc' = [pc EXCEPT ![1] = "Done"]
    "#]]
    .assert_eq(&definitions(algorithm, "Init l"));
}

#[test]
fn a_moved_bullet_makes_the_translation_stale() {
    let algorithm = r"
--algorithm A { { l: await \/ /\ a
                              /\ b
                           \/ c } }";
    let text = translated(&module(algorithm));
    let moved = text.replacen(
        r"                           \/ c",
        r"                                 \/ c",
        1,
    );
    assert_eq!(translation(&text).freshness, Freshness::Current);
    assert_ne!(moved, text);
    assert_eq!(translation(&moved).freshness, Freshness::Stale);
}
