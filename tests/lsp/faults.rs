//! Malformed and disordered messages, storms of edits, and workers that die.

use serde_json::{Value, json};

use super::client::{Client, framed, marks};
use super::{COUNTER, module};

const TRUTH: &str = "EXTENDS Naturals\nTHEOREM \\A n \\in Nat : n + 1 > 0 OBVIOUS";

#[test]
fn no_message_stops_the_server() {
    let mut client = Client::spawn("");
    client.open("Early", TRUTH);
    assert_eq!(client.call("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(client.call("initialize", json!(7))["error"]["code"], -32602);
    client.initialize(json!({ "goals": true, "moduleSearchPaths": 5 }));
    assert_eq!(client.call("initialize", json!({ "capabilities": {} }))["error"]["code"], -32600);
    client.open("M", TRUTH);
    let bodies =
        ["", "{", "[]", "null", "{}", r#"{"jsonrpc":"2.0","id":77,"result":1}"#, r#"{"method":4}"#];
    bodies.iter().for_each(|body| client.write(framed(body)));
    client.write(b"noise\r\n\r\nContent-Length: x\r\n\r\nContent-Length: 2\r\n\r\n\xff\xfe");
    client.write(framed("[".repeat(100_000)));
    client.since(0, |it| it["error"]["code"] == -32700);
    client.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": "file:///never" } }));
    client.notify("$/cancelRequest", json!({ "id": 999 }));
    assert_eq!(client.call("no/such", json!({}))["error"]["code"], -32601);
    for params in [
        json!({ "command": "none" }),
        json!({ "command": "tlaps-rs.fix-step.lsp", "arguments": [1] }),
    ] {
        assert_eq!(client.call("workspace/executeCommand", params)["error"]["code"], -32602);
    }
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    for name in ["M", "Early"] {
        let params = json!({ "textDocument": { "uri": client.uri(name) }, "position": far });
        assert_eq!(client.request("textDocument/hover", params), Value::Null);
    }
    assert_eq!(marks(&client.settled()), "3: proved");
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn an_old_change_is_ignored_and_a_partial_one_is_applied() {
    let mut client = Client::with("", &format!("(* 𝔸 *) {}", TRUTH.replace('\n', " ")));
    let (uri, start) = (client.uri("M"), client.position("M", "> $0"));
    let range = json!({ "start": start, "end": client.position("M", "> 0$") });
    let change = |version: i32, change: Value| json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": [change] });
    client.notify("textDocument/didChange", change(5, json!({ "range": range, "text": "1" })));
    client.notify("textDocument/didChange", change(4, json!({ "text": module("M", TRUTH) })));
    let status = client.wait_for("tlaps-rs/status", |it| it["version"] != 1 && it["busy"] == false);
    assert_eq!((&status["version"], marks(&status)), (&json!(5), "2: failed".into()));
    client.wait_for("textDocument/publishDiagnostics", |it| {
        it["diagnostics"][0]["code"] == "refuted"
    });
}

#[test]
fn no_false_version_is_shown_proved_in_a_storm_of_edits() {
    let mut client = Client::with("", TRUTH);
    client.settled();
    for version in 2..=300 {
        // The even versions are false.
        let bound = if version % 2 == 0 { version + 1 } else { 0 };
        client.set_text("M", module("M", &TRUTH.replace("> 0", &format!("> {bound}"))));
        if version % 25 == 0 {
            client.status("M", |_| true);
        }
    }
    assert_eq!(marks(&client.settled()), "3: failed");
    let statuses = client.received.iter().filter(|it| it["method"] == "tlaps-rs/status");
    for status in statuses.map(|it| &it["params"]) {
        assert!(status["version"].as_u64().unwrap() % 2 == 1 || marks(status) != "3: proved");
    }
}

#[test]
fn every_request_is_answered_anywhere_in_mangled_text() {
    let proof = "THEOREM T == Spec ⇒ □Inv\n<1>1. Init => Inv BY DEF Init\n<1>3. CASE Next (* é *)\n<1> QED BY <1>1";
    let whole: Vec<char> = module("M", &format!("{COUNTER}{proof}")).chars().collect();
    let (mut client, mut random) = (Client::with("--on-demand", ""), fastrand::Rng::with_seed(8));
    let methods = "hover definition references documentHighlight completion documentSymbol \
        foldingRange semanticTokens/full codeAction codeLens rename onTypeFormatting";
    for _ in 0..60 {
        let (mut text, start) = (whole.clone(), random.usize(..whole.len()));
        text.drain(start..(start + random.usize(..30)).min(whole.len()));
        client.set_text("M", text.into_iter().collect());
        let position = json!({ "line": random.u32(8..18), "character": random.u32(..30) });
        let params = json!({
            "textDocument": client.document("M"), "position": position, "newName": "z",
            "ch": if random.bool() { "\n" } else { " " }, "options": { "tabSize": 2, "insertSpaces": true },
            "range": { "start": position, "end": position },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
        });
        let arguments = json!([client.document("M"), params["range"]]);
        let cursor =
            json!({ "command": "tlaps-rs.currentProofStep.set.lsp", "arguments": arguments });
        client.request("workspace/executeCommand", cursor);
        for method in methods.split_whitespace() {
            let response = client.call(&format!("textDocument/{method}"), params.clone());
            let is_refusal = method == "rename" && response["error"]["code"] == -32602;
            assert!(response.get("error").is_none() || is_refusal, "{method}: {response}");
        }
    }
    assert!(client.received.iter().all(|it| it["method"] != "window/showMessage"));
}

#[test]
fn a_proof_that_expands_without_bound_costs_one_step() {
    let link = |i: usize| format!("D{i}(x) == <<D{0}(x + 1), D{0}(x + 2)>>\n", i - 1);
    let chain: String = (1..40).map(link).collect();
    let names = (0..40).map(|i| format!("D{i}")).collect::<Vec<_>>().join(", ");
    let proofs = format!("THEOREM D39(1) = 1 BY DEF {names}\nTHEOREM D0(1) = 1 BY DEF D0");
    let mut client = Client::with("", &format!("EXTENDS Naturals\nD0(x) == x\n{chain}{proofs}"));
    client.execute("tlaps-rs.currentProofStep.set.lsp", "THEOREM");
    assert_eq!(marks(&client.settled()), "43: failed, 44: proved");
    client.diagnostics("M", |it| it == "43: expansion-too-large");
}

#[cfg(target_os = "linux")]
#[test]
fn a_worker_that_dies_costs_one_step() {
    use crate::support::{ENDLESS, signal};
    let mut client =
        Client::with("--stretch 10000", &TRUTH.replace('\n', &format!("\n{ENDLESS}\n")));
    signal(crate::faults::busy_worker(&client.server), libc::SIGUSR1);
    client.diagnostics("M", |it| it == "3: crash");
    client.status("M", |it| marks(it) == "3: failed, 4: proved");
    client.execute("tlaps-rs.check-step.lsp", "a * a");
    client.status("M", |it| marks(it) == "3: progress, 4: proved");
}
