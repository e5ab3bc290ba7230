//! Constant and action operators (sections 16.1 to 16.2.3), on expressions without abbreviations.

use fastrand::Rng;

use super::basic::Names;
use super::value::{Comparisons, LISTED, Truth, Value, all, and, any, not, or};
use crate::syntax::{Binder, Expr, Head, Name, Op};

/// Subexpressions to evaluate for one statement, after which all is unknown: about 0.02 s.
const FUEL: u32 = 200_000;
/// A longer interval is unknown.
const LONGEST_INTERVAL: i64 = 20;

/// Variables that it does not list never change, and have unknown values.
pub type State = Vec<(Name, Value)>;

/// A behaviour that goes on from its last state to the one at `back`, for ever.
#[derive(Clone, Copy)]
pub struct Suffix<'a> {
    pub states: &'a [State],
    pub back: usize,
    pub start: usize,
}

impl<'a> Suffix<'a> {
    /// These states, and then stuttering.
    pub fn halting(states: &'a [State]) -> Suffix<'a> {
        Suffix { states, back: states.len() - 1, start: 0 }
    }

    pub fn state(self) -> &'a State {
        &self.states[self.start]
    }

    pub fn next(self) -> Suffix<'a> {
        let start = if self.start + 1 < self.states.len() { self.start + 1 } else { self.back };
        Suffix { start, ..self }
    }

    /// All its suffixes, itself included.
    pub fn suffixes(self) -> impl Iterator<Item = Suffix<'a>> {
        (self.start.min(self.back)..self.states.len()).map(move |start| Suffix { start, ..self })
    }
}

pub struct Evaluator<'a> {
    pub names: &'a Names,
    pub random: Rng,
    /// The values of constants and bound names.
    pub rigid: Vec<(Name, Value)>,
    pub comparisons: Comparisons,
    pub fuel: u32,
}

