//! A PlusCal algorithm in the editor.

use serde_json::{Value, json};

use super::client::Client;

const ALGORITHM: &str = "EXTENDS Naturals
Limit == 3
(* --algorithm Count {
  variable count = 0;
  { again: while (count < Limit) { count := count + 1 } }
} *)
\\* BEGIN TRANSLATION
\\* END TRANSLATION";

#[test]
fn an_algorithm_is_checked_as_it_is_typed_and_translated_on_request_or_on_saving() {
    let mut client = Client::with("", ALGORITHM);
    client.diagnostics("M", |it| it == "4: missing-translation");
    client.edit("M", "again: while", "again: skip; while");
    client.diagnostics("M", |it| it == "6: missing-label");
    client.edit("M", "skip; ", "");
    client.take("while", "Translate the PlusCal algorithm");
    client.diagnostics("M", str::is_empty);

    client.edit("M", "count + 1 }", "count + 2 }");
    client.diagnostics("M", |it| it == "4: stale-translation");
    let saving = json!({ "textDocument": client.document("M"), "reason": 1 });
    assert_eq!(client.request("textDocument/willSaveWaitUntil", saving.clone()), Value::Null);
    let settings = json!({ "settings": { "tlaps-rs": { "translateOnSave": true } } });
    client.notify("workspace/didChangeConfiguration", settings);
    let edits = client.request("textDocument/willSaveWaitUntil", saving);
    client.apply_edits("M", &edits);
    client.diagnostics("M", str::is_empty);
    assert!(client.text("M").contains("count' = count + 2"));
}

#[test]
fn definitions_are_found_across_the_translation() {
    let mut client = Client::with("", ALGORITHM);
    client.take("while", "Translate");
    for (from, to) in [
        ("{ $again:", "\n$again =="),
        ("\n$again ==", "{ $again:"),
        ("< $Limit)", "$Limit =="),
        ("($count <", "variable $count"),
        ("Next == $again", "\n$again =="),
    ] {
        let found = client.request("textDocument/definition", client.at(from, json!({})));
        assert_eq!(found["range"]["start"], client.position("M", to), "{from}");
    }
}

#[test]
fn an_algorithm_is_not_coloured_as_a_comment() {
    let mut client = Client::start("", Value::Null);
    client.open("M", ALGORITHM);
    assert_eq!(client.tokens_of_line(4), ["variable keyword", "0 number"]);
    assert_eq!(client.tokens_of_line(5), ["again label", "while keyword", "1 number"]);
    assert_eq!(client.tokens_of_line(6), [" *) comment"]);
}
