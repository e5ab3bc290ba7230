//! The rules ProphecyVariable, ProphecyByMap and ProphecyWhile.
//!
//! At each step a prediction is passed on to the next state or dropped, and at most one step ever
//! depends on it. Its value is the one that this step asks for, or any value if there is none.
//! Usually that is the step that drops it. If the proof says when a prediction is *pending*, it is
//! the step after which it no longer is.

use rustc_hash::FxHashMap;
use tlaps_logic::{Features, Level, Op, Symbol, SymbolKind, Term};
use tlaps_spec::through_definitions;

use super::actions::{is_fixed_by, title, unchanged};
use super::auxiliary::{self, Auxiliary};
use super::conditions::Conditions;
use super::lifted::{Lifted, cover, lifted_cases};
use super::passing::{Passing, index_of};
use super::values::{for_some, mentions, next};
use super::{Applied, RuleError, quoted};

/// One case of `NextA`, with constants for the values of the variable.
pub struct PredictingStep {
    title: String,
    given: Vec<Term>,
    pub old: Symbol,
    pub new: Symbol,
    /// The conjuncts that read only the old value.
    pub prediction: Term,
    /// The conjuncts that read the new value.
    pub update: Term,
}

/// The range `[domain -> values]`.
struct Array<'a> {
    domain: &'a Term,
    values: &'a Term,
    /// The set of indices whose predictions no step has depended on yet.
    pending: Option<&'a Term>,
}

pub fn prophecy_variable(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, |it, out| predict(it, &arguments[0], None, None, out))
}

pub fn prophecy_by_map(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, |it, out| predict(it, &arguments[0], arguments.get(1), None, out))
}

pub fn prophecy_while(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, |it, out| predict(it, &arguments[0], None, arguments.get(1), out))
}

/// `range` is the set that the variable's values lie in.
fn predict(
    auxiliary: &Auxiliary,
    range: &Term,
    map: Option<&Term>,
    pending: Option<&Term>,
    out: &mut Conditions,
) -> Applied {
    if let Some(wrong) = pending.into_iter().chain([range]).find(|it| it.level() > Level::State) {
        return Err(RuleError::NotOfTheState(wrong.clone()));
    }
    let Auxiliary { variable, original, .. } = auxiliary;
    let structure = as_functions(through_definitions(range));
    let (range, shape, values) = match (structure.args_of(Op::FunctionSet), map) {
        (_, Some(map)) if map.level() == Level::Temporal => {
            return Err(RuleError::TemporalArgument(map.clone()));
        }
        (Some([_, values]), _) if !values.is_constant() => {
            return Err(RuleError::ChangingPredictions(values.clone()));
        }
        (Some([domain, values]), _) => (&structure, domain, values),
        (_, Some(_)) => return Err(RuleError::NotAnArray(range.clone())),
        (_, None) => (range, range, range),
    };
    let is_empty = values.clone().equals(Term::op(Op::SetOf, []));
    out.at_each_step(format!("{} is not empty", quoted(values)), original, &[], is_empty.negated());
    let value = Term::symbol(&variable.value(""));
    let given = [value.clone().member_of(range.clone())];
    let what = format!("the initial predicate allows every prediction in {}", quoted(range));
    out.initially(what, original, &given, variable.between(&auxiliary.initial, &value, &value)?);
    let cases = lifted_cases(auxiliary);
    let steps = cases.iter().map(|case| PredictingStep::of(auxiliary, case));
    let steps = steps.collect::<Applied<Vec<_>>>()?;
    let is_array = range.is(Op::FunctionSet);
    let guess = guess_pending(&steps, &cases).filter(|_| !is_array && pending.is_none());
    let pending = pending.or(guess.as_ref());
    for (step, case) in steps.iter().zip(&cases) {
        let array = Array { domain: shape, values, pending };
        if let Some(map) = map {
            step.is_possible(auxiliary, &array, out);
            step.of_array(auxiliary, &array, &Passing::by_map(map, shape), out);
        } else if is_array {
            let passing = Passing::guessed(step, case, variable, shape, pending.is_some())?;
            step.is_possible(auxiliary, &array, out);
            out.guessing("ProphecyByMap can say where predictions move", |out| {
                step.of_array(auxiliary, &array, &passing, out);
            });
        } else if guess.is_some() {
            out.guessing("ProphecyWhile can say when the prediction is pending", |out| {
                step.of_one_prediction(auxiliary, range, pending, out);
            });
        } else {
            step.of_one_prediction(auxiliary, range, pending, out);
        }
    }
    cover(auxiliary, cases.iter().map(|case| &case.base), out)?;
    let subscript = &original.next_state()?.subscript;
    for function in [shape].into_iter().chain(pending).filter(|it| !is_fixed_by(it, subscript)) {
        let what = format!("{} changes only when {} does", quoted(function), quoted(subscript));
        out.at_each_step(what, original, &[unchanged(subscript)], unchanged(function));
    }
    auxiliary.stays(&value, &given, out)
}

