//! What the rules for auxiliary variables share. Each proves `Spec <=> \EE a : SpecA`.
//!
//! From right to left that is a refinement. From left to right, the rule at hand builds from a
//! behaviour of `Spec` one of the safety part of `SpecA`. It differs in `a` and in stuttering steps
//! only, so it still satisfies `Spec`; the other conjuncts of `SpecA` must follow from the two.
//! These behaviours are not the one that the step speaks of, so only universal facts are used.

use tlaps_logic::{Features, Level, Op, Symbol, SymbolKind, Term};
use tlaps_spec::{NextState, always_step, through_definitions};

use super::actions::{disjunctions, is_fixed_by, unchanged};
use super::behaviour::{Behaviour, all_conjuncts};
use super::conditions::Conditions;
use super::hiding::{renamed, spare_variables, universal_facts};
use super::lifted::only_restricts;
use super::values::Variable;
use super::{Applied, RuleError, names, quoted, safety};

pub struct Auxiliary {
    pub variable: Variable,
    /// A behaviour of `Spec`.
    pub original: Behaviour,
    /// The initial predicate of `SpecA`.
    pub initial: Term,
    /// The `[NextA]_w` of `SpecA`.
    pub step: Term,
    /// The invariants that follow from those two alone.
    pub invariants: Vec<Term>,
    /// The other conjuncts of `SpecA`, less those that the rule has seen to.
    pub supplementary: Vec<Term>,
}

pub fn add(
    goal: &Term,
    out: &mut Conditions,
    build: impl FnOnce(&mut Auxiliary, &mut Conditions) -> Applied,
) -> Applied {
    let (original, hidden, both_ways) = sides(goal)?;
    let (symbol, _, extended) =
        hidden.opened().ok_or_else(|| RuleError::NoHiddenVariable(goal.clone()))?;
    if extended.is(Op::TemporalExists) {
        return Err(RuleError::SeveralVariables(hidden));
    }
    let unknown = any_behaviour(goal, &symbol, out);
    let variable = Variable::new(symbol);
    if let Some(fragile) = all_conjuncts(&original)?.iter().find(|it| !it.ignores_stuttering()) {
        return Err(RuleError::CountsSteps(fragile.clone()));
    }
    let (initial, mut supplementary): (Vec<Term>, Vec<Term>) =
        all_conjuncts(&extended)?.into_iter().partition(|it| it.level() <= Level::State);
    let is_main = |it: &Term| always_step(it).is_some() && variable.occurs_in(it);
    let step = match supplementary.iter().position(is_main) {
        Some(at) => always_step(&supplementary.remove(at)),
        None => None,
    };
    let step =
        step.unwrap_or_else(|| Term::op(Op::StepOrStutter, [Term::boolean(true), Term::int(0)]));
    let initial = Term::all(initial);
    let safety_part = initial.clone().and(step.clone().always());
    let assuming = |formula: &Term| {
        let mut behaviour = unknown.clone();
        behaviour.assume(formula);
        behaviour
    };
    let mut invariants = assuming(&safety_part).invariants;
    invariants.retain(|invariant| variable.occurs_in(invariant));
    let behaviour = assuming(&original);
    let NextState { action: next, subscript } = behaviour.next_state()?;
    out.unfolded.extend(disjunctions(next));
    out.unfold_subscript(subscript);
    out.unfold_subscript(&step.args()[1]);
    let mut auxiliary =
        Auxiliary { variable, original: behaviour, initial, step, invariants, supplementary };
    build(&mut auxiliary, out)?;
    auxiliary.unfold(&extended, out);
    if !auxiliary.supplementary.is_empty() {
        let both = assuming(&safety_part.and(original.clone()));
        safety::show(&both, &Term::all(auxiliary.supplementary.clone()), out)?;
    }
    if both_ways {
        let mut behaviour = assuming(&extended);
        if only_restricts(&auxiliary)? {
            behaviour.assume(&auxiliary.original.next_state()?.formula().always());
        }
        let prefix = format!("with {} added, ", auxiliary.variable.symbol.name());
        out.prefixing(&prefix, |out| safety::show(&behaviour, &original, out))?;
    }
    Ok(())
}

/// `Spec`, `\EE a : SpecA`, and whether the goal says that they are equivalent.
fn sides(goal: &Term) -> Applied<(Term, Term, bool)> {
    let goal = through_definitions(goal);
    let hiding =
        |side: &Term| Some(through_definitions(side)).filter(|it| it.is(Op::TemporalExists));
    let found = match (goal.as_op(), goal.args()) {
        (Some(Op::Implies), [left, right]) => hiding(right).map(|it| (left.clone(), it, false)),
        (Some(Op::Equiv), [left, right]) => (hiding(right).map(|it| (left.clone(), it, true)))
            .or_else(|| hiding(left).map(|it| (right.clone(), it, true))),
        _ => None,
    };
    found.ok_or(RuleError::NoHiddenVariable(goal))
}

/// The universal facts, and those among them that can be read as being about the new variable.
fn any_behaviour(goal: &Term, variable: &Symbol, out: &Conditions) -> Behaviour {
    let facts = universal_facts(out.context);
    let mut behaviour = Behaviour::of_facts(facts.clone());
    for fact in facts.iter().map(|it| &it.formula).filter(|it| it.level() == Level::Temporal) {
        let binds = fact.is(Op::TemporalForall) || fact.is(Op::Schema(SymbolKind::Variable));
        if let Some((bound, _, body)) = fact.opened().filter(|_| binds) {
            behaviour.recall(body.replaced(|it| (*it == bound).then(|| Term::symbol(variable))));
        }
        for spare in spare_variables(fact, goal) {
            behaviour.recall(renamed(fact, &spare, variable));
        }
    }
    behaviour
}

impl Auxiliary {
    /// Has the conditions show how the variable is used.
    fn unfold(&self, extended: &Term, out: &mut Conditions) {
        self.variable.exposed(extended);
        out.unfolded.extend(self.variable.unfolded.take());
        extended.visit_deeply(|term| {
            out.unfolded
                .extend(term.as_definition().filter(|it| names::adds_a_variable(it)).cloned());
            term.has(Features::DEFINITION)
        });
    }

    /// A step of `Spec` that leaves its subscript unchanged must be allowed to leave the variable at
    /// `value`, of which `given` holds.
    pub fn stays(&self, value: &Term, given: &[Term], out: &mut Conditions) -> Applied {
        let subscript = &self.original.next_state()?.subscript;
        let wider = &self.step.args()[1];
        let both = Term::op(Op::Tuple, [subscript.clone(), Term::symbol(&self.variable.symbol)]);
        if !is_fixed_by(wider, &both) {
            let what = format!(
                "a step that leaves {} unchanged is a step of {}",
                quoted(subscript),
                quoted(&self.step)
            );
            let given = [given, &[unchanged(subscript)]].concat();
            let allowed = self.variable.between(&self.step, value, value)?;
            out.at_each_step(what, &self.original, &given, allowed);
        }
        Ok(())
    }
}
