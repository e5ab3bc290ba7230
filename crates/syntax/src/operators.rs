//! The operator symbols of TLA+: spellings, fixity and precedence ranges.
//!
//! The table follows Lamport, *Specifying Systems*, section 15.2.1. The syntax tree names an
//! operator by the first spelling in its row. Prefix minus is `-.`.

#[derive(Debug, PartialEq, Eq)]
pub struct Operator {
    /// The canonical spelling, then its synonyms.
    pub spellings: &'static [&'static str],
    pub fixity: Fixity,
    /// The ends of the precedence range. Operators whose ranges overlap need parentheses.
    pub low: u8,
    pub high: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    /// Infix, and `a op b op c` means `(a op b) op c`.
    LeftAssociative,
    Postfix,
}

impl Operator {
    /// The operator with this spelling, canonical or not.
    pub fn find(spelling: &str) -> Option<&'static Operator> {
        OPERATORS.iter().find(|operator| operator.spellings.contains(&spelling))
    }

    /// The canonical spelling.
    pub fn name(&self) -> &'static str {
        self.spellings[0]
    }

    pub fn arity(&self) -> usize {
        match self.fixity {
            Fixity::Prefix | Fixity::Postfix => 1,
            Fixity::Infix | Fixity::LeftAssociative => 2,
        }
    }
}

const fn row(fixity: Fixity, low: u8, high: u8, spellings: &'static [&'static str]) -> Operator {
    Operator { spellings, fixity, low, high }
}

use Fixity::{Infix, LeftAssociative, Postfix, Prefix};

