//! Which obligations a run is about.

use std::ops::RangeInclusive;
use std::str::FromStr;

/// The default is every obligation of the given modules.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// Only the theorems with these names, unless there are none.
    pub theorems: Vec<String>,
    /// Only the obligations that start on these lines.
    pub lines: Option<RangeInclusive<u32>>,
    /// Obligations must end on `lines` too.
    pub wholly_within_lines: bool,
    /// Also the theorems of imported modules that are not bundled. With `theorems` or `lines`,
    /// only the theorems that the selected ones use, directly or not.
    pub recursive: bool,
    pub shard: Option<Shard>,
}

/// One of several equal parts of a run. Obligations are dealt out in turn, like cards, because
/// neighbours tend to cost the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Selection {
    pub(super) fn is_narrow(&self) -> bool {
        !self.theorems.is_empty() || self.lines.is_some()
    }

    pub(super) fn has_theorem(&self, name: Option<&str>) -> bool {
        self.theorems.is_empty() || self.theorems.iter().any(|it| Some(it.as_str()) == name)
    }

    pub fn has_lines(&self, first: u32, last: u32) -> bool {
        self.lines.as_ref().is_none_or(|lines| {
            lines.contains(&first) && (!self.wholly_within_lines || lines.contains(&last))
        })
    }
}

impl Shard {
    /// Whether it gets the obligation that comes after `earlier` others.
    pub(super) fn has(self, earlier: usize) -> bool {
        earlier % self.count == self.index - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parse = || {
            let (index, count) = text.split_once('/')?;
            Some(Shard { index: index.parse().ok()?, count: count.parse().ok()? })
        };
        let shard = parse().filter(|shard| (1..=shard.count).contains(&shard.index));
        shard.ok_or("expected I/N with I from 1 to N, such as 2/4")
    }
}
