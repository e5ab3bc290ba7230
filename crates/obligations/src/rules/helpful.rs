//! Finds the fairness condition that a rule should rest on.
//!
//! Any answer is sound, since the rule requires the condition of the behaviour.

use indexmap::IndexSet;
use tlaps_logic::{Head, Level, Op, Symbol, Term};
use tlaps_spec::{Case, Fairness, Partial, temporal_conjuncts};

use super::behaviour::Behaviour;
use super::lifted::signature;
use super::{Applied, RuleError, names};

/// How many ways to fill in the parameters of one quantified condition are tried.
const MAX_INSTANCES: usize = 64;
/// How deeply a fact is compared with a goal that it may state.
const COMPARED_DEPTH: u32 = 6;

/// The condition on `action` that the behaviour has, or else would have to have. An action
/// `<<A>>_v` gives the subscript.
pub fn fairness_of(behaviour: &Behaviour, action: &Term, is_strong: bool) -> Applied<Fairness> {
    let (action, subscript) = match action.args_of(Op::StepAndChange) {
        Some([action, subscript]) => (action, Some(subscript)),
        _ => (action, None),
    };
    let known = known(behaviour);
    let constants = constants_in(action);
    let mut found: Vec<Fairness> = known.iter().flat_map(|it| instances(it, &constants)).collect();
    found.retain(|it| {
        subscript.is_none_or(|wanted| it.subscript().canonical() == wanted.canonical())
    });
    if found.iter().any(|it| it.action() == action) {
        found.retain(|it| it.action() == action);
    } else {
        let wanted = signature(&Case::whole(action));
        found.retain(|it| signature(&Case::whole(it.action())) == wanted);
    }
    if found.iter().any(|it| it.is_strong == is_strong) {
        found.retain(|it| it.is_strong == is_strong);
    }
    let mut subscripts: Vec<&Term> = match subscript {
        Some(subscript) => vec![subscript],
        None if found.is_empty() => {
            let closed = known.iter().filter(|it| !has_parameter_in_subscript(it));
            let steps = behaviour.steps.iter().map(|step| &step.subscript);
            steps.chain(closed.map(Fairness::subscript)).collect()
        }
        None => found.iter().map(Fairness::subscript).collect(),
    };
    let mut seen = IndexSet::new();
    subscripts.retain(|it| seen.insert(it.canonical()));
    let [subscript] = subscripts[..] else {
        let subscripts = subscripts.into_iter().cloned().collect();
        return Err(RuleError::WhichSubscript { action: action.clone(), subscripts });
    };
    match found.first() {
        Some(known) if known.is_strong == is_strong => Ok(known.clone()),
        known => {
            let op = if is_strong { Op::StrongFair } else { Op::WeakFair };
            let same = known.map_or(action, Fairness::action);
            Fairness::of(&Term::op(op, [same.clone(), subscript.clone()]))
                .ok_or_else(|| RuleError::NotAnAction(action.clone()))
        }
    }
}

/// The only condition of the behaviour, or the one whose action is named most like the wanted one.
/// `constants` stand for its parameters, in order.
pub fn counterpart(
    behaviour: &Behaviour,
    wanted: &Fairness,
    constants: &[Symbol],
) -> Option<Fairness> {
    let constants: Vec<Term> = constants.iter().map(Term::symbol).collect();
    let instance = |it: &Fairness| instance(it, constants.get(..it.parameters.len())?);
    let mut known: Vec<Fairness> = known(behaviour).iter().filter_map(instance).collect();
    if known.len() > 1 {
        let distance = |it: &Fairness| names::distance(it.action(), wanted.action());
        let best = known.iter().filter_map(distance).min()?;
        known.retain(|it| distance(it) == Some(best));
    }
    known.pop().filter(|_| known.is_empty())
}

fn known(behaviour: &Behaviour) -> Vec<Fairness> {
    Partial::of(&Term::op(Op::And, Vec::from_iter(behaviour.parts.iter().cloned()))).read.fairness
}

fn has_parameter_in_subscript(fairness: &Fairness) -> bool {
    let used = fairness.subscript().symbols();
    fairness.parameters.iter().any(|(parameter, _)| used.contains(parameter))
}

/// Its constant arguments, and then the other constants that it names.
fn constants_in(action: &Term) -> IndexSet<Term> {
    let mut found = IndexSet::new();
    action.visit(|term| {
        let is_value = |it: &&Term| it.is_constant() && it.is_closed() && !it.is_lambda();
        found.extend(term.args().iter().filter(is_value).cloned());
        !term.is_constant()
    });
    found
}

fn instances(fairness: &Fairness, constants: &IndexSet<Term>) -> Vec<Fairness> {
    let mut choices = vec![Vec::new()];
    for _ in &fairness.parameters {
        let longer = choices.iter().flat_map(|earlier: &Vec<Term>| {
            constants.iter().map(|it| [earlier.as_slice(), std::slice::from_ref(it)].concat())
        });
        choices = longer.take(MAX_INSTANCES).collect();
    }
    choices.iter().filter_map(|values| instance(fairness, values)).collect()
}

fn instance(fairness: &Fairness, values: &[Term]) -> Option<Fairness> {
    let parameters: Vec<Symbol> = fairness.parameters.iter().map(|(it, _)| it.clone()).collect();
    Fairness::of(&fairness.formula.abstracted(&parameters).call(values))
}

/// Whether the fact, for some values of its constants and given its premises, may state the goal.
pub fn concludes(fact: &Term, goal: &Term) -> bool {
    if fact.level() < Level::Temporal {
        return false;
    }
    resembles(fact, goal, COMPARED_DEPTH)
        || match (fact.as_op(), fact.args()) {
            (Some(Op::Implies), [_, conclusion]) => concludes(conclusion, goal),
            (Some(Op::Forall), [.., lambda]) => concludes(lambda.body(), goal),
            _ => temporal_conjuncts(fact).iter().flatten().any(|part| concludes(part, goal)),
        }
}

fn resembles(pattern: &Term, term: &Term, depth: u32) -> bool {
    depth == 0
        || matches!(pattern.head(), Head::Bound(_))
        || (pattern.head() == term.head()
            && pattern.args().len() == term.args().len()
            && pattern.args().iter().zip(term.args()).all(|(a, b)| resembles(a, b, depth - 1)))
}
