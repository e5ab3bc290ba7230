//! Contexts, and the meaning of an expression in one (sections 17.3 to 17.5).

use std::rc::Rc;

use super::basic::Names;
use super::instantiate::{Instantiation, Reading};
use super::level::{Level, level};
use super::world::{self, World};
use crate::syntax::{Binder, Expr, Head, Kind, Name, Op, Parameter, Unit};

/// The book has no recursive operators. They are unfolded this often, and unknown from there on.
const UNFOLDINGS: usize = 3;

/// Says which name is missing or misused.
pub type Meaningless = String;

type Context = Vec<(Name, Entry)>;

#[derive(Clone)]
enum Entry {
    Declared(Kind, usize),
    /// A parameter or a bound name, with the name that it has in meanings.
    Bound(Name),
    /// Declared RECURSIVE, and not yet defined.
    Promised,
    Definition(Expr, Rc<Context>),
    Assumption(Expr),
    Module(Rc<Submodule>),
    Instance(Rc<Instance>),
}

struct Submodule {
    context: Context,
    /// Where its own entries start.
    first: usize,
}

struct Instance {
    parameters: Vec<Parameter>,
    module: Rc<Submodule>,
    variables: Vec<Name>,
    images: Vec<(Name, Expr)>,
}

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
                let definition = |context: &Context| {
                    (name.clone(), Entry::Definition(value.clone(), Rc::new(context.clone())))
                };
                if matches!(lookup(&self.context, name), Ok(Entry::Promised)) {
                    (1..UNFOLDINGS).for_each(|_| self.context.push(definition(&self.context)));
                }
                self.meaning(value, Reading::Book)?;
                definition(&self.context)
            }
            Unit::Instance { name, parameters, module, with } => {
                (name.clone(), Entry::Instance(Rc::new(self.instance(parameters, module, with)?)))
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
        Expansion { names: &self.names, reading, context: self.context.clone() }.of(expr)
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

    fn instance(
        &self,
        parameters: &[Parameter],
        module: &Name,
        with: &[(Name, Expr)],
    ) -> Result<Instance, Meaningless> {
        let Entry::Module(module) = lookup(&self.context, module)? else {
            return Err(format!("{module} is not a module"));
        };
        let context = self.context.clone();
        let mut expansion = Expansion { names: &self.names, reading: Reading::Book, context };
        let parameters = expansion.bind(parameters);
        let (mut variables, mut images) = (Vec::new(), Vec::new());
        for (name, entry) in &module.context[module.first..] {
            let Entry::Declared(kind, _) = entry else { continue };
            variables.extend((*kind == Kind::Variable).then(|| name.clone()));
            let given = with.iter().find(|(old, _)| old == name).map(|(_, image)| image.clone());
            images.push((name.clone(), expansion.of(&given.unwrap_or(Expr::name(name)))?));
        }
        Ok(Instance { parameters, module, variables, images })
    }
}

fn lookup(context: &Context, name: &Name) -> Result<Entry, Meaningless> {
    let found = context.iter().rfind(|(known, _)| known == name);
    found.map(|(_, entry)| entry.clone()).ok_or_else(|| format!("{name} is unknown"))
}

struct Expansion<'a> {
    names: &'a Names,
    reading: Reading,
    context: Context,
}

