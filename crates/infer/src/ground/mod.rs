//! Grounds terms: turns them into circuits over the bits of a state of one small instance.
//!
//! A quantifier over `Nat` ranges only up to a bound, so a circuit merely suggests what is true.

mod action;
mod bounds;
mod formulas;
mod functions;
mod sets;
mod symbolic;

use std::cell::RefCell;
use std::rc::Rc;

use indexmap::IndexMap;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use tlaps_eval::Value;
use tlaps_logic::{Head, Level, Op, Parameter, Symbol, Term};

pub use bounds::with_bound;
pub use symbolic::{Entry, Form, Guarded, Symbolic, Truth, bit_of, entry_of};

use crate::circuit::{Bit, Circuit};

/// How many operators may be applied for one formula: about a second's worth.
const FUEL: u64 = 4_000_000;
const FUEL_FOR_A_CANDIDATE: u64 = 300_000;
const WORK_PER_OPERATOR: u64 = 25;
/// A circuit that grows past this takes some hundreds of megabytes.
const MOST_GATES: usize = 6_000_000;
/// A RECURSIVE operator is undefined below this depth. Sets and sequences here are shorter.
const DEEPEST_RECURSION: usize = 10;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Ungroundable {
    #[error("even the smallest instance is too large")]
    TooLarge,
    #[error("`{0:.60}` has no value in a finite instance")]
    Unsupported(String),
}

pub type Grounded<T> = Result<T, Ungroundable>;

fn unsupported<T>(term: &Term) -> Grounded<T> {
    Err(Ungroundable::Unsupported(term.to_string()))
}

pub struct Grounder {
    pub circuit: Circuit,
    /// The constants, and the variables in the current state.
    pub values: FxHashMap<Symbol, Symbolic>,
    /// Definitions such as `CHOOSE x : x \notin S`, which get a model value.
    pub outsiders: FxHashMap<Term, Value>,
    /// The largest element of `Nat` that is listed.
    pub largest: i64,
    /// The variables of the next state that the action being grounded has settled so far.
    next: IndexMap<Symbol, Symbolic>,
    /// What the inputs that were made for that action must satisfy.
    side_conditions: Vec<Bit>,
    closed: FxHashMap<Term, Symbolic>,
    unfolded: FxHashMap<Term, Term>,
    fuel: u64,
    recursion: usize,
    /// In units of about 10 nanoseconds.
    pub work: u64,
}

/// The values of the bound variables, and which state the variables are read in.
#[derive(Clone, Default)]
pub struct Scope {
    innermost: Option<Rc<Frame>>,
    is_primed: bool,
}

struct Frame {
    value: Symbolic,
    outer: Option<Rc<Frame>>,
    /// The values of terms that use this variable and no inner one.
    remembered: RefCell<FxHashMap<Term, Symbolic>>,
}

impl Scope {
    /// The last value is that of index 0.
    pub fn of(values: impl IntoIterator<Item = Value>) -> Scope {
        values.into_iter().fold(Scope::default(), |scope, it| scope.with(Symbolic::known(it)))
    }

    fn with(&self, value: Symbolic) -> Scope {
        let frame = Frame { value, outer: self.innermost.clone(), remembered: RefCell::default() };
        Scope { innermost: Some(Rc::new(frame)), ..*self }
    }

    fn with_known(&self, value: &Value) -> Scope {
        self.with(Symbolic::known(value.clone()))
    }

    fn primed(&self) -> Scope {
        Scope { is_primed: true, ..self.clone() }
    }

    fn frame(&self, index: u32) -> Option<&Frame> {
        (0..index).try_fold(self.innermost.as_deref()?, |frame, _| frame.outer.as_deref())
    }
}

impl Grounder {
    pub fn new(largest: i64) -> Grounder {
        Grounder {
            circuit: Circuit::new(),
            values: FxHashMap::default(),
            outsiders: FxHashMap::default(),
            largest,
            next: IndexMap::new(),
            side_conditions: Vec::new(),
            closed: FxHashMap::default(),
            unfolded: FxHashMap::default(),
            fuel: 0,
            recursion: 0,
            work: 0,
        }
    }

    pub fn formula(&mut self, formula: &Term, scope: &Scope) -> Grounded<Truth> {
        (self.fuel, self.recursion) = (FUEL, 0);
        self.truth(formula, scope)
    }

