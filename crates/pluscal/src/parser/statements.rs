//! Statements and their labels.

use tlaps_syntax::Span;

use super::cursor::{Parser, syntax_error};
use crate::Fallible;
use crate::ast::{Assignment, Label, Modifier, Sequel, Statement, StatementKind};
use crate::expression::Expression;

impl Parser<'_> {
    /// One or more statements, up to the word or brace that ends them.
    pub fn sequence(&mut self) -> Fallible<Vec<Statement>> {
        let enders: &[&str] =
            if self.has_braces { &["}"] } else { &["end", "else", "elsif", "or"] };
        let mut block = Vec::new();
        loop {
            self.statement()?.into_iter().for_each(|statement| append(&mut block, statement));
            let is_separated =
                self.eat(";") || self.has_braces && self.is_after("}") || self.is_after(";");
            if self.peek().is_none() || enders.iter().any(|word| self.is_at(word)) {
                return Ok(block);
            }
            if !is_separated {
                let error = self.expected("`;`");
                return Err(error.with_related(self.previous_span(), "put it after this").into());
            }
        }
    }

    pub fn braced(&mut self) -> Fallible<Vec<Statement>> {
        let opener = self.span();
        self.expect("{")?;
        let block = self.sequence()?;
        self.expect("}").map_err(|error| error.with_related(opener, "to close this"))?;
        Ok(block)
    }

    /// Braces make several.
    fn statement(&mut self) -> Fallible<Vec<Statement>> {
        let label = self.label()?;
        let span = self.span();
        let mut block = match self.has_braces && self.is_at("{") {
            true => self.nested(Self::braced)?,
            false => vec![unlabelled(self.nested(Self::kind)?, span)],
        };
        if let (Some(_), Some(second)) = (&label, &block[0].label) {
            return Err(syntax_error(second.name.span, "a statement has at most one label").into());
        }
        block[0].label = label.or(block[0].label.take());
        Ok(block)
    }

    fn label(&mut self) -> Fallible<Option<Label>> {
        if !self.is_at_name() || !self.is_ahead(1, ":") {
            return Ok(None);
        }
        let name = self.name("a label")?;
        self.labels.push(name.span);
        self.expect(":")?;
        let modifiers = [("+", Modifier::Strong), ("-", Modifier::Unfair)];
        let modifier = modifiers.into_iter().find(|(sign, _)| self.eat(sign)).map(|(_, it)| it);
        Ok(Some(Label { name, modifier }))
    }

    fn kind(&mut self) -> Fallible<StatementKind> {
        let (keyword, position) = (self.span(), self.position());
        if self.is_at_name() && self.is_ahead(1, "(") {
            let (name, arguments) = (self.name("a macro")?, self.list(Self::expression)?);
            return Ok(StatementKind::Macro { name, arguments, position });
        }
        if self.is_at_name() {
            return self.assignments();
        }
        let word = self.peek().map(|token| token.text.clone()).unwrap_or_default();
        self.index += 1;
        Ok(match &*word {
            "await" | "when" => StatementKind::Await(self.expression()?),
            "print" => StatementKind::Print(self.expression()?),
            "assert" => StatementKind::Assert(self.expression()?, position),
            "skip" => StatementKind::Skip,
            "return" => StatementKind::Return,
            "goto" => StatementKind::Goto(self.name("a label")?),
            "call" => {
                let procedure = self.name("the name of a procedure")?;
                let arguments = self.list(Self::expression)?;
                StatementKind::Call { procedure, arguments, sequel: Sequel::Nothing }
            }
            "if" => self.ended("if", keyword, Self::conditional)?,
            "either" => self.ended("either", keyword, Self::either)?,
            "while" => self.ended("while", keyword, |parser| {
                Ok(StatementKind::While(parser.test("do")?, parser.branch()?))
            })?,
            "with" => self.ended("with", keyword, |parser| {
                let has_parentheses = parser.eat("(");
                parser.with(has_parentheses, keyword)
            })?,
            _ => {
                self.index -= 1;
                return Err(self.expected("a statement"));
            }
        })
    }

    /// In the P-syntax, `end word` follows.
    fn ended(
        &mut self,
        word: &str,
        keyword: Span,
        inside: impl FnOnce(&mut Self) -> Fallible<StatementKind>,
    ) -> Fallible<StatementKind> {
        let kind = inside(self)?;
        if !self.has_braces {
            self.expect_end(word, keyword)?;
        }
        Ok(kind)
    }

    fn assignments(&mut self) -> Fallible<StatementKind> {
        let mut assignments = Vec::new();
        while assignments.is_empty() || self.eat("||") || self.eat("‖") {
            let (variable, path) = (self.name("a variable")?, self.path()?);
            if !self.eat("≔") {
                self.expect(":=")?;
            }
            assignments.push(Assignment { variable, path, value: self.expression()? });
        }
        Ok(StatementKind::Assign(assignments))
    }

    /// `(test)`, or `test word`.
    fn test(&mut self, word: &str) -> Fallible<Expression> {
        if self.has_braces {
            self.expect("(")?;
        }
        let test = self.expression()?;
        self.expect(if self.has_braces { ")" } else { word })?;
        Ok(test)
    }

    fn branch(&mut self) -> Fallible<Vec<Statement>> {
        if !self.has_braces {
            return self.sequence();
        }
        // The braces of a branch are no level of their own.
        let block = if self.is_at("{") { self.braced() } else { self.statement() }?;
        if !self.is_after(";") && (self.is_ahead(1, "else") || self.is_ahead(1, "or")) {
            self.eat(";");
        }
        Ok(block)
    }

    fn conditional(&mut self) -> Fallible<StatementKind> {
        let (test, then) = (self.test("then")?, self.branch()?);
        let span = self.span();
        let otherwise = if self.eat("else") {
            self.branch()?
        } else if !self.has_braces && self.eat("elsif") {
            vec![unlabelled(self.nested(Self::conditional)?, span)]
        } else {
            Vec::new()
        };
        Ok(StatementKind::If(test, [then, otherwise]))
    }

    fn either(&mut self) -> Fallible<StatementKind> {
        let mut branches = vec![self.branch()?];
        while self.eat("or") {
            branches.push(self.branch()?);
        }
        if branches.len() == 1 {
            return Err(self.expected("`or`"));
        }
        Ok(StatementKind::Either(branches))
    }

    /// Each further binding is a `with` inside this one.
    fn with(&mut self, has_parentheses: bool, keyword: Span) -> Fallible<StatementKind> {
        let (name, choice) = (self.name("a name to bind")?, self.required_choice()?);
        if (self.eat(",") || self.eat(";")) && self.is_at_name() {
            let inner = self.nested(|parser| parser.with(has_parentheses, keyword))?;
            return Ok(StatementKind::With(name, choice, vec![unlabelled(inner, keyword)]));
        }
        if has_parentheses {
            self.expect(")")?;
        }
        if !self.has_braces {
            self.expect("do")?;
        }
        Ok(StatementKind::With(name, choice, self.branch()?))
    }
}

fn unlabelled(kind: StatementKind, span: Span) -> Statement {
    Statement { label: None, kind, span, macro_call: None }
}

/// A call and the `return` or `goto` straight after it are one statement.
fn append(block: &mut Vec<Statement>, statement: Statement) {
    let last = block.last_mut().filter(|_| statement.label.is_none()).map(|last| &mut last.kind);
    if let Some(StatementKind::Call { sequel: sequel @ Sequel::Nothing, .. }) = last {
        match &statement.kind {
            StatementKind::Return => return *sequel = Sequel::Return,
            StatementKind::Goto(label) => return *sequel = Sequel::Goto(label.clone()),
            _ => {}
        }
    }
    block.push(statement);
}
