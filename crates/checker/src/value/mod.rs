//! Values that fit in a machine word, and are copied freely.
//!
//! A set or function is a pointer, either into a thread's [`Arena`] (a *temporary*) or into the
//! shared [`Store`], which holds each value once. Nothing is counted or freed singly, so the crate
//! keeps two rules, and lets no `Value` out: a temporary is not used after its arena is wound back
//! past it, and a stored value is not used after its store is dropped.

mod arena;
mod names;
mod store;

use std::cmp::Ordering;
use std::num::NonZeroU64;

pub use arena::{Arena, Mark};
pub use names::Names;
pub use store::{Keeper, Store};

/// Rust's `==` compares words. It agrees with [`Value::equals`] unless one is a temporary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(NonZeroU64);

/// What a pointer leads to. All are canonical, so equal values have equal forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Form {
    /// A string that is not among the [`Names`], as character codes.
    Text,
    /// Sorted and without repeats.
    Set,
    /// A set that is infinite or too large to list: the code of an operator, and its operands.
    Unlisted,
    /// A function on `1..n`, the empty function included.
    Sequence,
    /// Any other function: its domain, and then its values in the same order.
    Table,
}

/// TLC refuses to compare values of different classes, unless one is a model value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Class {
    Boolean,
    Integer,
    String,
    Model,
    Set,
    Function,
}

const TAG_BITS: u32 = 3;
const TAG: u64 = 7;
const TEMPORARY: u64 = 0;
const STORED: u64 = 1;
const BOOLEAN: u64 = 2;
const INTEGER: u64 = 3;
const STRING: u64 = 4;
const MODEL: u64 = 5;
const MISSING: u64 = 6;

/// The words before the items of an object.
#[repr(C)]
struct Header {
    form: Form,
    length: u32,
    /// Zero until it is needed.
    hash: u64,
}

const HEADER_WORDS: usize = size_of::<Header>() / size_of::<u64>();
/// An odd number with no pattern in its bits.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// A bijection in which each bit of the result depends on all of `word` (Steele, Lea and Flood).
#[inline]
pub fn mix(word: u64) -> u64 {
    let word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}

impl Value {
    pub const FALSE: Value = Value::tagged(0, BOOLEAN);
    pub const TRUE: Value = Value::tagged(1, BOOLEAN);
    /// In the register of a variable that has not been given a value.
    pub const UNSET: Value = Value::tagged(0, MISSING);
    /// In the register of an argument whose evaluation failed, which matters only if it is read.
    pub const FAILED: Value = Value::tagged(1, MISSING);

    #[inline]
    const fn tagged(payload: i64, tag: u64) -> Value {
        Value(NonZeroU64::new((payload << TAG_BITS) as u64 | tag).expect("the tag is not zero"))
    }

    #[inline]
    pub fn boolean(truth: bool) -> Value {
        Value::tagged(truth as i64, BOOLEAN)
    }

    /// None beyond 61 bits.
    #[inline]
    pub fn integer(number: i64) -> Option<Value> {
        ((number << TAG_BITS) >> TAG_BITS == number).then(|| Value::small(number))
    }

    /// For a number that is known to fit.
    #[inline]
    pub fn small(number: i64) -> Value {
        Value::tagged(number, INTEGER)
    }

    pub fn count(count: usize) -> Value {
        Value::small(count as i64)
    }

    #[inline]
    pub fn word(self) -> u64 {
        self.0.get()
    }

    #[inline]
    fn tag(self) -> u64 {
        self.word() & TAG
    }

    #[inline]
    fn payload(self) -> i64 {
        self.word() as i64 >> TAG_BITS
    }

    #[inline]
    pub fn as_integer(self) -> Option<i64> {
        (self.tag() == INTEGER).then(|| self.payload())
    }

    /// Its place among the model values.
    #[inline]
    pub fn as_model(self) -> Option<usize> {
        (self.tag() == MODEL).then(|| self.payload() as usize)
    }

    #[inline]
    pub fn is_missing(self) -> bool {
        self.tag() == MISSING
    }

