//! Work that waits for a prover. Each piece has a thread and workers of its own, so cancelling it
//! disturbs nothing else.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::thread;

use tlaps_engine::cache::Cache;
use tlaps_engine::pool::STACK_SIZE;
use tlaps_engine::prover::Prover;

use crate::setup::Setup;

/// Dropping it cancels it.
pub struct Background {
    prover: Weak<Prover>,
    cancelled: Arc<AtomicBool>,
}

impl Background {
    /// Nothing if no thread can be started. The flag is set once it is cancelled.
    pub fn start(
        setup: &Setup,
        work: impl FnOnce(&Prover, Arc<AtomicBool>) + Send + 'static,
    ) -> Option<Background> {
        let (prover, cancelled) = (Arc::new(new_prover(setup)), Arc::<AtomicBool>::default());
        let handle = Background { prover: Arc::downgrade(&prover), cancelled: cancelled.clone() };
        let thread = thread::Builder::new().name("background".into()).stack_size(STACK_SIZE);
        thread.spawn(move || work(&prover, cancelled)).ok().map(|_| handle)
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
        self.prover.upgrade().into_iter().for_each(|prover| prover.pool().cancel_all());
    }
}

pub fn new_prover(setup: &Setup) -> Prover {
    Prover::new(setup.limits, setup.cache.as_deref().map(Cache::new))
}
