//! Proofs that are being written, and theorems that say less than they seem to.

use serde_json::{Value, json};

use super::COUNTER;
use super::client::{Client, each, marks};

#[test]
fn steps_are_checked_before_the_qed_and_the_last_line_exist() {
    let mut client = Client::start("", json!({ "goals": true }));
    let text = "---- MODULE M ----\nEXTENDS Naturals\nTHEOREM 3 > 1\n<1>1. 3 > 2\n  OBVIOUS\n<1>2. 1 > 2\n  OBVIOUS";
    client.open_text("M", text.into());
    assert_eq!(marks(&client.settled()), "3: failed, 4: proved, 6: failed");
    client.edit("M", "1 > 2", "2 > 1");
    assert_eq!(marks(&client.settled()), "3: missing, 4: proved, 6: proved");
    client.set_text("M", client.text("M") + "\n<1>3. ");
    assert_eq!(marks(&client.settled()), "3: missing, 4: proved, 6: proved, 8: missing");
    client.edit("M", "\n<1>3. ", "");
    client.take("<1>2.", "Add the step <1> QED");
    assert_eq!(marks(&client.settled()), "3: proved, 4: proved, 6: proved, 8: proved");
    client.take("<1>2.", "End the module");
    client.expect_all_proved();
}

#[test]
fn the_error_in_a_step_is_named_and_a_word_just_begun_is_none() {
    let mut client = Client::with("", "THEOREM TRUE\n<1>1. Absent OBVIOUS\n<1>2. 2 = 2\n  OBV");
    let goal = client.goal_at("Absent", |it| it["step"] == "<1>1");
    assert!(goal["failures"][0]["message"].as_str().unwrap().contains("`Absent`"), "{goal}");
    let goal = client.goal_at("  OBV$\n", |it| it["step"] == "<1>2");
    assert_eq!((&goal["goal"]["text"], &goal["status"]), (&json!("2 = 2"), &json!("missing")));
}

#[test]
fn a_theorem_that_rests_on_a_gap_or_on_a_contradiction_has_a_caveat() {
    let body = r"
EXTENDS Integers
CONSTANT N
LEMMA Wrong == 1 = 2 OBVIOUS
LEMMA Uses == N = 7 BY Wrong
THEOREM N > 6 BY Uses
THEOREM ASSUME N \in Nat, N < 0 PROVE N = 42 OBVIOUS
THEOREM ASSUME N \in Nat, N < 0 PROVE FALSE OBVIOUS
THEOREM N \in Nat => N + 1 > 0 OBVIOUS";
    let mut client = Client::with("", body);
    let expected = "4: refuted, 5: unproved-lemma, 6: unproved-lemma, 7: vacuous";
    client.diagnostics("M", |it| it == expected);
    let (rests, vacuous) = (
        "It rests on Wrong, which is not proved.",
        "Its assumptions contradict each other, so it says nothing.",
    );
    assert_eq!(each(&client.settled()["markers"], "caveat"), ["", rests, rests, vacuous, "", ""]);
    client.edit("M", "LEMMA Wrong == 1 = 2 OBVIOUS", r"ASSUME Wrong == N = 7 /\ N = 8");
    client.diagnostics("M", |it| it == "5: vacuous, 6: vacuous, 7: vacuous, 9: vacuous");
}

const NESTED: &str = r"THEOREM T == Inv => \A k \in Nat : x + k >= 0
<1> SUFFICES ASSUME Inv, NEW k \in Nat PROVE x + k >= 0 OBVIOUS

<1>a. x >= 0 /\ x \in Int
  <2> QED BY Positive DEF Inv

<1>b. CASE k = 0

";

#[test]
fn a_blank_line_has_the_goal_that_remains_and_what_could_be_cited() {
    let mut client = Client::with("--on-demand", &format!("{COUNTER}{NESTED}\\* The end."));
    let goal = client.goal_at("OBVIOUS\n$\n", |it| it["isAfter"] == true);
    assert_eq!(each(&goal["hypotheses"], "text"), ["Inv", r"k \in Nat"]);
    assert_eq!(goal["goal"]["text"], "x + k >= 0");
    let goal = client.goal_at("DEF Inv\n$\n", |it| it["step"] == "<1>a" && it["isAfter"] == true);
    assert_eq!(each(&goal["citable"], "name"), ["<1>a", "Positive"]);
    assert_eq!(goal["names"]["Inv"]["text"], r"Inv == x \in 0..N /\ y \in 0..x");
    assert_eq!(goal["names"]["Inv"]["location"]["range"]["start"], client.position("M", "Inv =="));
    client.goal_at("k = 0\n$\n", |it| it["step"] == "<1>b" && it["isAfter"] == false);
    client.goal_at("====", Value::is_null);
}

#[test]
fn a_click_cites_a_fact_or_a_definition_and_what_is_new_is_marked() {
    let mut client = Client::with("--on-demand", &format!("{COUNTER}{NESTED}"));
    for (command, name) in
        [("cite-fact", "<1>b"), ("cite-definition", "Inv"), ("cite-fact", "<1>a")]
    {
        let arguments = json!([client.document("M"), client.range("CASE"), name]);
        let command = format!("tlaps-rs.{command}.lsp");
        client.run_to_edit(&json!({ "command": command, "arguments": arguments }));
    }
    assert!(client.text("M").contains("CASE k = 0\n  BY <1>b, <1>a DEF Inv\n"));
    let goal = client.goal_at("CASE", |it| it["step"] == "<1>b");
    let are_new: Value =
        goal["hypotheses"].as_array().unwrap().iter().map(|it| it["isNew"].clone()).collect();
    assert_eq!(are_new, json!([false, false, true, true]));
    assert_eq!(goal["previousGoal"], r"x >= 0 /\ x \in Int");
}
