//! The rules HistoryVariable and InfiniteStuttering: the new variable is chosen step by step.

use indexmap::IndexMap;
use tlaps_logic::{Op, Term};
use tlaps_spec::Fairness;

use super::actions::title;
use super::auxiliary::{self, Auxiliary};
use super::conditions::Conditions;
use super::lifted::{Lifted, cover, lifted_cases, signature};
use super::values::{for_some, when_stuttering};
use super::{Applied, quoted};

pub fn history_variable(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, remember)
}

pub fn infinite_stuttering(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, stutter_for_ever)
}

/// The variable has a first value, and a next one after any step.
fn remember(auxiliary: &mut Auxiliary, out: &mut Conditions) -> Applied {
    let Auxiliary { variable, original, .. } = &*auxiliary;
    let (name, old, new) =
        (variable.symbol.name(), Term::symbol(&variable.value("")), variable.value("_next"));
    let first = variable.between(&auxiliary.initial, &Term::symbol(&new), &Term::symbol(&new))?;
    out.initially(format!("{name} has an initial value"), original, &[], for_some(&new, &first));
    let reached = reached(auxiliary, &old)?;
    let cases = lifted_cases(auxiliary);
    let mut groups = IndexMap::<(Term, usize), Vec<&Lifted>>::new();
    for case in &cases {
        groups.entry((signature(&case.base), case.base.context.len())).or_default().push(case);
    }
    for group in groups.values() {
        let base = &group[0].base;
        let constants: Vec<Term> = base.context.iter().map(|(it, _)| Term::symbol(it)).collect();
        let rests = group.iter().map(|case| {
            let own: Vec<_> = case.base.context.iter().map(|(it, _)| it.clone()).collect();
            Term::all(case.rest.clone()).abstracted(&own).call(&constants)
        });
        let update = variable.between(&Term::any(rests), &old, &Term::symbol(&new))?;
        let what = format!("action {} always has a next value for {name}", title(base));
        let given = [reached.clone(), base.hypotheses()].concat();
        out.at_each_step(what, original, &given, for_some(&new, &update));
    }
    cover(auxiliary, cases.iter().map(|case| &case.base), out)?;
    auxiliary.stays(&old, &reached, out)
}

/// What is known of a value that the variable has got to. The behaviour so far, continued by
/// stuttering, satisfies the safety part of `SpecA` and hence its invariants.
fn reached(auxiliary: &Auxiliary, value: &Term) -> Applied<Vec<Term>> {
    auxiliary.invariants.iter().map(|it| auxiliary.variable.between(it, value, value)).collect()
}

/// As for a history variable, and after every step comes one of each fair action that mentions it.
fn stutter_for_ever(auxiliary: &mut Auxiliary, out: &mut Conditions) -> Applied {
    remember(auxiliary, out)?;
    let variable = &auxiliary.variable;
    let (old, new) = (Term::symbol(&variable.value("")), variable.value("_next"));
    let mut others = Vec::new();
    for conjunct in &auxiliary.supplementary {
        let Some(fairness) = Fairness::of(conjunct).filter(|_| variable.occurs_in(conjunct)) else {
            others.push(conjunct.clone());
            continue;
        };
        let step = Term::op(Op::And, [fairness.taken.clone(), auxiliary.step.clone()]);
        let step = when_stuttering(&variable.between(&step, &old, &Term::symbol(&new))?, None)?;
        let what = format!(
            "{} can always be taken by changing {} alone",
            quoted(&fairness.taken),
            variable.symbol.name()
        );
        out.at_each_step(
            what,
            &auxiliary.original,
            &reached(auxiliary, &old)?,
            for_some(&new, &step),
        );
    }
    auxiliary.supplementary = others;
    Ok(())
}
