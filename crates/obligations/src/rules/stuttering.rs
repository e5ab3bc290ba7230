//! The rules that add finitely many stuttering steps before and after the steps of a system.
//!
//! Between steps the variable has its initial value, `top`. For each step there must be a way from
//! `top` to `top`: down through values in `before`, then the step itself, then down through values
//! in `after`. The operators of module Stuttering only suggest these sets and their order. What is
//! checked is the action as it is defined.

use tlaps_logic::{Level, Op, Term};
use tlaps_spec::{Case, through_definitions};

use super::actions::{subject, title};
use super::auxiliary::{self, Auxiliary};
use super::conditions::Conditions;
use super::lifted::cover;
use super::names::stuttering_operator;
use super::order::Order;
use super::values::{for_some, next, when_stuttering};
use super::{Applied, RuleError, quoted};

pub fn stuttering_variable(goal: &Term, _: &[Term], out: &mut Conditions) -> Applied {
    auxiliary::add(goal, out, by_operators)
}

/// StutteringByRank and StutteringByOrder.
pub fn stuttering_by_order(goal: &Term, arguments: &[Term], out: &mut Conditions) -> Applied {
    if let Some(temporal) = arguments.iter().find(|it| it.level() == Level::Temporal) {
        return Err(RuleError::TemporalArgument(temporal.clone()));
    }
    let (sets, order) = ([&arguments[0], &arguments[1]], Order::of(&arguments[2]));
    auxiliary::add(goal, out, |auxiliary, out| by_hand(auxiliary, sets, &order, out))
}

/// The stuttering steps around the steps of one action.
struct Detour<'a> {
    /// The original action.
    base: Case,
    /// More that is known of its steps.
    given: Vec<Term>,
    /// Each implies `NextA`: the first in the context of `base`, the second outside it.
    lifted: [Term; 2],
    before: Option<Term>,
    after: Option<Term>,
    /// Admits no infinite descent in `before` or in `after`.
    below: &'a dyn Fn(&Term, &Term) -> Term,
}

/// Requires that the variable may start at, and stay at, the value that this returns.
fn top(auxiliary: &Auxiliary, out: &mut Conditions) -> Applied<Term> {
    let variable = &auxiliary.variable;
    let name = variable.symbol.name();
    let top = variable.exposed(&auxiliary.initial).flatten(Op::And).iter().find_map(|conjunct| {
        let sides = conjunct.args_of(Op::Eq)?;
        let at = sides.iter().position(|side| side.as_symbol() == Some(&variable.symbol))?;
        Some(sides[1 - at].clone()).filter(Term::is_constant)
    });
    let top = top.ok_or_else(|| RuleError::NoValueAtRest(name.clone()))?;
    let initial = variable.between(&auxiliary.initial, &top, &top)?;
    out.initially(format!("{name} has an initial value"), &auxiliary.original, &[], initial);
    auxiliary.stays(&top, &[], out)?;
    Ok(top)
}

impl Detour<'_> {
    fn require(&self, auxiliary: &Auxiliary, top: &Term, out: &mut Conditions) -> Applied {
        let variable = &auxiliary.variable;
        let (old, new) = (Term::symbol(&variable.value("")), variable.value("_next"));
        let (name, value) = (variable.symbol.name(), Term::symbol(&new));
        let within = |set: &Term| value.clone().member_of(set.clone());
        let at_top = value.clone().equals(top.clone());
        let mut require = |what: String, given: Option<Term>, goal: Term| {
            let mut hypotheses = [self.base.hypotheses(), self.given.clone()].concat();
            hypotheses.extend(given);
            let what = format!("action {} {what}", title(&self.base));
            out.at_each_step(what, &auxiliary.original, &hypotheses, goal);
        };
        let onward = |from: &Term, lower: Option<Term>| -> Applied<Term> {
            let step = variable.between(&self.lifted[0], from, &value)?;
            let lands =
                Term::any([at_top.clone()].into_iter().chain(self.after.as_ref().map(within)));
            let mut ways = vec![for_some(&new, &step.clone().and(lands))];
            if let Some(before) = &self.before {
                let stutters = when_stuttering(&step, Some(&self.base.body))?;
                ways.push(for_some(
                    &new,
                    &Term::all([stutters, within(before)].into_iter().chain(lower)),
                ));
            }
            Ok(Term::any(ways))
        };
        require(format!("can start when {name} is at rest"), None, onward(top, None)?);
        let lower = (self.below)(&value, &old);
        if let Some(before) = &self.before {
            let what = "is taken after finitely many stuttering steps".into();
            require(
                what,
                Some(old.clone().member_of(before.clone())),
                onward(&old, Some(lower.clone()))?,
            );
        }
        if let Some(after) = &self.after {
            let step = variable.between(&self.lifted[1], &old, &value)?;
            let stutters = next(&when_stuttering(&step, Some(&self.base.body))?);
            let goal = for_some(&new, &stutters.and(at_top.or(within(after).and(lower))));
            let given = old.clone().member_of(after.clone()).and(old.equals(top.clone()).negated());
            require(
                format!("is followed by finitely many stuttering steps that bring {name} to rest"),
                Some(given),
                goal,
            );
        }
        Ok(())
    }
}

