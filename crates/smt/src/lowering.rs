//! Turns our solver terms into Z3's.

use rustc_hash::FxHashMap;
use z3::ast::{self, Ast, Bool, Dynamic, Int, Real};
use z3::{FuncDecl, Pattern};

use crate::ir::{Binding, Expr, Function, Kind, Operator, Sort};
use crate::solver::FROM_USER;
use crate::triggers::{self, Choice, Triggers};

pub struct Lowering {
    policy: Triggers,
    value_sort: z3::Sort,
    functions: FxHashMap<Function, (FuncDecl, Vec<Sort>)>,
    done: FxHashMap<Expr, Dynamic>,
    quantifiers: u32,
}

impl Lowering {
    pub fn new(policy: Triggers) -> Lowering {
        let value_sort = z3::Sort::uninterpreted("Value".into());
        Lowering {
            policy,
            value_sort,
            functions: FxHashMap::default(),
            done: FxHashMap::default(),
            quantifiers: 0,
        }
    }

    fn sort(&self, sort: Sort) -> z3::Sort {
        match sort {
            Sort::Bool => z3::Sort::bool(),
            Sort::Int => z3::Sort::int(),
            Sort::Real => z3::Sort::real(),
            Sort::Value => self.value_sort.clone(),
        }
    }

    pub fn boolean(&mut self, expr: &Expr) -> Bool {
        self.expr(expr).as_bool().expect("sorts are checked as terms are built")
    }

    fn expr(&mut self, expr: &Expr) -> Dynamic {
        if let Some(done) = self.done.get(expr) {
            return done.clone();
        }
        let operands: Vec<Dynamic> =
            expr.operands().iter().map(|operand| self.expr(operand)).collect();
        let result = match expr.kind() {
            Kind::Variable(number) => {
                Dynamic::new_const(format!("v{number}"), &self.sort(expr.sort()))
            }
            Kind::Numeral(value) => match i64::try_from(value) {
                Ok(small) => Int::from_i64(small).into(),
                Err(_) => value.to_string().parse::<Int>().expect("a numeral").into(),
            },
            Kind::Apply(function) => self.declaration(*function, expr).apply(&as_asts(&operands)),
            Kind::Operator(operator) => {
                operate(*operator, &operands).expect("sorts are checked as terms are built")
            }
            Kind::Forall(binding) => self.forall(binding, &expr.operands()[0]).into(),
        };
        self.done.insert(expr.clone(), result.clone());
        result
    }

    fn declaration(&mut self, function: Function, call: &Expr) -> &FuncDecl {
        let signature = || call.operands().iter().chain([call]).map(Expr::sort);
        if !self.functions.contains_key(&function) {
            let name = match function {
                Function::Fixed(name) => name.to_owned(),
                Function::Minted(number) | Function::Constructor(number) => format!("k{number}"),
            };
            let domain: Vec<z3::Sort> =
                call.operands().iter().map(|operand| self.sort(operand.sort())).collect();
            let declaration =
                FuncDecl::new(name, &domain.iter().collect::<Vec<_>>(), &self.sort(call.sort()));
            self.functions.insert(function, (declaration, signature().collect()));
        }
        let (declaration, sorts) = &self.functions[&function];
        assert!(sorts.iter().copied().eq(signature()), "{function:?} is used at two signatures");
        declaration
    }

    fn forall(&mut self, binding: &Binding, body: &Expr) -> Bool {
        let (choices, source) = if binding.triggers.is_empty() && !binding.is_witnessed {
            (triggers::choose(&binding.variables, body, self.policy), FROM_USER)
        } else {
            (vec![Choice { triggers: binding.triggers.clone(), weight: 0 }], "lemma")
        };
        let (variables, body) = (self.exprs(&binding.variables), self.boolean(body));
        let mut copies = Vec::new();
        for Choice { triggers, weight } in choices {
            let patterns: Vec<Pattern> =
                triggers.iter().map(|terms| Pattern::new(&as_asts(&self.exprs(terms)))).collect();
            let patterns: Vec<&Pattern> = patterns.iter().collect();
            self.quantifiers += 1;
            let name =
                format!("{}{}", if copies.is_empty() { source } else { "copy" }, self.quantifiers);
            copies.push(ast::quantifier_const(
                true,
                weight,
                name,
                "witness",
                &as_asts(&variables),
                &patterns,
                &[],
                &body,
            ));
        }
        if copies.len() == 1 { copies.remove(0) } else { Bool::and(&copies) }
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<Dynamic> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }
}

fn as_asts(terms: &[Dynamic]) -> Vec<&dyn Ast> {
    terms.iter().map(|term| term as &dyn Ast).collect()
}

fn operate(operator: Operator, operands: &[Dynamic]) -> Option<Dynamic> {
    let booleans = || operands.iter().map(Dynamic::as_bool).collect::<Option<Vec<Bool>>>();
    Some(match (operator, operands) {
        (Operator::And | Operator::Or, []) => Bool::from_bool(operator == Operator::And).into(),
        (Operator::And, _) => Bool::and(&booleans()?).into(),
        (Operator::Or, _) => Bool::or(&booleans()?).into(),
        (Operator::Aside, [operand]) => operand.clone(),
        (Operator::Not, [operand]) => operand.as_bool()?.not().into(),
        (Operator::Ite, [condition, yes, no]) => condition.as_bool()?.ite(yes, no),
        (Operator::Eq, [left, right]) => left.eq(right).into(),
        (Operator::Distinct, _) => Dynamic::distinct(operands).into(),
        (Operator::ToReal, [operand]) => operand.as_int()?.to_real().into(),
        (Operator::IsWhole, [operand]) => operand.as_real()?.is_int().into(),
        (_, [left, right]) => match left.as_int().zip(right.as_int()) {
            Some((a, b)) => on_integers(operator, a, b)?,
            None => on_reals(operator, left.as_real()?, right.as_real()?)?,
        },
        _ => return None,
    })
}

macro_rules! arithmetic {
    ($name:ident, $sort:ident $(, $extra:pat => $method:ident)?) => {
        fn $name(operator: Operator, a: $sort, b: $sort) -> Option<Dynamic> {
            Some(match operator {
                Operator::LessEq => a.le(b).into(),
                Operator::Less => a.lt(b).into(),
                Operator::Add => $sort::add(&[a, b]).into(),
                Operator::Subtract => $sort::sub(&[a, b]).into(),
                Operator::Multiply => $sort::mul(&[a, b]).into(),
                Operator::Divide => a.div(b).into(),
                $($extra => a.$method(b).into(),)?
                _ => return None,
            })
        }
    };
}

arithmetic!(on_integers, Int, Operator::Modulo => modulo);
arithmetic!(on_reals, Real);
