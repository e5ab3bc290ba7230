//! The rule ProphecyVariable.
//!
//! At each step a prediction is either passed on to the next state or settled by the step. Its
//! value is the one that it is later settled to, or any value if it is passed on for ever.

use rustc_hash::FxHashMap;
use tlaps_logic::{Features, Level, Op, Symbol, SymbolKind, Term};
use tlaps_spec::through_definitions;

use super::actions::{is_fixed_by, subject, title, unchanged};
use super::auxiliary::{self, Auxiliary};
use super::conditions::Conditions;
use super::lifted::{Lifted, cover, lifted_cases};
use super::values::{for_some, mentions};
use super::{Applied, RuleError, quoted};

/// One case of `NextA`, with constants for the values of the variable.
struct Step {
    title: String,
    given: Vec<Term>,
    old: Symbol,
    new: Symbol,
    /// The conjuncts that read only the old value.
    prediction: Term,
    /// The conjuncts that read the new value.
    update: Term,
}

pub fn prophecy_variable(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, |auxiliary, out| predict(auxiliary, &arguments[0], out))
}

/// `range` is the set that the variable's values lie in.
fn predict(auxiliary: &mut Auxiliary, range: &Term, out: &mut Conditions) -> Applied {
    if range.level() > Level::State {
        return Err(RuleError::NotOfTheState(range.clone()));
    }
    let auxiliary = &*auxiliary;
    let Auxiliary { variable, original, .. } = auxiliary;
    let structure = through_definitions(range);
    let (range, shape, values) = match structure.args_of(Op::FunctionSet) {
        Some([_, values]) if !values.is_constant() => {
            return Err(RuleError::ChangingPredictions(values.clone()));
        }
        Some([domain, values]) => (&structure, domain, values),
        _ => (range, range, range),
    };
    let is_empty = values.clone().equals(Term::op(Op::SetOf, []));
    out.at_each_step(format!("{} is not empty", quoted(values)), original, &[], is_empty.negated());
    let value = Term::symbol(&variable.value(""));
    let given = [value.clone().member_of(range.clone())];
    let what = format!("the initial predicate allows every prediction in {}", quoted(range));
    out.initially(what, original, &given, variable.between(&auxiliary.initial, &value, &value)?);
    let cases = lifted_cases(auxiliary);
    for case in &cases {
        let step = Step::of(auxiliary, case)?;
        if range.is(Op::FunctionSet) {
            let passing = step.passing(auxiliary, case, shape)?;
            step.of_structure(auxiliary, shape, values, &passing, out);
        } else {
            step.of_one_prediction(auxiliary, range, out);
        }
    }
    cover(auxiliary, cases.iter().map(|case| &case.base), out)?;
    let subscript = &original.next_state()?.subscript;
    if !is_fixed_by(shape, subscript) {
        let what = format!("{} changes only when {} does", quoted(shape), quoted(subscript));
        out.at_each_step(what, original, &[unchanged(subscript)], unchanged(shape));
    }
    auxiliary.stays(&value, &given, out)
}

/// Which predictions a step passes on, and to where. Any choice is sound, so this one is a guess.
struct Passing {
    index: Symbol,
    is_passed: Term,
    target: Term,
}

impl Step {
    fn of(auxiliary: &Auxiliary, case: &Lifted) -> Applied<Step> {
        let (old, new) = (auxiliary.variable.value(""), auxiliary.variable.value("_next"));
        let rest = Term::all(case.rest.clone());
        let rest = auxiliary.variable.between(&rest, &Term::symbol(&old), &Term::symbol(&new))?;
        let (update, prediction): (Vec<Term>, Vec<Term>) =
            rest.flatten(Op::And).into_iter().partition(|it| mentions(it, &new));
        let (title, given) = (format!("action {}", title(&case.base)), case.base.hypotheses());
        Ok(Step {
            title,
            given,
            old,
            new,
            prediction: Term::all(prediction),
            update: Term::all(update),
        })
    }

    fn of_one_prediction(&self, auxiliary: &Auxiliary, range: &Term, out: &mut Conditions) {
        let (old, next_range) = (Term::symbol(&self.old), super::values::next(range));
        let renews = Term::binding(Op::Forall, &self.new, Some(next_range), &self.update);
        let settles =
            Term::all([old.clone().member_of(range.clone()), self.prediction.clone(), renews]);
        let mut goal = for_some(&self.old, &settles);
        if mentions(&self.update, &self.old) {
            let same = self.update.replaced(|it| (*it == self.new).then(|| old.clone()));
            let allowed = self.prediction.clone().and(same);
            let passes = Term::binding(Op::Forall, &self.old, Some(range.clone()), &allowed);
            goal = passes.and(unchanged(range)).or(goal);
        }
        let what = format!(
            "{} either keeps any prediction, or fulfils one and allows any new one",
            self.title
        );
        out.at_each_step(what, &auxiliary.original, &self.given, goal);
    }

