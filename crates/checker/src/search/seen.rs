//! The fingerprints of the states found so far. Threads read it together, and one writes between.

/// Open addressing with linear probing. Zero marks an empty place, and is no fingerprint.
pub struct Seen {
    fingerprints: Vec<u64>,
    /// The state at each place, if the graph is kept.
    numbers: Option<Vec<u32>>,
    count: usize,
}

const FIRST_CAPACITY: usize = 1 << 10;
/// It doubles once this many sixteenths are taken.
const FULLEST: usize = 11;

impl Seen {
    pub fn new(keeps_numbers: bool) -> Seen {
        Seen::with_capacity(FIRST_CAPACITY, keeps_numbers)
    }

    fn with_capacity(capacity: usize, keeps_numbers: bool) -> Seen {
        Seen {
            fingerprints: vec![0; capacity],
            numbers: keeps_numbers.then(|| vec![0; capacity]),
            count: 0,
        }
    }

    /// By the high bits, so that growing goes through both tables in order.
    #[inline]
    fn home(&self, fingerprint: u64) -> usize {
        (fingerprint >> (u64::BITS - self.fingerprints.len().trailing_zeros())) as usize
    }

    /// Where it is, or else where it would go.
    #[inline]
    fn place(&self, fingerprint: u64) -> Result<usize, usize> {
        let mut at = self.home(fingerprint);
        loop {
            match self.fingerprints[at] {
                0 => return Err(at),
                found if found == fingerprint => return Ok(at),
                _ => at = (at + 1) & (self.fingerprints.len() - 1),
            }
        }
    }

    /// Starts to fetch its place from memory.
    #[inline]
    pub fn expect(&self, fingerprint: u64) {
        let _place = &self.fingerprints[self.home(fingerprint)];
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has this instruction, which changes nothing.
        unsafe {
            std::arch::x86_64::_mm_prefetch(
                std::ptr::from_ref(_place).cast(),
                std::arch::x86_64::_MM_HINT_T0,
            );
        }
    }

    /// The state's number, or zero if numbers are not kept.
    #[inline]
    pub fn get(&self, fingerprint: u64) -> Option<u32> {
        let at = self.place(fingerprint).ok()?;
        Some(self.numbers.as_ref().map_or(0, |numbers| numbers[at]))
    }

    /// As [`Seen::get`], but adds a new one. There must be room.
    #[inline]
    pub fn get_or_add(&mut self, fingerprint: u64, number: u32) -> Option<u32> {
        let Err(at) = self.place(fingerprint) else { return self.get(fingerprint) };
        self.fingerprints[at] = fingerprint;
        self.numbers.iter_mut().for_each(|numbers| numbers[at] = number);
        self.count += 1;
        None
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.fingerprints[..]) + self.numbers.as_deref().map_or(0, size_of_val)
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.count * 16 >= self.fingerprints.len() * FULLEST
    }

    /// Doubles it.
    pub fn grow(&mut self) {
        let mut larger = Seen::with_capacity(2 * self.fingerprints.len(), self.numbers.is_some());
        for (at, fingerprint) in self.fingerprints.iter().enumerate().filter(|(_, it)| **it != 0) {
            larger.get_or_add(*fingerprint, self.numbers.as_ref().map_or(0, |numbers| numbers[at]));
        }
        *self = larger;
    }
}
