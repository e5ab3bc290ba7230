//! Terms without variables, each made once, and the templates that they are made from.

use std::hash::BuildHasher;
use std::rc::Rc;

use hashbrown::HashTable;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ground::Head;
use crate::ir::{Expr, Kind, Operator, Sort};

pub type Id = usize;
/// The values of variables, by number. A later one hides an earlier.
pub type Values = Vec<(u32, Id)>;

pub const TRUE: Id = 0;
pub const FALSE: Id = 1;

/// What the search does with a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Not,
    /// A conjunction if true, and a disjunction if not.
    Junction(bool),
    Iff,
    Ite,
    Equation,
    AtMost,
    Quantifier,
    Numeral(i64),
    /// A sum, difference or product of integers.
    Operation(Operator),
    Plain,
}

pub struct Term {
    pub head: usize,
    pub role: Role,
    /// How long a chain of instances made it.
    pub depth: u32,
    pub parents: Vec<Id>,
    operands: std::ops::Range<usize>,
}

pub enum Template {
    Variable(u32),
    Ground(Id),
    Made { head: usize, role: Role, parts: Vec<Rc<Template>> },
}

#[derive(Default)]
pub struct Terms {
    heads: IndexSet<(Head, Sort), FxBuildHasher>,
    all: Vec<Term>,
    operands: Vec<Id>,
    table: HashTable<(u64, Id)>,
    by_head: Vec<Vec<Id>>,
    templates: FxHashMap<Expr, Rc<Template>>,
    /// The depth of the terms that are made from now on.
    pub depth: u32,
}

impl std::ops::Index<Id> for Terms {
    type Output = Term;

    fn index(&self, id: Id) -> &Term {
        &self.all[id]
    }
}

impl Terms {
    pub fn new() -> Terms {
        let mut terms = Terms::default();
        for value in [true, false] {
            terms.template(&Expr::boolean(value));
        }
        terms
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn operands(&self, id: Id) -> &[Id] {
        &self.operands[self[id].operands.clone()]
    }

    pub fn head(&self, id: Id) -> &(Head, Sort) {
        &self.heads[self[id].head]
    }

    pub fn with_head(&self, head: usize) -> &[Id] {
        self.by_head.get(head).map_or(&[], Vec::as_slice)
    }

    pub fn witness(&mut self, quantifier: &Expr, position: usize, operands: &[Id]) -> Id {
        let head = Head::Witness(quantifier.clone(), position);
        let head = self.heads.insert_full((head, quantifier.bound()[position].sort())).0;
        self.made(head, Role::Plain, operands)
    }

    pub fn template(&mut self, expr: &Expr) -> Rc<Template> {
        if let Some(known) = self.templates.get(expr) {
            return known.clone();
        }
        let template = match (expr.kind(), expr.operands()) {
            (Kind::Variable(number), _) => Rc::new(Template::Variable(*number)),
            (Kind::Operator(Operator::Aside), [operand]) => self.template(operand),
            (Kind::Operator(Operator::Less), [a, b]) => {
                self.template(&b.arithmetic(Operator::LessEq, a).not())
            }
            (Kind::Forall(_), _) => {
                let free = expr.free().iter().map(|number| Rc::new(Template::Variable(*number)));
                self.over(expr, free.collect())
            }
            (_, operands) => {
                let operands = operands.iter().map(|operand| self.template(operand)).collect();
                self.over(expr, operands)
            }
        };
        self.templates.insert(expr.clone(), template.clone());
        template
    }

    fn over(&mut self, expr: &Expr, parts: Vec<Rc<Template>>) -> Rc<Template> {
        let head = self.heads.insert_full((Head::of(expr), expr.sort())).0;
        let template = Template::Made { head, role: role_of(expr), parts };
        match expr.free().is_empty() {
            true => Rc::new(Template::Ground(self.filled(&template, &[]))),
            false => Rc::new(template),
        }
    }

    pub fn filled(&mut self, template: &Template, values: &[(u32, Id)]) -> Id {
        match template {
            Template::Ground(id) => *id,
            Template::Variable(number) => value_of(values, *number).expect("a query is closed"),
            Template::Made { head, role, parts } => {
                let operands = parts.iter().map(|part| self.filled(part, values));
                let operands = Vec::from_iter(operands);
                self.made(*head, *role, &operands)
            }
        }
    }

    fn made(&mut self, head: usize, role: Role, operands: &[Id]) -> Id {
        let hash = FxBuildHasher.hash_one((head, operands));
        let is_it = |(_, id): &(u64, Id)| self[*id].head == head && self.operands(*id) == operands;
        if let Some((_, id)) = self.table.find(hash, is_it) {
            return *id;
        }
        let (id, start) = (self.len(), self.operands.len());
        self.operands.extend(operands);
        operands.iter().for_each(|operand| self.all[*operand].parents.push(id));
        let (depth, operands) = (self.depth, start..self.operands.len());
        self.all.push(Term { head, role, depth, parents: Vec::new(), operands });
        self.table.insert_unique(hash, (hash, id), |(hash, _)| *hash);
        self.by_head.resize_with(self.heads.len(), Vec::new);
        self.by_head[head].push(id);
        id
    }
}

pub fn value_of(values: &[(u32, Id)], variable: u32) -> Option<Id> {
    values.iter().rfind(|(number, _)| *number == variable).map(|(_, id)| *id)
}

fn role_of(expr: &Expr) -> Role {
    match expr.kind() {
        Kind::Operator(Operator::Not) => Role::Not,
        Kind::Operator(Operator::And) => Role::Junction(true),
        Kind::Operator(Operator::Or) => Role::Junction(false),
        Kind::Operator(Operator::Eq) if expr.operands()[0].sort() == Sort::Bool => Role::Iff,
        Kind::Operator(Operator::Eq) => Role::Equation,
        Kind::Operator(Operator::Ite) => Role::Ite,
        Kind::Operator(Operator::LessEq) => Role::AtMost,
        Kind::Operator(operator @ (Operator::Add | Operator::Subtract | Operator::Multiply))
            if expr.sort() == Sort::Int =>
        {
            Role::Operation(*operator)
        }
        Kind::Forall(_) => Role::Quantifier,
        Kind::Numeral(value) => {
            i32::try_from(value).map_or(Role::Plain, |it| Role::Numeral(it.into()))
        }
        _ => Role::Plain,
    }
}