    fn passing(&self, auxiliary: &Auxiliary, case: &Lifted, domain: &Term) -> Applied<Passing> {
        let index = Symbol::fresh("d", SymbolKind::Constant, 0);
        let at = Term::symbol(&index);
        let hint = case.rest.iter().find_map(|conjunct| {
            let set = &conjunct.args_of(Op::In)?[1];
            let is_hint = set.as_definition()?.name().ends_with("NewPSet");
            set.args().last_chunk::<2>().filter(|_| is_hint).cloned()
        });
        let mut conditions = vec![at.clone().member_of(domain.clone())];
        let target = match hint.map(|hint| hint.map(|it| auxiliary.variable.exposed(&it))) {
            Some(hint) if hint.iter().any(|it| auxiliary.variable.occurs_in(it)) => {
                return Err(RuleError::PassingReadsPredictions(subject(&case.base).clone()));
            }
            Some([injection, used]) => {
                conditions.push(at.clone().member_of(Term::op(Op::Domain, [injection.clone()])));
                conditions.push(at.clone().member_of(used).negated());
                injection.at(at)
            }
            None => {
                conditions.push(Term::boolean(mentions(&self.update, &self.old)));
                conditions
                    .extend(self.indices().into_iter().map(|it| at.clone().equals(it).negated()));
                self.shifted(at)
            }
        };
        conditions.push(target.clone().member_of(super::values::next(domain)));
        Ok(Passing { index, is_passed: Term::all(conditions), target })
    }

    /// Where an update that reads `Tail(old)`, `old[k + c]` or `old[k - c]` for each `k` moves the
    /// prediction at `index`.
    fn shifted(&self, index: Term) -> Term {
        let (old, mut shift) = (Term::symbol(&self.old), None);
        let is_offset =
            |it: &Term| it.is_closed() && !mentions(it, &self.old) && !mentions(it, &self.new);
        self.update.visit(|term| {
            shift = shift.take().or(match (term.as_op(), term.args()) {
                (Some(Op::Tail), [read]) if *read == old => Some((Op::Minus, Term::int(1))),
                (Some(Op::Apply), [read, place]) if *read == old && !place.is_closed() => {
                    match (place.as_op(), place.args()) {
                        (Some(Op::Plus), [_, by]) if is_offset(by) => Some((Op::Minus, by.clone())),
                        (Some(Op::Minus), [_, by]) if is_offset(by) => Some((Op::Plus, by.clone())),
                        _ => None,
                    }
                }
                _ => None,
            });
            true
        });
        shift.map_or(index.clone(), |(op, by)| Term::op(op, [index, by]))
    }

    /// The places at which the prediction reads the old value, where they can be named.
    fn indices(&self) -> Vec<Term> {
        let mut indices = Vec::new();
        self.prediction.visit(|term| {
            indices.extend(self.index_of(term));
            true
        });
        indices
    }

    fn index_of(&self, term: &Term) -> Option<Term> {
        let index = match (term.as_op()?, term.args()) {
            (Op::Apply, [_, index]) => index.clone(),
            (Op::Head, _) => Term::int(1),
            _ => return None,
        };
        let reads_old = term.args()[0].as_symbol() == Some(&self.old);
        (reads_old && index.is_closed() && !mentions(&index, &self.old)).then_some(index)
    }

    fn of_structure(
        &self,
        auxiliary: &Auxiliary,
        domain: &Term,
        values: &Term,
        passing: &Passing,
        out: &mut Conditions,
    ) {
        let functions = |domain: Term| Term::op(Op::FunctionSet, [domain, values.clone()]);
        let (old, new, at) =
            (Term::symbol(&self.old), Term::symbol(&self.new), Term::symbol(&passing.index));
        let each =
            |body: Term| Term::binding(Op::Forall, &passing.index, Some(domain.clone()), &body);
        let mut require = |what: &str, given: Vec<Term>, goal: Term| {
            let given = [self.given.clone(), given].concat();
            out.at_each_step(format!("{} {what}", self.title), &auxiliary.original, &given, goal);
        };
        let predicted =
            vec![old.clone().member_of(functions(domain.clone())), self.prediction.clone()];
        if !self.prediction.is(Op::True) {
            let set = Some(functions(domain.clone()));
            let possible = Term::binding(Op::Exists, &self.old, set, &self.prediction);
            require("fulfils some prediction", vec![], self.uniformly(domain, values).or(possible));
            let agrees = passing
                .is_passed
                .clone()
                .or(new.clone().at(at.clone()).equals(old.clone().at(at.clone())));
            let other = vec![new.clone().member_of(functions(domain.clone())), each(agrees)];
            let goal = self.prediction.replaced(|it| (*it == self.old).then(|| new.clone()));
            require(
                "depends on no prediction that it passes on",
                [predicted.clone(), other].concat(),
                goal,
            );
        }
        let passed = new.clone().at(passing.target.clone()).equals(old.at(at));
        let successor = vec![
            new.member_of(functions(super::values::next(domain))),
            each(passing.is_passed.clone().implies(passed)),
        ];
        require("allows any new predictions", [predicted, successor].concat(), self.update.clone());
    }

    /// Says that a function with one value everywhere is a right prediction. That is the usual
    /// witness, and a prover would not think of it.
    fn uniformly(&self, domain: &Term, values: &Term) -> Term {
        let value = Symbol::fresh("v", SymbolKind::Constant, 0);
        let mut conjuncts = vec![Term::symbol(&value).member_of(values.clone())];
        let mut read = |term: Term| match self.index_of(&term) {
            Some(index) if term.is(Op::Apply) => {
                conjuncts.push(index.member_of(domain.clone()));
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
        let uniform = Term::binder(Op::Function, "d", Some(domain.clone()), Term::symbol(&value));
        let prediction = prediction.abstracted(std::slice::from_ref(&self.old));
        if prediction.has_modal_parameter() {
            return Term::boolean(false);
        }
        conjuncts.push(prediction.call(&[uniform]));
        for_some(&value, &Term::all(conjuncts))
    }
}
