//! Writes the tokens of a row, and the spaces between them.

use tlaps_syntax::operators::{Fixity, Operator};
use tlaps_syntax::{Class, lexemes};

use crate::align::Place;
use crate::phrase::{self, Names};
use crate::rows::{Item, Kind};
use crate::{escape, symbols};

/// What spacing depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Operand,
    /// A keyword or a comment.
    Word,
    Infix,
    Prefix,
    Postfix,
    Open,
    Close,
    /// `,`, `;` or the colon of a label.
    Separator,
    /// `.` or `!`.
    Joiner,
}

/// `places` has one for each item, or is empty.
pub fn row(items: &[Item], places: &[Place], names: &Names) -> String {
    let mut latex = String::new();
    let (mut before, mut subscript_end) = (None, 0);
    for (index, item) in items.iter().enumerate() {
        let place = places.get(index).copied().unwrap_or_default();
        let role = role(&items[..=index], before);
        let (is_subscript, is_exponent) =
            (index < subscript_end, index > 0 && raises(items, index - 1));
        if let Some(before) = before.filter(|_| !is_exponent && !raises(items, index)) {
            let gap = item.column.saturating_sub(items[index - 1].end);
            latex += match is_subscript || index == subscript_end && gap == 0 && role == Role::Open
            {
                true => "",
                false if gap > 0 && (items[index - 1].text == "{" || item.text == "}") => "\\ ",
                false => space(before, role, gap),
            };
            if gap > 1 && !place.is_aligned {
                latex += &format!("\\tlaspace{{{}}}", gap - 1);
            }
        }
        latex += &place.to_string();
        match token(item, names) {
            _ if raises(items, index) => {}
            token if is_subscript && !item.is_comment() => latex += &format!("\\tlasub{{{token}}}"),
            token if is_exponent => latex += &format!("\\tlasup{{{token}}}"),
            token => latex += &token,
        }
        if !is_subscript && takes_subscript(item) {
            subscript_end = index + 1 + subscript_length(&items[index + 1..]);
            // A subscript on the next line cannot be lowered, so its mark must stay.
            latex += if subscript_end == index + 1 { "\\_" } else { "" };
        }
        before = Some(role);
    }
    latex
}

/// Some TLA+ within a comment.
pub fn inline(text: &str) -> String {
    let item = |lexeme: tlaps_syntax::Lexeme| {
        let range = lexeme.span.range();
        Item {
            kind: Kind::Token(lexeme.class),
            column: range.start,
            end: range.end,
            text: text[range].into(),
        }
    };
    row(&lexemes(text, 0).map(item).collect::<Vec<_>>(), &[], &Names::new())
}

fn token(item: &Item, names: &Names) -> String {
    let text = item.text.as_str();
    let class = match item.kind {
        Kind::Token(class) => class,
        Kind::Statement => return format!("\\tlastatement{{{}}}", escape::literal(text)),
        Kind::Label | Kind::Header => Class::Name,
        Kind::Note | Kind::Prose | Kind::Outside => {
            return format!("\\tlanote{{{}}}", phrase::write(&phrase::without_hidden(text), names));
        }
    };
    let bare = if takes_subscript(item) { &text[..text.len() - 1] } else { text };
    if let Some(symbol) = symbols::math(bare) {
        return format!("${symbol}$");
    }
    match class {
        Class::Keyword if takes_subscript(item) => bare.into(),
        _ if is_word(item) => format!("\\tlaword{{{}}}", escape::literal(&text.to_lowercase())),
        Class::Name => format!("\\tlaname{{{}}}", escape::literal(text)),
        Class::String => format!("\\tlastring{{{}}}", escape::literal(&text[1..text.len() - 1])),
        Class::Step => {
            let (level, name) = text[1..].split_once('>').unwrap_or_default();
            format!("$\\langle${}$\\rangle${}", escape::literal(level), escape::literal(name))
        }
        _ => escape::literal(bare),
    }
}

