//! Reading TLC's configuration files.

use tlaps_eval::{Config, Point, Setting, Value};

#[test]
fn reads_every_section() {
    let config = Config::parse(
        r#"\* a comment
        SPECIFICATION Spec (* nested (* comment *) *)
        CONSTANTS N = -3  Procs = {p1, "a\"b", {}}
                  Nat <- [Naturals] Small, On = TRUE  F(1, a) = 3
        INVARIANTS TypeOK Safe  PROPERTIES Live  CHECK_DEADLOCK FALSE
        CONSTRAINT Bound  ACTION_CONSTRAINTS A B
        SYMMETRY S  VIEW V  ALIAS L  POSTCONDITIONS P Q  _PERIODIC R"#,
    )
    .unwrap();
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
        modules: [(2, "Naturals".into())].into(),
        points: vec![Point {
            name: "F".into(),
            arguments: vec![Value::Int(1), Value::model("a")],
            value: Value::Int(3),
        }],
        properties: vec!["Live".into()],
        postconditions: vec!["P".into(), "Q".into()],
        symmetry: Some("S".into()),
        view: Some("V".into()),
        alias: Some("L".into()),
        checks_deadlock: Some(false),
        other_sections: vec!["_PERIODIC".into()],
        ..Config::default()
    };
    assert_eq!(config.offset_of("Spec"), Some(35));
    assert_eq!(Config { words: Vec::new(), ..config }, expected);
}

#[test]
fn errors_are_located() {
    let error = |text: &str| Config::parse(text).map_err(|e| (e.offset, e.message)).unwrap_err();
    assert_eq!(error("CONSTANT N 3"), (11, "expected `=` or `<-`".into()));
    assert_eq!(error("CONSTANT N = {1 2}"), (16, "expected `,` or `}`".into()));
    assert_eq!(error("INIT NEXT Next"), (5, "expected a name".into()));
    assert_eq!(error("INIT I (* open"), (7, "this comment never ends".into()));
    assert_eq!(error("INIT A INIT B"), (12, "this section has named `A` already".into()));
    assert_eq!(error("CHECK_DEADLOCK no"), (15, "expected TRUE or FALSE".into()));
    assert_eq!(error("é").0, 0);
    assert_eq!(error(&format!("CONSTANT N = {}", "{".repeat(100_000))).0, 77);
}
