//! HAVE, TAKE and WITNESS, on goals that they fit and on goals that they do not.

use expect_test::expect;

use crate::check;

#[test]
fn steps_that_restate_the_goal_need_no_proof() {
    check(
        r"THEOREM \A a \in S : \A b : P(a) => \E c : Q(<<a, b, c>>)
          <1> TAKE m \in S
          <1> TAKE n
          <1> HAVE P(m)
          <1> WITNESS 7
          <1> QED OBVIOUS",
        expect![[r#"
            <1>: m \in S; P(m) |- Q(<<m, n, 7>>)
        "#]],
    );
}

#[test]
fn a_different_have_follows_from_domains_alone() {
    check(
        r"THEOREM ASSUME NEW n \in S, P(0) PROVE P(n) => Q(n)
          <1>1. HAVE P(1)
          <1>2. QED BY <1>1",
        expect![[r#"
            <1>1: n \in S; P(1) => Q(n) |- P(n) => Q(n)
            <1>2: n \in S; P(0); P(1) |- Q(n)
        "#]],
    );
}

#[test]
fn take_covers_the_bound_and_witness_stays_within_it() {
    check(
        r"THEOREM \A a \in S : \E b \in S : P(<<a, b>>)
          <1> TAKE n \in T
          <1> WITNESS 0 \in T
          <1> QED OBVIOUS",
        expect![[r#"
            <1> side: |- S \subseteq T
            <1> side: n \in T |- 0 \in T
            <1> side: n \in T |- T \subseteq S
            <1>: n \in T |- P(<<n, 0>>)
        "#]],
    );
}

#[test]
fn the_connective_is_found_through_definitions_and_primes() {
    check(
        r"Inner == \A a \in S : \A b \in x : P(b) => Q(y)
          Outer == Inner
          THEOREM Outer'
          <1> TAKE m \in S, n \in x'
          <1> HAVE P(n)
          <1> QED OBVIOUS",
        expect![[r#"
            <1>: m \in S; n \in x'; P(n) |- Q(y)'
        "#]],
    );
}

#[test]
fn tuples_are_taken_and_witnessed() {
    check(
        r"THEOREM \A <<a, b>> \in S : \E <<c, d>> \in S : P(<<a, b, c, d>>)
          <1> TAKE <<m, n>> \in S
          <1> WITNESS <<n, m>> \in S
          <1> QED OBVIOUS",
        expect![[r#"
            <1> side: <<m, n>> \in S |- <<n, m>> \in S
            <1>: <<m, n>> \in S |- P(<<m, n, n, m>>)
        "#]],
    );
}

#[test]
fn a_witness_keeps_its_present_value_under_a_prime() {
    check(
        r"THEOREM \E a : P(a)
          <1> WITNESS x
          <1> QED OBVIOUS
          THEOREM \E c : (c = x)'
          <1> WITNESS x
          <1> QED OBVIOUS",
        expect![[r#"
            <1>: |- P(x)
            <1>: c = x |- (c = x)'
        "#]],
    );
}

#[test]
fn a_step_that_does_not_fit_fails() {
    check(
        r"THEOREM \E a \in S : P(a)
          <1> TAKE a \in S
          <1> QED OMITTED
          THEOREM \A a : P(a)
          <1> TAKE a \in S
          <1> QED OMITTED
          THEOREM \A a \in S : P(a)
          <1> WITNESS 0 \in S
          <1> QED OMITTED
          THEOREM \E a \in S : P(a)
          <1> WITNESS 0
          <1> QED OMITTED
          THEOREM P(0) /\ P(1)
          <1> HAVE P(0)
          <1> QED OMITTED",
        expect![[r#"
            <1>: mismatch: this TAKE needs a goal of the form `\A a \in S : P`, but the goal is `\E a \in S : P(a)`
            <1>: mismatch: this TAKE needs a goal of the form `\A a \in S : P`, but the goal is `\A a : P(a)`
            <1>: mismatch: WITNESS needs a goal of the form `\E x : P`, but the goal is `\A a \in S : P(a)`
            <1>: mismatch: the goal is bounded, so write the witness as `e \in S`
            <1>: mismatch: HAVE needs a goal of the form `A => B`, but the goal is `P(0) /\ P(1)`
        "#]],
    );
}