    /// For one of the many formulas that are only tried, which gets little fuel.
    pub fn candidate(&mut self, formula: &Term, scope: &Scope) -> Grounded<Truth> {
        (self.fuel, self.recursion) = (FUEL_FOR_A_CANDIDATE, 0);
        self.truth(formula, scope)
    }

    pub fn expression(&mut self, term: &Term) -> Grounded<Symbolic> {
        (self.fuel, self.recursion) = (FUEL, 0);
        self.value(term, &Scope::default())
    }

    fn spend(&mut self) -> Grounded<()> {
        self.work += WORK_PER_OPERATOR;
        self.fuel = self.fuel.checked_sub(1).ok_or(Ungroundable::TooLarge)?;
        if self.circuit.size() > MOST_GATES { Err(Ungroundable::TooLarge) } else { Ok(()) }
    }

    /// The body of the definition at its head, unless that has a rule of its own here. For an
    /// unbounded quantifier, a bounded one.
    fn unfold(&mut self, term: &Term) -> Option<Term> {
        if matches!(term.args(), [lambda] if lambda.is_lambda()) && term.as_op().is_some() {
            let bounded = self
                .unfolded
                .entry(term.clone())
                .or_insert_with(|| with_bound(term).unwrap_or_else(|| term.clone()));
            return Some(bounded.clone()).filter(|it| it != term);
        }
        let definition = term.as_definition()?;
        if Builtin::of(term).is_some() || self.outsiders.contains_key(term) {
            return None;
        }
        let body = || definition.unfold(term.args());
        Some(self.unfolded.entry(term.clone()).or_insert_with(body).clone())
    }

    /// Works out a costly term once for each value of the bound variables that it uses.
    fn value(&mut self, term: &Term, scope: &Scope) -> Grounded<Symbolic> {
        let is_costly = term.as_definition().is_some()
            || term.args().last().is_some_and(Term::is_lambda)
            || (term.is_closed() && !term.args().is_empty());
        if !is_costly || scope.is_primed || term.level() > Level::State {
            return self.compute(term, scope);
        }
        let innermost = (0..term.loose()).find(|at| term.may_use_innermost(at + 1));
        let frame = scope.frame(innermost.unwrap_or(0)).filter(|_| !term.is_closed());
        let known = match frame {
            Some(frame) => frame.remembered.borrow().get(term).cloned(),
            None => self.closed.get(term).cloned(),
        };
        if let Some(known) = known {
            return Ok(known);
        }
        let value = self.compute(term, scope)?;
        match frame {
            Some(frame) => frame.remembered.borrow_mut().insert(term.clone(), value.clone()),
            None => self.closed.insert(term.clone(), value.clone()),
        };
        Ok(value)
    }

    fn compute(&mut self, term: &Term, scope: &Scope) -> Grounded<Symbolic> {
        self.spend()?;
        let (op, args) = match (term.head(), term.args()) {
            (Head::Op(op), args) => (*op, args),
            (Head::Bound(index), []) => {
                return scope
                    .frame(*index)
                    .map_or_else(|| unsupported(term), |it| Ok(it.value.clone()));
            }
            (Head::Symbol(symbol), []) if scope.is_primed && symbol.is_variable() => {
                return self.next_value(symbol).map_or_else(|| unsupported(term), Ok);
            }
            (Head::Symbol(symbol), []) => {
                return self.values.get(symbol).cloned().map_or_else(|| unsupported(term), Ok);
            }
            (Head::Symbol(symbol), arguments)
                if let Some(table) = self.values.get(symbol).cloned() =>
            {
                let arguments = self.function(&Term::op(Op::Tuple, arguments), scope)?;
                return self.apply(&table, &arguments);
            }
            (Head::Int(n), _) if let Some(n) = n.to_i64() => {
                return Ok(Symbolic::known(Value::Int(n)));
            }
            (Head::Str(text), _) => return Ok(Symbolic::known(Value::Str(text.clone()))),
            (Head::Defined(_), _) => return self.defined(term, scope),
            _ => return unsupported(term),
        };
        match (op, args) {
            (Op::Prime, [inner]) => self.value(inner, &scope.primed()),
            (Op::If | Op::Case, _) => {
                let (mut cases, defined) = (Vec::new(), self.arms(args, op, scope)?);
                for (bit, arm) in defined.0 {
                    cases.push((bit, self.value(arm, scope)?));
                }
                let value = self.circuit.cases(cases)?;
                Ok(self.circuit.value_where(defined.1, value))
            }
            (Op::Choose, [set, lambda]) => self.choose(set, lambda, scope),
            (Op::Choose, [lambda]) => self.recursive_function(lambda, scope),
            (Op::Recursive(index), [group, arguments @ ..]) => {
                self.recursive_call(index, group, arguments, scope)
            }
            (Op::Negate, [a]) => {
                self.compute(&Term::op(Op::Minus, [Term::int(0), a.clone()]), scope)
            }
            (
                Op::Plus | Op::Minus | Op::Times | Op::Quotient | Op::Remainder | Op::Power,
                [a, b],
            ) => {
                let (a, b) = (self.value(a, scope)?, self.value(b, scope)?);
                self.on_numbers(&a, &b, |a, b| arithmetic(op, a, b).map(Value::Int))
            }
            _ if is_formula(op) => {
                let Truth { yes, no } = self.connective(term, scope)?;
                let value =
                    self.circuit.choice(vec![(Value::Bool(true), yes), (Value::Bool(false), !yes)]);
                let defined = self.circuit.or(yes, no);
                Ok(self.circuit.value_where(defined, value))
            }
            _ => match self.set(term, scope)? {
                Some(set) => Ok(set),
                None => self.function(term, scope),
            },
        }
    }

