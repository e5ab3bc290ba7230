//! Assertions, SUFFICES, CASE, PICK, DEFINE and missing proofs.

use expect_test::expect;

use crate::check;

#[test]
fn a_named_step_is_hidden_and_an_unnamed_one_usable() {
    check(
        r"THEOREM ASSUME P(0) PROVE P(3)
          <1>1. P(1) OMITTED
          <1>. P(2) OMITTED
          <1>2. Q(0) OBVIOUS
          <1>3. QED BY <1>1",
        expect![[r#"
            <1>2: P(0); P(2) |- Q(0)
            <1>3: P(0); P(2); P(1) |- P(3)
        "#]],
    );
}

#[test]
fn a_name_means_the_hypotheses_inside_and_the_sequent_after() {
    check(
        r"THEOREM P(0)
          <1>1. ASSUME NEW n \in S, P(n) PROVE Q(n)
            <2>1. Q(1) OBVIOUS
            <2>2. QED BY <1>1
          <1>2. QED BY <1>1",
        expect![[r#"
            <2>1: n \in S |- Q(1)
            <2>2: n \in S; P(n) |- Q(n)
            <1>2: \A n \in S : P(n) => Q(n) |- P(0)
        "#]],
    );
}

#[test]
fn a_step_is_no_fact_in_its_own_proof() {
    check(
        r"THEOREM FALSE
          <1>1. FALSE BY <1>1
          <1>2. QED BY <1>2",
        expect![[r#"
            <1>1: |- FALSE
            <1>2: |- FALSE
            warning: <1>1 states no fact here
            warning: <1>2 states no fact here
        "#]],
    );
}

#[test]
fn suffices_gives_its_statement_inside_and_its_hypotheses_after() {
    check(
        r"THEOREM P(0)
          <1>1. SUFFICES ASSUME NEW n \in S, Q(n) PROVE P(n) BY <1>1
          <1>2. Q(1) OBVIOUS
          <1>3. QED BY <1>1",
        expect![[r#"
            <1>1: \A n \in S : Q(n) => P(n) |- P(0)
            <1>2: n \in S |- Q(1)
            <1>3: n \in S; Q(n) |- P(n)
        "#]],
    );
}

#[test]
fn the_goal_of_a_suffices_is_no_fact_after_it() {
    check(
        r"THEOREM P(0)
          <1>1. SUFFICES P(1) OMITTED
          <1>2. QED BY <1>1",
        expect![[r#"
            <1>2: |- P(1)
            warning: <1>1 states no fact here
        "#]],
    );
}

#[test]
fn a_case_is_an_implication_of_the_current_goal() {
    check(
        r"THEOREM P(0)
          <1> SUFFICES P(1) OMITTED
          <1>1. CASE Q(1) BY <1>1
          <1> CASE Q(2) OBVIOUS
          <1>2. QED BY <1>1",
        expect![[r#"
            <1>1: Q(1) |- P(1)
            <1>: Q(2) |- P(1)
            <1>2: Q(2) => P(1); Q(1) => P(1) |- P(1)
        "#]],
    );
}

#[test]
fn pick_shows_existence_before_it_declares() {
    check(
        r"THEOREM P(0)
          <1>1. PICK a \in S : Q(a) OBVIOUS
          <1>2. P(a) OBVIOUS
          <1>3. QED BY <1>1",
        expect![[r#"
            <1>1: |- \E a \in S : Q(a)
            <1>2: a \in S |- P(a)
            <1>3: a \in S; Q(a) |- P(0)
        "#]],
    );
}

#[test]
fn a_local_definition_is_expanded_until_hidden() {
    check(
        r"THEOREM P(0)
          <1> DEFINE d == 1
          <1>1. P(d) OBVIOUS
          <1> HIDE DEF d
          <1>2. P(d) OBVIOUS
          <1>3. QED BY <1>2 DEF d",
        expect![[r#"
            <1>1: |- P(1)
            <1>2: |- P(d)
            <1>3: P(1) |- P(0)
        "#]],
    );
}

#[test]
fn nothing_leaks_out_of_a_proof() {
    check(
        r"D == 1
          THEOREM P(D)
          <1>1. Q(D)
            <2> USE DEF D
            <2> PICK a \in S : Q(a) OMITTED
            <2> QED OBVIOUS
          <1>2. QED OBVIOUS",
        expect![[r#"
            <2>: a \in S; Q(a) |- Q(1)
            <1>2: |- P(D)
        "#]],
    );
}

#[test]
fn a_missing_proof_is_an_obligation() {
    check(
        r"THEOREM P(0)
          THEOREM P(1)
          <1>1. P(2)
          <1>2. QED",
        expect![[r#"
            THEOREM: missing
            <1>1: missing
            <1>2: missing
        "#]],
    );
}
