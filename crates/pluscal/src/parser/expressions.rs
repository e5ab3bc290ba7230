//! Finds where an expression ends. The TLA+ parser reads it later, in the translation.

use tlaps_syntax::Class;

use super::cursor::{Parser, is_keyword, syntax_error};
use crate::Fallible;
use crate::ast::Choice;
use crate::expression::{Expression, Token};

impl Parser<'_> {
    pub fn expression(&mut self) -> Fallible<Expression> {
        let start = self.index;
        // Commas belong to a quantifier until its colon, and definitions follow each other in LET.
        let (mut binders, mut lets) = (0_usize, 0_usize);
        while let Some(token) = self.peek() {
            let follows_operand =
                self.tokens[start..self.index].last().is_some_and(Token::ends_operand);
            let starts_operand = matches!(token.class, Class::Name | Class::Number | Class::String);
            if follows_operand && lets == 0 && (starts_operand || token.is("{"))
                || is_keyword(&token.text) && !self.is_after(".")
                || matches!(token.class, Class::Close | Class::Invalid | Class::Rule)
                || matches!(&*token.text, ":=" | "≔" | "||" | "‖")
                || token.is(",") && binders + lets == 0
            {
                break;
            }
            match (token.class, &*token.text) {
                (Class::Open, _) => {
                    self.skip_brackets()?;
                    continue;
                }
                (Class::Quantifier, _) | (_, "CHOOSE") => binders += 1,
                (_, ":") => binders = binders.saturating_sub(1),
                (_, "LET") => lets += 1,
                (_, "IN") => lets = lets.saturating_sub(1),
                _ => {}
            }
            self.index += 1;
        }
        let is_unfinished = |last: &Token| !last.ends_operand();
        if self.tokens[start..self.index].last().is_none_or(is_unfinished) {
            return Err(self.expected("an expression"));
        }
        Ok(self.since(start))
    }

    pub fn choice(&mut self) -> Fallible<Option<Choice>> {
        let is_member = self.eat(r"\in") || self.eat("∈");
        if !is_member && !self.eat("=") {
            return Ok(None);
        }
        Ok(Some(Choice { is_member, value: self.expression()? }))
    }

    pub fn required_choice(&mut self) -> Fallible<Choice> {
        self.choice()?.ok_or_else(|| self.expected(r"`=` or `\in`"))
    }

    /// The `[i].f` after a variable that is assigned.
    pub fn path(&mut self) -> Fallible<Expression> {
        let start = self.index;
        loop {
            if self.is_at("[") {
                self.skip_brackets()?;
            } else if !self.eat(".") {
                return Ok(self.since(start));
            } else if self.peek().is_some_and(|token| token.class == Class::Name) {
                self.index += 1;
            } else {
                return Err(self.expected("the name of a field"));
            }
        }
    }

    /// The inside of `define`, whose keyword has been read.
    pub fn definitions(&mut self) -> Fallible<Expression> {
        let keyword = self.previous_span();
        if self.has_braces {
            self.expect("{")?;
        }
        let start = self.index;
        while let Some(token) = self.peek() {
            match token.class {
                Class::Open => self.skip_brackets()?,
                Class::Close | Class::Invalid | Class::Rule => break,
                _ if token.is("end") && self.is_ahead(1, "define") => break,
                _ => self.index += 1,
            }
        }
        let definitions = self.since(start);
        self.eat(";");
        if self.has_braces { self.expect("}") } else { self.expect_end("define", keyword) }?;
        Ok(definitions)
    }

    fn since(&self, start: usize) -> Expression {
        Expression::new(&self.tokens[start..self.index])
    }

    /// From an opening bracket to after its partner.
    fn skip_brackets(&mut self) -> Fallible<()> {
        let mut open: Vec<&Token> = Vec::new();
        loop {
            match (self.tokens.get(self.index), open.last()) {
                (Some(token), _) if token.class == Class::Open => open.push(token),
                (Some(token), Some(opener))
                    if token.class == Class::Close && closes(token, opener) =>
                {
                    open.pop();
                }
                (Some(token), _) if !matches!(token.class, Class::Close | Class::Invalid) => {}
                (Some(token), _) if token.class == Class::Invalid && !token.is(";") => {
                    return Err(self.expected("an expression"));
                }
                (_, opener) => {
                    let opener = opener.map_or(self.span(), |opener| opener.span);
                    let error = syntax_error(opener, "this bracket is not closed");
                    return Err(error.with_related(self.span(), "it must be before this").into());
                }
            }
            self.index += 1;
            if open.is_empty() {
                return Ok(());
            }
        }
    }
}

fn closes(closer: &Token, opener: &Token) -> bool {
    match &*opener.text {
        "(" => closer.is(")"),
        "[" => closer.text.starts_with(']'),
        "{" => closer.is("}"),
        _ => !closer.text.starts_with([')', ']', '}']),
    }
}
