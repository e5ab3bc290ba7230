//! Checks a refutation that needs only some instances of a query's quantifiers.
//!
//! Each quantified formula becomes a predicate of its free variables, and gets a witness function for
//! each variable that it binds. Every [`Fact`] is true in any model of the query, if that predicate
//! is the formula's value and the witnesses are a counterexample wherever there is one. So whoever
//! picks the facts and the terms cannot make them contradictory unless the query is.
//!
//! The facts have no quantifiers and only linear arithmetic, which Z3 decides. Its answer then does
//! not depend on what its context has been used for, and so it needs no new one.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::context::{Ast, Context, Declaration, Setting};
use crate::ir::{Expr, Function, Kind, Operator, Sort};
use crate::supply::in_any_context;

const SETTINGS: [(&str, Setting); 7] = [
    ("ctrl_c", Setting::Flag(false)),
    ("model", Setting::Flag(false)),
    ("smt.auto_config", Setting::Flag(false)),
    ("smt.arith.solver", Setting::Count(2)),
    ("smt.relevancy", Setting::Count(0)),
    ("smt.propagate_values", Setting::Flag(false)),
    // A backstop. Facts that a small tableau has refuted need a small fraction of this.
    ("rlimit", Setting::Count(5_000_000)),
];

/// What a term without variables is made by.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Numeral(num_bigint::BigInt),
    Function(Function),
    Operator(Operator),
    /// Its operands are the values of the formula's free variables.
    Quantifier(Expr),
    /// For the bound variable at this position. It has the same operands.
    Witness(Expr, usize),
}

pub struct Term {
    pub head: Head,
    pub sort: Sort,
    /// Places of earlier terms.
    pub operands: Vec<usize>,
}

/// Its numbers are places of terms, but for that of an assertion.
pub enum Fact {
    Assertion(usize),
    /// If the formula holds for the values of its free variables, its body does for any `bound`.
    Instance {
        quantifier: Expr,
        free: Vec<usize>,
        bound: Vec<usize>,
    },
    /// If it does not hold, its body does not for the witnesses.
    Witness {
        quantifier: Expr,
        free: Vec<usize>,
    },
}

#[derive(Default)]
pub struct Refutation {
    pub terms: Vec<Term>,
    pub facts: Vec<Fact>,
}

impl Head {
    pub fn of(expr: &Expr) -> Head {
        match expr.kind() {
            Kind::Variable(_) => panic!("a variable is no ground term"),
            Kind::Numeral(value) => Head::Numeral(value.clone()),
            Kind::Apply(function) => Head::Function(*function),
            Kind::Operator(operator) => Head::Operator(*operator),
            Kind::Forall(_) => Head::Quantifier(expr.clone()),
        }
    }
}

impl Refutation {
    /// Whether its facts about a query with these assertions are contradictory.
    pub fn holds(&self, assertions: &[Expr]) -> bool {
        in_any_context(|context| {
            let mut lowering =
                Lowering { context, functions: <_>::default(), declared: Vec::new() };
            let mut terms: Vec<Value> = Vec::new();
            for Term { head, sort, operands } in &self.terms {
                let operands = Vec::from_iter(operands.iter().map(|at| terms[*at]));
                terms.push(lowering.made(head.clone(), *sort, &operands));
            }
            let facts = self.facts.iter().map(|fact| lowering.fact(fact, assertions, &terms));
            context.refutes(&Vec::from_iter(facts), &SETTINGS)
        })
    }
}

#[derive(Clone, Copy)]
struct Value<'a> {
    ast: Ast<'a>,
    sort: Sort,
    is_numeral: bool,
}

/// The values of some variables, by number, and of the expressions that have been seen under them.
#[derive(Default)]
struct Scope<'a> {
    variables: FxHashMap<u32, Value<'a>>,
    done: FxHashMap<Expr, Value<'a>>,
}

struct Lowering<'a> {
    context: &'a Context,
    /// Each with the sorts of its operands and result. Its place is its name.
    functions: IndexSet<(Head, Vec<Sort>), FxBuildHasher>,
    declared: Vec<Declaration<'a>>,
}

