//! Hands a query to Z3. Each check has a context of its own, so that no verdict depends on another.

use std::sync::Once;

use rustc_hash::FxHashMap;
use z3::ast::{self, Ast, Bool, Dynamic, Int, Real};
use z3::{FuncDecl, Params, Pattern, SatResult, StatisticsValue, Tactic};

use crate::ir::{Binding, Expr, Function, Kind, Operator, Sort};
use crate::triggers::{self, Choice, Triggers};

/// Formulas that are unsatisfiable together only if the sequent that they encode is valid.
pub struct Query {
    pub(crate) assertions: Vec<Expr>,
    /// What each minted function stands for.
    pub(crate) legend: Vec<tlaps_logic::Term>,
    pub(crate) is_nonlinear: bool,
    pub(crate) has_reals: bool,
    /// Whether its only symbols are numbers and Booleans.
    pub(crate) is_arithmetic: bool,
}

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub triggers: Triggers,
    /// Whether to instantiate quantifiers from candidate models too.
    pub model_based: bool,
    /// How long a chain of instances may grow before the solver puts the next one off.
    pub eager_depth: u32,
    /// How long it may grow at all.
    pub depth: u32,
    pub seed: u32,
    /// In Z3's resource units.
    pub budget: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Valid,
    /// The search ended without a proof. The encoding is incomplete, so this refutes nothing.
    Exhausted,
    OutOfBudget,
}

pub struct Checked {
    pub outcome: Outcome,
    pub resource_units: u64,
}

/// Starts the names of the quantifiers that may be instantiated from models. Our own lemmas may
/// not: their triggers are complete enough, and they have infinite models only.
const FROM_USER: &str = "user";
const MODEL_BASED_PREFIX: &str = "smt.mbqi.id";

/// Z3 terms cannot leave their thread, but the `z3` crate wants a closure that could.
struct SameThread<T>(T);
// SAFETY: `with_z3_config` calls its closure at once, on the calling thread.
unsafe impl<T> Send for SameThread<T> {}
// SAFETY: as above.
unsafe impl<T> Sync for SameThread<T> {}

impl Query {
    pub fn check(&self, search: &Search) -> Checked {
        let _stopwatch = crate::stopwatch::Stopwatch::start();
        self.with_solver(search, |solver| {
            let result = solver.check();
            let resource_units = match solver.get_statistics().value("rlimit count") {
                Some(StatisticsValue::UInt(count)) => u64::from(count),
                Some(StatisticsValue::Double(count)) => count as u64,
                None => 0,
            };
            let outcome = match result {
                SatResult::Unsat => Outcome::Valid,
                SatResult::Unknown if resource_units >= u64::from(search.budget) => {
                    Outcome::OutOfBudget
                }
                _ => Outcome::Exhausted,
            };
            Checked { outcome, resource_units }
        })
    }

    /// A script that replays the check in the `z3` program.
    pub fn to_smt_lib(&self, search: &Search) -> String {
        let meanings = self
            .legend
            .iter()
            .enumerate()
            .map(|(number, term)| format!("; k{number} is {:.200}\n", term.to_string()));
        let options = self
            .parameters(search)
            .into_iter()
            .map(|(name, value)| format!("(set-option :{name} {value})\n"));
        let tactic = self.tactic(search);
        let assertions = self.with_solver(search, |solver| solver.to_string());
        format!(
            "{}(set-option :{MODEL_BASED_PREFIX} {FROM_USER})\n{}{assertions}(check-sat-using {tactic})\n",
            meanings.collect::<String>(),
            options.collect::<String>()
        )
    }

    /// Linear arithmetic with quantifiers is decidable, if nothing else occurs.
    fn tactic(&self, search: &Search) -> &'static str {
        if search.model_based && self.is_arithmetic && !self.is_nonlinear { "qsat" } else { "smt" }
    }

    fn parameters(&self, search: &Search) -> Vec<(&'static str, Setting)> {
        let limit = ("rlimit", Setting::Count(search.budget.max(1)));
        if self.tactic(search) != "smt" {
            return vec![limit];
        }
        vec![
            // Beside model-based instantiation, the real solver can overrun its budget on integers.
            ("smt.arith.nl.nra", Setting::Flag(self.has_reals || !search.model_based)),
            ("smt.auto_config", Setting::Flag(false)),
            ("smt.mbqi", Setting::Flag(search.model_based)),
            ("smt.mbqi.max_iterations", Setting::Count(12)),
            ("smt.qi.eager_threshold", Setting::Number(f64::from(search.eager_depth))),
            ("smt.qi.lazy_threshold", Setting::Number(f64::from(search.depth))),
            ("smt.arith.solver", Setting::Count(if self.is_nonlinear { 6 } else { 2 })),
            ("smt.random_seed", Setting::Count(search.seed)),
            limit,
        ]
    }

    fn with_solver<T: Send + Sync>(
        &self,
        search: &Search,
        job: impl FnOnce(&z3::Solver) -> T,
    ) -> T {
        // A solver's own parameters cannot hold a string.
        static ONCE: Once = Once::new();
        ONCE.call_once(|| z3::set_global_param(MODEL_BASED_PREFIX, FROM_USER));
        let work = SameThread((self, job));
        z3::with_z3_config(&z3::Config::new(), move || {
            let SameThread((query, job)) = { work };
            let solver = Tactic::new(query.tactic(search)).solver();
            let mut params = Params::new();
            params.set_bool("ctrl_c", false);
            for (name, value) in query.parameters(search) {
                match value {
                    Setting::Flag(flag) => params.set_bool(name, flag),
                    Setting::Count(count) => params.set_u32(name, count),
                    Setting::Number(number) => params.set_f64(name, number),
                }
            }
            solver.set_params(&params);
            let mut lowering = Lowering::new(search.triggers);
            query
                .assertions
                .iter()
                .for_each(|assertion| solver.assert(lowering.boolean(assertion)));
            job(&solver)
        })
    }
}

enum Setting {
    Flag(bool),
    Count(u32),
    Number(f64),
}

impl std::fmt::Display for Setting {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Setting::Flag(flag) => flag.fmt(f),
            Setting::Count(count) => count.fmt(f),
            Setting::Number(number) => write!(f, "{number:.1}"),
        }
    }
}

struct Lowering {
    policy: Triggers,
    value_sort: z3::Sort,
    functions: FxHashMap<Function, (FuncDecl, Vec<Sort>)>,
    done: FxHashMap<Expr, Dynamic>,
    quantifiers: u32,
}

impl Lowering {
    fn new(policy: Triggers) -> Lowering {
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

    fn boolean(&mut self, expr: &Expr) -> Bool {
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
            Kind::Numeral(value) => value.to_string().parse::<Int>().expect("a numeral").into(),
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
