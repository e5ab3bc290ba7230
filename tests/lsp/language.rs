//! Hover, navigation, renaming, completion, outline, folding and colours.

use serde_json::{Value, json};

use super::client::{Client, each};

const OTHER: &str = "CONSTANT n\n\\* Twice ``` as much.\nDouble == <<n, n>>\nLOCAL Hidden == 1";
const MAIN: &str = r#"
EXTENDS Naturals, TLAPS
CONSTANT k
ASSUME Small == k ∈ 1..3
I == INSTANCE Other WITH n <- k
Pair == <<"𝔸é", I!Double, k>>
(* Two lines
   of comment. *)
THEOREM T == ASSUME NEW x PROVE x = x
<1>1. k > 0
  <2>a. k ∈ Nat BY Small
  <2> QED BY <2>a, Small
<1> QED BY <1>1 DEF Pair
"#;

fn client() -> Client {
    let mut client = Client::start("--on-demand", Value::Null);
    client.project.module("Other", OTHER).module("deep/User", "EXTENDS Other\nUsed == Double");
    let paths = json!({ "settings": { "tlaps-rs": { "moduleSearchPaths": ["."] } } });
    client.notify("workspace/didChangeConfiguration", paths);
    client.open("M", MAIN);
    client
}

fn ask(client: &mut Client, method: &str, marked: &str, others: Value) -> Value {
    let params = client.at(marked, others);
    client.request(&format!("textDocument/{method}"), params)
}

fn place(client: &Client, location: &Value) -> String {
    let start = &location["range"]["start"];
    format!("{}:{}:{}", client.name_of(&location["uri"]), start["line"], start["character"])
}

#[test]
fn hover_shows_the_definition_with_its_comment_as_text() {
    let mut client = client();
    let hover = ask(&mut client, "hover", "I!Dou$ble", json!({}));
    assert_eq!(hover["range"]["start"], json!({ "line": 5, "character": 19 }));
    let expected = "````tlaplus\n\\* Twice ``` as much.\nDouble == <<n, n>>\n````\n\n\
        constant-level definition in `Other.tla`, line 4";
    assert_eq!(hover["contents"]["value"], expected);
    let step = ask(&mut client, "hover", "BY <$2>a", json!({}));
    assert!(step["contents"]["value"].as_str().unwrap().contains("<2>a. k ∈ Nat\n"));
}

#[test]
fn definitions_are_found_through_instances_labels_and_the_library() {
    let mut client = client();
    for (marked, expected) in
        [("I!$Double", "Other:3:0"), ("Double, $k", "M:2:9"), ("BY $<1>1", "M:9:0")]
    {
        let found = ask(&mut client, "definition", marked, json!({}));
        assert_eq!(place(&client, &found), expected);
    }
    let bundled = ask(&mut client, "definition", "∈ $Nat", json!({}));
    let text =
        std::fs::read_to_string(&bundled["uri"].as_str().unwrap()["file://".len()..]).unwrap();
    let line = text.lines().nth(bundled["range"]["start"]["line"].as_u64().unwrap() as usize);
    assert!(line.unwrap().starts_with("Nat "));
    let item =
        json!({ "uri": bundled["uri"], "languageId": "tlaplus", "version": 1, "text": text });
    client.notify("textDocument/didOpen", json!({ "textDocument": item }));
    let found =
        client.wait_for("textDocument/publishDiagnostics", |it| it["uri"] == bundled["uri"]);
    assert_eq!(found["diagnostics"], json!([]));
}

#[test]
fn references_reach_files_that_are_not_open() {
    let mut client = client();
    let context = json!({ "context": { "includeDeclaration": false } });
    let found = ask(&mut client, "references", "I!$Double", context);
    let places: Vec<_> = found.as_array().unwrap().iter().map(|it| place(&client, it)).collect();
    assert_eq!(places, ["M:5:19", "User:2:8"]);
    assert_eq!(
        ask(&mut client, "documentHighlight", "BY $Small", json!({})).as_array().unwrap().len(),
        3
    );
}

fn rename(client: &mut Client, marked: &str, name: &str) -> Result<(), String> {
    let response =
        client.call("textDocument/rename", client.at(marked, json!({ "newName": name })));
    match response["error"]["message"].as_str() {
        Some(refusal) => return Err(refusal.into()),
        None => client.apply(&response["result"]),
    }
    Ok(())
}

