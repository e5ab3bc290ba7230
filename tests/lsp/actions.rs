//! Code actions. What they write is shown, and is then checked by the server itself.

use expect_test::{Expect, expect};
use serde_json::json;

use super::COUNTER;
use super::client::Client;

/// Everything must be proved afterwards.
#[track_caller]
fn check(client: &mut Client, expected: Expect) {
    let text = client.text("M");
    expected.assert_eq(text[text.rfind("THEOREM").unwrap()..].trim_end_matches("====\n"));
    client.expect_all_proved();
}

#[track_caller]
fn check_action(theorem: &str, title: &str, expected: Expect) {
    let mut client = Client::with("", &format!("{COUNTER}{theorem}"));
    client.take(theorem.lines().find(|line| !line.contains("THEOREM")).unwrap_or(theorem), title);
    check(&mut client, expected);
}

#[test]
fn a_conjunction_is_split_through_a_prime_and_a_definition() {
    let theorem = "THEOREM ASSUME Inv, Copy PROVE Inv'  \\* Stays.\n  BY Positive DEF Inv, Copy";
    check_action(
        theorem,
        r"Decompose the goal (/\)",
        expect![[r#"
        THEOREM ASSUME Inv, Copy PROVE Inv'  \* Stays.
        <1>1. (x \in 0..N)'
          BY Positive DEF Inv, Copy
        <1>2. (y \in 0..x)'
          BY Positive DEF Inv, Copy
        <1> QED
          BY <1>1, <1>2 DEF Inv
    "#]],
    );
}

#[test]
fn a_universal_goal_gets_names_that_are_free() {
    let theorem = "All == \\A p, q \\in Nat : p + q >= p\nTHEOREM ASSUME NEW p PROVE All'";
    let mut client = Client::with("", &format!("{COUNTER}{theorem}"));
    client.take("THEOREM", r"Decompose the goal (\A)");
    check(
        &mut client,
        expect![[r#"
        THEOREM ASSUME NEW p PROVE All'
        <1> SUFFICES ASSUME NEW p_1 \in Nat, NEW q \in Nat
                     PROVE  p_1 + q >= p_1
          BY DEF All
        <1> QED
          OBVIOUS
    "#]],
    );
}

#[test]
fn implications_disjunctions_and_equivalences_are_decomposed() {
    let title = "Decompose the goal";
    check_action(
        r"THEOREM x \in Nat /\ x > 1 => x > 0 OBVIOUS",
        title,
        expect![[r#"
        THEOREM x \in Nat /\ x > 1 => x > 0
        <1> SUFFICES ASSUME x \in Nat, x > 1
                     PROVE  x > 0
          OBVIOUS
        <1> QED
          OBVIOUS
    "#]],
    );
    check_action(
        r"THEOREM N = 1 \/ N > 1 BY Positive",
        title,
        expect![[r#"
        THEOREM N = 1 \/ N > 1
        <1> SUFFICES ASSUME N # 1
                     PROVE  N > 1
          OBVIOUS
        <1> QED
          BY Positive
    "#]],
    );
    check_action(
        r"THEOREM N > 1 <=> N # 1 PROOF BY Positive",
        title,
        expect![[r#"
        THEOREM N > 1 <=> N # 1 PROOF
        <1>1. N > 1 => N # 1
          BY Positive
        <1>2. N # 1 => N > 1
          BY Positive
        <1> QED
          BY <1>1, <1>2
    "#]],
    );
}

#[test]
fn an_existential_goal_gets_a_place_for_its_witness() {
    let mut client = Client::with("", &format!("{COUNTER}{}", r"THEOREM \E w \in Nat : w > 4"));
    client.take("THEOREM", r"Decompose the goal (\E)");
    client.edit("M", r"CHOOSE any \in Nat : TRUE", "5");
    check(
        &mut client,
        expect![[r#"
        THEOREM \E w \in Nat : w > 4
        <1> DEFINE w == 5  \* Put the witness here.
        <1>1. w \in Nat
          OBVIOUS
        <1>2. w > 4
          OBVIOUS
        <1> QED
          BY <1>1, <1>2
    "#]],
    );
}

#[test]
fn hypotheses_are_split_and_picked_from() {
    let theorem = "THEOREM ASSUME Inv PROVE [Next]_vars => y' <= N\n<1>1. CASE [Next]_vars\n  \
        BY <1>1, Positive DEF Inv, vars\n<1> QED BY <1>1";
    let mut client = Client::with("", &format!("{COUNTER}{theorem}"));
    client.take("<1>1. CASE", "Split into the cases of [Next]_vars");
    check(
        &mut client,
        expect![[r#"
        THEOREM ASSUME Inv PROVE [Next]_vars => y' <= N
        <1>1. CASE [Next]_vars
          <2>1. CASE Copy
            BY <2>1, <1>1, Positive DEF Inv, vars, Copy
          <2>2. ASSUME NEW d \in 1..2, Up(d)
                PROVE  [Next]_vars => y' <= N
            BY <2>2, <1>1, Positive DEF Inv, vars, Up
          <2>3. CASE UNCHANGED vars
            BY <2>3, <1>1, Positive DEF Inv, vars
          <2> QED
            BY <2>1, <2>2, <2>3, <1>1 DEF Next
        <1> QED BY <1>1
    "#]],
    );
    let theorem = r"THEOREM ASSUME \E a, b \in Nat : x = a + b PROVE x >= 0 OBVIOUS";
    check_action(
        theorem,
        "Pick a witness",
        expect![[r#"
        THEOREM ASSUME \E a, b \in Nat : x = a + b PROVE x >= 0
        <1>1. PICK a \in Nat, b \in Nat : x = a + b
          OBVIOUS
        <1> QED
          BY <1>1
    "#]],
    );
}

#[test]
fn an_invariance_proof_is_written() {
    check_action(
        "THEOREM Safe == Spec => []Inv",
        "Write an invariance proof",
        expect![[r#"
        THEOREM Safe == Spec => []Inv
        <1> USE Positive
        <1>1. Init => Inv
          BY DEF Init, Inv
        <1>2. Inv /\ [Next]_vars => Inv'
          <2> SUFFICES ASSUME Inv, [Next]_vars
                       PROVE  Inv'
            OBVIOUS
          <2> USE DEF Inv
          <2>1. CASE Copy
            BY <2>1 DEF Copy
          <2>2. ASSUME NEW d \in 1..2, Up(d)
                PROVE  Inv'
            BY <2>2 DEF Up
          <2>3. CASE UNCHANGED vars
            BY <2>3 DEF vars
          <2> QED
            BY <2>1, <2>2, <2>3 DEF Next
        <1> QED
          BY <1>1, <1>2, PTL DEF Spec
    "#]],
    );
}

#[test]
fn a_refinement_proof_uses_the_invariants_before_it() {
    let mut client = Client::start("", json!({ "goals": true }));
    let rising = "EXTENDS Integers\nVARIABLE v\nNext == v' > v\nSpec == v = 0 /\\ [][Next]_v";
    client.project.module("Rising", rising);
    let theorems =
        "LEMMA Safe == Spec => []Inv\nR == INSTANCE Rising WITH v <- x + y\nTHEOREM Spec => R!Spec";
    client.open("M", &format!("{COUNTER}{theorems}"));
    client.take("LEMMA", "Write an invariance proof");
    client.take("THEOREM", "Write a refinement proof");
    check(
        &mut client,
        expect![[r#"
        THEOREM Spec => R!Spec
        <1> USE Positive
        <1>1. Init /\ Inv => x + y = 0
          BY DEF Init, Inv
        <1>2. Inv /\ Inv' /\ [Next]_vars => [R!Next]_(x + y)
          <2> SUFFICES ASSUME Inv, Inv', [Next]_vars
                       PROVE  [R!Next]_(x + y)
            OBVIOUS
          <2> USE DEF Inv, R!Next
          <2>1. CASE Copy
            BY <2>1 DEF Copy
          <2>2. ASSUME NEW d \in 1..2, Up(d)
                PROVE  [R!Next]_(x + y)
            BY <2>2 DEF Up
          <2>3. CASE UNCHANGED vars
            BY <2>3 DEF vars
          <2> QED
            BY <2>1, <2>2, <2>3 DEF Next
        <1> QED
          BY <1>1, <1>2, Safe, PTL DEF Spec, R!Spec
    "#]],
    );
}

#[test]
fn missing_citations_are_added_and_unused_ones_dropped() {
    let mut client =
        Client::with("--on-demand", &format!("{COUNTER}THEOREM Init => Inv BY DEF Init, Copy"));
    client.take("THEOREM", "Add the missing facts and DEFs");
    assert!(client.text("M").contains("BY Positive DEF Init, Copy, Inv"));
    client.execute("tlaps-rs.check-step.lsp", "THEOREM");
    client.status("M", |it| it["counts"]["proved"] == 1);
    client.take("THEOREM", "Drop the unused facts and DEFs");
    check(
        &mut client,
        expect![[r#"
        THEOREM Init => Inv BY Positive DEF Init, Inv
    "#]],
    );
}

#[test]
fn a_fix_that_has_been_found_is_offered_as_an_edit() {
    let mut client = Client::with("", &format!("{COUNTER}THEOREM N >= 1"));
    client.execute("tlaps-rs.currentProofStep.set.lsp", "THEOREM");
    client.wait_for("tlaps-rs/goal", |it| it[0]["fix"]["state"] == "found");
    client.take("THEOREM", "Prove with BY Positive");
    check(
        &mut client,
        expect![[r#"
        THEOREM N >= 1
          BY Positive
    "#]],
    );
}

#[test]
fn steps_are_renumbered_with_their_citations() {
    let theorem = "THEOREM N > 0\n<1>20. /\\ N \\in Nat\n       /\\ N > 0\n  <2>7. N > 0 BY Positive\n  \
        <2> QED BY <2>7, Positive\n<1>key. N # 0 BY <1>20\n<1>1. N >= 1 BY <1>20, <1>key\n<1>9. QED BY <1>1, <1>20";
    check_action(
        theorem,
        "Renumber proof steps",
        expect![[r#"
        THEOREM N > 0
        <1>1. /\ N \in Nat
              /\ N > 0
          <2>1. N > 0 BY Positive
          <2> QED BY <2>1, Positive
        <1>key. N # 0 BY <1>1
        <1>2. N >= 1 BY <1>1, <1>key
        <1>3. QED BY <1>2, <1>1
    "#]],
    );
}

const TWO_CASES: &str = r"THEOREM Inv /\ [Next]_vars => Inv'
<1>1. Inv /\ Copy => Inv'
<1>2. ASSUME NEW d \in 1..2, Inv, Up(d) PROVE Inv'
<1>3. Inv /\ UNCHANGED vars => Inv'
<1> QED BY <1>1, <1>2, <1>3 DEF Next";

#[test]
fn fix_all_puts_what_several_steps_lack_into_one_use() {
    let mut client = Client::with("", &format!("{COUNTER}{TWO_CASES}"));
    client.take("<1>2.", "Fix all in this theorem");
    check(
        &mut client,
        expect![[r#"
        THEOREM Inv /\ [Next]_vars => Inv'
        <1> USE DEF Inv
        <1>1. Inv /\ Copy => Inv'
          BY DEF Copy
        <1>2. ASSUME NEW d \in 1..2, Inv, Up(d) PROVE Inv'
          BY <1>2 DEF Up
        <1>3. Inv /\ UNCHANGED vars => Inv'
          BY DEF vars
        <1> QED BY <1>1, <1>2, <1>3 DEF Next
    "#]],
    );
}

#[test]
fn fix_all_adds_to_a_use_and_reaches_the_whole_file() {
    let theorem = TWO_CASES.replace("<1>1.", "<1> USE DEF Copy\n<1>1.");
    let mut client = Client::with("", &format!("{COUNTER}LEMMA N > 0\n{theorem}"));
    client.take("LEMMA", "Fix all in this file");
    assert!(client.text("M").contains("LEMMA N > 0\n  BY Positive\n"));
    check(
        &mut client,
        expect![[r#"
        THEOREM Inv /\ [Next]_vars => Inv'
        <1> USE DEF Copy, Inv
        <1>1. Inv /\ Copy => Inv'
          OBVIOUS
        <1>2. ASSUME NEW d \in 1..2, Inv, Up(d) PROVE Inv'
          BY <1>2 DEF Up
        <1>3. Inv /\ UNCHANGED vars => Inv'
          BY DEF vars
        <1> QED BY <1>1, <1>2, <1>3 DEF Next
    "#]],
    );
}
