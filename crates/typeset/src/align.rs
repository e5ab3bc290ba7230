//! Finds what the source has aligned, so that it stays so in a proportional font.

use std::fmt;

use tlaps_syntax::Class;

use crate::rows::{Item, Kind, Row};

/// They line up in tables of definitions, fields and cases, even after a single space.
const TABULATED: [&str; 9] = ["==", "=", "|->", "->", ":", ":=", r"\in", "<-", "≜"];

/// Stops count from 1. Stop 0 is the left margin.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The item is at least this many columns right of that stop.
    pub from: Option<(usize, usize)>,
    /// All the items of one stop are aligned. They have one column, so no stop waits for itself.
    pub stop: Option<usize>,
    /// It stands under or over another item, so the spaces before it were only padding.
    pub is_aligned: bool,
}

/// For each item of each row.
pub fn places(rows: &[Row]) -> Vec<Vec<Place>> {
    let places = rows.iter().map(|row| vec![Place::default(); row.items.len()]).collect();
    let mut aligner = Aligner { rows, places, stops: 0 };
    for (index, row) in rows.iter().enumerate() {
        let lead = lead(row);
        if lead > 0 {
            aligner.places[index][0].from = Some((0, row.items[0].column));
        }
        aligner.indent(index, lead);
        (lead + 1..row.items.len()).for_each(|item| aligner.tabulate(index, item));
    }
    aligner.places
}

struct Aligner<'a> {
    rows: &'a [Row],
    places: Vec<Vec<Place>>,
    stops: usize,
}

impl Aligner<'_> {
    /// The start of a row goes by the item above it, in the nearest row that reaches as far left.
    fn indent(&mut self, row: usize, index: usize) {
        let item = &self.rows[row].items[index];
        let anchor = self.rows[..row].iter().enumerate().rev().find_map(|(at, above)| {
            let covering = above.items.iter().rposition(|it| it.column <= item.column)?;
            let other = &above.items[covering];
            let is_usable = !other.is_comment() || other.column == item.column;
            (is_usable && covering >= lead(above)).then_some((at, covering))
        });
        self.places[row][index].is_aligned = true;
        // Steps go by the margin, so that a proof has one indentation in all its blocks.
        match anchor.filter(|_| item.kind != Kind::Token(Class::Step)) {
            Some((above, other)) => {
                let stop = self.stop(above, other);
                match item.column - self.rows[above].items[other].column {
                    0 => self.places[row][index].stop = Some(stop),
                    columns => self.places[row][index].from = Some((stop, columns)),
                }
            }
            None => self.places[row][index].from = Some((0, item.column)),
        }
    }

    /// A later item is aligned with one in the row above if that seems to be meant.
    fn tabulate(&mut self, row: usize, index: usize) {
        let items = &self.rows[row].items;
        let item = &items[index];
        let is_skipped = |it: &Row| {
            it.items[0].column > item.column || it.items[0].is_comment() && !item.is_comment()
        };
        let Some(above) = self.rows[..row].iter().rposition(|it| !is_skipped(it)) else { return };
        let others = &self.rows[above].items;
        let Some(other) = others.iter().position(|it| it.column == item.column) else { return };
        let gaps = [gap(items, index), gap(others, other)];
        let is_padded = gaps.map(|gap| gap.is_some_and(|gap| gap > 1));
        let follow_one_column = other > 0 && items[index - 1].column == others[other - 1].column;
        let is_meant = if item.is_comment() || others[other].is_comment() {
            item.is_comment() && others[other].is_comment()
        } else if item.text == others[other].text {
            is_padded.contains(&true)
                || other > 0 && self.places[above][other].is_aligned
                || TABULATED.contains(&item.text.as_str())
                    && index == other
                    && items[0].column == others[0].column
        } else {
            // As after LET and IN, or after ASSUME and PROVE.
            is_padded.contains(&true) && follow_one_column
                || is_padded[0] && (is_padded[1] || other == 0)
        };
        if is_meant && !gaps.contains(&Some(0)) && !self.rows[row].follows_blank {
            self.places[row][index].stop = Some(self.stop(above, other));
            self.places[row][index].is_aligned = true;
            self.places[above][other].is_aligned = true;
        }
    }

    fn stop(&mut self, row: usize, index: usize) -> usize {
        *self.places[row][index].stop.get_or_insert_with(|| {
            self.stops += 1;
            self.stops
        })
    }
}

/// The spaces before an item, unless it is the first.
fn gap(items: &[Item], index: usize) -> Option<usize> {
    Some(items[index].column.saturating_sub(items[index.checked_sub(1)?].end))
}

/// The index of the first item after any PlusCal label, which hangs to the left of its statement.
fn lead(row: &Row) -> usize {
    let is_sign = |item: &&Item| [":", "+", "-"].contains(&item.text.as_str());
    let length = 1 + row.items[1..].iter().take(2).take_while(is_sign).count();
    if row.items[0].kind == Kind::Label && length < row.items.len() { length } else { 0 }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((stop, columns)) = self.from.filter(|from| *from != (0, 0)) {
            write!(f, "\\tlafrom{{{stop}}}{{{columns}}}")?;
        }
        self.stop.map_or(Ok(()), |stop| write!(f, "\\tlastop{{{stop}}}"))
    }
}
