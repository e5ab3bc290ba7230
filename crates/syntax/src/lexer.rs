//! Text to tokens, by longest match. Comments and the text around the module are dropped.

mod spellings;

use crate::token::{Flaw, Kind, Token};
use crate::{MAX_NUMERAL_LENGTH, Span};

/// The tokens of the first module and then `EndOfText`, or `None` if no module starts.
pub fn tokenize(text: &str) -> Option<Vec<Token>> {
    let mut lexer = Lexer { text, offset: find_header(text)? };
    let mut tokens: Vec<Token> = Vec::with_capacity(text.len() / 6);
    let mut open_modules = 0;
    while let Some(token) = lexer.next_token() {
        let after_dashes = tokens.last().is_some_and(|last| last.kind == Kind::Dashes);
        tokens.push(token);
        match token.kind {
            Kind::Module if after_dashes => open_modules += 1,
            Kind::ModuleEnd if open_modules <= 1 => break,
            Kind::ModuleEnd => open_modules -= 1,
            _ => {}
        }
    }
    let end = lexer.offset as u32;
    tokens.push(Token::new(Kind::EndOfText, Span::new(end, end)));
    Some(tokens)
}

/// The tokens from `offset` to the end of the text, whatever they are part of.
pub fn tokens_from(text: &str, offset: usize) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer { text, offset };
    std::iter::from_fn(move || lexer.next_token())
}

/// Where the dashes of the first `---- MODULE` start.
fn find_header(text: &str) -> Option<usize> {
    text.match_indices("MODULE").find_map(|(offset, word)| {
        let with_dashes = text[..offset].trim_end_matches([' ', '\t']);
        let start = with_dashes.trim_end_matches('-').len();
        let is_word = !text.as_bytes().get(offset + word.len()).is_some_and(is_name_byte);
        (is_word && with_dashes.len() - start >= 4).then_some(start)
    })
}

struct Lexer<'text> {
    text: &'text str,
    offset: usize,
}

