//! What one unit of a module passes to the next, and modules with errors.

use expect_test::expect;

use crate::{check, last_problem, outline, outline_and_errors, render};

#[test]
fn a_use_lasts_until_a_hide() {
    check(
        r"D == 1
          ASSUME A == P(D)
          USE A DEF D
          THEOREM Q(D) OBVIOUS
          HIDE A DEF D
          THEOREM Q(D) OBVIOUS",
        expect![[r#"
            THEOREM: P(1) |- Q(1)
            THEOREM: |- Q(D)
        "#]],
    );
}

#[test]
fn a_use_of_an_expression_must_be_proved() {
    check(
        r"USE P(0)
          THEOREM Q(0) OBVIOUS",
        expect![[r#"
            THEOREM side: |- P(0)
            THEOREM: P(0) |- Q(0)
        "#]],
    );
}

#[test]
fn a_submodule_has_proofs_and_keeps_its_uses() {
    check(
        r"---- MODULE Inner ----
          CONSTANT N
          ASSUME A == P(N)
          USE A
          THEOREM Holds == Q(N) OBVIOUS
          ====
          I == INSTANCE Inner WITH N <- 5
          THEOREM Q(5) BY I!Holds
          THEOREM Q(6) BY I!A",
        expect![[r#"
            THEOREM: P(N) |- Q(N)
            THEOREM: P(5) => Q(5) |- Q(5)
            THEOREM side: |- P(5)
            THEOREM: P(5) |- Q(6)
        "#]],
    );
}

#[test]
fn a_theorem_uses_what_it_cites_restates_or_is_given() {
    let outline = outline(
        r"ASSUME Cited == P(1)
          ASSUME Restated == P(2)
          ASSUME Used == P(3)
          ASSUME Unused == P(4)
          USE Used, P(5)
          THEOREM Q(0) BY Cited, P(2), Cited",
    );
    let [of_use, theorem] = outline.theorems.as_slice() else { panic!("two are expected") };
    let mut uses: Vec<String> = theorem.uses.iter().map(|it| it.formula.to_string()).collect();
    uses.sort();
    assert_eq!(uses, ["P(1)", "P(2)", "P(3)", "P(5)"]);
    assert!(theorem.uses.iter().any(|fact| std::sync::Arc::ptr_eq(fact, &of_use.fact)));
}

#[test]
fn a_theorem_with_errors_fails_and_its_neighbour_does_not() {
    let (outline, errors) = outline_and_errors(
        r"Broken == Unknown
          THEOREM TRUE BY DEF Unknown
          THEOREM Broken = Broken OMITTED
          THEOREM P(0) OBVIOUS",
    );
    assert_eq!(errors.len(), 2);
    expect![[r#"
        THEOREM: |- TRUE
        THEOREM: mismatch: its text has errors
        THEOREM: mismatch: it uses a definition that has errors
        THEOREM: |- P(0)
    "#]]
    .assert_eq(&render(&outline));
}

#[test]
fn a_problem_ignores_unexpanded_bodies_labels_and_unrelated_text() {
    let fingerprint = |body: &str| last_problem(body).fingerprint();
    let original = fingerprint(r"D == 1 THEOREM P(D) <1>1. Q(D) OMITTED <1>2. QED BY <1>1");
    let edited = r"D == 2 ASSUME P(0) THEOREM P(D) <1>a. Q(D) OMITTED <1> QED BY <1>a";
    assert_eq!(original, fingerprint(edited));
    assert_ne!(original, fingerprint(&format!("{edited} DEF D")));
}

#[test]
fn a_step_shows_its_usable_and_hidden_facts_by_name() {
    let outline = outline(
        r"ASSUME A == P(0)
          THEOREM ASSUME NEW a \in S PROVE Q(a)
          <1>1. P(1) OMITTED
          <1>2. P(2) OMITTED
          <1> USE <1>2
          <1> QED OMITTED",
    );
    let qed = outline.theorems[0].root.steps().last().unwrap();
    assert!(std::ptr::eq(outline.step_at(qed.span.start + 1).unwrap().1, qed));
    let usable: Vec<_> = qed.context.usable().iter().map(|it| it.name.as_deref()).collect();
    assert_eq!(usable, [None, Some("<1>2")]);
    let hidden: Vec<_> = qed.context.hidden().take(2).map(|it| it.name.as_deref()).collect();
    assert_eq!(hidden, [Some("<1>1"), Some("A")]);
}