/// `S \X S` as `[1..2 -> S]`.
fn as_functions(range: Term) -> Term {
    match range.args_of(Op::Product) {
        Some(sets @ [first, ..]) if first.is_constant() && sets.iter().all(|it| it == first) => {
            let indices = Term::op(Op::Range, [Term::int(1), Term::int(sets.len())]);
            Term::op(Op::FunctionSet, [indices, first.clone()])
        }
        _ => range,
    }
}

/// If one action tests the prediction and keeps it, and another only renews it, then it is taken to
/// be pending while an action that tests it is enabled.
fn guess_pending(steps: &[PredictingStep], cases: &[Lifted]) -> Option<Term> {
    let tests = |step: &PredictingStep| mentions(&step.prediction, &step.old);
    let keeps = |step: &PredictingStep| mentions(&step.update, &step.old);
    let testing = steps.iter().zip(cases).filter(|(step, _)| tests(step));
    let enabled = testing.map(|(_, case)| Term::op(Op::Enabled, [case.base.closed()]));
    (steps.iter().any(|it| tests(it) && keeps(it))
        && steps.iter().any(|it| !tests(it) && !keeps(it)))
    .then(|| Term::any(enabled))
}

impl PredictingStep {
    fn of(auxiliary: &Auxiliary, case: &Lifted) -> Applied<PredictingStep> {
        let (old, new) = (auxiliary.variable.value(""), auxiliary.variable.value("_next"));
        let rest = Term::all(case.rest.clone());
        let rest = auxiliary.variable.between(&rest, &Term::symbol(&old), &Term::symbol(&new))?;
        let (update, prediction): (Vec<Term>, Vec<Term>) =
            rest.flatten(Op::And).into_iter().partition(|it| mentions(it, &new));
        let (title, given) = (format!("action {}", title(&case.base)), case.base.hypotheses());
        let (prediction, update) = (Term::all(prediction), Term::all(update));
        Ok(PredictingStep { title, given, old, new, prediction, update })
    }

    fn require(
        &self,
        of: &Auxiliary,
        what: &str,
        given: &[Term],
        goal: Term,
        out: &mut Conditions,
    ) {
        let given = [&self.given, given].concat();
        out.at_each_step(format!("{} {what}", self.title), &of.original, &given, goal);
    }

    fn of_one_prediction(
        &self,
        auxiliary: &Auxiliary,
        range: &Term,
        pending: Option<&Term>,
        out: &mut Conditions,
    ) {
        let old = Term::symbol(&self.old);
        let for_any = |body: &Term| Term::binding(Op::Forall, &self.old, Some(range.clone()), body);
        let for_one =
            |body: Term| for_some(&self.old, &old.clone().member_of(range.clone()).and(body));
        let any_next = Term::binding(Op::Forall, &self.new, Some(next(range)), &self.update);
        let renews = self.prediction.clone().and(any_next);
        let same = self.update.replaced(|it| (*it == self.new).then(|| old.clone()));
        let keeps = self.prediction.clone().and(same);
        let is_kept = mentions(&self.update, &self.old);
        let Some(pending) = pending else {
            let passes = is_kept.then(|| for_any(&keeps).and(unchanged(range)));
            let goal = Term::any(passes.into_iter().chain([for_one(renews)]));
            let what = "either keeps any prediction, or fulfils one and allows any new one";
            return self.require(auxiliary, what, &[], goal, out);
        };
        let (now, then) = (pending.clone(), pending.clone().primed());
        let passes = for_any(&keeps).and(then.clone().implies(now.clone()));
        let uses = Term::all([now.clone(), then.negated(), for_one(keeps)]);
        let kept = is_kept.then(|| passes.or(uses).and(unchanged(range)));
        let goal = Term::any(kept.into_iter().chain([for_any(&renews), now.and(for_one(renews))]));
        let what =
            "depends on a prediction only to end its pending, and makes only new ones pending";
        self.require(auxiliary, what, &[], goal, out);
    }