    #[inline]
    pub fn is_temporary(self) -> bool {
        self.tag() == TEMPORARY
    }

    #[inline]
    pub fn is_object(self) -> bool {
        self.tag() <= STORED
    }

    #[inline]
    fn header(self) -> *mut Header {
        (self.word() & !TAG) as *mut Header
    }

    #[inline]
    pub fn form(self) -> Option<Form> {
        // SAFETY: by the rules above, an object's memory is still there.
        self.is_object().then(|| unsafe { (*self.header()).form })
    }

    /// The words of an object; none for any other value.
    #[inline]
    pub fn items<'a>(self) -> &'a [Value] {
        if !self.is_object() {
            return &[];
        }
        // SAFETY: the items follow the header, and do not change once the value has been made.
        unsafe {
            let header = self.header();
            std::slice::from_raw_parts(header.add(1).cast(), (*header).length as usize)
        }
    }

    #[inline]
    pub fn as_set<'a>(self) -> Option<&'a [Value]> {
        (self.form() == Some(Form::Set)).then(|| self.items())
    }

    #[inline]
    pub fn as_sequence<'a>(self) -> Option<&'a [Value]> {
        (self.form() == Some(Form::Sequence)).then(|| self.items())
    }

    /// A function's values, in the order of its domain.
    #[inline]
    pub fn as_function<'a>(self) -> Option<&'a [Value]> {
        match self.form()? {
            Form::Sequence => Some(self.items()),
            Form::Table => Some(&self.items()[1..]),
            _ => None,
        }
    }

    /// The argument at which a function has the value at `index`.
    #[inline]
    pub fn argument(self, index: usize) -> Value {
        match self.form() {
            Some(Form::Table) => self.items()[0].items()[index],
            _ => Value::count(index + 1),
        }
    }

    /// A function's arguments with their values.
    pub fn pairs(self) -> impl Iterator<Item = (Value, Value)> {
        let values = self.as_function().unwrap_or_default().iter().enumerate();
        values.map(move |(index, value)| (self.argument(index), *value))
    }

