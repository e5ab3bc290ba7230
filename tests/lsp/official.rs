//! What the official TLA+ extension sends and expects.

use std::io::{BufReader, Write};
use std::net::{Ipv4Addr, TcpListener};

use serde_json::{Value, json};

use super::client::{Client, each, framed, listed, read_message};
use crate::support::{ENDLESS, Project};

const MARKERS: &str = "tlaplus/tlaps/proofStepMarkers";
const STEP: &str = "tlaplus/tlaps/currentProofStep";

fn start(flags: &str, body: &str) -> Client {
    let options = json!({ "moduleSearchPaths": null });
    let mut client = Client::start(&format!("--log-io --log-to=io.log --stdio {flags}"), options);
    client.open("M", body);
    client
}

fn expect_marks(client: &mut Client, marks: &str) -> Value {
    let uri = client.uri("M");
    client.latest(MARKERS, |it| it[0] == uri, |it| listed(&it[1], "status") == marks)
}

#[test]
fn it_is_told_of_the_commands_and_the_library() {
    let client = start("", "");
    let capabilities = &client.initialized["capabilities"];
    let commands = capabilities["executeCommandProvider"]["commands"].as_array().unwrap();
    for name in [
        "check-step",
        "proofStepMarkers.fetch",
        "currentProofStep.set",
        "moduleSearchPaths.updated",
    ] {
        assert!(commands.contains(&json!(format!("tlaplus.tlaps.{name}.lsp"))));
    }
    let library = capabilities["experimental"]["moduleSearchPaths"][0].as_str().unwrap();
    assert!(std::path::Path::new(library).join("TLAPS.tla").is_file());
    assert!(client.project.read("io.log").contains("<- {"));
    // Two clients in one window must not register the same command.
    let own = Client::with("", "").initialized["capabilities"]["executeCommandProvider"].clone();
    assert!(own["commands"].as_array().unwrap().iter().all(|it| !commands.contains(it)));
}

#[test]
fn it_checks_a_step_and_shows_a_counterexample() {
    let body = "EXTENDS Naturals\nTHEOREM ASSUME NEW n \\in Nat PROVE n >= 0\n\
        <1>1. n > 0\n  OBVIOUS\n<1>2. n = n OMITTED\n<1>3. n + 0 = n\n<1> QED OBVIOUS";
    let mut client = start("--on-demand", body);
    expect_marks(&mut client, "3: pending, 4: pending, 6: omitted, 7: missing, 8: pending");
    let params = json!({ "textDocument": client.document("M"), "range": client.range("THEOREM"), "context": { "diagnostics": [] } });
    let actions = client.request("textDocument/codeAction", params);
    assert_eq!(each(&actions, "title"), ["Check proofs on lines 3-8"]);
    assert_eq!(actions[0]["command"]["command"], "tlaplus.tlaps.check-step.lsp");
    client.request("workspace/executeCommand", actions[0]["command"].clone());
    let markers =
        expect_marks(&mut client, "3: failed, 4: failed, 6: omitted, 7: missing, 8: proved");
    assert_eq!(markers[1][1]["range"]["end"], client.position("M", "n > 0$"));
    assert_eq!(markers[1][1]["hover"], "Proof failed.");
    let published =
        client.wait_for("textDocument/publishDiagnostics", |it| it["diagnostics"] != json!([]));
    assert!(published["diagnostics"][0]["message"].as_str().unwrap().contains("PROVE  n > 0"));

    let step_at = |client: &mut Client, marked: &str, kind: &str| {
        client.execute("tlaplus.tlaps.currentProofStep.set.lsp", marked);
        client.wait_for(STEP, |it| it[0]["kind"] == kind)[0].clone()
    };
    let obligation = &step_at(&mut client, "<1>1.", "leaf")["obligations"][0];
    assert_eq!((&obligation["role"], &obligation["status"]), (&json!("main"), &json!("failed")));
    assert_eq!(obligation["normalized"], "ASSUME n \\in Nat\nPROVE  n > 0");
    // A note is shown as a paragraph, so each line needs its own.
    assert_eq!(each(&obligation["notes"], "text")[1..3], ["Counterexample:", "n = 0"]);
    let counts = json!({ "proved": 1, "failed": 1, "omitted": 1, "missing": 1, "pending": 0, "progress": 0 });
    assert_eq!(step_at(&mut client, "THEOREM", "struct")["sub_count"], counts);
    assert_eq!(step_at(&mut client, "EXTENDS", "module")["status"], "failed");
    assert_eq!(step_at(&mut client, "<1>2.", "omitted")["status"], "omitted");

    let elsewhere = json!([{ "uri": "untitled:Untitled-1" }, [{ "line": 0, "character": 0 }, { "line": 0, "character": 0 }]]);
    let params =
        json!({ "command": "tlaplus.tlaps.currentProofStep.set.lsp", "arguments": elsewhere });
    client.request("workspace/executeCommand", params);
    client.wait_for(STEP, |it| *it == json!([null]));
}

