//! Diagnostics, background proving and the goal panel's notifications.

use serde_json::{Value, json};

use super::COUNTER;
use super::client::{Client, each, marks};
use crate::support::ENDLESS;

const PROOFS: &str = r"
EXTENDS Naturals
Limit == 3
THEOREM A == ASSUME NEW n \in Nat PROVE n + Limit > 2
<1>1. n + 1 > 0 OBVIOUS
<1>2. Limit > 2 /\ Limit \in Nat BY DEF Limit
<1> QED BY <1>2
THEOREM B == \A m \in Nat : m * 2 >= m OBVIOUS
";
const ALL_PROVED: &str = "4: proved, 5: proved, 6: proved, 7: proved, 8: proved";

/// The marks after an edit of `M`, and how many obligations went to a worker for it.
fn after(client: &mut Client, old: &str, new: &str) -> (String, u64) {
    let before = client.settled()["attempted"].as_u64().unwrap();
    client.edit("M", old, new);
    let status = client.settled();
    (marks(&status), status["attempted"].as_u64().unwrap() - before)
}

#[test]
fn an_edit_proves_again_only_what_it_changes() {
    let mut client = Client::with("", PROOFS);
    assert_eq!(client.settled()["attempted"], 4);
    assert_eq!(after(&mut client, "n + 1 > 0", "n + 2 > 0"), (ALL_PROVED.into(), 1));
    assert_eq!(after(&mut client, "Limit == 3", "Limit == 3 \\* three"), (ALL_PROVED.into(), 0));
    assert_eq!(after(&mut client, "m \\in Nat : m * 2 >= m", "k \\in Nat : k * 2 >= k").1, 0);
    let broken = "4: failed, 5: proved, 6: failed, 7: proved, 8: proved";
    assert_eq!(after(&mut client, "Limit == 3", "Limit == 2"), (broken.into(), 1));
    client.diagnostics("M", |it| it == "6: refuted");
    assert_eq!(after(&mut client, "n + 2 > 0", "n + 3 > 0"), (broken.into(), 1));
    assert_eq!(after(&mut client, "Limit == 2", "Limit == 3"), (ALL_PROVED.into(), 0));
    client.diagnostics("M", str::is_empty);
}

#[test]
fn half_written_text_spoils_only_its_own_steps() {
    let mut client = Client::with("", PROOFS);
    let (marks, attempted) = after(&mut client, "n + 1 > 0", "n + (1 >");
    assert_eq!((&*marks, attempted), ("4: failed, 5: failed, 6: proved, 7: proved, 8: proved", 0));
    assert_eq!(client.settled()["counts"]["failed"], 1);
    assert_eq!(client.diagnostics("M", |_| true).matches(':').count(), 1);
    after(&mut client, "n + (1 >", "n + 1 > 0");
    let (marks, _) = after(&mut client, "Limit == 3", "Limit == nothing");
    assert!(marks.contains("6: pending") && marks.ends_with("8: proved"), "{marks}");
    client.diagnostics("M", |it| it == "3: unknown-name");
}

#[test]
fn a_change_in_another_module_is_followed_in_a_buffer_and_on_disk() {
    let mut client = Client::with("", "EXTENDS Base\nTHEOREM Limit > 2 BY DEF Limit");
    client.diagnostics("M", |it| it.starts_with("2: "));
    let base = |limit: &str| format!("EXTENDS Naturals\nLimit == {limit}");
    let expect = |client: &mut Client, mark: &str| client.status("M", |it| marks(it) == mark);
    let changes = json!({ "changes": [{ "uri": client.uri("Base"), "type": 2 }] });
    client.project.module("Base", &base("three"));
    client.notify("workspace/didChangeWatchedFiles", changes.clone());
    client.diagnostics("Base", |it| it == "3: unknown-name");
    // Nobody reports this change.
    client.project.module("Base", &base("3"));
    client.diagnostics("Base", str::is_empty);
    expect(&mut client, "3: proved");
    client.open("Base", &base("1"));
    expect(&mut client, "3: failed");
    client.notify("textDocument/didClose", json!({ "textDocument": client.document("Base") }));
    expect(&mut client, "3: proved");
    client.wait_for("client/registerCapability", |it| it.to_string().contains("**/*.tla"));
}

