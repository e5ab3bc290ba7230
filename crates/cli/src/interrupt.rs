//! Ctrl-C and SIGTERM: the first asks for a clean stop, and a second ends the process.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};

static IS_REQUESTED: AtomicBool = AtomicBool::new(false);
static MAY_END_AT_ONCE: AtomicBool = AtomicBool::new(false);
static EXIT_CODE: AtomicI32 = AtomicI32::new(0);

/// From now on the program must poll [`is_requested`]. A second signal exits with `code`.
pub fn catch(code: u8) {
    EXIT_CODE.store(code.into(), Ordering::Relaxed);
    for signal in [libc::SIGINT, libc::SIGTERM] {
        // SAFETY: the handler only uses atomics and `_exit`, which are safe in a signal handler.
        unsafe { libc::signal(signal, on_signal as *const () as libc::sighandler_t) };
    }
}

pub fn is_requested() -> bool {
    IS_REQUESTED.load(Ordering::Relaxed)
}

/// For work that cannot poll and has no result to keep: the first signal ends the process.
pub fn abruptly<T>(work: impl FnOnce() -> T) -> T {
    MAY_END_AT_ONCE.store(true, Ordering::Relaxed);
    let result = work();
    MAY_END_AT_ONCE.store(false, Ordering::Relaxed);
    result
}

extern "C" fn on_signal(_signal: libc::c_int) {
    if IS_REQUESTED.swap(true, Ordering::Relaxed) || MAY_END_AT_ONCE.load(Ordering::Relaxed) {
        // SAFETY: `_exit` has no preconditions. Workers end when their parent does.
        unsafe { libc::_exit(EXIT_CODE.load(Ordering::Relaxed)) }
    }
}
