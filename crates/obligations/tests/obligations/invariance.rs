//! The conditions of the rule Invariance, as `induct` gets them.

use std::fmt::Write;
use std::path::Path;

use expect_test::expect;
use tlaps_logic::Term;
use tlaps_obligations::{RuleError, invariance_conditions, rule_names};
use tlaps_semantics::{Database, SearchPath};
use tlaps_spec::{Conjunct, Specification};

const MODULE: &str = r"---- MODULE M ----
EXTENDS Integers, ProofRules
VARIABLE x
Add(d) == x' = x + d
Spec == x = 0 /\ [][\E d \in {1} : Add(d)]_x /\ \A i \in {2} : [][x' # i]_x
Inv == x \in 0..1
Grows == [][x' > x]_x /\ [](x < 5)
Fair == WF_x(Add(1))
====";

fn named<const N: usize>(names: [&str; N]) -> [Option<Term>; N] {
    let (mut database, path) = (Database::new(SearchPath::default()), Path::new("M.tla"));
    database.set_text(path, MODULE.to_owned());
    let analysis = database.analyse(path);
    names.map(|name| analysis.module.as_ref().unwrap().lookup(name))
}

#[test]
fn every_conjunct_of_the_specification_is_a_hypothesis() {
    let [spec, grows, fair, inv] = named(["Spec", "Grows", "Fair", "Inv"]).map(Option::unwrap);
    let [spec, grows, fair] = [spec, grows, fair].map(|it| Specification::read(&it).unwrap());
    let conjuncts = Conjunct::split("Inv", &inv);
    let mut text = String::new();
    for row in invariance_conditions(&spec, &conjuncts, &[("Grows", &grows)]).unwrap() {
        let action = row.occasion.action().map(|it| it.name).unwrap_or_default();
        writeln!(text, "({action}) {}", Term::all(row.hypotheses)).unwrap();
        for it in row.conditions {
            writeln!(text, "  {}: {}", it.conjunct.name, it.goal).unwrap();
        }
    }
    expect![[r#"
        () x = 0
          Inv: Inv
        (Add) [\A i \in {2} : x' # i]_x /\ Inv /\ d \in {1} /\ Add(d)
          Inv: Inv'
          Grows: [x' > x]_x
        (UNCHANGED) [\A i \in {2} : x' # i]_x /\ Inv /\ UNCHANGED x
          Inv: Inv'
          Grows: [x' > x]_x
        () Inv
          Grows: x < 5
    "#]]
    .assert_eq(&text);
    let unsafe_property = invariance_conditions(&spec, &conjuncts, &[("Fair", &fair)]);
    assert!(matches!(unsafe_property, Err(RuleError::NotSafety(_))));
}

#[test]
fn module_proof_rules_declares_every_rule() {
    for rule in rule_names() {
        assert!(named([rule])[0].is_some(), "{rule}");
    }
}