impl<'text> Lexer<'text> {
    fn rest(&self) -> &'text [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    fn next_token(&mut self) -> Option<Token> {
        let starts_line = self.skip_blanks();
        let start = self.offset;
        let mut token = match self.rest() {
            [] => return None,
            [b'(', b'*', ..] => self.open_comment(),
            [b'"', ..] => self.string(),
            [b'W' | b'S', b'F', b'_', ..] => self.take(Kind::Fairness, 3),
            rest => self.word(rest).unwrap_or_else(|| self.symbol(rest)),
        };
        debug_assert!(self.offset > start);
        token.starts_line = starts_line;
        Some(token)
    }

    fn take(&mut self, kind: Kind, length: usize) -> Token {
        let start = self.offset;
        self.offset += length;
        Token::new(kind, Span::new(start as u32, self.offset as u32))
    }

    /// Skips white space and complete comments. Tells whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        let mut line_ended = false;
        loop {
            let rest = self.rest();
            self.offset += match rest {
                [b' ' | b'\t', ..] => 1,
                [b'\n' | b'\r', ..] => {
                    line_ended = true;
                    1
                }
                [b'\\', b'*', ..] => count(rest, |byte| !is_line_end(byte)),
                [b'(', b'*', ..] => match comment_length(rest) {
                    Some(length) => {
                        line_ended |= rest[..length].iter().any(is_line_end);
                        length
                    }
                    None => return line_ended,
                },
                _ => return line_ended,
            };
        }
    }

    fn open_comment(&mut self) -> Token {
        let token = self.take(Kind::Invalid(Flaw::OpenComment), 2);
        self.offset = self.text.len();
        token
    }

    fn string(&mut self) -> Token {
        let start = self.offset;
        let mut flaw = None;
        self.offset += 1;
        let kind = loop {
            match self.rest() {
                [] | [b'\n' | b'\r', ..] => break Kind::Invalid(Flaw::OpenString),
                [b'"', ..] => {
                    self.offset += 1;
                    break Kind::String;
                }
                [b'\\', b'"' | b'\\' | b'n' | b'r' | b't' | b'f', ..] => self.offset += 2,
                // The standard allows `"\*"`, where the backslash stands for itself.
                [b'\\', b'*', ..] => self.offset += 2,
                [b'\\', ..] => flaw = flaw.or(Some(self.take(Kind::Invalid(Flaw::Escape), 1))),
                // U+FFFD, which `decode` leaves for a byte that it cannot read.
                [0xEF, 0xBF, 0xBD, ..] => {
                    flaw = flaw.or(Some(self.take(Kind::Invalid(Flaw::Character), 3)));
                }
                _ => self.offset += 1,
            }
        };
        let whole = Token::new(kind, Span::new(start as u32, self.offset as u32));
        flaw.filter(|_| kind == Kind::String).unwrap_or(whole)
    }

    /// A keyword, an identifier, a decimal numeral or underscores.
    fn word(&mut self, rest: &[u8]) -> Option<Token> {
        let word = &rest[..count(rest, is_name_byte)];
        if word.iter().any(u8::is_ascii_alphabetic) {
            let (kind, row) = spellings::word(word);
            return Some(Token { row, ..self.take(kind, word.len()) });
        }
        let whole = count(word, u8::is_ascii_digit);
        if whole < word.len() {
            // Taking all of `1_2` keeps a long run from being scanned again and again.
            let kind = if word == b"_" { Kind::Underscore } else { Kind::Invalid(Flaw::Character) };
            return Some(self.take(kind, word.len()));
        }
        match &rest[whole..] {
            [b'.', fraction @ ..] if fraction.first().is_some_and(u8::is_ascii_digit) => {
                Some(self.numeral(Kind::Decimal, whole + 1 + count(fraction, u8::is_ascii_digit)))
            }
            _ => (whole > 0).then(|| self.numeral(Kind::Number, whole)),
        }
    }

    fn numeral(&mut self, kind: Kind, length: usize) -> Token {
        let too_long = length > MAX_NUMERAL_LENGTH;
        self.take(if too_long { Kind::Invalid(Flaw::LongNumeral) } else { kind }, length)
    }

    fn symbol(&mut self, rest: &[u8]) -> Token {
        match rest {
            [b'-', b'-', b'-', b'-', ..] => {
                return self.take(Kind::Dashes, count(rest, |&byte| byte == b'-'));
            }
            [b'=', b'=', b'=', b'=', ..] => {
                return self.take(Kind::ModuleEnd, count(rest, |&byte| byte == b'='));
            }
            // `I!!!(a, b)` selects the operator `!!`.
            [b'!', b'!', b'!', ..] => return self.take(Kind::Bang, 1),
            _ => {}
        }
        if let Some(length) = radix_numeral_length(rest) {
            self.numeral(Kind::Number, length)
        } else if let Some((kind, length)) = step(rest) {
            self.take(kind, length)
        } else if let Some(spelling) = spellings::symbol(rest) {
            Token { row: spelling.row, ..self.take(spelling.kind, spelling.text.len()) }
        } else {
            let length = self.text[self.offset..].chars().next().map_or(1, char::len_utf8);
            self.take(Kind::Invalid(Flaw::Character), length)
        }
    }
}

/// The radix that `\b`, `\o` or `\h` stands for.
pub fn radix(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'h' => Some(16),
        _ => None,
    }
}

fn radix_numeral_length(rest: &[u8]) -> Option<usize> {
    let [b'\\', letter, digits @ ..] = rest else {
        return None;
    };
    let radix = radix(*letter)?;
    let length = count(digits, |&byte| char::from(byte).is_digit(radix));
    (length > 0).then_some(2 + length)
}

/// `<1>a` may be a reference. With dots or without a name it can only be a label.
fn step(rest: &[u8]) -> Option<(Kind, usize)> {
    let level = match rest {
        [b'<', b'*' | b'+', ..] => 1,
        [b'<', b'0'..=b'9', ..] => count(&rest[1..], u8::is_ascii_digit),
        _ => return None,
    };
    let after_level = rest[1 + level..].strip_prefix(b">")?;
    let name = count(after_level, is_name_byte);
    let dots = count(&after_level[name..], |&byte| byte == b'.');
    let kind = if name > 0 && dots == 0 { Kind::StepName } else { Kind::StepLabel };
    // In `<<x<1>>` the `>` belongs to the tuple.
    (!after_level.starts_with(b">")).then_some((kind, level + 2 + name + dots))
}

/// The length of the comment that `rest` starts with, if it is ever closed. Comments nest.
fn comment_length(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut length) = (0_usize, 0);
    loop {
        match rest.get(length..length + 2)? {
            b"(*" => depth += 1,
            b"*)" if depth == 1 => return Some(length + 2),
            b"*)" => depth -= 1,
            _ => {
                length += 1;
                continue;
            }
        }
        length += 2;
    }
}

fn count(bytes: &[u8], accept: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().position(|byte| !accept(byte)).unwrap_or(bytes.len())
}

fn is_name_byte(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
