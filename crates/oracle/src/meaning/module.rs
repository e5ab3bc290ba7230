//! The meaning of a module, unit by unit (section 17.5).

use std::rc::Rc;

use super::basic::Names;
use super::context::{Context, Entry, Expansion, Meaningless, Submodule, lookup, submodule};
use super::instantiate::Reading;
use super::level::{Level, level};
use super::world::{self, World};
use crate::syntax::{Expr, Kind, Name, Op, Parameter, Unit};

/// The book has no recursive operators. They are unfolded this often, and unknown from there on.
const UNFOLDINGS: usize = 3;

/// Reads a module unit by unit, and answers for the context reached so far.
#[derive(Clone, Default)]
pub struct Reader {
    context: Context,
    /// The submodules that have begun and not ended, each with the start of its entries.
    open: Vec<(Name, usize)>,
    names: Names,
}

impl Reader {
    pub fn read(&mut self, unit: &Unit) -> Result<(), Meaningless> {
        let (name, entry) = match unit {
            Unit::Begin(name) => {
                self.open.push((name.clone(), self.context.len()));
                return Ok(());
            }
            Unit::End => {
                let (name, first) = self.open.pop().ok_or("no module has begun")?;
                let module = Submodule { context: self.context.clone(), first };
                self.context.truncate(first);
                (name, Entry::Module(Rc::new(module)))
            }
            Unit::Declare(kind, it) => (it.name.clone(), Entry::Declared(*kind, it.arity)),
            Unit::Recursive(it) => (it.name.clone(), Entry::Promised),
            Unit::Define(name, value) => {
                if matches!(lookup(&self.context, name), Ok(Entry::Promised)) {
                    for _ in 1..UNFOLDINGS {
                        let entry = self.expansion(Reading::Book).definition(value)?;
                        self.context.push((name.clone(), entry));
                    }
                }
                let entry = self.expansion(Reading::Book).definition(value)?;
                if let Entry::Definition(..) = entry {
                    self.meaning(value, Reading::Book)?;
                }
                (name.clone(), entry)
            }
            Unit::Import(instance) => {
                let instance = Rc::new(self.expansion(Reading::Book).instance(instance)?);
                for (name, entry) in instance.module.own() {
                    if let Entry::Definition(..) | Entry::Instance(_) | Entry::Imported(_) = entry {
                        self.context.push((name.clone(), Entry::Imported(instance.clone())));
                    }
                }
                return Ok(());
            }
            Unit::Extends(module) => {
                let module = submodule(&self.context, module)?;
                self.context.extend_from_slice(module.own());
                return Ok(());
            }
            Unit::Assume(name, formula) => {
                (name.clone(), Entry::Assumption(self.meaning(formula, Reading::Book)?))
            }
            Unit::Theorem { .. } => return Ok(()),
        };
        self.context.push((name, entry));
        Ok(())
    }

    /// The basic expression. By the naive reading it can still be printed as TLA+.
    pub fn meaning(&self, expr: &Expr, reading: Reading) -> Result<Expr, Meaningless> {
        self.expansion(reading).of(expr)
    }

    /// Nothing if the expression is not legal here.
    pub fn level(&self, expr: &Expr) -> Option<Level> {
        let symbols = self.declared().map(|(kind, symbol)| (symbol.name, kind));
        level(&self.meaning(expr, Reading::Naive).ok()?, &Vec::from_iter(symbols))
    }

    /// Values and a behaviour for which the assumptions are true and the statement is false.
    pub fn falsify(&self, statement: &Expr, seed: u64) -> Result<Option<World>, Meaningless> {
        let mut claim = self.meaning(statement, Reading::Book)?;
        for (_, entry) in &self.context {
            if let Entry::Assumption(formula) = entry {
                claim = Expr::op(Op::Assume, [formula.clone(), claim]);
            }
        }
        Ok(world::falsify(&self.names, self.declared().collect(), &claim, seed))
    }

    /// In a world that was found here. `None` is "not known".
    pub fn truth(&self, formula: &Expr, world: &World) -> Result<Option<bool>, Meaningless> {
        Ok(world.truth(&self.names, &self.meaning(formula, Reading::Book)?))
    }

    fn declared(&self) -> impl Iterator<Item = (Kind, Parameter)> {
        self.context.iter().filter_map(|(name, entry)| match *entry {
            Entry::Declared(kind, arity) => Some((kind, Parameter { name: name.clone(), arity })),
            _ => None,
        })
    }

    fn expansion(&self, reading: Reading) -> Expansion<'_> {
        Expansion { names: &self.names, reading, context: self.context.clone() }
    }
}
