//! A module as one LaTeX file, in the style of *Specifying Systems*.
//!
//! `rows` cuts the text into rows of tokens and comments, `align` finds what stands under what,
//! and `formula` and `prose` write them. TeX itself measures the widths, in one run, with the
//! macros of `preamble.tex`. No character of the input reaches the output but through `escape`.

mod align;
mod escape;
mod formula;
mod phrase;
mod prose;
mod rows;
mod symbols;

use std::collections::HashSet;
use std::fmt::Write;

use tlaps_syntax::{Class, MAX_FILE_SIZE, module_span};

use crate::align::Place;
use crate::phrase::Names;
use crate::rows::{Kind, Row};

/// TeX holds a block in memory. One ends at the next step past the first, and anywhere past the second.
const USUAL_BLOCK_ROWS: usize = 40;
const MOST_BLOCK_ROWS: usize = 400;

#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// 10, 11 or 12.
    pub point_size: u8,
    pub shades_comments: bool,
    pub numbers_lines: bool,
}

#[derive(Clone, Debug)]
pub struct Document {
    /// It is all ASCII.
    pub latex: String,
    /// The characters that LaTeX's standard fonts lack. They are shown by their code points.
    pub missing_characters: Vec<char>,
}

impl Default for Style {
    fn default() -> Style {
        Style { point_size: 10, shades_comments: true, numbers_lines: false }
    }
}

/// Gives nothing if the text has no module. The module need not be legal.
pub fn typeset(text: &str, style: Style) -> Option<Document> {
    let module = module_span(text).filter(|_| text.len() <= MAX_FILE_SIZE)?;
    let rows = rows::read(text, module);
    let items = rows.iter().flat_map(|row| &row.items);
    let names = items.filter(|item| matches!(item.kind, Kind::Token(Class::Name) | Kind::Label));
    let names: Names = names.map(|item| item.text.as_str()).collect();

    let mut latex = preamble(style);
    let mut rest = &rows[..];
    while !rest.is_empty() {
        let length = (1..rest.len()).find(|at| starts_block(&rest[*at], *at)).unwrap_or(rest.len());
        let (block, after) = rest.split_at(length);
        latex += "\\tlablock{\n";
        for (row, places) in block.iter().zip(align::places(block)) {
            write_row(&mut latex, row, &places, &names);
        }
        latex += "}\n";
        rest = after;
    }
    latex += "\\end{document}\n";
    let mut seen = HashSet::new();
    let missing = text.chars().filter(|it| !escape::is_known(*it) && seen.insert(*it));
    Some(Document { latex, missing_characters: missing.collect() })
}

fn preamble(style: Style) -> String {
    let mut latex = format!("\\documentclass[{}pt]{{article}}\n", style.point_size);
    latex += include_str!("preamble.tex");
    let grey = if style.shades_comments { "0.9" } else { "1" };
    latex += &format!("\\definecolor{{tlashade}}{{gray}}{{{grey}}}\n");
    if style.numbers_lines {
        latex += "\\renewcommand\\tlanumber[1]{\\llap{\\scriptsize#1\\hskip12pt}}\n";
    }
    latex + "\n\\begin{document}\n"
}

/// Nothing is aligned across the start of a block.
fn starts_block(row: &Row, rows_before: usize) -> bool {
    let first = &row.items[0];
    row.follows_blank && first.column == 0 && !first.is_comment()
        || rows_before >= USUAL_BLOCK_ROWS && first.kind == Kind::Token(Class::Step)
        || rows_before >= MOST_BLOCK_ROWS
}

fn write_row(latex: &mut String, row: &Row, places: &[Place], names: &Names) {
    let (line, first) = (row.line, &row.items[0]);
    if row.follows_blank {
        *latex += "\\tlablank\n";
    }
    let written = match first.kind {
        Kind::Header => writeln!(latex, "\\tlamodule{{{line}}}{{{}}}", escape::text(&first.text)),
        Kind::Token(Class::Rule) if first.text.starts_with('=') => {
            writeln!(latex, "\\tlaend{{{line}}}")
        }
        Kind::Token(Class::Rule) => writeln!(latex, "\\tladivider{{{line}}}"),
        Kind::Prose | Kind::Outside => {
            let paragraphs = prose::paragraphs(&first.text, names);
            let prose = format!("\\tlaprose{{{line}}}{{{}}}{{%\n{paragraphs}}}", places[0]);
            match first.kind {
                Kind::Outside => writeln!(latex, "\\tlaunshaded{{{prose}}}"),
                _ => writeln!(latex, "{prose}"),
            }
        }
        _ => writeln!(latex, "\\tlaline{{{line}}}{{{}}}", formula::row(&row.items, places, names)),
    };
    written.expect("a string takes any text");
}
