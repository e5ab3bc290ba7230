//! The spans that the editor and source edits rely on.

use tlaps_syntax::ast::{
    ExpressionKind, Hypothesis, ProofKind, Statement, Theorem, UnitKind, Usable,
};
use tlaps_syntax::{Span, parse};

use crate::module;

fn theorem(text: &str) -> Theorem {
    match parse(text).module.unwrap().units.remove(0).kind {
        UnitKind::Theorem(theorem) => theorem,
        other => panic!("{other:?}"),
    }
}

fn cut<const COUNT: usize>(text: &str, spans: [Span; COUNT]) -> [&str; COUNT] {
    spans.map(|span| &text[span.range()])
}

#[test]
fn parts_of_a_step() {
    let text = module("THEOREM T <1>a. /\\ x (* why *) PROOF BY F(1) DEF I!+ \\* end\n<1> QED");
    let ProofKind::Steps(steps) = theorem(&text).proof.unwrap().kind else { panic!() };
    let (step, proof) = (&steps[0], steps[0].proof.as_ref().unwrap());
    assert_eq!(
        cut(&text, [step.label.span, step.statement_span, proof.span, step.span]),
        [
            "<1>a",
            r"<1>a. /\ x",
            "PROOF BY F(1) DEF I!+",
            r"<1>a. /\ x (* why *) PROOF BY F(1) DEF I!+"
        ]
    );
    let ProofKind::By(by) = &proof.kind else { panic!() };
    let (Usable::Expression(fact), Usable::Expression(definition)) =
        (&by.facts[0], &by.definitions[0])
    else {
        panic!()
    };
    assert_eq!(
        cut(&text, [by.keyword, fact.span, definition.span, by.span]),
        ["BY", "F(1)", "I!+", "BY F(1) DEF I!+"]
    );
}

#[test]
fn parts_of_a_sequent() {
    let text = module(r"THEOREM ASSUME NEW F(_, _), STATE _ + _, NEW x \in S PROVE WF_I!v(A)");
    let Statement::AssumeProve(sequent) = theorem(&text).statement else { panic!() };
    let [Hypothesis::New(first), Hypothesis::New(second), Hypothesis::New(third)] =
        &sequent.hypotheses[..]
    else {
        panic!()
    };
    assert_eq!(
        cut(&text, [first.span, second.span, third.span]),
        ["NEW F(_, _)", "STATE _ + _", r"NEW x \in S"]
    );
    let ExpressionKind::Subscripted { action, subscript, .. } = &sequent.goal.kind else {
        panic!()
    };
    assert_eq!(
        cut(&text, [sequent.goal.span, subscript.span, action.span]),
        ["WF_I!v(A)", "I!v", "A"]
    );
}
