//! The few calls that we make into Z3. Each one's error code is read.
//!
//! The `z3` crate would drop those codes, and would make a second context of 16 MB in each worker.

use std::cell::Cell;
use std::ffi::{CStr, CString};
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use z3_sys::*;

use crate::ir::{Operator, Sort};

/// It owns all that is made in it. The lifetimes below keep each such thing from outliving it.
pub struct Context(Z3_context, Cell<Option<Z3_solver>>);

/// Something that Z3 made in a context.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Handle<'a, Raw>(Raw, PhantomData<&'a Context>);

pub type Ast<'a> = Handle<'a, Z3_ast>;
pub type Declaration<'a> = Handle<'a, Z3_func_decl>;

pub enum Setting {
    Flag(bool),
    Count(u32),
    Number(f64),
}

pub struct Solver<'a>(&'a Context, Z3_solver);

/// Calls Z3 on a context and panics if it complains: it refuses only what we have built wrongly.
macro_rules! call {
    ($context:expr, $function:ident $(, $argument:expr)*) => {{
        let context: &Context = $context;
        // SAFETY: the context is alive, each handle is one of its own, and each count is that of
        // the array that follows it.
        let result = unsafe { $function(context.0 $(, $argument)*) };
        context.expect_no_error(stringify!($function));
        result
    }};
}

/// As `call!`, for a function that gives a handle.
macro_rules! make {
    ($($call:tt)*) => { call!($($call)*).expect("Z3 gives a handle or an error") };
}

fn handle<'a, Raw>(raw: Raw) -> Handle<'a, Raw> {
    Handle(raw, PhantomData)
}

fn c_string(text: &str) -> CString {
    CString::new(text).expect("no name comes from the user")
}

fn text_of(raw: Z3_string) -> String {
    // SAFETY: Z3's strings end in a zero and last until the next call.
    unsafe { CStr::from_ptr(raw) }.to_string_lossy().into()
}

/// Such as `Z3 5.4.1.0`.
pub fn full_version() -> String {
    // SAFETY: it has no preconditions.
    text_of(unsafe { Z3_get_full_version() })
}

/// For the contexts that are made from now on, and the solvers in any.
pub fn set_globally(name: &str, value: &str) {
    // SAFETY: Z3 copies both strings.
    unsafe { Z3_global_param_set(c_string(name).as_ptr(), c_string(value).as_ptr()) }
}

impl Context {
    pub fn new() -> Context {
        // SAFETY: the configuration is used once and then freed. With no handler, an error sets
        // the code in place of ending the process.
        unsafe {
            let config = Z3_mk_config().expect("Z3 has memory for a configuration");
            let context = Z3_mk_context(config).expect("Z3 has memory for a context");
            Z3_del_config(config);
            Z3_set_error_handler(context, None);
            Context(context, Cell::new(None))
        }
    }

    /// Whether `formulas` are found unsatisfiable by a solver that is made once, with `settings`.
    /// It forgets them afterwards.
    pub fn refutes(&self, formulas: &[Ast], settings: &[(&str, Setting)]) -> bool {
        let solver = self.1.take().map(|kept| Solver(self, kept));
        let solver =
            solver.unwrap_or_else(|| Solver::new(self, make!(self, Z3_mk_simple_solver), settings));
        call!(self, Z3_solver_push, solver.1);
        formulas.iter().for_each(|formula| solver.assert(*formula));
        let is_refuted = solver.is_unsatisfiable();
        call!(self, Z3_solver_pop, solver.1, 1);
        assert_eq!(call!(self, Z3_solver_get_num_scopes, solver.1), 0);
        self.1.set(Some(ManuallyDrop::new(solver).1));
        is_refuted
    }

    fn error(&self) -> ErrorCode {
        // SAFETY: the context is alive.
        unsafe { Z3_get_error_code(self.0) }
    }

    fn expect_no_error(&self, function: &str) {
        let code = self.error();
        if code != ErrorCode::Ok {
            // SAFETY: the context is alive.
            let message = text_of(unsafe { Z3_get_error_msg(self.0, code) });
            panic!("Z3 refused {function} ({code:?}): {message}");
        }
    }