impl<'a> Lowering<'a> {
    fn fact(&mut self, fact: &Fact, assertions: &[Expr], terms: &[Value<'a>]) -> Ast<'a> {
        let values = |places: &[usize]| Vec::from_iter(places.iter().map(|at| terms[*at]));
        let (premise, conclusion) = match fact {
            Fact::Assertion(at) => return self.expr(&assertions[*at], &mut Scope::default()).ast,
            Fact::Instance { quantifier, free, bound } => {
                self.whole_and_body(quantifier, &values(free), &values(bound))
            }
            Fact::Witness { quantifier, free } => {
                let free = values(free);
                let witness = |(at, variable): (usize, &Expr)| {
                    self.made(Head::Witness(quantifier.clone(), at), variable.sort(), &free)
                };
                let bound = Vec::from_iter(quantifier.bound().iter().enumerate().map(witness));
                let (whole, body) = self.whole_and_body(quantifier, &free, &bound);
                (body, whole)
            }
        };
        let denied = self.context.operate(Operator::Not, &[premise]);
        self.context.operate(Operator::Or, &[denied, conclusion])
    }

    fn whole_and_body(
        &mut self,
        quantifier: &Expr,
        free: &[Value<'a>],
        bound: &[Value<'a>],
    ) -> (Ast<'a>, Ast<'a>) {
        let variables = quantifier.bound();
        assert!(!variables.is_empty() && free.len() == quantifier.free().len());
        assert!(variables.iter().map(Expr::sort).eq(bound.iter().map(|value| value.sort)));
        let numbers = quantifier.free().iter().chain(variables.iter().flat_map(Expr::free));
        let variables = numbers.copied().zip(free.iter().chain(bound).copied()).collect();
        let body = self.expr(&quantifier.operands()[0], &mut Scope { variables, ..<_>::default() });
        (self.made(Head::Quantifier(quantifier.clone()), Sort::Bool, free).ast, body.ast)
    }

    fn expr(&mut self, expr: &Expr, scope: &mut Scope<'a>) -> Value<'a> {
        if let Some(done) = scope.done.get(expr) {
            return *done;
        }
        let value_of = |number: &u32| *scope.variables.get(number).expect("a query is closed");
        let value = match expr.kind() {
            Kind::Variable(number) => value_of(number),
            Kind::Forall(_) => {
                let free = Vec::from_iter(expr.free().iter().map(value_of));
                self.made(Head::of(expr), Sort::Bool, &free)
            }
            _ => {
                let operands = expr.operands().iter().map(|operand| self.expr(operand, scope));
                let operands = Vec::from_iter(operands);
                self.made(Head::of(expr), expr.sort(), &operands)
            }
        };
        assert_eq!(value.sort, expr.sort());
        scope.done.insert(expr.clone(), value);
        value
    }

    fn made(&mut self, head: Head, sort: Sort, operands: &[Value<'a>]) -> Value<'a> {
        use Operator::*;
        let asts = Vec::from_iter(operands.iter().map(|operand| operand.ast));
        let is_numeral = matches!(head, Head::Numeral(_));
        let is_linear = |operator: Operator| match operator {
            Multiply => operands.iter().any(|operand| operand.is_numeral),
            _ => !matches!(operator, Divide | Modulo | ToReal | IsWhole),
        };
        let ast = match head {
            Head::Numeral(value) => self.context.numeral(&value.to_string()),
            Head::Operator(operator) if is_linear(operator) => {
                self.context.operate(operator, &asts)
            }
            // To know nothing of an operation but that it is a function is sound.
            _ => {
                let sorts = Vec::from_iter(operands.iter().map(|it| it.sort).chain([sort]));
                let (place, is_new) = self.functions.insert_full((head, sorts));
                if is_new {
                    let domain = &self.functions[place].1[..operands.len()];
                    self.declared.push(self.context.declaration(
                        &format!("g{place}"),
                        domain,
                        sort,
                    ));
                }
                self.context.apply(self.declared[place], &asts)
            }
        };
        Value { ast, sort, is_numeral }
    }
}
