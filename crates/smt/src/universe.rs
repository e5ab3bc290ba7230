//! The sort of all values, and how Booleans and numbers sit inside it.

use crate::ir::{Expr, Function, Sort};

/// A sort of numbers with its injection into the values.
#[derive(Clone, Copy)]
pub struct Injection {
    sort: Sort,
    inject: Function,
    /// Undoes `inject`; on any other value it gives some number.
    project: Function,
    is_injected: Function,
}

pub const INTEGERS: Injection = Injection {
    sort: Sort::Int,
    inject: Function::Fixed("from-int"),
    project: Function::Fixed("as-int"),
    is_injected: Function::Fixed("is-int"),
};

pub const REALS: Injection = Injection {
    sort: Sort::Real,
    inject: Function::Fixed("from-real"),
    project: Function::Fixed("as-real"),
    is_injected: Function::Fixed("is-real"),
};

impl Injection {
    pub fn inject(self, number: &Expr) -> Expr {
        assert_eq!(number.sort(), self.sort);
        Expr::apply(self.inject, vec![number.clone()], Sort::Value)
    }

    pub fn project(self, value: &Expr) -> Expr {
        match value.operands() {
            [number] if value.function() == Some(self.inject) => number.clone(),
            _ => Expr::apply(self.project, vec![value.clone()], self.sort),
        }
    }

    pub fn contains(self, value: &Expr) -> Expr {
        if value.function() == Some(self.inject) {
            return Expr::boolean(true);
        }
        Expr::apply(self.is_injected, vec![value.clone()], Sort::Bool)
    }

    pub fn owns(self, function: Function) -> bool {
        [self.inject, self.project, self.is_injected].contains(&function)
    }

    /// The injection is one to one, and its image is exactly the numbers of its sort.
    pub fn axioms(self) -> [Expr; 2] {
        let (number, value) = (Expr::variable(0, self.sort), Expr::variable(1, Sort::Value));
        let injected = self.inject(&number);
        let raw = |function, sort| Expr::apply(function, vec![injected.clone()], sort);
        let inverse =
            raw(self.project, self.sort).equals(&number).and(&raw(self.is_injected, Sort::Bool));
        let onto =
            self.contains(&value).implies(&value.equals(&self.inject(&self.project(&value))));
        [
            Expr::forall(vec![number], vec![vec![injected.clone()]], inverse),
            Expr::forall(vec![value.clone()], vec![vec![self.contains(&value)]], onto),
        ]
    }
}

/// The integers are the whole reals.
pub fn integers_among_reals() -> Expr {
    let value = Expr::variable(1, Sort::Value);
    let (is_int, is_real, real) =
        (INTEGERS.contains(&value), REALS.contains(&value), REALS.project(&value));
    let same = is_real.and(&real.equals(&INTEGERS.project(&value).to_real()));
    let body = is_int.implies(&same).and(&is_real.and(&real.is_whole()).implies(&is_int));
    Expr::forall(vec![value], vec![vec![is_int], vec![is_real]], body)
}

pub const TRUE: Function = Function::Fixed("TRUE");
pub const FALSE: Function = Function::Fixed("FALSE");
pub const MEMBER: Function = Function::Fixed("member");
pub const APPLY: Function = Function::Fixed("apply");
pub const DOMAIN: Function = Function::Fixed("domain");
pub const IS_FUNCTION: Function = Function::Fixed("is-function");
/// True of everything. It marks the sets that a sequent names, as instances for quantifiers.
pub const NAMED_SET: Function = Function::Fixed("named-set");
/// The same for its other values.
pub const NAMED_VALUE: Function = Function::Fixed("named-value");
pub const IS_STRING: Function = Function::Fixed("is-string");

pub fn boolean(value: bool) -> Expr {
    Expr::apply(if value { TRUE } else { FALSE }, Vec::new(), Sort::Value)
}

/// Booleans are liberal: a value counts as true exactly when it is TRUE.
pub fn holds(value: &Expr) -> Expr {
    value.equals(&boolean(true))
}

/// The value of an expression of any sort.
pub fn to_value(expr: &Expr) -> Expr {
    match expr.sort() {
        Sort::Value => expr.clone(),
        Sort::Int => INTEGERS.inject(expr),
        Sort::Real => REALS.inject(expr),
        Sort::Bool => expr.ite(&boolean(true), &boolean(false)),
    }
}