    fn symbol(&self, name: &str) -> Z3_symbol {
        make!(self, Z3_mk_string_symbol, c_string(name).as_ptr())
    }

    fn sort(&self, sort: Sort) -> Z3_sort {
        match sort {
            Sort::Bool => make!(self, Z3_mk_bool_sort),
            Sort::Int => make!(self, Z3_mk_int_sort),
            Sort::Real => make!(self, Z3_mk_real_sort),
            Sort::Value => {
                let name = self.symbol("Value");
                make!(self, Z3_mk_uninterpreted_sort, name)
            }
        }
    }

    pub fn declaration(&self, name: &str, domain: &[Sort], result: Sort) -> Declaration<'_> {
        let domain = Vec::from_iter(domain.iter().map(|sort| self.sort(*sort)));
        let (name, result) = (self.symbol(name), self.sort(result));
        handle(make!(self, Z3_mk_func_decl, name, domain.len() as u32, domain.as_ptr(), result))
    }

    pub fn apply(&self, function: Declaration, operands: &[Ast]) -> Ast<'_> {
        handle(make!(self, Z3_mk_app, function.0, operands.len() as u32, operands.as_ptr().cast()))
    }

    pub fn numeral(&self, digits: &str) -> Ast<'_> {
        let sort = self.sort(Sort::Int);
        handle(make!(self, Z3_mk_numeral, c_string(digits).as_ptr(), sort))
    }

    pub fn operate(&self, operator: Operator, operands: &[Ast]) -> Ast<'_> {
        let (count, all) = (operands.len() as u32, operands.as_ptr().cast::<Z3_ast>());
        handle(match (operator, operands) {
            (Operator::And, []) => make!(self, Z3_mk_true),
            (Operator::Or, []) => make!(self, Z3_mk_false),
            (Operator::And, _) => make!(self, Z3_mk_and, count, all),
            (Operator::Or, _) => make!(self, Z3_mk_or, count, all),
            (Operator::Distinct, _) => make!(self, Z3_mk_distinct, count, all),
            (Operator::Add, _) => make!(self, Z3_mk_add, count, all),
            (Operator::Subtract, _) => make!(self, Z3_mk_sub, count, all),
            (Operator::Multiply, _) => make!(self, Z3_mk_mul, count, all),
            (Operator::Aside, [a]) => a.0,
            (Operator::Not, [a]) => make!(self, Z3_mk_not, a.0),
            (Operator::ToReal, [a]) => make!(self, Z3_mk_int2real, a.0),
            (Operator::IsWhole, [a]) => make!(self, Z3_mk_is_int, a.0),
            (Operator::Eq, [a, b]) => make!(self, Z3_mk_eq, a.0, b.0),
            (Operator::LessEq, [a, b]) => make!(self, Z3_mk_le, a.0, b.0),
            (Operator::Less, [a, b]) => make!(self, Z3_mk_lt, a.0, b.0),
            (Operator::Divide, [a, b]) => make!(self, Z3_mk_div, a.0, b.0),
            (Operator::Modulo, [a, b]) => make!(self, Z3_mk_mod, a.0, b.0),
            (Operator::Ite, [a, b, c]) => make!(self, Z3_mk_ite, a.0, b.0, c.0),
            _ => panic!("{operator:?} has {count} operands"),
        })
    }

    /// `variables` are constants, which it binds.
    pub fn forall(
        &self,
        name: &str,
        weight: u32,
        variables: &[Ast],
        triggers: &[Vec<Ast>],
        body: Ast,
    ) -> Ast<'_> {
        let variables = Vec::from_iter(variables.iter().map(|it| make!(self, Z3_to_app, it.0)));
        let pattern = |terms: &Vec<Ast>| {
            make!(self, Z3_mk_pattern, terms.len() as u32, terms.as_ptr().cast())
        };
        let patterns = Vec::from_iter(triggers.iter().map(pattern));
        let (name, witnesses) = (self.symbol(name), self.symbol("witness"));
        handle(make!(
            self,
            Z3_mk_quantifier_const_ex,
            true,
            weight,
            name,
            witnesses,
            variables.len() as u32,
            variables.as_ptr(),
            patterns.len() as u32,
            patterns.as_ptr(),
            0,
            std::ptr::null(),
            body.0
        ))
    }

    pub fn solver(&self, tactic: &str, settings: &[(&str, Setting)]) -> Solver<'_> {
        let tactic = make!(self, Z3_mk_tactic, c_string(tactic).as_ptr());
        call!(self, Z3_tactic_inc_ref, tactic);
        let solver = Solver::new(self, make!(self, Z3_mk_solver_from_tactic, tactic), settings);
        call!(self, Z3_tactic_dec_ref, tactic);
        solver
    }
}

