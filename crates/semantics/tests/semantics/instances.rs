//! INSTANCE substitutes soundly, and instantiated theorems keep their assumptions.

use expect_test::{Expect, expect};
use tlaps_logic::{Features, Level};

use crate::citations::check_cited;
use crate::{analyse, analyse_all, body_of, codes, legal};

const LIBRARY: [(&str, &str); 4] = [
    (
        "Base",
        "CONSTANT n
         THEOREM Early == n = n
         ASSUME Given == n = 1
         THEOREM Late == n # 2
         ASSUME n # 3
         LOCAL Secret == {n}
         Shown(a) == <<Secret, a>>",
    ),
    ("Extended", "EXTENDS Base\nTHEOREM Heir == n # 4"),
    ("Middle", "CONSTANT m\nASSUME m = 5\nB == INSTANCE Base WITH n <- {m}\nTHEOREM Own == m # 6"),
    ("Absurd", "AXIOM Wrong == FALSE\nTHEOREM Anything == 0 = 1"),
];

#[track_caller]
fn check(text: &str, expected: Expect) {
    let modules: Vec<_> = [("Test", text)].into_iter().chain(LIBRARY).collect();
    check_cited(&legal(&analyse_all(&modules)), expected);
}

#[test]
fn a_theorem_needs_the_assumptions_before_it() {
    check(
        "I == INSTANCE Extended WITH n <- 7\nTHEOREM FALSE BY I!Early, I!Late, I!Heir, I!Given",
        expect![[r#"
            fact 7 = 7, given []
            fact 7 = 1 => 7 # 2, given [7 = 1]
            fact 7 = 1 /\ 7 # 3 => 7 # 4, given [7 = 1, 7 # 3]
            to prove 7 = 1
        "#]],
    );
}

#[test]
fn an_instance_that_substitutes_nothing_assumes_nothing() {
    check(
        "INSTANCE Absurd\nTHEOREM FALSE BY Anything, Wrong",
        expect![[r#"
        fact FALSE => 0 = 1, given [FALSE]
        to prove FALSE
    "#]],
    );
}

#[test]
fn assumptions_pass_through_parameters_and_further_instances() {
    check(
        "I(p) == INSTANCE Middle WITH m <- p\nTHEOREM FALSE BY I(8)!B!Late, I(9)!Own DEF I!B!Shown",
        expect![[r#"
            fact {8} = 1 => {8} # 2, given [{8} = 1]
            fact 9 = 5 => 9 # 6, given [9 = 5]
            def I(_)!B!Shown == LAMBDA p, a : <<I(p)!B!Secret, a>>
        "#]],
    );
}

#[test]
fn a_submodule_rests_on_the_assumptions_around_it() {
    let outer = "CONSTANT o
        ASSUME o = 1
        ---- MODULE Inner ----
        CONSTANT i
        ASSUME i = 2
        THEOREM T == o # i
        ====
        I == INSTANCE Inner WITH i <- 3
        THEOREM FALSE BY I!T";
    check(
        outer,
        expect![[r#"
        fact 3 = 2 => o # 3, given [3 = 2]
    "#]],
    );
    let top = "O == INSTANCE Outer WITH o <- 4\nTHEOREM FALSE BY O!I!T";
    check_cited(
        &legal(&analyse_all(&[("Test", top), ("Outer", outer)])),
        expect![[r#"
        fact 4 = 1 => (3 = 2 => 4 # 3), given [4 = 1, 3 = 2]
    "#]],
    );
}

#[test]
fn an_axiom_about_variables_must_hold_always() {
    check(
        "---- MODULE M ----\nVARIABLE u\nAXIOM u = 0\nTHEOREM T == u' = 0\n====
         VARIABLE v
         I == INSTANCE M WITH u <- v
         THEOREM FALSE BY I!T",
        expect![[r#"
            fact [](v = 0) => v' = 0, given [[](v = 0)]
        "#]],
    );
}

#[test]
fn an_instance_under_let_may_mention_bound_names() {
    let text = r"A == \A k : LET I == INSTANCE Base WITH n <- k IN I!Shown(1)
                 B == \A k : <<{k}, 1>>";
    let module = legal(&analyse_all(&[("Test", text), LIBRARY[0]]));
    assert_eq!(body_of(&module, "A"), body_of(&module, "B"));
}

#[test]
fn enabled_binds_its_primes_before_variables_are_merged() {
    let module = legal(&analyse(
        r"---- MODULE M ----
          VARIABLES a, b
          Can == TRUE /\ ENABLED (a' = 0 /\ b' = 1)
          ====
          VARIABLE v
          I == INSTANCE M WITH a <- v, b <- v
          Part == I!Can!2",
    ));
    let part = body_of(&module, "Part");
    assert!(part.has(Features::BINDS_PRIMES));
    assert_eq!(part.level(), Level::Constant, "{part} still reads v");
    assert_eq!(body_of(&module, "I!Can").args()[1], part);
}

#[test]
fn local_definitions_are_seen_through_only_from_outside() {
    let analysis = analyse_all(&[("Test", "EXTENDS Base"), LIBRARY[0]]);
    let (test, base) = (legal(&analysis), legal(&analysis.imports[0]));
    let secret = body_of(&test, "Shown").definitions()[0].clone();
    assert!(test.sees_through(&secret) && !base.sees_through(&secret));
    assert!(test.lookup("Secret").is_none() && base.lookup("Secret").is_some());
}

#[test]
fn one_definition_by_two_routes_is_no_clash() {
    let diamond =
        analyse_all(&[("Test", "EXTENDS Base, Extended\nINSTANCE Base"), LIBRARY[0], LIBRARY[1]]);
    assert_eq!(codes(&diamond), [""; 0]);
    let module = legal(&diamond);
    assert_eq!(
        (module.constants.len(), module.assumptions.len(), module.inherited.len()),
        (1, 2, 5)
    );
    let other = ("Other", "Shown(a) == a");
    assert_eq!(
        codes(&analyse_all(&[("Test", "EXTENDS Base, Other"), LIBRARY[0], other])),
        ["ambiguous-import"]
    );
    let other = ("Other", "VARIABLE Shown");
    assert_eq!(
        codes(&analyse_all(&[("Test", "EXTENDS Base, Other"), LIBRARY[0], other])),
        ["conflicting-import"]
    );
}