fn by_hand(
    auxiliary: &mut Auxiliary,
    sets: [&Term; 2],
    order: &Order,
    out: &mut Conditions,
) -> Applied {
    let top = top(auxiliary, out)?;
    let [before, after] =
        sets.map(|set| Some(set.clone()).filter(|it| it.args_of(Op::SetOf) != Some(&[])));
    for set in before.iter().chain(&after) {
        if let Some(founded) = order.is_well_founded(set, out) {
            let what = format!("the order is well founded on {}", quoted(set));
            out.at_each_step(what, &auxiliary.original, &[], founded);
        }
    }
    let lifted = &auxiliary.step.args()[0];
    for base in Case::by_name(&auxiliary.original.next_state()?.action, &|it| out.expands(it)) {
        let (before, after, lifted) =
            (before.clone(), after.clone(), [lifted.clone(), lifted.clone()]);
        let below = &|lower: &Term, upper: &Term| order.below(lower, upper);
        Detour { base, given: Vec::new(), lifted, before, after, below }
            .require(auxiliary, &top, out)?;
    }
    Ok(())
}

/// An application of one of the operators of module Stuttering.
struct Operator {
    action: Term,
    counter: Option<Counter>,
}

struct Counter {
    is_before: bool,
    skips_bottom: bool,
    id: Term,
    context: Term,
    bottom: Term,
    initial: Term,
    decrement: Term,
}

impl Operator {
    fn of(term: &Term, auxiliary: &Auxiliary) -> Option<Operator> {
        let (name, count) = stuttering_operator(term.as_definition()?)?;
        let arguments = &term.args()[term.args().len().checked_sub(count)?..];
        let arguments: Vec<Term> =
            arguments.iter().map(|it| auxiliary.variable.exposed(it)).collect();
        let (last, others) = arguments.split_last()?;
        if others.iter().any(Term::is_lambda) || last.parameters().len() != usize::from(count > 1) {
            return None;
        }
        let counter =
            arguments.last_chunk().cloned().map(|[id, context, bottom, initial, decrement]| {
                let (is_before, skips_bottom) = (name.contains("Pre"), name == "MayPostStutter");
                Counter { is_before, skips_bottom, id, context, bottom, initial, decrement }
            });
        Some(Operator { action: arguments[0].clone(), counter })
    }
}

impl Counter {
    /// The arguments and body of a cited `StutterConstantCondition` that is about this counter.
    fn condition(&self, auxiliary: &Auxiliary) -> Option<(Term, Term)> {
        let facts =
            auxiliary.original.facts.iter().flat_map(|known| known.formula.flatten(Op::And));
        facts.filter(Term::is_constant).find_map(|fact| {
            let definition = fact.as_definition()?;
            let [set, bottom, decrement] = fact.args() else { return None };
            (definition.is("Stuttering", "StutterConstantCondition")
                && bottom.canonical() == self.bottom.canonical()
                && decrement.canonical() == self.decrement.canonical())
            .then(|| (set.clone(), through_definitions(&fact)))
        })
    }

