//! Which Z3 context a check gets. Each is 16 MB of tables, so a thread has one at a time.

use std::cell::Cell;
use std::sync::Once;

use crate::context::{self, Context};
use crate::solver::GLOBAL_SETTINGS;

/// A context keeps every term that was made in it, so it is not used for ever.
const MOST_USES: u32 = 500;

thread_local! {
    /// With the number of checks that it has served.
    static KEPT: Cell<Option<(Context, u32)>> = const { Cell::new(None) };
}

/// Makes the context for this thread's next check now, for a caller that has time to spare.
pub fn prepare_solver() {
    KEPT.set(Some(kept(MOST_USES)));
}

/// For a search, whose course depends on the numbers and names that Z3 has given out before.
pub fn in_new_context<T>(check: impl FnOnce(&Context) -> T) -> T {
    in_context(0, check)
}

/// For a question that Z3 decides.
pub fn in_any_context<T>(check: impl FnOnce(&Context) -> T) -> T {
    in_context(MOST_USES, check)
}

fn in_context<T>(most_uses: u32, check: impl FnOnce(&Context) -> T) -> T {
    let (context, uses) = kept(most_uses);
    let result = check(&context);
    KEPT.set(Some((context, uses + 1)));
    result
}

fn kept(most_uses: u32) -> (Context, u32) {
    // A solver's own parameters cannot hold a string.
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        GLOBAL_SETTINGS.iter().for_each(|(name, it)| context::set_globally(name, it))
    });
    KEPT.take().filter(|(_, uses)| *uses <= most_uses).unwrap_or_else(|| (Context::new(), 0))
}
