//! Ctrl-C and SIGTERM: the first asks for a clean stop, and a second ends the process.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

static IS_REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static MAY_END_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on the program must poll [`is_requested`]. A second signal exits with `code`.
pub fn catch(code: u8) {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        for signal in [SIGINT, SIGTERM] {
            // Actions run in the order given here. Workers end when their parent does.
            let ends_if = |it: &Arc<AtomicBool>| {
                flag::register_conditional_shutdown(signal, code.into(), it.clone())
            };
            (ends_if(&MAY_END_AT_ONCE).and(ends_if(&IS_REQUESTED)))
                .and(flag::register(signal, IS_REQUESTED.clone()))
                .expect("these signals can be caught");
        }
    });
}

/// For work in other crates to poll.
pub fn flag() -> Arc<AtomicBool> {
    IS_REQUESTED.clone()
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