#[test]
fn it_has_markers_sent_again_and_changes_the_search_path() {
    let mut client = start("", "EXTENDS Far\nTHEOREM Yes BY DEF Yes");
    expect_marks(&mut client, "3: pending");
    client.project.module("far/Far", "Yes == TRUE");
    let paths = json!([client.project.path("far"), "jarfile:/missing.jar!/"]);
    let params =
        json!({ "command": "tlaplus.tlaps.moduleSearchPaths.updated.lsp", "arguments": paths });
    client.request("workspace/executeCommand", params);
    expect_marks(&mut client, "3: proved");
    let start = client.received.len();
    let report =
        client.request("textDocument/diagnostic", json!({ "textDocument": client.document("M") }));
    assert_eq!(report, json!({ "kind": "full", "items": [] }));
    client.since(start, |it| it["method"] == MARKERS);
    let start = client.received.len();
    client.execute("tlaplus.tlaps.proofStepMarkers.fetch.lsp", "");
    client.since(start, |it| it["method"] == "textDocument/publishDiagnostics");
}

#[test]
fn progress_is_reported_and_can_be_cancelled() {
    let mut client = start("--stretch 10000", &format!("EXTENDS Naturals\n{ENDLESS}"));
    let report = client.wait_for("$/progress", |it| it["value"]["kind"] == "report");
    assert_eq!(report["value"]["message"], "0/1");
    client.notify("window/workDoneProgress/cancel", json!({ "token": report["token"] }));
    client.wait_for("$/progress", |it| it["value"]["kind"] == "end");
    expect_marks(&mut client, "3: pending");
}

#[test]
fn it_may_listen_on_a_port() {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let (project, port) = (Project::empty(), listener.local_addr().unwrap().port());
    let mut command = project.command(&format!("lsp --socket={port}"));
    let mut server = command.env("XDG_CACHE_HOME", project.path(".cache")).spawn().unwrap();
    let (mut stream, _) = listener.accept().unwrap();
    let request = json!({ "jsonrpc": "2.0", "id": 1, "method": "initialize", "params": { "capabilities": {} } });
    stream.write_all(framed(request).as_bytes()).unwrap();
    let response = read_message(&mut BufReader::new(stream)).unwrap();
    assert_eq!(response["result"]["serverInfo"]["name"], "tlaps-rs");
    assert!(server.wait().unwrap().success());
}

#[test]
fn what_it_finds_by_itself_is_not_found_twice() {
    let mut client =
        start("--on-demand", "One == 1\nTHEOREM One = 1\n<1>a. TRUE\n<1> QED BY <1>a DEF One");
    assert_eq!(client.initialized["capabilities"]["documentSymbolProvider"], false);
    let mut is_found =
        |marked| !client.request("textDocument/definition", client.at(marked, json!({}))).is_null();
    assert_eq!([is_found("DEF $One"), is_found("BY $<1>a")], [false, true]);
}

#[test]
fn a_theorem_that_rests_on_a_false_lemma_gets_no_tick() {
    let mut client = start("", "LEMMA Wrong == 1 = 2 OBVIOUS\nTHEOREM 3 = 4 BY Wrong");
    let markers = expect_marks(&mut client, "2: failed, 3: omitted");
    assert_eq!(markers[1][1]["hover"], "It rests on Wrong, which is not proved.");
}
