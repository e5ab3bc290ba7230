//! Shares numbered jobs among threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use tlaps_semantics::STACK_SIZE;

/// The results of jobs `0..count` in order, up to and with the first that `is_last`.
/// Which worker does which job has no bearing on them.
pub fn share<W: Send, T: Send>(
    workers: &mut [W],
    count: usize,
    job: impl Fn(&mut W, usize) -> T + Sync,
    is_last: impl Fn(&T) -> bool + Sync,
) -> Vec<T> {
    let (next, end) = (AtomicUsize::new(0), AtomicUsize::new(count));
    let work = |worker: &mut W| {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            if index >= end.load(Ordering::Relaxed) {
                return done;
            }
            let result = job(worker, index);
            if is_last(&result) {
                end.fetch_min(index + 1, Ordering::Relaxed);
            }
            done.push((index, result));
        }
    };
    let (first, others) = workers.split_first_mut().expect("there is a worker");
    let mut done = thread::scope(|scope| {
        // If a thread cannot be had, the others do its share.
        let start = |worker| {
            thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, || work(worker)).ok()
        };
        let threads: Vec<_> =
            others.iter_mut().take(count.saturating_sub(1)).filter_map(start).collect();
        let mut done = work(first);
        for thread in threads {
            done.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done
    });
    done.sort_unstable_by_key(|(index, _)| *index);
    done.into_iter().take(end.into_inner()).map(|(_, result)| result).collect()
}