    /// Where among its items a function keeps its value at `argument`.
    #[inline(always)]
    pub fn place_of(self, argument: Value) -> Option<usize> {
        match self.form()? {
            Form::Sequence => {
                let index = (argument.as_integer()? - 1) as usize;
                (index < self.items().len()).then_some(index)
            }
            Form::Table => Some(self.items()[0].position(argument)? + 1),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn at(self, argument: Value) -> Option<Value> {
        Some(self.items()[self.place_of(argument)?])
    }

    /// Where `element` is in this listed set.
    #[inline(always)]
    pub fn position(self, element: Value) -> Option<usize> {
        let items = self.items();
        // Numbers, fields and model values tend to be consecutive.
        let guess = (element.word().wrapping_sub(items.first()?.word()) >> TAG_BITS) as usize;
        if items.get(guess) == Some(&element) { Some(guess) } else { self.look_for(element) }
    }

    fn look_for(self, element: Value) -> Option<usize> {
        /// Up to this length, comparing words or hashes beats a binary search.
        const SHORT: usize = 32;
        let mut items = self.items().iter();
        if items.len() > SHORT
            || self.is_temporary() && element.is_object() && items.len() > SHORT / 4
        {
            search(items.as_slice(), element).ok()
        } else if !element.is_object() || !(element.is_temporary() || self.is_temporary()) {
            items.position(|item| *item == element)
        } else if self.is_temporary() {
            items.position(|item| item.equals(element))
        } else {
            let hash = element.digest();
            items.position(|item| item.digest() == hash && item.equals(element))
        }
    }

    pub fn class(self) -> Class {
        match (self.tag(), self.form()) {
            (_, Some(Form::Set | Form::Unlisted)) => Class::Set,
            (_, Some(Form::Sequence | Form::Table)) => Class::Function,
            (STRING, _) | (_, Some(Form::Text)) => Class::String,
            (INTEGER, _) => Class::Integer,
            (BOOLEAN, _) => Class::Boolean,
            _ => Class::Model,
        }
    }

    /// Whether TLC would say if they are equal.
    #[inline]
    pub fn is_comparable(self, other: Value) -> bool {
        if self.tag() == other.tag() && !self.is_object() {
            return true;
        }
        let (own, theirs) = (self.class(), other.class());
        own == theirs || own == Class::Model || theirs == Class::Model
    }

    #[inline]
    pub fn equals(self, other: Value) -> bool {
        let may_have_twins = self.tag() + other.tag() <= STORED;
        self == other || may_have_twins && self.has_equal_items(other)
    }

    /// As [`Value::equals`], for values that may be in different stores.
    fn is_twin(self, other: Value) -> bool {
        let (own, theirs) = (self.items(), other.items());
        let are_alike =
            self.is_object() && self.form() == other.form() && own.len() == theirs.len();
        self == other || are_alike && own.iter().zip(theirs).all(|(a, b)| a.is_twin(*b))
    }

    fn has_equal_items(self, other: Value) -> bool {
        let (own, theirs) = (self.items(), other.items());
        self.form() == other.form()
            && own.len() == theirs.len()
            && own.iter().zip(theirs).all(|(a, b)| a.equals(*b))
    }

    /// TLC's order, which decides what CHOOSE picks: by size first, and then item by item.
    #[inline]
    pub fn compare(self, other: Value) -> Ordering {
        if self == other {
            Ordering::Equal
        } else if self.tag() == other.tag() && !self.is_object() {
            self.payload().cmp(&other.payload())
        } else {
            self.compare_objects(other)
        }
    }

    fn compare_objects(self, other: Value) -> Ordering {
        let (mut a, mut b) = (self, other);
        // Two stored values differ if their words do, so the first such pair decides.
        'pairs: while a.is_object() && a.form() == b.form() {
            let (own, theirs) = (a.items(), b.items());
            if own.len() != theirs.len() {
                return own.len().cmp(&theirs.len());
            }
            for (x, y) in own.iter().zip(theirs).filter(|(x, y)| x != y) {
                if x.tag() == STORED && y.tag() == STORED {
                    (a, b) = (*x, *y);
                    continue 'pairs;
                }
                match x.compare(*y) {
                    Ordering::Equal => {}
                    order => return order,
                }
            }
            return Ordering::Equal;
        }
        a.compare_forms(b)
    }

    #[cold]
    fn compare_forms(self, other: Value) -> Ordering {
        let by_domain = || {
            let size = |function: Value| function.as_function().map_or(0, <[Value]>::len);
            let arguments = (0..size(self)).map(|at| self.argument(at).compare(other.argument(at)));
            let by_arguments = || { arguments }.find(|it| it.is_ne()).unwrap_or(Ordering::Equal);
            size(self).cmp(&size(other)).then_with(by_arguments)
        };
        self.class().cmp(&other.class()).then_with(by_domain).then(self.form().cmp(&other.form()))
    }

    /// It depends on the value alone, and not on where it is kept.
    #[inline]
    pub fn digest(self) -> u64 {
        if !self.is_object() {
            return self.word().wrapping_mul(GOLDEN_RATIO);
        }
        // SAFETY: as for `form`.
        match unsafe { (*self.header()).hash } {
            0 => self.first_digest(),
            known => known,
        }
    }

    fn first_digest(self) -> u64 {
        let items = self.items();
        let start = mix(((items.len() as u64) << 8 | self.form().map_or(0, |it| it as u64)) + 1);
        let hash = items.iter().fold(start, |hash, item| mix(hash.wrapping_add(item.digest())));
        // SAFETY: stored values have their hash already, so this is one thread's temporary.
        unsafe { (*self.header()).hash = hash.max(1) };
        hash.max(1)
    }
}

/// Where `element` is among sorted items, or where it belongs.
pub fn search(items: &[Value], element: Value) -> Result<usize, usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = (low + high) / 2;
        match items[middle].compare(element) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
