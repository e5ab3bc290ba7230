//! What is said of a step that fails, or that is proved only with more than it cites.

use serde_json::json;

use super::COUNTER;
use super::client::{Client, each, marks};

#[test]
fn a_step_that_needs_more_than_it_cites_gets_a_hint_and_follows_what_it_needs() {
    let body = "EXTENDS Naturals\nLimit == 3\nTHEOREM Limit > 2 OBVIOUS";
    let mut client = Client::with("", body);
    client.diagnostics("M", |it| it == "4: uncited");
    assert_eq!(marks(&client.settled()), "4: proved");
    // The obligation as it is cited stays the same.
    client.edit("M", "== 3", "== 2");
    assert_eq!(marks(&client.settled()), "4: failed");
    client.edit("M", "== 2", "== 3");
    let goal = client.goal_at("OBVIOUS", |it| it["fix"]["state"] == "found");
    assert_eq!(goal["fix"]["reason"], "Proved with more than it cites: Limit.");
    client.take("OBVIOUS", "Prove with BY DEF Limit");
    client.expect_all_proved();
    assert_eq!(marks(&Client::with("--as-cited", body).settled()), "4: failed");
}

#[test]
fn the_failing_conjunct_is_marked_in_the_goal_and_in_its_definition() {
    let theorem = "Weak == /\\ x \\in Nat\n        /\\ \\A a, b \\in {1} : y \\in Nat /\\ y < a + b\n\
        THEOREM Weak /\\ Copy => Weak' BY DEF Weak, Copy";
    let mut client = Client::with("", &format!("{COUNTER}{theorem}"));
    client.diagnostics("M", |it| it == "14: failing-conjunct, 15: refuted");
    let goal = client.goal_at("BY DEF Weak", |it| it["status"] == "failed");
    let parts = &goal["conjuncts"];
    assert_eq!(each(parts, "name"), ["Weak!1", "Weak!2!(a)!(b)!1", "Weak!2!(a)!(b)!2"]);
    assert_eq!([0, 1, 2].map(|it| parts[it]["fails"] == true), [false, false, true]);
    let (start, end) = (client.position("M", "y < a"), client.position("M", "a + b$"));
    assert_eq!(parts[2]["location"]["range"], json!({ "start": start, "end": end }));
}

#[test]
fn a_forgotten_type_invariant_is_named_and_added() {
    let module =
        "EXTENDS Integers\nVARIABLE n\nTypes == n \\in Int\nUp == n' = n + 1\nSafe == n > 0\n";
    for (theorem, title, written) in [
        ("THEOREM Safe /\\ Up => Safe' BY DEF Safe, Up", "Add Types to Safe", "/\\ Types\n"),
        ("THEOREM Up => n' > n BY DEF Up", "Assume Types", "ASSUME Types PROVE Up"),
    ] {
        let mut client = Client::with("", &format!("{module}{theorem}"));
        let goal = client.goal_at("BY DEF", |it| it["fix"]["state"] == "found");
        assert!(
            goal["fix"]["reason"]
                .as_str()
                .unwrap()
                .starts_with("The type invariant Types is missing")
        );
        assert!(
            goal["failures"][0]["message"].as_str().unwrap().contains(" is a number"),
            "{goal}"
        );
        client.take("BY DEF", title);
        assert!(client.text("M").contains(written), "{}", client.text("M"));
        client.expect_all_proved();
    }
}