    fn is_possible(&self, auxiliary: &Auxiliary, array: &Array, out: &mut Conditions) {
        if !self.prediction.is(Op::True) {
            let range = Term::op(Op::FunctionSet, [array.domain.clone(), array.values.clone()]);
            let possible = Term::binding(Op::Exists, &self.old, Some(range), &self.prediction);
            let goal = self.uniformly(array).or(possible);
            self.require(auxiliary, "fulfils some prediction", &[], goal, out);
        }
    }

    fn of_array(&self, of: &Auxiliary, array: &Array, passing: &Passing, out: &mut Conditions) {
        let Passing { index, is_passed, target } = passing;
        let functions = |domain: Term| Term::op(Op::FunctionSet, [domain, array.values.clone()]);
        let [old, new, at] = [&self.old, &self.new, index].map(Term::symbol);
        let each = |body: Term| Term::binding(Op::Forall, index, Some(array.domain.clone()), &body);
        let mut is_unused = is_passed.clone();
        if let Some(pending) = array.pending {
            let was_pending = at.clone().member_of(pending.clone());
            let stays = is_passed.clone().and(target.clone().member_of(pending.clone().primed()));
            let goal = each(stays.clone().implies(was_pending.clone()));
            self.require(of, "makes only new predictions pending", &[], goal, out);
            self.is_one_to_one(of, passing, out);
            is_unused = was_pending.negated().or(stays);
        }
        let predicted =
            [old.clone().member_of(functions(array.domain.clone())), self.prediction.clone()];
        if !self.prediction.is(Op::True) {
            let agrees =
                is_unused.or(new.clone().at(at.clone()).equals(old.clone().at(at.clone())));
            let other = [new.clone().member_of(functions(array.domain.clone())), each(agrees)];
            let goal = self.prediction.replaced(|it| (*it == self.old).then(|| new.clone()));
            let what = match array.pending {
                Some(_) => "depends only on predictions whose pending it ends",
                None => "depends on no prediction that it passes on",
            };
            self.require(of, what, &[predicted.clone(), other].concat(), goal, out);
        }
        let passed = new.clone().at(target.clone()).equals(old.at(at));
        let successor =
            [new.member_of(functions(next(array.domain))), each(is_passed.clone().implies(passed))];
        let given = [predicted, successor].concat();
        self.require(of, "allows any new predictions", &given, self.update.clone(), out);
    }

    /// Two predictions that merge must be equal, though each may have been used already.
    fn is_one_to_one(&self, auxiliary: &Auxiliary, passing: &Passing, out: &mut Conditions) {
        let other = Term::symbol(&Symbol::fresh("e", SymbolKind::Constant, 0));
        let moved = |term: &Term| term.replaced(|it| (*it == passing.index).then(|| other.clone()));
        let Passing { index, is_passed, target } = passing;
        let given = [is_passed.clone(), moved(is_passed), target.clone().equals(moved(target))];
        let goal = Term::symbol(index).equals(other.clone());
        self.require(auxiliary, "merges no two predictions", &given, goal, out);
    }

    /// Says that a function with one value everywhere is a right prediction. That is the usual
    /// witness, and a prover would not think of it.
    fn uniformly(&self, Array { domain, values, .. }: &Array) -> Term {
        let value = Symbol::fresh("v", SymbolKind::Constant, 0);
        let mut conjuncts = vec![Term::symbol(&value).member_of(Term::clone(values))];
        let mut read = |term: Term| match index_of(self, &term) {
            Some(index) if term.is(Op::Apply) => {
                conjuncts.push(index.member_of(Term::clone(domain)));
                Term::symbol(&value)
            }
            _ => term,
        };
        if self.prediction.has_deeply(Features::BINDS_PRIMES) {
            return Term::boolean(false);
        }
        let is_elsewhen = |term: &Term| !term.is_leibniz();
        let prediction =
            self.prediction.rewritten(&is_elsewhen, &mut read, &mut FxHashMap::default());
        let uniform =
            Term::binder(Op::Function, "d", Some(Term::clone(domain)), Term::symbol(&value));
        let prediction = prediction.abstracted(std::slice::from_ref(&self.old));
        if prediction.has_modal_parameter() {
            return Term::boolean(false);
        }
        conjuncts.push(prediction.call(&[uniform]));
        for_some(&value, &Term::all(conjuncts))
    }
}