    fn records(&self, mut values: Term) -> Term {
        let only = |value: &Term| Term::op(Op::SetOf, [value.clone()]);
        if self.skips_bottom {
            values = Term::op(Op::Difference, [values, only(&self.bottom)]);
        }
        let fields = [("id", only(&self.id)), ("ctxt", only(&self.context)), ("val", values)];
        Term::record(Op::RecordSet, fields.map(|(name, set)| (name.into(), set)))
    }

    /// The values that it goes through, and what is known of them. With no condition cited, they
    /// are the integers between its initial value and its bottom.
    fn range(&self, condition: Option<&(Term, Term)>) -> (Term, Vec<Term>) {
        let between = |from: &Term, to: &Term| Term::op(Op::Range, [from.clone(), to.clone()]);
        match condition {
            // The last conjunct is what makes the order well founded.
            Some((set, body)) => (set.clone(), body.args()[..2].to_vec()),
            None => {
                let both =
                    [between(&self.bottom, &self.initial), between(&self.initial, &self.bottom)];
                (Term::op(Op::Union, both), Vec::new())
            }
        }
    }

    fn below(&self, lower: &Term, upper: &Term, by_condition: bool) -> Term {
        let [lower, upper] = [lower, upper].map(|record| record.clone().at(Term::string("val")));
        let bottom = self.bottom.clone();
        if by_condition {
            let decremented = lower.equals(self.decrement.call(std::slice::from_ref(&upper)));
            return decremented.and(upper.equals(bottom).negated());
        }
        let integers =
            [&lower, &upper, &bottom].map(|it| it.clone().member_of(Term::op(Op::Int, [])));
        let nearer = |weak, strict| {
            Term::op(weak, [bottom.clone(), lower.clone()])
                .and(Term::op(strict, [lower.clone(), upper.clone()]))
        };
        let nearer = nearer(Op::LessEq, Op::Less).or(nearer(Op::GreaterEq, Op::Greater));
        Term::all(integers.into_iter().chain([nearer]))
    }
}

fn by_operators(auxiliary: &mut Auxiliary, out: &mut Conditions) -> Applied {
    let auxiliary = &*auxiliary;
    let top = top(auxiliary, out)?;
    let variable = &auxiliary.variable;
    let (mut bases, mut ids) = (Vec::new(), Vec::new());
    for mut case in Case::finest(&auxiliary.step.args()[0], &|it| stuttering_operator(it).is_none())
    {
        while let Some(body) =
            case.body.unfolded().filter(|_| Operator::of(&case.body, auxiliary).is_none())
        {
            case.body = body;
        }
        let Operator { action, counter } = Operator::of(&case.body, auxiliary)
            .ok_or_else(|| RuleError::NoStutteringOperator(subject(&case).clone()))?;
        let mut base = case.with_body(action);
        base.context
            .iter_mut()
            .for_each(|(_, it)| *it = it.as_ref().map(|it| variable.exposed(it)));
        let hints = counter
            .iter()
            .flat_map(|it| [&it.id, &it.context, &it.bottom, &it.initial, &it.decrement]);
        if hints.chain([&base.closed()]).any(|it| variable.occurs_in(it)) {
            let (action, variable) = (subject(&case).clone(), variable.symbol.name().clone());
            return Err(RuleError::CounterReadsVariable { action, variable });
        }
        let lifted = [Term::all(case.hypotheses()), case.closed()];
        let mut detour = Detour {
            base,
            given: vec![],
            lifted,
            before: None,
            after: None,
            below: &|_, _| Term::boolean(false),
        };
        let condition = counter.as_ref().and_then(|it| it.condition(auxiliary));
        let below = |lower: &Term, upper: &Term| {
            Term::any(counter.iter().map(|it| it.below(lower, upper, condition.is_some())))
        };
        if let Some(counter) = &counter {
            if ids.contains(&counter.id) {
                return Err(RuleError::RepeatedIdentifier(counter.id.clone()));
            }
            ids.push(counter.id.clone());
            let (values, known) = counter.range(condition.as_ref());
            let side = if counter.is_before { &mut detour.before } else { &mut detour.after };
            *side = Some(counter.records(values));
            (detour.given, detour.below) = (known, &below);
        }
        detour.require(auxiliary, &top, out)?;
        bases.push(detour.base);
    }
    cover(auxiliary, bases.iter(), out)
}
