//! Memory that is handed out in order, and taken back all at once.

use std::mem::MaybeUninit;
use std::num::NonZeroU64;

use super::{Form, HEADER_WORDS, Header, Value};

/// Blocks double in size between these numbers of words.
const SMALLEST_BLOCK: usize = 1 << 7;
const LARGEST_BLOCK: usize = 1 << 16;

#[derive(Default)]
pub struct Arena {
    blocks: Vec<Vec<MaybeUninit<u64>>>,
    /// How many blocks are in use, the last of them in part.
    in_use: usize,
    /// The free addresses of the last block in use.
    next: usize,
    end: usize,
    /// The bytes of the blocks in use.
    bytes: usize,
}

/// A point to which an arena can be wound back.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    in_use: usize,
    next: usize,
    end: usize,
    bytes: usize,
}

impl Arena {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { in_use: self.in_use, next: self.next, end: self.end, bytes: self.bytes }
    }

    /// Ends the life of every value that was made since `mark`.
    #[inline]
    pub fn wind_back(&mut self, mark: Mark) {
        Mark { in_use: self.in_use, next: self.next, end: self.end, bytes: self.bytes } = mark;
    }

    #[inline]
    pub fn bytes_since(&self, mark: Mark) -> usize {
        self.bytes - mark.bytes
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// An object whose items are the parts, one after another. They must be canonical for `form`.
    #[inline]
    pub fn joined<const N: usize>(&mut self, form: Form, parts: [&[Value]; N]) -> Value {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        let bytes = (HEADER_WORDS + length) * size_of::<u64>();
        if self.end - self.next < bytes {
            self.take_block(HEADER_WORDS + length);
        }
        let header = self.next as *mut Header;
        self.next += bytes;
        // SAFETY: `bytes` aligned bytes from `header` lie in a block, and nothing else uses them.
        unsafe {
            header.write(Header { form, length: length as u32, hash: 0 });
            let mut free = header.add(1).cast::<Value>();
            for part in parts {
                free.copy_from_nonoverlapping(part.as_ptr(), part.len());
                free = free.add(part.len());
            }
            Value(NonZeroU64::new_unchecked(header as u64))
        }
    }

    #[inline]
    pub fn object(&mut self, form: Form, items: &[Value]) -> Value {
        self.joined(form, [items])
    }

    /// A copy of a function with another item at `place`.
    #[inline]
    pub fn changed(&mut self, function: Value, place: usize, item: Value) -> Value {
        let items = function.items();
        assert!(place < items.len());
        let copy = self.object(function.form().unwrap_or(Form::Sequence), items);
        // SAFETY: the copy has an item at `place`, and nobody has seen it yet.
        unsafe { copy.header().add(1).cast::<Value>().add(place).write(item) };
        copy
    }

    /// The function on a listed set that has these values, in order.
    #[inline]
    pub fn function(&mut self, domain: Value, values: &[Value]) -> Value {
        let is_sequence = match domain.items() {
            [] => true,
            all @ [first, ..] => {
                *first == Value::small(1) && all[all.len() - 1] == Value::count(all.len())
            }
        };
        if is_sequence {
            self.object(Form::Sequence, values)
        } else {
            self.joined(Form::Table, [&[domain], values])
        }
    }

    /// The set of these elements, which it sorts in place.
    pub fn set(&mut self, elements: &mut [Value]) -> Value {
        let mut count = elements.len();
        if !elements.is_sorted_by(|a, b| a.compare(*b).is_lt()) {
            elements.sort_unstable_by(|a, b| a.compare(*b));
            count = 1;
            for index in 1..elements.len() {
                elements[count] = elements[index];
                count += usize::from(!elements[count].equals(elements[count - 1]));
            }
        }
        self.object(Form::Set, &elements[..count])
    }

    /// Of several pairs with one argument, the first counts.
    pub fn table(&mut self, mut pairs: Vec<(Value, Value)>) -> Value {
        pairs.sort_by(|a, b| a.0.compare(b.0));
        pairs.dedup_by(|later, earlier| later.0.equals(earlier.0));
        let (arguments, values): (Vec<Value>, Vec<Value>) = pairs.into_iter().unzip();
        let domain = self.object(Form::Set, &arguments);
        self.function(domain, &values)
    }

    #[cold]
    fn take_block(&mut self, words: usize) {
        if self.blocks.get(self.in_use).is_none_or(|block| block.capacity() < words) {
            let usual = (self.bytes / size_of::<u64>()).clamp(SMALLEST_BLOCK, LARGEST_BLOCK);
            self.blocks.truncate(self.in_use);
            self.blocks.push(Vec::with_capacity(usual.max(words)));
        }
        let block = &mut self.blocks[self.in_use];
        let bytes = block.capacity() * size_of::<u64>();
        self.next = block.as_mut_ptr() as usize;
        self.end = self.next + bytes;
        self.bytes += bytes;
        self.in_use += 1;
    }
}
