//! Definitions in, their parts out as text.
//!
//! Terms that differ only in bound names are shared, so tests that print one must name it alike.

use std::fmt::Write;
use std::path::Path;

use expect_test::{Expect, expect};
use tlaps_logic::Term;
use tlaps_semantics::{Database, SearchPath};
use tlaps_spec::{Action, Conjunct, Partial, Specification};

const HEADER: &str = "---- MODULE M ----\nEXTENDS Integers\nCONSTANT C\nVARIABLES x, y\n";

/// The formula that `body` calls `It`.
fn it(body: &str) -> Term {
    let (mut database, path) = (Database::new(SearchPath::default()), Path::new("M.tla"));
    database.set_text(path, format!("{HEADER}{body}\n===="));
    let analysis = database.analyse(path);
    assert!(analysis.diagnostics.iter().all(|it| !it.is_error()), "{body} is not legal");
    analysis.module.as_ref().unwrap().lookup("It").unwrap()
}

fn check_reading(body: &str, expected: Expect) {
    let formula = it(body);
    let Partial { read, unread } = Partial::of(&formula);
    assert_eq!(Specification::read(&formula).is_ok(), unread.is_empty());
    let mut text = String::new();
    let mut list = |title: &str, terms: Vec<Term>| {
        terms.iter().for_each(|term| writeln!(text, "{title} {term}").unwrap());
    };
    list("initially", read.initial);
    list("always", read.invariants);
    list("step", read.steps.iter().map(|it| it.formula()).collect());
    list("fair", read.fairness.iter().map(|it| it.taken.clone()).collect());
    list("unread", unread);
    expected.assert_eq(&text);
}

#[test]
fn conjoined_specifications() {
    check_reading(
        r"Tick == x' = x + 1
          One == x = 0 /\ [][Tick]_x /\ WF_x(Tick)
          It == One /\ y = 0 /\ [][y' = x]_y /\ [](y <= x) /\ One",
        expect![[r#"
            initially x = 0
            initially y = 0
            always y <= x
            step [Tick]_x
            step [y' = x]_y
            fair <<Tick>>_x
        "#]],
    );
}

#[test]
fn components_under_a_quantifier() {
    check_reading(
        r"Part(k) == x[k] = 0 /\ [][x[k]' = k]_(x[k]) /\ [](y # k) /\ SF_x(x[k]' = k)
          It == (\A k \in C : Part(k)) /\ \A k \in C : [][y' # k]_y",
        expect![[r#"
            initially \A k \in C : x[k] = 0
            always \A k \in C : y # k
            step [\A k \in C : [x[k]' = k]_(x[k])]_x
            step [\A k \in C : y' # k]_y
            fair <<x[k]' = k>>_x
        "#]],
    );
}

#[test]
fn an_instance_with_its_own_enabled() {
    check_reading(
        r"---- MODULE Counter ----
          VARIABLE n
          Spec == n = 0 /\ [][n' = n + 1]_n /\ WF_n(n' = n + 1)
          ====
          I == INSTANCE Counter WITH n <- x + y
          It == I!Spec",
        expect![[r#"
            initially x + y = 0
            step [(x + y)' = (x + y) + 1]_(x + y)
            fair <<(x + y)' = (x + y) + 1>>_(x + y)
        "#]],
    );
}

#[test]
fn nothing_is_dropped() {
    check_reading(
        r"It ==
                /\ x = 0 /\ <>(x = 1)
                /\ \E d \in C : [][x' = d]_x
                /\ \A k \in C : [](x # k) /\ <>(y = k)
                /\ \A k \in y : [](x # k)",
        expect![[r#"
            initially x = 0
            always \A k \in C : x # k
            unread <>(x = 1)
            unread \E d \in C : [][x' = d]_x
            unread \A k \in C : <>(y = k)
            unread \A k \in y : [](x # k)
        "#]],
    );
}

#[test]
fn actions_are_named_after_their_definitions() {
    let next = it(r"Send(i, j) == x' = <<i, j>> \/ x' = <<j, i>>
                    Node(i) == (\E j \in C : Send(i, j)) \/ y' = i
                    It == (\E i \in C : Node(i)) \/ (\E v : Send(v, v)) \/ x' = 0");
    let line = |Action { name, arguments, formula, .. }: Action| {
        let arguments: Vec<String> = arguments.iter().map(Term::to_string).collect();
        format!("{name}({}): {formula}\n", arguments.join(", "))
    };
    expect![[r#"
        Send(i, j): Send(i, j)
        Node!2(i): y' = i
        Send(): \E v : Send(v, v)
        It!4(): x' = 0
    "#]]
    .assert_eq(&Action::split("Next", &next).into_iter().map(line).collect::<String>());
}

#[test]
fn conjuncts_are_named_after_their_places() {
    let invariant = it(r"TypeOK == x \in Nat /\ y \in Nat
                         Safe == x # y
                         It == TypeOK /\ Safe /\ \A k \in C : x # k /\ y # k");
    let line = |Conjunct { name, formula }| format!("{name}: {formula}\n");
    expect![[r#"
        TypeOK!1: x \in Nat
        TypeOK!2: y \in Nat
        Safe: Safe
        It!2!(k)!1: \A k \in C : x # k
        It!2!(k)!2: \A k \in C : y # k
    "#]]
    .assert_eq(&Conjunct::split("It", &invariant).into_iter().map(line).collect::<String>());
}

#[test]
fn a_formula_of_exponential_size_is_left_partly_unread() {
    let mut body = "F0(k) == [](x # k)\n".to_owned();
    for level in 1..30 {
        let below = level - 1;
        writeln!(body, r"F{level}(a) == F{below}(<<a, 0>>) /\ F{below}(<<a, 1>>)").unwrap();
    }
    assert!(Specification::read(&it(&(body + "It == F29(0)"))).is_err());
}
