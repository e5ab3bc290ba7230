//! A table that gives equal values one address, and keeps none of them alive.

use std::ops::Deref;
use std::{rc, sync};

use hashbrown::HashTable;

const LEAST_CAPACITY: usize = 256;

/// `Arc` or `Rc`.
pub trait Shared: Deref<Target: Sized + Eq> + From<Self::Target> {
    type Weak;

    fn downgrade(&self) -> Self::Weak;
    fn upgrade(weak: &Self::Weak) -> Option<Self>;
    fn is_dead(weak: &Self::Weak) -> bool;
}

macro_rules! shared {
    ($module:ident :: $pointer:ident) => {
        impl<T: Eq> Shared for $module::$pointer<T> {
            type Weak = $module::Weak<T>;

            fn downgrade(&self) -> Self::Weak {
                $module::$pointer::downgrade(self)
            }

            fn upgrade(weak: &Self::Weak) -> Option<Self> {
                weak.upgrade()
            }

            fn is_dead(weak: &Self::Weak) -> bool {
                weak.strong_count() == 0
            }
        }
    };
}

shared!(sync::Arc);
shared!(rc::Rc);

pub struct Interner<P: Shared>(HashTable<(u64, P::Weak)>);

impl<P: Shared> Default for Interner<P> {
    fn default() -> Self {
        Interner(HashTable::new())
    }
}

impl<P: Shared> Interner<P> {
    /// Equal values must have equal hashes.
    pub fn intern(&mut self, hash: u64, value: P::Target) -> P {
        let twins = self.0.iter_hash(hash).filter(|(own, _)| *own == hash);
        if let Some(found) = twins.filter_map(|(_, weak)| P::upgrade(weak)).find(|it| **it == value)
        {
            return found;
        }
        let shared = P::from(value);
        let entry = (hash, shared.downgrade());
        // A worker makes the same terms again for each job. Their dead entries must not pile up.
        if let Some(dead) = self.0.find_mut(hash, |(own, weak)| *own == hash && P::is_dead(weak)) {
            *dead = entry;
            return shared;
        }
        if self.0.len() == self.0.capacity() {
            self.sweep();
        }
        self.0.insert_unique(hash, entry, |(hash, _)| *hash);
        shared
    }

    /// Leaves room for as many entries again, so that sweeping takes constant time for each.
    fn sweep(&mut self) {
        self.0.retain(|(_, weak)| !P::is_dead(weak));
        let capacity = LEAST_CAPACITY.max(2 * self.0.len());
        for entry in std::mem::replace(&mut self.0, HashTable::with_capacity(capacity)) {
            self.0.insert_unique(entry.0, entry, |(hash, _)| *hash);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    #[test]
    fn live_values_keep_their_address_and_dead_ones_leave() {
        let mut interner = Interner::<Rc<u64>>::default();
        // Values share a hash in pairs.
        let hash = |value: u64| (value / 2).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let kept: Vec<Rc<u64>> = (0..100).map(|it| interner.intern(hash(it), it)).collect();
        for value in 0..20_000 {
            let found = interner.intern(hash(value), value);
            assert_eq!(*found, value);
            assert!(kept.get(value as usize).is_none_or(|kept| Rc::ptr_eq(kept, &found)));
        }
        assert!(interner.0.len() < 1_000);
    }
}