impl Expansion<'_> {
    fn of(&mut self, expr: &Expr) -> Result<Expr, Meaningless> {
        let outer = self.context.len();
        let meaning = match &expr.head {
            Head::Name(_) => self.application(std::slice::from_ref(expr))?,
            Head::Op(Op::Path) => self.application(&expr.args)?,
            Head::Bind(Binder::Let, name) => {
                let entry = Entry::Definition(expr.args[0].clone(), Rc::new(self.context.clone()));
                self.context.push((name.clone(), entry));
                self.of(&expr.args[1])?
            }
            Head::Bind(binder, name) => {
                let (set, scope) = expr.set_and_scope();
                let set = set.map(|set| self.of(set)).transpose()?;
                let head = Head::Bind(*binder, self.bind_one(name));
                Expr::new(head, set.into_iter().chain([self.of(scope)?]))
            }
            Head::Lambda(parameters) => {
                Expr::lambda(self.bind(parameters), self.of(&expr.args[0])?)
            }
            head => Expr::new(head.clone(), self.each(expr.args.iter())?),
        };
        self.context.truncate(outer);
        Ok(meaning)
    }

    fn each<'e>(&mut self, all: impl Iterator<Item = &'e Expr>) -> Result<Vec<Expr>, Meaningless> {
        all.map(|expr| self.of(expr)).collect()
    }

    fn bind_one(&mut self, name: &Name) -> Name {
        let fresh = self.names.fresh();
        self.context.push((name.clone(), Entry::Bound(fresh.clone())));
        fresh
    }

    fn bind(&mut self, parameters: &[Parameter]) -> Vec<Parameter> {
        parameters.iter().map(|it| Parameter { name: self.bind_one(&it.name), ..*it }).collect()
    }

    fn within(&self, context: &Context) -> Self {
        Expansion { context: context.clone(), ..*self }
    }

    /// By (17.4), `I(a)!Op(b)` is the operator `I!Op` applied to `a, b`.
    fn application(&mut self, path: &[Expr]) -> Result<Expr, Meaningless> {
        let args = self.each(path.iter().flat_map(|part| part.args.iter()))?;
        let (parameters, body) = self.operator(path)?;
        if !parameters.is_empty() && !args.is_empty() && parameters.len() != args.len() {
            return Err(format!("{} has the wrong number of arguments", path[0]));
        }
        Ok(self.names.apply(&Expr::lambda(parameters, body), &args))
    }

    /// The parameters and body of what a path names, whatever arguments are written in it.
    fn operator(&self, path: &[Expr]) -> Result<(Vec<Parameter>, Expr), Meaningless> {
        let Some((Expr { head: Head::Name(name), .. }, rest)) = path.split_first() else {
            return Err("an instance needs the name of a definition after it".into());
        };
        match lookup(&self.context, name)? {
            Entry::Declared(..) => Ok((Vec::new(), Expr::name(name))),
            Entry::Bound(name) => Ok((Vec::new(), Expr::name(&name))),
            Entry::Promised => Ok((Vec::new(), Expr::op(Op::Unknown, []))),
            Entry::Definition(value, context) => self.within(&context).selected(&value, rest),
            Entry::Instance(instance) => {
                let Instance { parameters, module, variables, images } = &*instance;
                let (own, body) = self.within(&module.context).operator(rest)?;
                let instantiation = Instantiation { names: self.names, variables, images };
                let body = instantiation.of(&body, &own, self.reading);
                Ok(([parameters.clone(), own].concat(), body))
            }
            Entry::Module(_) | Entry::Assumption(_) => Err(format!("{name} is not an operator")),
        }
    }

    /// A subexpression name is an operator of its own, with a parameter for each name that is
    /// bound around the subexpression.
    fn selected(
        mut self,
        definition: &Expr,
        selectors: &[Expr],
    ) -> Result<(Vec<Parameter>, Expr), Meaningless> {
        let (parameters, mut body) = definition.parameters_and_body();
        let mut parameters = self.bind(parameters);
        for selector in selectors {
            body = match (&selector.head, &body.head) {
                (Head::Int(at), Head::Op(_)) if (1..=body.args.len() as i64).contains(at) => {
                    &body.args[*at as usize - 1]
                }
                (Head::Op(Op::Arguments), Head::Bind(Binder::Forall | Binder::Exists, name)) => {
                    parameters.push(Parameter { name: self.bind_one(name), arity: 0 });
                    body.set_and_scope().1
                }
                _ => return Err(format!("{body} has no part {selector}")),
            };
        }
        Ok((parameters, self.of(body)?))
    }
}