    fn defined(&mut self, term: &Term, scope: &Scope) -> Grounded<Symbolic> {
        if let Some(body) = self.unfold(term) {
            return self.value(&body, scope);
        }
        match (Builtin::of(term), term.args()) {
            (Some(Builtin::IsFiniteSet), _) => Ok(Symbolic::known(Value::Bool(true))),
            (Some(Builtin::Cardinality), [set]) => self.cardinality(set, scope),
            (Some(Builtin::Fold), [operator, base, map, _, set]) => {
                let (mut total, (members, defined)) =
                    (self.value(base, scope)?, self.list(set, scope)?);
                for (member, bit) in members.iter() {
                    let item = self.value(map.body(), &scope.with_known(member))?;
                    let more =
                        self.value(operator.body(), &scope.with(item).with(total.clone()))?;
                    total = self.circuit.cases(vec![(*bit, more), (!*bit, total)])?;
                }
                Ok(self.circuit.value_where(defined, total))
            }
            _ => self
                .outsiders
                .get(term)
                .map_or_else(|| unsupported(term), |it| Ok(Symbolic::known(it.clone()))),
        }
    }

    /// The arms of an IF or a CASE that may be taken, each with when it is, and whether one is.
    fn arms<'t>(
        &mut self,
        args: &'t [Term],
        op: Op,
        scope: &Scope,
    ) -> Grounded<(Vec<(Bit, &'t Term)>, Bit)> {
        let (mut arms, mut is_open, mut gaps) = (Vec::new(), Bit::TRUE, Vec::new());
        for arm in args.chunks(2) {
            let guard = match arm {
                _ if is_open == Bit::FALSE => break,
                [guard, _] => self.truth(guard, scope)?,
                _ => Truth::of(Bit::TRUE),
            };
            arms.push((self.circuit.and(is_open, guard.yes), &arm[arm.len() - 1]));
            gaps.push((is_open, self.circuit.and(!guard.yes, !guard.no)));
            is_open = self.circuit.and(is_open, !guard.yes);
        }
        gaps.push((is_open, Bit::of(op == Op::Case)));
        arms.retain(|(bit, _)| *bit != Bit::FALSE);
        Ok((arms, !self.circuit.any_pair(gaps)))
    }

    /// Takes the least candidate, as the model checker does.
    fn choose(&mut self, set: &Term, lambda: &Term, scope: &Scope) -> Grounded<Symbolic> {
        let (members, defined) = self.list(set, scope)?;
        let (mut choices, mut is_found) = (Vec::new(), Bit::FALSE);
        for (member, bit) in members.iter() {
            let fits = self.truth(lambda.body(), &scope.with_known(member))?.yes;
            choices.push((member.clone(), self.circuit.all([*bit, fits, !is_found])));
            let is_candidate = self.circuit.and(*bit, fits);
            is_found = self.circuit.or(is_found, is_candidate);
        }
        let (value, defined) = (self.circuit.choice(choices), self.circuit.and(defined, is_found));
        Ok(self.circuit.value_where(defined, value))
    }

    /// `CHOOSE f : f = [x \in S |-> e]`, by iteration. Any other unbounded CHOOSE has no value.
    fn recursive_function(&mut self, lambda: &Term, scope: &Scope) -> Grounded<Symbolic> {
        let mut function = Symbolic::undefined();
        let Some([chosen, body]) = lambda.body().args_of(Op::Eq) else { return Ok(function) };
        for _ in 0..if *chosen == Term::bound(0) { DEEPEST_RECURSION } else { 0 } {
            function = self.value(body, &scope.with(function))?;
            if self.circuit.wholly_defined(&function) == Bit::TRUE {
                break;
            }
        }
        Ok(function)
    }

    fn recursive_call(
        &mut self,
        index: u32,
        group: &Term,
        arguments: &[Term],
        scope: &Scope,
    ) -> Grounded<Symbolic> {
        if self.recursion == DEEPEST_RECURSION {
            return Ok(Symbolic::undefined());
        }
        let group = self.unfolded.entry(group.clone()).or_insert_with(|| unrolled(group)).clone();
        let mut inner = scope.clone();
        for argument in arguments {
            inner = inner.with(self.value(argument, scope)?);
        }
        self.recursion += 1;
        let value = self.value(group.args()[index as usize].body(), &inner);
        self.recursion -= 1;
        value
    }

    /// Undefined where an operand is no number, or where `operation` gives nothing.
    fn on_numbers(
        &mut self,
        a: &Symbolic,
        b: &Symbolic,
        operation: impl Fn(i64, i64) -> Option<Value>,
    ) -> Grounded<Symbolic> {
        let (mut results, mut conditions) = (Vec::new(), vec![a.defined, b.defined]);
        let operands = [self.circuit.choices(a)?, self.circuit.choices(b)?];
        for (value, bit) in operands.iter().flat_map(|choices| choices.iter()) {
            conditions.extend((!matches!(value, Value::Int(_))).then_some(!*bit));
        }
        for (a, one) in operands[0].iter() {
            for (b, other) in operands[1].iter() {
                let (Value::Int(a), Value::Int(b)) = (a, b) else { continue };
                let both = self.circuit.and(*one, *other);
                match operation(*a, *b) {
                    Some(result) => results.push((result, both)),
                    None => conditions.push(!both),
                }
            }
        }
        let (value, defined) = (self.circuit.choice(results), self.circuit.all(conditions));
        Ok(self.circuit.value_where(defined, value))
    }
}