impl<'a> Evaluator<'a> {
    pub fn new(names: &'a Names, seed: u64) -> Evaluator<'a> {
        let (random, comparisons) = (Rng::with_seed(seed), Comparisons::default());
        Evaluator { names, random, rigid: Vec::new(), comparisons, fuel: FUEL }
    }

    /// Booleans are liberal (16.1.3): a value used as a formula says that it equals TRUE.
    pub fn truth(&mut self, expr: &Expr, at: Suffix) -> Truth {
        let value = self.value(expr, at);
        self.comparisons.equal(&value, &Value::Bool(true))
    }

    pub fn value(&mut self, expr: &Expr, at: Suffix) -> Value {
        if self.fuel == 0 {
            return Value::Unknown;
        }
        self.fuel -= 1;
        match &expr.head {
            Head::Int(number) => Value::Int(*number),
            Head::Name(name) if expr.args.is_empty() => {
                let found = self.rigid.iter().rev().chain(at.state()).find(|it| it.0 == *name);
                found.map_or(Value::Unknown, |it| it.1.clone())
            }
            Head::Op(op) => self.operation(*op, &expr.args, at),
            Head::Bind(binder, name) => self.binding(*binder, name, expr, at),
            Head::Name(_) | Head::Lambda(_) | Head::Instance(..) => Value::Unknown,
        }
    }

    fn operation(&mut self, op: Op, args: &[Expr], at: Suffix) -> Value {
        let truth = match (op, args) {
            (Op::Not, [f]) => not(self.truth(f, at)),
            (Op::Prove, [f]) => self.truth(f, at),
            (Op::And, [f, g]) => and(self.truth(f, at), || self.truth(g, at)),
            (Op::Or, [f, g]) => or(self.truth(f, at), || self.truth(g, at)),
            (Op::Implies | Op::Assume, [f, g]) => or(not(self.truth(f, at)), || self.truth(g, at)),
            (Op::Iff, [f, g]) => self.truth(f, at).and_then(|f| Some(f == self.truth(g, at)?)),
            (Op::If, [test, yes, no]) => match self.truth(test, at) {
                Some(holds) => return self.value(if holds { yes } else { no }, at),
                None => None,
            },
            (Op::Prime, [e]) => return self.value(e, at.next()),
            (Op::Enabled, [action]) => self
                .some_state(at.state(), args, &mut |this, t| this.on_step(action, at.state(), t)),
            (Op::Compose, [first, second]) => self.some_state(at.state(), args, &mut |this, u| {
                and(this.on_step(first, at.state(), u), || {
                    this.on_step(second, u, at.next().state())
                })
            }),
            (Op::Always, [f]) => all(at.suffixes().map(|later| self.truth(f, later))),
            (Op::Eventually, [f]) => any(at.suffixes().map(|later| self.truth(f, later))),
            (Op::Guarantee, [f, g]) => self.guarantee(f, g, at),
            _ => {
                let values: Vec<Value> = args.iter().map(|arg| self.value(arg, at)).collect();
                return self.constant_operation(op, &values);
            }
        };
        truth.into()
    }

    fn constant_operation(&mut self, op: Op, values: &[Value]) -> Value {
        use Value::{Bool, Int, Set, Tuple};
        match (op, values) {
            (Op::True | Op::False, []) => Bool(op == Op::True),
            (Op::Boolean, []) => Set([Bool(false), Bool(true)].into()),
            (Op::Nat, []) => Value::Nat,
            (Op::Int, []) => Value::Integers,
            (Op::Eq, [a, b]) => self.comparisons.equal(a, b).into(),
            (Op::NotEq, [a, b]) => not(self.comparisons.equal(a, b)).into(),
            (Op::In, [a, b]) => self.comparisons.member(a, b).into(),
            (Op::NotIn, [a, b]) => not(self.comparisons.member(a, b)).into(),
            (Op::Subset, [a, b]) => self.comparisons.subset(a, b).into(),
            (Op::Cup, [Set(a), Set(b)]) => Set(a.iter().chain(b.iter()).cloned().collect()),
            (Op::Less, [Int(a), Int(b)]) => Bool(a < b),
            (Op::LessEq, [Int(a), Int(b)]) => Bool(a <= b),
            (Op::Plus, [Int(a), Int(b)]) => Int(a + b),
            (Op::Minus, [Int(a), Int(b)]) => Int(a - b),
            (Op::Mod, [Int(a), Int(b)]) if *b > 0 => Int(a.rem_euclid(*b)),
            (Op::Interval, [Int(a), Int(b)]) if b - a < LONGEST_INTERVAL => {
                Set((*a..=*b).map(Int).collect())
            }
            (Op::Set, _) => Set(values.into()),
            (Op::Tuple, _) => Tuple(values.into()),
            (Op::Apply, [Tuple(items), Int(at)]) if (1..=items.len() as i64).contains(at) => {
                items[*at as usize - 1].clone()
            }
            (Op::Len, [Tuple(items)]) => Int(items.len() as i64),
            _ => Value::Unknown,
        }
    }

    fn binding(&mut self, binder: Binder, name: &Name, expr: &Expr, at: Suffix) -> Value {
        let (set, scope) = expr.set_and_scope();
        let truth = match binder {
            Binder::Exists => self.some_element(name, expr, true, at),
            Binder::Forall => not(self.some_element(name, expr, false, at)),
            Binder::New(kind, arity) => self.schema(kind, arity, name, expr, at),
            Binder::TemporalExists => self.some_variable(name, scope, true, at),
            Binder::TemporalForall => not(self.some_variable(name, scope, false, at)),
            Binder::Mapped => self.mapped(name, &expr.args[0], scope, at),
            _ => {
                let set = set.map_or(Value::Unknown, |set| self.value(set, at));
                return self.constructed(binder, name, &set, scope, at).unwrap_or(Value::Unknown);
            }
        };
        truth.into()
    }

    fn constructed(
        &mut self,
        binder: Binder,
        name: &Name,
        set: &Value,
        scope: &Expr,
        at: Suffix,
    ) -> Option<Value> {
        let (Value::Set(items) | Value::Tuple(items)) = set else { return None };
        let is_tuple = matches!(set, Value::Tuple(_));
        if is_tuple != (binder == Binder::Select) {
            return None;
        }
        let indices: Vec<Value> = (1..=items.len() as i64).map(Value::Int).collect();
        let mut kept = Vec::new();
        for (item, argument) in items.iter().zip(if is_tuple { &indices[..] } else { items }) {
            if matches!(binder, Binder::Image | Binder::Function) {
                kept.push(self.with(name, argument, |this| this.value(scope, at)));
            } else if self.with(name, argument, |this| this.truth(scope, at))? {
                kept.push(item.clone());
            }
        }
        match binder {
            Binder::Filter | Binder::Image => Some(Value::Set(kept.into())),
            Binder::Select => Some(Value::Tuple(kept.into())),
            Binder::Function if **items == *indices => Some(Value::Tuple(kept.into())),
            Binder::Choose if kept.len() == 1 => kept.pop(),
            _ => None,
        }
    }

    pub fn with<T>(&mut self, name: &Name, value: &Value, job: impl FnOnce(&mut Self) -> T) -> T {
        self.rigid.push((name.clone(), value.clone()));
        let result = job(self);
        self.rigid.pop();
        result
    }

    /// Whether the binder's scope has the wanted truth for some value of its name.
    pub fn some_element(&mut self, name: &Name, expr: &Expr, wanted: bool, at: Suffix) -> Truth {
        let (set, scope) = expr.set_and_scope();
        let holds = |this: &mut Self, value: &Value| {
            this.with(name, value, |this| this.truth(scope, at)).map(|truth| truth == wanted)
        };
        match set.map(|set| self.value(set, at)) {
            Some(Value::Set(items)) => any(items.iter().map(|item| holds(self, item))),
            Some(set) => self.some_value(&mut |this, value| {
                and(this.comparisons.member(value, &set), || holds(this, value))
            }),
            None => self.some_value(&mut |this, value| holds(this, value)),
        }
    }

    /// Existential quantification over all the values of TLA+.
    pub fn some_value(&mut self, test: &mut dyn FnMut(&mut Self, &Value) -> Truth) -> Truth {
        let generic = self.comparisons.begin();
        let usually = test(self, &generic);
        let mut cases = self.comparisons.end();
        if usually.is_none() {
            // The answer cannot be "no" any more, but a witness would make it "yes".
            cases.retain(|case| !matches!(case, Value::Int(n) if LISTED.contains(n)));
            cases.extend(LISTED.map(Value::Int));
        }
        or(usually, || any(cases.iter().map(|case| test(self, case))))
    }

    /// Existential quantification over states, for a test that only evaluates these formulas.
    fn some_state(
        &mut self,
        like: &State,
        formulas: &[Expr],
        test: &mut dyn FnMut(&mut Self, &State) -> Truth,
    ) -> Truth {
        let variables = like.iter().map(|it| it.0.clone());
        let read = variables.filter(|name| formulas.iter().any(|it| it.mentions(name)));
        self.some_completion(&Vec::new(), &Vec::from_iter(read), test)
    }

    fn some_completion(
        &mut self,
        state: &State,
        variables: &[Name],
        test: &mut dyn FnMut(&mut Self, &State) -> Truth,
    ) -> Truth {
        let Some((variable, rest)) = variables.split_first() else { return test(self, state) };
        self.some_value(&mut |this, value| {
            this.some_completion(&extended(state, variable, value), rest, test)
        })
    }

    pub fn on_step(&mut self, action: &Expr, from: &State, to: &State) -> Truth {
        self.truth(action, Suffix::halting(&[from.clone(), to.clone()]))
    }
}

pub fn extended(state: &State, variable: &Name, value: &Value) -> State {
    state.iter().cloned().chain([(variable.clone(), value.clone())]).collect()
}
