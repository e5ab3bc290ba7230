//! What the editor asks: where a name is declared, and which names are in scope.

use tlaps_semantics::{Analysis, DeclarationKind};

use crate::{analyse_all, legal};

const MAIN: &str = r"EXTENDS Naturals
CONSTANT k
I == INSTANCE Other WITH n <- k
RECURSIVE F(_)
F(a) == F(a + I!Op)
THEOREM T == ASSUME NEW x PROVE x
<1>1. \E y : y
  <2> DEFINE Inner == 1
  <2> QED BY Inner
<1> QED BY <1>1";

fn main_module() -> std::sync::Arc<Analysis> {
    let analysis =
        analyse_all(&[("Main", MAIN), ("Other", "CONSTANT n\nOp == n\nLOCAL Hidden == 1")]);
    legal(&analysis);
    analysis
}

fn offset(analysis: &Analysis, text: &str) -> u32 {
    analysis.source.text().rfind(text).expect("the text occurs") as u32
}

#[test]
fn a_name_leads_to_its_declaration() {
    let analysis = main_module();
    let declared = |text: &str| {
        let site = &analysis.occurrence_at(offset(&analysis, text)).unwrap().declaration.site;
        let origin = site.source.origin().to_string();
        format!("{}:{}", origin.rsplit(['/', '\\']).next().unwrap(), site.start().line)
    };
    assert_eq!(declared("Op)"), "Other.tla:3");
    assert_eq!(declared("n <-"), "Other.tla:2");
    assert_eq!(declared("Other"), "Other.tla:1");
    assert_eq!(declared("F(a +"), "Main.tla:6");
    assert_eq!(declared("F(_)"), "Main.tla:6");
    assert_eq!(declared("<1>1"), "Main.tla:8");
    assert!(declared("+ I").starts_with("Naturals.tla"));
    assert!(analysis.occurrence_at(offset(&analysis, "SUME")).is_none());
}

#[test]
fn names_are_offered_only_where_they_are_in_scope() {
    let analysis = main_module();
    let names = |text: &str| {
        let mut all = analysis.names_at(offset(&analysis, text));
        all.retain(|(_, it)| !it.site.source.is_bundled() && it.kind != DeclarationKind::Instance);
        all.into_iter().map(|(name, _)| name).collect::<Vec<_>>()
    };
    assert_eq!(names("I!Op"), ["k", "I!Op", "F", "a"]);
    assert_eq!(names("BY Inner"), ["k", "I!Op", "F", "T", "x", "<1>1", "Inner"]);
    assert_eq!(names("BY <1>1"), ["k", "I!Op", "F", "T", "x", "<1>1"]);
}
