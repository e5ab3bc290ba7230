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
    check(
        cases,
        expect![[r#"
        3:19 `skip` missing-label: the first statement of a body needs a label
        --
        3:12 `while` missing-label: a `while` statement needs a label
        --
        3:14 `skip` missing-label: this statement needs a label
          3:6 `goto` a step ends with a `call`, `return` or `goto`
        --
        3:26 `skip` missing-label: this statement needs a label
          3:6 `if` this has a label, `call`, `return` or `goto` inside
        --
        3:61 `skip` missing-label: this statement needs a label
          3:34 `with` all of this `with` is one step
          3:51 `call` a step ends with a `call`, `return` or `goto`
        --
        3:23 `b` misplaced-label: a label cannot be inside a `with`
          3:6 `with` all of this `with` is one step
        --
        3:13 `a` misplaced-label: a macro cannot have a label
    "#]],
    );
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
    check(
        cases,
        expect![[r#"
        3:21 `x` assigned-twice: `x` is assigned twice in one step
          3:6 `x` first here
        --
        3:29 `x` assigned-twice: `x` is assigned twice in one step
          3:6 `x` first here
        --
        3:28 `x` assigned-twice: `x` is assigned twice in one step
          3:20 `x` first here
        --
        3:16 `x` assigned-twice: `x` is assigned twice in one statement
          3:6 `x` first here
        --
        3:34 `M` assigned-twice: `x` is assigned twice in one step
          3:28 `M` first here
        --
        3:29 `return` assigned-twice: `n` is assigned twice in one step
          3:21 `n` first here
        --
    "#]],
    );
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
    check(
        cases,
        expect![[r#"
        3:6 `z` not-a-variable: `z` is not a variable of the algorithm
        3:14 `pc` not-a-variable: `pc` is not a variable of the algorithm
        --
        3:11 `b` unknown-label: `A` has no label `b`
        --
        3:11 `P` unknown-procedure: there is no procedure `P`
        --
        3:6 `M` unknown-macro: there is no macro `M` before this
        --
        3:13 `M` unknown-macro: there is no macro `M` before this
        --
        3:30 `x` not-a-variable: the macro assigns to this argument, which is not a variable
          3:14 `v` it is assigned here
        --
        3:40 `P` argument-count: `P` takes 1 argument, but is given 0
          3:11 `P` it is defined here
        --
        3:6 `return` misplaced-return: only a procedure can `return`
        --
        3:12 `a` declared-twice: `a` is declared twice
          3:3 `a` first here
        3:21 `Done` reserved-name: the translation needs the name `Done` for itself
        --
        3:27 `x` declared-twice: `x` is declared twice
          2:27 `x` first here
        3:30 `pc` reserved-name: the translation needs the name `pc` for itself
    "#]],
    );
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
    check(
        cases,
        expect![[r#"
        3:13 `y` pluscal-syntax: expected `;`, but found `y`
          3:11 `1` put it after this
        --
        3:8 `=` pluscal-syntax: expected `:=`, but found `=`
        --
        3:11 `;` pluscal-syntax: expected an expression, but found `;`
        --
        3:11 `(` pluscal-syntax: this bracket is not closed
          3:17 `;` it must be before this
        --
        3:15 `*` unexpected-token: `*` lacks an operand
        --
        3:19 `\/` precedence-conflict: `/\` and `\/` need parentheses: neither binds tighter than the other
          3:14 `/\` precedence 3-3
        --
        3:12 `"open } }` unterminated-string: this string is not closed on its line
        --
        3:18 `}` pluscal-syntax: expected `or`, but found `}`
        --
        3:24 `v` pluscal-syntax: a variable of a procedure starts with `=`, and not with `\in`
        --
        3:29 `define` pluscal-syntax: expected `}`, but found `define`
        --
        3:31 `process` after-algorithm: this is not translated, because the algorithm has ended
          3:29 `}` it ends here
    "#]],
    );
    let unended = "--algorithm A begin a: while x do skip end if end algorithm";
    expect![[r#"
        2:44 `if` pluscal-syntax: expected `end while`, but found `if`
          2:24 `while` to end this
    "#]]
    .assert_eq(&diagnostics(&module(unended)));
}

#[test]
fn options() {
    let case = |list| {
        diagnostics(&module(&format!("PlusCal options ({list})\n--algorithm A {{ {{ skip }} }}")))
    };
    expect![[r#"
        2:18 `fast` pluscal-option: `fast` is no PlusCal option
        2:22 `sf` pluscal-option: `sf` is a second fairness option
        2:18 `lineWidth` pluscal-option: `lineWidth` needs a number from 60
        2:18 `labelRoot` pluscal-option: `labelRoot` needs a name
    "#]]
    .assert_eq(&["fast", "wf, sf", "lineWidth 5", "labelRoot"].map(case).concat());
}
