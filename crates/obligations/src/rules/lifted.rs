//! The cases of `NextA`, each as a step of the original system and what it does to the new variable.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tlaps_logic::{Level, Op, Term};
use tlaps_spec::{Case, MAX_CASES, NextState};

use super::Applied;
use super::actions::{is_fixed_by, title, unchanged};
use super::auxiliary::Auxiliary;
use super::conditions::Conditions;
use super::values::{Variable, mentions};

/// `NextA` is the disjunction of its cases, each the conjunction of `base` and `rest`.
/// Only `rest` mentions the variable.
pub struct Lifted {
    pub base: Case,
    pub rest: Vec<Term>,
}

pub fn lifted_cases(auxiliary: &Auxiliary) -> Vec<Lifted> {
    let variable = &auxiliary.variable;
    let mut pending = vec![(Case::whole(&auxiliary.step.args()[0]), Vec::new())];
    let mut found = Vec::new();
    while let Some((case, mut beside)) = pending.pop() {
        let case = case.named();
        let mut conjuncts = conjuncts(&case.body, variable);
        let has_room = found.len() + pending.len() < MAX_CASES;
        let split = conjuncts.iter().enumerate().filter(|_| has_room).find_map(|(at, conjunct)| {
            let is_alone = conjuncts.len() == 1 && beside.is_empty();
            let cases = alternatives(&case.with_body(conjunct.clone()), variable)?;
            (is_alone || has_original_action(conjunct, variable)).then_some((at, cases))
        });
        match split {
            Some((at, cases)) => {
                conjuncts.remove(at);
                beside.extend(conjuncts);
                pending.extend(cases.into_iter().rev().map(|case| (case, beside.clone())));
            }
            None => found.push(separated(case, [beside, conjuncts].concat(), variable)),
        }
    }
    found
}

/// The conjuncts of an action, through the definitions that the variable is passed to.
fn conjuncts(action: &Term, variable: &Variable) -> Vec<Term> {
    let (mut found, mut seen, mut pending) = (Vec::new(), IndexSet::new(), vec![action.clone()]);
    while let Some(term) = pending.pop() {
        match (term.args_of(Op::And), term.unfolded()) {
            _ if !seen.insert(term.clone()) => {}
            _ if !variable.occurs_in(&term) => found.push(variable.exposed(&term)),
            (Some(operands), _) => pending.extend(operands.iter().rev().cloned()),
            (_, Some(body)) => pending.push(body),
            _ => found.push(term),
        }
    }
    found
}

fn alternatives(case: &Case, variable: &Variable) -> Option<Vec<Case>> {
    match (case.body.as_op()?, case.body.args()) {
        _ if !variable.occurs_in(&case.body) => None,
        (Op::Exists, [set, _]) if variable.occurs_in(set) => None,
        (Op::Exists, [set, lambda]) => case
            .with_body(case.body.with_args(vec![variable.exposed(set), lambda.clone()]))
            .alternatives(),
        (Op::If, [test, then, otherwise]) if !variable.occurs_in(test) => {
            let branches =
                [test.clone().and(then.clone()), test.clone().negated().and(otherwise.clone())];
            Some(branches.map(|body| case.with_body(body)).to_vec())
        }
        _ => case.alternatives(),
    }
}

/// Whether some conjunct inside the action is an action of the original system.
fn has_original_action(action: &Term, variable: &Variable) -> bool {
    let mut found = false;
    variable.exposed(action).visit(|term| {
        let is_original =
            |it: &Term| it.level() == Level::Action && !mentions(it, &variable.symbol);
        found |= term.args_of(Op::And).is_some_and(|operands| operands.iter().any(is_original));
        term.is_lambda() || matches!(term.as_op(), Some(Op::And | Op::Or | Op::Exists | Op::If))
    });
    found
}

fn separated(mut case: Case, conjuncts: Vec<Term>, variable: &Variable) -> Lifted {
    let (mut rest, base): (Vec<Term>, Vec<Term>) =
        conjuncts.into_iter().partition(|it| variable.occurs_in(it));
    case.body = Term::all(base);
    // A constant that only the new variable uses is a choice that it may make.
    for at in (0..case.context.len()).rev() {
        let (constant, guard) = case.context[at].clone();
        let later = Case { context: case.context[at + 1..].to_vec(), ..case.clone() };
        let (using, others): (Vec<Term>, Vec<Term>) =
            rest.iter().cloned().partition(|it| mentions(it, &constant));
        if !using.is_empty() && !mentions(&later.closed(), &constant) {
            let choice =
                Case { context: vec![(constant, guard)], ..Case::whole(&Term::all(using)) };
            rest = [others, vec![choice.closed()]].concat();
            case.context.remove(at);
        }
    }
    Lifted { base: case, rest }
}

/// A term that is the same for two cases only if they are the same action in the same context.
pub fn signature(case: &Case) -> Term {
    let conjuncts = |term: &Term| {
        Vec::from_iter(term.flatten(Op::And).into_iter().filter(|it| !it.is(Op::True)))
    };
    // As a value, `e /\ TRUE` is a Boolean and `e` need not be, so the operator stays.
    let mut flattened = |term: Term| match term.as_op() {
        Some(Op::And) => Term::op(Op::And, conjuncts(&term)),
        _ => term,
    };
    let body =
        case.body.canonical().rewritten(&|_| false, &mut flattened, &mut FxHashMap::default());
    let guard = |guard: &Option<Term>| guard.as_ref().map(Term::canonical);
    let context = case.context.iter().map(|(constant, it)| (constant.clone(), guard(it))).collect();
    Case { context, ..Case::whole(&Term::all(conjuncts(&body))) }.closed()
}

fn signatures(action: &Term) -> IndexSet<Term> {
    Case::finest(action, &|_| true).iter().map(signature).collect()
}

/// Whether it is plain from their form that `[NextA]_w` implies `[Next]_v`.
pub fn only_restricts(auxiliary: &Auxiliary) -> Applied<bool> {
    let NextState { action: next, subscript } = auxiliary.original.next_state()?;
    let bases = Term::any(lifted_cases(auxiliary).iter().map(|case| case.base.closed()));
    let wider = auxiliary.variable.exposed(&auxiliary.step.args()[1]);
    Ok(is_fixed_by(subscript, &wider) && signatures(&bases).is_subset(&signatures(next)))
}

/// Every step of the original system that changes its subscript must be a step of one of `bases`.
pub fn cover<'a>(
    auxiliary: &Auxiliary,
    bases: impl Iterator<Item = &'a Case>,
    out: &mut Conditions,
) -> Applied {
    let NextState { action: next, subscript } = auxiliary.original.next_state()?;
    let any = Term::any(bases.map(Case::closed));
    let covered = signatures(&any);
    for case in Case::finest(next, &|_| true).iter().filter(|it| !covered.contains(&signature(it)))
    {
        let name = auxiliary.variable.symbol.name();
        let what = format!("action {} is still allowed once {name} is added", title(case));
        let allowed = any.clone().or(unchanged(subscript));
        out.at_each_step(what, &auxiliary.original, &case.hypotheses(), allowed);
    }
    Ok(())
}
