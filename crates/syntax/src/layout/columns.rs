//! The column of each token, which tabs make a matter of opinion.

use crate::token::Token;

const USUAL_TAB_WIDTH: u32 = 8;
const OTHER_TAB_WIDTHS: [u32; 2] = [4, 2];

/// Columns by token index, counted in characters from 0.
pub struct Columns {
    pub usual: Vec<u32>,
    /// The same under other tab widths. Empty for a text without tabs.
    pub alternatives: Vec<Vec<u32>>,
}

impl Columns {
    pub fn new(text: &str, tokens: &[Token]) -> Columns {
        let widths = if text.contains('\t') {
            &OTHER_TAB_WIDTHS[..]
        } else {
            &[]
        };
        Columns {
            usual: measure(text, tokens, USUAL_TAB_WIDTH),
            alternatives: widths
                .iter()
                .map(|&width| measure(text, tokens, width))
                .collect(),
        }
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