/// It is set in small capitals.
fn is_word(item: &Item) -> bool {
    match item.kind {
        Kind::Token(Class::Keyword | Class::Operator) => {
            item.text.bytes().all(|it| it.is_ascii_uppercase())
        }
        Kind::Token(Class::Name) => {
            ["TRUE", "FALSE", "BOOLEAN", "STRING"].contains(&item.text.as_str())
        }
        _ => false,
    }
}

/// Of the last of `items`.
fn role(items: &[Item], before: Option<Role>) -> Role {
    let (item, earlier) = items.split_last().expect("there is an item");
    let text = item.text.as_str();
    let follows_label = |distance: usize| {
        earlier.iter().rev().nth(distance).is_some_and(|it| it.kind == Kind::Label)
    };
    let follows_operand = matches!(before, Some(Role::Operand | Role::Postfix | Role::Close));
    match (item.kind, text) {
        (Kind::Token(_), "," | ";") => Role::Separator,
        (Kind::Token(_), ":") if follows_label(0) => Role::Separator,
        (Kind::Token(_), "+" | "-") if follows_label(1) => Role::Separator,
        (Kind::Token(_), "." | "!") => Role::Joiner,
        (Kind::Token(_), "@" | "_") => Role::Operand,
        (Kind::Token(_), "-") if !follows_operand && before.is_some() => Role::Prefix,
        // Between the arms of a CASE.
        (Kind::Token(_), "[]") if follows_operand => Role::Infix,
        (Kind::Token(Class::Keyword), _) if takes_subscript(item) => Role::Operand,
        (Kind::Token(Class::Name), _) | (Kind::Label, _) => Role::Operand,
        _ if is_word(item) => Role::Word,
        (Kind::Token(Class::Operator), _) => match Operator::find(text).map(|it| it.fixity) {
            Some(Fixity::Prefix) => Role::Prefix,
            Some(Fixity::Postfix) => Role::Postfix,
            _ => Role::Infix,
        },
        (Kind::Token(Class::Quantifier), _) => Role::Prefix,
        (Kind::Token(Class::Punctuation), _) => Role::Infix,
        (Kind::Token(Class::Open), _) => Role::Open,
        (Kind::Token(Class::Close), _) => Role::Close,
        (Kind::Token(_), _) => Role::Operand,
        _ => Role::Word,
    }
}

/// `gap` counts the spaces in the source.
fn space(before: Role, role: Role, gap: usize) -> &'static str {
    use Role::*;
    match (before, role) {
        (_, Separator | Postfix) | (Joiner, _) => "",
        (Open | Prefix, _) | (_, Close) if gap > 0 => "\\,",
        (Open | Prefix, _) | (_, Close) => "",
        (Infix | Separator | Word, _) | (_, Infix | Word) => "\\ ",
        _ if gap > 0 => "\\ ",
        _ => "",
    }
}

fn takes_subscript(item: &Item) -> bool {
    matches!(item.kind, Kind::Token(Class::Close | Class::Keyword)) && item.text.ends_with('_')
}

/// A name, `I!name`, or something in brackets.
fn subscript_length(items: &[Item]) -> usize {
    let mut depth = 0;
    let is_last = |(index, item): (usize, &Item)| {
        depth += i32::from(item.kind == Kind::Token(Class::Open))
            - i32::from(item.kind == Kind::Token(Class::Close));
        depth <= 0 && item.text != "!" && items.get(index + 1).is_none_or(|next| next.text != "!")
    };
    items.iter().enumerate().position(is_last).map_or(0, |last| last + 1)
}

/// Whether this is a `^` whose whole exponent is the next token.
fn raises(items: &[Item], index: usize) -> bool {
    let is_atom = |it: &Item| matches!(it.kind, Kind::Token(Class::Name | Class::Number));
    let goes_on = |it: &Item| ["[", "(", ".", "'", "!", "==", "≜"].contains(&it.text.as_str());
    index > 0
        && items[index].text == "^"
        && items.get(index + 1).is_some_and(is_atom)
        && !items.get(index + 2).is_some_and(goes_on)
}
