//! Reading TLC's configuration files.

use tlaps_eval::{Config, Setting, Value};

#[test]
fn reads_every_section() {
    let config = Config::parse(
        r#"\* a comment
        SPECIFICATION Spec (* nested (* comment *) *)
        CONSTANTS N = -3  Procs = {p1, "a\"b", {}}
                  Nat <- [Naturals] Small, On = TRUE
        INVARIANTS TypeOK Safe  PROPERTIES Live  CHECK_DEADLOCK FALSE
        CONSTRAINT Bound  ACTION_CONSTRAINTS A B"#,
    );
    let procs = Value::set([Value::model("p1"), Value::string("a\"b"), Value::set([])]);
    let expected = Config {
        specification: Some("Spec".into()),
        settings: vec![
            ("N".into(), Setting::Value(Value::Int(-3))),
            ("Procs".into(), Setting::Value(procs)),
            ("Nat".into(), Setting::Override("Small".into())),
            ("On".into(), Setting::Value(Value::Bool(true))),
        ],
        invariants: vec!["TypeOK".into(), "Safe".into()],
        constraints: vec!["Bound".into()],
        action_constraints: vec!["A".into(), "B".into()],
        ..Config::default()
    };
    assert_eq!(config, Ok(expected));
}

#[test]
fn errors_are_located() {
    let error = |text: &str| Config::parse(text).map_err(|e| (e.offset, e.message)).unwrap_err();
    assert_eq!(error("CONSTANT N 3"), (11, "expected `=` or `<-`".into()));
    assert_eq!(error("CONSTANT N = {1 2}"), (16, "expected `,` or `}`".into()));
    assert_eq!(error("INIT NEXT Next"), (5, "expected a name".into()));
    assert_eq!(error("INIT I (* open"), (7, "this comment never ends".into()));
    assert_eq!(error("é").0, 0);
    assert_eq!(error(&format!("CONSTANT N = {}", "{".repeat(100_000))).0, 77);
}
