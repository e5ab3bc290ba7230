//! Which facts temporal reasoning may use in every state.

use expect_test::expect;

use crate::{check, last_problem};

#[test]
fn a_step_is_boxed_unless_it_may_use_an_unboxed_fact() {
    check(
        r"THEOREM ASSUME []P(x) PROVE []Q(x)
          <1>1. Q(x) OMITTED
          <1> QED BY <1>1, PTL
          THEOREM ASSUME P(x) PROVE []Q(x)
          <1>1. Q(x) OBVIOUS
          <1> QED BY <1>1, PTL",
        expect![[r#"
            <1>: {[]P(x)}; {Q(x)} |- []Q(x) (temporal)
            <1>1: P(x) |- Q(x)
            <1>: P(x); Q(x) |- []Q(x) (temporal)
        "#]],
    );
}

#[test]
fn a_hidden_hypothesis_counts_when_it_is_cited_or_restated() {
    check(
        r"THEOREM []Q(x)
          <1>1. SUFFICES ASSUME P(x) PROVE []Q(x) OMITTED
          <1>2. Q(<<x, 2>>) OBVIOUS
          <1>3. Q(<<x, 3>>) BY <1>1
          <1>4. Q(<<x, 4>>) BY P(x)
          <1>5. Q(<<x, 5>>) BY <1>3
          <1>6. Q(<<x, 6>>) OMITTED
          <1> QED BY <1>2, <1>3, <1>4, <1>5, <1>6, PTL",
        expect![[r#"
            <1>2: |- Q(<<x, 2>>)
            <1>3: P(x) |- Q(<<x, 3>>)
            <1>4: P(x) |- Q(<<x, 4>>)
            <1>5: Q(<<x, 3>>) |- Q(<<x, 5>>)
            <1>: {Q(<<x, 2>>)}; Q(<<x, 3>>); Q(<<x, 4>>); Q(<<x, 5>>); Q(<<x, 6>>) |- []Q(x) (temporal)
        "#]],
    );
}

#[test]
fn reliance_passes_through_nested_steps_but_not_from_their_own_hypotheses() {
    check(
        r"THEOREM ASSUME P(x) PROVE []Q(x)
          <1>1. Q(x)
            <2>1. Q(y) OBVIOUS
            <2> QED BY ONLY <2>1
          <1>2. ASSUME P(y) PROVE Q(y) BY ONLY <1>2
          <1> QED BY <1>1, <1>2, PTL",
        expect![[r#"
            <2>1: P(x) |- Q(y)
            <2>: Q(y) |- Q(x)
            <1>2: P(y) |- Q(y)
            <1>: P(x); Q(x); {P(y) => Q(y)} |- []Q(x) (temporal)
        "#]],
    );
}

#[test]
fn have_case_and_pick_give_plain_hypotheses() {
    check(
        r"THEOREM P(x) => Q(x')
          <1> HAVE P(x)
          <1> PICK k : k = x OMITTED
          <1> CASE P(y) BY PTL
          <1> QED OMITTED",
        expect![[r#"
            <1>: P(x); k = x; P(y) |- Q(x') (temporal)
        "#]],
    );
}

#[test]
fn a_variable_domain_ends_the_boxed_scope() {
    check(
        r"THEOREM ASSUME NEW k \in x PROVE []P(x)
          <1>1. P(x) BY ONLY TRUE
          <1> QED BY <1>1, PTL",
        expect![[r#"
            <1>1: k \in x |- P(x)
            <1>: k \in x; P(x) |- []P(x) (temporal)
        "#]],
    );
}

#[test]
fn a_cited_name_is_only_as_boxed_as_its_fact() {
    check(
        r"Low == x = 1
          THEOREM ASSUME Low PROVE []Low BY Low, PTL",
        expect![[r#"
            THEOREM: Low |- []Low (temporal)
        "#]],
    );
}

#[test]
fn suffices_is_boxed_only_in_a_boxed_scope() {
    check(
        r"THEOREM []P(x)
          <1> SUFFICES P(x) BY PTL
          <1> QED OMITTED
          THEOREM ASSUME P(x) PROVE []Q(x)
          <1> SUFFICES Q(x) BY PTL
          <1> QED OMITTED",
        expect![[r#"
            <1>: {P(x)} |- []P(x) (temporal)
            <1>: P(x); Q(x) |- []Q(x) (temporal)
        "#]],
    );
}

fn is_boxed(hypothesis: &str) -> bool {
    let body = format!(
        r"Always == []P(x)
          Guard(F) == []Q(x) => F
          A == x' = y
          THEOREM ASSUME {hypothesis} PROVE FALSE OBVIOUS"
    );
    last_problem(&body).sequent.hypotheses[0].boxed
}

#[test]
fn a_hypothesis_is_boxed_by_its_form() {
    let twins = [
        ("P(0)", "P(x)"),
        ("[][A]_x", "A"),
        ("<>[]P(x)", "<>P(x)"),
        ("~<>P(x)", "~[]P(x)"),
        ("~[]<>P(x)", "~<>[]P(x) /\\ P(x)"),
        ("Always", "Guard(Always)"),
        ("Always /\\ WF_x(A)", "Always /\\ P(x)"),
        ("Always \\/ SF_x(A)", "Always \\/ <>P(x)"),
        ("<>Q(x) => Always", "[]Q(x) => Always"),
        ("P(x) ~> Q(x)", "~(P(x) ~> Q(x))"),
        ("WF_x(A) <=> P(0)", "Always <=> P(0)"),
        ("IF P(0) THEN Always ELSE WF_x(A)", "IF P(x) THEN Always ELSE WF_x(A)"),
        ("\\A a \\in S : [](x # a)", "\\A a \\in y : [](x # a)"),
        ("\\E a : [](x = a)", "\\E a : x = a /\\ Always"),
        ("ASSUME P(0) PROVE Always", "ASSUME P(x) PROVE Always"),
        ("ASSUME NEW a PROVE P(a)", "ASSUME NEW VARIABLE v PROVE v = x"),
    ];
    for (boxed, plain) in twins {
        assert!(is_boxed(boxed), "{boxed}");
        assert!(!is_boxed(plain), "{plain}");
    }
}
