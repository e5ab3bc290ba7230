//! What LSP 3.17 asks of a server, and editors that announce nothing.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::client::{Client, each};
use crate::support::repository;

fn plain(body: &str) -> Client {
    let mut client = Client::spawn("");
    client.initialize_with(json!({}), Value::Null);
    client.open("M", body);
    client
}

#[test]
fn exit_without_shutdown_gives_1() {
    let mut client = plain("");
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn an_unknown_dollar_request_is_answered() {
    assert_eq!(plain("").call("$/unheard", json!({}))["error"]["code"], -32601);
}

#[test]
fn it_ends_with_the_process_of_the_editor() {
    let mut editor = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut client = Client::start(&format!("--clientProcessId={}", editor.id()), Value::Null);
    // Waiting would close the input, which ends the server too.
    let _input = client.server.stdin.take();
    editor.wait().unwrap();
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn an_editor_gets_only_what_it_has_announced() {
    let mut client = plain("One == 1\nTHEOREM T == One = 1 /\\ TRUE\n<1> QED");
    assert_eq!(client.initialized["capabilities"]["codeActionProvider"], true);
    let hover = client.request("textDocument/hover", client.at("== $One", json!({})));
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with("One == 1\n"));
    let symbols = client.request("textDocument/documentSymbol", client.at("", json!({})));
    assert_eq!(each(&symbols, "name"), ["M", "One", "T", "<1>"]);
    assert_eq!(each(&symbols, "containerName"), ["", "M", "M", "T"]);
    assert_eq!(each(&client.actions("QED"), "command"), ["tlaplus.tlaps.check-step.lsp"]);
    client.execute("tlaplus.tlaps.fix-step.lsp", "QED");
    client.wait_for("window/showMessage", |it| it.to_string().contains("does not take edits"));
    assert!(client.received.iter().all(|it| it.get("method").and(it.get("id")).is_none()));
}

#[test]
fn without_action_literals_an_edit_is_a_command() {
    let mut client = Client::spawn("");
    let workspace = json!({ "applyEdit": true, "workspaceEdit": { "documentChanges": true } });
    client.initialize_with(json!({ "workspace": workspace }), Value::Null);
    client.open("M", "THEOREM 1 = 1 /\\ 2 = 2");
    let action = client.actions("THEOREM")[0].clone();
    assert_eq!(action["title"], r"Decompose the goal (/\)");
    client.run_to_edit(&action);
    assert!(client.text("M").contains("<1>2. 2 = 2"));
}

#[test]
fn without_a_gutter_a_gap_is_a_warning_and_the_goal_is_a_hover() {
    let body = "LEMMA A == 1 = 1\nLEMMA B == 2 = 2 OMITTED\n\
        THEOREM ASSUME NEW S, NEW x \\in S PROVE S # {}\n<1>1. x = x OBVIOUS\n\n<1> QED OBVIOUS";
    let mut client = plain(body);
    client.diagnostics("M", |it| it == "2: missing-proof, 3: omitted-proof");
    let hover = client.request("textDocument/hover", client.at("OBVIOUS\n$\n", json!({})));
    let expected = "\\* What remains after <1>1.\nASSUME x \\in S\nPROVE  S # {}\n\
        \\* Could be cited: <1>1, B, A";
    assert_eq!(hover["contents"]["value"], expected);
}

#[test]
fn each_part_of_the_server_uses_only_the_parts_below_it() {
    let layers = "setup places editor proving workspace features outbox session protocol";
    let rank = |name: &str| layers.split(' ').position(|it| it == name);
    let root = repository("crates/lsp/src");
    let mut pending = vec![root.clone()];
    while let Some(path) = pending.pop() {
        let Ok(text) = std::fs::read_to_string(&path) else {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        };
        let own = path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap();
        for used in text.split("crate::").skip(1).filter_map(|it| it.split([':', ';']).next()) {
            let is_below = rank(used).is_some() && rank(used) <= rank(own.trim_end_matches(".rs"));
            assert!(is_below, "{} uses {used}", path.display());
        }
    }
}
