//! The parser's place among the tokens, and its errors.

use tlaps_syntax::ast::Name;
use tlaps_syntax::{Class, Diagnostic, Position, Span, lexemes};

use crate::expression::Token;
use crate::places::Places;
use crate::{Fallible, MAX_NESTING, MAX_TOKENS, too_large};

const TAB_WIDTH: usize = 8;

pub fn is_keyword(word: &str) -> bool {
    matches!(word, "variable" | "variables" | "define" | "macro" | "procedure" | "process")
        || matches!(word, "begin" | "end" | "do" | "then" | "else" | "elsif" | "or")
        || matches!(word, "if" | "either" | "while" | "with" | "await" | "when" | "print")
        || matches!(word, "assert" | "skip" | "goto" | "call" | "return")
}

pub struct Parser<'text> {
    /// Up to the end of the algorithm's comment.
    text: &'text str,
    pub tokens: Vec<Token>,
    pub index: usize,
    pub has_braces: bool,
    pub labels: Vec<Span>,
    keyword: Span,
    depth: usize,
}

impl<'text> Parser<'text> {
    pub fn new(text: &'text str, places: &Places) -> Parser<'text> {
        let (text, keyword) = (&text[..places.comment_end as usize], places.keyword);
        let first_line = places.lines.position(keyword.end).line;
        let mut offset = places.lines.line_span(first_line).start as usize;
        let (mut column, hidden_lines) = (0, places.lines_of_translation_above());
        let tokens = lexemes(text, keyword.end).take(MAX_TOKENS).map(|lexeme| {
            let (span, class) = (lexeme.span, lexeme.class);
            column = text[offset..span.start as usize].chars().fold(column, |at, it| match it {
                '\n' | '\r' => 0,
                '\t' => at + TAB_WIDTH - at % TAB_WIDTH,
                _ => at + 1,
            });
            offset = span.start as usize;
            let line = (places.lines.position(span.start).line - hidden_lines) as usize;
            Token {
                text: text[span.range()].into(),
                class,
                line,
                column,
                span,
                is_generated: false,
            }
        });
        let tokens = tokens.collect();
        Parser { text, tokens, index: 0, has_braces: false, labels: Vec::new(), keyword, depth: 0 }
    }

    pub fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.index)
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.is_ahead(0, text)
    }

    pub fn is_ahead(&self, distance: usize, text: &str) -> bool {
        self.tokens.get(self.index + distance).is_some_and(|token| token.is(text))
    }

    pub fn is_after(&self, text: &str) -> bool {
        self.tokens[..self.index].last().is_some_and(|token| token.is(text))
    }

    pub fn is_at_name(&self) -> bool {
        self.peek().is_some_and(|token| token.class == Class::Name && !is_keyword(&token.text))
    }

    pub fn span(&self) -> Span {
        self.peek().map_or(self.previous_span(), |token| token.span)
    }

    pub fn previous_span(&self) -> Span {
        self.tokens[..self.index].last().map_or(self.keyword, |token| token.span)
    }

    /// As the message of an assertion gives it.
    pub fn position(&self) -> Position {
        let (line, column) = self.peek().map_or((0, 0), |token| (token.line, token.column));
        Position { line: line as u32, column: column as u32 + 1 }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        self.index += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Fallible<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// `end while` or the like.
    pub fn expect_end(&mut self, word: &str, opener: Span) -> Fallible<()> {
        if self.eat("end") && self.eat(word) {
            return Ok(());
        }
        Err(self.expected(&format!("`end {word}`")).with_related(opener, "to end this").into())
    }

    pub fn name(&mut self, what: &str) -> Fallible<Name> {
        if !self.is_at_name() {
            return Err(self.expected(what));
        }
        let token = &self.tokens[self.index];
        self.index += 1;
        Ok(Name { text: token.text.to_string(), span: token.span })
    }

    /// `(a, b)` or `()`.
    pub fn list<T>(&mut self, item: impl Fn(&mut Self) -> Fallible<T>) -> Fallible<Vec<T>> {
        self.expect("(")?;
        let mut items = Vec::new();
        while !self.eat(")") {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected("`,` or `)`"));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        if self.depth == MAX_NESTING {
            let message = format!("statements nest deeper than the limit of {MAX_NESTING}");
            return Err(too_large(self.span(), message));
        }
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = match self.peek() {
            None if self.index == MAX_TOKENS => {
                let message = format!("the algorithm is past the limit of {MAX_TOKENS} tokens");
                return too_large(self.span(), message);
            }
            None => "the comment ends".into(),
            Some(token) => {
                let lexeme = lexemes(self.text, token.span.start).next().filter(|_| !token.is(";"));
                if let Some(error) = lexeme.and_then(|lexeme| lexeme.error(self.text)) {
                    return error.into();
                }
                format!("found `{}`", token.text)
            }
        };
        syntax_error(self.span(), format!("expected {what}, but {found}")).into()
    }
}

pub fn syntax_error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("pluscal-syntax", span, message)
}
