//! What is wrong with an algorithm, and where.

use expect_test::{Expect, expect};

use crate::{diagnostics, module};

/// Each line is the inside of one algorithm with variables `x` and `y`.
fn check(cases: &str, expected: Expect) {
    let case = |it: &str| {
        diagnostics(&module(&format!("--algorithm A {{ variables x, y;\n{} }}", it.trim())))
    };
    expected.assert_eq(&cases.trim().lines().map(case).collect::<Vec<_>>().join("--\n"));
}

#[test]
fn missing_labels() {
    let cases = r"
        process (P = 1) { skip }
        { a: skip; while (x) skip }
        { a: goto a; skip }
        { a: if (x) { b: skip }; skip }
        procedure P() { p: return } { a: with (i \in S) { call P(); skip } }
        { a: with (i \in S) { b: skip } }
        macro M() { a: skip } { M() }";
    check(cases, expect![[""]]);
}

#[test]
fn two_assignments_in_one_step() {
    let cases = r"
        { a: x := 1; if (y) x[1] := 2 }
        { a: x := 1; with (i \in S) x := i }
        { with (i \in S) { x := 1; x := 2 } }
        { a: x := 1 || x[1] := 2 }
        macro M(v) { v := 1 } { a: M(x); M(x) }
        procedure P(n) { p: n := 1; return } { a: skip }
        { a: either x := 1 or x := 2; b: x := 3 }";
    check(cases, expect![[""]]);
}

#[test]
fn names() {
    let cases = r"
        { a: z := 1; pc := 2 }
        { a: goto b }
        { a: call P() }
        { a: M() }
        macro M() { M() } { a: M() }
        macro M(v) { v := 1 } { a: M(x + 1) }
        procedure P(n) { p: return } { a: call P() }
        { a: return }
        { a: skip; a: skip; Done: skip }
        process (P = 1) variables x, pc; { a: skip }";
    check(cases, expect![[""]]);
}

#[test]
fn syntax() {
    let cases = r#"
        { a: x := 1 y := 2 }
        { a: x = 1 }
        { a: x := ; }
        { a: x := (1 + 2; }
        { a: x := 1 + * 2 }
        { a: await x /\ y \/ x }
        { a: print "open }
        { a: either skip }
        procedure P() variable v \in S; { p: return } { a: skip }
        process (P = 1) { a: skip } define { F == 1 }
        process (P = 1) { a: skip } } process (Q = 2) { b: skip }"#;
    check(cases, expect![[""]]);
    let unended = "--algorithm A begin a: while x do skip end if end algorithm";
    expect![[""]].assert_eq(&diagnostics(&module(unended)));
}

#[test]
fn options() {
    let case = |list| {
        diagnostics(&module(&format!("PlusCal options ({list})\n--algorithm A {{ {{ skip }} }}")))
    };
    expect![[""]].assert_eq(&["fast", "wf, sf", "lineWidth 5", "labelRoot"].map(case).concat());
}
