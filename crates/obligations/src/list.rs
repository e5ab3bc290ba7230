//! A persistent stack, so that a context shares all but its newest entries with its parent.

use std::sync::Arc;

pub(crate) struct List<T>(Option<Arc<Node<T>>>);

struct Node<T> {
    item: T,
    older: List<T>,
}

impl<T> List<T> {
    pub fn push(&mut self, item: T) {
        let older = std::mem::take(self);
        self.0 = Some(Arc::new(Node { item, older }));
    }

    pub fn newest_first(&self) -> impl Iterator<Item = &T> {
        std::iter::successors(self.0.as_deref(), |node| node.older.0.as_deref())
            .map(|node| &node.item)
    }

    pub fn oldest_first(&self) -> Vec<&T> {
        let mut items: Vec<&T> = self.newest_first().collect();
        items.reverse();
        items
    }
}

impl<T: Clone> List<T> {
    pub fn retain(&mut self, keep: impl Fn(&T) -> bool) {
        let mut kept = List::default();
        for item in self.oldest_first().into_iter().filter(|item| keep(item)) {
            kept.push(item.clone());
        }
        *self = kept;
    }
}

impl<T> Default for List<T> {
    fn default() -> List<T> {
        List(None)
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> List<T> {
        List(self.0.clone())
    }
}

/// Without recursion, since a list is as long as its module.
impl<T> Drop for List<T> {
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut node) = next.and_then(Arc::into_inner) {
            next = node.older.0.take();
        }
    }
}
