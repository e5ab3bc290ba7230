//! Z3's errors. The `z3` crate drops them, and each call clears the last one's code.

use std::cell::RefCell;
use std::ffi::CStr;

use z3_sys::{ErrorCode, Z3_context, Z3_get_error_msg, Z3_set_error_handler};

thread_local! {
    static FIRST: RefCell<Option<(ErrorCode, String)>> = const { RefCell::new(None) };
}

/// Keeps the first error of this thread's context from now on.
pub fn listen() {
    FIRST.set(None);
    // SAFETY: the context is alive, and the handler does not unwind.
    unsafe { Z3_set_error_handler(z3::Context::thread_local().get_z3_context(), Some(note)) }
}

unsafe extern "C" fn note(context: Z3_context, code: ErrorCode) {
    // SAFETY: Z3 passes a live context, and its message lasts until the next call.
    let message = unsafe { CStr::from_ptr(Z3_get_error_msg(context, code)) };
    FIRST
        .with_borrow_mut(|first| _ = first.get_or_insert((code, message.to_string_lossy().into())));
}

/// Z3 refuses a term or a setting only if we built it wrongly, and would then go on without it.
pub fn expect_none() {
    if let Some((code, message)) = FIRST.take() {
        panic!("Z3 refused the query ({code:?}): {message}");
    }
}

/// Whether a search ended in an error of Z3's own, such as lack of memory. Any other is our bug.
pub fn has_given_up() -> bool {
    let is_own = |(code, _): &mut (ErrorCode, String)| {
        matches!(code, ErrorCode::Exception | ErrorCode::MemoutFail)
    };
    let has_given_up = FIRST.with_borrow_mut(|first| first.take_if(is_own).is_some());
    expect_none();
    has_given_up
}

#[cfg(test)]
mod tests {
    #[test]
    #[should_panic = "Z3 refused the query"]
    fn a_setting_that_z3_lacks_is_a_bug() {
        super::listen();
        let (solver, mut params) = (z3::Tactic::new("smt").solver(), z3::Params::new());
        params.set_bool("no_such_setting", true);
        solver.set_params(&params);
        solver.assert(z3::ast::Bool::from_bool(false));
        super::expect_none();
    }
}
