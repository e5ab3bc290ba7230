//! Turns our solver terms into Z3's.

use rustc_hash::FxHashMap;

use crate::context::{Ast, Context, Declaration};
use crate::ir::{Binding, Expr, Function, Kind, Operator, Sort};
use crate::solver::FROM_USER;
use crate::triggers::{self, Choice, Triggers};

pub struct Lowering<'a> {
    context: &'a Context,
    policy: Triggers,
    functions: FxHashMap<Function, (Declaration<'a>, Vec<Sort>)>,
    done: FxHashMap<Expr, Ast<'a>>,
    quantifiers: u32,
}

impl<'a> Lowering<'a> {
    pub fn new(context: &'a Context, policy: Triggers) -> Lowering<'a> {
        let (functions, done) = Default::default();
        Lowering { context, policy, functions, done, quantifiers: 0 }
    }

    pub fn expr(&mut self, expr: &Expr) -> Ast<'a> {
        if let Some(done) = self.done.get(expr) {
            return *done;
        }
        let (context, operands) = (self.context, self.exprs(expr.operands()));
        let result = match expr.kind() {
            Kind::Variable(number) => {
                context.apply(context.declaration(&format!("v{number}"), &[], expr.sort()), &[])
            }
            Kind::Numeral(value) => context.numeral(&value.to_string()),
            Kind::Apply(function) => context.apply(self.declaration(*function, expr), &operands),
            Kind::Operator(operator) => context.operate(*operator, &operands),
            Kind::Forall(binding) => self.forall(binding, &expr.operands()[0]),
        };
        self.done.insert(expr.clone(), result);
        result
    }

    fn declaration(&mut self, function: Function, call: &Expr) -> Declaration<'a> {
        let signature = || call.operands().iter().chain([call]).map(Expr::sort);
        let (declaration, sorts) = self.functions.entry(function).or_insert_with(|| {
            let name = match function {
                Function::Fixed(name) => name.to_owned(),
                Function::Minted(number) | Function::Constructor(number) => format!("k{number}"),
            };
            let sorts = Vec::from_iter(signature());
            (self.context.declaration(&name, &sorts[..call.operands().len()], call.sort()), sorts)
        });
        assert!(sorts.iter().copied().eq(signature()), "{function:?} is used at two signatures");
        *declaration
    }

    fn forall(&mut self, binding: &Binding, body: &Expr) -> Ast<'a> {
        let (choices, source) = if binding.triggers.is_empty() && !binding.is_witnessed {
            (triggers::choose(&binding.variables, body, self.policy), FROM_USER)
        } else {
            (vec![Choice { triggers: binding.triggers.clone(), weight: 0 }], "lemma")
        };
        let (variables, body) = (self.exprs(&binding.variables), self.expr(body));
        let mut copies = Vec::new();
        for Choice { triggers, weight } in choices {
            let triggers = Vec::from_iter(triggers.iter().map(|terms| self.exprs(terms)));
            self.quantifiers += 1;
            let name =
                format!("{}{}", if copies.is_empty() { source } else { "copy" }, self.quantifiers);
            copies.push(self.context.forall(&name, weight, &variables, &triggers, body));
        }
        if let [only] = copies[..] { only } else { self.context.operate(Operator::And, &copies) }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<Ast<'a>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }
}
