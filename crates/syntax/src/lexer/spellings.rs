//! How keywords, punctuation and operators are spelled.

use std::sync::LazyLock;

use crate::operators::{Fixity, OPERATORS};
use crate::token::Kind;

pub struct Spelling {
    pub text: &'static str,
    pub kind: Kind,
    /// The row in the table of operators, for an operator.
    pub row: u8,
}

/// The kind and operator row of a whole word.
pub fn word(word: &[u8]) -> (Kind, u8) {
    let mut candidates = BY_FIRST_BYTE[word[0] as usize].iter();
    let keyword = candidates.find(|spelling| spelling.text.as_bytes() == word);
    keyword.map_or((Kind::Identifier, 0), |spelling| (spelling.kind, spelling.row))
}

/// The longest symbol that `rest` starts with.
pub fn symbol(rest: &[u8]) -> Option<&'static Spelling> {
    BY_FIRST_BYTE[rest[0] as usize].iter().find(|spelling| {
        let text = spelling.text.as_bytes();
        text.len() <= rest.len() && text.iter().zip(rest).all(|(left, right)| left == right)
    })
}

/// Each list has the longest spelling first.
static BY_FIRST_BYTE: LazyLock<[Vec<Spelling>; 256]> = LazyLock::new(|| {
    let mut table: [Vec<Spelling>; 256] = std::array::from_fn(|_| Vec::new());
    let mut add = |text: &'static str, kind, row| {
        table[text.as_bytes()[0] as usize].push(Spelling { text, kind, row });
    };
    for (kind, texts) in FIXED {
        texts.iter().for_each(|text| add(text, *kind, 0));
    }
    for (row, operator) in OPERATORS.iter().enumerate() {
        for text in operator.spellings {
            add(text, operator_kind(text, operator.fixity), row as u8);
        }
    }
    for list in &mut table {
        list.sort_by_key(|spelling| std::cmp::Reverse(spelling.text.len()));
    }
    table
});

fn operator_kind(text: &str, fixity: Fixity) -> Kind {
    match (text, fixity) {
        (r"\in" | "∈", _) => Kind::Member,
        ("=", _) => Kind::Equals,
        // `\land` and `\lor` are never bullets.
        (r"/\" | r"\/" | "∧" | "∨", _) => Kind::Junction,
        (_, Fixity::Prefix) => Kind::Prefix,
        (_, Fixity::Postfix) => Kind::Postfix,
        (_, Fixity::Infix | Fixity::LeftAssociative) => Kind::Infix,
    }
}

const FIXED: &[(Kind, &[&str])] = &[
    (Kind::Assume, &["ASSUME", "[]ASSUME", "□ASSUME"]),
    (Kind::Assumption, &["ASSUMPTION", "AXIOM"]),
    (Kind::By, &["BY"]),
    (Kind::Case, &["CASE"]),
    (Kind::Choose, &["CHOOSE"]),
    (Kind::Constant, &["CONSTANT", "CONSTANTS"]),
    (Kind::Def, &["DEF", "DEFS"]),
    (Kind::Define, &["DEFINE"]),
    (Kind::Else, &["ELSE"]),
    (Kind::Except, &["EXCEPT"]),
    (Kind::Extends, &["EXTENDS"]),
    (Kind::Have, &["HAVE"]),
    (Kind::Hide, &["HIDE"]),
    (Kind::If, &["IF"]),
    (Kind::In, &["IN"]),
    (Kind::Instance, &["INSTANCE"]),
    (Kind::Lambda, &["LAMBDA"]),
    (Kind::Let, &["LET"]),
    (Kind::Level, &["STATE", "ACTION", "TEMPORAL"]),
    (Kind::Local, &["LOCAL"]),
    (Kind::Module, &["MODULE"]),
    (Kind::New, &["NEW"]),
    (Kind::Obvious, &["OBVIOUS"]),
    (Kind::Omitted, &["OMITTED"]),
    (Kind::Only, &["ONLY"]),
    (Kind::Other, &["OTHER"]),
    (Kind::Pick, &["PICK"]),
    (Kind::Proof, &["PROOF"]),
    (Kind::Prove, &["PROVE", "[]PROVE", "□PROVE"]),
    (Kind::Qed, &["QED"]),
    (Kind::Quantifier, &[r"\A", r"\forall", "∀", r"\E", r"\exists", "∃"]),
    (Kind::Recursive, &["RECURSIVE"]),
    (Kind::Suffices, &["SUFFICES"]),
    (Kind::Take, &["TAKE"]),
    (Kind::TemporalQuantifier, &[r"\AA", "∀∀", r"\EE", "∃∃"]),
    (Kind::Then, &["THEN"]),
    (Kind::Theorem, &["THEOREM", "LEMMA", "PROPOSITION", "COROLLARY"]),
    (Kind::Use, &["USE"]),
    (Kind::Variable, &["VARIABLE", "VARIABLES"]),
    (Kind::With, &["WITH"]),
    (Kind::Witness, &["WITNESS"]),
    (Kind::Identifier, &["ℕ", "ℤ", "ℝ"]),
    (Kind::OpenParenthesis, &["("]),
    (Kind::CloseParenthesis, &[")"]),
    (Kind::OpenBracket, &["["]),
    (Kind::CloseBracket, &["]"]),
    (Kind::CloseBracketSubscript, &["]_"]),
    (Kind::OpenBrace, &["{"]),
    (Kind::CloseBrace, &["}"]),
    (Kind::OpenAngle, &["<<", "⟨", "〈"]),
    (Kind::CloseAngle, &[">>", "⟩", "〉"]),
    (Kind::CloseAngleSubscript, &[">>_", "⟩_", "〉_"]),
    (Kind::Arrow, &["->", "→", "⟶"]),
    (Kind::At, &["@"]),
    (Kind::Bang, &["!"]),
    (Kind::Colon, &[":"]),
    (Kind::Comma, &[","]),
    (Kind::Defines, &["==", "≜"]),
    (Kind::Dot, &["."]),
    (Kind::DoubleColon, &["::", "∷"]),
    (Kind::Gets, &["<-", "←", "⟵"]),
    (Kind::MapsTo, &["|->", "↦", "⟼"]),
];
