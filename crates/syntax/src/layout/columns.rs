//! The column of each token, which tabs make a matter of opinion.

use std::ops::Range;

use crate::token::Token;

/// The usual width comes first.
const TAB_WIDTHS: [u32; 4] = [8, 4, 2, 1];

/// Columns by tab width and token index, counted in characters from 0.
pub struct Columns(Vec<Vec<u32>>);

impl Columns {
    pub fn new(text: &str, tokens: &[Token]) -> Columns {
        let widths = if text.contains('\t') { &TAB_WIDTHS[..] } else { &TAB_WIDTHS[..1] };
        Columns(widths.iter().map(|&width| measure(text, tokens, width)).collect())
    }

    pub fn usual(&self) -> &[u32] {
        &self.0[0]
    }

    /// The columns of these tokens under the usual width, then under each that shifts them.
    pub fn of(&self, tokens: Range<usize>) -> impl Iterator<Item = &[u32]> {
        let usual = &self.usual()[tokens.clone()];
        let others = self.0[1..].iter().map(move |columns| &columns[tokens.clone()]);
        std::iter::once(usual).chain(others.filter(move |columns| *columns != usual))
    }
}

fn measure(text: &str, tokens: &[Token], tab_width: u32) -> Vec<u32> {
    let (mut offset, mut column) = (0, 0);
    let advance = |token: &Token| {
        let start = token.span.start as usize;
        for byte in &text.as_bytes()[offset..start] {
            column = match byte {
                b'\n' | b'\r' => 0,
                b'\t' => column + tab_width - column % tab_width,
                // These bytes continue a character.
                0x80..0xC0 => column,
                _ => column + 1,
            };
        }
        offset = start;
        column
    };
    tokens.iter().map(advance).collect()
}
