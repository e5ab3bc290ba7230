//! What keystrokes bring: indentation, step numbers, completions and templates.

use expect_test::{Expect, expect};
use serde_json::{Value, json};

use super::client::{Client, each};

const HEADER: &str = "---- MODULE M ----\nEXTENDS Naturals\n";

/// Types at the end of the text, in an editor that indents nothing by itself.
fn type_keys(client: &mut Client, keys: &str) {
    for key in keys.chars() {
        let text = format!("{}{key}", client.text("M"));
        let (line, column) = (text.matches('\n').count(), text.rsplit('\n').next().unwrap().len());
        client.set_text("M", text);
        if "\n ".contains(key) {
            let params = json!({
                "textDocument": client.document("M"), "ch": key,
                "position": { "line": line, "character": column },
                "options": { "tabSize": 2, "insertSpaces": true },
            });
            let edits = client.request("textDocument/onTypeFormatting", params);
            client.apply_edits("M", &edits);
        }
    }
}

fn started(text: &str) -> Client {
    let mut client = Client::start("--on-demand", json!({ "goals": true }));
    client.open_text("M", text.into());
    client
}

#[track_caller]
fn check(keys: &str, expected: Expect) {
    let mut client = started(HEADER);
    type_keys(&mut client, keys);
    expected.assert_eq(&format!("{}|\n", &client.text("M")[HEADER.len()..]));
}

#[test]
fn enter_lines_up_with_the_innermost_bullet_list() {
    check(
        "A == /\\ 1 = 1 \\* One.\n/\\ \\/ 2 = 2\n\\/ 3 = 3\n\nB == 1\n(* /\\ a\n",
        expect![[r#"
        A == /\ 1 = 1 \* One.
             /\ \/ 2 = 2
                \/ 3 = 3
        
        B == 1
        (* /\ a
        |
    "#]],
    );
}

#[test]
fn enter_numbers_the_next_step_and_leaves_a_finished_proof() {
    check(
        "THEOREM 2 > 1\n<1>1. 3 > 2\n<2>1. 4 > 3\nOBVIOUS\nQED\nBY <2>1\n\n1 = 1 OBVIOUS\nQED OBVIOUS\n",
        expect![[r#"
            THEOREM 2 > 1
            <1>1. 3 > 2
              <2>1. 4 > 3
                OBVIOUS
              <2>2. QED
                BY <2>1

            <1>2. 1 = 1 OBVIOUS
            <1>3. QED OBVIOUS
            |
        "#]],
    );
}

#[test]
fn an_offered_number_gives_way_to_another_label_or_the_rest_of_a_by() {
    check(
        "A == 1\nTHEOREM A = 1\n<1>1 A > 0\nBY TRUE\nDEF A\n<1>a. A = A OBVIOUS\n<1> QED\nBY <1>1,\n",
        expect![[r#"
            A == 1
            THEOREM A = 1
            <1>1 A > 0
              BY TRUE
                 DEF A
            <1>a. A = A OBVIOUS
            <1> QED
              BY <1>1,
            |
        "#]],
    );
}

#[test]
fn nothing_is_offered_that_enter_would_put_in_place_of_a_whole_word() {
    let mut client = started(HEADER);
    let mut offered = |typed: &str| {
        client.set_text("M", format!("{HEADER}CONSTANT Nodes, N\n{typed}"));
        let params = client.at(&format!("N\n{typed}$"), json!({}));
        let items = client.request("textDocument/completion", params);
        each(&items, "label").into_iter().map(String::from).collect::<Vec<_>>()
    };
    let whole = [
        "CONSTANT N",
        "VARIABLES a, t",
        r"A == N \in",
        "THEOREM TRUE <1> QED",
        "THEOREM ASSUME NEW n",
    ];
    for typed in whole {
        assert_eq!(offered(typed), [""; 0], "{typed}");
    }
    assert_eq!(offered("A == N")[0], "N");
    assert!(!offered("A == t").contains(&"TAKE".into()));
    assert!(offered("THEOREM TRUE OBV").contains(&"OBVIOUS".into()));
}

#[test]
fn an_empty_file_is_offered_legal_modules() {
    let mut client = started("");
    let items = client.request("textDocument/completion", client.at("", json!({})));
    assert_eq!(each(&items, "label"), ["module", "specification"]);
    let lenses = client.lenses();
    assert_eq!(lenses[0]["title"], "Start module M");
    client.run_to_edit(&lenses[0]);
    client.diagnostics("M", str::is_empty);
    client.set_text("M", String::new());
    client.apply_edits("M", &Value::Array(vec![items[1]["textEdit"].clone()]));
    client.diagnostics("M", str::is_empty);
    assert!(client.text("M").contains("THEOREM Safety"));
}
