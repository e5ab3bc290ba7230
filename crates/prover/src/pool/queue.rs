//! Which jobs wait, which run, and which goes next.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashMap;
use tlaps_logic::Fingerprint;

use super::wire::Request;
use super::{Fault, Finished, Priority, Ticket, Usage};

pub struct Task {
    pub request: Request,
    pub priority: Priority,
    pub twin_key: Option<Fingerprint>,
    /// Hands over the result, and says whether it settles the task's twins.
    pub deliver: Box<dyn FnOnce(Finished<Vec<u8>>) -> bool + Send>,
}

impl Task {
    pub fn deliver_cancelled(self) {
        (self.deliver)(Finished { answer: Err(Fault::Cancelled), time: Duration::ZERO });
    }
}

#[derive(Default)]
pub struct Queue {
    pub closed: bool,
    pub usage: Usage,
    tickets_issued: u64,
    waiting: FxHashMap<Ticket, Task>,
    order: BTreeSet<(Reverse<Priority>, Ticket)>,
    twins: FxHashMap<Fingerprint, BTreeSet<Ticket>>,
    running: FxHashMap<Ticket, Running>,
}

struct Running {
    twin_key: Option<Fingerprint>,
    connection: Option<Arc<UnixStream>>,
    cancelled: bool,
}

impl Running {
    /// Breaking the connection wakes the thread that feeds the worker, which then kills it.
    fn cancel(&mut self) {
        self.cancelled = true;
        if let Some(connection) = &self.connection {
            drop(connection.shutdown(Shutdown::Both));
        }
    }
}

impl Queue {
    pub fn is_cancelled(&self, ticket: Ticket) -> bool {
        self.running.get(&ticket).is_some_and(|running| running.cancelled)
    }

    pub fn unfinished(&self) -> usize {
        self.waiting.len() + self.running.len()
    }

    pub fn running(&self) -> Vec<Ticket> {
        self.running.keys().copied().collect()
    }

    pub fn push(&mut self, task: Task) -> Ticket {
        self.tickets_issued += 1;
        let ticket = Ticket(self.tickets_issued);
        self.insert(ticket, task);
        ticket
    }

    pub fn set_priority(&mut self, ticket: Ticket, priority: Priority) {
        if let Some(task) = self.remove(ticket) {
            self.insert(ticket, Task { priority, ..task });
        }
    }

    /// The most urgent task that has no twin running.
    pub fn start_next(&mut self) -> Option<(Ticket, Task)> {
        let is_free = |ticket: &Ticket| {
            let key = self.waiting[ticket].twin_key;
            key.is_none() || self.running.values().all(|running| running.twin_key != key)
        };
        let ticket = self.order.iter().map(|(_, ticket)| *ticket).find(is_free)?;
        let task = self.remove(ticket)?;
        let running = Running { twin_key: task.twin_key, connection: None, cancelled: false };
        self.running.insert(ticket, running);
        Some((ticket, task))
    }

    /// Records the connection that a started task is about to use.
    pub fn attach(&mut self, ticket: Ticket, connection: Arc<UnixStream>) {
        if let Some(running) = self.running.get_mut(&ticket) {
            running.connection = Some(connection);
            if running.cancelled {
                running.cancel();
            }
        }
    }

    /// Puts the task's connection out of the reach of `cancel`. Says whether it was cancelled.
    pub fn detach(&mut self, ticket: Ticket) -> bool {
        self.running.get_mut(&ticket).is_some_and(|running| {
            running.connection = None;
            running.cancelled
        })
    }

    /// Forgets a started task, and takes out its twins if its answer is theirs too.
    pub fn finish(&mut self, ticket: Ticket, settles_twins: bool) -> Vec<Task> {
        let key = self.running.remove(&ticket).and_then(|running| running.twin_key);
        let twins = key.filter(|_| settles_twins).and_then(|key| self.twins.remove(&key));
        twins.into_iter().flatten().filter_map(|twin| self.remove(twin)).collect()
    }

    /// Gives back the task if it had not started.
    pub fn cancel(&mut self, ticket: Ticket) -> Option<Task> {
        self.running.get_mut(&ticket).into_iter().for_each(Running::cancel);
        self.remove(ticket)
    }

    pub fn cancel_all(&mut self) -> Vec<Task> {
        self.running.values_mut().for_each(Running::cancel);
        let order = std::mem::take(&mut self.order);
        order.into_iter().filter_map(|(_, ticket)| self.remove(ticket)).collect()
    }

    fn insert(&mut self, ticket: Ticket, task: Task) {
        self.order.insert((Reverse(task.priority), ticket));
        if let Some(key) = task.twin_key {
            self.twins.entry(key).or_default().insert(ticket);
        }
        self.waiting.insert(ticket, task);
    }

    fn remove(&mut self, ticket: Ticket) -> Option<Task> {
        let task = self.waiting.remove(&ticket)?;
        self.order.remove(&(Reverse(task.priority), ticket));
        if let Some(key) = task.twin_key
            && let Some(twins) = self.twins.get_mut(&key)
            && twins.remove(&ticket)
            && twins.is_empty()
        {
            self.twins.remove(&key);
        }
        Some(task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn task(priority: Priority, key: Option<u8>) -> Task {
        let request = Request {
            kind: String::new(),
            job: Vec::new(),
            time_limit: Duration::ZERO,
            memory_limit: 0,
        };
        let twin_key = key.map(|key| Fingerprint([key; 32]));
        Task { request, priority, twin_key, deliver: Box::new(|_| false) }
    }

    fn start_all(queue: &mut Queue) -> Vec<Ticket> {
        std::iter::from_fn(|| queue.start_next()).map(|(ticket, _)| ticket).collect()
    }

    #[test]
    fn tasks_start_by_priority_and_then_by_age() {
        let mut queue = Queue::default();
        let [low, first, second, moved, cancelled] =
            [1, 5, 5, 0, 9].map(|priority| queue.push(task(priority, None)));
        queue.set_priority(moved, 7);
        assert!(queue.cancel(cancelled).is_some());
        assert_eq!(start_all(&mut queue), [moved, first, second, low]);
    }

    #[test]
    fn twins_wait_for_each_other_until_an_answer_settles_them() {
        let mut queue = Queue::default();
        let [first, second, _, _, other] =
            [1, 1, 1, 1, 2].map(|key| queue.push(task(0, Some(key))));
        assert_eq!(start_all(&mut queue), [first, other]);
        assert_eq!(queue.finish(first, false).len(), 0);
        assert_eq!(start_all(&mut queue), [second]);
        assert_eq!(queue.finish(second, true).len(), 2);
        assert_eq!(queue.unfinished(), 1);
        assert!(queue.twins.is_empty());
    }

    #[test]
    fn cancelling_before_the_connection_is_known_still_breaks_it() {
        let mut queue = Queue::default();
        let ticket = queue.push(task(0, None));
        start_all(&mut queue);
        assert!(queue.cancel(ticket).is_none());
        let (ours, _theirs) = UnixStream::pair().unwrap();
        let ours = Arc::new(ours);
        queue.attach(ticket, ours.clone());
        assert_eq!(std::io::Read::read(&mut &*ours, &mut [0]).unwrap(), 0);
        assert!(queue.detach(ticket));
    }
}