impl<'a> Solver<'a> {
    fn new(context: &'a Context, raw: Z3_solver, settings: &[(&str, Setting)]) -> Solver<'a> {
        call!(context, Z3_solver_inc_ref, raw);
        let parameters = make!(context, Z3_mk_params);
        call!(context, Z3_params_inc_ref, parameters);
        for (name, setting) in settings {
            let name = context.symbol(name);
            match setting {
                Setting::Flag(flag) => call!(context, Z3_params_set_bool, parameters, name, *flag),
                Setting::Count(count) => {
                    call!(context, Z3_params_set_uint, parameters, name, *count)
                }
                Setting::Number(it) => call!(context, Z3_params_set_double, parameters, name, *it),
            }
        }
        call!(context, Z3_solver_set_params, raw, parameters);
        call!(context, Z3_params_dec_ref, parameters);
        Solver(context, raw)
    }

    pub fn assert(&self, formula: Ast) {
        call!(self.0, Z3_solver_assert, self.1, formula.0)
    }

    /// Whether the assertions are found unsatisfiable. An error of Z3's own search, such as lack
    /// of memory, only means that they are not.
    pub fn is_unsatisfiable(&self) -> bool {
        // SAFETY: both are alive.
        let answer = unsafe { Z3_solver_check(self.0.0, self.1) };
        if matches!(self.0.error(), ErrorCode::Exception | ErrorCode::MemoutFail) {
            return false;
        }
        self.0.expect_no_error("Z3_solver_check");
        answer == Z3_L_FALSE
    }

    pub fn resource_units(&self) -> u64 {
        let figures = make!(self.0, Z3_solver_get_statistics, self.1);
        call!(self.0, Z3_stats_inc_ref, figures);
        let is_units =
            |at: &u32| text_of(call!(self.0, Z3_stats_get_key, figures, *at)) == "rlimit count";
        let units =
            (0..call!(self.0, Z3_stats_size, figures)).find(is_units).map_or(0, |at| {
                match call!(self.0, Z3_stats_is_uint, figures, at) {
                    true => u64::from(call!(self.0, Z3_stats_get_uint_value, figures, at)),
                    false => call!(self.0, Z3_stats_get_double_value, figures, at) as u64,
                }
            });
        call!(self.0, Z3_stats_dec_ref, figures);
        units
    }

    pub fn to_smt_lib(&self) -> String {
        text_of(call!(self.0, Z3_solver_to_string, self.1))
    }
}

impl Drop for Solver<'_> {
    fn drop(&mut self) {
        // SAFETY: this gives back the one reference that was taken.
        unsafe { Z3_solver_dec_ref(self.0.0, self.1) }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        drop(self.1.take().map(|kept| Solver(self, kept)));
        // SAFETY: nothing that borrows it is left.
        unsafe { Z3_del_context(self.0) }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "Z3 refused Z3_solver_assert"]
    fn a_setting_that_z3_lacks_is_a_bug() {
        let context = Context::new();
        let solver = context.solver("smt", &[("no_such_setting", Setting::Flag(true))]);
        solver.assert(context.operate(Operator::Or, &[]));
    }

    #[test]
    #[should_panic = "Z3 refused Z3_mk_not"]
    fn an_ill_sorted_term_is_a_bug() {
        let context = Context::new();
        context.operate(Operator::Not, &[context.numeral("1")]);
    }
}
