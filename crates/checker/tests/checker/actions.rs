//! How initial predicates and actions give states.

use tlaps_checker::Options;

use crate::{analysed, check, run, summary};

/// The verdict on `Init` and `Next`, over `x` and `y`.
fn steps(init: &str, next: &str, invariant: &str) -> String {
    let body = format!("VARIABLES x, y\nInit == {init}\nNext == {next}\nInv == {invariant}");
    check(&body, "INIT Init NEXT Next INVARIANT Inv CHECK_DEADLOCK FALSE")
}

const ZEROS: &str = r"x = 0 /\ y = 0";

#[test]
fn the_first_mention_assigns_and_later_ones_test() {
    assert_eq!(steps(r"x \in 1..3 /\ y \subseteq 1..x /\ x \in {1, 3}", "FALSE", "TRUE"), "ok 10");
    assert_eq!(steps(ZEROS, r"x' \in 0..5 /\ x' = 2 /\ y' = x' + 1", r"y \in {0, 3}"), "ok 2");
    assert_eq!(steps(ZEROS, r"(x' = 1 \/ y' = 2) /\ x' = 1 /\ y' \in 2..3", "TRUE"), "ok 3");
    assert_eq!(steps(ZEROS, r"<<x', y'>> = <<1 - x, x>>", "x + y < 2"), "ok 3");
    assert_eq!(steps(ZEROS, r"(x = 0 => y' = 1) /\ (x # 0 => y' = 2) /\ x' = 1", "TRUE"), "ok 3");
}

#[test]
fn a_universal_quantifier_is_a_conjunction() {
    let next =
        r"\A i \in 1..2 : \E v \in 1..2 : IF i = 1 THEN (x' = v \/ x' = 10 * v) ELSE y' = v + i";
    assert_eq!(steps(ZEROS, next, r"x \in {0, 1, 2, 10, 20} /\ y \in {0, 3, 4}"), "ok 9");
}

#[test]
fn enabled_and_composition_have_states_of_their_own() {
    let next = r"x' = x + 1 /\ y' = (IF ENABLED (x' = x - 1 /\ x' >= 1) THEN 1 ELSE 0) /\ x < 3";
    assert_eq!(steps(ZEROS, next, "y = 1 <=> x = 3"), "ok 4");
    assert_eq!(steps(ZEROS, r"x' \in 0..2 /\ y' = y /\ (ENABLED (x # 1))'", "x # 1"), "ok 2");
    let twice = r"x < 5 /\ ((x' \in {x + 1, x + 3} /\ y' = x) \cdot (x' = x + 1 /\ y' = y))";
    assert_eq!(steps(ZEROS, twice, r"x = 0 \/ x - y \in {2, 4}"), "ok 7");
}

#[test]
fn a_recursive_operator_can_be_an_action() {
    let body = r"VARIABLES x, y
        RECURSIVE Set(_)
        Set(n) == IF n = 0 THEN x' = 5 ELSE \E d \in 1..2 : Set(n - 1) /\ (n = 2 => y' = n + d)
        Init == x = 0 /\ y = 0  Next == Set(3)  Inv == y \in {0, 3, 4}";
    assert_eq!(check(body, "INIT Init NEXT Next INVARIANT Inv"), "ok 3");
}

#[test]
fn a_variable_without_a_value_is_an_error() {
    assert_eq!(steps(ZEROS, "x' = 1", "TRUE"), "error: this does not give `y` a value");
    assert_eq!(
        steps(ZEROS, r"x' = y' /\ y' = 1", "TRUE"),
        "error: this is read before anything has given it a value"
    );
}

#[test]
fn a_counterexample_is_a_shortest_and_names_its_actions() {
    let body = r"VARIABLE x
        Add(n) == x < 20 /\ x' = x + n
        Double == x < 20 /\ x' = 2 * x
        Spec == x = 1 /\ [][Double \/ \E n \in 1..2 : Add(n)]_x
        Inv == x # 13
        Slow == [][x' < x + 4]_x
        Start == x = 2";
    assert_eq!(
        check(body, "SPECIFICATION Spec INVARIANT Inv"),
        "safety Inv: Add(2) Double Double Add(1)"
    );
    assert_eq!(
        check(body, "SPECIFICATION Spec PROPERTY Slow"),
        "safety Slow: Double Double Double"
    );
    assert_eq!(check(body, "SPECIFICATION Spec PROPERTY Start"), "safety Start:");
    assert_eq!(check(body, "SPECIFICATION Spec"), "deadlock: Add(2) Double Double Double");
}

#[test]
fn every_conjunct_of_a_specification_counts() {
    let body = r"VARIABLES x, y
        Spec == x = 0 /\ y = 0 /\ [][x' = (x + 1) % 3 /\ y' \in 0..1]_x /\ [][y' = 1 - y]_y /\ [](x + y < 3)";
    assert_eq!(check(&body.replace("[][y' = 1 - y]_y /\\", ""), "SPECIFICATION Spec"), "ok 5");
    assert_eq!(check(body, "SPECIFICATION Spec"), "ok 5");
}

#[test]
fn an_error_has_its_place_and_its_trace() {
    let body = "EXTENDS Naturals\nVARIABLE x\nAt(s, i) == s[i]\nInit == x = 1\nNext == x' = x + <<1, 1>>[x]
        Inv == At(<<1>>, x) = 1";
    let analysis = analysed(body, &[]);
    let place = |config: &str| {
        let report = run(&analysis, config, &Options::default());
        let site = report.failure.unwrap().site(&analysis).unwrap();
        (site.text().to_owned(), site.start().line, report.counterexample.unwrap().states.len())
    };
    assert_eq!(place("INIT Init NEXT Next"), ("<<1, 1>>[x]".into(), 6, 3));
    assert_eq!(place("INIT Init NEXT Next INVARIANT Inv"), ("At".into(), 4, 2));
}

#[test]
fn refinement_reads_fairness_through_the_instance() {
    let counter = "EXTENDS Naturals VARIABLE n
        Up == n < 2 /\\ n' = n + 1
        Spec == n = 0 /\\ [][Up]_n /\\ WF_n(Up)";
    let body = r"EXTENDS Naturals VARIABLE x
        Next == x < 5 /\ x' = x + 1
        Lazy == x = 0 /\ [][Next]_x
        Fair == Lazy /\ WF_x(Next)
        Half == INSTANCE Counter WITH n <- x \div 2
        Whole == INSTANCE Counter WITH n <- x
        Good == Half!Spec
        Bad == Whole!Spec";
    let analysis = analysed(body, &[("Counter", counter)]);
    let verdict = |config: &str| {
        summary(&run(&analysis, &format!("{config} CHECK_DEADLOCK FALSE"), &Options::default()))
    };
    assert_eq!(verdict("SPECIFICATION Fair PROPERTY Good"), "ok 6");
    assert_eq!(verdict("SPECIFICATION Lazy PROPERTY Good"), "liveness Good: loop 0");
    assert_eq!(verdict("SPECIFICATION Fair PROPERTY Bad"), "safety Bad: Next Next Next");
}
