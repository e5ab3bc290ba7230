//! `ASSUME NEW ...`, which the book does not have.
//!
//! A new constant is any value, and a new variable takes any values. A new state function, action,
//! formula or operator is any expression of that level over the variables declared before it. A
//! nested sequent is called true or false only if it is so whether or not NEW may add stuttering.

use fastrand::Rng;

use super::evaluate::{Evaluator, State, Suffix, extended};
use super::level::is_temporal;
use super::value::{Truth, Value, not};
use crate::syntax::{Expr, Kind, Name, Op, Parameter, parse_expression};

/// How many images are tried against a nested sequent.
const SAMPLES: usize = 6;

// Here `v` and `w` are variables, `k` is a number, and `a` is the operator's argument.
const CONSTANTS: &str = "k; TRUE; FALSE";
const STATE_FUNCTIONS: &str = "v; v; v = k; v = k; v # k; v = w";
const ACTIONS: &str = "v' = k; v' = k; v' # v; v' = v; v' = w; v' = k /\\ w = k; v'";
const FORMULAS: &str = "[](v = k); <>(v = k); []<>(v = k); <>[](v = k); [][v' = k]_v";
const CONSTANT_OPERATORS: &str = "a; a = k; a # k; IF a = k THEN 0 ELSE 1";
const STATE_OPERATORS: &str = "a = v; a # v";
const ACTION_OPERATORS: &str = "a'; a' = k; a' = a; v' = a";
const TEMPORAL_OPERATORS: &str = "[](a = k); <>(a = v); [](a = v)";

/// Something that a declared symbol may stand for.
pub fn sample(kind: Kind, arity: usize, variables: &[Name], random: &mut Rng) -> Expr {
    let tables: &[[&str; 2]] = match kind {
        Kind::Action if !variables.is_empty() => &[
            [ACTIONS, ACTION_OPERATORS],
            [ACTIONS, ACTION_OPERATORS],
            [STATE_FUNCTIONS, STATE_OPERATORS],
        ],
        Kind::Temporal if !variables.is_empty() => {
            &[[FORMULAS, TEMPORAL_OPERATORS], [STATE_FUNCTIONS, STATE_OPERATORS]]
        }
        Kind::State if !variables.is_empty() => &[[STATE_FUNCTIONS, STATE_OPERATORS]],
        _ => &[[CONSTANTS, CONSTANT_OPERATORS]],
    };
    let tables = random.choice(tables).expect("there are tables");
    let table = tables[usize::from(arity > 0 && random.u8(..4) > 0)];
    let row = random.choice(Vec::from_iter(table.split(';'))).expect("there are rows");
    let letter = |letter: char| match letter {
        'v' | 'w' => variables[random.usize(..variables.len())].to_string(),
        'k' => random.u8(..3).to_string(),
        'a' => format!("a_{}", random.usize(..arity)),
        other => other.to_string(),
    };
    let body = parse_expression(&row.chars().map(letter).collect::<String>());
    let parameter = |at| Parameter { name: format!("a_{at}").into(), arity: 0 };
    Expr::lambda((0..arity).map(parameter).collect(), body.expect("the tables are well formed"))
}

impl Evaluator<'_> {
    pub fn schema(
        &mut self,
        kind: Kind,
        arity: usize,
        name: &Name,
        all: &Expr,
        at: Suffix,
    ) -> Truth {
        let body = all.set_and_scope().1;
        if (kind, arity) == (Kind::Constant, 0) {
            return not(self.some_element(name, all, false, at));
        }
        if kind == Kind::Variable && !is_temporal(body) {
            let (from, to) = (at.state(), at.next().state());
            return not(self.some_value(&mut |this, now| {
                this.some_value(&mut |this, next| {
                    not(this.on_step(body, &extended(from, name, now), &extended(to, name, next)))
                })
            }));
        }
        if self.holds_whatever(kind, name, body, at) {
            return Some(true);
        }
        let variables: Vec<Name> = at.state().iter().map(|it| it.0.clone()).collect();
        let fails = |_| {
            let truth = if kind == Kind::Variable {
                let any_value = |state| extended(state, name, &Value::Int(self.random.i64(0..3)));
                let states: Vec<State> = at.states.iter().map(any_value).collect();
                self.truth(body, Suffix { states: &states, ..at })
            } else {
                let image = sample(kind, arity, &variables, &mut self.random);
                let instance = self.names.substitute(body, &[(name.clone(), image)]);
                self.truth(&self.names.unabbreviated(&instance), at)
            };
            truth == Some(false)
        };
        (0..SAMPLES).any(fails).then_some(false)
    }

    /// Whether the body holds although nothing is known of the symbol.
    fn holds_whatever(&mut self, kind: Kind, name: &Name, body: &Expr, at: Suffix) -> bool {
        let unknown = [(name.clone(), Expr::op(Op::Unknown, []))];
        let body = self.names.substitute(body, if kind == Kind::Variable { &[] } else { &unknown });
        if is_temporal(&body) {
            self.some_variable(name, &body, false, at) == Some(false)
        } else {
            self.truth(&body, at) == Some(true)
        }
    }
}
