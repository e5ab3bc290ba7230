//! A TLA+ expression as tokens on a grid. The translation copies expressions without parsing
//! them, so all that it must keep is which token is under which: that gives bullets their meaning.

use std::rc::Rc;

use tlaps_syntax::operators::{Fixity, Operator};
use tlaps_syntax::{Class, Span, lexemes};

#[derive(Clone)]
pub struct Token {
    pub text: Rc<str>,
    pub class: Class,
    pub line: usize,
    pub column: usize,
    /// What it stands for in the algorithm.
    pub span: Span,
    /// The translator wrote it.
    pub is_generated: bool,
}

/// Its first line is line 0, and its leftmost token is in column 0.
#[derive(Clone, Default)]
pub struct Expression {
    tokens: Vec<Token>,
}

impl Token {
    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn end(&self) -> usize {
        self.column + self.text.chars().count()
    }

    pub fn operator(&self) -> Option<&'static Operator> {
        (self.class == Class::Operator).then(|| Operator::find(&self.text)).flatten()
    }

    pub fn ends_operand(&self) -> bool {
        match self.class {
            Class::Name | Class::Number | Class::String => true,
            Class::Close => !self.text.ends_with('_'),
            _ => self.is("@") || self.operator().is_some_and(|it| it.fixity == Fixity::Postfix),
        }
    }
}

impl Expression {
    pub fn new(tokens: &[Token]) -> Expression {
        let top = tokens.first().map_or(0, |token| token.line);
        let left = tokens.iter().map(|token| token.column).min().unwrap_or(0);
        let moved =
            |it: &Token| Token { line: it.line - top, column: it.column - left, ..it.clone() };
        Expression { tokens: tokens.iter().map(moved).collect() }
    }

    /// TLA+ text of the translator's own, on behalf of `span`.
    pub fn generated(text: &str, span: Span) -> Expression {
        let mut tokens = Vec::new();
        for (line, text) in text.lines().enumerate() {
            tokens.extend(lexemes(text, 0).map(|lexeme| {
                let (class, column) = (lexeme.class, lexeme.span.start as usize);
                let text = text[lexeme.span.range()].into();
                Token { text, class, line, column, span, is_generated: true }
            }));
        }
        Expression { tokens }
    }

    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub fn is_multiline(&self) -> bool {
        self.tokens.last().is_some_and(|token| token.line > 0)
    }

    /// The text of its first line.
    pub fn first_line(&self) -> String {
        let (mut text, mut end) = (String::new(), self.tokens.first().map_or(0, |it| it.column));
        for token in self.tokens.iter().take_while(|token| token.line == 0) {
            text.extend(std::iter::repeat_n(' ', token.column.saturating_sub(end)));
            text += &token.text;
            end = token.end();
        }
        text
    }

    /// With `other` straight after its last token.
    pub fn then(mut self, other: &Expression) -> Expression {
        let (line, column) = self.end();
        self.put(other.tokens(), line, column);
        self
    }

    pub fn enclosed(&self, open: &str, close: &str) -> Expression {
        let span = self.tokens.first().map_or(Span::default(), |token| token.span);
        Expression::generated(open, span).then(self).then(&Expression::generated(close, span))
    }

    /// The names in it, except those of record fields.
    pub fn names(&self) -> impl Iterator<Item = &Token> {
        (0..self.len()).filter(|index| self.is_name(*index)).map(|index| &self.tokens[index])
    }

    /// Replaces some of its [`Self::names`], and moves what was aligned with a token along with it.
    pub fn substitute(&self, mut replace: impl FnMut(&Token) -> Option<Expression>) -> Expression {
        let mut result = Expression::default();
        // The old and new columns of the tokens that a later line may be aligned with.
        let mut anchors: Vec<(usize, usize)> = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &self.tokens[index]);
            anchors.truncate(anchors.partition_point(|(old, _)| *old <= token.column));
            let aligned =
                token.column + anchors.last().map_or(0, |(old, new)| new.saturating_sub(*old));
            let (line, end) = result.end();
            let (line, column) = match previous {
                Some(previous) if previous.line < token.line => (line + 1, aligned),
                Some(previous) => {
                    let spaced = end + token.column.saturating_sub(previous.end());
                    // Moving left could carry a token across a bullet of a later line.
                    (line, if self.is_multiline() { spaced.max(aligned) } else { spaced })
                }
                None => (0, token.column),
            };
            anchors.push((token.column, column));
            match self.is_name(index).then(|| replace(token)).flatten() {
                Some(replacement) => result.put(replacement.tokens(), line, column),
                None => result.tokens.push(Token { line, column, ..token.clone() }),
            }
        }
        result
    }

    /// Whether `x = self` would be read as something else, such as `(x = a) /\ b`.
    pub fn binds_looser_than_equality(&self) -> bool {
        let equality = Operator::find("=").map_or(0, |operator| operator.high);
        let mut depth = 0_usize;
        for (index, token) in self.tokens.iter().enumerate() {
            match token.class {
                Class::Open => depth += 1,
                Class::Close => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                // These reach as far to the right as they can.
                Class::Quantifier => return false,
                Class::Keyword if !token.text.ends_with('_') => return false,
                _ if index == 0 && (token.is(r"/\") || token.is(r"\/")) => return false,
                _ if token.operator().is_some_and(|it| it.arity() == 2 && it.low <= equality) => {
                    return true;
                }
                _ => {}
            }
        }
        false
    }

    fn is_name(&self, index: usize) -> bool {
        let is_among = |index: Option<usize>, texts: &[&str]| {
            index
                .and_then(|index| self.tokens.get(index))
                .is_some_and(|it| texts.contains(&&*it.text))
        };
        let (before, after) = (index.checked_sub(1), Some(index + 1));
        let is_field = is_among(before, &["."])
            || is_among(before, &["[", ","]) && is_among(after, &[":", "|->", "↦"]);
        self.tokens[index].class == Class::Name && !is_field
    }

    fn end(&self) -> (usize, usize) {
        self.tokens.last().map_or((0, 0), |token| (token.line, token.end()))
    }

    fn put(&mut self, tokens: &[Token], line: usize, column: usize) {
        let moved =
            |it: &Token| Token { line: it.line + line, column: it.column + column, ..it.clone() };
        self.tokens.extend(tokens.iter().map(moved));
    }
}