#[test]
fn names_and_labels_are_renamed_unless_that_breaks_something() {
    let mut client = client();
    let prepared = ask(&mut client, "prepareRename", "BY $<2>a", json!({}));
    assert_eq!(prepared["start"], client.position("M", "BY <2>$a"));
    rename(&mut client, "BY $<2>a", "<2>nat").unwrap();
    rename(&mut client, "<- $k", "size").unwrap();
    assert_eq!(
        client.text("M"),
        super::module("M", &MAIN.replace("<2>a", "<2>nat").replace('k', "size"))
    );
    rename(&mut client, "WITH $n", "m").unwrap();
    assert!(client.text("Other").contains("<<m, m>>") && client.text("M").contains("WITH m <-"));
    for (marked, name, refusal) in [
        ("NEW $x", "size", "would break line 9"),
        ("I!$Double", "Used", "User.tla"),
        ("NEW $x", "a b", "no legal name"),
        ("NEW $x", "THEN", "would break"),
        ("∈ $Nat", "Whole", "library"),
    ] {
        let message = rename(&mut client, marked, name).unwrap_err();
        assert!(message.contains(refusal), "{message}");
    }
}

#[test]
fn renaming_keeps_bullet_lists_aligned() {
    let list = |name: &str| {
        let (outer, inner) = (" ".repeat(name.len() + 7), " ".repeat(name.len() + 10));
        format!("{name}(p) == /\\ \\/ p\n{inner}\\/ TRUE\n{outer}/\\ FALSE")
    };
    let mut client = Client::with("", &list("Medium"));
    for (old, new) in [("Medium", "MuchLonger"), ("MuchLonger", "S")] {
        rename(&mut client, &format!("{old}(p)"), new).unwrap();
        assert_eq!(client.text("M"), super::module("M", &list(new)));
    }
}

#[test]
fn completion_fits_the_place_even_in_half_written_steps() {
    let mut client = client();
    let original = client.text("M");
    let mut offered = |typed: &str| {
        let unmarked = typed.replace('$', "");
        client.set_text("M", original.replace("QED BY <2>a, Small", &unmarked));
        let items = ask(&mut client, "completion", &format!("<2> {typed}"), json!({}));
        each(&items, "label").into_iter().map(String::from).collect::<Vec<_>>()
    };
    let has = |labels: &[String], names: [&str; 4]| {
        names.map(|it| labels.iter().any(|label| label == it))
    };
    for typed in ["QED BY $", "QED BY Small, <2>$", "QED BY Sm$ DEF Pair"] {
        let facts = offered(typed);
        assert_eq!(facts[0], "<2>a", "{typed}");
        assert_eq!(has(&facts, ["Small", "PTL", "Pair", "k"]), [true, true, false, false]);
    }
    let definitions = offered("QED BY Small DEF Pair, I!$");
    assert_eq!(
        has(&definitions, ["Pair", "I!Double", "I!Hidden", "Small"]),
        [true, true, false, false]
    );
    assert_eq!(has(&offered("k + $"), ["x", "k", "CHOOSE", "Small"]), [true, true, true, false]);
    assert!(offered("QED (* BY $ *)").is_empty());
    let modules = ask(&mut client, "completion", "Naturals, $", json!({}));
    assert!(["Other", "Sequences"].iter().all(|it| each(&modules, "label").contains(it)));
}

#[test]
fn the_outline_and_the_folds_show_the_proof_tree() {
    let mut client = client();
    let units = ask(&mut client, "documentSymbol", "", json!({}))[0]["children"].clone();
    assert_eq!(each(&units, "name"), ["k", "Small", "I", "Pair", "T"]);
    assert_eq!(each(&units[4]["children"], "detail"), ["k > 0", "QED"]);
    assert_eq!(each(&units[4]["children"][0]["children"], "name"), ["<2>a", "<2>"]);
    let folds = ask(&mut client, "foldingRange", "", json!({}));
    let folds: Vec<_> = folds
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{}-{}", it["startLine"], it["endLine"]))
        .collect();
    assert_eq!(folds, ["6-7", "8-12", "9-11"]);
}

#[test]
fn tokens_are_placed_in_utf16_units() {
    let found = client().tokens_of_line(5);
    assert_eq!(
        found,
        ["Pair function", "\"𝔸é\" string", "I namespace", "Double function", "k variable"]
    );
}
