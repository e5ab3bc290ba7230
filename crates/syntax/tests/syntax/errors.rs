//! What is reported about illegal text, and what is kept of it.

use expect_test::expect;

use crate::{check, codes, module};

#[test]
fn precedence_conflicts() {
    check(
        r"
A == a /\ b \/ c
B == a = b = c
C == []x'
D == a * name :: b + c",
        expect![[r#"
            ERROR A
            ERROR B
            ERROR C
            ERROR D
            2:13 precedence-conflict: `/\` and `\/` need parentheses: neither binds tighter than the other
              2:8 precedence 3-3
              help: write `(a /\ b) \/ c` or `a /\ (b \/ c)`
            3:12 precedence-conflict: `=` is not associative, so a chain of them needs parentheses
              3:8 precedence 5-5
              help: write `(a = b) = c` or `a = (b = c)`
            4:9 precedence-conflict: `[]` and `'` need parentheses: neither binds tighter than the other
              4:6 precedence 4-15
              help: write `([] b)'` or `[] (b')`
            5:10 label-changes-grouping: the label `name` changes how this expression is grouped
              5:8 without it, `*` would not
              help: put parentheses around the label and what it is meant to name
        "#]],
    );
}

#[test]
fn a_bullet_one_column_off() {
    check(
        r"
A == /\ a \/ b
      /\ c
B == /\ \E x : a
      /\ b
Harmless == /\ a
             /\ b",
        expect![[r#"
            ERROR A
            B == ‹ /\ ‹ \E x : ‹ a /\ b › › ›
            Harmless == ‹ /\ ‹ a /\ b › ›
            3:7 precedence-conflict: `\/` and `/\` need parentheses: neither binds tighter than the other
              2:11 precedence 3-3
              2:6 a later `/\` is one column off this bullet
              help: a `/\` is one column off its list: align the two to make them bullets of one list
            5:7 misaligned-bullet: this `/\` is one column off the bullet above, so it continues that bullet's item
              4:6 the bullet
              help: align the two to make them bullets of one list
        "#]],
    );
}

#[test]
fn unclosed_constructs() {
    check(
        r"
A == (a + b
B == F(a]
C == /\ IF a THEN b
     /\ c
D == LET a == 1
         b == 2
E == LET c == 3 IN c",
        expect![[r#"
            ERROR A
            ERROR B
            ERROR C
            ERROR D
            E == ‹ LET c == 3 IN c ›
            2:6 unclosed-construct: this `(` has no `)`
              2:11 there is none up to here
            3:9 unclosed-construct: expected `)` before `]`
              3:7 this `(` still needs its `)`
            5:6 bullet-indentation: this line ends a bullet's item before its `ELSE`
              4:6 the item starts here
              4:9 this `IF` still needs its `ELSE`
              help: indent the line further than the bullet, or put the `ELSE` before it
            6:6 unclosed-construct: this `LET` has no `IN`
              7:15 there is none up to here
        "#]],
    );
}

#[test]
fn unexpected_tokens() {
    check(
        r"
A == a +
B == a + * b
C == {a, }
D == [a -> 1, b -> 2]
E == 1
F = 2
G == /\ a +
     /\ b
VARIABLES x, IF
ASSUME a PROVE b",
        expect![[r#"
            ERROR A
            ERROR B
            ERROR C
            ERROR D
            E == 1
            ERROR G
            ERROR x
            ERROR
            2:8 unexpected-token: expected an expression after `+`
            3:10 unexpected-token: `*` lacks an operand
            4:10 unexpected-token: expected an expression, found `}`
              help: remove the last comma
            5:13 unexpected-token: expected `]`, found `,`
              help: the fields of a record are written with `|->`
            7:1 unexpected-token: expected an operator, found `F`
              help: a definition is written with `==`
            8:11 unexpected-token: expected an expression after `+`
              9:6 the bullet's item ends before this
            10:14 unexpected-token: expected a name, found `IF`
              help: a keyword cannot be a name
            11:10 unexpected-token: expected an operator or `==`, found `PROVE`
              help: ASSUME ... PROVE must follow THEOREM or a step label
        "#]],
    );
}

#[test]
fn bad_characters() {
    check(
        "A == a ; b\nB == a\u{A0}+ b\nC == \"\\q\"\nD == \"open\nE == é\nF == 1 (* (* *)",
        expect![[r#"
            ERROR A
            ERROR B
            ERROR C
            ERROR D
            ERROR E
            ERROR F
            1:8 invalid-character: the character `;` is allowed only in comments and strings
            2:7 invalid-character: the character U+00A0 is allowed only in comments and strings
              help: replace it with an ordinary space
            3:7 invalid-escape: this backslash starts no escape
              help: a string may contain \", \\, \n, \r, \t and \f
            4:6 unterminated-string: this string is not closed on its line
            5:6 invalid-character: the character `é` (U+00E9) is allowed only in comments and strings
              help: names consist of ASCII letters, digits and `_`
            6:8 unterminated-comment: this comment is never closed
              help: comments nest: each `(*` inside it needs a `*)` too
        "#]],
    );
}

#[test]
fn a_bad_step_hides_no_other() {
    check(
        r"
THEOREM T == A
<1>1. PICK x \in S : x +
  <2> QED BY ,
<1>2. B OBVIOUS OMITTED
<1> USE x OBVIOUS
<1>3. C
  <2>1. D
<1> QED
<1> QED
THEOREM U == ) BY x
After == 1",
        expect![[r#"
            THEOREM T == A ‹ <1>1. ERROR x ‹ <2>. QED › <1>2. B OBVIOUS <1>. USE x <1>3. C ‹ <2>1. D › <1>. QED ›
            ERROR U
            After == 1
            3:24 unexpected-token: expected an expression after `+`
            4:14 unexpected-token: expected an expression, found `,`
            5:17 stray-proof: the step before this already has its proof
            6:11 stray-proof: this kind of step takes no proof
              6:1 the step
            8:3 missing-qed: this proof ends without a QED step
              help: add a step `<2> QED` after this one
            10:1 stray-proof: this step is outside any proof
              help: steps follow a THEOREM, and a proof ends with its QED step
            11:14 unexpected-token: expected an expression, found `)`
        "#]],
    );
}

#[test]
fn wrong_levels() {
    check(
        "THEOREM A\n<2>1. B\n<1>2. C PROOF\n<2> QED",
        expect![[r#"
        THEOREM A ‹ <2>1. B <2>2. C <2>. QED ›
        3:1 step-level: expected a step of level 2
          2:1 the step before it in this proof
        3:9 unexpected-token: expected BY, OBVIOUS, OMITTED or a step of a deeper level after `PROOF`
    "#]],
    );
}

#[test]
fn each_illegal_unit_has_its_code() {
    for (units, code) in [
        (r"A == \E <<x, y>> : P", "unexpected-token"),
        (r"A == \A x \in S, y : P", "unexpected-token"),
        (r"A == \AA x \in S : P", "unexpected-token"),
        (r"A == CHOOSE x, y : P", "unexpected-token"),
        ("A == LAMBDA x : x", "unexpected-token"),
        ("A == F()", "unexpected-token"),
        ("A == +", "unexpected-token"),
        ("A == <<a, b>>_v", "unexpected-token"),
        ("A == WF_v(a, b)", "unexpected-token"),
        ("A == CASE a -> b [] OTHER -> c [] d -> e", "unexpected-token"),
        ("- a == 1", "unexpected-token"),
        ("LOCAL VARIABLE x", "unexpected-token"),
        ("HIDE ONLY x", "unexpected-token"),
        ("THEOREM A BY", "unexpected-token"),
        ("THEOREM []ASSUME a PROVE b", "unexpected-token"),
        (r"THEOREM ASSUME NEW VARIABLE v \in S PROVE b", "unexpected-token"),
        (r"A == S \ T \ U", "precedence-conflict"),
        ("A == a * b / c", "precedence-conflict"),
        ("A == a % b + c", "precedence-conflict"),
        ("A == I!name :: a", "malformed-label"),
        ("A == name(1) :: a", "malformed-label"),
        ("A == 1_0", "invalid-character"),
        ("A == 1 EXTENDS N", "misplaced-extends"),
        ("ASSUME A OBVIOUS", "stray-proof"),
        ("THEOREM A <99999999999> QED", "step-level"),
        ("---- MODULE N ----", "missing-module-end"),
    ] {
        assert_eq!(codes(&module(units)), [code], "{units}");
    }
    assert_eq!(codes("--- MODULE M ---\n===="), ["missing-module"]);
}

#[test]
fn a_grouping_that_tlaps_reads_otherwise_gets_a_warning() {
    for formula in [r"SUBSET S \union T", r"UNION S \ T", "SUBSET 1..n", r"R \cap SUBSET S \cap T"]
    {
        assert_eq!(
            codes(&module(&format!("A == {formula}"))),
            ["grouped-differently"],
            "{formula}"
        );
    }
    for formula in [
        r"(SUBSET S) \cup T",
        r"SUBSET (S \cup T)",
        r"T \cup SUBSET S",
        r"DOMAIN f \cup T",
        r"SUBSET S \subseteq T",
    ] {
        assert_eq!(codes(&module(&format!("A == {formula}"))), [""; 0], "{formula}");
    }
}

#[test]
fn text_that_has_just_been_begun_leaves_the_piece_before_it_whole() {
    let units = |text: &str| crate::describe(text).lines().next().unwrap().to_owned();
    for (whole, begun) in [
        ("A == a > 0", "\nTHEO"),
        ("THEOREM A\n<1>1. a > 0", "\n  OBV"),
        ("THEOREM A\n<1>1. a > 0", " B"),
        ("THEOREM A\n<1>1. a > 0", "\n<1"),
        ("THEOREM A BY B", "\n  DE"),
    ] {
        let text = format!("{whole}{begun}");
        assert_eq!(units(&text), units(whole), "{text}");
        assert!(codes(&module(&text)).len() > codes(&module(whole)).len(), "{text}");
    }
    // An operator has been left out, and half of the formula would be another formula.
    assert_ne!(units("A == a\n     b = c"), units("A == a"));
}
