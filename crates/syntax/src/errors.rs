//! The errors about characters, brackets, indentation and limits.

use crate::layout::NearMiss;
use crate::token::{Flaw, Token};
use crate::{Diagnostic, MAX_FILE_SIZE, MAX_NESTING, MAX_NUMERAL_LENGTH, Span};

pub fn flaw(text: &str, flaw: Flaw, span: Span) -> Diagnostic {
    match flaw {
        Flaw::Character => invalid_character(&text[span.range()], span),
        Flaw::Escape => {
            Diagnostic::error("invalid-escape", span, "this backslash starts no escape")
                .with_help(r#"a string may contain \", \\, \n, \r, \t and \f"#)
        }
        Flaw::LongNumeral => {
            let message =
                format!("this numeral is longer than the limit of {MAX_NUMERAL_LENGTH} characters");
            Diagnostic::error("numeral-too-long", span, message)
        }
        Flaw::OpenComment => {
            Diagnostic::error("unterminated-comment", span, "this comment is never closed")
                .with_help("comments nest: each `(*` inside it needs a `*)` too")
        }
        Flaw::OpenString => {
            Diagnostic::error("unterminated-string", span, "this string is not closed on its line")
        }
    }
}

fn invalid_character(written: &str, span: Span) -> Diagnostic {
    let character = written.chars().next().unwrap_or_default();
    if character == char::REPLACEMENT_CHARACTER {
        return Diagnostic::error("invalid-encoding", span, "this character is not valid UTF-8")
            .with_help("save the file as UTF-8; a legacy code page works only in comments");
    }
    if character == '_' || character.is_ascii_digit() {
        return Diagnostic::error("invalid-character", span, "a name needs at least one letter");
    }
    let shown = match character {
        '!'..='~' => format!("`{character}`"),
        _ if character.is_alphanumeric() => format!("`{character}` (U+{:04X})", character as u32),
        _ => format!("U+{:04X}", character as u32),
    };
    let help = match character {
        '“' | '”' | '„' => Some("strings take straight quotes: `\"`"),
        '‘' | '’' | '′' => Some("a prime is a straight apostrophe: `'`"),
        '–' | '—' | '−' => Some("minus is `-`"),
        _ if character.is_whitespace() => Some("replace it with an ordinary space"),
        _ if character.is_alphabetic() => Some("names consist of ASCII letters, digits and `_`"),
        _ => None,
    };
    let message = format!("the character {shown} is allowed only in comments and strings");
    Diagnostic {
        help: help.map(str::to_owned),
        ..Diagnostic::error("invalid-character", span, message)
    }
}

pub fn too_large() -> Diagnostic {
    let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    Diagnostic::error("file-too-large", Span::default(), message)
}

pub fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested deeper than the limit of {MAX_NESTING} levels");
    Diagnostic::error("nesting-too-deep", span, message).with_help(
        "each operator of a chain counts as a level; use a bullet list or name some parts",
    )
}

pub fn never_closed(text: &str, opener: Token, closer: &str, last: Span) -> Diagnostic {
    let message = format!("this `{}` has no `{closer}`", opener.text(text));
    let error = Diagnostic::error("unclosed-construct", opener.span, message);
    if last == opener.span {
        return error;
    }
    error.with_related(last, "there is none up to here")
}

pub fn mismatched(text: &str, opener: Token, closer: &str, found: Token) -> Diagnostic {
    let message = format!("expected `{closer}` before `{}`", found.text(text));
    Diagnostic::error("unclosed-construct", found.span, message)
        .with_related(opener.span, still_open(text, opener, closer))
}

pub fn outdented(
    text: &str,
    token: Token,
    bullet: Token,
    opener: Token,
    closer: &str,
) -> Diagnostic {
    let message = format!("this line ends a bullet's item before its `{closer}`");
    Diagnostic::error("bullet-indentation", token.span, message)
        .with_label("not to the right of the bullet")
        .with_related(bullet.span, "the item starts here")
        .with_related(opener.span, still_open(text, opener, closer))
        .with_help(format!(
            "indent the line further than the bullet, or put the `{closer}` before it"
        ))
}

fn still_open(text: &str, opener: Token, closer: &str) -> String {
    format!("this `{}` still needs its `{closer}`", opener.text(text))
}

const ALIGN: &str = "align the two to make them bullets of one list";

pub fn misaligned_bullet(text: &str, miss: &NearMiss) -> Diagnostic {
    let message = format!(
        "this `{}` is one column off the bullet above, so it continues that bullet's item",
        &text[miss.junction.range()]
    );
    Diagnostic::warning("misaligned-bullet", miss.junction, message)
        .with_related(miss.bullet, "the bullet")
        .with_help(ALIGN)
}

/// Points out a misaligned bullet, if one is the likely cause of `error`.
pub fn blame_bullet(text: &str, error: Diagnostic, misses: &[NearMiss]) -> Diagnostic {
    let miss = misses.iter().rfind(|miss| miss.junction <= error.span);
    let Some(miss) = miss.filter(|_| error.code == "precedence-conflict") else {
        return error;
    };
    let junction = &text[miss.junction.range()];
    error
        .with_related(miss.bullet, format!("a later `{junction}` is one column off this bullet"))
        .with_help(format!("a `{junction}` is one column off its list: {ALIGN}"))
}
