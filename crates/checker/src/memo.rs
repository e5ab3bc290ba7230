//! Remembers an expression's values by the values that it reads.
//!
//! Most parts of an action or invariant read only a few variables, which take few values however
//! many states there are. Where that is not so the table does not pay, and it rests for a while.

use crate::code::Code;
use crate::machine::{Machine, Outcome, Slot};
use crate::value::Value;

/// An expression that reads more registers than this has no table.
pub const MOST_KEYS: usize = 12;

/// These costs are in the units of [`Node::cost`](crate::expr::Node::cost).
const COST_OF_LOOKING: i64 = 5;
const COST_OF_LOOKING_FAR: i64 = 30;
const COST_OF_KEEPING: i64 = 30;
const COST_OF_AN_ELEMENT: i64 = 4;
/// From this cost on it pays to store a temporary, merely to use it as a key.
const COSTLY: i64 = 300;
/// How much a table may lose before it rests, and how much of its gains it may set against that.
const PATIENCE: i64 = 20_000;
const SHORTEST_REST: u32 = 1 << 12;
const LONGEST_REST: u32 = 1 << 24;
/// A table of more bytes than this is seldom in a core's own cache.
const LARGEST_NEAR: usize = 32 << 10;
const FEWEST_ROWS: usize = 16;
/// A table has at most this many rows for each unit that a hit saves, since a large one is slow.
const ROWS_FOR_COST: usize = 256;
/// No table grows once a thread's tables take this many bytes.
const MOST_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct Memo {
    /// Rows of keys and then a value, which is unset in an empty row. A key has one possible row.
    rows: Vec<Value>,
    row_count: usize,
    writes: usize,
    /// A running mean of what an evaluation costs.
    cost: i64,
    gain: i64,
    /// What looking in a table of this size costs.
    look: i64,
    /// For how many more evaluations it rests, and how long the last rest was.
    rest: u32,
    last_rest: u32,
}

pub struct Memoised {
    pub index: usize,
    pub keys: Box<[Slot]>,
    pub cost: i64,
    pub code: Code,
}

#[inline]
fn row_of(keys: &[Value], row_count: usize) -> usize {
    let step = |hash: u64, key: &Value| {
        (hash.rotate_left(23) ^ key.word()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    ((u128::from(keys.iter().fold(0, step)) * row_count as u128) >> 64) as usize
}

impl Memoised {
    /// `N` is the number of keys.
    #[inline]
    pub fn run<const N: usize>(&self, machine: &mut Machine) -> Outcome {
        let memo = &mut machine.memos[self.index];
        if memo.rest > 0 {
            memo.rest -= 1;
            return self.code.run(machine);
        }
        let slots = &self.keys[..N];
        let mut keys: [Value; N] = std::array::from_fn(|at| machine.get(slots[at]));
        if keys.iter().any(|key| key.is_temporary()) {
            let memo = &mut machine.memos[self.index];
            if N > 0 && memo.cost < COSTLY {
                return self.measured(machine);
            }
            memo.gain -= COST_OF_KEEPING;
            keys = keys.map(|key| machine.keeper.keep(key));
        }
        let memo = &mut machine.memos[self.index];
        let start = row_of(&keys, memo.row_count) * (N + 1);
        if let Some(row) = memo.rows.get(start..start + N + 1)
            && row[..N].iter().zip(&keys).all(|(a, b)| a == b)
            && row[N] != Value::UNSET
        {
            memo.gain += memo.cost - memo.look;
            return Ok(row[N]);
        }
        self.miss(&keys, machine)
    }

    fn measured(&self, machine: &mut Machine) -> Outcome {
        let before = machine.work;
        let value = self.code.run(machine)?;
        let cost = self.cost + COST_OF_AN_ELEMENT * (machine.work - before) as i64;
        let memo = &mut machine.memos[self.index];
        memo.cost = if memo.cost == 0 { cost } else { (7 * memo.cost + cost) / 8 };
        Ok(value)
    }

    fn miss(&self, keys: &[Value], machine: &mut Machine) -> Outcome {
        let value = self.measured(machine)?;
        let loss = 2 * machine.memos[self.index].look
            + if value.is_temporary() { COST_OF_KEEPING } else { 0 };
        let value = machine.keeper.keep(value);
        let memo = &mut machine.memos[self.index];
        let may_grow = memo.writes > memo.row_count / 2
            && memo.row_count < ROWS_FOR_COST * memo.cost as usize
            && machine.memo_bytes < MOST_BYTES;
        if memo.row_count == 0 || may_grow {
            machine.memo_bytes += memo.grow(keys.len());
        }
        memo.write(keys, value);
        // Next to a costly evaluation the loss is slight, so such a table gets longer to fill.
        let patience = PATIENCE + memo.cost.min(1_000) * 1_000;
        memo.gain = memo.gain.min(patience) - loss;
        if memo.gain < -patience {
            memo.last_rest = (4 * memo.last_rest).clamp(SHORTEST_REST, LONGEST_REST);
            (memo.rest, memo.gain) = (memo.last_rest, 0);
        }
        Ok(value)
    }
}

impl Memo {
    fn write(&mut self, keys: &[Value], value: Value) {
        let start = row_of(keys, self.row_count) * (keys.len() + 1);
        self.rows[start..start + keys.len()].copy_from_slice(keys);
        self.rows[start + keys.len()] = value;
        self.writes += 1;
    }

    /// Gives the bytes added.
    fn grow(&mut self, key_count: usize) -> usize {
        self.row_count = FEWEST_ROWS.max(2 * self.row_count);
        let old =
            std::mem::replace(&mut self.rows, vec![Value::UNSET; self.row_count * (key_count + 1)]);
        self.writes = 0;
        let is_large = size_of_val(&self.rows[..]) > LARGEST_NEAR;
        self.look = if is_large { COST_OF_LOOKING_FAR } else { COST_OF_LOOKING };
        for row in old.chunks(key_count + 1).filter(|row| row[key_count] != Value::UNSET) {
            self.write(&row[..key_count], row[key_count]);
        }
        size_of_val(&self.rows[..]) - size_of_val(&old[..])
    }
}
