//! Contexts, and the meaning of an expression in one (sections 17.3 and 17.4).

use std::rc::Rc;

use super::basic::Names;
use super::instantiate::{Instantiation, Reading};
use crate::syntax::{Binder, Expr, Head, Kind, Name, Op, Parameter};

/// Says which name is missing or misused.
pub type Meaningless = String;

pub type Context = Vec<(Name, Entry)>;

#[derive(Clone)]
pub enum Entry {
    Declared(Kind, usize),
    /// A parameter or a bound name, with the name that it has in meanings.
    Bound(Name),
    /// Declared RECURSIVE, and not yet defined.
    Promised,
    Definition(Expr, Rc<Context>),
    Assumption(Expr),
    Module(Rc<Submodule>),
    Instance(Rc<Instance>),
    /// A name that an INSTANCE without a name has brought in.
    Imported(Rc<Instance>),
}

pub struct Submodule {
    pub context: Context,
    /// Where its own entries start.
    pub first: usize,
}

impl Submodule {
    pub fn own(&self) -> &[(Name, Entry)] {
        &self.context[self.first..]
    }
}

pub struct Instance {
    parameters: Vec<Parameter>,
    pub module: Rc<Submodule>,
    variables: Vec<Name>,
    images: Vec<(Name, Expr)>,
}

pub fn lookup(context: &Context, name: &Name) -> Result<Entry, Meaningless> {
    let found = context.iter().rfind(|(known, _)| known == name);
    found.map(|(_, entry)| entry.clone()).ok_or_else(|| format!("{name} is unknown"))
}

pub fn submodule(context: &Context, name: &Name) -> Result<Rc<Submodule>, Meaningless> {
    let Entry::Module(module) = lookup(context, name)? else {
        return Err(format!("{name} is not a module"));
    };
    Ok(module)
}

pub struct Expansion<'a> {
    pub names: &'a Names,
    pub reading: Reading,
    pub context: Context,
}

impl Expansion<'_> {
    pub fn of(&mut self, expr: &Expr) -> Result<Expr, Meaningless> {
        let outer = self.context.len();
        let meaning = match &expr.head {
            Head::Name(_) => self.application(std::slice::from_ref(expr))?,
            Head::Op(Op::Path) => self.application(&expr.args)?,
            Head::Bind(Binder::Let, name) => {
                let entry = self.definition(&expr.args[0])?;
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

    pub fn definition(&self, value: &Expr) -> Result<Entry, Meaningless> {
        Ok(match value.parameters_and_body().1.head {
            Head::Instance(..) => Entry::Instance(Rc::new(self.instance(value)?)),
            _ => Entry::Definition(value.clone(), Rc::new(self.context.clone())),
        })
    }

    /// A symbol that WITH leaves out stands for whatever has its name here.
    pub fn instance(&self, value: &Expr) -> Result<Instance, Meaningless> {
        let (parameters, with) = value.parameters_and_body();
        let Head::Instance(module, given) = &with.head else {
            return Err(format!("{with} is not an instance"));
        };
        let (module, mut inside) = (submodule(&self.context, module)?, self.within(&self.context));
        let parameters = inside.bind(parameters);
        let (mut variables, mut images) = (Vec::new(), Vec::new());
        for (name, entry) in module.own() {
            let Entry::Declared(kind, _) = entry else { continue };
            variables.extend((*kind == Kind::Variable).then(|| name.clone()));
            let image = given.iter().position(|it| it == name).map(|at| with.args[at].clone());
            images.push((name.clone(), inside.of(&image.unwrap_or(Expr::name(name)))?));
        }
        Ok(Instance { parameters, module, variables, images })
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
            Entry::Instance(instance) => self.instantiated(&instance, rest),
            Entry::Imported(instance) => self.instantiated(&instance, path),
            Entry::Module(_) | Entry::Assumption(_) => Err(format!("{name} is not an operator")),
        }
    }

    fn instantiated(
        &self,
        instance: &Instance,
        path: &[Expr],
    ) -> Result<(Vec<Parameter>, Expr), Meaningless> {
        let Instance { parameters, module, variables, images } = instance;
        let (own, body) = self.within(&module.context).operator(path)?;
        let body =
            Instantiation { names: self.names, variables, images }.of(&body, &own, self.reading);
        Ok(([parameters.clone(), own].concat(), body))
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
