//! BY, ONLY, DEF, USE, HIDE and pragmas.

use expect_test::expect;

use crate::check;

#[test]
fn expansion_is_not_transitive() {
    check(
        r"A == 1
          B == A + 1
          THEOREM P(B) OBVIOUS
          THEOREM P(B) BY DEF B
          THEOREM P(B) BY DEF A
          THEOREM P(B) BY DEF A, B",
        expect![[r#"
            THEOREM: |- P(B)
            THEOREM: |- P(A + 1)
            THEOREM: |- P(B)
            THEOREM: |- P(1 + 1)
        "#]],
    );
}

#[test]
fn facts_keep_their_order_and_appear_once() {
    check(
        r"ASSUME A == P(1)
          ASSUME B == P(2)
          THEOREM ASSUME P(0) PROVE Q(0) BY B, SMT, A, B, P(0), TRUE",
        expect![[r#"
            THEOREM: P(0); P(2); P(1) |- Q(0)
        "#]],
    );
}

#[test]
fn a_cited_expression_is_proved_from_those_before_it() {
    check(
        r"THEOREM ASSUME P(0) PROVE Q(0) BY P(1), P(2)",
        expect![[r#"
        THEOREM side: P(0) |- P(1)
        THEOREM side: P(0); P(1) |- P(2)
        THEOREM: P(0); P(1); P(2) |- Q(0)
    "#]],
    );
}

#[test]
fn a_hidden_fact_discharges_its_restatement_only() {
    check(
        r"ASSUME \A a \in S : P(a)
          THEOREM Q(0) BY \A b \in S : P(b)
          THEOREM Q(1) BY \A b \in T : P(b)",
        expect![[r#"
            THEOREM: \A a \in S : P(a) |- Q(0)
            THEOREM side: |- \A a \in T : P(a)
            THEOREM: \A a \in T : P(a) |- Q(1)
        "#]],
    );
}

#[test]
fn a_restatement_is_compared_after_expansion() {
    check(
        r"Both(a) == P(a) /\ Q(a)
          ASSUME Both(1)
          THEOREM Q(0) BY P(1) /\ Q(1) DEF Both
          THEOREM Q(2) BY P(1) /\ Q(1)
          THEOREM Q(3) BY P(1) /\ Q(2) DEF Both",
        expect![[r#"
            THEOREM: P(1) /\ Q(1) |- Q(0)
            THEOREM side: |- P(1) /\ Q(1)
            THEOREM: P(1) /\ Q(1) |- Q(2)
            THEOREM side: |- P(1) /\ Q(2)
            THEOREM: P(1) /\ Q(2) |- Q(3)
        "#]],
    );
}

#[test]
fn a_theorem_is_no_fact_in_its_own_proof() {
    check(
        r"THEOREM Circular == P(0) BY Circular",
        expect![[r#"
        THEOREM side: |- P(0)
        THEOREM: P(0) |- P(0)
    "#]],
    );
}

#[test]
fn only_keeps_domains_and_leaves_side_obligations_alone() {
    check(
        r"THEOREM ASSUME NEW n \in S, P(n) PROVE Q(n)
          <1> USE PTL
          <1> QED BY ONLY P(0)",
        expect![[r#"
            <1> side: n \in S; P(n) |- P(0) (temporal)
            <1>: n \in S; P(0) |- Q(n)
        "#]],
    );
}

#[test]
fn use_lasts_until_hide() {
    check(
        r"THEOREM Q(0)
          <1>1. P(1) OMITTED
          <1> USE <1>1, P(2)
          <1>2. Q(1) OBVIOUS
          <1> HIDE <1>1
          <1> QED OBVIOUS",
        expect![[r#"
            <1> side: P(1) |- P(2)
            <1>2: P(1); P(2) |- Q(1)
            <1>: P(2) |- Q(0)
        "#]],
    );
}

#[test]
fn the_latest_pragmas_replace_earlier_ones() {
    check(
        r"THEOREM Q(0)
          <1> USE PTL
          <1>1. Q(1) OBVIOUS
          <1>2. Q(2) BY SMTT(5)
          <1>3. Q(3) BY Zenon, SMTT(30)
          <1>4. Q(4) BY SlowerAuto
          <1> QED BY LS4T(1000)",
        expect![[r#"
            <1>1: |- Q(1) (temporal)
            <1>2: |- Q(2)
            <1>3: |- Q(3) (effort 2)
            <1>4: |- Q(4) (effort 3)
            <1>: |- Q(0) (temporal) (effort 4)
        "#]],
    );
}

#[test]
fn facts_that_rest_on_the_current_state_go_under_enabled() {
    check(
        r"THEOREM ASSUME x = 0 PROVE Q(0)
          <1>1. P(x') <=> Q(x') OBVIOUS
          <1>2. Q(1) BY <1>1
          <1>3. ENABLED P(x') BY <1>1
          <1> QED BY <1>1, ENABLEDaxioms",
        expect![[r#"
            <1>1: x = 0 |- P(x') <=> Q(x')
            <1>2: x = 0; P(x') <=> Q(x') |- Q(1)
            <1>3: x = 0; P(x') <=> Q(x'); ENABLED P(x') <=> ENABLED Q(x') |- ENABLED P(x')
            <1>: x = 0; P(x') <=> Q(x'); ENABLED P(x') <=> ENABLED Q(x') |- Q(0)
        "#]],
    );
}

#[test]
fn facts_that_rest_on_later_states_stay_out_of_enabled() {
    check(
        r"THEOREM ASSUME x' = 0 PROVE Q(0)
          <1>1. P(x') <=> Q(x') OBVIOUS
          <1> QED BY <1>1, ENABLEDaxioms
          THEOREM ASSUME [](x = 0) PROVE Q(0)
          <1>1. x = 0 BY PTL
          <1>2. x' = 0 BY ONLY <1>1, PTL
          <1> QED BY ONLY <1>2, ENABLEDaxioms",
        expect![[r#"
            <1>1: x' = 0 |- P(x') <=> Q(x')
            <1>: x' = 0; P(x') <=> Q(x') |- Q(0)
            <1>1: {[](x = 0)} |- x = 0 (temporal)
            <1>2: {x = 0} |- x' = 0 (temporal)
            <1>: {x' = 0} |- Q(0)
        "#]],
    );
}