pub static OPERATORS: &[Operator] = &[
    row(Prefix, 4, 4, &["~", r"\lnot", r"\neg", "¬"]),
    row(Prefix, 4, 15, &["ENABLED"]),
    row(Prefix, 4, 15, &["UNCHANGED"]),
    row(Prefix, 4, 15, &["[]", "□"]),
    row(Prefix, 4, 15, &["<>", "◇", "⋄"]),
    row(Prefix, 10, 13, &["SUBSET"]),
    row(Prefix, 10, 13, &["UNION"]),
    row(Prefix, 10, 13, &["DOMAIN"]),
    row(Prefix, 12, 12, &["-."]),
    row(Infix, 1, 1, &["=>", "⇒", "⟹"]),
    row(Infix, 2, 2, &["-+->", "⇸", "⥅"]),
    row(Infix, 2, 2, &["<=>", r"\equiv", "≡", "⇔", "⟺"]),
    row(Infix, 2, 2, &["~>", "↝", "⇝"]),
    row(LeftAssociative, 3, 3, &[r"/\", r"\land", "∧"]),
    row(LeftAssociative, 3, 3, &[r"\/", r"\lor", "∨"]),
    row(Infix, 5, 5, &["="]),
    row(Infix, 5, 5, &["#", "/=", "≠"]),
    row(Infix, 5, 5, &[r"\in", "∈"]),
    row(Infix, 5, 5, &[r"\notin", "∉"]),
    row(Infix, 5, 5, &["<"]),
    row(Infix, 5, 5, &[">"]),
    row(Infix, 5, 5, &["<=", "=<", r"\leq", "≤"]),
    row(Infix, 5, 5, &[">=", r"\geq", "≥"]),
    row(Infix, 5, 5, &["-|", "⊣"]),
    row(Infix, 5, 5, &["::=", "⩴"]),
    row(Infix, 5, 5, &[":=", "≔"]),
    row(Infix, 5, 5, &["=|", "⫤"]),
    row(Infix, 5, 5, &["|-", "⊢"]),
    row(Infix, 5, 5, &["|=", "⊨"]),
    row(Infix, 5, 5, &[r"\approx", "≈"]),
    row(Infix, 5, 5, &[r"\asymp", "≍"]),
    row(Infix, 5, 5, &[r"\cong", "≅"]),
    row(Infix, 5, 5, &[r"\doteq", "≐"]),
    row(Infix, 5, 5, &[r"\gg", "≫"]),
    row(Infix, 5, 5, &[r"\ll", "≪"]),
    row(Infix, 5, 5, &[r"\prec", "≺"]),
    row(Infix, 5, 5, &[r"\preceq", "⪯"]),
    row(Infix, 5, 5, &[r"\propto", "∝"]),
    row(Infix, 5, 5, &[r"\sim", "∼"]),
    row(Infix, 5, 5, &[r"\simeq", "≃"]),
    row(Infix, 5, 5, &[r"\sqsubset", "⊏"]),
    row(Infix, 5, 5, &[r"\sqsubseteq", "⊑"]),
    row(Infix, 5, 5, &[r"\sqsupset", "⊐"]),
    row(Infix, 5, 5, &[r"\sqsupseteq", "⊒"]),
    row(Infix, 5, 5, &[r"\subset", "⊂"]),
    row(Infix, 5, 5, &[r"\subseteq", "⊆"]),
    row(Infix, 5, 5, &[r"\succ", "≻"]),
    row(Infix, 5, 5, &[r"\succeq", "⪰"]),
    row(Infix, 5, 5, &[r"\supset", "⊃"]),
    row(Infix, 5, 5, &[r"\supseteq", "⊇"]),
    row(LeftAssociative, 5, 14, &[r"\cdot", "⋅"]),
    row(LeftAssociative, 6, 6, &["@@"]),
    row(Infix, 7, 7, &[":>"]),
    row(Infix, 7, 7, &["<:"]),
    row(Infix, 8, 8, &[r"\"]),
    row(LeftAssociative, 8, 8, &[r"\cap", r"\intersect", "∩"]),
    row(LeftAssociative, 8, 8, &[r"\cup", r"\union", "∪"]),
    row(Infix, 9, 9, &["..", "‥"]),
    row(Infix, 9, 9, &["...", "…"]),
    row(Infix, 9, 13, &["!!", "‼"]),
    row(LeftAssociative, 9, 13, &["##"]),
    row(LeftAssociative, 9, 13, &["$"]),
    row(LeftAssociative, 9, 13, &["$$"]),
    row(LeftAssociative, 9, 13, &["??", "⁇"]),
    row(LeftAssociative, 9, 13, &[r"\sqcap", "⊓"]),
    row(LeftAssociative, 9, 13, &[r"\sqcup", "⊔"]),
    row(LeftAssociative, 9, 13, &[r"\uplus", "⊎"]),
    row(Infix, 9, 14, &[r"\wr", "≀"]),
    row(LeftAssociative, 10, 10, &["+"]),
    row(LeftAssociative, 10, 10, &["++"]),
    row(LeftAssociative, 10, 10, &["(+)", r"\oplus", "⊕"]),
    row(Infix, 10, 11, &["%"]),
    row(LeftAssociative, 10, 11, &["%%"]),
    row(LeftAssociative, 10, 11, &["|"]),
    row(LeftAssociative, 10, 11, &["||", "‖"]),
    row(LeftAssociative, 10, 13, &[r"\X", r"\times", "×"]),
    row(LeftAssociative, 11, 11, &["-"]),
    row(LeftAssociative, 11, 11, &["--"]),
    row(LeftAssociative, 11, 11, &["(-)", r"\ominus", "⊖"]),
    row(LeftAssociative, 13, 13, &["&"]),
    row(LeftAssociative, 13, 13, &["&&"]),
    row(LeftAssociative, 13, 13, &["(.)", r"\odot", "⊙"]),
    row(Infix, 13, 13, &["(/)", r"\oslash", "⊘"]),
    row(LeftAssociative, 13, 13, &[r"(\X)", r"\otimes", "⊗"]),
    row(LeftAssociative, 13, 13, &["*"]),
    row(LeftAssociative, 13, 13, &["**"]),
    row(Infix, 13, 13, &["/"]),
    row(Infix, 13, 13, &["//"]),
    row(LeftAssociative, 13, 13, &[r"\bigcirc", "◯"]),
    row(LeftAssociative, 13, 13, &[r"\bullet", "●"]),
    row(Infix, 13, 13, &[r"\div", "÷"]),
    row(LeftAssociative, 13, 13, &[r"\o", r"\circ", "∘"]),
    row(LeftAssociative, 13, 13, &[r"\star", "⋆"]),
    row(Infix, 14, 14, &["^"]),
    row(Infix, 14, 14, &["^^"]),
    row(Postfix, 15, 15, &["'"]),
    row(Postfix, 15, 15, &["^+", "⁺"]),
    row(Postfix, 15, 15, &["^*"]),
    row(Postfix, 15, 15, &["^#"]),
];