/// Bundled operators whose definitions cannot be grounded as they are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Cardinality,
    IsFiniteSet,
    Fold,
}

impl Builtin {
    pub fn of(term: &Term) -> Option<Builtin> {
        let definition = term.as_definition().filter(|it| it.is_bundled())?;
        match (&**definition.origin(), &**definition.name()) {
            ("FiniteSets", "Cardinality") => Some(Builtin::Cardinality),
            ("FiniteSets", "IsFiniteSet") => Some(Builtin::IsFiniteSet),
            ("Folds", "MapThenFoldSet") => Some(Builtin::Fold),
            _ => None,
        }
    }
}

/// The definitions of a group of RECURSIVE operators, with calls of the group for the operators.
pub fn unrolled(group: &Term) -> Term {
    let call = |(operator, index): (&Parameter, u32)| {
        let count = operator.arity as u32;
        let args = [group.shifted(count)].into_iter().chain((0..count).rev().map(Term::bound));
        let call = Term::op(Op::Recursive(index), args.collect::<Vec<_>>());
        Term::lambda(vec![Parameter::value("a"); operator.arity], call)
    };
    group.call(&group.parameters().iter().zip(0..).map(call).collect::<Vec<_>>())
}

/// Whether the operator's value is always a truth value.
pub fn is_formula(op: Op) -> bool {
    use Op::*;
    matches!(op, True | False | Not | And | Or | Implies | Equiv | Eq | Forall | Exists | In)
        || matches!(op, Subseteq | Less | LessEq | Greater | GreaterEq)
        || matches!(op, Unchanged | StepOrStutter | StepAndChange)
}

fn arithmetic(op: Op, a: i64, b: i64) -> Option<i64> {
    match op {
        Op::Plus => a.checked_add(b),
        Op::Minus => a.checked_sub(b),
        Op::Times => a.checked_mul(b),
        Op::Quotient => (b > 0).then(|| a.div_euclid(b)),
        Op::Remainder => (b > 0).then(|| a.rem_euclid(b)),
        _ => a.checked_pow(b.try_into().ok()?),
    }
}
