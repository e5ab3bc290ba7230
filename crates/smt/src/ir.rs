//! Sorted solver terms. They are hash-consed, and each constructor checks its operands' sorts.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tlaps_logic::Interner;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Bool,
    Int,
    Real,
    /// Any TLA+ value. It is uninterpreted, so values of different kinds may be equal.
    Value,
}

/// An uninterpreted function. No name comes from the user, so renaming cannot sway the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Fixed(&'static str),
    Minted(u32),
    /// A minted function that builds a set or a sequence, and so can be applied without end.
    Constructor(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Not,
    And,
    Or,
    Ite,
    Eq,
    Distinct,
    LessEq,
    Less,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    ToReal,
    IsWhole,
    /// Its operand, which is there for completeness and is a poor source of triggers.
    Aside,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Variable(u32),
    Numeral(BigInt),
    Apply(Function),
    Operator(Operator),
    /// Its one operand is the body.
    Forall(Rc<Binding>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Binding {
    pub variables: Vec<Expr>,
    /// Empty when the triggers are still to be chosen.
    pub triggers: Vec<Vec<Expr>>,
    /// Whether it is denied wherever it occurs, so that it is never instantiated.
    pub is_witnessed: bool,
}

#[derive(Clone, Debug)]
pub struct Expr(Rc<Node>);

#[derive(Debug)]
struct Node {
    kind: Kind,
    sort: Sort,
    operands: Vec<Expr>,
    hash: u64,
    /// The free variables, sorted.
    free: Vec<u32>,
    /// Whether only functions and arithmetic occur, as Z3 demands of a trigger.
    plain: bool,
    size: u32,
}

thread_local! {
    static NODES: RefCell<Interner<Rc<Node>>> = RefCell::default();
}

impl Expr {
    fn new(kind: Kind, sort: Sort, operands: Vec<Expr>) -> Expr {
        let mut free: Vec<u32> =
            operands.iter().flat_map(|operand| operand.free()).copied().collect();
        let mut plain = operands.iter().all(Expr::is_plain);
        match &kind {
            Kind::Variable(number) => free.push(*number),
            Kind::Forall(binding) => {
                free.extend(binding.triggers.iter().flatten().flat_map(Expr::free));
                free.retain(|number| !binding.variables.iter().any(|v| v.free() == [*number]));
                plain = false;
            }
            Kind::Operator(operator) => plain &= sort != Sort::Bool && *operator != Operator::Ite,
            _ => {}
        }
        free.sort_unstable();
        free.dedup();
        let hash = FxBuildHasher.hash_one((&kind, sort, &operands));
        let size = operands.iter().map(Expr::size).fold(1, u32::saturating_add);
        let node = Node { kind, sort, operands, hash, free, plain, size };
        Expr(NODES.with_borrow_mut(|nodes| nodes.intern(hash, node)))
    }

    fn operator(operator: Operator, sort: Sort, operands: Vec<Expr>) -> Expr {
        Expr::new(Kind::Operator(operator), sort, operands)
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub fn sort(&self) -> Sort {
        self.0.sort
    }

    pub fn operands(&self) -> &[Expr] {
        &self.0.operands
    }

    pub fn free(&self) -> &[u32] {
        &self.0.free
    }

    /// The variables of a quantifier. Nothing else has any.
    pub fn bound(&self) -> &[Expr] {
        match self.kind() {
            Kind::Forall(binding) => &binding.variables,
            _ => &[],
        }
    }

    /// As a tree, which may be vast since parts are shared.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    pub fn is_plain(&self) -> bool {
        self.0.plain
    }

    pub fn operands_of(&self, operator: Operator) -> Option<&[Expr]> {
        (*self.kind() == Kind::Operator(operator)).then(|| self.operands())
    }

    pub fn function(&self) -> Option<Function> {
        match self.kind() {
            Kind::Apply(function) => Some(*function),
            _ => None,
        }
    }

    pub fn variable(number: u32, sort: Sort) -> Expr {
        Expr::new(Kind::Variable(number), sort, Vec::new())
    }

    pub fn numeral(value: impl Into<BigInt>) -> Expr {
        Expr::new(Kind::Numeral(value.into()), Sort::Int, Vec::new())
    }

    pub fn apply(function: Function, operands: Vec<Expr>, sort: Sort) -> Expr {
        Expr::new(Kind::Apply(function), sort, operands)
    }

    /// TRUE is the empty conjunction and FALSE the empty disjunction.
    pub fn boolean(value: bool) -> Expr {
        Expr::operator(if value { Operator::And } else { Operator::Or }, Sort::Bool, Vec::new())
    }

    pub fn as_boolean(&self) -> Option<bool> {
        match (self.kind(), self.operands()) {
            (Kind::Operator(operator @ (Operator::And | Operator::Or)), []) => {
                Some(*operator == Operator::And)
            }
            _ => None,
        }
    }

    pub fn not(&self) -> Expr {
        assert_eq!(self.sort(), Sort::Bool);
        match (self.as_boolean(), self.operands_of(Operator::Not)) {
            (Some(value), _) => Expr::boolean(!value),
            (_, Some([operand])) => operand.clone(),
            _ => Expr::operator(Operator::Not, Sort::Bool, vec![self.clone()]),
        }
    }

    pub fn all(operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::junction(true, operands)
    }

    pub fn any(operands: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::junction(false, operands)
    }

    fn junction(unit: bool, operands: impl IntoIterator<Item = Expr>) -> Expr {
        let mut kept = Vec::new();
        for operand in operands {
            assert_eq!(operand.sort(), Sort::Bool);
            match operand.as_boolean() {
                Some(value) if value != unit => return operand,
                Some(_) => {}
                None => kept.push(operand),
            }
        }
        match kept.as_slice() {
            [only] => only.clone(),
            _ => Expr::operator(if unit { Operator::And } else { Operator::Or }, Sort::Bool, kept),
        }
    }

    pub fn aside(&self) -> Expr {
        assert_eq!(self.sort(), Sort::Bool);
        if self.free().is_empty() {
            self.clone()
        } else {
            Expr::operator(Operator::Aside, Sort::Bool, vec![self.clone()])
        }
    }

    pub fn and(&self, other: &Expr) -> Expr {
        Expr::all([self.clone(), other.clone()])
    }

    pub fn implies(&self, conclusion: &Expr) -> Expr {
        Expr::any([self.not(), conclusion.clone()])
    }

    pub fn ite(&self, yes: &Expr, no: &Expr) -> Expr {
        assert_eq!((self.sort(), yes.sort()), (Sort::Bool, no.sort()));
        match self.as_boolean() {
            Some(false) => no.clone(),
            None if yes != no => Expr::operator(
                Operator::Ite,
                yes.sort(),
                vec![self.clone(), yes.clone(), no.clone()],
            ),
            _ => yes.clone(),
        }
    }

    pub fn equals(&self, other: &Expr) -> Expr {
        assert_eq!(self.sort(), other.sort());
        if self == other {
            return Expr::boolean(true);
        }
        Expr::operator(Operator::Eq, Sort::Bool, vec![self.clone(), other.clone()])
    }

    pub fn distinct(operands: Vec<Expr>) -> Expr {
        assert!(operands.iter().all(|operand| operand.sort() == Sort::Value));
        if operands.len() < 2 {
            Expr::boolean(true)
        } else {
            Expr::operator(Operator::Distinct, Sort::Bool, operands)
        }
    }

    /// A comparison or an arithmetic operation, on two integers or on two reals.
    pub fn arithmetic(&self, operator: Operator, other: &Expr) -> Expr {
        assert!(self.sort() == other.sort() && matches!(self.sort(), Sort::Int | Sort::Real));
        let compares = matches!(operator, Operator::Less | Operator::LessEq);
        Expr::operator(
            operator,
            if compares { Sort::Bool } else { self.sort() },
            vec![self.clone(), other.clone()],
        )
    }

    pub fn to_real(&self) -> Expr {
        assert_eq!(self.sort(), Sort::Int);
        Expr::operator(Operator::ToReal, Sort::Real, vec![self.clone()])
    }

    pub fn is_whole(&self) -> Expr {
        assert_eq!(self.sort(), Sort::Real);
        Expr::operator(Operator::IsWhole, Sort::Bool, vec![self.clone()])
    }

    /// With `value` for `variable`, unless a quantifier inside would capture part of it.
    pub fn with(&self, variable: &Expr, value: &Expr) -> Option<Expr> {
        assert_eq!(variable.sort(), value.sort());
        self.substituted(variable.free()[0], value, &mut FxHashMap::default())
    }

    fn substituted(
        &self,
        number: u32,
        value: &Expr,
        done: &mut FxHashMap<Expr, Expr>,
    ) -> Option<Expr> {
        match self.kind() {
            _ if !self.free().contains(&number) => return Some(self.clone()),
            _ if let Some(result) = done.get(self) => return Some(result.clone()),
            Kind::Variable(_) => return Some(value.clone()),
            Kind::Forall(binding) => {
                let captures =
                    binding.variables.iter().any(|it| value.free().contains(&it.free()[0]));
                (!captures && binding.triggers.is_empty()).then_some(())?
            }
            _ => {}
        }
        let operands =
            self.operands().iter().map(|operand| operand.substituted(number, value, done));
        let result = Expr::new(self.kind().clone(), self.sort(), operands.collect::<Option<_>>()?);
        done.insert(self.clone(), result.clone());
        Some(result)
    }

    /// A quantifier that is only ever denied.
    pub fn witnessed(variables: Vec<Expr>, body: Expr) -> Expr {
        assert_eq!(body.sort(), Sort::Bool);
        if body.as_boolean().is_some() {
            return body;
        }
        let binding = Binding { variables, triggers: Vec::new(), is_witnessed: true };
        Expr::new(Kind::Forall(Rc::new(binding)), Sort::Bool, vec![body])
    }

    /// With no triggers, they are chosen when the term goes to the solver.
    pub fn forall(mut variables: Vec<Expr>, triggers: Vec<Vec<Expr>>, body: Expr) -> Expr {
        assert_eq!(body.sort(), Sort::Bool);
        let is_repeated = |at: usize| variables[..at].contains(&variables[at]);
        assert!(!(0..variables.len()).any(is_repeated), "a quantifier binds a variable twice");
        if triggers.is_empty() {
            variables.retain(|variable| body.free().contains(&variable.free()[0]));
        }
        if variables.is_empty() || body.as_boolean().is_some() {
            return body;
        }
        Expr::new(
            Kind::Forall(Rc::new(Binding { variables, triggers, is_witnessed: false })),
            Sort::Bool,
            vec![body],
        )
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Node) -> bool {
        self.kind == other.kind && self.sort == other.sort && self.operands == other.operands
    }
}

impl Eq for Node {}