#[test]
fn on_demand_proves_only_what_is_asked() {
    let mut client = Client::with("--on-demand", PROOFS);
    assert_eq!(client.settled()["counts"]["pending"], 4);
    client.execute("tlaps-rs.check-step.lsp", "<1>2.");
    let status = client.status("M", |it| it["counts"]["proved"] == 1 && it["busy"] == false);
    assert_eq!(marks(&status), "4: pending, 5: pending, 6: proved, 7: pending, 8: pending");
    assert_eq!(after(&mut client, "n + 1", "n + 2"), (marks(&status), 0));
    let settings = json!({ "settings": { "tlaps-rs": { "onDemand": false } } });
    client.notify("workspace/didChangeConfiguration", settings);
    client.status("M", |it| marks(it) == ALL_PROVED);
}

#[test]
fn the_step_at_the_cursor_does_not_wait_and_an_edit_cancels_work() {
    let easy = r"THEOREM \A n \in Nat : n + 1 > 0 OBVIOUS";
    let mut client = Client::with("--stretch 10000", &format!("EXTENDS Naturals\n{ENDLESS}\n"));
    client.status("M", |it| marks(it) == "3: progress");
    client.edit("M", "\n====", &format!("\n{easy}\n===="));
    client.status("M", |it| marks(it) == "3: progress, 4: proved");
    client.edit("M", ENDLESS, "");
    assert_eq!(marks(&client.settled()), "4: proved");
}

#[test]
fn the_command_line_reuses_what_the_editor_has_proved() {
    let mut client = Client::with("--cache-dir .tlacache", PROOFS);
    assert_eq!(marks(&client.settled()), ALL_PROVED);
    let run = client.project.module("M", PROOFS).prove("M.tla").exits(0);
    assert_eq!(run.json()["summary"]["cached"], 4);
}

#[test]
fn the_goal_follows_the_cursor_and_explains_a_failure() {
    let theorem = "THEOREM T == ASSUME NEW d \\in 1..2, Inv PROVE Up(d) => x' = x\n\
        <1>1. x' = x + 1 /\\ x \\in Nat => x' = x\n  OBVIOUS\n<1>2. x >= 0\n  BY Positive\n<1> QED";
    let mut client = Client::with("--as-cited", &format!("{COUNTER}{theorem}"));
    let goal = client.goal_at("\n$  BY Positive", |it| it["fix"]["state"] == "found");
    assert_eq!((&goal["theorem"], &goal["step"]), (&json!("T"), &json!("<1>2")));
    assert_eq!(each(&goal["hypotheses"], "text"), [r"d \in 1..2", "Inv", r"N \in Nat /\ N > 0"]);
    assert_eq!(each(&goal["hypotheses"], "name"), ["", "", "Positive"]);
    assert_eq!((&goal["goal"]["text"], &goal["unexpanded"]), (&json!("x >= 0"), &json!(["Inv"])));
    assert_eq!(goal["fix"]["proof"], "BY Positive DEF Inv");
    client.edit("M", "BY Positive", "BY Positive DEF Inv");
    let goal = client.wait_for("tlaps-rs/goal", |it| it[0]["status"] == "proved")[0].clone();
    assert_eq!(goal["expanded"], json!(["Inv"]));
    assert!(goal["hypotheses"][1]["expanded"].as_str().unwrap().contains(r"y \in 0"));

    let goal = client.goal_at("<1>1.", |it| it["step"] == "<1>1" && it["status"] == "failed");
    let table = &goal["failures"][0]["counterexample"];
    assert_eq!(table["columns"], json!(["Before", "After"]));
    assert_eq!(table["rows"][0], json!(["x", ["0", "1"]]));
    client.goal_at("Init ==", Value::is_null);
}

#[test]
fn a_counterexample_is_told_in_the_current_names() {
    let mut client =
        Client::with("", "EXTENDS Naturals\nTHEOREM ASSUME NEW a \\in Nat PROVE a > 0 OBVIOUS");
    let names = |it: &Value| it["failures"][0]["counterexample"]["constants"].clone();
    client.goal_at("OBVIOUS", |it| names(it) == json!([["a", "0"]]));
    client.edit("M", "a \\in Nat PROVE a", "b \\in Nat PROVE b");
    client.goal_at("OBVIOUS", |it| names(it) == json!([["b", "0"]]));
}
