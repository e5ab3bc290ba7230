//! The lenses that check an invariant or a model.

use expect_test::expect;
use serde_json::{Value, json};

use super::COUNTER;
use super::client::{Client, each};

/// The check, once it is about the present text and has this verdict.
#[track_caller]
fn induction(client: &mut Client, verdict: &str) -> Value {
    // The server has then seen every edit.
    client.lenses();
    let is_wanted = |it: &Value| it[0]["verdict"] == verdict && it[0]["outdated"].is_null();
    client.wait_for("tlaps-rs/induction", is_wanted)[0].clone()
}

#[track_caller]
fn lens(client: &mut Client, title: &str) -> Value {
    let lenses = client.lenses();
    let found = each(&lenses, "title").iter().rposition(|it| it.starts_with(title));
    lenses[found.unwrap_or_else(|| panic!("only {lenses}"))].clone()
}

#[test]
fn the_check_of_an_invariant_stays_and_follows_the_text() {
    let mut client = Client::with("", &format!("{COUNTER}Weak == y \\in 0..N"));
    let command = lens(&mut client, "Check inductiveness");
    client.request("workspace/executeCommand", command);
    let weak = induction(&mut client, "not-inductive");
    assert_eq!(weak["counterexample"]["columns"], json!(["Start", "After Copy"]));
    assert!(weak["grid"]["rows"].as_array().unwrap().contains(&json!(["Copy", ["refuted"]])));
    assert!(weak["message"].as_str().unwrap().ends_with("lacks a type invariant for x."));
    lens(&mut client, "✗ Not inductive: Copy breaks Weak");

    client.edit("M", "Weak == y", r"Weak == x \in ( /\ y");
    lens(&mut client, "Waiting for errors");
    client.wait_for("tlaps-rs/induction", |it| {
        it[0]["outdated"].is_string() && it[0]["grid"] == weak["grid"]
    });
    client.edit("M", r"x \in ( /\", r"x \in 0..N /\");
    induction(&mut client, "inductive");
    client.wait_for("workspace/codeLens/refresh", |_| true);

    let start = client.received.len();
    client.edit("M", "====", "THEOREM Weak\n<1>1. TRUE\n====");
    lens(&mut client, "✓ Inductive");
    assert!(client.received[start..].iter().all(|it| it["method"] != "tlaps-rs/induction"));
    client.execute("tlaps-rs.close-invariant.lsp", "");
    client.wait_for("tlaps-rs/induction", |it| it[0].is_null());
}

const RELAY: &str = r"
VARIABLES sent, wire, got
Init == sent = FALSE /\ wire = FALSE /\ got = FALSE
Send == sent' = TRUE /\ wire' = TRUE /\ got' = got
Get == wire /\ got' = TRUE /\ UNCHANGED <<sent, wire>>
Next == Send \/ Get
Spec == Init /\ [][Next]_<<sent, wire, got>>
\* Nothing comes from nowhere.
Inv == sent \in BOOLEAN /\ wire \in BOOLEAN /\ got \in BOOLEAN
       /\ (got => sent)
THEOREM Inv /\ Get => Inv' BY ONLY TRUE DEF Inv, Get
";

#[test]
fn strengthen_inserts_the_lemmas_and_expands_them_where_the_invariant_is() {
    let mut client = Client::with("", RELAY);
    client.execute("tlaps-rs.induct.lsp", "Inv ==");
    assert_eq!(induction(&mut client, "not-inductive")["canStrengthen"], true);
    let command = lens(&mut client, "Strengthen");
    client.run_to_edit(&command);
    let text = client.text("M");
    let lemma = text.lines().find_map(|line| line.strip_prefix("Lemma1 == ")).unwrap();
    let text = text.replace(lemma, "...");
    expect![[r#"
        Spec == Init /\ [][Next]_<<sent, wire, got>>
        Lemma1 == ...

        \* Nothing comes from nowhere.
        Inv == /\ sent \in BOOLEAN /\ wire \in BOOLEAN /\ got \in BOOLEAN
                  /\ (got => sent)
               /\ Lemma1
        THEOREM Inv /\ Get => Inv' BY ONLY TRUE DEF Inv, Lemma1, Get
        ====
    "#]]
    .assert_eq(&text[text.find("Spec ==").unwrap()..]);
    induction(&mut client, "inductive");
    client.expect_all_proved();
    client.wait_for("tlaps-rs/activity", |it| it[0].is_null());
}

#[test]
fn a_lens_checks_the_model_with_small_constants_or_those_of_the_configuration() {
    let mut client =
        Client::with("", &format!("{COUNTER}Low == y < 5\nTHEOREM Spec => []Inv OMITTED"));
    let run = |client: &mut Client| {
        let (command, start) = (lens(client, "Check model"), client.received.len());
        client.request("workspace/executeCommand", command);
        client.since(start, |it| it["method"] == "tlaps-rs/finding")["params"][0].clone()
    };
    assert_eq!(run(&mut client)["verdict"], "ok");
    client.project.write("M.cfg", "CONSTANT N = 6\nINVARIANT Low");
    let found = run(&mut client);
    assert_eq!(found["message"], "This behaviour breaks Low.");
    assert_eq!(found["counterexample"]["columns"][4], "After Copy");
    client.project.write("M.cfg", "INVARIANT Absent");
    assert!(run(&mut client)["message"].as_str().unwrap().contains("M.cfg"));
}

#[test]
fn a_false_theorem_gets_its_behaviour_until_it_is_mended() {
    let mut client = Client::with("", &format!("{COUNTER}THEOREM Spec => [](y = 0)"));
    client.diagnostics("M", |it| it == "13: false-theorem");
    let goal = client.goal_at("THEOREM", |it| it["behaviour"].is_object());
    assert_eq!(
        goal["behaviour"]["table"]["columns"],
        json!(["Start", "After Up(1)", "After Copy"])
    );
    client.edit("M", "[](y = 0)", "<>(y = 1)");
    let is_lasso = |it: &Value| it["behaviour"].to_string().contains("for ever");
    client.goal_at("THEOREM", is_lasso);
    client.edit("M", "<>(y = 1)", "[](y <= x)");
    client.settled();
    client.diagnostics("M", str::is_empty);
}

#[test]
fn a_lens_finds_a_proof_or_shows_why_there_is_none() {
    let mut client = Client::with("", &format!("{COUNTER}THEOREM Safe == Spec => [](y <= N)"));
    let command = lens(&mut client, "Find a proof");
    client.run_to_edit(&command);
    client.expect_all_proved();
    client.since(0, |it| it["params"][0]["title"] == "Finding a proof");
    client.edit("M", "====", "THEOREM Spec => [](y = 0)\n====");
    let command = lens(&mut client, "Find a proof");
    client.request("workspace/executeCommand", command);
    let found = client.wait_for("tlaps-rs/finding", |it| it[0]["verdict"] == "false");
    assert_eq!(found[0]["counterexample"]["columns"][2], "After Copy");
}

#[test]
fn a_search_shows_its_progress_and_can_be_cancelled() {
    let mut client = Client::start("--on-demand --stretch 10000", Value::Null);
    client.open(
        "M",
        &format!("EXTENDS Naturals\n{}", crate::support::ENDLESS.replace("OBVIOUS", "")),
    );
    let command = lens(&mut client, "Find a proof");
    client.request("workspace/executeCommand", command);
    let begin = client.since(0, |it| it["params"]["value"]["title"] == "Finding a proof");
    client.notify("window/workDoneProgress/cancel", json!({ "token": begin["params"]["token"] }));
    client.wait_for("$/progress", |it| it["value"]["kind"] == "end");
    assert!(client.received.iter().all(|it| it["method"] != "workspace/applyEdit"));
}
