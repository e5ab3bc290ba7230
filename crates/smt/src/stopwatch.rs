//! How long this process has spent inside Z3, for benchmarks.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

static MICROSECONDS: AtomicU64 = AtomicU64::new(0);

/// The elapsed time so far, making contexts and terms included.
pub fn solver_time() -> Duration {
    Duration::from_micros(MICROSECONDS.load(Ordering::Relaxed))
}

/// Counts until it is dropped.
pub(crate) struct Stopwatch(Instant);

impl Stopwatch {
    pub fn start() -> Stopwatch {
        Stopwatch(Instant::now())
    }
}

impl Drop for Stopwatch {
    fn drop(&mut self) {
        MICROSECONDS.fetch_add(self.0.elapsed().as_micros() as u64, Ordering::Relaxed);
    }
}
