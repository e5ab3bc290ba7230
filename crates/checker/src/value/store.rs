//! The values that outlive one evaluation, each kept once for all threads.

use std::num::NonZeroU64;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashTable;

use super::{Arena, STORED, Value};

/// Enough that two threads seldom want the same one.
const SHARDS: usize = 64;
/// The entries of a [`Keeper`]'s cache at first, and at most: that many fit in a core's own cache.
const FEWEST_RECENT: usize = 1 << 8;
const MOST_RECENT: usize = 1 << 14;

pub struct Store {
    shards: Box<[Mutex<Shard>]>,
    /// The owner of the values that this store began with.
    _base: Option<Arc<Store>>,
}

#[derive(Default)]
#[repr(align(128))]
struct Shard {
    values: HashTable<Value>,
    memory: Arena,
}

fn lock(shard: &Mutex<Shard>) -> MutexGuard<'_, Shard> {
    shard.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Store {
    pub fn new() -> Arc<Store> {
        Arc::new(Store { shards: (0..SHARDS).map(|_| Mutex::default()).collect(), _base: None })
    }

    /// A store that begins with this one's values. What is added to it goes when it is dropped.
    pub fn fork(self: &Arc<Store>) -> Arc<Store> {
        let copy =
            |shard| Mutex::new(Shard { values: lock(shard).values.clone(), ..Shard::default() });
        Arc::new(Store {
            shards: self.shards.iter().map(copy).collect(),
            _base: Some(self.clone()),
        })
    }

    pub fn bytes(&self) -> usize {
        let bytes =
            |shard: MutexGuard<Shard>| shard.memory.bytes() + shard.values.allocation_size();
        self.shards.iter().map(lock).map(bytes).sum()
    }

    fn shard(&self, hash: u64) -> MutexGuard<'_, Shard> {
        lock(&self.shards[(hash >> 40) as usize % SHARDS])
    }
}

/// One thread's way into a store.
pub struct Keeper {
    store: Arc<Store>,
    /// Values met lately, by hash, which need no lock.
    recent: Vec<(u64, Value)>,
    misses: usize,
    items: Vec<Value>,
}

impl Keeper {
    pub fn new(store: Arc<Store>) -> Keeper {
        let recent = vec![(0, Value::UNSET); FEWEST_RECENT];
        Keeper { store, recent, misses: 0, items: Vec::new() }
    }

    pub fn store_bytes(&self) -> usize {
        self.store.bytes()
    }

    /// The same value, but no temporary.
    #[inline]
    pub fn keep(&mut self, value: Value) -> Value {
        if value.is_temporary() { self.copy::<false>(value) } else { value }
    }

    /// The same, for a value that may be in another store.
    pub fn adopt(&mut self, value: Value) -> Value {
        if value.is_object() { self.copy::<true>(value) } else { value }
    }

    fn copy<const IS_FOREIGN: bool>(&mut self, value: Value) -> Value {
        let hash = value.digest();
        let is_twin = |it: Value| if IS_FOREIGN { it.is_twin(value) } else { it.equals(value) };
        let (known_hash, known) = self.recent[hash as usize & (self.recent.len() - 1)];
        if known_hash == hash && is_twin(known) {
            return known;
        }
        let start = self.items.len();
        for item in value.items() {
            let item = if IS_FOREIGN { self.adopt(*item) } else { self.keep(*item) };
            self.items.push(item);
        }
        let kept = self.stored(value, hash, start);
        self.items.truncate(start);
        self.misses += 1;
        if self.misses > 2 * self.recent.len() && self.recent.len() < MOST_RECENT {
            self.recent.extend_from_within(..);
        }
        let place = hash as usize & (self.recent.len() - 1);
        self.recent[place] = (hash, kept);
        kept
    }

    /// The stored twin of `value`, whose stored items are those from `start` on.
    fn stored(&self, value: Value, hash: u64, start: usize) -> Value {
        let (items, form) = (&self.items[start..], value.form());
        let shard = &mut *self.store.shard(hash);
        if let Some(found) = shard.values.find(hash, |it| it.form() == form && it.items() == items)
        {
            return *found;
        }
        let made = shard.memory.object(form.expect("only objects are stored"), items);
        // SAFETY: no other thread has seen it yet.
        unsafe { (*made.header()).hash = hash };
        let made = Value(made.0 | NonZeroU64::new(STORED).expect("the tag is not zero"));
        shard.values.insert_unique(hash, made, |it| it.digest());
        made
    }
}
