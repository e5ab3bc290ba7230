//! What a proof's names resolve to.

use expect_test::{Expect, expect};
use tlaps_semantics::{CitationKind, Hypothesis, Module, Proof, ProofKind, Step, StepKind, Unit};

use crate::{analyse, legal};

fn last_proof(module: &Module) -> &Proof {
    let Some(Unit::Theorem(theorem)) = module.units.last() else { panic!("no theorem") };
    theorem.proof.as_ref().expect("a proof")
}

fn steps(module: &Module) -> &[Step] {
    let ProofKind::Steps(steps) = &last_proof(module).kind else { panic!("no steps") };
    steps
}

/// Checks what the last BY of the module cites, a line each.
#[track_caller]
pub fn check_cited(module: &Module, expected: Expect) {
    let mut proof = last_proof(module);
    while let ProofKind::Steps(steps) = &proof.kind {
        proof = steps.last().and_then(|step| step.proof.as_ref()).expect("a proof of QED");
    }
    let ProofKind::By(citations) = &proof.kind else { panic!("no BY") };
    let facts = citations.facts.iter().map(|citation| match &citation.kind {
        CitationKind::Step(id) => format!("step {}\n", id.0),
        CitationKind::Fact { formula, premises, .. } => {
            let premises: Vec<_> = premises.iter().map(|(_, formula)| formula).collect();
            format!("fact {formula}, given {premises:?}\n")
        }
        CitationKind::Pragma { name, arguments } => format!("pragma {name} {arguments:?}\n"),
        CitationKind::Expression(term) => format!("to prove {term}\n"),
    });
    let definitions =
        citations.definitions.iter().map(|(it, _)| format!("def {it:?} == {}\n", it.value()));
    expected.assert_eq(&facts.chain(definitions).collect::<String>());
}

#[test]
fn only_earlier_facts_named_alone_need_no_proof() {
    let text = r"EXTENDS TLAPS
        CONSTANT c
        Yes == TRUE
        ASSUME A == c
        THEOREM T == ASSUME NEW x \in c, x, c PROVE ~x
        THEOREM Own == FALSE
        <1>1. c
        <1> QED BY <1>1, A, T, Own, ~A, A!:, Z3T(30), Yes DEF Yes, T";
    check_cited(
        &legal(&analyse(text)),
        expect![[r#"
        step 1
        fact c, given []
        fact \A x \in c : x /\ c => ~x, given []
        to prove FALSE
        to prove ~c
        to prove c
        pragma Z3T [30]
        to prove Yes
        def Yes == TRUE
    "#]],
    );
}

#[test]
fn parts_of_steps_are_selected_as_sany_does() {
    let text = r"CONSTANT P(_)
        THEOREM FALSE
        <1>1. SUFFICES ASSUME NEW x, P(x) PROVE FALSE
        <1>2. CASE P(1)
        <1>3. PICK y : P(y)
        <1>4. x = <<y>>
        <1>5. @ = 2
        <1> QED BY <1>1!1!2, <1>2!1, <1>3!(3), <1>5!:";
    check_cited(
        &legal(&analyse(text)),
        expect![[r#"
        to prove P(x)
        to prove P(1)
        to prove P(3)
        to prove <<y>> = 2
    "#]],
    );
}

#[test]
fn new_symbols_of_one_name_are_different_symbols() {
    let text = "THEOREM FALSE\n<1> ASSUME NEW x PROVE x\n<1> ASSUME NEW x PROVE x\n<1> QED";
    let module = legal(&analyse(text));
    let [first, second] = [0, 1].map(|at| match &steps(&module)[at].kind {
        StepKind::Assert(statement) => statement,
        other => panic!("{other:?}"),
    });
    let Hypothesis::New { symbol, .. } = &first.hypotheses[0] else { panic!("no NEW") };
    assert_eq!(first.goal.term.as_symbol(), Some(symbol));
    assert_ne!(first.goal.term, second.goal.term);
    assert_eq!(first.whole.term, second.whole.term);
}

#[test]
fn a_part_of_a_step_cannot_be_taken_for_a_later_namesake() {
    let text = "THEOREM FALSE
        <1>1. ASSUME NEW x, x PROVE x
        <1>2. ASSUME NEW x PROVE <1>1!2
        <1> QED";
    assert_eq!(crate::codes(&analyse(text)), ["bad-selector"]);
}
