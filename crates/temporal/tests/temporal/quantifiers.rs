//! Sequents that no legal proof produces today, and that must still get the right answer.

use tlaps_logic::{Hypothesis, Op, Sequent, Symbol, SymbolKind, Term};
use tlaps_temporal::{Validity, prove};

use crate::{op, symbol};

fn is_proved(sequent: &Sequent) -> bool {
    matches!(prove(sequent, &mut |_| false), Validity::Valid)
}

fn hidden(body: impl Fn(Term) -> Term) -> Term {
    let variable = Symbol::fresh("h", SymbolKind::Variable, 0);
    Term::binding(Op::TemporalExists, &variable, None, &body(Term::symbol(&variable)))
}

#[test]
fn a_hidden_variable_may_add_steps_of_which_a_boxed_action_is_false() {
    let x = symbol("x", SymbolKind::Variable);
    let stays = op(Op::Unchanged, [&x]);
    let stutters = hidden(|h| op(Op::StepAndChange, [&stays, &h]).eventually());
    let with = |formula| Sequent {
        hypotheses: vec![
            Hypothesis { formula: stutters.clone(), boxed: false },
            Hypothesis { formula, boxed: true },
        ],
        goal: Term::boolean(false),
    };
    assert!(!is_proved(&with(stays.clone().negated())));
    let never = hidden(|h| op(Op::StepAndChange, [&stays, &h]).eventually()).negated();
    assert!(is_proved(&with(never)));
}

#[test]
fn an_unknown_operator_may_hide_enabled_so_it_takes_no_witness() {
    let operator = Term::symbol(&Symbol::new("F", "test", SymbolKind::Temporal, 1));
    let of = |argument: Term| operator.call(&[argument]);
    assert!(!is_proved(&Sequent::new([of(Term::int(0))], hidden(of))));
    assert!(!is_proved(&Sequent::new([of(symbol("x", SymbolKind::Variable))], hidden(of))));
    let p = symbol("P", SymbolKind::State);
    assert!(is_proved(&Sequent::new([hidden(|h| of(h).and(p.clone()))], hidden(of))));
}

#[test]
fn a_schema_takes_only_terms_of_its_level() {
    let predicate = symbol("P", SymbolKind::State);
    let goal = predicate.clone().eventually().implies(predicate.always());
    let with_schema = |kind| {
        let any = Symbol::fresh("F", kind, 0);
        let body = Term::symbol(&any).eventually().implies(Term::symbol(&any).always());
        Sequent::new([Term::for_new(&any, None, &body)], goal.clone())
    };
    assert!(is_proved(&with_schema(SymbolKind::State)));
    assert!(!is_proved(&with_schema(SymbolKind::Constant)));
}
